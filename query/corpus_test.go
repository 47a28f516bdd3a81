package query

import (
	"archive/zip"
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/query/internal/store/catalog"
)

// eachFile opens every file that the first column of a shared table names, and gives its rows.
func eachFile(t *testing.T, folder string, check func(t *testing.T, db *DB, row []string)) {
	byFile := map[string][][]string{}
	for _, row := range corpus.Rows(t, folder+"/expected.tsv") {
		byFile[row[0]] = append(byFile[row[0]], row)
	}
	for _, file := range slices.Sorted(maps.Keys(byFile)) {
		t.Run(file, func(t *testing.T) {
			t.Parallel()
			db := open(t, corpus.Path(t, folder+"/"+file))
			for _, row := range byFile[file] {
				check(t, db, row)
			}
		})
	}
}

func parseFloat(t *testing.T, text string) float64 {
	t.Helper()
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		t.Fatal(err)
	}
	return value
}

// knownDifferences are the answers in the corpus that are wrong, by file and query. The parts on the inner layers of
// test case 11 are mirrored, and on the lowest copper of their zones, as faults/expected.tsv has them too.
var knownDifferences = map[[2]string]string{
	{"ipc2581/testcase11/full.xml.zst", "SELECT count(*) FROM components WHERE side = 'bottom'"}: "21",
}

func TestCorpusAnswers(t *testing.T) {
	facts := map[string][]string{}
	for _, row := range corpus.Rows(t, "corpus/facts.tsv") {
		facts[row[0]] = row
	}
	eachFile(t, "corpus", func(t *testing.T, db *DB, row []string) {
		want := parseFloat(t, cmp.Or(knownDifferences[[2]string{row[0], facts[row[1]][2]}], row[2]))
		text, relative := strings.CutSuffix(facts[row[1]][1], "%")
		tolerance := parseFloat(t, text)
		if relative {
			tolerance *= want / 100
		}
		expectNear(t, db, facts[row[1]][2], want, tolerance)
	})
}

func checkAnswer(t *testing.T, db *DB, row []string) {
	if want, err := strconv.ParseFloat(row[2], 64); err == nil {
		expectNear(t, db, row[1], want, 0.001)
	} else {
		expect(t, db, row[1], row[2])
	}
}

func TestCaseAnswers(t *testing.T)    { eachFile(t, "cases", checkAnswer) }
func TestMisreadAnswers(t *testing.T) { eachFile(t, "misreads", checkAnswer) }
func TestCopperAnswers(t *testing.T)  { eachFile(t, "copper", checkAnswer) }
func TestFaultAnswers(t *testing.T)   { eachFile(t, "faults", checkAnswer) }
func TestFieldAnswers(t *testing.T)   { eachFile(t, "field", checkAnswer) }

func checkSourceTables(t *testing.T, db *DB, file string) {
	counts := corpus.CountXML(t, corpus.Read(t, file)).Elements
	total := 0
	for _, count := range counts {
		total += count
	}
	var columns, want []string
	for _, table := range catalog.Source() {
		if table.Element != "" {
			columns = append(columns, "(SELECT count(*) FROM "+table.Name+")")
			want = append(want, strconv.Itoa(counts[table.Element]))
			total -= counts[table.Element]
		}
	}
	expect(t, db,
		"SELECT "+strings.Join(columns, ", ")+", (SELECT count(*) FROM ipc_unknown WHERE attribute IS NULL)",
		fmt.Sprint(strings.Join(want, "|"), "|", total))
}

func TestSourceTablesHoldEveryElement(t *testing.T) {
	checkSourceTables(t, open(t, example(t, ".xml")), example(t, ".xml"))
}

// These checks share one load of each file, since the load takes most of their time.
func TestEveryIPC2581FileLoadsWithEveryElement(t *testing.T) {
	for _, file := range corpus.IPC2581(t) {
		t.Run(corpus.Label(file), func(t *testing.T) {
			t.Parallel()
			db := compareSkimmed(t, file)
			checkSourceTables(t, db, file)
			checkBOM(t, db)
		})
	}
}

// checkBOM checks that the report has every designator once.
func checkBOM(t *testing.T, db *DB) {
	reportTable(t, db, "bom")
	got := strings.Split(answer(t, db, "SELECT group_concat(refdes, ', ') FROM r"), ", ")
	want := lines(t, db, `SELECT refdes FROM components WHERE refdes IS NOT NULL
		UNION ALL SELECT refdes FROM bom_refs
		WHERE refdes NOT IN (SELECT refdes FROM components WHERE refdes IS NOT NULL)`)
	slices.Sort(got)
	slices.Sort(want)
	if strings.Join(got, " ") != strings.Join(want, " ") {
		t.Errorf("the report has %d designators, the design %d", len(got), len(want))
	}
}

func TestBOMAccountsForEveryDesignator(t *testing.T) {
	for _, file := range corpus.Glob(t, "corpus/idf/*", "corpus/d356/*") {
		t.Run(corpus.Label(file), func(t *testing.T) { checkBOM(t, open(t, file)) })
	}
}

// Without its layers' features, a design's pins can only be placed from their packages.
func TestPackagePinsLandOnTheirPads(t *testing.T) {
	for _, name := range []string{"testcase1", "testcase3", "testcase9", "testcase11"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			file := corpus.Path(t, "corpus/ipc2581/"+name+"/full.xml.zst")
			decoder := ipc.NewDecoder(strings.NewReader(read(t, file)))
			decoder.OnLayerFeature = func(*ipc.IPC2581, *ipc.Step, *ipc.LayerFeature) error { return nil }
			document, err := decoder.Decode()
			var bare strings.Builder
			if err != nil || ipc.Encode(&bare, document) != nil {
				t.Fatal(err)
			}
			expect(t, open(t, file, write(t, "bare.xml", bare.String())), `
				-- No pad names a mechanical pin, so any pad or hole will do for one.
				WITH centres AS MATERIALIZED (
					SELECT refdes, pin, x, y FROM pads UNION SELECT NULL, NULL, x, y FROM holes)
				SELECT count(*) > 200, total(NOT coalesce(
					(SELECT min(sqrt(pow(c.x - p.x, 2) + pow(c.y - p.y, 2)))
					 FROM centres c WHERE c.refdes = p.refdes AND c.pin = p.pin),
					(SELECT min(sqrt(pow(c.x - p.x, 2) + pow(c.y - p.y, 2)))
					 FROM centres c WHERE p.pin LIKE 'MECH%'), 1) <= 0.06)
				FROM pins p WHERE design = 'bare'`, "1|0")
		})
	}
}

func TestKiCadsCopiesOfAPackageHaveOneFootprint(t *testing.T) {
	expect(t, open(t, corpus.Path(t, "corpus/ipc2581/kicad9-dm0002")),
		"SELECT count(DISTINCT package), group_concat(DISTINCT footprint) FROM components WHERE package GLOB 'C_0402*'",
		"4|C_0402_1005Metric")
}

func TestNoTwoNetsTouchOnRealBoards(t *testing.T) {
	t.Parallel()
	for _, folder := range corpus.Glob(t, "corpus/ipc2581/kicad9-dm0002", "corpus/ipc2581/altium-goomba") {
		db := open(t, folder)
		if touching, _ := runRule(t, db, "copper_clearance", Param{"min_clearance", Real(0.002)}); touching != nil {
			t.Errorf("%s: %v", folder, touching)
		}
		if near, _ := runRule(t, db, "copper_clearance", Param{"min_clearance", Real(0.3)}); near == nil {
			t.Errorf("%s: the rule sees no copper", folder)
		}
	}
}

func TestOpensAndShortsOfRealBoards(t *testing.T) {
	t.Parallel()
	for file, want := range map[string][2]int{
		"copper/plane.xml":                       {1, 1},
		"corpus/ipc2581/altium-goomba":           {0, 0},
		"corpus/ipc2581/kicad9-dm0002":           {0, 0},
		"corpus/ipc2581/testcase1/full.xml.zst":  {0, 0},
		"corpus/ipc2581/testcase9/full.xml.zst":  {0, 0},
		"corpus/ipc2581/testcase3/full.xml.zst":  {75, 0},
		"corpus/ipc2581/testcase11/full.xml.zst": {3, 0},
	} {
		db := open(t, corpus.Path(t, file))
		for i, rule := range []string{"opens", "shorts"} {
			if _, verdict := runRule(t, db, rule); verdict.Findings != want[i] || verdict.Status == NotRun {
				t.Errorf("%s: %+v", file, verdict)
			}
		}
	}
}

func TestDiffsOfRealBoards(t *testing.T) {
	t.Parallel()
	changes, _ := diffOf(t, corpus.Path(t, "corpus/idf/allegro-oc-power"),
		corpus.Path(t, "corpus/d356/allegro-oc-power"))
	if changes != "" {
		t.Errorf("IDF against D-356: %s", changes)
	}
	changes, _ = diffOf(t, corpus.Path(t, "corpus/ipc2581/allegro16-testcase3-reva"),
		corpus.Path(t, "corpus/ipc2581/testcase3/full.xml.zst"))
	// The export in revision C has no masks and no paste, and its legends are only drawings.
	if !strings.HasPrefix(changes, "component renamed OR_") || !strings.Contains(changes, " OR1 ") ||
		strings.Count(changes, ";") != 6 || strings.Count(changes, "; layer removed ") != 6 {
		t.Errorf("revision A against C: %s", changes)
	}
}

func TestRigidFlexPartsAreAllAssembled(t *testing.T) {
	db := open(t, corpus.Path(t, "corpus/ipc2581/testcase11/full.xml.zst"))
	reportTable(t, db, "assembly_placement")
	expect(t, db, "SELECT count(*) FROM r", "74")
}

func TestKiCadLayoutIsKiCadsOwnPlacement(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"v10.0.7-cm5", "v10.0.7-feather", "v10.0.7-sonde", "v9.0.2-esp9", "v9.0.2-nano9"} {
		archive, err := zip.OpenReader(corpus.Path(t, "packages/kicad/"+name+"/fab.zip"))
		if err != nil {
			t.Fatal(err)
		}
		defer archive.Close()
		positions, err := archive.Open("pos.csv")
		if err != nil {
			t.Fatal(err)
		}
		options := Options{Tables: []UserTable{{Name: "own", File: "pos.csv", Reader: positions}}}
		db := openWith(t, options, corpus.Glob(t, "packages/kicad/"+name+"/*.xml.zst")[0])
		reportTable(t, db, "assembly_placement", Param{"layout", Text("kicad")})
		expect(t, db, `SELECT count(*) > 10, total(NOT coalesce(r.Package = own.Package AND r.Side = own.Side
				AND abs(r.PosX - own.PosX) + abs(r.PosY - own.PosY) < 0.001 AND (r.Rot - own.Rot) % 360 = 0, 0))
			FROM r FULL JOIN own USING (Ref) WHERE Ref NOT GLOB 'FID*'`, "1|0")
	}
}
