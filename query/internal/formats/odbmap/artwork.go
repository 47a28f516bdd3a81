package odbmap

import (
	"github.com/boardql/boardql/bindings/odb"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// layerWriter adds the pads, tracks, shapes and texts of one layer.
type layerWriter struct {
	*boardMapper
	layer   *layer
	file    *odb.Features
	brushes palette
	owners  []*owner
	// keepsPads reports copper that other things find their pads on.
	keepsPads bool
	// These spare an allocation for each feature.
	pad   model.PadRow
	shape model.ShapeRow
}

func (b *boardMapper) addLayer(l *layer, file *odb.Features) error {
	b.take(file.Source)
	b.checkContent(l, file)
	brushes, err := b.paletteOf(file, nil)
	if err != nil {
		return err
	}
	w := &layerWriter{boardMapper: b, layer: l, file: file, brushes: brushes, owners: b.ownersOn(l, file)}
	b.noteSymbols(file, brushes)
	w.keepsPads = l.IsCopper() && (l.row.Side != model.Internal || b.layers.where(func(other *layer) bool {
		return other.row.FromLayer == l.Name
	}) != nil)
	if err := b.spend(file.Source, len(file.Features), w.padVertices()); err != nil {
		return err
	}
	b.about(file.Source)
	if l.isDrill() || l.isRout() {
		return w.keepCuts()
	}
	for i := range file.Features {
		if err := w.add(i); err != nil {
			return err
		}
	}
	w.addLabels()
	return nil
}

// checkContent warns of a layer that a board cannot do without, and that has nothing.
func (b *boardMapper) checkContent(l *layer, file *odb.Features) {
	isNeeded := l.IsCopper() || l.isDrill() || b.owned[l] != nil
	switch {
	case b.board.Row.Kind != model.PlainBoard || len(file.Features) > 0:
	case file.File == "" && isNeeded:
		b.noteOfMatrix(missingLayer, l.Line, b.step.Name, l.Name)
	case l.IsCopper() && l.isNegative():
		b.about(file.Source).Note(emptyPlane, 0)
	}
}

func (w *layerWriter) padVertices() (count int) {
	for i := range w.file.Features {
		if b := w.brushes[w.file.Features[i].Symbol]; b != nil {
			count += b.vertices
		}
	}
	return count
}

func (w *layerWriter) add(index int) error {
	w.work.Step()
	f, o := &w.file.Features[index], w.owners[index]
	b := w.brushes[f.Symbol]
	net := w.netOf(f, o)
	isConductor := w.layer.IsCopper() && !w.layer.isNegative() && !f.IsNegative
	if isConductor && net == "" && o.pin == nil {
		w.offerAsTie(f, b)
	}
	switch {
	case f.Kind == odb.Pad:
		w.addPad(f, o, b, placeOf(f.Start, f.Orientation))
	case f.Lettering == nil && o.pin != nil && !f.IsNegative && !w.layer.isNegative():
		w.addDrawnPad(f, o)
	case isStroke(f) && net == "" && w.tracesOutline(f, b):
		return w.addShape(index, model.FrameShape)
	case isStroke(f) && isConductor && isTrack(f, b, net):
		like := model.TrackRow{Layer: w.layer.Name, Net: net, Width: model.Some(b.size.X)}
		w.board.AddTracks(like, w.edgeOf(f), b.pen)
	default:
		return w.addShape(index, shapeKinds[f.Kind])
	}
	return nil
}

var shapeKinds = map[odb.Kind]string{
	odb.Pad: contourShape, odb.Line: "line", odb.Arc: "arc", odb.Surface: contourShape, odb.Text: "text",
	odb.Barcode: "text",
}

// isTrack tells a conductor from lettering, and from the strokes that fill a pour.
func isTrack(f *odb.Feature, b *brush, net string) bool {
	isFill := f.Attributes.Is(".pattern_fill") || f.Attributes.Is(".hatch") || f.Attributes.Is(".hatch_border")
	isSquareDot := b.pen == geom.SquareCap && f.Start == f.End
	return b.isPen && b.size.X > 0 && (net != "" || !isLettering(f)) && !isFill && !isSquareDot
}

func isLettering(f *odb.Feature) bool {
	return f.Attributes.Is(".nomenclature") || f.Attributes.Get(textAttribute) != ""
}

// netOf returns "" for a feature that is not copper.
func (w *layerWriter) netOf(f *odb.Feature, o *owner) string {
	if !w.layer.IsCopper() || f.IsNegative && !w.layer.isNegative() {
		return ""
	}
	if o != nobody {
		return o.net
	}
	if named := f.Attributes.Get(".net_name"); named != odb.NoNet {
		return named
	}
	return ""
}

// tracesOutline reports a thin line that only shows the board's edge, as CAD tools put it on every film.
func (w *layerWriter) tracesOutline(f *odb.Feature, b *brush) bool {
	const maxGuideWidth = 0.3
	if !w.layer.IsCopper() && !w.layer.isCoating() || w.layer.isNegative() || f.IsNegative || b.size.X > maxGuideWidth {
		return false
	}
	rim := w.step.outline.rim
	if start := geom.Point(f.Start); !rim.MayReach(geom.Box{Min: start, Max: start}.Grown(model.JoinGap)) {
		return false
	}
	line := geom.LineOf(w.edgeOf(f))
	for _, share := range [...]float64{0, 0.5, 1} {
		if !w.work.Within(rim, geom.Prepare(geom.Disc(line.At(share*line.Length()), 0)), model.JoinGap) {
			return false
		}
	}
	return true
}

func (w *layerWriter) addShape(index int, kind string) (err error) {
	f, o := &w.file.Features[index], w.owners[index]
	row := &w.shape
	*row = model.ShapeRow{
		Layer:    w.layer.Name,
		Net:      w.netOf(f, o),
		Refdes:   o.id().Refdes,
		Kind:     kind,
		Polarity: model.PolarityOf(f.IsNegative),
	}
	switch {
	case f.Lettering != nil:
		row.Geom, err = w.addText(f)
	case w.design.Wants(row) || w.design.Wants(&model.DiagnosticRow{}):
		row.Geom = w.figureOf(f, w.brushes[f.Symbol])
	}
	if err != nil || row.Geom == nil && w.design.Wants(row) && !w.hasUnknownSymbol(f) {
		return err
	}
	w.board.AddShape(row, f.Kind == odb.Surface || f.Kind == odb.Pad)
	return nil
}

func (w *layerWriter) hasUnknownSymbol(f *odb.Feature) bool {
	return hasSymbol(f) && w.brushes[f.Symbol].isUnknown()
}

func (w *layerWriter) addText(f *odb.Feature) (geom.Shape, error) {
	text, shape, err := w.lettering(f, textPlace{w.step, w.layer})
	if err != nil {
		return nil, err
	}
	row := model.TextRow{
		Layer:      w.layer.Name,
		Text:       text,
		Height:     model.Some(f.Lettering.Height),
		Rotation:   model.Some(geom.Degrees(-f.Angle)),
		Mirror:     model.Some(f.Mirror),
		HasArtwork: model.SomeIf(true, f.Kind == odb.Text),
	}
	row.SetAt(geom.Point(f.Start))
	w.board.Add(&row)
	return shape, w.spend(w.file.Source, 0, shape.Vertices())
}
