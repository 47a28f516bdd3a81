// Package odb reads ODB++ jobs, of versions 6 to 8.1.
//
// [Open] finds a job in a folder or an archive, and reads its matrix. Each other file is read when it is asked for.
// Lengths are millimetres, whatever unit a file has. Angles are degrees clockwise, as in the files.
package odb

import (
	"errors"

	"github.com/boardql/boardql/internal/fault"
)

// Error is a fault in a job: its file, line, cause and remedy.
type Error = fault.Error

// Departure is a kind of irregularity that was tolerated.
type Departure = fault.Finding

// The limits of a job.
const (
	// MaxSize is that of one file, decompressed, in bytes.
	MaxSize = 1 << 30
	// MaxArchive is that of all the job's files in an archive, in bytes. They are held in memory.
	MaxArchive = 2 << 30
	// MaxRecords is that of the features, components or other records in one file.
	MaxRecords = 10_000_000
	// MaxVertices is that of the polygons in one file.
	MaxVertices = 20_000_000
	// MaxLayers is that of the matrix's layers.
	MaxLayers = 2_000
	// MaxSteps is that of its steps.
	MaxSteps = 1_000
	// MaxLength is that of a coordinate or a size, in millimetres.
	MaxLength = 1e6
)

// ErrNoJob reports a folder or an archive without a file matrix/matrix.
var ErrNoJob = errors.New("there is no ODB++ job here, since no folder has the file matrix/matrix")

// Options says how to read.
type Options struct {
	// Encoding names the character encoding of text that is not UTF-8. Without it, that is read as Windows-1252.
	Encoding string
	// Unit is that of a file which states none. In a job, misc/info outranks it. Without either, it is Inch.
	Unit Unit
	// Types has the attributes that a job defines. The common system attributes are known without it.
	Types AttributeTypes
}

// Unit is a file's unit of length.
type Unit string

// The units. Symbols and tools are sized in thousandths of them.
const (
	Inch       Unit = "inch"
	Millimeter Unit = "mm"
)

// Millimeters returns the length of the unit.
func (u Unit) Millimeters() float64 {
	const inch = 25.4
	if u == Millimeter {
		return 1
	}
	return inch
}

// Source is what is known of the file that something was read from.
type Source struct {
	// File is its path within the job, in lower case and without .Z. It is empty if the job lacks the file.
	File string
	Unit Unit
	// HasUnit reports that the file states its unit itself.
	HasUnit    bool
	Departures []Departure
}

// Point is a place, seen from the top with Y up.
type Point struct{ X, Y float64 }

// Turn is the way an edge bends.
type Turn int8

// The turns.
const (
	Clockwise        Turn = -1
	Straight         Turn = 0
	CounterClockwise Turn = 1
)

// Vertex is a corner of a polygon, and the edge that arrives at it. An arc that ends where it starts is a circle.
type Vertex struct {
	Point
	Center Point
	Turn   Turn
}

// Polygon is an island, or a hole in an island before it. Its last vertex repeats its first.
type Polygon struct {
	IsHole   bool
	Vertices []Vertex
}

// Orientation turns something clockwise, and then negates X if it is mirrored.
type Orientation struct {
	Angle  float64
	Mirror bool
}

// Property is a free text of a component, a package or a net. Names may repeat.
type Property struct{ Name, Value string }
