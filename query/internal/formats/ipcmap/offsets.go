package ipcmap

import (
	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// offsetPad is a turned pad whose padstack puts it off its origin. KiCad adds that offset to the Location
// either unturned or turned, and so the pad waits until a hole or its package tells which.
type offsetPad struct {
	row   model.PadRow
	layer *model.LayerRow
	shape geom.Shape
	place geom.Transform
	// unturned is the offset as the padstack has it, and turned as it lies on the board.
	unturned, turned geom.Point
	line             int
}

// reading is what a pad's Location means.
type reading uint8

const (
	undecided reading = iota
	offsetUnturned
	offsetTurned
)

// offsetOf returns the offset that a pad's padstack gives it, unless the pad places itself.
func (m *padMapper) offsetOf(s setting, p padSource) geom.Point {
	placesItself := p.xform != nil && (p.xform.XOffset.Value != 0 || p.xform.YOffset.Value != 0)
	if len(p.features) == 0 || placesItself || p.isPlaced || p.voids != nil {
		return geom.Point{}
	}
	def := m.padstacks.padOn(p.padstack, s.layer.Layer, s.erasesCopper())
	if def == nil {
		return geom.Point{}
	}
	return m.shaper.ruler.location(def.Location)
}

// landmarks are the places that tell what a pad's Location means.
type landmarks struct {
	hasHole func(geom.Point) bool
	// pin returns the places at which a pin's package puts it.
	pin func(model.PinID) []geom.Point
}

func (p *offsetPad) read(marks landmarks) reading {
	at := p.row.At()
	originIfUnturned := at.Sub(p.unturned)
	originIfTurned := at.Sub(p.turned)
	switch {
	case marks.hasHole(originIfUnturned):
		return offsetUnturned
	case marks.hasHole(originIfTurned):
		return offsetTurned
	}
	// A package may have the pin at the pad's origin or at its centre.
	const slack = 0.01
	pins := marks.pin(model.PinOf(&p.row))
	isPin := func(at geom.Point) bool { return distanceToNearest(at, pins) < slack }
	switch {
	case isPin(originIfUnturned), isPin(originIfUnturned.Add(p.turned)):
		return offsetUnturned
	case isPin(originIfTurned), isPin(at):
		return offsetTurned
	}
	return undecided
}

// settleOffsets adds the pads that have waited. One that nothing decides is read as the others were.
func (m *padMapper) settleOffsets(marks landmarks) {
	readings := make([]reading, len(m.waiting))
	votes := map[reading]int{}
	for i, p := range m.waiting {
		readings[i] = p.read(marks)
		votes[readings[i]]++
	}
	usual := undecided
	if votes[offsetUnturned] > 0 && votes[offsetTurned] == 0 {
		usual = offsetUnturned
	} else if votes[offsetTurned] > 0 && votes[offsetUnturned] == 0 {
		usual = offsetTurned
	}
	for i, p := range m.waiting {
		if readings[i] == undecided {
			readings[i] = usual
		}
		m.settle(p, readings[i])
	}
	m.waiting = nil
}

func (m *padMapper) settle(p *offsetPad, how reading) {
	design := m.shaper.ledger.design
	if how == offsetUnturned {
		p.place.Offset = p.place.Offset.Sub(p.unturned).Add(p.turned)
		p.row.SetAt(p.place.Offset)
		design.Note(offsetCorrected, p.line)
	} else if how == undecided && m.shaper.ruler.exporter.mayAddOffsetsUnturned() {
		design.Note(offsetUndecided, p.line)
	}
	m.locate(&p.row, p.layer, p.turned)
	m.noteLand(&p.row, p.layer, p.shape, p.place)
	m.board.AddRankedPad(&p.row, p.shape, p.place)
}

// wait keeps a pad for settleOffsets, with its rank in the drawing.
func (m *padMapper) wait(pad offsetPad, e ipc.Element) {
	pad.row.DrawOrder = m.board.NextInOrder(pad.row.Net)
	pad.line = e.SourceLine()
	m.waiting = append(m.waiting, &pad)
}
