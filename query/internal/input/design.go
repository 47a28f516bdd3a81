package input

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/model"
)

// Design is the files of one design.
type Design struct {
	Name string
	// Parts has the design's own file first, and after a panel its boards.
	Parts []DesignFile
	// Members has the files instead, if the format ClaimedBy has claimed them from a listing.
	Members   []Member
	ClaimedBy model.Format
	Options   model.Options
	// Origin is the store that the design comes from, if any.
	Origin string

	// folder is where the top of its Members is.
	folder string
}

// Member is a file of a claimed design.
type Member struct {
	File *File
	// Path leads from the deepest folder that has all the members, with slashes. Unlike File.Name, it is the same
	// wherever the design lies and however it is packed.
	Path string
	// Role is the part that the file plays, in its format's terms.
	Role string
}

// Name returns the file's name, less its extensions.
func (m Member) Name() string { return nameOf(m.Path) }

// DesignFile is a design file and its library, which may be nil.
type DesignFile struct{ File, Library *File }

// File returns the design's own file.
func (d *Design) File() *File {
	if d.Members != nil {
		return d.Members[0].File
	}
	return d.Parts[0].File
}

// Place returns the folder or the archive that has the members, or the file if there is only one.
func (d *Design) Place() string {
	name := filepath.ToSlash(d.File().Name)
	if len(d.Members) < 2 {
		return d.File().Name
	}
	return filepath.Clean(strings.TrimSuffix(name, d.Members[0].Path))
}

// Files lists each file of the design once.
func (d *Design) Files() (files []*File) {
	for _, member := range d.Members {
		files = append(files, member.File)
	}
	for _, part := range d.Parts {
		for _, file := range []*File{part.File, part.Library} {
			if file != nil && !slices.Contains(files, file) {
				files = append(files, file)
			}
		}
	}
	return files
}

// Format returns the design's format. A file that comes from a store is recognised here.
func (d *Design) Format() (*Format, error) {
	file := d.File()
	if d.ClaimedBy != "" {
		if format := FormatNamed(d.ClaimedBy); format.Map != nil {
			return format, nil
		}
		cause := fmt.Sprintf("this release cannot read the format %q", d.ClaimedBy)
		return nil, &fault.Error{File: file.Name, Cause: cause, Remedy: "use a later release"}
	}
	if _, err := d.FormatOf(file); err != nil {
		return nil, err
	}
	if file.Format == nil || file.Role == LibraryFile {
		return nil, file.refusal()
	}
	return file.Format, nil
}

// FormatOf returns the format that recognises one of the design's files alone, or nil.
func (d *Design) FormatOf(file *File) (*Format, error) {
	if file.Format == nil {
		if err := file.identify(d.Options.Encoding); err != nil {
			return nil, fault.InFile(file.Name, err)
		}
	}
	return file.Format, nil
}

// Read maps the design, reading each file's content through open.
func (d *Design) Read(open Opener, sink model.Sink) error {
	format, err := d.Format()
	if err != nil {
		return err
	}
	return fault.InFile(d.File().Name, format.Map(d, open, sink))
}

// Digest identifies what the design's tables depend on: its content, however packed, and its options.
// The paths and roles of claimed files count too. The names of other files do not.
func (d *Design) Digest() (string, error) {
	hash := sha256.New()
	fmt.Fprintf(hash, "%q %q\n", d.Options, d.ClaimedBy)
	for _, member := range d.Members {
		fmt.Fprintf(hash, "%q %q\n", member.Path, member.Role)
	}
	for _, file := range d.Files() {
		err := file.Use(func(content io.Reader) error {
			size, err := io.Copy(hash, content)
			// The size marks where one file ends.
			fmt.Fprintf(hash, "%020d", size)
			return err
		})
		if err != nil {
			return "", fault.InFile(file.Name, err)
		}
	}
	return string(hash.Sum(nil)), nil
}

// Use passes a file's decompressed content to a function, and closes it.
func (f *File) Use(read func(content io.Reader) error) error {
	content, err := f.Content()
	if err != nil {
		return err
	}
	return cmp.Or(read(content), content.Close())
}
