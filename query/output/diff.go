package output

import (
	"cmp"
	"io"

	"github.com/boardql/boardql/query"
)

// Diff is the outcome of query.Diff, and how to show it.
type Diff struct {
	Changes []query.Change
	Notes   []string
	// Picture is the SVG of query.DiffOptions.Picture, for HTML.
	Picture string
	// Summary gives a count for each kind of change, in place of the changes.
	Summary bool
}

// WriteDiff writes the differences between two designs.
func WriteDiff(out io.Writer, diff Diff, options Options) error {
	options.Title = cmp.Or(options.Title, "Differences")
	return Write(out, options, func(d *Document) error {
		d.present(&presentation{})
		err := d.changes(diff)
		if html, isPage := d.writer.(*page); isPage && diff.Picture != "" {
			html.widePicture("What was added is green, and what was removed is red.", diff.Picture)
		}
		return err
	})
}

func (d *Document) changes(diff Diff) error {
	boards := map[string]bool{}
	for _, c := range diff.Changes {
		boards[c.Board] = true
	}
	delete(boards, "")
	d.hideSingles(1, len(boards))
	d.Note(diff.Notes...)
	if diff.Changes == nil {
		verdict := "no differences"
		if diff.Notes != nil {
			verdict += " in what was compared"
		}
		d.Note(verdict)
		if d.forPeople() {
			return nil
		}
	}
	var rows [][]query.Value
	if diff.Summary {
		for _, c := range query.CountChanges(diff.Changes) {
			rows = append(rows, append(Texts(c.Board, c.Kind, c.Change), query.Integer(int64(c.Count))))
		}
		return d.Table("Differences", []string{"board", "kind", "change", "count"}, rows)
	}
	for _, c := range diff.Changes {
		rows = append(rows, Texts(c.Board, c.Kind, c.Change, c.Item, c.Old, c.New))
	}
	return d.Table("Differences", []string{"board", "kind", "change", "item", "old", "new"}, rows)
}
