package kicad

import "github.com/boardql/boardql/internal/number"

// Setup has the board's settings that bear on what is made.
type Setup struct {
	Source
	// Margins hold for the pads that have none, and whose footprints have none.
	Margins Margins
	// MinMaskWidth is the narrowest web that is left between two openings of the solder mask.
	MinMaskWidth float64
	// Protection holds for the vias that do not say. Before KiCad 9, its tenting is the plot option viasonmask.
	Protection Protection
	// ViaDrill and MicroviaDrill are the defaults of KiCad 4 and 5.
	ViaDrill, MicroviaDrill float64
	// AuxOrigin is the origin that drill and placement files may be written from.
	AuxOrigin Optional[Point]
	// DashRatio and GapRatio size the pattern of a broken line, in widths of the line.
	DashRatio, GapRatio Optional[float64]
	// Stackup is nil if the designer has not set one up.
	Stackup *Stackup
}

// Margins say how much larger than a pad its openings are, on each side.
type Margins struct {
	Mask, Paste Optional[float64]
	// PasteRatio adds a share of the pad's size to Paste.
	PasteRatio Optional[float64]
}

// Or fills in the margins that are absent.
func (m Margins) Or(other Margins) Margins {
	return Margins{m.Mask.Or(other.Mask), m.Paste.Or(other.Paste), m.PasteRatio.Or(other.PasteRatio)}
}

// readMargin reads the child if it is a margin, and reports whether it is.
func (p *parser) readMargin(margins *Margins) bool {
	switch string(p.text) {
	case "solder_mask_margin", "pad_to_mask_clearance":
		margins.Mask = p.margin()
	case "solder_paste_margin", "pad_to_paste_clearance":
		margins.Paste = p.margin()
	case "solder_paste_margin_ratio", "solder_paste_ratio", "pad_to_paste_clearance_ratio":
		margins.PasteRatio = p.margin()
	default:
		return false
	}
	return true
}

// Sides is a choice for each side of the board.
type Sides struct{ Front, Back Optional[bool] }

// Or fills in the sides that are absent.
func (s Sides) Or(other Sides) Sides { return Sides{s.Front.Or(other.Front), s.Back.Or(other.Back)} }

// sides reads KiCad 9's list of the sides that are chosen, or KiCad 10's flag for each side.
func (p *parser) sides() (sides Sides) {
	for keyword := range p.children {
		if !p.isList {
			sides = sides.Or(Sides{some(false), some(false)})
		}
		switch string(keyword) {
		case "front":
			sides.Front = p.optionalFlag()
		case "back":
			sides.Back = p.optionalFlag()
		}
	}
	return sides
}

// Protection is how a via is closed, in the terms of IPC-4761.
type Protection struct {
	Tenting, Covering, Plugging Sides
	Capping, Filling            Optional[bool]
}

// readProtection reads the child if it is a kind of protection, and reports whether it is.
func (p *parser) readProtection(protection *Protection) bool {
	switch string(p.text) {
	case "tenting":
		protection.Tenting = p.sides()
	case "covering":
		protection.Covering = p.sides()
	case "plugging":
		protection.Plugging = p.sides()
	case "capping":
		protection.Capping = p.optionalFlag()
	case "filling":
		protection.Filling = p.optionalFlag()
	default:
		return false
	}
	return true
}

func (p *parser) setup() *Setup {
	setup := &Setup{Source: p.start()}
	for keyword := range p.children {
		switch string(keyword) {
		case "solder_mask_min_width":
			setup.MinMaskWidth = p.length()
		case "via_drill":
			setup.ViaDrill = p.length()
		case "uvia_drill":
			setup.MicroviaDrill = p.length()
		case "aux_axis_origin":
			setup.AuxOrigin = some(p.point())
		case "stackup":
			setup.Stackup = p.stackup()
		case "pcbplotparams":
			p.readPlotOptions(setup)
		default:
			_ = p.readMargin(&setup.Margins) || p.readProtection(&setup.Protection)
		}
	}
	return setup
}

func (p *parser) readPlotOptions(setup *Setup) {
	for keyword := range p.children {
		switch string(keyword) {
		case "viasonmask":
			isTented := some(!p.flag())
			setup.Protection.Tenting = setup.Protection.Tenting.Or(Sides{isTented, isTented})
		case "dashed_line_dash_ratio":
			setup.DashRatio = some(p.length())
		case "dashed_line_gap_ratio":
			setup.GapRatio = some(p.length())
		}
	}
}

// Stackup is the build of the board.
type Stackup struct {
	// Layers go from the top down.
	Layers []StackupLayer
	Finish string
	// EdgeConnector is yes or bevelled, if the board has one.
	EdgeConnector                                     string
	ImpedanceControlled, CastellatedPads, EdgePlating bool
}

// StackupLayer is a layer of the layer table, or a dielectric.
type StackupLayer struct {
	Name string
	// Type is copper, core, prepreg, or a phrase such as "Top Solder Mask".
	Type string
	// Plies has at least one. Only a dielectric has more.
	Plies []Ply
}

// Ply is one sheet of a layer.
type Ply struct {
	Thickness, DielectricConstant, LossTangent Optional[float64]
	Material, Color                            string
}

func (p *parser) stackup() *Stackup {
	stackup := &Stackup{}
	for keyword := range p.children {
		switch string(keyword) {
		case "layer":
			stackup.Layers = append(stackup.Layers, p.stackupLayer())
		case "copper_finish":
			stackup.Finish = p.string()
		case "edge_connector":
			stackup.EdgeConnector = p.string()
		case "dielectric_constraints":
			stackup.ImpedanceControlled = p.flag()
		case "castellated_pads":
			stackup.CastellatedPads = p.flag()
		case "edge_plating":
			stackup.EdgePlating = p.flag()
		}
	}
	return stackup
}

func (p *parser) stackupLayer() StackupLayer {
	p.start()
	layer := StackupLayer{Name: p.name(), Plies: []Ply{{}}}
	for keyword := range p.children {
		ply := &layer.Plies[len(layer.Plies)-1]
		switch string(keyword) {
		case "type":
			layer.Type = p.string()
		case "addsublayer":
			p.start()
			layer.Plies = append(layer.Plies, Ply{})
		case "thickness":
			ply.Thickness = some(p.length())
		case "epsilon_r":
			ply.DielectricConstant = p.materialConstant()
		case "loss_tangent":
			ply.LossTangent = p.materialConstant()
		case "material":
			ply.Material = p.string()
		case "color":
			ply.Color = p.string()
		}
	}
	return layer
}

// materialConstant is absent unless it is a number.
func (p *parser) materialConstant() (constant Optional[float64]) {
	constant.Value, constant.Present = number.Parse(p.atom())
	return constant
}
