package model

import "strings"

// LayerKind is what a layer is for, in one word for every format.
type LayerKind string

// The kinds of layer.
const (
	CopperLayer     LayerKind = "copper"
	MaskLayer       LayerKind = "mask"
	PasteLayer      LayerKind = "paste"
	LegendLayer     LayerKind = "legend"
	GlueLayer       LayerKind = "glue"
	DielectricLayer LayerKind = "dielectric"
	CoverlayLayer   LayerKind = "coverlay"
	// DrillLayer has holes or routed slots.
	DrillLayer   LayerKind = "drill"
	OutlineLayer LayerKind = "outline"
	ScoreLayer   LayerKind = "score"
	// DrawingLayer is one that nothing is made from.
	DrawingLayer LayerKind = "drawing"
	// OtherLayer has no word of its own, as a stiffener, or the file does not say what it is for.
	OtherLayer LayerKind = "other"
)

var kindsByFunction = map[string]LayerKind{
	"soldermask": MaskLayer, "solderpaste": PasteLayer, "pastemask": PasteLayer,
	"silkscreen": LegendLayer, "legend": LegendLayer, "glue": GlueLayer, "dielcoverlay": CoverlayLayer,
	"drill": DrillLayer, "rout": DrillLayer, "route": DrillLayer, "board_outline": OutlineLayer,
	"v_cut": ScoreLayer, "score": ScoreLayer,
	"document": DrawingLayer, "graphic": DrawingLayer, "assembly": DrawingLayer, "courtyard": DrawingLayer,
	"boardfab": DrawingLayer, "component": DrawingLayer, "component_top": DrawingLayer,
	"component_bottom": DrawingLayer, "pin": DrawingLayer, "landpattern": DrawingLayer, "probe": DrawingLayer,
	"fixture": DrawingLayer,
}

// KindOfFunction returns the kind of a layer that is not copper, by its value in the column function.
func KindOfFunction(function string) LayerKind {
	switch {
	case kindsByFunction[function] != "":
		return kindsByFunction[function]
	case strings.HasPrefix(function, "diel"):
		return DielectricLayer
	}
	return OtherLayer
}

// AddLayer adds a layer, with the kind that follows from its function and from whether it is copper.
func (d *Design) AddLayer(layer *LayerRow) {
	layer.Kind = layer.kind()
	d.Add(layer)
}

func (l *LayerRow) kind() LayerKind {
	if l.IsCopper.Value {
		return CopperLayer
	}
	return KindOfFunction(l.Function)
}

// AnnounceLayer is for a mapper that adds a layer after its artwork, and knows its kind and side before.
func (d *Design) AnnounceLayer(layer LayerRow) {
	layer.Kind = layer.kind()
	d.Expect(&layer)
}

// IsMade reports whether a layer's artwork is known to be on the board. That of a drawing is not,
// and the holes and the outline stand for their own layers.
func (l *LayerRow) IsMade() bool {
	isUnknown := l.Kind == OtherLayer && (l.Function == "" || l.Function == "other")
	return !isUnknown && l.Kind != DrawingLayer && l.Kind != DrillLayer && l.Kind != OutlineLayer
}
