package query

import "context"

// Clone returns another DB on the same designs, which another goroutine can use at the same time.
// Designs that are in memory are copied, and a store is opened again. Temporary tables made by Query are not copied.
// Of the options, only MemoryLimit and Warn apply.
func (db *DB) Clone(ctx context.Context, options Options) (*DB, error) {
	// This fails if the DB is closed.
	if _, err := db.Designs(ctx); err != nil {
		return nil, err
	}
	twin, err := db.reader.Store.Twin(ctx)
	if err != nil {
		return nil, err
	}
	reader, err := options.newReader(twin, db.tables)
	if err != nil {
		return nil, err
	}
	return &DB{reader: reader, tables: db.tables, inputs: db.inputs}, nil
}
