package query

import (
	"flag"
	"fmt"
	"testing"
	"testing/fstest"

	"github.com/klauspost/compress/zstd"

	"github.com/boardql/boardql/query/internal/store"
)

var makeStore = flag.Bool("make-store", false, "write the store of this format version into testdata")

func releasedStore(version int) string { return fmt.Sprintf("testdata/store-v%d.db.zst", version) }

// writeReleasedStore loads the features.* files, a small IPC-2581 panel with its source tables, and a Gerber package
// whose outline only a flag names.
func writeReleasedStore(t *testing.T) {
	path := loadStore(t, "testdata/features.350", "testdata/features.356", "testdata/features.emn",
		"testdata/features.emp")
	panel := Options{FS: fstest.MapFS{"panel.xml": {Data: []byte(panelFile(""))}}}
	if _, err := Load(t.Context(), path, LoadOptions{Options: panel, SourceTables: true}, "panel.xml"); err != nil {
		t.Fatal(err)
	}
	const start = "%FSLAX42Y42*%%MOMM*%%ADD10C,1*%D10*"
	card := Options{Layers: []string{"film.art=outline"}, FS: fstest.MapFS{
		"card/x.gtl":    {Data: []byte(start + "X200Y200D03*M02*")},
		"card/film.art": {Data: []byte(start + "X0Y0D02*X1000D01*Y500D01*X0D01*Y0D01*M02*")},
		"card/x.drl":    {Data: []byte("M48\nMETRIC\nT1C0.5\n%\nT1\nX2.0Y2.0\nM30\n")},
	}}
	if _, err := Load(t.Context(), path, LoadOptions{Options: card}, "card"); err != nil {
		t.Fatal(err)
	}
	writeTo(t, releasedStore(store.Version), string(zstd.EncodeTo(nil, []byte(read(t, path)))))
}

// Each released format version has a store in testdata. None is rewritten once it is released.
func TestReleasedStoresOpenWhole(t *testing.T) {
	if *makeStore {
		writeReleasedStore(t)
	}
	const firstWithGerber = 4
	const census = `SELECT design, format, (SELECT count(*) FROM holes WHERE design = d.design),
		(SELECT count(*) FROM components WHERE design = d.design),
		(SELECT round(total(st_area(geom))) FROM boards WHERE design = d.design) FROM designs d ORDER BY 1`
	want := "features-d350|d350|25|0|1187; features-d356|d356|4|3|323; features-idf|idf|3|4|1841; " +
		"panel|ipc2581|2|1|0"
	for version := 1; version <= store.Version; version++ {
		if version == firstWithGerber {
			want = "card|gerber|1|0|50; " + want
		}
		path := write(t, "old.db", read(t, releasedStore(version)))
		expect(t, open(t, path), census, want, "SELECT count(*) FROM ipc_step", "3")
		if err := Rebuild(t.Context(), path, Options{}); err != nil {
			t.Fatal(err)
		}
		expect(t, open(t, path), census, want)
	}
}
