package ipcmap

import (
	"fmt"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// What the drill report says of a slot that cannot be relied on.
const (
	doubtNoShape = "the file gives no shape"
	doubtNoPlace = "the file gives no place"
	doubtPadSize = "this is the size of its pad, not the size to rout"
)

// maxSlotParts limits the shapes of one slot, each of which is compared with the others.
const maxSlotParts = 5_000

// slots measures each separate opening of an element.
func (m *holeMapper) slots(p placement, s setting) (slots []model.HoleRow) {
	figures := m.shaper.land(p.element, p.features).figures
	shape := openingOf(figures)
	place := m.ruler.transform(p.xform, m.ruler.location(p.location))
	if len(shape) > maxSlotParts {
		cause := fmt.Sprintf("a slot is made of more than the limit of %d shapes", maxSlotParts)
		m.ledger.fail(p.element, cause, "give each opening an element of its own")
	}
	if len(shape) == 0 || !m.ledger.spend(p.element, figures, 1) {
		m.ledger.note(shapelessSlot, p.element)
		slot := model.HoleRow{Kind: model.Slot, Doubt: doubtNoShape}
		if p.location != nil {
			slot.SetAt(s.onBoard(place).Offset)
		}
		return append(slots, slot)
	}
	// Without a Location, an outline is either in the board's coordinates, or about an origin that is not given.
	placeless := p.location == nil && s.repeat == nil &&
		place.Shape(shape).Bounds().Center().Distance(geom.Point{}) < micron
	for _, piece := range s.onBoard(place).Shape(shape).Pieces() {
		slot := model.SlotOf(piece)
		if slot.Doubt != "" {
			m.ledger.note(irregularSlot, p.element)
		}
		if placeless {
			m.ledger.note(placelessSlot, p.element)
			slot = model.HoleRow{Kind: model.Slot, Diameter: slot.Diameter, Length: slot.Length, Doubt: doubtNoPlace}
		}
		slots = append(slots, slot)
	}
	return slots
}

// openingOf reads a closed outline as a slot's edge, and an open stroke as the cutter's path.
func openingOf(figures []figure) (shape geom.Shape) {
	var edges []geom.Path
	for _, f := range figures {
		switch {
		case f.path != nil && !f.trace:
			shape = append(shape, geom.Region(f.path)...)
		case f.path != nil && f.pen.width.Value == 0:
			edges = append(edges, f.path)
		case f.path != nil:
			shape = append(shape, geom.Capped(f.path, f.pen.width.Value, f.pen.cap)...)
		default:
			shape = append(shape, f.filled...)
		}
	}
	closed, open := geom.Chain(edges, model.JoinGap)
	for _, ring := range append(closed, open...) {
		shape = append(shape, geom.Region(ring)...)
	}
	return shape
}

// makePocket turns a slot into a cavity that is cut from one face, whatever its layer spans (clause 8.2.3.10.6).
func (m *holeMapper) makePocket(hole *drilled, dimension ipc.ZAxisDim) {
	var start string
	var direction ipc.DirectionType
	switch z := dimension.(type) {
	case *ipc.MaterialCut:
		hole.row.Depth = m.ruler.length(z, z.Depth)
		start = z.StartCutLayer.Value
		direction = z.Direction.Value
	case *ipc.MaterialLeft:
		hole.left = m.ruler.length(z, z.Thickness)
		start = z.StartCutLayer.Value
		direction = z.Direction.Value
	}
	row := &hole.row
	row.Operation = model.Pocket
	row.Face = m.faceOf(start)
	if row.Face == "" && direction != "" {
		row.Face = model.Top
		if direction == ipc.DirectionUp {
			row.Face = model.Bottom
		}
	}
	row.FromLayer, row.ToLayer = start, ""
	if row.Face == model.Bottom || row.Face == model.Inner && direction == ipc.DirectionUp {
		row.FromLayer, row.ToLayer = "", start
	}
}

// faceOf returns the face at which a cut starts, or "" for a layer that is not defined.
func (m *holeMapper) faceOf(layer string) model.Side {
	switch side := m.layers.sideOf(layer); side {
	case model.Top, model.Bottom, "":
		return side
	}
	return model.Inner
}

// finishPocket computes a depth that is given by what is left.
func (m *holeMapper) finishPocket(hole *drilled, b *build) {
	row := &hole.row
	if s := b.at(row.At()); hole.left.Present && s != nil && row.Face != model.Inner {
		depth := s.Thickness.Value - hole.left.Value
		row.Depth = model.SomeIf(depth, depth > 0)
	}
	if !row.Depth.Present || row.Face == "" {
		m.ledger.design.Note(vaguePocket, hole.line)
	}
}

// isDrawnAsItsPad reports whether a plated slot has the very size of the pad that it is in.
func isDrawnAsItsPad(slot *model.HoleRow, pad model.Terminal) bool {
	const slack = 0.02
	padSize := geom.Point{X: min(pad.Size.X, pad.Size.Y), Y: max(pad.Size.X, pad.Size.Y)}
	size := geom.Point{X: slot.Diameter.Value, Y: slot.Length.Value}
	return slot.Kind == model.Slot && slot.Plated.Value && padSize.X > 0 && size.Distance(padSize) < slack*padSize.Y
}
