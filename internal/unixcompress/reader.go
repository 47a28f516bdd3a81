// Package unixcompress reads the .Z files of the Unix program compress. Go's compress/lzw cannot: here codes grow to
// 16 bits, there is no end code, and the stream is padded whenever the width of the codes changes.
package unixcompress

import (
	"bufio"
	"errors"
	"io"
	"slices"
)

// Magic starts every stream.
const Magic = "\x1f\x9d"

const (
	minWidth, maxWidth = 9, 16
	widthMask          = 0x1f
	// blockMode is the flag of a stream in which clearCode empties the table.
	blockMode = 0x80
	clearCode = 256
	literals  = 256
	// Codes are written in groups of eight, which take as many bytes as a code has bits.
	codesInGroup = 8
	noCode       = -1
)

// ErrCorrupt reports a stream that compress cannot have written.
var ErrCorrupt = errors.New("compress: corrupt data")

type reader struct {
	source         *bufio.Reader
	hasClear       bool
	width, widest  int
	next, previous int
	// A code above the literals stands for the bytes of its prefix, and then its suffix.
	prefix []uint16
	suffix []byte
	// decoded has the bytes of the last group, and pending those that have not been read.
	decoded, pending []byte
	// first is the first byte of the previous code.
	first byte
	err   error
}

// NewReader returns the content of a stream. The format has no checksum, so most cuts go unnoticed.
func NewReader(source io.Reader) (io.Reader, error) {
	r := &reader{source: bufio.NewReader(source)}
	var header [len(Magic) + 1]byte
	if _, err := io.ReadFull(r.source, header[:]); err != nil {
		return nil, err
	}
	flags := header[len(Magic)]
	r.widest = int(flags & widthMask)
	r.hasClear = flags&blockMode != 0
	if string(header[:len(Magic)]) != Magic || r.widest < minWidth || r.widest > maxWidth {
		return nil, ErrCorrupt
	}
	r.prefix = make([]uint16, 1<<r.widest)
	r.suffix = make([]byte, 1<<r.widest)
	r.clear()
	return r, nil
}

func (r *reader) clear() {
	r.width = minWidth
	r.previous = noCode
	r.next = literals
	if r.hasClear {
		r.next++
	}
}

func (r *reader) Read(p []byte) (n int, err error) {
	for n < len(p) && (len(r.pending) > 0 || r.err == nil) {
		if len(r.pending) == 0 {
			r.decoded = r.decoded[:0]
			r.err = r.readGroup()
			r.pending = r.decoded
		}
		copied := copy(p[n:], r.pending)
		r.pending = r.pending[copied:]
		n += copied
	}
	if n > 0 {
		return n, nil
	}
	return 0, r.err
}

// readGroup decodes one group. What follows a change of width in it is padding.
func (r *reader) readGroup() error {
	group, err := r.source.Peek(r.width)
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	// A code is taken from three bytes.
	var bits [maxWidth + 2]byte
	size := copy(bits[:], group)
	_, _ = r.source.Discard(size) // these bytes are in the buffer
	width := r.width
	for i := range min(codesInGroup, size*8/width) {
		at := i * width / 8
		code := (int(bits[at]) | int(bits[at+1])<<8 | int(bits[at+2])<<16) >> (i * width % 8) & (1<<width - 1)
		if code == clearCode && r.hasClear {
			r.clear()
			return err
		}
		if !r.decode(code) {
			return ErrCorrupt
		}
		if r.next >= 1<<width && width < r.widest {
			r.width++
			return err
		}
	}
	return err
}

// decode appends the bytes of a code, and reports whether there is such a code.
func (r *reader) decode(code int) bool {
	if code > r.next || code >= literals && r.previous == noCode {
		return false
	}
	start := len(r.decoded)
	link := code
	if code == r.next {
		// The code is the one that it is about to define.
		r.decoded = append(r.decoded, r.first)
		link = r.previous
	}
	for link >= literals {
		r.decoded = append(r.decoded, r.suffix[link])
		link = int(r.prefix[link])
	}
	r.first = byte(link)
	r.decoded = append(r.decoded, r.first)
	slices.Reverse(r.decoded[start:])
	if r.previous != noCode && r.next < len(r.prefix) {
		r.prefix[r.next] = uint16(r.previous)
		r.suffix[r.next] = r.first
		r.next++
	}
	r.previous = code
	return true
}
