package ipc2581

import (
	"bytes"
	"encoding/xml"
	"io"
	"testing"
	"time"

	"github.com/boardql/boardql/internal/corpus"
)

// BenchmarkDecodeAgainstRawToken reports how many times faster test case 1
// becomes typed bindings than encoding/xml merely tokenizes it.
func BenchmarkDecodeAgainstRawToken(b *testing.B) {
	data := corpus.Read(b, corpus.Path(b, "corpus/ipc2581/testcase1/full.xml.zst"))
	var ours, theirs time.Duration
	for b.Loop() {
		start := time.Now()
		for tokens := xml.NewDecoder(bytes.NewReader(data)); ; {
			if _, err := tokens.RawToken(); err == io.EOF {
				break
			} else if err != nil {
				b.Fatal(err)
			}
		}
		theirs += time.Since(start)
		start = time.Now()
		if _, err := Decode(bytes.NewReader(data)); err != nil {
			b.Fatal(err)
		}
		ours += time.Since(start)
	}
	b.ReportMetric(theirs.Seconds()/ours.Seconds(), "x-RawToken")
	b.ReportMetric(float64(len(data)*b.N)/1e6/ours.Seconds(), "MB/s")
}
