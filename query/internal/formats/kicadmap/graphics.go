package kicadmap

import (
	"slices"

	"github.com/boardql/boardql/bindings/kicad"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// The kinds of shape.
const (
	contourKind = "contour"
	lineKind    = "line"
	outlineKind = "outline"
)

var strokeKinds = map[kicad.GraphicKind]string{
	kicad.LineGraphic: lineKind, kicad.ArcGraphic: "arc", kicad.CurveGraphic: "polyline",
	kicad.RectGraphic: outlineKind, kicad.CircleGraphic: outlineKind, kicad.PolygonGraphic: outlineKind,
}

// canvas is where a piece of artwork goes.
type canvas struct {
	*owner
	layer *layer
	net   string
	line  int
}

// isPrivate reports whether a footprint shows a layer only in the footprint editor.
func (o *owner) isPrivate(name string) bool {
	return o.footprint != nil && slices.Contains(o.footprint.PrivateLayers, name)
}

// canvasOn reports false if there is nothing to draw on.
func (m *mapper) canvasOn(o *owner, name string, line int) (canvas, bool) {
	if o.isPrivate(name) {
		return canvas{}, false
	}
	l := m.layers.require(name, line)
	return canvas{owner: o, layer: l, line: line}, l != nil
}

// draw adds a shape that is in the board's frame.
func (m *mapper) draw(c canvas, kind string, shape geom.Shape, isFilled bool) {
	if len(shape) == 0 || !m.afford(1, c.line) {
		return
	}
	row := model.ShapeRow{
		Layer: c.layer.Layer, Net: c.net, Refdes: c.refdes, Kind: kind, Polarity: model.Positive, Geom: shape,
	}
	m.board.AddShape(&row, isFilled)
	// Up to KiCad 6, a drawn opening is plotted as it is.
	if m.doc.version > kicad.KiCad6 {
		m.noteOpening(c.layer, shape)
	}
}

func (m *mapper) mapGraphic(o *owner, g *kicad.Graphic) {
	path := pathOf(g)
	if len(g.Layers) == 0 {
		m.layers.require("", g.Line)
	}
	if path == nil || len(g.Layers) == 0 || o.isPrivate(g.Layers[0]) {
		return
	}
	layers := m.layers.resolve(g.Layers, g.Line)
	for _, l := range layers {
		c := canvas{owner: o, layer: l, line: g.Line}
		stroke := g.Stroke
		// KiCad gives a line of no width its default one.
		if stroke.Width == 0 && !isSolid(g, path) {
			const defaultWidth = 0.1
			stroke.Width = defaultWidth
		}
		switch {
		case l.isCopper():
			c.net = m.netOf(g.Net, g.Line)
		case l.Kind == model.MaskLayer && len(layers) > 1:
			stroke.Width += 2 * g.MaskMargin.Or(m.doc.setup.Margins.Mask).Value
		case l.Kind == model.OutlineLayer:
			m.addEdge(o.frame.Path(path), g.Line)
		}
		m.drawGraphic(c, g, path, stroke)
	}
}

// drawGraphic draws a graphic, given its path in its owner's frame. A mask's margin may make the width negative.
func (m *mapper) drawGraphic(c canvas, g *kicad.Graphic, path geom.Path, stroke kicad.Stroke) {
	if isSolid(g, path) {
		m.drawSolid(c, g, path, stroke)
		return
	}
	if stroke.Width <= 0 {
		return
	}
	path = c.frame.Path(path)
	if isClosed(g) && enclosesArea(path) && g.Fill != kicad.NoFill {
		m.drawHatch(c, g.Fill, geom.Region(path), stroke.Width)
	}
	m.noteBridge(c, geom.Stroke(path, stroke.Width))
	if c.net != "" && !isClosed(g) && stroke.Style == "" {
		m.addTracks(c, path, stroke.Width)
		return
	}
	m.drawStroke(c, strokeKinds[g.Kind], path, stroke)
}

func (m *mapper) drawSolid(c canvas, g *kicad.Graphic, path geom.Path, stroke kicad.Stroke) {
	width := stroke.Width
	if stroke.Style != "" {
		width = 0
	}
	solid := solidOf(g, path, max(0, width))
	if width < 0 {
		solid = m.work.Buffer(solid, width/2)
	}
	solid = c.frame.Shape(solid)
	m.noteBridge(c, solid)
	// The parts are rows of their own, since it takes long to unite a large polygon with its edge.
	for i, part := range solid {
		if part.Filled || part.IsDisc() {
			m.draw(c, contourKind, solid[i:i+1], true)
		} else {
			m.draw(c, outlineKind, solid[i:i+1], false)
		}
	}
	if stroke.Style != "" && stroke.Width > 0 {
		m.drawStroke(c, outlineKind, c.frame.Path(path), stroke)
	}
}

// noteBridge keeps a footprint's copper that has no net, which may join its pads.
func (m *mapper) noteBridge(c canvas, shape geom.Shape) {
	if c.layer.isCopper() && c.net == "" {
		c.ties.AddCopper(c.refdes, c.layer.Layer, shape)
	}
}

// maxMarks limits the dashes of one line, and the lines of one hatch.
const maxMarks = 10_000

// drawStroke draws a path that is in the board's frame.
func (m *mapper) drawStroke(c canvas, kind string, path geom.Path, stroke kicad.Stroke) {
	if stroke.Style == "" || c.layer.Kind == model.OutlineLayer {
		m.draw(c, kind, geom.Stroke(path, stroke.Width), false)
		return
	}
	m.noteInexact(c, "broken line")
	marks := []geom.Path{path}
	if length := path.Length(); length > 0 && length < maxMarks*stroke.Width {
		marks = path.Dashed(m.dashesOf(stroke))
	}
	for _, mark := range marks {
		m.draw(c, kind, geom.Stroke(mark, stroke.Width), false)
	}
}

// noteInexact warns of a pattern on a layer where its exact place matters.
func (m *mapper) noteInexact(c canvas, pattern string) {
	if c.layer.IsMade() && c.layer.Kind != model.LegendLayer {
		m.design.Note(inexactPattern, c.line, pattern, c.layer.Layer)
	}
}

// dashesOf returns the pattern of a broken line. Its lengths leave room for the round ends of the marks.
func (m *mapper) dashesOf(stroke kicad.Stroke) []geom.Dash {
	const usualDash, usualGap, dotLength = 12, 3, 0.2
	setup := &m.doc.setup
	gap := (numberOf(setup.GapRatio).Else(usualGap) + 1) * stroke.Width
	dash := geom.Dash{Mark: max(numberOf(setup.DashRatio).Else(usualDash)-1, 1) * stroke.Width, Space: gap}
	dot := geom.Dash{Mark: dotLength * stroke.Width, Space: gap}
	switch stroke.Style {
	case kicad.DotStyle:
		return []geom.Dash{dot}
	case kicad.DashDotStyle:
		return []geom.Dash{dash, dot}
	case kicad.DashDotDotStyle:
		return []geom.Dash{dash, dot, dot}
	default:
		return []geom.Dash{dash}
	}
}

func (m *mapper) drawHatch(c canvas, fill kicad.Fill, area geom.Shape, width float64) {
	const pitchInWidths, rising, falling = 10, 45, 135
	m.noteInexact(c, "hatched fill")
	ruling := geom.Ruling{Width: width, Pitch: pitchInWidths * width, Degrees: rising}
	reverse := geom.Ruling{Width: width, Pitch: ruling.Pitch, Degrees: falling}
	rulings := []geom.Ruling{ruling, reverse}
	switch fill {
	case kicad.HatchFill:
		rulings = rulings[:1]
	case kicad.ReverseHatchFill:
		rulings = rulings[1:]
	default:
	}
	// The lines of a cross hatch meet each other.
	const maxLines = 200
	if lines := max(ruling.Lines(area), reverse.Lines(area)); lines > maxLines || !m.afford(int(lines*lines), c.line) {
		return
	}
	if hatch, err := geom.Hatch(area, rulings); err == nil {
		m.draw(c, contourKind, hatch, true)
	}
}

func (m *mapper) addTracks(c canvas, path geom.Path, width float64) {
	if m.afford(len(path)-1, c.line) {
		like := model.TrackRow{Layer: c.layer.Layer, Net: c.net, Width: model.Some(width)}
		m.board.AddTracks(like, path, geom.RoundCap)
	}
}

func trackPath(track *kicad.Track) geom.Path {
	if track.Mid.Present {
		return arcPath(track.Start, track.Mid.Value, track.End)
	}
	return geom.PathOf(pointOf(track.Start), pointOf(track.End))
}

func (m *mapper) mapTrack(track *kicad.Track) {
	if len(track.Layers) == 0 {
		m.layers.require("", track.Line)
	}
	path := trackPath(track)
	for _, name := range track.Layers {
		c, exists := m.canvasOn(boardOwner, name, track.Line)
		if !exists {
			continue
		}
		width := track.Width
		if c.layer.isCopper() {
			c.net = m.netOf(track.Net, track.Line)
			m.addTracks(c, path, width)
			continue
		}
		if c.layer.Kind == model.MaskLayer {
			width += 2 * track.MaskMargin.Or(m.doc.setup.Margins.Mask).Value
		}
		if width > 0 {
			m.draw(c, lineKind, geom.Stroke(path, width), false)
		}
	}
}
