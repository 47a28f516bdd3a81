package ipc2581

import (
	"bytes"
	"testing"

	"github.com/boardql/boardql/internal/corpus"
)

// checkSource checks that a file is written back byte for byte, and that a new height changes one line.
func checkSource(t *testing.T, data []byte) {
	t.Helper()
	source := decodeSource(t, data)
	if !bytes.Equal(encodeSource(t, source), data) {
		t.Fatal("the unedited file differs")
	}
	var last *Component
	Walk(source.Document, func(e Element) {
		if component, is := e.(*Component); is {
			last = component
		}
	})
	last.Height.Set(7.125)
	before := bytes.Split(data, []byte("\n"))
	after := bytes.Split(encodeSource(t, source), []byte("\n"))
	if len(before) != len(after) {
		t.Fatalf("%d lines became %d", len(before), len(after))
	}
	for i, line := range after {
		isEdited := i+1 == last.SourceLine()
		if bytes.Equal(line, before[i]) == isEdited || isEdited && !bytes.Contains(line, []byte(` height="7.125"`)) {
			t.Fatalf("line %d was %s and is %s", i+1, before[i], line)
		}
	}
}

func TestTheExampleKeepsItsFormatting(t *testing.T) {
	checkSource(t, corpus.Read(t, corpus.Example(t, ".xml")))
}

func TestRealFilesKeepTheirFormatting(t *testing.T) {
	for exporter, file := range map[string]string{
		"Allegro 16": "corpus/ipc2581/allegro16-testcase3-reva/testcase3.xml",
		"Allegro 17": "corpus/ipc2581/testcase9/full.xml.zst",
		"Altium":     "corpus/ipc2581/altium-goomba/SB0041B.cvg",
		"KiCad 9":    "corpus/ipc2581/kicad9-dm0002/dm0002.xml.zst",
		"KiCad 10":   "packages/kicad/v10.0.7-ecc83/ecc83.xml.zst",
	} {
		t.Run(exporter, func(t *testing.T) {
			t.Parallel()
			checkSource(t, corpus.Read(t, corpus.Path(t, file)))
		})
	}
}
