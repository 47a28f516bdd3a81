package query

import (
	"context"
	"errors"
	"fmt"
)

// Verdict is a rule's result on one board.
type Verdict struct {
	Design, Board, Rule string
	// Status is passed, failed, not run, or partly run if it found nothing where it could look.
	Status   string
	Findings int
	// Reasons says why it could not run, or not everywhere.
	Reasons []string
	// Waived counts the findings that Waive has taken out.
	Waived int
	// Exempt reports that the rule need not run here, since it has run on the boards that matter: this is their panel,
	// or the netlist that they were compared with.
	Exempt bool
}

// IsIncomplete reports whether the rule has not run in full where it should, which fails `check --strict`.
func (v Verdict) IsIncomplete() bool {
	return !v.Exempt && (v.Status == NotRun || v.Status == PartlyRun)
}

// The statuses of a Verdict.
const (
	Passed    = "passed"
	Failed    = "failed"
	NotRun    = "not run"
	PartlyRun = "partly run"
)

// Check runs rules. It passes each finding to found, and returns a verdict for every rule on every board.
// Large designs are checked one after another, so the findings of one rule need not come together.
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
	cards := make([]*scorecard, len(rules))
	for i, rule := range rules {
		cards[i] = newScorecard(rule.name, boards)
	}
	run := checkRun{rules: rules, cards: cards, params: params, found: found}
	if err := run.inBatches(ctx, db, designs); err != nil {
		return nil, err
	}
	markExempt(cards, boards)
	for _, card := range cards {
		verdicts = append(verdicts, card.verdicts...)
	}
	return verdicts, nil
}

// checkRun is some rules, and where their results go.
type checkRun struct {
	rules  []*Script
	cards  []*scorecard
	params []Param
	found  func(Finding) error
	// repeated has the designs whose findings an earlier batch has given.
	repeated map[string]bool
}

func (r checkRun) on(ctx context.Context, db *DB) error {
	for i, rule := range r.rules {
		if err := r.checkRule(ctx, db, rule, r.cards[i]); err != nil {
			return err
		}
	}
	return nil
}

func (r checkRun) checkRule(ctx context.Context, db *DB, rule *Script, card *scorecard) error {
	if rule.Results() == 0 {
		return fmt.Errorf("rule %s has no query, so it could never find anything", rule.name)
	}
	rows, err := db.start(ctx, rule, r.params, false)
	if err != nil {
		return err
	}
	defer rows.Close()
	builtIn := isBuiltIn(rule)
	for more := true; more; more = rows.NextResult() {
		for rows.Next() {
			finding, err := findingOf(rule.name, rows)
			if err != nil {
				return err
			}
			if r.repeated[finding.Design] {
				continue
			}
			finding.traits.Kind.Present = finding.traits.Kind.Present || builtIn
			if !builtIn {
				finding.about = &rule.parsed.About
			}
			card.fail(finding)
			if err := r.found(finding); err != nil {
				return err
			}
		}
	}
	for _, excuse := range rows.notRun {
		card.excuse(excuse)
	}
	return rows.Err()
}
