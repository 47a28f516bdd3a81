package d350

// Job is a job set: the modules that describe one product.
type Job struct {
	Name    string
	Units   Units
	Modules []*Module
	// Subroutines are shared by the job's modules, by identifier.
	Subroutines map[int]*Subroutine
	Line        int
}

// Module is a data information module. Records before the first DIM make a module without a Code.
type Module struct {
	// Code is A for artwork and B for a board.
	Code                    string
	Title, Number, Revision string
	Features                []Feature
	// Composites gives the physical layers of each data layer that a LAYER record names.
	Composites map[int][]int
	Fab        []Fab
	// Periphery is the rectangle around the board from an AREA record, or nil.
	Periphery *[2]XY
	Line      int
}

// Fab is a FAB thickness record, with the material record before it (clause 5.14).
type Fab struct {
	// Code says what is that thick: 0 the board, 1 conductor, 2 dielectric, 3 and 4 a hole's wall, 9 anything else.
	Code int
	// First and Last are physical layers. Last is 0 for a single layer.
	First, Last int
	Thickness   float64
	// MaterialCode is from table 5-7, or 0 if no material was given.
	MaterialCode   int
	Material, Note string
}

// Subroutine is a named group of features.
type Subroutine struct {
	ID int
	// Datum is where the features' origin lies from the point of call.
	Datum    XY
	Features []Feature
	// Special marks a shape that the standard's library defines by dimensions alone.
	Special bool
	Line    int
}

// Feature is a *Line, *Point, *Annotation or *Call.
type Feature interface{ Common() *Attributes }

// Attributes is what every feature has.
type Attributes struct {
	// Layer is a data layer. Within a subroutine it does not count.
	Layer int
	// Signal is the net; empty for NULL, NO, and features that take none.
	Signal string
	// Clearance is set under IMAGE NCON: the feature is an absence of conductor.
	Clearance bool
	Line      int
}

// Common returns the attributes.
func (a *Attributes) Common() *Attributes { return a }

// LineKind is what a LINE record draws.
type LineKind uint8

// The kinds of line (table 8-1).
const (
	Conductor LineKind = iota
	PaintIn
	PartOutline
)

// Line is a LINE record and its continuations.
type Line struct {
	Attributes
	Kind LineKind
	// Width is that of a conductor or of a cutting tool; nil if none is given.
	Width *float64
	// End is the G code; 0 is round.
	End   int
	Steps []Step
}

// Step is a point of a line, or an arc if Arc is not nil.
type Step struct {
	To  XY
	Arc *Arc
	// Lifted is set where the operation code starts a new run.
	Lifted bool
}

// Arc is a circular step. The radii differ only when X and Y are scaled apart.
type Arc struct {
	Center, Radius XY
	From, To       float64
	Clockwise      bool
}

// LandShape is the G code of a point (table 9-3).
type LandShape int

// The shapes of land.
const (
	Circle LandShape = iota
	Square
	CircleWithEye
	SquareWithEye
	Described
	StandardFeature
	SpecialShape
)

// Point is a POINT record at one of its locations.
type Point struct {
	Attributes
	At XY
	// Z is the third coordinate of location formats 3 and 4, or nil.
	Z       *float64
	Tooling bool
	Land    *Land
	Hole    *Hole
}

// Land is the feature at a point.
type Land struct {
	Shape LandShape
	// Size is the diameter or side of shapes 0 to 3.
	Size float64
	// Subroutine and Rotation are those of shapes 4 to 6.
	Subroutine int
	Rotation   float64
}

// Hole is the hole at a point.
type Hole struct {
	Diameter float64
	// Plated, Plus and Minus are nil if the file does not say.
	Plated      *bool
	Plus, Minus *float64
}

// Annotation is a text.
type Annotation struct {
	Attributes
	At       XY
	Height   float64
	Rotation float64
	Mirror   bool
	// Spacing is the distance between rows, in character heights.
	Spacing float64
	Rows    []string
}

// Call places a subroutine, once or repeatedly.
type Call struct {
	Attributes
	Subroutine int
	// Library is set for a standard feature or special shape, which the file need not define.
	Library  bool
	At       XY
	Rotation float64
	// Columns by Rows copies are Pitch apart.
	Columns, Rows int
	Pitch         XY
	// Rotary, if not nil, puts Columns copies on a circle about At instead.
	Rotary *Rotary
}

// Rotary is the circle of a rotary repeat.
type Rotary struct {
	Radius           XY
	Start, Increment float64
}
