// Package excellon reads Excellon and XNC drill and rout files, in the dialects that CAD tools write.
//
// Every length is in millimetres, and Y is up. Many files do not say how their numbers are to be read:
// [File.IsAmbiguous] tells, and [Options] settles it.
package excellon

import (
	"github.com/boardql/boardql/bindings/gerber"
	"github.com/boardql/boardql/internal/fault"
)

// Limits on one file.
const (
	// MaxSize is in bytes.
	MaxSize = 64 << 20
	// MaxPoints counts the holes and the points of routed paths, once repeats are expanded.
	MaxPoints = 2_000_000
)

// These are the same as in Gerber files.
type (
	// Point is a place in the plane.
	Point = gerber.Point
	// Vertex is a point of a path, and the edge that arrives at it.
	Vertex = gerber.Vertex
	// Departure is a kind of fault that was tolerated, with its first lines.
	Departure = fault.Finding
)

// File is the tools and the cuts of one drill file.
type File struct {
	// Stated is as much of the number format as the file says, and Format is that with which it was read.
	Stated, Format Format
	// IsAmbiguous reports that another format could give other holes, since the file does not say enough.
	IsAmbiguous bool
	// Attributes has the Gerber file attributes among its comments, and Comments the first thousand others.
	Attributes gerber.Attributes
	Comments   []string
	// Tools are in the order of their definitions. Some may be unused.
	Tools      []*Tool
	Cuts       []Cut
	Departures []Departure
}

// Plating says whether a tool's holes are plated.
type Plating uint8

// The kinds of plating.
const (
	UnknownPlating Plating = iota
	Plated
	NonPlated
)

// Tool is a drill or a router bit. Two tools may have one diameter.
type Tool struct {
	Number int
	// Diameter is 0 if the file does not give it.
	Diameter float64
	// Plating is what the file's comments say.
	Plating Plating
	// PlusTolerance and MinusTolerance are both 0 if the file gives none.
	PlusTolerance, MinusTolerance float64
	// Attributes has the Gerber aperture attributes among the comments before it.
	Attributes gerber.Attributes
}

// Cut is a hole, a slot or a routed path.
type Cut struct {
	Tool *Tool
	// Path is the course of the tool's centre. That of a hole has one point.
	Path []Vertex
	// IsOffset reports that G41 or G42 keeps the tool to one side of the path.
	IsOffset bool
	// Attributes has the Gerber object attributes among the comments before it.
	Attributes gerber.Attributes
	Line       int
}
