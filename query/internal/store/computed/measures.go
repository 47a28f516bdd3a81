package computed

import (
	"errors"
	"math"
	"sync"

	"github.com/boardql/boardql/query/internal/copper"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

var definitions = sync.OnceValue(func() []*definition {
	return []*definition{
		piecesTable(), gapsTable(), routesTable(), areasTable(), pairsTable(), nearHolesTable(), ringsTable(),
		endsTable(), edgesTable(), doubtsTable(), opensTable(), shortsTable(), netlistsTable(), scoresTable(),
		pairPlacesTable(), edgePlacesTable(), marksTable(), imageTable(), signalsTable(), aperturesTable(),
	}
})

type row = []sqlite.Value

func text(value string) sqlite.Value { return sqlite.StringOrNull(value) }

func measure(value float64) sqlite.Value { return sqlite.Float(geom.Round(value)) }

func maybe(value model.Number) sqlite.Value {
	if !value.Present {
		return sqlite.Value{}
	}
	return measure(value.Value)
}

func rowsOf[T any](items []T, convert func(T) row) []row {
	rows := make([]row, len(items))
	for i, item := range items {
		rows[i] = convert(item)
	}
	return rows
}

func (q request) distance() (float64, error) {
	distance, isNumber := q.argument.Number()
	if !isNumber || distance < 0 || math.IsInf(distance, 0) {
		return 0, errors.New("it takes a distance of zero or more")
	}
	return distance, nil
}

func gapsTable() *definition {
	d := definition{name: "boardql_copper_gaps", module: true, columns: ownColumns("copper_gaps")}
	return listed(d, func(b *boardCache, _ request) ([]row, error) {
		return rowsOf(b.copper.Gaps, func(gap copper.Gap) row {
			return row{text(gap.Layer), text(string(gap.Missing)), text(gap.Reason)}
		}), nil
	})
}

func doubtsTable() *definition {
	d := definition{
		name:    "copper_doubts",
		doc:     "each reason why a board's islands may be wrong. If it is grave, they mean nothing.",
		columns: []string{"reason TEXT", "grave BOOLEAN"},
	}
	return listed(d, func(b *boardCache, _ request) ([]row, error) {
		return rowsOf(b.copper.Doubts(), func(d copper.Doubt) row {
			return row{text(d.Reason), sqlite.Bool(d.Grave)}
		}), nil
	})
}

func areasTable() *definition {
	d := definition{
		name:    "copper_areas",
		doc:     "the area of each layer's copper within the outline, and its thermal reliefs that count as solid.",
		columns: []string{"layer TEXT", "area REAL", "solid_reliefs INTEGER"},
	}
	return listed(d, func(b *boardCache, q request) ([]row, error) {
		areas, err := b.copper.Areas(q)
		return rowsOf(areas, func(a copper.Area) row {
			return row{text(a.Layer), measure(a.Area), sqlite.Int(int64(a.SpokelessReliefs))}
		}), err
	})
}

func pairsTable() *definition {
	const doc = "each two rows of copper, of different nets on one layer, that are within a distance. " +
		"A pin without a net is a net of its own."
	return neighboursTable("copper_pairs", doc, false)
}

func pairPlacesTable() *definition {
	const doc = "the rows of copper_pairs, once for each separate place where the two are within the distance."
	return neighboursTable("copper_pair_places", doc, true)
}

// extentColumn ends the tables that have a row for each place, and extentDoc their descriptions.
const (
	extentColumn = "extent REAL"
	extentDoc    = " extent is the length of the stretch within the distance."
)

func neighboursTable(name, doc string, atEachPlace bool) *definition {
	d := definition{
		name:     name,
		argument: "distance",
		doc:      doc,
		columns:  []string{"layer TEXT", "id INTEGER", "other_id INTEGER", "distance REAL", "x REAL", "y REAL"},
	}
	search := (*copper.Layout).Neighbours
	if atEachPlace {
		search = (*copper.Layout).NeighbourPlaces
		d.columns = append(d.columns, extentColumn)
		d.doc += extentDoc
	}
	return listed(d, func(b *boardCache, q request) ([]row, error) {
		limit, err := q.distance()
		if err != nil {
			return nil, err
		}
		pairs, err := search(b.copper, q, limit)
		return rowsOf(pairs, func(a copper.Approach) row {
			layer := text(b.copper.LayerOf(a.Piece))
			return row{
				layer, b.idOf(a.Piece), b.idOf(a.Other), measure(a.Distance), measure(a.At.X), measure(a.At.Y),
				measure(a.Extent),
			}[:len(d.columns)]
		}), err
	})
}

func nearHolesTable() *definition {
	d := definition{
		name:     "copper_near_holes",
		argument: "distance",
		doc:      "each row of copper within a distance of the wall of a hole that it is not meant to meet.",
		columns: []string{
			"layer TEXT", "id INTEGER", "distance REAL", "x REAL", "y REAL",
			"hole TEXT", "plated BOOLEAN", "hole_x REAL", "hole_y REAL",
		},
	}
	return listed(d, func(b *boardCache, q request) ([]row, error) {
		limit, err := q.distance()
		if err != nil {
			return nil, err
		}
		near, err := b.copper.NearHoles(q, limit)
		return rowsOf(near, func(a copper.Approach) row {
			return append(b.measured(a.Piece, a.Distance, a.At),
				text(holeLabel(a.Hole)), sqlite.Bool(!a.Hole.Plated.Is(false)), maybe(a.Hole.X), maybe(a.Hole.Y))
		}), err
	})
}

func holeLabel(hole *model.HoleRow) string {
	label := "hole"
	switch {
	case hole.Via.Value:
		label = "via"
	case hole.Operation == model.Backdrill:
		label = string(model.Backdrill)
	}
	if hole.Refdes != "" {
		label += " of " + hole.Refdes
	}
	if hole.Net != "" {
		label += " (" + hole.Net + ")"
	}
	return label
}

func ringsTable() *definition {
	d := definition{
		name:    "copper_rings",
		doc:     "the annular ring of each plated hole that has a pad, on its worst layer.",
		columns: []string{"layer TEXT", "id INTEGER", "ring REAL", "x REAL", "y REAL"},
	}
	return listed(d, func(b *boardCache, q request) ([]row, error) {
		rings, err := b.copper.Rings(q)
		return rowsOf(rings, func(a copper.Approach) row { return b.measured(a.Piece, a.Distance, a.At) }), err
	})
}

func endsTable() *definition {
	d := definition{
		name:    "copper_ends",
		doc:     "each end of a net's track that touches nothing, with the length of its last segment.",
		columns: []string{"layer TEXT", "id INTEGER", "length REAL", "x REAL", "y REAL"},
	}
	return listed(d, func(b *boardCache, q request) ([]row, error) {
		ends, err := b.copper.LooseEnds(q)
		return rowsOf(ends, func(e copper.End) row { return b.measured(e.Piece, e.Length, e.At) }), err
	})
}

// measured returns the columns that most measures start with.
func (b *boardCache) measured(p *copper.Piece, length float64, at geom.Point) row {
	return row{text(b.copper.LayerOf(p)), b.idOf(p), measure(length), measure(at.X), measure(at.Y)}
}
