package input

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"io"
	"slices"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/model"
)

// Design is the files of one design.
type Design struct {
	Name string
	// Parts has the design's own file first, and after a panel its boards.
	Parts   []Part
	Options model.Options
	// Origin is the store that the design comes from, if any.
	Origin string
}

// Part is a design file and its library, which may be nil.
type Part struct{ File, Library *File }

// File returns the design's own file.
func (d *Design) File() *File { return d.Parts[0].File }

// Files lists each file of the design once.
func (d *Design) Files() (files []*File) {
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
	if file.Format == nil {
		if err := file.identify(d.Options.Encoding); err != nil {
			return nil, fault.InFile(file.Name, err)
		}
	}
	if file.Format == nil || file.Role == LibraryFile {
		return nil, file.refusal()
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
func (d *Design) Digest() (string, error) {
	hash := sha256.New()
	fmt.Fprintln(hash, d.Options)
	for _, file := range d.Files() {
		err := file.Use(func(content io.Reader) error {
			_, err := io.Copy(hash, content)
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
