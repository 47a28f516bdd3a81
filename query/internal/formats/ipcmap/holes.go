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
	shaper    shaper
	ruler     ruler
	layers    *layerTable
	ledger    *ledger
	specs     specs
	padstacks padstacks
	holes     []*drilled
	// onLayers has the holes of the drill layers by place. It is made when the first PadStack needs it.
	onLayers map[geom.Point][]*drilled
	// sections has the holes of PadStacks that are on one layer only, which wait for the others at their place.
	sections []*drilled
}

type drilled struct {
	row  model.HoleRow
	line int
	// left is the thickness that a pocket leaves, if that is how the file gives its depth.
	left model.Number
	// asked marks an operation that only a specification describes.
	asked bool
	// merged marks a hole that a PadStack has described again.
	merged bool
	// onBackdrillLayer marks a back drill whose span is only that of its layer.
	onBackdrillLayer bool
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
	hole.FromLayer, hole.ToLayer = m.layers.copper.Span(s.layer.FromLayer, s.layer.ToLayer)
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

func (m *holeMapper) add(hole model.HoleRow, c cut, s setting) *drilled {
	added := &drilled{row: m.describe(hole, c, s), line: c.element.SourceLine()}
	if s.layer.Side == model.Internal && s.layer.FromLayer == "" {
		m.ledger.noteAbout(unknownSpan, s.layer.Layer, c.element)
	}
	m.holes = append(m.holes, added)
	return added
}

func (m *holeMapper) mapSet(set *ipc.Set, s setting) {
	for _, h := range set.Hole {
		m.mapHole(h, set, s)
	}
	for _, slot := range set.SlotCavity {
		for _, row := range m.slots(placement{slot, slot.Xform, slot.Location, slot.Feature}, s) {
			hole := m.add(row, cut{slot, slot.PlatingStatus, slot.PlusTol, slot.MinusTol}, s)
			if slot.ZAxisDim != nil {
				m.makePocket(hole, slot.ZAxisDim)
			}
		}
	}
	for _, slot := range set.Slot {
		p := placement{element: slot}
		for _, stroke := range slot.Simple {
			p.features = append(p.features, stroke)
		}
		for _, row := range m.slots(p, s) {
			m.add(row, cut{slot, slot.PlatingStatus, slot.PlusTol, slot.MinusTol}, s)
		}
	}
}

func (m *holeMapper) mapHole(h *ipc.Hole, set *ipc.Set, s setting) {
	for _, ref := range h.SpecRef {
		if m.specs.byName[ref.ID.Value] == nil {
			m.ledger.undefined(undefinedHoleSpec, h, ref.ID.Value)
		}
	}
	specified := m.secondariesOf(h.SpecRef, set.SpecRef, m.layers.specRefs[s.layer.Layer])
	c := cut{h, h.PlatingStatus, h.PlusTol, h.MinusTol}
	if isBackdrillLayer(s.layer) {
		m.addBackdrill(m.round(h, s), c, s, specified)
		return
	}
	hole := m.add(m.round(h, s), c, s)
	if hole.row.Plated.Value && m.padstacks.isUnplated(set.Geometry.Value) {
		m.followPadstack(&hole.row, h)
	}
	m.addSecondaries(hole, specified)
}

func (m *holeMapper) round(h *ipc.Hole, s setting) model.HoleRow {
	size := m.ruler.size(h, "diameter", h.Diameter)
	place := s.onBoard(m.ruler.transform(h.Xform, m.ruler.point(h, h.X, h.Y)))
	hole := model.RoundHole(place.Offset, size*place.Scale)
	if h.Type.Value == ipc.HoleShapeSquare {
		hole.Kind = model.Slot
		hole.Length = hole.Diameter
		hole.Geom = place.Shape(geom.Rect(size, size))
	}
	m.ledger.figures++
	m.ledger.withinLimits(h)
	return hole
}

// followPadstack settles a hole whose padstack is unplated. Allegro calls such a hole a via, and its drill file
// follows the padstack.
func (m *holeMapper) followPadstack(row *model.HoleRow, h *ipc.Hole) {
	if !row.Via.Value {
		m.ledger.note(platedAgainstPadstack, h)
		return
	}
	row.Plated = model.Some(false)
	row.Via = model.Some(false)
	m.ledger.note(unplatedVia, h)
}

// locator returns a test for whether a hole is at a place.
func (m *holeMapper) locator() func(geom.Point) bool {
	var cells map[model.Spot]bool
	return func(at geom.Point) bool {
		if cells == nil {
			cells = map[model.Spot]bool{}
			for _, hole := range m.holes {
				cells[model.SpotOf("", hole.row.At())] = hole.row.X.Present
			}
		}
		for near := range model.SpotOf("", at).Around {
			if cells[near] {
				return true
			}
		}
		return false
	}
}

func (m *holeMapper) byPlace() map[geom.Point][]*drilled {
	holes := map[geom.Point][]*drilled{}
	for _, hole := range m.holes {
		cell := nearMicron(hole.row.At())
		holes[cell] = append(holes[cell], hole)
	}
	return holes
}

// mapLayerHole maps the hole of a PadStack, and returns it. One that a drill layer has as well is one hole.
func (m *holeMapper) mapLayerHole(h *ipc.LayerHole, s setting) model.HoleRow {
	if m.onLayers == nil {
		m.onLayers = m.byPlace()
	}
	s.layer = &model.LayerRow{}
	if h.Span != nil {
		s.layer.FromLayer = h.Span.FromLayer.Value
		s.layer.ToLayer = h.Span.ToLayer.Value
	}
	at := s.onBoard(geom.Move(m.ruler.point(h, h.X, h.Y))).Offset
	hole := model.RoundHole(at, m.ruler.size(h, "diameter", h.Diameter))
	hole = m.describe(hole, cut{h, h.PlatingStatus, h.PlusTol, h.MinusTol}, s)
	if m.isSection(&hole) {
		m.sections = append(m.sections, &drilled{row: hole, line: h.SourceLine()})
	} else {
		m.merge(hole)
	}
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
	return onLayer.Operation == "" && sameSize && (sameSpan || spanUnknown)
}

func (m *holeMapper) merge(hole model.HoleRow) {
	candidates := m.onLayers[nearMicron(hole.At())]
	i := slices.IndexFunc(candidates, func(c *drilled) bool { return !c.merged && describesSame(&c.row, &hole) })
	if i < 0 {
		i = slices.IndexFunc(candidates, func(c *drilled) bool { return describesSame(&c.row, &hole) })
	}
	if i < 0 {
		isItsBackdrill := func(c *drilled) bool {
			return c.onBackdrillLayer && math.Abs(c.row.Diameter.Value-hole.Diameter.Value) < micron
		}
		if !slices.ContainsFunc(candidates, isItsBackdrill) {
			m.holes = append(m.holes, &drilled{row: hole})
		}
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
func (m *holeMapper) finish(board *model.BoardBuilder, pads model.Terminals, b *build) {
	m.joinSections()
	m.findBackdrills()
	m.onLayers = nil
	for i, hole := range m.holes {
		// The board keeps a copy, and a large one would else hold its holes twice.
		m.holes[i] = nil
		row := &hole.row
		pad := pads.LinkHole(row)
		if m.ruler.exporter.mayDrawSlotsAsPads() && isDrawnAsItsPad(row, pad) {
			row.Doubt = doubtPadSize
			m.ledger.design.Note(slotAsPad, hole.line)
		}
		if row.Operation == model.Pocket {
			m.finishPocket(hole, b)
		}
		row.DrilledDepth = row.Depth
		if row.Operation == "" || row.Operation == model.Backdrill && row.FromLayer != "" && row.ToLayer != "" {
			row.DrilledDepth = b.depth(row.At(), row.FromLayer, row.ToLayer)
		}
		board.AddHole(*row)
	}
}
