package ipc2581

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/charset"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/xmlscan"
)

// MaxSourceSize is the largest file that DecodeSource reads, in bytes.
const MaxSourceSize = 512 << 20

// Source is a document together with the text that it was read from.
type Source struct {
	// Document may be edited in any way.
	Document *IPC2581

	file *charset.Original
	// text is the file's Text, which the offsets of origins refer to.
	text    string
	origins map[item]*origin
	root    *origin
	trailer string
	// lineEnd and indent are the file's own, for new elements.
	lineEnd, indent string
}

// origin is where an item was in the source, and what it held then.
type origin struct {
	item item
	// The start tag is from start to tagEnd, and the item ends at end. Text, a comment and <Empty/> end at tagEnd.
	start, tagEnd, end int
	// closing is where the end tag starts, or end if there is none.
	closing int
	parent  *origin
	// slot is the item's index in its parent's slots.
	slot     int
	children []*origin
	attrs    []Attr
	text     string
	// rawName and comment are those of raw XML.
	rawName string
	comment bool
}

// DecodeSource is like Decode, but also keeps the file's text, so that [Source.Encode] can keep its formatting.
// It needs the whole document, so it cannot be used with the decoder's callbacks or SkipArtwork.
func (d *Decoder) DecodeSource() (*Source, error) {
	if d.OnLayerFeature != nil || d.OnLayerPart != nil || d.OnPhyNet != nil || d.SkipArtwork {
		return nil, errors.New("DecodeSource needs the whole document; unset SkipArtwork and the callbacks")
	}
	data, err := io.ReadAll(io.LimitReader(d.source, MaxSourceSize+1))
	if err != nil {
		return nil, err
	}
	if len(data) > MaxSourceSize {
		return nil, fault.At(0, fmt.Sprintf("the file is larger than the limit of %d MiB", MaxSourceSize>>20),
			"use Decode, which does not keep the text")
	}
	file, err := charset.NewOriginal(data, d.Encoding)
	if err != nil {
		return nil, err
	}
	s := &Source{file: file, text: string(file.Text), origins: map[item]*origin{}}
	d.source = bytes.NewReader(data)
	d.recorder = &recorder{source: s}
	s.Document, err = d.Decode()
	if err != nil {
		return nil, err
	}
	s.trailer = d.Trailer()
	s.findIndentation(s.root)
	return s, nil
}

// Encode writes the document with the source's encoding, line ends, indentation, comments, attribute order and
// spelling of values. An unedited document gives the same bytes. New elements are indented like their siblings,
// and new attributes come last in their tag.
//
// An edited document loses its MD5 trailer, which would no longer hold.
func (s *Source) Encode(w io.Writer) error {
	var text bytes.Buffer
	text.Grow(len(s.text))
	text.WriteString(s.text[:s.root.start])
	e := newEncoder(&text, s.Document)
	e.source = s
	e.indent = s.indent
	e.element(s.Document, "")
	if err := e.flush(); err != nil {
		return err
	}
	rest := s.text[s.root.end:]
	if text.String() != s.text[:s.root.end] {
		rest = withoutTrailer(rest, s.trailer)
	}
	text.WriteString(rest)
	data, err := s.file.Encode(text.Bytes())
	if err == nil {
		_, err = w.Write(data)
	}
	return err
}

func withoutTrailer(text, trailer string) string {
	at := strings.LastIndex(text, trailer)
	if trailer == "" || at < 0 {
		return text
	}
	return text[:at] + strings.TrimLeft(text[at+len(trailer):], "\r\n")
}

// findIndentation takes the line end and the indent from the first item within o that starts a line.
func (s *Source) findIndentation(o *origin) (found bool) {
	return slices.ContainsFunc(o.children, func(child *origin) bool {
		margin := lastLine(s.spaceBefore(child.start))
		s.indent = strings.TrimLeft(margin, "\r\n")
		s.lineEnd = strings.TrimSuffix(margin, s.indent)
		return margin != "" || s.findIndentation(child)
	})
}

const whiteSpace = " \t\r\n"

// spaceBefore returns the white space that ends at an offset.
func (s *Source) spaceBefore(offset int) string {
	return s.text[len(strings.TrimRight(s.text[:offset], whiteSpace)):offset]
}

// lastLine returns the last line end in white space with the indentation after it, or "" if there is none.
func lastLine(space string) string {
	at := strings.LastIndexAny(space, "\r\n")
	if at < 0 {
		return ""
	}
	if strings.HasSuffix(space[:at+1], "\r\n") {
		at--
	}
	return space[at:]
}

// recorder notes the origin of each item as a Decoder reads it.
type recorder struct {
	source  *Source
	current *origin
	// lister only lists attributes.
	lister encoder
}

func (r *recorder) span(scan *xmlscan.Scanner) (start, end int) {
	from, to := scan.Span()
	return r.source.file.Offset(int(from)), r.source.file.Offset(int(to))
}

// open starts an item at the current token.
func (r *recorder) open(scan *xmlscan.Scanner) {
	o := &origin{parent: r.current}
	o.start, o.tagEnd = r.span(scan)
	if o.parent == nil {
		r.source.root = o
	} else {
		o.parent.children = append(o.parent.children, o)
	}
	r.current = o
}

// close ends the current item at the current token.
func (r *recorder) close(scan *xmlscan.Scanner, it item) {
	o := r.current
	r.current = o.parent
	o.item = it
	o.closing, o.end = r.span(scan)
	if o.end == o.tagEnd {
		o.closing = o.end
	}
	o.attrs = slices.Clone(r.lister.attributes(it))
	o.text = it.text()
	if it.raw != nil {
		o.rawName = it.raw.Name
		o.comment = it.raw.Comment
	}
	r.source.origins[it] = o
	if len(o.children) == 0 {
		return
	}
	for i, slot := range it.slots() {
		for _, child := range slot {
			r.source.origins[child].slot = i
		}
	}
}
