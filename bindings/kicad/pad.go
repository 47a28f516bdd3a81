package kicad

// PadType says how a pad is made.
type PadType string

// The types of pad.
const (
	SMDPad         PadType = "smd"
	ThroughHolePad PadType = "thru_hole"
	UnplatedPad    PadType = "np_thru_hole"
	// ConnectorPad is a surface pad that gets no solder, such as an edge contact.
	ConnectorPad PadType = "connect"
)

// PadShape is the shape of a land.
type PadShape string

// The shapes of a land. A chamfered one is a RoundRectShape.
const (
	CircleShape    PadShape = "circle"
	RectShape      PadShape = "rect"
	OvalShape      PadShape = "oval"
	TrapezoidShape PadShape = "trapezoid"
	RoundRectShape PadShape = "roundrect"
	CustomShape    PadShape = "custom"
)

// Pad is a pad of a footprint.
type Pad struct {
	Source
	// Number may be empty, and may repeat within a footprint.
	Number string
	// Type is empty if it is not known.
	Type PadType
	// At is the centre of the hole. Its angle includes the footprint's.
	At Position
	// Land is the shape on the front, and on every layer that Padstack does not name.
	Land     Land
	Padstack []LayerLand
	// Drill is the overall size of the hole along the pad's axes. That of a slot has two different values.
	Drill Point
	Barrel
	// Layers may have wildcards, such as *.Cu and F&B.Cu.
	Layers               []string
	Net                  Net
	PinFunction, PinType string
	// Property is its purpose in fabrication, such as pad_prop_fiducial_glob, if it has one.
	Property string
	Margins  Margins
}

// Land is the shape of a pad or a via on one layer, in the pad's frame.
type Land struct {
	// Shape is empty if it is not known.
	Shape PadShape
	Size  Point
	// Offset leads from the hole to the centre of the land.
	Offset Point
	// Delta makes a trapezoid: its left side is longer than Size.Y by X, and its bottom longer than Size.X by Y.
	Delta Point
	// RadiusRatio and ChamferRatio size the corners, as shares of the shorter side.
	RadiusRatio, ChamferRatio float64
	Chamfers                  Corners
	// Anchor is the shape, of the land's size, that the Primitives of a custom land are united with.
	Anchor     PadShape
	Primitives []*Graphic
}

// Corners chooses among the corners of a rectangle. The top is towards negative Y.
type Corners struct{ TopLeft, TopRight, BottomLeft, BottomRight bool }

// InnerLayers stands in a padstack for all the inner copper layers.
const InnerLayers = "Inner"

// LayerLand is the land on a copper layer, or on [InnerLayers].
type LayerLand struct {
	Layer string
	Land  Land
}

// newLand has KiCad's defaults.
func newLand(shape PadShape) Land {
	const radiusRatio, chamferRatio = 0.25, 0.2
	return Land{Shape: shape, RadiusRatio: radiusRatio, ChamferRatio: chamferRatio, Anchor: CircleShape}
}

func (p *parser) padShape() PadShape {
	return choice(p, "a pad's shape", CircleShape, RectShape, OvalShape, TrapezoidShape, RoundRectShape, CustomShape)
}

// designRules are the attributes of a land that only guide KiCad's router, zone filler and checker.
var designRules = []string{
	"clearance", "zone_connect", "thermal_width", "thermal_bridge_width", "thermal_bridge_angle", "thermal_gap",
	"teardrops", "die_length", "die_delay", "tenting", "free",
}

func (p *parser) pad() *Pad {
	pad := &Pad{Source: p.start(), Number: p.name()}
	pad.Type = choice(p, "a pad's type", SMDPad, ThroughHolePad, UnplatedPad, ConnectorPad)
	pad.Land = newLand(p.padShape())
	for keyword := range p.children {
		switch string(keyword) {
		case "at":
			pad.At = p.position()
		case "drill":
			p.readDrill(pad)
		case "layers":
			pad.Layers = p.nameList()
		case "net":
			pad.Net = p.net()
		case "pinfunction":
			pad.PinFunction = p.name()
		case "pintype":
			pad.PinType = p.name()
		case "property":
			pad.Property = p.name()
		case "padstack":
			pad.Padstack = p.padstack()
		default:
			if !p.readLand(&pad.Land) && !p.readMargin(&pad.Margins) && !p.readBarrel(&pad.Barrel) {
				p.ignore("pad", designRules...)
			}
		}
	}
	return pad
}

func (p *parser) readDrill(pad *Pad) {
	c, _ := p.peek()
	isOval := c == 'o' && string(p.atom()) == "oval"
	if p.atAtom() {
		pad.Drill = p.size()
	}
	if !isOval {
		pad.Drill.Y = pad.Drill.X
	}
	for keyword := range p.children {
		if string(keyword) == "offset" {
			pad.Land.Offset = p.point()
		} else {
			p.ignore("drill")
		}
	}
}

// readLand reads the child if it describes a land, and reports whether it does.
func (p *parser) readLand(land *Land) bool {
	switch string(p.text) {
	case "size":
		land.Size = p.size()
	case "shape":
		land.Shape = p.padShape()
	case "offset":
		land.Offset = p.point()
	case "rect_delta":
		land.Delta = p.point()
	case "roundrect_rratio":
		land.RadiusRatio = p.length()
	case "chamfer_ratio":
		land.ChamferRatio = p.length()
	case "chamfer":
		land.Chamfers = p.corners()
	case "options":
		for keyword := range p.children {
			if string(keyword) == "anchor" {
				land.Anchor = choice(p, "a pad's anchor", CircleShape, RectShape)
			}
		}
	case "primitives":
		land.Primitives = p.primitives()
	default:
		return false
	}
	return true
}

func (p *parser) corners() (corners Corners) {
	for keyword := range p.children {
		switch string(keyword) {
		case "top_left":
			corners.TopLeft = true
		case "top_right":
			corners.TopRight = true
		case "bottom_left":
			corners.BottomLeft = true
		case "bottom_right":
			corners.BottomRight = true
		default:
			p.ignore("chamfer")
		}
	}
	return corners
}

// primitives leaves out the box for the pad's number and the templates for thermal spokes, which are no copper.
func (p *parser) primitives() (graphics []*Graphic) {
	for keyword := range p.children {
		if kind := graphicKind(keyword); kind != "" && p.isList {
			graphics = append(graphics, p.graphic(kind))
		} else {
			p.ignore("primitives", "gr_bbox", "gr_vector")
		}
	}
	return graphics
}

func (p *parser) padstack() (lands []LayerLand) {
	for keyword := range p.children {
		if string(keyword) != "layer" {
			p.ignore("padstack", "mode")
			continue
		}
		p.start()
		own := LayerLand{Layer: p.name(), Land: newLand(CircleShape)}
		for range p.children {
			if !p.readLand(&own.Land) {
				p.ignore("padstack", designRules...)
			}
		}
		lands = append(lands, own)
	}
	return lands
}
