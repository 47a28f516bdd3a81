package gerber_test

import (
	"archive/zip"
	"io/fs"
	"math"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/query"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/gerbvtest"
)

// withText opens the card with a text in a box of 4 x 2 at (5, 6), turned a quarter.
func withText(t *testing.T, layer, polarity, words string) *query.DB {
	t.Helper()
	return card(t, "<!-- more artwork -->", `<LayerFeature layerRef="`+layer+`"><Set polarity="`+polarity+`">
		<Features><Xform rotation="90"/><Location x="5" y="6"/><Text textString="`+words+`" fontSize="2">
		<BoundingBox lowerLeftX="0" lowerLeftY="0" upperRightX="4" upperRightY="2"/></Text></Features>
		</Set></LayerFeature>`)
}

var standIn = query.GerberOptions{StandInFont: true}

func TestAStandInTextFillsItsBox(t *testing.T) {
	done := exportWith(t, withText(t, "SILK", "POSITIVE", "Ip 47 µΩ"), standIn)
	if done.Omissions != nil {
		t.Fatal(done.Omissions)
	}
	expectParts(t, named(t, done, "NOTES"), `on SILK, these texts are drawn in a stand-in font`)
	got := geom.NoBox()
	text := string(corpus.Read(t, named(t, done, "Legend_Top")))
	for _, match := range regexp.MustCompile(`X(\d+)Y(\d+)D0`).FindAllStringSubmatch(text, -1) {
		x, _ := strconv.ParseFloat(match[1], 64)
		y, _ := strconv.ParseFloat(match[2], 64)
		at := geom.Point{X: x, Y: y}.Times(1e-6)
		got = got.Join(geom.Box{Min: at, Max: at})
	}
	box := geom.Box{Min: geom.Point{X: 3, Y: 6}, Max: geom.Point{X: 5, Y: 10}}
	if box.Join(got) != box || got.Size().X < 1.7 || got.Size().Y < 3.8 {
		t.Error("the strokes cover", got)
	}
}

func TestAStandInTextKeepsItsPolarity(t *testing.T) {
	expectParts(t, named(t, exportWith(t, withText(t, "MASK", "NEGATIVE", "A"), standIn), "Soldermask"), "%LPC", "D01")
	expectParts(t, named(t, exportWith(t, withText(t, "BOT", "POSITIVE", "A"), standIn), "L3_Bot"), "!%LPC",
		"NonConductor", "!G36")
}

func TestWhatTheStandInFontCannotDrawStaysAnOmission(t *testing.T) {
	for want, done := range map[string]query.GerberExport{
		"--stand-in-font draws it":     export(t, withText(t, "SILK", "POSITIVE", "A")),
		`the stand-in font lacks "板"`:  exportWith(t, withText(t, "SILK", "POSITIVE", "A板"), standIn),
		"cannot safely take its place": exportWith(t, withText(t, "PLANE", "POSITIVE", "A"), standIn),
	} {
		if len(done.Omissions) != 1 || !strings.Contains(done.Omissions[0], want) {
			t.Errorf("%s: got %q", want, done.Omissions)
		}
		expectParts(t, named(t, done, "NOTES"), "!stand-in")
	}
}

func TestTheExampleBoardNeedsNoStandIn(t *testing.T) {
	done, err := open(t, corpus.Example(t, ".xml")).ExportGerber(t.Context(), t.TempDir(), query.GerberOptions{})
	if err != nil || done.Notes != nil {
		t.Fatal(err, done)
	}
	expectParts(t, named(t, done, "job"), `"Revision": "A"`)
	// The L of the title starts at its top.
	expectParts(t, named(t, done, "Legend_Top"), "X46100000Y10400000D02")
}

func TestTrueTypeTextsMatchKiCadsOwnGerbers(t *testing.T) {
	for board, files := range map[string][]string{
		"made-v10.0.7-tfont/tfont": {"F_Cu"},
		"v10.0.7-feather/feather":  {"F_Silkscreen", "B_Silkscreen"},
	} {
		input := corpus.Path(t, "packages/kicad/"+board+".xml.zst")
		db := open(t, input)
		done := exportWith(t, db, query.GerberOptions{Style: query.GerberCommon})
		archive, err := zip.OpenReader(filepath.Join(filepath.Dir(input), "fab.zip"))
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { _ = archive.Close() })
		w := gerbvtest.Framing(shapes(t, db, "SELECT geom FROM boards"), 1e4)
		for _, name := range files {
			data, err := fs.ReadFile(archive, filepath.Base(board)+"-"+name+".gbr")
			if err != nil {
				t.Fatal(err)
			}
			theirs := filepath.Join(t.TempDir(), "theirs.gbr")
			corpus.Write(t, theirs, string(data))
			share := gerbvtest.Differing(gerbvtest.Draw(t, named(t, done, name), w), gerbvtest.Draw(t, theirs, w))
			t.Logf("%s %s: %.4f%% of the pixels differ", board, name, 100*share)
			if math.IsNaN(share) || share >= maxDiffering {
				t.Errorf("%s %s differs", board, name)
			}
		}
	}
}
