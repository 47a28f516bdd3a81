package sqlfunc

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// Plane is the rows of a table that are on one layer of one board, as nearby searches them.
type Plane struct {
	Design, Board, Layer sqlite.Value
	Index                *geom.Index
	// Item returns the row that the index has under a number.
	Item func(i int) Item
}

// Item is a row of a Plane.
type Item struct {
	ID          int64
	Net, Refdes sqlite.Value
	Shape       *geom.Prepared
}

// PlaneSource returns the planes of one design.
type PlaneSource func(design string) ([]*Plane, error)

// Provide has nearby take the planes of the virtual table of a name from a source, instead of reading its rows.
func (l *Library) Provide(table string, source PlaneSource) { l.provided[table] = source }

// tableIndex is the planes of one table, built design by design as they are asked for.
type tableIndex struct {
	source  PlaneSource
	designs map[string]*designPlanes
}

type designPlanes struct {
	all     []*Plane
	byBoard map[string][]*Plane
}

var errWhichBoard = errors.New("there are several boards, so say which to search, as in: " +
	"FROM pads p JOIN nearby('tracks', p.geom, 0.2) n USING (design, board)")

// planes returns those of the one board that is meant. A geometry does not
// know its board, so where there is a choice the query must make it.
func (l *Library) planes(table string, design, board *sqlite.Value) ([]*Plane, error) {
	index, err := l.index(table)
	if err == nil && (design == nil || board == nil) {
		design, err = l.onlyDesign(design, board != nil)
	}
	if err != nil {
		return nil, err
	}
	planes := index.designs[design.String()]
	if planes == nil {
		name := strings.Clone(design.String())
		planes = &designPlanes{byBoard: map[string][]*Plane{}}
		planes.all, err = index.source(name)
		if err != nil {
			return nil, err
		}
		for _, p := range planes.all {
			planes.byBoard[p.Board.Bytes] = append(planes.byBoard[p.Board.Bytes], p)
		}
		index.designs[name] = planes
	}
	if board == nil {
		return planes.all, nil
	}
	return planes.byBoard[board.String()], nil
}

// onlyDesign fills in what the query left open, if there is one possibility only.
func (l *Library) onlyDesign(design *sqlite.Value, boardGiven bool) (*sqlite.Value, error) {
	const sql = "SELECT design, (SELECT count(*) FROM main.boards b WHERE b.design = d.design) FROM main.designs d"
	if l.boardCounts == nil {
		counts := map[string]int64{}
		err := l.conn.Each(sql, func(row []sqlite.Value) error {
			counts[row[0].Bytes] = row[1].Int
			return nil
		})
		if err != nil {
			return nil, err
		}
		l.boardCounts = counts
	}
	if design == nil {
		design = new(sqlite.String(""))
		if len(l.boardCounts) > 1 {
			return nil, errWhichBoard
		}
		for name := range l.boardCounts {
			design.Bytes = name
		}
	}
	if !boardGiven && l.boardCounts[design.String()] > 1 {
		return nil, errWhichBoard
	}
	return design, nil
}

func (l *Library) index(table string) (*tableIndex, error) {
	if index := l.indexes[table]; index != nil {
		return index, nil
	}
	source, err := l.sourceOf(table)
	if err != nil {
		return nil, err
	}
	index := &tableIndex{source: source, designs: map[string]*designPlanes{}}
	l.indexes[strings.Clone(table)] = index
	return index, nil
}

func (l *Library) sourceOf(table string) (PlaneSource, error) {
	const isVirtual = "SELECT 1 FROM temp.sqlite_schema WHERE name = ?1 COLLATE NOCASE " +
		"AND rootpage = 0 AND type = 'table'"
	if provided := l.provided[strings.ToLower(table)]; provided != nil {
		if found, err := l.conn.One(isVirtual, sqlite.String(table)); err != nil || found.Int == 1 {
			return provided, err
		}
	}
	name := sqlite.Quote(table)
	stmt, err := l.conn.Prepare("SELECT rowid, design, board, geom FROM " + name)
	if err != nil {
		const text = "%s is not a table with design, board and geom columns (%w); " +
			"a view must first be copied with CREATE TEMP TABLE"
		return nil, fmt.Errorf(text, name, err)
	}
	stmt.Close()
	// A star would also read the columns that a one-shot query has not loaded.
	var columns []string
	err = l.conn.Each("SELECT lower(name) FROM pragma_table_xinfo(?)", func(row []sqlite.Value) error {
		columns = append(columns, row[0].Bytes)
		return nil
	}, sqlite.String(table))
	if err != nil {
		return nil, err
	}
	sql := "SELECT rowid, geom, design, board"
	for _, column := range []string{"layer", "net", "refdes"} {
		if !slices.Contains(columns, column) {
			column = "NULL"
		}
		sql += ", " + column
	}
	sql += " FROM " + name + " WHERE geom IS NOT NULL"
	return l.reading(table, sql)
}

// reading returns a source that runs some SQL. A temporary table has no index on its designs, and so is read once.
func (l *Library) reading(table, sql string) (PlaneSource, error) {
	name := sqlite.Quote(table)
	temporary, err := l.conn.One("SELECT 1 FROM temp.sqlite_schema WHERE name = ?1 COLLATE NOCASE",
		sqlite.String(table))
	if temporary.Int != 1 {
		return func(design string) ([]*Plane, error) { return l.readPlanes(name, sql+" AND design = ?", design) }, err
	}
	planes, err := l.readPlanes(name, sql, "")
	byDesign := map[string][]*Plane{}
	for _, p := range planes {
		byDesign[p.Design.String()] = append(byDesign[p.Design.String()], p)
	}
	return func(design string) ([]*Plane, error) { return byDesign[design], nil }, err
}

// readPlane is a plane whose rows were read from a table. A row is prepared when it is first found.
type readPlane struct {
	Plane
	items  []Item
	shapes []geom.Shape
	boxes  []geom.Box
}

func (p *readPlane) item(i int) Item {
	if p.items[i].Shape == nil {
		p.items[i].Shape = geom.Prepare(p.shapes[i])
	}
	return p.items[i]
}

func (l *Library) readPlanes(table, sql, design string) (planes []*Plane, err error) {
	byKey := map[[3]sqlite.Value]*readPlane{}
	err = l.conn.Each(sql, func(row []sqlite.Value) error {
		shape, ok := Decode(row[1])
		if !ok {
			return errors.New(table + " has a geom that is not a geometry")
		}
		key := [3]sqlite.Value(row[2:5])
		p := byKey[key]
		if p == nil {
			p = &readPlane{Plane: Plane{Design: row[2], Board: row[3], Layer: row[4]}}
			p.Item = p.item
			byKey[key] = p
			planes = append(planes, &p.Plane)
		}
		p.items = append(p.items, Item{ID: row[0].Int, Net: row[5], Refdes: row[6]})
		p.shapes = append(p.shapes, shape)
		p.boxes = append(p.boxes, shape.Bounds())
		return nil
	}, sqlite.String(design))
	for _, p := range byKey {
		p.Index = geom.NewIndex(p.boxes)
		p.boxes = nil
	}
	return planes, err
}
