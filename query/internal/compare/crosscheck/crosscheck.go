// Package crosscheck finds where the descriptions of one board disagree, and which of them is at fault.
// Package diff makes each comparison. This one only weighs their results.
package crosscheck

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/compare/diff"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// maxSources limits the descriptions of one run, each two of which are compared.
const maxSources = 24

// CheckCount refuses too many sources.
func CheckCount(sources int) error {
	if sources > maxSources {
		const text = "the inputs have %d descriptions of boards, and the limit is %d; give the files of one board"
		return fmt.Errorf(text, sources, maxSources)
	}
	return nil
}

// Source is one description of a board.
type Source struct {
	// Name is that of its file or its package, and Files has the name of each member by its path in the package.
	Name   string
	Files  map[string]string
	Design *diff.Design

	// shift is what is added to its positions to get those of the first source, and isAligned that this is known.
	shift     geom.Point
	isAligned bool
}

// fileOf returns the names of some members, or else the source's own.
func (s *Source) fileOf(members string) string {
	var names []string
	for member := range strings.SplitSeq(members, diff.FileSeparator) {
		names = append(names, cmp.Or(s.Files[member], s.Name))
	}
	return strings.Join(names, ", ")
}

// absent is the value of a claim that a file lacks something.
const absent = "absent"

// Claim is what one file says of something.
type Claim struct {
	Source             *Source
	File, Layer, Value string
	// Area is what only it has on a layer, in its own coordinates.
	Area geom.Shape
}

// Detail is one thing on which two files disagree.
type Detail struct {
	Kind, Change, Item string
	// At is in the coordinates of the first source of all, and place in those that its words use: of the richer one.
	At, place model.Maybe[geom.Point]
	// layerKind is that of an image.
	layerKind string
	Claims    [2]Claim

	// isSymptom reports that it may only follow from another detail, as an open does from a missing track.
	isSymptom bool
}

// Comparison is what was compared between two sources, or between the files of one.
type Comparison struct {
	First, Second *Source
	// Limits has what the files give no evidence on.
	Aspects, Limits []diff.Aspect
}

// Has reports whether a detail comes from this comparison.
func (c Comparison) Has(d *Detail) bool {
	a, b := d.Claims[0].Source, d.Claims[1].Source
	return a == c.First && b == c.Second || a == c.Second && b == c.First
}

// joins reports whether it compares a source with another.
func (c Comparison) joins(s *Source) bool {
	return c.First != c.Second && (c.First == s || c.Second == s)
}

func (c Comparison) covers(aspect string) bool {
	return slices.Contains(c.Aspects, diff.Aspect{Name: aspect})
}

// Result is all that was compared, and all that differs.
type Result struct {
	Comparisons []Comparison
	Details     []*Detail
	// Notes names the conventions that were allowed for.
	Notes []string
}

// Run compares each source within itself, and with each other. It puts the richest source first.
func Run(ctx context.Context, sources []*Source, tolerance float64) (r Result, err error) {
	// A design in one file is likelier to be the original than a package is.
	slices.SortStableFunc(sources, func(a, b *Source) int {
		return cmp.Or(b.Design.Richness()-a.Design.Richness(), len(a.Files)-len(b.Files))
	})
	for i, second := range sources {
		second.isAligned = i == 0
		for _, first := range sources[:i] {
			// The positions of the result are then those of the richer source.
			found, err := diff.Reconcile(ctx, second.Design, first.Design, tolerance)
			if err != nil {
				return r, err
			}
			if !second.isAligned && found.Aspects != nil {
				second.shift, second.isAligned = found.Shift.Add(first.shift), true
			}
			r.take(second, first, found)
		}
		found, err := diff.Within(ctx, second.Design, tolerance)
		if err != nil {
			return r, err
		}
		r.take(second, second, found)
	}
	r.dropConfirmed()
	r.dropUnfitted(sources)
	r.blameForeign()
	return r, nil
}

// blameForeign makes symptoms of all that a placement file of another board disagrees on.
func (r *Result) blameForeign() {
	for _, cause := range r.Details {
		if cause.Change != diff.Foreign {
			continue
		}
		for _, d := range r.Details {
			d.isSymptom = d.isSymptom || explains(cause, d)
		}
	}
}

// isDrawnAlike reports whether another source has a layer that does not fit its package, and has it just so.
func (r *Result) isDrawnAlike(misfit *Detail) bool {
	source := misfit.Claims[0].Source
	isOmitted := func(a diff.Aspect) bool { return strings.Contains(a.Omission, misfit.Item) }
	hasWitness := slices.ContainsFunc(r.Comparisons, func(c Comparison) bool {
		return c.joins(source) && c.covers(diff.ImageAspect) && !slices.ContainsFunc(c.Aspects, isOmitted)
	})
	return hasWitness && !slices.ContainsFunc(r.Details, func(d *Detail) bool {
		return !d.isSymptom && explains(d, misfit)
	})
}

// dropUnfitted forgets that one of two files lacks a part, where a third says that it is not fitted and the two cannot.
func (r *Result) dropUnfitted(sources []*Source) {
	fittings := map[*Source]diff.Fitting{}
	for _, s := range sources {
		fittings[s] = s.Design.Fitting()
	}
	r.Details = slices.DeleteFunc(r.Details, func(d *Detail) bool {
		lacking := slices.IndexFunc(d.Claims[:], func(c Claim) bool { return c.Value == absent })
		if d.Kind != diff.PartAspect || lacking < 0 || fittings[d.Claims[1-lacking].Source].Lists(d.Item) {
			return false
		}
		return slices.ContainsFunc(sources, func(s *Source) bool { return fittings[s].LeavesOff(d.Item) })
	})
}

// dropConfirmed forgets the holes and parts that are off their pads, where another source has them and the copper
// just so. The board is then designed that way.
func (r *Result) dropConfirmed() {
	isConfirmed := func(d *Detail) bool {
		source := d.Claims[0].Source
		hasWitness := slices.ContainsFunc(r.Comparisons, func(c Comparison) bool {
			return c.joins(source) && c.covers(d.Kind) && c.covers(diff.ImageAspect)
		})
		return hasWitness && !slices.ContainsFunc(r.Details, func(other *Detail) bool {
			isOfSame := other.Kind == d.Kind &&
				(other.Item == d.Item || other.At.Value.Distance(d.At.Value) <= sameHole)
			return !other.isSymptom && (isOfSame || explains(other, d))
		})
	}
	var kept []*Detail
	for _, d := range r.Details {
		isMeant := d.Change == diff.OffPad && isConfirmed(d) || d.Change == diff.Misfit && r.isDrawnAlike(d)
		if !isMeant {
			kept = append(kept, d)
		}
	}
	r.Details = kept
}

// take adds the changes from one source to another.
func (r *Result) take(from, to *Source, found diff.Result) {
	names := strings.NewReplacer(diff.FirstName, from.Name, diff.SecondName, to.Name)
	for i := range found.Aspects {
		found.Aspects[i].Omission = names.Replace(found.Aspects[i].Omission)
	}
	if found.Aspects != nil || from != to {
		r.Comparisons = append(r.Comparisons, Comparison{to, from, found.Aspects, found.Limits})
	}
	for _, note := range found.Notes {
		// The aspects say what was left out.
		if note = names.Replace(note); !strings.HasPrefix(note, "left out") && !slices.Contains(r.Notes, note) {
			r.Notes = append(r.Notes, note)
		}
	}
	for _, c := range found.Changes {
		d := &Detail{Kind: c.Aspect(), Change: c.Change, Item: c.Item, place: c.At}
		d.At = model.SomeIf(c.At.Value.Add(to.shift), c.At.Present)
		d.Claims[0] = Claim{Source: from, File: from.fileOf(c.OldFile), Layer: c.OldLayer, Value: c.Old}
		d.Claims[1] = Claim{Source: to, File: to.fileOf(c.NewFile), Layer: c.NewLayer, Value: c.New}
		d.isSymptom = c.Change == diff.OffPad || c.Change == diff.Misfit || c.Kind == diff.NetAspect
		d.describe(c, found.Shift)
		r.add(d)
	}
}

// describe words a change as two claims, neither of which is the earlier.
func (d *Detail) describe(c diff.Change, shift geom.Point) {
	first, second := &d.Claims[0], &d.Claims[1]
	switch {
	case c.Change == diff.Swapped:
		first.Value, second.Value = "swapped", "swapped"
	case c.Change == diff.Misfit:
		d.layerKind = c.Kind
	case d.Kind == diff.ImageAspect:
		d.Item, d.layerKind = strings.TrimSuffix(c.Kind+" at "+c.Near, " at "), c.Kind
		first.Area, second.Area = geom.Move(shift.Times(-1)).Shape(c.Area), c.Area
		if c.Change == "removed" {
			first.Value, second.Area = "only here: "+first.Value, nil
		} else {
			second.Value, first.Area = "only here: "+second.Value, nil
		}
	case c.Change == "added":
		first.Value = absent
	case c.Change == "removed":
		second.Value = absent
	case c.Change == "rotated":
		first.Value, second.Value = first.Value+"°", second.Value+"°"
	}
}

// add joins the two directions of a difference between images.
func (r *Result) add(d *Detail) {
	if n := len(r.Details); n > 0 && d.Kind == diff.ImageAspect && d.Change == "added" {
		last := r.Details[n-1]
		if last.Change == "removed" && last.Claims[1].Source == d.Claims[1].Source &&
			last.Claims[0].Source == d.Claims[0].Source && last.Claims[1].Layer == d.Claims[1].Layer {
			last.Claims[1] = d.Claims[1]
			return
		}
	}
	r.Details = append(r.Details, d)
}
