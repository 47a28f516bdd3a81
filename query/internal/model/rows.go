package model

import (
	"github.com/boardql/boardql/internal/diagnostic"
	"github.com/boardql/boardql/query/internal/geom"
)

// The formats.
const (
	IPC2581 Format = "ipc2581"
	IDF     Format = "idf"
	D350    Format = "d350"
	D356    Format = "d356"
)

// The severities.
const (
	Info    = diagnostic.Info
	Warning = diagnostic.Warning
)

// Header is a row of designs.
type Header struct {
	Format                    Format
	Revision, Exporter, Units string
}

// Outline is a row of boards.
type Outline struct {
	Kind         BoardKind
	Thickness    Number
	CopperLayers Maybe[int64]
	Shape        geom.Shape
}

// Instance is a board or an inner panel at its place on a panel.
type Instance struct {
	Panel  string
	Number int64
	Datum  geom.Point // where the board's datum lands
	Place  geom.Transform
}

// Layer is a row of layers.
type Layer struct {
	Name, Function string
	Side           Side
	Copper         bool
	Negative       Maybe[bool]
	Position       Maybe[int64]
	From, To       string
}

// StackupLayer is a row of stackup.
type StackupLayer struct {
	Stackup, Layer, Material                   string
	Position                                   int64
	Thickness, DielectricConstant, LossTangent Number
}

// Component is a row of components.
type Component struct {
	Refdes, Part, Package, Value, Mount string
	Side                                Side
	At                                  Maybe[geom.Point]
	Rotation, Height, Standoff          Number
	Mirror                              Maybe[bool]
	Omitted, Unplaced                   bool
	Bom                                 string
	Item                                Maybe[int64]
	Body                                geom.Shape
}

// Pin is a row of pins.
type Pin struct {
	PinID
	Net string
	At  Maybe[geom.Point]
}

// Net is a row of nets.
type Net struct {
	Name, Class, Pair string
	Pins, Vias        int64
	TrackLength       Number
}

// Artwork is what pads, tracks and shapes share.
type Artwork struct {
	Layer, Net string
	Negative   bool
	// Order is the rank in which it is drawn; Board fills it in.
	Order int64
}

// Pad is a row of pads. Shape is in the pad's own coordinates, and shared.
type Pad struct {
	Artwork
	PinID
	Usage, Padstack, ShapeName string
	At                         geom.Point
	Size                       Maybe[geom.Point]
	Place                      geom.Transform
	Shape                      geom.Shape
	// Unturned reports that the rotation is not known.
	Unturned bool
}

// Hole is a row of holes.
type Hole struct {
	Slot                                       bool
	At                                         geom.Point
	Diameter, Length, Depth, PlusTol, MinusTol Number
	Plated, Via                                Maybe[bool]
	From, To, Net, Refdes                      string
	Duplicate                                  bool
	Shape                                      geom.Shape
}

// Track is a row of tracks: one edge, drawn with a pen.
type Track struct {
	Artwork
	Edge  geom.Path
	Width Number
	Cap   geom.Cap
}

// Figure is a row of shapes.
type Figure struct {
	Artwork
	Refdes, Kind string
	Filled       bool
	Shape        geom.Shape
}

// Text is a row of texts.
type Text struct {
	Layer, Text      string
	At               Maybe[geom.Point]
	Height, Rotation Number
	Mirror           Maybe[bool]
}

// Zone is a row of zones.
type Zone struct {
	Kind, Name, Owner string
	Side              Side
	Height            Number
	Shape             geom.Shape
}

// TestPoint is a row of test_points.
type TestPoint struct {
	PinID
	Net, Layer, Exposure string
	At                   geom.Point
	Via                  Maybe[bool]
	Mask                 Maybe[int64]
}

// BomItem is a row of bom.
type BomItem struct {
	Bom                                                            string
	Item                                                           int64
	Part, Description, Category, Value, Manufacturer, MPN, Package string
	Quantity                                                       Number
}

// BomRef is a row of bom_refs.
type BomRef struct {
	Bom, Refdes, Package string
	Item                 int64
	Omitted              bool
}

// Source is a row of avl.
type Source struct {
	Part, Manufacturer, MPN string
	Chosen, Qualified       Maybe[bool]
}

// Property is a row of properties.
type Property struct{ OwnerKind, Owner, Name, Value string }

// Diagnostic is a row of diagnostics.
type Diagnostic struct {
	File, Code, Message string
	Line, Count         int
	Severity            Severity
}

// Parameter is a row of d350_parameters.
type Parameter struct {
	Line              int
	Kind, Name, Value string
}

// Sink takes the rows of one design. The first argument is the board that a row
// belongs to. A sink does not keep a row.
type Sink interface {
	Header(*Header)
	Outline(board string, row *Outline)
	Instance(board string, row *Instance)
	Layer(*Layer)
	StackupLayer(*StackupLayer)
	Component(board string, row *Component)
	Pin(board string, row *Pin)
	Net(board string, row *Net)
	Pad(board string, row *Pad)
	Hole(board string, row *Hole)
	Track(board string, row *Track)
	Figure(board string, row *Figure)
	Text(board string, row *Text)
	Zone(board string, row *Zone)
	TestPoint(board string, row *TestPoint)
	BomItem(board string, row *BomItem)
	BomRef(board string, row *BomRef)
	Source(*Source)
	Property(board string, row *Property)
	Diagnostic(*Diagnostic)
	Parameter(*Parameter)
	// Restart discards the rows so far.
	Restart()
	// Err reports that the load has failed or was cancelled, so that a mapper can stop early.
	Err() error
}
