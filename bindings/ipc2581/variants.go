package ipc2581

import "strings"

// This file reads what files write in place of the schema's own forms.

// elementAliases has the names that stand for an element of the schema. Altium writes the name of Span's type.
var elementAliases = map[string]string{"SpanType": "Span"}

// attributeAliases is the same for attributes. These are the spellings of the examples in clause 8.1.1.
var attributeAliases = map[string]string{"plusTol": "tolPlus", "minusTol": "tolMinus"}

// spells reports whether an attribute as written stands for the schema's name.
func spells(written, name string) bool {
	return strings.EqualFold(name, written) || name == attributeAliases[written]
}

// LayerHoles returns every LayerHole of a padstack. The schema has room for one, but Altium gives a counterbore as
// one for each copper layer. Those after the first are copies of what is in Unknown, and are not encoded.
func (p *PadStack) LayerHoles() []*LayerHole {
	if p.LayerHole == nil {
		return nil
	}
	holes := []*LayerHole{p.LayerHole}
	if p.Unknown != nil {
		holes = append(holes, p.Unknown.layerHoles...)
	}
	return holes
}

// furtherLayerHole reads the LayerHole just opened, for which its padstack has no field.
func (d *Decoder) furtherLayerHole(stack *PadStack) int {
	hole := &LayerHole{}
	hole.line = d.scan.Line()
	d.attributes(hole)
	raw := d.raw()
	for _, child := range raw.Content {
		if child.Name == d.qualified("Span") || child.Name == d.qualified("SpanType") {
			hole.Span = &Span{}
			for _, a := range child.Attrs {
				hole.Span.decodeAttribute(d, []byte(a.Name), []byte(a.Value))
			}
		}
	}
	unknown := stack.unknown()
	unknown.Content = append(unknown.Content, raw)
	unknown.layerHoles = append(unknown.layerHoles, hole)
	return unknownSlot
}

// qualified returns an element's name with the prefix of the root.
func (d *Decoder) qualified(name string) string {
	if len(d.prefix) == 0 {
		return name
	}
	return string(d.prefix) + ":" + name
}
