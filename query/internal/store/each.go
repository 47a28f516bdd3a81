package store

import (
	"context"
	"fmt"

	"github.com/boardql/boardql/query/internal/sqlite"
)

// Row is a row of a query that boardql asks itself.
type Row []sqlite.Value

// Each runs one query in a session of its own. Its parameters are :a1, :a2 and so on.
func (s *Store) Each(ctx context.Context, sql string, visit func(Row) error, args ...string) error {
	session, err := s.Begin(ctx, sql)
	if err != nil {
		return err
	}
	defer session.End(true)
	return session.Each(sql, visit, args...)
}

// Each runs one query of the session. Its parameters are :a1, :a2 and so on.
func (n *Session) Each(sql string, visit func(Row) error, args ...string) error {
	_, err := n.Start(sql, func(name string) (sqlite.Value, error) {
		for i, arg := range args {
			if name == fmt.Sprint("a", i+1) {
				return sqlite.String(arg), nil
			}
		}
		return sqlite.Value{}, fmt.Errorf("parameter :%s has no value", name)
	})
	for err == nil {
		var row []sqlite.Value
		if row, err = n.Next(); row == nil {
			break
		}
		err = visit(row)
	}
	return err
}
