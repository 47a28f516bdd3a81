package sqlfunc

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tidwall/rtree"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/sqlite"
)

// The columns of nearby.
const (
	designColumn = iota
	boardColumn
	layerColumn
	idColumn
	firstArgument = 10
)

func (l *Library) nearbyFunction() sqlite.TableFunction {
	return sqlite.TableFunction{
		Name:      "nearby",
		Arguments: 3,
		Filters:   3,
		Key:       idColumn,
		Rows:      l.nearby,
		Columns: []string{
			"design TEXT",
			"board TEXT",
			"layer TEXT",
			"id INTEGER",
			"net TEXT",
			"refdes TEXT",
			"geom BLOB",
			"distance REAL",
			"near_x REAL",
			"near_y REAL",
			"in_table HIDDEN",
			"of_geom HIDDEN",
			"max_distance HIDDEN",
		},
	}
}

// tableIndex is the spatial indexes of one table, built design by design as they are asked for.
type tableIndex struct {
	name    string
	columns string
	designs map[string][]*plane
}

// plane is the rows of one layer of one board.
type plane struct {
	design, board, layer sqlite.Value
	tree                 rtree.RTreeG[*item]
}

type item struct {
	id                int64
	net, refdes, blob sqlite.Value
	prepared          *geom.Prepared
}

var errWhichBoard = errors.New(
	"there are several boards, so say which to search, as in: " +
		"FROM pads p JOIN nearby('tracks', p.geom, 0.2) n USING (design, board)",
)

func (l *Library) nearby(given []*sqlite.Value) (rows []sqlite.Value, err error) {
	if slices.Contains(given[firstArgument:], nil) {
		return nil, errors.New("it takes a table's name, a geometry and a distance")
	}
	a := arguments{
		library: l,
		values:  []sqlite.Value{*given[firstArgument], *given[firstArgument+1], *given[firstArgument+2]},
	}
	if slices.Contains(a.values, sqlite.Value{}) {
		return nil, nil
	}
	table := a.text(0)
	probe := a.prepared(1)
	reach := a.distance(2)
	if a.err != nil {
		return nil, a.err
	}
	planes, err := l.planes(table, given)
	if err != nil {
		return nil, err
	}
	box := probe.Box.Grown(reach + 1e-6)
	var found []*item
	for _, p := range planes {
		if !equals(given[boardColumn], p.board) || !equals(given[layerColumn], p.layer) {
			continue
		}
		found = found[:0]
		p.tree.Search(
			[2]float64{box.Min.X, box.Min.Y},
			[2]float64{box.Max.X, box.Max.Y},
			func(_, _ [2]float64, it *item) bool {
				found = append(found, it)
				return true
			},
		)
		slices.SortFunc(found, func(a, b *item) int { return cmp.Compare(a.id, b.id) })
		for _, it := range found {
			if it.prepared == nil {
				shape, _ := Decode(it.blob)
				it.prepared = geom.Prepare(shape)
			}
			if distance, at := probe.Closest(it.prepared, reach+1e-6); geom.Round(distance) <= reach {
				rows = append(rows, p.design, p.board, p.layer, sqlite.Int(it.id), it.net, it.refdes, it.blob,
					sqlite.Float(geom.Round(distance)), sqlite.Float(geom.Round(at.X)), sqlite.Float(geom.Round(at.Y)))
			}
		}
	}
	return rows, l.conn.Context.Err()
}

func equals(wanted *sqlite.Value, value sqlite.Value) bool {
	return wanted == nil || wanted.String() == value.Bytes
}

// planes returns those of the one design that is meant. A geometry does not
// know its board, so where there is a choice the query must make it.
func (l *Library) planes(table string, given []*sqlite.Value) ([]*plane, error) {
	index, err := l.index(table)
	if err != nil {
		return nil, err
	}
	design := given[designColumn]
	if design == nil || given[boardColumn] == nil {
		design, err = l.onlyDesign(design, given[boardColumn] != nil)
		if err != nil {
			return nil, err
		}
	}
	planes, built := index.designs[design.String()]
	if !built {
		planes, err = l.build(index, *design)
		if err == nil {
			index.designs[strings.Clone(design.String())] = planes
		}
	}
	return planes, err
}

// onlyDesign fills in what the query left open, if there is one possibility only.
func (l *Library) onlyDesign(design *sqlite.Value, boardGiven bool) (*sqlite.Value, error) {
	if l.boardCounts == nil {
		counts := map[string]int64{}
		err := l.conn.Each(
			"SELECT design, (SELECT count(*) FROM main.boards b WHERE b.design = d.design) FROM main.designs d",
			func(row []sqlite.Value) error {
				counts[row[0].Bytes] = row[1].Int
				return nil
			},
		)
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
	index := &tableIndex{name: sqlite.Quote(table), designs: map[string][]*plane{}}
	stmt, err := l.conn.Prepare("SELECT rowid, design, board, geom, * FROM " + index.name)
	if err != nil {
		return nil, fmt.Errorf(
			"%s is not a table with design, board and geom columns (%w); "+
				"a view must first be copied with CREATE TEMP TABLE",
			index.name,
			err,
		)
	}
	defer stmt.Close()
	for _, column := range []string{"layer", "net", "refdes"} {
		if !slices.Contains(stmt.Columns(), column) {
			column = "NULL"
		}
		index.columns += ", " + column
	}
	l.indexes[strings.Clone(table)] = index
	return index, nil
}

func (l *Library) build(index *tableIndex, design sqlite.Value) (planes []*plane, err error) {
	byKey := map[[2]sqlite.Value]*plane{}
	err = l.conn.Each(
		"SELECT rowid, geom, design, board"+index.columns+" FROM "+index.name+" WHERE design = ? AND geom IS NOT NULL",
		func(row []sqlite.Value) error {
			shape, ok := Decode(row[1])
			if !ok {
				return errors.New(index.name + " has a geom that is not a geometry")
			}
			key := [2]sqlite.Value{row[3], row[4]}
			if byKey[key] == nil {
				byKey[key] = &plane{design: row[2], board: row[3], layer: row[4]}
				planes = append(planes, byKey[key])
			}
			box := shape.Bounds()
			if len(shape) > 0 {
				byKey[key].tree.Insert([2]float64{box.Min.X, box.Min.Y}, [2]float64{box.Max.X, box.Max.Y},
					&item{id: row[0].Int, blob: row[1], net: row[5], refdes: row[6]})
			}
			return nil
		},
		design,
	)
	return planes, err
}
