package kicadmap

import (
	"fmt"
	"strings"

	"github.com/boardql/boardql/bindings/kicad"
	"github.com/boardql/boardql/query/internal/model"
)

const stackupName = "stackup"

// dielectricFunctions are by the type of a layer of the stack-up.
var dielectricFunctions = map[string]string{"core": "dielcore", "prepreg": "dielpreg"}

func numberOf(value kicad.Optional[float64]) model.Number { return model.Number(value) }

// specified returns "" for KiCad's words for a material, a colour or a finish that has not been chosen.
func specified(text string) string {
	switch strings.ToLower(text) {
	case "not specified", "none", "undefined":
		return ""
	}
	return text
}

// mapStackup adds the stack-up, and puts its dielectrics among the layers. Without one, only the thickness is known.
func (m *mapper) mapStackup() {
	m.stack.Thickness = model.SomeIf(m.doc.thickness.Value, m.doc.thickness.Value > 0)
	m.board.Row.Thickness = m.stack.Thickness
	m.mapViaProtection()
	stackup := m.doc.setup.Stackup
	if stackup == nil {
		return
	}
	below := 0
	for _, entry := range stackup.Layers {
		l := m.layers.find(entry.Name)
		if l == nil {
			m.addDielectric(entry, below)
			continue
		}
		if l.isCopper() {
			below = l.rank + 1
		}
		m.addPly(l, entry.Plies[0])
	}
	if finish := specified(stackup.Finish); finish != "" {
		m.addSpec("surface_finish", "finish", finish)
	}
	if stackup.ImpedanceControlled {
		m.addSpec("impedance", "controlled", "yes")
	}
	if stackup.EdgePlating {
		m.addSpec("edge_plating", "plated", "yes")
	}
	if stackup.CastellatedPads {
		m.addSpec("general", "castellated_pads", "yes")
	}
	if stackup.EdgeConnector != "" {
		m.addSpec("general", "edge_connector", stackup.EdgeConnector)
	}
}

// addDielectric adds a layer for each ply, above the copper layer of a rank.
func (m *mapper) addDielectric(entry kicad.StackupLayer, below int) {
	var next *layer
	if below < len(m.layers.copper) {
		next = m.layers.copper[below]
	}
	function := dielectricFunctions[strings.ToLower(entry.Type)]
	if function == "" {
		function = "dielbase"
	}
	for i, ply := range entry.Plies {
		if len(m.layers.all) >= maxLayers {
			m.err = errTooManyLayers(m.doc.setup.Line)
			return
		}
		l := newLayer(entry.Name, function, model.Internal)
		if i > 0 {
			l.Layer = fmt.Sprintf("%s (%d)", entry.Name, i+1)
		}
		m.layers.insertBefore(l, next)
		m.addPly(l, ply)
	}
}

func (m *mapper) addPly(l *layer, ply kicad.Ply) {
	row := &model.StackupRow{
		Stackup:            stackupName,
		Position:           model.Some(int64(len(m.stack.Layers) + 1)),
		Layer:              l.Layer,
		Thickness:          numberOf(ply.Thickness),
		Material:           specified(ply.Material),
		DielectricConstant: numberOf(ply.DielectricConstant),
		LossTangent:        numberOf(ply.LossTangent),
	}
	// KiCad counts these as having no thickness.
	if l.Kind == model.LegendLayer || l.Kind == model.PasteLayer {
		row.Thickness = row.Thickness.Or(model.Some(0.0))
	}
	m.stack.Layers = append(m.stack.Layers, row)
	m.board.Row.Stackup = stackupName
	m.design.Add(row)
	if color := specified(ply.Color); color != "" {
		m.design.Add(&model.SpecRow{
			OwnerKind: "layer", Owner: l.Layer, Kind: "general", Name: "color", Value: colorName(color),
			Spec: stackupName,
		})
	}
}

func (m *mapper) addSpec(kind, name, value string) {
	m.design.Add(&model.SpecRow{OwnerKind: "design", Kind: kind, Name: name, Value: value, Spec: stackupName})
}

// mapViaProtection counts the vias that need a process which no layer shows.
func (m *mapper) mapViaProtection() {
	var covered, plugged, filled, capped int
	count := func(total *int, isSo bool) {
		if isSo {
			*total++
		}
	}
	isOnASide := func(sides kicad.Sides) bool { return sides.Front.Value || sides.Back.Value }
	usual := m.doc.setup.Protection
	for _, via := range m.doc.vias {
		own := via.Protection
		count(&covered, isOnASide(own.Covering.Or(usual.Covering)))
		count(&plugged, isOnASide(own.Plugging.Or(usual.Plugging)))
		count(&filled, own.Filling.Or(usual.Filling).Value)
		count(&capped, own.Capping.Or(usual.Capping).Value)
	}
	add := func(name string, vias int) {
		if vias > 0 {
			m.addSpec("via_protection", name, fmt.Sprint(vias))
		}
	}
	add("covered_vias", covered)
	add("plugged_vias", plugged)
	add("filled_vias", filled)
	add("capped_vias", capped)
}
