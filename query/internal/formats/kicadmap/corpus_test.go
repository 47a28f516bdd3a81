package kicadmap_test

import (
	"archive/zip"
	"encoding/csv"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/query"
)

// These checks share one load of each board.
func TestRealBoards(t *testing.T) {
	t.Parallel()
	for _, file := range corpus.Glob(t, "packages/kicad/*/*.kicad_pcb.zst") {
		name := "kicad/" + filepath.Base(filepath.Dir(file))
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			db := open(t, query.Options{}, file)
			checkFacts(t, db, name, "kicad")
			for _, row := range rowsAbout(t, "packages/answers.tsv", name+"/"+filepath.Base(file)) {
				expect(t, db, row[1], row[2])
			}
			expect(t, db, `SELECT count(*) FROM diagnostics
				WHERE severity = 'warning' AND code NOT IN ('text-on-copper', 'do-not-populate')`, "0")
			// The boards that are made up have pins that nothing joins.
			if !strings.Contains(name, "made-") {
				checkConnections(t, db)
			}
			checkPositions(t, db, filepath.Join(filepath.Dir(file), "fab.zip"))
		})
	}
}

func TestExportsOfRealBoards(t *testing.T) {
	t.Parallel()
	isTested := map[string]bool{}
	for _, row := range corpus.Rows(t, "packages/expected.tsv") {
		if name := row[0]; row[1] == "ipc2581" && strings.HasPrefix(name, "kicad/") && !isTested[name] {
			isTested[name] = true
			checkFacts(t, open(t, query.Options{}, corpus.Glob(t, "packages/"+name+"/*.xml.zst")...), name, "ipc2581")
		}
	}
}

func TestEveryRowIsAboutABoardThatIsTested(t *testing.T) {
	for _, row := range corpus.Rows(t, "packages/expected.tsv") {
		if row[1] == "kicad" {
			corpus.Glob(t, "packages/"+row[0]+"/*.kicad_pcb.zst")
		}
	}
	for _, row := range corpus.Rows(t, "packages/answers.tsv") {
		corpus.Glob(t, "packages/"+row[0])
	}
}

func rowsAbout(t *testing.T, table, name string) [][]string {
	return slices.DeleteFunc(corpus.Rows(t, table), func(row []string) bool { return row[0] != name })
}

func number(text string) float64 {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return math.NaN()
	}
	return value
}

func isNear(got, want string, tolerance float64) bool {
	return math.Abs(number(got)-number(want)) <= tolerance+1e-9
}

func checkFacts(t *testing.T, db *query.DB, name, format string) {
	for _, row := range rowsAbout(t, "packages/expected.tsv", name) {
		if row[1] != format {
			continue
		}
		fact := rowsAbout(t, "packages/facts.tsv", row[2])[0]
		if got := answer(t, db, fact[2]); !isNear(got, row[3], number(fact[1])) {
			t.Errorf("%s of %s is %q, and not %s", row[2], name, got, row[3])
		}
	}
}

func checkConnections(t *testing.T, db *query.DB) {
	rules, err := query.ChooseRules(query.RuleChoice{Names: []string{"opens", "shorts"}}, nil)
	if err != nil {
		t.Fatal(err)
	}
	found, verdicts, err := db.RunRules(t.Context(), rules)
	if err != nil || len(found) > 0 {
		t.Errorf("opens and shorts give %v (%v)", found, err)
	}
	hasNets := answer(t, db, "SELECT count(*) > 0 FROM nets") == "1"
	for _, verdict := range verdicts {
		if hasNets && verdict.Status != "passed" {
			t.Errorf("%s is %s: %v", verdict.Rule, verdict.Status, verdict.Reasons)
		}
	}
}

// checkPositions compares the board with KiCad's own position file, where the archive has one.
func checkPositions(t *testing.T, db *query.DB, archive string) {
	files, err := zip.OpenReader(archive)
	if err != nil {
		return
	}
	defer files.Close()
	file, err := files.Open("pos.csv")
	if err != nil {
		return
	}
	records, err := csv.NewReader(file).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	parts := cells(t, db, `SELECT coalesce(refdes, ''), x, y, iif(mirror, 180 - rotation, rotation), side
		FROM components`)
	for _, want := range records[1:] {
		isSame := func(got []string) bool {
			turn := math.Remainder(number(got[3])-number(want[5]), 360)
			isPlaced := isNear(got[1], want[3], 1e-4) && isNear(got[2], want[4], 1e-4) && math.Abs(turn) < 1e-4
			return got[0] == want[0] && got[4] == want[6] && isPlaced
		}
		if !slices.ContainsFunc(parts, isSame) {
			t.Errorf("no component is as pos.csv has it: %v", want)
		}
	}
}

// knownDifferences has, as kind and item, those that are not the reader's.
var knownDifferences = map[string][]string{
	// KiCad 10 tents the via that KiCad 9 leaves bare in the same file.
	"made-v10.0.7-tart": {"image: mask at U3.6"},
	// The BOM has a maker and a number for the case and its bag, and the footprints do not.
	"v5-fomu": {"part: 2 parts: XX2, XX3"},
	// A plug-in wrote the position file, and turned the part for an assembler.
	"v8-f1tenth": {"part: D6"},
	// KiCad 9.0.0 has plotted two holes without their own mask margins on the bottom.
	"v9-cm5-minima": {"image: mask at SW101.4"},
}

func TestRealBoardsAgreeWithTheirPlots(t *testing.T) {
	t.Parallel()
	for _, archive := range corpus.Glob(t, "packages/kicad/*/fab.zip") {
		name := filepath.Base(filepath.Dir(archive))
		boards, _ := filepath.Glob(filepath.Join(filepath.Dir(archive), "*.kicad_pcb.zst"))
		if boards == nil {
			continue
		}
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			options := query.Options{Read: []string{"gerber"}}
			result, err := query.Crosscheck(t.Context(), options, query.CrosscheckOptions{}, boards[0], archive)
			if err != nil {
				t.Fatal(err)
			}
			var got []string
			for _, d := range result.Disagreements {
				isOfBoard := strings.Contains(d.Source+d.OtherSource, ".kicad_pcb")
				if isOfBoard && !strings.HasPrefix(d.Layer, "legend") {
					got = append(got, d.Kind+": "+d.Item)
				}
			}
			if !slices.Equal(got, knownDifferences[name]) {
				t.Errorf("the board and its plots differ in %q", got)
			}
		})
	}
}
