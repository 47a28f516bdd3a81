package copper

import (
	"context"

	"github.com/boardql/boardql/query/internal/geom"
)

// EdgeApproach is a piece that is near to the board's edge, or else lies wholly off the board.
type EdgeApproach struct {
	Approach
	OffBoard bool
}

// NearEdges returns the pieces that are at most a distance from an edge of the board, and those that are off it.
func (b *Board) NearEdges(ctx context.Context, limit float64) ([]EdgeApproach, error) {
	boundary, err := b.row.Geom.Boundary()
	if err != nil || len(boundary) == 0 {
		return nil, err
	}
	board, edges := geom.Prepare(b.row.Geom), geom.Prepare(boundary)
	return fromLayers(ctx, b, func(l *Layer) (found []EdgeApproach) {
		for _, p := range l.Pieces {
			if edges.MayReach(p.box.Grown(limit + contactGap)) {
				if distance, at, near := within(edges, p.Prepared(), limit); near {
					found = append(found, EdgeApproach{Approach: Approach{Piece: p, Distance: distance, At: at}})
					continue
				}
			}
			// It is clear of every edge, so any one of its points tells which side it is on.
			if !board.Encloses(p.Shape[0].Paths[0][0].Point) {
				found = append(found, EdgeApproach{Approach{Piece: p, At: p.center}, true})
			}
		}
		return found
	})
}
