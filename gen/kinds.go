package main

import (
	"maps"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/boardql/boardql/schema"
)

// genKindTest writes a function that tells by their names which attributes have values of some kinds.
func (g generator) genKindTest(f *jen.File, function string, kinds ...schema.Kind) {
	owners := map[string][]jen.Code{}
	for _, t := range g.concrete() {
		for _, field := range t.Fields {
			if slices.Contains(kinds, field.Kind) && field.Enum == nil && !field.Retyped {
				owners[field.Name] = append(owners[field.Name], jen.Lit(t.Name))
			}
		}
	}
	var cases []jen.Code
	for _, attribute := range slices.Sorted(maps.Keys(owners)) {
		ofOwner := jen.Case(owners[attribute]...).Block(jen.Return(jen.True()))
		byElement := jen.Switch(jen.String().Call(jen.Id("element"))).Block(ofOwner)
		cases = append(cases, jen.Case(jen.Lit(attribute)).Block(byElement))
	}
	f.Line()
	f.Func().Id(function).Params(jen.List(jen.Id("element"), jen.Id("attribute")).Index().Byte()).Bool().Block(
		jen.Switch(jen.String().Call(jen.Id("attribute"))).Block(cases...),
		jen.Return(jen.False()),
	)
}
