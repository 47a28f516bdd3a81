package query

import (
	"database/sql/driver"
	"fmt"
	"slices"

	"github.com/boardql/boardql/internal/plural"
	"github.com/boardql/boardql/query/internal/sql/script"
)

// paramsOf gives the arguments of database/sql to the parameters of a script. Those with a name go by it. The others
// go, in order, to the numbers that are left.
func paramsOf(args []driver.NamedValue, parsed *script.Script, slots []script.Slot) (params []Param, err error) {
	var unnamed []Value
	given := map[string]bool{}
	taken := map[int]bool{}
	for _, arg := range args {
		if arg.Name == "" {
			unnamed = append(unnamed, valueOf(arg.Value))
			continue
		}
		params = append(params, Param{Name: arg.Name, Value: valueOf(arg.Value)})
		given[arg.Name] = true
		taken[arg.Ordinal] = true
	}
	hasNumbers := slices.ContainsFunc(slots, script.Slot.IsNumbered)
	if !hasNumbers {
		slots = declaredOrder(parsed)
	}
	// Beside numbered parameters, those that have a default keep it unless there are arguments for all.
	keepsDefaults := hasNumbers && len(args) < len(slots)
	waiting := map[int][]string{}
	highest := 0
	for _, slot := range slots {
		if given[slot.Name] || keepsDefaults && isDeclared(parsed, slot.Name) {
			taken[slot.Number] = true
		} else {
			waiting[slot.Number] = append(waiting[slot.Number], slot.Name)
		}
		highest = max(highest, slot.Number)
	}
	for n := 1; n <= highest && len(unnamed) > 0; n++ {
		if waiting[n] == nil && taken[n] {
			continue
		}
		for _, name := range waiting[n] {
			params = append(params, Param{Name: name, Value: unnamed[0]})
		}
		unnamed = unnamed[1:]
	}
	if len(unnamed) > 0 {
		return nil, fmt.Errorf("there is no parameter for the last %s", plural.Count(len(unnamed), "unnamed argument"))
	}
	return params, nil
}

func isDeclared(parsed *script.Script, name string) bool {
	p := parsed.Parameter(name)
	return p != nil && p.Declared
}

// declaredOrder numbers the parameters as the script lists them, which counts their @param directives.
func declaredOrder(parsed *script.Script) (slots []script.Slot) {
	for i, p := range parsed.Parameters {
		slots = append(slots, script.Slot{Name: p.Name, Number: i + 1})
	}
	return slots
}
