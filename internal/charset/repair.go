package charset

import (
	"bytes"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// repairer passes UTF-8 through, and reads any other byte as Windows-1252.
type repairer struct {
	source   io.Reader
	buffer   []byte
	ready    []byte
	partial  []byte // the start of a character that the last read cut in two
	lines    int
	firstBad int
	err      error
}

func (r *repairer) Read(p []byte) (int, error) {
	for len(r.ready) == 0 {
		if r.err != nil {
			return 0, r.err
		}
		// Sound UTF-8 is read straight into a buffer that is large enough to be worth it.
		buffer := p
		if len(p) < bufferSize {
			if r.buffer == nil {
				r.buffer = make([]byte, bufferSize)
			}
			buffer = r.buffer
		}
		r.fill(buffer)
	}
	n := copy(p, r.ready)
	r.ready = r.ready[n:]
	return n, nil
}

const bufferSize = 16 << 10

func (r *repairer) fill(buffer []byte) {
	kept := copy(buffer, r.partial)
	var n int
	n, r.err = r.source.Read(buffer[kept:])
	chunk := buffer[:kept+n]
	whole := len(chunk)
	for i := whole - 1; r.err == nil && i >= 0 && i >= len(chunk)-utf8.UTFMax; i-- {
		if utf8.RuneStart(chunk[i]) {
			if !utf8.FullRune(chunk[i:]) {
				whole = i
			}
			break
		}
	}
	r.ready = chunk[:whole]
	r.partial = append(r.partial[:0], chunk[whole:]...)
	if !utf8.Valid(r.ready) {
		r.ready = r.mend(r.ready)
	}
	if r.firstBad == 0 {
		r.lines += bytes.Count(r.ready, []byte{'\n'})
	}
}

func (r *repairer) mend(chunk []byte) []byte {
	mended := make([]byte, 0, len(chunk)+64)
	for len(chunk) > 0 {
		char, size := utf8.DecodeRune(chunk)
		if char == utf8.RuneError && size == 1 {
			if r.firstBad == 0 {
				r.firstBad = r.lines + bytes.Count(mended, []byte{'\n'}) + 1
			}
			char = charmap.Windows1252.DecodeByte(chunk[0])
			if char == utf8.RuneError {
				// The five unassigned bytes stay distinct, so that two names never become one.
				char = rune(chunk[0])
			}
		}
		mended = utf8.AppendRune(mended, char)
		chunk = chunk[size:]
	}
	return mended
}
