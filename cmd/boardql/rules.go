package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/boardql/boardql/query"
)

// chooseRules adds the rules of some folders to a choice.
func (a *app) chooseRules(choice query.RuleChoice, folders []string) (query.RuleSet, error) {
	for _, folder := range folders {
		own, err := a.rulesIn(folder)
		if err != nil {
			return query.RuleSet{}, err
		}
		choice.Own = append(choice.Own, own...)
	}
	params, err := a.parameters()
	if err != nil {
		return query.RuleSet{}, err
	}
	return query.ChooseRules(choice, params)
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

func hasParam(script *query.Script, name string) bool {
	return slices.ContainsFunc(script.Params(), func(p query.ParamInfo) bool { return p.Name == name })
}
