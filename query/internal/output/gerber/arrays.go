package gerber

import (
	"cmp"
	"math"
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
)

// array is the copies of one board that lie the same way.
type array struct {
	board *boardArtwork
	// places starts with the lowest and leftmost.
	places []geom.Transform
	// grid has no columns unless they fill one.
	grid grid
}

type grid struct {
	columns, rows int
	step          geom.Point
}

func arrays(copies []placed) (all []*array) {
	type key struct {
		board    *boardArtwork
		rotation float64
		mirror   bool
	}
	byKey := map[key]*array{}
	for _, c := range copies {
		k := key{c.board, c.place.Rotation, c.place.Mirror}
		if byKey[k] == nil {
			byKey[k] = &array{board: c.board}
			all = append(all, byKey[k])
		}
		byKey[k].places = append(byKey[k].places, c.place)
	}
	for _, a := range all {
		slices.SortStableFunc(a.places, func(p, q geom.Transform) int {
			return cmp.Or(cmp.Compare(p.Offset.X, q.Offset.X), cmp.Compare(p.Offset.Y, q.Offset.Y))
		})
		a.grid = gridOf(a.places)
	}
	return all
}

// gridOf returns the grid that some places fill to the nanometre, column by column.
func gridOf(places []geom.Transform) grid {
	const rounding = 2e-6
	first, last := places[0].Offset, places[len(places)-1].Offset
	rows := 1
	for rows < len(places) && places[rows].Offset.X == first.X {
		rows++
	}
	g := grid{columns: len(places) / rows, rows: rows}
	span := last.Sub(first)
	g.step = geom.Point{X: span.X / float64(max(g.columns-1, 1)), Y: span.Y / float64(max(rows-1, 1))}.Rounded()
	for i, place := range places {
		want := first.Add(geom.Point{X: float64(i/rows) * g.step.X, Y: float64(i%rows) * g.step.Y})
		if want.Distance(place.Offset) > rounding {
			return grid{}
		}
	}
	if len(places) < 2 || len(places)%rows != 0 || math.Signbit(g.step.Y) {
		return grid{}
	}
	return g
}
