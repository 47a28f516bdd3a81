package query

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/findings"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/usertable"
)

// HasPlace reports whether the finding says where it is.
func (f Finding) HasPlace() bool { return f.plain().At.Present }

func (f Finding) plain() findings.Finding {
	number := func(v Value) model.Number { return model.SomeIf(v.v.Number()) }
	x, y := number(f.X), number(f.Y)
	return findings.Finding{
		Design: f.Design, Board: f.Board, Rule: f.Rule, Layer: f.Layer, Items: f.Items,
		At:       model.SomeIf(geom.Point{X: x.Value, Y: y.Value}, x.Present && y.Present),
		Measured: number(f.Measured), Limit: number(f.Limit),
	}
}

func plainFindings(list []Finding) []findings.Finding {
	plain := make([]findings.Finding, len(list))
	for i, f := range list {
		plain[i] = f.plain()
	}
	return plain
}

// GroupFindings puts like findings together: those of one rule, on one layer of one board, between the same kinds
// of thing. The worst of each group, which is the furthest from its limit, comes first.
func GroupFindings(list []Finding) (groups [][]Finding) {
	for _, positions := range findings.Group(plainFindings(list)) {
		group := make([]Finding, len(positions))
		for n, i := range positions {
			group[n] = list[i]
		}
		groups = append(groups, group)
	}
	return groups
}

// Waiver is a finding that has been accepted.
type Waiver struct {
	Finding
	Reason string
	// File and Row say where it is written. Rows count from 1, after the heading.
	File string
	Row  int
}

// ReadWaivers reads the findings that `check` wrote as CSV, TSV, xlsx or JSON, with an optional column of reasons.
func ReadWaivers(options Options, file string) (waivers []Waiver, err error) {
	// A workbook that `check` wrote has its notes on a second sheet.
	table, _, err := options.readTable(UserTable{File: file, Sheet: "Findings"})
	if err != nil {
		table, _, err = options.readTable(UserTable{File: file})
	}
	if usertable.IsEmpty(err) {
		return nil, nil
	} else if err != nil {
		return nil, fault.InFile(file, err)
	}
	columns := map[string]usertable.Column{}
	for _, column := range table.Columns {
		columns[strings.ToLower(column.Name)] = column
	}
	for _, name := range []string{"rule", "items"} {
		if _, found := columns[name]; !found {
			const remedy = "give the findings that `boardql check -o FILE.csv` writes"
			return nil, fault.InFile(file, fault.At(1, "there is no column "+name, remedy))
		}
	}
	for row := range table.Columns[0].Values {
		waiver, err := waiverOf(columns, row)
		if err != nil {
			return nil, fmt.Errorf("%s: row %d: %w", file, row+1, err)
		}
		waiver.File = file
		waivers = append(waivers, waiver)
	}
	return waivers, nil
}

func waiverOf(columns map[string]usertable.Column, row int) (w Waiver, err error) {
	// An apostrophe guards text that a spreadsheet would run.
	text := func(name string) string {
		if columns[name].Values == nil {
			return ""
		}
		return strings.TrimPrefix(columns[name].Values[row].String(), "'")
	}
	number := func(name string) (value Value) {
		if text(name) != "" {
			value = ParseValue(text(name))
		}
		if value.Kind() == KindText && (name == "x" || name == "y") {
			err = fmt.Errorf("%s is %q, which is no number; correct it, or leave it empty", name, value)
		}
		return value
	}
	w = Waiver{Reason: text("reason"), Row: row + 1}
	w.Finding = Finding{
		Design: text("design"), Board: text("board"), Rule: text("rule"), Layer: text("layer"), Items: text("items"),
		X: number("x"), Y: number("y"), Measured: number("measured"), Limit: number("limit"),
	}
	if w.Rule == "" {
		err = errors.New("it names no rule; give one, or remove the row")
	}
	return w, err
}

// Waive takes the findings that are waived out of the results of Check, and amends the verdicts to match.
// It returns the findings that are left, and the waivers that match nothing though their rule has run.
func Waive(waivers []Waiver, found []Finding, verdicts []Verdict) (left []Finding, stale []Waiver) {
	var accepted []findings.Finding
	for _, w := range waivers {
		accepted = append(accepted, w.plain())
	}
	var boards []findings.Scope
	cards := map[string]*scorecard{}
	for i, v := range verdicts {
		boards = append(boards, findings.Scope{Design: v.Design, Board: v.Board})
		cards[v.Rule] = cmp.Or(cards[v.Rule], &scorecard{})
		cards[v.Rule].enter(&verdicts[i])
	}
	scopes := findings.NewScopes(boards)
	used := map[int]bool{}
	for i, waiver := range findings.Waive(accepted, plainFindings(found), scopes) {
		used[waiver] = true
		if waiver == findings.NotWaived {
			left = append(left, found[i])
		} else if card := cards[found[i].Rule]; card != nil {
			card.waive(found[i])
		}
	}
	for i, w := range waivers {
		scope := scopes.Of(&accepted[i])
		hasRun := func(v *Verdict) bool { return v.Status != NotRun }
		card := cards[w.Rule]
		if !used[i] && card != nil && slices.ContainsFunc(card.about(scope.Design, scope.Board), hasRun) {
			stale = append(stale, w)
		}
	}
	return left, stale
}
