package computed

import (
	"context"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// Every table starts with these columns.
const (
	designColumn = iota
	boardColumn
	firstOwnColumn
)

// rowBits is the part of a rowid that counts a board's rows. The rest is the board's number.
const rowBits = 40

// definition is a table whose rows are computed board by board.
type definition struct {
	name string
	// doc is set for a function that the manual lists, and argument if it takes one.
	doc, argument string
	// module is set for one that the catalog makes a table of.
	module bool
	// columns declares those after the design and the board.
	columns []string
	// filters has the own columns that rows can narrow by, each with how many times fewer that leaves.
	filters       map[int]float64
	byRowID       bool
	needsNoCopper bool
	// reads is the SQL that it runs beside that of every table.
	reads string
	// rows starts on the rows of a board whose copper has been built, if it needs that.
	rows func(b *boardCache, q request) (boardRows, error)
}

// request is what a query has said of the rows that it wants.
type request struct {
	context.Context
	// equal has the value that each own column must have, or nil.
	equal    []*sqlite.Value
	argument sqlite.Value
	// row is the number that the row must have on its board, or 0.
	row int64
}

// admits reports whether a text passes a column's filter. A value of another kind is left for SQLite to compare.
func (q request) admits(column int, text string) bool {
	wanted := q.equal[column]
	return wanted == nil || wanted.Kind != sqlite.Text && wanted.Kind != sqlite.Null || wanted.Bytes == text
}

// boardRows goes through the rows of one board. It starts before the first.
type boardRows interface {
	next() bool
	// number identifies the row on its board, from 1.
	number() int64
	// value returns one of the own columns.
	value(column int) (sqlite.Value, error)
}

func (d *definition) function(t *Tables) sqlite.TableFunction {
	const scanCost, designShare, boardShare = 1e8, 10, 2
	f := sqlite.TableFunction{
		Name:    d.name,
		Columns: append([]string{"design TEXT", "board TEXT"}, d.columns...),
		Cost:    scanCost,
		Filters: map[int]float64{designColumn: designShare, boardColumn: boardShare},
		Module:  d.module,
		Open:    func(given []*sqlite.Value) (sqlite.Cursor, error) { return t.open(d, given) },
	}
	for column, share := range d.filters {
		f.Filters[firstOwnColumn+column] = share
	}
	if d.argument != "" {
		f.Columns = append(f.Columns, "with_"+d.argument+" HIDDEN")
		f.Arguments = 1
	}
	if d.byRowID {
		f.Filters[len(f.Columns)] = scanCost
	}
	return f
}

// cursor implements sqlite.Cursor.
type cursor struct {
	tables     *Tables
	definition *definition
	request    request
	// boardName is the name that a board must have, or nil.
	boardName *sqlite.Value
	// designs and boards are those still to come.
	designs []string
	boards  []*boardCache
	board   *boardCache
	rows    boardRows
}

func (t *Tables) open(d *definition, given []*sqlite.Value) (_ sqlite.Cursor, err error) {
	for _, value := range given {
		if value != nil {
			value.Bytes = strings.Clone(value.Bytes)
		}
	}
	c := &cursor{tables: t, definition: d, boardName: given[boardColumn]}
	c.request = request{Context: t.store.Conn.Context(), equal: given[firstOwnColumn:]}
	if argument := c.request.equal[len(d.columns)]; d.argument != "" && argument != nil {
		c.request.argument = *argument
	}
	design, rowid := given[designColumn], given[len(given)-1]
	switch {
	case rowid != nil && rowid.Kind == sqlite.Integer && rowid.Int > 0 && rowid.Int>>rowBits < int64(len(t.boards)):
		c.boards = t.boards[rowid.Int>>rowBits:][:1]
		c.request.row = rowid.Int & (1<<rowBits - 1)
	case slices.ContainsFunc(given[:firstOwnColumn+len(d.columns)], isNull), isNull(rowid):
	case design != nil && design.Kind == sqlite.Text:
		c.designs = []string{design.Bytes}
	default:
		if t.names == nil {
			t.names, err = t.store.Names()
		}
		c.designs = t.names
	}
	return c, err
}

func isNull(given *sqlite.Value) bool { return given != nil && given.Kind == sqlite.Null }

func (c *cursor) Next() (more bool, err error) {
	for err == nil && (c.rows == nil || !c.rows.next()) {
		switch {
		case len(c.boards) > 0:
			err = c.startBoard()
		case len(c.designs) > 0:
			err = c.startDesign()
		default:
			return false, context.Cause(c.request)
		}
	}
	return true, err
}

func (c *cursor) startDesign() error {
	d, err := c.tables.design(c.designs[0])
	if err != nil {
		return err
	}
	c.designs = c.designs[1:]
	switch {
	case c.boardName == nil || c.boardName.Kind != sqlite.Text:
		c.boards = d.boards
	case d.byName[c.boardName.Bytes] != nil:
		c.boards = []*boardCache{d.byName[c.boardName.Bytes]}
	}
	return nil
}

func (c *cursor) startBoard() (err error) {
	c.board = c.boards[0]
	c.boards = c.boards[1:]
	if !c.definition.needsNoCopper {
		if err := c.board.build(); err != nil {
			return err
		}
	}
	c.rows, err = c.definition.rows(c.board, c.request)
	return err
}

func (c *cursor) RowID() int64 { return c.board.rowID(c.rows.number()) }

func (b *boardCache) rowID(row int64) int64 { return b.number<<rowBits + row }

func (c *cursor) Column(i int) (sqlite.Value, error) {
	switch i {
	case designColumn:
		return sqlite.String(c.board.design), nil
	case boardColumn:
		return sqlite.String(c.board.name), nil
	}
	return c.rows.value(i - firstOwnColumn)
}

// result is all the rows of a function on one board, for one argument.
type result struct {
	argument sqlite.Value
	rows     [][]sqlite.Value
}

// listed makes a definition's rows from a function that gives them all at once. A board keeps them.
func listed(d definition, list func(b *boardCache, q request) ([][]sqlite.Value, error)) *definition {
	d.rows = func(b *boardCache, q request) (_ boardRows, err error) {
		kept, known := b.results[d.name]
		if known && kept.argument == q.argument {
			return &listRows{rows: kept.rows}, nil
		}
		rows, err := list(b, q)
		if err != nil {
			return nil, err
		}
		if b.results == nil {
			b.results = map[string]result{}
		}
		b.results[d.name] = result{q.argument, rows}
		return &listRows{rows: rows}, nil
	}
	return &d
}

type listRows struct {
	rows [][]sqlite.Value
	done int
}

func (r *listRows) next() bool {
	r.done++
	return r.done <= len(r.rows)
}

func (r *listRows) number() int64 { return int64(r.done) }

func (r *listRows) value(column int) (sqlite.Value, error) { return r.rows[r.done-1][column], nil }
