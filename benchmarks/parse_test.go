package benchmarks

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"runtime"
	"strings"
	"testing"

	"github.com/boardql/boardql/bindings/d350"
	"github.com/boardql/boardql/bindings/idf"
	"github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/internal/corpus"
)

const testCase1 = "corpus/ipc2581/testcase1/full.xml.zst"

// BenchmarkDecode reports how many times faster test case 1 becomes typed bindings than encoding/xml merely tokenizes
// it.
func BenchmarkDecode(b *testing.B) {
	data := corpus.Read(b, corpus.Path(b, testCase1))
	// Neither pays for the other's garbage.
	t := medians(b, runtime.GC, func() {
		for tokens := xml.NewDecoder(bytes.NewReader(data)); ; {
			_, err := tokens.RawToken()
			if errors.Is(err, io.EOF) {
				break
			}
			if err != nil {
				b.Fatal(err)
			}
		}
	}, runtime.GC, func() {
		_, err := ipc2581.Decode(bytes.NewReader(data))
		check(b, err)
	}, runtime.GC, func() {
		decoder := ipc2581.NewDecoder(bytes.NewReader(data))
		decoder.OnLayerPart = func(_ *ipc2581.IPC2581, _ *ipc2581.Step, _ *ipc2581.LayerFeature, done func()) error {
			done()
			return nil
		}
		_, err := decoder.Decode()
		check(b, err)
	})
	b.ReportMetric(t[1], "RawToken-s")
	b.ReportMetric(t[1]/t[3], "whole-speed/RawToken")
	b.ReportMetric(t[1]/t[5], "streamed-speed/RawToken")
}

// BenchmarkGrammars parses the example board with its middle repeated to 1 MB and to 4 MB.
func BenchmarkGrammars(b *testing.B) {
	parseIDF := func(text string) error { _, err := idf.Parse(strings.NewReader(text), ""); return err }
	parseD35x := func(text string) error { _, err := d350.Parse(strings.NewReader(text), d350.Options{}); return err }
	for _, format := range []struct {
		name, extension, from, to string
		parse                     func(string) error
	}{
		{"IDF", ".emn", ".PLACE_KEEPOUT", ".NOTES", parseIDF},
		{"D-350", ".350", "C  LANDS, HOLES", "999\n", parseD35x},
		{"D-356", ".356", "327", "389BOARD", parseD35x},
	} {
		b.Run(format.name, func(b *testing.B) {
			text := string(corpus.Read(b, corpus.Example(b, format.extension)))
			from := strings.Index(text, "\n"+format.from) + 1
			middle := text[from : strings.Index(text, "\n"+format.to)+1]
			grown := func(size int) string {
				return text[:from] + strings.Repeat(middle, size/len(middle)) + text[from:]
			}
			small, large := grown(1e6), grown(4e6)
			t := medians(b, func() { check(b, format.parse(small)) }, func() { check(b, format.parse(large)) })
			b.ReportMetric(float64(len(large))/1e6/t[1], "MB/s")
			b.ReportMetric(t[1]/float64(len(large))/(t[0]/float64(len(small))), "per-byte-4MB/1MB")
		})
	}
}
