package render

import (
	"fmt"
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// Focus is a place to show from close by.
type Focus struct {
	At geom.Point
	// On is a layer's name, or else a side, whose components are then shown.
	On string
	// Across is the size of what is to be seen, if that is known.
	Across float64
}

// The widths of a close-up, in millimetres.
const (
	artworkSpan   = 6
	componentSpan = 24
)

// aim chooses what to draw for a close-up, and returns its width. A coating is shown over the copper of its side.
func (c *composer) aim(focus *Focus) (span float64) {
	at := slices.IndexFunc(c.layers, func(l model.LayerRow) bool { return l.Layer == focus.On })
	if at < 0 {
		c.view.Bottom = focus.On == string(model.Bottom)
		c.scene.mirrored = c.view.Bottom
		return componentSpan
	}
	c.view.Layers = []string{focus.On}
	for _, l := range c.layers {
		if l.IsCopper.Value && !c.layers[at].IsCopper.Value && l.Side == c.layers[at].Side {
			c.view.Layers = append(c.view.Layers, l.Layer)
		}
	}
	return max(artworkSpan, 2*focus.Across)
}

// closeIn drops all that is far from a place, and rings it.
func (s *Scene) closeIn(focus *Focus, span float64) {
	const ringRadius, ringWidth = 1.0 / 12, 1.0 / 120
	s.Title += fmt.Sprintf(", %s at %g %g", focus.On, focus.At.X, focus.At.Y)
	s.box = geom.Box{Min: focus.At, Max: focus.At}.Grown(span / 2)
	for _, sheet := range s.sheets {
		for i := range sheet.marks {
			sheet.marks[i].shape = within(sheet.marks[i].shape, s.box)
		}
		sheet.marks = slices.DeleteFunc(sheet.marks, func(m mark) bool { return m.shape == nil })
		sheet.labels = slices.DeleteFunc(sheet.labels, func(l label) bool {
			return l.place.Offset.Distance(focus.At) > span
		})
	}
	s.sheet("highlight", ink).paint(geom.Stroke(geom.CirclePath(focus.At, span*ringRadius), span*ringWidth))
}

// within returns a shape less its parts and holes that lie outside a window.
func within(shape geom.Shape, window geom.Box) (kept geom.Shape) {
	for i, part := range shape {
		if !shape[i : i+1].Bounds().Meets(window) {
			continue
		}
		if part.Filled {
			part.Paths = slices.DeleteFunc(slices.Clone(part.Paths), func(ring geom.Path) bool {
				return !geom.Stroke(ring, 0).Bounds().Meets(window)
			})
		}
		kept = append(kept, part)
	}
	return kept
}
