package store

import (
	"fmt"
	"strings"
	"sync"
	"unsafe"

	"github.com/boardql/boardql/internal/parallel"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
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
	return Fetch[T, P](s, sql, args...)()
}

// Fetch is Select that returns as soon as SQLite is free for another query. SQLite reads on one core, so it only copies
// the values out. The rows are made of them on all, and the result waits for that.
func Fetch[T any, P RowOf[T]](s *Store, sql string, args ...string) func() ([]T, error) {
	columns, batches, count, err := fetchValues[T, P](s, sql, args)
	if err != nil || count == 0 {
		return func() ([]T, error) { return nil, err }
	}
	rows := make([]T, count)
	if len(batches) == 1 {
		fill[T, P](rows, columns, batches[0])
		return func() ([]T, error) { return rows, nil }
	}
	ctx := s.Conn.Context()
	var filling sync.WaitGroup
	filling.Go(func() {
		err = parallel.Each(ctx, len(batches), func(i int) error {
			fill[T, P](rows[i*BatchRows:min((i+1)*BatchRows, count)], columns, batches[i])
			batches[i] = nil
			return nil
		})
	})
	return func() ([]T, error) {
		filling.Wait()
		return rows, err
	}
}

func fetchValues[T any, P RowOf[T]](
	s *Store, sql string, args []string,
) (columns []string, batches []*sqlite.Batch, count int, err error) {
	stmt, err := s.Conn.Prepare(sql)
	if err != nil {
		return nil, nil, 0, s.Explain(err)
	}
	defer stmt.Close()
	columns = stmt.Columns()
	for _, column := range columns {
		if probe := P(new(T)); !probe.Read(column, &cell{}) {
			return nil, nil, 0, fmt.Errorf("internal error: table %s has no column %s", probe.Table(), column)
		}
	}
	values := make([]sqlite.Value, len(args))
	for i, arg := range args {
		values[i] = sqlite.String(arg)
	}
	batches, count, err = stmt.Batches(BatchRows, values...)
	return columns, batches, count, s.Explain(err)
}

func fill[T any, P RowOf[T]](rows []T, columns []string, batch *sqlite.Batch) {
	current := cell{texts: make([]string, len(columns))}
	values := batch.Reader()
	for n := range rows {
		row := P(&rows[n])
		for i, column := range columns {
			current.column = i
			current.value = values.Next()
			if current.value.Kind != sqlite.Null {
				row.Read(column, &current)
			}
		}
	}
}

// cell implements model.Cell. Its value's bytes belong to a batch.
type cell struct {
	value  sqlite.Value
	column int
	// texts has the last text of each column, which the next row often repeats.
	texts  []string
	shapes geom.BlobDecoder
}

func (c *cell) Text() string {
	if c.value.Kind < sqlite.Text {
		return c.value.String()
	}
	if c.texts[c.column] != c.value.Bytes {
		c.texts[c.column] = strings.Clone(c.value.Bytes)
	}
	return c.texts[c.column]
}

func (c *cell) Real() model.Number { return model.SomeIf(c.value.Number()) }

func (c *cell) Integer() model.Count {
	return model.SomeIf(c.value.Int, c.value.Kind == sqlite.Integer)
}

func (c *cell) Boolean() model.Flag {
	return model.SomeIf(c.value.Int != 0, c.value.Kind == sqlite.Integer)
}

func (c *cell) Geometry() geom.Shape {
	if c.value.Kind != sqlite.Blob {
		return nil
	}
	shape, _ := c.shapes.Decode(unsafe.Slice(unsafe.StringData(c.value.Bytes), len(c.value.Bytes)))
	return shape
}

func (c *cell) Bytes() []byte { return []byte(c.value.Bytes) }
