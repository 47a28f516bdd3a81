package query

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/boardql/boardql/query/internal/builtin"
)

// Rules returns the manufacturing rules that `check` runs by itself. docs/checks.md says how to write one.
func Rules() []*Script { return parseAll(builtin.Rules()) }

// FurtherRules returns the built-in rules that `check --all` adds, such as opens and shorts.
func FurtherRules() []*Script { return parseAll(builtin.FurtherRules()) }

// Finding is one place where a design breaks a rule. What does not apply is empty or NULL.
type Finding struct {
	Design, Board, Rule, Layer, Items string
	X, Y, Measured, Limit             Value
}

// Verdict is how a rule fared on one board.
type Verdict struct {
	Design, Board, Rule string
	// Status is passed, failed, not run, or partly run if it found nothing where it could look.
	Status   string
	Findings int
	// Reasons says why it could not run, or not everywhere.
	Reasons []string
	// Waived counts the findings that Waive has taken out.
	Waived int
}

// The statuses of a Verdict.
const (
	Passed    = "passed"
	Failed    = "failed"
	NotRun    = "not run"
	PartlyRun = "partly run"
)

// Check runs rules. It passes each finding to found, and returns a verdict for every rule on every board.
func (db *DB) Check(
	ctx context.Context,
	rules []*Script,
	params []Param,
	found func(Finding) error,
) (verdicts []Verdict, err error) {
	if err := checkParams(rules, params); err != nil {
		return nil, err
	}
	for _, rule := range rules {
		if _, err := rule.bind(params); err != nil {
			return nil, err
		}
	}
	boards, err := db.Boards(ctx)
	if err != nil {
		return nil, err
	}
	designs, err := db.Designs(ctx)
	if err != nil {
		return nil, err
	}
	if len(designs) == 0 {
		return nil, errors.New("there is no design to check; load one into the store first")
	}
	hasBoard := map[string]bool{}
	for _, board := range boards {
		hasBoard[board.Design] = true
	}
	for _, design := range designs {
		if !hasBoard[design] {
			boards = append(boards, Board{Design: design})
		}
	}
	for _, rule := range rules {
		card := newScorecard(rule.name, boards)
		if err := db.checkRule(ctx, rule, params, card, found); err != nil {
			return nil, err
		}
		verdicts = append(verdicts, card.verdicts...)
	}
	return verdicts, nil
}

func (db *DB) checkRule(
	ctx context.Context,
	rule *Script,
	params []Param,
	on *scorecard,
	found func(Finding) error,
) error {
	if rule.Results() == 0 {
		return fmt.Errorf("rule %s has no query, so it could never find anything", rule.name)
	}
	rows, err := db.start(ctx, rule, params, false)
	if err != nil {
		return err
	}
	defer rows.Close()
	for more := true; more; more = rows.NextResult() {
		for rows.Next() {
			finding := findingOf(rule.name, rows)
			on.fail(finding)
			if err := found(finding); err != nil {
				return err
			}
		}
	}
	for _, excuse := range rows.notRun {
		on.excuse(excuse)
	}
	return rows.Err()
}

// findingOf takes a finding's columns by name. Any others describe the items.
func findingOf(rule string, rows *Rows) Finding {
	f := Finding{Rule: rule}
	texts := map[string]*string{"design": &f.Design, "board": &f.Board, "layer": &f.Layer, "rule": new(string)}
	values := map[string]*Value{"x": &f.X, "y": &f.Y, "measured": &f.Measured, "limit": &f.Limit}
	for i, name := range rows.Columns() {
		v := rows.Values()[i]
		name = strings.ToLower(name)
		switch {
		case texts[name] != nil:
			*texts[name] = v.String()
		case values[name] != nil:
			*values[name] = v
		case v.Kind() == KindNull || v.Kind() == KindBlob:
		case f.Items == "":
			f.Items = v.String()
		default:
			f.Items += ", " + v.String()
		}
	}
	return f
}
