package query

import (
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/boardql/boardql/internal/property"
)

func TestIDFSections(t *testing.T) {
	db := open(t, "testdata/features.emn")
	expectNear(t, db, "SELECT area FROM boards", 1500+math.Pi*(112.5-4), 1e-6)
	expect(
		t,
		db,
		"SELECT format, revision, source_units FROM designs",
		"idf|3.0|mm",
		"SELECT kind, name, side, height, owner FROM zones",
		"other_outline|heat sink|top|4|mcad; route_outline||all||ecad; place_outline||top|12|unowned; "+
			"route_keepout||inner||ecad; via_keepout||||ecad; place_keepout||both|0|mcad; "+
			"place_region|analog|bottom||unowned",
		"SELECT diameter, plated, via, refdes FROM holes",
		"3|0|0|; 0.8|1|0|U1; 0.3|1|1|",
		"SELECT text, x, y, height FROM texts",
		"Keep this side clear|1|28|2",
		"SELECT refdes, part, side, rotation, mirror, height, placed FROM components",
		"U1|part 1|top|90|0|3.04|1; U2|part 1|bottom|30|1|2.54|1; ||top|0|0|6|1; U3|part 1||||2.54|0",
		"SELECT st_minx(geom), st_maxy(geom) FROM components WHERE refdes = 'U1'",
		"17.46|15.08",
		"SELECT name, value FROM properties WHERE owner = 'U2'",
		"POWER_MAX|250",
	)
}

const idfPanel = `.HEADER
PANEL_FILE 3.0 "test" 2026/01/01.00:00:00 1
two-up MM
.END_HEADER
.PANEL_OUTLINE MCAD
1.6
0 0 0 0
0 200 0 360
.END_PANEL_OUTLINE
.PLACEMENT
features pn BOARD
10 10 0 0 TOP MCAD
features pn BOARD
100 10 0 90 BOTTOM MCAD
.END_PLACEMENT
`

func TestIDFFindsItsCompanions(t *testing.T) {
	board, library := read(t, "testdata/features.emn"), read(t, "testdata/features.emp")
	pairs := [][2]string{
		{"a.brd", "a.lib"},
		{"a.bdf", "a.ldf"},
		{"A.IDB", "A.IDL"},
		{"a_brd.idf", "a_lib.idf"},
		{"board.txt", "library.txt"},
	}
	for _, pair := range pairs {
		folder := filepath.Dir(write(t, pair[1], library))
		expect(t, open(t, writeTo(t, filepath.Join(folder, pair[0]), board)), "SELECT count(height) FROM components",
			"4")
		expect(t, open(t, writeTo(t, filepath.Join(folder, "panel.emn"), idfPanel)),
			"SELECT instance, x, y FROM panel_holes WHERE refdes = 'U1'", "1|30|20; 2|110|30",
			"SELECT count(height) FROM panel_components", "8")
	}
	// Of libraries whose names say nothing, the one that has the board's parts is taken.
	folder := filepath.Dir(write(t, "first.txt", read(t, example(t, ".emp"))))
	writeTo(t, filepath.Join(folder, "second.txt"), library)
	expect(t, open(t, writeTo(t, filepath.Join(folder, "x.txt"), board)), "SELECT count(height) FROM components", "4")
	expect(t, openText(t, board), "SELECT severity, code FROM diagnostics", "warning|missing-library")
}

func TestIDFSyntaxErrorNamesItsPlace(t *testing.T) {
	expectRefusal(t, edited(t, read(t, "testdata/features.emn"), "0.8 20 10", "0.8 twenty 10"), "stdin:52:5:", "twenty",
		"expected")
}

// randomHole is on a grid of 0.001 inch, which every format and unit here holds exactly.
type randomHole struct {
	X, Y, Diameter int
	Plated         bool
}

// plating returns one of a format's two words for it.
func (h randomHole) plating(plated, unplated string) string {
	if h.Plated {
		return plated
	}
	return unplated
}

func drawHoles(t *rapid.T) []randomHole {
	return rapid.SliceOfNDistinct(rapid.Custom(func(t *rapid.T) randomHole {
		return randomHole{
			rapid.IntRange(-9999, 9999).Draw(t, "x"),
			rapid.IntRange(-9999, 9999).Draw(t, "y"),
			rapid.IntRange(1, 300).Draw(t, "d"),
			rapid.Bool().Draw(t, "plated"),
		}
	}), 1, 12, func(h randomHole) [2]int { return [2]int{h.X, h.Y} }).Draw(t, "holes")
}

const holesInMils = "SELECT round(x / 0.0254), round(y / 0.0254), round(diameter / 0.0254), iif(plated, 'true', " +
	"'false') FROM holes"

func describeHoles(holes []randomHole) string {
	var rows []string
	for _, h := range holes {
		rows = append(rows, fmt.Sprintf("%d|%d|%d|%t", h.X, h.Y, h.Diameter, h.Plated))
	}
	return strings.Join(rows, "; ")
}

// readBack is expect for a generated file.
func readBack(t *rapid.T, content string, sqlAnswer ...string) {
	db, err := Open(t.Context(), Options{Stdin: strings.NewReader(content)}, "-")
	if err != nil {
		t.Fatalf("%v\n%s", err, content)
	}
	defer db.Close()
	for i := 0; i < len(sqlAnswer); i += 2 {
		got, err := collect(db.Query(t.Context(), sqlAnswer[i]))
		if err != nil || strings.Join(got, "; ") != sqlAnswer[i+1] {
			t.Fatalf("%s\n got %s (%v)\nwant %s\n%s",
				sqlAnswer[i], strings.Join(got, "; "), err, sqlAnswer[i+1], content)
		}
	}
}

func TestRandomIDFReadsBack(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		unit := rapid.SampledFrom([]string{"THOU", "MM"}).Draw(t, "unit")
		perMil := 1.0
		if unit == "MM" {
			perMil = 0.0254
		}
		n := func(mils int) float64 { return float64(mils) * perMil }
		width := rapid.IntRange(1, 9999).Draw(t, "width")
		height := rapid.IntRange(1, 9999).Draw(t, "height")
		holes := drawHoles(t)
		text := fmt.Sprintf(
			".HEADER\nBOARD_FILE 3.0 t d 1\nb %s\n.END_HEADER\n.BOARD_OUTLINE MCAD\n1\n0 0 0 0\n0 %g 0 0\n"+
				"0 %[2]g %g 0\n0 0 %[3]g 0\n0 0 0 0\n.END_BOARD_OUTLINE\n.DRILLED_HOLES\n",
			unit,
			n(width),
			n(height),
		)
		for _, h := range holes {
			text += fmt.Sprintln(n(h.Diameter), n(h.X), n(h.Y), h.plating("PTH", "NPTH"), "BOARD MTG ECAD")
		}
		text += ".END_DRILLED_HOLES\n.PLACEMENT\n"
		var parts []string
		for i, h := range holes {
			name := rapid.StringMatching(`[A-Za-z0-9.#][A-Za-z0-9 .,#\\-]{0,8}[a-z0-9]`).Draw(t, "part")
			side := rapid.SampledFrom([]string{"top", "bottom"}).Draw(t, "side")
			text += fmt.Sprintf("\"%s\" \"%[1]s\" U%d\n%g %g 0 %d %s PLACED\n",
				name, i, n(h.Y), n(h.X), h.Diameter, side)
			parts = append(parts, fmt.Sprintf("U%d|%s|%d|%d|%s", i, name, h.Y, h.Diameter, side))
		}
		readBack(t, text+".END_PLACEMENT\n", holesInMils, describeHoles(holes),
			"SELECT round(width / 0.0254), round(height / 0.0254) FROM boards", fmt.Sprint(width, "|", height),
			"SELECT refdes, part, round(x / 0.0254), rotation, side FROM components", strings.Join(parts, "; "))
	})
}
