package kicadmap

import (
	"slices"

	"github.com/boardql/boardql/bindings/kicad"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

const (
	fiducialUsage = "fiducial"
	viaUsage      = "via"
)

// marks are by a pad's property.
var marks = map[string]model.Mark{
	"pad_prop_fiducial_glob": model.GlobalFiducial,
	"pad_prop_fiducial_loc":  model.LocalFiducial,
	"pad_prop_testpoint":     model.TestPad,
}

// heatSinkProperty marks a pad that keeps its land on every layer.
const heatSinkProperty = "pad_prop_heatsink"

func isFiducial(pad *kicad.Pad) bool {
	mark := marks[pad.Property]
	return mark == model.GlobalFiducial || mark == model.LocalFiducial
}

func isDrilled(pad *kicad.Pad) bool {
	return pad.Type != kicad.SMDPad && pad.Type != kicad.ConnectorPad && pad.Drill.X > 0 && pad.Drill.Y > 0
}

// placeOf leads from a pad's frame, about its hole, to the board's.
func placeOf(o *owner, pad *kicad.Pad) geom.Transform {
	return geom.Place(o.frame.Point(pointOf(pad.At.Point)), pad.At.Angle, false)
}

// shifted moves a pad's frame to the centre of one of its lands.
func shifted(place geom.Transform, land *kicad.Land) geom.Transform {
	place.Offset = place.Point(pointOf(land.Offset))
	return place
}

func usageOf(pad *kicad.Pad, pin string) string {
	switch {
	case isFiducial(pad):
		return fiducialUsage
	case marks[pad.Property] == model.TestPad:
		return string(model.TestPad)
	case pin != "":
		return "termination"
	}
	return ""
}

func (m *mapper) mapPad(o *owner, pad *kicad.Pad) {
	layers := m.layers.resolve(pad.Layers, pad.Line)
	hasCopper := slices.ContainsFunc(layers, (*layer).isCopper)
	like := model.PadRow{Refdes: o.refdes, Mark: marks[pad.Property]}
	if pad.Type != kicad.UnplatedPad {
		like.Pin = pad.Number
		like.Net = m.netOf(pad.Net, pad.Line)
	}
	like.Usage = usageOf(pad, like.Pin)
	place := placeOf(o, pad)
	if hasCopper {
		m.addPin(&like, place.Offset, pad.Line)
	}
	// A pad without copper is an opening of just its own shape.
	var margins kicad.Margins
	if hasCopper || m.doc.version <= kicad.KiCad4 {
		margins = pad.Margins.Or(o.footprint.Margins).Or(m.doc.setup.Margins)
	}
	hole := m.barrelOfPad(o, pad, place, &like)
	for _, l := range layers {
		// KiCad 4 and 5 plot no pads in the legend, although many of their footprints list it.
		if l.Kind == model.LegendLayer && m.doc.version <= kicad.KiCad5 {
			continue
		}
		own := landOnLayer{layer: l, land: landOn(m.copperUnder(l), &pad.Land, pad.Padstack)}
		own.place = shifted(place, own.land)
		own.shape = m.landShape(own.land, marginOn(l, own.land, margins))
		if !l.isCopper() || m.hasLand(pad, hole, own) {
			m.addLand(o, like, own, pad.Line)
		}
	}
	if hole != nil {
		m.addHoles(hole)
	}
}

// copperUnder returns the copper layer whose land gives a pad its shape on a layer.
func (m *mapper) copperUnder(l *layer) *layer {
	if l.isCopper() {
		return l
	}
	return m.layers.outer(l.Side)
}

func (m *mapper) addPin(pad *model.PadRow, at geom.Point, line int) {
	id, netlist := model.PinOf(pad), m.board.Netlist
	if !id.IsPin() {
		return
	}
	// KiCad gives each pad of an open pin a net of its own.
	if !model.IsUnconnected(pad.Net) || !model.IsUnconnected(netlist.NetOf(id)) {
		netlist.Connect(id, pad.Net, line)
	}
	netlist.Locate(id, at, model.FromCopperPad)
}

// landOnLayer is a pad or a via on one layer.
type landOnLayer struct {
	layer *layer
	land  *kicad.Land
	// shape is about the origin, and place leads from there to the board.
	shape geom.Shape
	place geom.Transform
}

// hasLand reports whether a pad has copper on a layer that it lists. hole may be nil.
func (m *mapper) hasLand(pad *kicad.Pad, hole *barrel, own landOnLayer) bool {
	switch {
	case hole == nil:
		return true
	case pad.Type == kicad.UnplatedPad:
		return !isDrilledAway(own.land, pad.Drill)
	}
	return m.keepsLand(hole, own)
}

func isDrilledAway(land *kicad.Land, drill kicad.Point) bool {
	size := land.Size
	if land.Shape == kicad.CircleShape {
		size.Y = size.X
	}
	isRound := land.Shape == kicad.CircleShape || land.Shape == kicad.OvalShape
	return isRound && land.Offset == kicad.Point{} && size.X <= drill.X && size.Y <= drill.Y
}

// addLand adds the row of a pad or a via on one layer. row has what all its layers share.
func (m *mapper) addLand(o *owner, row model.PadRow, own landOnLayer, line int) {
	isKnown := own.land.Shape != ""
	if len(own.shape) == 0 && isKnown || !m.afford(1, line) {
		return
	}
	row.Layer = own.layer.Layer
	row.Shape = shapeName(own.land)
	row.Rotation = model.Some(own.place.Rotation)
	row.SetAt(own.place.Offset)
	if isKnown {
		size := own.shape.Bounds().Size()
		row.Width = model.Some(size.X)
		row.Height = model.Some(size.Y)
	} else {
		m.design.Note(shapelessPad, line)
	}
	isPaste := own.layer.Kind == model.PasteLayer
	if isPaste || own.layer.isCopper() {
		m.board.AddLand(row.Refdes, model.Land{
			Shape: own.shape, Place: own.place, Paste: isPaste, Side: own.layer.Side,
			Fiducial: row.Usage == fiducialUsage,
		})
	}
	if own.layer.isCopper() {
		o.ties.AddPad(&row, own.shape, own.place)
		if o.extent != nil {
			*o.extent = o.extent.Join(o.frame.Inverse().After(own.place).Shape(own.shape).Bounds())
		}
	}
	if m.removesWebs(own.layer) {
		m.noteOpening(own.layer, own.place.Shape(own.shape))
	}
	m.board.AddPad(&row, own.shape, own.place)
}
