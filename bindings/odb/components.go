package odb

import (
	"context"
	"io"
	"strings"
)

// Components is those of one side.
type Components struct {
	Source
	// Components is in the order by which EDA data refers to them.
	Components []Component
}

// Component is a placed part.
type Component struct {
	Refdes, Part string
	// Package is an index into EDA.Packages.
	Package int
	At      Point
	// Orientation is as the file states it. Most writers mirror a part on the bottom without saying so.
	Orientation
	Attributes Attributes
	Properties []Property
	Toeprints  []Toeprint
	// Bom is nil unless a bill of materials has been merged into the job.
	Bom  *BomLine
	Line int
}

// Toeprint is a pin of a component, on the board.
type Toeprint struct {
	Name string
	// Pin is an index into the package's pins, and Net into EDA.Nets. Either may be -1.
	Pin, Net int
	At       Point
	Line     int
}

// BomLine is what a bill of materials says of a component.
type BomLine struct {
	// Part is the customer's number, and InternalPart the assembler's.
	Part, InternalPart, Package string
	Descriptions                []string
	Vendors                     []Vendor
}

// Vendor is a maker of a part.
type Vendor struct {
	Name, MPN string
	// Qualified is 1 if it is, -1 if it is not, and 0 if that is not known.
	Qualified int
	IsChosen  bool
}

// ParseComponents reads a layer's components.
func ParseComponents(ctx context.Context, r io.Reader, options Options) (components *Components, err error) {
	s := newScanner(ctx, r, options)
	attributes := newAttributeTables(s, options)
	components = &Components{}
	var current *Component
	for s.nextRecord() {
		switch {
		case s.record == "CMP":
			components.Components = append(components.Components, s.component(attributes))
			current = &components.Components[len(components.Components)-1]
			s.limit(len(components.Components), MaxRecords, "components")
		case current != nil && current.take(s):
		case !attributes.define():
			s.common()
		}
	}
	components.Source, err = s.finish()
	return components, err
}

func (s *scanner) component(attributes *attributeTables) Component {
	c := Component{Package: s.integer(), At: s.point(), Line: s.line}
	c.Angle = s.toLength(s.word(), 1)
	c.Mirror = s.either("M", "N")
	names := s.phrase()
	c.Attributes = attributes.read()
	s.rest = names
	c.Refdes = s.name()
	c.Part = trim(s.rest)
	return c
}

// take reads the current record, if it is one that follows a component.
func (c *Component) take(s *scanner) bool {
	switch s.record {
	case "PRP":
		c.Properties = append(c.Properties, s.property())
	case "TOP":
		toeprint := Toeprint{Pin: s.integer(), At: s.point(), Line: s.line}
		s.number()
		s.either("M", "N")
		toeprint.Net = s.optionalInteger()
		s.optionalInteger() // the subnet, which names the toeprint in turn
		toeprint.Name = s.phrase()
		c.Toeprints = append(c.Toeprints, toeprint)
	case "CPN", "IPN", "PKG", "DSC", "VND", "MPN", "VPL_VND", "VPL_MPN", "QLF", "CHS", "PRIORITY", "ITEM", "QNT":
		if c.Bom == nil {
			c.Bom = &BomLine{}
		}
		c.Bom.take(s)
	default:
		return false
	}
	return true
}

func (s *scanner) property() Property {
	name, _, isQuoted := strings.Cut(s.rest, " '")
	if !isQuoted {
		return Property{Name: s.name(), Value: s.quoted()}
	}
	s.rest = s.rest[len(name):]
	property := Property{Name: trim(name), Value: s.quoted()}
	// Numbers may follow the text, or stand in its place.
	if property.Value == "" {
		property.Value = trim(beforeAttributes(s.rest))
	}
	return property
}

func (b *BomLine) take(s *scanner) {
	text := trim(s.rest)
	switch s.record {
	case "CPN":
		b.Part = text
	case "IPN":
		b.InternalPart = text
	case "PKG":
		b.Package = text
	case "DSC":
		if text != "" {
			b.Descriptions = append(b.Descriptions, text)
		}
	case "VND":
		b.Vendors = append(b.Vendors, Vendor{Name: text})
	case "MPN":
		if len(b.Vendors) == 0 {
			b.Vendors = append(b.Vendors, Vendor{})
		}
		// A vendor that has a number already has a second one.
		if last := b.Vendors[len(b.Vendors)-1]; last.MPN != "" {
			b.Vendors = append(b.Vendors, Vendor{Name: last.Name})
		}
		b.Vendors[len(b.Vendors)-1].takeNumber(s)
	}
}

// takeNumber reads a part number, and the two flags that come before it if the writer gives them.
func (v *Vendor) takeNumber(s *scanner) {
	v.MPN = trim(s.rest)
	qualified, chosen := s.name(), s.name()
	if (qualified == "-1" || qualified == "0" || qualified == "1") && (chosen == "Y" || chosen == "N") {
		v.Qualified = s.toInteger(qualified)
		v.IsChosen = chosen == "Y"
		v.MPN = trim(s.rest)
	}
}
