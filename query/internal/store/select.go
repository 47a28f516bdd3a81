package store

import (
	"fmt"
	"strings"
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
	stmt, err := s.Conn.Prepare(sql)
	if err != nil {
		return nil, s.Explain(err)
	}
	defer stmt.Close()
	columns := stmt.Columns()
	for _, column := range columns {
		if probe := P(new(T)); !probe.Read(column, &cell{}) {
			return nil, fmt.Errorf("internal error: table %s has no column %s", probe.Table(), column)
		}
	}
	values := make([]sqlite.Value, len(args))
	for i, arg := range args {
		values[i] = sqlite.String(arg)
	}
	// SQLite reads on one core, so it only copies the values out. Rows are then made of them on all.
	batches, count, err := stmt.Batches(BatchRows, values...)
	if err != nil || count == 0 {
		return nil, s.Explain(err)
	}
	rows := make([]T, count)
	if len(batches) == 1 {
		fill[T, P](rows, columns, batches[0])
		return rows, nil
	}
	return rows, parallel.Each(s.Conn.Context(), len(batches), func(i int) error {
		fill[T, P](rows[i*BatchRows:min((i+1)*BatchRows, count)], columns, batches[i])
		batches[i] = nil
		return nil
	})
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
