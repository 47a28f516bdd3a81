package input

import (
	"io"

	"github.com/boardql/boardql/internal/diagnostic"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/schema"
)

// Format is all that the rest of the program knows of a file format. Each mapper's package declares its own.
type Format struct {
	// Name is the format's name in the designs table.
	Name model.Format
	// Extensions lists the usual extensions that hold digits, which a design's name would otherwise keep.
	Extensions []string

	// Recognise reports whether the start of a file, decoded and without leading space, is of this format.
	Recognise func(head string) (Identity, bool)
	// Companions, if set, returns the parts of the design that a file starts, the file's own first.
	Companions func(file *File, near Neighbours) []Part
	// LargestCompanion is the size above which a file beside an input is not looked at.
	LargestCompanion int64
	// Map reads a design into a sink.
	Map func(design *Design, open Opener, sink model.Sink) error
	// Validate lists one file's departures from its standard. The findings made before an error come with it.
	Validate func(file *File, how Validation) ([]fault.Finding, error)
	// CrossChecks are the departures that only show when a design is mapped.
	CrossChecks []*diagnostic.Kind

	// HasSlots reports that the format can describe slots.
	HasSlots bool
	// HasSourceTables reports that its files are the XML that the source tables hold.
	HasSourceTables bool
	// RefdesWidth is the length to which its writers cut a designator, or 0.
	RefdesWidth int
}

// Opener gives a file's content, so that the caller sees the bytes that are read.
type Opener func(*File) (io.Reader, error)

// Validation says how to validate.
type Validation struct {
	Options model.Options
	// XSD reads the schema, for a format that needs one.
	XSD func() (*schema.Schema, error)
}

// Role is the part that a file plays in a design.
type Role uint8

// The roles. Panels choose their companions first.
const (
	BoardFile Role = iota
	PanelFile
	// LibraryFile is no design by itself.
	LibraryFile
)

// Identity is what the start of a file says of it.
type Identity struct {
	Role Role
	// Title is the name that the file gives its board.
	Title string
	// What says what a file that is no design is, and Instead what to give in its place.
	What, Instead string
}

// Neighbours finds the files of one format around a file.
type Neighbours interface {
	// Beside lists those in a file's folder, whether they are among the inputs or not.
	Beside(file *File) []*File
	// Elsewhere lists the inputs that are in other folders.
	Elsewhere(file *File) []*File
	// KnownBeside lists those in a file's folder that have been seen so far.
	KnownBeside(file *File) []*File
	// Encoding is the character encoding that the user named, if any.
	Encoding() string
}

var formats []*Format

// Register makes formats known. They are tried in order. It is for use during initialization.
func Register(more ...*Format) { formats = append(formats, more...) }

// FormatNamed returns a registered format, or one that can do nothing.
func FormatNamed(name model.Format) *Format {
	for _, format := range formats {
		if format.Name == name {
			return format
		}
	}
	return &Format{Name: name}
}
