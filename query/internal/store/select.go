package store

import (
	"fmt"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/sql/sqlfunc"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// RowOf is the pointer to a row type.
type RowOf[T any] interface {
	*T
	model.Row
}

// Select runs a query whose columns are some of one table's, by name, and returns its rows.
// The arguments are its parameters ?1, ?2 and so on.
func Select[T any, P RowOf[T]](s *Store, sql string, args ...string) ([]T, error) {
	return AppendRows[T, P](nil, s, sql, args...)
}

// AppendRows is Select, for a caller that has made room for the rows.
func AppendRows[T any, P RowOf[T]](rows []T, s *Store, sql string, args ...string) ([]T, error) {
	stmt, err := s.Conn.Prepare(sql)
	if err != nil {
		return nil, s.Explain(err)
	}
	defer stmt.Close()
	columns := stmt.Columns()
	var current cell
	for _, column := range columns {
		if probe := P(new(T)); !probe.Read(column, &current) {
			return nil, fmt.Errorf("internal error: table %s has no column %s", probe.Table(), column)
		}
	}
	values := make([]sqlite.Value, len(args))
	for i, arg := range args {
		values[i] = sqlite.String(arg)
	}
	err = stmt.Each(func(result []sqlite.Value) error {
		var blank T
		rows = append(rows, blank)
		row := P(&rows[len(rows)-1])
		for i, column := range columns {
			current.value = result[i]
			row.Read(column, &current)
		}
		return nil
	}, values...)
	return rows, s.Explain(err)
}

// cell implements model.Cell.
type cell struct{ value sqlite.Value }

func (c *cell) Text() string { return c.value.String() }

func (c *cell) Real() model.Number { return model.SomeIf(c.value.Number()) }

func (c *cell) Integer() model.Count {
	return model.SomeIf(c.value.Int, c.value.Kind == sqlite.Integer)
}

func (c *cell) Boolean() model.Flag {
	return model.SomeIf(c.value.Int != 0, c.value.Kind == sqlite.Integer)
}

func (c *cell) Geometry() geom.Shape {
	shape, _ := sqlfunc.Decode(c.value)
	return shape
}

func (c *cell) Bytes() []byte { return []byte(c.value.Bytes) }
