package diff

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/boardql/boardql/internal/parallel"
	"github.com/boardql/boardql/query/internal/copper"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/render"
)

// artwork compares the copper of each layer as an area, however that is drawn.
func (c *comparison) artwork(before, after *board) {
	inOld, inNew := len(before.copper.Pieces) > 0, len(after.copper.Pieces) > 0
	if !inOld && !inNew && !after.panel {
		c.note("left out, because neither design has any: copper")
	}
	if !c.both("copper", inOld, inNew) {
		return
	}
	var layers []layerArtwork
	for _, p := range pairCopperLayers(before.copper.Layers, after.copper.Layers) {
		change := render.LayerChange{Outline: after.outline}
		var olds, news []geom.Shape
		if p.before != nil {
			change.Name = p.before.Name
			olds = p.before.Shapes(c.shift)
		}
		if p.after != nil {
			change.Name = p.after.Name
			news = p.after.Shapes(geom.Point{})
		}
		omission := cmp.Or(before.copper.Omission(p.before), after.copper.Omission(p.after))
		if omission != "" {
			c.note("left out, because " + omission + ": the copper of " + change.Name)
			continue
		}
		change.Kept = slices.Concat(news...)
		layers = append(layers, layerArtwork{change, olds, news})
	}
	const directions = 2
	c.err = cmp.Or(c.err, parallel.Each(c.ctx, directions*len(layers), func(job int) error {
		if l := &layers[job/directions]; job%directions == 0 {
			l.Removed = copper.Surplus(l.olds, l.news, c.tolerance)
		} else {
			l.Added = copper.Surplus(l.news, l.olds, c.tolerance)
		}
		return nil
	}))
	for _, l := range layers {
		c.addLayerChange(l.LayerChange)
	}
}

// layerArtwork is one layer as the two designs draw it, and what has changed on it.
type layerArtwork struct {
	render.LayerChange
	olds, news []geom.Shape
}

func (c *comparison) addLayerChange(change render.LayerChange) {
	if len(change.Removed) > 0 {
		c.add("copper", "removed", change.Name, describeAreas(change.Removed), "")
	}
	if len(change.Added) > 0 {
		c.add("copper", "added", change.Name, "", describeAreas(change.Added))
	}
	if len(change.Removed)+len(change.Added) > 0 {
		c.Layers = append(c.Layers, change)
	}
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

// pairCopperLayers goes by the order from the top if the counts agree. Otherwise it pairs the outer layers, and then
// those of one name. A layer that is left over is paired with nil.
func pairCopperLayers(before, after []*copper.Layer) (pairs []pair[*copper.Layer]) {
	olds := slices.Clone(before)
	for i, l := range after {
		at := slices.IndexFunc(before, func(old *copper.Layer) bool { return old.Name == l.Name })
		switch {
		case len(before) == len(after) || i == 0:
			at = i
		case i == len(after)-1:
			at = len(before) - 1
		}
		pairs = append(pairs, pair[*copper.Layer]{after: l})
		if at >= 0 {
			pairs[i].before = olds[at]
			olds[at] = nil
		}
	}
	for _, l := range olds {
		if l != nil {
			pairs = append(pairs, pair[*copper.Layer]{before: l})
		}
	}
	return pairs
}
