package sqlite

import (
	"fmt"
	"math/bits"
	"strings"
	"unsafe"

	"modernc.org/libc"
	lib "modernc.org/sqlite/lib"
)

// TableFunction is a table-valued function.
type TableFunction struct {
	Name string
	// Columns declares the columns, of which the last are the hidden Arguments.
	Columns   []string
	Arguments int
	// Key is the integer column that identifies a row. SQLite merges the branches of an OR by it.
	Key int
	// Filters is how many of the first columns the function can narrow its rows by.
	Filters int
	// Rows gets, by column, the arguments and the values that filters must equal;
	// nil where there is none. It returns the visible columns of its rows, end to end.
	Rows func(given []*Value) ([]Value, error)
}

type boundTable struct {
	TableFunction
	conn *Conn
}

type cursor struct {
	table *boundTable
	rest  []Value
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
	}
)

var (
	tables  registry[*boundTable]
	cursors registry[*cursor]
)

func allocate[T any](tls *libc.TLS, value T) uintptr {
	address := lib.Xsqlite3_malloc(tls, int32(unsafe.Sizeof(value)))
	*at[T](address) = value
	return address
}

// AddTableFunction defines a table-valued function on the connection.
func (c *Conn) AddTableFunction(f TableFunction) error {
	module := allocate(c.tls, lib.Tsqlite3_module{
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
	})
	c.release = append(c.release, func() { c.free(module) })
	name := c.cString(f.Name)
	defer c.free(name)
	return c.check(lib.Xsqlite3_create_module_v2(c.tls, c.db, name, module, own(c, &tables, &boundTable{f, c}), 0))
}

func onConnect(tls *libc.TLS, db, handle uintptr, _ int32, _, out, _ uintptr) int32 {
	t := tables.get(handle)
	schema := t.conn.cString("CREATE TABLE x (" + strings.Join(t.Columns, ", ") + ")")
	defer t.conn.free(schema)
	code := lib.Xsqlite3_declare_vtab(tls, db, schema)
	if code == lib.SQLITE_OK {
		*at[uintptr](out) = allocate(tls, cTable{handle: handle})
	}
	return code
}

func onDisconnect(tls *libc.TLS, table uintptr) int32 {
	lib.Xsqlite3_free(tls, table)
	return lib.SQLITE_OK
}

// onBestIndex asks for every equality on an argument or filter, and encodes their columns as bits of idxNum.
func onBestIndex(tls *libc.TLS, table, address uintptr) int32 {
	t := tables.get(at[cTable](table).handle)
	info := at[lib.Tsqlite3_index_info](address)
	info.FestimatedCost = 1000
	info.FestimatedRows = 10
	if info.FnConstraint == 0 {
		return lib.SQLITE_OK
	}
	constraints := unsafe.Slice(at[lib.Tsqlite3_index_constraint](info.FaConstraint), info.FnConstraint)
	usages := unsafe.Slice(at[lib.Tsqlite3_index_constraint_usage](info.FaConstraintUsage), info.FnConstraint)
	given := int32(0)
	for column := range t.Columns {
		isArgument := column >= len(t.Columns)-t.Arguments
		mentioned := false
		for i, c := range constraints {
			if int(c.FiColumn) != column || c.Fop != lib.SQLITE_INDEX_CONSTRAINT_EQ ||
				!isArgument && column >= t.Filters {
				continue
			}
			mentioned = true
			if c.Fusable != 0 && libc.GoString(lib.Xsqlite3_vtab_collation(tls, address, int32(i))) == "BINARY" {
				given++
				usages[i].FargvIndex = given
				usages[i].Fomit = libc.BoolUint8(isArgument)
				info.FidxNum |= 1 << column
				info.FestimatedCost /= 2
				break
			}
		}
		if mentioned && isArgument && info.FidxNum&(1<<column) == 0 {
			return lib.SQLITE_CONSTRAINT
		}
	}
	return lib.SQLITE_OK
}

func onOpen(tls *libc.TLS, table, out uintptr) int32 {
	*at[uintptr](out) = allocate(tls,
		cCursor{handle: cursors.add(&cursor{table: tables.get(at[cTable](table).handle)})})
	return lib.SQLITE_OK
}

func cursorAt(address uintptr) *cursor { return cursors.get(at[cCursor](address).handle) }

func onClose(tls *libc.TLS, address uintptr) int32 {
	cursors.values.Delete(at[cCursor](address).handle)
	lib.Xsqlite3_free(tls, address)
	return lib.SQLITE_OK
}

func onFilter(tls *libc.TLS, address uintptr, columns int32, _ uintptr, count int32, vector uintptr) int32 {
	c := cursorAt(address)
	args := appendArguments(make([]Value, 0, count), tls, count, vector)
	given := make([]*Value, len(c.table.Columns))
	for i := range args {
		given[bits.TrailingZeros32(uint32(columns))] = &args[i]
		columns &= columns - 1
	}
	err := func() (err error) {
		defer guard(&err)
		c.rest, err = c.table.Rows(given)
		return err
	}()
	if err != nil {
		c.table.conn.fault = fmt.Errorf("%s: %w", c.table.Name, err)
		return lib.SQLITE_ERROR
	}
	return lib.SQLITE_OK
}

func (c *cursor) width() int { return len(c.table.Columns) - c.table.Arguments }

func onNext(_ *libc.TLS, address uintptr) int32 {
	c := cursorAt(address)
	c.rest = c.rest[c.width():]
	return lib.SQLITE_OK
}

func onEOF(_ *libc.TLS, address uintptr) int32 { return libc.Bool32(len(cursorAt(address).rest) == 0) }

func onColumn(_ *libc.TLS, address, result uintptr, column int32) int32 {
	if c := cursorAt(address); int(column) < c.width() {
		c.table.conn.setResult(result, c.rest[column])
	}
	return lib.SQLITE_OK
}

func onRowid(_ *libc.TLS, address, out uintptr) int32 {
	c := cursorAt(address)
	*at[int64](out) = c.rest[c.table.Key].Int
	return lib.SQLITE_OK
}
