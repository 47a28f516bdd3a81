package sqlite

import (
	"errors"
	"math"
	"strings"
	"unsafe"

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
		return nil, "", errors.New("the SQL holds a NUL character")
	}
	text, out := c.cString(sql), c.tls.Alloc(16)
	defer c.free(text)
	defer c.tls.Free(16)
	if err := c.check(lib.Xsqlite3_prepare_v2(c.tls, c.db, text, -1, out, out+8)); err != nil || *at[uintptr](out) == 0 {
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
	switch tls := s.conn.tls; kind {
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
func (s *Stmt) Step() (bool, error) {
	code := lib.Xsqlite3_step(s.conn.tls, s.address)
	if code == lib.SQLITE_ROW {
		return true, nil
	}
	var err error
	if code != lib.SQLITE_DONE {
		err = s.conn.check(code)
	}
	lib.Xsqlite3_reset(s.conn.tls, s.address)
	return false, err
}

// Row returns the current row. The values are the caller's; the slice is reused.
func (s *Stmt) Row() []Value {
	s.row = s.row[:0]
	for i := range lib.Xsqlite3_column_count(s.conn.tls, s.address) {
		v := valueOf(s.conn.tls, lib.Xsqlite3_column_value(s.conn.tls, s.address, i))
		v.Bytes = strings.Clone(v.Bytes)
		s.row = append(s.row, v)
	}
	return s.row
}

// valueOf reads a value whose bytes stay SQLite's.
func valueOf(tls *libc.TLS, address uintptr) Value {
	switch lib.Xsqlite3_value_type(tls, address) {
	case lib.SQLITE_INTEGER:
		return Int(lib.Xsqlite3_value_int64(tls, address))
	case lib.SQLITE_FLOAT:
		return Float(lib.Xsqlite3_value_double(tls, address))
	case lib.SQLITE_TEXT:
		return String(view(lib.Xsqlite3_value_text(tls, address), lib.Xsqlite3_value_bytes(tls, address)))
	case lib.SQLITE_BLOB:
		return Value{Kind: Blob, Bytes: view(lib.Xsqlite3_value_blob(tls, address), lib.Xsqlite3_value_bytes(tls, address))}
	}
	return Value{}
}

func (s *Stmt) each(visit func([]Value) error, args []Value) error {
	for i := range min(len(args), len(s.Parameters())) {
		if err := s.Bind(i, args[i]); err != nil {
			return err
		}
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

// Batch holds values for many rows, with no pointers for the collector to follow.
type Batch struct {
	kinds []Kind
	// cells has a number's bits, or the end of a text or blob in Data.
	cells []uint64
	// Data holds the texts and blobs end to end. To add a blob, append to it and call EndBlob.
	Data []byte
}

// Len returns the number of values.
func (b *Batch) Len() int { return len(b.kinds) }

// Reset empties the batch, keeping its memory.
func (b *Batch) Reset() { b.kinds, b.cells, b.Data = b.kinds[:0], b.cells[:0], b.Data[:0] }

func (b *Batch) add(kind Kind, cell uint64) {
	b.kinds, b.cells = append(b.kinds, kind), append(b.cells, cell)
}

// Null adds a NULL.
func (b *Batch) Null() { b.add(Null, 0) }

// Int adds an integer.
func (b *Batch) Int(n int64) { b.add(Integer, uint64(n)) }

// Float adds a real number.
func (b *Batch) Float(x float64) { b.add(Real, math.Float64bits(x)) }

// Text adds a text.
func (b *Batch) Text(text string) {
	b.Data = append(b.Data, text...)
	b.add(Text, uint64(len(b.Data)))
}

// Add adds any value.
func (b *Batch) Add(v Value) {
	switch v.Kind {
	case Real:
		b.Float(v.Float)
	case Text, Blob:
		b.Data = append(b.Data, v.Bytes...)
		b.add(v.Kind, uint64(len(b.Data)))
	default:
		b.add(v.Kind, uint64(v.Int))
	}
}

// EndBlob adds the blob that has been appended to Data.
func (b *Batch) EndBlob() { b.add(Blob, uint64(len(b.Data))) }

// Inserter adds rows to one table, many to a statement.
type Inserter struct {
	conn            *Conn
	table           string
	shared, columns int
	many, one       *Stmt
}

const rowsPerInsert = 32

// NewInserter prepares for rows whose first columns are shared by a whole batch.
func (c *Conn) NewInserter(table string, shared, columns int) *Inserter {
	return &Inserter{conn: c, table: table, shared: shared, columns: columns - shared}
}

func (n *Inserter) statement(into **Stmt, rows int, shared []Value) (_ *Stmt, err error) {
	if *into == nil {
		row := "(" + "?1,?2,"[:3*n.shared] + strings.Repeat("?,", n.columns-1) + "?)"
		if *into, err = n.conn.Prepare("INSERT INTO " + n.table + " VALUES " + strings.Repeat(row+",", rows-1) + row); err != nil {
			return nil, err
		}
	}
	for i, v := range shared {
		err = errors.Join(err, (*into).Bind(i, v))
	}
	return *into, err
}

// Insert adds the rows of a batch.
func (n *Inserter) Insert(b *Batch, shared ...Value) error {
	if len(b.Data) > math.MaxInt32 {
		return errors.New("a value is larger than SQLite can hold")
	}
	// SQLite reads the copy in place. Every parameter is bound again before it is next used.
	data := n.conn.cString(unsafe.String(unsafe.SliceData(b.Data), len(b.Data)))
	defer n.conn.free(data)
	cell, offset := 0, uint64(0)
	for _, size := range []struct {
		stmt **Stmt
		rows int
	}{{&n.many, rowsPerInsert}, {&n.one, 1}} {
		cells := size.rows * n.columns
		if b.Len()-cell < cells {
			continue
		}
		stmt, err := n.statement(size.stmt, size.rows, shared)
		for err == nil && b.Len()-cell >= cells {
			for i := range cells {
				kind, bits := b.kinds[cell], b.cells[cell]
				if code := stmt.bind(int32(n.shared+i+1), kind, bits, data+uintptr(offset), int32(bits-offset), 0); code != lib.SQLITE_OK {
					return n.conn.check(code)
				}
				if cell++; kind >= Text {
					offset = bits
				}
			}
			_, err = stmt.Step()
		}
		if err != nil {
			return err
		}
	}
	if cell != b.Len() {
		return errors.New("internal error: a row of " + n.table + " has the wrong number of columns")
	}
	return nil
}

// Close frees the statements.
func (n *Inserter) Close() {
	for _, stmt := range []*Stmt{n.many, n.one} {
		if stmt != nil {
			stmt.Close()
		}
	}
}
