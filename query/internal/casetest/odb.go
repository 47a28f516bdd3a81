package casetest

import (
	"fmt"
	"strings"
)

// matrix is the matrix of an ODB++ job. Each argument is the name of a step, or that of a layer with its type and
// any further fields, as in "GND POWER_GROUND POLARITY=NEGATIVE". A layer's ID is its rank.
func matrix(entries ...string) string {
	var text strings.Builder
	rank := 0
	for _, entry := range entries {
		words := strings.Fields(entry)
		if len(words) == 1 {
			fmt.Fprintf(&text, "STEP {\nNAME=%s\n}\n", words[0])
			continue
		}
		rank++
		fields := strings.Join(words[1:], "\n")
		fmt.Fprintf(&text, "LAYER {\nROW=%d\nID=%[1]d\nNAME=%s\nTYPE=%s\n}\n", rank, words[0], fields)
	}
	return text.String()
}

// contour is a rectangular polygon of ODB++ between two corners. Its kind is I or H.
func contour(kind string, x1, y1, x2, y2 float64) string {
	return fmt.Sprintf("OB %g %g %s\nOS %[1]g %[5]g\nOS %[4]g %[5]g\nOS %[4]g %[2]g\nOS %[1]g %[2]g\nOE", x1, y1, kind,
		x2, y2)
}

// surface is a rectangular surface.
func surface(x1, y1, x2, y2 float64) string { return "S P 0\n" + contour("I", x1, y1, x2, y2) + "\nSE" }

// lines is the four lines of a rectangle, drawn with the first symbol.
func lines(x1, y1, x2, y2 float64) string {
	const line = "L %g %g %g %g 0 P 0\n"
	return fmt.Sprintf(strings.Repeat(line, 4), x1, y1, x1, y2, x1, y2, x2, y2, x2, y2, x2, y1, x2, y1, x1, y1)
}
