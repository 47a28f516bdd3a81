package d350map

import (
	"github.com/boardql/boardql/bindings/d350"
	"github.com/boardql/boardql/query/internal/model"
)

// This file holds the habits of particular writers of netlists. docs/d356.md lists them for users.

// allegroOpenPin starts the name of the net that Allegro makes up for each open pin.
const allegroOpenPin = "Unused_"

// checkDrillScale warns of drills that no machine could make in pads of ordinary size, as Eagle's script writes them.
func checkDrillScale(design *model.Design, points []d350.TestPoint) {
	const smallestDrill, leastRatio = 0.14, 6
	holes := 0
	var tinyLines []int
	for _, p := range points {
		if p.Drill == 0 || p.Width == 0 {
			continue
		}
		holes++
		if p.Drill <= smallestDrill && p.Width >= leastRatio*p.Drill {
			tinyLines = append(tinyLines, p.Line)
		}
	}
	if 2*len(tinyLines) > holes {
		design.Note(drillScale, tinyLines[0])
	}
}

// hasCopper reports whether a record describes a pad. Around an unplated hole, writers give a size all the same.
func hasCopper(p *d350.TestPoint) bool {
	drilledAway := maybe(p.Plated).Is(false) && p.Drill >= max(p.Width, p.Height)
	return p.Width > 0 && p.Operation != toolingHole && !drilledAway
}
