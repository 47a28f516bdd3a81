package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/boardql/boardql/query"
)

// ruleSet is the rules to run, and the parameters for them.
type ruleSet struct {
	rules  []*query.Script
	params []query.Param
	// unasked names the rules that --all would add.
	unasked []string
}

func (s ruleSet) sql() (scripts []string) {
	for _, rule := range s.rules {
		scripts = append(scripts, rule.SQL())
	}
	return scripts
}

// ruleChoice is what the flags say of the rules to run.
type ruleChoice struct {
	folders, names []string
	all            bool
}

// chooseRules adds the rules of some folders to the built-in ones. It keeps those that are named, if any are,
// and else leaves out the further built-in ones unless all are wanted.
func (a *app) chooseRules(choice ruleChoice) (ruleSet, error) {
	further := query.FurtherRules()
	all := append(query.Rules(), further...)
	for _, folder := range choice.folders {
		own, err := a.rulesIn(folder)
		if err != nil {
			return ruleSet{}, err
		}
		for _, rule := range own {
			all = slices.DeleteFunc(all, func(old *query.Script) bool { return old.Name() == rule.Name() })
			all = append(all, rule)
		}
	}
	params, err := a.parameters()
	if err != nil {
		return ruleSet{}, err
	}
	names := choice.names
	var unasked []string
	for _, rule := range all {
		switch {
		case choice.names != nil:
		case choice.all || !slices.Contains(further, rule):
			names = append(names, rule.Name())
		default:
			unasked = append(unasked, rule.Name())
		}
	}
	chosen, err := ruleSet{rules: all, params: params}.only(names)
	chosen.unasked = unasked
	return chosen, err
}

func (a *app) rulesIn(folder string) (rules []*query.Script, err error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		extension := filepath.Ext(entry.Name())
		// macOS keeps a file's attributes in one of the same name after "._".
		if !strings.EqualFold(extension, ".sql") || strings.HasPrefix(entry.Name(), "._") || entry.IsDir() {
			continue
		}
		text, err := a.readText(filepath.Join(folder, entry.Name()))
		if err != nil {
			return nil, err
		}
		rule, err := query.ParseScript(strings.TrimSuffix(entry.Name(), extension), text)
		if err != nil {
			return nil, err
		}
		rules = append(rules, rule)
	}
	if rules == nil {
		return nil, fmt.Errorf("%s holds no .sql file; write each rule as NAME.sql", folder)
	}
	return rules, nil
}

// only keeps the named rules. It drops the parameters that only the others have,
// so that one file of limits serves any choice.
func (s ruleSet) only(names []string) (chosen ruleSet, err error) {
	var known []string
	for _, rule := range s.rules {
		known = append(known, rule.Name())
		if slices.Contains(names, rule.Name()) {
			chosen.rules = append(chosen.rules, rule)
		}
	}
	for _, name := range names {
		if !slices.Contains(known, name) {
			return ruleSet{}, fmt.Errorf("there is no rule %q; the rules are: %s", name, strings.Join(known, ", "))
		}
	}
	for _, param := range s.params {
		uses := func(rule *query.Script) bool { return hasParam(rule, param.Name) }
		forOthers := slices.ContainsFunc(s.rules, uses) && !slices.ContainsFunc(chosen.rules, uses)
		if !forOthers {
			chosen.params = append(chosen.params, param)
		}
	}
	return chosen, nil
}

func hasParam(script *query.Script, name string) bool {
	return slices.ContainsFunc(script.Params(), func(p query.ParamInfo) bool { return p.Name == name })
}
