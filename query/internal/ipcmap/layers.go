package ipcmap

import (
	"slices"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/model"
)

// layerTable is the design's layers, as features need them.
type layerTable struct {
	byName map[string]*model.Layer
	rows   []*model.Layer
	// copper lists the copper layers from the top down.
	copper []*model.Layer
	// drilledFrom has the layers at which holes start.
	drilledFrom map[string]bool
}

func newLayerTable(layers []*ipc.Layer) layerTable {
	t := layerTable{byName: map[string]*model.Layer{}, drilledFrom: map[string]bool{}}
	for _, l := range layers {
		row := &model.Layer{Name: l.Name.Value, Function: lower(l.LayerFunction), Side: model.Side(lower(l.Side))}
		if t.byName[row.Name] != nil {
			continue
		}
		if l.Side.Value == ipc.SideInner {
			row.Side = internal
		}
		if l.Polarity.Present {
			row.Negative = model.Some(l.Polarity.Value == ipc.PolarityNegative)
		}
		if l.Span != nil {
			row.From, row.To = l.Span.FromLayer.Value, l.Span.ToLayer.Value
		}
		switch l.LayerFunction.Value {
		case ipc.LayerFunctionConductor, ipc.LayerFunctionSignal, ipc.LayerFunctionPlane, ipc.LayerFunctionMixed,
			ipc.LayerFunctionCondfilm, ipc.LayerFunctionCondfoil:
			row.Copper = true
			t.copper = append(t.copper, row)
		}
		t.byName[row.Name], t.rows = row, append(t.rows, row)
	}
	return t
}

// stack puts the copper layers in order from the top, since the file may list them in any.
// Their sides decide, and then the first stack-up that has them all. They trade places among
// themselves, and then every layer gets its position.
func (t *layerTable) stack(stackups [][]string) {
	for _, names := range stackups {
		if !slices.ContainsFunc(t.copper, func(l *model.Layer) bool { return !slices.Contains(names, l.Name) }) {
			slices.SortFunc(t.copper, func(a, b *model.Layer) int { return slices.Index(names, a.Name) - slices.Index(names, b.Name) })
			break
		}
	}
	if n := len(t.copper); n > 0 && t.copper[0].Side == model.Bottom && t.copper[n-1].Side == model.Top {
		slices.Reverse(t.copper)
	}
	depth := map[model.Side]int{model.Top: -1, model.Bottom: 1}
	slices.SortStableFunc(t.copper, func(a, b *model.Layer) int { return depth[a.Side] - depth[b.Side] })
	next := t.copper
	for i, row := range t.rows {
		if row.Copper {
			row, next = next[0], next[1:]
		}
		t.rows[i], row.Position = row, model.Some(int64(i+1))
		from, _ := t.span(row.From, row.To)
		t.drilledFrom[from] = true
	}
}

// internal is the standard's word for the side of an inner layer.
const internal model.Side = "internal"

// span puts a drill's layers in order from the top. No span is all the way through (clause 8.2.1).
func (t *layerTable) span(from, to string) (string, string) {
	if n := len(t.copper); from == "" && to == "" && n > 0 && t.copper[0].Side == model.Top && t.copper[n-1].Side == model.Bottom {
		return t.copper[0].Name, t.copper[n-1].Name
	}
	if i := slices.Index(t.copper, t.byName[to]); i >= 0 && i < slices.Index(t.copper, t.byName[from]) {
		return to, from
	}
	return from, to
}

func (m *mapper) mapLayers() {
	for _, row := range m.rows {
		m.design.Layer(row)
	}
	for _, l := range m.layers {
		m.addProperties("", "layer", l.Name.Value, l.NonstandardAttribute)
	}
	if len(m.rows) < len(m.layers) {
		m.design.Note(model.Warning, "repeated-layer", "a layer is defined twice; the first definition is used", m.layers[0].SourceLine())
	}
}
