package query

import (
	"slices"
	"strings"
	"testing"

	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/query/internal/store"
	"github.com/boardql/boardql/query/internal/store/catalog"
)

// withoutArtwork selects every column that is said not to depend on the artwork.
func withoutArtwork() (queries []string) {
	for _, table := range catalog.Stored() {
		columns := slices.DeleteFunc(table.ColumnNames(), func(c string) bool {
			return store.NeedsArtwork(table.Name, c) || c == "data"
		})
		if len(columns) > 0 && !table.View {
			queries = append(queries, `SELECT "`+strings.Join(columns, `", "`)+`" FROM `+table.Name)
		}
	}
	return queries
}

// compareSkimmed checks that skipping the artwork changes no other answer, and returns the fully loaded design.
func compareSkimmed(t *testing.T, input string) *DB {
	t.Helper()
	queries := withoutArtwork()
	var all []string
	whole := openWith(t, Options{Warn: func(w string) { all = append(all, w) }}, input)
	skimmed := openWith(t, Options{OnlyFor: queries, Warn: func(w string) {
		if !slices.Contains(all, w) {
			t.Errorf("%s: only skimming warns: %s", input, w)
		}
	}}, input)
	for _, sql := range queries {
		if !slices.Equal(lines(t, skimmed, sql), lines(t, whole, sql)) {
			t.Errorf("%s: skimming changes %s", input, sql)
		}
	}
	_, err := skimmed.Query(t.Context(), "SELECT role FROM components")
	expectError(t, err, "components.role was not loaded")
	return whole
}

func TestSkimmingChangesNoColumnThatItOffers(t *testing.T) {
	compareSkimmed(t, example(t, ".xml"))
	compareSkimmed(t, write(t, "panel.xml", panelFile("")))
}

func TestSkimmingRealFiles(t *testing.T) {
	t.Parallel()
	for _, file := range corpus.Glob(t, "field/ipc2581/*/*.zst") {
		compareSkimmed(t, file)
	}
}

func TestSkimmingRefusesAndWarns(t *testing.T) {
	good := ipcFile{step: onLayer("DRILL", hole("VIA", 1, 1, 0.3))}.String()
	skim := func(content string) (warnings string, err error) {
		options := Options{OnlyFor: []string{"SELECT refdes FROM components"}, Stdin: strings.NewReader(content)}
		options.Warn = func(w string) { warnings += w }
		db, err := Open(t.Context(), options, "-")
		if err == nil {
			err = db.Close()
		}
		return warnings, err
	}
	for bad, cause := range map[string]string{
		edited(t, good, "</Set>", "</Sat>"):                 "is closed by",
		edited(t, good, `diameter="0.3"`, `diameter="0.x"`): "Hole@diameter",
		edited(t, good, "<Set", `<Set plate="perhaps"`):     "not a boolean",
		good[:strings.Index(good, "</Set>")]:                "truncated",
	} {
		_, err := skim(bad)
		expectError(t, err, cause)
	}
	warnings, err := skim(edited(t, good, "</Step>", `<Component refDes="R1" packageRef="gone"/></Step>`))
	if err != nil || !strings.Contains(warnings, "package that is not defined") {
		t.Error(warnings, err)
	}
	if warnings, err := skim(edited(t, good, `platingStatus="VIA"`, "")); warnings != "" || err != nil {
		t.Error("a hole's plating bears on no designator:", warnings, err)
	}
}
