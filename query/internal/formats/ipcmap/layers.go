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
	copper model.CopperOrder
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
	var builds []*model.Stack
	for _, s := range all {
		builds = append(builds, &s.Stack)
	}
	t.copper.Sort(builds)
	t.spanComposites(all)
	t.spanByName()
	t.copper.Number(t.rows)
	for _, row := range t.rows {
		from, _ := t.copper.Span(row.FromLayer, row.ToLayer)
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

// isThrough reports whether a span is that of the whole board.
func (t *layerTable) isThrough(from, to string) bool {
	return from == "" && to == "" || t.sideOf(from) == model.Top && t.sideOf(to) == model.Bottom
}

// isKind is for the kinds other than copper, which the function alone decides.
func isKind(layer *model.LayerRow, kind model.LayerKind) bool {
	return model.KindOfFunction(layer.Function) == kind
}

func isPaste(layer *model.LayerRow) bool { return isKind(layer, model.PasteLayer) }

func isMask(layer *model.LayerRow) bool { return isKind(layer, model.MaskLayer) }

var scoreWords = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)(?:^|[^a-z])(?:v.?(?:cut|score|scoring|groove)s?|scores?|scoring)(?:$|[^a-z])`)
})

func isDrawingOfScores(layer *model.LayerRow) bool {
	isDrawing := hasFunction(layer, ipc.LayerFunctionDocument, ipc.LayerFunctionGraphic, ipc.LayerFunctionOther)
	return isDrawing && scoreWords().MatchString(layer.Layer)
}

// opposite returns the layer that one becomes when the board is turned over, or nil.
func (t *layerTable) opposite(layer *model.LayerRow) *model.LayerRow {
	return t.copper.Opposite(layer, t.rows)
}

func isCutLayer(layer *model.LayerRow) bool { return isKind(layer, model.DrillLayer) }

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
