// Package idf reads the board, panel and library files of the Intermediate Data
// Format, versions 2.0 and 3.0. Lengths stay in the units that the file gives,
// and keywords are in upper case however the file spells them.
package idf

import "github.com/boardql/boardql/internal/fault"

// MaxSize is the largest file that Parse reads, in bytes.
const MaxSize = 32 << 20

// Kind is the kind of an IDF file.
type Kind string

// The kinds of file.
const (
	Board   Kind = "BOARD_FILE"
	Panel   Kind = "PANEL_FILE"
	Library Kind = "LIBRARY_FILE"
)

// Unit is a unit of length.
type Unit string

// The units. TNM is ten nanometres, and exists in version 2.0 only.
const (
	MM   Unit = "MM"
	Thou Unit = "THOU"
	TNM  Unit = "TNM"
)

// Side is a side of the board, or a choice of routing layers.
type Side string

// The sides.
const (
	Top    Side = "TOP"
	Bottom Side = "BOTTOM"
	Both   Side = "BOTH"
	Inner  Side = "INNER"
	All    Side = "ALL"
)

// Owner is the system that may change something: MCAD, ECAD or UNOWNED. It is empty in version 2.0.
type Owner string

// Departure is one way in which a file departs from the standard, with a count and its first lines.
type Departure = fault.Finding

// File is one IDF file. A library has only Parts; the others have all but Parts.
type File struct {
	Kind         Kind
	Version      float64
	Source, Date string
	Name         string
	Unit         Unit
	Outline      *Outline
	Zones        []Zone
	Holes        []Hole
	Notes        []Note
	Placements   []Placement
	// HasPlacement reports whether there is a .PLACEMENT section, even an empty one.
	HasPlacement bool
	Parts        []Part
	Departures   []Departure
}

// Point is a point of a loop. Angle is that of the arc that arrives at it,
// counter-clockwise; 360 makes a circle through it about the point before.
type Point struct{ X, Y, Angle float64 }

// Loop is a closed curve. In an outline, label 0 is the edge and any other a cutout.
type Loop struct {
	Label  int
	Points []Point
	Line   int
}

// Outline is the edge of a board or panel.
type Outline struct {
	Owner     Owner
	Thickness float64
	Loops     []Loop
	Line      int
}

// ZoneKind is the section that a zone comes from.
type ZoneKind string

// The sections that describe areas.
const (
	OtherOutline ZoneKind = "OTHER_OUTLINE"
	RouteOutline ZoneKind = "ROUTE_OUTLINE"
	PlaceOutline ZoneKind = "PLACE_OUTLINE"
	RouteKeepout ZoneKind = "ROUTE_KEEPOUT"
	ViaKeepout   ZoneKind = "VIA_KEEPOUT"
	PlaceKeepout ZoneKind = "PLACE_KEEPOUT"
	PlaceRegion  ZoneKind = "PLACE_REGION"
)

// Zone is an outline, keep-out or region.
type Zone struct {
	Kind  ZoneKind
	Owner Owner
	Name  string
	Side  Side
	// Height is a height limit, or the thickness of an other outline; nil if there is none.
	Height *float64
	// Lowest is the least height allowed, which only version 2.0 has.
	Lowest *float64
	Loops  []Loop
	Line   int
}

// Hole is a drilled hole.
type Hole struct {
	Diameter, X, Y float64
	Plated         bool
	// Part is a designator, or BOARD, PANEL or NOREFDES.
	Part string
	// Type is PIN, VIA, MTG, TOOL or free text; empty in version 2.0.
	Type  string
	Owner Owner
	Line  int
}

// Note is a text on the board.
type Note struct {
	X, Y, Height, Length float64
	Text                 string
	Line                 int
}

// Placement is a component on a board, or a board on a panel.
type Placement struct {
	Package, PartNumber, Refdes string
	X, Y, Rotation              float64
	// Offset is the height above the board; nil in version 2.0.
	Offset *float64
	Side   Side
	// Status is PLACED, UNPLACED, FIXED, MCAD or ECAD.
	Status string
	Line   int
}

// Part is an entry of a library.
type Part struct {
	Mechanical          bool
	Package, PartNumber string
	Unit                Unit
	Height              float64
	Loops               []Loop
	Properties          []Property
	Line                int
}

// Property is a PROP record.
type Property struct{ Name, Value string }
