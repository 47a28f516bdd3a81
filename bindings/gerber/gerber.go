// Package gerber reads Gerber layer files and Gerber job files, as Ucamco specifies them, with the deprecated forms
// that real files use.
//
// [Parse] gives the graphical objects in the order of the file. Every length is in millimetres, every angle in degrees
// counter-clockwise, and Y is up. Arcs stay arcs, and macros are evaluated.
package gerber

import (
	"math"

	"github.com/boardql/boardql/internal/fault"
)

// Limits on one file.
const (
	// MaxSize is in bytes.
	MaxSize = 256 << 20
	// MaxVertices counts flashes and the points of paths, once blocks and repeats are expanded.
	MaxVertices = 10_000_000
	// MaxDepth limits how deeply blocks lie within each other.
	MaxDepth = 64
)

// Departure is a kind of fault that was tolerated, with its first lines.
type Departure = fault.Finding

// Unit is the unit of length in which a file is written.
type Unit string

// The units.
const (
	Millimeter Unit = "mm"
	Inch       Unit = "inch"
)

const millimetersPerInch = 25.4

func (u Unit) millimeters() float64 {
	if u == Inch {
		return millimetersPerInch
	}
	return 1
}

// Header is what a file says of itself before its first object.
type Header struct {
	// Attributes has the file attributes, from TF commands and from comments that start with "#@!".
	Attributes Attributes
	// Comments has the first thousand others.
	Comments []string
	// Name is that of the first deprecated LN or IN command that has one.
	Name string
}

// File is one layer's image.
type File struct {
	Header
	Unit Unit
	// Resolution is the smallest step of a coordinate.
	Resolution float64
	// Inverted reports the deprecated command IPNEG: the image is the whole plane, less what the objects draw.
	Inverted bool
	// Objects are painted in order. [File.Flattened] expands the blocks and the repeats among them.
	Objects    []Object
	Departures []Departure
}

// Point is a place in the plane.
type Point struct{ X, Y float64 }

func (p Point) add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

func (p Point) times(k float64) Point { return Point{p.X * k, p.Y * k} }

func (p Point) distance(q Point) float64 { return math.Hypot(p.X-q.X, p.Y-q.Y) }

func (p Point) rotated(degrees float64) Point {
	if degrees == 0 {
		return p
	}
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	return Point{p.X*cos - p.Y*sin, p.X*sin + p.Y*cos}
}

// Turn is the way that an edge bends.
type Turn int8

// The ways that an edge can bend.
const (
	Clockwise        Turn = -1
	Straight         Turn = 0
	CounterClockwise Turn = 1
)

// Vertex is a point of a path, and the edge that arrives at it. An arc that ends where it starts is a full circle.
type Vertex struct {
	Point
	// Center is that of an arc. Its distances from the two ends may differ by the rounding of the file.
	Center Point
	Turn   Turn
}

// Kind is the kind of an object.
type Kind uint8

// The kinds of object.
const (
	// Flash is its aperture at the one point of its path.
	Flash Kind = iota
	// Stroke is its aperture dragged along its path. Draws and arcs that follow each other make one stroke.
	Stroke
	// Region is the area within its path, which is one closed contour.
	Region
	// Repeated is the objects of a step and repeat statement.
	Repeated
)

// Object is one piece of an image.
type Object struct {
	Kind Kind
	// Clear reports that it erases what was painted before it.
	Clear bool
	Path  []Vertex
	// Aperture is nil for a region and a repeat.
	Aperture *Aperture
	// Transform applies to the aperture, about its origin.
	Transform Transform
	// Repeat is set for the kind Repeated.
	Repeat *Repeat
	// Attributes has the object attributes, and ApertureAttributes those of its aperture or its region.
	// Objects share them.
	Attributes, ApertureAttributes Attributes
	Line                           int
}

// Repeat is objects that are painted on a grid, along Y first.
type Repeat struct {
	Columns, Rows int
	Step          Point
	Objects       []Object
}

// Transform negates X if Mirror is set, then rotates, and then scales.
type Transform struct {
	Mirror   bool
	Rotation float64
	Scale    float64
}

var identity = Transform{Scale: 1}

// Apply transforms a point.
func (t Transform) Apply(p Point) Point {
	if t.Mirror {
		p.X = -p.X
	}
	return p.rotated(t.Rotation).times(t.Scale)
}

// after returns the transform that applies inner and then t.
func (t Transform) after(inner Transform) Transform {
	if t.Mirror {
		inner.Rotation = -inner.Rotation
	}
	return Transform{
		Mirror:   t.Mirror != inner.Mirror,
		Rotation: t.Rotation + inner.Rotation,
		Scale:    t.Scale * inner.Scale,
	}
}
