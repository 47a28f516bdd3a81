package kicad

import "strings"

// The names of the fields that every footprint has.
const (
	ReferenceField = "Reference"
	ValueField     = "Value"
)

// Footprint is a component, or a drawing that is placed like one.
//
// Its children are in its own frame, which is turned by its angle and never mirrored: those of a footprint on the
// bottom are stored flipped. But the angles of its pads and texts include its own, and its zones, its dimensions and
// the outlines of its letters are in the board's frame.
type Footprint struct {
	Source
	// Library may be empty.
	Library, Name string
	// Layer is the front or the back copper layer.
	Layer             string
	At                Position
	Description, Tags string
	// Fields has the reference and the value too, however the file gives them.
	Fields     []*Field
	Attributes Attributes
	Margins    Margins
	// NetTies has the groups of pads whose nets the footprint joins on purpose.
	NetTies [][]string
	// Jumpers has the groups of pads that are joined inside the part.
	Jumpers [][]string
	// PrivateLayers are those on which its drawings are shown only in the footprint editor.
	PrivateLayers []string
	// Variants has what differs in some of the board's variants.
	Variants []Variant
	Pads     []*Pad
	// Items has its graphics, texts and zones, and the children that are not known.
	Items []Item
}

// Field returns the text of a field, or "".
func (f *Footprint) Field(name string) string {
	for _, field := range f.Fields {
		if field.Name == name {
			return field.Value
		}
	}
	return ""
}

// Attributes are a footprint's flags. KiCad 5's "virtual" is both exclusions.
type Attributes struct {
	SMD, ThroughHole bool
	// BoardOnly reports that the schematic has no symbol for it.
	BoardOnly                                     bool
	DNP, ExcludeFromBOM, ExcludeFromPositionFiles bool
}

// Field is a named text of a footprint, or a text variable of the board.
type Field struct {
	Source
	Name, Value string
	// Text says how it is drawn. It is nil for a field that has no place on the board.
	Text *Text
}

// Variant is an assembly variant. In a footprint, it has what differs from the default.
type Variant struct {
	Name, Description                             string
	DNP, ExcludeFromBOM, ExcludeFromPositionFiles Optional[bool]
	Fields                                        []*Field
}

func (p *parser) footprint() *Footprint {
	f := &Footprint{Source: p.start(), Name: p.name()}
	if library, name, found := strings.Cut(f.Name, ":"); found {
		f.Library = library
		f.Name = name
	}
	for range p.children {
		if !p.isList {
			p.ignore("footprint", "placed")
		} else if !p.readFootprintAttribute(f) && !p.readMargin(&f.Margins) {
			p.readFootprintItem(f)
		}
	}
	return f
}

// readFootprintAttribute reads the child if it describes the whole footprint, and reports whether it does.
func (p *parser) readFootprintAttribute(f *Footprint) bool {
	switch string(p.text) {
	case "layer":
		f.Layer = p.name()
	case "at":
		f.At = p.position()
	case "descr":
		f.Description = p.name()
	case "tags":
		f.Tags = p.name()
	case "attr":
		f.Attributes = p.attributes()
	case "net_tie_pad_groups":
		for _, group := range p.nameList() {
			f.NetTies = append(f.NetTies, splitPadGroup(group))
		}
	case "jumper_pad_groups":
		for range p.children {
			p.start()
			f.Jumpers = append(f.Jumpers, p.nameList())
		}
	case "private_layers":
		f.PrivateLayers = p.nameList()
	case "variant":
		f.Variants = append(f.Variants, p.variant())
	case "transform":
		p.fail("a footprint has a transform, which changes what its coordinates mean",
			"use a later release of boardql, or export IPC-2581 or Gerber from KiCad")
	case "uuid", "tstamp", "tedit", "locked", "placed", "path", "sheetname", "sheetfile", "model", "clearance",
		"zone_connect", "thermal_width", "thermal_gap", "autoplace_cost90", "autoplace_cost180", "component_classes",
		"units", "stackup", "duplicate_pad_numbers_are_jumpers", "version", "generator", "generator_version":
	default:
		return false
	}
	return true
}

func splitPadGroup(group string) []string {
	pads := strings.Split(group, ",")
	for i := range pads {
		pads[i] = strings.TrimSpace(pads[i])
	}
	return pads
}

func (p *parser) readFootprintItem(f *Footprint) {
	switch string(p.text) {
	case "pad":
		f.Pads = append(f.Pads, p.pad())
	case "property":
		f.Fields = append(f.Fields, p.field())
	case "fp_text":
		name := fieldsByRole[p.name()]
		text := p.plainText()
		if name == "" {
			f.Items = append(f.Items, text)
		} else {
			f.Fields = append(f.Fields, &Field{Source: text.Source, Name: name, Value: text.Text, Text: text})
		}
	default:
		if item := p.sharedItem(); item != nil {
			f.Items = append(f.Items, item)
		}
	}
}

// fieldsByRole has the texts that are fields, up to KiCad 7.
var fieldsByRole = map[string]string{"reference": ReferenceField, "value": ValueField}

func (p *parser) attributes() (a Attributes) {
	for keyword := range p.children {
		switch string(keyword) {
		case "smd":
			a.SMD = p.flag()
		case "through_hole":
			a.ThroughHole = p.flag()
		case "board_only":
			a.BoardOnly = p.flag()
		case "dnp":
			a.DNP = p.flag()
		case "exclude_from_bom":
			a.ExcludeFromBOM = p.flag()
		case "exclude_from_pos_files":
			a.ExcludeFromPositionFiles = p.flag()
		case "virtual":
			a.ExcludeFromBOM = true
			a.ExcludeFromPositionFiles = true
		default:
			p.ignore("attr", "allow_missing_courtyard", "allow_soldermask_bridges")
		}
	}
	return a
}

func (p *parser) field() *Field {
	field := &Field{Source: p.start(), Name: p.name(), Value: p.name()}
	if c, _ := p.peek(); c != ')' {
		field.Text = &Text{Source: field.Source, Text: field.Value}
		p.readText(field.Text)
	}
	return field
}

func (p *parser) variant() (v Variant) {
	p.start()
	for keyword := range p.children {
		switch string(keyword) {
		case "name":
			v.Name = p.name()
		case "description":
			v.Description = p.string()
		case "dnp":
			v.DNP = p.optionalFlag()
		case "exclude_from_bom":
			v.ExcludeFromBOM = p.optionalFlag()
		case "exclude_from_pos_files":
			v.ExcludeFromPositionFiles = p.optionalFlag()
		case "field":
			v.Fields = append(v.Fields, p.variantField())
		default:
			p.ignore("variant")
		}
	}
	return v
}

func (p *parser) variantField() *Field {
	field := &Field{Source: p.start()}
	for keyword := range p.children {
		switch string(keyword) {
		case "name":
			field.Name = p.name()
		case "value":
			field.Value = p.name()
		}
	}
	return field
}
