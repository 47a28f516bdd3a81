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

// Encode writes a document as UTF-8. Children that were decoded keep their order,
// new ones take the schema's, and unknown content is written back. An MD5
// trailer is not, because it would no longer hold.
func Encode(w io.Writer, document *IPC2581) error {
	e := &encoder{out: bufio.NewWriter(w)}
	if document.Unknown != nil && document.Unknown.prefix != "" {
		e.prefix = document.Unknown.prefix + ":"
	}
	e.write(`<?xml version="1.0" encoding="UTF-8"?>`)
	e.element(document, 0)
	e.write("\n")
	if e.err != nil {
		return e.err
	}
	return e.out.Flush()
}

type encoder struct {
	out    *bufio.Writer
	prefix string
	// written are the attributes of the current tag.
	written []string
	err     error
}

// write leaves errors to Flush, which bufio reports them from.
func (w *encoder) write(parts ...string) {
	for _, part := range parts {
		_, _ = w.out.WriteString(part)
	}
}

func (w *encoder) escape(text string) { _ = xml.EscapeText(w.out, []byte(text)) }

// indent starts a line, unless the depth is negative: next to text, white space would be content.
func (w *encoder) indent(depth int) {
	if depth >= 0 {
		w.write("\n", strings.Repeat("  ", depth))
	}
}

func (w *encoder) attribute(name, value string) {
	if slices.Contains(w.written, name) {
		return // a value that could not be read, since replaced
	}
	w.written = append(w.written, name)
	w.write(" ", name, `="`)
	w.escape(value)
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

func (w *encoder) open(name string, depth int) {
	w.indent(depth)
	w.write("<", name)
	w.written = w.written[:0]
}

func (w *encoder) element(e Element, depth int) {
	name := w.prefix + e.ElementName()
	unknown := e.node().Unknown
	if unknown == nil {
		unknown = &Unknown{}
	}
	w.open(name, depth)
	e.encodeAttributes(w)
	for _, a := range unknown.Attrs {
		w.attribute(a.Name, a.Value)
	}
	if depth == 0 && e.SourceLine() == 0 {
		w.attribute("xmlns", Namespace)
	}
	slots := e.children()
	text := ""
	if data := e.charData(); data != nil {
		text = *data
	}
	if text == "" && len(unknown.Content) == 0 && !slices.ContainsFunc(slots, func(slot []Element) bool {
		return len(slot) > 0
	}) {
		w.write("/>")
		return
	}
	w.write(">")
	w.escape(text)
	inner := depth + 1
	if depth < 0 || text != "" || hasText(unknown.Content) {
		depth = -1
		inner = -1
	}
	w.content(slots, unknown, inner)
	w.indent(depth)
	w.write("</", name, ">")
}

// content writes children in the order they were read in. Those added to a slot
// since then follow its last one, or come where the schema puts them if it had none.
func (w *encoder) content(slots [][]Element, unknown *Unknown, depth int) {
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
					w.element(child, depth)
				}
				slots[i] = nil
			}
		}
	}
	for _, slot := range unknown.order {
		if slot == unknownSlot {
			if len(raws) > 0 {
				w.raw(raws[0], depth)
				raws = raws[1:]
			}
			continue
		}
		flush(int(slot))
		remaining[slot]--
		if len(slots[slot]) > 0 {
			w.element(slots[slot][0], depth)
			slots[slot] = slots[slot][1:]
		}
	}
	flush(len(slots))
	for _, r := range raws {
		w.raw(r, depth)
	}
}

func hasText(content []*Raw) bool {
	return slices.ContainsFunc(content, func(r *Raw) bool { return r.Name == "" && !r.Comment })
}

func (w *encoder) raw(r *Raw, depth int) {
	switch {
	case r.Comment:
		w.indent(depth)
		w.write("<!--", strings.ReplaceAll(r.Text, "-->", "- ->"), "-->")
	case r.Name == "":
		w.escape(r.Text)
	default:
		w.open(r.Name, depth)
		for _, a := range r.Attrs {
			w.attribute(a.Name, a.Value)
		}
		w.write(">")
		for _, inner := range r.Content {
			w.raw(inner, -1)
		}
		w.write("</", r.Name, ">")
	}
}
