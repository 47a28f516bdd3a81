// Package ipc2581 reads and writes IPC-2581 documents, revisions A to C, as
// typed values. The types are generated from the XSD files in schema.
//
// Reading is lenient, because real files are not valid: order is not enforced,
// nothing is required, and names and enumerations match in any case. What the
// schema does not know is kept in each element's Unknown, and reported.
//
// [Decode] and [Encode] read and write a document. [Decoder.DecodeSource] also
// keeps the file's formatting, so that an edit changes only its own lines.
package ipc2581

// Namespace is the XML namespace of IPC-2581.
const Namespace = "http://webstds.ipc.org/2581"

// Optional is an attribute. When it is absent, Value is the schema's default or zero.
//
// Only an attribute that is Present is written, so assigning to Value does not add one. Use [Optional.Set] to add or
// change an attribute, [Optional.Clear] to remove it, and the constructor [Some] in a struct literal:
//
//	component.Height.Set(1.2)
//	location := &Location{X: Some(10.0), Y: Some(2.5)}
type Optional[T comparable] struct {
	Value   T
	Present bool
}

// Some returns an attribute that is present.
func Some[T comparable](value T) Optional[T] { return Optional[T]{value, true} }

// Set gives the attribute a value and makes it present.
func (o *Optional[T]) Set(value T) { *o = Some(value) }

// Clear removes the attribute. Value becomes zero.
func (o *Optional[T]) Clear() { *o = Optional[T]{} }

// Element is any element of the schema.
type Element interface {
	// ElementName returns the name as a file spells it.
	ElementName() string
	// SourceLine returns the line that the element was read from, or 0.
	SourceLine() int

	node() *Node
	setDefaults()
	attributeNames() string
	decodeAttribute(d *Decoder, name, value []byte) bool
	decodeChild(d *Decoder, name []byte) (slot int)
	encodeAttributes(w *encoder)
	children() [][]Element
	charData() *string
}

// Node is what every element has besides its attributes and children.
type Node struct {
	// Unknown is nil unless the element holds something that has no field.
	Unknown *Unknown
	line    int
}

// Unknown is content that has no field: what the schema does not declare,
// namespace declarations, comments, and a second of what may occur only once.
type Unknown struct {
	Attrs   []Attr
	Content []*Raw

	// order has the slot of each child, when they did not come in the schema's order.
	order []int16
	// prefix is the namespace prefix of the root element.
	prefix string
	// layerHoles has a PadStack's LayerHoles after the first, typed.
	layerHoles []*LayerHole
}

// Attr is an attribute as written.
type Attr struct{ Name, Value string }

// Raw is untyped XML: an element if it has a Name, and otherwise text or a comment.
type Raw struct {
	Name    string
	Attrs   []Attr
	Content []*Raw
	Text    string
	Comment bool
}

// SourceLine returns the line that the element was read from, or 0.
func (n *Node) SourceLine() int { return n.line }

func (n *Node) unknown() *Unknown {
	if n.Unknown == nil {
		n.Unknown = &Unknown{}
	}
	return n.Unknown
}

// The generated types override what they need of these.

func (n *Node) node() *Node                                 { return n }
func (*Node) setDefaults()                                  {}
func (*Node) attributeNames() string                        { return "" }
func (*Node) decodeAttribute(*Decoder, []byte, []byte) bool { return false }
func (*Node) decodeChild(*Decoder, []byte) int              { return noSlot }
func (*Node) encodeAttributes(*encoder)                     {}
func (*Node) children() [][]Element                         { return nil }
func (*Node) charData() *string                             { return nil }

// Walk calls visit for an element and then for all below it.
func Walk(e Element, visit func(Element)) {
	visit(e)
	for _, slot := range e.children() {
		for _, child := range slot {
			Walk(child, visit)
		}
	}
}

// nillable is a pointer to an element's struct, or a substitution group.
type nillable interface {
	comparable
	Element
}

func listOne[T nillable](child T) []Element { return listMany([]T{child}) }

func listMany[T nillable](children []T) (list []Element) {
	var none T
	for _, child := range children {
		if child != none {
			list = append(list, child)
		}
	}
	return list
}
