package query

import (
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/xuri/excelize/v2"
	"pgregory.net/rapid"

	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/internal/property"
)

func readWaivers(text string) (waivers []Waiver, warnings []string, err error) {
	options := Options{FS: fstest.MapFS{"w.csv": {Data: []byte(text)}}}
	options.Warn = func(warning string) { warnings = append(warnings, warning) }
	waivers, err = ReadWaivers(options, "w.csv")
	return waivers, warnings, err
}

func TestWaiversAreReadWithTheirUnits(t *testing.T) {
	for _, text := range []string{
		"rule,items,x,y,measured\ntrack_width,t,25.4,-2.54,0.3\n",
		"Rule,Items,X (mm),y [mm],measured_mm\ntrack_width,t,25.4,-2.54,0.3\n",
		"rule,items,x (mil),y (inch),measured\ntrack_width,t,1000,-0.1,0.3 mm\n",
		"rule;items;x;y;measured (mm)\ntrack_width;t;1 in;'-2,54mm;0,3\n",
	} {
		waivers, warnings, err := readWaivers(text)
		if err != nil || warnings != nil {
			t.Fatalf("%q: got %v, %v", text, warnings, err)
		}
		if got := fmt.Sprint(waivers[0].X, waivers[0].Y, waivers[0].Measured); got != "25.4 -2.54 0.3" {
			t.Errorf("%q: got %s", text, got)
		}
	}
}

func TestAWaiverThatWouldMatchTooMuchIsRefused(t *testing.T) {
	for text, cause := range map[string]string{
		"rule,items,x,y\ntrack_width,t,1,2\ntrack_width,t,,2\n": "row 2: only one of x and y",
		"rule,items,x\ntrack_width,t,1\n":                       "no column y",
		"rule,items,PosX,PosY\ntrack_width,t,1,2\n":             `no column x, but one named "PosX"`,
		"rule,items,Measured value\ntrack_width,t,1\n":          `but one named "Measured value"`,
		"rule,items,x,y,x (mm)\ntrack_width,t,1,2,3\n":          "both give x",
		"rule,items,measured\ntrack_width,t,about 0.3\n":        `row 1: measured is "about 0.3", which is not a`,
		"rule,items,measured (mil)\ntrack_width,t,3\n":          "in the unit mil",
		"rule,items,x,y\ntrack_width,t,1 ft,2\n":                "in the unit ft",
	} {
		_, _, err := readWaivers(text)
		expectError(t, err, cause)
	}
	_, warnings, err := readWaivers("rule,items,measured\nmy_rule,t,low\n")
	if err != nil || !strings.Contains(fmt.Sprint(warnings), "accepts its findings anywhere") {
		t.Error("got", warnings, err)
	}
}

func TestAWaiverWithAnUncalculatedCellIsRefused(t *testing.T) {
	book := excelize.NewFile()
	err := errors.Join(
		book.SetSheetRow("Sheet1", "A1", &[]string{"rule", "items", "measured"}),
		book.SetSheetRow("Sheet1", "A2", &[]string{"track_width", "t"}),
		book.SetCellFormula("Sheet1", "C2", "1/4"))
	data, writeErr := book.WriteToBuffer()
	if err != nil || writeErr != nil {
		t.Fatal(err, writeErr)
	}
	_, _, err = readWaivers(data.String())
	expectError(t, err, "cell C2 has no value")
}

// waiverFile writes findings as the command does.
func waiverFile(found []Finding) string {
	var text strings.Builder
	rows := [][]string{strings.Fields("design board rule layer x y items measured limit objects extent")}
	for _, f := range found {
		rows = append(rows, []string{
			f.Design, f.Board, f.Rule, f.Layer, f.X.String(), f.Y.String(), f.Items, f.Measured.String(),
			f.Limit.String(), f.Objects, f.Extent.String(),
		})
	}
	// A Builder takes any write.
	_ = csv.NewWriter(&text).WriteAll(rows)
	return text.String()
}

// plantings are the faults that a seeded board can have at each of its sites.
var plantings = strings.Fields("bridge tooth bite edge thin drill")

// seededBoard has a track of net A along y = 10, and above it one pour of net B. Its sites are 5 mm apart.
func seededBoard(planted map[int]string, sites int) string {
	const pitch, step = 5, `<PolyStepSegment x="%g" y="%g"/>`
	width := float64(pitch * (sites + 1))
	var lower, upper, top, drills string
	for site := 1; site <= sites; site++ {
		x := float64(pitch * site)
		switch planted[site] {
		case "bridge":
			top += line("A", x, 10, x, 13, 0.2)
		case "tooth":
			lower += fmt.Sprintf(step+step+step, x-1, 12.0, x, 10.15, x+1, 12.0)
		case "bite":
			lower += fmt.Sprintf(step+step+step, x-1, 12.0, x, 10.0, x+1, 12.0)
		case "edge":
			upper = fmt.Sprintf(step+step+step, x+1, 18.0, x, 19.9, x-1, 18.0) + upper
		case "thin":
			top += line("A", x, 10, x, 8, 0.05)
		case "drill":
			drills += hole("NONPLATED", x, 3, 0.1)
		}
	}
	pour := `<Set net="B"><Features><Contour><Polygon><PolyBegin x="1" y="12"/>` + lower +
		fmt.Sprintf(step+step, width-1, 12.0, width-1, 18.0) + upper + fmt.Sprintf(step, 1.0, 18.0) +
		`</Polygon></Contour></Features></Set>`
	const pad = `<Set net="A"><Pad><Location x="1" y="10"/><Circle diameter="1"/></Pad></Set>`
	profile := "<Profile><Polygon>" + box(0, 0, width, 20) + "</Polygon></Profile>"
	copper := pad + line("A", 1, 10, width-1, 10, 0.2) + pour + top
	return ipcFile{step: profile + onLayer("TOP", copper) + onLayer("DRILL", drills)}.String()
}

func TestNoWaiverFileHidesAFindingPlantedElsewhere(t *testing.T) {
	const sites = 6
	names := strings.Fields("shorts copper_clearance edge_clearance track_width smallest_drill")
	rules, err := ChooseRules(RuleChoice{Names: names}, nil)
	if err != nil {
		t.Fatal(err)
	}
	run := func(t *rapid.T, planted map[int]string) ([]Finding, []Verdict) {
		db, err := OpenReader(t.Context(), Options{}, "b.xml", strings.NewReader(seededBoard(planted, sites)))
		if err != nil {
			t.Fatal(err)
		}
		defer db.Close()
		found, verdicts, err := db.RunRules(t.Context(), rules)
		if err != nil {
			t.Fatal(err)
		}
		return found, verdicts
	}
	ruleOf := map[string]string{
		"bridge": "shorts", "bite": "shorts", "tooth": "copper_clearance", "edge": "edge_clearance",
		"thin": "track_width", "drill": "smallest_drill",
	}
	property.Check(t, func(t *rapid.T) {
		planted := rapid.MapOf(rapid.IntRange(1, sites), rapid.SampledFrom(plantings)).Draw(t, "accepted")
		site := rapid.IntRange(1, sites).Draw(t, "site")
		delete(planted, site)
		found, verdicts := run(t, planted)
		waivers, _, err := readWaivers(waiverFile(found))
		if left, stale := Waive(waivers, found, verdicts); err != nil || left != nil || stale != nil {
			t.Fatal("the board fails its own waivers:", left, stale, err)
		}
		planted[site] = rapid.SampledFrom(plantings).Draw(t, "new")
		found, verdicts = run(t, planted)
		left, _ := Waive(waivers, found, verdicts)
		isPlanted := func(f Finding) bool {
			return f.Rule == ruleOf[planted[site]] && int(f.X.Float()/5+0.5) == site
		}
		if !slices.ContainsFunc(left, isPlanted) {
			t.Fatal("the new fault is hidden; left are", left)
		}
	})
}

func TestASecondBridgeIsANewShort(t *testing.T) {
	rules, err := ChooseRules(RuleChoice{Names: []string{"shorts"}}, nil)
	if err != nil {
		t.Fatal(err)
	}
	one, _, err := open(t, corpus.Path(t, "faults/one-bridge.xml")).RunRules(t.Context(), rules)
	if err != nil || len(one) != 1 {
		t.Fatal(one, err)
	}
	older := one[0]
	older.Objects = ""
	for _, accepted := range []Finding{one[0], older} {
		two, verdicts, err := open(t, corpus.Path(t, "faults/two-bridges.xml")).RunRules(t.Context(), rules)
		if left, _ := Waive([]Waiver{{Finding: accepted}}, two, verdicts); len(left) != 1 || left[0].X.Int() != 30 {
			t.Error("got", left, err)
		}
	}
}

// withCopper has a track of net A along y = 10, a pour of net B above it whose lower edge has some points, and a track
// of net C that ends at some x near the right edge, which is at 50.
func withCopper(end float64, lower ...float64) string {
	var steps string
	for point := range slices.Chunk(append(lower, 45, 15, 1, 15, 1, 12), 2) {
		steps += fmt.Sprintf(`<PolyStepSegment x="%g" y="%g"/>`, point[0], point[1])
	}
	const line = `<Set net="%s"><Features><Line startX="%g" startY="%g" endX="%g" endY="%[3]g">` +
		`<LineDesc lineWidth="0.2"/></Line></Features></Set>`
	const pad = `<Set net="A"><Pad><Location x="1" y="10"/><Circle diameter="1"/></Pad></Set>`
	return `<IPC-2581 revision="C"><Ecad><CadHeader units="MILLIMETER"/><CadData>` +
		`<Layer name="TOP" layerFunction="SIGNAL" side="TOP"/><Step name="b"><Profile><Polygon>` + box(0, 0, 50, 20) +
		`</Polygon></Profile><LayerFeature layerRef="TOP">` + pad + fmt.Sprintf(line, "A", 1.0, 10.0, 45.0) +
		fmt.Sprintf(line, "C", 40.0, 5.0, end) + `<Set net="B"><Features><Contour><Polygon><PolyBegin x="1" y="12"/>` +
		steps + `</Polygon></Contour></Features></Set></LayerFeature></Step></CadData></Ecad></IPC-2581>`
}

func TestAWaiverDoesNotCoverAFaultThatHasSpread(t *testing.T) {
	pinched := withCopper(48, 4, 10.19, 5, 10.12, 6, 10.19, 40, 10.19)
	bridge := func(x float64) string { return withCopper(48, x-0.5, 12, x, 10.05, x+0.5, 12) }
	for name, c := range map[string]struct {
		before, after string
		left          int
	}{
		"unchanged":        {pinched, pinched, 0},
		"a second pinch":   {pinched, withCopper(48, 4, 10.19, 5, 10.12, 6, 10.19, 30, 10.13, 40, 10.19), 1},
		"a longer stretch": {pinched, withCopper(48, 4, 10.19, 5, 10.12, 6, 10.19, 44, 10.19), 1},
		"a shorter one":    {pinched, withCopper(48, 4, 10.19, 5, 10.12, 6, 10.19, 20, 10.19), 0},
		"more overhang":    {withCopper(50.1), withCopper(53), 1},
		"a moved short":    {bridge(5), bridge(30), 2},
	} {
		set, err := ChooseRules(RuleChoice{Names: []string{"copper_clearance", "edge_clearance", "shorts"}}, nil)
		if err != nil {
			t.Fatal(err)
		}
		run := func(board string) ([]Finding, []Verdict) {
			db, err := OpenReader(t.Context(), Options{}, "b.xml", strings.NewReader(board))
			if err != nil {
				t.Fatal(err)
			}
			defer db.Close()
			found, verdicts, err := db.RunRules(t.Context(), set)
			if err != nil || found == nil {
				t.Fatal(name, found, err)
			}
			return found, verdicts
		}
		accepted, _ := run(c.before)
		waivers, _, err := readWaivers(waiverFile(accepted))
		found, verdicts := run(c.after)
		if left, _ := Waive(waivers, found, verdicts); len(left) != c.left || err != nil {
			t.Errorf("%s: got %v, %v, want %d finding(s)", name, left, err, c.left)
		}
	}
}
