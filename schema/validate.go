package schema

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/xmlscan"
)

// Finding is one kind of fault in a document, with a count and its first lines.
type Finding = fault.Finding

// Validate checks a UTF-8 document, and carries on past every fault that it
// finds. The error is for XML that is not well formed.
func (s *Schema) Validate(r io.Reader) ([]Finding, error) {
	v := &validator{schema: s, scan: xmlscan.New(r), models: map[*Content][]Child{}}
	for {
		switch v.scan.Next() {
		case xmlscan.Start:
			v.start()
		case xmlscan.Text:
			top := &v.open[len(v.open)-1]
			top.text = append(top.text, v.scan.Text...)
		case xmlscan.End:
			v.end()
		case xmlscan.Done:
			return v.tally.Findings, v.scan.Err()
		}
	}
}

type validator struct {
	schema *Schema
	scan   *xmlscan.Scanner
	tally  fault.Tally
	open   []frame
	scopes []*scope
	models map[*Content][]Child
}

// frame is an open element.
type frame struct {
	name     string
	element  *Element // nil if the schema does not declare it
	line     int
	children []occurrence
	text     []byte
}

// occurrence is a child that the parent's content model has a place for.
type occurrence struct {
	element *Element
	line    int
}

func (v *validator) start() {
	name := string(v.scan.Name)
	line := v.scan.Line()
	element := v.schema.globals[name]
	if len(v.open) == 0 {
		v.checkRoot(element, line)
	} else if parent := &v.open[len(v.open)-1]; parent.element != nil && !parent.element.Content.open {
		element = v.place(parent, name, element, line)
	}
	v.open = append(v.open, frame{name: name, element: element, line: line})
	if element != nil {
		v.checkAttributes(element, line)
		if element.identities != nil {
			v.scopes = append(v.scopes, newScope(element, len(v.open)))
		}
	}
	for _, s := range v.scopes {
		s.visit(v)
	}
}

func (v *validator) checkRoot(element *Element, line int) {
	if element == nil {
		v.tally.Add("unknown-element", "the schema does not declare the root element "+string(v.scan.Name), "", line)
	}
	binding := "xmlns"
	if v.scan.Prefix != nil {
		binding += ":" + string(v.scan.Prefix)
	}
	if namespace, _ := v.attribute(binding); namespace != v.schema.namespace {
		v.tally.Add("namespace", "the root element is not in the namespace "+v.schema.namespace, namespace, line)
	}
}

func (v *validator) attribute(name string) (string, bool) {
	for _, a := range v.scan.Attrs {
		if string(a.Name) == name {
			return string(a.Value), true
		}
	}
	return "", false
}

func (v *validator) model(c *Content) []Child {
	children, known := v.models[c]
	if !known {
		children = c.Children()
		v.models[c] = children
	}
	return children
}

// place finds a child's declaration in its parent's content model. A child that
// has no place there is still checked against its global declaration.
func (v *validator) place(parent *frame, name string, global *Element, line int) *Element {
	for _, child := range v.model(parent.element.Content) {
		element := global
		if child.Element.Name == name {
			element = child.Element
		}
		if element != nil && !element.Abstract && element.standsFor(child.Element) {
			parent.children = append(parent.children, occurrence{element, line})
			return element
		}
	}
	if global == nil {
		v.tally.Add("unknown-element", fmt.Sprintf("%s holds %s, which the schema does not declare", parent.name, name),
			"", line)
	} else {
		v.tally.Add("unexpected-element", fmt.Sprintf("%s may not hold %s", parent.name, name), "", line)
	}
	return global
}

func (e *Element) standsFor(head *Element) bool {
	for ; e != nil; e = e.Group {
		if e.Name == head.Name {
			return true
		}
	}
	return false
}

func (v *validator) checkAttributes(e *Element, line int) {
	declared := e.Content.Attributes
	for _, given := range v.scan.Attrs {
		i := slices.IndexFunc(declared, func(a *Attribute) bool { return a.Name == string(given.Name) })
		value := string(given.Value)
		if i < 0 {
			prefix, _, _ := strings.Cut(string(given.Name), ":")
			if prefix != "xmlns" && prefix != "xsi" && !e.Content.open {
				v.tally.Add("unknown-attribute", fmt.Sprintf("%s may not have attribute %s", e.Name, given.Name), value,
					line)
			}
			continue
		}
		problem := declared[i].Type.check(value)
		if declared[i].fixed && value != declared[i].Default {
			problem = "is not the fixed value " + declared[i].Default
		}
		if problem != "" {
			v.tally.Add("bad-value", fmt.Sprintf("%s@%s %s", e.Name, given.Name, problem), value, line)
		}
	}
	for _, a := range declared {
		if a.Required && !slices.ContainsFunc(v.scan.Attrs, func(given xmlscan.Attr) bool {
			return string(given.Name) == a.Name
		}) {
			v.tally.Add("missing-attribute", fmt.Sprintf("%s lacks required attribute %s", e.Name, a.Name), "", line)
		}
	}
}

func (v *validator) end() {
	f := &v.open[len(v.open)-1]
	if f.element != nil && !f.element.Content.open {
		v.checkChildren(f)
		if t := f.element.Content.Text; t == nil && len(f.text) > 0 {
			v.tally.Add("unexpected-text", f.name+" may not hold text", "", f.line)
		} else if t != nil && t.check(string(f.text)) != "" {
			v.tally.Add("bad-value", "the text of "+f.name+" "+t.check(string(f.text)), "", f.line)
		}
	}
	if last := len(v.scopes) - 1; last >= 0 && v.scopes[last].depth == len(v.open) {
		v.scopes[last].resolve(&v.tally)
		v.scopes = v.scopes[:last]
	}
	v.open = v.open[:len(v.open)-1]
}
