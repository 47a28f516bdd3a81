package query

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/sql/builtin"
	"github.com/boardql/boardql/query/internal/sql/script"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// Script is SQL with the directives that reports and rules use: @param, @title,
// @when, @note, @warning, @error and @not-run. docs/how-to/write-a-report.md describes them.
type Script struct {
	name   string
	parsed *script.Script
}

// ParseScript reads a script. The name is for messages, and may be empty.
func ParseScript(name, sql string) (*Script, error) {
	parsed, err := script.Parse(sql)
	if err != nil {
		return nil, fault.InFile(cmp.Or(name, "SQL"), err)
	}
	for _, p := range parsed.Parameters {
		if _, _, err := parseComma(p.Default); err != nil {
			return nil, fault.InFile(cmp.Or(name, "SQL"), fmt.Errorf("@param %s: %w", p.Name, err))
		}
	}
	return &Script{name, parsed}, nil
}

// Complete reports whether SQL ends with a statement's semicolon, or holds no statement.
func Complete(sql string) bool { return script.Complete(sql) }

func parseAll(files []builtin.Script) (scripts []*Script) {
	for _, file := range files {
		// A test parses each of them.
		parsed, _ := ParseScript(file.Name, file.Text)
		scripts = append(scripts, parsed)
	}
	return scripts
}

// Reports returns the built-in reports.
func Reports() []*Script { return parseAll(builtin.Reports()) }

// Report returns the built-in report of that name.
func Report(name string) (*Script, error) {
	var names []string
	for _, file := range builtin.Reports() {
		names = append(names, file.Name)
		if file.Name == name {
			return ParseScript(file.Name, file.Text)
		}
	}
	if guess := script.Closest(name, names); guess != "" {
		return nil, fmt.Errorf("there is no report %q; did you mean %s?", name, guess)
	}
	return nil, fmt.Errorf("there is no report %q; give a .sql file or one of: %s", name, strings.Join(names, ", "))
}

// Name returns the script's name.
func (s *Script) Name() string { return s.name }

// SQL returns the script's text.
func (s *Script) SQL() string { return s.parsed.Text }

// Doc returns the first line of its comments.
func (s *Script) Doc() string { return s.parsed.Doc }

// Empty reports whether the script has no statement.
func (s *Script) Empty() bool { return len(s.parsed.Statements) == 0 }

// Results counts the statements that give a result. Of those that @when makes alternatives, one choice counts.
func (s *Script) Results() (count int) {
	counts := map[script.Condition]int{}
	maxConditional := 0
	for _, statement := range s.parsed.Statements {
		if statement.Query && statement.Role == script.Result {
			counts[statement.When]++
			if statement.When.Parameter != "" {
				maxConditional = max(maxConditional, counts[statement.When])
			}
		}
	}
	return counts[script.Condition{}] + maxConditional
}

// ParamInfo describes a parameter of a script.
type ParamInfo struct {
	Name, Doc string
	// Default is its value when none is given, unless it is Required.
	Default  Value
	Required bool
}

// Params lists the parameters that the script declares or uses.
func (s *Script) Params() (params []ParamInfo) {
	for _, p := range s.parsed.Parameters {
		info := ParamInfo{Name: p.Name, Doc: p.Doc, Required: !p.Declared}
		if p.Declared && !strings.EqualFold(p.Default, "NULL") {
			info.Default = ParseValue(p.Default)
		}
		params = append(params, info)
	}
	return params
}

// checkParams refuses a parameter that no script has, since a misspelt one would silently leave the default in force.
func checkParams(scripts []*Script, given []Param) error {
	var names []string
	for _, s := range scripts {
		for _, p := range s.parsed.Parameters {
			names = append(names, p.Name)
		}
	}
	for _, p := range given {
		if slices.Contains(names, p.Name) {
			continue
		} else if guess := script.Closest(p.Name, names); guess != "" {
			return fmt.Errorf("there is no parameter %q; did you mean %s?", p.Name, guess)
		}
		return fmt.Errorf("there is no parameter %q; there are: %s",
			p.Name, cmp.Or(strings.Join(slices.Compact(slices.Sorted(slices.Values(names))), ", "), "none"))
	}
	return nil
}

// bind gives each parameter the last value given for it, or its default.
func (s *Script) bind(given []Param) (map[string]sqlite.Value, error) {
	values := map[string]sqlite.Value{}
	for _, p := range s.Params() {
		value := p.Default
		found := !p.Required
		for _, g := range given {
			if g.Name == p.Name {
				value = g.Value
				found = true
			}
		}
		_, wantsNumber := p.Default.v.Number()
		_, isNumber := value.v.Number()
		if !found {
			return nil, fmt.Errorf("parameter :%s has no value; give --param %[1]s=VALUE", p.Name)
		} else if wantsNumber && !isNumber {
			return nil, fmt.Errorf("parameter %s must be a number, not %q", p.Name, value)
		}
		values[p.Name] = value.v
	}
	return values, nil
}
