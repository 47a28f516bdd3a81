package gerbermap

import (
	"math"
	"slices"

	"github.com/boardql/boardql/bindings/gerber"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file finds the pads that are not flashed, and the planes that do not say that they are negative.

// mayBePad reports a small region, or one short stroke of a wide pen, that no attribute describes.
func (f *feature) mayBePad() bool {
	const maxSize, minWidth = 15, 0.15
	size := f.box.Size()
	if f.isClear || f.use != asDrawn || len(f.function) > 0 || max(size.X, size.Y) > maxSize {
		return false
	}
	isDash := f.kind == gerber.Stroke && len(f.path) == 2 && f.path[1].Turn == gerber.Straight
	return f.kind == gerber.Region || isDash && f.brush.size.X >= minWidth
}

// findPads takes such an object for a pad where it lies around a hole or in a mask opening, and no flash does.
func (m *mapper) findPads() {
	holes := newSpots[float64](samePlace)
	for _, hole := range m.holes {
		holes.add(hole.At(), hole.Diameter.Value)
	}
	for _, f := range m.withKind(model.CopperLayer, model.MaskLayer, model.PasteLayer) {
		f.image.pads = newSpots[*feature](samePlace)
		eachFeature([]*file{f}, func(object *feature) {
			if object.isDarkPad() {
				f.image.pads.add(object.center(), object)
			}
		})
	}
	for _, layer := range m.copper {
		openings := m.openingsOn(layer.role.side)
		eachFeature([]*file{layer}, func(f *feature) {
			if !f.mayBePad() || layer.isNegative() {
				return
			}
			size := f.box.Size()
			isAround := func(diameter float64) bool { return f.breadth() > diameter }
			isAsLarge := func(opening geom.Point) bool {
				const maxMargin = 0.5
				return math.Abs(opening.X-size.X) <= maxMargin && math.Abs(opening.Y-size.Y) <= maxMargin
			}
			isPad := slices.ContainsFunc(holes.at(f.center()), isAround) ||
				slices.ContainsFunc(openings.at(f.center()), isAsLarge)
			if isPad && layer.image.pads.at(f.center()) == nil {
				layer.image.promote(f)
			}
		})
	}
}

// breadth is the width of a stroke, or the smaller extent of a region.
func (f *feature) breadth() float64 {
	if f.kind == gerber.Stroke {
		return f.brush.size.X
	}
	return min(f.box.Size().X, f.box.Size().Y)
}

func (im *image) promote(f *feature) {
	f.use = asPad
	im.pads.add(f.center(), f)
}

// openingsOn returns the size of each small opening in the mask of a side.
func (m *mapper) openingsOn(side model.Side) *spots[geom.Point] {
	openings := newSpots[geom.Point](samePlace)
	masks := slices.DeleteFunc(m.withKind(model.MaskLayer), func(f *file) bool { return f.role.side != side })
	eachFeature(masks, func(f *feature) {
		if f.isDarkPad() || f.mayBePad() {
			openings.add(f.box.Center(), f.box.Size())
		}
	})
	return openings
}

// findPlanes takes an inner layer for negative if it would otherwise connect nothing, and its flashes are those of
// a plane: thermal reliefs, or clearances that are larger than the pads on the top.
func (m *mapper) findPlanes(work *geom.Work) {
	const minFlashes = 8
	outer := newSpots[*feature](samePlace)
	eachFeature(m.copper[:min(1, len(m.copper))], func(f *feature) {
		if f.isDarkPad() {
			outer.add(f.center(), f)
		}
	})
	for _, layer := range m.copper {
		if layer.role.side != model.Internal || layer.role.isNegative.Present || layer.image.isInverted {
			continue
		}
		var flashes []*feature
		reliefs, larger := 0, 0
		eachFeature([]*file{layer}, func(f *feature) {
			if !f.isDarkPad() {
				return
			}
			flashes = append(flashes, f)
			isSmaller := func(pad *feature) bool { return pad.breadth()+2*samePlace < f.breadth() }
			reliefs += rankOf(f.brush != nil && f.brush.name == thermalShape)
			larger += rankOf(slices.ContainsFunc(outer.at(f.center()), isSmaller))
		})
		isLikePlane := len(flashes) >= minFlashes && (reliefs > 0 || 2*larger > len(flashes))
		if isLikePlane && !connects(work, layer, flashes) {
			layer.role.isNegative = model.Some(true)
			positive := layer.role
			positive.isNegative = model.Flag{}
			m.note(layer, guessedPlane, quoted(layer.Path+"="+positive.String()+":positive"))
		}
	}
}

// connects reports whether more than a stray few of a layer's flashes are at the end of a stroke, or in a region.
func connects(work *geom.Work, layer *file, flashes []*feature) bool {
	const strayShare = 0.02
	pads := newTargets(samePlace)
	var centers []geom.Point
	for _, f := range flashes {
		pads.mark(f.center())
		centers = append(centers, f.center())
	}
	met := 0.0
	eachFeature([]*file{layer}, func(f *feature) {
		switch {
		case f.isClear || f.kind == gerber.Flash:
		case f.kind == gerber.Region && !f.mayBePad():
			met += shareOn(f.shape(work), sample(centers, maxTrialPoints)) * float64(len(flashes))
		default:
			ends := []geom.Point{geom.Point(f.path[0].Point), geom.Point(f.path[len(f.path)-1].Point)}
			met += 2 * pads.share(ends, geom.Point{})
		}
	})
	return met > strayShare*float64(len(flashes))
}
