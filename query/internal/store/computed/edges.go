package computed

import (
	_ "embed"
	"sync"

	"github.com/boardql/boardql/query/internal/copper"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/sql/script"
	"github.com/boardql/boardql/query/internal/store"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

//go:embed edges.sql
var edgeSQL string

var edgeQueries = sync.OnceValue(func() map[string]string { return script.ByTitle(edgeSQL) })

// edgeMarks returns the board's shapes that a query of edges.sql finds.
func (b *boardCache) edgeMarks(title string) ([]model.ShapeRow, error) {
	return store.Select[model.ShapeRow](b.tables.store, edgeQueries()[title], b.design, b.name)
}

func edgesTable() *definition {
	const doc = "each row of copper that is within a distance of an edge of its layer, or else wholly off the layer. " +
		"A plated edge does not count for the net that runs up to it."
	return nearEdgesTable("copper_edges", doc, false)
}

func edgePlacesTable() *definition {
	const doc = "the rows of copper_edges, once for each separate place where the copper is within the distance."
	return nearEdgesTable("copper_edge_places", doc, true)
}

func nearEdgesTable(name, doc string, atEachPlace bool) *definition {
	d := definition{
		name:     name,
		argument: "distance",
		doc:      doc,
		columns:  []string{"layer TEXT", "id INTEGER", "distance REAL", "x REAL", "y REAL", "off_board BOOLEAN"},
	}
	if atEachPlace {
		d.columns = append(d.columns, extentColumn)
		d.doc += extentDoc
	}
	return listed(d, func(b *boardCache, q request) ([]row, error) {
		limit, err := q.distance()
		if err != nil {
			return nil, err
		}
		marks, err := b.edgeMarks("platings")
		if err != nil {
			return nil, err
		}
		var platings []geom.Shape
		for _, mark := range marks {
			platings = append(platings, mark.Geom)
		}
		near, err := b.copper.NearEdges(q, limit, platings)
		if err == nil && atEachPlace {
			near, err = copper.EdgePlaces(q, near, limit)
		}
		return rowsOf(near, func(a copper.EdgeApproach) row {
			values := append(b.measured(a.Piece, a.Distance, a.At), sqlite.Bool(a.OffBoard), measure(a.Extent))
			return values[:len(d.columns)]
		}), err
	})
}

func scoresTable() *definition {
	d := definition{
		name:    "score_lines",
		doc:     "the centre line of each V-cut that a board or a panel has of its own.",
		columns: []string{"layer TEXT", "geom BLOB"},
	}
	return listed(d, func(b *boardCache, _ request) (rows []row, err error) {
		marks, err := b.edgeMarks("scores")
		if err != nil {
			return nil, err
		}
		for _, mark := range marks {
			for _, line := range copper.ScoreLines(mark.Geom) {
				blob, err := line.AppendBlob(nil)
				if err != nil {
					return nil, err
				}
				rows = append(rows, row{text(mark.Layer), sqlite.Bytes(blob)})
			}
		}
		return rows, nil
	})
}
