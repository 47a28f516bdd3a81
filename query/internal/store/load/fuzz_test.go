package load

import (
	"bytes"
	"context"
	"errors"
	"testing"
	"time"

	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/formats/d350map"
	"github.com/boardql/boardql/query/internal/formats/idfmap"
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/store"
)

// The readers are fuzzed here, where their output goes on through the mappers and into rows.

func fileOf(t *testing.T, format *input.Format, data []byte) *input.File {
	var frame bytes.Buffer
	packer := input.NewPacker(&frame)
	_, err := packer.Write(data)
	if err := errors.Join(err, packer.Close()); err != nil {
		t.Fatal(err)
	}
	file := input.Spooled("file", int64(len(data)), frame.Bytes())
	file.Format = format
	return file
}

// fuzzLoad fails the test if loading panics, or gives an error that does not name its file.
func fuzzLoad(t *testing.T, part input.DesignFile) {
	s, err := store.Memory(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	// An input may legally expand to millions of rows, which teach nothing.
	ctx, stop := context.WithTimeout(t.Context(), 300*time.Millisecond)
	defer stop()
	defer s.Conn.Within(ctx)()
	design := &input.Design{Name: "design", Parts: []input.DesignFile{part}}
	Designs(s, []*input.Design{design}, Options{Done: func(outcome Outcome) bool {
		failure, ours := errors.AsType[*fault.Error](outcome.Err)
		if outcome.Err != nil && ctx.Err() == nil && (!ours || failure.File == "") {
			t.Errorf("the error does not name its file: %v", outcome.Err)
		}
		return true
	}})
}

const testdata = "../../../testdata/"

func FuzzIDF(f *testing.F) {
	const panel = ".HEADER\nPANEL_FILE 2.0 x y 1\np TNM\n.END_HEADER\n" +
		".PANEL_OUTLINE\n1\n0 0 0 0\n0 9 0 360\n.END_PANEL_OUTLINE\n" +
		".PLACEMENT\np p BOARD\n1 2 0 TOP FIXED\n.END_PLACEMENT\n"
	f.Add(corpus.Read(f, testdata+"features.emn"), corpus.Read(f, testdata+"features.emp"))
	f.Add([]byte(panel), []byte{})
	f.Fuzz(func(t *testing.T, board, library []byte) {
		part := input.DesignFile{File: fileOf(t, idfmap.Format, board)}
		if len(library) > 0 {
			part.Library = fileOf(t, idfmap.Format, library)
		}
		fuzzLoad(t, part)
	})
}

func fuzzD35x(t *testing.T, data []byte) {
	fuzzLoad(t, input.DesignFile{File: fileOf(t, d350map.JobFormat, data)})
}

func FuzzD350(f *testing.F) {
	f.Add(corpus.Read(f, testdata+"features.350"))
	fixed := corpus.Read(f, corpus.Example(f, ".350"))
	f.Add(append(fixed[:bytes.Index(fixed, []byte("C  THE GND"))], "999\n"...))
	f.Fuzz(fuzzD35x)
}

func FuzzD356(f *testing.F) {
	const panel = "P  UNITS SI\nP  VER   IPC-D-356A\nP  IMAGE 2\n309 MY R090 X+001000Y+002000\n" +
		"P  IMAGE PANEL\n389PANEL_EDGE     L01 X0Y0 X900 Y900 X0\n999\n"
	f.Add(corpus.Read(f, testdata+"features.356"))
	f.Add([]byte(panel))
	f.Fuzz(fuzzD35x)
}
