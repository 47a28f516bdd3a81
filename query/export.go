package query

import (
	"context"

	"github.com/boardql/boardql/query/internal/export"
)

// ExportParquet writes each design table as dir/TABLE/design=NAME/part-0.parquet,
// with geometry as WKB, and returns the paths.
func (db *DB) ExportParquet(ctx context.Context, dir string) ([]string, error) {
	return export.Parquet(ctx, db.reader, export.Target{Dir: dir, Inputs: db.inputs})
}

// ExportSources writes each design's input files, byte for byte, as dir/DESIGN/FILE, and returns the paths.
func (db *DB) ExportSources(ctx context.Context, dir string) ([]string, error) {
	return export.Sources(ctx, db.reader, export.Target{Dir: dir, Inputs: db.inputs})
}
