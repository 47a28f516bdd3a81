package ipcmap

import (
	"cmp"
	"maps"
	"slices"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file mends the mask and paste pads that KiCad writes, and warns where the file cannot tell.
//
// KiCad 10 writes a mask pad for every surface pad, even one that has no opening. Only the padstack shows which those
// are. But pads of one shape share a padstack, which has the layers of the first of them, on whichever side that is.

const useKiCadBoard = "give the .kicad_pcb instead"

var (
	coveredPad = family.Info("covered-pad",
		"KiCad has written mask or paste openings that their padstack does not have; they are left out")
	coveredSharedPad = family.Warning("covered-pad",
		"KiCad has written mask or paste openings that their padstack does not have, and they are left out; "+
			"since different pads share that padstack, "+useKiCadBoard+", or check that these are covered")
	maybeCoveredPad = family.Warning("covered-pad",
		"KiCad writes a mask opening even for a covered pad, and some pads without paste have the padstack of others; "+
			useKiCadBoard+", or check that these are bare")
	marginsOmitted = family.Warning("mask-margins",
		"every mask and paste opening has the size of its copper, and this version of KiCad may drop margins; "+
			"if the board has margins, "+useKiCadBoard+", or export it with KiCad 10.0.7 or later")
	marginsDoubled = family.Warning("custom-pad-margins",
		"KiCad may apply the mask or paste margin of a custom pad twice; "+useKiCadBoard+", or check the openings of")
)

// openings watches the pads of one step. It is nil for an exporter that has no such faults.
type openings struct {
	exporter  exporter
	layers    *layerTable
	padstacks padstacks
	// dropped has the pins whose openings were left out, by padstack.
	dropped map[string][]model.PinID
	// pins has what each place of a pin has on the outer layers.
	pins map[pinPlace]*pinLayers
}

type pinPlace struct {
	pin  model.PinID
	side model.Side
	at   geom.Point
}

// pinLayers has the size of a pad on each kind of layer, or zero.
type pinLayers struct {
	copper, mask, paste geom.Point
	padstack            string
	isCustom            bool
}

func newOpenings(e exporter, layers *layerTable, stacks padstacks) *openings {
	if !e.isKiCad() {
		return nil
	}
	return &openings{
		exporter:  e,
		layers:    layers,
		padstacks: stacks,
		dropped:   map[string][]model.PinID{},
		pins:      map[pinPlace]*pinLayers{},
	}
}

// admit reports whether a pad is on the board.
func (o *openings) admit(pad *model.PadRow, layer *model.LayerRow) bool {
	if o == nil || !model.PinOf(pad).IsPin() || layer.Side != model.Top && layer.Side != model.Bottom {
		return true
	}
	if o.exporter.opensCoveredPads() && o.contradictsPadstack(pad.Padstack, layer) {
		o.dropped[pad.Padstack] = append(o.dropped[pad.Padstack], model.PinOf(pad))
		return false
	}
	key := pinPlace{model.PinOf(pad), layer.Side, pad.At().Rounded()}
	found := cmp.Or(o.pins[key], &pinLayers{})
	o.pins[key] = found
	size := geom.Point{X: pad.Width.Value, Y: pad.Height.Value}
	switch {
	case layer.IsCopper.Value:
		found.copper = size
		found.isCustom = pad.Shape == "contour"
	case isPaste(layer):
		found.paste = size
	case isMask(layer):
		found.mask = size
		found.padstack = pad.Padstack
	}
	return true
}

// contradictsPadstack reports whether a padstack is copper under the mask, and a layer opens the mask or adds paste.
func (o *openings) contradictsPadstack(name string, layer *model.LayerRow) bool {
	if !isMask(layer) && !isPaste(layer) {
		return false
	}
	isCopper := func(l *model.LayerRow) bool { return l.IsCopper.Value }
	return o.padstackHas(name, isCopper) && !o.padstackHas(name, isMask) && !o.padstackHas(name, isPaste)
}

func (o *openings) padstackHas(name string, isWanted func(*model.LayerRow) bool) bool {
	stack := o.padstacks.named(name)
	return stack != nil && slices.ContainsFunc(stack.PadstackPadDef, func(pad *ipc.PadstackPadDef) bool {
		layer := o.layers.byName[pad.LayerRef.Value]
		return layer != nil && isWanted(layer)
	})
}

// report records what was left out, and what may be wrong. packageOf names the package of a designator.
func (o *openings) report(design *model.Design, packageOf func(refdes string) string) {
	if o == nil {
		return
	}
	for _, padstack := range slices.Sorted(maps.Keys(o.dropped)) {
		reportDropped(o.dropped[padstack], design, packageOf)
	}
	var opened, differs bool
	for key, pad := range o.pins {
		opened = opened || pad.copper != (geom.Point{}) && pad.mask != (geom.Point{})
		hasMargins := hasMargin(pad.copper, pad.mask) || hasMargin(pad.copper, pad.paste)
		differs = differs || hasMargins
		if hasMargins && pad.isCustom && !o.exporter.mayOmitMargins() {
			design.NoteAmong(marginsDoubled, key.pin.Refdes)
		}
		lacksPaste := pad.paste == (geom.Point{}) && o.padstackHas(pad.padstack, isPaste)
		if lacksPaste && o.exporter.opensCoveredPads() {
			design.NoteAmong(maybeCoveredPad, key.pin.Refdes+"."+key.pin.Pin)
		}
	}
	if opened && !differs && o.exporter.mayOmitMargins() {
		design.Note(marginsOmitted, 0)
	}
}

func hasMargin(copper, opening geom.Point) bool {
	return copper != (geom.Point{}) && opening != (geom.Point{}) && copper.Distance(opening) > micron
}

// reportDropped is for the pins of one padstack. If they are all one pin of one package, the padstack is its own.
func reportDropped(pins []model.PinID, design *model.Design, packageOf func(string) string) {
	owners := map[[2]string]bool{}
	for _, pin := range pins {
		owners[[2]string{packageOf(pin.Refdes), pin.Pin}] = true
	}
	kind := coveredPad
	if len(owners) > 1 {
		kind = coveredSharedPad
	}
	for _, pin := range pins {
		design.NoteAmong(kind, pin.Refdes+"."+pin.Pin)
	}
}
