package xmlscan

import (
	"bytes"
	"encoding/binary"
)

// Skip skips the element just opened, up to its end. It must be well-formed all the same.
// unusual gets each of the attributes in it whose value is not a plain decimal number, perhaps twice.
func (s *Scanner) Skip(unusual func(element []byte, a Attr)) {
	depth := len(s.marks)
	for kind := Start; kind != Done && len(s.marks) >= depth; kind = s.Next() {
		if kind == Start {
			s.offerAttributes(unusual)
		}
		if !s.empty {
			s.skipPlainTags(depth, unusual)
		}
		if len(s.marks) < depth {
			return
		}
	}
}

func (s *Scanner) offerAttributes(unusual func([]byte, Attr)) {
	for _, a := range s.Attrs {
		if decimalEnd(a.Value, 0) != len(a.Value) {
			unusual(s.Name, a)
		}
	}
}

// decimalEnd returns where a short number with at most one point ends, or -1 if none starts at i.
func decimalEnd(buf []byte, i int) int {
	const longest = 40
	if i < len(buf) && buf[i] == '-' {
		i++
	}
	from := i
	for i < len(buf) && buf[i]-'0' <= 9 {
		i++
	}
	if i == from || i-from > longest {
		return -1
	}
	if i < len(buf) && buf[i] == '.' {
		for i++; i < len(buf) && buf[i]-'0' <= 9; {
			i++
		}
	}
	return i
}

// skipPlainTags is a quick way past tags as programs write them. It stops before any other token,
// or when the element at the depth has ended.
func (s *Scanner) skipPlainTags(depth int, unusual func([]byte, Attr)) {
	const blanks = 0x2020202020202020
	buf := s.buf
	for len(s.marks) >= depth && len(s.marks) < MaxDepth && s.err == nil {
		i := s.pos
		for i < len(buf) && class[buf[i]]&space != 0 {
			for i++; i+8 <= len(buf) && binary.LittleEndian.Uint64(buf[i:]) == blanks; {
				i += 8
			}
		}
		if i+2 >= len(buf) || buf[i] != '<' {
			return
		}
		s.start = i
		var end int
		if buf[i+1] == '/' {
			end = s.plainEndTag(i + 2)
		} else {
			end = s.plainStartTag(i+1, unusual)
		}
		if end == 0 {
			return
		}
		s.pos = end
	}
}

// plainEndTag returns the end of the tag whose name starts at i, or 0.
func (s *Scanner) plainEndTag(i int) int {
	name := s.open()
	end := i + len(name)
	if end >= len(s.buf) || s.buf[end] != '>' || !bytes.Equal(s.buf[i:end], name) {
		return 0
	}
	s.pop()
	return end + 1
}

// plainStartTag returns the end of the tag whose name starts at from, or 0.
func (s *Scanner) plainStartTag(from int, unusual func([]byte, Attr)) int {
	const longestName = 64
	buf := s.buf
	i := skip(buf, from, unprefixed)
	name := buf[from:i]
	if class[buf[from]]&nameStart == 0 || len(name) > longestName || len(name) == 0 {
		return 0
	}
	s.Name = name
	var seen uint64
	for i+2 < len(buf) && buf[i] == ' ' && class[buf[i+1]]&nameStart != 0 {
		attribute := buf[i+1 : skip(buf, i+1, namePart)]
		bit := bitOf(attribute)
		i = plainValue(buf, i+1+len(attribute), name, attribute, unusual)
		if i == 0 || seen&bit != 0 {
			return 0
		}
		seen |= bit
	}
	i = skip(buf, i, space)
	switch {
	case i+1 >= len(buf):
		return 0
	case buf[i] == '/' && buf[i+1] == '>':
		return i + 2
	case buf[i] != '>':
		return 0
	}
	s.marks = append(s.marks, len(s.names))
	s.names = append(s.names, name...)
	return i + 1
}

// plainValue returns the end of an attribute whose name ends at i, or 0.
func plainValue(buf []byte, i int, element, name []byte, unusual func([]byte, Attr)) int {
	if i+1 >= len(buf) || buf[i] != '=' || buf[i+1] != '"' {
		return 0
	}
	if end := decimalEnd(buf, i+2); end > 0 && end < len(buf) && buf[end] == '"' {
		return end + 1
	}
	_, end := plainAttribute(buf, i)
	if end == 0 {
		return 0
	}
	unusual(element, Attr{name, buf[i+2 : end]})
	return end + 1
}
