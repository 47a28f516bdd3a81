package ipc2581

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/charset"
	"github.com/boardql/boardql/internal/diagnostic"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/number"
	"github.com/boardql/boardql/internal/xmlscan"
)

// Limits on what a Decoder holds in memory. Layer features that were handed over do not count.
const (
	MaxElements = 20_000_000
	MaxUnknown  = 1_000_000
)

// Departure is one way in which a file departs from the schema, with a count and its first lines.
type Departure = fault.Finding

// Decoder reads one document.
type Decoder struct {
	// Encoding names the character encoding, overriding the XML declaration.
	Encoding string
	// OnLayerFeature, if set, receives each LayerFeature of a Step as soon as it is
	// read, and the document does not keep it. The document and the step hold what
	// has been read so far. An error ends the decoding.
	OnLayerFeature func(document *IPC2581, step *Step, feature *LayerFeature) error
	// OnLayerPart, if set, takes the place of OnLayerFeature and is faster. It receives
	// a LayerFeature in parts, each with the next hundred or so Sets. Calling done, once
	// and from any goroutine, lets later parts overwrite that part's elements.
	OnLayerPart func(document *IPC2581, step *Step, part *LayerFeature, done func()) error
	// OnPhyNet, if set, receives each PhyNet of a Step's groups, which the document then does not keep.
	// It is like OnLayerPart in all else.
	OnPhyNet func(document *IPC2581, step *Step, net *PhyNet, done func()) error
	// SkipArtwork leaves out the LayerFeatures, PadStacks, Routes and PhyNetGroups of each Step, which are most of a
	// file. They must still be well-formed, and have numbers and booleans where those belong.
	// OnLayerPart gets one empty part for each LayerFeature.
	SkipArtwork bool

	arena    *arena
	handover handover
	source   io.Reader
	scan     *xmlscan.Scanner
	document *IPC2581
	recorder *recorder // nil except in DecodeSource
	prefix   []byte
	tally    fault.Tally
	commas   number.Commas
	strings  interner
	slots    []int16 // of the children of all open elements
	held     int
	unknown  int

	// The attribute being read, for messages. A skipped element is no owner.
	owner     Element
	attribute []byte
}

// Decode reads a whole document.
func Decode(r io.Reader) (*IPC2581, error) { return NewDecoder(r).Decode() }

// NewDecoder returns a decoder that reads r.
func NewDecoder(r io.Reader) *Decoder { return &Decoder{source: r} }

// Departures returns what Decode tolerated.
func (d *Decoder) Departures() []Departure { return d.tally.Findings }

// Trailer returns the text that Decode found after the root element, where a checksum may be (clause 3.1.2).
func (d *Decoder) Trailer() string {
	if d.scan == nil {
		return ""
	}
	return string(d.scan.Trailer)
}

// Decode reads the document. An error gives the line and the cause.
func (d *Decoder) Decode() (*IPC2581, error) {
	text, err := charset.NewReader(d.source, d.Encoding)
	if err != nil {
		return nil, err
	}
	d.scan = xmlscan.New(text)
	d.document = &IPC2581{}
	d.arena = &arena{}
	for kind := d.scan.Next(); kind != xmlscan.Done; kind = d.scan.Next() {
		if kind == xmlscan.Start {
			d.root()
		}
	}
	if err := d.scan.Err(); err != nil {
		return nil, err
	}
	if err := d.commas.Err(); err != nil {
		return nil, err
	}
	if d.commas.Line > 0 {
		d.tally.Note(diagnostic.DecimalComma, "", d.commas.Line)
	}
	if line := text.Guessed(); line > 0 {
		d.tally.Note(diagnostic.GuessedEncoding, "", line)
	}
	return d.document, nil
}

func (d *Decoder) root() {
	if !strings.EqualFold(string(d.scan.Name), d.document.ElementName()) {
		d.fail(fmt.Sprintf("the root element is <%s>, not <IPC-2581>", d.scan.Name), "give an IPC-2581 file")
		return
	}
	d.prefix = bytes.Clone(d.scan.Prefix)
	if d.prefix != nil {
		d.document.unknown().prefix = string(d.prefix)
	}
	d.element(d.document)
}

func (d *Decoder) fail(cause, remedy string) { d.scan.Fail(fault.At(d.scan.Line(), cause, remedy)) }

func (d *Decoder) depart(kind *diagnostic.Kind, example []byte, details ...string) {
	d.tally.Note(kind, string(example), d.scan.Line(), details...)
}

// What decodeChild returns when it has no slot, and where Unknown.Content sorts among the slots.
const (
	noSlot      = -1
	takenSlot   = -2
	handedOver  = -3
	unknownSlot = math.MaxInt16
)

// element fills e from the start tag just read, up to its end tag.
func (d *Decoder) element(e Element) {
	n := e.node()
	n.line = d.scan.Line()
	d.held++
	if d.held > MaxElements {
		d.fail(fmt.Sprintf("more than the limit of %d elements would be in memory at once", MaxElements),
			"split the design")
	}
	if step, isStep := e.(*Step); isStep {
		d.handover.step = step
	}
	d.attributes(e)
	if d.recorder != nil {
		d.recorder.open(d.scan)
	}
	mark := len(d.slots)
	for {
		var slot int
		switch kind := d.scan.Next(); kind {
		case xmlscan.Start:
			slot = d.child(e)
		case xmlscan.Text, xmlscan.Comment:
			slot = d.loose(e, kind)
		default:
			if order := d.slots[mark:]; len(order) > 1 && !slices.IsSorted(order) {
				n.unknown().order = slices.Clone(order)
			}
			d.slots = d.slots[:mark]
			if d.recorder != nil {
				d.recorder.close(d.scan, item{element: e})
			}
			return
		}
		if slot >= 0 {
			d.slots = append(d.slots, int16(slot))
		}
	}
}

// attributes fills e from the start tag just read.
func (d *Decoder) attributes(e Element) {
	e.setDefaults()
	d.owner = e
	for _, a := range d.scan.Attrs {
		d.attribute = a.Name
		if !e.decodeAttribute(d, a.Name, a.Value) {
			d.otherAttribute(e, a)
		}
	}
}

func (d *Decoder) child(parent Element) int {
	slot := noSlot
	if d.inNamespace() {
		if d.SkipArtwork && d.isArtwork(parent) {
			d.skip()
			return noSlot
		}
		if d.isHandedNet(parent) {
			return d.phyNet()
		}
		slot = parent.decodeChild(d, d.scan.Name)
		if slot == noSlot {
			slot = d.respelledChild(parent)
		}
	}
	switch slot {
	case noSlot:
		d.depart(unknownElement, nil, parent.ElementName(), d.qualifiedName())
	case takenSlot:
		if stack, isStack := parent.(*PadStack); isStack {
			return d.furtherLayerHole(stack)
		}
		d.depart(repeatedElement, nil, parent.ElementName(), string(d.scan.Name))
	default:
		return slot
	}
	unknown := parent.node().unknown()
	unknown.Content = append(unknown.Content, d.raw())
	return unknownSlot
}

// inNamespace reports whether the element just opened is IPC-2581's, and not a vendor's of the same name.
func (d *Decoder) inNamespace() bool {
	if len(d.scan.Prefix) == 0 || bytes.Equal(d.scan.Prefix, d.prefix) {
		return true
	}
	root := d.document.Unknown
	return root != nil && slices.Contains(root.Attrs, Attr{"xmlns:" + string(d.scan.Prefix), Namespace})
}

func (d *Decoder) respelledChild(parent Element) int {
	written := string(d.scan.Name)
	alias := elementAliases[written]
	line := d.scan.Line()
	for _, name := range elementNames {
		if name != written && strings.EqualFold(name, written) || name == alias {
			if slot := parent.decodeChild(d, []byte(name)); slot != noSlot {
				d.tally.Note(elementCase, "", line, name, written)
				return slot
			}
		}
	}
	return noSlot
}

func (d *Decoder) otherAttribute(e Element, a xmlscan.Attr) {
	written := string(a.Name)
	problem := unknownAttribute
	for name := range strings.FieldsSeq(e.attributeNames()) {
		if name == written && blank(a.Value) {
			problem = emptyValue
		} else if name == written {
			problem = unreadValue
		} else if d.isRespelling(written, name) && e.decodeAttribute(d, []byte(name), a.Value) {
			d.depart(attributeCase, nil, e.ElementName()+"@"+name, written)
			return
		}
	}
	if prefix, _, _ := strings.Cut(written, ":"); prefix != "xmlns" && prefix != "xsi" {
		d.depart(problem, a.Value, e.ElementName()+"@"+written)
	}
	unknown := e.node().unknown()
	unknown.Attrs = append(unknown.Attrs, Attr{d.strings.intern(a.Name), d.strings.intern(a.Value)})
}

// isRespelling reports whether an attribute stands for one that the tag does not have in its right spelling.
func (d *Decoder) isRespelling(written, name string) bool {
	return spells(written, name) && !d.hasAttribute(name)
}

func (d *Decoder) hasAttribute(name string) bool {
	return slices.ContainsFunc(d.scan.Attrs, func(a xmlscan.Attr) bool { return string(a.Name) == name })
}

// loose keeps text or a comment.
func (d *Decoder) loose(e Element, kind xmlscan.Kind) int {
	if text := e.charData(); text != nil && kind == xmlscan.Text {
		*text += string(d.scan.Text)
		return noSlot
	}
	if kind == xmlscan.Text {
		d.depart(unknownText, nil, e.ElementName())
	}
	unknown := e.node().unknown()
	unknown.Content = append(unknown.Content, d.rawText(kind))
	return unknownSlot
}

func (d *Decoder) qualifiedName() string {
	if d.scan.Prefix == nil {
		return d.strings.intern(d.scan.Name)
	}
	return string(d.scan.Prefix) + ":" + string(d.scan.Name)
}

func (d *Decoder) countUnknown() {
	d.unknown++
	if d.unknown > MaxUnknown {
		d.fail(fmt.Sprintf("more than the limit of %d elements are unknown to the schema", MaxUnknown),
			"if this is a newer revision, put its XSD in schema/revisions and regenerate")
	}
}

func (d *Decoder) rawText(kind xmlscan.Kind) *Raw {
	d.countUnknown()
	r := &Raw{Text: string(d.scan.Text), Comment: kind == xmlscan.Comment}
	if d.recorder != nil {
		d.recorder.open(d.scan)
		d.recorder.close(d.scan, item{raw: r})
	}
	return r
}

// raw reads the element just opened without typing it.
func (d *Decoder) raw() *Raw {
	d.countUnknown()
	r := &Raw{Name: d.qualifiedName()}
	for _, a := range d.scan.Attrs {
		r.Attrs = append(r.Attrs, Attr{d.strings.intern(a.Name), d.strings.intern(a.Value)})
	}
	if d.recorder != nil {
		d.recorder.open(d.scan)
	}
	for {
		switch kind := d.scan.Next(); kind {
		case xmlscan.Start:
			r.Content = append(r.Content, d.raw())
		case xmlscan.Text, xmlscan.Comment:
			r.Content = append(r.Content, d.rawText(kind))
		default:
			if d.recorder != nil {
				d.recorder.close(d.scan, item{raw: r})
			}
			return r
		}
	}
}

// A child is attached before it is read, so that OnLayerFeature sees the path down to its step.

func decodeOne[T nillable](d *Decoder, into *T, child T, slot int) int {
	var none T
	if *into != none {
		return takenSlot
	}
	*into = child
	d.element(child)
	return slot
}

func decodeMany[T Element](d *Decoder, into *[]T, lists *pool[T], child T, slot int) int {
	if *into == nil {
		*into = lists.next(d.arena)[:0]
	}
	*into = append(*into, child)
	d.element(child)
	return slot
}

// Only bindings generated with a revision that widens or retypes something call these.
var _, _, _ = decodeWidened[Element], fitsNumber, fitsBoolean

func decodeWidened[T nillable](d *Decoder, first *T, more *[]T, child T, slot int) int {
	if decodeOne(d, first, child, slot) == takenSlot {
		*more = append(*more, child)
		d.element(child)
	}
	return slot
}
