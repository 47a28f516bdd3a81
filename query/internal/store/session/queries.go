package session

import (
	"context"

	"github.com/boardql/boardql/query/internal/copper"
	"github.com/boardql/boardql/query/internal/sql/script"
	"github.com/boardql/boardql/query/internal/store"
)

// Queries runs the statements of one of boardql's own scripts, each by its title. Its first error sticks.
type Queries struct {
	session *Session
	byTitle map[string]string
	err     error
}

// BeginQueries starts a session for such a script.
func (r *Reader) BeginQueries(ctx context.Context, sql string) (*Queries, error) {
	session, err := r.Begin(ctx, sql)
	return &Queries{session: session, byTitle: script.ByTitle(sql)}, err
}

// End ends the session, and returns the first error of its queries.
func (q *Queries) End() error {
	q.session.End(false)
	return q.err
}

// Rows returns the rows of the statement with a title; none after an error.
func Rows[T any, P store.RowOf[T]](q *Queries, title string, args ...string) (rows []T) {
	if q.err == nil {
		rows, q.err = Select[T, P](q.session, q.byTitle[title], args...)
	}
	return rows
}

// Copper returns the copper of each board of a design, by name; none after an error.
func (q *Queries) Copper(design string) (boards map[string]*copper.Layout) {
	if q.err == nil {
		boards, q.err = q.session.reader.derived.Computed.Copper(design)
	}
	return boards
}
