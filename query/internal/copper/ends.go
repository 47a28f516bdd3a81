package copper

import (
	"context"

	"github.com/boardql/boardql/query/internal/geom"
)

// End is an end of a track that touches nothing.
type End struct {
	Piece *Piece
	At    geom.Point
	// Length is that of the track's last segment.
	Length float64
}

// line returns a track's centre line.
func (p *Piece) line() geom.Line {
	row := p.track
	return geom.CenterLine(row.Geom, geom.Point{X: row.X1.Value, Y: row.Y1.Value},
		geom.Point{X: row.X2.Value, Y: row.Y2.Value})
}

// LooseEnds returns the ends of the tracks of nets that lead nowhere.
func (b *Layout) LooseEnds(ctx context.Context) ([]End, error) {
	return fromLayers(ctx, b, func(l *Layer) (loose []End) {
		for _, p := range l.Pieces {
			if p.track == nil || p.Net == "" {
				continue
			}
			ends := p.line().Ends()
			for i, end := range ends {
				if ends[0] != ends[1] && b.isLoose(p, end, ends[1-i]) {
					loose = append(loose, End{p, end, p.line().Length()})
				}
			}
		}
		return loose
	})
}

// isLoose reports whether one end of a track touches nothing, but for the track that it comes from at its other end.
func (b *Layout) isLoose(p *Piece, end, start geom.Point) bool {
	const sameJoint = 0.002
	tip := &Piece{Kind: track, Shape: geom.Disc(end, p.track.Width.Value), top: p.top, bottom: p.top}
	tip.box = tip.Prepared().Box
	behind := 0
	for _, other := range b.touching(tip) {
		if other == p {
			continue
		}
		if other.track == nil || end.Distance(start) <= sameJoint {
			return false
		}
		line := other.line()
		if line.At(line.Locate(end)).Distance(start) > sameJoint {
			return false
		}
		behind++
	}
	// A tip that reaches back to a fork is a bump on a track, not a stub.
	return behind <= 1
}
