package gerber_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/boardql/boardql/query"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/gerbvtest"
)

func expectToLoad(t *testing.T, files []string) {
	t.Helper()
	isList := func(file string) bool { return slices.Contains([]string{".gbrjob", ".txt", ".md"}, filepath.Ext(file)) }
	gerbvtest.Load(t, slices.DeleteFunc(slices.Clone(files), isList)...)
}

func open(t *testing.T, input string) *query.DB {
	t.Helper()
	db, err := query.Open(t.Context(), query.Options{}, input)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = db.Close() })
	return db
}

func export(t *testing.T, db *query.DB) query.GerberExport {
	t.Helper()
	return exportWith(t, db, query.GerberOptions{})
}

func exportWith(t *testing.T, db *query.DB, options query.GerberOptions) query.GerberExport {
	t.Helper()
	options.AllowOmissions = true
	done, err := db.ExportGerber(t.Context(), t.TempDir(), options)
	if err != nil {
		t.Fatal(err)
	}
	return done
}

// named returns the one file whose name has a part.
func named(t *testing.T, done query.GerberExport, part string) string {
	t.Helper()
	at := slices.IndexFunc(done.Files, func(file string) bool { return strings.Contains(filepath.Base(file), part) })
	if at < 0 {
		t.Fatalf("there is no file %s among %q", part, done.Files)
	}
	return done.Files[at]
}

func values(t *testing.T, db *query.DB, sql string, params ...query.Param) (column []query.Value) {
	t.Helper()
	rows, err := db.Query(t.Context(), sql, params...)
	if err != nil {
		t.Fatal(err)
	}
	for rows.Next() {
		column = append(column, rows.Values()[0])
	}
	if err := rows.Close(); err != nil {
		t.Fatal(err)
	}
	return column
}

func shapes(t *testing.T, db *query.DB, sql string, params ...query.Param) (all []geom.Shape) {
	t.Helper()
	for _, v := range values(t, db, sql, params...) {
		if shape, err := geom.FromBlob(v.Bytes()); err == nil {
			all = append(all, shape)
		}
	}
	return all
}

// maxDiffering is the share of the drawn pixels by which two pictures of one layer may differ.
const maxDiffering = 0.002

// expectCopper compares each copper file with what some SQL gives for its :layer.
func expectCopper(t *testing.T, db *query.DB, done query.GerberExport, sql string) {
	t.Helper()
	const pixels = 2500
	layers := values(t, db, "SELECT layer FROM layers WHERE is_copper ORDER BY position")
	var files []string
	for n := range 100 {
		files = append(files, slices.DeleteFunc(slices.Clone(done.Files), func(file string) bool {
			return !strings.Contains(file, fmt.Sprintf("-Copper_L%d_", n))
		})...)
	}
	if len(files) != len(layers) {
		t.Fatalf("there are %d files for %d layers", len(files), len(layers))
	}
	for i, layer := range layers {
		want := shapes(t, db, sql, query.Param{Name: "layer", Value: layer})
		if want == nil {
			continue
		}
		w := gerbvtest.Framing(want, pixels)
		got := gerbvtest.Draw(t, files[i], w)
		ours := got.Blank()
		ours.Paint(want, w, false)
		if share := gerbvtest.Astray(got, ours); !(share < maxDiffering/10) {
			t.Errorf("%s: %.3f%% of the pixels differ", layer, 100*share)
		} else if share > 0 {
			t.Logf("%s: %.4f%% of the pixels differ", layer, 100*share)
		}
	}
}
