package main

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// The records are in fixed form with location format 2, in steps of a micron.

func location(p point) string { return fmt.Sprintf("X%+09dY%+09d", microns(p.x), microns(p.y)) }

// record writes a feature description and its locations, two to a card.
func (t *text) record(description string, locations ...string) {
	for pair := range slices.Chunk(locations, 2) {
		t.line("%-30s%s", description, strings.Join(pair, ""))
		description = "000"
	}
}

// trace writes a path. mode is the operation code's second digit for straight edges; arcs have the next.
func (t *text) trace(mode int, fields string, p path) {
	kind := 1
	for i := 1; i < len(p); i++ {
		v := p[i]
		from := p[i-1].point
		digit := mode
		locations := []string{location(from), location(v.point)}
		if v.sweep != 0 {
			digit = mode + 1
			locations = []string{
				location(v.centre),
				location(point{10 * v.angle(from), 10 * v.angle(v.point)}),
				location(point{v.radius(), math.Copysign(1, v.sweep)}),
			}
		}
		for ; v.sweep == 0 && i+1 < len(p) && p[i+1].sweep == 0; i++ {
			locations = append(locations, location(p[i+1].point))
		}
		t.record(fmt.Sprintf("%d%d2%s", kind, digit, fields), locations...)
		kind = 0
		fields = ""
	}
}

func signal(net string) string { return fmt.Sprintf("S%6s", strings.Fields(net + " NULL")[0]) }

func (b *board) writeD350(t *text) {
	const line, paint, outline = 1, 4, 7
	const names = "P  TITLE LED DRIVER\nP  NUM   0001\nP  REV   A"
	t.line("P  JOB   %s\nP  UNITS CUST 1\n%s\nP  DIM   B\n%[2]s", boardName, names)
	t.line("P  TOL    5 1 000050 000050\nP  FAB    0 00    %06d", microns(thickness))
	t.line("P  FAB   10 01    COPPER\nP  FAB    1 01 04 000035\nP  FAB   12 01    FR-4")
	t.line("P  FAB    2 01 02 000200\nP  FAB    2 02 03 001020\nP  FAB    2 03 04 000200\nP  IMAGE COND")
	t.line("C  THE EDGE, AND A CUTOUT FOR THE CABLE")
	t.trace(outline, "     L00", rounded(0))
	t.trace(outline, "     L00", circle(cableHole, cableDiameter))
	for layer, net := range planes {
		if net != "" {
			t.line("C  THE %s PLANE, AND THEN ITS CLEARANCES", net)
			t.trace(paint, fmt.Sprintf("     L%02d%s", layer, signal(net)), rounded(0.5))
			t.line("P  IMAGE NCON")
			for _, opening := range b.clearances(net) {
				t.trace(paint, fmt.Sprintf("     L%02d%s", layer, signal("")), opening)
			}
			t.line("P  IMAGE COND")
		}
	}
	t.line("C  LANDS THAT ARE NOT ROUND")
	var shapes []land
	for _, f := range b.features {
		if f.plated() && f.size.x != f.size.y && !slices.Contains(shapes, f.land) {
			shapes = append(shapes, f.land)
			t.record(fmt.Sprintf("212D%d", 7000+len(shapes)), location(point{}))
			half := (f.size.x - f.size.y) / 2
			if f.slot() {
				t.trace(line, fmt.Sprintf("D%04d", microns(f.size.y)), polyline(point{-half, 0}, point{half, 0}))
			} else {
				t.trace(paint, "", rectangle(point{}, f.size))
			}
			t.line("299")
		}
	}
	t.line("C  LANDS, HOLES AND SLOTS")
	for _, f := range b.features {
		f.writeD350(t, 7001+slices.Index(shapes, f.land))
	}
	t.line("C  CONDUCTORS")
	for _, track := range b.tracks {
		t.trace(line, fmt.Sprintf("D%04dL%02d%s       G0", microns(track.width), track.layer, signal(track.net)),
			track.path)
	}
	t.record("512D0150L05       H1500  G0", location(point{46, 9}), location(point{11, 0}))
	t.line("000LED DRIVER A\n999")
}

func (f feature) writeD350(t *text, shape int) {
	layer := 0
	if f.drill.x == 0 {
		layer = f.owner.layer()
	}
	at := location(f.at)
	switch {
	case f.size.x != f.size.y:
		t.record(fmt.Sprintf("322D%dL%02d%sH%04.0f  G4", shape, layer, signal(f.net), f.rotation), at)
	case f.plated():
		t.record(fmt.Sprintf("312D%04dL00%sH%04dP1G0", microns(f.size.x), signal(f.net), microns(f.drill.x)), at)
	case !f.slot():
		t.record(fmt.Sprintf("362     L00%sH%04dP0", signal(""), microns(f.drill.x)), at)
	}
	from, to := f.ends()
	if f.slot() {
		t.record(fmt.Sprintf("172D%04dL00", microns(f.drill.y)), location(from), location(to))
	}
}
