package export

import (
	"cmp"
	"context"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/parquet-go/parquet-go"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/sql/sqlfunc"
	"github.com/boardql/boardql/query/internal/store/catalog"
	"github.com/boardql/boardql/query/internal/store/session"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// chunk is some rows of a table, on their way from SQLite to Parquet. Once they are written, it takes the next ones,
// with its memory and the shapes that it has flattened.
type chunk struct {
	values    []sqlite.Value
	converted []parquet.Value
	// data holds the texts and the geometry of the converted values.
	data     []byte
	geometry geom.WKBWriter
	// These are set once done is closed.
	rows []parquet.Row
	err  error
	done chan struct{}
}

// writeRows reads and writes on this goroutine, while others convert the chunks between.
func writeRows(from *session.Session, table *catalog.Table, design string, writer parquet.RowWriter) error {
	sql := "SELECT " + strings.Join(table.ColumnNames(), ", ") + " FROM " + table.Name + " WHERE design = :design"
	if _, err := from.Start(sql, map[string]sqlite.Value{"design": sqlite.String(design)}); err != nil {
		return err
	}
	ring := make([]chunk, 2*runtime.GOMAXPROCS(0))
	more := true
	for started, written := 0, 0; more || written < started; written++ {
		for ; more && started < written+len(ring); started++ {
			c := &ring[started%len(ring)]
			var err error
			more, err = c.read(from)
			if err != nil {
				return err
			}
			c.done = make(chan struct{})
			go c.convertAll(from.Context(), table.Columns)
		}
		c := &ring[written%len(ring)]
		<-c.done
		_, err := writer.WriteRows(c.rows)
		if err := cmp.Or(c.err, err); err != nil {
			return err
		}
	}
	return nil
}

// read fills the chunk, and reports whether the table may have more rows.
func (c *chunk) read(from *session.Session) (more bool, err error) {
	const maxValues, maxBytes = 1 << 14, 1 << 16
	c.values = c.values[:0]
	for size := 0; len(c.values) < maxValues && size < maxBytes; {
		row, err := from.Next()
		if row == nil {
			return false, err
		}
		c.values = append(c.values, row...)
		for _, v := range row {
			size += len(v.Bytes)
		}
	}
	return true, nil
}

func (c *chunk) convertAll(ctx context.Context, columns []catalog.Column) {
	defer close(c.done)
	defer func() {
		if cause := recover(); cause != nil {
			c.rows = nil
			c.err = fault.Internal(cause, debug.Stack())
		}
	}()
	c.data = c.data[:0]
	c.converted = slices.Grow(c.converted[:0], len(c.values))
	for i, v := range c.values {
		column := i % len(columns)
		value, err := c.convert(ctx, columns[column].Type, v)
		c.err = cmp.Or(c.err, err)
		definitionLevel := int(sqlite.Bool(!value.IsNull()).Int)
		c.converted = append(c.converted, value.Level(0, definitionLevel, column))
	}
	c.rows = c.rows[:0]
	for row := range slices.Chunk(c.converted, len(columns)) {
		c.rows = append(c.rows, row)
	}
}

func (c *chunk) convert(ctx context.Context, column catalog.Type, v sqlite.Value) (_ parquet.Value, err error) {
	start := len(c.data)
	number, _ := v.Number()
	switch {
	case v.Kind == sqlite.Null:
		return parquet.NullValue(), nil
	case column == catalog.Real:
		return parquet.DoubleValue(number), nil
	case column == catalog.Integer:
		return parquet.Int64Value(v.Int), nil
	case column == catalog.Boolean:
		return parquet.BooleanValue(v.Int != 0), nil
	case column == catalog.Blob:
		shape, _ := sqlfunc.Decode(v)
		err = geom.Run(ctx, func(work *geom.Work) (err error) {
			c.data, err = c.geometry.Append(work, c.data, shape)
			return err
		})
	default:
		c.data = append(c.data, v.String()...)
	}
	return parquet.ByteArrayValue(c.data[start:]), err
}
