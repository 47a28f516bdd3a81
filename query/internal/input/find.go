package input

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/boardql/boardql/internal/fault"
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
	// Failures has an error for each input that could not be read.
	Failures []error
}

type finder struct {
	Found
	ctx     context.Context
	options model.Options
	files   []*File
	seen    map[string]*File
	entries int
	// hint is what the files passed over suggest that the current input is.
	hint string
	// repeats reports that the current input holds a file that an earlier one gave.
	repeats bool
}

// Find looks through paths. The path "-" is stdin.
func Find(ctx context.Context, paths []string, stdin io.Reader, options model.Options) *Found {
	f := &finder{ctx: ctx, options: options, seen: map[string]*File{}}
	for _, name := range paths {
		f.entries = 0
		f.hint = ""
		f.repeats = false
		if err := f.input(name, stdin); err != nil {
			f.fail(name, err)
		}
	}
	f.assemble()
	return &f.Found
}

func (f *finder) fail(name string, err error) {
	if failure, isPath := errors.AsType[*fs.PathError](err); isPath {
		err = failure.Err
	}
	f.Failures = append(f.Failures, fault.InFile(name, err))
}

func (f *finder) input(name string, stdin io.Reader) error {
	if name == "-" {
		return f.stream("stdin", cmp.Or[io.Reader](stdin, strings.NewReader("")))
	}
	info, err := os.Stat(name)
	switch {
	case err != nil:
		return err
	case info.IsDir():
		return f.container(name, func() error { return f.folder(name) })
	case !info.Mode().IsRegular():
		pipe, err := os.Open(name)
		if err != nil {
			return err
		}
		defer pipe.Close()
		return f.stream(name, pipe)
	}
	file, fresh := f.diskFile(name, info)
	file.Named = true
	if !fresh {
		return nil
	}
	return f.add(file, 0)
}

func (f *finder) stream(name string, r io.Reader) error {
	file, err := spool(name, cancellable{f.ctx, r})
	if err != nil {
		return err
	}
	file.Named = true
	return f.add(file, 0)
}

// diskFile returns the one File for a path, and whether it is new.
func (f *finder) diskFile(name string, info fs.FileInfo) (file *File, fresh bool) {
	key, _ := filepath.Abs(name)
	file = f.seen[key]
	if file != nil {
		return file, false
	}
	f.seen[key] = &File{Name: filepath.Clean(name), Size: info.Size(), folder: filepath.Dir(key), onDisk: true,
		raw: func() (io.ReadCloser, error) { return os.Open(key) }}
	return f.seen[key], true
}

// container refuses a named folder or archive in which walk finds no design.
func (f *finder) container(name string, walk func() error) error {
	files := len(f.files)
	failures := len(f.Failures)
	skipped := f.Skipped
	if err := walk(); err != nil || len(f.files) > files || len(f.Failures) > failures || f.repeats {
		return err
	}
	cause := fmt.Sprintf("there is no design among its %d file(s)", f.Skipped-skipped)
	f.Skipped = skipped
	if f.hint != "" {
		cause += "; it holds " + f.hint
	}
	return &fault.Error{File: name, Cause: cause, Remedy: exportCAD}
}

func (f *finder) folder(root string) error {
	// The trailing separator makes the walk follow a root that is a link.
	root += string(filepath.Separator)
	return filepath.WalkDir(root, func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			f.fail(name, err)
		case entry.IsDir() && name != root && strings.HasPrefix(entry.Name(), "."):
			return filepath.SkipDir
		case !entry.IsDir():
			f.folderEntry(name)
		}
		return f.ctx.Err()
	})
}

func (f *finder) folderEntry(name string) {
	info, err := os.Stat(name)
	if err != nil || !info.Mode().IsRegular() {
		f.Skipped++
		return
	}
	file, fresh := f.diskFile(name, info)
	if !fresh {
		f.repeats = true
		return
	}
	if err := f.add(file, 0); err != nil {
		f.fail(name, err)
	}
}

// skip counts a file that is passed over. what says what it is.
func (f *finder) skip(name, what string) {
	f.Skipped++
	if strings.HasSuffix(filepath.ToSlash(name), "matrix/matrix") {
		what = odb
	}
	isFirstHint := f.hint == "" && what != notADesign
	if isFirstHint || what == odb {
		f.hint = what
	}
}

// add takes in a file. depth counts the archives that it is inside.
func (f *finder) add(file *File, depth int) error {
	if err := file.identify(f.options.Encoding); err != nil {
		return err
	}
	switch {
	case file.Format != nil:
		f.files = append(f.files, file)
	case file.container == zipArchive || file.container == tarArchive:
		return f.addArchive(file, depth)
	case !file.Named:
		f.skip(file.Name, file.What)
	case file.container != storeFile:
		return file.refusal()
	case file.onDisk && isPlain(file):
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
	if !file.Named {
		return f.archive(file, depth)
	}
	return f.container(file.Name, func() error { return f.archive(file, depth) })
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
