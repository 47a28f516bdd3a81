package kicad

import (
	"bytes"
	"math"
)

// GraphicKind is the shape of a graphic.
type GraphicKind string

// The kinds of graphic.
const (
	LineGraphic    GraphicKind = "line"
	RectGraphic    GraphicKind = "rect"
	CircleGraphic  GraphicKind = "circle"
	ArcGraphic     GraphicKind = "arc"
	PolygonGraphic GraphicKind = "poly"
	CurveGraphic   GraphicKind = "curve"
)

// graphicKind returns the kind that a keyword such as gr_line or fp_line names, or "".
func graphicKind(keyword []byte) GraphicKind {
	name, found := bytes.CutPrefix(keyword, []byte("fp_"))
	if !found {
		name, found = bytes.CutPrefix(keyword, []byte("gr_"))
	}
	kinds := [...]GraphicKind{LineGraphic, RectGraphic, CircleGraphic, ArcGraphic, PolygonGraphic, CurveGraphic}
	for _, kind := range kinds {
		if found && string(name) == string(kind) {
			return kind
		}
	}
	return ""
}

// Fill says how the inside of a graphic is drawn.
type Fill string

// The fills.
const (
	NoFill           Fill = "no"
	SolidFill        Fill = "yes"
	HatchFill        Fill = "hatch"
	ReverseHatchFill Fill = "reverse_hatch"
	CrossHatchFill   Fill = "cross_hatch"
)

// LineStyle is the pattern of a stroke.
type LineStyle string

// The broken styles. That of a solid stroke is empty.
const (
	DashStyle       LineStyle = "dash"
	DotStyle        LineStyle = "dot"
	DashDotStyle    LineStyle = "dash_dot"
	DashDotDotStyle LineStyle = "dash_dot_dot"
)

// Stroke is a round pen.
type Stroke struct {
	Width float64
	Style LineStyle
}

// Graphic is a drawn shape on any layer, or a primitive of a custom pad.
type Graphic struct {
	Source
	Kind GraphicKind
	// Start and End are the ends of a line or an arc, opposite corners of a rectangle, or the centre of a circle and
	// a point on it. An arc that ends where it starts is a full circle.
	Start, End Point
	// Mid is a point between the ends of an arc, also if the file gives its centre and its angle.
	Mid Point
	// Points are those of a polygon, or the four of a cubic Bézier curve.
	Points Polygon
	// Radius rounds the corners of a rectangle.
	Radius float64
	Stroke Stroke
	// Fill is KiCad's default if the file gives none.
	Fill Fill
	// Layers has its layer, and with a copper layer perhaps a mask layer that leaves it bare.
	Layers     []string
	MaskMargin Optional[float64]
	Net        Net
}

func (p *parser) graphic(kind GraphicKind) *Graphic {
	g := &Graphic{Source: p.start(), Kind: kind}
	hasMid := false
	angle := 0.0
	for keyword := range p.children {
		switch string(keyword) {
		case "start", "center":
			g.Start = p.point()
		case "mid":
			g.Mid = p.point()
			hasMid = true
		case "end":
			g.End = p.point()
		case "angle":
			angle = p.number()
		case "pts":
			g.Points = p.polygon()
		case "radius":
			g.Radius = p.length()
		case "width":
			g.Stroke.Width = max(0, p.number())
		case "stroke":
			g.Stroke = p.stroke()
		case "fill":
			g.Fill = p.fill()
		case "layer", "layers":
			g.Layers = p.nameList()
		case "solder_mask_margin":
			g.MaskMargin = p.margin()
		case "net":
			g.Net = p.net()
		default:
			p.ignore("gr_" + string(kind))
		}
	}
	if kind == ArcGraphic && !hasMid {
		g.sweep(angle)
	}
	if g.Fill == "" {
		g.Fill = g.defaultFill()
	}
	return g
}

// sweep converts an arc of KiCad 4 or 5, which gives its centre as Start, its first point as End, and an angle that
// runs clockwise on the screen.
func (g *Graphic) sweep(degrees float64) {
	const fullTurn = 360
	center, first := g.Start, g.End
	turned := func(degrees float64) Point {
		sin, cos := math.Sincos(degrees * math.Pi / 180)
		x, y := first.X-center.X, first.Y-center.Y
		return Point{center.X + x*cos - y*sin, center.Y + x*sin + y*cos}
	}
	g.Start = first
	if math.Abs(degrees) >= fullTurn {
		g.Mid = turned(fullTurn / 2)
		return
	}
	g.Mid = turned(degrees / 2)
	g.End = turned(degrees)
}

func (g *Graphic) defaultFill() Fill {
	isOutline := len(g.Layers) > 0 && g.Layers[0] == "Edge.Cuts"
	isPenless := g.Stroke.Width == 0 && (g.Kind == RectGraphic || g.Kind == CircleGraphic)
	if isPenless || g.Kind == PolygonGraphic && !isOutline {
		return SolidFill
	}
	return NoFill
}

func (p *parser) fill() Fill {
	switch fill := choice(p, "a fill", NoFill, SolidFill, "none", "solid", HatchFill, ReverseHatchFill,
		CrossHatchFill); fill {
	case "none":
		return NoFill
	case "solid":
		return SolidFill
	default:
		return fill
	}
}

func (p *parser) stroke() (stroke Stroke) {
	for keyword := range p.children {
		switch string(keyword) {
		case "width":
			stroke.Width = max(0, p.number())
		case "type":
			style := choice(p, "a line's style", "default", "solid", DashStyle, DotStyle, DashDotStyle, DashDotDotStyle)
			if style != "default" && style != "solid" {
				stroke.Style = style
			}
		default:
			p.ignore("stroke", "color")
		}
	}
	return stroke
}

// Target is a mark for aligning layers: a circle and a cross.
type Target struct {
	Source
	// IsDiagonal tells an x from a plus.
	IsDiagonal  bool
	At          Point
	Size, Width float64
	Layer       string
}

func (p *parser) target() *Target {
	target := &Target{Source: p.start()}
	for keyword := range p.children {
		switch string(keyword) {
		case "x":
			target.IsDiagonal = true
		case "at":
			target.At = p.point()
		case "size":
			target.Size = p.length()
		case "width":
			target.Width = p.length()
		case "layer":
			target.Layer = p.name()
		}
	}
	return target
}

// Barcode is a one- or two-dimensional code. The file has its text, and not its bars.
type Barcode struct {
	Source
	Text string
	// Type is code39, code128, datamatrix, qr or microqr.
	Type string
	// At is its centre.
	At    Position
	Size  Point
	Layer string
}

func (p *parser) barcode() *Barcode {
	code := &Barcode{Source: p.start()}
	for keyword := range p.children {
		switch string(keyword) {
		case "text":
			code.Text = p.string()
		case "type":
			code.Type = p.name()
		case "at":
			code.At = p.position()
		case "size":
			code.Size = p.size()
		case "layer":
			code.Layer = p.name()
		}
	}
	return code
}
