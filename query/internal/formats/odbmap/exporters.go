package odbmap

import (
	"cmp"
	"slices"
	"strings"

	"github.com/boardql/boardql/bindings/odb"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file has what is peculiar to one writer.

const (
	// kicadHole starts the name of the pin that KiCad makes of an unplated hole.
	kicadHole = "NPTH"
	// padsHeight is the property in which PADS gives a part's height, with its unit.
	padsHeight = "Geometry.Height"
)

func isKiCad(info *odb.Info) bool {
	return strings.HasPrefix(cmp.Or(info.Writer, info.Origin), "KiCad")
}

var cadTool = pattern(`(?i)Allegro|PADS|E?xpedition|Board ?Station|Cadstar|CR-?[58]000|OrCAD`)

// exporterOf names the program that saved a job, after the CAD tool if a translator did.
func exporterOf(info *odb.Info) string {
	tool := cadTool().FindString(info.Origin)
	if tool == "" || info.Writer == "" || strings.Contains(info.Writer, tool) {
		return cmp.Or(info.Writer, info.Origin)
	}
	return tool + ", through " + info.Writer
}

// pinName drops the designator that old Altium puts before a pin's name. It is "" for a mere hole of KiCad's.
func pinName(refdes string, p *pin) string {
	name := strings.TrimPrefix(p.Name, refdes+"-")
	if name == "" && p.defined != nil {
		name = p.defined.Name
	}
	if strings.HasPrefix(name, kicadHole) && (p.defined == nil || p.isBareHole()) {
		return ""
	}
	return name
}

// partNumber turns to a property where Valor's translators write ??? for the part.
func partNumber(p *part) string {
	if strings.Trim(p.Part, "?") != "" {
		return p.Part
	}
	for _, property := range p.Properties {
		if model.Simplified(property.Name) == "partnumber" {
			return property.Value
		}
	}
	return ""
}

var (
	// drawingSource finds the classes of Allegro that are never printed, among the sources of a film.
	drawingSource = pattern(`(?i)assembly|nclegend|dimension|place_bound`)
	drawingName   = pattern(`(?i)dxf|assembly|assy`)
)

// findDrawnLegends finds the drawings that Valor's translators call silk screens, as they do any film with some
// legend on it. Each must have a real legend beside it.
func (m *mapper) findDrawnLegends() {
	const sources = ".eda_layers"
	legends := m.layers.where(func(l *layer) bool { return l.kind == model.LegendLayer })
	isSuspect := func(l *layer) bool {
		return drawingSource().MatchString(l.attributes.Get(sources)) || drawingName().MatchString(l.Name)
	}
	for _, l := range legends {
		own := l.attributes.Get(sources)
		isRealOne := func(other *layer) bool {
			isOfSameSources := own != "" && own == other.attributes.Get(sources)
			return other.row.Side == l.row.Side && !isSuspect(other) &&
				(isOfSameSources || drawingSource().MatchString(own))
		}
		if isSuspect(l) && slices.ContainsFunc(legends, isRealOne) {
			l.kind = model.DrawingLayer
			l.row.Function = documentFunction
			m.noteOfMatrix(drawnLegend, l.Line, l.Name)
		}
	}
}

// angleOfLabel reads the angle of a stroked text. Valor's programs mirror and then turn clockwise, and Altium turns
// the other way. Of other writers, only an angle that is the same either way is known.
func (b *boardMapper) angleOfLabel(stated float64, isMirrored bool) model.Number {
	same, opposite := geom.Degrees(stated), geom.Degrees(-stated)
	switch isValor := valorProgram().MatchString(b.job.Info.Writer); {
	case isValor && !isMirrored:
		return model.Some(opposite)
	case isValor, same == opposite, b.isOfAltium() && !isMirrored:
		return model.Some(same)
	}
	return model.Number{}
}

// undrilledPadstack finds the size of the hole in the name that Altium gives a pad on all layers.
var undrilledPadstack = pattern(`^Pad_.*H0\.0+(?:$|\D)`)

// plainValue matches a value such as 4k7 or .1uF, and not a size such as 0805.
var plainValue = pattern(`^(?:0?\.\d+|[1-9]\d*(?:\.\d+)?|0)(?:[pnumRkKM]\d*)?[FH]?$`)

// valueInComment returns a value that Altium has only as the comment, which it writes as the part.
func (b *boardMapper) valueInComment(p *part) string {
	if b.isOfAltium() && passiveRefdes().MatchString(p.Refdes) && plainValue().MatchString(p.Part) {
		return p.Part
	}
	return ""
}

var passiveRefdes = pattern(`^[RCL]\d`)

func (b *boardMapper) isOfAltium() bool { return strings.HasPrefix(b.eda.Origin, "Altium") }

var valorProgram = pattern(`^(?:Valor|ODB\+\+ (?:Inside|Viewer))`)

// materialName reads KiCad's attribute, which has an underscore for each blank and sign.
func materialName(l *layer) string {
	name := cmp.Or(l.DielectricName, strings.Trim(l.attributes.Get(".material"), "_"))
	if model.Simplified(name) == "notspecified" {
		return ""
	}
	return name
}
