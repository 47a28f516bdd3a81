package load

import (
	"context"
	"encoding/json"
	"slices"

	"github.com/boardql/boardql/query/internal/artwork"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/store"
	"github.com/boardql/boardql/query/internal/store/sqlite"
	"github.com/boardql/boardql/query/internal/surface"
)

// exposure works out pads.exposed for every format. A pad is written before its mask has been read, so it gets the
// likely value, and the few that are wrong are corrected at the end. It keeps only the masks and the outer pads,
// and the rows of layers that it has not been told of yet.
type exposure struct {
	layers map[string]model.LayerRow
	// masked has the sides that have a mask layer.
	masked map[model.Side]bool
	boards map[string]*faces
	// pads counts the rows of that table.
	pads int64
	// corrections has the numbers of the pads, from 1, that need each value.
	corrections map[model.Flag][]int64
}

// faces is what is kept of one board.
type faces struct {
	pads   []keptMark
	shapes []keptMark
}

// keptMark is a pad or a shape, small enough to keep.
type keptMark struct {
	layer string
	// blob is its geometry.
	blob []byte
	box  geom.Box
	// isSolid reports that it covers the middle of its box.
	isSolid       bool
	number, order int64
	erases        bool
	written       model.Flag
}

var solidShapes = []string{"circle", "rectangle", "oval", "rounded_rectangle"}

func newExposure() *exposure {
	return &exposure{
		layers:      map[string]model.LayerRow{},
		masked:      map[model.Side]bool{},
		boards:      map[string]*faces{},
		corrections: map[model.Flag][]int64{},
	}
}

func isOuter(layer model.LayerRow, kind model.LayerKind) bool {
	return layer.Kind == kind && (layer.Side == model.Top || layer.Side == model.Bottom)
}

// see takes each row before it is written.
func (e *exposure) see(row model.Row) {
	switch row := row.(type) {
	case *model.LayerRow:
		e.layers[row.Layer] = *row
		e.masked[row.Side] = e.masked[row.Side] || isOuter(*row, model.MaskLayer)
	case *model.PadRow:
		e.seePad(row)
	case *model.ShapeRow:
		layer, known := e.layers[row.Layer]
		if (!known || isOuter(layer, model.MaskLayer)) && artwork.Kind(row.Kind) != artwork.TextBox {
			kept := keptMark{layer: row.Layer, order: row.DrawOrder.Value, erases: row.Polarity == model.Negative}
			f := e.facesOf(row.Board)
			f.shapes = keep(f.shapes, kept, row.Geom)
		}
	}
}

func (e *exposure) seePad(pad *model.PadRow) {
	e.pads++
	layer, known := e.layers[pad.Layer]
	isCopper := isOuter(layer, model.CopperLayer)
	pad.Exposed = model.SomeIf(true, isCopper && e.masked[layer.Side] && !pad.Negative.Value)
	if known && !isCopper && !isOuter(layer, model.MaskLayer) {
		return
	}
	shape := pad.Geom
	if len(shape) == 0 {
		// Whatever its shape, it covers its own place.
		const dot = 0.05
		shape = geom.Disc(pad.At(), dot)
	}
	kept := keptMark{
		layer: pad.Layer, number: e.pads, order: pad.DrawOrder.Value, erases: pad.Negative.Value, written: pad.Exposed,
		isSolid: slices.Contains(solidShapes, pad.Shape),
	}
	f := e.facesOf(pad.Board)
	f.pads = keep(f.pads, kept, shape)
}

func (e *exposure) facesOf(board string) *faces {
	if e.boards[board] == nil {
		e.boards[board] = &faces{}
	}
	return e.boards[board]
}

func keep(marks []keptMark, m keptMark, shape geom.Shape) []keptMark {
	// A shape that cannot be stored fails the load when its row is written.
	const usualBlob = 32
	m.blob, _ = shape.AppendBlob(make([]byte, 0, usualBlob))
	m.box = shape.Bounds()
	if len(marks) == cap(marks) {
		marks = slices.Grow(marks, len(marks))
	}
	return append(marks, m)
}

func (m *keptMark) shape() geom.Shape {
	shape, _ := geom.FromBlob(m.blob)
	return shape
}

// finish finds the corrections, once all rows have been seen.
func (e *exposure) finish(ctx context.Context) error {
	for name, f := range e.boards {
		for _, side := range []model.Side{model.Top, model.Bottom} {
			if err := e.finishSide(ctx, f, side); err != nil {
				return err
			}
		}
		delete(e.boards, name)
	}
	return nil
}

func (e *exposure) finishSide(ctx context.Context, f *faces, side model.Side) error {
	if !e.masked[side] {
		return nil
	}
	openings := slices.Concat(e.marksOn(f.pads, model.MaskLayer, side), e.marksOn(f.shapes, model.MaskLayer, side))
	doubtful := e.settlePlain(e.marksOn(f.pads, model.CopperLayer, side), openings)
	source := e.maskAround(doubtful, openings)
	images, err := artwork.Draw(ctx, source)
	if err != nil {
		return err
	}
	return geom.Run(ctx, func(work *geom.Work) error {
		mask := surface.NewMask(work, source.Layers, images)
		for _, pad := range doubtful {
			e.settle(pad, mask.Exposes(work, pad.shape()))
		}
		return nil
	})
}

func (e *exposure) marksOn(marks []keptMark, kind model.LayerKind, side model.Side) (found []*keptMark) {
	isWanted := map[string]bool{}
	for name, layer := range e.layers {
		isWanted[name] = layer.Kind == kind && layer.Side == side
	}
	for i := range marks {
		if isWanted[marks[i].layer] {
			found = append(found, &marks[i])
		}
	}
	return found
}

func (e *exposure) settle(pad *keptMark, exposed model.Flag) {
	if exposed != pad.written {
		e.corrections[exposed] = append(e.corrections[exposed], pad.number)
	}
}

// settlePlain settles most pads without their geometry, since an opening that nothing erases has the same middle.
// It returns the others.
func (e *exposure) settlePlain(pads, openings []*keptMark) (doubtful []*keptMark) {
	middles := make(map[geom.Point]bool, len(openings))
	for _, opening := range openings {
		if opening.erases {
			clear(middles)
			break
		}
		if opening.isSolid {
			middles[opening.box.Center().Rounded()] = true
		}
	}
	for _, pad := range pads {
		switch {
		case pad.erases:
		case pad.isSolid && middles[pad.box.Center().Rounded()]:
			e.settle(pad, model.Some(true))
		default:
			doubtful = append(doubtful, pad)
		}
	}
	return doubtful
}

// maskAround returns, as shapes, the marks of a mask that reach some pads, and one to show that each layer has artwork.
func (e *exposure) maskAround(pads, openings []*keptMark) *artwork.Source {
	boxes := make([]geom.Box, len(pads))
	for i, pad := range pads {
		boxes[i] = pad.box
	}
	index := geom.NewIndex(boxes)
	source := &artwork.Source{}
	for _, m := range openings {
		isNeeded := !slices.ContainsFunc(source.Layers, func(l model.LayerRow) bool { return l.Layer == m.layer })
		if isNeeded {
			source.Layers = append(source.Layers, e.layers[m.layer])
		}
		index.Search(m.box, func(int) { isNeeded = true })
		if isNeeded {
			source.Shapes = append(source.Shapes, model.ShapeRow{
				Layer: m.layer, Geom: m.shape(), DrawOrder: model.Some(m.order), Polarity: model.PolarityOf(m.erases),
			})
		}
	}
	return source
}

// correct updates the design's pads, which are the last rows of their table.
func (e *exposure) correct(s *store.Store) error {
	const sql = `UPDATE main.pads SET exposed = ?1
		WHERE rowid IN (SELECT value + (SELECT max(rowid) FROM main.pads) - ?2 FROM json_each(?3))`
	for exposed, numbers := range e.corrections {
		value := sqlite.Value{}
		if exposed.Present {
			value = sqlite.Bool(exposed.Value)
		}
		list, err := json.Marshal(numbers)
		if err != nil {
			return err
		}
		if err := s.Conn.Exec(sql, value, sqlite.Int(e.pads), sqlite.String(string(list))); err != nil {
			return err
		}
	}
	return nil
}
