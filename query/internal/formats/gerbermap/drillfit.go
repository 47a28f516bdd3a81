package gerbermap

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"github.com/boardql/boardql/bindings/excellon"
	"github.com/boardql/boardql/bindings/gerber"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file finds the number format and the origin with which each drill file's holes lie on pads.

// drillFitter fits the files of one package, the one with the most to show first.
type drillFitter struct {
	*mapper
	work *geom.Work
	pads targets
	// board is the box within which holes are expected.
	board geom.Box
	// given is the format from the user, and else from a report.
	given excellon.Format
	// proven has the formats that pads have borne out, by what their files state.
	proven map[excellon.Format]excellon.Format
}

// trial is one way to read a file.
type trial struct {
	parsed *excellon.File
	points []geom.Point
	shift  geom.Point
	share  float64
}

func (m *mapper) fitDrills(work *geom.Work, all []*drilling) (err error) {
	f := drillFitter{mapper: m, work: work, pads: m.drillTargets(), proven: map[excellon.Format]excellon.Format{}}
	const margin = 25
	f.board = boxOf(m.withKind(model.CopperLayer, model.OutlineLayer, model.MaskLayer), anyFeature).Grown(margin)
	for _, text := range m.source.Options.Settings.Values(DrillSetting) {
		if f.given, err = excellon.ParseFormat(text); err != nil {
			return err
		}
	}
	f.given = f.given.Or(excellon.Format{Unit: unitOf(m.source.Options)})
	for _, d := range all {
		if err := f.read(d); err != nil {
			return withRemedy(d.file, err)
		}
	}
	for _, d := range slices.SortedStableFunc(slices.Values(all), func(a, b *drilling) int {
		return cmp.Or(rankOf(a.isUnplated())-rankOf(b.isUnplated()), len(b.cuts)-len(a.cuts))
	}) {
		f.fit(d)
	}
	return nil
}

// drillTargets returns the middles of all that may be a pad, on copper or in a mask.
func (m *mapper) drillTargets() targets {
	pads := newTargets(samePlace)
	eachFeature(m.withKind(model.CopperLayer, model.MaskLayer), func(f *feature) {
		if f.kind == gerber.Flash || f.mayBePad() {
			pads.mark(f.center())
		}
	})
	return pads
}

func (f drillFitter) read(d *drilling) (err error) {
	if d.content == gerberFile {
		d.readGerber(f.work)
		return nil
	}
	d.parsed, err = f.parse(d, excellon.Options{Format: f.given.Or(f.reports.drillFormat)})
	if err == nil {
		d.readExcellon(f.reports.plating[stemOf(d.Path)])
	}
	return err
}

func (f drillFitter) parse(d *drilling, options excellon.Options) (*excellon.File, error) {
	return excellon.Parse(f.ctx, bytes.NewReader(d.data), options)
}

// isUnplated reports a file whose holes need have no pads.
func (d *drilling) isUnplated() bool {
	return !slices.ContainsFunc(d.cuts, func(c cut) bool {
		isUnplated := c.hole.Plated.Or(d.role.plated).Is(false) || slices.Contains(c.function, "NonPlated")
		return !isUnplated && (c.hole.Kind == model.Round || c.hole.Plated.Or(d.role.plated).Value)
	})
}

const maxTrialPoints = 400

func pointsOf(parsed *excellon.File) (points []geom.Point) {
	for _, c := range parsed.Cuts {
		box := geom.NoBox()
		for _, v := range c.Path {
			box = box.Join(geom.Box{Min: geom.Point(v.Point), Max: geom.Point(v.Point)})
		}
		points = append(points, box.Center())
	}
	return sample(points, maxTrialPoints)
}

func (f drillFitter) fit(d *drilling) {
	first := trial{parsed: d.parsed}
	if d.parsed != nil {
		first.points = pointsOf(d.parsed)
	}
	for i := 0; d.parsed == nil && i < len(d.cuts); i++ {
		first.points = append(first.points, d.cuts[i].hole.At())
	}
	best := first
	if len(first.points) > 0 && len(f.pads.places) > 0 {
		best = f.bestTrial(d, first)
	}
	if best.parsed != first.parsed {
		d.parsed = best.parsed
		d.readExcellon(f.reports.plating[stemOf(d.Path)])
	}
	if best.shift != (geom.Point{}) {
		d.shift(best.shift)
		f.note(d.file, shiftedDrills, describeShift(best.shift))
		f.shifts = append(f.shifts, best.shift)
	}
	f.noteFit(d, first, best)
}

func describeShift(shift geom.Point) string { return fmt.Sprintf("(%g, %g)", shift.X, shift.Y) }

// bestTrial prefers what the files say, then another format, then another origin, and only then both.
func (f drillFitter) bestTrial(d *drilling, first trial) trial {
	if d.parsed != nil && d.parsed.IsAmbiguous {
		if format, isProven := f.proven[d.parsed.Stated]; isProven {
			first = *cmp.Or(f.try(d, excellon.Options{Format: format}), &first)
		}
	}
	first.shift, first.share = f.pads.bestOf(first.points, f.shifts)
	isSettled := d.parsed == nil || !f.isGuessed(d)
	if d.isUnplated() && (isSettled || f.isProven(d)) && (first.share < minFit || first.shift == geom.Point{}) {
		// Holes without pads can show nothing, and so go with the other files.
		first.shift = f.likeliestShift(first)
		return first
	}
	if first.share >= sureFit || isSettled && first.share >= minFit {
		return first
	}
	return f.search(d, first)
}

// search tries the other formats at the known origins, and then each format at any origin.
func (f drillFitter) search(d *drilling, first trial) trial {
	trials := []trial{first}
	if d.parsed != nil {
		trials = append(trials, f.otherFormats(d)...)
	}
	best := first
	for _, t := range trials[1:] {
		if t.shift, t.share = f.pads.bestOf(t.points, f.shifts); t.share >= minFit && t.share > 1.5*best.share {
			best = t
		}
	}
	for _, t := range trials {
		if best.share >= minFit {
			break
		}
		if !f.isAsLargeAsBoard(t.points) {
			continue
		}
		if t.shift, t.share = f.pads.findShift(f.work, t.points); t.share >= goodFit {
			best = t
		}
	}
	return best
}

// likeliestShift returns the shift of the other files, unless that would take the holes off the board.
func (f drillFitter) likeliestShift(t trial) geom.Point {
	if len(f.shifts) == 0 || t.share >= minFit {
		return t.shift
	}
	if f.shareOnBoard(t.points, f.shifts[0]) >= f.shareOnBoard(t.points, geom.Point{}) {
		return f.shifts[0]
	}
	return geom.Point{}
}

func (f drillFitter) shareOnBoard(points []geom.Point, shift geom.Point) float64 {
	return shareOn(geom.Region(geom.RectPath(f.board.Min.Sub(shift), f.board.Max.Sub(shift))), points)
}

// isAsLargeAsBoard spares the search for a shift where a format is plainly of another scale.
func (f drillFitter) isAsLargeAsBoard(points []geom.Point) bool {
	const minExtent = 2
	size := geom.Stroke(geom.PathOf(points...), 0).Bounds().Size()
	return size.X <= f.board.Size().X && size.Y <= f.board.Size().Y && max(size.X, size.Y) > minExtent
}

// isGuessed reports that neither the file, nor the user, nor a report says how its numbers are read.
func (f drillFitter) isGuessed(d *drilling) bool {
	known := d.parsed.Stated.Or(f.given).Or(f.reports.drillFormat)
	isGiven := f.given.Digits != excellon.Digits{} || f.reports.drillFormat.Digits != excellon.Digits{}
	return d.parsed.IsAmbiguous && (!isGiven || known.Unit == "")
}

func (f drillFitter) isProven(d *drilling) bool {
	_, isProven := f.proven[d.parsed.Stated]
	return isProven
}

// try returns nil if the file cannot be read that way.
func (f drillFitter) try(d *drilling, options excellon.Options) *trial {
	parsed, err := f.parse(d, options)
	if err != nil {
		return nil
	}
	return &trial{parsed: parsed, points: pointsOf(parsed)}
}

// otherFormats reads a file in each way that gives other places. What the user has said holds for all of them.
func (f drillFitter) otherFormats(d *drilling) (trials []trial) {
	const maxDigits = 6
	seen := [][]geom.Point{pointsOf(d.parsed)}
	units := []gerber.Unit{d.parsed.Stated.Unit}
	if d.parsed.Stated.Unit == "" {
		units = []gerber.Unit{gerber.Inch, gerber.Millimeter}
	}
	// With trailing zeros only the decimals matter, and with leading zeros only the integer digits.
	for _, unit := range units {
		for _, zeros := range []excellon.Zeros{excellon.TrailingZeros, excellon.LeadingZeros} {
			for n := 1; n <= maxDigits; n++ {
				format := excellon.Format{Unit: unit, Digits: excellon.Digits{Integer: 2, Decimal: n}, Zeros: zeros}
				if zeros == excellon.LeadingZeros {
					format.Digits = excellon.Digits{Integer: n, Decimal: 4}
				}
				t := f.try(d, excellon.Options{Format: f.given.Or(format), Overrides: true})
				isSame := func(points []geom.Point) bool { return slices.Equal(points, t.points) }
				if t != nil && !slices.ContainsFunc(seen, isSame) {
					seen = append(seen, t.points)
					trials = append(trials, *t)
				}
			}
		}
	}
	return trials
}

// noteFit records how a file was read, and warns unless the pads bear that out.
func (f drillFitter) noteFit(d *drilling, first, best trial) {
	fits := best.share >= minFit
	percent := fmt.Sprintf("%.0f%%", 100*best.share)
	isChecked := len(f.pads.places) > 0 && len(best.points) > 0
	switch {
	case isChecked && !fits && !d.isUnplated() && len(f.copper) > 0:
		f.note(d.file, holesOffPads, percent)
	case isChecked && !fits && f.shareOnBoard(best.points, best.shift) < goodFit:
		f.note(d.file, holesOffBoard)
	}
	if d.parsed == nil {
		return
	}
	f.about(d.file).NoteAll(d.parsed.Departures)
	if slices.ContainsFunc(d.parsed.Cuts, func(c excellon.Cut) bool { return c.IsOffset }) {
		f.note(d.file, offsetCut)
	}
	format := d.parsed.Format.String()
	switch {
	case !first.parsed.IsAmbiguous && best.parsed != first.parsed:
		f.note(d.file, misstatedFormat, first.parsed.Format.String(), format)
	case !first.parsed.IsAmbiguous:
	case fits:
		f.proven[d.parsed.Stated] = d.parsed.Format
		f.note(d.file, formatFound, format, percent+" of its holes then lie on pads")
	case f.isProven(d):
		f.note(d.file, formatFound, format, "a drill file beside it has that format")
	case !f.isGuessed(d):
		f.note(d.file, formatFound, format, cmp.Or(f.reports.formatFile, "--drill-format")+" says so")
	default:
		f.note(d.file, formatGuessed, format)
	}
}
