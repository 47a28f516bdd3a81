package copper

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"sync/atomic"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// Approach is a place where a piece is near to something else.
type Approach struct {
	Piece *Piece
	// Other is the piece that it is near to, or else Hole the hole.
	Other    *Piece
	Hole     *model.HoleRow
	Distance float64
	At       geom.Point
	// Extent is the length of the stretch within the distance. Only the searches for each place give it.
	Extent float64
}

// isLive reports whether a piece belongs to a net, or to a pin that is a net of its own.
func (p *Piece) isLive() bool { return p.Net != "" || p.Pin != "" }

func (p *Piece) isForeignTo(q *Piece) bool {
	return p.isLive() && q.isLive() && (p.Net != q.Net || p.Net == "") && (p.PinID != q.PinID || !p.IsPin())
}

// within measures two shapes, if they are at most a distance apart once that is rounded.
func within(a, b *geom.Prepared, limit float64) (distance float64, at geom.Point, near bool) {
	distance, at = a.Closest(b, limit+1e-6)
	return distance, at, geom.Round(distance) <= limit
}

// maxApproaches limits what one search of a board may find, since that grows with the square of the distance.
const maxApproaches = 1_000_000

// approachCount counts what a search has found on all layers, and ends the search at the limit.
type approachCount struct {
	ctx   context.Context
	found atomic.Int64
}

func (c *approachCount) isOver() bool { return c.found.Load() > maxApproaches || c.ctx.Err() != nil }

// result passes on what the search gave, unless it was ended early.
func (c *approachCount) result(found []Approach, err error) ([]Approach, error) {
	if c.found.Load() > maxApproaches {
		return nil, fmt.Errorf("more than the limit of %d pairs are within that distance on one board; "+
			"give a smaller distance, in millimetres", maxApproaches)
	}
	return found, cmp.Or(err, context.Cause(c.ctx))
}

// Neighbours returns each two pieces of different nets on one layer that are at most a distance apart.
func (b *Layout) Neighbours(ctx context.Context, limit float64) ([]Approach, error) {
	count := &approachCount{ctx: ctx}
	return count.result(fromLayers(ctx, b, func(l *Layer) (found []Approach) {
		l.Index.Pairs(limit+1e-6, func(i, j int) {
			p, q := l.Pieces[i], l.Pieces[j]
			if !p.isForeignTo(q) || p.isEnvelope || q.isEnvelope || count.isOver() {
				return
			}
			l.work.Step()
			if p.ID > q.ID {
				p, q = q, p
			}
			if distance, at, near := within(p.Prepared(), q.Prepared(), limit); near {
				found = append(found, Approach{Piece: p, Other: q, Distance: distance, At: at})
				count.found.Add(1)
			}
		})
		slices.SortFunc(found, func(a, b Approach) int {
			return cmp.Or(byID(a.Piece, b.Piece), byID(a.Other, b.Other))
		})
		return found
	}))
}

// NearHoles returns the copper that is at most a distance from the wall of a hole, and is not meant to meet it.
func (b *Layout) NearHoles(ctx context.Context, limit float64) ([]Approach, error) {
	if err := b.Connect(ctx); err != nil {
		return nil, err
	}
	count := &approachCount{ctx: ctx}
	return count.result(fromLayers(ctx, b, func(l *Layer) (found []Approach) {
		look := func(hole *model.HoleRow, wall *geom.Prepared, matters func(*Piece) bool) {
			l.Index.Search(wall.Box.Grown(limit+1e-6), func(i int) {
				p := l.Pieces[i]
				if !p.isLive() || p.isHairline() || p.isEnvelope || !matters(p) || count.isOver() {
					return
				}
				l.work.Step()
				if distance, at, near := within(wall, p.Prepared(), limit); near {
					found = append(found, Approach{Piece: p, Hole: hole, Distance: distance, At: at})
					count.found.Add(1)
				}
			})
		}
		for _, hole := range b.barrels {
			if hole.top <= l.position && l.position <= hole.bottom {
				look(hole.hole, hole.Prepared(), func(p *Piece) bool { return b.isForeignToBarrel(p, hole) })
			}
		}
		for _, c := range b.cutters {
			if c.top <= l.position && l.position <= c.bottom {
				look(c.hole, c.prepared, c.endangers)
			}
		}
		return found
	}))
}

func (b *Layout) isForeignToBarrel(p, hole *Piece) bool {
	if p.Net != "" && hole.Net != "" {
		return p.Net != hole.Net
	}
	return b.Island(p) != b.Island(hole)
}

// endangers reports whether a piece should keep clear of a cutter. The hole's own pad, and its net, need not.
func (c *cutter) endangers(p *Piece) bool {
	const concentric = 0.05
	isOwnPad := p.isLand() && p.center.Distance(c.prepared.Box.Center()) <= concentric
	return !isOwnPad && (p.Net == "" || p.Net != c.hole.Net)
}

// Rings returns the annular ring of each plated hole that has a pad and a sure size. On each layer it is that of
// the best pad, and the hole's own is that of its worst layer.
func (b *Layout) Rings(ctx context.Context) (rings []Approach, err error) {
	onLayers := make([][]Approach, len(b.Layers))
	err = b.eachLayer(ctx, func(l *Layer) {
		onLayers[l.position] = make([]Approach, len(b.barrels))
		for i, hole := range b.barrels {
			if hole.top <= l.position && l.position <= hole.bottom && hole.hole.Plated.Value && hole.hole.Doubt == "" {
				onLayers[l.position][i] = l.bestRing(hole)
			}
		}
	})
	if err != nil {
		return nil, err
	}
	for i := range b.barrels {
		var worst Approach
		for _, onLayer := range onLayers {
			if ring := onLayer[i]; ring.Piece != nil && (worst.Piece == nil || ring.Distance < worst.Distance) {
				worst = ring
			}
		}
		if worst.Piece != nil {
			rings = append(rings, worst)
		}
	}
	return rings, nil
}

func (l *Layer) bestRing(hole *Piece) (best Approach) {
	l.Index.Search(hole.box, func(i int) {
		p := l.Pieces[i]
		if !p.isLand() {
			return
		}
		ring, touches := ringOf(p, hole)
		if touches && (best.Piece == nil || ring > best.Distance || ring == best.Distance && p.ID < best.Piece.ID) {
			best = Approach{Piece: p, Hole: hole.hole, Distance: ring, At: hole.hole.At()}
		}
	})
	return best
}

// ringOf measures from a hole to the edge of a pad that it touches. A hole that breaks out measures 0.
func ringOf(land, hole *Piece) (ring float64, touches bool) {
	if len(land.Shape) == 1 && land.Shape[0].IsDisc() && len(hole.Shape) == 1 && hole.Shape[0].IsDisc() {
		apart := land.center.Distance(hole.center)
		outer, inner := land.Shape[0].Width/2, hole.Shape[0].Width/2
		return geom.Round(max(0, outer-inner-apart)), geom.Round(apart) <= outer+inner
	}
	if !land.Prepared().Within(hole.Prepared(), 0) {
		return 0, false
	}
	edge, err := land.Shape.Boundary()
	if err != nil || !land.covers(hole.Shape[0].Paths[0][0].Point) {
		return 0, true
	}
	ring, _ = hole.Prepared().Closest(geom.Prepare(edge), math.Inf(1))
	return geom.Round(ring), true
}
