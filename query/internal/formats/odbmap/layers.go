package odbmap

import (
	"cmp"
	"slices"
	"strings"

	"github.com/boardql/boardql/bindings/odb"
	"github.com/boardql/boardql/query/internal/model"
)

// layer is a row of the matrix.
type layer struct {
	*odb.Layer
	row  model.LayerRow
	kind model.LayerKind
	// index is its place in the matrix.
	index int
	// attributes are those of the first step.
	attributes *odb.AttributeList
}

type layerTable struct {
	all    []*layer
	copper []*layer
	order  model.CopperOrder
	byName map[string]*layer
}

func (t *layerTable) named(name string) *layer { return t.byName[strings.ToLower(name)] }

func (t *layerTable) outerCopper() []*layer {
	if len(t.copper) <= 2 {
		return t.copper
	}
	return []*layer{t.copper[0], t.copper[len(t.copper)-1]}
}

// copperOn returns the name of the outer copper of a side, or "".
func (t *layerTable) copperOn(side model.Side) string {
	for _, l := range t.outerCopper() {
		if l.row.Side == side {
			return l.Name
		}
	}
	return ""
}

func (t *layerTable) where(isWanted func(*layer) bool) (layers []*layer) {
	for _, l := range t.all {
		if isWanted(l) {
			layers = append(layers, l)
		}
	}
	return layers
}

// The functions that the mapper looks at again.
const (
	drillFunction     = "drill"
	routFunction      = "rout"
	outlineFunction   = "board_outline"
	documentFunction  = "document"
	stiffenerFunction = "stiffener"
)

func (l *layer) isDrill() bool { return l.row.Function == drillFunction }

func (l *layer) isRout() bool {
	return l.row.Function == routFunction || l.row.Function == outlineFunction
}

func (l *layer) hasComponents() bool { return l.Type == odb.ComponentLayer }

func (l *layer) isCoating() bool {
	return l.kind == model.MaskLayer || l.kind == model.PasteLayer || l.kind == model.LegendLayer
}

func (l *layer) isNegative() bool { return l.row.Polarity == model.Negative }

func (m *mapper) readLayers() (err error) {
	if m.attributes, err = m.job.Attributes(m.ctx); err != nil {
		return err
	}
	m.take(m.job.Matrix.Source)
	t := &layerTable{byName: map[string]*layer{}}
	m.layers = t
	for i := range m.job.Matrix.Layers {
		l := &layer{Layer: &m.job.Matrix.Layers[i], index: len(t.all)}
		if t.named(l.Name) != nil {
			m.noteOfMatrix(repeatedLayer, l.Line, l.Name)
			continue
		}
		t.byName[strings.ToLower(l.Name)] = l
		t.all = append(t.all, l)
		if l.IsCopper() {
			t.copper = append(t.copper, l)
			t.order = append(t.order, &l.row)
		}
	}
	if t.copper == nil {
		m.noteOfMatrix(noCopper, 0)
	}
	for _, l := range t.all {
		m.describeLayer(l)
	}
	for _, l := range t.where(func(l *layer) bool { return l.isDrill() || l.isRout() }) {
		m.findSpan(l)
	}
	return nil
}

func (m *mapper) describeLayer(l *layer) {
	function, isKnown := functionOf(l.Layer)
	if !isKnown {
		m.noteOfMatrix(unknownLayerType, l.Line, l.Name, cmp.Or(string(l.Type), `""`))
	}
	l.kind = model.KindOfFunction(function)
	if l.IsCopper() {
		l.kind = model.CopperLayer
	}
	l.row = model.LayerRow{
		Layer:    l.Name,
		Function: function,
		IsCopper: model.Some(l.IsCopper()),
		Polarity: model.PolarityOf(l.IsNegative),
		Position: model.Some(int64(l.index + 1)),
	}
	l.row.Side = m.sideOf(l)
	if l.hasComponents() {
		l.row.Function += "_" + string(l.row.Side)
	}
	if l.kind == model.MaskLayer && l.IsNegative {
		m.noteOfMatrix(negativeMask, l.Line, l.Name)
	}
}

var (
	functionsByType = map[odb.LayerType]string{
		odb.Signal: "signal", odb.PowerGround: "plane", odb.Mixed: "mixed", odb.Dielectric: "dielbase",
		odb.SolderMask: "soldermask", odb.SolderPaste: "solderpaste", odb.SilkScreen: "silkscreen",
		odb.Drill: drillFunction, odb.Rout: routFunction, odb.Document: documentFunction, odb.Mask: "other",
		odb.ConductivePaste: "conductive_adhesive",
	}
	// functionsBySubtype has the values of ADD_TYPE and of DIELECTRIC_TYPE that say more than the type.
	functionsBySubtype = map[string]string{
		"COVERLAY": "dielcoverlay", "COVERCOAT": "dielcoverlay", "STIFFENER": stiffenerFunction,
		"PSA": "dieladhv", "ADHESIVE": "dieladhv", "PREPREG": "dielpreg", "CORE": "dielcore",
		bendArea: documentFunction, flexArea: documentFunction, rigidArea: documentFunction,
	}
	scoreName = pattern(`(?i)v.?(?:cut|scor|groov)|(?:^|[^a-z])scor(?:e|ing)`)
)

// functionOf returns the layer's function in IPC-2581's terms.
func functionOf(l *odb.Layer) (function string, isKnown bool) {
	function = functionsByType[l.Type]
	switch {
	case l.Type == odb.ComponentLayer:
		return "component", true
	case !l.IsBoard:
		return documentFunction, true
	case function == "":
		return "other", false
	case (l.Type == odb.Rout || l.Type == odb.Document) && scoreName().MatchString(l.Name):
		return "v_cut", true
	case l.IsCopper(), l.Type == odb.Drill, l.Type == odb.Rout:
		return function, true
	case l.Type == odb.Dielectric:
		return cmp.Or(functionsBySubtype[l.AddType], functionsBySubtype[l.DielectricType], function), true
	}
	return cmp.Or(functionsBySubtype[l.AddType], function), true
}

var (
	topName    = pattern(`(?i)(?:^|[^s])top|front|^f\.`)
	bottomName = pattern(`(?i)bottom|(?:^|[^a-z])bot|bot(?:$|[^a-z])|^b\.`)
)

// sideInName returns "" for a name that says neither side, or both.
func sideInName(name string) model.Side {
	switch isTop, isBottom := topName().MatchString(name), bottomName().MatchString(name); {
	case isTop == isBottom:
		return ""
	case isTop:
		return model.Top
	}
	return model.Bottom
}

// sideOf goes by the layer's row: before the copper, among it, or after it.
func (m *mapper) sideOf(l *layer) model.Side {
	copper := m.layers.copper
	named := sideInName(l.Name)
	side := model.Internal
	switch {
	case l.Type == odb.ComponentLayer && named != "":
		return named
	case l.kind == model.DrillLayer, l.kind == model.ScoreLayer:
		return "all"
	case l.kind == model.DrawingLayer && l.Type != odb.ComponentLayer:
		return cmp.Or(named, "none")
	case len(copper) == 0, len(copper) == 1 && l == copper[0]:
		return cmp.Or(named, model.Top)
	case l.index <= copper[0].index:
		side = model.Top
	case l.index >= copper[len(copper)-1].index:
		side = model.Bottom
	}
	if l.isCoating() && named != "" && side != model.Internal && named != side {
		m.noteOfMatrix(sideByName, l.Line, l.Name, string(named))
		return named
	}
	return side
}

// findSpan gives a drill or rout layer the copper layers that lie between its two ends.
func (m *mapper) findSpan(l *layer) {
	t := m.layers
	if t.copper == nil {
		return
	}
	spanned := t.copper
	from := cmp.Or(t.named(l.From), t.copper[0])
	to := cmp.Or(t.named(l.To), t.copper[len(t.copper)-1])
	isOutside := func(c *layer) bool {
		return c.index < min(from.index, to.index) || c.index > max(from.index, to.index)
	}
	inside := slices.DeleteFunc(slices.Clone(t.copper), isOutside)
	if len(inside) == 0 || l.From != "" && t.named(l.From) == nil || l.To != "" && t.named(l.To) == nil {
		m.noteOfMatrix(unknownSpan, l.Line, l.Name)
	} else {
		spanned = inside
	}
	l.row.FromLayer, l.row.ToLayer = spanned[0].Name, spanned[len(spanned)-1].Name
}

func (m *mapper) addLayers() (err error) {
	first := m.steps[0]
	for _, l := range m.layers.all {
		if l.attributes, err = first.LayerAttributes(m.ctx, l.Name); err != nil {
			return err
		}
	}
	m.findDrawnLegends()
	for _, l := range m.layers.all {
		profile, err := first.LayerProfile(m.ctx, l.Name)
		if err != nil {
			return err
		}
		m.take(profile.Source)
		l.row.Profile = m.areaOf(profile)
		l.row.File = m.layerFile(first, l.Name)
		if l.isRout() && m.isOnlyOutline(l) {
			l.row.Function = outlineFunction
			l.row.FromLayer, l.row.ToLayer = "", ""
		}
		m.design.AddLayer(&l.row)
		m.addProperties(model.PropertyRow{OwnerKind: "layer", Owner: l.Name}, l.attributes.Attributes, nil)
	}
	return nil
}
