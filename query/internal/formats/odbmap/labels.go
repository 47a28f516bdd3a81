package odbmap

import (
	"slices"
	"unicode/utf8"

	"github.com/boardql/boardql/bindings/odb"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file finds the texts that CAD tools write as strokes, each of which has the whole text as an attribute.

const (
	textAttribute     = ".string"
	angleAttribute    = ".string_angle"
	mirroredAttribute = ".string_mirrored"
)

func (w *layerWriter) addLabels() {
	if !w.design.Wants(&model.TextRow{}) {
		return
	}
	features := w.file.Features
	// Altium does not say that its texts on the bottom are mirrored.
	mirrorsAll := w.layer.row.Side == model.Bottom &&
		!slices.ContainsFunc(features, func(f odb.Feature) bool { return f.Attributes.Is(mirroredAttribute) })
	for len(features) > 0 {
		count := strokesOfLabel(features)
		if count > 0 {
			w.addLabel(features[:count], mirrorsAll)
		}
		features = features[max(1, count):]
	}
}

// strokesOfLabel counts the strokes of the text that some features start with. The same text far away is another.
func strokesOfLabel(features []odb.Feature) (count int) {
	const minGap, heightsOfGap = 2.0, 3
	first := features[0].Attributes
	if first.Get(textAttribute) == "" {
		return 0
	}
	box := geom.NoBox()
	for i := range features {
		f := &features[i]
		own := boxOfEnds(f, geom.Move(geom.Point{}))
		reach := max(minGap, heightsOfGap*min(box.Size().X, box.Size().Y))
		if !isStroke(f) || !slices.Equal(f.Attributes, first) || i > 0 && !box.Grown(reach).Meets(own) {
			return i
		}
		box = box.Join(own)
	}
	return len(features)
}

func boxOfEnds(f *odb.Feature, place geom.Transform) geom.Box {
	start, end := place.Point(geom.Point(f.Start)), place.Point(geom.Point(f.End))
	return geom.Box{Min: start, Max: start}.Join(geom.Box{Min: end, Max: end})
}

func (w *layerWriter) addLabel(strokes []odb.Feature, mirrorsAll bool) {
	attributes := strokes[0].Attributes
	row := model.TextRow{Layer: w.layer.Name, Text: attributes.Get(textAttribute), HasArtwork: model.Some(true)}
	isMirrored := mirrorsAll || attributes.Is(mirroredAttribute)
	row.Rotation = angleOfLabel(strokes, isMirrored)
	frame := geom.Place(geom.Point{}, row.Rotation.Value, isMirrored)
	toFrame := frame.Inverse()
	box := geom.NoBox()
	for i := range strokes {
		box = box.Join(boxOfEnds(&strokes[i], toFrame))
	}
	box = box.Grown(w.brushes[strokes[0].Symbol].size.X / 2)
	row.SetAt(frame.Point(box.Min))
	row.Height = model.SomeIf(box.Size().Y, row.Rotation.Present)
	row.Mirror = model.Some(isMirrored)
	w.board.Add(&row)
}

// angleOfLabel lets the strokes decide which way the stated angle turns, since writers disagree.
func angleOfLabel(strokes []odb.Feature, isMirrored bool) model.Number {
	attributes := strokes[0].Attributes
	angle := geom.Degrees(attributes.Number(angleAttribute))
	other := geom.Degrees(-angle)
	if attributes.Get(angleAttribute) == "" || angle != other && utf8.RuneCountInString(attributes.Get(textAttribute)) < 2 {
		return model.Number{}
	}
	progress := geom.Point(strokes[len(strokes)-1].End).Sub(geom.Point(strokes[0].Start))
	along := func(angle float64) float64 {
		return geom.Place(geom.Point{}, angle, isMirrored).Inverse().Point(progress).X
	}
	if along(other) > along(angle) {
		return model.Some(other)
	}
	return model.Some(angle)
}
