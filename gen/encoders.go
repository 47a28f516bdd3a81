package main

import (
	"github.com/dave/jennifer/jen"

	"github.com/boardql/boardql/schema"
)

func (g generator) genEncoders(f *jen.File) {
	for _, t := range g.concrete() {
		g.genAttributeEncoder(f, t)
		g.genChildren(f, t)
	}
}

func (g generator) genAttributeEncoder(f *jen.File, t *schema.Term) {
	if len(t.Fields) == 0 {
		return
	}
	g.method(f, t, "encodeAttributes").Params(jen.Id("w").Op("*").Id("encoder")).BlockFunc(func(body *jen.Group) {
		for _, field := range t.Fields {
			name := jen.Lit(field.Name)
			value := jen.Id("e").Dot(g.names.fields[field])
			if field.Kind == schema.Text {
				body.Id("encodeText").Call(jen.Id("w"), name, value)
			} else {
				body.Id("w").Dot(accessors[field.Kind]).Call(name, value)
			}
		}
	})
}

// genChildren lists an element's children slot by slot, in the schema's order.
func (g generator) genChildren(f *jen.File, t *schema.Term) {
	if len(t.Slots) == 0 {
		return
	}
	var slots []jen.Code
	for _, slot := range t.Slots {
		field := jen.Id("e").Dot(g.names.slots[slot])
		switch {
		case slot.Many:
			slots = append(slots, jen.Id("listMany").Call(field))
		case slot.Widened:
			slots = append(
				slots,
				jen.Append(
					jen.Id("listOne").Call(field),
					jen.Id("listMany").Call(jen.Id("e").Dot(g.names.more[slot])).Op("..."),
				),
			)
		default:
			slots = append(slots, jen.Id("listOne").Call(field))
		}
	}
	g.method(
		f,
		t,
		"children",
	).Params().Index().Index().Id(
		"Element",
	).Block(
		jen.Return(jen.Index().Index().Id("Element").Add(lines(slots))),
	)
}
