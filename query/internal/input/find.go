package input

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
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
	// Libraries are the IDF libraries that were named and that no board uses.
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
	// idfFiles has the IDF files by folder, and listed the folders that were searched for more.
	idfFiles map[string][]*File
	listed   map[string]bool
	entries  int
	// hint is what the files passed over suggest that the current input is.
	hint string
	// repeats reports that the current input holds a file that an earlier one gave.
	repeats bool
}

// Find looks through paths. The path "-" is stdin.
func Find(ctx context.Context, paths []string, stdin io.Reader, options model.Options) *Found {
	f := &finder{ctx: ctx, options: options, seen: map[string]*File{}, listed: map[string]bool{}}
	for _, name := range paths {
		f.entries, f.hint, f.repeats = 0, "", false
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
	if file.named = true; !fresh {
		return nil
	}
	return f.add(file, 0)
}

func (f *finder) stream(name string, r io.Reader) error {
	file, err := spool(name, cancellable{f.ctx, r})
	if err != nil {
		return err
	}
	file.named = true
	return f.add(file, 0)
}

// diskFile returns the one File for a path, and whether it is new.
func (f *finder) diskFile(name string, info fs.FileInfo) (file *File, fresh bool) {
	key, _ := filepath.Abs(name)
	if file = f.seen[key]; file != nil {
		return file, false
	}
	f.seen[key] = &File{Name: filepath.Clean(name), Size: info.Size(), folder: filepath.Dir(key), onDisk: true,
		raw: func() (io.ReadCloser, error) { return os.Open(key) }}
	return f.seen[key], true
}

// container refuses a named folder or archive in which walk finds no design.
func (f *finder) container(name string, walk func() error) error {
	files, failures, skipped := len(f.files), len(f.Failures), f.Skipped
	if err := walk(); err != nil || len(f.files) > files || len(f.Failures) > failures || f.repeats {
		return err
	}
	cause := fmt.Sprintf("there is no design among its %d file(s)", f.Skipped-skipped)
	if f.Skipped = skipped; f.hint != "" {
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
	} else if file, fresh := f.diskFile(name, info); !fresh {
		f.repeats = true
	} else if err := f.add(file, 0); err != nil {
		f.fail(name, err)
	}
}

func (f *finder) skip(name string, id identity) {
	if f.Skipped++; strings.HasSuffix(filepath.ToSlash(name), "matrix/matrix") {
		id.other = odb
	}
	if f.hint == "" && !strings.HasPrefix(id.other, "not a design") || id.other == odb {
		f.hint = id.other
	}
}

func (f *finder) add(file *File, depth int) error {
	if err := file.identify(f.options.Encoding); err != nil {
		return err
	}
	switch kind := file.Kind; {
	case kind == zipArchive || kind == tarArchive:
		if depth >= maxWrappers {
			return errTooDeep()
		} else if !file.named {
			return f.archive(file, depth)
		}
		return f.container(file.Name, func() error { return f.archive(file, depth) })
	case kind == Store && file.named && file.onDisk && isPlain(file):
		f.Stores = append(f.Stores, file.Name)
	case kind == Store && file.named:
		return fault.At(0, "this is a store, which can only be read as a plain file", "unpack or save it, and give its path")
	case kind == Other && file.named:
		return file.refusal(file.Name)
	case kind == Other || kind == Store:
		f.skip(file.Name, file.identity)
	default:
		f.files = append(f.files, file)
	}
	return nil
}

func isPlain(file *File) bool {
	raw, err := file.Raw()
	if err != nil {
		return false
	}
	defer raw.Close()
	head, _ := readHead(io.LimitReader(raw, 100))
	return IsStore(head)
}

// archive takes the designs of an archive into memory. Nothing is ever written under an entry's name.
func (f *finder) archive(file *File, depth int) error {
	content, err := file.Content()
	if err != nil {
		return err
	}
	defer content.Close()
	if file.Kind == zipArchive {
		return f.zip(file, content, depth)
	}
	entries := tar.NewReader(cancellable{f.ctx, content})
	for {
		header, err := entries.Next()
		if errors.Is(err, io.EOF) {
			// A checksum follows the last entry.
			_, err = io.Copy(io.Discard, content)
			return err
		} else if err != nil && !errors.Is(err, tar.ErrInsecurePath) {
			return damaged(err)
		}
		if err := f.countEntry(); err != nil {
			return err
		}
		if header.Typeflag == tar.TypeReg {
			if err := f.entry(file, header.Name, entries, depth); err != nil {
				return damaged(err)
			}
		}
	}
}

func (f *finder) countEntry() error {
	if f.entries++; f.entries > maxEntries {
		return fault.At(0, fmt.Sprintf("the archive has more than the limit of %d entries", maxEntries), "unpack it, and give the designs")
	}
	return f.ctx.Err()
}

func (f *finder) zip(file *File, content io.Reader, depth int) error {
	const mostInMemory = 1 << 30
	data, err := io.ReadAll(io.LimitReader(content, mostInMemory))
	if err != nil {
		return err
	} else if len(data) == mostInMemory {
		return fault.At(0, "the zip archive is larger than the limit of 1 GiB", "unpack it first")
	}
	entries, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return damaged(err)
	}
	for _, entry := range entries.File {
		if err := f.countEntry(); err != nil {
			return err
		}
		if entry.Name == "xl/workbook.xml" || entry.Name == "META-INF/manifest.xml" {
			f.skip(file.Name, identity{other: "a spreadsheet"})
			return nil
		}
	}
	// One budget serves the whole archive, since entries may share their packed bytes.
	budget := &bounded{packed: func() int64 { return int64(len(data)) }}
	for _, entry := range entries.File {
		if entry.Mode().IsDir() {
			continue
		} else if entry.Flags&1 != 0 {
			return fault.At(0, "the archive is encrypted", "unpack it first")
		}
		reader, err := entry.Open()
		if err != nil {
			return damaged(err)
		}
		budget.source, budget.err = reader, nil
		if err := errors.Join(f.entry(file, entry.Name, cancellable{f.ctx, budget}, depth), reader.Close()); err != nil {
			return err
		}
	}
	return nil
}

func (f *finder) entry(archive *File, name string, r io.Reader, depth int) error {
	name = archive.Name + path.Clean("/"+strings.ReplaceAll(strings.ToValidUTF8(name, "_"), `\`, "/"))
	head, err := readHead(r)
	if err != nil {
		return err
	}
	whole := io.MultiReader(bytes.NewReader(head), r)
	if decompressorFor(head) == nil {
		if id := identify(head, f.options.Encoding); id.Kind == Other {
			f.skip(name, id)
			return nil
		}
	}
	file, err := spool(name, whole)
	if err != nil {
		return err
	}
	file.folder = path.Dir(name)
	if err := f.add(file, depth+1); err != nil {
		f.fail(name, err)
	}
	return nil
}
