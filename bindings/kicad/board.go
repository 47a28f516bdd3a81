package kicad

import "strconv"

// This file has the items that describe the whole board.

// Generator names the program that wrote the file. KiCad 8 and later give the name and the version as two items.
type Generator struct {
	Source
	Name, Version string
}

// General has the board's overall thickness.
type General struct {
	Source
	Thickness Optional[float64]
}

func (p *parser) general() *General {
	general := &General{Source: p.start()}
	for keyword := range p.children {
		if string(keyword) == "thickness" {
			general.Thickness = some(p.length())
		}
	}
	return general
}

// TitleBlock is that of the drawing sheet.
type TitleBlock struct {
	Source
	Title, Date, Revision, Company string
	// Comments has comment 1 first.
	Comments [9]string
}

func (p *parser) titleBlock() *TitleBlock {
	block := &TitleBlock{Source: p.start()}
	for keyword := range p.children {
		switch string(keyword) {
		case "title":
			block.Title = p.string()
		case "date":
			block.Date = p.string()
		case "rev":
			block.Revision = p.string()
		case "company":
			block.Company = p.string()
		case "comment":
			if n := int(p.number()); n >= 1 && n <= len(block.Comments) {
				block.Comments[n-1] = p.string()
			}
		}
	}
	return block
}

// LayerTable lists the layers that the board uses.
type LayerTable struct {
	Source
	Layers []Layer
}

// Layer is an entry of the layer table.
type Layer struct {
	// Number gives no order, and its meaning changes with KiCad 9.
	Number int
	// Name is what items call the layer. Before KiCad 6, that of a copper layer may be the user's.
	Name string
	// Type is signal, power, mixed or jumper for copper, and usually user for the others.
	Type string
	// UserName is what KiCad shows instead of Name, if anything.
	UserName string
}

func (p *parser) layerTable() *LayerTable {
	table := &LayerTable{Source: p.start()}
	for keyword := range p.children {
		number, err := strconv.Atoi(string(keyword))
		if err != nil {
			p.ignore("layers")
			continue
		}
		p.start()
		layer := Layer{Number: number, Name: p.name(), Type: p.name()}
		if c, _ := p.peek(); c == '"' {
			layer.UserName = p.string()
		}
		table.Layers = append(table.Layers, layer)
	}
	return table
}

// Net names a net: by number up to KiCad 9, where pads give the name too, and by name from KiCad 10.
// Its zero value is no net.
type Net struct {
	Number int
	Name   string
}

func (p *parser) net() Net {
	c, _ := p.peek()
	first := p.name()
	number, err := strconv.Atoi(first)
	// Programs other than KiCad write numbers in later files too. KiCad itself puts every name in quotes there.
	if c == '"' || err != nil {
		return Net{Name: first}
	}
	return Net{Number: number, Name: p.name()}
}

// NetDeclaration gives the name of a net's number.
type NetDeclaration struct {
	Source
	Net Net
}

// NetClass is a class of nets in KiCad 4 and 5. Later versions keep classes in the project file.
type NetClass struct {
	Source
	Name string
	// ViaDrill and MicroviaDrill serve the vias that give none.
	ViaDrill, MicroviaDrill float64
	Nets                    []string
}

func (p *parser) netClass() *NetClass {
	class := &NetClass{Source: p.start(), Name: p.string()}
	for keyword := range p.children {
		switch string(keyword) {
		case "via_drill":
			class.ViaDrill = p.length()
		case "uvia_drill":
			class.MicroviaDrill = p.length()
		case "add_net":
			p.start()
			class.Nets = append(class.Nets, p.name())
		}
	}
	return class
}

// Variants lists the board's assembly variants.
type Variants struct {
	Source
	Variants []Variant
}

func (p *parser) variants() *Variants {
	all := &Variants{Source: p.start()}
	for keyword := range p.children {
		if p.isList && string(keyword) == "variant" {
			all.Variants = append(all.Variants, p.variant())
		}
	}
	return all
}
