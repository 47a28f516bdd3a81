package d350

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/antlr4-go/antlr/v4"

	g "github.com/boardql/boardql/grammar/d350parser"
)

// Data records, clauses 7 to 12.

// modal is all that stays in force from one record to the next.
type modal struct {
	operation [3]byte
	layer     int
	signal    string
	// outerSignal is the signal to return to after a subroutine that names none.
	outerSignal  string
	lineWidth    *float64
	lineEnd      int
	land         Land
	landSized    bool
	holeSize     *float64
	plated       *bool
	letterHeight float64
	lastCalled   int

	scales        [scaleZ + 1]float64
	images        []imageZone
	holeTolerance tolerance
	statedUnits   bool
	material      Fab
	materialUsed  bool

	// The feature that continuation records add to, and its locations that wait for more.
	open     Feature
	pending  []location
	lifted   bool
	spacing  int
	lettered int
}

func newModal() modal { return modal{scales: [...]float64{1, 1, 1, 1, 1, 1, 1}} }

// location is a field of the location area, whose meaning depends on its place in the record.
type location struct {
	x, y, z antlr.Token
	format  byte
}

// setOperation applies an operation code, in which a 0 keeps the digit before it.
// It reports whether the code starts a feature.
func (r *jobReader) setOperation(code string) (starts bool) {
	newType := code[0] != '0'
	// A line may go on in another mode, as an arc after a straight piece.
	newMode := code[1] != '0' && code[1] != r.operation[1] && r.operation[0] != '1'
	if newType || newMode {
		r.endFeature()
	}
	if newType && code[0] != r.operation[0] && code[1] == '0' {
		r.fail("operation code "+code+" changes the record type but not the mode", "give its second digit")
	}
	for i := range r.operation {
		if code[i] != '0' {
			r.operation[i] = code[i]
		}
	}
	if r.operation[0] == 0 || r.operation[2] == 0 {
		r.fail("operation code "+code+" continues nothing", "give all three digits")
	}
	return newType || newMode
}

func (r *jobReader) setLayerAndSignal(d g.IDataContext) {
	if d.GetLayer() != nil {
		r.layer = r.layerNumber(d.GetLayer())
	}
	if d.GetSignal() == nil {
		return
	}
	r.signal = strings.TrimSpace(d.GetSignal().GetText())
	if strings.EqualFold(r.signal, "NULL") || strings.EqualFold(r.signal, "NO") {
		r.signal = ""
	}
	r.outerSignal = r.signal
}

func (r *jobReader) data(d g.IDataContext) {
	code := d.GetOperation().GetText()
	starts := r.setOperation(code)
	r.needUnits()
	if r.err != nil {
		return
	}
	r.checkColumns(d)
	r.setLayerAndSignal(d)
	locations := make([]location, len(d.GetLocations()))
	for i, l := range d.GetLocations() {
		locations[i] = location{l.GetX(), l.GetY(), l.GetZ(), r.operation[2]}
		if l.GetY() == nil && r.operation[0] != '5' {
			r.fail("an X has no Y", "give both coordinates")
			return
		}
	}
	switch kind := string(r.operation[:2]); kind {
	case "11", "12", "14", "15", "17", "18":
		r.lineRecord(d, code, locations)
	case "21", "22", "23", "24", "25":
		r.subroutineRecord(d, starts, locations)
	case "31", "32", "33", "34", "35", "36":
		r.pointRecord(d, locations)
	case "41", "42":
		r.callRecord(d, starts, locations)
	case "51":
		r.annotationRecord(d, locations)
	default:
		r.fail("operation code "+kind+". is not defined", "use a code of table 7-2")
	}
}

func (r *jobReader) fixed() bool { return r.operation[2] != '5' }

func (r *jobReader) checkColumns(d g.IDataContext) {
	const firstLocationColumn = 30
	if r.fixed() == r.variable {
		r.depart(wrongFormat)
	}
	all := d.GetLocations()
	if r.fixed() && !r.variable && len(all) > 0 && all[0].GetStart().GetColumn() != firstLocationColumn {
		r.depart(shiftedLocations)
		if r.clipped && all[0].GetStart().GetColumn() > firstLocationColumn {
			r.fail("the locations start after column 31, and run into the sequence number",
				"move them back to their columns")
		}
	}
}

// raw reads a location field in file units. Counts and directions are scaled like lengths.
func (r *jobReader) raw(token antlr.Token, format byte, metric bool) float64 {
	steps := 1e4
	if metric {
		steps /= 10
	}
	if format == '1' || format == '3' {
		steps /= 10
	}
	return r.stepped(token, format != '5', steps)
}

func (r *jobReader) distance(token antlr.Token, format byte, axis int) float64 {
	return r.raw(
		token,
		format,
		r.units.Metric(),
	) * r.units.mm() * r.scales[scaleAll] * r.scales[scaleLocations] * r.scales[axis]
}

func (r *jobReader) position(l location) XY {
	return XY{r.distance(l.x, l.format, scaleX), r.distance(l.y, l.format, scaleY)}
}

func (r *jobReader) radius(token antlr.Token, format byte) XY {
	return r.position(location{x: token, y: token, format: format})
}

func (r *jobReader) angle(token antlr.Token, format byte) float64 {
	return r.degrees(r.raw(token, format, r.units.radians()))
}

func (r *jobReader) count(token antlr.Token, format byte) int {
	value := r.raw(token, format, r.units.Metric())
	if value < 0 || math.Abs(value-math.Round(value)) > 1e-9 {
		r.fail(fmt.Sprintf("a repeat count reads as %g", value),
			"counts are scaled like coordinates: in format 1, with inches, three is 3000")
	}
	return max(1, int(math.Round(value)))
}

// dimension reads a D or H field that is a length.
func (r *jobReader) dimension(token antlr.Token, scale float64) float64 {
	value := r.size(token, r.fixed()) * r.scales[scaleAll] * scale
	if value < 0 {
		r.fail("a size is negative", "correct the field")
	}
	return value
}

// rotation reads an H field that is an angle: whole degrees, or hundredths of a radian (clause 9.2.6.3).
func (r *jobReader) rotation(token antlr.Token) float64 {
	if token == nil {
		return 0
	}
	return r.degrees(r.stepped(token, r.fixed() && r.units.radians(), 100))
}

func (r *jobReader) attributes(at XY, electrical bool) Attributes {
	a := Attributes{Layer: r.layer, Line: r.line, Clearance: r.clearanceAt(r.layer, at)}
	if electrical {
		a.Signal = r.signal
	}
	return a
}

func (r *jobReader) add(feature Feature) {
	if r.sub != nil {
		r.sub.Features = append(r.sub.Features, feature)
	} else {
		r.module.Features = append(r.module.Features, feature)
	}
}

// endFeature closes the feature that continuation records could still have added to.
func (r *jobReader) endFeature() {
	switch f := r.open.(type) {
	case *Line:
		r.needWholeArcs()
	case *Call:
		r.placeCall(f)
	case *Annotation:
		if f.Rows == nil {
			r.tally.Note(noTextRecord, "", f.Line)
		}
	}
	r.open = nil
	r.pending = nil
}

func (r *jobReader) needWholeArcs() {
	if len(r.pending) > 0 {
		r.fail("the arc before this record is incomplete", "give it a centre, two angles, a radius and a direction")
	}
}

func (r *jobReader) lineRecord(d g.IDataContext, code string, locations []location) {
	const locationsOfArc = 3
	mode := r.operation[1] - '1'
	circular := mode%3 == 1
	if code[1] != '0' {
		r.needWholeArcs()
		r.lifted = true
	}
	line := r.lineFor(d, LineKind(mode/3))
	for _, l := range locations {
		if !circular {
			r.addStep(line, Step{To: r.position(l)})
			continue
		}
		r.pending = append(r.pending, l)
		if len(r.pending) == locationsOfArc {
			arc := r.arc(r.pending)
			r.pending = nil
			r.addStep(line, Step{To: arc.Center, Arc: arc})
		}
	}
}

// lineFor returns the line that a record adds to: the open one, or a new one.
func (r *jobReader) lineFor(d g.IDataContext, kind LineKind) *Line {
	next := &Line{Kind: kind, Attributes: r.attributes(XY{}, kind != PartOutline)}
	if d.GetSize() != nil {
		next.Width = new(r.dimension(d.GetSize(), r.scales[scaleConductors]))
	}
	if kind == Conductor {
		r.lineWidth = cmp.Or(next.Width, r.lineWidth)
		r.lineEnd = r.whole(d.GetGeneric(), r.lineEnd)
		next.Width = r.lineWidth
		next.End = r.lineEnd
	}
	if open, _ := r.open.(*Line); open != nil && open.Kind == kind {
		samePen := open.Width == next.Width && open.End == next.End
		if kind != Conductor || samePen && open.Layer == next.Layer && open.Signal == next.Signal {
			return open
		}
		// A conductor that changes on its way goes on as a new one, from where it was.
		if n := len(open.Steps); n > 0 && !r.lifted && open.Steps[n-1].Arc == nil {
			next.Steps = []Step{{To: open.Steps[n-1].To}}
		}
	}
	r.open = next
	r.add(next)
	return next
}

func (r *jobReader) addStep(line *Line, step Step) {
	step.Lifted = r.lifted
	r.lifted = false
	if len(line.Steps) == 0 {
		line.Clearance = r.clearanceAt(r.layer, step.To)
	}
	line.Steps = append(line.Steps, step)
}

func (r *jobReader) arc(l []location) *Arc {
	arc := &Arc{Center: r.position(l[0]), From: r.angle(l[1].x, l[1].format), To: r.angle(l[1].y, l[1].format),
		Radius: r.radius(l[2].x, l[2].format), Clockwise: r.amount(l[2].y) < 0}
	if arc.Radius.X < 0 || r.amount(l[2].y) == 0 {
		r.fail("an arc has a negative radius, or no direction", "give the radius in X, and 1 or -1 in Y")
	}
	// Radians are written too coarsely to close a circle exactly.
	if turn := math.Abs(arc.To - arc.From); r.units.radians() && math.Abs(turn-360) < 0.6 {
		arc.To = arc.From
	}
	return arc
}

func (r *jobReader) pointRecord(d g.IDataContext, locations []location) {
	mode := int(r.operation[1] - '1')
	hasLand := mode%3 != 2
	hasHole := mode%3 != 1
	tooling := mode >= 3
	if hasLand {
		r.readLand(d)
	}
	if d.GetHeight() != nil && (!hasLand || r.land.Shape < Described) {
		r.holeSize = new(r.dimension(d.GetHeight(), 1))
	}
	if d.GetPlating() != nil {
		r.plated = new(r.whole(d.GetPlating(), 0) == 1)
		if r.whole(d.GetPlating(), 0) > 1 {
			r.fail("plating code "+d.GetPlating().GetText()+" is not defined", "write P0 or P1")
		}
	}
	if hasHole && r.holeSize == nil {
		r.fail("a hole has no size", "give an H field, here or in an earlier record")
		return
	}
	for _, l := range locations {
		point := &Point{At: r.position(l), Tooling: tooling}
		point.Attributes = r.attributes(point.At, hasLand)
		if l.z != nil {
			point.Z = new(r.distance(l.z, l.format, scaleZ))
		}
		if hasLand {
			point.Land = new(r.land)
		}
		if hasHole {
			// Tooling holes are unplated (table 7-5).
			point.Hole = (&Hole{Diameter: *r.holeSize, Plated: r.plated})
			if tooling && d.GetPlating() == nil {
				point.Hole.Plated = new(false)
			}
			r.holeTolerance.apply(point.Hole)
		}
		r.add(point)
	}
}

func (r *jobReader) readLand(d g.IDataContext) {
	shape := LandShape(r.whole(d.GetGeneric(), int(r.land.Shape)))
	if shape > SpecialShape {
		r.fail("land shape "+d.GetGeneric().GetText()+" is not defined", "use a code of table 9-3")
	}
	// A D field is a size or a subroutine, and cannot carry over from one to the other.
	if shape >= Described != (r.land.Shape >= Described) {
		r.landSized = false
	}
	r.land.Shape = shape
	size := d.GetSize()
	switch {
	case size == nil && !r.landSized:
		r.fail("a land has no size", "give a D field")
	case size != nil && shape >= Described:
		r.land.Subroutine = r.whole(size, 0)
		r.landSized = true
	case size != nil:
		r.land.Size = r.dimension(size, r.scales[scaleLands])
		r.landSized = true
	}
	if shape < Described || d.GetHeight() != nil || d.GetSize() != nil {
		r.land.Rotation = 0
		if shape >= Described {
			r.land.Rotation = r.rotation(d.GetHeight())
		}
	}
}

func (r *jobReader) subroutineRecord(d g.IDataContext, starts bool, locations []location) {
	if !starts || d.GetSize() == nil {
		r.fail("a subroutine definition has no identifier", "give it in the D field")
		return
	}
	var datum XY
	if len(locations) > 0 {
		datum = r.position(locations[0])
	}
	r.define(r.whole(d.GetSize(), 0), datum)
}

func (r *jobReader) define(id int, datum XY) {
	if r.sub != nil {
		r.fail("a subroutine is defined inside another", "end the first with a 299 record")
	} else if r.job.Subroutines[id] != nil {
		r.fail(fmt.Sprintf("subroutine %d is defined twice in one job set", id), "give one of them another identifier")
	}
	r.sub = &Subroutine{ID: id, Datum: datum, Line: r.line}
	r.job.Subroutines[id] = r.sub
	// The net of the record before is not that of every copy.
	r.outerSignal = r.signal
	r.signal = ""
}

func (r *jobReader) endSubroutine() {
	r.sub = nil
	r.signal = r.outerSignal
}

func (r *jobReader) callRecord(d g.IDataContext, starts bool, locations []location) {
	if starts || r.open == nil {
		r.lastCalled = r.whole(d.GetSize(), r.lastCalled)
		call := &Call{
			Attributes: r.attributes(XY{}, false),
			Subroutine: r.lastCalled,
			Rotation:   r.rotation(d.GetHeight()),
			Library:    LandShape(r.whole(d.GetGeneric(), 0)) >= StandardFeature,
			Columns:    1,
			Rows:       1,
		}
		if r.operation[1] == '2' {
			call.Rotary = &Rotary{}
		}
		r.open = call
		r.add(call)
	}
	r.pending = append(r.pending, locations...)
}

// placeCall reads a call's locations, once its continuation records have given them all (tables 12-1 and 12-2).
func (r *jobReader) placeCall(call *Call) {
	l := r.pending
	if len(l) == 0 || len(l) > 3 {
		r.line = call.Line
		r.fail(fmt.Sprintf("a call has %d locations", len(l)),
			"give its position, and for a repeat the steps and the counts")
		return
	}
	call.At = r.position(l[0])
	call.Clearance = r.clearanceAt(call.Layer, call.At)
	if call.Rotary == nil && len(l) == 3 {
		call.Pitch = r.position(l[1])
		call.Columns = r.count(l[2].x, l[2].format)
		call.Rows = r.count(l[2].y, l[2].format)
	}
	if call.Rotary != nil && len(l) > 1 {
		call.Rotary.Start = r.angle(l[1].x, l[1].format)
		call.Rotary.Radius = r.radius(l[1].y, l[1].format)
	}
	if call.Rotary != nil && len(l) == 3 {
		call.Rotary.Increment = r.angle(l[2].x, l[2].format)
		call.Columns = r.count(l[2].y, l[2].format)
	}
}

func (r *jobReader) annotationRecord(d g.IDataContext, locations []location) {
	r.endFeature()
	if len(locations) == 0 || locations[0].y == nil {
		r.fail("an annotation has no position", "give its X and Y")
		return
	}
	if d.GetHeight() != nil {
		r.letterHeight = r.dimension(d.GetHeight(), 1)
	}
	// Table 10-3: four quarter turns, the same mirrored, and then any angle, plain and mirrored.
	code := r.whole(d.GetGeneric(), 0)
	note := &Annotation{
		At:       r.position(locations[0]),
		Height:   r.letterHeight,
		Rotation: float64(code % 4 * 90),
		Mirror:   code/4 == 1 || code == 9,
	}
	if code >= 8 {
		note.Rotation = 0
		if len(locations) > 1 && locations[1].y != nil {
			note.Rotation = r.angle(locations[1].y, locations[1].format)
		}
	}
	// Table 10-2: codes 1 and 2 space rows by 1.5 heights, and each further pair by half a height more.
	r.spacing = r.whole(d.GetPlating(), 0)
	r.lettered = 0
	if r.spacing > 0 {
		note.Spacing = 1 + float64((r.spacing+1)/2)/2
	}
	note.Attributes = r.attributes(note.At, false)
	r.open = note
	r.add(note)
}

// lettering adds a text record. An odd spacing code makes a row of each record, an even one of each two.
func (r *jobReader) lettering(token antlr.Token) {
	note, open := r.open.(*Annotation)
	if !open {
		return // the dimensions of a special shape
	}
	if r.lettered == 0 || r.spacing%2 == 1 || r.spacing > 0 && r.lettered%2 == 0 {
		note.Rows = append(note.Rows, "")
	}
	r.lettered++
	if token != nil {
		note.Rows[len(note.Rows)-1] += token.GetText()
	}
}
