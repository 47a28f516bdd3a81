package query

import (
	"context"
	"errors"
	"io"
	"math"

	"github.com/boardql/boardql/query/internal/compare/diff"
	"github.com/boardql/boardql/query/internal/output/render"
)

// DiffOptions says what to compare.
type DiffOptions struct {
	// Old and New name the designs. Each may be empty if its DB has only one.
	Old, New string
	// Tolerance is the largest difference of length that is no change, in millimetres.
	Tolerance float64
	// Copper also compares the area that copper covers on each layer. Options.OnlyFor must then read the table copper.
	Copper bool
	// Picture, if set, gets a drawing of the areas that were added and removed: as SVG, unless PNG is set.
	Picture io.Writer
	PNG     bool
	// Artwork is Copper for every layer that is made: also mask, paste, legend, glue and so on.
	Artwork bool
	// Strict makes a change, of the kind content, of all that the old design carries and the new one does not.
	Strict bool
}

func (o DiffOptions) scope() (scope diff.Scope, subject string) {
	switch {
	case o.Artwork:
		return diff.AllArtwork, "artwork"
	case o.Copper:
		return diff.CopperArtwork, "copper"
	}
	return diff.NoArtwork, ""
}

// Change is one difference between two designs.
type Change struct {
	Board string
	// Kind is component, pin, net, hole, outline, stackup, layer, board, panel or content. For artwork it is the kind
	// of the layer: copper, mask, paste, legend, glue, coverlay, dielectric, score or other.
	Kind string
	// Change is added, removed, moved, rotated, flipped, renamed or changed.
	Change string
	// Item says which one, and Old and New what it was and is.
	Item, Old, New string
}

// ChangeCount says how many changes of one kind a board has.
type ChangeCount struct {
	Board, Kind, Change string
	Count               int
}

// CountChanges gives a count for each kind of change, in the order of the first of each.
func CountChanges(changes []Change) (counts []ChangeCount) {
	positions := map[ChangeCount]int{}
	for _, c := range changes {
		key := ChangeCount{Board: c.Board, Kind: c.Kind, Change: c.Change}
		if _, found := positions[key]; !found {
			positions[key] = len(counts)
			counts = append(counts, key)
		}
		counts[positions[key]].Count++
	}
	return counts
}

// DiffSQL is the SQL that Diff runs, for Options.OnlyFor.
func DiffSQL() string { return diff.SQL }

// Diff compares two designs in what both carry. The notes say what was not compared, and whether the origin was
// shifted. No changes mean no difference only in what the notes do not name.
func Diff(ctx context.Context, before, after *DB, options DiffOptions) (changes []Change, notes []string, err error) {
	if options.Tolerance < 0 || math.IsNaN(options.Tolerance) || math.IsInf(options.Tolerance, 0) {
		return nil, nil, errors.New("the tolerance must be a length of zero or more")
	}
	scope, subject := options.scope()
	old, err := before.forDiff(ctx, options.Old, "--old", scope)
	if err != nil {
		return nil, nil, err
	}
	current, err := after.forDiff(ctx, options.New, "--new", scope)
	if err != nil {
		return nil, nil, err
	}
	result, err := diff.Compare(ctx, old, current, options.Tolerance)
	if err != nil {
		return nil, nil, err
	}
	if options.Strict {
		result.Changes = append(result.Changes, result.Lost...)
	}
	for _, change := range result.Changes {
		changes = append(changes, Change{change.Board, change.Kind, change.Change, change.Item, change.Old, change.New})
	}
	if result.Compared == 0 {
		err = errors.New("the two designs carry nothing in common to compare")
	} else if scope != diff.NoArtwork && options.Picture != nil {
		err = writeScene(options.Picture, render.Changes(subject, result.Layers), usualSize, options.PNG)
	}
	return changes, result.Notes, err
}

func (db *DB) forDiff(ctx context.Context, name, flag string, scope diff.Scope) (*diff.Design, error) {
	names, err := db.Designs(ctx)
	if err == nil {
		name, err = choose("design", name, names, flag)
	}
	if err != nil {
		return nil, err
	}
	return diff.Read(ctx, db.reader, name, scope)
}
