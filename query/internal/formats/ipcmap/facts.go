package ipcmap

import (
	"cmp"
	"fmt"
	"strings"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file turns each element within a Spec into rows. What qualifies a fact, such as its tolerance, is a further
// row, whose name is the fact's with a suffix.

// quantity is a number as the schema gives one.
type quantity struct {
	value             ipc.Optional[float64]
	unit              string
	tolPlus, tolMinus ipc.Optional[float64]
	tolPercent        ipc.Optional[bool]
}

func (r *specReader) visit(element ipc.Element) {
	r.layer = ""
	switch e := element.(type) {
	case *ipc.Property:
		r.property(e)
	case *ipc.Impedance:
		r.impedance(e)
	case *ipc.SurfaceFinish:
		r.finish(e)
	case *ipc.Product:
		r.word("product", e.Name.Value)
		r.word("product_criteria", lower(e.Criteria))
	case *ipc.FinishType:
		r.word("finish_name", e.Name.Value)
		r.word("finish_material", e.Material.Value)
		r.quantity("finish_thickness", quantity{value: e.Thickness})
	case *ipc.Conductor:
		r.word("material", string(e.Material.Value))
		r.word("foil_type", string(e.FoilType.Value))
	case *ipc.Tool:
		r.word("tool_property", lower(e.ToolProperty))
	case *ipc.ColorTerm:
		r.add("color", lower(e.Name), "")
		r.word("color_comment", e.Comment.Value)
	case *ipc.ColorRef:
		r.color(r.colors[e.ID.Value])
	case *ipc.Color:
		r.color(e)
	default:
		r.crossSection(element)
		r.dimension(element)
	}
}

// crossSection reads what describes the layers of a transmission line.
func (r *specReader) crossSection(element ipc.Element) {
	switch e := element.(type) {
	case *ipc.SingleEnded:
		r.word("structure", lower(e.Structure))
	case *ipc.EdgeCoupled:
		r.word("structure", lower(e.Structure))
	case *ipc.BroadsideCoupled:
		r.word("structure", lower(e.Structure))
	case *ipc.CoplanarWaveguide:
		r.word("structure", lower(e.Structure))
	case *ipc.RefPlane:
		r.word("ref_plane", e.LayerOrGroupRef.Value)
	case *ipc.PairLayerRef:
		r.word("pair_layer", e.LayerOrGroupRef.Value)
	}
}

// dimension reads the elements of the schema's LengthPropertyType, which all have the fields of LineWidth.
func (r *specReader) dimension(element ipc.Element) {
	var length *ipc.LineWidth
	switch e := element.(type) {
	case *ipc.LineWidth:
		length = e
	case *ipc.Spacing:
		length = (*ipc.LineWidth)(e)
	case *ipc.Pitch:
		length = (*ipc.LineWidth)(e)
	case *ipc.Offset:
		length = (*ipc.LineWidth)(e)
	case *ipc.CoplanarGroundSpacing:
		length = (*ipc.LineWidth)(e)
	case *ipc.PlatingThickness:
		length = (*ipc.LineWidth)(e)
	case *ipc.PlatingGap:
		length = (*ipc.LineWidth)(e)
	default:
		return
	}
	name := snakeCase(element.ElementName())
	if limit := length.ConstraintType; limit.Value == ipc.ConstraintTypeMin || limit.Value == ipc.ConstraintTypeMax {
		name += "_" + lower(limit)
	}
	r.quantity(name, quantity{length.Value, lower(length.Unit), length.TolPlus, length.TolMinus, length.TolPercent})
}

func (r *specReader) impedance(e *ipc.Impedance) {
	if e.TransmissionType != nil {
		r.current.name = snakeCase(e.TransmissionType.ElementName())
	}
	r.quantity(cmp.Or(r.current.name, "impedance"), quantity{e.Value, "ohms", e.TolPlus, e.TolMinus, e.TolPercent})
	r.word("transmission", lower(e.Transmission))
	r.word("structure", lower(e.Structure))
}

func (r *specReader) finish(e *ipc.SurfaceFinish) {
	r.layer = e.LayerRef.Value
	if e.Type.Value == ipc.SurfaceFinishOther && e.Comment.Value != "" {
		r.add("finish", e.Comment.Value, "")
		return
	}
	r.add("finish", string(e.Type.Value), "")
	r.word("finish_comment", e.Comment.Value)
}

func (r *specReader) color(c *ipc.Color) {
	if c != nil {
		r.add("color", fmt.Sprintf("#%02x%02x%02x", c.R.Value, c.G.Value, c.B.Value), "")
	}
}

func (r *specReader) property(p *ipc.Property) {
	name := cmp.Or(p.Name.Value, r.current.name)
	color, isColor := strings.CutPrefix(p.Text.Value, kicadColorPrefix)
	r.layer = p.LayerOrGroupRef.Value
	switch {
	case p.Value.Present:
		r.quantity(name, quantity{p.Value, lower(p.Unit), p.TolPlus, p.TolMinus, p.TolPercent})
		r.word(name+"_text", p.Text.Value)
	case isColor:
		r.add("color", strings.ToLower(color), "")
	case p.Text.Value != "":
		r.add(name, p.Text.Value, lower(p.Unit))
	default:
		// A property with no value of its own states a layer, such as that at which a backdrill starts.
		r.layer = ""
		r.word(name, p.LayerOrGroupRef.Value)
		r.tolerances(name, quantity{p.Value, lower(p.Unit), p.TolPlus, p.TolMinus, p.TolPercent})
	}
	r.quantity(name+"_condition", quantity{value: p.RefValue, unit: lower(p.RefUnit)})
	r.word(name+"_condition", p.RefText.Value)
	r.word(name+"_comment", p.Comment.Value)
}

// word adds a fact, if the file gives it.
func (r *specReader) word(name, text string) {
	if text != "" {
		r.add(name, text, "")
	}
}

func (r *specReader) quantity(name string, q quantity) {
	if q.value.Present {
		r.number(name, q.value, q.unit)
		r.tolerances(name, q)
	}
}

// tolerances skips two zeros, which exporters write for none.
func (r *specReader) tolerances(name string, q quantity) {
	if q.tolPlus.Value == 0 && q.tolMinus.Value == 0 {
		return
	}
	if q.tolPercent.Value {
		q.unit = "percent"
	}
	r.number(name+"_plus_tol", q.tolPlus, q.unit)
	r.number(name+"_minus_tol", q.tolMinus, q.unit)
}

// number adds a value that is present, in millimetres if it is a length.
func (r *specReader) number(name string, value ipc.Optional[float64], unit string) {
	if !value.Present {
		return
	}
	if _, mm := model.Unit(unit); mm != 0 {
		value.Value = geom.Round(value.Value * mm)
		unit = "mm"
	}
	r.add(name, amount(value), unit)
}
