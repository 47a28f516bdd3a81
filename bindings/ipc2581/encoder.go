package ipc2581

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Encode writes a document as UTF-8, indented by two spaces. Children that were decoded keep their order,
// new ones take the schema's, and unknown content is written back. An MD5
// trailer is not, because it would no longer hold. To keep a file's own formatting, use [Source].
func Encode(w io.Writer, document *IPC2581) error {
	e := newEncoder(w, document)
	e.write(`<?xml version="1.0" encoding="UTF-8"?>`)
	e.element(document, "\n")
	e.write("\n")
	return e.flush()
}

// encoder writes items. Its methods take a margin: the line end and indentation to write before the item. That is
// empty next to text, where white space would be content.
type encoder struct {
	out    *bufio.Writer
	prefix string
	// indent is what each level adds to the margin.
	indent string
	// source, if set, has the text of the items that were read.
	source *Source
	// attrs are the attributes of the current tag.
	attrs []Attr
	err   error
}

func newEncoder(w io.Writer, document *IPC2581) *encoder {
	e := &encoder{out: bufio.NewWriter(w), indent: "  "}
	if document.Unknown != nil && document.Unknown.prefix != "" {
		e.prefix = document.Unknown.prefix + ":"
	}
	return e
}

func (w *encoder) flush() error {
	if w.err != nil {
		return w.err
	}
	return w.out.Flush()
}

// write leaves errors to Flush, which bufio reports them from.
func (w *encoder) write(texts ...string) {
	for _, text := range texts {
		_, _ = w.out.WriteString(text)
	}
}

func (w *encoder) escape(text string) { _ = xml.EscapeText(w.out, []byte(text)) }

// deeper returns the margin of an item's children.
func (w *encoder) deeper(margin string) string {
	if margin == "" {
		return ""
	}
	return margin + w.indent
}

// attribute adds to the current tag. A name that is there already is that of an unreadable value, since replaced.
func (w *encoder) attribute(name, value string) {
	if _, has := findAttr(w.attrs, name); !has {
		w.attrs = append(w.attrs, Attr{name, value})
	}
}

func findAttr(attrs []Attr, name string) (value string, found bool) {
	for _, a := range attrs {
		if a.Name == name {
			return a.Value, true
		}
	}
	return "", false
}

// attributes lists what an item's tag should have. The list is valid until the next call.
func (w *encoder) attributes(it item) []Attr {
	w.attrs = w.attrs[:0]
	var untyped []Attr
	if it.raw != nil {
		untyped = it.raw.Attrs
	} else {
		it.element.encodeAttributes(w)
		untyped = it.unknown().Attrs
	}
	for _, a := range untyped {
		w.attribute(a.Name, a.Value)
	}
	if root, isRoot := it.element.(*IPC2581); isRoot && root.SourceLine() == 0 {
		w.attribute("xmlns", Namespace)
	}
	return w.attrs
}

func (w *encoder) writeAttribute(a Attr) {
	w.write(" ", a.Name, `="`)
	w.escape(a.Value)
	w.write(`"`)
}

func encodeText[T ~string](w *encoder, name string, a Optional[T]) {
	if a.Present {
		w.attribute(name, string(a.Value))
	}
}

func (w *encoder) number(name string, a Optional[float64]) {
	if !a.Present {
		return
	}
	if math.IsNaN(a.Value) || math.IsInf(a.Value, 0) {
		w.err = fmt.Errorf("attribute %s is %v; only finite numbers can be written", name, a.Value)
	}
	w.attribute(name, strconv.FormatFloat(a.Value, 'f', -1, 64))
}

func (w *encoder) integer(name string, a Optional[int64]) {
	if a.Present {
		w.attribute(name, strconv.FormatInt(a.Value, 10))
	}
}

func (w *encoder) boolean(name string, a Optional[bool]) {
	if a.Present {
		w.attribute(name, strconv.FormatBool(a.Value))
	}
}

// open writes a start tag, less its closing bracket.
func (w *encoder) open(name string, it item, margin string) {
	w.write(margin, "<", name)
	for _, a := range w.attributes(it) {
		w.writeAttribute(a)
	}
}

func (w *encoder) element(e Element, margin string) {
	it := item{element: e}
	if w.rewrite(it, margin) {
		return
	}
	name := w.prefix + e.ElementName()
	unknown := it.unknown()
	w.open(name, it, margin)
	slots := e.children()
	text := it.text()
	if text == "" && len(unknown.Content) == 0 && !slices.ContainsFunc(slots, func(slot []Element) bool {
		return len(slot) > 0
	}) {
		w.write("/>")
		return
	}
	w.write(">")
	w.escape(text)
	if text != "" || hasText(unknown.Content) {
		margin = ""
	}
	w.content(slots, unknown, w.deeper(margin))
	w.write(margin, "</", name, ">")
}

// content writes children in the order they were read in. Those added to a slot
// since then follow its last one, or come where the schema puts them if it had none.
func (w *encoder) content(slots [][]Element, unknown *Unknown, margin string) {
	raws := unknown.Content
	remaining := make([]int, len(slots))
	for _, slot := range unknown.order {
		if slot != unknownSlot {
			remaining[slot]++
		}
	}
	flush := func(upTo int) {
		for i, slot := range slots[:upTo] {
			if remaining[i] == 0 {
				for _, child := range slot {
					w.element(child, margin)
				}
				slots[i] = nil
			}
		}
	}
	for _, slot := range unknown.order {
		if slot == unknownSlot {
			if len(raws) > 0 {
				w.raw(raws[0], margin)
				raws = raws[1:]
			}
			continue
		}
		flush(int(slot))
		remaining[slot]--
		if len(slots[slot]) > 0 {
			w.element(slots[slot][0], margin)
			slots[slot] = slots[slot][1:]
		}
	}
	flush(len(slots))
	for _, r := range raws {
		w.raw(r, margin)
	}
}

func hasText(content []*Raw) bool {
	return slices.ContainsFunc(content, func(r *Raw) bool { return r.Name == "" && !r.Comment })
}

func (w *encoder) raw(r *Raw, margin string) {
	it := item{raw: r}
	if w.rewrite(it, margin) {
		return
	}
	switch {
	case r.Comment:
		w.write(margin, "<!--", strings.ReplaceAll(r.Text, "-->", "- ->"), "-->")
	case r.Name == "":
		w.escape(r.Text)
	default:
		w.open(r.Name, it, margin)
		w.write(">")
		for _, inner := range r.Content {
			w.raw(inner, "")
		}
		w.write("</", r.Name, ">")
	}
}
