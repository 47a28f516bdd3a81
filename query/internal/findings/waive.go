package findings

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/geom"
)

// NotWaived is what Waive gives for a finding that no waiver covers.
const NotWaived = -1

const (
	// samePlace is how far a finding may be from its waiver, in millimetres.
	samePlace = 0.15
	// sameMeasure is how much worse it may be, for the rounding of another export.
	sameMeasure = 0.002
)

// Scope is a board, or all boards of a design if Board is empty, or all designs if Design is.
type Scope struct{ Design, Board string }

// Scopes says where waivers hold among the boards that are checked.
type Scopes map[Scope]bool

// NewScopes takes the boards.
func NewScopes(boards []Scope) Scopes {
	scopes := Scopes{}
	for _, b := range boards {
		scopes[b] = true
		scopes[Scope{Design: b.Design}] = true
		scopes[Scope{Board: b.Board}] = true
	}
	return scopes
}

// Of returns where a waiver holds. A new export may have a new name, so one that names nothing here is passed over.
func (s Scopes) Of(waiver *Finding) Scope {
	for _, scope := range []Scope{{waiver.Design, waiver.Board}, {Design: waiver.Design}, {Board: waiver.Board}} {
		if s[scope] {
			return scope
		}
	}
	return Scope{}
}

// subject is what a waiver and its finding have in common, their places aside.
type subject struct {
	scope              Scope
	rule, layer, items string
}

func subjectOf(f *Finding, scope Scope) subject {
	return subject{scope, f.Rule, strings.ToLower(f.Layer), inOrder(changeable().ReplaceAllString(f.Items, ""))}
}

// candidates is the waivers of one subject, with an index of their places.
type candidates struct {
	waivers []int
	placed  *geom.Index
	// anywhere has those without a place.
	anywhere []int
}

type matcher struct {
	waivers, findings []Finding
	bySubject         map[subject]*candidates
}

// Waive returns, for each finding, the position of the waiver that covers it. A waiver covers one finding of each
// board: one about the same things, at the same place, and no worse. Without a place, it covers all such findings.
// If the board's origin has moved, the places are compared after that move.
func Waive(waivers, findings []Finding, scopes Scopes) []int {
	m := newMatcher(waivers, findings, scopes)
	covers := make([]int, len(findings))
	byBoard := map[Scope][]int{}
	for i, f := range findings {
		byBoard[Scope{f.Design, f.Board}] = append(byBoard[Scope{f.Design, f.Board}], i)
	}
	for _, onBoard := range byBoard {
		found, count := m.match(onBoard, geom.Point{})
		// One finding at a new place is a new finding. Only several that moved alike show a new origin.
		if shifted, more := m.match(onBoard, m.commonMove(onBoard)); more > count+1 && 2*more > len(onBoard) {
			found = shifted
		}
		for n, i := range onBoard {
			covers[i] = found[n]
		}
	}
	return covers
}

func newMatcher(waivers, findings []Finding, scopes Scopes) *matcher {
	m := &matcher{waivers, findings, map[subject]*candidates{}}
	for i := range waivers {
		key := subjectOf(&waivers[i], scopes.Of(&waivers[i]))
		c := cmp.Or(m.bySubject[key], &candidates{})
		m.bySubject[key] = c
		if waivers[i].At.Present {
			c.waivers = append(c.waivers, i)
		} else {
			c.anywhere = append(c.anywhere, i)
		}
	}
	for _, c := range m.bySubject {
		var boxes []geom.Box
		for _, i := range c.waivers {
			boxes = append(boxes, geom.Box{Min: waivers[i].At.Value, Max: waivers[i].At.Value})
		}
		c.placed = geom.NewIndex(boxes)
	}
	return m
}

// about returns the waivers that are about the same things as a finding, in each scope that it is in.
func (m *matcher) about(f *Finding) (lists []*candidates) {
	key := subjectOf(f, Scope{})
	for _, scope := range []Scope{{f.Design, f.Board}, {Design: f.Design}, {Board: f.Board}, {}} {
		key.scope = scope
		if c := m.bySubject[key]; c != nil && !slices.Contains(lists, c) {
			lists = append(lists, c)
		}
	}
	return lists
}

// match finds the nearest free waiver for each of some findings, and counts those that have one.
func (m *matcher) match(findings []int, shift geom.Point) (covers []int, count int) {
	used := map[int]bool{}
	for _, i := range findings {
		f := &m.findings[i]
		at := f.At.Value.Sub(shift)
		best, nearest := NotWaived, math.Inf(1)
		offer := func(w int, distance float64) {
			if distance <= samePlace && distance < nearest && !isWorse(f, &m.waivers[w]) {
				best, nearest = w, distance
			}
		}
		for _, c := range m.about(f) {
			c.placed.Search(geom.Box{Min: at, Max: at}.Grown(samePlace), func(n int) {
				if w := c.waivers[n]; f.At.Present && !used[w] {
					offer(w, m.waivers[w].At.Value.Distance(at))
				}
			})
			for _, w := range c.anywhere {
				offer(w, samePlace)
			}
		}
		covers = append(covers, best)
		if best != NotWaived {
			used[best] = true
			count++
		}
	}
	return covers, count
}

// isWorse reports whether a finding is further from its limit than the one that was accepted.
func isWorse(f, waiver *Finding) bool {
	if !f.Measured.Present || !waiver.Measured.Present {
		return false
	}
	change := f.Measured.Value - waiver.Measured.Value
	switch {
	case !f.Limit.Present || f.Measured.Value == f.Limit.Value:
		return math.Abs(change) > sameMeasure
	case f.Measured.Value < f.Limit.Value:
		return change < -sameMeasure
	}
	return change > sameMeasure
}

// commonMove returns the move that brings most waivers onto some findings.
func (m *matcher) commonMove(findings []int) (move geom.Point) {
	const mostTried, grid = 16, samePlace / 3
	votes := map[geom.Point]int{}
	for _, i := range findings {
		f := &m.findings[i]
		for _, c := range m.about(f) {
			for _, w := range c.waivers[:min(len(c.waivers), mostTried)] {
				by := f.At.Value.Sub(m.waivers[w].At.Value)
				by = geom.Point{X: math.Round(by.X/grid) * grid, Y: math.Round(by.Y/grid) * grid}
				votes[by]++
				if votes[by] > votes[move] {
					move = by
				}
			}
		}
	}
	return move
}
