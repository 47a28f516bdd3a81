package copper

import (
	"context"
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
)

// EdgeApproach is a piece that is near to its layer's edge, or else lies wholly off the layer.
type EdgeApproach struct {
	Approach
	OffBoard bool

	// edges are those that it was measured to.
	edges *geom.Prepared
}

// EdgePlaces returns each approach, and then its like at each other place where the piece is within a distance.
func EdgePlaces(ctx context.Context, near []EdgeApproach, limit float64) (all []EdgeApproach, err error) {
	for _, a := range near {
		if a.OffBoard {
			all = append(all, a)
			continue
		}
		places, err := a.atEachPlace(ctx, a.edges, limit)
		if err != nil {
			return nil, err
		}
		for _, place := range places {
			all = append(all, EdgeApproach{Approach: place})
		}
	}
	return all, nil
}

// NearEdges returns the pieces that are at most a distance from an edge of their layer, and those that are off it.
// Each of platings marks a stretch of the edge that is plated, which does not count for the copper that it joins.
func (b *Layout) NearEdges(ctx context.Context, limit float64, platings []geom.Shape) ([]EdgeApproach, error) {
	var rims []rim
	err := geom.Run(ctx, func(work *geom.Work) (err error) {
		rims, err = b.rims(work, limit, platings)
		return err
	})
	if err != nil {
		return nil, err
	}
	plated := b.platedCopper(platings)
	return fromLayers(ctx, b, func(l *Layer) (found []EdgeApproach) {
		rim := rims[l.position]
		if len(rim.whole) == 0 {
			return nil
		}
		area := geom.Prepare(l.image.Extent)
		whole := geom.Prepare(rim.whole)
		bare := whole
		if len(platings) > 0 {
			bare = geom.Prepare(rim.bare)
		}
		for _, p := range l.Pieces {
			edges := whole
			near, isNear := approach(whole, p, limit)
			if isNear && (plated.pieces[p] || plated.nets[p.Net]) {
				edges = bare
				if near, isNear = approach(bare, p, limit); !isNear {
					continue
				}
			}
			if isNear {
				found = append(found, EdgeApproach{Approach: near, edges: edges})
			} else if !area.Encloses(p.Shape[0].Paths[0][0].Point) {
				// It is clear of every edge, so any one of its points tells which side it is on.
				found = append(found, EdgeApproach{Approach: Approach{Piece: p, At: p.center}, OffBoard: true})
			}
		}
		return found
	})
}

func approach(edges *geom.Prepared, p *Piece, limit float64) (Approach, bool) {
	if len(edges.Shape) == 0 || !edges.MayReach(p.box.Grown(limit+contactGap)) {
		return Approach{}, false
	}
	distance, at, near := within(edges, p.Prepared(), limit)
	return Approach{Piece: p, Distance: distance, At: at}, near
}

// rim is the edges of a layer, and those of them that are not plated.
type rim struct{ whole, bare geom.Shape }

// rims returns the rim of each layer. Its bare part starts the limit away from a plating, since copper that ends where
// the plating does is not near a bare edge.
func (b *Layout) rims(work *geom.Work, limit float64, platings []geom.Shape) ([]rim, error) {
	const slack = 0.005 // for the chords of the buffer
	var covered geom.Shape
	for _, plating := range platings {
		around, err := b.areaOf(plating).Buffer(limit + slack)
		if err != nil {
			return nil, err
		}
		covered = append(covered, around...)
	}
	rims := make([]rim, len(b.Layers))
	for i, l := range b.Layers {
		whole, err := l.image.Extent.Boundary()
		bare := whole
		if err == nil && len(whole) > 0 && len(covered) > 0 {
			bare, err = work.Difference(whole, covered)
		}
		if err != nil {
			return nil, err
		}
		rims[i] = rim{whole, bare}
	}
	return rims, nil
}

// areaOf fills an outline that is drawn around a plated stretch. One that runs around the board is the stretch itself.
func (b *Layout) areaOf(plating geom.Shape) geom.Shape {
	area := slices.Clone(plating)
	for _, part := range plating {
		path := part.Paths[0]
		if part.Filled || len(path) < 2 || path[0].Distance(path[len(path)-1].Point) > contactGap {
			continue
		}
		if inside := geom.Region(path); inside.FilledArea() < b.row.Geom.FilledArea()/2 {
			area = append(area, inside...)
		}
	}
	return area
}

// platedCopper is the pieces that run up to a plated edge, and their nets.
type platedCopper struct {
	pieces map[*Piece]bool
	nets   map[string]bool
}

func (b *Layout) platedCopper(platings []geom.Shape) platedCopper {
	plated := platedCopper{pieces: map[*Piece]bool{}, nets: map[string]bool{}}
	for _, plating := range platings {
		area := geom.Prepare(b.areaOf(plating))
		var joined []*Piece
		for _, l := range b.Layers {
			l.Index.Search(area.Box.Grown(contactGap), func(i int) {
				if p := l.Pieces[i]; area.Within(p.Prepared(), contactGap) {
					joined = append(joined, p)
				}
			})
		}
		// A plating would short the nets that it joins, so it excuses none of them.
		if hasTwoNets(joined) {
			continue
		}
		for _, p := range joined {
			plated.pieces[p] = true
			plated.nets[p.Net] = p.Net != ""
		}
	}
	return plated
}
