// Package schema holds the project's own XSD for IPC-2581, reads XSD files,
// merges revisions of them into one vocabulary, and validates documents.
package schema

import (
	"fmt"
	"regexp"
)

// Unbounded is the Max of a particle that may repeat without limit.
const Unbounded = -1

// Schema is an XSD file and all that it includes, with every reference resolved.
type Schema struct {
	// Elements lists global and local declarations in the order they were read.
	Elements []*Element

	file      string
	namespace string
	types     []*SimpleType // the named ones
	globals   map[string]*Element
	reader    *reader
}

// Element is an element declaration.
type Element struct {
	Name, Doc string
	Abstract  bool
	// Group is the head of the element's substitution group, or nil.
	Group   *Element
	Content *Content

	identities []*identity
}

// Content is what an element may hold.
type Content struct {
	Attributes []*Attribute
	// Particle describes the children; nil if there are none.
	Particle *Particle
	// Text is the type of the element's text; nil if it has none.
	Text *SimpleType

	open bool // xs:anyType, which allows anything
}

// Attribute is an attribute declaration.
type Attribute struct {
	Name, Doc string
	Type      *SimpleType
	Required  bool
	// Default is the value of an absent attribute; empty if there is none.
	Default string

	fixed      bool
	prohibited bool
}

type compositor uint8

const (
	single compositor = iota
	sequence
	choice
	all
)

// Particle is one child element, or a sequence, choice or set of particles.
type Particle struct {
	Min, Max int
	Element  *Element
	Items    []*Particle

	kind compositor
}

// Kind is the sort of value that a simple type has in Go and in SQL.
type Kind uint8

// The kinds. Lists, dates and binary data are text.
const (
	Text Kind = iota
	Number
	Integer
	Boolean
)

var kindNames = [...]string{Text: "text", Number: "number", Integer: "integer", Boolean: "boolean"}

func (k Kind) String() string { return kindNames[k] }

// SimpleType is the type of an attribute or of text.
type SimpleType struct {
	Name, Doc string
	Kind      Kind
	// Values are the enumerated values, if any.
	Values []string

	base    *SimpleType
	lexical *regexp.Regexp // of a built-in type, or from pattern facets
	pattern string
	limits  []limit
	item    *SimpleType
	members []*SimpleType
	exact   bool // white space is significant
}

// limit is a facet that bounds a value, its length or its digits.
type limit struct {
	facet string
	bound float64
}

// identity is an xs:key, xs:unique or xs:keyref.
type identity struct {
	name, refer string
	paths       []path
	fields      []string
}

// path is one alternative of a selector: child steps, from any depth if anywhere is set.
type path struct {
	anywhere bool
	steps    []string
}

// Child is an element that a content model names, and how often it may occur.
type Child struct {
	Element  *Element
	Min, Max int
}

// Many reports whether the child may occur more than once.
func (c Child) Many() bool { return c.Max == Unbounded || c.Max > 1 }

func (c Child) occurs() string {
	if c.Max == Unbounded {
		return fmt.Sprintf("%d..n", c.Min)
	}
	return fmt.Sprintf("%d..%d", c.Min, c.Max)
}

// Children flattens the content model.
func (c *Content) Children() []Child {
	if c.Particle == nil {
		return nil
	}
	return c.Particle.flatten()
}

func (p *Particle) flatten() []Child {
	var children []Child
	if p.kind == single {
		children = []Child{{p.Element, 1, 1}}
	}
	for i, item := range p.Items {
		children = combine(children, item.flatten(), p.kind == choice && i > 0)
	}
	for i := range children {
		c := &children[i]
		c.Min *= p.Min
		if c.Max == Unbounded || p.Max == Unbounded {
			c.Max = Unbounded
		} else {
			c.Max *= p.Max
		}
	}
	return children
}

// combine joins the children of two particles that follow, or exclude, each other.
func combine(children, more []Child, either bool) []Child {
	shared := make([]bool, len(children))
next:
	for _, added := range more {
		for i := range shared {
			if c := &children[i]; c.Element.Name == added.Element.Name {
				shared[i] = true
				minOccurs := c.Min + added.Min
				maxOccurs := c.Max + added.Max
				if either {
					minOccurs = min(c.Min, added.Min)
					maxOccurs = max(c.Max, added.Max)
				}
				if c.Max == Unbounded || added.Max == Unbounded {
					maxOccurs = Unbounded
				}
				c.Min = minOccurs
				c.Max = maxOccurs
				continue next
			}
		}
		if either {
			added.Min = 0
		}
		children = append(children, added)
	}
	for i, both := range shared {
		if either && !both {
			children[i].Min = 0
		}
	}
	return children
}
