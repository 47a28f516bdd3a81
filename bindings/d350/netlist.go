package d350

// Netlist is an IPC-D-356 or 356A file.
type Netlist struct {
	Job, Title, Version string
	Units               Units
	// Images has the primary image first.
	Images []*Image
}

// Image is the primary board, a stepped copy of it, or the panel's own features.
type Image struct {
	// Name is PRIMARY, PANEL or a number.
	Name   string
	Points []TestPoint
	Paths  []Path
	// Step places a copy of the primary image, or is nil.
	Step *ImageStep
}

// TestPoint is a 317, 327, 367 or 307 record, or a continuation of one. Aliases are resolved.
type TestPoint struct {
	// Operation is the record's code, such as 317.
	Operation int
	// Net is empty for N/C. Refdes is empty for a via.
	Net, Refdes, Pin string
	Via, MidNet      bool
	At               XY
	// Drill is 0 without a hole.
	Drill  float64
	Plated *bool
	// Access is the layer that the point is probed from: 0 for both sides, -1 if not given.
	Access int
	// Width is 0 without a pad, and Height is 0 for a round one.
	Width, Height float64
	// Rotation is nil in CUST 2, whose scale of radians is not known.
	Rotation *float64
	// Mask is the S digit, whose meaning writers disagree on, or -1 if there is no such digit.
	Mask int
	// First and Last are the layers of a blind or buried via, or 0.
	First, Last int
	Line        int
}

// Path is a conductor (378) or an outline (389).
type Path struct {
	Outline bool
	// Name is a conductor's net, or an outline's type such as BOARD_EDGE.
	Name  string
	Layer int
	// Width and Height are the aperture; Height is 0 for a round one.
	Width, Height float64
	Runs          [][]XY
	Line          int
}

// ImageStep is a 309 record: mirror, then rotate clockwise, then move.
type ImageStep struct {
	Mirror    bool
	Clockwise float64
	Offset    XY
	Line      int
}
