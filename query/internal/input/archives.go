package input

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/boardql/boardql/internal/fault"
)

// archive takes into memory the files that a format recognises or may claim.
// Nothing is ever written under an entry's name.
func (f *finder) archive(file *File, depth int) error {
	content, err := file.Content()
	if err != nil {
		return err
	}
	defer content.Close()
	if file.container == zipArchive {
		return f.zip(file, content, depth)
	}
	ahead := readAhead(content)
	defer ahead.Close()
	entries := tar.NewReader(cancellable{f.ctx, ahead})
	for {
		header, err := entries.Next()
		if errors.Is(err, io.EOF) {
			// A checksum follows the last entry.
			_, err = io.Copy(io.Discard, cancellable{f.ctx, ahead})
			return err
		} else if err != nil && !errors.Is(err, tar.ErrInsecurePath) {
			return damaged(err)
		}
		if err := f.countEntry(); err != nil {
			return err
		}
		if header.Typeflag == tar.TypeReg {
			if err := f.entry(file, member{header.Name, header.Size, entries}, depth); err != nil {
				return damaged(err)
			}
		}
	}
}

func (f *finder) countEntry() error {
	f.entries++
	if f.entries > maxEntries {
		return fault.At(0, fmt.Sprintf("the archive has more than the limit of %d entries", maxEntries),
			"unpack it, and give the designs")
	}
	return f.ctx.Err()
}

// zipEncrypted is the flag of an encrypted entry.
const zipEncrypted = 1

// zipSize measures a zip file before any of it is held. One that is compressed again has to be read through for that.
func (f *finder) zipSize(file *File) (size int64, err error) {
	if file.Size <= maxZip {
		err = file.Use(func(content io.Reader) error {
			size, err = io.Copy(io.Discard, io.LimitReader(cancellable{f.ctx, content}, maxZip+1))
			return err
		})
	}
	if max(size, file.Size) > maxZip {
		return 0, errZipTooLarge()
	}
	return size, err
}

func (f *finder) zip(file *File, content io.Reader, depth int) error {
	size, err := f.zipSize(file)
	if err != nil {
		return err
	}
	data := make([]byte, size)
	if _, err := io.ReadFull(cancellable{f.ctx, content}, data); err != nil {
		return damaged(err)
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
			f.spreadsheet(file)
			return nil
		}
	}
	// One budget serves the whole archive, since entries may share their packed bytes.
	budget := &bounded{packed: func() int64 { return int64(len(data)) }}
	for _, entry := range entries.File {
		if entry.Mode().IsDir() {
			continue
		} else if entry.Flags&zipEncrypted != 0 {
			return fault.At(0, "the archive is encrypted", "unpack it first")
		}
		reader, err := entry.Open()
		if err != nil {
			return damaged(err)
		}
		budget.source = reader
		budget.err = nil
		inner := member{entry.Name, entry.FileInfo().Size(), cancellable{f.ctx, budget}}
		if err := errors.Join(f.entry(file, inner, depth), reader.Close()); err != nil {
			return err
		}
	}
	return nil
}

// spreadsheet takes in a zip file that is one document, and no archive.
func (f *finder) spreadsheet(file *File) {
	const what = "a spreadsheet"
	if !file.isClaimable() {
		f.skip(file.Name, what)
		return
	}
	file.container = noContainer
	file.Identity = Identity{What: what, Instead: exportCAD}
	f.offer(file)
}

// member is a file in an archive.
type member struct {
	name    string
	size    int64
	content io.Reader
}

func (f *finder) entry(archive *File, m member, depth int) error {
	name := archive.Name + path.Clean("/"+strings.ReplaceAll(strings.ToValidUTF8(m.name, "_"), `\`, "/"))
	head, err := readHead(m.content)
	if err != nil {
		return err
	}
	isPlain := decompressorFor(head) == nil
	var found sniffed
	if isPlain {
		if found = sniff(name, head, f.options.Encoding); found.isOther() && !found.isClaimable() {
			f.skip(name, found.What)
			return nil
		}
	}
	file, err := f.hold(name, io.MultiReader(bytes.NewReader(head), m.content), m.size)
	if err != nil {
		return err
	}
	file.sniffed, file.isSniffed = found, isPlain
	file.folder = path.Dir(name)
	if err := f.add(file, depth+1); err != nil {
		f.fail(name, err)
	}
	return nil
}

// hold keeps a member as it is while little has been kept so, since packing it takes longer than parsing it.
func (f *finder) hold(name string, content io.Reader, size int64) (*File, error) {
	const maxMember, maxTotal = 8 << 20, 32 << 20
	if size > maxMember || size < 0 || f.heldPlain+size > maxTotal {
		return spool(name, content, size)
	}
	f.heldPlain += size
	data := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	// Both kinds of archive refuse a member that is longer than it says.
	_, err := data.ReadFrom(content)
	raw := func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(data.Bytes())), nil }
	return &File{Name: name, Size: int64(data.Len()), raw: raw}, err
}
