package crosscheck_test

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/query"
	"github.com/boardql/boardql/query/output"
)

func numberOf(text string) float64 {
	value, _ := strconv.ParseFloat(text, 64)
	return value
}

// placeRow matches a row of the placement file. Its groups are all before X, then X, Y, the angle and the side.
const placeRow = `(?m)^(\w+,[^,]*,[^,]*),([-\d.]+),([-\d.]+),([-\d.]+),(\w+)$`

func (r release) withPlaces(change func(x, y, angle float64, isBottom bool) (float64, float64, float64)) release {
	return r.edited(placement, placeRow, func(g []string) string {
		x, y, angle := change(numberOf(g[2]), numberOf(g[3]), numberOf(g[4]), g[5] == "bottom")
		return fmt.Sprintf("%s,%g,%g,%g,%s", g[1], x, y, angle, g[5])
	})
}

// withoutAttributes makes bare Gerber of every layer.
func (r release) withoutAttributes() release {
	for name := range r {
		if strings.HasSuffix(name, ".gbr") {
			r = r.edited(name, `G04 #@! T[AOD].*\n`, func([]string) string { return "" })
		}
	}
	return r
}

func TestConventionsAreNotesAndNoRows(t *testing.T) {
	sound := soundRelease(t)
	lists := sound.only(source, placement, bom)
	shifted := sound
	for _, file := range []string{plated, unplated} {
		shifted = shifted.edited(file, `X([\d.]+)`, func(g []string) string {
			return fmt.Sprintf("X%.3f", numberOf(g[1])+100)
		})
	}
	for name, c := range map[string]struct {
		release
		note string
	}{
		"sound":                       {sound, "fab/board.356 gives a slot as a round hole, or not at all"},
		"bare layers":                 {sound.withoutAttributes(), "fab leaves out parts that are not fitted"},
		"bare layers and a netlist":   {sound.withoutAttributes().without(source), "gives a slot as a round hole"},
		"drills from another origin":  {shifted, ""},
		"a value spelled another way": {sound.with(bom, ",100nF,", ",0.1 uF,"), ""},
		"a net under another name": {sound.edited(netlist, `LATCH`, func([]string) string { return "N$123" }),
			"nets are matched by their pins"},
		"the bare board in the BOM": {sound.with(bom, "\n", "\nPCB1,1,board\n"), "leaves out the bare board"},
		"a fiducial in the placement": {sound.without(source).with(placement, "\n", "\nFID1,,,3,20,0,top\n"),
			"leaves out fiducials"},
		"a list from another origin": {lists.withPlaces(func(x, y, angle float64, _ bool) (float64, float64, float64) {
			return x - 30, y + 5, angle
		}), "is at (30, -5) mm in board.xml"},
		"a list in mils": {lists.withPlaces(func(x, y, angle float64, _ bool) (float64, float64, float64) {
			return x / 0.0254, y / 0.0254, angle
		}), "gives places in mils"},
		"a list with Y down": {lists.withPlaces(func(x, y, angle float64, _ bool) (float64, float64, float64) {
			return x, -y, angle
		}), "negates Y"},
		"another rule for the bottom": {lists.withPlaces(func(x, y, angle float64, isBack bool) (_, _, _ float64) {
			if isBack {
				return -x, y, angle + 180
			}
			return x, y, angle
		}), "different rules for the angle of a bottom part"},
	} {
		t.Run(name, func(t *testing.T) {
			result, err := c.crosscheck(t)
			must(t, err)
			if notes := strings.Join(result.Notes, "\n"); result.Disagreements != nil ||
				!strings.Contains(notes, c.note) {
				t.Errorf("got the rows\n%s\nand the notes\n%s\nwant no row, and %q", linesOf(result.Disagreements),
					notes, c.note)
			}
		})
	}
}

// staleDrills moves the eight vias at Y 34 by 2 mm.
func staleDrills(r release) release {
	return r.edited(plated, `Y34\.000`, func([]string) string { return "Y32.000" })
}

func TestEachCauseIsOneRow(t *testing.T) {
	sound := soundRelease(t)
	alone := sound.without(source, netlist)
	other := release{source: sound[source], "other.356": "P  JOB   other\nP  UNITS CUST 1\n"}
	for i := range 6 {
		other["other.356"] += fmt.Sprintf("317N%-13d   J9    -%-4d D0800PA00X+%06dY+%06dX1500Y0000R000\n", i, i+1,
			1700*i, 900*i*i)
	}
	other["other.356"] += "999\n"
	const cutTrack = "X35635000Y12500000D01*"
	for name, c := range map[string]struct {
		release
		want string
	}{
		"stale drills, with two witnesses": {staleDrills(sound),
			"hole | 16 holes | fab/PTH.drl | 8 only in this file, 8 missing from this file | " +
				"board.xml, fab/board.356"},
		"a stale source, with two witnesses": {sound.edited(source, `(<Hole [^>]*)x="16.5" y="34"`,
			func(g []string) string {
				return g[1] + `x="16.5" y="34.5"`
			}),
			"hole | 0.3 mm plated | board.xml | (16.5, 34.5) | fab/PTH.drl, fab/board.356 | (16.5, 34)"},
		"a hole off its pad": {alone.with(plated, "X16.500Y34.000", "X16.700Y34.000"),
			"hole | (16.7, 34) | fab/PTH.drl | 0.3 mm plated | fab/Copper_L1_Top.gbr | its pad is at (16.5, 34)"},
		"a via without its hole": {alone.with(plated, "X16.500Y34.000\n", ""),
			"hole | (16.5, 34) | fab/PTH.drl | no hole | fab/Copper_L1_Top.gbr | via"},
		"a part off its named pads": {alone.with(placement, "C10,10uF,0805,15,", "C10,10uF,0805,16.5,"),
			"part | C10 | fab/pos.csv | top at (16.5, 12) | fab/Copper_L1_Top.gbr | its pads are around (15, 12)"},
		"a part off bare pads": {alone.withoutAttributes().with(placement, "D1,green,0805,14,", "D1,green,0805,14.6,"),
			"part | D1 | fab/pos.csv | top at (14.6, 36) | fab/Copper_L1_Top.gbr | " +
				"no pad where the other 0805 have one"},
		"a part that the BOM lacks": {alone.with(bom, "C10,C11", "C10"),
			"part | C11 | fab/bom.csv | absent | fab/pos.csv"},
		"a part number": {sound.with(bom, "EX-C0805-106M", "EX-C0805-105K"),
			"value | 2 values: C10, C11 | fab/bom.csv | 2 different | board.xml"},
		"an open, against a netlist": {sound.without(source).withoutAttributes().with(top, cutTrack, ""),
			"connectivity | LATCH | fab/board.356 | joined | fab/Copper_L1_Top.gbr | open: "},
		"a pin on another net": {sound.edited(netlist, `LATCH( +U1 )`, func(g []string) string {
			return "OE   " + g[1]
		}),
			"connectivity | U1.5 | fab/board.356 | OE | board.xml, fab/Copper_L1_Top.gbr"},
		"the thickness": {sound.edited(job, `"BoardThickness": [\d.]+`, func([]string) string {
			return `"BoardThickness": 0.8`
		}),
			"thickness | thickness | fab/job.gbrjob | 0.8 | board.xml"},
		"a layer that is missing": {alone.without(third),
			"layers | copper layers | fab/job.gbrjob | 4 | fab | 3 files"},
		"the outline": {sound.without(job).edited(profile, `X70000000`, func([]string) string { return "X71000000" }),
			"outline | edge, by up to 1.0"},
		"another board": {other, "board | another board | other.356 | 6 holes, 1 part | board.xml"},
	} {
		t.Run(name, func(t *testing.T) {
			result, err := c.crosscheck(t)
			must(t, err)
			if got := linesOf(result.Disagreements); len(result.Disagreements) != 1 || !strings.HasPrefix(got, c.want) {
				t.Errorf("got\n%s\nwant one row that starts\n%s", got, c.want)
			}
		})
	}
}

func TestNothingToCompare(t *testing.T) {
	sound := soundRelease(t)
	for _, r := range []release{sound.only(source), sound.only(bom, netlist), sound.only(top)} {
		if _, err := r.crosscheck(t); !errors.Is(err, query.ErrNothingToCompare) {
			t.Errorf("%v: got %v", slices.Collect(maps.Keys(r)), err)
		}
	}
	many := release{}
	for i := range 25 {
		many[fmt.Sprint(i, ".356")] = sound[netlist]
	}
	if _, err := many.crosscheck(t); err == nil || !strings.Contains(err.Error(), "the limit is 24") {
		t.Errorf("25 sources: got %v", err)
	}
}

func write(t *testing.T, c output.Crosscheck, format output.Format) string {
	t.Helper()
	var text bytes.Buffer
	must(t, output.WriteCrosscheck(t.Context(), &text, c, output.Options{Format: format}))
	return text.String()
}

func TestAWaiverCoversOnlyWhatWasAccepted(t *testing.T) {
	stale := staleDrills(soundRelease(t))
	result, err := stale.crosscheck(t)
	must(t, err)
	waiversOf := func(details bool) []query.CrosscheckWaiver {
		text := write(t, output.Crosscheck{CrosscheckResult: result, Details: details}, output.CSV)
		waivers, err := query.ReadCrosscheckWaivers(query.Options{Stdin: strings.NewReader(text)}, "-")
		must(t, err)
		return waivers
	}
	// As many holes are wrong as before, and one of them is another.
	worse := stale.with(plated, "X22.500Y32.000", "X22.500Y31.000")
	for name, c := range map[string]struct {
		release
		waivers []query.CrosscheckWaiver
		want    string
		isStale bool
	}{
		"the same cause":    {stale, waiversOf(false), "", false},
		"the same details":  {stale, waiversOf(true), "", false},
		"another cause":     {worse, waiversOf(false), "16 holes", true},
		"one detail is new": {worse, waiversOf(true), "(22.5, 31)", true},
	} {
		got, err := c.crosscheck(t, c.waivers...)
		must(t, err)
		items := ""
		for _, d := range got.Disagreements {
			items += d.Item
		}
		if isStale := strings.Contains(strings.Join(got.Notes, "\n"), "matches nothing"); items != c.want ||
			isStale != c.isStale {
			t.Errorf("%s: got %q and a stale waiver: %v; want %q and %v", name, items, isStale, c.want, c.isStale)
		}
	}
}

func TestStrictFailsWhatCouldNotBeCompared(t *testing.T) {
	sound := soundRelease(t)
	for lacking, wantsFailure := range map[string]bool{"": false, topMask: true} {
		result, err := sound.without(lacking).crosscheck(t)
		must(t, err)
		strict := output.Crosscheck{CrosscheckResult: result, Strict: true}
		hasFailure := strings.Contains(write(t, strict, output.JUnit),
			`<failure message="partly run: fab has no top mask"`)
		if (output.Crosscheck{CrosscheckResult: result}).Fails() || strict.Fails() != wantsFailure ||
			hasFailure != wantsFailure {
			t.Errorf("without %q: strict fails: %v, in JUnit: %v; %v", lacking, strict.Fails(), hasFailure,
				result.Incomplete())
		}
	}
}

func TestThePageShowsBothFilesAndKeepsTextAsText(t *testing.T) {
	r := soundRelease(t).with(top, "X35635000Y12500000D01*", "").with(bom, ",10uF,", ",<b>1uF,")
	result, err := r.crosscheck(t)
	must(t, err)
	page := write(t, output.Crosscheck{CrosscheckResult: result}, output.HTML)
	// The track has three details with two pictures each at most, and a BOM has none.
	if count := strings.Count(page, "<svg"); count < 4 || strings.Contains(page, "<b>") ||
		!strings.Contains(page, "&lt;b&gt;1uF") {
		t.Errorf("the page has %d pictures:\n%.3000s", count, page)
	}
}

func TestRealPackages(t *testing.T) {
	const kicad = "packages/kicad/"
	for inputs, want := range map[string][]string{
		kicad + "v10.0.7-sonde": nil,
		kicad + "v10.0.7-nfc":   nil,
		kicad + "v10.0.7-espb":  nil,
		kicad + "v9.0.2-nano9":  {"image paste at SW1.2", "image mask at FID1.PAD0", "image mask at FID3.PAD0"},
		// Both exports have another font on both legends than the outlines that the board has saved.
		kicad + "v10.0.7-feather": {
			"image copper at J1.3", "image legend", "image mask at U5.41", "image legend", "image legend",
			"image legend", "layers copper layers"},
		// Altium's own lists leave out these parts, and its IPC-2581 file does not mark them.
		"corpus/ipc2581/altium-goomba/SB0041B.cvg packages/gerber/altium25-goomba.zip": {
			"part 7 parts: J3, T1, T2, T3, T4 and 2 more"},
	} {
		t.Run(corpus.Label(inputs), func(t *testing.T) {
			t.Parallel()
			result, err := query.Crosscheck(t.Context(), query.Options{}, query.CrosscheckOptions{},
				corpus.Glob(t, strings.Fields(inputs)...)...)
			must(t, err)
			var got []string
			for _, d := range result.Disagreements {
				got = append(got, d.Kind+" "+d.Item)
			}
			comparesImages := slices.ContainsFunc(result.Comparisons, func(c query.Comparison) bool {
				return c.Aspect == "image" && c.Status != query.NotRun
			})
			if !slices.Equal(got, want) || !comparesImages {
				t.Errorf("got\n%s\nwant %q; images were compared: %v", linesOf(result.Disagreements), want,
					comparesImages)
			}
		})
	}
}
