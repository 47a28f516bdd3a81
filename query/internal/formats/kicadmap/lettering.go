package kicadmap

import (
	"strings"
	"unicode"

	"github.com/boardql/boardql/bindings/kicad"
	"github.com/boardql/boardql/query/internal/geom"
)

// This file estimates where KiCad's stroke font puts a text. The font itself is not in the file.

// linePitch is the distance between two lines, in heights of the letters.
const linePitch = 1.61

// advanceOf returns about how much of a line a character takes, in widths of the font.
func advanceOf(character rune) float64 {
	const narrow, slim, space, small, usual, wide, ideograph = 0.48, 0.62, 0.76, 0.88, 0.96, 1.22, 1.5
	switch {
	case strings.ContainsRune("Iijl.,:;'!`", character):
		return narrow
	case strings.ContainsRune("frt()[]{}", character):
		return slim
	case character == ' ', character == '_', character == 'T', character == 'L', character == 'J':
		return space
	case strings.ContainsRune("mMW+-=<>@%&", character):
		return wide
	case unicode.In(character, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul):
		return ideograph
	case unicode.IsLower(character):
		return small
	}
	return usual
}

func widthOf(line string, font *kicad.Font) (width float64) {
	for _, character := range line {
		width += advanceOf(character)
	}
	return width * font.Width
}

// penOf returns the width of the strokes.
func penOf(font *kicad.Font) float64 {
	const usualShare, boldShare, maxShare = 0.125, 0.2, 0.25
	size := min(font.Width, font.Height)
	switch {
	case font.Thickness > 0:
		return min(font.Thickness, maxShare*size)
	case font.IsBold:
		return boldShare * size
	}
	return usualShare * size
}

// setLine is one line of a text.
type setLine struct {
	text string
	// box is from its baseline to the top of its capitals, in the text's frame.
	box geom.Box
}

// setLines places the lines that are not blank about the text's position.
func setLines(lines []string, text *kicad.Text) (set []setLine) {
	font := &text.Font
	pitch := linePitch * font.Height * numberOf(font.LineSpacing).Else(1)
	// The share of the text that lies to the left of its position, and above it.
	left, above := float64(text.Horizontal+1)/2, float64(text.Vertical+1)/2
	top := above * (font.Height + pitch*float64(len(lines)-1))
	for i, line := range lines {
		line = strings.ReplaceAll(strings.TrimSuffix(line, "\r"), "\t", "    ")
		letters := strings.Trim(line, " ")
		if letters == "" {
			continue
		}
		indent := line[:strings.Index(line, letters)]
		corner := geom.Point{
			X: widthOf(indent, font) - left*widthOf(line, font),
			Y: top - font.Height - pitch*float64(i),
		}
		size := geom.Point{X: widthOf(letters, font), Y: font.Height}
		set = append(set, setLine{letters, geom.Box{Min: corner, Max: corner.Add(size)}})
	}
	return set
}

// wrapped breaks the lines of a text between words, so that they fit a width.
func wrapped(content string, font *kicad.Font, width float64) (lines []string) {
	for paragraph := range strings.SplitSeq(content, "\n") {
		start, end, used := 0, 0, 0.0
		for word := range strings.SplitAfterSeq(paragraph, " ") {
			if end > start && used+widthOf(strings.TrimSuffix(word, " "), font) > width {
				lines = append(lines, strings.TrimSuffix(paragraph[start:end], " "))
				start = end
				used = 0
			}
			end += len(word)
			used += widthOf(word, font)
		}
		lines = append(lines, paragraph[start:])
	}
	return lines
}
