package main

// The font of the legend's title. A glyph is drawn on a grid of 2 by 4 steps, inside a box of this size.
const (
	glyphWidth, glyphHeight = 0.9, 1.5
	gridStepX, gridStepY    = 0.275, 0.325
	glyphMargin, glyphPen   = 0.1, 0.15
)

// glyphs has the strokes of each character of the title.
var glyphs = []struct {
	character rune
	strokes   [][]point
}{
	{' ', nil},
	{'A', [][]point{{{0, 0}, {0, 3}, {1, 4}, {2, 3}, {2, 0}}, {{0, 2}, {2, 2}}}},
	{'D', [][]point{{{0, 0}, {0, 4}, {1, 4}, {2, 3}, {2, 1}, {1, 0}, {0, 0}}}},
	{'E', [][]point{{{2, 4}, {0, 4}, {0, 0}, {2, 0}}, {{0, 2}, {1, 2}}}},
	{'I', [][]point{{{1, 0}, {1, 4}}}},
	{'L', [][]point{{{0, 4}, {0, 0}, {2, 0}}}},
	{'R', [][]point{{{0, 0}, {0, 4}, {2, 4}, {2, 2}, {0, 2}}, {{1, 2}, {2, 0}}}},
	{'V', [][]point{{{0, 4}, {1, 0}, {2, 4}}}},
}

func writeFont(t *text) {
	t.line(`    <DictionaryFont units="MILLIMETER"><EntryFont id="title"><FontDefEmbedded name="title">%s`,
		pen(glyphPen))
	for _, glyph := range glyphs {
		t.line(`      <Glyph charCode="%02X" lowerLeftX="0" lowerLeftY="0" upperRightX="%s" upperRightY="%s">`,
			glyph.character, mm(glyphWidth), mm(glyphHeight))
		for _, stroke := range glyph.strokes {
			line := make(path, len(stroke))
			for i, p := range stroke {
				line[i].point = point{glyphMargin + p.x*gridStepX, glyphMargin + p.y*gridStepY}
			}
			t.line(`        <Polyline>%s%s</Polyline>`, steps(line), pen(glyphPen))
		}
		t.line(`      </Glyph>`)
	}
	t.line(`    </FontDefEmbedded></EntryFont></DictionaryFont>`)
}
