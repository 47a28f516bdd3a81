package gerbermap

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/boardql/boardql/bindings/gerber"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file lists the layers, and the build that a job file gives.

var functions = map[model.LayerKind]string{
	model.CopperLayer: "conductor", model.MaskLayer: "soldermask", model.PasteLayer: "solderpaste",
	model.LegendLayer: "silkscreen", model.GlueLayer: "glue", model.CoverlayLayer: "dielcoverlay",
	model.DrillLayer: "drill", model.OutlineLayer: "board_outline", model.ScoreLayer: "v_cut",
	model.DrawingLayer: "document",
}

// copperName is that which a netlist gives the layer too.
func copperName(number int) string { return fmt.Sprintf("L%02d", number) }

// layerAt returns the name of a copper layer, or "" if the package lacks it.
func (m *mapper) layerAt(number int) string {
	for _, f := range m.copper {
		if f.role.number == number || number == lastLayer && f.role.side == model.Bottom {
			return copperName(f.role.number)
		}
	}
	return ""
}

// addLayers starts the board, and adds the layers from the top down.
func (m *mapper) addLayers() {
	m.startBoard()
	coatings := []model.LayerKind{
		model.GlueLayer, model.PasteLayer, model.LegendLayer, model.CoverlayLayer, model.MaskLayer,
	}
	depth := func(f *file) int {
		const beyondCopper = 2 * maxCopperLayers
		at := slices.Index(coatings, f.role.kind)
		switch {
		case f.role.kind == model.CopperLayer:
			return f.role.number
		case at >= 0 && f.role.side == model.Top:
			return at - len(coatings)
		case at >= 0:
			return beyondCopper - at
		}
		return beyondCopper + 1
	}
	files := slices.DeleteFunc(m.filesOf(gerberFile, excellonFile), func(f *file) bool { return !f.isLayer() })
	slices.SortStableFunc(files, func(a, b *file) int { return depth(a) - depth(b) })
	var rows []*model.LayerRow
	taken := map[string]bool{}
	for _, f := range files {
		f.row = m.rowOf(f, taken)
		rows = append(rows, f.row)
	}
	for i, row := range m.addStackup(m.withMissingCopper(rows)) {
		row.Position = model.Some(int64(i + 1))
		m.design.AddLayer(row)
	}
}

// withMissingCopper lists the inner layers that the package lacks too, so that the others keep their places.
func (m *mapper) withMissingCopper(rows []*model.LayerRow) []*model.LayerRow {
	for number := 2; number < m.copperCount && m.layerAt(1) != "" && m.layerAt(lastLayer) != ""; number++ {
		if m.layerAt(number) != "" {
			continue
		}
		at := slices.IndexFunc(rows, func(row *model.LayerRow) bool { return row.Layer == copperName(number-1) })
		rows = slices.Insert(rows, at+1, &model.LayerRow{
			Layer: copperName(number), Function: functions[model.CopperLayer], Side: model.Internal,
			IsCopper: model.Some(true),
		})
		m.board.Row.InnerLayersOmitted = model.Some(true)
	}
	return rows
}

func (f *file) isLayer() bool {
	switch f.role.kind {
	case componentKind:
		return false
	case "":
		return !f.image.isEmpty()
	}
	return f.image != nil || f.role.kind == model.DrillLayer
}

func (m *mapper) startBoard() {
	name := m.job.GeneralSpecs.Project.Name
	for _, f := range m.copper {
		name = cmp.Or(name, f.header.Attributes.First(".ProjectId"))
	}
	if m.netlist != nil {
		name = m.netlist.Boards[0].Board
	}
	m.board = m.design.AddBoard(cmp.Or(name, "board"), 0)
	// Allegro makes up such names for the nets of open pins.
	m.board.Netlist.OpenPinPrefix = "Unused_"
	specs := m.job.GeneralSpecs
	m.board.Row.Geom = m.outline
	m.board.Row.Thickness = model.SomeIf(float64(specs.BoardThickness), specs.BoardThickness > 0)
	// One layer's file does not tell how many the board has.
	isWhole := len(m.filesOf(gerberFile)) > 1 && len(m.copper) > 0 || specs.LayerNumber > 0
	m.board.Row.CopperLayers = model.SomeIf(int64(m.copperCount), isWhole)
}

func (m *mapper) rowOf(f *file, taken map[string]bool) *model.LayerRow {
	r := f.role
	row := &model.LayerRow{
		Function: cmp.Or(r.function, functions[r.kind], "other"),
		Side:     r.side,
		IsCopper: model.Some(r.kind == model.CopperLayer),
		// A mask always shows its openings.
		Polarity: model.PolarityOf(f.isNegative() && r.kind != model.MaskLayer),
		File:     f.Path,
	}
	name := ""
	switch {
	case r.kind == model.CopperLayer:
		name = copperName(r.number)
	case r.kind == model.DrillLayer:
		row.FromLayer, row.ToLayer = m.layerAt(r.span.from), m.layerAt(r.span.to)
	case slices.Contains(sidedKinds, r.kind), r.kind == model.OutlineLayer:
		name = strings.TrimSuffix(string(r.kind)+"_"+string(r.side), "_")
	}
	for _, row.Layer = range []string{r.name, name, f.base(), f.Path} {
		if row.Layer != "" && !taken[row.Layer] {
			break
		}
	}
	taken[row.Layer] = true
	if row.Polarity == model.Negative && m.outline == nil && !f.image.isEmpty() {
		row.Profile = m.standInExtent(f)
	}
	return row
}

// isNegative reports that a file draws where the layer is absent.
func (f *file) isNegative() bool {
	return f.role.isNegative.Value != (f.image != nil && f.image.isInverted)
}

// standInExtent is what a negative layer fills on a board without an outline.
func (m *mapper) standInExtent(f *file) geom.Shape {
	m.note(f, unboundedPlane)
	box := boxOf([]*file{f}, anyFeature).Join(boxOf(m.copper, (*feature).isDarkPad))
	return geom.Region(geom.RectPath(box.Min, box.Max))
}

const stackupName = "job"

// addStackup adds what the job file says of the build, and returns the layers with the dielectrics among them.
func (m *mapper) addStackup(rows []*model.LayerRow) []*model.LayerRow {
	m.addRequirements()
	m.stack.Thickness = m.board.Row.Thickness
	number := 0
	for _, l := range m.job.Stackup {
		kind := kindsOfFunctions[strings.ToLower(l.Type)]
		side := model.Bottom
		if number == 0 {
			side = model.Top
		}
		number += rankOf(kind == model.CopperLayer)
		name := string(kind) + "_" + string(side)
		switch kind {
		case model.CopperLayer:
			name = copperName(number)
		case "":
			name = m.addDielectric(&rows, l, number)
		default:
		}
		if l.Color != "" {
			m.addSpec("layer", name, "general", "color", strings.ToLower(l.Color))
		}
		if l.Thickness > 0 || kind == model.CopperLayer || kind == "" {
			m.addToStack(name, l)
		}
	}
	return rows
}

// addDielectric puts a layer after the copper layer of a number, and the dielectrics that follow that.
func (m *mapper) addDielectric(rows *[]*model.LayerRow, l gerber.StackupLayer, after int) (name string) {
	name = "dielectric_" + strconv.Itoa(len(m.stack.Layers)+1)
	at := slices.IndexFunc(*rows, func(row *model.LayerRow) bool {
		return row.IsCopper.Value && row.Layer > copperName(after)
	})
	if at < 0 {
		at = len(*rows)
	}
	row := &model.LayerRow{Layer: name, Function: "other", Side: model.Internal, IsCopper: model.Some(false)}
	if strings.EqualFold(l.Type, "Dielectric") {
		row.Function = "dielbase"
	}
	*rows = slices.Insert(*rows, at, row)
	return name
}

func (m *mapper) addToStack(name string, l gerber.StackupLayer) {
	given := func(n gerber.Number) model.Number { return model.SomeIf(float64(n), n > 0) }
	row := &model.StackupRow{
		Stackup:            stackupName,
		Position:           model.Some(int64(len(m.stack.Layers) + 1)),
		Layer:              name,
		Thickness:          given(l.Thickness),
		Material:           l.Material,
		DielectricConstant: given(l.DielectricConstant),
		LossTangent:        given(l.LossTangent),
	}
	m.stack.Layers = append(m.stack.Layers, row)
	m.board.Row.Stackup = stackupName
	m.design.Add(row)
}

func (m *mapper) addRequirements() {
	specs := m.job.GeneralSpecs
	for _, f := range m.filesOf(jobFile) {
		m.addProperty(model.SummaryFile, f.Path)
	}
	if size := specs.Size; size.X > 0 && size.Y > 0 {
		m.addProperty(model.StatedSize, fmt.Sprint(size.X, " x ", size.Y))
	}
	if specs.Finish != "" && !strings.EqualFold(specs.Finish, "None") {
		m.addSpec("design", "", "surface_finish", "finish", specs.Finish)
	}
	if specs.ImpedanceControlled {
		m.addSpec("design", "", "impedance", "controlled", "yes")
	}
	if specs.EdgePlating {
		m.addSpec("design", "", "edge_plating", "plated", "yes")
	}
}

func (m *mapper) addSpec(ownerKind, owner, kind, name, value string) {
	m.design.Add(&model.SpecRow{
		OwnerKind: ownerKind, Owner: owner, Kind: kind, Name: name, Value: value, Spec: stackupName,
	})
}

func (m *mapper) addProperty(name, value string) {
	m.board.Add(&model.PropertyRow{OwnerKind: "board", Owner: m.board.Name, Name: name, Value: value})
}
