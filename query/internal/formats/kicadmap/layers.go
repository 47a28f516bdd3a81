package kicadmap

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/boardql/boardql/bindings/kicad"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/model"
)

const (
	frontCopper = "F.Cu"
	backCopper  = "B.Cu"
	// maxLayers is far more than KiCad has.
	maxLayers = 256
)

// layer is a layer of the board, under KiCad's own name for it.
type layer struct {
	model.LayerRow
	// rank is a copper layer's place from the top, from 0.
	rank     int
	userName string
}

func (l *layer) isCopper() bool { return l.Kind == model.CopperLayer }

// layerTable finds layers by the names that items give.
type layerTable struct {
	design *model.Design
	// all is in the order of the table layers, and copper from the top down.
	all, copper []*layer
	byName      map[string]*layer
	isWritten   bool
}

// The functions of the layers that are not copper: those that follow "F." or "B.", and the others.
var (
	sidedFunctions = map[string]string{
		"Mask": "soldermask", "Paste": "solderpaste", "SilkS": "silkscreen", "Adhes": "glue", "CrtYd": "courtyard",
		"Fab": "assembly",
	}
	plainFunctions = map[string]string{
		"Edge.Cuts": "board_outline", "Margin": "document", "Dwgs.User": "document", "Cmts.User": "document",
		"Eco1.User": "document", "Eco2.User": "document",
	}
	sidesByPrefix = map[string]model.Side{"F": model.Top, "B": model.Bottom}
)

func errTooManyLayers(line int) error {
	return fault.At(line, fmt.Sprintf("the board has more than the limit of %d layers", maxLayers), "remove some")
}

func newLayerTable(doc *document, design *model.Design) (*layerTable, error) {
	if len(doc.layers) > maxLayers {
		return nil, errTooManyLayers(0)
	}
	t := &layerTable{design: design, byName: map[string]*layer{}}
	entries := copperEntries(doc)
	for rank, entry := range entries {
		t.addCopper(entry, rank, rank == len(entries)-1)
	}
	for _, entry := range doc.layers {
		l := t.find(entry.Name)
		if l == nil {
			l = t.add(entry.Name, "other", "none")
		}
		l.userName = cmp.Or(entry.UserName, l.userName)
	}
	return t, nil
}

// copperEntries returns the copper layers from the top down. A file without any has KiCad's default of two.
func copperEntries(doc *document) (entries []kicad.Layer) {
	hasOwnNames := true
	for _, entry := range doc.layers {
		_, isCopperName := depthOf(entry.Name)
		hasCopperType := slices.Contains([]string{"signal", "power", "mixed", "jumper"}, entry.Type)
		// Some versions give other layers these types too.
		if function, _ := functionOf(entry.Name); isCopperName || hasCopperType && function == "" {
			entries = append(entries, entry)
			hasOwnNames = hasOwnNames && isCopperName
		}
	}
	slices.SortStableFunc(entries, func(a, b kicad.Layer) int {
		switch {
		case doc.version < kicad.KiCad4:
			return b.Number - a.Number
		case hasOwnNames:
			first, _ := depthOf(a.Name)
			second, _ := depthOf(b.Name)
			return first - second
		}
		// Only KiCad 4 and 5 use the user's names, and they number the layers in order.
		return a.Number - b.Number
	})
	if entries == nil {
		return []kicad.Layer{{Name: frontCopper}, {Name: backCopper}}
	}
	return entries
}

// depthOf orders KiCad's own names for copper layers.
func depthOf(name string) (depth int, isCopper bool) {
	switch name {
	case frontCopper:
		return 0, true
	case backCopper:
		return maxLayers, true
	}
	rest, isInner := strings.CutPrefix(name, "In")
	digits, isCopper := strings.CutSuffix(rest, ".Cu")
	depth, err := strconv.Atoi(digits)
	return depth, isInner && isCopper && err == nil
}

func (t *layerTable) addCopper(entry kicad.Layer, rank int, isLast bool) {
	name, side := "In"+strconv.Itoa(rank)+".Cu", model.Internal
	if isLast && (rank > 0 || entry.Name == backCopper) {
		name, side = backCopper, model.Bottom
	} else if rank == 0 {
		name, side = frontCopper, model.Top
	}
	l := &layer{rank: rank}
	l.LayerRow = model.LayerRow{Layer: name, Function: "conductor", Side: side, Kind: model.CopperLayer}
	if entry.Name != name {
		l.userName = entry.Name
	}
	t.byName[name] = cmp.Or(t.byName[name], l)
	t.byName[entry.Name] = l
	t.all = append(t.all, l)
	t.copper = append(t.copper, l)
}

// functionOf returns "" for a name that is not one of KiCad's for a layer other than copper.
func functionOf(name string) (function string, side model.Side) {
	prefix, rest, _ := strings.Cut(name, ".")
	if side := sidesByPrefix[prefix]; side != "" {
		return sidedFunctions[rest], side
	}
	if n, err := strconv.Atoi(rest); prefix == "User" && err == nil && n > 0 && n < maxLayers && rest[0] > '0' {
		return "document", "none"
	}
	if name == "Edge.Cuts" {
		return plainFunctions[name], "all"
	}
	return plainFunctions[name], "none"
}

func newLayer(name, function string, side model.Side) *layer {
	return &layer{LayerRow: model.LayerRow{
		Layer: name, Function: function, Side: side, Kind: model.KindOfFunction(function),
	}}
}

func (t *layerTable) add(name, function string, side model.Side) *layer {
	l := newLayer(name, function, side)
	t.byName[name] = l
	t.all = append(t.all, l)
	if t.isWritten {
		t.writeLayer(l, len(t.all))
	}
	return l
}

// find returns nil for a name that is not known. KiCad keeps items on layers that are switched off, and those other
// than copper are added here.
func (t *layerTable) find(name string) *layer {
	if l := t.byName[name]; l != nil {
		return l
	}
	if function, side := functionOf(name); function != "" {
		return t.add(name, function, side)
	}
	return nil
}

// require is find for an item that is lost without its layer.
func (t *layerTable) require(name string, line int) *layer {
	l := t.find(name)
	if l == nil {
		t.design.Note(undefinedLayer, line, fault.Quote(name))
	}
	return l
}

// resolve returns each layer of a list once. A list may name inner layers that this board does not have.
func (t *layerTable) resolve(names []string, line int) (layers []*layer) {
	add := func(l *layer) {
		if l != nil && !slices.Contains(layers, l) {
			layers = append(layers, l)
		}
	}
	for _, name := range names {
		prefix, rest, _ := strings.Cut(name, ".")
		_, isCopperName := depthOf(name)
		switch {
		case name == "*.Cu", name == "*In.Cu":
			for _, l := range t.copper {
				if prefix == "*" || l.Side == model.Internal {
					add(l)
				}
			}
		case name == "F&B.Cu":
			add(t.copper[0])
			add(t.copper[len(t.copper)-1])
		case prefix == "*" && sidedFunctions[rest] != "":
			add(t.find("F." + rest))
			add(t.find("B." + rest))
		case isCopperName && len(names) > 1:
			add(t.find(name))
		default:
			add(t.require(name, line))
		}
	}
	return layers
}

// outer returns the copper layer of a side.
func (t *layerTable) outer(side model.Side) *layer {
	if side == model.Bottom {
		return t.copper[len(t.copper)-1]
	}
	return t.copper[0]
}

// span returns the copper layers between two, from the top down; nil unless both are copper.
func (t *layerTable) span(from, to string) []*layer {
	first, last := t.byName[from], t.byName[to]
	if first == nil || last == nil || !first.isCopper() || !last.isCopper() {
		return nil
	}
	return t.copper[min(first.rank, last.rank) : max(first.rank, last.rank)+1]
}

// insertBefore puts a layer that no item can name before another, or at the end.
func (t *layerTable) insertBefore(l, next *layer) {
	at := slices.Index(t.all, next)
	if at < 0 {
		at = len(t.all)
	}
	t.all = slices.Insert(t.all, at, l)
}

func (t *layerTable) write() {
	t.isWritten = true
	for i, l := range t.all {
		t.writeLayer(l, i+1)
	}
}

func (t *layerTable) writeLayer(l *layer, position int) {
	l.Position = model.Some(int64(position))
	l.IsCopper = model.Some(l.isCopper())
	l.Polarity = model.Positive
	t.design.AddLayer(&l.LayerRow)
	if l.userName != "" {
		t.design.Add(&model.PropertyRow{OwnerKind: "layer", Owner: l.Layer, Name: "name", Value: l.userName})
	}
}
