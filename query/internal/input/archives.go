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

// archive takes the designs of an archive into memory. Nothing is ever written under an entry's name.
func (f *finder) archive(file *File, depth int) error {
	content, err := file.Content()
	if err != nil {
		return err
	}
	defer content.Close()
	if file.container == zipArchive {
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
	f.entries++
	if f.entries > maxEntries {
		return fault.At(0, fmt.Sprintf("the archive has more than the limit of %d entries", maxEntries),
			"unpack it, and give the designs")
	}
	return f.ctx.Err()
}

// zipEncrypted is the flag of an encrypted entry.
const zipEncrypted = 1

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
			f.skip(file.Name, "a spreadsheet")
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
		if err := errors.Join(
			f.entry(file, entry.Name, cancellable{f.ctx, budget}, depth),
			reader.Close(),
		); err != nil {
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
		if found := sniff(head, f.options.Encoding); found.isOther() {
			f.skip(name, found.What)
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
