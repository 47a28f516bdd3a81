package copper

import (
	"context"
	"slices"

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
	return fromLayers(ctx, b, func(l *Layer) []Area {
		area := Area{Layer: l.Name, SpokelessReliefs: l.SpokelessReliefs()}
		all := slices.Concat(l.Shapes(geom.Point{})...)
		if len(b.row.Geom) > 0 {
			area.Area = l.work.Common(all, b.row.Geom).FilledArea()
		} else {
			area.Area = l.work.Merged(all).FilledArea()
		}
		return []Area{area}
	})
}
