package export

import (
	"cmp"
	"context"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"sync"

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

// writeRows reads on this goroutine, while others convert the chunks and one writes them in order.
func writeRows(from *session.Session, table *catalog.Table, design string, writer parquet.RowWriter) (err error) {
	sql := "SELECT " + strings.Join(table.ColumnNames(), ", ") + " FROM " + table.Name + " WHERE design = :design"
	if _, err := from.Start(sql, map[string]sqlite.Value{"design": sqlite.String(design)}); err != nil {
		return err
	}
	chunks := 2*runtime.GOMAXPROCS(0) + 1
	free, started := make(chan *chunk, chunks), make(chan *chunk, chunks)
	for range chunks {
		free <- &chunk{}
	}
	var writeErr error
	var writing sync.WaitGroup
	writing.Go(func() {
		for c := range started {
			<-c.done
			if writeErr == nil {
				writeErr = cmp.Or(c.err, c.write(writer))
			}
			c.err = writeErr
			free <- c
		}
	})
	for more := true; more; {
		c := <-free
		if c.err != nil {
			break
		}
		if more, err = c.read(from); err == nil {
			c.done = make(chan struct{})
			go c.convertAll(from.Context(), table.Columns)
			started <- c
		}
	}
	close(started)
	writing.Wait()
	return cmp.Or(err, writeErr)
}

// failOnPanic is deferred on a goroutine whose panic no caller could recover.
func failOnPanic(err *error) {
	if cause := recover(); cause != nil {
		*err = fault.Internal(cause, debug.Stack())
	}
}

func (c *chunk) write(to parquet.RowWriter) (err error) {
	defer failOnPanic(&err)
	_, err = to.WriteRows(c.rows)
	return err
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
	defer failOnPanic(&c.err)
	c.rows = c.rows[:0]
	c.data = c.data[:0]
	c.converted = slices.Grow(c.converted[:0], len(c.values))
	for i, v := range c.values {
		column := i % len(columns)
		value, err := c.convert(ctx, columns[column].Type, v)
		c.err = cmp.Or(c.err, err)
		definitionLevel := int(sqlite.Bool(!value.IsNull()).Int)
		c.converted = append(c.converted, value.Level(0, definitionLevel, column))
	}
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
