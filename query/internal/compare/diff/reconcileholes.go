package diff

import (
	"math"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/model"
)

// sameSize is how far sizes may differ that are given to a thousandth of an inch.
const sameSize = 0.0135

// areOneSize takes a slot of no length for a round hole.
func areOneSize(a, b *hole) bool {
	length := func(h *hole) float64 { return max(h.length, h.diameter) }
	return a.isDoubtful || b.isDoubtful ||
		math.Abs(a.diameter-b.diameter) <= sameSize && math.Abs(length(a)-length(b)) <= 2*sameSize
}

func (c *comparison) reconcileHoles(before, after *boardSnapshot) {
	for i, h := range slices.Concat(before.holes, after.holes) {
		// Only some formats give the depth of a further operation.
		h.cut, _, _ = strings.Cut(h.cut, ",")
		if before.copperLayers != after.copperLayers && h.span != through {
			h.span = ""
		}
		if h.isDoubtful {
			name := SecondName
			if i < len(before.holes) {
				name = FirstName
			}
			c.skip(HoleAspect, name+" gives no sure size for some holes")
		}
	}
	c.excuseHoles(before.holes, after.holes, c.before, c.after)
	c.excuseHoles(after.holes, before.holes, c.after, c.before)
	isMet := func(h *hole) bool { return h.matched }
	changes := len(c.Changes)
	c.holes(slices.DeleteFunc(slices.Clone(before.holes), isMet), slices.DeleteFunc(slices.Clone(after.holes), isMet))
	// A hole that a package lacks belongs in the file that has its like.
	for i := changes; i < len(c.Changes); i++ {
		change := &c.Changes[i]
		isUnplated := strings.Contains(change.Old+change.New, "unplated")
		if change.OldFile == "" {
			change.OldFile = drillFileOf(before.holes, isUnplated)
		}
		if change.NewFile == "" {
			change.NewFile = drillFileOf(after.holes, isUnplated)
		}
	}
}

// drillFileOf returns the file with the most holes of a plating, or "".
func drillFileOf(holes []*hole, isUnplated bool) (file string) {
	counts := map[string]int{}
	for _, h := range holes {
		if !h.plated.Present || h.plated.Is(false) == isUnplated {
			counts[h.file]++
		}
		if counts[h.file] > counts[file] {
			file = h.file
		}
	}
	return file
}

func (h *hole) mayBeVia() bool {
	const maxVia = 0.6
	return h.via.Else(h.diameter <= maxVia && !h.plated.Is(false))
}

// omitsVias reports a test netlist or a mechanical model, which has no artwork, if none of its holes is a via.
func (d *Design) omitsVias(holes []*hole) bool {
	isPartial := d.isNetlist || !d.main().hasCopper() && d.main().fileOf("drill") == ""
	return isPartial && !slices.ContainsFunc(holes, (*hole).mayBeVia)
}

// omitsCut reports whether a hole is a pocket, a bore or a back drill that a design would not list.
func (d *Design) omitsCut(h *hole, hasCuts bool) bool {
	return h.cut != "" && (!d.format.HasSlots || !hasCuts && h.isPocketOrBore())
}

// isPocketOrBore reports a cut that drill files do not list, even if they list back drills.
func (h *hole) isPocketOrBore() bool {
	return h.cut != "" && !strings.HasPrefix(h.cut, string(model.Backdrill))
}

// excuseHoles marks as met the holes that the format of another design cannot have, or has in another way.
func (c *comparison) excuseHoles(holes, others []*hole, own, other *Design) {
	shift := c.shift
	if own == c.after {
		shift = shift.Times(-1)
	}
	grid := newHoleGrid(others, c.tolerance)
	partnerOf := func(h *hole) *hole {
		return grid.nearest(h.at.Add(shift), c.tolerance, func(o *hole) bool { return o.cut == "" })
	}
	name := c.nameOf(other)
	unplaced := count(other.main().holes, func(o *hole) bool { return o.isUnplaced })
	omitsVias := other.omitsVias(others)
	hasCuts := slices.ContainsFunc(others, (*hole).isPocketOrBore)
	for _, h := range holes {
		partner := partnerOf(h)
		switch {
		case h.matched:
		case other.omitsCut(h, hasCuts):
			h.matched = true
			c.note(name + " does not list pockets, bores or back drills")
		case h.slot && !other.format.HasSlots && (partner == nil || !partner.slot):
			h.matched = true
			if partner != nil {
				partner.matched = true
			}
			c.note(name + " gives a slot as a round hole, or not at all")
		case partner != nil:
		case (h.slot || !own.format.HasSlots) && unplaced > 0:
			h.matched = true
			unplaced--
			c.skip(HoleAspect, name+" gives no place for some slots")
		case omitsVias && h.mayBeVia():
			h.matched = true
			c.note(name + " leaves out the vias")
		case other.isNetlist && !h.plated.Is(true):
			h.matched = true
			c.note(name + " leaves out holes that are not plated")
		}
	}
}
