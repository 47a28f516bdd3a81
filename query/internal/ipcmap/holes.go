package ipcmap

import (
	"cmp"
	"math"
	"slices"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// holeMapper gathers the holes of one step, which wait for its pads and padstacks.
type holeMapper struct {
	shaper shaper
	ruler  ruler
	layers *layerTable
	ledger *ledger
	holes  []*drilled
	// onLayers has the holes of the drill layers by place. It is made when the first PadStack needs it.
	onLayers map[geom.Point][]*drilled
}

type drilled struct {
	row model.HoleRow
	// merged marks a hole that a PadStack has described again.
	merged bool
}

// cut is what holes and slots share.
type cut struct {
	element           ipc.Element
	plating           ipc.Optional[ipc.PlatingStatusType]
	plusTol, minusTol ipc.Optional[float64]
}

func (m *holeMapper) describe(hole model.HoleRow, c cut, s setting) model.HoleRow {
	hole.Net = s.net
	hole.Refdes = s.refdes
	hole.FromLayer, hole.ToLayer = m.layers.span(s.layer.FromLayer, s.layer.ToLayer)
	hole.PlusTol = m.ruler.length(c.element, c.plusTol)
	hole.MinusTol = m.ruler.length(c.element, c.minusTol)
	switch c.plating.Value {
	case ipc.PlatingStatusVia, ipc.PlatingStatusViaCapped:
		hole.Plated = model.Some(true)
		hole.Via = model.Some(true)
	case ipc.PlatingStatusPlated, ipc.PlatingStatusNonplated:
		hole.Plated = model.Some(c.plating.Value == ipc.PlatingStatusPlated)
		hole.Via = model.Some(false)
	default:
		m.ledger.note(unknownPlating, c.element)
	}
	return hole
}

func (m *holeMapper) add(hole model.HoleRow, c cut, s setting) {
	m.holes = append(m.holes, &drilled{row: m.describe(hole, c, s)})
}

func (m *holeMapper) mapSet(set *ipc.Set, s setting) {
	for _, h := range set.Hole {
		size := m.ruler.size(h, "diameter", h.Diameter)
		hole := model.RoundHole(m.ruler.point(h, h.X, h.Y), size)
		if h.Type.Value == ipc.HoleShapeSquare {
			hole.Kind = model.Slot
			hole.Length = hole.Diameter
			hole.Geom = m.ruler.transform(h.Xform, hole.At()).Shape(geom.Rect(size, size))
		}
		m.add(hole, cut{h, h.PlatingStatus, h.PlusTol, h.MinusTol}, s)
	}
	for _, slot := range set.SlotCavity {
		hole := m.slot(placement{slot, slot.Xform, slot.Location, slot.Feature})
		if slot.ZAxisDim != nil {
			m.ledger.note(cavity, slot)
		}
		if pocket, given := slot.ZAxisDim.(*ipc.MaterialCut); given {
			hole.Depth = m.ruler.length(pocket, pocket.Depth)
		}
		m.add(hole, cut{slot, slot.PlatingStatus, slot.PlusTol, slot.MinusTol}, s)
	}
	for _, slot := range set.Slot {
		p := placement{element: slot}
		for _, stroke := range slot.Simple {
			p.features = append(p.features, stroke)
		}
		m.add(m.slot(p), cut{slot, slot.PlatingStatus, slot.PlusTol, slot.MinusTol}, s)
	}
}

// slot reads a closed outline as the slot's edge, and an open stroke as the cutter's path.
func (m *holeMapper) slot(p placement) model.HoleRow {
	var shape geom.Shape
	var edge geom.Path
	figures := m.shaper.land(p.element, p.features).figures
	for _, f := range figures {
		switch {
		case f.path != nil && !f.trace:
			shape = append(shape, geom.Region(f.path)...)
		case f.path != nil && f.pen.width.Value == 0:
			edge = append(edge, f.path...)
		default:
			shape = append(shape, f.shape()...)
		}
	}
	if edge != nil {
		shape = append(shape, geom.Region(edge)...)
	}
	at := m.ruler.location(p.location)
	if shape == nil || !m.ledger.spend(p.element, figures, 1) {
		m.ledger.note(shapelessSlot, p.element)
		slot := model.HoleRow{Kind: model.Slot}
		slot.SetAt(at)
		return slot
	}
	return model.SlotOf(m.ruler.transform(p.xform, at).Shape(shape))
}

// mapLayerHole maps the hole of a PadStack, and returns it. One that a drill layer has as well is one hole.
func (m *holeMapper) mapLayerHole(h *ipc.LayerHole, s setting) model.HoleRow {
	if m.onLayers == nil {
		m.onLayers = map[geom.Point][]*drilled{}
		for _, hole := range m.holes {
			cell := nearMicron(hole.row.At())
			m.onLayers[cell] = append(m.onLayers[cell], hole)
		}
	}
	s.layer = &model.LayerRow{}
	if h.Span != nil {
		s.layer.FromLayer = h.Span.FromLayer.Value
		s.layer.ToLayer = h.Span.ToLayer.Value
	}
	hole := model.RoundHole(m.ruler.point(h, h.X, h.Y), m.ruler.size(h, "diameter", h.Diameter))
	hole = m.describe(hole, cut{h, h.PlatingStatus, h.PlusTol, h.MinusTol}, s)
	m.merge(hole)
	return hole
}

// micron is the rounding that two statements of one length may differ by.
const micron = 1e-3

// nearMicron gives the cell of a grid whose lines avoid round numbers, in which
// two roundings of one position land together.
func nearMicron(p geom.Point) geom.Point {
	const offset = 0.000137
	return p.Add(geom.Point{X: offset, Y: offset}).Times(micron).Rounded()
}

// describesSame reports whether a PadStack's hole may be one that a drill layer has in the same place.
func describesSame(onLayer, stacked *model.HoleRow) bool {
	sameSize := onLayer.Kind == model.Slot || math.Abs(onLayer.Diameter.Value-stacked.Diameter.Value) < micron
	sameSpan := onLayer.FromLayer == stacked.FromLayer && onLayer.ToLayer == stacked.ToLayer
	spanUnknown := onLayer.FromLayer == "" || stacked.FromLayer == ""
	return sameSize && (sameSpan || spanUnknown)
}

func (m *holeMapper) merge(hole model.HoleRow) {
	candidates := m.onLayers[nearMicron(hole.At())]
	i := slices.IndexFunc(candidates, func(c *drilled) bool { return !c.merged && describesSame(&c.row, &hole) })
	if i < 0 {
		i = slices.IndexFunc(candidates, func(c *drilled) bool { return describesSame(&c.row, &hole) })
	}
	if i < 0 {
		m.holes = append(m.holes, &drilled{row: hole})
		return
	}
	candidates[i].merged = true
	known := &candidates[i].row
	known.Net = cmp.Or(known.Net, hole.Net)
	known.Plated = known.Plated.Or(hole.Plated)
	known.FromLayer = cmp.Or(known.FromLayer, hole.FromLayer)
	known.ToLayer = cmp.Or(known.ToLayer, hole.ToLayer)
	if hole.Via.Value {
		known.Via = hole.Via
	}
}

// finish adds the holes to the board. One that names no net or component gets those of the pad it is in.
func (m *holeMapper) finish(board *model.Board, pads terminals) {
	for _, hole := range m.holes {
		row := hole.row
		pad := pads.at(row.FromLayer, row.At())
		if row.Plated.Value {
			row.Net = cmp.Or(row.Net, pad.net)
		}
		if !row.Via.Value {
			row.Refdes = cmp.Or(row.Refdes, pad.pin.Refdes)
		}
		board.AddHole(row)
	}
}
