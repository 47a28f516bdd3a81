package findings

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// NotWaived stands for the waiver of a finding that none covers.
const NotWaived = -1

const (
	// samePlace is how far a finding may be from its waiver, in millimetres.
	samePlace = 0.15
	// exactPlace is how far it may be by rounding alone.
	exactPlace = 0.001
	// sameMeasure is how much worse it may be, for the rounding of another export.
	sameMeasure = 0.002
)

// Outcome says which waivers cover which findings.
type Outcome struct {
	// Covers has, for each finding, the position of its waiver or NotWaived.
	Covers []int
	// Matches reports, for each waiver, whether it fits any finding.
	Matches []bool
	// Stretched reports, for each waiver, whether it covers findings at other places than its own.
	Stretched []bool
	// Moves has the boards whose origin has moved.
	Moves []Move
}

// Move is the shift from the places of a board's waivers to those of its findings.
type Move struct {
	Scope
	By geom.Point
}

// subject is what a waiver and its finding have in common, their places aside. It has objects or else text.
type subject struct {
	scope                       Scope
	rule, layer, objects, items string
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
	// matchesByText reports that some waivers have no objects.
	matchesByText  bool
	hasFixedOrigin bool
	outcome        Outcome
}

// Waive matches findings with waivers. A waiver covers one finding of each board: one about the same objects, at the
// same place, and no worse. Without a place, it covers all such findings. If the board's origin has moved, the places
// are compared after that move.
func Waive(waivers, findings []Finding, scopes *Scopes) Outcome {
	return newMatcher(waivers, findings, scopes).waive()
}

// WaiveInPlace is Waive for boards whose origins must not have moved.
func WaiveInPlace(waivers, findings []Finding, scopes *Scopes) Outcome {
	m := newMatcher(waivers, findings, scopes)
	m.hasFixedOrigin = true
	return m.waive()
}

func (m *matcher) waive() Outcome {
	byBoard := map[Scope][]int{}
	for i, f := range m.findings {
		byBoard[Scope{f.Design, f.Board}] = append(byBoard[Scope{f.Design, f.Board}], i)
	}
	inOrder := func(a, b Scope) int { return cmp.Or(cmp.Compare(a.Design, b.Design), cmp.Compare(a.Board, b.Board)) }
	for _, board := range slices.SortedFunc(maps.Keys(byBoard), inOrder) {
		m.waiveBoard(board, byBoard[board])
	}
	return m.outcome
}

func (m *matcher) waiveBoard(board Scope, onBoard []int) {
	// A mild finding must not use up the only waiver that a severe one at its place has.
	sortWorstFirst(onBoard, m.findings)
	found, count := m.match(onBoard, geom.Point{})
	// One finding at a new place is a new finding. Only several that moved alike show a new origin.
	if count < len(onBoard) && !m.hasFixedOrigin {
		move := m.commonMove(onBoard)
		shifted, more := m.match(onBoard, move)
		if more > count+1 && 2*more > len(onBoard) && m.coversSeveralPlaces(onBoard, shifted) {
			found = shifted
			m.outcome.Moves = append(m.outcome.Moves, Move{board, move.Rounded()})
		}
	}
	for n, i := range onBoard {
		m.outcome.Covers[i] = found[n]
		if found[n] != NotWaived {
			m.outcome.Matches[found[n]] = true
		}
		for _, c := range m.about(&m.findings[i]) {
			for _, w := range c.anywhere {
				m.outcome.Matches[w] = m.outcome.Matches[w] || m.admits(w, &m.findings[i])
			}
		}
	}
	m.stretchOverSets(onBoard)
}

// coversSeveralPlaces reports that the covered findings are not all of one fault, as a short and its lack of a gap are.
func (m *matcher) coversSeveralPlaces(onBoard, covers []int) bool {
	var places []geom.Point
	for n, i := range onBoard {
		if covers[n] != NotWaived && m.waivers[covers[n]].At.Present {
			places = append(places, m.findings[i].At.Value)
		}
	}
	return slices.ContainsFunc(places, func(p geom.Point) bool { return p.Distance(places[0]) > model.ShortReach })
}

// stretchOverSets lets each waiver without objects cover the rest of the set that it stands for.
func (m *matcher) stretchOverSets(onBoard []int) {
	covered := map[[2]string][]int{}
	for _, i := range onBoard {
		if w := m.outcome.Covers[i]; w != NotWaived && m.waivers[w].Objects == "" {
			for _, set := range setsOf(&m.findings[i]) {
				covered[set] = append(covered[set], i)
			}
		}
	}
	for _, i := range onBoard {
		for _, set := range setsOf(&m.findings[i]) {
			for _, other := range covered[set] {
				w := m.outcome.Covers[other]
				if m.outcome.Covers[i] == NotWaived && standsFor(&m.waivers[w], &m.findings[other], &m.findings[i]) {
					m.outcome.Covers[i] = w
					m.outcome.Stretched[w] = true
				}
			}
		}
	}
}

// setsOf returns the rule and the name of each set that a finding is in.
func setsOf(f *Finding) (sets [][2]string) {
	for name := range strings.Lines(f.Sets) {
		sets = append(sets, [2]string{f.Rule, strings.TrimSpace(name)})
	}
	return sets
}

func newMatcher(waivers, findings []Finding, scopes *Scopes) *matcher {
	m := &matcher{waivers: waivers, findings: findings, bySubject: map[subject]*candidates{}}
	m.outcome = Outcome{
		Covers:    make([]int, len(findings)),
		Matches:   make([]bool, len(waivers)),
		Stretched: make([]bool, len(waivers)),
	}
	for i := range waivers {
		w := &waivers[i]
		key := subject{rule: w.Rule, layer: strings.ToLower(w.Layer), objects: w.Objects}
		if w.Objects == "" {
			key.items = normalizeItems(w.Items)
			m.matchesByText = true
		}
		for _, key.scope = range withWider(scopes.Of(w)) {
			c := cmp.Or(m.bySubject[key], &candidates{})
			m.bySubject[key] = c
			if w.At.Present {
				c.waivers = append(c.waivers, i)
			} else {
				c.anywhere = append(c.anywhere, i)
			}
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

// withWider adds the scopes of the findings that name no board or no design, as those of a user's rule may.
func withWider(boards []Scope) (all []Scope) {
	seen := map[Scope]bool{}
	for _, b := range boards {
		for _, scope := range []Scope{b, {Design: b.Design}, {Board: b.Board}, {}} {
			if !seen[scope] {
				seen[scope] = true
				all = append(all, scope)
			}
		}
	}
	return all
}

// about returns the waivers that are about the same things as a finding.
func (m *matcher) about(f *Finding) (lists []*candidates) {
	key := subject{scope: Scope{f.Design, f.Board}, rule: f.Rule, layer: strings.ToLower(f.Layer), objects: f.Objects}
	if c := m.bySubject[key]; c != nil && f.Objects != "" {
		lists = append(lists, c)
	}
	if m.matchesByText {
		key.objects = ""
		key.items = normalizeItems(f.Items)
		if c := m.bySubject[key]; c != nil {
			lists = append(lists, c)
		}
	}
	return lists
}

// admits reports whether a finding is no worse than a waiver that is about the same things.
func (m *matcher) admits(w int, f *Finding) bool {
	waiver := &m.waivers[w]
	// The count of a finding that is in a set is about the others.
	hasGrown := waiver.Objects == "" && f.Sets == "" && exceedsStatedCount(f, waiver)
	isLonger := waiver.At.Present && waiver.Extent.Present && f.Extent.Value > waiver.Extent.Value+samePlace
	return !hasGrown && !isLonger && !isWorse(f, waiver)
}

// match finds a waiver for each of some findings, and counts those that have one.
// A finding that has not moved keeps its own waiver, even if another is close by.
func (m *matcher) match(findings []int, shift geom.Point) (covers []int, count int) {
	covers = slices.Repeat([]int{NotWaived}, len(findings))
	used := map[int]bool{}
	for _, reach := range []float64{exactPlace, samePlace} {
		for n, i := range findings {
			if covers[n] != NotWaived {
				continue
			}
			if covers[n] = m.nearestFree(&m.findings[i], shift, reach, used); covers[n] != NotWaived {
				used[covers[n]] = true
				count++
			}
		}
	}
	return covers, count
}

// nearestFree returns the nearest waiver that admits a finding. One without a place counts as just within samePlace.
func (m *matcher) nearestFree(f *Finding, shift geom.Point, reach float64, used map[int]bool) int {
	at := f.At.Value.Sub(shift)
	best, nearest := NotWaived, math.Inf(1)
	offer := func(w int, distance float64) {
		if distance <= reach && distance < nearest && m.admits(w, f) {
			best, nearest = w, distance
		}
	}
	for _, c := range m.about(f) {
		c.placed.Search(geom.Box{Min: at, Max: at}.Grown(reach), func(n int) {
			if w := c.waivers[n]; f.At.Present && !used[w] {
				offer(w, m.waivers[w].At.Value.Distance(at))
			}
		})
		for _, w := range c.anywhere {
			offer(w, samePlace)
		}
	}
	return best
}

// isWorse reports whether a finding is further from its limit than the one that was accepted.
func isWorse(f, waiver *Finding) bool {
	if waiver.MeasuredText != "" || f.MeasuredText != "" && waiver.Measured.Present {
		return f.MeasuredText != waiver.MeasuredText
	}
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
	const maxTried, grid = 16, samePlace / 3
	votes := map[geom.Point]int{}
	for _, i := range findings {
		f := &m.findings[i]
		for _, c := range m.about(f) {
			for _, w := range c.waivers[:min(len(c.waivers), maxTried)] {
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
