package input

import (
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/plural"
	"github.com/boardql/boardql/query/internal/model"
)

// Found is what some inputs hold.
type Found struct {
	Designs []*Design
	// Stores are the paths of the stores that were named.
	Stores []string
	// Libraries are the libraries that were named and that no board uses.
	Libraries []*File
	// Skipped counts the files in folders and archives that are no design.
	Skipped int
	// Unread has the descriptions of boards that were not chosen.
	Unread []Unread
	// Failures has an error for each input that could not be read.
	Failures []error
	// Identities has each file that an input is in, so that no output takes its place.
	Identities []fs.FileInfo
}

type finder struct {
	Found
	ctx     context.Context
	options model.Options
	tree    tree
	files   []*File
	seen    map[string]*File
	entries int
	// heldPlain is the size of the members of archives that are in memory unpacked.
	heldPlain int64
	// hint is what the files skipped suggest that the current input is.
	hint string
	// repeats reports that the current input holds a file that an earlier one gave.
	repeats bool

	// named lists the files that were named, and current those of the folder or archive that is being read.
	named, current *Listing
	// claimed has the format that has claimed a file, and headedBy the designs that a file is the first of.
	claimed  map[*File]*Format
	headedBy map[*File][]*Design
	// archives has the path of each archive.
	archives map[string]bool
	// chosen has the formats that were asked for, or is nil. mentioned has the files of the designs that are unread.
	chosen    []*Format
	isApart   bool
	mentioned map[*File]bool
}

// Places says what paths lead to.
type Places struct {
	// Stream is what the path "-" reads, under the name StreamName.
	Stream     io.Reader
	StreamName string
	// FS has the other paths, or is nil for the disk.
	FS fs.FS
	// Formats, unless it is nil, has the only formats to read from folders and archives.
	Formats []*Format
	// Apart asks for each description of a board as a design of its own, so that they can be compared.
	Apart bool
}

// Find looks through paths.
func Find(ctx context.Context, paths []string, places Places, options model.Options) *Found {
	f := &finder{
		ctx:       ctx,
		options:   options,
		tree:      disk{},
		seen:      map[string]*File{},
		claimed:   map[*File]*Format{},
		headedBy:  map[*File][]*Design{},
		archives:  map[string]bool{},
		chosen:    places.Formats,
		isApart:   places.Apart,
		mentioned: map[*File]bool{},
	}
	f.named = f.newListing("")
	if places.FS != nil {
		f.tree = given{places.FS}
	}
	for _, name := range paths {
		f.entries = 0
		f.hint = ""
		f.repeats = false
		if err := f.input(name, places); err != nil {
			f.fail(name, err)
		}
	}
	f.settleNamed()
	f.assemble()
	f.dropRead()
	return &f.Found
}

func (f *finder) fail(name string, err error) {
	if failure, isPath := errors.AsType[*fs.PathError](err); isPath {
		err = failure.Err
	}
	f.Failures = append(f.Failures, fault.InFile(name, err))
}

func (f *finder) input(name string, places Places) error {
	if name == "-" {
		return f.stream(cmp.Or(places.StreamName, "stdin"), cmp.Or[io.Reader](places.Stream, strings.NewReader("")))
	}
	info, err := f.tree.stat(name)
	switch {
	case err != nil:
		return err
	case info.IsDir():
		return f.container(name, func() error { return f.folder(name) })
	case !info.Mode().IsRegular():
		pipe, err := f.tree.open(name)
		if err != nil {
			return err
		}
		defer pipe.Close()
		return f.stream(name, pipe)
	}
	file, fresh := f.diskFile(name, info)
	file.Named = true
	f.Identities = append(f.Identities, info)
	if fresh {
		return f.add(file, 0)
	}
	if file.isListed() {
		f.offer(file)
	}
	return nil
}

func (f *finder) stream(name string, r io.Reader) error {
	size := int64(0)
	if backed, is := r.(interface{ Stat() (fs.FileInfo, error) }); is {
		if info, err := backed.Stat(); err == nil && info.Mode().IsRegular() {
			f.Identities = append(f.Identities, info)
			size = info.Size()
		}
	}
	file, err := spool(name, cancellable{f.ctx, r}, size)
	if err != nil {
		return err
	}
	file.Named = true
	return f.add(file, 0)
}

// diskFile returns the one File for a path, and whether it is new.
func (f *finder) diskFile(name string, info fs.FileInfo) (file *File, fresh bool) {
	key := f.tree.canonical(name)
	file = f.seen[key]
	if file != nil {
		return file, false
	}
	f.seen[key] = f.newDiskFile(name, info)
	return f.seen[key], true
}

func (f *finder) newDiskFile(name string, info fs.FileInfo) *File {
	key := f.tree.canonical(name)
	return &File{Name: filepath.Clean(name), Size: info.Size(), folder: filepath.Dir(key), info: info,
		raw: func() (io.ReadCloser, error) { return f.tree.open(key) }}
}

// taken grows with each file that is, or may yet be, a design or a failure.
func (f *finder) taken() int { return len(f.files) + len(f.Failures) + len(f.named.Entries) }

// container lists a named folder or archive through walk, and refuses one that has no design.
func (f *finder) container(name string, walk func() error) error {
	taken := f.taken()
	skipped := f.Skipped
	unread := len(f.Unread)
	f.current = f.newListing(name)
	if err := walk(); err != nil {
		return err
	}
	for _, entry := range f.settle(f.current) {
		if !entry.repeated {
			f.skip(entry.File.Name, entry.File.What)
		}
	}
	if f.taken() > taken || f.repeats {
		f.Skipped -= f.current.skippedInTrees()
		return nil
	}
	if len(f.Unread) > unread {
		return f.nothingChosen(name, f.Unread[unread:])
	}
	cause := "there is no design among its " + plural.Count(f.Skipped-skipped, "file")
	f.Skipped = skipped
	if f.hint != "" {
		cause += "; it holds " + f.hint
	}
	if f.hint == partOfJob {
		return &fault.Error{File: name, Cause: cause, Remedy: giveWholeJob}
	}
	return &fault.Error{File: name, Cause: cause, Remedy: exportCAD}
}

func (f *finder) folder(root string) error {
	return f.tree.walk(root, func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			f.fail(name, err)
		case isHiddenFolder(root, name, entry):
			return filepath.SkipDir
		case !entry.IsDir():
			f.folderEntry(name)
		}
		return f.ctx.Err()
	})
}

func isHiddenFolder(root, name string, entry fs.DirEntry) bool {
	return entry.IsDir() && filepath.Clean(name) != filepath.Clean(root) && strings.HasPrefix(entry.Name(), ".")
}

func (f *finder) folderEntry(name string) {
	info, err := f.tree.stat(name)
	if err != nil || !info.Mode().IsRegular() {
		f.Skipped++
		return
	}
	file, fresh := f.diskFile(name, info)
	if !fresh {
		f.repeats = true
		if file.isListed() {
			entry := f.list(file, name)
			entry.holder = info
			entry.repeated = true
		}
		return
	}
	taken := f.taken()
	listed := len(f.current.Entries)
	if err := f.add(file, 0); err != nil {
		f.fail(name, err)
	}
	for _, entry := range f.current.Entries[listed:] {
		entry.holder = info
	}
	// A file that is skipped is no input. It may well be an earlier output.
	if f.taken() > taken {
		f.Identities = append(f.Identities, info)
	}
}

// skip counts a file that is skipped. what says what it is.
func (f *finder) skip(name, what string) {
	f.Skipped++
	if f.current != nil {
		f.current.skipped = append(f.current.skipped, name)
	}
	isFirstHint := f.hint == "" && what != notADesign()
	if isFirstHint || what == partOfJob {
		f.hint = what
	}
}

// add takes in a file. depth counts the archives that it is inside.
func (f *finder) add(file *File, depth int) error {
	if !file.Named && isBackup(f.current.root, file.Name) {
		f.skip(file.Name, "only backups")
		return nil
	}
	if err := file.identify(f.options.Encoding); err != nil {
		return err
	}
	switch {
	case file.Format != nil && !file.Named && f.isExcluded(file.Format):
		f.exclude(file)
	case file.Format != nil:
		f.files = append(f.files, file)
		f.offer(file)
	case file.isListed():
		f.offer(file)
	case file.isArchive():
		return f.addArchive(file, depth)
	case !file.Named:
		f.skip(file.Name, file.What)
	case file.container != storeFile:
		return file.refusal()
	case file.info != nil && f.tree == (disk{}) && isPlain(file):
		f.Stores = append(f.Stores, file.Name)
	default:
		const cause = "this is a store, which can only be read as a plain file"
		return fault.At(0, cause, "unpack or save it, and give its path")
	}
	return nil
}

func (f *finder) addArchive(file *File, depth int) error {
	if depth >= maxWrappers {
		return errTooDeep()
	}
	f.archives[filepath.Clean(file.Name)] = true
	if file.Named {
		return f.container(file.Name, func() error { return f.archive(file, depth) })
	}
	listed := len(f.current.Entries)
	err := f.archive(file, depth)
	if err != nil {
		// What came before the damage must not pass for a whole design.
		f.current.Entries = f.current.Entries[:listed]
	}
	return err
}

func isPlain(file *File) bool {
	raw, err := file.Raw()
	if err != nil {
		return false
	}
	defer raw.Close()
	head, _ := readHead(io.LimitReader(raw, StoreHeadSize))
	return IsStore(head)
}
