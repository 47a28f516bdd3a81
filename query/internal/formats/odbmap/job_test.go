package odbmap_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/fstest"

	"github.com/boardql/boardql/gen/synthetic"
	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/query"
)

const onePad = "$0 r1000\nP 0 0 0 P 0 0\n"

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func packedJob(t *testing.T, parts int) string {
	path := filepath.Join(t.TempDir(), "demo.zip")
	check(t, synthetic.WriteODB(path, parts, false))
	return path
}

func TestAJobIsNamedByItsArchiveOrFolderAndItsOtherFilesAreNotSkipped(t *testing.T) {
	files := jobWith(onePad)
	files["steps/pcb/layers/top/.features.sum"] = "SIZE=1\n"
	options := files.options()
	var notes []string
	options.Note = func(text string) { notes = append(notes, text) }
	folder, _ := options.FS.(fstest.MapFS)
	folder["demo.zip"] = &fstest.MapFile{Data: corpus.Read(t, packedJob(t, 1))}
	expect(t, open(t, options, "."), "SELECT design, format FROM designs ORDER BY 1", "demo|odb; job|odb")
	folder["notes.txt"] = &fstest.MapFile{Data: []byte("hello")}
	open(t, options, ".")
	if len(notes) != 1 || !strings.Contains(notes[0], "skipped 1 ") {
		t.Errorf("only the file beside the jobs is skipped, and the notes are %q", notes)
	}
}

func TestAJobComesAfterKiCadAndTheSingleFilesAndBeforeGerber(t *testing.T) {
	const kicad = `(kicad_pcb (version 20240108) (layers (0 "F.Cu" signal) (31 "B.Cu" signal)))`
	gerber := corpus.Read(t, filepath.Join(corpus.Root(t), "examples/gerber/led-driver-Copper_L1_Top.gbr"))
	for _, c := range []struct {
		name    string
		content []byte
		read    []string
		want    string
	}{
		{"fab/top.gbr", gerber, nil, "odb"},
		{"fab/top.gbr", gerber, []string{"gerber"}, "gerber"},
		{"b.kicad_pcb", []byte(kicad), nil, "kicad"},
		{"b.kicad_pcb", []byte(kicad), []string{"odb"}, "odb"},
		{"b.xml", corpus.Read(t, corpus.Example(t, ".xml")), nil, "ipc2581"},
		{"b.356", corpus.Read(t, corpus.Example(t, ".356")), []string{"all"}, "d356; odb"},
	} {
		options := jobWith(onePad).options()
		options.Read = c.read
		folder, _ := options.FS.(fstest.MapFS)
		folder[c.name] = &fstest.MapFile{Data: c.content}
		expect(t, open(t, options, "."), "SELECT format FROM designs ORDER BY 1", c.want)
	}
}

func TestAQueryReadsOnlyTheFilesThatItNeeds(t *testing.T) {
	path := packedJob(t, 2)
	for sql, wantsCopper := range map[string]bool{"SELECT * FROM bom": false, "SELECT * FROM holes": true} {
		var lock sync.Mutex
		isRead := map[string]bool{}
		open(t, query.Options{OnlyFor: []string{sql}, Progress: func(file string, _, _ int64) {
			lock.Lock()
			defer lock.Unlock()
			isRead[filepath.Base(file)] = true
		}}, path)
		if isRead["features"] != wantsCopper || !isRead["components"] {
			t.Errorf("%s reads %q", sql, slices.Sorted(maps.Keys(isRead)))
		}
	}
}

func TestAStoreRebuildsAndGivesBackAJob(t *testing.T) {
	const summary = `SELECT (SELECT count(*) FROM pads), (SELECT sum(length) FROM tracks), (SELECT count(*) FROM holes),
		(SELECT count(*) FROM bom), (SELECT count(*) FROM nets), (SELECT count(*) FROM diagnostics)`
	// Each part has two pads, their openings, a via and a track of 1.25 mm.
	const want = "20|5|4|4|5|0"
	source, folder := packedJob(t, 4), t.TempDir()
	store := filepath.Join(folder, "s.db")
	_, err := query.Load(t.Context(), store, query.LoadOptions{}, source)
	check(t, err)
	check(t, os.Remove(source))
	check(t, query.Rebuild(t.Context(), store, query.Options{}))
	db := open(t, query.Options{}, store)
	expect(t, db, summary, want)
	_, err = db.ExportSources(t.Context(), filepath.Join(folder, "out"))
	check(t, err)
	expect(t, open(t, query.Options{}, filepath.Join(folder, "out")), summary, want)
}

func TestWhatIsUnknownStopsAGerberExport(t *testing.T) {
	for features, isStopped := range map[string]bool{
		onePad: false, "$0 mystery\nP 0 0 0 P 0 0\n": true, onePad + "Q 1\n": true,
	} {
		db := open(t, jobWith(features).options(), "job")
		done, err := db.ExportGerber(t.Context(), t.TempDir(), query.GerberOptions{})
		namesFile := len(done.Omissions) > 0 && strings.Contains(done.Omissions[0], "features")
		if errors.Is(err, query.ErrOmissions) != isStopped || namesFile != isStopped {
			t.Errorf("%q gives %v: %q", features, err, done.Omissions)
		}
	}
}

func TestRingsSurviveAGerberExport(t *testing.T) {
	const rings = "$0 donut_r5120x4940\n$1 donut_r1600x800\nP 3.3 3.3 0 P 0 0\nP -5 -3 1 P 0 0\n"
	folder := t.TempDir()
	_, err := open(t, jobWith(rings).options(), "job").ExportGerber(t.Context(), folder, query.GerberOptions{})
	check(t, err)
	expect(t, open(t, query.Options{}, folder), "SELECT round(st_area(geom), 2) FROM pads", "1.42; 1.51")
}

// withNestedSymbols has a chain of symbols, each of which uses the next some number of times.
func withNestedSymbols(depth, uses int) job {
	files := jobWith("$0 a0\nP 0 0 0 P 0 0\n")
	for i := range depth {
		files[fmt.Sprintf("symbols/a%d/features", i)] = fmt.Sprintf("$0 a%d\n", i+1) +
			strings.Repeat("P 0 0 0 P 0 0\n", uses)
	}
	files[fmt.Sprintf("symbols/a%d/features", depth)] = "$0 el100x50\nP 0 0 0 P 0 0\n"
	return files
}

func TestExpansionIsLimited(t *testing.T) {
	placed := withNestedSymbols(1, 1000)
	placed[topFeatures] = "$0 a0\n" + strings.Repeat("P 0 0 0 P 0 0\n", 1000)
	for want, files := range map[string]job{
		"nested deeper than the limit of 32":      withNestedSymbols(40, 1),
		"more than the limit of 2000000 vertices": withNestedSymbols(10, 200),
		"or 100000000 vertices":                   placed,
	} {
		_, err := query.Open(t.Context(), files.options(), "job")
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	expect(t, open(t, withNestedSymbols(30, 1).options(), "job"), "SELECT width FROM pads", "0.1")
}

func TestACutArchiveIsRefused(t *testing.T) {
	whole := corpus.Read(t, packedJob(t, 1))
	options := query.Options{FS: fstest.MapFS{"cut.zip": {Data: whole[:len(whole)/2]}}}
	_, err := query.Open(t.Context(), options, "cut.zip")
	if err == nil || !strings.Contains(err.Error(), "truncated") {
		t.Error(err)
	}
}

func TestALoadCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	options := jobWith(onePad).options()
	options.Progress = func(file string, _, _ int64) {
		if strings.HasSuffix(file, "features") {
			cancel()
		}
	}
	if _, err := query.Open(ctx, options, "job"); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

func TestValidate(t *testing.T) {
	const faults = "$0 oval100x200\n$1 mystery\nL 0 0 1 1 0 P 0\nP 0 0 1 P 0 0\nQ\n" +
		"S P 0\nOB 0 0 I\nOS 1 0\nOS 1 1\nOS 0 0\nOE\nSE\n" +
		"S P 0\nOB 0 0 I\nOS 2 2\nOS 2 0\nOS 0 3\nOS 0 0\nOE\nSE\n" +
		"S P 0\nOB 0 0 I\nOS 1 0\nOS 0 0\nOE\nSE\n"
	for features, want := range map[string]string{
		onePad: "",
		faults: "unknown-record:5 stroke-symbol:3 polygon-direction:6 self-intersection:13 " +
			"empty-polygon:21 unknown-symbol:4",
	} {
		options := query.ValidateOptions{Options: jobWith(features).options()}
		departures, err := query.Validate(t.Context(), options, "job")
		check(t, err)
		var got []string
		for _, d := range departures {
			got = append(got, fmt.Sprint(d.Code, ":", d.Lines[0]))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

// FuzzODBJob puts the same features on copper, on a drill and a rout layer, and in a symbol.
func FuzzODBJob(f *testing.F) {
	for _, symbol := range []string{"r500", "s500", "oval900x400"} {
		f.Add("$0 "+symbol+"\n$1 own\nP 0 0 0 P 0 9 30\nL 1 1 2 2 0 P 0\nP 1 1 -1 1 50 N 0 0\n", "")
	}
	f.Add("$0 r500\nA 1 0 1 0 0 0 0 P 0 Y\nT 0 0 f P 0 1 1 1 '$$job' 1\nS P 0\nOB 0 0 I\nOC 0 0 1 0 Y\nOE\nSE\n",
		"LYR top d\nNET a\nSNT TOP T 0 0\nFID C 0 0\nSNT VIA\nFID H 1 0\nPKG a 1 0 0 1 1\nPIN 1 T 0 0 0 U U\n")
	f.Fuzz(func(t *testing.T, features, eda string) {
		files := jobWith(features)
		files["matrix/matrix"] += "LAYER {\nNAME=D\nTYPE=DRILL\n}\nLAYER {\nNAME=R\nTYPE=ROUT\n}\n" +
			"LAYER {\nNAME=COMP_+_TOP\nTYPE=COMPONENT\n}\n"
		files["steps/pcb/layers/d/features"] = features
		files["steps/pcb/layers/r/features"] = features
		files["symbols/own/features"] = strings.ReplaceAll(features, "own", "r100")
		files["steps/pcb/eda/data"] = eda
		files["steps/pcb/layers/comp_+_top/components"] = "CMP 0 0 0 0 N R1 X\nTOP 0 0 0 0 N 0 0 1\n"
		db, err := query.Open(t.Context(), files.options(), "job")
		if err != nil {
			// A panic within a load comes back as such an error.
			if strings.Contains(err.Error(), "internal error") {
				t.Fatal(err)
			}
			return
		}
		defer db.Close()
		expect(t, db, "SELECT count(*) FROM holes WHERE x IS NULL OR NOT diameter >= 0", "0")
	})
}
