package main

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/boardql/boardql/schema"
)

func (g generator) genElements(f *jen.File) {
	for _, t := range g.Terms {
		f.Line()
		if t.Abstract {
			g.genGroup(f, t)
		} else {
			g.genStruct(f, t)
		}
	}
}

// genGroup writes a substitution group as an interface that only its members satisfy.
func (g generator) genGroup(f *jen.File, t *schema.Term) {
	name := g.names.terms[t]
	f.Commentf("%s is a substitution group. %s", name, t.Doc)
	f.Type().Id(name).InterfaceFunc(func(body *jen.Group) {
		body.Id("Element")
		for _, head := range t.Groups {
			if head.Abstract {
				body.Id(g.names.terms[head])
			}
		}
		body.Id("in" + name).Params()
	})
	f.Line()
	for _, member := range g.Members(t) {
		f.Func().Params(jen.Op("*").Id(g.names.terms[member])).Id("in" + name).Params().Block()
	}
}

func (g generator) genStruct(f *jen.File, t *schema.Term) {
	f.Commentf("%s is the <%s> element. %s", g.names.terms[t], t.Name, t.Doc)
	f.Type().Id(g.names.terms[t]).StructFunc(func(body *jen.Group) {
		body.Id("Node")
		for _, field := range t.Fields {
			g.genField(body, field)
		}
		for _, slot := range t.Slots {
			g.genSlot(body, slot)
		}
		if t.HasText {
			body.Id("CharData").String()
		}
	})
	f.Line()
	f.Commentf("ElementName returns %q.", t.Name)
	f.Func().Params(
		jen.Op("*").Id(g.names.terms[t]),
	).Id(
		"ElementName",
	).Params().String().Block(
		jen.Return(jen.Lit(t.Name)),
	)
}

func (g generator) genField(body *jen.Group, field *schema.Field) {
	doc := field.Doc
	if field.Default != "" {
		doc = fmt.Sprintf("Defaults to %q. %s", field.Default, doc)
	}
	if doc != "" {
		body.Comment(g.names.fields[field] + ": " + doc)
	}
	value := jen.Id(goTypes[field.Kind])
	if field.Enum != nil {
		value = jen.Id(g.names.enums[field.Enum])
	}
	body.Id(g.names.fields[field]).Id("Optional").Types(value)
}

func (g generator) genSlot(body *jen.Group, slot *schema.Slot) {
	item := jen.Id(g.names.terms[slot.Term])
	if !slot.Term.Abstract {
		item = jen.Op("*").Add(item)
	}
	if slot.Many {
		body.Id(g.names.slots[slot]).Index().Add(item)
		return
	}
	body.Id(g.names.slots[slot]).Add(item)
	if slot.Widened {
		body.Commentf("%s holds those after the first, which a later revision allows.", g.names.more[slot])
		body.Id(g.names.more[slot]).Index().Add(item)
	}
}

func (g generator) genEnums(f *jen.File) {
	for _, e := range g.Enums {
		g.genEnum(f, e)
	}
}

func (g generator) genEnum(f *jen.File, e *schema.Enum) {
	name, constants := g.names.enums[e], g.names.values[e]
	f.Line()
	f.Commentf("%s is an enumeration. %s", name, e.Doc)
	f.Type().Id(name).String()
	f.Commentf("The values of %s.", name)
	var all []jen.Code
	f.Const().DefsFunc(func(defs *jen.Group) {
		for i, value := range e.Values {
			defs.Id(constants[i]).Id(name).Op("=").Lit(value.Text)
			all = append(all, jen.Id(constants[i]))
		}
	})
	f.Var().Id("all" + name).Op("=").Index().Id(name).Add(lines(all))
}

var goTypes = [...]string{
	schema.Text:    "string",
	schema.Number:  "float64",
	schema.Integer: "int64",
	schema.Boolean: "bool",
}
