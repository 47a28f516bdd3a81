package workspace

import (
	"context"
	"slices"

	"github.com/boardql/boardql/query"
	"github.com/boardql/boardql/query/output"
)

// Crosscheck compares every description of the board in the inputs, also those that are not open,
// and passes the outcome and the warnings of those files to a job.
func (w *Workspace) Crosscheck(
	ctx context.Context,
	use func(ctx context.Context, c output.Crosscheck, warnings []string) error,
) error {
	return w.Use(ctx, func(ctx context.Context, _ *query.DB) error {
		var warnings []string
		options := w.config.Options
		options.Read, options.Note, options.Progress = nil, nil, nil
		options.Warn = func(message string) { warnings = append(warnings, message) }
		result, err := query.Crosscheck(ctx, options, query.CrosscheckOptions{}, w.config.Inputs...)
		if err != nil {
			return err
		}
		return use(ctx, output.Crosscheck{CrosscheckResult: result}, warnings)
	})
}

// runCrosscheck gives the disagreements, what was compared with what, and on request the details.
func (w *Workspace) runCrosscheck(ctx context.Context, request Request, sink Sink) (notes []string, err error) {
	err = w.Crosscheck(ctx, func(_ context.Context, c output.Crosscheck, warnings []string) error {
		known := w.Status().Warnings
		warnings = slices.DeleteFunc(warnings, func(warning string) bool { return slices.Contains(known, warning) })
		notes = slices.Concat([]string{c.Verdict()}, warnings, c.Notes)
		columns, rows := c.Table()
		if err := pour(sink, "Disagreements", columns, slices.Values(rows)); err != nil {
			return err
		}
		columns, rows = c.ComparisonTable()
		err := pour(sink, "What was compared", columns, slices.Values(rows))
		if err != nil || !request.Details || c.Disagreements == nil {
			return err
		}
		c.Details = true
		columns, rows = c.Table()
		return pour(sink, "Each difference", columns, slices.Values(rows))
	})
	return notes, err
}
