// Package input finds the designs in files, folders and archives, tells their
// format from their content, and hands each to its mapper.
package input

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"sync"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/unixcompress"
)

// Limits on packed inputs.
const (
	maxUnpacked = 4 << 30
	// A zip file is held in memory.
	maxZip = 1 << 30
	// Past ratioFloor bytes, content may be at most maxRatio times its packed size. Real designs reach about 60.
	maxRatio    = 500
	ratioFloor  = 32 << 20
	maxEntries  = 50_000
	maxWrappers = 4 // archives and compressions inside each other
	maxWindow   = 256 << 20
)

// File is one input file, on disk or in memory.
type File struct {
	// Name is its path, through any archive that holds it.
	Name string
	// Size is that of the bytes as given, packed or not.
	Size int64

	// Named reports that the user gave this file itself, and not a folder or archive that holds it.
	Named bool

	raw func() (io.ReadCloser, error)
	// folder is where its companions are: a directory, or a place in an archive.
	folder string
	// info is nil unless the file has a path of its own, and so is in no archive or stream.
	info fs.FileInfo
	sniffed
	// isSniffed reports a member of an archive that was identified as it was unpacked.
	isSniffed bool
}

// Spooled returns a file whose bytes are held as zstd frames, as a store holds them.
func Spooled(name string, size int64, frame []byte) *File {
	return &File{Name: name, Size: size, raw: func() (io.ReadCloser, error) { return unzstd(bytes.NewReader(frame)) }}
}

// NewPacker returns a writer of the frames that Spooled takes.
func NewPacker(w io.Writer) *zstd.Encoder {
	// These options are constants, and valid.
	packer, _ := zstd.NewWriter(w, zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithEncoderConcurrency(1),
		zstd.WithWindowSize(1<<20), zstd.WithLowerEncoderMem(true))
	return packer
}

// packers spares an encoder for each member of an archive.
var packers = sync.Pool{New: func() any { return NewPacker(nil) }}

// spool keeps a stream that can be read only once. expected is its size, or 0 if that is not known.
func spool(name string, r io.Reader, expected int64) (*File, error) {
	buffered := bufio.NewReader(r)
	limit := int64(maxUnpacked)
	tooLarge := errTooLarge
	if head, _ := buffered.Peek(len(zipMagic)); string(head) == zipMagic {
		limit = maxZip
		tooLarge = errZipTooLarge
	}
	if expected > limit {
		return nil, tooLarge()
	}
	var frame bytes.Buffer
	packer, _ := packers.Get().(*zstd.Encoder)
	defer packers.Put(packer)
	packer.Reset(&frame)
	size, err := io.Copy(packer, io.LimitReader(buffered, limit+1))
	if size > limit {
		err = tooLarge()
	}
	err = errors.Join(err, packer.Close())
	packer.Reset(nil)
	if err != nil {
		return nil, err
	}
	return Spooled(name, size, frame.Bytes()), nil
}

// Raw opens the bytes as given.
func (f *File) Raw() (io.ReadCloser, error) { return f.raw() }

// Content opens the bytes, decompressed.
func (f *File) Content() (io.ReadCloser, error) {
	raw, err := f.raw()
	if err != nil {
		return nil, err
	}
	return Unpack(raw)
}

func unzstd(r io.Reader) (io.ReadCloser, error) {
	decoder, err := zstd.NewReader(r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxWindow))
	if err != nil {
		return nil, err
	}
	return decoder.IOReadCloser(), nil
}

// Unpack undoes gzip, zstd, bzip2 and Unix compress, within the limits. Closing the result closes raw.
func Unpack(raw io.ReadCloser) (io.ReadCloser, error) {
	packed := &counter{Reader: raw}
	result := &stack{Reader: packed, closers: []io.Closer{raw}}
	for range maxWrappers {
		buffered := bufio.NewReader(result.Reader)
		head, _ := buffered.Peek(10)
		decompress := decompressorFor(head)
		if decompress == nil {
			result.Reader = buffered
			return result, nil
		}
		inner, err := decompress(buffered)
		if err != nil {
			return nil, errors.Join(damaged(err), result.Close())
		}
		result.Reader = &bounded{source: inner, packed: func() int64 { return packed.count }}
		result.closers = append(result.closers, inner)
	}
	return nil, errors.Join(errTooDeep(), result.Close())
}

// decompressorFor returns nil for bytes that are not compressed.
func decompressorFor(head []byte) func(io.Reader) (io.ReadCloser, error) {
	switch {
	case bytes.HasPrefix(head, []byte("\x1f\x8b")):
		return func(r io.Reader) (io.ReadCloser, error) { return gzip.NewReader(r) }
	case bytes.HasPrefix(head, []byte("\x28\xb5\x2f\xfd")), bytes.HasPrefix(head, []byte("\x50\x2a\x4d\x18")):
		return unzstd
	case bytes.HasPrefix(head, []byte(unixcompress.Magic)):
		return func(r io.Reader) (io.ReadCloser, error) {
			content, err := unixcompress.NewReader(r)
			return io.NopCloser(content), err
		}
	case len(head) >= 10 && string(head[:3]) == "BZh" && string(head[4:10]) == "1AY&SY":
		return func(r io.Reader) (io.ReadCloser, error) { return io.NopCloser(bzip2.NewReader(r)), nil }
	}
	return nil
}

func errTooDeep() error {
	return fault.At(0, fmt.Sprintf("archives and compression are nested deeper than the limit of %d", maxWrappers),
		"unpack it first")
}

func errTooLarge() error {
	return fault.At(0, fmt.Sprintf("it unpacks to more than the limit of %d GiB", maxUnpacked>>30),
		"check that this is a design file")
}

const zipMagic = "PK\x03\x04"

func errZipTooLarge() error {
	return fault.At(0, fmt.Sprintf("the zip archive is larger than the limit of %d GiB", maxZip>>30), "unpack it first")
}

func damaged(err error) error {
	var known *fault.Error
	if errors.As(err, &known) || errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		return err
	}
	return fault.At(0, "the compressed data is damaged or truncated ("+err.Error()+")",
		"copy or download the file again")
}

type stack struct {
	io.Reader
	closers []io.Closer
}

// Close leaves out the decompressors' errors, which Read has reported.
func (s *stack) Close() error {
	for _, inner := range s.closers[1:] {
		_ = inner.Close()
	}
	return s.closers[0].Close()
}

type counter struct {
	io.Reader
	count int64
}

func (c *counter) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	c.count += int64(n)
	return n, err
}

// bounded stops a decompression bomb.
type bounded struct {
	source io.Reader
	packed func() int64
	count  int64
	err    error
}

func (b *bounded) Read(p []byte) (n int, err error) {
	if b.err != nil {
		return 0, b.err
	}
	n, err = b.source.Read(p)
	b.count += int64(n)
	switch {
	case b.count > maxUnpacked:
		err = errTooLarge()
	case b.count > ratioFloor && b.count > maxRatio*b.packed():
		err = fault.At(0, fmt.Sprintf("it unpacks to more than the limit of %d times its size", maxRatio),
			"if it really is a design, unpack it first")
	case err != nil && !errors.Is(err, io.EOF):
		err = damaged(err)
	}
	b.err = err
	return n, err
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
