package gerbermap_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/query"
)

// readBack exports a design, and returns the kinds of change from it to that package.
func readBack(t *testing.T, input string) string {
	db := open(t, query.Options{}, input)
	if answer(t, db, "SELECT 1 FROM holes UNION SELECT 1 FROM boards WHERE geom IS NOT NULL") == "" {
		t.Skip("there is nothing to export")
	}
	folder := t.TempDir()
	if _, err := db.ExportGerber(t.Context(), folder, query.GerberOptions{AllowOmissions: true}); err != nil {
		t.Fatal(err)
	}
	options := query.DiffOptions{Artwork: true, Tolerance: 0.01}
	changes, _, err := query.Diff(t.Context(), db, open(t, asGerber, folder), options)
	if err != nil {
		t.Fatal(err)
	}
	var kinds []string
	for _, c := range changes {
		// Layers show no part without pads, and a job file has only one stack-up, whose layers have other names.
		if c.Kind != "stackup" && (c.Kind != "component" || c.Change != "removed") {
			kinds = append(kinds, c.Kind+" "+c.Change)
			t.Log(c)
		}
	}
	return strings.Join(slices.Compact(slices.Sorted(slices.Values(kinds))), ", ")
}

// knownChanges has what a package cannot hold.
var knownChanges = map[string]string{
	// The file gives four slots the size of their pads, so the export leaves them out, and says so.
	"kicad9-dm0002/dm0002.xml.zst": "hole removed",
	// The file function Other has no side, so the layer of hard gold is not paired with its own.
	"testcase11/full.xml.zst": "layer added, layer removed, other added, other removed",
}

func TestOurOwnExportReadsBackUnchanged(t *testing.T) {
	t.Parallel()
	for _, input := range corpus.IPC2581(t) {
		t.Run(corpus.Label(input), func(t *testing.T) {
			t.Parallel()
			if got := readBack(t, input); got != knownChanges[corpus.Label(input)] {
				t.Error("got", got)
			}
		})
	}
}

func TestTheExampleReadsBackUnchanged(t *testing.T) {
	if got := readBack(t, corpus.Example(t, ".xml")); got != "" {
		t.Error("got", got)
	}
}
