package query

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/boardql/boardql/query/internal/sql/builtin"
)

// Rules returns the manufacturing rules that `check` runs by itself.
// docs/how-to/write-a-report.md says how to write one.
func Rules() []*Script { return parseAll(builtin.Rules()) }

// FurtherRules returns the built-in rules that `check --all` adds, such as opens and shorts, and the two that have
// no default limit, which are added by their parameters.
func FurtherRules() []*Script { return parseAll(builtin.FurtherRules()) }

var builtInRules = sync.OnceValue(func() []builtin.Script { return append(builtin.Rules(), builtin.FurtherRules()...) })

func isBuiltIn(rule *Script) bool {
	return slices.Contains(builtInRules(), builtin.Script{Name: rule.name, Text: rule.SQL()})
}

func isBuiltInName(name string) bool {
	return slices.ContainsFunc(builtInRules(), func(rule builtin.Script) bool { return rule.Name == name })
}

func (s *Script) hasParam(name string) bool { return s.parsed.Parameter(name) != nil }

// RuleChoice says which rules to run. Its zero value chooses those of Rules.
type RuleChoice struct {
	// Own are added to the built-in rules. One with the name of another replaces that.
	Own []*Script
	// Names, if there are any, are the only ones to run. Otherwise All adds those of FurtherRules.
	Names []string
	All   bool
	// Skip names rules to leave out.
	Skip []string
}

// RuleSet is the rules to run, and their parameters.
type RuleSet struct {
	Rules  []*Script
	Params []Param
	// Unasked names the rules that RuleChoice.All would add.
	Unasked []string
}

// SQL returns the text of each rule, for Options.OnlyFor.
func (s RuleSet) SQL() (scripts []string) {
	for _, rule := range s.Rules {
		scripts = append(scripts, rule.SQL())
	}
	return scripts
}

// ChooseRules drops the parameters that only the other rules have, so that one file of limits serves any choice.
// A name or a parameter that no rule has is an error.
func ChooseRules(choice RuleChoice, params []Param) (chosen RuleSet, err error) {
	further := FurtherRules()
	all := append(Rules(), further...)
	for _, rule := range choice.Own {
		all = slices.DeleteFunc(all, func(old *Script) bool { return old.name == rule.name })
		all = append(all, rule)
	}
	if err := checkRuleNames(all, slices.Concat(choice.Names, choice.Skip)); err != nil {
		return RuleSet{}, err
	}
	if err := checkParams(all, params); err != nil {
		return RuleSet{}, err
	}
	for _, rule := range all {
		switch {
		case slices.Contains(choice.Skip, rule.name):
		case len(choice.Names) > 0 && !slices.Contains(choice.Names, rule.name):
		case len(choice.Names) > 0 || !slices.Contains(further, rule):
			chosen.Rules = append(chosen.Rules, rule)
		case builtin.NeedsParameters(rule.name):
			if slices.ContainsFunc(params, func(p Param) bool { return rule.hasParam(p.Name) }) {
				chosen.Rules = append(chosen.Rules, rule)
			}
		case choice.All:
			chosen.Rules = append(chosen.Rules, rule)
		default:
			chosen.Unasked = append(chosen.Unasked, rule.name)
		}
	}
	if chosen.Rules == nil {
		return RuleSet{}, errors.New("every chosen rule is skipped, so there is nothing to check")
	}
	for _, param := range params {
		if slices.ContainsFunc(chosen.Rules, func(rule *Script) bool { return rule.hasParam(param.Name) }) {
			chosen.Params = append(chosen.Params, param)
		}
	}
	return chosen, nil
}

func checkRuleNames(all []*Script, names []string) error {
	var known []string
	for _, rule := range all {
		known = append(known, rule.name)
	}
	for _, name := range names {
		if !slices.Contains(known, name) {
			return fmt.Errorf("there is no rule %q; the rules are: %s", name, strings.Join(known, ", "))
		}
	}
	return nil
}

// maxFindings limits what RunRules keeps in memory.
var maxFindings = 250_000

// RunRules is Check for a program that wants all the findings at once, in the order of their rules.
// More than 250,000 are an error.
func (db *DB) RunRules(ctx context.Context, set RuleSet) (found []Finding, verdicts []Verdict, err error) {
	verdicts, err = db.Check(ctx, set.Rules, set.Params, func(f Finding) error {
		if len(found) == maxFindings {
			const text = "there are more than the limit of %d findings, the last of rule %s; " +
				"check that its limit is in millimetres, or check fewer designs at once"
			return fmt.Errorf(text, maxFindings, f.Rule)
		}
		found = append(found, f)
		return nil
	})
	if err != nil {
		return nil, nil, err
	}
	ranks := map[string]int{}
	for i, rule := range set.Rules {
		ranks[rule.name] = i
	}
	byRule := func(a, b Finding) int { return ranks[a.Rule] - ranks[b.Rule] }
	if !slices.IsSortedFunc(found, byRule) {
		slices.SortStableFunc(found, byRule)
	}
	return found, verdicts, nil
}
