package sqlfunc

import (
	"cmp"
	"errors"
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// The columns of nearby.
const (
	designColumn = iota
	boardColumn
	layerColumn
	idColumn
	netColumn
	refdesColumn
	geomColumn
	distanceColumn
	xColumn
	yColumn
	firstArgument
	nearbyArguments = 3
)

func (l *Library) nearbyFunction() sqlite.TableFunction {
	const usualCost = 200
	return sqlite.TableFunction{
		Name:      "nearby",
		Arguments: nearbyArguments,
		Cost:      usualCost,
		Filters:   map[int]float64{designColumn: 2, boardColumn: 2, layerColumn: 2},
		Open:      l.nearby,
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

// hit is a row of nearby.
type hit struct {
	plane    *Plane
	item     Item
	distance float64
	at       geom.Point
}

// hits implements sqlite.Cursor.
type hits struct {
	current hit
	rest    []hit
}

func (h *hits) Next() (bool, error) {
	if len(h.rest) == 0 {
		return false, nil
	}
	h.current = h.rest[0]
	h.rest = h.rest[1:]
	return true, nil
}

func (h *hits) RowID() int64 { return h.current.item.ID }

func (h *hits) Column(i int) (sqlite.Value, error) {
	c := &h.current
	switch i {
	case designColumn:
		return c.plane.Design, nil
	case boardColumn:
		return c.plane.Board, nil
	case layerColumn:
		return c.plane.Layer, nil
	case idColumn:
		return sqlite.Int(c.item.ID), nil
	case netColumn:
		return c.item.Net, nil
	case refdesColumn:
		return c.item.Refdes, nil
	case geomColumn:
		return Encode(c.item.Shape.Shape)
	case distanceColumn:
		return length(c.distance)
	case xColumn:
		return length(c.at.X)
	}
	return length(c.at.Y)
}

func (l *Library) nearby(given []*sqlite.Value) (sqlite.Cursor, error) {
	var values []sqlite.Value
	for _, value := range given[firstArgument:][:nearbyArguments] {
		if value == nil {
			return nil, errors.New("it takes a table's name, a geometry and a distance")
		}
		values = append(values, *value)
	}
	return limited(l, values, func(a *arguments) (sqlite.Cursor, error) { return l.findNearby(a, given) })
}

func (l *Library) findNearby(a *arguments, given []*sqlite.Value) (sqlite.Cursor, error) {
	found := &hits{}
	if slices.Contains(a.values, sqlite.Value{}) {
		return found, nil
	}
	table := a.text(0)
	probe := a.prepared(1)
	reach := a.distance(2)
	if a.err != nil {
		return nil, a.err
	}
	planes, err := l.planes(table, given[designColumn], given[boardColumn])
	for _, p := range planes {
		if layer := given[layerColumn]; layer == nil || layer.String() == p.Layer.Bytes {
			found.search(a.work, p, probe, reach)
		}
	}
	return found, cmp.Or(err, l.conn.Context().Err())
}

func (h *hits) search(work *geom.Work, p *Plane, probe *geom.Prepared, reach float64) {
	const rounding = 1e-6
	from := len(h.rest)
	p.Index.Search(probe.Box.Grown(reach+rounding), func(i int) {
		item := p.Item(i)
		if distance, at := work.Closest(probe, item.Shape, reach+rounding); geom.Round(distance) <= reach {
			h.rest = append(h.rest, hit{p, item, distance, at})
		}
	})
	slices.SortFunc(h.rest[from:], func(a, b hit) int { return cmp.Compare(a.item.ID, b.item.ID) })
}
