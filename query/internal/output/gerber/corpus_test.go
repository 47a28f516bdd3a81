package gerber_test

import (
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/query"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/gerbvtest"
)

// The table leaves out a pad that its unplated hole takes away, and the artwork keeps it as it is drawn.
const copperSQL = `SELECT geom FROM copper WHERE layer = :layer AND st_area(geom) > 0
	UNION ALL
	SELECT p.geom FROM holes h JOIN nearby('pads', h.geom, 0) p USING (design, board) JOIN layers l USING (design,
		layer)
	WHERE NOT plated AND layer = :layer AND l.polarity IS NOT 'negative' AND st_contains(h.geom, p.geom)`

func TestEveryDesignLoadsAndMatchesItsCopper(t *testing.T) {
	others := corpus.Glob(t, "corpus/idf/*", "corpus/d356/*", "field/d356/*", "field/ipc2581/allegro17*/*",
		"copper/*.xml")
	for _, input := range append(corpus.IPC2581(t), others...) {
		t.Run(corpus.Label(input), func(t *testing.T) {
			t.Parallel()
			db := open(t, input)
			done, err := db.ExportGerber(t.Context(), t.TempDir(), query.GerberOptions{AllowOmissions: true})
			const drawn = "SELECT geom FROM holes UNION SELECT geom FROM boards WHERE geom IS NOT NULL"
			if (err != nil) != (values(t, db, drawn) == nil) {
				t.Fatal(err)
			}
			if err == nil {
				expectToLoad(t, done.Files)
			}
			if values(t, db, "SELECT 1 FROM copper JOIN designs USING (design) WHERE NOT is_netlist LIMIT 1") != nil {
				expectCopper(t, db, done, copperSQL)
			}
		})
	}
}

func TestGoombaMatchesAltiumsOwnGerbers(t *testing.T) {
	db := open(t, corpus.Path(t, "corpus/ipc2581/altium-goomba/SB0041B.cvg"))
	done := export(t, db)
	w := gerbvtest.Framing(shapes(t, db, "SELECT geom FROM boards"), 1e4)
	// Altium's files have another origin. Its outline has its least X and Y here.
	shift := geom.Point{X: 289.1679, Y: 256.4354}.Sub(shapes(t, db, "SELECT geom FROM boards")[0].Bounds().Min)
	theirs := func(extension string) gerbvtest.Picture {
		file := corpus.Path(t, "field/ipc2581/altium-goomba/SB0041B."+extension)
		return gerbvtest.Draw(t, file, w.Moved(shift))
	}
	for extension, name := range map[string]string{
		"GTL": "Copper_L1", "GBL": "Copper_L2", "GTS": "Soldermask_Top", "GBS": "Soldermask_Bot", "GTP": "Paste_Top",
		"GTO": "Legend_Top", "GBO": "Legend_Bot",
	} {
		share := gerbvtest.Differing(gerbvtest.Draw(t, named(t, done, name), w), theirs(extension))
		t.Logf("%s at %g dpi: %.4f%% of the pixels differ", extension, w.DPI, 100*share)
		if !(share < maxDiffering) {
			t.Errorf("%s differs", extension)
		}
	}
	bottom := gerbvtest.Draw(t, named(t, done, "Copper_L2"), w)
	if share := gerbvtest.Differing(bottom, theirs("GTL")); share < maxDiffering {
		t.Errorf("swapped layers differ by only %v", share)
	}
	top := named(t, done, "Copper_L1")
	text := string(corpus.Read(t, top))
	flash := regexp.MustCompile(`(?s)(TO\.P,C2,1\*.*?)D03`).FindStringSubmatch(text)
	corpus.Write(t, top, strings.Replace(text, flash[0], flash[1]+"D02", 1))
	if share := gerbvtest.Differing(gerbvtest.Draw(t, top, w), theirs("GTL")); share < maxDiffering {
		t.Errorf("a missing pad differs by only %v", share)
	}
}

// drillSizes counts the holes of each size in drill files. A slot is one hole.
func drillSizes(t *testing.T, files ...string) map[float64]int {
	t.Helper()
	counts := map[float64]int{}
	for _, file := range files {
		text := string(corpus.Read(t, file))
		scale := gerbvtest.Inch
		if strings.Contains(text, "METRIC") {
			scale = 1
		}
		sizes := map[string]float64{}
		var size float64
		toolPattern := regexp.MustCompile(`^T0*(\d+)(?:[^C]*C([\d.]+))?`)
		for line := range strings.FieldsSeq(text) {
			tool := toolPattern.FindStringSubmatch(line)
			switch {
			case tool != nil && tool[2] != "":
				number, _ := strconv.ParseFloat(tool[2], 64)
				sizes[tool[1]] = number * scale
				size = number * scale
			case tool != nil:
				size = sizes[tool[1]]
			case line[0] == 'X' || line[0] == 'Y' || strings.HasPrefix(line, "G00X"):
				counts[size]++
			}
		}
	}
	return counts
}

func TestDrillFilesHaveTheCADToolsSizesAndCounts(t *testing.T) {
	// The files round sizes to 0.0001 inch.
	const rounding = 0.003
	for folder, pattern := range map[string]string{
		"corpus/ipc2581/altium-goomba": "*Plated.TXT", "corpus/d356/allegro-oc-power": "*.drl",
		"corpus/d356/kicad-motortester": "*.drl", "corpus/d356/altium-rpi-hat": "*.TXT",
		"corpus/d356/pads-camcad-zest": "*.drl", "field/d356/pads-camcad-oc-bbu": "*.drl",
		"field/d356/altium-mojo": "*.TXT", "field/d356/kicad-ch32v307": "*.drl",
	} {
		done := export(t, open(t, corpus.Path(t, folder)))
		files := done.Files
		left := drillSizes(t, slices.DeleteFunc(files, func(f string) bool { return filepath.Ext(f) != ".drl" })...)
		ours := slices.Sorted(maps.Keys(left))
		for size, count := range drillSizes(t, corpus.Glob(t, folder+"/"+pattern)...) {
			left[size] -= count
		}
		var differences []string
		sizes := slices.Sorted(maps.Keys(left))
		for i, size := range sizes {
			if i+1 < len(sizes) && sizes[i+1]-size < rounding {
				left[sizes[i+1]] += left[size]
			} else if left[size] != 0 {
				differences = append(differences, fmt.Sprintf("%+d of %.2f", left[size], size))
			}
		}
		if got := strings.Join(differences, ", "); got != knownDifferences[folder] || ours == nil ||
			(got == "") != (done.Omissions == nil) {
			t.Errorf("%s: got %s, without %q", folder, got, done.Omissions)
		}
	}
}

// knownDifferences has what a netlist lacks. This one gives three slots no size, which the export names.
var knownDifferences = map[string]string{"field/d356/pads-camcad-oc-bbu": "-2 of 0.65, -1 of 1.20"}
