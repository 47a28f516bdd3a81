package ipcmap

import (
	"cmp"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

const (
	viaUsage      = "via"
	fiducialUsage = "fiducial"
)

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

// flash identifies a pad, to tell when a PadStack repeats one.
type flash struct {
	spot spot
	pin  model.PinID
	size geom.Point
}

// padMapper maps the pads and fiducials of one step.
type padMapper struct {
	board     *model.BoardBuilder
	shaper    shaper
	layers    *layerTable
	padstacks padstacks
	terminals model.Terminals
	// flashed has every pad so far, if the step has PadStacks that may repeat them.
	flashed map[flash]bool
	waiting []*offsetPad
	// pinless has the places of the copper pads that are neither a pin's nor a via's.
	pinless  map[model.Spot]bool
	openings *openings
	ties     *model.DrawnTies
	// row spares an allocation for each pad.
	row model.PadRow
}

func newPadMapper(
	board *model.BoardBuilder,
	shaper shaper,
	layers *layerTable,
	stacks padstacks,
	hasPadStacks bool,
) *padMapper {
	m := &padMapper{board: board, shaper: shaper, layers: layers, padstacks: stacks}
	m.terminals = model.Terminals{}
	m.pinless = map[model.Spot]bool{}
	m.openings = newOpenings(shaper.ruler.exporter, layers, stacks)
	m.ties = newDrawnTies(shaper.ruler.exporter)
	if hasPadStacks {
		m.flashed = map[flash]bool{}
	}
	return m
}

// padSource is a pad as the file gives it.
type padSource struct {
	placement
	padstack string
	mark     model.Mark
	// isPlaced reports that its padstack's offset has been applied.
	isPlaced bool
	// pin and voids may be nil.
	pin   *ipc.PinRef
	voids *voids
}

// mapSet maps the pads of a Set, less its voids, which may be nil.
func (m *padMapper) mapSet(set *ipc.Set, s setting, voids *voids) {
	source := padSource{voids: voids}
	if set.TestPoint.Value {
		source.mark = model.TestPad
		s.usage = cmp.Or(s.usage, string(model.TestPad))
	}
	for _, pad := range set.Pad {
		source.placement = placement{pad, pad.Xform, pad.Location, pad.Feature}
		source.padstack = pad.PadstackDefRef.Value
		source.pin = pad.PinRef
		m.pad(s, source)
	}
	s.usage = fiducialUsage
	for _, mark := range set.Fiducial {
		if p, kind := placementOfMark(mark); kind != "" {
			m.pad(s, padSource{placement: p, mark: kind, voids: voids})
		} else {
			m.shaper.ledger.note(unmappedShape, mark, mark.ElementName())
		}
	}
}

// placementOfMark returns an empty kind for a mark that it does not know.
func placementOfMark(mark ipc.Fiducial) (placement, model.Mark) {
	switch f := mark.(type) {
	case *ipc.GlobalFiducial:
		return placement{f, f.Xform, f.Location, []ipc.Feature{f.StandardShape}}, model.GlobalFiducial
	case *ipc.LocalFiducial:
		return placement{f, f.Xform, f.Location, []ipc.Feature{f.StandardShape}}, model.LocalFiducial
	case *ipc.BadBoardMark:
		return placement{f, f.Xform, f.Location, []ipc.Feature{f.StandardShape}}, model.BadBoardMark
	case *ipc.GoodPanelMark:
		return placement{f, f.Xform, f.Location, []ipc.Feature{f.StandardShape}}, model.GoodPanelMark
	}
	return placement{}, ""
}

// landOf returns a pad's own shape, or else that of its padstack.
func (m *padMapper) landOf(s setting, p padSource) *land {
	if len(p.features) > 0 {
		return m.shaper.land(p.element, p.features)
	}
	def := m.padstacks.padOn(p.padstack, s.layer.Layer, s.erasesCopper())
	if def == nil || def.Feature == nil {
		m.shaper.ledger.note(shapelessPad, p.element)
		return &land{}
	}
	r := m.shaper.ruler
	land := *m.shaper.land(def, []ipc.Feature{def.Feature})
	if land.shape != nil {
		land.shape = r.transform(def.Xform, r.location(def.Location)).Shape(land.shape)
		land.size = land.shape.Bounds().Size()
	}
	return &land
}

func (m *padMapper) pad(s setting, p padSource) {
	land := m.landOf(s, p)
	if !m.shaper.ledger.spend(p.element, land.figures, 1) {
		return
	}
	at := m.shaper.ruler.location(p.location)
	place := s.onBoard(m.shaper.ruler.transform(p.xform, at))
	pad := &m.row
	*pad = model.PadRow{
		Layer:    s.layer.Layer,
		Net:      s.net,
		Refdes:   s.refdes,
		Usage:    s.usage,
		Padstack: p.padstack,
		Shape:    land.name,
		Width:    model.SomeIf(land.size.X*place.Scale, land.shape != nil),
		Height:   model.SomeIf(land.size.Y*place.Scale, land.shape != nil),
		Rotation: model.Some(place.Rotation),
		Negative: model.Some(s.negative),
		Mark:     p.mark,
	}
	pad.SetAt(s.onBoard(geom.Move(at)).Offset)
	if p.pin != nil {
		pad.Refdes = cmp.Or(p.pin.ComponentRef.Value, s.refdes)
		pad.Pin = p.pin.Pin.Value
		pad.Usage = pinPadUsage(s.usage)
	}
	if !m.openings.admit(pad, s.layer) {
		return
	}
	// A clearance joins its pin to nothing.
	joins := !s.negative || s.layer.Polarity == model.Negative
	if p.pin != nil && joins {
		m.board.Netlist.ConnectPad(pad, p.pin.SourceLine())
	}
	shape := land.shape
	if p.voids != nil {
		shape, _ = p.voids.clear(place.Shape(shape))
		place = geom.Move(geom.Point{})
	}
	offset := m.offsetOf(s, p)
	turned := place.Point(offset).Sub(place.Offset)
	if joins && turned.Distance(offset) > micron {
		m.wait(offsetPad{row: *pad, layer: s.layer, shape: shape, place: place, unturned: offset, turned: turned},
			p.element)
		return
	}
	if joins {
		m.locate(pad, s.layer, offset)
	}
	if !m.repeats(pad, p.element) {
		m.noteLand(pad, s.layer, shape, place)
		m.board.AddPad(pad, shape, place)
	}
}

// noteLand tells the board of a pad that shows where a component is, or that it is soldered.
func (m *padMapper) noteLand(pad *model.PadRow, layer *model.LayerRow, shape geom.Shape, place geom.Transform) {
	if pad.Negative.Value || pad.Usage == viaUsage {
		return
	}
	if pad.Pin == "" && layer.IsCopper.Value {
		m.pinless[model.SpotOf(pad.Layer, pad.At())] = true
	}
	if pad.Refdes == "" {
		return
	}
	if layer.IsCopper.Value {
		m.ties.AddPad(pad, shape, place)
	}
	paste := !layer.IsCopper.Value && isPaste(layer)
	if paste || layer.IsCopper.Value && layer.Polarity != model.Negative {
		land := model.Land{
			Shape:    shape,
			Place:    place,
			Paste:    paste,
			Side:     layer.Side,
			Fiducial: pad.Usage == fiducialUsage,
		}
		m.board.AddLand(pad.Refdes, land)
	}
}

// locate gives a pad's place to its pin, and to the holes and test points that are still to come.
// offset leads from the pad's hole to the pad.
func (m *padMapper) locate(pad *model.PadRow, layer *model.LayerRow, offset geom.Point) {
	m.board.Netlist.LocatePad(pad, layer)
	if !layer.IsCopper.Value {
		return
	}
	// Only the pads that a hole or a test point may ask for are kept.
	if model.PinOf(pad).IsPin() || pad.Net != "" && m.layers.drilledFrom[pad.Layer] {
		m.terminals.AddPad(pad, offset)
	}
}

// repeats reports whether a PadStack's pad is one that a layer has given already.
func (m *padMapper) repeats(pad *model.PadRow, e ipc.Element) bool {
	if m.flashed == nil {
		return false
	}
	size := geom.Point{X: pad.Width.Value, Y: pad.Height.Value}
	key := flash{spot{pad.Layer, pad.At().Rounded()}, model.PinOf(pad), size.Rounded()}
	if _, stacked := e.(*ipc.LayerPad); stacked {
		return m.flashed[key]
	}
	m.flashed[key] = true
	return false
}
