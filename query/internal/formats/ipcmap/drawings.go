package ipcmap

import (
	"slices"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// drawingMapper maps the Features of one step: its tracks, shapes and texts.
type drawingMapper struct {
	board  *model.BoardBuilder
	shaper shaper
	ledger *ledger
	// scratch spares an allocation for each Set.
	scratch []figure
}

// figuresOf places the Features of a Set. The figures last until the next call. Their voids, which may be nil,
// are still to be cut from the Set's pads.
func (m *drawingMapper) figuresOf(set *ipc.Set, s setting) ([]figure, *voids) {
	placed := m.scratch[:0]
	for _, features := range set.Features {
		placed = m.place(placed, features, s)
	}
	if len(placed) == 0 || m.ledger.err != nil {
		return nil, nil
	}
	m.scratch = placed
	// A Set's pen overrides that of a predefined stroke, and serves those that have none (clause 8.2.3.10.1).
	if n := len(set.LineDescGroup); n > 0 {
		override := m.shaper.pen(set.LineDescGroup[n-1])
		for i := range placed {
			if f := &placed[i]; !f.pen.width.Present || f.predefined && override.width.Present {
				f.pen = override
			}
		}
	}
	if s.lettering {
		placed = fillGlyphOutlines(placed)
	}
	return takeVoids(placed, set, m.ledger)
}

func (m *drawingMapper) drawAll(set *ipc.Set, s setting, figures []figure) {
	for i := range figures {
		f := &figures[i]
		if f.text != nil {
			m.write(set, s, f.text)
		} else if m.affords(set, f) {
			m.draw(s, f)
		}
	}
	if s.lettering && len(set.Features) > 0 {
		m.strokedText(s, set, figures)
	}
}

// affords counts the marks of a broken line.
func (m *drawingMapper) affords(set *ipc.Set, f *figure) bool {
	marks := f.pen.markCount(f.path)
	if marks > maxMarks {
		m.ledger.note(solidDashes, set)
		return true
	}
	m.ledger.figures += marks
	return m.ledger.withinLimits(set)
}

// write adds a text, and its letters if the file has their glyphs.
func (m *drawingMapper) write(set *ipc.Set, s setting, t *text) {
	if t.lettering == nil {
		m.writeWithoutGlyphs(set, s, t)
		return
	}
	row := t.row
	row.Layer = s.layer.Layer
	row.HasArtwork = model.Some(true)
	m.board.Add(&row)
	letters := t.spell(set, m.ledger)
	for i := range letters {
		if m.affords(set, &letters[i]) {
			m.draw(s, &letters[i])
		}
	}
}

// writeWithoutGlyphs adds a text whose box stands for its letters, on copper, a legend or a solder mask.
func (m *drawingMapper) writeWithoutGlyphs(set *ipc.Set, s setting, t *text) {
	row := t.row
	row.Layer = s.layer.Layer
	m.board.Add(&row)
	isCoating := isKind(s.layer, model.LegendLayer) || isMask(s.layer)
	switch isCopper := s.layer.IsCopper.Value; {
	case isCopper && (t.box == nil || s.negative || s.layer.Polarity == model.Negative):
		m.ledger.note(textLeftOut, set)
		return
	case isCopper:
		m.ledger.note(textAsBox, set)
	case !isCoating || t.box == nil:
		return
	}
	box := model.ShapeRow{Layer: row.Layer, Net: s.net, Kind: "text_box", Geom: t.box}
	box.Polarity = model.PolarityOf(s.negative)
	m.board.AddShape(&box, false)
}

// atOrigin stands for the locations of a Features that has none.
var atOrigin = []*ipc.Location{nil}

// place appends every shape of a Features, at each of its locations.
func (m *drawingMapper) place(placed []figure, features *ipc.Features, s setting) []figure {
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
		t := s.onBoard(r.transform(features.Xform, r.location(location)))
		for _, f := range local {
			placed = append(placed, f.moved(t))
		}
	}
	return placed
}

func (m *drawingMapper) draw(s setting, f *figure) {
	erases := s.negative != f.pen.erase
	leavesCopper := s.layer.IsCopper.Value && !erases && s.layer.Polarity != model.Negative
	onlyLettering := s.lettering && s.net == ""
	if f.trace && leavesCopper && !onlyLettering {
		m.addTracks(s, f)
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
		row.Kind = textKind
	}
	m.board.AddShape(&row, f.path == nil)
}

func (m *drawingMapper) addTracks(s setting, f *figure) {
	like := model.TrackRow{Layer: s.layer.Layer, Net: s.net, Width: f.pen.width}
	if !f.pen.breaks(f.path) {
		m.board.AddTracks(like, f.path, f.pen.cap)
		return
	}
	for _, mark := range f.pen.marks(f.path) {
		m.board.AddTracks(like, mark, f.pen.cap)
	}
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
		text := model.TextRow{Layer: s.layer.Layer, Text: attribute.Value.Value, HasArtwork: model.Some(true)}
		if box != geom.NoBox() {
			text.SetAt(box.Min)
		}
		m.board.Add(&text)
	}
}
