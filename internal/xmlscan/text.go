package xmlscan

import (
	"bytes"
	"strconv"
	"unicode/utf8"

	"github.com/boardql/boardql/internal/fault"
)

func (s *Scanner) text() outcome {
	rest := s.buf[s.start:]
	size := bytes.IndexByte(rest, '<')
	if size < 0 {
		if !s.eof || len(s.marks) > 0 {
			return starved
		}
		size = len(rest)
	}
	text := rest[:size]
	s.pos += size
	switch {
	case len(s.marks) > 0 && bytes.IndexByte(text, 0) >= 0:
		return s.malformed(s.start+bytes.IndexByte(text, 0), "a NUL byte")
	case len(s.marks) > 0:
		s.unescaped = s.unescaped[:0]
		s.Text = s.unescape(text, s.start, true)
		return emitted
	case !s.rooted:
		return s.malformed(skip(s.buf, s.start, space), "text before the first element")
	}
	// DOS editors and tape padding leave Ctrl-Z and NULs at the end.
	text = bytes.Trim(text, " \t\r\n\x1a\x00")
	if len(s.Trailer) == 0 {
		s.Trailer = bytes.Clone(text)
	}
	return skipped
}

// delimited reads from an opening mark to its closing one.
func (s *Scanner) delimited(opening, closing string) ([]byte, outcome) {
	from := s.start + len(opening)
	size := bytes.Index(s.buf[from:], []byte(closing))
	if size < 0 {
		return nil, starved
	}
	s.pos = from + size + len(closing)
	return s.buf[from : from+size], emitted
}

func (s *Scanner) declaration() (Kind, outcome) {
	rest := s.buf[s.start:]
	s.unescaped = s.unescaped[:0]
	switch {
	case bytes.HasPrefix(rest, []byte("<!--")):
		text, result := s.delimited("<!--", "-->")
		s.Text = s.unescape(text, s.start, false)
		return Comment, result
	case bytes.HasPrefix(rest, []byte("<![CDATA[")) && len(s.marks) > 0:
		text, result := s.delimited("<![CDATA[", "]]>")
		s.Text = s.unescape(text, s.start, false)
		return Text, result
	case bytes.HasPrefix(rest, []byte("<!DOCTYPE")) && !s.rooted:
		return Done, s.doctype()
	case len(rest) < len("<![CDATA["):
		return Done, starved
	}
	return Done, s.malformed(s.start, "a declaration that does not belong here")
}

// doctype skips a document type declaration without reading it.
func (s *Scanner) doctype() outcome {
	var quote byte
	depth := 0
	for i := s.start; i < len(s.buf); i++ {
		c := s.buf[i]
		switch {
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '"' || c == '\'':
			quote = c
		case bytes.HasPrefix(s.buf[i:], []byte("<!--")):
			size := bytes.Index(s.buf[i+4:], []byte("-->"))
			if size < 0 {
				return starved
			}
			i += size + 6
		case c == '<':
			depth++
		case c == '>':
			depth--
			if depth == 0 {
				s.pos = i + 1
				return skipped
			}
		}
	}
	return starved
}

// unescape turns every line end into LF and, if asked, replaces references.
// at is the text's place in the buffer.
func (s *Scanner) unescape(text []byte, at int, references bool) []byte {
	from := len(s.unescaped)
	for i := 0; i < len(text); i++ {
		c := text[i]
		switch {
		case c == '\r':
			if i+1 == len(text) || text[i+1] != '\n' {
				s.unescaped = append(s.unescaped, '\n')
			}
		case c == '&' && references:
			size := bytes.IndexByte(text[i:], ';')
			if size < 0 {
				s.failAt(at+i, "malformed XML: a bare &", "write it as &amp;")
				return nil
			}
			char, ok := reference(string(text[i+1 : i+size]))
			if !ok {
				s.failAt(at+i, "unknown entity "+fault.Quote(text[i:i+size+1]),
					"DTD entities are never expanded: write the text itself, and a bare & as &amp;")
				return nil
			}
			s.unescaped = utf8.AppendRune(s.unescaped, char)
			i += size
		default:
			s.unescaped = append(s.unescaped, c)
		}
	}
	return s.unescaped[from:len(s.unescaped):len(s.unescaped)]
}

func reference(name string) (rune, bool) {
	switch name {
	case "amp":
		return '&', true
	case "lt":
		return '<', true
	case "gt":
		return '>', true
	case "quot":
		return '"', true
	case "apos":
		return '\'', true
	}
	if len(name) < 2 || name[0] != '#' {
		return 0, false
	}
	digits := name[1:]
	base := 10
	if digits[0] == 'x' {
		digits = digits[1:]
		base = 16
	}
	code, err := strconv.ParseUint(digits, base, 21)
	return rune(code), err == nil && code != 0 && code <= utf8.MaxRune
}
