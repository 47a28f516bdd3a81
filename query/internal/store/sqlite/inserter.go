package sqlite

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"unsafe"

	lib "modernc.org/sqlite/lib"
)

// Inserter adds rows to one table, many to a statement.
type Inserter struct {
	conn    *Conn
	table   string
	columns []string
	// shared counts the first columns, whose values are the same for a whole batch.
	shared int
	// statements has those that are prepared, by the number of rows that they insert.
	statements map[int]*Stmt
}

const rowsPerInsert = 32

// NewInserter prepares for rows of some columns, of which the first are shared by a whole batch.
func (c *Conn) NewInserter(table string, columns []string, shared int) *Inserter {
	return &Inserter{conn: c, table: table, columns: columns, shared: shared, statements: map[int]*Stmt{}}
}

func (n *Inserter) sql(rows int) string {
	var names, parameters []string
	for i, column := range n.columns {
		names = append(names, Quote(column))
		if i < n.shared {
			parameters = append(parameters, fmt.Sprint("?", i+1))
		} else {
			parameters = append(parameters, "?")
		}
	}
	row := "(" + strings.Join(parameters, ",") + ")"
	values := strings.Repeat(row+",", rows-1) + row
	// The caller rolls back after a failure, so SQLite need keep no journal to undo the statement alone.
	return "INSERT OR FAIL INTO " + n.table + " (" + strings.Join(names, ",") + ") VALUES " + values
}

func (n *Inserter) statement(rows int, shared []Value) (stmt *Stmt, err error) {
	stmt = n.statements[rows]
	if stmt == nil {
		stmt, err = n.conn.Prepare(n.sql(rows))
		if err != nil {
			return nil, err
		}
		n.statements[rows] = stmt
	}
	for i, v := range shared {
		err = errors.Join(err, stmt.Bind(i, v))
	}
	return stmt, err
}

// batchCursor is how far a batch has been inserted.
type batchCursor struct {
	batch *Batch
	// data is a copy of the batch's texts and blobs in C memory, and offset where the next one starts.
	data   uintptr
	offset uint64
	cell   int
}

// Insert adds the rows of a batch.
func (n *Inserter) Insert(b *Batch, shared ...Value) error {
	if len(b.Data) > math.MaxInt32 {
		return errors.New("a value is larger than SQLite can hold")
	}
	// SQLite reads the copy in place. Every text and blob is bound again before it is next used.
	cursor := batchCursor{batch: b, data: n.conn.cString(unsafe.String(unsafe.SliceData(b.Data), len(b.Data)))}
	defer n.conn.free(cursor.data)
	for _, rows := range []int{rowsPerInsert, 1} {
		if err := n.insertBy(rows, &cursor, shared); err != nil {
			return err
		}
	}
	if cursor.cell != b.Len() {
		return errors.New("internal error: a row of " + n.table + " has the wrong number of columns")
	}
	return nil
}

// insertBy inserts that many rows at a time, for as long as the batch has as many left.
func (n *Inserter) insertBy(rows int, c *batchCursor, shared []Value) error {
	cells := rows * (len(n.columns) - n.shared)
	if c.batch.Len()-c.cell < cells {
		return nil
	}
	first := c.cell
	stmt, err := n.statement(rows, shared)
	for err == nil && c.batch.Len()-c.cell >= cells {
		for i := range cells {
			kind, bits := c.batch.kinds[c.cell], c.batch.cells[c.cell]
			// Many cells are NULL, or have the number that the statement had there before.
			before := c.cell - cells
			if kind >= Text || before < first || kind != c.batch.kinds[before] || bits != c.batch.cells[before] {
				code := stmt.bind(int32(n.shared+i+1), kind, bits, c.data+uintptr(c.offset), int32(bits-c.offset), 0)
				if code != lib.SQLITE_OK {
					return n.conn.check(code)
				}
			}
			c.cell++
			if kind >= Text {
				c.offset = bits
			}
		}
		_, err = stmt.Step()
	}
	return err
}

// Close frees the statements.
func (n *Inserter) Close() {
	for _, stmt := range n.statements {
		stmt.Close()
	}
}
