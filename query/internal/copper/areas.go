package copper

import (
	"context"

	"github.com/boardql/boardql/query/internal/geom"
)

// Area is how much copper a layer has.
type Area struct {
	Layer string
	// Area is of what lies within the outline, if there is one. Holes are not subtracted.
	Area float64
	// SpokelessReliefs counts the thermal reliefs that are taken as solid copper.
	SpokelessReliefs int
}

// Areas measures each layer.
func (b *Layout) Areas(ctx context.Context) ([]Area, error) {
	outline := geom.Prepare(b.row.Geom)
	return fromLayers(ctx, b, func(l *Layer) []Area {
		area := Area{Layer: l.Name, SpokelessReliefs: l.SpokelessReliefs()}
		var rest geom.Shape
		for i, isAlone := range l.lonePieces(outline) {
			if s := l.Pieces[i].Shape; isAlone {
				area.Area += l.work.Area(s)
			} else {
				rest = append(rest, s...)
			}
		}
		if len(b.row.Geom) > 0 {
			area.Area += l.work.Common(rest, b.row.Geom).FilledArea()
		} else {
			area.Area += l.work.Merged(rest).FilledArea()
		}
		return []Area{area}
	})
}

// lonePieces marks those whose areas need no overlay: discs and pieces of the plane that lie within the outline, and
// touch nothing else.
func (l *Layer) lonePieces(outline *geom.Prepared) []bool {
	isAlone := make([]bool, len(l.Pieces))
	for i, p := range l.Pieces {
		l.work.Step()
		if p.isPlane {
			isAlone[i] = p.isOverlaid
		} else if len(p.Shape) == 1 && p.Shape[0].IsDisc() {
			isAlone[i] = len(outline.Shape) == 0 || !outline.MayReach(p.box) && outline.Encloses(p.center)
		}
	}
	l.Index.Pairs(0, func(i, j int) {
		l.work.Step()
		p, q := l.Pieces[i], l.Pieces[j]
		if (isAlone[i] || isAlone[j]) && (!p.isPlane || !q.isPlane) && l.work.Within(p.Prepared(), q.Prepared(), 0) {
			isAlone[i] = false
			isAlone[j] = false
		}
	})
	return isAlone
}
