package render

import (
	"image/color"
	"math"
	"strings"

	"github.com/boardql/boardql/query/internal/geom"
)

// LayerChange is how the image of one layer differs between two designs.
type LayerChange struct {
	Name string
	// Kept is all the image of the new design, over which the changes are drawn.
	Outline, Kept, Added, Removed geom.Shape
}

// The two colours differ in lightness too, for readers who confuse red and green.
var (
	keptCopper    = color.NRGBA{0x4a, 0x52, 0x60, 0xff}
	addedCopper   = color.NRGBA{0x5c, 0xf0, 0xa8, 0xff}
	openHole      = color.NRGBA{0xf4, 0xf4, 0xf0, 0xff}
	removedCopper = color.NRGBA{0xf0, 0x44, 0x38, 0xff}
)

// Changes draws layers side by side, each under its name. A small change gets a ring, to be found by.
// The subject says what was compared, such as copper.
func Changes(subject string, layers []LayerChange) *Scene {
	const margin, lettering = 0.06, 0.025
	s := &Scene{Title: strings.ToUpper(subject[:1]) + subject[1:] + " added (green) and removed (red)"}
	frame := geom.NoBox()
	for _, l := range layers {
		frame = frame.Join(l.Outline.Bounds()).Join(l.Added.Bounds()).Join(l.Removed.Bounds())
	}
	if layers == nil {
		layers = []LayerChange{{Name: "No area of " + subject + " differs."}}
		frame = geom.Box{Max: geom.Point{X: 1, Y: margin}}
	}
	span := max(frame.Size().X, frame.Size().Y)
	tile := frame.Grown(margin * span)
	columns := int(math.Ceil(math.Sqrt(float64(len(layers)))))
	s.box = tile
	for i, l := range layers {
		offset := geom.Point{X: float64(i%columns) * tile.Size().X, Y: -float64(i/columns) * tile.Size().Y}
		move := geom.Move(offset)
		s.box = s.box.Join(geom.Box{Min: tile.Min.Add(offset), Max: tile.Max.Add(offset)})
		s.sheet("board", dark).paint(move.Shape(l.Outline))
		s.sheet("kept", keptCopper).paint(move.Shape(within(l.Kept, tile)))
		s.sheet("removed", removedCopper).paintChanges(move.Shape(l.Removed), span)
		s.sheet("added", addedCopper).paintChanges(move.Shape(l.Added), span)
		corner := geom.Point{X: frame.Min.X, Y: frame.Max.Y + lettering*span/2}.Add(offset)
		names := s.sheet("names", dark)
		names.labels = append(names.labels, label{text: l.Name, height: lettering * span, place: geom.Move(corner)})
	}
	return s
}

func (s *sheet) paintChanges(areas geom.Shape, span float64) {
	const ringShare, maxRings = 1.0 / 60, 50
	s.paint(areas)
	s.trace(areas)
	for i := range min(len(areas), maxRings) {
		box := areas[i : i+1].Bounds()
		if box.Min.Distance(box.Max) < span*ringShare {
			s.paint(geom.Stroke(geom.CirclePath(box.Center(), span*ringShare), span*ringShare/8))
		}
	}
}
