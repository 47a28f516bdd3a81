package odb

import (
	"context"
	"io"
)

// StepHeader says how a step is placed, and which others it holds.
type StepHeader struct {
	Source
	// Datum is the point by which the step is placed on a panel.
	Datum Point
	// Origin is the point from which the designer measures. It moves nothing.
	Origin  Point
	Repeats []Repeat
}

// Repeat is a grid of copies of a step.
type Repeat struct {
	Step string
	// At is where the first copy's datum lands.
	At, Pitch     Point
	Columns, Rows int
	Orientation
	// Flip reports that the copies are turned over, so that their layers are in the opposite order.
	Flip bool
	Line int
}

// ParseStepHeader reads a step's stephdr.
func ParseStepHeader(ctx context.Context, r io.Reader, options Options) (header *StepHeader, err error) {
	s := newScanner(ctx, r, options)
	file := s.structure()
	header = &StepHeader{Datum: file.point("X_DATUM", "Y_DATUM"), Origin: file.point("X_ORIGIN", "Y_ORIGIN")}
	for _, b := range file.blocks {
		if b.name != "STEP-REPEAT" && b.name != "STEP_REPEAT" {
			s.tally.Note(unknownRecord, "", b.line, b.name)
			continue
		}
		repeat := Repeat{
			Step:        b.text("NAME"),
			At:          b.point("X", "Y"),
			Pitch:       b.point("DX", "DY"),
			Columns:     b.integer("NX", 1),
			Rows:        b.integer("NY", 1),
			Orientation: Orientation{Angle: b.length("ANGLE", 1), Mirror: b.isYes("MIRROR")},
			Flip:        b.isYes("FLIP"),
			Line:        b.line,
		}
		if repeat.Columns < 0 || repeat.Rows < 0 {
			s.fail("a step is repeated a negative number of times", "check NX and NY")
		}
		header.Repeats = append(header.Repeats, repeat)
	}
	header.Source, err = s.finish()
	return header, err
}

// Zones has the parts of a rigid-flex board.
type Zones struct {
	Source
	Zones []Zone
}

// Zone is an area that has only some of the layers.
type Zone struct {
	Name string
	// Layers has the ID of each.
	Layers []int
	Area   []Polygon
}

// ParseZones reads a step's zones.
func ParseZones(ctx context.Context, r io.Reader, options Options) (zones *Zones, err error) {
	s := newScanner(ctx, r, options)
	zones = &Zones{}
	var zone *Zone
	for s.nextRecord() {
		switch {
		case s.record == "ZONE":
			zones.Zones = append(zones.Zones, Zone{Name: trim(s.word() + beforeAttributes(s.rest))})
			zone = &zones.Zones[len(zones.Zones)-1]
			s.limit(len(zones.Zones), MaxLayers, "zones")
		case s.record == "LYR" && zone != nil:
			for id := s.word(); id != ""; id = s.word() {
				zone.Layers = append(zone.Layers, s.toInteger(id))
			}
		case s.record == "S" && zone != nil:
			zone.Area = append(zone.Area, s.polygons("SE")...)
		case s.record == "CT" && zone != nil:
			zone.Area = append(zone.Area, s.polygons("CE")...)
		default:
			s.common()
		}
	}
	zones.Source, err = s.finish()
	return zones, err
}

// Tools is the table of a drill or rout layer.
type Tools struct {
	Source
	// Thickness is that of the board, or 0.
	Thickness float64
	Tools     []Tool
}

// Tool is a drill or a cutter. A size that is not known is 0.
type Tool struct {
	// Number is the dcode of the tool's features, for the writers that give those one.
	Number int
	// Type is PLATED, NON_PLATED or VIA.
	Type string
	// Finished is the size of the hole, and Drilled that of the bit.
	Finished, Drilled             float64
	MinusTolerance, PlusTolerance float64
}

// ParseTools reads a layer's tools.
func ParseTools(ctx context.Context, r io.Reader, options Options) (tools *Tools, err error) {
	s := newScanner(ctx, r, options)
	file := s.structure()
	size := func(b *block, key string) float64 { return b.length(key, s.scale*thousandth) }
	tools = &Tools{Thickness: max(0, size(file, "THICKNESS"))}
	for _, b := range file.blocks {
		tools.Tools = append(tools.Tools, Tool{
			Number:         b.integer("NUM", 0),
			Type:           b.word("TYPE"),
			Finished:       max(0, size(b, "FINISH_SIZE")),
			Drilled:        max(0, size(b, "DRILL_SIZE")),
			MinusTolerance: max(size(b, "MIN_TOL"), -size(b, "MIN_TOL")),
			PlusTolerance:  size(b, "MAX_TOL"),
		})
	}
	tools.Source, err = s.finish()
	return tools, err
}
