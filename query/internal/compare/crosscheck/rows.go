package crosscheck

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/plural"
	"github.com/boardql/boardql/query/internal/compare/diff"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// Row is a cause or a detail, in words.
type Row struct {
	Kind, Item, Layer       string
	At                      model.Maybe[geom.Point]
	Source, Value           string
	OtherSource, OtherValue string
	// Digest is the same only for rows with the same details.
	Digest string
}

// Row words a detail.
func (d *Detail) Row() Row {
	own, other := d.Claims[0], d.Claims[1]
	return Row{
		Kind: d.Kind, Item: d.Item, Layer: cmp.Or(own.Layer, other.Layer), At: d.place,
		Source: own.File, Value: own.Value, OtherSource: other.File, OtherValue: other.Value,
		Digest: digestOf([]*Detail{d}),
	}
}

// digestOf leaves out the names of the files, which change with each revision.
func digestOf(details []*Detail) string {
	const length = 4
	var lines []string
	for _, d := range details {
		facts := []string{d.Item, d.Claims[0].Value, d.Claims[1].Value}
		slices.Sort(facts)
		lines = append(lines, fmt.Sprintf("%q", facts))
	}
	slices.Sort(lines)
	sum := sha256.Sum256([]byte(strings.Join(lines, "\n")))
	// The letter keeps a spreadsheet from taking it for a number.
	return fmt.Sprintf("d%x", sum[:length])
}

// nouns has what the details of each kind are counted as.
var nouns = map[string]string{diff.NetAspect: "connection", diff.ValueAspect: "value", diff.HoleAspect: "hole"}

// Row words a cause: as its one detail, or else by counts.
func (c *Cause) Row() Row {
	row := c.Details[0].Row()
	row.OtherSource = listOf(c.Others)
	// A waiver must not cover a new open that happens to be taken for a symptom.
	row.Digest = digestOf(slices.Concat(c.Details, c.Symptoms))
	if len(c.Details) == 1 {
		return row
	}
	if row.Kind == diff.ImageAspect {
		var layers []string
		for _, d := range c.Details {
			layers = append(layers, cmp.Or(d.Claims[0].Layer, d.Claims[1].Layer))
		}
		row.Layer = strings.Join(layers, ", ")
		return row
	}
	var items, changes []string
	counts := map[string]int{}
	for _, d := range c.Details {
		if !slices.Contains(items, d.Item) || d.Kind == diff.HoleAspect {
			items = append(items, d.Item)
		}
		change := d.change()
		if counts[change] == 0 {
			changes = append(changes, change)
		}
		counts[change]++
		if d.Claims[0].Layer != c.Details[0].Claims[0].Layer {
			row.Layer = ""
		}
	}
	for i, change := range changes {
		changes[i] = fmt.Sprint(counts[change], " ", change)
	}
	row.Value, row.OtherValue = strings.Join(changes, ", "), ""
	if len(items) == 1 {
		return row
	}
	row.Item = plural.Count(len(items), cmp.Or(nouns[row.Kind], row.Kind))
	if row.Kind != diff.HoleAspect {
		row.Item += ": " + listOf(items)
	}
	return row
}

// change says how the first claim departs from the second.
func (d *Detail) change() string {
	switch {
	case d.Claims[0].Value == absent, d.Claims[0].Value == "no hole":
		return "missing from this file"
	case d.Claims[1].Value == absent:
		return "only in this file"
	case d.Change == "changed":
		return "different"
	}
	return d.Change
}

// listOf names the first few of some things.
func listOf(names []string) string {
	const maxNamed = 5
	if more := len(names) - maxNamed; more > 1 {
		return fmt.Sprint(strings.Join(names[:maxNamed], ", "), " and ", more, " more")
	}
	return strings.Join(names, ", ")
}
