package odb

import (
	"archive/tar"
	"archive/zip"
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"strings"

	"github.com/klauspost/compress/gzip"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/files"
	"github.com/boardql/boardql/internal/unixcompress"
)

// Open finds the one job at or below a name, which is that of a folder or of a tar, tgz or zip archive. The name "."
// is the whole file system. If no folder there is a job, the archives in the folders are searched.
func Open(ctx context.Context, fsys fs.FS, name string, options Options) (*Job, error) {
	var found []File
	err := fs.WalkDir(fsys, name, func(file string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			found = append(found, File{Path: file, Open: func() (io.ReadCloser, error) { return fsys.Open(file) }})
		}
		return errors.Join(err, context.Cause(ctx))
	})
	if err != nil {
		return nil, err
	}
	u := unpacker{ctx: ctx}
	for depth := 0; depth < maxArchiveDepth && rootsOf(found) == nil; depth++ {
		if found, err = u.unpackAll(found); err != nil {
			return nil, err
		}
	}
	job, err := New(ctx, found, options)
	return job, fault.InFile(name, err)
}

const (
	maxArchiveDepth = 4
	maxMembers      = 50_000
	zipMagic        = "PK\x03\x04"
	gzipMagic       = "\x1f\x8b"
)

// unpacker takes into memory the members of archives that may be part of a job, or archives themselves.
type unpacker struct {
	ctx     context.Context
	members []File
	count   int
	size    int64
}

func (u *unpacker) unpackAll(archives []File) ([]File, error) {
	u.members = nil
	for _, file := range archives {
		raw, err := file.Open()
		if err == nil {
			err = errors.Join(u.unpack(file.Path, raw), raw.Close())
		}
		if err != nil {
			return nil, fault.InFile(file.Path, err)
		}
	}
	return u.members, nil
}

// unpack does nothing with a file that is no archive.
func (u *unpacker) unpack(name string, raw io.Reader) error {
	content, err := decompressed(cancellable{u.ctx, raw})
	if err != nil {
		return err
	}
	buffered := bufio.NewReader(content)
	head, err := buffered.Peek(files.TarHeadSize)
	switch {
	case bytes.HasPrefix(head, []byte(zipMagic)):
		return damaged(u.unzip(name, buffered))
	case files.IsTar(head):
		return damaged(u.untar(name, buffered))
	case errors.Is(err, io.EOF):
		return nil
	}
	return damaged(err)
}

func (u *unpacker) untar(name string, content io.Reader) error {
	archive := tar.NewReader(content)
	for {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) {
			// A checksum follows the last member.
			_, err = io.Copy(io.Discard, content)
			return err
		} else if err != nil && !errors.Is(err, tar.ErrInsecurePath) {
			return err
		}
		if header.Typeflag != tar.TypeReg {
			continue
		}
		if err := u.keep(name, header.Name, archive); err != nil {
			return err
		}
	}
}

func (u *unpacker) unzip(name string, content io.Reader) error {
	data, err := u.hold(content)
	if err != nil {
		return err
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return err
	}
	for _, member := range archive.File {
		if member.Mode().IsDir() {
			continue
		}
		inner, err := member.Open()
		if err == nil {
			err = errors.Join(u.keep(name, member.Name, inner), inner.Close())
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (u *unpacker) keep(archive, member string, content io.Reader) error {
	u.count++
	if u.count > maxMembers {
		return fault.At(0, fmt.Sprintf("the archive has more than the limit of %d files", maxMembers),
			"unpack it first")
	}
	name := archive + path.Clean("/"+strings.ReplaceAll(member, `\`, "/"))
	if _, isKnown := Locate(name); !isKnown && !mayBeArchive(name) {
		return nil
	}
	data, err := u.hold(content)
	open := func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(data)), nil }
	u.members = append(u.members, File{Path: name, Open: open})
	return err
}

func mayBeArchive(name string) bool {
	name = strings.ToLower(name)
	extension := path.Ext(name)
	return extension == ".zip" || extension == ".tgz" || strings.Contains(path.Base(name), ".tar")
}

func (u *unpacker) hold(content io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(cancellable{u.ctx, content}, MaxArchive-u.size+1))
	u.size += int64(len(data))
	if u.size > MaxArchive {
		return nil, fault.At(0, fmt.Sprintf("it unpacks to more than the limit of %d GiB", MaxArchive>>30),
			"unpack it first")
	}
	return data, err
}

// decompressed undoes gzip or Unix compress, and leaves other bytes as they are.
func decompressed(raw io.Reader) (content io.Reader, err error) {
	buffered := bufio.NewReader(raw)
	magic, err := buffered.Peek(len(gzipMagic))
	switch {
	case string(magic) == gzipMagic:
		content, err = gzip.NewReader(buffered)
	case string(magic) == unixcompress.Magic:
		content, err = unixcompress.NewReader(buffered)
	case err == nil, errors.Is(err, io.EOF):
		return buffered, nil
	}
	return content, damaged(err)
}

// damaged describes the error of a decompressor or an archive, and leaves any other as it is.
func damaged(err error) error {
	_, isFault := errors.AsType[*fault.Error](err)
	_, isOfFile := errors.AsType[*fs.PathError](err)
	isCancelled := errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)
	if err == nil || isFault || isOfFile || isCancelled {
		return err
	}
	return fault.At(0, "the compressed data is damaged or truncated ("+err.Error()+")",
		"copy or download the file again")
}

// cancellable makes a long read end with its context.
type cancellable struct {
	ctx context.Context
	io.Reader
}

func (c cancellable) Read(p []byte) (int, error) {
	if c.ctx.Err() != nil {
		return 0, context.Cause(c.ctx)
	}
	return c.Reader.Read(p)
}
