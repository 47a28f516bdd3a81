package ipcmap

import (
	"math"
	"slices"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file has a design check itself: a package's pins, put in place, must land on the pads that name them.

// mounted is a component with its footprint, and the placement that the file states.
type mounted struct {
	source    *ipc.Component
	row       model.ComponentRow
	footprint *footprint
	stated    geom.Transform
	listing   model.Listing
	// reference is its mention in the BOM, which may be empty.
	reference *ipc.RefDes
	// solid is its model, which may be empty.
	solid solidBody
	// checkable reports that the pads with its designator are surely its own.
	checkable bool
}

// pinSlack is how far from its pad a pin may be and still be on it.
const pinSlack = 0.15

// fit is how a component's pins lie to its pads.
type fit struct {
	// onOwn counts the pads that are at the pin they name, onOther those at another pin, and astray the rest.
	onOwn, onOther, astray int
}

func (f fit) isExact() bool { return f.onOwn > 0 && f.onOther+f.astray == 0 }

func (c *mounted) fit(place geom.Transform, netlist *model.Netlist) (f fit) {
	if !c.checkable {
		return f
	}
	local := place.Inverse()
	for number, places := range c.footprint.places {
		pad, known := netlist.PadOf(model.PinID{Refdes: c.row.Refdes, Pin: number})
		pad = local.Point(pad)
		switch {
		case !known:
		case distanceToNearest(pad, places) <= pinSlack:
			f.onOwn++
		case f.onOther > 0 || c.footprint.hasPinAt(pad):
			f.onOther++
		default:
			f.astray++
		}
	}
	return f
}

func distanceToNearest(at geom.Point, places []geom.Point) float64 {
	nearest := math.Inf(1)
	for _, place := range places {
		nearest = min(nearest, place.Distance(at))
	}
	return nearest
}

func (f *footprint) hasPinAt(at geom.Point) bool {
	for _, places := range f.places {
		if distanceToNearest(at, places) <= pinSlack {
			return true
		}
	}
	return false
}

// chooseConvention finds how the angles of the mirrored parts are meant: in the way that puts most of them
// on their pads. Where the pads cannot tell, the exporter's version decides.
func chooseConvention(parts []*mounted, netlist *model.Netlist, e exporter, ledger *ledger) convention {
	mirrored := slices.DeleteFunc(slices.Clone(parts), func(c *mounted) bool { return !c.stated.Mirror })
	if len(mirrored) == 0 {
		return standardAngle
	}
	var scores [conventions]int
	for _, c := range mirrored {
		for way := range conventions {
			if c.fit(way.footprint(c.stated), netlist).isExact() {
				scores[way]++
			}
		}
	}
	var best []convention
	for way := range conventions {
		if scores[way] == slices.Max(scores[:]) {
			best = append(best, way)
		}
	}
	chosen := best[0]
	if usual := e.bottomConvention(); slices.Contains(best, usual) {
		chosen = usual
	}
	if chosen == standardAngle {
		return chosen
	}
	kind := anglesByPads
	// An angle that is left as the version is known to mean it is no guess.
	isAsStated := chosen.keepsAngle() && chosen == e.bottomConvention()
	hasRival := slices.ContainsFunc(best, func(rival convention) bool { return disagree(rival, chosen, mirrored) })
	if hasRival && !isAsStated {
		kind = anglesByVersion
	}
	ledger.note(kind, mirrored[0].source, chosen.String())
	return chosen
}

func disagree(a, b convention, parts []*mounted) bool {
	return slices.ContainsFunc(parts, func(c *mounted) bool { return a.rotation(c.stated) != b.rotation(c.stated) })
}

// check warns of a component whose pins, in their final place, are not on their pads.
// A few pads may be off, since a pad's origin need not be its pin.
func (c *mounted) check(place geom.Transform, netlist *model.Netlist, ledger *ledger) {
	switch f := c.fit(place, netlist); {
	case f.onOther > 0:
		ledger.noteAbout(padsOnOtherPins, c.row.Refdes, c.source)
	case f.astray > f.onOwn:
		ledger.noteAbout(padsOffPins, c.row.Refdes, c.source)
	}
}
