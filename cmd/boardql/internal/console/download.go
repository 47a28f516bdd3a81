package console

import (
	"bytes"
	"context"
	"io"
	"net/http"

	"github.com/boardql/boardql/cmd/boardql/internal/workspace"
	"github.com/boardql/boardql/internal/results"
	"github.com/boardql/boardql/query"
	"github.com/boardql/boardql/query/output"
)

// download makes the whole file before it sends any, so that a failure cannot look like a short result.
func (a api) download(w http.ResponseWriter, r *http.Request) {
	var file bytes.Buffer
	if err := a.write(r, &file); err != nil {
		http.Error(w, forPage(err.Error()), http.StatusBadRequest)
		return
	}
	w.Header().Set("Content-Type", "application/octet-stream")
	_, _ = file.WriteTo(w)
}

func (a api) write(r *http.Request, file *bytes.Buffer) error {
	request, _, err := requestOf(r)
	if err != nil {
		return err
	}
	scripts, err := request.Scripts()
	if err != nil {
		return err
	}
	format := output.Format(r.URL.Query().Get("format"))
	if format == output.HTML && (request.Check || request.Crosscheck || request.Report != "") {
		return a.writePage(ticketed(r), file, request)
	}
	writer, err := output.New(file, output.Options{Format: format, Several: !request.Check && scripts[0].Results() > 1})
	if err != nil {
		return err
	}
	defer writer.Discard()
	var sink workspace.Sink = writer
	if request.Check || request.Crosscheck {
		sink = &firstResult{Sink: writer}
	}
	notes, err := a.space.Run(ticketed(r), request, sink)
	if err != nil {
		return err
	}
	if document, hasRoom := writer.(output.Annotated); hasRoom {
		for _, note := range append(a.space.Status().Warnings, notes...) {
			document.Note(note)
		}
	}
	return writer.Close()
}

// writePage writes the page that the command writes for a report, a check or a crosscheck.
func (a api) writePage(ctx context.Context, file io.Writer, request workspace.Request) error {
	options := output.Options{Format: output.HTML, InputWarnings: a.space.Status().Warnings}
	if request.Check {
		return a.space.Check(ctx, request, func(ctx context.Context, db *query.DB, check output.Check) error {
			return output.WriteCheck(ctx, file, db, check, options)
		})
	}
	if request.Crosscheck {
		return a.space.Crosscheck(ctx, func(ctx context.Context, c output.Crosscheck, warnings []string) error {
			options.InputWarnings = warnings
			return output.WriteCrosscheck(ctx, file, c, options)
		})
	}
	script, err := query.Report(request.Report)
	if err != nil {
		return err
	}
	params, err := workspace.ParseParams(request.Params)
	if err != nil {
		return err
	}
	return a.space.Use(ctx, func(ctx context.Context, db *query.DB) error {
		return output.WriteReport(ctx, file, db, output.Report{Script: script, Params: params}, options)
	})
}

// firstResult passes on the findings of a check alone, as `check --waive` reads them.
type firstResult struct {
	workspace.Sink
	done bool
}

func (f *firstResult) Begin(title string, columns []string) error {
	if f.done {
		return nil
	}
	return f.Sink.Begin(title, columns)
}

func (f *firstResult) Row(values []query.Value) error {
	if f.done {
		return results.ErrEnough
	}
	return f.Sink.Row(values)
}

func (f *firstResult) End() error {
	if f.done {
		return nil
	}
	f.done = true
	return f.Sink.End()
}
