package plan

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/boardql/boardql/query/internal/sql/builtin"
	"github.com/boardql/boardql/query/internal/store"
)

// needs lists the tables beside the two that every store has, or says all.
func needs(t *testing.T, sql string) string {
	t.Helper()
	selection := Tables(t.Context(), []string{sql})
	if selection == nil {
		return "all"
	}
	delete(selection, "designs")
	delete(selection, "boards")
	for part := range store.Parts {
		delete(selection, part)
	}
	return strings.Join(slices.Sorted(maps.Keys(selection)), " ")
}

func TestTablesAreThoseThatSQLiteReads(t *testing.T) {
	const endless = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT max(i) FROM n"
	for _, c := range []struct{ sql, want string }{
		{"SELECT count(*) FROM 'copper'", "holes layers pads pins shapes stackup tracks"},
		{
			"SELECT * FROM copper_shorts(NULL)",
			"d350_parameters holes layers net_ties pads pins shapes stackup test_points tracks",
		},
		{"SELECT 'copper', 1 AS pads FROM Holes", "holes"},
		{"SELECT count(*) FROM pins JOIN nets USING (net)", "nets pins"},
		{"WITH pads AS (SELECT 1) SELECT * FROM pads", ""},
		{"CREATE TEMP VIEW v AS SELECT * FROM main.zones; SELECT * FROM v", "zones"},
		{"SELECT geom FROM panel_holes", "holes panel_copies panel_holes"},
		{"SELECT * FROM ipc_hole", "source_files"},
		{"SELECT * FROM nearby('tracks', st_point(0, 0), 1)", "tracks"},
		{"SELECT * FROM nearby(:table, st_point(0, 0), 1)", "all"},
		{"SELECT name FROM sqlite_schema", "all"},
		{"SELECT * FROM gone", "all"},
		{endless, ""},
		{"CREATE TEMP TABLE t AS " + endless, "all"},
	} {
		if got := needs(t, c.sql); got != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.sql, got, c.want)
		}
	}
}

func TestArtworkIsNeededOnlyForWhatItCanChange(t *testing.T) {
	for sql, want := range map[string]bool{
		"SELECT refdes, mpn FROM components JOIN bom USING (design, bom, item)": false,
		"SELECT count(*) FROM components":                                       false,
		"SELECT * FROM stackup, ipc_hole":                                       false,
		"SELECT * FROM components":                                              true,
		"SELECT refdes FROM components ORDER BY rotation":                       true,
		"SELECT 1 FROM components a JOIN components b USING (role)":             true,
		"SELECT 1 FROM components a NATURAL JOIN components b":                  true,
		"SELECT area FROM boards":                                               true,
		"SELECT count(*) FROM nets":                                             true,
		"SELECT count(*) FROM diagnostics":                                      true,
		"SELECT refdes FROM nearby('components', st_point(0, 0), 1)":            true,
	} {
		if got := Tables(t.Context(), []string{sql}); got == nil || got[store.Artwork] != want {
			t.Errorf("%.80s: got %v", sql, got)
		}
	}
}

func TestExposureIsWorkedOutOnlyWhereItIsRead(t *testing.T) {
	for sql, want := range map[string]bool{
		"SELECT net FROM pads":                             false,
		"SELECT * FROM pads":                               true,
		"SELECT 1 FROM pads a JOIN pads b USING (exposed)": true,
	} {
		got := Tables(t.Context(), []string{sql})
		if got == nil || got[store.Exposure] != want || got["shapes"] != want {
			t.Errorf("%s: got %v", sql, got)
		}
	}
}

func TestNoBuiltInScriptNeedsEveryTable(t *testing.T) {
	for _, script := range slices.Concat(builtin.Reports(), builtin.Rules(), builtin.FurtherRules()) {
		// This one asks for the columns of the user's table, which counts as looking at the schema.
		if script.Name != "assembly_placement" && needs(t, script.Text) == "all" {
			t.Errorf("the tables of %s cannot be told", script.Name)
		}
	}
}

func TestARehearsalWritesNoFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out.db")
	needs(t, "VACUUM INTO '"+path+"'")
	needs(t, "ATTACH '"+path+"' AS other; CREATE TABLE other.t (a)")
	if _, err := os.Stat(path); err == nil {
		t.Error("a file was written")
	}
}
