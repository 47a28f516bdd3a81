package sqlite

import (
	"fmt"
	"math/bits"
	"strings"
	"unsafe"

	"modernc.org/libc"
	lib "modernc.org/sqlite/lib"
)

// TableFunction is a table whose rows come from Go.
type TableFunction struct {
	Name string
	// Columns declares the columns, of which the last are the hidden Arguments.
	Columns   []string
	Arguments int
	// Cost is that of reading it with no filter.
	Cost float64
	// Filters has the columns that it can narrow its rows by, each with how many times fewer that leaves.
	// The column after the last stands for the rowid. SQLite tests each row again, so it may give too many.
	Filters map[int]float64
	// Module makes it a module for CREATE VIRTUAL TABLE, and no table by itself.
	Module bool
	// Open gets, by column, the arguments and the values that filters must equal; nil where there is none.
	// Their bytes are valid only during the call.
	Open func(given []*Value) (Cursor, error)
}

// Cursor goes through the rows of a TableFunction. It starts before the first.
type Cursor interface {
	Next() (bool, error)
	// RowID identifies the row. SQLite merges the branches of an OR by it.
	RowID() int64
	Column(i int) (Value, error)
}

type boundTable struct {
	TableFunction
	conn *Conn
}

type cursor struct {
	table *boundTable
	rows  Cursor
}

// The C structures, each with the handle of its Go side after it.
type (
	cTable struct {
		lib.Tsqlite3_vtab
		handle uintptr
	}
	cCursor struct {
		lib.Tsqlite3_vtab_cursor
		handle uintptr
		more   bool
	}
)

var (
	tables  registry[*boundTable]
	cursors registry[*cursor]
)

// allocate returns 0 if the memory is refused.
func allocate[T any](tls *libc.TLS, value T) uintptr {
	address := lib.Xsqlite3_malloc(tls, int32(unsafe.Sizeof(value)))
	if address != 0 {
		*at[T](address) = value
	}
	return address
}

// AddTableFunction defines a table-valued function on the connection.
func (c *Conn) AddTableFunction(f TableFunction) error {
	methods := lib.Tsqlite3_module{
		FiVersion:    1,
		FxConnect:    callback(onConnect),
		FxBestIndex:  callback(onBestIndex),
		FxDisconnect: callback(onDisconnect),
		FxOpen:       callback(onOpen),
		FxClose:      callback(onClose),
		FxFilter:     callback(onFilter),
		FxNext:       callback(onNext),
		FxEof:        callback(onEOF),
		FxColumn:     callback(onColumn),
		FxRowid:      callback(onRowid),
	}
	if f.Module {
		methods.FxCreate = callback(onCreate)
		methods.FxDestroy = callback(onDisconnect)
	}
	module := allocate(c.tls, methods)
	if module == 0 {
		return errNoMemory
	}
	c.release = append(c.release, func() { lib.Xsqlite3_free(c.tls, module) })
	name := c.cString(f.Name)
	defer c.free(name)
	return c.check(lib.Xsqlite3_create_module_v2(c.tls, c.db, name, module, own(c, &tables, &boundTable{f, c}), 0))
}

// onCreate differs from onConnect, which is how SQLite knows a module from a function.
func onCreate(tls *libc.TLS, db, handle uintptr, count int32, vector, out, message uintptr) int32 {
	return onConnect(tls, db, handle, count, vector, out, message)
}

func onConnect(tls *libc.TLS, db, handle uintptr, _ int32, _, out, _ uintptr) int32 {
	t := tables.get(handle)
	schema := t.conn.cString("CREATE TABLE x (" + strings.Join(t.Columns, ", ") + ")")
	defer t.conn.free(schema)
	if code := lib.Xsqlite3_declare_vtab(tls, db, schema); code != lib.SQLITE_OK {
		return code
	}
	table := allocate(tls, cTable{handle: handle})
	if table == 0 {
		return lib.SQLITE_NOMEM
	}
	*at[uintptr](out) = table
	return lib.SQLITE_OK
}

func onDisconnect(tls *libc.TLS, table uintptr) int32 {
	lib.Xsqlite3_free(tls, table)
	return lib.SQLITE_OK
}

// onBestIndex asks for every equality on an argument or filter, and encodes their columns as bits of idxNum.
func onBestIndex(tls *libc.TLS, table, address uintptr) int32 {
	const costOfRow = 10
	t := tables.get(at[cTable](table).handle)
	info := at[lib.Tsqlite3_index_info](address)
	info.FestimatedCost = t.Cost
	given := int32(0)
	for column := range len(t.Columns) + 1 {
		isArgument := column >= len(t.Columns)-t.Arguments && column < len(t.Columns)
		if !isArgument && t.Filters[column] == 0 {
			continue
		}
		usage, mentioned := t.equality(tls, address, column)
		if usage == nil && mentioned && isArgument {
			return lib.SQLITE_CONSTRAINT
		}
		if usage != nil {
			given++
			usage.FargvIndex = given
			usage.Fomit = libc.BoolUint8(isArgument)
			info.FidxNum |= 1 << column
			info.FestimatedCost /= max(1, t.Filters[column])
		}
	}
	// A filter more is always a little cheaper, however few rows are left.
	info.FestimatedCost += costOfRow / float64(given+1)
	info.FestimatedRows = int64(info.FestimatedCost/costOfRow) + 1
	return lib.SQLITE_OK
}

// equality finds a constraint that gives a column its value, and reports whether there is any that might.
func (t *boundTable) equality(tls *libc.TLS, address uintptr, column int) (
	usage *lib.Tsqlite3_index_constraint_usage, mentioned bool,
) {
	const rowid = -1
	info := at[lib.Tsqlite3_index_info](address)
	if info.FnConstraint == 0 {
		return nil, false
	}
	if column == len(t.Columns) {
		column = rowid
	}
	usages := unsafe.Slice(at[lib.Tsqlite3_index_constraint_usage](info.FaConstraintUsage), info.FnConstraint)
	for i, c := range unsafe.Slice(at[lib.Tsqlite3_index_constraint](info.FaConstraint), info.FnConstraint) {
		if int(c.FiColumn) != column || c.Fop != lib.SQLITE_INDEX_CONSTRAINT_EQ {
			continue
		}
		mentioned = true
		if c.Fusable != 0 && libc.GoString(lib.Xsqlite3_vtab_collation(tls, address, int32(i))) == "BINARY" {
			return &usages[i], true
		}
	}
	return nil, mentioned
}

func onOpen(tls *libc.TLS, table, out uintptr) int32 {
	address := allocate(tls, cCursor{})
	if address == 0 {
		return lib.SQLITE_NOMEM
	}
	at[cCursor](address).handle = cursors.add(&cursor{table: tables.get(at[cTable](table).handle)})
	*at[uintptr](out) = address
	return lib.SQLITE_OK
}

func cursorAt(address uintptr) *cursor { return cursors.get(at[cCursor](address).handle) }

func onClose(tls *libc.TLS, address uintptr) int32 {
	cursors.remove(at[cCursor](address).handle)
	lib.Xsqlite3_free(tls, address)
	return lib.SQLITE_OK
}

// run turns the error or the panic of a cursor's work into a result code.
func (c *cursor) run(work func() error) int32 {
	err := func() (err error) {
		defer guard(&err)
		return work()
	}()
	conn := c.table.conn
	switch {
	case err == nil:
		return lib.SQLITE_OK
	case conn.ctx.Err() != nil:
		return lib.SQLITE_INTERRUPT
	}
	conn.fault = fmt.Errorf("%s: %w", c.table.Name, err)
	return lib.SQLITE_ERROR
}

func onFilter(tls *libc.TLS, address uintptr, columns int32, _ uintptr, count int32, vector uintptr) int32 {
	c := cursorAt(address)
	args, err := appendArguments(make([]Value, 0, count), tls, count, vector)
	if err != nil {
		return lib.SQLITE_NOMEM
	}
	given := make([]*Value, len(c.table.Columns)+1)
	for i := range args {
		given[bits.TrailingZeros32(uint32(columns))] = &args[i]
		columns &= columns - 1
	}
	return c.run(func() (err error) {
		c.rows, err = c.table.Open(given)
		if err == nil {
			at[cCursor](address).more, err = c.rows.Next()
		}
		return err
	})
}

func onNext(_ *libc.TLS, address uintptr) int32 {
	c := cursorAt(address)
	return c.run(func() (err error) {
		at[cCursor](address).more, err = c.rows.Next()
		return err
	})
}

func onEOF(_ *libc.TLS, address uintptr) int32 { return libc.Bool32(!at[cCursor](address).more) }

func onColumn(_ *libc.TLS, address, result uintptr, column int32) int32 {
	c := cursorAt(address)
	if int(column) >= len(c.table.Columns)-c.table.Arguments {
		return lib.SQLITE_OK
	}
	return c.run(func() error {
		value, err := c.rows.Column(int(column))
		if err != nil {
			return err
		}
		return c.table.conn.setResult(result, value)
	})
}

func onRowid(_ *libc.TLS, address, out uintptr) int32 {
	*at[int64](out) = cursorAt(address).rows.RowID()
	return lib.SQLITE_OK
}
