package odbmap

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/boardql/boardql/bindings/odb"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// build is how the job's boards are laminated.
type build struct {
	// main gives the thickness of a board. It is that of a zone, if there are zones.
	main *stack
	// whole has every layer of the matrix.
	whole *stack
	zones []*zone
}

type stack struct {
	model.Stack
	name string
}

const (
	// ounce is the thickness of copper that weighs an ounce on a square foot.
	ounce = 0.035
	// wholeStack is the name of the stack-up of a board without zones.
	wholeStack = "matrix"

	thicknessAttribute = ".layer_dielectric"
)

func (l *layer) isLaminated() bool {
	return slices.Contains(
		[]model.LayerKind{model.CopperLayer, model.DielectricLayer, model.MaskLayer, model.CoverlayLayer}, l.kind) ||
		l.row.Function == stiffenerFunction
}

func positive(value float64) model.Number { return model.SomeIf(value, value > 0) }

const weightAttribute = ".copper_weight"

// thicknessByWeight returns nothing for a weight that no foil has.
func (l *layer) thicknessByWeight() model.Number {
	const (
		// No foil is thinner than minMicrons, and next to none is as heavy in ounces.
		minMicrons, maxMicrons = 5, 1000
		micron                 = 0.001
		// Some versions of Altium write their own unit of length in metric jobs.
		altiumUnit = 2.54e-6
	)
	weight := l.attributes.Number(weightAttribute)
	thickness := weight * ounce
	if weight > maxMicrons {
		thickness = weight * altiumUnit
	} else if l.attributes.Unit == odb.Millimeter && weight >= minMicrons {
		thickness = weight * micron
	}
	return model.SomeIf(thickness, thickness >= minMicrons*micron && thickness <= maxMicrons*micron)
}

// foil returns the thickness of a copper layer, and that of the dielectric below if the layer gives that.
// The standard puts the dielectric's in .layer_dielectric, and KiCad the copper's own.
func (l *layer) foil() (own, below model.Number) {
	const tolerance = 0.03
	own = l.thicknessByWeight()
	stated := positive(l.attributes.Length(thicknessAttribute))
	if stated.Present && math.Abs(stated.Value-own.Value) <= tolerance*own.Value {
		return stated, model.Number{}
	}
	return own, stated
}

// stackOf returns the stack-up of some layers, which are in order.
func stackOf(name string, layers []*layer) *stack {
	s := &stack{name: name}
	add := func(row model.StackupRow) {
		row.Stackup = name
		row.Position = model.Some(int64(len(s.Layers) + 1))
		s.Layers = append(s.Layers, &row)
	}
	isComplete := slices.ContainsFunc(layers, (*layer).IsCopper)
	for i, l := range layers {
		row := materialOf(l)
		if !l.IsCopper() {
			row.Thickness = positive(l.attributes.Length(thicknessAttribute))
			isComplete = isComplete && (row.Thickness.Present || l.kind != model.DielectricLayer)
			add(row)
			continue
		}
		own, below := l.foil()
		add(model.StackupRow{Layer: l.Name, Thickness: own, Material: row.Material})
		isComplete = isComplete && own.Present
		next := slices.IndexFunc(layers[i+1:], (*layer).IsCopper)
		if next < 0 || slices.ContainsFunc(layers[i+1:i+1+next], (*layer).isDielectric) {
			continue
		}
		isComplete = isComplete && below.Present
		if below.Present {
			row.Layer, row.Thickness, row.Material = "below "+l.Name, below, ""
			add(row)
		}
	}
	hasDielectric := len(s.Layers) > len(layers) || slices.ContainsFunc(layers, (*layer).isDielectric)
	for _, row := range s.Layers {
		s.Thickness = model.SomeIf(s.Thickness.Value+row.Thickness.Value, isComplete && hasDielectric)
	}
	return s
}

func (l *layer) isDielectric() bool { return l.kind == model.DielectricLayer }

// materialOf treats 0 as unknown, since some writers list every attribute at its default.
func materialOf(l *layer) model.StackupRow {
	const vacuum = 1
	permittivity := l.attributes.Number(".dielectric_constant")
	return model.StackupRow{
		Layer:              l.Name,
		Material:           materialName(l),
		DielectricConstant: model.SomeIf(permittivity, permittivity > vacuum),
		LossTangent:        positive(l.attributes.Number(".loss_tangent")),
	}
}

func (m *mapper) readBuild() error {
	b := &build{whole: stackOf(wholeStack, m.layers.where((*layer).isLaminated))}
	m.build = b
	for _, l := range m.layers.copper {
		if l.attributes.Number(weightAttribute) != 0 && !l.thicknessByWeight().Present {
			m.about(l.attributes.Source).Note(oddWeight, 0, l.attributes.Get(weightAttribute))
		}
	}
	if err := m.readZones(); err != nil {
		return err
	}
	stacks := []*stack{b.whole}
	if zoned := b.zoneStacks(); zoned != nil {
		stacks = zoned
	}
	b.main = slices.MaxFunc(stacks, func(s, t *stack) int {
		return cmp.Or(cmp.Compare(s.Thickness.Value, t.Thickness.Value), cmp.Compare(len(s.Layers), len(t.Layers)))
	})
	for _, s := range stacks {
		for _, row := range s.Layers {
			m.design.Add(row)
		}
	}
	if _, isThere := m.job.File(stackupFile); isThere && !b.main.Thickness.Present {
		m.about(odb.Source{File: stackupFile}).Note(unreadStackup, 0)
	}
	return m.settleThickness()
}

const stackupFile = "matrix/stackup.xml"

// settleThickness prefers the thickness that the job states to the sum of its layers.
func (m *mapper) settleThickness() error {
	// Masks and plating explain a small difference.
	const maxRatio = 1.25
	main := m.build.main
	stated := positive(m.attributes.Length(".board_thickness"))
	if sum := main.Thickness; sum.Present && stated.Present &&
		max(sum.Value/stated.Value, stated.Value/sum.Value) > maxRatio {
		text := func(n model.Number) string { return fmt.Sprintf("%.4g", n.Value) }
		m.about(m.attributes.Source).Note(oddThickness, 0, text(sum), text(stated))
	}
	main.Thickness = stated.Or(main.Thickness)
	for _, l := range m.layers.where((*layer).isDrill) {
		if main.Thickness.Present || !m.layers.isThrough(l.row.FromLayer, l.row.ToLayer) {
			continue
		}
		tools, err := m.steps[0].Tools(m.ctx, l.Name)
		if err != nil {
			return err
		}
		main.Thickness = positive(tools.Thickness)
	}
	return nil
}

func (t *layerTable) isThrough(from, to string) bool {
	return len(t.copper) == 0 || from == t.copper[0].Name && to == t.copper[len(t.copper)-1].Name
}

// depthOf returns how far a hole is drilled, by the stack-up at its place.
func (m *mapper) depthOf(hole *model.HoleRow) model.Number {
	s := m.build.main
	for _, z := range m.build.zones {
		if z.stack != nil && z.stack != s && z.area.Encloses(hole.At()) && !m.build.isInMain(hole.At()) {
			s = z.stack
		}
	}
	if m.layers.isThrough(hole.FromLayer, hole.ToLayer) {
		return s.Thickness
	}
	return s.Between(hole.FromLayer, hole.ToLayer).Or(m.build.main.Between(hole.FromLayer, hole.ToLayer))
}

func (b *build) isInMain(at geom.Point) bool {
	return slices.ContainsFunc(b.zones, func(z *zone) bool { return z.stack == b.main && z.area.Encloses(at) })
}
