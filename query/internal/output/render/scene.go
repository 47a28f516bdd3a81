// Package render draws a board as SVG or PNG.
package render

import (
	"errors"
	"image/color"
	"math"

	"github.com/boardql/boardql/query/internal/geom"
)

// Scene is a picture: sheets of one colour each, laid over one another.
type Scene struct {
	Title  string
	sheets []*sheet
	box    geom.Box
	// outline has the outline of each board.
	outline geom.Shape
	// mirrored is set for a view from the bottom.
	mirrored bool
}

type sheet struct {
	name   string
	color  color.NRGBA
	marks  []mark
	labels []label
	// within, if set, shows the sheet only where that one has paint.
	within *sheet
}

// mark paints a shape, or erases it from what the sheet has so far.
type mark struct {
	shape geom.Shape
	erase bool
}

// label is a text whose baseline starts at the origin of place, or is centred on it.
type label struct {
	text     string
	place    geom.Transform
	height   float64
	centered bool
}

var (
	background = color.NRGBA{0xf4, 0xf4, 0xf0, 0xff}
	laminate   = color.NRGBA{0x0d, 0x4a, 0x2b, 0xff}
	covered    = color.NRGBA{0x1f, 0x7d, 0x48, 0xff}
	bare       = color.NRGBA{0xdd, 0xb5, 0x55, 0xff}
	opening    = color.NRGBA{0x7c, 0x74, 0x40, 0xff}
	ink        = color.NRGBA{0xff, 0xff, 0xff, 0xff}
	body       = color.NRGBA{0x30, 0x34, 0x3b, 0xe0}
	bodyEdge   = color.NRGBA{0xb8, 0xbe, 0xc8, 0xff}
	keepout    = color.NRGBA{0xe8, 0x5d, 0x3a, 0x58}
	flexible   = color.NRGBA{0xe0, 0x86, 0x12, 0xa0}
	drilled    = color.NRGBA{0x14, 0x14, 0x14, 0xff}
	edge       = color.NRGBA{0x08, 0x2a, 0x18, 0xff}
	dark       = color.NRGBA{0x1b, 0x1f, 0x27, 0xff}
	highlight  = color.NRGBA{0xff, 0x2f, 0xb4, 0xe8}
	palette    = []color.NRGBA{
		{0xe5, 0x53, 0x4b, 0xc8},
		{0x4c, 0x9a, 0xf5, 0xb4},
		{0x6b, 0xc4, 0x6d, 0xb4},
		{0xf0, 0xc4, 0x4c, 0xb4},
		{0xb0, 0x83, 0xf0, 0xb4},
		{0x4f, 0xd1, 0xcf, 0xb4},
	}
)

// sheet returns the sheet of that name, adding it on top if it is new.
func (s *Scene) sheet(name string, paint color.NRGBA) *sheet {
	for _, existing := range s.sheets {
		if existing.name == name {
			return existing
		}
	}
	s.sheets = append(s.sheets, &sheet{name: name, color: paint})
	return s.sheets[len(s.sheets)-1]
}

func (s *sheet) paint(shape geom.Shape) { s.marks = append(s.marks, mark{shape: shape}) }

// trace paints the edges of a shape as hairlines.
func (s *sheet) trace(shape geom.Shape) {
	for _, part := range shape {
		for _, path := range part.Paths {
			s.paint(geom.Stroke(path, 0))
		}
	}
}

// frame fits the view to the board or, where there is no outline, to all that is drawn.
func (s *Scene) frame(board geom.Box) error {
	s.box = board
	for _, sheet := range s.sheets {
		for _, m := range sheet.marks {
			if board == geom.NoBox() || sheet.color == body {
				s.box = s.box.Join(m.shape.Bounds())
			}
		}
	}
	if s.box == geom.NoBox() {
		return errors.New("there is nothing to draw: the board has no outline, artwork, holes or components")
	}
	s.box = s.box.Grown(max(0.03*s.span(), 0.5))
	return nil
}

func (s *Scene) span() float64 { return max(s.box.Size().X, s.box.Size().Y) }

// pixels returns the picture's size when its longer side has that many.
func (s *Scene) pixels(longest int) (width, height int, perMM float64) {
	perMM = float64(longest) / s.span()
	return max(1, int(math.Round(s.box.Size().X*perMM))), max(1, int(math.Round(s.box.Size().Y*perMM))), perMM
}

// Highlight marks shapes. A point gets a ring around it, to be found by.
func (s *Scene) Highlight(shapes []geom.Shape) {
	top := s.sheet("highlight", highlight)
	for _, shape := range shapes {
		if at, isPoint := shape.AsPoint(); isPoint {
			top.paint(geom.Stroke(geom.CirclePath(at, s.span()/80), s.span()/400))
		}
		top.paint(shape)
		if len(shape) > 0 {
			s.box = s.box.Join(shape.Bounds())
		}
	}
}
