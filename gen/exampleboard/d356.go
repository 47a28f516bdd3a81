package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
)

// flattened returns a path as points, since the format has no arcs.
func flattened(p path) (points []string) {
	const degreesPerChord = 5
	add := func(at point) { points = append(points, fmt.Sprintf("X%+07dY%+07d", microns(at.x), microns(at.y))) }
	for i, v := range p {
		for turn := float64(degreesPerChord); turn < math.Abs(v.sweep); turn += degreesPerChord {
			sin, cos := math.Sincos((v.angle(p[i-1].point) + math.Copysign(turn, v.sweep)) * math.Pi / 180)
			add(v.centre.plus(v.radius()*cos, v.radius()*sin))
		}
		add(v.point)
	}
	return points
}

func (t *text) route(code, name string, layer int, width float64, p path) {
	start := fmt.Sprintf("3%s%-14s L%02d X%04d", code, name, layer, microns(width))
	for points := range slices.Chunk(flattened(p), 3) {
		t.line("%s %s", start, strings.Join(points, " "))
		start = "0" + code
	}
}

func (b *board) writeD356(t *text) {
	t.line("P  JOB   %s\nP  UNITS CUST 1\nP  VER   IPC-D-356A\nP  IMAGE PRIMARY", boardName)
	for _, f := range b.features {
		if f.plated() || !f.slot() {
			f.writeD356(t)
		}
	}
	for _, track := range b.tracks {
		t.route("78", track.net, track.layer, track.width, track.path)
	}
	t.route("89", "BOARD_EDGE", top, 0.1, rounded(0))
	t.route("89", "BOARD_EDGE", top, 0.1, circle(cableHole, cableDiameter))
	t.line("999")
}

func (f feature) writeD356(t *text) {
	code := 317
	who := "VIA        M"
	drill := ""
	access := 0
	size := f.size
	if f.owner != nil {
		who = fmt.Sprintf("%-6s-%-4d", f.owner.refdes, f.pin)
	}
	switch {
	case !f.plated():
		code = 367
		who = ""
		drill = fmt.Sprintf("D%04dU", microns(f.drill.x))
	case f.drill.x == 0:
		code = 327
		access = f.owner.layer()
	case !f.slot():
		drill = fmt.Sprintf("D%04dP", microns(f.drill.x))
		size.y = 0
	}
	t.line("%d%-17s%-12s%-6sA%02dX%+07dY%+07dX%04dY%04dR%03.0f", code, cmp.Or(f.net, "N/C"), who, drill, access,
		microns(f.at.x), microns(f.at.y), microns(size.x), microns(size.y), f.rotation)
}
