package render

import (
	"cmp"
	"context"
	_ "embed"
	"fmt"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/script"
	"github.com/boardql/boardql/query/internal/sqlfunc"
	"github.com/boardql/boardql/query/internal/store"
)

// SQL is every query that Compose runs.
//
//go:embed scene.sql
var SQL string

// View says what to draw.
type View struct {
	Design, Board string
	Bottom        bool
	// Layers, if given, are drawn in flat colours in place of the finished board.
	Layers []string
}

type layer struct {
	name, function, side string
	copper, negative     bool
}

// copyOf is a board at its place in the picture.
type copyOf struct {
	board   string
	place   geom.Transform
	outline geom.Shape
}

// composer builds a scene. Its first error sticks.
type composer struct {
	View
	*Scene
	session *store.Session
	queries map[string]string
	layers  []layer
	// Copies of one board share its rows.
	cache map[[3]string][]store.Row
	err   error
}

// Compose reads a board into a scene. It also returns where each board lies in it.
func Compose(ctx context.Context, s *store.Store, view View) (*Scene, map[string][]geom.Transform, error) {
	queries, err := script.Parse(SQL)
	if err != nil {
		return nil, nil, err
	}
	c := &composer{View: view, Scene: &Scene{Title: view.Design + " " + view.Board, mirrored: view.Bottom}, queries: map[string]string{}, cache: map[[3]string][]store.Row{}}
	for _, q := range queries.Statements {
		c.queries[q.Title] = q.SQL
	}
	if c.session, err = s.Begin(ctx, SQL); err != nil {
		return nil, nil, err
	}
	defer c.session.End(false)
	for _, row := range c.rows("layers", "", "") {
		c.layers = append(c.layers, layer{row[0].Bytes, row[1].Bytes, row[2].Bytes, row[3].Int == 1, row[4].Int == 1})
	}
	box, places := geom.NoBox(), map[string][]geom.Transform{}
	for _, row := range c.rows("copies", view.Board, "") {
		one := copyOf{board: row[0].Bytes, place: geom.Place(geom.Point{X: row[1].Float, Y: row[2].Float}, row[3].Float, row[4].Int == 1)}
		one.outline = one.shape(row[5:])
		box, places[one.board] = box.Join(one.outline.Bounds()), append(places[one.board], one.place)
		if view.Layers != nil {
			c.chosenLayers(one)
		} else {
			c.finishedBoard(one)
		}
	}
	return c.Scene, places, cmp.Or(c.err, c.frame(box))
}

func (c *composer) rows(query, board, third string) []store.Row {
	key := [3]string{query, board, third}
	if _, done := c.cache[key]; !done && c.err == nil {
		c.cache[key] = nil
		c.err = c.session.Each(c.queries[query], func(row store.Row) error {
			c.cache[key] = append(c.cache[key], slices.Clone(row))
			return nil
		}, c.Design, board, third)
	}
	return c.cache[key]
}

// shape places the geometry in a row's first column.
func (c copyOf) shape(row store.Row) geom.Shape {
	shape, _ := sqlfunc.Decode(row[0])
	return c.place.Shape(shape)
}

// artwork draws a layer. A negative one starts as the whole board, and its features take away.
func (c *composer) artwork(onto *sheet, one copyOf, l layer, padsOnly bool) (drawn bool) {
	if l.negative && !padsOnly {
		onto.paint(one.outline)
	}
	rows := c.rows("artwork", one.board, l.name)
	for _, row := range rows {
		if !padsOnly || row[2].Int == 1 && !l.negative {
			onto.marks = append(onto.marks, mark{one.shape(row), l.negative != (row[1].Int == 1)})
		}
	}
	if !padsOnly {
		c.texts(onto, one, l.name)
	}
	return len(rows) > 0
}

func (c *composer) texts(onto *sheet, one copyOf, layer string) {
	for _, row := range c.rows("texts", one.board, layer) {
		place := geom.Place(geom.Point{X: row[1].Float, Y: row[2].Float}, row[4].Float, row[5].Int == 1)
		onto.labels = append(onto.labels, label{text: row[0].Bytes, height: row[3].Float, place: one.place.After(place)})
	}
}

// finishedBoard draws a side as it looks when made: copper under the mask, bare where the mask is open, and the legend.
func (c *composer) finishedBoard(one copyOf) {
	side := "top"
	if c.Bottom != one.place.Mirror {
		side = "bottom"
	}
	board, copper, openings := c.sheet("board", laminate), c.sheet("copper", covered), c.sheet("mask openings", opening)
	exposed, pads, legend := c.sheet("exposed copper", bare), c.sheet("pads", bare), c.sheet("legend", ink)
	board.paint(one.outline)
	exposed.within = openings
	masked, hasCopper := false, false
	for _, l := range c.layers {
		switch {
		case l.side != side:
		case l.function == "soldermask":
			// A mask layer draws its openings, whichever polarity it claims.
			l.negative = false
			masked = c.artwork(openings, one, l, false) || masked
		case l.function == "silkscreen" || l.function == "legend":
			c.artwork(legend, one, l, false)
		}
	}
	for _, l := range c.layers {
		if l.side == side && l.copper {
			hasCopper = c.artwork(copper, one, l, false) || hasCopper
			c.artwork(map[bool]*sheet{true: exposed, false: pads}[masked], one, l, !masked)
		}
	}
	zones, bodies, edges, names := c.sheet("keep-outs", keepout), c.sheet("components", body), c.sheet("component edges", bodyEdge), c.sheet("designators", ink)
	if !hasCopper {
		for _, row := range c.rows("keepouts", one.board, side) {
			zones.paint(one.shape(row))
		}
		for _, row := range c.rows("components", one.board, side) {
			shape := one.shape(row)
			bodies.paint(shape)
			edges.trace(shape)
			names.labels = append(names.labels, c.designator(row[1].Bytes, shape.Bounds()))
		}
		if side == "top" {
			c.texts(names, one, "")
		}
	}
	c.drills(one)
}

// designator fits a name inside a body, along its longer side and readable from the side being viewed.
func (c *composer) designator(text string, box geom.Box) label {
	size, turn := box.Size(), 0.0
	if size.Y > 1.2*size.X {
		size, turn = geom.Point{X: size.Y, Y: size.X}, 90
	}
	return label{text: text, centered: true, height: min(0.5*size.Y, size.X/float64(len(text)+1), 2.5), place: geom.Place(box.Center(), turn, c.Bottom)}
}

func (c *composer) chosenLayers(one copyOf) {
	c.sheet("board", dark).paint(one.outline)
	// The first that was named goes on top.
	for i, name := range slices.Backward(c.Layers) {
		at := slices.IndexFunc(c.layers, func(l layer) bool { return l.name == name })
		if at < 0 {
			at = slices.IndexFunc(c.layers, func(l layer) bool { return strings.EqualFold(l.name, name) })
		}
		if at < 0 {
			var names []string
			for _, l := range c.layers {
				names = append(names, l.name)
			}
			c.err = cmp.Or(c.err, fmt.Errorf("there is no layer %q; the layers are: %s", name, cmp.Or(strings.Join(names, ", "), "none")))
			return
		}
		c.artwork(c.sheet("layer "+name, palette[i%len(palette)]), one, c.layers[at], false)
	}
	c.drills(one)
}

func (c *composer) drills(one copyOf) {
	plated, unplated := c.sheet("plated holes", drilled), c.sheet("unplated holes", background)
	for _, row := range c.rows("holes", one.board, "") {
		map[bool]*sheet{true: plated, false: unplated}[row[1].Int == 1].paint(one.shape(row))
	}
	c.sheet("outline", edge).trace(one.outline)
}
