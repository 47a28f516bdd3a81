package xmlscan

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math/bits"

	"github.com/boardql/boardql/internal/fault"
)

const (
	space = 1 << iota
	nameStart
	namePart
	valueStop
	// unprefixed is namePart less the colon.
	unprefixed
)

var class = func() (table [256]uint8) {
	for c := range table {
		switch {
		case c >= 0x80, c == '_', c == ':', 'a' <= c|0x20 && c|0x20 <= 'z':
			table[c] = nameStart | namePart
		case c == '-', c == '.', '0' <= c && c <= '9':
			table[c] = namePart
		case c == ' ', c == '\t', c == '\n':
			table[c] = space
		case c == '\r':
			table[c] = space | valueStop
		case c == '"', c == '\'', c == '&', c == '<', c == 0:
			table[c] = valueStop
		}
		if table[c]&namePart != 0 && c != ':' {
			table[c] |= unprefixed
		}
	}
	return table
}()

func skip(buf []byte, i int, kind uint8) int {
	for i < len(buf) && class[buf[i]]&kind != 0 {
		i++
	}
	return i
}

func (s *Scanner) startTag() outcome {
	buf := s.buf
	from := s.start + 1
	if class[buf[from]]&nameStart == 0 {
		return s.malformed(from, "a name must follow <")
	}
	i := skip(buf, from, namePart)
	name := buf[from:i]
	s.Attrs = s.Attrs[:0]
	s.unescaped = s.unescaped[:0]
	var seen uint64
	for {
		i = skip(buf, i, space)
		if i >= len(buf) {
			return starved
		}
		switch {
		case buf[i] == '>':
			return s.push(name, i+1, false)
		case buf[i] == '/' && i+1 >= len(buf):
			return starved
		case buf[i] == '/' && buf[i+1] == '>':
			return s.push(name, i+2, true)
		case class[buf[i]]&nameStart == 0:
			return s.malformed(i, fmt.Sprintf("unexpected %q in <%s>", buf[i], name))
		}
		if equals, end := plainAttribute(buf, i); end > 0 {
			s.Attrs = append(s.Attrs, Attr{buf[i:equals], buf[equals+2 : end]})
			i = end + 1
		} else if next, result := s.attribute(i); result == emitted {
			i = next
		} else {
			return result
		}
		last := s.Attrs[len(s.Attrs)-1].Name
		bit := bitOf(last)
		if seen&bit != 0 && !s.distinct(last, i) {
			return skipped
		}
		seen |= bit
	}
}

// bitOf gives a name one of 64 bits, which spares nearly every comparison with the names before it.
func bitOf(name []byte) uint64 {
	return 1 << ((len(name)*5 + int(name[0])*3 + int(name[len(name)-1])) & 63)
}

// plainAttribute finds the = and the closing quote of name="value" with nothing to
// unescape, eight bytes at a time. For anything else it returns zeros.
func plainAttribute(buf []byte, i int) (equals, end int) {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	equals = skip(buf, i, namePart)
	if equals+1 >= len(buf) || buf[equals] != '=' || buf[equals+1] != '"' {
		return 0, 0
	}
	for end = equals + 2; end+8 <= len(buf); end += 8 {
		// The lowest mark is on the first byte that is a control character, a <, or one of " and &, which differ in one
		// bit.
		word := binary.LittleEndian.Uint64(buf[end:])
		quote, angle := (word|ones*4)^(ones*'&'), word^(ones*'<')
		if marks := ((word-ones*' ')&^word | (quote-ones)&^quote | (angle-ones)&^angle) & highs; marks != 0 {
			end += bits.TrailingZeros64(marks) / 8
			if buf[end] == '"' {
				return equals, end
			}
			break
		}
	}
	return 0, 0
}

func (s *Scanner) distinct(name []byte, at int) bool {
	if len(s.Attrs) > MaxAttributes {
		s.failAt(at, fmt.Sprintf("an element has more than %d attributes", MaxAttributes),
			"check that this is a design file")
		return false
	}
	for _, earlier := range s.Attrs[:len(s.Attrs)-1] {
		if bytes.Equal(earlier.Name, name) {
			s.malformed(at, "attribute "+fault.Quote(name)+" is given twice")
			return false
		}
	}
	return true
}

func (s *Scanner) attribute(from int) (int, outcome) {
	buf := s.buf
	i := skip(buf, from, namePart)
	name := buf[from:i]
	i = skip(buf, i, space)
	if i >= len(buf) {
		return i, starved
	}
	if buf[i] != '=' {
		return i, s.malformed(i, "attribute "+fault.Quote(name)+" has no value")
	}
	i = skip(buf, i+1, space)
	if i >= len(buf) {
		return i, starved
	}
	quote := buf[i]
	if quote != '"' && quote != '\'' {
		return i, s.malformed(i, "the value of "+fault.Quote(name)+" is not in quotes")
	}
	from = i + 1
	plain := true
	for i = from; ; i++ {
		for i < len(buf) && class[buf[i]]&valueStop == 0 {
			i++
		}
		if i >= len(buf) {
			return i, starved
		}
		if buf[i] == quote {
			break
		}
		if buf[i] == '<' || buf[i] == 0 {
			return i, s.malformed(i, fmt.Sprintf("%q inside the value of %s", buf[i], fault.Quote(name)))
		}
		plain = false
	}
	value := buf[from:i]
	if !plain {
		value = s.unescape(value, from, true)
		if s.err != nil {
			return i, skipped
		}
	}
	s.Attrs = append(s.Attrs, Attr{name, value})
	return i + 1, emitted
}

func (s *Scanner) push(name []byte, end int, empty bool) outcome {
	if len(s.marks) == 0 && s.rooted {
		return s.failAt(s.start, "a second root element follows the first", "keep one design in each file")
	}
	if len(s.marks) >= MaxDepth {
		return s.failAt(s.start, fmt.Sprintf("elements are nested deeper than the limit of %d", MaxDepth),
			"check that this is a design file")
	}
	if len(s.names)+len(name) > MaxToken {
		return s.malformed(s.start, "element names are too long")
	}
	s.marks = append(s.marks, len(s.names))
	if !empty {
		s.names = append(s.names, name...)
	}
	s.Prefix = nil
	s.Name = name
	if colon := bytes.IndexByte(name, ':'); colon > 0 && colon < len(name)-1 {
		s.Prefix = name[:colon]
		s.Name = name[colon+1:]
	}
	s.pos = end
	s.empty = empty
	s.rooted = true
	return emitted
}

func (s *Scanner) endTag() outcome {
	buf := s.buf
	from := s.start + 2
	end := skip(buf, from, namePart)
	i := skip(buf, end, space)
	name := buf[from:end]
	switch {
	case i >= len(buf):
		return starved
	case buf[i] != '>':
		return s.malformed(i, fmt.Sprintf("unexpected %q in an end tag", buf[i]))
	case len(s.marks) == 0:
		return s.malformed(from, fmt.Sprintf("</%s> closes nothing", name))
	case !bytes.Equal(name, s.open()):
		return s.malformed(from, fmt.Sprintf("<%s> is closed by </%s>", s.open(), name))
	}
	s.pop()
	s.pos = i + 1
	return emitted
}
