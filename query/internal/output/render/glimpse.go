package render

import "github.com/boardql/boardql/query/internal/geom"

// Glimpse is what one description of a board has in a window.
type Glimpse struct {
	Window                  geom.Box
	Outline, Artwork, Holes geom.Shape
	Parts                   []Marker
	// Extra is what only this description has, and Ringed the places to look at.
	Extra  geom.Shape
	Ringed []geom.Point
}

// Marker is the place of a part, and the direction of its X axis.
type Marker struct {
	At         geom.Point
	Rotation   float64
	IsMirrored bool
}

// Scene draws a glimpse, in the colours of Changes.
func (g Glimpse) Scene(title string) *Scene {
	const penShare, ringShare = 1.0 / 150, 1.0 / 10
	s := &Scene{Title: title, box: g.Window}
	span := max(g.Window.Size().X, g.Window.Size().Y)
	board := g.Outline
	if len(board) == 0 {
		board = geom.Region(geom.RectPath(g.Window.Min, g.Window.Max))
	}
	s.sheet("board", dark).paint(board)
	s.sheet("artwork", keptCopper).paint(g.Artwork)
	s.sheet("extra", addedCopper).paint(g.Extra)
	s.sheet("holes", openHole).paint(g.Holes)
	marks := s.sheet("marks", removedCopper)
	for _, at := range g.Ringed {
		marks.paint(geom.Stroke(geom.CirclePath(at, span*ringShare), span*penShare))
	}
	parts := s.sheet("parts", addedCopper)
	for _, m := range g.Parts {
		place := geom.Place(m.At, m.Rotation, m.IsMirrored)
		parts.paint(geom.Disc(m.At, 4*span*penShare))
		parts.paint(place.Shape(geom.Stroke(geom.PathOf(geom.Point{}, geom.Point{X: span * ringShare}), span*penShare)))
	}
	return s
}
