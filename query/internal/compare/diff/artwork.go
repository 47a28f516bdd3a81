package diff

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/boardql/boardql/internal/parallel"
	"github.com/boardql/boardql/internal/plural"
	"github.com/boardql/boardql/query/internal/artwork"
	"github.com/boardql/boardql/query/internal/copper"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/output/render"
)

// layerArtwork is one layer as the two designs draw it, and what has changed on it.
type layerArtwork struct {
	render.LayerChange
	layers     layerPair
	olds, news []geom.Shape
}

// artwork compares each layer that is in scope as an area, however that is drawn.
func (c *comparison) artwork(before, after *boardSnapshot, pairs []layerPair) {
	scope := c.after.scope
	if scope != NoArtwork && len(before.copper.Pieces)+len(after.copper.Pieces) == 0 && !after.panel {
		c.note("left out, because neither design has any: copper")
	}
	var layers []layerArtwork
	for _, p := range pairs {
		l := p.either()
		if !scope.covers(l.kind) {
			continue
		}
		if omission := cmp.Or(before.omission(p.before, l.kind), after.omission(p.after, l.kind)); omission != "" {
			c.note(fmt.Sprintf("left out, because %s: the %s of %s", omission, l.kind, l.name()))
			c.skip(ImageAspect, l.title()+": "+omission)
			continue
		}
		c.Compared++
		olds, oldFrames := c.image(before, p.before, c.shift)
		news, newFrames := c.image(after, p.after, geom.Point{})
		// One file may show a line to be a frame where the other does not, so both get the frames of either.
		if len(olds) > 0 && len(news) > 0 {
			olds, news = slices.Concat(olds, oldFrames, newFrames), slices.Concat(news, oldFrames, newFrames)
		}
		layers = append(layers, layerArtwork{
			LayerChange: render.LayerChange{Name: l.name(), Outline: after.outline},
			layers:      p,
			olds:        olds,
			news:        news,
		})
	}
	c.err = cmp.Or(c.err, parallel.Each(c.ctx, len(layers), func(i int) error {
		return geom.Run(c.ctx, func(work *geom.Work) error {
			l := &layers[i]
			l.Removed, l.Added = copper.Differences(work, l.olds, l.news, c.tolerance)
			return nil
		})
	}))
	if c.isOneBoard {
		c.reconcileImages(before, after, layers)
		return
	}
	for _, l := range layers {
		c.addLayerChange(l)
		c.texts(l.layers)
	}
}

// copperOf returns the copper of a layer, or nil if there is no such layer.
func (b *boardSnapshot) copperOf(l *artLayer) *copper.Layer {
	for _, built := range b.copper.Layers {
		if l != nil && built.Name == l.name() {
			return built
		}
	}
	return nil
}

// omission says why the image of a layer is not known, or is empty.
func (b *boardSnapshot) omission(l *artLayer, kind artworkKind) string {
	switch {
	case kind == copperKind:
		return b.copper.Omission(b.copperOf(l))
	case l != nil && l.image != nil && l.image.IsInverted && len(b.outline) == 0:
		return "layer " + l.name() + " is negative, and the board has no outline to fill"
	}
	return ""
}

// image returns what a layer finally looks like, moved by a distance. Between the files of one board, its frames are
// kept apart.
func (c *comparison) image(b *boardSnapshot, l *artLayer, shift geom.Point) (shapes, frames []geom.Shape) {
	switch {
	case l != nil && l.kind == copperKind:
		return b.copperOf(l).Shapes(shift), nil
	case l == nil || l.image == nil:
		return nil, nil
	}
	if count := len(l.image.Shapeless); count > 0 {
		c.note("left out, for lack of a shape or width: " + plural.Count(count, "piece") + " on " + l.name())
	}
	c.err = cmp.Or(c.err, geom.Run(c.ctx, func(work *geom.Work) error {
		for _, r := range artwork.Remains(work, l.image.Marks) {
			shape := r.Left
			if shift != (geom.Point{}) {
				shape = geom.Move(shift).Shape(shape)
			}
			if c.isOneBoard && r.Mark.Kind == artwork.Frame {
				frames = append(frames, shape)
			} else {
				shapes = append(shapes, shape)
			}
		}
		return nil
	}))
	return shapes, frames
}

func (c *comparison) addLayerChange(l layerArtwork) {
	kind := l.layers.either().kind
	what := ""
	if kind == maskKind {
		what = "openings of "
	}
	if len(l.Removed) > 0 {
		c.addAt(l.at(l.Removed), string(kind), "removed", l.Name, what+describeAreas(l.Removed), "")
	}
	if len(l.Added) > 0 {
		c.addAt(l.at(l.Added), string(kind), "added", l.Name, "", what+describeAreas(l.Added))
	}
	if len(l.Removed)+len(l.Added) > 0 {
		l.Kept = slices.Concat(l.news...)
		c.Layers = append(c.Layers, l.LayerChange)
	}
}

// at locates the largest of some areas of a layer.
func (l layerArtwork) at(areas geom.Shape) Where {
	where := Where{Area: areas}
	if len(areas) > 0 {
		where.At = model.Some(areas[:1].Bounds().Center())
	}
	if old := l.layers.before; old != nil {
		where.OldLayer, where.OldFile = old.name(), old.row.File
	}
	if current := l.layers.after; current != nil {
		where.NewLayer, where.NewFile = current.name(), current.row.File
	}
	return where
}

func describeAreas(areas geom.Shape) string {
	const micron = 1000
	middle := areas[:1].Bounds().Center().Times(micron)
	middle = geom.Point{X: math.Round(middle.X) / micron, Y: math.Round(middle.Y) / micron}
	if len(areas) == 1 {
		return fmt.Sprintf("%.3f mm² at %s", areas.FilledArea(), place(middle))
	}
	return fmt.Sprintf("%.3f mm² in %d places, the largest at %s", areas.FilledArea(), len(areas), place(middle))
}
