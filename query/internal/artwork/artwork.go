// Package artwork decides what a layer finally looks like: its polarity, its order of drawing, what a negative layer
// leaves, and where a panel's copies lie. Everything that draws, measures or exports a layer asks it.
// It knows the model's rows, and neither a file format nor SQL.
package artwork

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/boardql/boardql/internal/parallel"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// Source is the rows of one board on some of its layers. Artwork on other layers is ignored.
type Source struct {
	Board  model.BoardRow
	Layers []model.LayerRow
	Pads   []model.PadRow
	Tracks []model.TrackRow
	Shapes []model.ShapeRow
}

// Image is what a board has on one layer. That of a mask is its openings. It does not change once it is drawn.
type Image struct {
	// Extent is the area that the layer covers: the board's, or less where it has its own profile.
	Extent geom.Shape
	// IsInverted reports that the file draws where the layer is absent. The marks are already turned the right way.
	IsInverted bool
	// Marks gives the image when each in turn is painted onto an empty sheet, or erased from it.
	Marks []Mark
	// TextBoxes show how far the texts without glyphs reach. They are not among the marks.
	TextBoxes []Mark
	// Shapeless has what the file gives no shape or no width. Such a track is also a mark, as a hairline.
	Shapeless []Mark
	// Reliefs are the thermal reliefs of a plane.
	Reliefs []Relief

	// standIns has the letters of some text boxes, by draw order.
	standIns map[int64]geom.Shape
}

// Draw returns the image of each of the source's layers, by name.
func Draw(ctx context.Context, source *Source) (map[string]*Image, error) {
	images := map[string]*Image{}
	rows := map[string]*[]rowRef{}
	var layers []*model.LayerRow
	for i := range source.Layers {
		if layer := &source.Layers[i]; images[layer.Layer] == nil {
			images[layer.Layer] = &Image{IsInverted: isInverted(layer)}
			rows[layer.Layer] = new([]rowRef)
			layers = append(layers, layer)
		}
	}
	source.distribute(rows)
	return images, parallel.Each(ctx, len(layers), func(i int) error {
		return geom.Run(ctx, func(work *geom.Work) error {
			image := images[layers[i].Layer]
			image.add(source, *rows[layers[i].Layer])
			image.finish(work, layers[i], &source.Board)
			return nil
		})
	})
}

// isInverted reports that a layer's artwork shows where it is absent. That of a mask shows its openings, whichever
// polarity it claims.
func isInverted(layer *model.LayerRow) bool {
	return layer.Polarity == model.Negative && layer.Kind != model.MaskLayer
}

// rowRef stands for a row while those of a layer are sorted, since it is much smaller than a mark.
type rowRef struct {
	order int64
	// position counts through the pads, then the tracks, and then the shapes.
	position int
}

func (s *Source) distribute(byLayer map[string]*[]rowRef) {
	position := 0
	add := func(layer string, order model.Count) {
		if rows := byLayer[layer]; rows != nil {
			*rows = append(*rows, rowRef{order.Value, position})
		}
		position++
	}
	for i := range s.Pads {
		add(s.Pads[i].Layer, s.Pads[i].DrawOrder)
	}
	for i := range s.Tracks {
		add(s.Tracks[i].Layer, s.Tracks[i].DrawOrder)
	}
	for i := range s.Shapes {
		add(s.Shapes[i].Layer, s.Shapes[i].DrawOrder)
	}
}

func (s *Source) markAt(position int) (m Mark) {
	switch track, shape := position-len(s.Pads), position-len(s.Pads)-len(s.Tracks); {
	case track < 0:
		m = markOfPad(&s.Pads[position])
		m.Row = position
	case shape < 0:
		m = markOfTrack(&s.Tracks[track])
		m.Row = track
	default:
		m = markOfShape(&s.Shapes[shape])
		m.Row = shape
	}
	return m
}

// add gives an empty image its rows. The marks are put in the order of drawing, and the rest stay in that of the rows.
func (im *Image) add(source *Source, rows []rowRef) {
	markOf := func(row rowRef) Mark {
		m := source.markAt(row.position)
		m.Erases = m.Erases != im.IsInverted
		return m
	}
	drawn := rows[:0]
	for _, row := range rows {
		m := markOf(row)
		if len(m.Shape) == 0 || m.Kind == Track && !m.Track.Width.Present {
			im.Shapeless = append(im.Shapeless, m)
		}
		switch {
		case len(m.Shape) == 0:
		case m.Kind == TextBox:
			im.TextBoxes = append(im.TextBoxes, m)
		default:
			drawn = append(drawn, row)
		}
	}
	slices.SortFunc(drawn, func(a, b rowRef) int {
		return cmp.Or(cmp.Compare(a.order, b.order), a.position-b.position)
	})
	// There is room for a plane too.
	im.Marks = make([]Mark, len(drawn), len(drawn)+1)
	for i, row := range drawn {
		im.Marks[i] = markOf(row)
	}
}

// finish starts an inverted layer as its whole extent. One without artwork has been left out
// of the file, and stays empty.
func (im *Image) finish(work *geom.Work, layer *model.LayerRow, board *model.BoardRow) {
	im.Extent = layer.ExtentOn(board)
	im.takeStandIns()
	isDrawn := len(im.Marks)+len(im.TextBoxes)+len(im.Shapeless) > 0
	if !im.IsInverted || !isDrawn || len(im.Extent) == 0 {
		return
	}
	if layer.Kind == model.CopperLayer {
		im.findReliefs(work)
	}
	im.Marks = slices.Insert(im.Marks, 0, Mark{Kind: Plane, Shape: im.Extent})
}

// inOrder returns marks in the order of drawing. It sorts their positions, which are much smaller than they are.
func inOrder(marks []Mark) []Mark {
	positions := make([]int, len(marks))
	for i := range positions {
		positions[i] = i
	}
	slices.SortFunc(positions, func(a, b int) int {
		return cmp.Or(cmp.Compare(marks[a].Order.Value, marks[b].Order.Value), a-b)
	})
	if slices.IsSorted(positions) {
		return marks
	}
	sorted := make([]Mark, len(marks))
	for i, from := range positions {
		sorted[i] = marks[from]
	}
	return sorted
}

// With returns the image with more marks, each at its place in the order.
func (im *Image) With(marks []Mark) *Image {
	if len(marks) == 0 {
		return im
	}
	more := *im
	more.Marks = inOrder(slices.Concat(im.Marks, marks))
	return &more
}

// Lettering returns the mark of a text that has no place in the order, and so is drawn last.
func (im *Image) Lettering(letters geom.Shape) Mark {
	return Mark{Kind: Text, Shape: letters, Order: model.Some[int64](math.MaxInt64), Erases: im.IsInverted}
}

// AsDrawn returns the marks in the file's own polarity: for an inverted layer, those that show where it is absent.
func (im *Image) AsDrawn() []Mark {
	if !im.IsInverted {
		return im.Marks
	}
	var marks []Mark
	for _, m := range im.Marks {
		if m.Kind != Plane {
			m.Erases = !m.Erases
			marks = append(marks, m)
		}
	}
	return marks
}
