package kicadmap

import (
	"cmp"
	"strings"

	"github.com/boardql/boardql/bindings/kicad"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/geom/strokefont"
	"github.com/boardql/boardql/query/internal/model"
)

const textKind = "text"

// label is a text that is ready to be drawn.
type label struct {
	canvas
	*kicad.Text
	lines []string
	// place leads from the text's frame to the board's.
	place geom.Transform
	// backing is the area that the letters of a knockout are cut from, if the file gives it.
	backing geom.Shape
}

// textPlace turns a text by its angle after it has been mirrored.
func textPlace(at geom.Point, angle float64, isMirrored bool) geom.Transform {
	if isMirrored {
		angle = -angle
	}
	return geom.Place(at, angle, isMirrored)
}

// upright returns the angle or its opposite, whichever reads from the bottom or the right.
func upright(angle float64) float64 {
	const quarter, half, threeQuarters = 90, 180, 270
	if angle = geom.Degrees(angle); angle > quarter && angle <= threeQuarters {
		return angle - half
	}
	return angle
}

// shownText returns what a text says. KiCad has put that in the cache, if there is one.
func (m *mapper) shownText(o *owner, text *kicad.Text) string {
	if text.Cache != nil {
		return withoutMarkup(text.Cache.Text)
	}
	// Up to KiCad 6, a lone tilde stands for no text.
	if text.Text == "~" {
		return ""
	}
	return withoutMarkup(m.expand(o, text.Text))
}

func (m *mapper) mapText(o *owner, text *kicad.Text) {
	angle := text.At.Angle
	if o.footprint != nil && !text.MayBeUpsideDown {
		angle = upright(angle)
	}
	m.mapTextAt(o, text, textPlace(o.frame.Point(pointOf(text.At.Point)), angle, text.IsMirrored))
}

func (m *mapper) mapTextAt(o *owner, text *kicad.Text, place geom.Transform) {
	if text.IsHidden {
		return
	}
	content := m.shownText(o, text)
	if strings.TrimSpace(content) == "" {
		return
	}
	if c, exists := m.canvasOn(o, text.Layer, text.Line); exists {
		lines := strings.Split(strings.TrimSuffix(content, "\n"), "\n")
		m.drawLabel(&label{canvas: c, Text: text, lines: lines, place: place})
	}
}

func (m *mapper) mapTextBox(o *owner, box *kicad.TextBox) {
	border := ringOf(box.Corners)
	c, exists := m.canvasOn(o, box.Text.Layer, box.Line)
	if !exists || box.IsCovered || !enclosesArea(border) {
		return
	}
	border = o.frame.Path(border)
	if box.HasBorder && box.Stroke.Width > 0 {
		m.drawStroke(c, outlineKind, border, box.Stroke)
	}
	text := &box.Text
	turned := textPlace(geom.Point{}, text.At.Angle+o.frame.Rotation, text.IsMirrored)
	inner := withinMargins(turned.Inverse().Shape(geom.Region(border)).Bounds(), box)
	anchor := inner.Center().Add(geom.Point{
		X: float64(text.Horizontal) * inner.Size().X / 2,
		Y: -float64(text.Vertical) * inner.Size().Y / 2,
	})
	if content := m.shownText(o, text); strings.TrimSpace(content) != "" {
		m.drawLabel(&label{
			canvas:  c,
			Text:    text,
			lines:   wrapped(content, &text.Font, inner.Size().X),
			place:   geom.Move(turned.Point(anchor)).After(turned),
			backing: geom.Region(border),
		})
	}
}

// withinMargins returns the room for the text, given the bounds of its box in the text's frame.
func withinMargins(bounds geom.Box, box *kicad.TextBox) geom.Box {
	if !box.Margins.Present {
		const shareOfHeight = 0.75
		return bounds.Grown(-box.Stroke.Width/2 - shareOfHeight*box.Text.Font.Height)
	}
	left, top, right, bottom := box.Margins.Value[0], box.Margins.Value[1], box.Margins.Value[2], box.Margins.Value[3]
	return geom.Box{
		Min: bounds.Min.Add(geom.Point{X: left, Y: bottom}),
		Max: bounds.Max.Sub(geom.Point{X: right, Y: top}),
	}
}

func (m *mapper) drawLabel(l *label) {
	if l.Cache != nil && len(l.Cache.Glyphs) > 0 {
		m.drawOutlines(l)
		return
	}
	if l.Font.Height < nanometre || l.Font.Width < nanometre {
		return
	}
	if l.layer.isCopper() {
		m.design.NoteAbout(textOnCopper, fault.Quote(l.lines[0])+" on "+l.layer.Layer, l.line)
	}
	for _, line := range setLines(l.lines, l.Text) {
		if !m.afford(len(line.text), l.line) {
			return
		}
		place := l.place.After(geom.Move(line.box.Min))
		row := l.row(line.text, place.Offset)
		m.board.Add(&row)
		if l.layer.IsMade() && m.design.WantsArtwork() {
			m.drawStandIn(l, line, place)
		}
	}
}

func (l *label) row(text string, corner geom.Point) model.TextRow {
	row := model.TextRow{
		Layer:    l.layer.Layer,
		Text:     text,
		Height:   model.Some(l.Font.Height),
		Rotation: model.Some(l.place.Rotation),
		Mirror:   model.Some(l.place.Mirror),
	}
	row.SetAt(corner)
	return row
}

// drawStandIn draws a line in the stand-in font. place leads from its lower left corner to the board.
func (m *mapper) drawStandIn(l *label, line setLine, place geom.Transform) {
	size := line.box.Size()
	letters := strokefont.Stretch(line.text, size, penOf(&l.Font))
	if l.IsKnockout {
		letters = m.work.Without(backingOf(geom.Box{Max: size}.Join(letters.Bounds()), &l.Font), letters)
	}
	box := model.ShapeRow{Layer: l.layer.Layer, Refdes: l.refdes}
	box.Geom = place.Shape(geom.Region(geom.RectPath(geom.Point{}, size)))
	m.board.AddStandIn(box, place.Shape(letters))
}

// backingOf returns the rectangle that the letters of a knockout are cut from.
func backingOf(letters geom.Box, font *kicad.Font) geom.Shape {
	const heightsPerMargin = 9
	box := letters.Grown(max(penOf(font)/2, font.Height/heightsPerMargin))
	return geom.Region(geom.RectPath(box.Min, box.Max))
}

// drawOutlines draws a text exactly, from its cache.
func (m *mapper) drawOutlines(l *label) {
	var letters geom.Shape
	for _, glyph := range l.Cache.Glyphs {
		letters = append(letters, regionOf(glyph...)...)
	}
	if letters == nil {
		return
	}
	bounds := l.place.Inverse().Shape(letters).Bounds()
	row := l.row(strings.Join(l.lines, "\n"), l.place.Point(bounds.Min))
	row.HasArtwork = model.Some(true)
	m.board.Add(&row)
	if l.IsKnockout {
		backing := l.backing
		if backing == nil {
			backing = l.place.Shape(backingOf(bounds, &l.Font))
		}
		letters = m.work.Without(backing, letters)
	}
	for i := range letters {
		m.draw(l.canvas, textKind, letters[i:i+1], true)
	}
}

// mapBarcode gives a barcode no shape, since the file has only its text.
func (m *mapper) mapBarcode(o *owner, code *kicad.Barcode) {
	c, exists := m.canvasOn(o, code.Layer, code.Line)
	if !exists {
		return
	}
	m.addProperty("layer", c.layer.Layer, cmp.Or(code.Type, "barcode"), m.expand(o, code.Text))
	if c.layer.IsMade() {
		m.design.Note(undrawnBarcode, code.Line, c.layer.Layer)
		m.addUnread(c)
	}
}
