package computed

import (
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/sql/sqlfunc"
	"github.com/boardql/boardql/query/internal/surface"
)

func aperturesTable() *definition {
	d := definition{
		name: "stencil_apertures",
		doc: "each opening of the stencil, with pieces of paste that touch merged. " +
			"width and length are those of the narrowest rectangle around it.",
		columns:       []string{"side TEXT", "width REAL", "length REAL", "area REAL", "perimeter REAL", "geom BLOB"},
		needsNoCopper: true,
	}
	return listed(d, func(b *boardCache, q request) (rows []row, _ error) {
		if err := b.draw(q, func(l *model.LayerRow) bool { return l.Kind == model.PasteLayer }); err != nil {
			return nil, err
		}
		for _, side := range []model.Side{model.Top, model.Bottom} {
			apertures, err := b.apertures(q, side)
			if err != nil {
				return nil, err
			}
			for _, a := range apertures {
				shape, err := sqlfunc.Encode(a.Shape)
				if err != nil {
					return nil, err
				}
				rows = append(rows, row{
					text(string(side)), measure(a.Width), measure(a.Length), measure(a.Area), measure(a.Perimeter),
					shape,
				})
			}
		}
		return rows, nil
	})
}

func (b *boardCache) apertures(q request, side model.Side) (apertures []surface.Aperture, _ error) {
	var image []geom.Shape
	for _, layer := range b.tables.designs[b.design].layers {
		if layer.Kind != model.PasteLayer || layer.Side != side {
			continue
		}
		pieces, err := piecesOfImage(q, b, layer.Layer)
		if err != nil {
			return nil, err
		}
		for _, piece := range pieces {
			image = append(image, piece.Shape)
		}
	}
	err := geom.Run(q, func(work *geom.Work) (err error) {
		apertures, err = surface.Apertures(work, image)
		return err
	})
	return apertures, err
}
