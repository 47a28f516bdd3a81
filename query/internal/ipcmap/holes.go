package ipcmap

import (
	"cmp"
	"slices"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// drilled is a hole that waits for the step's pads and padstacks.
type drilled struct {
	model.Hole
	// merged marks a hole that a PadStack has described again.
	merged bool
}

// cut is what holes and slots share.
type cut struct {
	element           ipc.Element
	plating           ipc.Optional[ipc.PlatingStatusType]
	plusTol, minusTol ipc.Optional[float64]
}

func (b *boardMapper) describe(hole model.Hole, c cut, s setting) model.Hole {
	hole.Net, hole.Refdes = s.Net, s.refdes
	hole.From, hole.To = b.span(s.layer.From, s.layer.To)
	hole.PlusTol, hole.MinusTol = b.length(c.element, c.plusTol), b.length(c.element, c.minusTol)
	switch c.plating.Value {
	case ipc.PlatingStatusVia, ipc.PlatingStatusViaCapped:
		hole.Plated, hole.Via = model.Some(true), model.Some(true)
	case ipc.PlatingStatusPlated, ipc.PlatingStatusNonplated:
		hole.Plated, hole.Via = model.Some(c.plating.Value == ipc.PlatingStatusPlated), model.Some(false)
	default:
		b.design.Note(model.Warning, "unknown-plating", "a hole does not say whether it is plated", c.element.SourceLine())
	}
	return hole
}

func (b *boardMapper) drilling(s setting, set *ipc.Set) {
	add := func(hole model.Hole, c cut) { b.holes = append(b.holes, &drilled{Hole: b.describe(hole, c, s)}) }
	for _, h := range set.Hole {
		size := b.size(h, "diameter", h.Diameter)
		hole := model.Hole{At: b.point(h, h.X, h.Y), Diameter: model.Some(size)}
		if h.Type.Value == ipc.HoleShapeSquare {
			hole.Slot, hole.Length, hole.Shape = true, hole.Diameter, b.transform(h.Xform, hole.At).Shape(geom.Rect(size, size))
		}
		add(hole, cut{h, h.PlatingStatus, h.PlusTol, h.MinusTol})
	}
	for _, slot := range set.SlotCavity {
		hole := b.slot(placement{slot, slot.Xform, slot.Location, slot.Feature})
		if slot.ZAxisDim != nil {
			b.design.Note(model.Warning, "cavity", "a cavity that does not go through is listed among the slots", slot.SourceLine())
		}
		if pocket, given := slot.ZAxisDim.(*ipc.MaterialCut); given {
			hole.Depth = b.length(pocket, pocket.Depth)
		}
		add(hole, cut{slot, slot.PlatingStatus, slot.PlusTol, slot.MinusTol})
	}
	for _, slot := range set.Slot {
		p := placement{element: slot}
		for _, stroke := range slot.Simple {
			p.features = append(p.features, stroke)
		}
		add(b.slot(p), cut{slot, slot.PlatingStatus, slot.PlusTol, slot.MinusTol})
	}
}

// slot reads a closed outline as the slot's edge, and an open stroke as the cutter's path.
func (b *boardMapper) slot(p placement) model.Hole {
	var shape geom.Shape
	var edge geom.Path
	figures := b.land(p.element, p.features).figures
	for i := range figures {
		switch f := &figures[i]; {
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
	at := b.location(p.location)
	if shape == nil || !b.spend(p.element, figures, 1) {
		b.design.Note(model.Warning, "shapeless-slot", "a slot has no shape, so its size is unknown", p.element.SourceLine())
		return model.Hole{Slot: true, At: at}
	}
	return model.SlotOf(b.transform(p.xform, at).Shape(shape))
}

// padStacks adds what revisions A and B keep outside the layers. A hole that a
// drill layer has as well is one hole.
func (b *boardMapper) padStacks(stacks []*ipc.PadStack) {
	onLayers := map[geom.Point][]int{}
	for i := range b.holes {
		if at := nearMicron(b.holes[i].At); stacks != nil {
			onLayers[at] = append(onLayers[at], i)
		}
	}
	for _, stack := range stacks {
		s := setting{Artwork: model.Artwork{Net: netName(stack.Net)}}
		if h := stack.LayerHole; h != nil {
			s.layer = &model.Layer{}
			if h.Span != nil {
				s.layer.From, s.layer.To = h.Span.FromLayer.Value, h.Span.ToLayer.Value
			}
			hole := b.describe(model.Hole{At: b.point(h, h.X, h.Y), Diameter: model.Some(b.size(h, "diameter", h.Diameter))},
				cut{h, h.PlatingStatus, h.PlusTol, h.MinusTol}, s)
			if hole.Via.Value {
				s.usage = "via"
			}
			b.mergeHole(hole, onLayers)
		}
		for _, pad := range stack.LayerPad {
			s.layer = b.layerNamed(pad, pad.LayerRef.Value)
			s.Layer = s.layer.Name
			b.pad(s, placement{pad, pad.Xform, pad.Location, pad.Feature}, pad.PinRef, "")
		}
	}
}

// nearMicron gives the cell of a grid whose lines avoid round numbers, in which
// two roundings of one position land together.
func nearMicron(p geom.Point) geom.Point {
	const offset = 0.000137
	return p.Add(geom.Point{X: offset, Y: offset}).Times(1e-3).Rounded()
}

func (b *boardMapper) mergeHole(hole model.Hole, onLayers map[geom.Point][]int) {
	candidates := onLayers[nearMicron(hole.At)]
	same := func(i int) bool {
		old := b.holes[i]
		sameSize := old.Slot || max(old.Diameter.Value-hole.Diameter.Value, hole.Diameter.Value-old.Diameter.Value) < 1e-3
		return sameSize && (old.From == hole.From && old.To == hole.To || old.From == "" || hole.From == "")
	}
	i := slices.IndexFunc(candidates, func(i int) bool { return same(i) && !b.holes[i].merged })
	if i < 0 {
		i = slices.IndexFunc(candidates, same)
	}
	if i < 0 {
		b.holes = append(b.holes, &drilled{Hole: hole})
		return
	}
	old := b.holes[candidates[i]]
	old.merged, old.Net, old.Plated = true, cmp.Or(old.Net, hole.Net), old.Plated.Or(hole.Plated)
	old.From, old.To = cmp.Or(old.From, hole.From), cmp.Or(old.To, hole.To)
	if hole.Via.Value {
		old.Via = hole.Via
	}
}

// finishHoles gives a hole that names no net or component those of the pad it is in.
func (b *boardMapper) finishHoles() {
	for _, hole := range b.holes {
		pad := b.padsAt[spot{hole.From, hole.At.Rounded()}]
		if hole.Plated.Value {
			hole.Net = cmp.Or(hole.Net, pad.net)
		}
		if !hole.Via.Value {
			hole.Refdes = cmp.Or(hole.Refdes, pad.Refdes)
		}
		b.board.AddHole(hole.Hole)
	}
}
