package ipc2581

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

// This file writes the items of a Source, copying the text of whatever is unchanged.

// rewrite writes an item from its source text, and reports false if it has none that still applies.
func (w *encoder) rewrite(it item, margin string) bool {
	if w.source == nil {
		return false
	}
	o := w.source.origins[it]
	if o == nil || it.raw != nil && o.replacedBy(it.raw) {
		return false
	}
	text := w.source.text
	if it.raw != nil && it.raw.Name == "" {
		if !it.raw.Comment {
			margin = ""
		}
		w.write(margin, text[o.start:o.end])
		return true
	}
	w.write(margin)
	tag := text[o.start:o.tagEnd]
	slots := it.slots()
	hasContent := it.text() != "" || slices.ContainsFunc(slots, func(slot []item) bool { return len(slot) > 0 })
	endTag := text[o.closing:o.end]
	if endTag == "" && hasContent {
		endTag = "</" + tag[1:tagNameEnd(tag)] + ">"
		tag = strings.TrimRight(strings.TrimSuffix(tag, "/>"), whiteSpace) + ">"
	}
	w.rewriteTag(tag, o.attrs, w.attributes(it))
	if endTag != "" {
		if o == w.source.root {
			margin = w.source.lineEnd
		}
		w.rewriteContent(o, slots, lastLine(margin))
		w.write(endTag)
	}
	return true
}

// replacedBy reports whether raw XML has another name, kind or text than it was read with.
func (o *origin) replacedBy(r *Raw) bool {
	return r.Name != o.rawName || r.Comment != o.comment || r.Text != o.text
}

func tagNameEnd(tag string) int { return strings.IndexAny(tag, whiteSpace+"/>") }

// attributePattern matches an attribute of a well-formed tag. Its groups are the name and the quoted value.
var attributePattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\s*([^\s=]+)\s*=\s*("[^"]*"|'[^']*')`)
})

// rewriteTag writes a start tag, changed as far as the attributes have changed since it was read.
func (w *encoder) rewriteTag(tag string, before, now []Attr) {
	if slices.Equal(before, now) {
		w.write(tag)
		return
	}
	rest := tag[tagNameEnd(tag):]
	w.write(tag[:len(tag)-len(rest)])
	for match := attributePattern().FindStringSubmatch(rest); match != nil; {
		whole, quoted := match[0], match[2]
		name := decodedName(match[1], before)
		old, wasRead := findAttr(before, name)
		value, remains := findAttr(now, name)
		switch {
		case !wasRead, remains && value == old:
			w.write(whole)
		case remains:
			quote := quoted[:1]
			w.write(strings.TrimSuffix(whole, quoted), quote)
			w.escape(value)
			w.write(quote)
		}
		rest = rest[len(whole):]
		match = attributePattern().FindStringSubmatch(rest)
	}
	for _, a := range now {
		if _, wasRead := findAttr(before, a.Name); !wasRead {
			w.writeAttribute(a)
		}
	}
	w.write(rest)
}

// decodedName returns the name under which the decoder read an attribute that may be misspelled.
func decodedName(written string, decoded []Attr) string {
	if _, found := findAttr(decoded, written); found {
		return written
	}
	for _, a := range decoded {
		if spells(written, a.Name) {
			return a.Name
		}
	}
	return written
}

// rewriteContent writes what is between an element's tags. margin is the element's own.
func (w *encoder) rewriteContent(o *origin, slots [][]item, margin string) {
	s := w.source
	text := o.item.text()
	isMixed := text != "" || o.text != "" || hasText(o.item.raws())
	if text != o.text {
		w.escape(text)
	}
	// gap writes what precedes a child or the end tag, such as a processing instruction or unchanged character data.
	// It returns the white space at its end, which belongs to that child or tag.
	gap := func(from, to int) (space string) {
		between := s.text[from:to]
		if text != o.text {
			return ""
		}
		if isMixed {
			w.write(between)
			return ""
		}
		other := strings.TrimRight(between, whiteSpace)
		w.write(other)
		return between[len(other):]
	}
	// newMargin is for an item that has no place of its own: that of the nearest sibling, if there is one.
	newMargin := w.deeper(margin)
	if len(o.children) > 0 {
		newMargin = lastLine(s.spaceBefore(o.children[0].start))
	}
	if isMixed {
		newMargin = ""
	}
	first, places := s.arrange(o, slots)
	w.items(first, newMargin)
	from := o.tagEnd
	for i, child := range o.children {
		space := gap(from, child.start)
		from = child.end
		if line := lastLine(space); line != "" {
			newMargin = line
		}
		if len(places[i]) > 0 {
			w.items(places[i][:1], space)
			w.items(places[i][1:], newMargin)
		}
	}
	space := gap(from, o.closing)
	if len(o.children) == 0 && len(first) > 0 && newMargin != "" {
		space = margin
	}
	w.write(space)
}

func (w *encoder) items(items []item, margin string) {
	for _, it := range items {
		if it.raw != nil {
			w.raw(it.raw, margin)
		} else {
			w.element(it.element, margin)
		}
	}
}

// arrange assigns an element's children to the places of those that it was read with, keeping the order within each
// slot. New children follow their predecessor in the slot, or else the last place of an earlier slot. Those that have
// neither are returned as first.
func (s *Source) arrange(o *origin, slots [][]item) (first []item, places [][]item) {
	remains, isOld := s.oldChildren(o, slots)
	places = make([][]item, len(o.children))
	placed := make([]int, len(slots))
	for at, child := range o.children {
		start := placed[child.slot]
		end := start
		// A place takes one old child, unless its own was removed, and the new ones around that.
		for room := remains[child]; end < len(slots[child.slot]); end++ {
			if isOld[child.slot][end] && !room {
				break
			}
			room = room && !isOld[child.slot][end]
		}
		places[at] = slots[child.slot][start:end:end]
		placed[child.slot] = end
	}
	for i, slot := range slots {
		if placed[i] == len(slot) {
			continue
		}
		at := len(o.children) - 1
		for at >= 0 && o.children[at].slot > i {
			at--
		}
		if at < 0 {
			first = append(first, slot...)
		} else {
			places[at] = append(places[at], slot...)
		}
	}
	return first, places
}

// oldChildren finds the children that are still in the slot that they were read in, by origin and by position.
// A child that is listed twice is old only the first time.
func (s *Source) oldChildren(o *origin, slots [][]item) (remains map[*origin]bool, isOld [][]bool) {
	remains = map[*origin]bool{}
	isOld = make([][]bool, len(slots))
	for i, slot := range slots {
		isOld[i] = make([]bool, len(slot))
		for n, child := range slot {
			if from := s.origins[child]; from != nil && from.parent == o && from.slot == i && !remains[from] {
				remains[from] = true
				isOld[i][n] = true
			}
		}
	}
	return remains, isOld
}
