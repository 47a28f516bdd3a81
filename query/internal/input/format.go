package input

import (
	"cmp"
	"context"
	"io"
	"path/filepath"
	"slices"

	"github.com/boardql/boardql/internal/diagnostic"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/schema"
)

// Format is all that the rest of the program knows of a file format. Each mapper's package declares its own.
type Format struct {
	// Name is the format's name in the designs table.
	Name model.Format
	// Title is its name in messages.
	Title string
	// Extensions lists the usual extensions that hold digits, which a design's name would otherwise keep.
	Extensions []string

	// Recognise, if set, reports whether the start of a file, decoded and without leading space, is of this format.
	Recognise func(head string) (Identity, bool)
	// Companions, if set, returns the parts of the design that a file starts, the file's own first.
	Companions func(file *File, near Neighbours) []DesignFile
	// LargestCompanion is the size above which a file beside an input is not looked at.
	LargestCompanion int64
	// MayClaim, if set, reports whether Claim could want a file. A file that no format recognises or may claim is not
	// listed, kept from an archive or watched. name has slashes, and may have more folders than the path in a listing.
	// head is the first few kilobytes, decompressed, and if they are text, as Recognise gets them.
	MayClaim func(name, head string) bool
	// Claim picks designs from a listing that has a file which MayClaim accepts. It may take files of other formats,
	// which are then no designs by themselves. Two of its claims may share a file, but none may have one twice.
	Claim func(listing *Listing) ([]Claim, error)
	// Owns, if set, reports whether a path with slashes is that of a file which can only be part of its designs.
	// MayClaim must accept it, and no other format looks at it.
	Owns func(name string) bool
	// IsBackup, if set, reports whether a path within an input, with slashes, is that of a copy which a tool keeps
	// beside a design. Such a file is read only if it is named.
	IsBackup func(name string) bool
	// Settings names the options of its own that it takes. Its designs are read, stored and compared with only those.
	Settings []string
	// CheckSetting, if set, refuses a value that cannot be meant.
	CheckSetting func(model.Setting) error
	// Map reads a design into a sink.
	Map func(design *Design, open Opener, sink model.Sink) error
	// Validate lists one file's departures from its standard. The findings made before an error come with it.
	Validate func(file *File, how Validation) ([]fault.Finding, error)
	// CrossChecks are the departures that only show when a design is mapped.
	CrossChecks []*diagnostic.Kind

	// LacksNets reports that its files often name the nets of only some of the copper, or of none.
	LacksNets bool
	// StatesNets reports that its files are where nets are defined, so that none are derived for a design without any.
	StatesNets bool
	// LacksNetsIn, if set, reports LacksNets of one design. It outranks StatesNets.
	LacksNetsIn func(*Design) bool
	// ArtworkNotes are its diagnostics about pads, tracks and holes. They do not hold for a design that takes only its
	// connections from a file of this format.
	ArtworkNotes []*diagnostic.Kind
	// HasSlots reports that the format can describe slots.
	HasSlots bool
	// HasSourceTables reports that its files are the XML that the source tables hold.
	HasSourceTables bool
	// RefdesWidth and PinWidth are the lengths to which its writers cut a designator and a pin number, or 0.
	RefdesWidth, PinWidth int
}

// own leaves out the settings that are for other formats.
func (f *Format) own(options model.Options) model.Options {
	options.Settings = slices.DeleteFunc(slices.Clone(options.Settings), func(setting model.Setting) bool {
		return !slices.Contains(f.Settings, setting.Name)
	})
	return options
}

// Opener gives a file's content, so that the caller sees the bytes that are read.
type Opener func(*File) (io.Reader, error)

// Use passes a file's content to a function, and then lets go of the file. An error names the file.
func (open Opener) Use(file *File, read func(content io.Reader) error) error {
	content, err := open(file)
	if err != nil {
		return fault.InFile(file.Name, err)
	}
	err = read(content)
	if closer, is := content.(io.Closer); is {
		err = cmp.Or(err, closer.Close())
	}
	return fault.InFile(file.Name, err)
}

// Validation says how to validate.
type Validation struct {
	Context context.Context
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

// isBackup goes by a file's path within the folder or the archive that was named.
func isBackup(root, name string) bool {
	inner, err := filepath.Rel(root, name)
	return err == nil && slices.ContainsFunc(formats, func(f *Format) bool {
		return f.IsBackup != nil && f.IsBackup(filepath.ToSlash(inner))
	})
}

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
