package gerber

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/boardql/boardql/internal/plural"
	"github.com/boardql/boardql/query/internal/copper"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// run is the holes of one file: those of one plating between two copper layers, numbered from 1.
type run struct {
	from, to          int
	plated, backdrill bool
}

// tool is a size of drill, and what its holes are for.
type tool struct {
	diameter float64
	function string
	// kind is its plating and its span, as X2 names them.
	kind string
}

// drilling is what is cut in one run.
type drilling struct {
	// cuts has the course of each cut of a tool. That of a round hole is one point.
	cuts map[tool][][]geom.Point
	// openings are the slots that no round cutter makes by following a line.
	openings []geom.Shape
}

// faultOf says why a hole cannot be written, or is empty.
func faultOf(hole *model.HoleRow, hasSpan bool) string {
	switch {
	case hole.Doubt != "":
		return "is in doubt: " + hole.Doubt
	case len(hole.Geom) == 0:
		return "has no size or no place"
	case hole.Operation == model.Backdrill && !hasSpan:
		return "does not say which layers it goes through"
	case hole.Operation == model.Backdrill:
		return ""
	case hole.Operation != model.Drill && hole.Operation != model.Rout:
		return "is cut to a depth, which a drill file cannot say"
	case !hole.Plated.Present:
		return "does not say whether it is plated"
	}
	return ""
}

// spanOf returns the copper layers that a hole goes through. An end that is not given is a face.
func (s *Set) spanOf(hole *model.HoleRow) (from, to int) {
	top, bottom := copper.Span(hole, s.design.layers)
	last := max(s.copperCount(), 2)
	if bottom < top || len(s.design.copper) < 2 {
		return 1, last
	}
	if bottom == len(s.design.copper)-1 {
		return s.numberOf(top), last
	}
	return s.numberOf(top), s.numberOf(bottom)
}

func (s *Set) writeHoles() {
	runs := map[run]*drilling{}
	last := max(s.copperCount(), 2)
	told := map[*boardArtwork]bool{}
	for _, c := range s.copies {
		for i := range c.board.holes {
			hole := &c.board.holes[i]
			r := run{plated: hole.Plated.Value, backdrill: hole.Operation == model.Backdrill}
			r.from, r.to = s.spanOf(hole)
			fault := faultOf(hole, r.to-r.from < last-1)
			if fault != "" && !told[c.board] {
				text := "a " + nameOf(hole) + formatLocation(hole.X, hole.Y) + " " + fault
				s.Omissions = append(s.Omissions, s.prefixBoard(c.board, text))
			}
			if fault != "" {
				continue
			}
			if c.place.Mirror {
				r.from, r.to = last+1-r.to, last+1-r.from
			}
			runs[r] = cmp.Or(runs[r], &drilling{cuts: map[tool][][]geom.Point{}})
			plating, span := r.attributes(last)
			runs[r].add(hole, c.place, plating+","+span)
		}
		told[c.board] = true
	}
	if s.options.MergeDrills {
		s.writeMerged(runs, last)
	}
	byName := func(a, b run) int { return cmp.Compare(a.name(last), b.name(last)) }
	for _, r := range slices.SortedFunc(maps.Keys(runs), byName) {
		s.writeRun(r, runs[r], last)
	}
}

// writeMerged takes the cuts of both runs of through holes for one file.
func (s *Set) writeMerged(runs map[run]*drilling, last int) {
	merged := &drilling{cuts: map[tool][][]geom.Point{}}
	for r, d := range runs {
		if r.isThrough(last) {
			maps.Copy(merged.cuts, d.cuts)
			d.cuts = nil
		}
	}
	if len(merged.cuts) > 0 {
		s.writeDrills(merged, fmt.Sprint("MixedPlating,1,", last), mergedDrillName)
	}
}

func (s *Set) writeDrills(d *drilling, function string, name fileName) {
	data := d.excellon(append(s.origin(), "FileFunction,"+function))
	s.Files = append(s.Files, File{Name: s.options.Style.choose(name), Data: data, function: function})
}

func nameOf(hole *model.HoleRow) string {
	switch {
	case hole.Operation != model.Drill && hole.Operation != model.Rout:
		return string(hole.Operation)
	case hole.Kind == model.Slot:
		return "slot"
	}
	return "hole"
}

func (d *drilling) add(hole *model.HoleRow, place geom.Transform, kind string) {
	// A curved slot is cut as chords that stray from it by no more than this.
	const chordError = 0.001
	t := tool{function: "MechanicalDrill", kind: kind}
	switch {
	case hole.Operation == model.Backdrill:
		t.function = "BackDrill"
	case hole.Via.Value:
		t.function = "ViaDrill"
	case hole.Refdes != "" && hole.Plated.Value:
		t.function = "ComponentDrill"
	}
	shape := place.Shape(hole.Geom)
	if course, width, isObround := obround(shape); isObround {
		shape = geom.Stroke(course, width)
	} else if hole.Kind != model.Slot {
		shape = geom.Disc(place.Point(hole.At()), hole.Diameter.Value)
	}
	if slices.ContainsFunc(shape, func(part geom.ShapePart) bool { return part.Filled || part.Width == 0 }) {
		d.openings = append(d.openings, shape)
		shape = withRoundEnds(shape)
	}
	for _, part := range shape {
		t.diameter = coarse(part.Width)
		d.cuts[t] = append(d.cuts[t], part.Paths[0].Flatten(chordError))
	}
}

// withRoundEnds returns what a round cutter can make of a rectangle, for a fab that reads only the drill files.
// Of any other shape it returns nothing.
func withRoundEnds(shape geom.Shape) geom.Shape {
	const vertices = 5
	ring := shape[0].Paths[0]
	isCurved := slices.ContainsFunc(ring, func(v geom.Vertex) bool { return v.Turn != geom.Straight })
	if len(shape) > 1 || shape.Vertices() != vertices || isCurved || !shape[0].Filled {
		return nil
	}
	center, width, length := shape.Extent()
	if width*length-shape.FilledArea() > grain*length {
		return nil
	}
	side := ring[1].Sub(ring[0].Point)
	if ring[2].Distance(ring[1].Point) > ring[1].Distance(ring[0].Point) {
		side = ring[2].Sub(ring[1].Point)
	}
	half := side.Times((length - width) / length / 2).Rounded()
	return geom.Stroke(geom.PathOf(center.Sub(half), center.Add(half)), width)
}

func (r run) isThrough(last int) bool { return r.from == 1 && r.to == last }

func (r run) name(last int) string {
	name := "NPTH"
	if r.backdrill {
		name = "Backdrill"
	} else if r.plated {
		name = "PTH"
	}
	if !r.isThrough(last) {
		name += fmt.Sprintf("_L%d-L%d", r.from, r.to)
	}
	return name
}

// attributes returns the plating and the kind of span, as X2 names them.
func (r run) attributes(last int) (plating, span string) {
	plating, span = "NonPlated", "NPTH"
	if r.plated {
		plating, span = "Plated", "PTH"
	}
	switch {
	case r.isThrough(last):
		return plating, span
	case r.from == 1 || r.to == last:
		return plating, "Blind"
	}
	return plating, "Buried"
}

func (s *Set) writeRun(r run, d *drilling, last int) {
	plating, span := r.attributes(last)
	function := fmt.Sprintf("%s,%d,%d,%s", plating, r.from, r.to, span)
	if len(d.cuts) > 0 {
		s.writeDrills(d, function, fileName{r.name(last) + ".drl", r.commonStem(last) + ".drl"})
	}
	if d.openings == nil {
		return
	}
	file := s.newFile(function+",Rout", positive)
	for _, shape := range d.openings {
		file.add(object{shape: withPen(shape)})
	}
	s.Files = append(s.Files, file.finish(fileName{r.name(last) + "_Rout.gbr", r.commonStem(last) + "-rout.gbr"}))
	const text = "no round cutter makes %s by following a line; the file that ends in %s " +
		"has their shapes, and the drill file has only those that are rectangles, with round ends"
	s.Notes = append(s.Notes, fmt.Sprintf(text, plural.Count(len(d.openings), "opening"), file.Name))
}

// pointed writes a length with a decimal point, so that no reader needs to know where zeros are left out.
func pointed(length float64) string {
	const minDecimals = 3
	text := decimal(length)
	if _, fraction, _ := strings.Cut(text, "."); len(fraction) < minDecimals {
		return strconv.FormatFloat(geom.Round(length)+0, 'f', minDecimals, 64)
	}
	return text
}

// excellon writes the slots with G85, which more readers know than the commands of a router.
func (d *drilling) excellon(attributes []string) []byte {
	tools := slices.SortedFunc(maps.Keys(d.cuts), func(a, b tool) int {
		return cmp.Or(cmp.Compare(a.diameter, b.diameter), cmp.Compare(a.function, b.function),
			cmp.Compare(a.kind, b.kind))
	})
	text := []byte("M48\n")
	for _, attribute := range attributes {
		text = fmt.Appendf(text, "; #@! TF.%s\n", attribute)
	}
	text = append(text, "FMAT,2\nMETRIC\n"...)
	for i, t := range tools {
		text = fmt.Appendf(text, "; #@! TA.AperFunction,%s,%s\nT%dC%s\n", t.kind, t.function, i+1, pointed(t.diameter))
	}
	text = append(text, "%\nG90\nG05\n"...)
	at := func(p geom.Point) string { return "X" + pointed(p.X) + "Y" + pointed(p.Y) }
	for i, t := range tools {
		text = fmt.Appendf(text, "T%d\n", i+1)
		for _, course := range d.cuts[t] {
			if len(course) == 1 {
				text = append(text, at(course[0])+"\n"...)
			}
			for n := 1; n < len(course); n++ {
				text = append(text, at(course[n-1])+"G85"+at(course[n])+"\nG05\n"...)
			}
		}
	}
	return append(text, "M30\n"...)
}
