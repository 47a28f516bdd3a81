package odbmap

import (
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

// label is the strokes of one text.
type label struct {
	strokes []*odb.Feature
	box     geom.Box
}

func (w *layerWriter) addLabels() {
	if !w.design.Wants(&model.TextRow{}) {
		return
	}
	var labels []*label
	// alike has the labels that have the same text and angle.
	alike := map[[2]string][]*label{}
	for i := range w.file.Features {
		f := &w.file.Features[i]
		key := [2]string{f.Attributes.Get(textAttribute), f.Attributes.Get(angleAttribute)}
		if key[0] == "" || !isStroke(f) {
			continue
		}
		own := boxOfEnds(f, geom.Move(geom.Point{}))
		l := labelNear(alike[key], own)
		if l == nil {
			l = &label{box: own}
			labels = append(labels, l)
			alike[key] = append(alike[key], l)
		}
		l.strokes = append(l.strokes, f)
		l.box = l.box.Join(own)
	}
	for _, l := range labels {
		w.addLabel(l.strokes)
	}
}

// labelNear returns the label that a stroke goes on with, or nil. Some writers mix the strokes of several texts.
func labelNear(labels []*label, stroke geom.Box) *label {
	const minGap, heightsOfGap, recent = 2.0, 3, 8
	for _, l := range labels[max(0, len(labels)-recent):] {
		size := l.box.Size()
		if l.box.Grown(max(minGap, heightsOfGap*min(size.X, size.Y))).Meets(stroke) {
			return l
		}
	}
	return nil
}

func boxOfEnds(f *odb.Feature, place geom.Transform) geom.Box {
	start, end := place.Point(geom.Point(f.Start)), place.Point(geom.Point(f.End))
	return geom.Box{Min: start, Max: start}.Join(geom.Box{Min: end, Max: end})
}

// addLabel measures a text along its own axes. Its flag for mirroring may be meant within its component, so the side
// counts for more.
func (w *layerWriter) addLabel(strokes []*odb.Feature) {
	attributes := strokes[0].Attributes
	side := w.layer.row.Side
	isMirrored := side == model.Bottom || side != model.Top && attributes.Is(mirroredAttribute)
	row := model.TextRow{Layer: w.layer.Name, Text: attributes.Get(textAttribute), HasArtwork: model.Some(true)}
	if attributes.Get(angleAttribute) != "" {
		row.Rotation = w.angleOfLabel(attributes.Number(angleAttribute), isMirrored)
	}
	frame := geom.Place(geom.Point{}, row.Rotation.Value, isMirrored)
	toFrame := frame.Inverse()
	box := geom.NoBox()
	for _, f := range strokes {
		box = box.Join(boxOfEnds(f, toFrame))
	}
	box = box.Grown(w.brushes[strokes[0].Symbol].size.X / 2)
	row.SetAt(frame.Point(box.Min))
	row.Height = model.SomeIf(box.Size().Y, row.Rotation.Present)
	row.Mirror = model.Some(isMirrored)
	w.board.Add(&row)
}
