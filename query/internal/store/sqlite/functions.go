package sqlite

import (
	"context"
	"fmt"
	"unsafe"

	"modernc.org/libc"
	lib "modernc.org/sqlite/lib"
)

// Function is a deterministic SQL function. The bytes of its arguments are valid only during the call.
type Function struct {
	Name      string
	Arguments int
	// Scalar is set for a plain function, and Aggregate for one that starts a group.
	Scalar    func(args []Value) (Value, error)
	Aggregate func() Aggregate
}

// Aggregate is the state of an aggregate function over one group.
type Aggregate interface {
	Step(args []Value) error
	Final() (Value, error)
}

type boundFunction struct {
	Function
	conn *Conn
	args []Value
}

var (
	functions  registry[*boundFunction]
	aggregates registry[Aggregate]
	collations registry[func(a, b string) int]
)

// AddFunction defines a function on the connection.
func (c *Conn) AddFunction(f Function) error {
	name := c.cString(f.Name)
	defer c.free(name)
	scalar := callback(onScalar)
	step := uintptr(0)
	final := uintptr(0)
	if f.Aggregate != nil {
		scalar = 0
		step = callback(onStep)
		final = callback(onFinal)
	}
	return c.check(lib.Xsqlite3_create_function_v2(c.tls, c.db, name, int32(f.Arguments),
		lib.SQLITE_UTF8|lib.SQLITE_DETERMINISTIC|lib.SQLITE_INNOCUOUS,
		own(c, &functions, &boundFunction{Function: f, conn: c}), scalar, step, final, 0))
}

func appendArguments(args []Value, tls *libc.TLS, count int32, vector uintptr) ([]Value, error) {
	if count == 0 {
		return args, nil
	}
	for _, address := range unsafe.Slice(at[uintptr](vector), count) {
		value, err := valueOf(tls, address)
		if err != nil {
			return args, err
		}
		args = append(args, value)
	}
	return args, nil
}

// call runs a function's Go side, and hands SQLite its result or its error.
func call(tls *libc.TLS, result uintptr, count int32, vector uintptr, body func(*boundFunction) (Value, error)) {
	f := functions.get(lib.Xsqlite3_user_data(tls, result))
	err := func() (err error) {
		defer guard(&err)
		f.args, err = appendArguments(f.args[:0], tls, count, vector)
		if err != nil {
			return err
		}
		value, err := body(f)
		if err != nil {
			return err
		}
		return f.conn.setResult(result, value)
	}()
	switch {
	case f.conn.ctx.Err() != nil:
		f.conn.fault = context.Cause(f.conn.ctx)
	case err != nil:
		f.conn.fault = fmt.Errorf("%s: %w", f.Name, err)
	default:
		return
	}
	lib.Xsqlite3_result_error_code(tls, result, lib.SQLITE_ERROR)
}

func (c *Conn) setResult(result uintptr, v Value) error {
	switch v.Kind {
	case Integer:
		lib.Xsqlite3_result_int64(c.tls, result, v.Int)
	case Real:
		lib.Xsqlite3_result_double(c.tls, result, v.Float)
	case Text, Blob:
		set := lib.Xsqlite3_result_text
		if v.Kind == Blob {
			set = lib.Xsqlite3_result_blob
		}
		// SQLite copies a short value into memory that the register already has.
		const maxCopied = 255
		if len(v.Bytes) <= maxCopied {
			room := c.tls.Alloc(maxCopied + 1)
			set(c.tls, result, terminated(room, v.Bytes), int32(len(v.Bytes)), transient)
			c.tls.Free(maxCopied + 1)
			return nil
		}
		block := lib.Xsqlite3_malloc64(c.tls, uint64(len(v.Bytes)+1))
		if block == 0 {
			return errNoMemory
		}
		set(c.tls, result, terminated(block, v.Bytes), int32(len(v.Bytes)), callback(lib.Xsqlite3_free))
	}
	return nil
}

func onScalar(tls *libc.TLS, result uintptr, count int32, vector uintptr) {
	call(tls, result, count, vector, func(f *boundFunction) (Value, error) { return f.Scalar(f.args) })
}

// groupOf returns the handle of the aggregate that SQLite keeps for the current group.
func groupOf(tls *libc.TLS, result uintptr, f *boundFunction) (uintptr, error) {
	const handleSize = 8
	address := lib.Xsqlite3_aggregate_context(tls, result, handleSize)
	if address == 0 {
		return 0, errNoMemory
	}
	handle := at[uintptr](address)
	if *handle == 0 {
		*handle = aggregates.add(f.Aggregate())
	}
	return *handle, nil
}

func onStep(tls *libc.TLS, result uintptr, count int32, vector uintptr) {
	call(tls, result, count, vector, func(f *boundFunction) (Value, error) {
		handle, err := groupOf(tls, result, f)
		if err != nil {
			return Value{}, err
		}
		return Value{}, aggregates.get(handle).Step(f.args)
	})
}

func onFinal(tls *libc.TLS, result uintptr) {
	call(tls, result, 0, 0, func(f *boundFunction) (Value, error) {
		handle, err := groupOf(tls, result, f)
		if err != nil {
			return Value{}, err
		}
		defer aggregates.remove(handle)
		if f.conn.fault != nil || f.conn.ctx.Err() != nil {
			return Value{}, nil // SQLite is only cleaning up
		}
		return aggregates.get(handle).Final()
	})
}

// AddCollation defines an ordering of texts on the connection.
func (c *Conn) AddCollation(name string, compare func(a, b string) int) error {
	text := c.cString(name)
	defer c.free(text)
	return c.check(lib.Xsqlite3_create_collation_v2(c.tls, c.db, text, lib.SQLITE_UTF8, own(c, &collations, compare),
		callback(onCompare), 0))
}

func onCompare(_ *libc.TLS, handle uintptr, sizeA int32, a uintptr, sizeB int32, b uintptr) int32 {
	return int32(collations.get(handle)(view(a, sizeA), view(b, sizeB)))
}
