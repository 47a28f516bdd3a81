package console

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"net/http"
	"slices"

	"github.com/boardql/boardql/cmd/boardql/internal/workspace"
	"github.com/boardql/boardql/internal/results"
	"github.com/boardql/boardql/internal/web"
	"github.com/boardql/boardql/query"
	"github.com/boardql/boardql/query/output"
)

// The limits on a request, and on the results that a browser is given to show.
const (
	maxRequest     = 1 << 20
	maxRows        = 500_000
	maxResultBytes = 96 << 20
)

// api answers the page's requests. Its types are those of src/console/api.ts.
type api struct{ space *workspace.Workspace }

func answer[T any](handle func(*http.Request) (T, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		value, err := handle(r)
		if err != nil {
			http.Error(w, forPage(err.Error()), http.StatusBadRequest)
			return
		}
		w.Header().Set("Content-Type", "application/json")
		_ = json.NewEncoder(w).Encode(value)
	}
}

func (a api) status(*http.Request) (workspace.Status, error) { return a.space.Status(), nil }

func boardOf(r *http.Request) query.Board {
	return query.Board{Design: r.URL.Query().Get("design"), Name: r.URL.Query().Get("board")}
}

func (a api) board(r *http.Request) (board *web.Board, err error) {
	err = a.space.View(r.Context(), func(ctx context.Context, db *query.DB) (err error) {
		board, err = web.ReadBoard(ctx, db, boardOf(r))
		return err
	})
	return board, err
}

func (a api) sheet(r *http.Request) (sheet *web.Sheet, err error) {
	err = a.space.View(r.Context(), func(ctx context.Context, db *query.DB) (err error) {
		sheet, err = web.ReadSheet(ctx, db, boardOf(r), r.URL.Query().Get("layer"))
		return err
	})
	return sheet, err
}

// catalog is all that the sidebar and the chooser list.
type catalog struct {
	workspace.Catalog
	Formats []string `json:"formats"`
}

func (a api) catalog(r *http.Request) (catalog, error) {
	described, err := a.space.Catalog(r.Context())
	return catalog{described, output.Formats()}, err
}

// outcome is the answer to a request. One that failed has no results, so that a part is not taken for the whole.
type outcome struct {
	Results []*results.Result `json:"results"`
	Notes   []string          `json:"notes"`
	Params  []workspace.Param `json:"params"`
	Error   string            `json:"error"`
	// Offset is where the error lies in the SQL, in the UTF-16 units that JavaScript counts, or -1.
	Offset int `json:"offset"`
}

// requestOf drops the values of parameters that the request does not have, which are left from an earlier one.
func requestOf(r *http.Request) (request workspace.Request, params []workspace.Param, err error) {
	if err := json.NewDecoder(http.MaxBytesReader(nil, r.Body, maxRequest)).Decode(&request); err != nil {
		return request, nil, fmt.Errorf("the request cannot be read: %w", err)
	}
	// Run gives the error of a script that cannot be read.
	scripts, _ := request.Scripts()
	params = workspace.ParamsOf(scripts...)
	maps.DeleteFunc(request.Params, func(name, _ string) bool {
		return !slices.ContainsFunc(params, func(p workspace.Param) bool { return p.Name == name })
	})
	return request, params, nil
}

func (a api) run(r *http.Request) (*outcome, error) {
	request, params, err := requestOf(r)
	if err != nil {
		return nil, err
	}
	o := &outcome{Results: []*results.Result{}, Notes: []string{}, Params: params, Offset: noOffset}
	collector := &results.Collector{MaxRows: maxRows, MaxBytes: maxResultBytes, Blob: web.Blob}
	var notes []string
	if request.Check {
		notes, err = a.check(ticketed(r), request, collector)
	} else {
		notes, err = a.space.Run(ticketed(r), request, collector)
	}
	if err != nil {
		o.Error, o.Offset = describeError(err, request.SQL)
		return o, nil
	}
	o.Results = append(o.Results, collector.Results...)
	for _, note := range notes {
		o.Notes = append(o.Notes, forPage(note))
	}
	return o, nil
}

// ticketed returns a request's context, with the name by which the page asks whether the request is waiting.
func ticketed(r *http.Request) context.Context {
	return workspace.WithTicket(r.Context(), r.URL.Query().Get("ticket"))
}
