// Package diff compares two designs, of any formats.
package diff

import (
	"cmp"
	"context"
	_ "embed"
	"fmt"
	"strings"

	"github.com/boardql/boardql/query/internal/copper"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/store/session"
)

// SQL is every query that Read runs.
//
//go:embed read.sql
var SQL string

// Design is what a comparison needs of a design.
type Design struct {
	format    *input.Format
	isNetlist bool
	scope     Scope
	boards    []*boardSnapshot
	layers    []layer
	// listed has the designators of the BOM, for a design without components.
	listed []*component
	// points has the places of its nets, if it is a test netlist.
	points         []model.TestPointRow
	hasDerivedNets bool
	// foreignLists names the placement files whose parts the reader found no way to put on pads.
	foreignLists []model.DiagnosticRow
}

type boardSnapshot struct {
	row          model.BoardRow
	name         string
	panel        bool
	thickness    model.Number
	copperLayers model.Count
	// measuredOver says what the thickness includes, if the file does.
	measuredOver string
	// summaryFile is the file that gives the thickness, and statedSize the size that it states.
	summaryFile, statedSize string
	outline                 geom.Shape
	parts                   []*component
	holes                   []*hole
	nets                    map[model.PinID]string
	pins                    []model.PinID
	copies                  []string
	layers                  []*artLayer
	// copper is nil unless it is to be compared.
	copper *copper.Layout
	ties   []model.NetTieRow
	// unplacedHoles counts those that a view leaves out, since they have no place.
	unplacedHoles int
}

type component struct {
	refdes                                      string
	side                                        model.Side
	at                                          model.Maybe[geom.Point]
	rotation, height                            model.Number
	number, footprint, value, manufacturer, mpn string
	populate, placed                            model.Flag
	// centers has the other points by which a placement file may locate it.
	centers []geom.Point
	// isPart is false for a fiducial, a test point and the like. isListed reports that a BOM has it.
	isPart, isListed, isThroughHole, isLeftOff bool
	// isHandPlaced reports that the design keeps it out of placement files.
	isHandPlaced bool
	file         string
}

type hole struct {
	at               geom.Point
	slot             bool
	diameter, length float64
	plated           model.Flag
	// span is through, or two depths in copper layers, whose names differ between formats. It is empty if unknown.
	span string
	// cut is the operation, face and depth of a hole that does not go through its span.
	cut string
	via model.Flag
	// isDoubtful reports that its file cannot be relied on for its size.
	isDoubtful, isUnplaced bool
	file                   string
	matched                bool
}

const through = "through"

// layerKind is what layers are paired by when their names differ.
type layerKind string

const (
	foil       layerKind = "copper"
	dielectric layerKind = "dielectric"
	coating    layerKind = "coating"
)

type layer struct {
	stackup, name, material string
	thickness               float64
	kind                    layerKind
}

// reader reads one design.
type reader struct {
	queries *session.Queries
	name    string
	design  *Design
	boards  map[string]*boardSnapshot
	layers  map[string]model.LayerRow
	// depths counts the copper layers from the top.
	depths map[string]int
}

// Read takes a design from a store.
func Read(ctx context.Context, from *session.Reader, name string, scope Scope) (*Design, error) {
	queries, err := from.BeginQueries(ctx, SQL)
	if err != nil {
		return nil, err
	}
	r := reader{queries: queries, name: name, design: &Design{scope: scope}}
	for _, row := range session.Rows[model.DesignRow](queries, "designs", name) {
		r.design.format = input.FormatNamed(row.Format)
		r.design.isNetlist = row.IsNetlist.Value
	}
	r.readBoards()
	r.readParts()
	layers := session.Rows[model.LayerRow](queries, "layers", name)
	r.readLayers(layers)
	r.readHoles()
	r.readPins()
	r.readArtwork(ctx, layers)
	return r.design, queries.End()
}

func (r *reader) readBoards() {
	r.boards = map[string]*boardSnapshot{}
	for _, row := range session.Rows[model.BoardRow](r.queries, "boards", r.name) {
		b := &boardSnapshot{
			row:          row,
			name:         row.Board,
			panel:        row.Kind == model.Panel,
			thickness:    row.Thickness,
			copperLayers: row.CopperLayers,
			outline:      row.Geom,
			nets:         map[model.PinID]string{},
		}
		r.design.boards = append(r.design.boards, b)
		r.boards[b.name] = b
	}
	for _, row := range session.Rows[model.PropertyRow](r.queries, "properties", r.name) {
		switch b := r.boards[row.Owner]; {
		case b == nil:
		case row.Name == model.SummaryFile:
			b.summaryFile = row.Value
		case row.Name == model.StatedSize:
			b.statedSize = row.Value
		default:
			b.measuredOver = strings.ToLower(row.Value)
		}
	}
	for _, row := range session.Rows[model.PanelCopyRow](r.queries, "panel_copies", r.name) {
		text := fmt.Sprintf("(%.6g, %.6g) at %.6g°", row.X.Value, row.Y.Value, row.Rotation.Value)
		if row.Mirror.Value {
			text += ", mirrored"
		}
		panel := r.boards[row.Panel]
		panel.copies = append(panel.copies, text)
	}
}

type itemKey struct {
	bom  string
	item model.Count
}

func (r *reader) readParts() {
	items := map[itemKey]model.BomRow{}
	for _, row := range session.Rows[model.BomRow](r.queries, "bom", r.name) {
		items[itemKey{row.Bom, row.Item}] = row
	}
	isHandPlaced := map[string]bool{}
	for _, row := range session.Rows[model.PropertyRow](r.queries, "hand_placed", r.name) {
		isHandPlaced[row.Owner] = true
	}
	for _, row := range session.Rows[model.ComponentRow](r.queries, "components", r.name) {
		item := items[itemKey{row.Bom, row.Item}]
		p := &component{
			refdes:       row.Refdes,
			side:         row.Side,
			at:           model.SomeIf(row.At(), row.X.Present),
			rotation:     row.Rotation,
			height:       row.Height,
			number:       cmp.Or(item.Part, row.Part),
			footprint:    row.Footprint,
			value:        row.Value,
			manufacturer: item.Manufacturer,
			mpn:          item.MPN,
			// Only a BOM can say that a part is left off.
			populate:      model.SomeIf(row.Populate.Value, row.Item.Present),
			placed:        row.Placed,
			isPart:        row.Role == model.PlainPart,
			isListed:      row.Item.Present,
			isThroughHole: row.Mount == "thmt",
			isLeftOff:     !row.Populate.Value,
			isHandPlaced:  isHandPlaced[row.Refdes],
			file:          row.File,
		}
		// Where a file of its own places a component, the pads are no part of what that file says.
		if row.File == "" {
			p.centers = centersOf(&row)
		}
		b := r.boards[row.Board]
		b.parts = append(b.parts, p)
	}
	for _, row := range session.Rows[model.BomRefRow](r.queries, "bom_refs", r.name) {
		item := items[itemKey{row.Bom, row.Item}]
		r.design.listed = append(r.design.listed, &component{
			refdes:       row.Refdes,
			number:       item.Part,
			value:        item.Value,
			manufacturer: item.Manufacturer,
			mpn:          item.MPN,
			populate:     row.Populate,
			isPart:       true,
			isListed:     true,
			isLeftOff:    !row.Populate.Value,
		})
	}
}

func centersOf(row *model.ComponentRow) (centers []geom.Point) {
	if row.CenterX.Present {
		centers = append(centers, geom.Point{X: row.CenterX.Value, Y: row.CenterY.Value})
	}
	if row.PickupX.Present {
		centers = append(centers, geom.Point{X: row.PickupX.Value, Y: row.PickupY.Value})
	}
	if len(row.Geom) > 0 {
		centers = append(centers, row.Geom.Bounds().Center())
	}
	return centers
}

func (r *reader) readLayers(rows []model.LayerRow) {
	r.layers = map[string]model.LayerRow{}
	r.depths = map[string]int{}
	for _, row := range rows {
		r.layers[row.Layer] = row
		if row.IsCopper.Value {
			r.depths[row.Layer] = len(r.depths) + 1
		}
	}
	for _, row := range session.Rows[model.StackupRow](r.queries, "stackup", r.name) {
		r.design.layers = append(r.design.layers, layer{
			stackup:   row.Stackup,
			name:      row.Layer,
			material:  row.Material,
			thickness: row.Thickness.Value,
			kind:      kindOf(r.layers[row.Layer]),
		})
	}
}

func kindOf(row model.LayerRow) layerKind {
	switch {
	case row.IsCopper.Value:
		return foil
	case row.Function == "" || row.Kind == model.DielectricLayer:
		return dielectric
	}
	return coating
}

func (r *reader) readHoles() {
	for _, row := range session.Rows[model.HoleRow](r.queries, "holes", r.name) {
		b := r.boards[row.Board]
		b.holes = append(b.holes, &hole{
			at:         row.At(),
			slot:       row.Kind == model.Slot,
			diameter:   row.Diameter.Value,
			length:     row.Length.Value,
			plated:     row.Plated,
			span:       r.span(row.FromLayer, row.ToLayer),
			cut:        cutOf(&row),
			via:        row.Via,
			isDoubtful: row.Doubt != "" || !row.Diameter.Present,
			isUnplaced: !row.X.Present,
			file:       row.File,
		})
	}
}

func cutOf(row *model.HoleRow) string {
	if row.Operation == model.Drill || row.Operation == model.Rout {
		return ""
	}
	text := string(row.Operation)
	if row.Face != "" {
		text += " from " + string(row.Face)
	}
	if row.Depth.Present {
		text += ", " + number(row.Depth.Value) + " mm deep"
	}
	return text
}

func (r *reader) span(from, to string) string {
	switch {
	case r.depths[from] == 0 || r.depths[to] == 0:
		return ""
	case r.layers[from].Side == model.Top && r.layers[to].Side == model.Bottom:
		return through
	}
	return fmt.Sprintf("layers %d to %d", r.depths[from], r.depths[to])
}

func (r *reader) readPins() {
	for _, row := range session.Rows[model.PinRow](r.queries, "pins", r.name) {
		b := r.boards[row.Board]
		id := model.PinID{Refdes: row.Refdes, Pin: row.Pin}
		b.pins = append(b.pins, id)
		b.nets[id] = row.Net
	}
}
