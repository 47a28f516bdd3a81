package crosscheck

import (
	"cmp"
	"context"

	"github.com/boardql/boardql/query/internal/compare/diff"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/output/render"
)

func moved(box geom.Box, by geom.Point) geom.Box {
	return geom.Box{Min: box.Min.Add(by), Max: box.Max.Add(by)}
}

// isOfWholeBoard reports a detail that is shown with the whole board, and not from close by.
func (d *Detail) isOfWholeBoard() bool {
	return d.Change == diff.Swapped || d.Kind == diff.OutlineAspect || d.Kind == diff.BoardAspect
}

// window returns the square to show, in the coordinates of the first source. It is empty for a detail without a place.
func (d *Detail) window() geom.Box {
	const minSize, margin = 8, 0.3
	box := geom.NoBox()
	if d.At.Present {
		box = geom.Box{Min: d.At.Value, Max: d.At.Value}.Grown(minSize / 2)
	}
	for _, c := range d.Claims {
		if d.isOfWholeBoard() {
			box = box.Join(moved(c.Source.Design.Extent(), c.Source.shift))
		} else if len(c.Area) > 0 && moved(c.Area[:1].Bounds(), c.Source.shift).Meets(box) {
			box = box.Join(moved(c.Area[:1].Bounds(), c.Source.shift))
		}
	}
	if box == geom.NoBox() {
		return box
	}
	return geom.Box{Min: box.Center(), Max: box.Center()}.Grown(max(box.Size().X, box.Size().Y) * (1 + margin) / 2)
}

// Scenes draws what each of the two files has at the place of a detail. A file with nothing to draw has no scene.
func (d *Detail) Scenes(ctx context.Context) (scenes [2]*render.Scene, err error) {
	window := d.window()
	refdes := ""
	if d.Kind == diff.PartAspect || d.Kind == diff.ValueAspect {
		refdes = d.Item
	}
	for i, c := range d.Claims {
		if window == geom.NoBox() || c.Source.Design.Extent() == geom.NoBox() {
			continue
		}
		back := c.Source.shift.Times(-1)
		g, err := c.Source.Design.Glimpse(ctx, moved(window, back), cmp.Or(c.Layer, d.Claims[1-i].Layer), refdes)
		if err != nil {
			return scenes, err
		}
		g.Extra = c.Area
		if !d.isOfWholeBoard() {
			g.Ringed = []geom.Point{d.At.Value.Add(back)}
		}
		scenes[i] = g.Scene(c.File)
	}
	return scenes, nil
}
