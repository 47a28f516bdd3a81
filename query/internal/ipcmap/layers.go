package ipcmap

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// layerTable is the design's layers, as features need them.
type layerTable struct {
	declared []*ipc.Layer
	byName   map[string]*model.LayerRow
	rows     []*model.LayerRow
	// copper lists the copper layers from the top down.
	copper []*model.LayerRow
	// drilledFrom has the layers at which holes start.
	drilledFrom map[string]bool
	// specRefs has the specifications that each layer names.
	specRefs map[string][]*ipc.SpecRef
	// unmade has the layers that are no copper, although their function says so.
	unmade map[string]bool
	// extents has the profiles of the layers that have their own.
	extents map[*model.LayerRow]*geom.Prepared
}

var copperFunctions = []ipc.LayerFunctionType{
	ipc.LayerFunctionConductor, ipc.LayerFunctionSignal, ipc.LayerFunctionPlane, ipc.LayerFunctionMixed,
	ipc.LayerFunctionCondfilm, ipc.LayerFunctionCondfoil,
}

func newLayerTable(layers []*ipc.Layer, r ruler) *layerTable {
	t := &layerTable{
		declared:    layers,
		byName:      map[string]*model.LayerRow{},
		drilledFrom: map[string]bool{},
		specRefs:    map[string][]*ipc.SpecRef{},
		unmade:      map[string]bool{},
		extents:     map[*model.LayerRow]*geom.Prepared{},
	}
	for _, layer := range layers {
		if t.byName[layer.Name.Value] != nil {
			continue
		}
		row := layerRow(layer)
		for _, profile := range layer.Profile {
			row.Profile = append(row.Profile, r.profile(profile)...)
		}
		if len(row.Profile) > 0 {
			t.extents[row] = geom.Prepare(row.Profile)
		}
		t.byName[row.Layer] = row
		t.specRefs[row.Layer] = layer.SpecRef
		t.rows = append(t.rows, row)
		if row.IsCopper.Value {
			t.copper = append(t.copper, row)
		}
	}
	return t
}

func layerRow(layer *ipc.Layer) *model.LayerRow {
	row := &model.LayerRow{
		Layer:    layer.Name.Value,
		Function: lower(layer.LayerFunction),
		Side:     model.Side(lower(layer.Side)),
		IsCopper: model.Some(slices.Contains(copperFunctions, layer.LayerFunction.Value)),
	}
	if layer.Side.Value == ipc.SideInner {
		row.Side = model.Internal
	}
	if layer.Polarity.Present {
		row.Polarity = model.PolarityOf(layer.Polarity.Value == ipc.PolarityNegative)
	}
	if layer.Span != nil {
		row.FromLayer = layer.Span.FromLayer.Value
		row.ToLayer = layer.Span.ToLayer.Value
	}
	return row
}

// stack puts the copper layers in order from the top, since the file may list them in any.
// They trade places among themselves, and then every layer gets its position.
func (t *layerTable) stack(all stacks) {
	t.dropUnmade(all)
	t.sortCopper(all)
	t.spanComposites(all)
	t.spanByName()
	next := t.copper
	for i, row := range t.rows {
		if row.IsCopper.Value {
			row = next[0]
			next = next[1:]
		}
		row.Position = model.Some(int64(i + 1))
		t.rows[i] = row
		from, _ := t.span(row.FromLayer, row.ToLayer)
		t.drilledFrom[from] = true
	}
}

func (t *layerTable) dropUnmade(all stacks) {
	declared := slices.Clone(t.copper)
	t.copper = slices.DeleteFunc(t.copper, func(layer *model.LayerRow) bool {
		if all.isMade(layer, declared) {
			return false
		}
		layer.IsCopper = model.Some(false)
		t.unmade[layer.Layer] = true
		return true
	})
}

// spanComposites gives the layer that stands for a laminate the span of its copper (clause 8.2.3.10.5).
func (t *layerTable) spanComposites(all stacks) {
	for _, s := range all {
		layer := t.byName[s.name()]
		if !t.isComposite(s.name()) || layer.FromLayer != "" {
			continue
		}
		for _, copper := range t.copper {
			if s.Has(copper.Layer) {
				layer.FromLayer = cmp.Or(layer.FromLayer, copper.Layer)
				layer.ToLayer = copper.Layer
			}
		}
	}
}

func (t *layerTable) spanByName() {
	for _, layer := range t.rows {
		if from, to, found := spanInName(layer.Layer, t.isCopper); found && layer.FromLayer == "" && isCutLayer(layer) {
			layer.FromLayer = from
			layer.ToLayer = to
		}
	}
}

func (t *layerTable) isComposite(name string) bool {
	return t.byName[name] != nil && hasFunction(t.byName[name], ipc.LayerFunctionStackupComposite)
}

func hasFunction(layer *model.LayerRow, functions ...ipc.LayerFunctionType) bool {
	return slices.ContainsFunc(functions, func(f ipc.LayerFunctionType) bool {
		return strings.EqualFold(layer.Function, string(f))
	})
}

func (t *layerTable) isCopper(name string) bool {
	return t.byName[name] != nil && t.byName[name].IsCopper.Value
}

// sideOf returns "" for a layer that is not defined.
func (t *layerTable) sideOf(name string) model.Side {
	if layer := t.byName[name]; layer != nil {
		return layer.Side
	}
	return ""
}

// sortCopper goes by the layers' sides, and then by the first stack-up that has them all.
func (t *layerTable) sortCopper(all stacks) {
	for _, s := range all {
		var names []string
		for _, row := range s.Layers {
			names = append(names, row.Layer)
		}
		missing := func(l *model.LayerRow) bool { return !slices.Contains(names, l.Layer) }
		if !slices.ContainsFunc(t.copper, missing) {
			slices.SortFunc(t.copper, func(a, b *model.LayerRow) int {
				return slices.Index(names, a.Layer) - slices.Index(names, b.Layer)
			})
			break
		}
	}
	if t.runs(model.Bottom, model.Top) {
		slices.Reverse(t.copper)
	}
	depth := map[model.Side]int{model.Top: -1, model.Bottom: 1}
	slices.SortStableFunc(t.copper, func(a, b *model.LayerRow) int { return depth[a.Side] - depth[b.Side] })
}

// runs reports whether the first and the last copper layer are on these sides.
func (t *layerTable) runs(first, last model.Side) bool {
	return len(t.copper) > 0 && t.copper[0].Side == first && t.copper[len(t.copper)-1].Side == last
}

// span puts a drill's layers in order from the top. No span is all the way through (clause 8.2.1).
func (t *layerTable) span(from, to string) (upper, lower string) {
	if from == "" && to == "" && t.runs(model.Top, model.Bottom) {
		return t.copper[0].Layer, t.copper[len(t.copper)-1].Layer
	}
	end := slices.Index(t.copper, t.byName[to])
	if end >= 0 && end < slices.Index(t.copper, t.byName[from]) {
		return to, from
	}
	return from, to
}

// rank returns a copper layer's place from the top, from 0, or -1 for any other layer.
func (t *layerTable) rank(name string) int { return slices.Index(t.copper, t.byName[name]) }

// isThrough reports whether a span is that of the whole board.
func (t *layerTable) isThrough(from, to string) bool {
	return from == "" && to == "" || t.sideOf(from) == model.Top && t.sideOf(to) == model.Bottom
}

// before returns the copper layer that comes just before one, on the way from another; "" if there is none.
func (t *layerTable) before(layer, start string) string {
	at, from := t.rank(layer), t.rank(start)
	if at < 0 || from < 0 || at == from {
		return ""
	}
	return t.copper[at+cmp.Compare(from, at)].Layer
}

func isPaste(layer *model.LayerRow) bool {
	return hasFunction(layer, ipc.LayerFunctionSolderpaste, ipc.LayerFunctionPastemask)
}

func isMask(layer *model.LayerRow) bool { return hasFunction(layer, ipc.LayerFunctionSoldermask) }

var scoreWords = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)(?:^|[^a-z])(?:v.?(?:cut|score|scoring|groove)s?|scores?|scoring)(?:$|[^a-z])`)
})

func isDrawingOfScores(layer *model.LayerRow) bool {
	isDrawing := hasFunction(layer, ipc.LayerFunctionDocument, ipc.LayerFunctionGraphic, ipc.LayerFunctionOther)
	return isDrawing && scoreWords().MatchString(layer.Layer)
}

// opposite returns the layer that one becomes when the board is turned over, or nil.
func (t *layerTable) opposite(layer *model.LayerRow) *model.LayerRow {
	if rank := t.rank(layer.Layer); rank >= 0 {
		return t.copper[len(t.copper)-1-rank]
	}
	if layer.Side != model.Top && layer.Side != model.Bottom {
		return layer
	}
	for _, other := range t.rows {
		isOuter := other.Side == model.Top || other.Side == model.Bottom
		if isOuter && other.Side != layer.Side && other.Function == layer.Function {
			return other
		}
	}
	return nil
}

func isCutLayer(layer *model.LayerRow) bool {
	return hasFunction(layer, ipc.LayerFunctionDrill, ipc.LayerFunctionRout, ipc.LayerFunctionRoute)
}

// named returns the layer that an element puts artwork on, or a stand-in if it is not defined.
func (t *layerTable) named(name string, user ipc.Element, ledger *ledger) *model.LayerRow {
	layer := t.byName[name]
	if layer == nil {
		ledger.undefined(undefinedLayer, user, name)
		return &model.LayerRow{Layer: name}
	}
	return layer
}

func (t *layerTable) write(ledger *ledger) {
	for _, row := range t.rows {
		ledger.design.AddLayer(row)
	}
	for _, layer := range t.declared {
		owner := model.PropertyRow{OwnerKind: "layer", Owner: layer.Name.Value}
		addProperties(ledger.design, owner, layer.NonstandardAttribute)
		if t.unmade[layer.Name.Value] {
			ledger.noteAbout(unmadeLayer, layer.Name.Value, layer)
		}
	}
	if len(t.rows) < len(t.declared) {
		ledger.note(repeatedLayer, t.declared[0])
	}
}
