package export

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/klauspost/compress/s2"
	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/compress/snappy"
	"github.com/parquet-go/parquet-go/compress/zstd"

	"github.com/boardql/boardql/query/internal/store/catalog"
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
	out, err := openFolder(ctx, target, "parquet")
	if err != nil {
		return nil, err
	}
	defer out.close()
	partitions := out.partitions(tables, designs)
	for _, table := range tables {
		writer := parquet.NewWriter(io.Discard, optionsFor(table)...)
		for _, design := range designs {
			err := out.stage(table.Name+"/"+partitions[design]+"/part-0.parquet", func(w io.Writer) error {
				writer.Reset(w)
				return cmp.Or(writeRows(rows, table, design, writer), writer.Close())
			})
			if err != nil {
				return nil, err
			}
		}
	}
	return out.commit(nil)
}

// partitions names the folder of each design. Names that differ only in case are one name on some systems, so the
// later one, in this export or after an earlier one, has its letters percent-encoded too.
func (f *folder) partitions(tables []*catalog.Table, designs []string) map[string]string {
	isNoLetter := func(c byte) bool { return c-'0' <= 9 || c == '_' || c == '-' || c == '.' }
	isPlain := func(c byte) bool { return isNoLetter(c) || c|0x20-'a' <= 'z'-'a' }
	exists := map[string]bool{}
	taken := map[string]bool{}
	for _, table := range tables {
		for _, entry := range f.list(table.Name) {
			exists[entry.Name()] = true
			taken[strings.ToLower(entry.Name())] = true
		}
	}
	names := map[string]string{}
	for _, design := range designs {
		name := "design=" + segment(design, isPlain)
		encoded := "design=" + segment(design, isNoLetter)
		if exists[encoded] || taken[strings.ToLower(name)] && !exists[name] {
			name = encoded
		}
		taken[strings.ToLower(name)] = true
		names[design] = name
	}
	return names
}

// geoMetadata is that of GeoParquet, for a column's name. A board is on no map, and the null says so: without it,
// readers assume longitude.
const geoMetadata = `{"version":"1.1.0","primary_column":%[1]q,` +
	`"columns":{%[1]q:{"encoding":"WKB","geometry_types":[],"crs":null}}}`

func optionsFor(table *catalog.Table) []parquet.WriterOption {
	const rowsPerGroup = 1 << 17
	options := []parquet.WriterOption{
		schemaOf(table), parquet.Compression(&zstd.Codec{Level: zstd.SpeedFastest}),
		parquet.MaxRowsPerRowGroup(rowsPerGroup),
	}
	at := slices.IndexFunc(table.Columns, func(c catalog.Column) bool { return c.Type == catalog.Blob })
	if at < 0 {
		return options
	}
	geometry := table.Columns[at].Name
	// The least and the greatest WKB mean nothing, and can be large.
	return append(options, parquet.SkipPageBounds(geometry), parquet.SkipPageStatistics(geometry),
		parquet.KeyValueMetadata("geo", fmt.Sprintf(geoMetadata, geometry)))
}

// quickSnappy is Snappy at twice the speed of the library's own setting.
type quickSnappy struct{ snappy.Codec }

func (*quickSnappy) Encode(dst, src []byte) ([]byte, error) {
	return s2.EncodeSnappy(dst[:cap(dst)], src), nil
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
		catalog.Text:    parquet.Encoded(parquet.String(), &parquet.RLEDictionary),
		catalog.Real:    parquet.Leaf(parquet.DoubleType),
		catalog.Integer: parquet.Int(64),
		catalog.Boolean: parquet.Leaf(parquet.BooleanType),
		// Coordinates are most of the bytes, and zstd would spend most of the export on them.
		catalog.Blob: parquet.Compressed(parquet.Leaf(parquet.ByteArrayType), &quickSnappy{}),
	}
	group := parquet.Group{}
	for _, column := range table.Columns {
		group[column.Name] = parquet.Optional(types[column.Type])
	}
	return parquet.NewSchema(table.Name, inOrder{group, table})
}
