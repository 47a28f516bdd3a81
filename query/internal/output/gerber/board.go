package gerber

import (
	"cmp"
	"context"
	"fmt"

	"github.com/boardql/boardql/query/internal/artwork"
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
	// function is that of its aperture, as X2 names it.
	function string
	// flash is where a pad is.
	flash  model.Maybe[geom.Point]
	erases bool
}

// boardArtwork is what is drawn and drilled on one board.
type boardArtwork struct {
	row    model.BoardRow
	copper *copper.Layout
	// images has that of each layer that is made, with its stand-in texts, and faults what is wrong there.
	images map[string]*artwork.Image
	faults map[string][]string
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
	boards  map[string]*boardArtwork
	copper  map[string]*copper.Layout
	images  map[string]map[string]*artwork.Image
}

func (r *reader) board(ctx context.Context, name string) *boardArtwork {
	if known := r.boards[name]; known != nil {
		return known
	}
	b := &boardArtwork{row: r.rows[name], images: map[string]*artwork.Image{}, faults: map[string][]string{}}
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
		r.images = r.queries.Images(ctx, r.design.name, r.design.madeLayers()...)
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

func (r *reader) readArtwork(b *boardArtwork) {
	texts := map[string][]model.TextRow{}
	for _, row := range session.Rows[model.TextRow](r.queries, "texts", r.design.name, b.row.Board) {
		texts[row.Layer] = append(texts[row.Layer], row)
	}
	for name, image := range r.images[b.row.Board] {
		for _, m := range image.Shapeless {
			if m.Pad != nil {
				b.fault(name, "a pad"+formatLocation(m.Pad.X, m.Pad.Y)+" has no shape")
			} else if m.Track != nil && !m.Track.Width.Present {
				b.fault(name, "a track"+formatLocation(m.Track.X1, m.Track.Y1)+" has no width")
			}
		}
		// On a layer of scores or plated edges, a text is a label for the fab.
		if isCourseLayer(r.design.layerNamed(name)) {
			b.images[name] = coursesOf(image)
		} else {
			b.images[name] = image.With(r.readTexts(b, texts[name], image))
		}
	}
}

func (b *boardArtwork) fault(layer, text string) { b.faults[layer] = append(b.faults[layer], text) }

// image returns an empty one for a layer that the board does not have.
func (b *boardArtwork) image(layer string) *artwork.Image {
	return cmp.Or(b.images[layer], &artwork.Image{})
}

// objectsOf gives marks their attributes.
func (b *boardArtwork) objectsOf(marks []artwork.Mark, d *design) []object {
	objects := make([]object, len(marks))
	for i, m := range marks {
		o := object{shape: m.Shape, PinID: m.PinID, net: m.Net, function: "Conductor", erases: m.Erases}
		if m.Pad != nil {
			o.function = b.functionOfPad(m.Pad, d)
			o.flash = model.Some(m.Pad.At())
		} else if m.Kind == artwork.Text && m.Net == "" {
			o.function = "NonConductor"
		}
		objects[i] = o
	}
	return objects
}

func (b *boardArtwork) functionOfPad(row *model.PadRow, d *design) string {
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

func (b *boardArtwork) has(layer string) bool {
	return len(b.image(layer).Marks)+len(b.faults[layer]) > 0
}

// plane returns the copper that a negative layer leaves, with the nets that it is found to have.
func plane(l *copper.Layer) (objects []object) {
	for _, p := range l.Pieces {
		objects = append(objects, object{shape: p.Shape, PinID: p.PinID, net: p.Net, function: "Conductor"})
	}
	return objects
}
