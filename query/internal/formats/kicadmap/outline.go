package kicadmap

import (
	"cmp"
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

func (m *mapper) addEdge(path geom.Path, line int) {
	m.edges = append(m.edges, path)
	m.edgeLine = cmp.Or(m.edgeLine, line)
}

// mapOutline joins all that is on Edge.Cuts. Several boards in one file make one area of several pieces.
func (m *mapper) mapOutline() {
	if m.edges == nil {
		m.design.Note(noOutline, 0)
		return
	}
	outline := areaWithin(m.edges)
	if outline.Stray || len(outline.Shape) == 0 {
		m.design.Note(openOutline, m.edgeLine)
	}
	m.board.Row.Geom = outline.Shape
}

// areaWithin joins lines that are in no order, and whose ends may miss each other a little.
func areaWithin(edges []geom.Path) model.Outline {
	edges = withoutRepeats(edges)
	if len(edges) > model.MaxEdges {
		return model.Outline{Stray: true}
	}
	// Ends that meet exactly come first, or a line shorter than the gap that is allowed could be passed by.
	const exactGap = 1e-4
	loops, open := geom.Chain(edges, exactGap)
	paths := slices.DeleteFunc(append(loops, open...), func(p geom.Path) bool { return p.Length() < model.JoinGap })
	// Of two rings that touch, the first is kept.
	slices.SortStableFunc(paths, func(a, b geom.Path) int { return cmp.Compare(reachOf(b), reachOf(a)) })
	return model.ChainOutline(nil, paths)
}

func reachOf(path geom.Path) float64 {
	size := geom.Stroke(path, 0).Bounds().Size()
	return size.X + size.Y
}

// withoutRepeats drops the lines and arcs that are drawn again, in either direction.
func withoutRepeats(edges []geom.Path) (distinct []geom.Path) {
	type key struct{ from, middle, to geom.Point }
	seen := map[key]bool{}
	for _, path := range edges {
		if len(path) == 2 {
			line := geom.LineOf(path)
			own := key{path[0].Rounded(), line.At(line.Length() / 2).Rounded(), path[1].Rounded()}
			if seen[own] || seen[key{own.to, own.middle, own.from}] {
				continue
			}
			seen[own] = true
		}
		distinct = append(distinct, path)
	}
	return distinct
}
