package main

import (
	"github.com/boardql/boardql/query"
)

// chooseRules adds the rules of some folders to a choice.
func (a *app) chooseRules(choice query.RuleChoice, folders []string) (query.RuleSet, error) {
	for _, folder := range folders {
		own, err := query.ReadRules(a.options(), folder)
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
