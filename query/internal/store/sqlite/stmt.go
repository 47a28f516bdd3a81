package sqlite

import (
	"errors"
	"math"
	"strings"

	"modernc.org/libc"
	lib "modernc.org/sqlite/lib"
)

// Stmt is a prepared statement.
type Stmt struct {
	conn    *Conn
	address uintptr
	row     []Value
}

// prepare compiles the first statement. It returns nil if there is only space and comments.
func (c *Conn) prepare(sql string) (stmt *Stmt, rest string, err error) {
	if strings.IndexByte(sql, 0) >= 0 {
		return nil, "", errors.New("the SQL contains a NUL character")
	}
	text := c.cString(sql)
	out := c.tls.Alloc(16)
	defer c.free(text)
	defer c.tls.Free(16)
	err = c.check(lib.Xsqlite3_prepare_v2(c.tls, c.db, text, -1, out, out+8))
	if err != nil || *at[uintptr](out) == 0 {
		return nil, "", err
	}
	return &Stmt{conn: c, address: *at[uintptr](out)}, sql[*at[uintptr](out + 8)-text:], nil
}

// Prepare compiles one statement.
func (c *Conn) Prepare(sql string) (*Stmt, error) {
	stmt, _, err := c.prepare(sql)
	if stmt == nil && err == nil {
		return nil, errors.New("there is no SQL statement")
	}
	return stmt, err
}

// Close frees the statement.
func (s *Stmt) Close() {
	if s.conn.tls != nil {
		lib.Xsqlite3_finalize(s.conn.tls, s.address)
	}
	s.address = 0
}

// ReadOnly reports whether the statement changes nothing.
func (s *Stmt) ReadOnly() bool { return lib.Xsqlite3_stmt_readonly(s.conn.tls, s.address) != 0 }

// Columns returns the names of the result's columns.
func (s *Stmt) Columns() []string {
	names := make([]string, lib.Xsqlite3_column_count(s.conn.tls, s.address))
	for i := range names {
		names[i] = libc.GoString(lib.Xsqlite3_column_name(s.conn.tls, s.address, int32(i)))
	}
	return names
}

// Parameters returns the parameters' names with their prefixes, in the order that Bind numbers them from 0.
func (s *Stmt) Parameters() []string {
	names := make([]string, lib.Xsqlite3_bind_parameter_count(s.conn.tls, s.address))
	for i := range names {
		names[i] = libc.GoString(lib.Xsqlite3_bind_parameter_name(s.conn.tls, s.address, int32(i+1)))
	}
	return names
}

// transient tells SQLite to copy what it is given.
const transient = ^uintptr(0)

// Bind sets a parameter, counting from 0.
func (s *Stmt) Bind(i int, v Value) error {
	if len(v.Bytes) > math.MaxInt32 {
		return errors.New("a value is larger than SQLite can hold")
	}
	var data uintptr
	if v.Kind >= Text {
		data = s.conn.cString(v.Bytes)
		defer s.conn.free(data)
	}
	bits := uint64(v.Int)
	if v.Kind == Real {
		bits = math.Float64bits(v.Float)
	}
	return s.conn.check(s.bind(int32(i+1), v.Kind, bits, data, int32(len(v.Bytes)), transient))
}

func (s *Stmt) bind(i int32, kind Kind, bits uint64, data uintptr, size int32, lifetime uintptr) int32 {
	tls := s.conn.tls
	switch kind {
	case Integer:
		return lib.Xsqlite3_bind_int64(tls, s.address, i, int64(bits))
	case Real:
		return lib.Xsqlite3_bind_double(tls, s.address, i, math.Float64frombits(bits))
	case Text:
		return lib.Xsqlite3_bind_text(tls, s.address, i, data, size, lifetime)
	case Blob:
		return lib.Xsqlite3_bind_blob(tls, s.address, i, data, size, lifetime)
	default:
		return lib.Xsqlite3_bind_null(tls, s.address, i)
	}
}

// Step runs to the next row, and reports whether there is one.
func (s *Stmt) Step() (more bool, err error) {
	s.row = s.row[:0]
	return s.step(func(v Value) {
		v.Bytes = strings.Clone(v.Bytes)
		s.row = append(s.row, v)
	})
}

// step passes on the values of the next row, whose bytes stay SQLite's.
func (s *Stmt) step(take func(Value)) (more bool, err error) {
	code := lib.Xsqlite3_step(s.conn.tls, s.address)
	if code == lib.SQLITE_ROW {
		if err = s.readRow(take); err == nil {
			return true, nil
		}
	} else if code != lib.SQLITE_DONE {
		err = s.conn.check(code)
	}
	lib.Xsqlite3_reset(s.conn.tls, s.address)
	// An aggregate that failed as it was wound up must not be blamed on the next statement.
	s.conn.fault = nil
	return false, err
}

func (s *Stmt) readRow(take func(Value)) error {
	for i := range lib.Xsqlite3_column_count(s.conn.tls, s.address) {
		v, err := valueOf(s.conn.tls, lib.Xsqlite3_column_value(s.conn.tls, s.address, i))
		if err != nil {
			return err
		}
		take(v)
	}
	return nil
}

// Row returns the current row. The values are the caller's; the slice is reused.
func (s *Stmt) Row() []Value { return s.row }

// valueOf reads a value whose bytes stay SQLite's. SQLite may need memory for that, to end a text or fill a zeroblob.
func valueOf(tls *libc.TLS, address uintptr) (Value, error) {
	// Most values are plainly of one kind, and reading those in place saves four calls each.
	const kinds = lib.MEM_Null | lib.MEM_Str | lib.MEM_Int | lib.MEM_Real | lib.MEM_Blob |
		lib.MEM_IntReal | lib.MEM_Zero
	switch value := at[lib.TMem](address); {
	case value.Fflags&kinds == lib.MEM_Null:
		return Value{}, nil
	case value.Fflags&kinds == lib.MEM_Str && value.Fenc == lib.SQLITE_UTF8:
		return String(view(value.Fz, value.Fn)), nil
	case value.Fflags&kinds == lib.MEM_Blob:
		return Value{Kind: Blob, Bytes: view(value.Fz, value.Fn)}, nil
	}
	switch lib.Xsqlite3_value_type(tls, address) {
	case lib.SQLITE_INTEGER:
		return Int(lib.Xsqlite3_value_int64(tls, address)), nil
	case lib.SQLITE_FLOAT:
		return Float(lib.Xsqlite3_value_double(tls, address)), nil
	case lib.SQLITE_TEXT:
		return bytesOf(tls, address, Text, lib.Xsqlite3_value_text)
	case lib.SQLITE_BLOB:
		return bytesOf(tls, address, Blob, lib.Xsqlite3_value_blob)
	}
	return Value{}, nil
}

func bytesOf(tls *libc.TLS, address uintptr, kind Kind, read func(*libc.TLS, uintptr) uintptr) (Value, error) {
	// A value that cannot be read becomes NULL, so only its size beforehand tells it from an empty one.
	isEmpty := lib.Xsqlite3_value_bytes(tls, address) == 0
	data := read(tls, address)
	if data == 0 && (kind == Text || !isEmpty) {
		return Value{}, errNoMemory
	}
	return Value{Kind: kind, Bytes: view(data, lib.Xsqlite3_value_bytes(tls, address))}, nil
}

// bindAll binds as many of the arguments as the statement has parameters.
func (s *Stmt) bindAll(args []Value) error {
	for i := range min(len(args), int(lib.Xsqlite3_bind_parameter_count(s.conn.tls, s.address))) {
		if err := s.Bind(i, args[i]); err != nil {
			return err
		}
	}
	return nil
}

// Batches runs the statement like Each, and returns its rows in batches of a size, and their number.
func (s *Stmt) Batches(size int, args ...Value) (batches []*Batch, rows int, err error) {
	err = s.bindAll(args)
	for more := err == nil; more; {
		batch := likeLast(batches)
		for range size {
			if more, err = s.step(batch.Add); !more {
				break
			}
			rows++
		}
		if batch.Len() > 0 {
			batches = append(batches, batch)
		}
	}
	return batches, rows, err
}

// Each runs the statement, with as many of the arguments as it has parameters. visit may be nil.
func (s *Stmt) Each(visit func(row []Value) error, args ...Value) error {
	if err := s.bindAll(args); err != nil {
		return err
	}
	for {
		more, err := s.Step()
		if more && visit != nil {
			err = visit(s.Row())
		}
		if !more || err != nil {
			return err
		}
	}
}
