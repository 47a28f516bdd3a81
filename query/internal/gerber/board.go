package gerber

import (
	"cmp"
	"fmt"
	"slices"
	"sync"

	"github.com/boardql/boardql/query/internal/copper"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/store/session"
)

// object is one thing that a layer draws.
type object struct {
	shape geom.Shape
	model.PinID
	net string
	// function is that of its aperture, as X2 words it.
	function string
	// flash is where a pad is.
	flash  model.Maybe[geom.Point]
	order  int64
	erases bool
}

// board is what is drawn and drilled on one board.
type board struct {
	row    model.BoardRow
	copper *copper.Board
	// objects has those of each layer, and faults what is wrong there.
	objects map[string][]object
	faults  map[string][]string
	// standIns has the texts of each layer that are drawn in the stand-in font.
	standIns map[string][]string
	holes    []model.HoleRow
	// leadHoles finds the holes that are no vias.
	leadHoles *geom.Index
}

// reader reads each board of a design once.
type reader struct {
	queries *session.Queries
	design  *design
	options Options
	rows    map[string]model.BoardRow
	boards  map[string]*board
	copper  map[string]*copper.Board
}

func (r *reader) board(name string) *board {
	if known := r.boards[name]; known != nil {
		return known
	}
	b := &board{row: r.rows[name], objects: map[string][]object{}, faults: map[string][]string{}}
	b.standIns = map[string][]string{}
	r.boards[name] = b
	b.holes = session.Rows[model.HoleRow](r.queries, "holes", r.design.name, name)
	if r.design.isNetlist {
		for _, pin := range session.Rows[model.TestPointRow](r.queries, "test_points", r.design.name, name) {
			doubt := fmt.Sprintf("pin %s.%s goes through the board, and the netlist gives no drill", pin.Refdes,
				pin.Pin)
			b.holes = append(b.holes, model.HoleRow{X: pin.X, Y: pin.Y, Operation: model.Drill, Doubt: doubt})
		}
		return b
	}
	if r.copper == nil {
		r.copper = r.queries.Copper(r.design.name)
	}
	b.copper = r.copper[name]
	var boxes []geom.Box
	for _, hole := range b.holes {
		if !hole.Via.Value {
			boxes = append(boxes, hole.Geom.Bounds())
		}
	}
	b.leadHoles = geom.NewIndex(boxes)
	r.readArtwork(b)
	return b
}

func (r *reader) readArtwork(b *board) {
	design, name := r.design.name, b.row.Board
	for _, row := range session.Rows[model.PadRow](r.queries, "pads", design, name) {
		if row.Geom == nil {
			b.fault(row.Layer, "a pad"+where(row.X, row.Y)+" has no shape")
		}
		b.add(row.Layer, object{
			shape: row.Geom, PinID: model.PinID{Refdes: row.Refdes, Pin: row.Pin}, net: row.Net,
			function: b.functionOfPad(&row, r.design), flash: model.Some(row.At()), order: row.DrawOrder.Value,
			erases: row.Negative.Value,
		})
	}
	for _, row := range session.Rows[model.TrackRow](r.queries, "tracks", design, name) {
		if !row.Width.Present {
			b.fault(row.Layer, "a track"+where(row.X1, row.Y1)+" has no width")
		}
		b.add(row.Layer, object{shape: row.Geom, net: row.Net, function: "Conductor", order: row.DrawOrder.Value})
	}
	boxes := r.readShapes(b)
	r.readTexts(b, session.Rows[model.TextRow](r.queries, "texts", design, name), newTextBoxes(boxes))
	for _, objects := range b.objects {
		slices.SortStableFunc(objects, func(p, q object) int { return cmp.Compare(p.order, q.order) })
	}
}

// readShapes returns the boxes of texts, which are not drawn.
func (r *reader) readShapes(b *board) (textBoxes []model.ShapeRow) {
	hasCourses := map[string]bool{}
	for _, l := range r.design.layers {
		hasCourses[l.Layer] = isCourseLayer(l)
	}
	for _, row := range session.Rows[model.ShapeRow](r.queries, "shapes", r.design.name, b.row.Board) {
		o := object{shape: row.Geom, net: row.Net, function: "Conductor", order: row.DrawOrder.Value}
		o.Refdes = row.Refdes
		o.erases = row.Polarity == model.Negative
		switch {
		case row.Kind == "text_box":
			textBoxes = append(textBoxes, row)
			continue
		case row.Kind == "text" && hasCourses[row.Layer]:
			// The strokes of a label are not to be cut.
			continue
		case row.Kind == "text":
			o.function = functionOfText(row.Net)
		case hasCourses[row.Layer]:
			o.shape = withPen(o.shape)
		}
		b.add(row.Layer, o)
	}
	return textBoxes
}

func (b *board) fault(layer, text string) { b.faults[layer] = append(b.faults[layer], text) }

func (b *board) add(layer string, o object) {
	if len(o.shape) > 0 {
		b.objects[layer] = append(b.objects[layer], o)
	}
}

func (b *board) functionOfPad(row *model.PadRow, d *design) string {
	switch {
	case row.Mark == model.LocalFiducial:
		return "FiducialPad,Local"
	case row.Mark == model.BadBoardMark:
		return "OtherPad,BadBoardMark"
	case row.Mark == model.GoodPanelMark:
		return "OtherPad,GoodPanelMark"
	case row.Usage == "fiducial":
		return "FiducialPad,Global"
	case row.Mark == model.TestPad && d.layerNamed(row.Layer).Side != model.Internal:
		return "TestPad"
	case row.Usage == "via":
		return "ViaPad"
	}
	drilled := false
	b.leadHoles.Search(geom.Box{Min: row.At(), Max: row.At()}, func(int) { drilled = true })
	switch {
	case row.Pin != "" && drilled:
		return "ComponentPad"
	case row.Pin != "":
		return "SMDPad,CuDef"
	case drilled && row.Net == "":
		return "WasherPad"
	}
	return "OtherPad,Unnamed"
}

func (b *board) has(layer string) bool { return len(b.objects[layer])+len(b.faults[layer]) > 0 }

// plane returns the copper that a negative layer leaves.
func plane(l *copper.Layer) (objects []object) {
	for _, p := range l.Pieces {
		objects = append(objects, object{shape: p.Shape, PinID: p.PinID, net: p.Net, function: "Conductor"})
	}
	return objects
}

// withoutErasers takes what is erased out of the objects that it is erased from, so that nothing is left that
// could erase a neighbour on a panel.
func withoutErasers(work *geom.Work, objects []object) (kept []object) {
	boxes := slices.Repeat([]geom.Box{geom.NoBox()}, len(objects))
	for i, o := range objects {
		if o.erases {
			boxes[i] = o.shape.Bounds()
		}
	}
	index := geom.NewIndex(boxes)
	for i, o := range objects {
		if o.erases {
			continue
		}
		var cuts geom.Shape
		prepared := sync.OnceValue(func() *geom.Prepared { return work.Prepare(o.shape) })
		index.Search(o.shape.Bounds(), func(later int) {
			if later > i && work.Within(prepared(), work.Prepare(objects[later].shape), 0) {
				cuts = append(cuts, objects[later].shape...)
			}
		})
		if cuts != nil {
			o.shape = work.Without(o.shape, cuts)
		}
		if len(o.shape) > 0 {
			kept = append(kept, o)
		}
	}
	return kept
}
