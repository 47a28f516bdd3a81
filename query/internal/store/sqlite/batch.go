package sqlite

import (
	"math"
	"unsafe"
)

// Batch holds values for many rows, with no pointers for the collector to follow.
type Batch struct {
	kinds []Kind
	// cells has a number's bits, or the end of a text or blob in Data.
	cells []uint64
	// Data holds the texts and blobs end to end. To add a blob, append to it and call EndBlob.
	Data []byte
}

// Len returns the number of values.
func (b *Batch) Len() int { return len(b.kinds) }

// Reset empties the batch, keeping its memory.
func (b *Batch) Reset() {
	b.kinds = b.kinds[:0]
	b.cells = b.cells[:0]
	b.Data = b.Data[:0]
}

func (b *Batch) add(kind Kind, cell uint64) {
	b.kinds = append(b.kinds, kind)
	b.cells = append(b.cells, cell)
}

// Null adds a NULL.
func (b *Batch) Null() { b.add(Null, 0) }

// Int adds an integer.
func (b *Batch) Int(n int64) { b.add(Integer, uint64(n)) }

// Float adds a real number.
func (b *Batch) Float(x float64) { b.add(Real, math.Float64bits(x)) }

// Text adds a text.
func (b *Batch) Text(text string) {
	b.Data = append(b.Data, text...)
	b.add(Text, uint64(len(b.Data)))
}

// Add adds any value.
func (b *Batch) Add(v Value) {
	switch v.Kind {
	case Real:
		b.Float(v.Float)
	case Text, Blob:
		b.Data = append(b.Data, v.Bytes...)
		b.add(v.Kind, uint64(len(b.Data)))
	default:
		b.add(v.Kind, uint64(v.Int))
	}
}

// EndBlob adds the blob that has been appended to Data.
func (b *Batch) EndBlob() { b.add(Blob, uint64(len(b.Data))) }

// BatchReader goes through the values of a batch.
type BatchReader struct {
	batch  *Batch
	cell   int
	offset uint64
}

// Reader starts at the first value.
func (b *Batch) Reader() BatchReader { return BatchReader{batch: b} }

// Next returns a value whose bytes stay the batch's.
func (r *BatchReader) Next() Value {
	v := Value{Kind: r.batch.kinds[r.cell]}
	bits := r.batch.cells[r.cell]
	r.cell++
	switch v.Kind {
	case Real:
		v.Float = math.Float64frombits(bits)
	case Text, Blob:
		data := r.batch.Data[r.offset:bits]
		v.Bytes = unsafe.String(unsafe.SliceData(data), len(data))
		r.offset = bits
	default:
		v.Int = int64(bits)
	}
	return v
}

// likeLast returns an empty batch with somewhat more room than the last of some has taken.
func likeLast(batches []*Batch) *Batch {
	const spareShare = 8
	if len(batches) == 0 {
		return &Batch{}
	}
	last := batches[len(batches)-1]
	return &Batch{
		kinds: make([]Kind, 0, last.Len()),
		cells: make([]uint64, 0, last.Len()),
		Data:  make([]byte, 0, len(last.Data)+len(last.Data)/spareShare),
	}
}
