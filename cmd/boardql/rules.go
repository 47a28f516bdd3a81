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
}

// chooseRules adds the rules of some folders to the built-in ones, and keeps those that are named, if any are.
func (a *app) chooseRules(folders, names []string) (ruleSet, error) {
	all := query.Rules()
	for _, folder := range folders {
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
	if err != nil || names == nil {
		return ruleSet{all, params}, err
	}
	return ruleSet{all, params}.only(names)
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
func (all ruleSet) only(names []string) (chosen ruleSet, err error) {
	var known []string
	for _, rule := range all.rules {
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
	for _, param := range all.params {
		uses := func(rule *query.Script) bool { return hasParam(rule, param.Name) }
		forOthers := slices.ContainsFunc(all.rules, uses) && !slices.ContainsFunc(chosen.rules, uses)
		if !forOthers {
			chosen.params = append(chosen.params, param)
		}
	}
	return chosen, nil
}

func hasParam(script *query.Script, name string) bool {
	return slices.ContainsFunc(script.Params(), func(p query.ParamInfo) bool { return p.Name == name })
}
