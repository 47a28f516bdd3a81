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

// firstMaterialCode is the FAB code of the first of materialNames.
const firstMaterialCode = 10

var materialNames = [...]string{
	"conductor", "plating", "rigid dielectric", "flex dielectric", "prepreg", "cover coat", "cast adhesive",
	"solder mask", "conformal coating", "legend", "solder paste", "metal core", "metal core surface dielectric",
	"metal core hole dielectric",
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

func materialOf(fab d350.Fab) string {
	if i := fab.MaterialCode - firstMaterialCode; fab.Material == "" && i >= 0 && i < len(materialNames) {
		return materialNames[i]
	}
	return fab.Material
}

// stackupLayers gives a row for each layer that a record names, or for a dielectric between each two of a range.
func (m *jobMapper) stackupLayers(fab d350.Fab) (layers []rankedLayer) {
	const belowAll = 1000
	row := model.StackupRow{Stackup: m.board.Name, Thickness: model.Some(fab.Thickness), Material: materialOf(fab)}
	if fab.First == 0 {
		if fab.Code != fabConductor || m.copper == 0 {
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
		if layer == m.copper+1 && m.copper > 0 {
			rank = 0 // the first non-conductive layer lies over layer 1 (table 4-1)
		}
		layers = append(layers, rankedLayer{row, rank})
	}
	return layers
}
