package diff

import (
	"context"
	"slices"

	"github.com/boardql/boardql/query/internal/artwork"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/output/render"
)

// Extent returns the box around a design's main board, or around its parts.
func (d *Design) Extent() geom.Box {
	b := d.view()
	box := b.outline.Bounds()
	for _, p := range b.parts {
		if p.at.Present && len(b.outline) == 0 {
			box = box.Join(geom.Box{Min: p.at.Value, Max: p.at.Value})
		}
	}
	return box.Join(b.openings().Bounds())
}

// Glimpse returns what a design has in a window, on a layer or on the copper of a side.
// It marks a part, if that is named.
func (d *Design) Glimpse(ctx context.Context, window geom.Box, layer, refdes string) (g render.Glimpse, err error) {
	b := d.view()
	g = render.Glimpse{Window: window, Outline: b.outline}
	at := slices.IndexFunc(b.layers, func(l *artLayer) bool { return l.name() == layer })
	if at < 0 {
		at = slices.IndexFunc(b.layers, func(l *artLayer) bool {
			return l.kind == copperKind && (string(l.row.Side) == layer || layer != string(model.Bottom))
		})
	}
	for _, h := range b.holes {
		if disc := geom.Disc(h.at, h.diameter); disc.Bounds().Meets(window) {
			g.Holes = append(g.Holes, disc...)
		}
	}
	for _, p := range b.parts {
		if p.at.Present && refdes != "" && shortName(p.refdes) == shortName(refdes) {
			g.Parts = append(g.Parts,
				render.Marker{At: p.at.Value, Rotation: p.rotation.Value, IsMirrored: p.side == model.Bottom})
		}
	}
	if at < 0 || b.layers[at].image == nil {
		return g, nil
	}
	err = geom.Run(ctx, func(work *geom.Work) error {
		isOutside := func(m artwork.Mark) bool { return !m.Shape.Bounds().Meets(window) }
		for _, r := range artwork.Remains(work, slices.DeleteFunc(slices.Clone(b.layers[at].image.Marks), isOutside)) {
			if box := r.Left.Bounds(); box.Join(window) != window && r.Left.Vertices() > maxLooseVertices {
				r.Left = work.Common(r.Left, geom.Region(geom.RectPath(window.Min, window.Max)))
			}
			g.Artwork = append(g.Artwork, r.Left...)
		}
		return nil
	})
	return g, err
}

// maxLooseVertices is the size above which a shape is cut to the window, to keep a picture small.
const maxLooseVertices = 200
