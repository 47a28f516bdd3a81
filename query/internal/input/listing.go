package input

import (
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/model"
)

// Listing is what a format chooses its designs from: a folder or an archive that was named, with the folders and
// archives in it, or else the files that were named together.
type Listing struct {
	// Entries has, in the order of their paths, the files that some format recognises or may claim and none has.
	Entries []*Entry
	// Claimed names the formats that have claimed files here already.
	Claimed []model.Format
	// Options has the settings that the format takes.
	Options model.Options
	// IsChosen reports that the user has asked for the format, and IsNamed that the user has named each file.
	// Otherwise a format leaves the designs unread that one before it describes too.
	IsChosen, IsNamed bool
	// IsApart asks for a claim of its own for each file that says again what others say, such as a BOM or a netlist.
	IsApart bool

	finder *finder
	// root is the path that those of the entries start from.
	root string
	// beside has the files that Beside has found on disk, by canonical path.
	beside map[string]*Entry
	// trees has the folder of each claim that is one, and skipped the files that are no design.
	trees, skipped []string
}

// Entry is a file in a listing. Its File.Format is the format that recognises it alone, if any does.
type Entry struct {
	// Path leads from the top of the listing, with slashes, through any archive on the way.
	Path string
	File *File

	// holder is the file on disk that it is, or is in. It may be nil if that file was named.
	holder fs.FileInfo
	// repeated reports that an earlier input gave the file too.
	repeated bool
}

// DesignName returns the name that a design of only this file has.
func (e *Entry) DesignName() string { return nameOf(e.File.Name) }

// Head returns the start of the file, as Format.MayClaim gets it.
func (e *Entry) Head() string { return e.File.head }

// Claim is the files of one design.
type Claim struct {
	// Name may be empty. The design is then named after its one file, or after the folder or archive that has them all.
	Name string
	// Files has first the one that stands for the design in messages.
	Files []ClaimedFile
	// IsUnread reports a design that is only to be mentioned.
	IsUnread bool
	// IsTree reports that the folder which has the files is the design's own, so that its other files are not
	// counted as skipped. An archive that holds one such design gives it its name.
	IsTree bool
}

// ClaimedFile is an entry, and the part that it plays in the format's own terms.
type ClaimedFile struct {
	*Entry
	Role string
}

// Beside lists the other files in an entry's folder that a format may claim, whether they were named or not.
func (l *Listing) Beside(entry *Entry) (entries []*Entry) {
	folder := path.Dir(entry.Path)
	all := l.Entries
	if l == l.finder.named && entry.File.info != nil {
		all = slices.Concat(all, l.unnamedBeside(entry))
	}
	for _, other := range all {
		if other != entry && path.Dir(other.Path) == folder && other.File.isClaimable() {
			entries = append(entries, other)
		}
	}
	return entries
}

// unnamedBeside looks into the folder of a named file. What cannot be read is left out.
func (l *Listing) unnamedBeside(entry *Entry) (entries []*Entry) {
	f := l.finder
	folder := filepath.Dir(entry.File.Name)
	found, _ := f.tree.readDir(folder)
	for _, item := range found {
		name := filepath.Join(folder, item.Name())
		key := f.tree.canonical(name)
		file := f.seen[key]
		info, err := f.tree.stat(name)
		if err != nil || !info.Mode().IsRegular() || file != nil && (file.Named || f.claimed[file] != nil) {
			continue
		}
		if file == nil && l.beside[key] == nil {
			file = f.newDiskFile(name, info)
			if file.identify(f.options.Encoding) != nil {
				continue
			}
		}
		if l.beside[key] == nil {
			l.beside[key] = &Entry{Path: path.Join(path.Dir(entry.Path), item.Name()), File: file, holder: info}
		}
		entries = append(entries, l.beside[key])
	}
	return entries
}

// commonFolder returns the deepest folder that all the paths are in, with a slash at its end; or else "".
func commonFolder(paths []string) string {
	common, _ := path.Split(paths[0])
	for _, other := range paths[1:] {
		for !strings.HasPrefix(other, common) {
			common, _ = path.Split(strings.TrimSuffix(common, "/"))
		}
	}
	return common
}
