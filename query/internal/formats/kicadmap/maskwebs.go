package kicadmap

import (
	"github.com/boardql/boardql/bindings/kicad"
	"github.com/boardql/boardql/internal/disjoint"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file joins the openings of a solder mask that are closer than the board allows, as KiCad does when it plots.

func (m *mapper) removesWebs(l *layer) bool {
	return l.Kind == model.MaskLayer && m.doc.setup.MinMaskWidth > 0 && m.design.WantsArtwork()
}

// noteOpening keeps a shape if it is an opening that may be joined to others.
func (m *mapper) noteOpening(l *layer, shape geom.Shape) {
	if m.removesWebs(l) && len(shape) > 0 {
		m.openings[l] = append(m.openings[l], shape)
	}
}

// removeMaskWebs draws one opening over each group of those that are too close to each other.
func (m *mapper) removeMaskWebs() {
	// A web of just the minimum width stays, from KiCad 6 on.
	const slack = 1e-4
	reach := m.doc.setup.MinMaskWidth - slack
	if m.doc.version <= kicad.KiCad5 {
		reach = m.doc.setup.MinMaskWidth + slack
	}
	for _, l := range m.layers.all {
		for _, group := range m.groupsOf(m.openings[l], reach) {
			grown := m.work.Merged(m.work.Buffer(group, reach/2))
			for _, piece := range m.work.Buffer(grown, -reach/2) {
				m.draw(canvas{owner: boardOwner, layer: l}, contourKind, geom.Shape{piece}, true)
			}
		}
	}
}

// groupsOf gathers the shapes that are within reach of another.
func (m *mapper) groupsOf(shapes []geom.Shape, reach float64) (groups []geom.Shape) {
	prepared := make([]*geom.Prepared, len(shapes))
	boxes := make([]geom.Box, len(shapes))
	for i, shape := range shapes {
		prepared[i] = m.work.Prepare(shape)
		boxes[i] = prepared[i].Box
	}
	sets := disjoint.New(len(shapes))
	isJoined := make([]bool, len(shapes))
	geom.NewIndex(boxes).Pairs(reach, func(a, b int) {
		m.work.Step()
		if !sets.Together(a, b) && m.work.Within(prepared[a], prepared[b], reach) {
			sets.Join(a, b)
			isJoined[a] = true
			isJoined[b] = true
		}
	})
	positions := map[int]int{}
	for i, shape := range shapes {
		if !isJoined[i] {
			continue
		}
		at, exists := positions[sets.First(i)]
		if !exists {
			at = len(groups)
			positions[sets.First(i)] = at
			groups = append(groups, nil)
		}
		groups[at] = append(groups[at], shape...)
	}
	return groups
}
