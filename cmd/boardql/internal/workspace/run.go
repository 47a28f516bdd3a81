package workspace

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"maps"
	"slices"

	"github.com/boardql/boardql/internal/results"
	"github.com/boardql/boardql/query"
	"github.com/boardql/boardql/query/output"
)

// Request is SQL, or a built-in report, or else a check or a crosscheck. It never names a file.
type Request struct {
	SQL    string `json:"sql"`
	Report string `json:"report"`
	// Rules names the rules of a check. Without any, it runs the usual ones, or with All every one.
	Rules []string `json:"rules"`
	All   bool     `json:"all"`
	Skip  []string `json:"skip"`
	// Check tells a check from SQL that is empty.
	Check bool `json:"check"`
	// Crosscheck compares the files of the board, and with Details lists each thing that differs.
	Crosscheck bool `json:"crosscheck"`
	Details    bool `json:"details"`
	// Params has each value as a user types it.
	Params map[string]string `json:"params"`
	// Values has further parameters, whose types are known.
	Values []query.Param `json:"-"`
}

// Sink takes the results of a request. It may end one early by returning results.ErrEnough from Row.
type Sink interface {
	Begin(title string, columns []string) error
	Row(values []query.Value) error
	End() error
}

// Scripts returns what the request runs.
func (r Request) Scripts() ([]*query.Script, error) {
	if r.Check {
		chosen, err := r.rules(nil)
		return chosen.Rules, err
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

func (r Request) rules(params []query.Param) (query.RuleSet, error) {
	return query.ChooseRules(query.RuleChoice{Names: r.Rules, All: r.All, Skip: r.Skip}, params)
}

func (r Request) params() ([]query.Param, error) {
	params, err := ParseParams(r.Params)
	return append(params, r.Values...), err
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
	if request.Check {
		return w.runCheck(ctx, request, sink)
	}
	if request.Crosscheck {
		return w.runCrosscheck(ctx, request, sink)
	}
	scripts, err := request.Scripts()
	if err != nil {
		return nil, err
	}
	params, err := request.params()
	if err != nil {
		return nil, err
	}
	err = w.Use(ctx, func(ctx context.Context, db *query.DB) (err error) {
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
		if err := sink.Row(row); errors.Is(err, results.ErrEnough) {
			break
		} else if err != nil {
			return err
		}
	}
	return sink.End()
}

// Check runs the rules of a request, and passes their outcome to a job on the same designs.
func (w *Workspace) Check(
	ctx context.Context,
	request Request,
	use func(context.Context, *query.DB, output.Check) error,
) error {
	params, err := request.params()
	if err != nil {
		return err
	}
	chosen, err := request.rules(params)
	if err != nil {
		return err
	}
	return w.Use(ctx, func(ctx context.Context, db *query.DB) error {
		findings, verdicts, err := db.RunRules(ctx, chosen)
		if err != nil {
			return err
		}
		return use(ctx, db, output.Check{Findings: findings, Verdicts: verdicts})
	})
}

// runCheck gives the findings, and then how each rule fared.
func (w *Workspace) runCheck(ctx context.Context, request Request, sink Sink) (notes []string, err error) {
	err = w.Check(ctx, request, func(_ context.Context, _ *query.DB, c output.Check) error {
		if err := pour(sink, "Findings", output.FindingColumns, rowsOf(c.Findings, output.FindingRow)); err != nil {
			return err
		}
		notes = []string{output.Tally(c.Verdicts)}
		return pour(sink, "Rules", output.VerdictColumns, rowsOf(c.Verdicts, output.VerdictRow))
	})
	return notes, err
}

func rowsOf[T any](items []T, row func(T) []query.Value) iter.Seq[[]query.Value] {
	return func(yield func([]query.Value) bool) {
		for _, item := range items {
			if !yield(row(item)) {
				return
			}
		}
	}
}
