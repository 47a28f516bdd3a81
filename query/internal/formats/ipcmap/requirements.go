package ipcmap

import (
	"cmp"
	"strings"
	"unicode"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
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
	case *ipc.EdgePlating:
		return requirement{kind: "edge_plating", comment: r.Comment.Value}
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
	// layer is the one that the element being read is about, if it names one.
	layer string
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
	r.current = requirement{kind: "general"}
	r.word("instruction", spec.Value.Value)
	r.word("instruction", spec.Instruction.Value)
	r.tolerances("instruction", quantity{tolPlus: spec.TolPlus, tolMinus: spec.TolMinus})
	r.word("comment", spec.Comment.Value)
	for _, element := range spec.SpecificationType {
		r.requirement(element)
	}
	return r.facts
}

func (r *specReader) requirement(element ipc.SpecificationType) {
	r.current = requirementOf(element)
	comment := r.current.comment
	// What the schema has no type for is named by its comment.
	if r.current.name == "other" && comment != "" {
		r.current.name = strings.ToLower(comment)
		comment = ""
	}
	before := len(r.facts)
	ipc.Walk(element, r.visit)
	r.layer = ""
	if len(r.facts) == before && r.current.name != "material" {
		r.add(r.current.name, r.current.comment, "")
	} else {
		r.word("comment", comment)
	}
}

// readTarget returns the rows of an impedance that a stack-up of revision A asks for.
func (r *specReader) readTarget(target *ipc.StackupImpedance) []model.SpecRow {
	r.facts = nil
	r.current = requirement{kind: "impedance"}
	value := quantity{value: target.Value, unit: "ohms", tolPlus: target.TolPlus, tolMinus: target.TolMinus}
	r.quantity("impedance", value)
	r.word("structure", lower(target.Type))
	r.word("comment", target.Introduction.Value)
	return r.facts
}

func (r *specReader) add(name, value, unit string) {
	r.facts = append(r.facts, model.SpecRow{Kind: r.current.kind, Name: name, Value: value, Unit: unit, Layer: r.layer})
}
