package ipcmap

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file turns what a Spec requires into rows.

// requirement is one child of a Spec, in the form that most of them share.
type requirement struct {
	kind, name, comment string
}

func requirementOf(element ipc.SpecificationType) requirement {
	switch r := element.(type) {
	case *ipc.Backdrill:
		return requirement{"backdrill", lower(r.Type), r.Comment.Value}
	case *ipc.Compliance:
		return requirement{"compliance", lower(r.Type), r.Comment.Value}
	case *ipc.Conductor:
		return requirement{"conductor", lower(r.Type), r.Comment.Value}
	case *ipc.Dielectric:
		return requirement{"dielectric", lower(r.Type), r.Comment.Value}
	case *ipc.General:
		return requirement{"general", lower(r.Type), r.Comment.Value}
	case *ipc.Impedance:
		return requirement{"impedance", lower(r.Type), r.Comment.Value}
	case *ipc.Technology:
		return requirement{"technology", lower(r.Type), r.Comment.Value}
	case *ipc.Temperature:
		return requirement{"temperature", lower(r.Type), r.Comment.Value}
	case *ipc.Thieving:
		return requirement{"thieving", lower(r.Type), r.Comment.Value}
	case *ipc.Tool:
		return requirement{"tool", lower(r.Type), r.Comment.Value}
	case *ipc.VCut:
		return requirement{"v_cut", lower(r.Type), r.Comment.Value}
	case *ipc.EdgeChamfer:
		return requirement{"edge_chamfer", lower(r.Type), r.Comment.Value}
	case *ipc.SecondaryDrill:
		return requirement{"secondary_drill", lower(r.Type), r.Comment.Value}
	case *ipc.Flex:
		return requirement{"flex", lower(r.Type), r.Comment.Value}
	case *ipc.Loss:
		return requirement{"loss", lower(r.Type), r.Comment.Value}
	}
	return requirement{kind: snakeCase(element.ElementName())}
}

// snakeCase gives surface_finish for SurfaceFinish.
func snakeCase(name string) string {
	var out strings.Builder
	for i, c := range name {
		if i > 0 && unicode.IsUpper(c) {
			out.WriteByte('_')
		}
		out.WriteRune(unicode.ToLower(c))
	}
	return out.String()
}

// specReader lists the facts of specifications.
type specReader struct {
	colors map[string]*ipc.Color
	facts  []model.SpecRow
	// current is the requirement being read.
	current requirement
}

func newSpecReader(content *ipc.Content) *specReader {
	r := &specReader{colors: map[string]*ipc.Color{}}
	for _, entry := range cmp.Or(cmp.Or(content, &ipc.Content{}).DictionaryColor, &ipc.DictionaryColor{}).EntryColor {
		r.colors[entry.ID.Value] = entry.Color
	}
	return r
}

// read returns rows without their owner.
func (r *specReader) read(spec *ipc.Spec) []model.SpecRow {
	r.facts = nil
	if text := cmp.Or(spec.Value.Value, spec.Instruction.Value); text != "" {
		r.facts = append(r.facts, model.SpecRow{Kind: "general", Name: "instruction", Value: text})
	}
	for _, element := range spec.SpecificationType {
		r.current = requirementOf(element)
		// What the schema has no type for is named by its comment.
		if r.current.name == "other" && r.current.comment != "" {
			r.current.name = strings.ToLower(r.current.comment)
		}
		before := len(r.facts)
		ipc.Walk(element, r.visit)
		if len(r.facts) == before && r.current.name != "material" {
			r.add(r.current.name, r.current.comment, "")
		}
	}
	return r.facts
}

func (r *specReader) add(name, value, unit string) {
	r.facts = append(r.facts, model.SpecRow{Kind: r.current.kind, Name: name, Value: value, Unit: unit})
}

func (r *specReader) visit(element ipc.Element) {
	switch e := element.(type) {
	case *ipc.Property:
		r.property(e)
	case *ipc.Impedance:
		if e.TransmissionType != nil {
			r.current.name = snakeCase(e.TransmissionType.ElementName())
		}
		if e.Value.Present {
			r.add(cmp.Or(r.current.name, "impedance"), amount(e.Value), "ohms")
		}
	case *ipc.SurfaceFinish:
		finish := string(e.Type.Value)
		if finish == "OTHER" {
			finish = cmp.Or(e.Comment.Value, finish)
		}
		r.add("finish", finish, "")
	case *ipc.Conductor:
		if e.Material.Present {
			r.add("material", string(e.Material.Value), "")
		}
	case *ipc.ColorTerm:
		r.add("color", strings.ToLower(string(e.Name.Value)), "")
	case *ipc.ColorRef:
		r.color(r.colors[e.ID.Value])
	case *ipc.Color:
		r.color(e)
	}
}

func (r *specReader) color(c *ipc.Color) {
	if c != nil {
		r.add("color", fmt.Sprintf("#%02x%02x%02x", c.R.Value, c.G.Value, c.B.Value), "")
	}
}

func (r *specReader) property(p *ipc.Property) {
	name := cmp.Or(p.Name.Value, r.current.name)
	unit := lower(p.Unit)
	if _, mm := model.Unit(unit); mm != 0 && p.Value.Present {
		r.add(name, amount(ipc.Some(geom.Round(p.Value.Value*mm))), "mm")
	} else if color, found := strings.CutPrefix(p.Text.Value, kicadColorPrefix); found {
		r.add("color", strings.ToLower(color), "")
	} else if value := cmp.Or(amount(p.Value), p.Text.Value); value != "" {
		r.add(name, value, unit)
	} else {
		// A property with no value of its own states a layer, such as that at which a backdrill starts.
		if p.LayerOrGroupRef.Value != "" {
			r.add(name, p.LayerOrGroupRef.Value, "")
		}
		return
	}
	r.facts[len(r.facts)-1].Layer = p.LayerOrGroupRef.Value
}
