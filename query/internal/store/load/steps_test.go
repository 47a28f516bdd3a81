package load

import (
	"bytes"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/query/internal/formats/ipcmap"
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/store"
)

// BenchmarkSteps compares a load with each of its steps alone. The mapper cannot run without the decoder, so the two
// are timed together on one core, with the hashing and packing of the source.
func BenchmarkSteps(b *testing.B) {
	data := corpus.Read(b, corpus.Path(b, "corpus/ipc2581/testcase1/full.xml.zst"))
	design := designOf(b, data)
	var scan, mapping, insert, whole []float64
	for b.Loop() {
		scan = append(scan, seconds(func() { decodeInParts(b, data) }))
		s := storeFor(b)
		cores := runtime.GOMAXPROCS(1)
		mapping = append(mapping, seconds(func() { discardRows(startReading(s, design, nil)) })-scan[len(scan)-1])
		runtime.GOMAXPROCS(cores)
		recorded := recordRows(startReading(s, design, nil))
		insert = append(insert, seconds(func() {
			must(b, s.Transaction(func() error {
				_, err := add(s, recorded, false)
				return err
			}))
		}))
		s = storeFor(b)
		whole = append(whole, seconds(func() {
			Designs(s, []*input.Design{design}, Options{Done: func(outcome Outcome) bool {
				must(b, outcome.Err)
				return true
			}})
		}))
	}
	median := func(times []float64) float64 { return slices.Sorted(slices.Values(times))[len(times)/2] }
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(median(whole), "load-s")
	b.ReportMetric(median(scan)/median(whole), "scan/load")
	b.ReportMetric(median(mapping)/median(whole), "map/load")
	b.ReportMetric(median(insert)/median(whole), "insert/load")
}

func must(b *testing.B, err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

func seconds(work func()) float64 {
	runtime.GC()
	start := time.Now()
	work()
	return time.Since(start).Seconds()
}

func designOf(b *testing.B, data []byte) *input.Design {
	path := filepath.Join(b.TempDir(), "design.xml")
	must(b, os.WriteFile(path, data, 0o644))
	if input.FormatNamed(ipcmap.Format.Name) != ipcmap.Format {
		input.Register(ipcmap.Format)
	}
	found := input.Find(b.Context(), []string{path}, input.Places{}, model.Options{})
	if len(found.Designs) != 1 {
		b.Fatal(found.Failures)
	}
	return found.Designs[0]
}

func storeFor(b *testing.B) *store.Store {
	s, err := store.OpenForWriting(b.Context(), filepath.Join(b.TempDir(), "s.db"), true)
	must(b, err)
	b.Cleanup(s.Close)
	return s
}

func decodeInParts(b *testing.B, data []byte) {
	decoder := ipc2581.NewDecoder(bytes.NewReader(data))
	decoder.OnLayerPart = func(_ *ipc2581.IPC2581, _ *ipc2581.Step, _ *ipc2581.LayerFeature, done func()) error {
		done()
		return nil
	}
	decoder.OnPhyNet = func(_ *ipc2581.IPC2581, _ *ipc2581.Step, _ *ipc2581.PhyNet, done func()) error {
		done()
		return nil
	}
	_, err := decoder.Decode()
	must(b, err)
}

func discardRows(r *reading) {
	for batch := range r.batches {
		r.giveBack(batch)
	}
}

// recordRows finishes a reading, and leaves all its batches waiting for the writer.
func recordRows(r *reading) *reading {
	var batches []*store.Batch
	for batch := range r.batches {
		batches = append(batches, batch)
	}
	r.batches = make(chan *store.Batch, len(batches))
	for _, batch := range batches {
		r.batches <- batch
	}
	close(r.batches)
	return r
}
