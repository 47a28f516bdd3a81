package store

import (
	"cmp"
	"fmt"
	"math"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/store/catalog"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// A batch is full at a whole number of its multi-row statements, or when its geometry is large.
const (
	BatchRows  = 1024
	BatchBytes = 1 << 20
)

// Batch is rows of one table and one board, on their way into a store. It implements model.Writer.
type Batch struct {
	Table *catalog.Table
	Board string
	// Err is set by a value that cannot be stored.
	Err error

	rows   int
	values sqlite.Batch
}

// Reset empties the batch for other rows, keeping its memory.
func (b *Batch) Reset(table *catalog.Table, board string) {
	b.values.Reset()
	*b = Batch{Table: table, Board: board, values: b.values}
}

// Add adds a row of the batch's table and board.
func (b *Batch) Add(row model.Row) {
	row.Write(b)
	b.rows++
}

// Rows counts the rows.
func (b *Batch) Rows() int { return b.rows }

// Full reports whether the batch should be inserted.
func (b *Batch) Full() bool { return b.rows >= BatchRows || len(b.values.Data) >= BatchBytes }

// Text implements model.Writer.
func (b *Batch) Text(text string) {
	if text == "" {
		b.values.Null()
		return
	}
	b.values.Text(text)
}

// Measure implements model.Writer.
func (b *Batch) Measure(value model.Number) {
	value.Value = geom.Round(value.Value)
	b.Real(value)
}

// Real implements model.Writer.
func (b *Batch) Real(value model.Number) {
	if !value.Present {
		b.values.Null()
		return
	}
	if math.IsNaN(value.Value) || math.IsInf(value.Value, 0) {
		b.Err = cmp.Or(b.Err, fmt.Errorf("a value of %s is not a finite number", b.Table.Name))
	}
	b.values.Float(value.Value)
}

// Integer implements model.Writer.
func (b *Batch) Integer(value model.Count) {
	if !value.Present {
		b.values.Null()
		return
	}
	b.values.Int(value.Value)
}

// Boolean implements model.Writer.
func (b *Batch) Boolean(value model.Flag) {
	b.Integer(model.SomeIf(sqlite.Bool(value.Value).Int, value.Present))
}

// Geometry implements model.Writer.
func (b *Batch) Geometry(shape geom.Shape) {
	if shape == nil {
		b.values.Null()
		return
	}
	data, err := shape.AppendBlob(b.values.Data)
	b.Err = cmp.Or(b.Err, err)
	b.values.Data = data
	b.values.EndBlob()
}

// Bytes implements model.Writer.
func (b *Batch) Bytes(data []byte) {
	b.values.Data = append(b.values.Data, data...)
	b.values.EndBlob()
}

// Insert adds a batch's rows to a design.
func (s *Store) Insert(design string, b *Batch) error {
	shared := []sqlite.Value{sqlite.String(design)}
	if b.Table.Index("board") >= 0 {
		shared = append(shared, sqlite.StringOrNull(b.Board))
	}
	name := b.Table.Name
	if s.inserters[name] == nil {
		s.inserters[name] = s.Conn.NewInserter("main."+name, b.Table.ColumnNames(), len(shared))
	}
	return s.inserters[name].Insert(&b.values, shared...)
}

// InsertRow adds one row to a design, if the store has its table.
func (s *Store) InsertRow(design string, row model.Row) error {
	if !s.Has(row.Table()) {
		return nil
	}
	b := Batch{Table: catalog.Find(row.Table()), Board: row.OnBoard()}
	b.Add(row)
	return cmp.Or(b.Err, s.Insert(design, &b))
}
