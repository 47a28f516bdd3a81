package ipcmap

import (
	"slices"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// drawingMapper maps the Features of one step: its tracks, shapes and texts.
type drawingMapper struct {
	board  *model.Board
	shaper shaper
	ledger *ledger
	// scratch spares an allocation for each Set.
	scratch []figure
}

func (m *drawingMapper) mapSet(set *ipc.Set, s setting) {
	if len(set.Features) == 0 {
		return
	}
	placed := m.scratch[:0]
	for _, features := range set.Features {
		placed = m.place(placed, features)
	}
	if m.ledger.err != nil {
		return
	}
	m.scratch = placed
	placed = m.shaper.clearVoids(set, placed)
	for i := range placed {
		// A Set's pen serves the strokes that have none (clause 8.2.3.10.1).
		if n := len(set.LineDescGroup); n > 0 && !placed[i].pen.width.Present {
			placed[i].pen = m.shaper.pen(set.LineDescGroup[n-1])
		}
		m.draw(s, &placed[i])
	}
	if s.lettering {
		m.strokedText(s, set, placed)
	}
}

// atOrigin stands for the locations of a Features that has none.
var atOrigin = []*ipc.Location{nil}

// place appends every shape of a Features, at each of its locations.
func (m *drawingMapper) place(placed []figure, features *ipc.Features) []figure {
	from := len(placed)
	for _, feature := range features.Feature {
		placed = m.shaper.figures(placed, feature, 0)
	}
	locations := features.Location
	if len(locations) == 0 {
		locations = atOrigin
	}
	local := placed[from:]
	placed = placed[:from]
	repeated := len(locations) > 1
	if repeated && from+len(local)*len(locations) > maxCached {
		m.ledger.fail(features, "one Set repeats its shapes more than a million times", "check its locations")
	}
	if !m.ledger.spend(features, local, len(locations)) {
		return placed
	}
	if repeated {
		local = slices.Clone(local)
	}
	r := m.shaper.ruler
	for _, location := range locations {
		t := r.transform(features.Xform, r.location(location))
		for _, f := range local {
			placed = append(placed, f.moved(t))
		}
	}
	return placed
}

func (m *drawingMapper) draw(s setting, f *figure) {
	if f.text != nil {
		text := *f.text
		text.Layer = s.layer.Layer
		m.board.Add(&text)
		return
	}
	erases := s.negative != (f.pen.erase || f.void)
	leavesCopper := s.layer.IsCopper.Value && !erases && s.layer.Polarity != model.Negative
	onlyLettering := s.lettering && s.net == ""
	if f.trace && leavesCopper && !onlyLettering {
		m.board.AddTracks(model.TrackRow{Layer: s.layer.Layer, Net: s.net, Width: f.pen.width}, f.path, f.pen.cap)
		return
	}
	row := model.ShapeRow{
		Layer:    s.layer.Layer,
		Net:      s.net,
		Refdes:   s.refdes,
		Kind:     f.kind,
		Polarity: model.PolarityOf(erases),
		Geom:     f.shape(),
	}
	if s.lettering {
		row.Kind = "text"
	}
	m.board.AddShape(&row, f.path == nil)
}

// strokedText recovers the string of a text that is drawn as strokes.
func (m *drawingMapper) strokedText(s setting, set *ipc.Set, strokes []figure) {
	for _, attribute := range set.NonstandardAttribute {
		if attribute.Name.Value != strokedTextAttribute {
			continue
		}
		box := geom.NoBox()
		for i := range strokes {
			if strokes[i].text != nil {
				return
			}
			box = box.Join(strokes[i].shape().Bounds())
		}
		text := model.TextRow{Layer: s.layer.Layer, Text: attribute.Value.Value}
		if box != geom.NoBox() {
			text.SetAt(box.Min)
		}
		m.board.Add(&text)
	}
}
