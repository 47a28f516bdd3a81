package d350map

import (
	"math"
	"slices"
	"strings"

	"github.com/boardql/boardql/bindings/d350"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file holds the habits of particular writers of netlists. docs/reference/formats/d356.md lists them for users.

// allegroOpenPin starts the name of the net that Allegro makes up for each open pin.
const allegroOpenPin = "Unused_"

// checkDrillScale warns of drills that no machine could make in pads of ordinary size, as Eagle's script writes them.
func checkDrillScale(design *model.Design, points []d350.TestPoint) {
	const smallestDrill, minRatio = 0.14, 6
	holes := 0
	var tinyLines []int
	for _, p := range points {
		if p.Drill == 0 || p.Width == 0 {
			continue
		}
		holes++
		if p.Drill <= smallestDrill && p.Width >= minRatio*p.Drill {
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
	return p.Width > 0 && p.Operation != toolingHole && !drilledAway && !isSlot(p)
}

// writer is the program that wrote a netlist, where that matters.
type writer uint8

const (
	otherWriter writer = iota
	kicad
	allegro
)

// writerOf knows KiCad by its header, which is the same three records in every file, and Allegro by its job.
func writerOf(parameters []d350.Parameter) writer {
	var names []string
	for _, p := range parameters {
		switch {
		case p.Name == "ARRAYDIM":
			return kicad
		case p.Name == "JOB" && strings.HasSuffix(strings.ToLower(p.Value), ".brd"),
			p.Name == "" && strings.Contains(strings.ToLower(p.Value), "allegro"):
			return allegro
		}
		names = append(names, p.Name)
	}
	if slices.Equal(names, []string{"CODE", "UNITS", "DIM"}) {
		return kicad
	}
	return otherWriter
}

// callsBottom16 reports that layer 16 is only a name for the bottom, as in Proteus and Fritzing.
func (w writer) callsBottom16(named map[int]bool) bool {
	const bottom = 16
	return w == otherWriter && highestOf(named) == bottom && !named[bottom-1]
}

// marksBlind reports that a via does not go through. KiCad shows that only by an access from one side.
func (w writer) marksBlind(p *d350.TestPoint) bool { return w == kicad && p.Via && p.Access > 0 }

// sense returns 1 if the pads turn counter-clockwise, and -1 if clockwise, as KiCad's do.
// For an unknown writer it is the sense in which fewer pads of one part overlap.
func (w writer) sense(points []d350.TestPoint, design *model.Design) float64 {
	switch w {
	case kicad:
		return -1
	case allegro:
		return 1
	}
	first := slices.IndexFunc(points, dependsOnSense)
	if first < 0 {
		return 1
	}
	forward, backward := overlaps(points, 1), overlaps(points, -1)
	if forward == backward && forward > 0 {
		design.Note(contraryPads, points[first].Line)
	} else if forward == backward {
		design.Note(unknownSense, points[first].Line)
	}
	if backward < forward {
		design.Note(clockwisePads, points[first].Line)
		return -1
	}
	return 1
}

// dependsOnSense reports whether a pad covers other ground when it is turned the other way.
func dependsOnSense(p d350.TestPoint) bool {
	symmetry := 90.0
	if p.Width == p.Height {
		symmetry = 45
	}
	return p.Height > 0 && math.Mod(maybe(p.Rotation).Value, symmetry) != 0
}

// overlaps counts the oblique pads that touch another pin of their part.
func overlaps(points []d350.TestPoint, sense float64) (count int) {
	const maxCompared = 200
	type group struct {
		refdes string
		access int
	}
	type land struct {
		pin   string
		shape *geom.Prepared
	}
	lands := map[group][]land{}
	for _, p := range points {
		key := group{p.Refdes, p.Access}
		if p.Refdes == "" || !dependsOnSense(p) || len(lands[key]) >= maxCompared {
			continue
		}
		shape := geom.Prepare(
			geom.Place(geom.Point(p.At), sense**p.Rotation, false).Shape(geom.Rect(p.Width, p.Height)),
		)
		if slices.ContainsFunc(lands[key], func(l land) bool { return l.pin != p.Pin && l.shape.Within(shape, 0) }) {
			count++
		}
		lands[key] = append(lands[key], land{p.Pin, shape})
	}
	return count
}

// viaOf leaves open whether a plated hole of no part is a via. Proteus writes a via just as a mounting hole.
func viaOf(p *d350.TestPoint) model.Flag {
	mayBePlated := p.Drill > 0 && !maybe(p.Plated).Is(false) && p.Operation != toolingHole
	return model.SomeIf(p.Via, p.Via || p.Refdes != "" || p.Pin != "" || !mayBePlated)
}

// checkLands warns of a file in which no plated hole has a pad, as Altium writes them.
func checkLands(design *model.Design, points []d350.TestPoint) {
	var lines []int
	for i, p := range points {
		if p.Drill == 0 || !maybe(p.Plated).Else(p.Via) {
			continue
		}
		continued := i+1 < len(points) && points[i+1].Operation < blindVia && points[i+1].Width > 0
		if p.Width > 0 || continued {
			return
		}
		lines = append(lines, p.Line)
	}
	for _, line := range lines {
		design.Note(holeWithoutLand, line)
	}
}
