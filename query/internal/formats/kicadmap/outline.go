package kicadmap

import (
	"cmp"
	"fmt"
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
	paths := joined(m.edges)
	outline := model.ChainOutline(nil, paths)
	m.board.Row.Geom = outline.Shape
	if outline.Stray || len(outline.Shape) == 0 {
		m.mendOutline(paths)
	}
}

// mendOutline warns of lines that are no part of the outline, and keeps them from giving the board a wrong size.
func (m *mapper) mendOutline(paths []geom.Path) {
	if len(paths) > model.MaxEdges {
		m.design.Note(openOutline, m.edgeLine, fmt.Sprintf("more than the limit of %d lines", model.MaxEdges))
		return
	}
	area := &m.board.Row.Geom
	loops, open := geom.Chain(paths, model.JoinGap)
	for _, path := range open {
		// A line that leaves the outline and comes back to it is a second board, whose shared edge is drawn once.
		if m.endsOn(path, *area) {
			loops = append(loops, path)
		}
	}
	for _, loop := range loops {
		// Boards that share an edge make one area.
		piece := geom.Region(loop)
		if !contains(area.Bounds(), piece.Bounds()) && m.work.Common(*area, piece).FilledArea() < nanometre {
			*area = m.work.Merged(append(*area, piece...))
		}
	}
	if open == nil {
		m.design.Note(openOutline, m.edgeLine, "rings that touch or have no area")
		return
	}
	longest := slices.MaxFunc(open, func(a, b geom.Path) int { return cmp.Compare(reachOf(a), reachOf(b)) })
	// What is closed within an open outline is only its cutouts.
	if contains(geom.Stroke(longest, 0).Bounds(), area.Bounds()) {
		*area = nil
	}
	from, to := longest[0].Rounded(), longest[len(longest)-1].Rounded()
	const fault = "a line that is open between (%g, %g) and (%g, %g), as KiCad shows them"
	m.design.Note(openOutline, m.edgeLine, fmt.Sprintf(fault, from.X, 0-from.Y, to.X, 0-to.Y))
}

func (m *mapper) endsOn(path geom.Path, area geom.Shape) bool {
	if len(area) == 0 || contains(area.Bounds(), geom.Stroke(path, 0).Bounds()) {
		return false
	}
	edges := m.work.Prepare(area).Edges()
	isOn := func(v geom.Vertex) bool {
		return m.work.Within(edges, geom.Prepare(geom.Disc(v.Point, 0)), model.JoinGap)
	}
	return isOn(path[0]) && isOn(path[len(path)-1])
}

func contains(outer, inner geom.Box) bool { return outer.Join(inner) == outer }

// areaWithin returns what some lines enclose.
func areaWithin(edges []geom.Path) model.Outline { return model.ChainOutline(nil, joined(edges)) }

// joined links the lines whose ends meet exactly, and puts the largest first, since of two rings that touch the first
// is kept. Otherwise a line that is shorter than the gap which is allowed could be passed by.
func joined(edges []geom.Path) []geom.Path {
	edges = withoutRepeats(edges)
	if len(edges) > model.MaxEdges {
		return edges
	}
	const exactGap = 1e-4
	loops, open := geom.Chain(edges, exactGap)
	paths := slices.DeleteFunc(append(loops, open...), func(p geom.Path) bool { return p.Length() < model.JoinGap })
	slices.SortStableFunc(paths, func(a, b geom.Path) int { return cmp.Compare(reachOf(b), reachOf(a)) })
	return paths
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
