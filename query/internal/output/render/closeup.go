package render

import (
	"context"
	"fmt"
	"image/color"
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// Focus is a finding to show from close by.
type Focus struct {
	// On is a layer's name, or else a side, whose components are then shown.
	On       string
	Evidence *Evidence
	// Label is the measurement, with its unit and its limit.
	Label string
}

var (
	involved  = color.NRGBA{0x41, 0xf0, 0xff, 0xff}
	offending = color.NRGBA{0xff, 0x2f, 0xb4, 0xff}
	boundary  = color.NRGBA{0xff, 0x8a, 0x1f, 0xff}
)

// Swatch is a colour and what it stands for.
type Swatch struct{ Color, Meaning string }

func hex(c color.NRGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

// CloseUpKey lists the colours of a close-up.
func CloseUpKey() []Swatch {
	return []Swatch{
		{hex(offending), "Fault"}, {hex(involved), "Objects involved"}, {hex(boundary), "Board edge or keep-out"},
		{hex(laminate), "Solder mask on laminate"}, {hex(covered), "Covered copper"}, {hex(bare), "Bare copper"},
		{hex(opening), "Mask opening"}, {hex(ink), "Legend"}, {hex(drilled), "Plated hole"}, {hex(body), "Part"},
	}
}

// aim chooses what to draw for a close-up: the finished side that its layer is on, or else that layer alone.
func (c *composer) aim(focus *Focus) {
	side := model.Side(focus.On)
	at := slices.IndexFunc(c.layers, func(l model.LayerRow) bool { return l.Layer == focus.On })
	c.showsParts = at < 0
	if at >= 0 {
		layer := c.layers[at]
		side = layer.Side
		isFinish := layer.IsCopper.Value || layer.Kind == model.MaskLayer || layer.Kind == model.LegendLayer
		if !isFinish || side != model.Top && side != model.Bottom {
			c.view.Layers = []string{focus.On}
			c.scene.sheet("board", laminate)
			c.scene.sheet("layer "+focus.On, covered)
		}
	}
	c.view.Bottom = side == model.Bottom
	c.scene.mirrored = c.view.Bottom
}

// closeIn drops all that is outside a finding's window, and marks its evidence.
func (s *Scene) closeIn(ctx context.Context, focus *Focus) error {
	e := focus.Evidence
	s.box = e.Window
	center := s.box.Center()
	s.Title += fmt.Sprintf(", %s at %.3f %.3f, %.3f mm across", focus.On, center.X, center.Y, s.span())
	for _, sheet := range s.sheets {
		for i := range sheet.marks {
			sheet.marks[i].shape = within(sheet.marks[i].shape, s.box)
		}
		sheet.marks = slices.DeleteFunc(sheet.marks, func(m mark) bool { return m.shape == nil })
		sheet.labels = slices.DeleteFunc(sheet.labels, func(l label) bool {
			// The objects' names are written over the picture.
			isNamed := slices.ContainsFunc(e.Names, func(n Name) bool { return l.centered && n.Text == l.text })
			return isNamed || l.place.Offset.Distance(center) > s.span()+l.height*float64(len(l.text))
		})
	}
	return geom.Run(ctx, func(work *geom.Work) error {
		s.markEvidence(work, e)
		return nil
	})
}

func (s *Scene) markEvidence(work *geom.Work, e *Evidence) {
	const lineShare, ringShare, tintAlpha = 1.0 / 150, 1.0 / 12, 0x48
	outline := func(onto *sheet, lines geom.Shape) {
		for _, part := range within(lines, s.box) {
			for _, path := range part.Paths {
				onto.paint(geom.Stroke(path, s.span()*lineShare))
			}
		}
	}
	tinted := func(name string, paint color.NRGBA, shapes []geom.Shape) {
		tint := s.sheet(name, color.NRGBA{paint.R, paint.G, paint.B, tintAlpha})
		for _, shape := range shapes {
			shape = within(shape, s.box)
			tint.paint(shape)
			outline(s.sheet(name+" edges", paint), work.Boundary(shape))
		}
	}
	tinted("zones", boundary, e.withRole(Zone))
	outline(s.sheet("edges", boundary), slices.Concat(e.withRole(Edge)...))
	tinted("objects", involved, e.withRole(Object))
	faults := s.sheet("faults", offending)
	for _, shape := range e.withRole(Fault) {
		faults.paint(shape)
	}
	// A fault without an area or a distance is ringed.
	if faults.marks == nil && e.Dimension == nil {
		outline(faults, geom.Stroke(geom.CirclePath(e.Target, s.span()*ringShare), 0))
	}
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
