package export

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strings"

	"github.com/parquet-go/parquet-go"

	"github.com/boardql/boardql/query/internal/catalog"
	"github.com/boardql/boardql/query/internal/sqlfunc"
	"github.com/boardql/boardql/query/internal/sqlite"
	"github.com/boardql/boardql/query/internal/store/session"
)

// Parquet writes TABLE/design=NAME/part-0.parquet for each design table and design, even without rows.
func Parquet(ctx context.Context, reader *session.Reader, target Target) ([]string, error) {
	tables := slices.DeleteFunc(slices.Clone(catalog.Design()), func(t *catalog.Table) bool { return t.Stored == "" })
	all := ""
	for _, table := range tables {
		all += table.Name + " "
	}
	rows, err := reader.Begin(ctx, all)
	if err != nil {
		return nil, err
	}
	defer rows.End(false)
	designs, err := reader.Store.Names()
	if err != nil {
		return nil, err
	}
	out, err := openFolder(target)
	if err != nil {
		return nil, err
	}
	defer out.root.Close()
	plain := func(c byte) bool { return c-'0' <= 9 || c|0x20-'a' <= 'z'-'a' || c == '_' || c == '-' || c == '.' }
	for _, table := range tables {
		writer := parquet.NewWriter(io.Discard, optionsFor(table)...)
		for _, design := range designs {
			err := out.write(table.Name+"/design="+segment(design, plain)+"/part-0.parquet", func(w io.Writer) error {
				writer.Reset(w)
				return cmp.Or(writeRows(rows, table, design, writer), writer.Close())
			})
			if err != nil {
				return out.written, err
			}
		}
	}
	return out.written, nil
}

// geoMetadata is that of GeoParquet. A board is on no map, and the null says so: without it, readers assume longitude.
const geoMetadata = `{"version":"1.1.0","primary_column":"geom",` +
	`"columns":{"geom":{"encoding":"WKB","geometry_types":[],"crs":null}}}`

func optionsFor(table *catalog.Table) []parquet.WriterOption {
	const rowsPerGroup = 1 << 17
	options := []parquet.WriterOption{
		schemaOf(table), parquet.Compression(&parquet.Zstd), parquet.MaxRowsPerRowGroup(rowsPerGroup),
	}
	if table.Index("geom") < 0 {
		return options
	}
	// The least and the greatest WKB mean nothing, and can be large.
	return append(options, parquet.SkipPageBounds("geom"), parquet.SkipPageStatistics("geom"),
		parquet.KeyValueMetadata("geo", geoMetadata))
}

// inOrder keeps a table's columns in their order; a plain Group sorts them by name.
type inOrder struct {
	parquet.Group
	table *catalog.Table
}

func (g inOrder) Fields() []parquet.Field {
	fields := g.Group.Fields()
	slices.SortFunc(fields, func(a, b parquet.Field) int { return g.table.Index(a.Name()) - g.table.Index(b.Name()) })
	return fields
}

func schemaOf(table *catalog.Table) *parquet.Schema {
	types := map[catalog.Type]parquet.Node{
		catalog.Text:    parquet.String(),
		catalog.Real:    parquet.Leaf(parquet.DoubleType),
		catalog.Integer: parquet.Int(64),
		catalog.Boolean: parquet.Leaf(parquet.BooleanType),
		catalog.Blob:    parquet.Leaf(parquet.ByteArrayType),
	}
	group := parquet.Group{}
	for _, column := range table.Columns {
		group[column.Name] = parquet.Optional(types[column.Type])
	}
	return parquet.NewSchema(table.Name, inOrder{group, table})
}

func writeRows(from *session.Session, table *catalog.Table, design string, writer parquet.RowWriter) error {
	sql := "SELECT " + strings.Join(table.ColumnNames(), ", ") + " FROM " + table.Name + " WHERE design = :design"
	if _, err := from.Start(sql, map[string]sqlite.Value{"design": sqlite.String(design)}); err != nil {
		return err
	}
	converted := []parquet.Row{make(parquet.Row, len(table.Columns))}
	for {
		row, err := from.Next()
		if row == nil {
			return err
		}
		for i, v := range row {
			value, err := convert(table.Columns[i].Type, v)
			if err != nil {
				return err
			}
			definitionLevel := int(sqlite.Bool(!value.IsNull()).Int)
			converted[0][i] = value.Level(0, definitionLevel, i)
		}
		if _, err := writer.WriteRows(converted); err != nil {
			return err
		}
	}
}

func convert(column catalog.Type, v sqlite.Value) (parquet.Value, error) {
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
		wkb, err := shape.WKB()
		return parquet.ByteArrayValue(wkb), err
	}
	return parquet.ByteArrayValue([]byte(v.String())), nil
}
