package computed

import (
	"context"
	"slices"

	"github.com/boardql/boardql/query/internal/artwork"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/sql/sqlfunc"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// The own columns of the tables of artwork. The first five are those of the table copper, and the last is geom.
const (
	erasesColumn = kindColumn + 1 + iota
	positionColumn
)

// marksTable has the marks of each layer. Painted or erased in the order of position, they give its image.
func marksTable() *definition {
	return artworkTable("boardql_marks", func(_ context.Context, b *boardCache, layer string) ([]artwork.Mark, error) {
		return b.images[layer].Marks, nil
	})
}

// imageTable has the area of each layer, as pieces that only paint. A row without geom stands for something whose
// shape is not known.
func imageTable() *definition { return artworkTable("boardql_image", piecesOfImage) }

func piecesOfImage(ctx context.Context, b *boardCache, layer string) ([]artwork.Mark, error) {
	if pieces, known := b.areas[layer]; known {
		return pieces, nil
	}
	image := b.images[layer]
	pieces := make([]artwork.Mark, 0, len(image.Marks))
	add := func(m artwork.Mark, shape geom.Shape) {
		m.Shape = shape
		m.Erases = false
		pieces = append(pieces, m)
	}
	err := geom.Run(ctx, func(work *geom.Work) error {
		for _, r := range artwork.Remains(work, image.Marks) {
			if !r.IsCut {
				add(*r.Mark, r.Left)
				continue
			}
			for part := range slices.Chunk(r.Left, 1) {
				add(*r.Mark, part)
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	for _, m := range slices.Concat(image.TextBoxes, image.Shapeless) {
		add(m, nil)
	}
	b.areas[layer] = pieces
	return pieces, nil
}

func artworkTable(name string, list func(context.Context, *boardCache, string) ([]artwork.Mark, error)) *definition {
	const layerShare = 20
	d := &definition{
		name: name,
		columns: []string{
			"layer TEXT", "net TEXT", "refdes TEXT", "pin TEXT", "kind TEXT", "erases BOOLEAN", "position INTEGER",
			"geom BLOB",
		},
		filters:       map[int]float64{layerColumn: layerShare},
		needsNoCopper: true,
	}
	d.rows = func(b *boardCache, q request) (boardRows, error) {
		isWanted := func(l *model.LayerRow) bool { return q.admits(layerColumn, l.Layer) }
		if err := b.draw(q, withBothSides(b.tables.designs[b.design].layers, isWanted)); err != nil {
			return nil, err
		}
		rows := &markRows{}
		for i, l := range b.tables.designs[b.design].layers {
			if !isWanted(&l) || slices.ContainsFunc(rows.rest, func(m layerMarks) bool { return m.name == l.Layer }) {
				continue
			}
			marks, err := list(q, b, l.Layer)
			if err != nil {
				return nil, err
			}
			rows.rest = append(rows.rest, layerMarks{l.Layer, int64(i), marks})
		}
		return rows, nil
	}
	return d
}

// withBothSides also wants the other masks, pastes or legends where one is wanted. A query nearly always goes on to
// them, and each reading goes through all the artwork.
func withBothSides(layers []model.LayerRow, isWanted func(*model.LayerRow) bool) func(*model.LayerRow) bool {
	var kinds []model.LayerKind
	for i := range layers {
		kind := layers[i].Kind
		if isWanted(&layers[i]) && (kind == model.MaskLayer || kind == model.PasteLayer || kind == model.LegendLayer) {
			kinds = append(kinds, kind)
		}
	}
	return func(l *model.LayerRow) bool { return isWanted(l) || slices.Contains(kinds, l.Kind) }
}

type layerMarks struct {
	name   string
	number int64
	marks  []artwork.Mark
}

// markRows implements boardRows.
type markRows struct {
	// rest starts with the current layer, and position counts from 1 on that.
	rest     []layerMarks
	position int
}

func (r *markRows) next() bool {
	for len(r.rest) > 0 && r.position == len(r.rest[0].marks) {
		r.rest = r.rest[1:]
		r.position = 0
	}
	r.position++
	return len(r.rest) > 0
}

func (r *markRows) number() int64 {
	const positionBits = 28
	return r.rest[0].number<<positionBits + int64(r.position)
}

func (r *markRows) value(column int) (sqlite.Value, error) {
	m := &r.rest[0].marks[r.position-1]
	switch column {
	case layerColumn:
		return text(r.rest[0].name), nil
	case netColumn:
		return text(m.Net), nil
	case refdesColumn:
		return text(m.Refdes), nil
	case pinColumn:
		return text(m.Pin), nil
	case kindColumn:
		return text(string(m.Kind)), nil
	case erasesColumn:
		return sqlite.Bool(m.Erases), nil
	case positionColumn:
		return sqlite.Int(int64(r.position)), nil
	}
	if m.Shape == nil {
		return sqlite.Value{}, nil
	}
	return sqlfunc.Encode(m.Shape)
}
