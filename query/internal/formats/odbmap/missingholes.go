package odbmap

import (
	"fmt"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/geom"
)

// findMissingHoles warns of the through pins and the vias that are not drilled.
func (b *boardMapper) findMissingHoles() {
	kind := missingHoles
	if isKiCad(b.job.Info) {
		kind = missingSlots
	}
	for _, o := range b.terminals {
		box := o.box
		if o.pin != nil && o.layers == 0 {
			box = geom.Box{Min: geom.Point(o.pin.At), Max: geom.Point(o.pin.At)}
		}
		isDrilled := func(d *drilledLayer) bool { return touchesAny(d.index, box) }
		if !b.needsHole(o) || slices.ContainsFunc(b.drilled, isDrilled) || b.isCutOut(box.Center()) {
			continue
		}
		b.about(b.eda.Source)
		if o.pin != nil {
			b.design.NoteAmong(kind, strings.TrimSuffix(o.pin.id.Refdes+"."+o.pin.id.Pin, "."))
		} else {
			at := box.Center().Rounded()
			b.design.NoteAmong(kind, fmt.Sprintf("via at (%g %g)", at.X, at.Y))
		}
	}
}

func (b *boardMapper) needsHole(o *owner) bool {
	if o.pin == nil {
		return o.isVia && o.layers > 1
	}
	return o.pin.isBareHole() || o.pin.isThrough() && o.layers > 1 && !o.isUndrilled
}

// isCutOut reports a place that is routed out of the board, or off it.
func (b *boardMapper) isCutOut(at geom.Point) bool {
	area := b.step.outline.area
	return area != nil && !b.step.outline.material.Encloses(at)
}
