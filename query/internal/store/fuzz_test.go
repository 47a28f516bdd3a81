package store

import (
	"bytes"
	"context"
	"errors"
	"testing"
	"time"

	"github.com/boardql/boardql/bindings/idf"
	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/d350map"
	"github.com/boardql/boardql/query/internal/idfmap"
	"github.com/boardql/boardql/query/internal/model"
)

// The readers are fuzzed here, where their output goes on through the mappers and into rows.

// mapInto fails the test if a row is not whole, or if an error does not name its file.
func mapInto(t *testing.T, read func(model.Sink) error) {
	// An input may legally expand to millions of rows, which teach nothing.
	ctx, stop := context.WithTimeout(t.Context(), 300*time.Millisecond)
	defer stop()
	ctx, cancel := context.WithCancelCause(ctx)
	batches, done := make(chan *batch), make(chan bool)
	go func() {
		defer close(done)
		for b := range batches {
			if b.Len()%(len(b.table.Columns)-sharedColumns(b.table)) != 0 {
				t.Errorf("a row of %s is not whole", b.table.Name)
			}
		}
	}()
	sink := &rowSink{ctx: ctx, cancel: cancel, out: batches, open: map[string]*batch{}}
	err := read(sink)
	if err == nil {
		sink.flush()
	}
	close(batches)
	<-done
	if failure, ours := errors.AsType[*fault.Error](err); err != nil && ctx.Err() == nil && (!ours || failure.File == "") {
		t.Errorf("the error does not name its file: %v", err)
	}
}

func FuzzIDF(f *testing.F) {
	f.Add(corpus.Read(f, "../../testdata/features.emn"), corpus.Read(f, "../../testdata/features.emp"))
	f.Add([]byte(".HEADER\nPANEL_FILE 2.0 x y 1\np TNM\n.END_HEADER\n.PANEL_OUTLINE\n1\n0 0 0 0\n0 9 0 360\n.END_PANEL_OUTLINE\n.PLACEMENT\np p BOARD\n1 2 0 TOP FIXED\n.END_PLACEMENT\n"), []byte{})
	f.Fuzz(func(t *testing.T, board, library []byte) {
		file, err := idf.Parse(bytes.NewReader(board), "")
		if err != nil || file.Kind == idf.Library {
			return
		}
		sheet := idfmap.Sheet{Input: idfmap.Input{Name: "board", File: file}}
		if parts, err := idf.Parse(bytes.NewReader(library), ""); err == nil {
			sheet.Library = &idfmap.Input{Name: "library", File: parts}
		}
		mapInto(t, func(sink model.Sink) error { return idfmap.Map([]idfmap.Sheet{sheet}, model.Options{}, sink) })
	})
}

func fuzzD35x(t *testing.T, data []byte) {
	mapInto(t, func(sink model.Sink) error { return d350map.Read("file", bytes.NewReader(data), model.Options{}, sink) })
}

func FuzzD350(f *testing.F) {
	f.Add(corpus.Read(f, "../../testdata/features.350"))
	fixed := corpus.Read(f, corpus.Example(f, ".350"))
	f.Add(append(fixed[:bytes.Index(fixed, []byte("C  THE GND"))], "999\n"...))
	f.Fuzz(fuzzD35x)
}

func FuzzD356(f *testing.F) {
	f.Add(corpus.Read(f, "../../testdata/features.356"))
	f.Add([]byte("P  UNITS SI\nP  VER   IPC-D-356A\nP  IMAGE 2\n309 MY R090 X+001000Y+002000\nP  IMAGE PANEL\n389PANEL_EDGE     L01 X0Y0 X900 Y900 X0\n999\n"))
	f.Fuzz(fuzzD35x)
}
