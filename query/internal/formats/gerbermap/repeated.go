package gerbermap

import (
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file finds an outline that has no file, and is drawn on the films.

// takeRepeatedOutline takes a loop around the pads that is on every copper layer, or else in every mask and in a
// legend or a paste. Allegro leaves lines without a width off its copper films.
func (m *mapper) takeRepeatedOutline(work *geom.Work, lands []geom.Point) {
	inks := m.withKind(model.LegendLayer, model.PasteLayer)
	if len(m.copper) > 1 {
		if shared := sharedEdges(m.copper); len(shared) > 0 && len(shared) <= maxPlainEdges {
			m.takeLoop(work, guidesOn(work, m.copper[0], shared, edgesAmong(inks, shared)), lands)
		}
	}
	if masks := m.withKind(model.MaskLayer); m.outline == nil && masks != nil {
		if inked := edgesAmong(inks, sharedEdges(masks)); len(inked) > 0 && len(inked) <= maxPlainEdges {
			m.takeLoop(work, guidesOn(work, masks[0], inked, inked), lands)
		}
	}
}

// guides is edges that may be those of the board, each with its key.
type guides struct {
	keys  []edgeKey
	edges []geom.Path
}

func (m *mapper) takeLoop(work *geom.Work, g guides, lands []geom.Point) {
	found := chain(g.edges, lands)
	if !m.hugsPads(found.shape, lands) {
		return
	}
	m.outline = found.shape
	rim := work.Prepare(found.shape).Edges()
	m.repeatedEdges = map[edgeKey]bool{}
	for i, edge := range g.edges {
		line := geom.LineOf(edge)
		middle := geom.Disc(line.At(line.Length()/2), 0)
		m.repeatedEdges[g.keys[i]] = work.Within(rim, work.Prepare(middle), found.gap)
	}
	m.note(nil, repeatedOutline)
}

// sharedEdges returns the edges that all of some layers have.
func sharedEdges(layers []*file) (shared map[edgeKey]bool) {
	bySize := func(a, b *file) int { return len(a.image.features) - len(b.image.features) }
	for _, layer := range slices.SortedFunc(slices.Values(layers), bySize) {
		if shared = edgesAmong([]*file{layer}, shared); len(shared) == 0 {
			break
		}
	}
	return shared
}

// edgesAmong returns the edges of the plain lines in some files, and only the wanted ones unless that is nil.
func edgesAmong(files []*file, wanted map[edgeKey]bool) map[edgeKey]bool {
	found := map[edgeKey]bool{}
	eachFeature(files, func(f *feature) {
		if !f.isPlainLine() {
			return
		}
		f.eachEdge(func(key edgeKey) {
			if wanted == nil || wanted[key] {
				found[key] = true
			}
		})
	})
	return found
}

// guidesOn returns the shared edges of a layer, but for those that may be real copper, as a guard ring or the rim of
// a pour is. An inked edge, which is in a legend or a paste too, is none.
func guidesOn(work *geom.Work, layer *file, shared, inked map[edgeKey]bool) (g guides) {
	const minDistance = 0.01
	drawn := newCanvas(work, layer.image.features)
	taken := map[edgeKey]bool{}
	for i, f := range drawn.features {
		for n := 1; n < len(f.path) && f.isPlainLine(); n++ {
			key := keyOf(f.path[n-1], f.path[n])
			if !shared[key] || taken[key] {
				continue
			}
			edge, width := edgeOf(f.path[n-1:n+1]), f.brush.size.X
			isBare := !drawn.isFlanked(geom.LineOf(edge), max(flankOffset*width, minDistance), i)
			if edge.Length() > 0 && (inked[key] || width <= maxGuideWidth && isBare) {
				taken[key] = true
				g.keys = append(g.keys, key)
				g.edges = append(g.edges, edge)
			}
		}
	}
	return g
}

// isRepeatedOutline reports a stroke that draws nothing but such an outline.
func (m *mapper) isRepeatedOutline(f *feature) bool {
	isOutline := true
	f.eachEdge(func(key edgeKey) { isOutline = isOutline && m.repeatedEdges[key] })
	return isOutline
}
