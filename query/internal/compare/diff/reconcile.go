package diff

import (
	"context"
	_ "embed"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/plural"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/store/session"
)

// This file compares two descriptions of what should be one board. It makes the comparisons of two revisions, after
// it has taken out what is only a convention of a format or of a tool.

// ReconcileSQL is what ReadSource runs besides SQL.
//
//go:embed reconcile.sql
var ReconcileSQL string

// The aspects in which two descriptions can disagree.
const (
	BoardAspect     = "board"
	OutlineAspect   = "outline"
	LayersAspect    = "layers"
	ThicknessAspect = "thickness"
	ImageAspect     = "image"
	HoleAspect      = "hole"
	NetAspect       = "connectivity"
	PartAspect      = "part"
	ValueAspect     = "value"
)

// Aspect is something that two descriptions were compared in, or that both carry and could not be compared in.
type Aspect struct {
	Name string
	// Omission is empty if it was compared, and else says why some or all of it was not.
	Omission string
}

// Aspect returns the one that a change of Reconcile is in.
func (c Change) Aspect() string {
	switch c.Kind {
	case "component":
		if c.Fact != "" && c.Fact != populateFact {
			return ValueAspect
		}
		return PartAspect
	case "pin":
		return NetAspect
	case BoardAspect, OutlineAspect, LayersAspect, ThicknessAspect, HoleAspect, NetAspect:
		return c.Kind
	}
	return ImageAspect
}

// ReadSource takes a design from a store, with all that Reconcile needs.
func ReadSource(ctx context.Context, from *session.Reader, name string) (*Design, error) {
	design, err := Read(ctx, from, name, AllArtwork)
	if err != nil {
		return nil, err
	}
	queries, err := from.BeginQueries(ctx, ReconcileSQL)
	if err != nil {
		return nil, err
	}
	design.hasDerivedNets = len(session.Rows[model.NetRow](queries, "nets", name)) > 0
	design.foreignLists = session.Rows[model.DiagnosticRow](queries, "diagnostics", name)
	if b := design.main(); b != nil {
		isOfOther := func(row model.NetTieRow) bool { return row.Board != b.name }
		b.ties = slices.DeleteFunc(session.Rows[model.NetTieRow](queries, "net_ties", name), isOfOther)
		isElsewhere := func(row model.TestPointRow) bool { return row.Board != b.name }
		design.points = slices.DeleteFunc(session.Rows[model.TestPointRow](queries, "test_points", name), isElsewhere)
	}
	return design, queries.End()
}

// main returns the board that a design is about: of those that are no panel, the one with the most on it.
func (d *Design) main() (main *boardSnapshot) {
	size := func(b *boardSnapshot) int { return len(b.parts) + len(b.holes) + len(b.pins) }
	for _, b := range d.boards {
		if main == nil || main.panel && !b.panel || main.panel == b.panel && size(b) > size(main) {
			main = b
		}
	}
	return main
}

// Richness counts the kinds of content that a design has. The richer of two is the likelier original.
func (d *Design) Richness() (kinds int) {
	if b := d.main(); b != nil {
		hasPlaces := slices.ContainsFunc(b.parts, func(p *component) bool { return p.at.Present })
		hasCopper := b.hasCopper() && !d.isNetlist
		for _, has := range []bool{len(b.outline) > 0, b.holes != nil, b.pins != nil, hasPlaces, hasCopper,
			d.listed != nil} {
			if has {
				kinds++
			}
		}
	}
	return kinds
}

// Fitting is what a design says of which parts are fitted. Its keys are designators in capitals.
type Fitting struct{ listed, leftOff map[string]bool }

// Fitting gathers that from the design's parts.
func (d *Design) Fitting() Fitting {
	f := Fitting{listed: map[string]bool{}, leftOff: map[string]bool{}}
	for _, p := range d.view().parts {
		key := strings.ToUpper(p.refdes)
		f.listed[key] = f.listed[key] || p.isListed
		f.leftOff[key] = f.leftOff[key] || p.isLeftOff
	}
	return f
}

// Lists reports whether the design's BOM has a part, and so says whether it is fitted.
func (f Fitting) Lists(refdes string) bool { return f.listed[strings.ToUpper(refdes)] }

// LeavesOff reports whether the design says that a part is not fitted.
func (f Fitting) LeavesOff(refdes string) bool { return f.leftOff[strings.ToUpper(refdes)] }

// Reconcile lists where two descriptions of one board disagree by more than a tolerance in millimetres.
// Its notes name the conventions that it allowed for.
func Reconcile(ctx context.Context, first, second *Design, tolerance float64) (Result, error) {
	c := newComparison(ctx, first, second, tolerance)
	c.isOneBoard = true
	before, after := first.view(), second.view()
	c.board = after.name
	c.align(before, after)
	c.Shift = c.shift
	if evidence := c.tellApart(before, after); evidence[0] != "" {
		c.Notes = nil
		c.compared(BoardAspect)
		c.add(BoardAspect, "changed", "another board", evidence[0], evidence[1])
		return c.Result, nil
	}
	if len(first.boards) > 1 || len(second.boards) > 1 {
		c.note("of a design with a panel or several boards, only the main board is compared")
	}
	if len(before.outline) > 0 && len(after.outline) > 0 {
		c.compared(OutlineAspect)
		c.reconcileOutlines(before, after)
	}
	c.reconcileBuild(before, after)
	if before.holes != nil && after.holes != nil {
		c.compared(HoleAspect)
		c.reconcileHoles(before, after)
	}
	c.reconcileLayers(before, after)
	c.reconcileNets(before, after)
	c.reconcileParts(before, after)
	return c.Result, c.err
}

// view returns the main board, with holes and parts that a comparison may change. A BOM stands in for the parts.
func (d *Design) view() *boardSnapshot {
	var b boardSnapshot
	if main := d.main(); main != nil {
		b = *main
	}
	if !slices.ContainsFunc(b.parts, func(p *component) bool { return p.at.Present }) && d.listed != nil {
		b.parts = d.listed
	}
	b.unplacedHoles = count(b.holes, func(h *hole) bool { return h.isUnplaced })
	b.holes = slices.DeleteFunc(copies(b.holes), func(h *hole) bool { return h.isUnplaced })
	b.parts = copies(b.parts)
	return &b
}

func copies[T any](list []*T) (copied []*T) {
	for _, item := range list {
		copied = append(copied, new(*item))
	}
	return copied
}

// A note of Reconcile has these in place of the names of its two designs.
const (
	FirstName  = "{first}"
	SecondName = "{second}"
)

func (c *comparison) nameOf(d *Design) string {
	if d == c.before {
		return FirstName
	}
	return SecondName
}

func (c *comparison) compared(aspect string) { c.skip(aspect, "") }

func (c *comparison) skip(aspect, reason string) {
	if !slices.Contains(c.Aspects, Aspect{aspect, reason}) {
		c.Aspects = append(c.Aspects, Aspect{aspect, reason})
	}
}

// align finds the shift between the origins. A list of parts may also differ in its unit and its axes.
func (c *comparison) align(before, after *boardSnapshot) {
	isOnlyParts := func(b *boardSnapshot) bool { return len(b.outline) == 0 && b.holes == nil && !b.hasCopper() }
	switch {
	case isOnlyParts(before):
		c.shift = c.alignParts(c.before, before.parts, after.parts)
	case isOnlyParts(after):
		c.shift = c.alignParts(c.after, after.parts, before.parts).Times(-1)
	default:
		c.shift = c.findShift(before, after)
		c.shift = c.shiftOfHoles(before, after)
	}
	if c.shift.Distance(geom.Point{}) > c.tolerance {
		c.note("the origin of " + FirstName + " is at " + place(c.shift) + " mm in " + SecondName)
	}
}

// shiftOfHoles corrects a shift that few holes agree with, since the outline or the largest holes have misled it.
func (c *comparison) shiftOfHoles(before, after *boardSnapshot) geom.Point {
	if len(before.holes) < minEvidence || len(after.holes) < minEvidence || c.shareOfHoles(before, after) > halfShare {
		return c.shift
	}
	const maxCandidates = 50_000
	var candidates []geom.Point
	for i := range minEvidence {
		a := before.holes[i*len(before.holes)/minEvidence]
		for _, b := range after.holes {
			if areOneSize(a, b) && len(candidates) < maxCandidates {
				candidates = append(candidates, b.at.Sub(a.at))
			}
		}
	}
	const sampleSize = 24
	few := &boardSnapshot{}
	for i := range min(sampleSize, len(before.holes)) {
		few.holes = append(few.holes, before.holes[i*len(before.holes)/min(sampleSize, len(before.holes))])
	}
	// A netlist may have only some of the holes.
	anchors := len(few.holes) * min(len(before.holes), len(after.holes)) / len(before.holes)
	if found := c.bestShift(candidates, max(anchors, 2*minEvidence), nil, few, after); found != (geom.Point{}) {
		return found
	}
	return c.shift
}

const (
	// minEvidence is the fewest holes or parts from which anything is concluded about the rest.
	minEvidence = 4
	// Below fewShare of its holes or parts in common with another, a description is of another board.
	fewShare, halfShare = 0.25, 0.5
)

// shareOfHoles returns how many holes of the board with fewer have one at their place on the other.
func (c *comparison) shareOfHoles(before, after *boardSnapshot) float64 {
	grid := newHoleGrid(after.holes, c.tolerance)
	met := count(before.holes, func(a *hole) bool {
		return grid.nearest(a.at.Add(c.shift), c.tolerance, func(*hole) bool { return true }) != nil
	})
	return float64(met) / float64(max(1, min(len(before.holes), len(after.holes))))
}

// tellApart describes each board if they are not the same one, and else returns nothing.
// Any one thing that they have in common makes them one board, of which a file may be of another revision.
func (c *comparison) tellApart(before, after *boardSnapshot) (evidence [2]string) {
	var votes []bool
	if len(before.outline) > 0 && len(after.outline) > 0 {
		const alike = 0.02
		a, b := before.outline.Bounds().Size(), after.outline.Bounds().Size()
		votes = append(votes, a.Distance(b) <= alike*math.Hypot(b.X, b.Y))
	}
	if min(len(before.holes), len(after.holes)) >= minEvidence {
		votes = append(votes, c.shareOfHoles(before, after) >= fewShare)
	}
	if min(len(before.parts), len(after.parts)) >= minEvidence {
		if share, isTelling := c.shareOfParts(before.parts, after.parts); isTelling || votes == nil {
			votes = append(votes, share >= fewShare)
		}
	}
	if votes == nil || slices.Contains(votes, true) {
		return evidence
	}
	return [2]string{before.describe(), after.describe()}
}

func (b *boardSnapshot) describe() string {
	text := plural.Count(len(b.holes), "hole") + ", " + plural.Count(len(b.parts), "part")
	if size := b.outline.Bounds().Size(); len(b.outline) > 0 {
		text = fmt.Sprintf("%.1f x %.1f mm, %s", size.X, size.Y, text)
	}
	return text
}

// reconcileOutlines lets one description have a slot or a large hole where the other has a cutout.
func (c *comparison) reconcileOutlines(before, after *boardSnapshot) {
	olds := geom.Move(c.shift).Shape(c.withoutOpenings(before, after, c.shift))
	changes := len(c.Changes)
	c.outline(olds, c.withoutOpenings(after, before, c.shift.Times(-1)))
	for i := changes; i < len(c.Changes); i++ {
		c.Changes[i].OldFile, c.Changes[i].NewFile = before.fileOf(model.OutlineLayer), after.fileOf(model.OutlineLayer)
	}
}

// withoutOpenings returns a board's outline without the cutouts that are holes of the other, and marks those as met.
func (c *comparison) withoutOpenings(b, other *boardSnapshot, shift geom.Point) (outline geom.Shape) {
	grid := newHoleGrid(other.holes, c.tolerance)
	own := newHoleGrid(b.holes, c.tolerance)
	for _, part := range b.outline {
		part.Paths = slices.DeleteFunc(slices.Clone(part.Paths), func(ring geom.Path) bool {
			opening := geom.Region(ring).AsChannel()
			fits := func(h *hole) bool { return math.Abs(h.diameter-opening.Width) <= 2*c.tolerance }
			h := grid.nearest(opening.Center.Add(shift), 2*c.tolerance, fits)
			if h != nil {
				h.matched = own.nearest(opening.Center, 2*c.tolerance, fits) == nil
				c.note("a cutout in one outline is a hole or a slot in another file")
			}
			return h != nil
		})
		outline = append(outline, part)
	}
	return outline
}

// fileOf returns the file of the first layer of a kind.
func (b *boardSnapshot) fileOf(kind model.LayerKind) string {
	for _, l := range b.layers {
		if l.row.Kind == kind && l.row.File != "" {
			return l.row.File
		}
	}
	return ""
}

func (c *comparison) reconcileBuild(before, after *boardSnapshot) {
	where := Where{OldFile: before.summaryFile, NewFile: after.summaryFile}
	// A netlist shows the layers only by the number of the bottom one.
	was, now := before.copperLayers, after.copperLayers
	if was.Present && now.Present && !c.before.isNetlist && !c.after.isNetlist {
		c.compared(LayersAspect)
		if was != now {
			c.addAt(where, LayersAspect, "changed", "copper layers", fmt.Sprint(was.Value), fmt.Sprint(now.Value))
		}
	}
	if !before.thickness.Present || !after.thickness.Present {
		return
	}
	c.compared(ThicknessAspect)
	// Two masks and two outer foils are about this thick.
	const coatings = 0.125
	switch difference := math.Abs(before.thickness.Value - after.thickness.Value); {
	case difference > coatings:
		c.addAt(where, ThicknessAspect, "changed", "thickness", number(before.thickness.Value),
			number(after.thickness.Value))
	case difference > c.tolerance:
		const text = "the thicknesses %s and %s mm differ by no more than the mask and the outer copper"
		c.note(fmt.Sprintf(text, number(before.thickness.Value), number(after.thickness.Value)))
	}
}
