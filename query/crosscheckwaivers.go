package query

import (
	"fmt"
	"strings"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/input/usertable"
)

// CrosscheckWaiver is a disagreement that has been accepted. It covers one of the same kind and digest,
// or without a digest one of the same kind, item and values.
type CrosscheckWaiver struct {
	Kind, Item, Value, OtherValue, Digest, Reason string
	// File and Row say where it is written. Rows count from 1, after the heading.
	File string
	Row  int
}

// ReadCrosscheckWaivers reads the rows that `crosscheck` wrote as CSV, TSV, xlsx or JSON, with or without --details.
func ReadCrosscheckWaivers(options Options, file string) (waivers []CrosscheckWaiver, err error) {
	table, err := options.readWaiverTable(file)
	if usertable.IsEmpty(err) {
		return nil, nil
	} else if err != nil {
		return nil, fault.InFile(file, err)
	}
	columns := waiverColumns{}
	for _, column := range table.Columns {
		columns[strings.ReplaceAll(strings.ToLower(column.Name), " ", "_")] = waiverColumn{Column: column}
	}
	for _, name := range []string{"kind", "item", "value", "other_value"} {
		if columns[name].Name == "" {
			const remedy = "give the rows that `boardql crosscheck -o FILE.csv` writes"
			return nil, &fault.Error{File: file, Line: 1, Cause: "there is no column " + name, Remedy: remedy}
		}
	}
	for row := range table.Columns[0].Values {
		text := func(name string) string { return columns.text(name, row) }
		waivers = append(waivers, CrosscheckWaiver{
			text("kind"), text("item"), text("value"), text("other_value"), text("digest"), text("reason"),
			file, row + 1,
		})
	}
	return waivers, nil
}

// acceptance is some waivers, and which of them have covered something.
type acceptance struct {
	waivers []CrosscheckWaiver
	isUsed  []bool
}

func newAcceptance(waivers []CrosscheckWaiver) acceptance {
	return acceptance{waivers, make([]bool, len(waivers))}
}

func (w CrosscheckWaiver) matches(d Disagreement) bool {
	if w.Digest != "" {
		return w.Kind == d.Kind && w.Digest == d.Digest
	}
	return w.Kind == d.Kind && w.Item == d.Item && w.Value == d.Value && w.OtherValue == d.OtherValue
}

func (a acceptance) covers(d Disagreement) (isCovered bool) {
	for i, w := range a.waivers {
		if w.matches(d) {
			a.isUsed[i], isCovered = true, true
		}
	}
	return isCovered
}

func (a acceptance) stale() (notes []string) {
	for i, w := range a.waivers {
		if !a.isUsed[i] {
			notes = append(notes, fmt.Sprintf("%s: row %d (%s %s) matches nothing now", w.File, w.Row, w.Kind, w.Item))
		}
	}
	return notes
}
