package export

import (
	"cmp"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/parquet-go/parquet-go"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/catalog"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/sqlfunc"
	"github.com/boardql/boardql/query/internal/sqlite"
	"github.com/boardql/boardql/query/internal/store/session"
)

// chunk is some rows of a table, on their way from SQLite to Parquet.
type chunk struct {
	values []sqlite.Value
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
	ahead := 2 * runtime.GOMAXPROCS(0)
	var queue []*chunk
	for more := true; more || len(queue) > 0; queue = queue[1:] {
		for more && len(queue) < ahead {
			c := &chunk{done: make(chan struct{})}
			var err error
			more, err = c.read(from)
			if err != nil {
				return err
			}
			go c.convert(table.Columns)
			queue = append(queue, c)
		}
		<-queue[0].done
		_, err := writer.WriteRows(queue[0].rows)
		if err := cmp.Or(queue[0].err, err); err != nil {
			return err
		}
		queue[0] = nil
	}
	return nil
}

// read fills the chunk, and reports whether the table may have more rows.
func (c *chunk) read(from *session.Session) (more bool, err error) {
	const mostValues, mostBytes = 1 << 14, 1 << 16
	for size := 0; len(c.values) < mostValues && size < mostBytes; {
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

func (c *chunk) convert(columns []catalog.Column) {
	defer close(c.done)
	defer func() {
		if cause := recover(); cause != nil {
			c.rows = nil
			c.err = fault.Internal(cause, debug.Stack())
		}
	}()
	var geometry geom.WKBWriter
	converted := make([]parquet.Value, len(c.values))
	for i, v := range c.values {
		column := i % len(columns)
		value, err := convert(columns[column].Type, v, &geometry)
		c.err = cmp.Or(c.err, err)
		definitionLevel := int(sqlite.Bool(!value.IsNull()).Int)
		converted[i] = value.Level(0, definitionLevel, column)
	}
	for row := range slices.Chunk(converted, len(columns)) {
		c.rows = append(c.rows, row)
	}
}

func convert(column catalog.Type, v sqlite.Value, geometry *geom.WKBWriter) (parquet.Value, error) {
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
		wkb, err := geometry.WKB(shape)
		return parquet.ByteArrayValue(wkb), err
	}
	return parquet.ByteArrayValue([]byte(v.String())), nil
}
