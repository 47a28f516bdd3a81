// Package kicad reads KiCad's board file, .kicad_pcb, as KiCad 4 to 10 write it.
//
// A [Reader] yields the board's items one at a time, in the order of the file. It hides the differences in spelling
// between versions, and leaves the values as they are: lengths are in millimetres, Y points down, and angles are in
// degrees, counter-clockwise as seen on the screen. Layers and nets are not resolved.
package kicad

import "github.com/boardql/boardql/internal/fault"

// Limits on one file.
const (
	// MaxSize is in bytes.
	MaxSize = 1 << 30
	// MaxItems counts the items of the board and of its footprints, pads, zones and tables.
	MaxItems = 5_000_000
	// MaxPoints counts the points of polygons and curves.
	MaxPoints = 20_000_000
	// MaxDepth limits how deeply lists lie within each other.
	MaxDepth = 64
	// MaxAtom limits one word or string, in bytes.
	MaxAtom = 16 << 20
	// MaxNumber limits the magnitude of a number. KiCad's own coordinates end at 2,147 mm.
	MaxNumber = 100_000
)

// Version is the version of the file format: a date as YYYYMMDD, or a small number before KiCad 5.
type Version int

// The versions that the releases of KiCad write.
const (
	KiCad4  Version = 4
	KiCad5  Version = 20171130
	KiCad6  Version = 20211014
	KiCad7  Version = 20221018
	KiCad8  Version = 20240108
	KiCad9  Version = 20241229
	KiCad10 Version = 20260206
)

// The versions at which a meaning changes.
const (
	// lastZeroInherits is the last in which a margin of 0 stands for none.
	lastZeroInherits Version = 20240201
	// firstUnstrokedFill is the first in which a zone's fill has no pen unless it says so.
	firstUnstrokedFill Version = 20250210
	// firstRefused is the first in which footprints have a transform, and their children another frame.
	firstRefused Version = 20260616
)

// Departure is a kind of fault that was tolerated, with its first lines.
type Departure = fault.Finding

// Optional is a value that a file may leave out.
type Optional[T comparable] struct {
	Value   T
	Present bool
}

func some[T comparable](value T) Optional[T] { return Optional[T]{value, true} }

// Or returns o if it is present, and else other.
func (o Optional[T]) Or(other Optional[T]) Optional[T] {
	if o.Present {
		return o
	}
	return other
}

// Point is a place or a size.
type Point struct{ X, Y float64 }

// Position is a place and an angle.
type Position struct {
	Point
	Angle float64
}

// Vertex is a point of a polygon, and the edge that arrives at it.
type Vertex struct {
	Point
	// Mid is a point on that edge, if it is an arc.
	Mid Optional[Point]
}

// Polygon is a ring. Its last point is joined to its first.
type Polygon []Vertex

// Item is a child of the board or of a footprint. It is a pointer to one of the types that embed [Source].
type Item interface{ source() *Source }

// Source is where an item is in the file.
type Source struct{ Line int }

func (s *Source) source() *Source { return s }

// Unknown is an item that this package does not know.
type Unknown struct {
	Source
	Keyword string
	// Layers has those that it names.
	Layers []string
}
