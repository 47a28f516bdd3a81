package crosscheck_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/boardql/boardql/query"
	"github.com/boardql/boardql/query/output"
)

const topPaste, bottomMask = "fab/Paste_Top.gbr", "fab/Soldermask_Bot.gbr"

// barePackage has only layers without attributes, drill files and lists.
func barePackage(t *testing.T) release {
	t.Helper()
	r := soundRelease(t).without(source, netlist).withoutAttributes()
	// The example has no paste, so its mask stands in for one.
	r[topPaste] = strings.NewReplacer("Soldermask,Top", "Paste,Top", "Negative", "Positive").Replace(r[topMask])
	return r
}

// shifted moves all of a layer by 1 mm.
func (r release) shifted(file string) release {
	return r.edited(file, `(?m)^X(-?\d+)`, func(g []string) string {
		return fmt.Sprintf("X%.0f", numberOf(g[1])+nanometres)
	})
}

// flashed adds a figure to some layers at each X, along Y -5, where nothing else is.
func (r release) flashed(aperture string, xs []int, files ...string) release {
	text := "%LPD*%\n%ADD900" + aperture + "*%\nD900*\n"
	for _, x := range xs {
		text += fmt.Sprintf("X%d000000Y-5000000D03*\n", x)
	}
	for _, file := range files {
		r = r.with(file, "M02*", text+"M02*")
	}
	return r
}

type oneRowCases map[string]struct {
	release
	// want is the start of the only row, or is empty for none.
	want string
}

func (cases oneRowCases) run(t *testing.T) {
	t.Helper()
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			result, err := c.crosscheck(t)
			must(t, err)
			got := linesOf(result.Disagreements)
			if len(result.Disagreements) != min(1, len(c.want)) || !strings.HasPrefix(got, c.want) {
				t.Errorf("got\n%s\nwant\n%s", got, c.want)
			}
		})
	}
}

func TestTheOddLayerIsNamed(t *testing.T) {
	sound, bare := soundRelease(t), barePackage(t)
	three := []int{10, 20, 30}
	// The vias at Y 34 were elsewhere in the last revision.
	stale := bare.edited(bottom, `Y34000000D03`, func([]string) string { return "Y33600000D03" })
	oneRowCases{
		"sound":            {bare, ""},
		"a shifted bottom": {bare.shifted(bottom), "image | bottom copper | " + bottom},
		"a shifted top":    {bare.shifted(top), "image | top copper | " + top},
		"a shifted plane":  {bare.shifted(second), "image | inner copper L02 | " + second},
		"a stale bottom":   {stale, "image | bottom copper | " + bottom},
		"with a netlist": {sound.without(source).withoutAttributes().shifted(bottom),
			"image | bottom copper | " + bottom},
		"with the source":     {sound.shifted(bottom), "image | copper"},
		"test points":         {bare.flashed("C,0.6", three, bottom), ""},
		"a shifted mask":      {bare.shifted(topMask), "image | top mask | " + topMask},
		"a shifted paste":     {bare.shifted(topPaste), "image | top paste | " + topPaste},
		"a logo in the mask":  {bare.flashed("C,1", three, topMask), ""},
		"pads under the mask": {bare.flashed("R,1X1", three, top), ""},
		"pads and their openings apart": {
			bare.flashed("R,1X1", three, top).flashed("R,1X1", []int{12, 22, 32}, topMask),
			"image | top mask | " + topMask + " | 3 of ",
		},
		"pads that the mask and the paste agree on": {
			bare.flashed("R,1X1", three, top).flashed("R,1X1", []int{12, 22, 32}, topMask, topPaste),
			"image | top copper | " + top + " | lacks pads",
		},
		"openings for holes that no file has": {
			bare.flashed("R,1X1", three, top).flashed("C,1", []int{12, 22, 32}, topMask, bottomMask), "",
		},
	}.run(t)
}

func TestPadsShowMissingAndMovedHoles(t *testing.T) {
	bare := barePackage(t).without(profile, job)
	xs := []int{10, 20, 30}
	header := bare.flashed("R,1.9X1.9", xs, top, bottom)
	drilled := func(r release, places ...string) release {
		holes := "T9\nX" + strings.Join(places, "Y-5.000\nX") + "Y-5.000\n"
		return r.with(plated, "\n%\n", "\nT9C1.000\n%\n").with(plated, "M30", holes+"M30")
	}
	const lacksHole = "hole | (30, -5) | fab/PTH.drl | no hole"
	oneRowCases{
		"a whole header":         {drilled(header, "10.000", "20.000", "30.000"), ""},
		"a pin without its hole": {drilled(header, "10.000", "20.000"), lacksHole},
		"two pins": {drilled(header, "10.000"),
			"hole | 2 holes | fab/PTH.drl | 2 missing from this file"},
		"a hole off its square pad": {
			drilled(header, "10.000", "20.000", "30.300"), "hole | (30.3, -5) | fab/PTH.drl | 1 mm plated",
		},
		"a hole off the middle of a long pad": {drilled(bare.flashed("O,3X1.7", xs[:1], top, bottom), "10.300"), ""},
		"fingers back to back":                {header, ""},
		"a pad with paste": {drilled(header.flashed("R,1X1", xs[2:], topPaste), "10.000", "20.000"),
			""},
		"a round pad on every layer": {bare.flashed("C,1.1", xs[2:], top, second, bottom), lacksHole},
		"fiducials back to back": {
			drilled(bare.flashed("C,1.7", xs, top, bottom).flashed("C,3", xs[2:], topMask), "10.000", "20.000"), "",
		},
	}.run(t)
}

func TestAPartIsJudgedByItsLike(t *testing.T) {
	named := soundRelease(t).without(source, netlist)
	bare := named.withoutAttributes()
	turned := func(r release, refdes string, by float64) release {
		return r.edited(placement, `(?m)^(`+refdes+`,[^,]*,[^,]*,[^,]*,[^,]*),([-\d.]+)`, func(g []string) string {
			return fmt.Sprint(g[1], ",", numberOf(g[2])+by)
		})
	}
	unnamed := named.edited(placement, `(?m)^(\w+,[^,]*),0805`, func(g []string) string { return g[1] + "," })
	foreign := bare.withPlaces(func(x, y, angle float64, _ bool) (float64, float64, float64) {
		return x * x, y * x, angle
	})
	oneRowCases{
		"on named pads":         {turned(named, "D2", 90), "part | D2 | fab/pos.csv"},
		"on bare pads":          {turned(bare, "D2", 90), "part | D2 | fab/pos.csv"},
		"without a footprint":   {turned(unnamed, "D2", 90), "part | D2 | fab/pos.csv"},
		"half a turn":           {turned(bare, "D2", 180), ""},
		"a library's own angle": {turned(bare, `D\d+`, 90), ""},
		"another board's list":  {foreign.with(placement, "\nD2,", "\nQ77,"), "part | another board | fab/pos.csv"},
	}.run(t)
}

func TestStrictFailsALackingLayerAndNoLackOfEvidence(t *testing.T) {
	sound := soundRelease(t).without(source, netlist, job)
	for lacking, wantsFailure := range map[string]bool{"": false, second: true} {
		result, err := sound.without(lacking).crosscheck(t)
		must(t, err)
		strict := output.Crosscheck{CrosscheckResult: result, Strict: true, Summary: true}
		table := write(t, strict, output.CSV)
		if strict.Fails() != wantsFailure || !strings.Contains(table, "the angle of ") {
			t.Errorf("without %q: strict fails: %v\n%s", lacking, strict.Fails(), table)
		}
	}
}

func TestAWaivedComparisonIsNoPlainPass(t *testing.T) {
	r := barePackage(t).shifted(topMask)
	result, err := r.crosscheck(t)
	must(t, err)
	row := result.Disagreements[0]
	waived, err := r.crosscheck(t, query.CrosscheckWaiver{Kind: row.Kind, Digest: row.Digest})
	must(t, err)
	counts := []int{}
	for _, one := range []*query.CrosscheckResult{result, waived} {
		report := write(t, output.Crosscheck{CrosscheckResult: one}, output.JUnit)
		counts = append(counts, strings.Count(report, `<skipped message="waived`))
	}
	if !slices.Equal(counts, []int{0, 1}) {
		t.Errorf("got %v waived cases without and with the waiver, want 0 and 1", counts)
	}
}
