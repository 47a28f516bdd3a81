// Package model is the format-neutral design model. A mapper describes a design
// to a Design, which derives what every format shares and passes rows to a Sink.
//
// Lengths are millimetres. An empty string, like an absent Maybe, is NULL.
package model

import "github.com/boardql/boardql/internal/diagnostic"

// Maybe is a value that a file may not give.
type Maybe[T comparable] struct {
	Value   T
	Present bool
}

// Some returns a value that is given.
func Some[T comparable](value T) Maybe[T] { return Maybe[T]{value, true} }

// SomeIf returns a value that is given only if a condition holds.
func SomeIf[T comparable](value T, given bool) Maybe[T] {
	if !given {
		return Maybe[T]{}
	}
	return Some(value)
}

// Or returns m if it is given, and else other.
func (m Maybe[T]) Or(other Maybe[T]) Maybe[T] {
	if m.Present {
		return m
	}
	return other
}

// Else returns the value if it is given, and else a default.
func (m Maybe[T]) Else(value T) T { return m.Or(Some(value)).Value }

// Is reports whether the value is given and equal to another.
func (m Maybe[T]) Is(value T) bool { return m.Present && m.Value == value }

// Number is a length, angle or other measure that a file may not give.
type Number = Maybe[float64]

// Count is a whole number that a file may not give.
type Count = Maybe[int64]

// Flag is a truth that a file may not give.
type Flag = Maybe[bool]

// Format is the name of a file format, as the designs table has it.
type Format string

// Side is a side of the board, or the layers that something applies to.
type Side string

// The sides that mappers decide on; others come from files as they are.
const (
	Top    Side = "top"
	Bottom Side = "bottom"
	// Inner is the side of a component or a zone, and Internal that of a layer.
	Inner    Side = "inner"
	Internal Side = "internal"
)

// BoardKind tells boards from panels and coupons.
type BoardKind string

// The kinds of board.
const (
	PlainBoard BoardKind = "board"
	Panel      BoardKind = "panel"
	Coupon     BoardKind = "coupon"
)

// HoleKind tells round holes from slots.
type HoleKind string

// The kinds of hole.
const (
	Round HoleKind = "round"
	Slot  HoleKind = "slot"
)

// Operation is what makes a hole.
type Operation string

// The operations. Only the first two go through their span.
const (
	Drill       Operation = "drill"
	Rout        Operation = "rout"
	Pocket      Operation = "pocket"
	Backdrill   Operation = "backdrill"
	Counterbore Operation = "counterbore"
	Countersink Operation = "countersink"
)

// Polarity says whether artwork adds material or takes it away.
type Polarity string

// The polarities.
const (
	Positive Polarity = "positive"
	Negative Polarity = "negative"
)

// PolarityOf returns Negative for artwork that erases.
func PolarityOf(erases bool) Polarity {
	if erases {
		return Negative
	}
	return Positive
}

// Mark is what a pad is for, where the file marks it as more than a place to solder.
type Mark string

// The marks.
const (
	GlobalFiducial Mark = "global_fiducial"
	LocalFiducial  Mark = "local_fiducial"
	BadBoardMark   Mark = "bad_board"
	GoodPanelMark  Mark = "good_panel"
	TestPad        Mark = "test_point"
)

// Severity says whether a diagnostic may make an answer wrong.
type Severity = diagnostic.Severity

// PinID names a pin.
type PinID struct{ Refdes, Pin string }

// IsPin reports whether both the component and the pin are named.
func (id PinID) IsPin() bool { return id.Refdes != "" && id.Pin != "" }

// ShortReach is how far around a short its other contacts count as the same in a waiver without objects.
const ShortReach = 2.0

// FrameShape is the kind of a shape that is only a guide on its layer, such as the outline on a copper film.
const FrameShape = "frame"

// UnfilledZone is the kind of a shape without geometry that stands for a pour which the CAD tool has not worked out.
const UnfilledZone = "unfilled_zone"

// UnreadShape is the kind of a shape without geometry that stands for an item which the reader cannot draw.
const UnreadShape = "unread"

// The properties of a component that the assembly reports read. With " in " and the name of a BOM after it, each holds
// for that variant.
const (
	// NotMachinePlaced marks one that the designer keeps out of placement files.
	NotMachinePlaced = "exclude_from_pos_files"
	// OtherFields has the fields that may tell it from other parts of its value and footprint.
	OtherFields = "other fields"
)

// The properties of a board whose package has a file that sums it up, such as a Gerber job file.
const (
	// SummaryFile is that file. It gives the board's thickness and its count of layers.
	SummaryFile = "summary file"
	// StatedSize is the width and the height that it states, as "80.1 x 49.1".
	StatedSize = "stated size"
)
