package odbmap

import (
	"cmp"

	"github.com/boardql/boardql/bindings/odb"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// addDrawnPad adds a pad of a pin that is a surface or a stroke.
func (w *layerWriter) addDrawnPad(f *odb.Feature, o *owner) {
	shape := w.figureOf(f, w.brushes[f.Symbol])
	if len(shape) == 0 {
		return
	}
	box := shape.Bounds()
	at := geom.Point(o.pin.At)
	if !box.Meets(geom.Box{Min: at, Max: at}) {
		at = box.Center()
	}
	drawn := &brush{shape: geom.Move(at.Times(-1)).Shape(shape), name: contourShape, size: box.Size()}
	drawn.box = drawn.shape.Bounds()
	w.addPad(f, o, drawn, geom.Move(at))
}

// uses has the usage and the mark of a pad for each value of .pad_usage.
var uses = map[string]struct {
	usage string
	mark  model.Mark
}{
	"toeprint": {usage: termination}, "bond_finger": {usage: termination}, via: {usage: via},
	"g_fiducial": {fiducial, model.GlobalFiducial}, "l_fiducial": {fiducial, model.LocalFiducial},
	"tooling_hole": {usage: "tooling_hole"},
}

const (
	termination = "termination"
	fiducial    = "fiducial"
)

func usageOf(f *odb.Feature, o *owner) (usage string, mark model.Mark) {
	use := uses[f.Attributes.Get(".pad_usage")]
	switch {
	case o.isVia:
		use.usage = via
	case o.pin != nil && (use.usage == "" || use.usage == via):
		use.usage = termination
	}
	if f.Attributes.Is(".test_point") {
		return cmp.Or(use.usage, string(model.TestPad)), model.TestPad
	}
	return use.usage, use.mark
}

func (w *layerWriter) addPad(f *odb.Feature, o *owner, b *brush, place geom.Transform) {
	if b.shape == nil && !b.isUnknown() {
		// A symbol without area draws nothing.
		return
	}
	pad := &w.pad
	*pad = model.PadRow{
		Layer:    w.layer.Name,
		Net:      w.netOf(f, o),
		Refdes:   o.id().Refdes,
		Pin:      o.id().Pin,
		Padstack: f.Attributes.Get(".geometry"),
		Shape:    b.name,
		Width:    model.SomeIf(b.size.X, b.shape != nil),
		Height:   model.SomeIf(b.size.Y, b.shape != nil),
		Rotation: model.Some(place.Rotation),
		Negative: model.Some(f.IsNegative),
	}
	pad.Usage, pad.Mark = usageOf(f, o)
	pad.SetAt(place.Offset)
	switch {
	case f.IsNegative != w.layer.isNegative() && w.layer.IsCopper():
	case w.layer.IsCopper():
		w.noteCopperPad(o, b, place)
	case w.layer.kind == model.MaskLayer, w.layer.kind == model.PasteLayer:
		w.noteOpening(b, place)
	}
	w.board.AddPad(pad, b.shape, place)
}

func (w *layerWriter) noteCopperPad(o *owner, b *brush, place geom.Transform) {
	pad := &w.pad
	if o == nobody {
		pad.Net = cmp.Or(pad.Net, w.netlist.netAt(pad.At(), w.layer.row.Side))
	} else if o.isVia || o.pin != nil {
		reach := max(b.size.X, b.size.Y) / 2
		middle := place.Point(b.box.Center())
		o.box = o.box.Join(geom.Box{Min: middle, Max: middle}.Grown(reach))
		if o.pin != nil && o.pin.isThrough() && undrilledPadstack().MatchString(pad.Padstack) {
			o.isUndrilled = true
		}
		if o.lastLayer != w.layer {
			o.lastLayer = w.layer
			o.layers++
		}
	}
	if pad.Refdes != "" {
		w.board.Netlist.LocatePad(pad, &w.layer.row)
		w.ties.addPad(pad, b, place)
		w.board.AddLand(pad.Refdes, model.Land{
			Shape: b.shape, Place: place, Side: w.layer.row.Side, Fiducial: pad.Usage == fiducial,
		})
	}
	if w.keepsPads {
		w.pads.AddPad(pad, geom.Point{})
		w.netlist.see(pad, w.layer.row.Side)
	}
}

// noteOpening gives an opening in a mask or a paste the pin of the copper pad that is centred on it.
func (w *layerWriter) noteOpening(b *brush, place geom.Transform) {
	pad := &w.pad
	side := w.layer.row.Side
	if pad.Refdes == "" && !pad.Negative.Value {
		under := w.pads.At(w.layers.copperOn(side), pad.At())
		pad.Refdes, pad.Pin = under.Pin.Refdes, under.Pin.Pin
	}
	if w.layer.kind == model.PasteLayer && !pad.Negative.Value {
		w.board.AddLand(pad.Refdes, model.Land{Shape: b.shape, Place: place, Paste: true, Side: side})
	}
}
