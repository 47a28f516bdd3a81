package query

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/boardql/boardql/query/internal/sql/script"
	"github.com/boardql/boardql/query/internal/store/session"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// Rows streams the results of a script. It starts before the first row of the
// first result. A DB has one open at a time, so close it.
type Rows struct {
	session *session.Session
	script  *Script
	values  map[string]sqlite.Value
	keep    bool
	// rest is the statements not yet started.
	rest    []script.Statement
	current script.Statement
	columns []string
	row     []Value
	// more reports that the statement may have more rows, and onRow that row is one.
	more, onRow bool
	notes       []string
	warnings    []string
	notRun      []excuse
	err         error
}

// Query runs read-only SQL, of one statement or several. Temporary tables and views that it makes stay.
func (db *DB) Query(ctx context.Context, sql string, params ...Param) (*Rows, error) {
	s, err := ParseScript("", sql)
	if err == nil {
		err = checkParams([]*Script{s}, params)
	}
	if err != nil {
		return nil, err
	}
	return db.start(ctx, s, params, true)
}

// Run runs a script, such as a report. Temporary tables and views that it makes go when its rows are closed.
func (db *DB) Run(ctx context.Context, s *Script, params ...Param) (*Rows, error) {
	if err := checkParams([]*Script{s}, params); err != nil {
		return nil, err
	}
	return db.start(ctx, s, params, false)
}

func (db *DB) start(ctx context.Context, s *Script, params []Param, keep bool) (*Rows, error) {
	if s.Empty() {
		return nil, errors.New("there is no SQL statement")
	}
	values, err := s.bind(params)
	if err != nil {
		return nil, err
	}
	n, err := db.reader.Begin(ctx, s.SQL())
	if err != nil {
		return nil, err
	}
	r := &Rows{session: n, script: s, values: values, keep: keep, rest: s.parsed.Statements}
	db.rows = r
	if !r.NextResult() && r.err != nil {
		return nil, r.err
	}
	return r, nil
}

// NextResult moves to the script's next result, running the statements before it.
// When it returns false the rows are closed.
func (r *Rows) NextResult() bool {
	r.columns = nil
	r.onRow = false
	r.more = false
	for len(r.rest) > 0 && r.session != nil {
		r.current = r.rest[0]
		r.rest = r.rest[1:]
		if when := r.current.When; when.Parameter != "" && r.values[when.Parameter].String() != when.Value {
			continue
		}
		columns, err := r.session.Start(r.current.SQL, r.values)
		r.more = !r.failed(err)
		if r.more && len(columns) > 0 && r.current.Role == script.Result {
			r.columns = columns
			return true
		}
		for r.Next() {
			r.aside()
		}
	}
	_ = r.Close()
	return false
}

// aside takes a row that is not a result.
func (r *Rows) aside() {
	switch r.current.Role {
	case script.Note:
		r.notes = append(r.notes, r.row[0].String())
	case script.Warning:
		r.warnings = append(r.warnings, r.row[0].String())
	case script.Failure:
		r.err = errors.New(r.row[0].String())
		_ = r.Close()
	case script.NotRun:
		r.notRun = append(r.notRun, excuseOf(r.row))
	}
}

func (r *Rows) failed(err error) bool {
	if err == nil {
		return false
	}
	if offset := offsetOf(err, r.current.SQL); offset >= 0 {
		err = &SQLError{Offset: r.current.Offset + offset, Err: err}
	}
	switch {
	case errors.Is(err, context.Canceled), errors.Is(err, context.DeadlineExceeded), errors.Is(err, ErrClosed):
	case r.script.name != "":
		err = fmt.Errorf("%s:%d: %w", r.script.name, r.current.Line, err)
	case len(r.script.parsed.Statements) > 1:
		err = fmt.Errorf("line %d: %w", r.current.Line, err)
	}
	r.err = err
	_ = r.Close()
	return true
}

// Next moves to the next row of the current result.
func (r *Rows) Next() bool {
	if !r.more {
		return false
	}
	row, err := r.session.Next()
	r.row = slices.Grow(r.row[:0], len(row))
	for _, v := range row {
		r.row = append(r.row, Value{v})
	}
	r.more = !r.failed(err) && row != nil
	r.onRow = r.more
	return r.more
}

// Columns returns the names of the current result's columns; nil if the script gave no result.
func (r *Rows) Columns() []string { return r.columns }

// Title returns the current result's @title, if it has one.
func (r *Rows) Title() string { return r.current.Title }

// Values returns the current row. The slice is reused by Next; the values may be kept.
func (r *Rows) Values() []Value { return r.row }

// Warnings returns the rows of the @warning statements that have run since it or Notes was last called.
func (r *Rows) Warnings() []string {
	warnings := r.warnings
	r.warnings = nil
	return warnings
}

// Notes returns the rows of the @note statements that have run since it was last called.
// Any warnings that Warnings has not taken come first, each after "warning: ", so that none is missed.
func (r *Rows) Notes() []string {
	var notes []string
	for _, warning := range r.Warnings() {
		notes = append(notes, "warning: "+warning)
	}
	notes = append(notes, r.notes...)
	r.notes = nil
	return notes
}

// Err returns the error that ended the rows early, if any.
func (r *Rows) Err() error { return r.err }

// Close ends the script, and returns Err.
func (r *Rows) Close() error {
	if r.session != nil {
		r.session.End(r.keep && r.err == nil)
	}
	r.session = nil
	r.onRow = false
	r.more = false
	return r.err
}
