package ipc2581

// item is anything that an encoder writes: a typed element, or else raw XML.
type item struct {
	element Element
	raw     *Raw
}

// nothingUnknown stands in for a nil Unknown, and is never changed.
var nothingUnknown Unknown

// unknown returns the untyped content of a typed element.
func (it item) unknown() *Unknown {
	if unknown := it.element.node().Unknown; unknown != nil {
		return unknown
	}
	return &nothingUnknown
}

// text returns an element's character data, or the text of raw text or of a comment.
func (it item) text() string {
	if it.raw != nil {
		return it.raw.Text
	}
	if data := it.element.charData(); data != nil {
		return *data
	}
	return ""
}

// raws returns the untyped children.
func (it item) raws() []*Raw {
	if it.raw != nil {
		return it.raw.Content
	}
	return it.unknown().Content
}

// slots returns the children field by field, in the schema's order. The last slot has the untyped ones.
func (it item) slots() [][]item {
	var typed [][]Element
	if it.element != nil {
		typed = it.element.children()
	}
	slots := make([][]item, len(typed)+1)
	for i, slot := range typed {
		for _, child := range slot {
			slots[i] = append(slots[i], item{element: child})
		}
	}
	for _, child := range it.raws() {
		slots[len(typed)] = append(slots[len(typed)], item{raw: child})
	}
	return slots
}
