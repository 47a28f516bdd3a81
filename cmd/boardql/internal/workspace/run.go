package workspace

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/boardql/boardql/cmd/boardql/internal/output"
	"github.com/boardql/boardql/query"
)

// Request is SQL, or a built-in report, or else a check. It never names a file.
type Request struct {
	SQL    string `json:"sql"`
	Report string `json:"report"`
	// Rules names the rules of a check. Without any, it runs the usual ones, or with All every one.
	Rules []string `json:"rules"`
	All   bool     `json:"all"`
	// Check tells a check from SQL that is empty.
	Check bool `json:"check"`
	// Params has each value as a user types it.
	Params map[string]string `json:"params"`
}

// Sink takes the results of a request. It may end one early by returning ErrEnough from Row.
type Sink interface {
	Begin(title string, columns []string) error
	Row(values []query.Value) error
	End() error
}

// ErrEnough is how a Sink says that it wants no more rows of a result.
var ErrEnough = errors.New("enough rows")

// Scripts returns what the request runs.
func (r Request) Scripts() ([]*query.Script, error) {
	if r.Check {
		return r.rules()
	}
	script, err := query.ParseScript("", r.SQL)
	if r.Report != "" {
		script, err = query.Report(r.Report)
	}
	if err != nil {
		return nil, err
	}
	return []*query.Script{script}, nil
}

func (r Request) rules() (chosen []*query.Script, err error) {
	if len(r.Rules) == 0 && !r.All {
		return query.Rules(), nil
	}
	var known []string
	for _, rule := range append(query.Rules(), query.FurtherRules()...) {
		known = append(known, rule.Name())
		if len(r.Rules) == 0 || slices.Contains(r.Rules, rule.Name()) {
			chosen = append(chosen, rule)
		}
	}
	for _, name := range r.Rules {
		if !slices.Contains(known, name) {
			return nil, fmt.Errorf("there is no rule %q; the rules are: %s", name, strings.Join(known, ", "))
		}
	}
	return chosen, nil
}

// ParseParams reads values as a user types them.
func ParseParams(values map[string]string) (params []query.Param, err error) {
	for _, name := range slices.Sorted(maps.Keys(values)) {
		param, err := query.ParseParam(name + "=" + values[name])
		if err != nil {
			return nil, err
		}
		params = append(params, param)
	}
	return params, nil
}

// Run gives the results of a request to a sink, and returns its notes.
func (w *Workspace) Run(ctx context.Context, request Request, sink Sink) (notes []string, err error) {
	scripts, err := request.Scripts()
	if err != nil {
		return nil, err
	}
	params, err := ParseParams(request.Params)
	if err != nil {
		return nil, err
	}
	err = w.Use(ctx, func(ctx context.Context, db *query.DB) (err error) {
		if request.Check {
			notes, err = check(ctx, db, scripts, params, sink)
			return err
		}
		rows, err := db.Run(ctx, scripts[0], params...)
		if err != nil {
			return err
		}
		defer rows.Close()
		for more := rows.Columns() != nil; more && err == nil; more = rows.NextResult() {
			err = pour(sink, rows.Title(), rows.Columns(), func(yield func([]query.Value) bool) {
				for rows.Next() {
					if !yield(rows.Values()) {
						return
					}
				}
			})
		}
		notes = rows.Notes()
		return cmp.Or(rows.Err(), err)
	})
	return notes, err
}

func pour(sink Sink, title string, columns []string, rows iter.Seq[[]query.Value]) error {
	if err := sink.Begin(title, columns); err != nil {
		return err
	}
	for row := range rows {
		if err := sink.Row(row); errors.Is(err, ErrEnough) {
			break
		} else if err != nil {
			return err
		}
	}
	return sink.End()
}

// check gives the findings, and then how each rule fared.
func check(
	ctx context.Context,
	db *query.DB,
	rules []*query.Script,
	params []query.Param,
	sink Sink,
) ([]string, error) {
	var findings, statuses [][]query.Value
	verdicts, err := db.Check(ctx, rules, params, func(f query.Finding) error {
		findings = append(findings, output.FindingRow(f))
		return nil
	})
	if err != nil {
		return nil, err
	}
	for _, v := range verdicts {
		statuses = append(statuses, output.VerdictRow(v))
	}
	if err := pour(sink, "Findings", output.FindingColumns, slices.Values(findings)); err != nil {
		return nil, err
	}
	return []string{output.Tally(verdicts)}, pour(sink, "Rules", output.VerdictColumns, slices.Values(statuses))
}
