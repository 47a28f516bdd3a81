package ipcmap

import (
	"cmp"
	"slices"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file maps Altium's counterbores and countersinks, which are a hole's diameter at each copper layer.

// What the drill report says of them.
const (
	doubtNoDepth    = "the file gives the copper layers that it cuts, and not its depth"
	doubtBoreOrSink = "the file gives its diameter on one layer only, so it may be a countersink, of any depth"
)

var boreByLayers = family.Warning("bore-by-layer",
	"a counterbore or countersink is given only as a diameter on each copper layer; "+
		"take its depth and angle from the drill drawing")

// separateLayerHoles gives each LayerHole after a PadStack's first a PadStack of its own, without pads.
func separateLayerHoles(document *ipc.IPC2581) {
	for _, step := range cadDataOf(document).Step {
		for _, stack := range step.PadStack {
			holes := stack.LayerHoles()
			for i := 1; i < len(holes); i++ {
				step.PadStack = append(step.PadStack, &ipc.PadStack{Net: stack.Net, LayerHole: holes[i]})
			}
		}
	}
}

// isSection reports whether a PadStack's hole is only a cross-section, at one copper layer.
func (m *holeMapper) isSection(hole *model.HoleRow) bool {
	return hole.FromLayer == hole.ToLayer && m.layers.isCopper(hole.FromLayer)
}

// joinSections makes holes of the cross-sections at each place.
func (m *holeMapper) joinSections() {
	byPlace := map[geom.Point][]*drilled{}
	var places []geom.Point
	for _, section := range m.sections {
		place := nearMicron(section.row.At())
		if byPlace[place] == nil {
			places = append(places, place)
		}
		byPlace[place] = append(byPlace[place], section)
	}
	for _, place := range places {
		m.join(byPlace[place], m.onLayers[place])
	}
	m.sections = nil
}

// join adds the hole that some sections describe, and what widens it from either face.
func (m *holeMapper) join(sections, onLayers []*drilled) {
	slices.SortStableFunc(sections, func(a, b *drilled) int {
		return cmp.Compare(m.layers.copper.Rank(a.row.FromLayer), m.layers.copper.Rank(b.row.FromLayer))
	})
	drill := slices.MinFunc(sections, byDiameter).row
	drill.FromLayer = sections[0].row.FromLayer
	drill.ToLayer = sections[len(sections)-1].row.ToLayer
	isDrill := func(hole *drilled) bool {
		return hole.row.Operation == "" && hole.row.Diameter.Value < drill.Diameter.Value+micron
	}
	if i := slices.IndexFunc(onLayers, isDrill); i >= 0 {
		known := onLayers[i].row
		drill.Diameter = known.Diameter
		drill.FromLayer = known.FromLayer
		drill.ToLayer = known.ToLayer
	}
	m.merge(drill)
	fromBottom := slices.Clone(sections)
	slices.Reverse(fromBottom)
	upper := m.widening(sections, model.Top, drill.Diameter.Value)
	lower := m.widening(fromBottom, model.Bottom, drill.Diameter.Value)
	// Where every layer is wider than the drill, two cuts meet, and the dielectric between them is the narrow part.
	if len(upper)+len(lower) > len(sections) {
		upper = upper[:min(len(upper), max(len(sections)/2, len(sections)-len(lower)))]
		lower = lower[:len(sections)-len(upper)]
	}
	m.addBore(upper, model.Top)
	m.addBore(lower, model.Bottom)
}

func byDiameter(a, b *drilled) int { return cmp.Compare(a.row.Diameter.Value, b.row.Diameter.Value) }

// widening returns the sections, listed from a face, that one cut from there makes wider than the drill.
func (m *holeMapper) widening(sections []*drilled, face model.Side, drill float64) []*drilled {
	if m.faceOf(sections[0].row.FromLayer) != face {
		return nil
	}
	above := sections[0].row.Diameter.Value
	for i, section := range sections {
		diameter := section.row.Diameter.Value
		if diameter < drill+micron || diameter > above+micron {
			return sections[:i]
		}
		above = diameter
	}
	return sections
}

// addBore adds a counterbore, or a countersink if the sections narrow.
func (m *holeMapper) addBore(sections []*drilled, face model.Side) {
	if len(sections) == 0 {
		return
	}
	outer, inner := sections[0], sections[len(sections)-1]
	row := outer.row
	row.Operation = model.Counterbore
	row.Face = face
	row.Via = model.Some(false)
	row.FromLayer, row.ToLayer = m.layers.copper.Span(outer.row.FromLayer, inner.row.FromLayer)
	row.Doubt = doubtNoDepth
	if outer == inner {
		row.Doubt = doubtBoreOrSink
	} else if inner.row.Diameter.Value < outer.row.Diameter.Value-micron {
		row.Operation = model.Countersink
	}
	m.ledger.design.Note(boreByLayers, outer.line)
	m.holes = append(m.holes, &drilled{row: row, line: outer.line})
}
