package idfmap

import (
	"math"
	"slices"

	"github.com/boardql/boardql/bindings/idf"
	"github.com/boardql/boardql/internal/diagnostic"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// fullTurn is the angle that marks a circle, whose centre is the point before.
const fullTurn = 360

// pathOf returns a loop in millimetres, given the size of its unit.
func pathOf(loop idf.Loop, mm float64) geom.Path {
	var path geom.Path
	for i, p := range loop.Points {
		to := geom.Point{X: p.X * mm, Y: p.Y * mm}
		switch {
		case i == 0:
			path = geom.PathOf(to)
		case math.Abs(p.Angle) == fullTurn:
			return geom.CirclePath(path[i-1].Point, path[i-1].Distance(to))
		default:
			path = append(path, geom.Bulge(path[i-1].Point, to, p.Angle))
		}
	}
	return path
}

// loopReader fills the loops of one file, and warns of those that are not what they should be.
type loopReader struct {
	design *model.Design
	// file names the file, and mm is the size of its unit.
	file string
	mm   float64
}

func (r loopReader) note(kind *diagnostic.Kind, loop idf.Loop) {
	current := r.design.File
	r.design.File = r.file
	r.design.Note(kind, loop.Line)
	r.design.File = current
}

// ring closes a loop.
func (r loopReader) ring(loop idf.Loop) geom.Path {
	// A gap of a thousandth of an inch is the rounding of the file.
	const slack = 0.026
	path := pathOf(loop, r.mm)
	if path[0].Distance(path[len(path)-1].Point) > slack {
		r.note(openLoop, loop)
	}
	return path.Closed()
}

// area fills loops whose labels give only the winding.
func (r loopReader) area(loops []idf.Loop) (shape geom.Shape) {
	for _, loop := range loops {
		shape = append(shape, geom.Region(r.ring(loop))...)
	}
	return shape
}

// outline fills loops of which any but that labelled 0 is a cutout (clause 3.2).
func (r loopReader) outline(loops []idf.Loop) (geom.Shape, error) {
	var rings, outlines, cutouts []geom.Path
	anyOutline := slices.ContainsFunc(loops, func(loop idf.Loop) bool { return loop.Label == 0 })
	isOutline := func(i int) bool { return loops[i].Label == 0 || i == 0 && !anyOutline }
	for i, loop := range loops {
		ring := r.ring(loop)
		if ring.CrossesItself() {
			r.note(crossedLoop, loop)
		}
		rings = append(rings, ring)
		if isOutline(i) {
			outlines = append(outlines, ring)
		} else {
			cutouts = append(cutouts, ring)
		}
	}
	var whole geom.Shape
	for _, ring := range outlines {
		whole = append(whole, geom.Region(ring)...)
	}
	inside := geom.Prepare(whole)
	for i, encloser := range geom.Enclosers(rings) {
		outlineInside := isOutline(i) && encloser != geom.NoEncloser
		cutoutOutside := !isOutline(i) && !inside.Within(geom.Prepare(geom.Region(rings[i])), 0)
		if outlineInside || cutoutOutside {
			r.note(oddLabel, loops[i])
			return geom.Nest(rings), nil
		}
	}
	if len(loops) == 0 {
		return nil, nil
	}
	return model.Profile(outlines, cutouts, loops[0].Line)
}
