package schema

import (
	"fmt"
	"regexp/syntax"
	"slices"
	"strings"
)

// Diff lists what differs between two revisions, element by element.
func Diff(before, after *Schema) []Change {
	var d differences
	old, current := byName(before), byName(after)
	for _, e := range after.Elements {
		switch {
		case current[e.Name] != e:
		case old[e.Name] == nil:
			d.add(false, "added element "+e.Name)
		default:
			d.element(old[e.Name], e)
		}
	}
	for _, e := range before.Elements {
		if old[e.Name] == e && current[e.Name] == nil {
			d.add(true, "removed element "+e.Name)
		}
	}
	return d
}

// byName indexes the first declaration of each name.
func byName(s *Schema) map[string]*Element {
	index := map[string]*Element{}
	for _, e := range slices.Backward(s.Elements) {
		index[e.Name] = e
	}
	return index
}

type differences []Change

func (d *differences) add(breaking bool, text string) { *d = append(*d, Change{text, breaking}) }

func (d *differences) changed(breaking bool, what, before, after string) {
	if before != after {
		d.add(breaking, fmt.Sprintf("%s changed from %s to %s", what, before, after))
	}
}

// pairUp matches two lists by name, and reports what only one of them has.
func pairUp[T any](d *differences, label string, before, after []T, name func(T) string, both func(before, after T)) {
	find := func(list []T, item T) int {
		return slices.IndexFunc(list, func(other T) bool { return name(other) == name(item) })
	}
	for _, item := range after {
		if i := find(before, item); i < 0 {
			d.add(false, "added "+label+name(item))
		} else if both != nil {
			both(before[i], item)
		}
	}
	for _, item := range before {
		if find(after, item) < 0 {
			d.add(true, "removed "+label+name(item))
		}
	}
}

func (d *differences) element(before, after *Element) {
	d.changed(before.Group != nil, "substitution group of "+after.Name, before.groupName(), after.groupName())
	pairUp(d, "attribute "+after.Name+"@", before.Content.Attributes, after.Content.Attributes,
		func(a *Attribute) string { return a.Name },
		func(a, b *Attribute) { d.attribute(after.Name+"@"+b.Name, a, b) })
	pairUp(d, "child "+after.Name+"/", before.Content.Children(), after.Content.Children(),
		func(c Child) string { return c.Element.Name },
		func(a, b Child) {
			d.changed(true, "cardinality of "+after.Name+"/"+b.Element.Name, a.occurs(), b.occurs())
		})
	d.simpleType(true, "text of "+after.Name, before.Content.Text, after.Content.Text)
}

func (e *Element) groupName() string {
	if e.Group == nil {
		return "none"
	}
	return e.Group.Name
}

func (a *Attribute) use() string {
	if a.Required {
		return "required"
	}
	return "optional"
}

func (d *differences) attribute(name string, before, after *Attribute) {
	d.changed(true, "use of "+name, before.use(), after.use())
	d.changed(true, "default of "+name, fmt.Sprintf("%q", before.Default), fmt.Sprintf("%q", after.Default))
	d.simpleType(before.Type.Kind != after.Type.Kind, "type of "+name, before.Type, after.Type)
	if before.Type.Values != nil && after.Type.Values != nil {
		pairUp(d, "value "+name+"=", before.Type.Values, after.Type.Values, func(value string) string {
			return value
		}, nil)
	}
}

// simpleType reports a changed type, unless only the grouping in a pattern differs.
func (d *differences) simpleType(breaking bool, what string, before, after *SimpleType) {
	if before.describe(normalPattern) != after.describe(normalPattern) {
		d.changed(breaking, what, before.describe(writtenPattern), after.describe(writtenPattern))
	}
}

// describe gives a type's kind and facets, which is all that matters of it: names differ freely.
func (t *SimpleType) describe(pattern func(*SimpleType) string) string {
	switch {
	case t == nil:
		return "none"
	case t.Values != nil:
		return "enumeration"
	}
	kind := t.Kind.String()
	var facets []string
	for ; t != nil; t = t.base {
		for _, l := range t.limits {
			facets = append(facets, fmt.Sprintf("%s=%g", l.facet, l.bound))
		}
		if t.pattern != "" {
			facets = append(facets, "pattern="+pattern(t))
		}
	}
	slices.Sort(facets)
	return strings.Join(append([]string{kind}, facets...), " ")
}

func writtenPattern(t *SimpleType) string { return t.pattern }

// normalPattern spells a type's pattern with only the parentheses that matter, and with its classes sorted.
func normalPattern(t *SimpleType) string {
	tree, err := syntax.Parse(t.lexical.String(), syntax.Perl)
	if err != nil {
		return t.pattern
	}
	return withoutCaptures(tree).String()
}

func withoutCaptures(tree *syntax.Regexp) *syntax.Regexp {
	for i, sub := range tree.Sub {
		tree.Sub[i] = withoutCaptures(sub)
	}
	if tree.Op == syntax.OpCapture {
		return tree.Sub[0]
	}
	return tree
}
