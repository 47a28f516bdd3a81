// Package xmlscan is a small streaming scanner for UTF-8 XML. It checks
// well-formedness, allocates nothing per token, and never expands a DTD entity.
package xmlscan

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"

	"github.com/boardql/boardql/internal/fault"
)

// Limits, far above what any design needs.
const (
	MaxDepth      = 256
	MaxToken      = 32 << 20
	MaxAttributes = 1024
)

// Kind is the kind of a token.
type Kind uint8

// The tokens. Done comes at the end of the input and after an error.
const (
	Done Kind = iota
	Start
	End
	Text
	Comment
)

// Attr is an attribute, its name as written and its value unescaped.
type Attr struct{ Name, Value []byte }

// Scanner reads tokens. The exported slices are valid until the next call of Next.
// Text that is only white space is skipped.
type Scanner struct {
	Prefix, Name []byte // of a Start
	Attrs        []Attr // of a Start
	Text         []byte // of a Text or Comment
	// Trailer is the text after the root element, such as a checksum.
	Trailer []byte

	source  io.Reader
	buf     []byte
	base    int64 // offset of buf[0] in the input
	start   int   // of the current token in buf
	pos     int
	eof     bool
	line    int // of buf[counted]
	counted int
	newline []byte

	names     []byte // of the open elements, end to end
	marks     []int
	unescaped []byte
	empty     bool // the last Start closed itself
	rooted    bool
	err       error
}

// New returns a scanner over r.
func New(r io.Reader) *Scanner {
	return &Scanner{source: r, buf: make([]byte, 0, 64<<10), line: 1}
}

// Err returns the error that ended the scan, or nil after a whole document.
func (s *Scanner) Err() error { return s.err }

// Fail ends the scan with err, unless it has failed already.
func (s *Scanner) Fail(err error) {
	if s.err == nil {
		s.err = err
	}
}

// Line returns the line on which the current token starts.
func (s *Scanner) Line() int { return s.lineAt(s.start) }

// Span returns the current token's offsets in the input.
func (s *Scanner) Span() (from, to int64) { return s.base + int64(s.start), s.base + int64(s.pos) }

// Depth returns how many elements are open.
func (s *Scanner) Depth() int { return len(s.marks) }

func (s *Scanner) lineAt(i int) int {
	if i > s.counted {
		s.line += bytes.Count(s.buf[s.counted:i], s.lineEnd())
		s.counted = i
	}
	return s.line
}

// lineEnd is LF, unless the first line of the file ends in a bare CR.
func (s *Scanner) lineEnd() []byte {
	if s.newline != nil {
		return s.newline
	}
	i := bytes.IndexAny(s.buf, "\r\n")
	if i >= 0 && i+1 < len(s.buf) && s.buf[i] == '\r' && s.buf[i+1] != '\n' && s.buf[i+1] != '\r' {
		s.newline = []byte{'\r'}
	} else {
		s.newline = []byte{'\n'}
	}
	return s.newline
}

// outcome is what an attempt to read a token at s.start came to.
type outcome uint8

const (
	emitted outcome = iota
	skipped
	starved // the token runs past the buffer
)

// Next advances to the next token.
func (s *Scanner) Next() Kind {
	if s.empty && s.err == nil {
		s.empty = false
		s.pop()
		return End
	}
	for s.err == nil {
		s.start = s.pos
		kind, result := s.token()
		switch {
		case s.err != nil:
		case result == emitted:
			return kind
		case result == starved && s.eof:
			s.finish()
			return Done
		case result == starved:
			s.refill()
		}
	}
	return Done
}

func (s *Scanner) token() (Kind, outcome) {
	const blanks = 0x2020202020202020
	buf, i := s.buf, s.pos
	for i < len(buf) && class[buf[i]]&space != 0 {
		for i++; i+8 <= len(buf) && binary.LittleEndian.Uint64(buf[i:]) == blanks; {
			i += 8
		}
	}
	if i >= len(buf) {
		return Done, starved
	}
	if buf[i] != '<' {
		return Text, s.text()
	}
	s.start = i
	s.pos = i
	if i+1 >= len(buf) {
		return Done, starved
	}
	switch buf[i+1] {
	case '/':
		return End, s.endTag()
	case '?':
		_, result := s.delimited("<?", "?>")
		return Done, max(result, skipped)
	case '!':
		return s.declaration()
	}
	return Start, s.startTag()
}

func (s *Scanner) refill() {
	s.lineAt(s.pos)
	rest := len(s.buf) - s.pos
	if rest >= MaxToken {
		s.failAt(s.pos, fmt.Sprintf("a tag or text is longer than the limit of %d MiB", MaxToken>>20),
			"check that this is a design file")
		return
	}
	next := s.buf[:rest]
	if rest > cap(s.buf)/2 {
		next = make([]byte, rest, min(2*cap(s.buf), MaxToken))
	}
	copy(next, s.buf[s.pos:])
	s.base += int64(s.pos)
	s.pos = 0
	s.start = 0
	s.counted = 0
	for len(next) < cap(next) && !s.eof && s.err == nil {
		n, err := s.source.Read(next[len(next):cap(next)])
		next = next[:len(next)+n]
		s.eof = err == io.EOF
		if !s.eof {
			s.err = err
		}
	}
	s.buf = next
}

const cutShort = "the file is truncated: export or copy it again"

func (s *Scanner) finish() {
	switch {
	case len(s.marks) > 0:
		s.failAt(len(s.buf), fmt.Sprintf("the file ends inside <%s>", s.open()), cutShort)
	case len(bytes.TrimSpace(s.buf[s.pos:])) > 0:
		s.failAt(len(s.buf), "the file ends inside a tag", cutShort)
	case !s.rooted:
		s.failAt(len(s.buf), "there is no XML element", cutShort)
	}
}

func (s *Scanner) failAt(i int, cause, remedy string) outcome {
	s.Fail(fault.At(s.lineAt(i), cause, remedy))
	return skipped
}

func (s *Scanner) malformed(i int, cause string) outcome {
	return s.failAt(i, "malformed XML: "+cause, "fix the line or export the file again")
}

func (s *Scanner) open() []byte { return s.names[s.marks[len(s.marks)-1]:] }

func (s *Scanner) pop() {
	last := len(s.marks) - 1
	s.names = s.names[:s.marks[last]]
	s.marks = s.marks[:last]
}
