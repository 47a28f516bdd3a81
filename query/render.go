package query

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/output/render"
	"github.com/boardql/boardql/query/internal/sql/sqlfunc"
)

// RenderOptions says what to draw. The zero value is an SVG of the top of the only board.
type RenderOptions struct {
	// Design may be empty if there is one. Board may be empty if there is one, or one panel.
	Design, Board string
	Bottom        bool
	// Layers, if given, are drawn in flat colours, the first on top.
	Layers []string
	// Highlight is SQL whose geometry, or else whose x and y columns, are marked.
	Highlight string
	Params    []Param
	PNG       bool
	// Size is the longer side in pixels; 0 means 1600.
	Size int
}

// usualSize is the longer side of a picture, in pixels.
const usualSize = 1600

// RenderSQL is the SQL that Render, RenderFinding and Examine run besides the highlight, for Options.OnlyFor.
func RenderSQL() string { return render.SQL + render.EvidenceSQL }

// Render draws a board. It returns how many things the highlight marked.
func (db *DB) Render(ctx context.Context, w io.Writer, options RenderOptions) (marked int, err error) {
	const largestSize = 16384
	size := cmp.Or(options.Size, usualSize)
	if size < 16 || size > largestSize {
		return 0, errors.New("the size must be from 16 to 16384 pixels")
	}
	view, err := db.viewFor(ctx, options)
	if err != nil {
		return 0, err
	}
	scene, places, err := render.Compose(ctx, db.reader, view)
	if err != nil {
		return 0, err
	}
	if options.Highlight != "" {
		shapes, err := db.highlights(ctx, options, view, places)
		if err != nil {
			return 0, err
		}
		scene.Highlight(shapes)
		marked = len(shapes)
	}
	return marked, writeScene(w, scene, size, options.PNG)
}

func writeScene(w io.Writer, scene *render.Scene, size int, png bool) error {
	if png {
		return scene.WritePNG(w, size)
	}
	return scene.WriteSVG(w, size)
}

// RenderFinding draws a close-up of a finding as SVG, with its evidence, a scale and a map of the board.
// It fails for a finding without a place.
func (db *DB) RenderFinding(ctx context.Context, w io.Writer, finding Finding) error {
	view, err := db.viewFor(ctx, RenderOptions{Design: finding.Design, Board: finding.Board})
	if err != nil {
		return err
	}
	finding.Design, finding.Board = view.Design, view.Board
	evidence, err := db.examine(ctx, finding)
	if err != nil {
		return err
	}
	view.Focus = &render.Focus{On: finding.Layer, Evidence: evidence, Label: finding.Explain().Label}
	scene, _, err := render.Compose(ctx, db.reader, view)
	if err != nil {
		return err
	}
	return scene.WriteCloseUp(w, view.Focus)
}

func (db *DB) viewFor(ctx context.Context, options RenderOptions) (view render.View, err error) {
	view = render.View{Bottom: options.Bottom, Layers: options.Layers}
	designs, err := db.Designs(ctx)
	if err == nil {
		view.Design, err = choose("design", options.Design, designs, "--design")
	}
	if err != nil {
		return view, err
	}
	boards, err := db.Boards(ctx)
	if err != nil {
		return view, err
	}
	var names, panels []string
	for _, b := range boards {
		if b.Design == view.Design {
			names = append(names, b.Name)
			if b.Panel {
				panels = append(panels, b.Name)
			}
		}
	}
	if len(panels) == 1 {
		options.Board = cmp.Or(options.Board, panels[0])
	}
	view.Board, err = choose("board", options.Board, names, "--board")
	return view, err
}

func shapesIn(row []Value) (shapes []geom.Shape) {
	for _, v := range row {
		if shape, isGeometry := sqlfunc.Decode(v.v); isGeometry {
			shapes = append(shapes, shape)
		}
	}
	return shapes
}

// highlights runs the user's query. A row that names a board is marked on each copy of it.
func (db *DB) highlights(
	ctx context.Context,
	options RenderOptions,
	view render.View,
	places map[string][]geom.Transform,
) (shapes []geom.Shape, err error) {
	script, err := ParseScript("", options.Highlight)
	if err != nil {
		return nil, err
	}
	rows, err := db.Run(ctx, script, options.Params...)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	index := func(name string) int {
		return slices.IndexFunc(rows.Columns(), func(column string) bool { return strings.EqualFold(column, name) })
	}
	column := func(name string) Value {
		if i := index(name); i >= 0 {
			return rows.Values()[i]
		}
		return Value{}
	}
	drawable := false
	for rows.Next() {
		found := shapesIn(rows.Values())
		x, y := column("x"), column("y")
		if found == nil && x.Kind() != KindNull && y.Kind() != KindNull {
			found = append(found, geom.Disc(geom.Point{X: x.Float(), Y: y.Float()}, 0))
		}
		drawable = drawable || found != nil
		if cmp.Or(column("design").String(), view.Design) != view.Design {
			continue
		}
		// A row of a panel view is in the panel's coordinates already.
		for _, place := range places[cmp.Or(column("panel").String(), column("board").String(), view.Board)] {
			for _, shape := range found {
				shapes = append(shapes, place.Shape(shape))
			}
		}
	}
	if !drawable && index("geom") < 0 && index("x") < 0 && rows.Err() == nil {
		return nil, errors.New("the highlight returns nothing to mark; select a geom column, or x and y")
	}
	return shapes, rows.Err()
}
