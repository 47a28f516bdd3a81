package kicadmap_test

import (
	"archive/zip"
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/query"
)

func open(t testing.TB, options query.Options, inputs ...string) *query.DB {
	t.Helper()
	db, err := query.Open(t.Context(), options, inputs...)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = db.Close() })
	return db
}

func cells(t testing.TB, db *query.DB, sql string) (all [][]string) {
	t.Helper()
	rows, err := db.Query(t.Context(), sql)
	if err != nil {
		t.Fatal(err)
	}
	for rows.Next() {
		var row []string
		for _, value := range rows.Values() {
			row = append(row, value.String())
		}
		all = append(all, row)
	}
	if err := rows.Close(); err != nil {
		t.Fatal(err)
	}
	return all
}

// answer joins all the cells with spaces.
func answer(t testing.TB, db *query.DB, sql string) string {
	t.Helper()
	var all []string
	for _, row := range cells(t, db, sql) {
		all = append(all, row...)
	}
	return strings.Join(all, " ")
}

func expect(t testing.TB, db *query.DB, sql, want string) {
	t.Helper()
	if got := answer(t, db, sql); got != want {
		t.Errorf("%s\n got %s\nwant %s", sql, got, want)
	}
}

// board has an outline, a via and some further items.
func board(items string) string {
	return `(kicad_pcb (version 20260206) (layers (0 "F.Cu" signal) (2 "B.Cu" signal))
		(gr_rect (start 0 0) (end 40 30) (stroke (width 0.05)) (fill no) (layer "Edge.Cuts"))
		(via (at 2 2) (size 0.6) (drill 0.3) (layers "F.Cu" "B.Cu") (net "A"))` + items + ")"
}

func openBoard(t *testing.T, items string) *query.DB {
	return open(t, query.Options{FS: fstest.MapFS{"b.kicad_pcb": {Data: []byte(board(items))}}}, "b.kicad_pcb")
}

const (
	strokeText   = `(gr_text "L" (at 9 9) (layer "F.Cu") (effects (font (size 2 2) (thickness 0.2))))`
	knockoutText = `(gr_text "L" (at 9 9) (layer "F.Cu" knockout) (effects (font (size 2 2) (thickness 0.2))))`
	cachedText   = `(gr_text "L" (at 9 9) (layer "F.Cu") (effects (font (face "X") (size 2 2)))
		(render_cache "L" 0 (polygon (pts (xy 8 8) (xy 9 8) (xy 9 9)))))`
	unfilled = `(zone (net "A") (layer "F.Cu") (polygon (pts (xy 1 1) (xy 9 1) (xy 9 9))))`
)

func TestWhatStopsAGerberExport(t *testing.T) {
	for _, c := range []struct {
		items   string
		options query.GerberOptions
		refusal string
	}{
		{cachedText, query.GerberOptions{}, ""},
		{strokeText, query.GerberOptions{}, "has no glyphs"},
		{strokeText, query.GerberOptions{StandInFont: true}, ""},
		{unfilled, query.GerberOptions{StandInFont: true}, "not filled"},
		{`(wormhole (layer "F.Mask"))`, query.GerberOptions{}, "wormhole"},
	} {
		done, err := openBoard(t, c.items).ExportGerber(t.Context(), t.TempDir(), c.options)
		if (err == nil) != (c.refusal == "") || !strings.Contains(strings.Join(done.Omissions, "\n"), c.refusal) {
			t.Errorf("%s: got %q (%v), and want %q", c.items, done.Omissions, err, c.refusal)
		}
	}
}

func TestAStandInKnockoutIsExportedAsOne(t *testing.T) {
	// The upper right of an L is empty, and so is copper only in a knockout.
	const sql = "SELECT count(*) FROM copper WHERE st_intersects(geom, st_point(9.4, -8.4))"
	for items, want := range map[string]string{strokeText: "0", knockoutText: "1"} {
		folder := t.TempDir()
		options := query.GerberOptions{StandInFont: true}
		if _, err := openBoard(t, items).ExportGerber(t.Context(), folder, options); err != nil {
			t.Fatal(err)
		}
		expect(t, open(t, query.Options{}, folder), sql, want)
	}
}

func zipOf(t *testing.T, name, content string) []byte {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	if err := archive.AddFS(fstest.MapFS{name: {Data: []byte(content)}}); err != nil {
		t.Fatal(err)
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return packed.Bytes()
}

func TestBackupsAreReadOnlyIfTheyAreNamed(t *testing.T) {
	const backup = "p/main-backups/main-2026-01-31_120000.zip"
	options := query.Options{FS: fstest.MapFS{
		"p/main.kicad_pcb":                                  {Data: []byte(board(""))},
		"p/_autosave-main.kicad_pcb":                        {Data: []byte(board(""))},
		"p/main-backups/other.zip":                          {Data: zipOf(t, "other.kicad_pcb", board(""))},
		"p/.history/main.kicad_pcb":                         {Data: []byte(board(""))},
		"p/production/backups/main_2026-01-31_12-00-00.zip": {Data: zipOf(t, "sent.kicad_pcb", board(""))},
		backup: {Data: zipOf(t, "old.kicad_pcb", board(""))},
	}}
	const sql = "SELECT design FROM designs ORDER BY 1"
	expect(t, open(t, options, "p"), sql, "main other")
	expect(t, open(t, options, backup, "p/_autosave-main.kicad_pcb"), sql, "_autosave-main old")
	expect(t, open(t, options, "p/production/backups"), sql, "sent")
	expect(t, open(t, options, "p/.history/main.kicad_pcb"), sql, "main")
}

func TestTheWatcherFollowsSavesAndNotAutosaves(t *testing.T) {
	for _, input := range []string{".", "main.kicad_pcb"} {
		folder := t.TempDir()
		file := filepath.Join(folder, "main.kicad_pcb")
		corpus.Write(t, file, board(""))
		watcher := query.NewWatcher(query.Options{}, filepath.Join(folder, input))
		before := watcher.State(t.Context())
		corpus.Write(t, filepath.Join(folder, "_autosave-main.kicad_pcb"), board(cachedText))
		if watcher.State(t.Context()) != before {
			t.Errorf("an autosave changes the state of %s", input)
		}
		// KiCad writes another file, and renames it.
		corpus.Write(t, file+"$", board(cachedText))
		if err := os.Rename(file+"$", file); err != nil {
			t.Fatal(err)
		}
		if watcher.State(t.Context()) == before {
			t.Errorf("a save leaves the state of %s", input)
		}
	}
}

func TestCrosscheckExcusesWhatKiCadLeavesOutOfAPositionFile(t *testing.T) {
	const positions = "Ref,Val,Package,PosX,PosY,Rot,Side\nR1,1k,R,5,-5,0,top\n"
	part := func(refdes, x, flags string) string {
		return `(footprint "R" (layer "F.Cu") (at ` + x + ` 5) (attr smd ` + flags + `)
			(property "Reference" "` + refdes + `") (property "Value" "1k")
			(pad "1" smd rect (at -1 0) (size 1 1) (layers "F.Cu" "F.Paste"))
			(pad "2" smd rect (at 1 0) (size 1 1) (layers "F.Cu" "F.Paste")))`
	}
	for flags, want := range map[string]int{"exclude_from_pos_files": 0, "": 1} {
		options := query.Options{FS: fstest.MapFS{
			"b.kicad_pcb": {Data: []byte(board(part("R1", "5", "") + part("R2", "15", flags)))},
			"b-pos.csv":   {Data: []byte(positions)},
		}}
		result, err := query.Crosscheck(t.Context(), options, query.CrosscheckOptions{}, "b.kicad_pcb", "b-pos.csv")
		if err != nil || len(result.Disagreements) != want {
			t.Errorf("with %q: got %v (%v)", flags, result, err)
		}
	}
}

func FuzzBoard(f *testing.F) {
	paths, _ := filepath.Glob(filepath.Join("testdata", "*.txtar"))
	for _, path := range paths {
		// The first board of each case file has the most in it.
		f.Add(txtar.Parse(corpus.Read(f, path)).Files[0].Data)
	}
	f.Add([]byte(board(knockoutText + cachedText + unfilled)))
	f.Fuzz(func(t *testing.T, content []byte) {
		options := query.Options{FS: fstest.MapFS{"b.kicad_pcb": {Data: content}}}
		db, err := query.Open(t.Context(), options, "b.kicad_pcb")
		if err != nil {
			// A panic within a load comes back as such an error.
			if strings.Contains(err.Error(), "internal error") {
				t.Fatal(err)
			}
			return
		}
		defer db.Close()
		expect(t, db, "SELECT count(*) FROM pads WHERE x IS NULL OR layer NOT IN (SELECT layer FROM layers)", "0")
	})
}
