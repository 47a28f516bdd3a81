package odb

import (
	"context"
	"io"
	"unicode/utf8"

	"github.com/boardql/boardql/internal/fault"
)

// Font has the strokes of each character.
type Font struct {
	Source
	// Width and Height are those of a character, and Offset is the space after it.
	Width, Height, Offset float64
	Glyphs                map[rune][]Stroke
}

// Stroke is a line of a character.
type Stroke struct {
	Start, End           Point
	IsNegative, IsSquare bool
}

// ParseFont reads a file in the folder fonts.
func ParseFont(ctx context.Context, r io.Reader, options Options) (font *Font, err error) {
	options.Unit = Inch
	s := newScanner(ctx, r, options)
	// Characters beyond ASCII are single bytes in every font.
	s.tally = fault.Tally{}
	font = &Font{Glyphs: map[rune][]Stroke{}}
	character := ' '
	for s.nextRecord() {
		switch s.record {
		case "XSIZE":
			font.Width = s.length()
		case "YSIZE":
			font.Height = s.length()
		case "OFFSET":
			font.Offset = s.length()
		case "CHAR":
			character, _ = utf8.DecodeRuneInString(trim(s.rest) + " ")
			font.Glyphs[character] = []Stroke{}
		case "LINE":
			stroke := Stroke{Start: s.point(), End: s.point()}
			stroke.IsNegative = s.either("N", "P")
			stroke.IsSquare = s.either("S", "R")
			font.Glyphs[character] = append(font.Glyphs[character], stroke)
			s.limit(len(font.Glyphs[character]), maxStrokes, "strokes in a character")
		case "ECHAR":
		default:
			s.common()
		}
	}
	font.Source, err = s.finish()
	return font, err
}

const maxStrokes = 10_000
