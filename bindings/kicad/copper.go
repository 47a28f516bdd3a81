package kicad

import "strconv"

// Track is a straight or circular piece of a conductor, with round ends.
type Track struct {
	Source
	Start, End Point
	// Mid is a point between the ends of an arc.
	Mid   Optional[Point]
	Width float64
	// Layers has its copper layer, and a mask layer if that leaves it bare.
	Layers     []string
	MaskMargin Optional[float64]
	Net        Net
}

func (p *parser) track() *Track {
	track := &Track{Source: p.start()}
	for keyword := range p.children {
		switch string(keyword) {
		case "start":
			track.Start = p.point()
		case "mid":
			track.Mid = some(p.point())
		case "end":
			track.End = p.point()
		case "width":
			track.Width = p.length()
		case "layer", "layers":
			track.Layers = p.nameList()
		case "solder_mask_margin":
			track.MaskMargin = p.margin()
		case "net":
			track.Net = p.net()
		default:
			p.ignore("segment")
		}
	}
	return track
}

// ViaType says which layers a via may span.
type ViaType string

// The types of via. Before KiCad 10, a buried via is called blind too.
const (
	ThroughVia ViaType = "through"
	BlindVia   ViaType = "blind"
	BuriedVia  ViaType = "buried"
	Microvia   ViaType = "micro"
)

// Via is a plated hole between two copper layers.
type Via struct {
	Source
	Type ViaType
	At   Point
	// Diameter is that of its land on the front, and on every layer that Padstack does not name.
	Diameter float64
	Padstack []LayerLand
	// Drill is absent in KiCad 4 and 5 if it is that of the net's class.
	Drill Optional[float64]
	Barrel
	// From and To are the ends of its span.
	From, To   string
	Protection Protection
	Net        Net
}

func (p *parser) via() *Via {
	via := &Via{Source: p.start(), Type: ThroughVia}
	for keyword := range p.children {
		switch string(keyword) {
		case "blind", "buried", "micro":
			via.Type = ViaType(keyword)
		case "at":
			via.At = p.point()
		case "size":
			via.Diameter = p.length()
		case "drill":
			via.Drill = some(p.length())
		case "layers":
			via.From = p.name()
			via.To = p.name()
		case "net":
			via.Net = p.net()
		case "padstack":
			via.Padstack = p.padstack()
		default:
			if !p.readProtection(&via.Protection) && !p.readBarrel(&via.Barrel) {
				p.ignore("via", designRules...)
			}
		}
	}
	return via
}

// Zone is a pour, a teardrop or a rule area. It is in the board's frame, even within a footprint.
type Zone struct {
	Source
	Name string
	Net  Net
	// Layers may have wildcards.
	Layers   []string
	Priority int
	// Outline is the border that was drawn, and then its cutouts. It is not the copper.
	Outline []Polygon
	// Keepout is set for a rule area, which has no copper.
	Keepout    *Keepout
	IsTeardrop bool
	// IsFilled reports that KiCad has filled it. Nothing may have been left of the fill.
	IsFilled bool
	// Fills are the copper.
	Fills []ZoneFill
	// PenWidth is that with which the edges of the fills are drawn too, as by KiCad 4 and 5; or else 0.
	PenWidth float64
}

// ZoneFill is one piece of a zone's copper. Cuts of no width join its holes to its edge.
type ZoneFill struct {
	// Layer is empty in KiCad 4 and 5, where the zone has only one.
	Layer   string
	Polygon Polygon
}

// Keepout says what a rule area forbids.
type Keepout struct{ Tracks, Vias, Pads, Pours, Footprints bool }

func (p *parser) zone() *Zone {
	zone := &Zone{Source: p.start()}
	isStroked := p.version < firstUnstrokedFill
	for keyword := range p.children {
		switch string(keyword) {
		case "name":
			zone.Name = p.string()
		case "net":
			zone.Net = p.net()
		case "net_name":
			zone.Net.Name = p.name()
		case "layer", "layers":
			zone.Layers = p.nameList()
		case "priority":
			zone.Priority = p.priority()
		case "polygon":
			zone.Outline = append(zone.Outline, p.polygons()...)
		case "keepout":
			zone.Keepout = p.keepout()
		case "attr":
			for keyword := range p.children {
				zone.IsTeardrop = zone.IsTeardrop || string(keyword) == "teardrop"
			}
		case "fill":
			zone.IsFilled = string(p.atom()) == "yes"
		case "filled_polygon":
			zone.Fills = append(zone.Fills, p.zoneFill())
		case "min_thickness":
			zone.PenWidth = p.length()
		case "filled_areas_thickness":
			isStroked = p.flag()
		default:
			// The segments of an old fill lie within its polygons.
			p.ignore("zone", "hatch", "connect_pads", "placement", "property", "fill_segments")
		}
	}
	if !isStroked {
		zone.PenWidth = 0
	}
	return zone
}

// priority reads a whole number, which for a teardrop may be beyond the limit of other numbers.
func (p *parser) priority() int {
	priority, _ := strconv.Atoi(p.string())
	return priority
}

func (p *parser) zoneFill() (fill ZoneFill) {
	p.start()
	for keyword := range p.children {
		switch string(keyword) {
		case "layer":
			fill.Layer = p.name()
		case "pts":
			fill.Polygon = p.polygon()
		default:
			p.ignore("filled_polygon", "island")
		}
	}
	return fill
}

func (p *parser) keepout() *Keepout {
	keepout := &Keepout{}
	isForbidden := func() bool { return string(p.atom()) == "not_allowed" }
	for keyword := range p.children {
		switch string(keyword) {
		case "tracks":
			keepout.Tracks = isForbidden()
		case "vias":
			keepout.Vias = isForbidden()
		case "pads":
			keepout.Pads = isForbidden()
		case "copperpour":
			keepout.Pours = isForbidden()
		case "footprints":
			keepout.Footprints = isForbidden()
		}
	}
	return keepout
}
