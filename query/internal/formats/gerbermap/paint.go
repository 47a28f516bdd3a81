package gerbermap

import (
	"slices"

	"github.com/boardql/boardql/bindings/gerber"
	"github.com/boardql/boardql/internal/parallel"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file finds the strokes on copper that are no tracks.

// findPaint marks frames, and the strokes with which pours are painted or edged.
func (m *mapper) findPaint() error {
	m.findFrames()
	if !m.design.Wants(&model.TrackRow{}) && !m.design.Wants(&model.ShapeRow{}) {
		return nil
	}
	return parallel.Each(m.ctx, len(m.copper), func(i int) error {
		return geom.Run(m.ctx, func(work *geom.Work) error {
			if !m.copper[i].isNegative() {
				newCanvas(work, m.copper[i].image.features).markPaint()
			}
			return nil
		})
	})
}

func (f *feature) eachEdge(visit func(edgeKey)) {
	for i := 1; i < len(f.path) && f.kind == gerber.Stroke && !f.isClear; i++ {
		visit(keyOf(f.path[i-1], f.path[i]))
	}
}

// A wider stroke along the edge is copper for plating, and one in a paste layer is a pad.
const maxGuideWidth = 0.3

// isPlainLine reports a dark stroke of a round pen, of which nothing else is known.
func (f *feature) isPlainLine() bool {
	return f.isRoundStroke() && !f.isClear && f.use == asDrawn && f.net == ""
}

// findFrames marks the strokes that are also on the outline's layer, or that are on copper, in a mask and in a legend
// or a paste alike. Tools put the outline and a title block on every film.
func (m *mapper) findFrames() {
	const inMask, inInk, inCopper, inOutline = 1, 2, 4, 8
	seen := map[edgeKey]int{}
	mark := func(bit int, isNew bool, kinds ...model.LayerKind) {
		eachFeature(m.withKind(kinds...), func(f *feature) {
			f.eachEdge(func(key edgeKey) {
				if isNew || seen[key] != 0 {
					seen[key] |= bit
				}
			})
		})
	}
	mark(inOutline, true, model.OutlineLayer)
	mark(inMask, true, model.MaskLayer)
	if len(seen) == 0 && m.repeatedEdges == nil {
		return
	}
	mark(inInk, false, model.LegendLayer, model.PasteLayer)
	mark(inCopper, false, model.CopperLayer)
	layers := m.withKind(model.CopperLayer, model.MaskLayer, model.LegendLayer, model.PasteLayer)
	layers = slices.DeleteFunc(layers, func(f *file) bool { return f.row.Polarity == model.Negative })
	eachFeature(layers, func(f *feature) {
		const minLength = 5
		if m.repeatedEdges != nil && f.isPlainLine() && m.isRepeatedOutline(f) {
			f.use = asFrame
		}
		if !f.isPlainLine() || f.brush.size.X > maxGuideWidth {
			return
		}
		isOutline, isEverywhere := true, true
		f.eachEdge(func(key edgeKey) {
			isOutline = isOutline && seen[key]&inOutline != 0
			isEverywhere = isEverywhere && seen[key] == inMask|inInk|inCopper
		})
		const maxPen = 0.05
		isGuide := f.brush.size.X <= maxPen || f.box.Min.Distance(f.box.Max) >= minLength
		if isOutline || isEverywhere && isGuide {
			f.use = asFrame
		}
	})
}

// canvas tells what a layer finally has at a point.
type canvas struct {
	work     *geom.Work
	features []feature
	index    *geom.Index
	prepared []*geom.Prepared
}

func newCanvas(work *geom.Work, features []feature) *canvas {
	boxes := make([]geom.Box, len(features))
	for i := range features {
		boxes[i] = features[i].box
	}
	return &canvas{work, features, geom.NewIndex(boxes), make([]*geom.Prepared, len(features))}
}

// covers reports whether the feature at a position has a point in it.
func (c *canvas) covers(i int, probe *geom.Prepared) bool {
	if c.prepared[i] == nil {
		c.prepared[i] = c.work.Prepare(c.features[i].shape(c.work))
	}
	return c.prepared[i].Within(probe, 0)
}

// under returns the positions of the features whose boxes have a point in them, the last one drawn first.
func (c *canvas) under(at geom.Point) (positions []int) {
	c.index.Search(geom.Box{Min: at, Max: at}, func(i int) { positions = append(positions, i) })
	slices.SortFunc(positions, func(a, b int) int { return b - a })
	return positions
}

// isPoured reports whether a region or a stroke covers a point, and nothing clears that afterwards.
func (c *canvas) isPoured(at geom.Point, except int) bool {
	c.work.Step()
	var probe *geom.Prepared
	for _, i := range c.under(at) {
		f := &c.features[i]
		if f.isDarkPad() || i == except && len(f.path) == 2 {
			continue
		}
		if probe == nil {
			probe = geom.Prepare(geom.Disc(at, 0))
		}
		if c.covers(i, probe) {
			return !f.isClear
		}
	}
	return false
}

// flankOffset, times the width of a stroke, puts a point a quarter of that width outside it.
const flankOffset = 0.75

// markPaint marks each stroke that has copper close beside it for most of its length. It then has no width of its own.
func (c *canvas) markPaint() {
	// Only a few edges of a long path are looked at.
	const maxEdges = 8
	for i := range c.features {
		f := &c.features[i]
		if !f.isRoundStroke() || f.use != asDrawn || f.isClear || f.brush.size.X == 0 {
			continue
		}
		path := pathOf(f.path)
		painted, bare := 0.0, 0.0
		for n := 0; n < len(path)-1; n += 1 + len(path)/maxEdges {
			if line := geom.LineOf(path[n : n+2]); c.isFlanked(line, flankOffset*f.brush.size.X, i) {
				painted += line.Length()
			} else {
				bare += line.Length()
			}
		}
		if painted > bare {
			f.use = asShape
		}
	}
}

// isFlanked reports whether one side of a line is poured, near both its ends and in its middle.
func (c *canvas) isFlanked(line geom.Line, distance float64, except int) bool {
	const step = 1e-3
	length := line.Length()
	isPouredAt := func(share, side float64) bool {
		at := line.At(share * length)
		ahead := line.At((share + step) * length).Sub(at)
		normal := geom.Point{X: -ahead.Y, Y: ahead.X}.Times(side * distance / (step * length))
		return c.isPoured(at.Add(normal), except)
	}
	return length > 0 && slices.ContainsFunc([]float64{1, -1}, func(side float64) bool {
		return isPouredAt(0.5, side) && isPouredAt(0.15, side) && isPouredAt(0.85, side)
	})
}
