package d350map

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/boardql/boardql/bindings/d350"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// The FAB thickness codes that the tables use (table 5-7).
const (
	fabBoard = iota
	fabConductor
	fabDielectric
	fabPlating
	fabHoleDielectric
)

// material is what a FAB material code stands for.
type material struct {
	name string
	// function is that of a layer made of it, unless that is a conductor.
	function string
	// isCoating reports that it lies on a face of the board.
	isCoating bool
}

// materials has those of table 5-7, by code.
var materials = map[int]material{
	10: {name: "conductor"},
	11: {name: "plating"},
	12: {name: "rigid dielectric", function: "dielcore"},
	13: {name: "flex dielectric", function: "dielbase"},
	14: {name: "prepreg", function: "dielpreg"},
	15: {name: "cover coat", function: "dielcoverlay", isCoating: true},
	16: {name: "cast adhesive", function: "dieladhv"},
	17: {name: "solder mask", function: "soldermask", isCoating: true},
	18: {name: "conformal coating", function: "coatingnoncond", isCoating: true},
	19: {name: "legend", function: "legend", isCoating: true},
	20: {name: "solder paste", function: "solderpaste", isCoating: true},
	21: {name: "metal core"},
	22: {name: "metal core surface dielectric", function: "dielbase"},
	23: {name: "metal core hole dielectric", function: "holefill"},
}

// rankedLayer is a row of the stack-up, and its depth counted in conductive layers.
type rankedLayer struct {
	row  model.StackupRow
	rank float64
}

// fab makes the stack-up, in layer order.
func (m *jobMapper) fab() {
	var layers []rankedLayer
	for _, fab := range m.module.Fab {
		switch fab.Code {
		case fabBoard:
			m.board.Row.Thickness = model.Some(fab.Thickness)
		case fabPlating:
			m.addThickness("hole plating", fab.Thickness)
		case fabHoleDielectric:
			m.addThickness("hole dielectric", fab.Thickness)
		default:
			layers = append(layers, m.stackupLayers(fab)...)
		}
	}
	slices.SortStableFunc(layers, func(a, b rankedLayer) int { return cmp.Compare(a.rank, b.rank) })
	for i, layer := range layers {
		layer.row.Position = model.Some(int64(i + 1))
		m.design.Add(&layer.row)
		m.stack.Layers = append(m.stack.Layers, &layer.row)
		m.board.Row.Stackup = layer.row.Stackup
	}
}

func (m *jobMapper) addThickness(name string, mm float64) {
	value := fmt.Sprint(geom.Round(mm))
	m.board.Add(&model.PropertyRow{OwnerKind: "board", Owner: m.board.Name, Name: name, Value: value})
}

func materialOf(fab d350.Fab) string { return cmp.Or(fab.Material, materials[fab.MaterialCode].name) }

// isCopper reports whether a record gives the thickness of conductive layers. Solder paste conducts, but is none.
func isCopper(fab d350.Fab) bool {
	return fab.Code == fabConductor && !materials[fab.MaterialCode].isCoating
}

// stackupLayers gives a row for each layer that a record names, or for a dielectric between each two of a range.
func (m *jobMapper) stackupLayers(fab d350.Fab) (layers []rankedLayer) {
	const belowAll = 1000
	row := model.StackupRow{Stackup: m.board.Name, Thickness: model.Some(fab.Thickness), Material: materialOf(fab)}
	if fab.First == 0 {
		if !isCopper(fab) || m.copper == 0 {
			return []rankedLayer{{row, belowAll}}
		}
		fab.First = 1
		fab.Last = m.copper
	}
	if fab.Code == fabDielectric && fab.Last > fab.First && fab.Last <= m.copper {
		for layer := fab.First; layer < fab.Last; layer++ {
			row.Layer = layerName(layer) + "-" + layerName(layer+1)
			layers = append(layers, rankedLayer{row, float64(layer) + 0.5})
		}
		return layers
	}
	for layer := fab.First; layer <= max(fab.First, fab.Last); layer++ {
		row.Layer = m.layers.get(layer).Layer
		rank := float64(layer)
		// The first non-conductive layer lies over layer 1 (table 4-1), and later ones on that side over it.
		side := m.layers.get(layer).Side
		if m.copper > 0 && layer > m.copper && (side == model.Top || side == "" && layer == m.copper+1) {
			rank = -rank
		}
		layers = append(layers, rankedLayer{row, rank})
	}
	return layers
}
