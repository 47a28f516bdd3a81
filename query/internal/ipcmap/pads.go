package ipcmap

import (
	"cmp"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

const viaUsage = "via"

// padUsage spares the commonest value a conversion.
func padUsage(usage ipc.Optional[ipc.PadUsageType]) string {
	if usage.Value == ipc.PadUsageVia {
		return viaUsage
	}
	return lower(usage)
}

// placement is an element that puts shapes somewhere.
type placement struct {
	element  ipc.Element
	xform    *ipc.Xform
	location *ipc.Location
	features []ipc.Feature
}

type spot struct {
	layer string
	at    geom.Point
}

// terminal is the pin and the net of a pad.
type terminal struct {
	pin model.PinID
	net string
}

// terminals gives holes and test points the pin and the net of the pad that they are in.
type terminals map[spot]terminal

func (t terminals) at(layer string, at geom.Point) terminal { return t[spot{layer, at.Rounded()}] }

// flash identifies a pad, to tell when a PadStack repeats one.
type flash struct {
	spot spot
	pin  model.PinID
	size geom.Point
}

// padMapper maps the pads and fiducials of one step.
type padMapper struct {
	board     *model.Board
	shaper    shaper
	layers    *layerTable
	terminals terminals
	// flashed has every pad so far, if the step has PadStacks that may repeat them.
	flashed map[flash]bool
	// row spares an allocation for each pad.
	row model.PadRow
}

func newPadMapper(board *model.Board, shaper shaper, layers *layerTable, hasPadStacks bool) *padMapper {
	m := &padMapper{board: board, shaper: shaper, layers: layers, terminals: terminals{}}
	if hasPadStacks {
		m.flashed = map[flash]bool{}
	}
	return m
}

func (m *padMapper) mapSet(set *ipc.Set, s setting) {
	for _, pad := range set.Pad {
		m.pad(s, placement{pad, pad.Xform, pad.Location, pad.Feature}, pad.PinRef, pad.PadstackDefRef.Value)
	}
	s.usage = "fiducial"
	for _, mark := range set.Fiducial {
		if p, known := placementOfMark(mark); known {
			m.pad(s, p, nil, "")
		} else {
			m.shaper.ledger.note(unmappedShape, mark, mark.ElementName())
		}
	}
}

func placementOfMark(mark ipc.Fiducial) (placement, bool) {
	switch f := mark.(type) {
	case *ipc.GlobalFiducial:
		return placement{f, f.Xform, f.Location, []ipc.Feature{f.StandardShape}}, true
	case *ipc.LocalFiducial:
		return placement{f, f.Xform, f.Location, []ipc.Feature{f.StandardShape}}, true
	case *ipc.BadBoardMark:
		return placement{f, f.Xform, f.Location, []ipc.Feature{f.StandardShape}}, true
	case *ipc.GoodPanelMark:
		return placement{f, f.Xform, f.Location, []ipc.Feature{f.StandardShape}}, true
	}
	return placement{}, false
}

// pad maps one pad. pin may be nil.
func (m *padMapper) pad(s setting, p placement, pin *ipc.PinRef, padstack string) {
	land := m.shaper.land(p.element, p.features)
	if !m.shaper.ledger.spend(p.element, land.figures, 1) {
		return
	}
	at := m.shaper.ruler.location(p.location)
	place := m.shaper.ruler.transform(p.xform, at)
	pad := &m.row
	*pad = model.PadRow{
		Layer:    s.layer.Layer,
		Net:      s.net,
		Refdes:   s.refdes,
		Usage:    s.usage,
		Padstack: padstack,
		Shape:    land.name,
		Width:    model.SomeIf(land.size.X*place.Scale, land.shape != nil),
		Height:   model.SomeIf(land.size.Y*place.Scale, land.shape != nil),
		Rotation: model.Some(place.Rotation),
		Negative: model.Some(s.negative),
	}
	pad.SetAt(at)
	if pin != nil {
		pad.Refdes = cmp.Or(pin.ComponentRef.Value, s.refdes)
		pad.Pin = pin.Pin.Value
		pad.Usage = pinPadUsage(s.usage)
		m.connect(pad, s.layer, pin.SourceLine())
	}
	if s.layer.IsCopper.Value {
		m.remember(pad)
	}
	if !m.repeats(pad, p.element) {
		m.board.AddPad(pad, land.shape, place)
	}
}

func pinOf(pad *model.PadRow) model.PinID { return model.PinID{Refdes: pad.Refdes, Pin: pad.Pin} }

// connect gives a pad's pin its net and its place, and the pad the pin's net if it has none.
func (m *padMapper) connect(pad *model.PadRow, layer *model.LayerRow, line int) {
	id := pinOf(pad)
	if !id.IsPin() {
		return
	}
	netlist := m.board.Netlist
	netlist.Connect(id, pad.Net, line)
	if pad.Net == "" {
		pad.Net = netlist.NetOf(id)
	}
	evidence := model.FromOtherPad
	if layer.IsCopper.Value {
		evidence = model.FromCopperPad
	}
	netlist.Locate(id, pad.At(), evidence)
}

// remember keeps the copper pads that a hole or a test point may ask for. At one spot, the first pin wins.
func (m *padMapper) remember(pad *model.PadRow) {
	id := pinOf(pad)
	mayHoldHole := pad.Net != "" && m.layers.drilledFrom[pad.Layer]
	if !id.IsPin() && !mayHoldHole {
		return
	}
	where := spot{pad.Layer, pad.At().Rounded()}
	if m.terminals[where].pin.Pin == "" {
		m.terminals[where] = terminal{id, pad.Net}
	}
}

// repeats reports whether a PadStack's pad is one that a layer has given already.
func (m *padMapper) repeats(pad *model.PadRow, e ipc.Element) bool {
	if m.flashed == nil {
		return false
	}
	size := geom.Point{X: pad.Width.Value, Y: pad.Height.Value}
	key := flash{spot{pad.Layer, pad.At().Rounded()}, pinOf(pad), size.Rounded()}
	if _, stacked := e.(*ipc.LayerPad); stacked {
		return m.flashed[key]
	}
	m.flashed[key] = true
	return false
}
