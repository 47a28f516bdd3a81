package corpus

import (
	"bytes"
	_ "embed" // for censusSource
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"runtime"
	"testing"
)

// Census is what encoding/xml finds in a document.
type Census struct {
	// Elements counts by local name.
	Elements   map[string]int
	Attributes int
}

// censusSource is part of the cache key, so that a change to this file counts again.
//
//go:embed census.go
var censusSource []byte

// CountXML counts a document's elements and attributes, independently of the project's own scanner.
func CountXML(t testing.TB, data []byte) (census Census) {
	t.Helper()
	entry := Cached(t, [][]byte{[]byte(runtime.Version()), censusSource, data}, func() []byte {
		entry, err := json.Marshal(countXML(t, data))
		if err != nil {
			t.Fatal(err)
		}
		return entry
	})
	if err := json.Unmarshal(entry, &census); err != nil {
		t.Fatal(err)
	}
	return census
}

func countXML(t testing.TB, data []byte) Census {
	t.Helper()
	census := Census{Elements: map[string]int{}}
	decoder := xml.NewDecoder(bytes.NewReader(bytes.ToValidUTF8(data, []byte("?"))))
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	for {
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) {
			return census
		}
		if err != nil {
			t.Fatal(err)
		}
		if start, is := token.(xml.StartElement); is {
			census.Elements[start.Name.Local]++
			census.Attributes += len(start.Attr)
		}
	}
}
