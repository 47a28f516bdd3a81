package gerber

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/geom"
)

// apertures defines each aperture of a file once.
type apertures struct {
	style       Style
	definitions []byte
	// numbers has them by their function and their template, and macros by their function and their shape.
	numbers, macros map[[2]string]int
	circles         map[circle]int
}

type circle struct {
	diameter float64
	function string
}

const (
	firstAperture = 10
	// maxCorners is what some readers let an outline in a macro have, and mostSplits how often one is halved.
	maxCorners, maxSplits = 48, 16
	// maxVertices is what a pad may have for a macro to be made of it.
	maxVertices = 2000
	// grain is what the sizes of an aperture are rounded to, so that the rounding of a pad's place makes no new one.
	grain = 1e-5
)

func coarse(length float64) float64 { return math.Round(length/grain) * grain }

func (a *apertures) define(template, function string) int {
	key := [2]string{function, template}
	if number, known := a.numbers[key]; known {
		return number
	}
	if a.numbers == nil {
		a.numbers, a.macros, a.circles = map[[2]string]int{}, map[[2]string]int{}, map[circle]int{}
	}
	number := firstAperture + len(a.numbers)
	a.numbers[key] = number
	text := fmt.Sprintf("%%ADD%d%s*%%\n", number, template)
	if function != "" {
		text = a.style.attribute("TA.AperFunction,"+function) + text + a.style.attribute("TD")
	}
	a.definitions = append(a.definitions, text...)
	return number
}

func (a *apertures) circle(diameter float64, function string) int {
	number, known := a.circles[circle{diameter, function}]
	if !known {
		number = a.define("C,"+decimal(diameter), function)
		a.circles[circle{diameter, function}] = number
	}
	return number
}

// forPad returns the aperture of a pad, and where to flash it. A pad of very many corners fits none.
func (a *apertures) forPad(o object) (number int, at geom.Point, fits bool) {
	if len(o.shape) == 1 && o.shape[0].IsDisc() {
		return a.circle(o.shape[0].Width, o.function), o.shape[0].Paths[0][0].Point, true
	}
	if letter := standardShape(o.shape); letter != "" {
		box := o.shape.Bounds()
		template := letter + "," + decimal(coarse(box.Size().X)) + "X" + decimal(coarse(box.Size().Y))
		return a.define(template, o.function), box.Center(), true
	}
	if o.shape.Vertices() > maxVertices {
		return 0, at, false
	}
	local := around(o.shape, o.flash.Value)
	blob, _ := local.AppendBlob(nil)
	key := [2]string{o.function, string(blob)}
	if number, known := a.macros[key]; known {
		return number, o.flash.Value, true
	}
	name := fmt.Sprint("PAD", firstAperture+len(a.numbers))
	a.definitions = append(a.definitions, "%AM"+name+"*\n"+strings.Join(macroOf(local), "*\n")+"*%\n"...)
	number = a.define(name, o.function)
	a.macros[key] = number
	return number, o.flash.Value, true
}

// around returns a shape as seen from a point, on the grain.
func around(shape geom.Shape, origin geom.Point) geom.Shape {
	local := geom.Move(origin.Times(-1)).Shape(shape)
	for _, part := range local {
		for _, path := range part.Paths {
			var before geom.Point
			for i, v := range path {
				path[i].Point = geom.Point{X: coarse(v.X), Y: coarse(v.Y)}
				path[i].Center = geom.Point{X: coarse(v.Center.X), Y: coarse(v.Center.Y)}
				// A tiny arc whose ends now meet must not become a full circle, and a full circle must stay one.
				if i > 0 && path[i].Point == path[i-1].Point && (geom.Path{{Point: before}, v}).Length() < 4*grain {
					path[i].Turn = geom.Straight
				}
				before = v.Point
			}
		}
	}
	return local
}

// standardShape returns R for a rectangle and O for an obround that lie along the axes, and otherwise nothing.
func standardShape(shape geom.Shape) string {
	if course, _, isSlot := obround(shape); isSlot {
		if span := course[1].Sub(course[0].Point); min(math.Abs(span.X), math.Abs(span.Y)) < grain {
			return "O"
		}
		return ""
	}
	if len(shape) != 1 || !shape[0].Filled || len(shape[0].Paths) != 1 {
		return ""
	}
	size := shape.Bounds().Size()
	isCurved := slices.ContainsFunc(shape[0].Paths[0], func(v geom.Vertex) bool { return v.Turn != geom.Straight })
	if !isCurved && size.X*size.Y-shape.FilledArea() < grain*min(size.X, size.Y) {
		return "R"
	}
	return ""
}

// rounded takes a convex outline whose corners are all arcs of one radius, and returns their centres and that radius.
func rounded(part geom.ShapePart) (centers []geom.Point, radius float64, isRounded bool) {
	if !part.Filled || len(part.Paths) != 1 {
		return nil, 0, false
	}
	for _, v := range part.Paths[0][1:] {
		if v.Turn != geom.Straight {
			radius = v.Distance(v.Center)
			centers = append(centers, v.Center)
		}
	}
	if centers == nil {
		return nil, 0, false
	}
	core := geom.PathOf(append(slices.Clone(centers), centers[0])...)
	inner := geom.Prepare(geom.Stroke(core, 0))
	for _, v := range part.Paths[0] {
		if distance, _ := inner.Closest(geom.Prepare(geom.Disc(v.Point, 0)),
			math.Inf(1)); math.Abs(distance-radius) > 2*grain {
			return nil, 0, false
		}
	}
	// This is the area of a convex polygon that is grown all round.
	grown := geom.Region(core).FilledArea() + core.Length()*radius + math.Pi*radius*radius
	centers = slices.CompactFunc(centers, func(p, q geom.Point) bool { return p.Distance(q) < grain })
	if last := len(centers) - 1; last > 0 && centers[0].Distance(centers[last]) < grain {
		centers = centers[:last]
	}
	return centers, radius, math.Abs(grown-geom.Shape{part}.FilledArea()) < 2*grain*part.Paths[0].Length()
}

// obround returns the straight course and the width of a shape that a round tool makes in one move.
func obround(shape geom.Shape) (course geom.Path, width float64, isObround bool) {
	if len(shape) != 1 {
		return nil, 0, false
	}
	part := shape[0]
	if path := part.Paths[0]; !part.Filled {
		return path, part.Width, len(path) == 2 && path[1].Turn == geom.Straight && part.Width > 0
	}
	const maxInObround = 9
	if len(part.Paths[0]) > maxInObround {
		return nil, 0, false
	}
	centers, radius, isRounded := rounded(part)
	return geom.PathOf(centers...), 2 * radius, isRounded && len(centers) == 2
}
