package load

import (
	"context"

	"github.com/boardql/boardql/internal/diagnostic"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/store"
	"github.com/boardql/boardql/query/internal/store/catalog"
)

// restart, instead of a batch, asks the writer to discard the design's rows so far.
var restart = &store.Batch{}

// batchSink turns a reading's rows into batches, on the mapper's goroutine. It implements model.Sink.
type batchSink struct {
	ctx     context.Context
	reading *reading
	has     func(table string) bool
	// open has the batch that is being filled for each table, and order those tables as they first came.
	open  map[string]*store.Batch
	order []string
	// exposure is nil unless pads.exposed is wanted.
	exposure *exposure
}

func (s *batchSink) Wants(row model.Row) bool { return s.has(row.Table()) }

func (s *batchSink) Expect(layer *model.LayerRow) { s.see(layer) }

func (s *batchSink) see(row model.Row) {
	if s.exposure != nil {
		s.exposure.see(row)
	}
}

func (s *batchSink) startExposure() {
	if s.has(store.Exposure) {
		s.exposure = newExposure()
	}
}

func (s *batchSink) WantsArtwork() bool { return s.has(store.Artwork) }

func (s *batchSink) Add(row model.Row) {
	if found, is := row.(*model.DiagnosticRow); is && found.Severity == diagnostic.Warning {
		s.reading.warnings = append(s.reading.warnings, *found)
	}
	s.see(row)
	if s.Wants(row) {
		s.batchFor(row.Table(), row.OnBoard()).Add(row)
	}
}

func (s *batchSink) batchFor(table, board string) *store.Batch {
	batch := s.open[table]
	switch {
	case batch == nil:
		s.order = append(s.order, table)
	case batch.Board == board && !batch.Full():
		return batch
	default:
		s.send(batch)
	}
	select {
	case batch = <-s.reading.spare:
	default:
		batch = &store.Batch{}
	}
	batch.Reset(catalog.Find(table), board)
	s.open[table] = batch
	return batch
}

func (s *batchSink) send(batch *store.Batch) {
	if batch.Err != nil {
		s.reading.cancel(fault.At(0, batch.Err.Error(), "check the file's coordinates, scales and units"))
		return
	}
	select {
	case s.reading.batches <- batch:
	case <-s.ctx.Done():
	}
}

func (s *batchSink) flush() {
	for _, table := range s.order {
		s.send(s.open[table])
	}
	if s.exposure == nil {
		return
	}
	s.reading.exposure = s.exposure
	if err := s.exposure.finish(s.ctx); err != nil {
		s.reading.cancel(err)
	}
}

func (s *batchSink) Restart() {
	clear(s.open)
	s.order = nil
	s.startExposure()
	s.reading.warnings = nil
	s.send(restart)
}

func (s *batchSink) Err() error { return context.Cause(s.ctx) }

func (s *batchSink) Context() context.Context { return s.ctx }
