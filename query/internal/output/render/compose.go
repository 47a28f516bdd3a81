package render

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/artwork"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/store/session"
)

// View says what to draw.
type View struct {
	Design, Board string
	Bottom        bool
	// Layers, if given, are drawn in flat colours instead of the finished board.
	Layers []string
	// Focus, if set, makes a close-up, which chooses its own side and layers.
	Focus *Focus
}

// composer builds a scene.
type composer struct {
	view   View
	scene  *Scene
	source *source
	layers []model.LayerRow
	// showsParts is set for a close-up of components.
	showsParts bool
}

// Compose reads a board into a scene. It also returns where each board lies in it.
func Compose(ctx context.Context, from *session.Reader, view View) (*Scene, map[string][]geom.Transform, error) {
	queries, err := from.BeginQueries(ctx, SQL)
	if err != nil {
		return nil, nil, err
	}
	c := &composer{
		view:   view,
		scene:  &Scene{Title: view.Design + " " + view.Board, mirrored: view.Bottom},
		source: &source{queries: queries, design: view.Design},
		layers: session.Rows[model.LayerRow](queries, "layers", view.Design),
	}
	if view.Focus != nil {
		c.aim(view.Focus)
	}
	box := geom.NoBox()
	places := map[string][]geom.Transform{}
	for _, one := range c.source.copies(view.Board) {
		box = box.Join(one.outline.Bounds())
		c.scene.outline = append(c.scene.outline, one.outline...)
		places[one.board] = append(places[one.board], one.place)
		if c.view.Layers == nil {
			c.finishedBoard(ctx, one)
		} else {
			err = cmp.Or(err, c.chosenLayers(ctx, one))
		}
		c.drills(one)
	}
	if view.Focus != nil {
		err = cmp.Or(err, c.scene.closeIn(ctx, view.Focus))
	} else {
		err = cmp.Or(err, c.scene.frame(box))
	}
	return c.scene, places, cmp.Or(queries.End(), c.source.err, err)
}

// artwork draws a layer, and reports whether it has any.
func (c *composer) artwork(ctx context.Context, onto *sheet, one copyOf, layer string) bool {
	marks := c.source.artwork(ctx, one.board, layer)
	for _, m := range marks {
		onto.marks = append(onto.marks, mark{one.place.Shape(m.Shape), m.Erases})
	}
	c.texts(onto, one, layer)
	return len(marks) > 0
}

// lands draws what is left of a layer's pads, less its vias.
func (c *composer) lands(ctx context.Context, onto *sheet, one copyOf, layer string) {
	for _, m := range c.source.artwork(ctx, one.board, layer) {
		if m.Erases && len(onto.marks) > 0 || !m.Erases && m.Kind == artwork.Pad {
			onto.marks = append(onto.marks, mark{one.place.Shape(m.Shape), m.Erases})
		}
	}
}

func (c *composer) texts(onto *sheet, one copyOf, layer string) {
	for _, row := range rowsAt(c.source, &c.source.texts, where{one.board, layer}) {
		place := one.place.After(geom.Place(row.At(), row.Rotation.Value, row.Mirror.Value))
		onto.labels = append(onto.labels, label{text: row.Text, height: row.Height.Value, place: place})
	}
}

// finishedBoard draws a side as it looks when made: copper under the mask, bare where that is open, and the legend.
func (c *composer) finishedBoard(ctx context.Context, one copyOf) {
	side := model.Top
	if c.view.Bottom != one.place.Mirror {
		side = model.Bottom
	}
	c.scene.sheet("board", laminate).paint(one.outline)
	copper := c.scene.sheet("copper", covered)
	c.flexZones(one, side)
	openings := c.scene.sheet("mask openings", opening)
	exposed := c.scene.sheet("exposed copper", bare)
	pads := c.scene.sheet("pads", bare)
	legend := c.scene.sheet("legend", ink)
	exposed.within = openings
	layers := slices.DeleteFunc(slices.Clone(c.layers), func(l model.LayerRow) bool { return l.Side != side })
	var masked, hasCopper bool
	for _, layer := range layers {
		switch layer.Kind {
		case model.MaskLayer:
			masked = c.artwork(ctx, openings, one, layer.Layer) || masked
		case model.LegendLayer:
			c.artwork(ctx, legend, one, layer.Layer)
		default:
		}
	}
	for _, layer := range layers {
		if !layer.IsCopper.Value {
			continue
		}
		hasCopper = c.artwork(ctx, copper, one, layer.Layer) || hasCopper
		if masked {
			c.artwork(ctx, exposed, one, layer.Layer)
		} else {
			c.lands(ctx, pads, one, layer.Layer)
		}
	}
	c.mechanical(one, side, !hasCopper || c.showsParts)
}

// flexZones tints the parts of a board that bend, in the amber of polyimide.
func (c *composer) flexZones(one copyOf, side model.Side) {
	tint := c.scene.sheet("flex zones", flexible)
	tint.within = c.scene.sheet("board", laminate)
	for _, row := range rowsAt(c.source, &c.source.zones, where{one.board, string(side)}) {
		if row.Flexible.Value {
			tint.paint(one.place.Shape(row.Geom))
		}
	}
}

// mechanical lays the sheets of keep-outs and bodies, and draws on them if they are to show.
func (c *composer) mechanical(one copyOf, side model.Side, show bool) {
	zones := c.scene.sheet("keep-outs", keepout)
	bodies := c.scene.sheet("components", body)
	edges := c.scene.sheet("component edges", bodyEdge)
	names := c.scene.sheet("designators", ink)
	if !show {
		return
	}
	onSide := where{one.board, string(side)}
	for _, row := range rowsAt(c.source, &c.source.zones, onSide) {
		if !row.Flexible.Value {
			zones.paint(one.place.Shape(row.Geom))
		}
	}
	for _, row := range rowsAt(c.source, &c.source.components, onSide) {
		shape := one.place.Shape(row.Geom)
		bodies.paint(shape)
		edges.trace(shape)
		names.labels = append(names.labels, c.designator(row.Refdes, shape.Bounds()))
	}
	if side == model.Top {
		c.texts(names, one, "")
	}
}

// designator fits a name inside a body, along its longer side and readable from the side being viewed.
func (c *composer) designator(text string, box geom.Box) label {
	const clearlyTaller, tallest = 1.2, 2.5
	size := box.Size()
	turn := 0.0
	if size.Y > clearlyTaller*size.X {
		size = geom.Point{X: size.Y, Y: size.X}
		turn = 90
	}
	height := min(size.Y/2, size.X/float64(len(text)+1), tallest)
	return label{text: text, centered: true, height: height, place: geom.Place(box.Center(), turn, c.view.Bottom)}
}

func (c *composer) chosenLayers(ctx context.Context, one copyOf) error {
	c.scene.sheet("board", dark).paint(one.outline)
	// The first that was named goes on top.
	for i, name := range slices.Backward(c.view.Layers) {
		layer, err := c.layerNamed(name)
		if err != nil {
			return err
		}
		onto := c.scene.sheet("layer "+name, palette[i%len(palette)])
		if one.place.Mirror {
			layer = artwork.Opposite(c.layers, layer)
		}
		if layer.Layer != "" {
			c.artwork(ctx, onto, one, layer.Layer)
		}
	}
	return nil
}

// layerNamed prefers the exact spelling.
func (c *composer) layerNamed(name string) (model.LayerRow, error) {
	var names []string
	for _, layer := range c.layers {
		names = append(names, layer.Layer)
	}
	at := slices.Index(names, name)
	if at < 0 {
		at = slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(other, name) })
	}
	if at < 0 {
		list := cmp.Or(strings.Join(names, ", "), "none")
		return model.LayerRow{}, fmt.Errorf("there is no layer %q; the layers are: %s", name, list)
	}
	return c.layers[at], nil
}

func (c *composer) drills(one copyOf) {
	plated := c.scene.sheet("plated holes", drilled)
	unplated := c.scene.sheet("unplated holes", background)
	for _, row := range rowsAt(c.source, &c.source.holes, where{board: one.board}) {
		if row.Plated.Value {
			plated.paint(one.place.Shape(row.Geom))
		} else {
			unplated.paint(one.place.Shape(row.Geom))
		}
	}
	c.scene.sheet("outline", edge).trace(one.outline)
}
