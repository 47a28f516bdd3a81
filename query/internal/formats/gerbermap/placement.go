package gerbermap

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file brings the places of a placement file onto the pads.

// reading is a way to take the numbers of a placement file.
type reading struct {
	unit string
	// negatesY is for all parts, and negatesBottomX for those on the bottom.
	negatesY, negatesBottomX bool
	shift                    geom.Point
	share                    float64
}

func (r reading) apply(c *component) geom.Point {
	_, size := model.Unit(r.unit)
	at := c.Row.At().Times(size)
	if r.negatesY {
		at.Y = -at.Y
	}
	if r.negatesBottomX && c.Row.Side == model.Bottom {
		at.X = -at.X
	}
	return at.Add(r.shift)
}

func (r reading) describe() string {
	var changes []string
	for change, isMade := range map[string]bool{
		"the unit " + r.unit: r.unit != "mm", "Y negated": r.negatesY, "X negated on the bottom": r.negatesBottomX,
		"a shift of " + describeShift(r.shift) + " mm": r.shift != geom.Point{},
	} {
		if isMade {
			changes = append(changes, change)
		}
	}
	return strings.Join(slices.Sorted(slices.Values(changes)), ", ")
}

// partReach is how far the place of a part may be from the middle of its pads, for it to count as on them.
const partReach = 0.08

func (m *mapper) placeParts(work *geom.Work) {
	pins := m.pinsOfParts()
	var middles targets
	var previous *reading
	for _, p := range slices.SortedStableFunc(slices.Values(m.parts.placements), func(a, b *placement) int {
		return len(b.parts) - len(a.parts)
	}) {
		placed := slices.DeleteFunc(slices.Clone(p.parts), func(c *component) bool { return !c.Row.X.Present })
		if p.list == nil || len(placed) == 0 {
			continue
		}
		if middles.spots == nil {
			middles = m.middlesOfPads(pins)
		}
		best := m.fitPlacement(work, placed, p, middles, previous)
		previous = &best
		for _, c := range placed {
			c.Row.SetAt(best.apply(c))
		}
	}
	m.compareLists()
	m.turnParts(pins)
}

// pinsOfParts returns the place of each pin that pads name, by designator and pin.
func (m *mapper) pinsOfParts() map[string]map[string]geom.Point {
	pins := map[string]map[string]geom.Point{}
	eachFeature(m.copper, func(f *feature) {
		if !f.isDarkPad() || !f.pin.IsPin() {
			return
		}
		if pins[f.pin.Refdes] == nil {
			pins[f.pin.Refdes] = map[string]geom.Point{}
		}
		if _, isKnown := pins[f.pin.Refdes][f.pin.Pin]; !isKnown {
			pins[f.pin.Refdes][f.pin.Pin] = f.center()
		}
	})
	return pins
}

// middlesOfPads returns where parts are likely to be: in the middle of their named pins, on a pad, or midway between
// two like pads that are near each other.
func (m *mapper) middlesOfPads(pins map[string]map[string]geom.Point) targets {
	middles := newTargets(partReach)
	for _, c := range m.parts.all {
		box := geom.NoBox()
		for _, at := range pins[c.Row.Refdes] {
			box = box.Join(geom.Box{Min: at, Max: at})
		}
		if box != geom.NoBox() {
			middles.mark(box.Center())
		}
	}
	outer := slices.DeleteFunc(slices.Clone(m.copper), func(f *file) bool { return f.role.side == model.Internal })
	for _, layer := range outer {
		pads := slices.DeleteFunc(slices.Clone(layer.image.pads.things), func(f *feature) bool { return f.isVia })
		for _, pad := range pads {
			middles.mark(pad.center())
		}
		markPairs(middles, pads)
	}
	return middles
}

// markPairs marks the points midway between like pads that are near each other in a row or a column.
func markPairs(middles targets, pads []*feature) {
	const maxPitch, maxNeighbours = 13, 4
	for _, along := range []func(*feature) geom.Point{(*feature).center, transposedCenter} {
		slices.SortStableFunc(pads, func(a, b *feature) int {
			return cmp.Or(cmp.Compare(rowOf(along(a)), rowOf(along(b))), cmp.Compare(along(a).X, along(b).X))
		})
		for i, a := range pads {
			for _, b := range pads[i+1 : min(len(pads), i+1+maxNeighbours)] {
				isInLine := rowOf(along(a)) == rowOf(along(b)) && a.center().Distance(b.center()) <= maxPitch
				if isInLine && a.box.Size().Distance(b.box.Size()) < samePlace {
					middles.mark(a.center().Add(b.center()).Times(0.5))
				}
			}
		}
	}
}

func transposedCenter(f *feature) geom.Point { return geom.Point{X: f.center().Y, Y: f.center().X} }

func rowOf(at geom.Point) int { return int(at.Y/samePlace + 0.5) }

// fitPlacement returns the reading with which the most parts are on pads. It searches for a shift only if none of
// those that are known will do.
func (m *mapper) fitPlacement(
	work *geom.Work, placed []*component, p *placement, middles targets, like *reading,
) reading {
	candidates := readingsOf(placed, p.list.HasUnit, m.source.Options.Units)
	best := candidates[0]
	if len(middles.places) == 0 {
		if !p.list.HasUnit && m.source.Options.Units == "" {
			m.note(p.file, unknownUnit)
		}
		return best
	}
	pointsOf := func(r reading) (points []geom.Point) {
		for _, c := range placed {
			points = append(points, r.apply(c))
		}
		return sample(points, maxTrialPoints)
	}
	// A later reading has to be clearly better, so that chance does not choose it.
	const lead = 0.1
	for i, r := range candidates {
		if r.shift, r.share = middles.bestOf(pointsOf(r), m.shifts); i == 0 || r.share > best.share+lead {
			best = r
		}
	}
	for _, r := range candidates {
		if best.share >= sureFit || best.share >= minPartsFit && best.shift == (geom.Point{}) {
			break
		}
		r.shift, r.share = middles.findShift(work, pointsOf(r))
		if r.share >= minPartsFit && r.share > best.share+lead {
			best = r
		}
	}
	if best.share < minPartsFit {
		best = *cmp.Or(like, &candidates[0])
		if !m.areFewOnBoard(pointsOf(best)) {
			m.note(p.file, partsOffPads)
		}
		return best
	}
	if best.describe() != "" {
		m.shifts = append(m.shifts, best.shift)
		m.note(p.file, movedParts, best.describe(), fmt.Sprintf("%.0f%%", 100*best.share))
	}
	return best
}

// areFewOnBoard excuses a few parts, which may well meet no target, and need only be on the board.
func (m *mapper) areFewOnBoard(places []geom.Point) bool {
	const fewParts = 4
	box := boxOf(m.copper, anyFeature)
	return len(places) <= fewParts && shareOn(geom.Region(geom.RectPath(box.Min, box.Max)), places) == 1
}

// minPartsFit is low, since the places of connectors and of parts at odd angles meet no target.
const minPartsFit = 0.45

// readingsOf lists the ways in which tools write places, the plainest first.
func readingsOf(placed []*component, hasUnit bool, given string) (readings []reading) {
	units := []string{"mm"}
	if !hasUnit && given != "" {
		unit, _ := model.Unit(given)
		units = []string{unit}
	} else if !hasUnit {
		units = append(units, "inch", "mil")
	}
	hasBottom := slices.ContainsFunc(placed, func(c *component) bool { return c.Row.Side == model.Bottom })
	for _, unit := range units {
		readings = append(readings, reading{unit: unit})
		if hasBottom {
			readings = append(readings, reading{unit: unit, negatesBottomX: true})
		}
		readings = append(readings, reading{unit: unit, negatesY: true})
	}
	return readings
}

// compareLists warns of a component that a second file puts elsewhere.
func (m *mapper) compareLists() {
	const samePart = 0.5
	for _, p := range m.parts.placements {
		for _, c := range p.parts {
			first := m.parts.find(c.Row.Refdes)
			isSame := func(other *component) bool {
				return other.Row.Refdes == first.Row.Refdes && other.Row.Side == c.Row.Side &&
					other.Row.At().Distance(c.Row.At()) <= samePart
			}
			if c.isRepeat && c.Row.X.Present && !isSame(first) && !slices.ContainsFunc(first.from.parts, isSame) {
				m.about(p.file).NoteAbout(placedTwice, c.Row.Refdes, 0, first.from.Path)
			}
		}
	}
}
