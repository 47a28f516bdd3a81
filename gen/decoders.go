package main

import (
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/boardql/boardql/schema"
)

// accessors names the runtime's method that reads, and the one that writes, each kind.
var accessors = [...]string{
	schema.Text:    "text",
	schema.Number:  "number",
	schema.Integer: "integer",
	schema.Boolean: "boolean",
}

func (g generator) genDecoders(f *jen.File) {
	var names []jen.Code
	for _, t := range g.concrete() {
		names = append(names, jen.Lit(t.Name))
	}
	f.Var().Id("elementNames").Op("=").Index().String().Add(lines(names))
	g.genPools(f)
	g.genKindTest(f, "isNumeric", schema.Number, schema.Integer)
	g.genKindTest(f, "isBoolean", schema.Boolean)
	for _, t := range g.Terms {
		if t.Abstract {
			g.genGroupConstructor(f, t)
			continue
		}
		g.genDefaults(f, t)
		g.genAttributeDecoder(f, t)
		g.genChildDecoder(f, t)
		if t.HasText {
			g.method(f, t, "charData").Params().Op("*").String().Block(jen.Return(jen.Op("&").Id("e").Dot("CharData")))
		}
	}
}

// genPools declares a pool for each type that is a child somewhere, and one for each type of list.
func (g generator) genPools(f *jen.File) {
	elements, lists := map[*schema.Term]bool{}, map[*schema.Term]bool{}
	for _, t := range g.concrete() {
		for _, slot := range t.Slots {
			if !isHandedOver(t, slot) {
				lists[slot.Term] = lists[slot.Term] || slot.Many
				for _, member := range g.Members(slot.Term) {
					elements[member] = true
				}
			}
		}
	}
	f.Line()
	f.Type().Id("pools").StructFunc(func(fields *jen.Group) {
		for _, t := range g.Terms {
			name := g.names.terms[t]
			if elements[t] {
				fields.Id("of" + name).Id("pool").Types(jen.Id(name))
			}
			if lists[t] && t.Abstract {
				fields.Id("listsOf" + name).Id("pool").Types(jen.Id(name))
			} else if lists[t] {
				fields.Id("listsOf" + name).Id("pool").Types(jen.Op("*").Id(name))
			}
		}
	})
}

func isHandedOver(t *schema.Term, slot *schema.Slot) bool {
	return t.Name == "Step" && slot.Term.Name == "LayerFeature"
}

func (g generator) pool(prefix string, t *schema.Term) jen.Code {
	return jen.Op("&").Id("d").Dot("arena").Dot(prefix + g.names.terms[t])
}

func (g generator) alloc(t *schema.Term) jen.Code {
	return jen.Id("alloc").Call(jen.Id("d"), g.pool("of", t))
}

func (g generator) genGroupConstructor(f *jen.File, head *schema.Term) {
	used := slices.ContainsFunc(g.Terms, func(t *schema.Term) bool {
		return slices.ContainsFunc(t.Slots, func(s *schema.Slot) bool { return s.Term == head })
	})
	if !used {
		return
	}
	f.Line()
	f.Func().Id(
		"new"+g.names.terms[head],
	).Params(
		jen.Id("d").Op("*").Id("Decoder"),
		jen.Id("name").Index().Byte(),
	).Id(
		g.names.terms[head],
	).Block(
		jen.Switch(jen.String().Call(jen.Id("name"))).BlockFunc(func(cases *jen.Group) {
			for _, member := range g.Members(head) {
				cases.Case(jen.Lit(member.Name)).Block(jen.Return(g.alloc(member)))
			}
		}),
		jen.Return(jen.Nil()),
	)
}

func (g generator) genDefaults(f *jen.File, t *schema.Term) {
	var assignments []jen.Code
	for _, field := range t.Fields {
		if field.Default != "" {
			assignments = append(assignments,
				jen.Id("e").Dot(g.names.fields[field]).Dot("Value").Op("=").Add(defaultOf(field)))
		}
	}
	if assignments != nil {
		g.method(f, t, "setDefaults").Params().Block(assignments...)
	}
}

// defaultOf writes a default, which the XSD reader has checked against its type.
func defaultOf(field *schema.Field) jen.Code {
	text := strings.TrimSpace(field.Default)
	switch field.Kind {
	case schema.Boolean:
		return jen.Lit(text == "true" || text == "1")
	case schema.Number, schema.Integer:
		value, _ := strconv.ParseFloat(text, 64)
		return jen.Op(strconv.FormatFloat(value, 'f', -1, 64))
	}
	return jen.Lit(field.Default)
}

func (g generator) genAttributeDecoder(f *jen.File, t *schema.Term) {
	if len(t.Fields) == 0 {
		return
	}
	g.method(f, t, "attributeNames").Params().String().Block(jen.Return(jen.Lit(attributeNames(t))))
	g.method(
		f,
		t,
		"decodeAttribute",
	).Params(
		jen.Id("d").Op("*").Id("Decoder"),
		jen.List(jen.Id("name"), jen.Id("value")).Index().Byte(),
	).Bool().Block(
		jen.Switch(jen.String().Call(jen.Id("name"))).BlockFunc(func(cases *jen.Group) {
			for _, field := range t.Fields {
				cases.Case(jen.Lit(field.Name)).Block(jen.Return(g.fieldDecoder(field)))
			}
		}),
		jen.Return(jen.False()),
	)
}

func attributeNames(t *schema.Term) string {
	var names []string
	for _, field := range t.Fields {
		names = append(names, field.Name)
	}
	return strings.Join(names, " ")
}

func (g generator) fieldDecoder(field *schema.Field) jen.Code {
	into := jen.Op("&").Id("e").Dot(g.names.fields[field])
	value := jen.Id("value")
	if field.Enum != nil {
		return jen.Id("enumerated").Call(jen.Id("d"), into, value, jen.Id("all"+g.names.enums[field.Enum]))
	}
	call := jen.Id("d").Dot(accessors[field.Kind]).Call(into, value)
	switch {
	case field.Retyped && field.Kind == schema.Boolean:
		return jen.Id("fitsBoolean").Call(value).Op("&&").Add(call)
	case field.Retyped:
		return jen.Id("fitsNumber").Call(value).Op("&&").Add(call)
	}
	return call
}

// genChildDecoder tries the slots of single elements first, then the groups in
// order, as schema.Term.SlotFor does. It returns the slot's index.
func (g generator) genChildDecoder(f *jen.File, t *schema.Term) {
	if len(t.Slots) == 0 {
		return
	}
	var cases, groups []jen.Code
	for i, slot := range t.Slots {
		name := g.names.terms[slot.Term]
		if slot.Term.Abstract {
			groups = append(
				groups,
				jen.If(
					jen.Id("child").Op(":=").Id("new"+name).Call(jen.Id("d"), jen.Id("name")),
					jen.Id("child").Op("!=").Nil(),
				).
					Block(
						jen.Return(g.slotDecoder(t, i, jen.Id("child"))),
					),
			)
		} else {
			cases = append(cases,
				jen.Case(jen.Lit(slot.Term.Name)).Block(jen.Return(g.slotDecoder(t, i, g.alloc(slot.Term)))))
		}
	}
	g.method(
		f,
		t,
		"decodeChild",
	).Params(
		jen.Id("d").Op("*").Id("Decoder"),
		jen.Id("name").Index().Byte(),
	).Int().BlockFunc(
		func(body *jen.Group) {
			if cases != nil {
				body.Switch(jen.String().Call(jen.Id("name"))).Block(cases...)
			}
			for _, group := range groups {
				body.Add(group)
			}
			body.Return(jen.Id("noSlot"))
		},
	)
}

func (g generator) slotDecoder(t *schema.Term, i int, child jen.Code) jen.Code {
	slot := t.Slots[i]
	d := jen.Id("d")
	into := jen.Op("&").Id("e").Dot(g.names.slots[slot])
	index := jen.Lit(i)
	switch {
	case isHandedOver(t, slot):
		return d.Dot("layerFeature").Call(jen.Id("e"), index)
	case slot.Many:
		call := jen.Id("decodeMany").Call(d, into, g.pool("listsOf", slot.Term), child, index)
		if t.Name == "LayerFeature" && slot.Term.Name == "Set" {
			return jen.Id("d").Dot("afterSet").Call(jen.Id("e"), call)
		}
		return call
	case slot.Widened:
		return jen.Id("decodeWidened").Call(d, into, jen.Op("&").Id("e").Dot(g.names.more[slot]), child, index)
	}
	return jen.Id("decodeOne").Call(d, into, child, index)
}
