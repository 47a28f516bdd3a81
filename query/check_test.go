package query

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func allRules() []*Script { return append(Rules(), FurtherRules()...) }

func runRule(t testing.TB, db *DB, name string, params ...Param) (findings []string, verdict Verdict) {
	t.Helper()
	rules := slices.DeleteFunc(allRules(), func(rule *Script) bool { return rule.Name() != name })
	verdicts, err := db.Check(t.Context(), rules, params, func(f Finding) error {
		findings = append(findings,
			fmt.Sprintf("%s (%s, %s) %s: %s of %s", f.Layer, f.X, f.Y, f.Items, f.Measured, f.Limit))
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return findings, verdicts[0]
}

func TestExampleBoardPassesEveryRule(t *testing.T) {
	db := open(t, example(t, ".xml"), example(t, ".emn"), example(t, ".350"), example(t, ".356"))
	verdicts, err := db.Check(t.Context(), allRules(), nil, func(f Finding) error { return fmt.Errorf("found %v", f) })
	if err != nil {
		t.Fatal(err)
	}
	for _, rule := range Rules() {
		if !slices.ContainsFunc(verdicts, func(v Verdict) bool { return v.Rule == rule.Name() && v.Status == Passed }) {
			t.Errorf("%s passes in no format", rule.Name())
		}
	}
}

func TestEachRuleFindsItsPlantedFault(t *testing.T) {
	const top, drill = `<LayerFeature layerRef="TOP">`, `<LayerFeature layerRef="DRILL">`
	const r1 = `<Component refDes="R1" packageRef="0603" part="RES-0330" layerRef="TOP" mountType="SMT">`
	tested := map[string]bool{}
	for _, c := range []struct{ rule, extension, old, new, want string }{
		{"smallest_drill", ".xml", drill, drill + hole("NONPLATED", 55, 5, 0.15), "TOP (55, 5) hole: 0.15 of 0.2"},
		{"aspect_ratio", ".xml", drill, drill + hole("VIA", 55, 5, 0.125), "TOP (55, 5) via of 0.125 mm: 12.8 of 10"},
		{"annular_ring", ".xml", `diameter="1" x="28.65"`, `diameter="1.64" x="28.65"`, "pad J1.1 (+5V): 0.03 of 0.05"},
		{"hole_to_hole", ".xml", drill, drill +
			hole("NONPLATED", 6.2, 4, 1), "TOP (5.65, 4) hole and hole: 0.1 of 0.25"},
		{"duplicate_holes", ".xml", drill, drill + hole("NONPLATED", 4, 4, 3.2), "TOP (4, 4) hole of 3.2 mm: 2 of 1"},
		{"track_width", ".xml", top, top + line("X", 50, 5, 52, 5, 0.08), "TOP (51, 5) track (X): 0.08 of 0.1"},
		{"copper_clearance", ".xml", top, top + line("X", 50, 5, 52, 5, 0.2) +
			line("Y", 52.26, 5, 54, 5, 0.2), "TOP (52.13, 5) track (X) and track (Y): 0.06 of 0.1"},
		{"edge_clearance", ".xml", top, top +
			line("X", 55, 22, 57.8, 22, 0.2), "TOP (57.95, 22) track (X): 0.1 of 0.25"},
		{"duplicate_designators", ".xml", `<Component refDes="R2"`, `<Component refDes="R1"`, "R1: 2 of 1"},
		{"off_board", ".xml", r1, r1 + `<Location x="80.4" y="20"/>`, "top (80.4, 20) R1: 10 of 0"},
		{"bom_placement", ".xml", r1, `<Component refDes="X9">` +
			`<Location x="9" y="9"/></Component>` + r1, "top (9, 9) X9 is placed but not in the BOM: 0 of 1"},
		{"keepout", ".emn", "C10\n15 12", "C10\n5 5", "top (5, 5) C10 in a keep-out: 1.25 of 0"},
		{"keepout", ".emn", "J1\n35 5", "J1\n35 36", "top (35, 36) J1 above a height limit: 8.5 of 2"},
	} {
		tested[c.rule] = true
		file := write(t, "board"+c.extension, edited(t, read(t, example(t, c.extension)), c.old, c.new))
		writeTo(t, strings.TrimSuffix(file, c.extension)+".emp", read(t, example(t, ".emp")))
		findings, verdict := runRule(t, open(t, file), c.rule)
		if len(findings) != 1 || !strings.HasSuffix(findings[0], c.want) || verdict.Status != Failed {
			t.Errorf("%s: got %q, want %q", c.rule, findings, c.want)
		}
	}
	if len(tested) != len(Rules()) {
		t.Errorf("%d of %d rules have a planted fault", len(tested), len(Rules()))
	}
}

func TestClearanceHonoursPolarityAndOrder(t *testing.T) {
	pour := `<Set net="GND"><Features><Contour><Polygon>` + box(0, 0, 10, 10) + `</Polygon></Contour></Features></Set>`
	void := `<Set polarity="NEGATIVE"><Features><Location x="5" y="5"/><Circle diameter="3"/></Features></Set>`
	track := line("X", 4.5, 5, 5.5, 5, 0.2)
	for sets, want := range map[string]string{pour + void +
		track: Passed, pour + track: Failed, void + pour + track: Failed} {
		findings, verdict := runRule(t, openText(t, ipcFile{step: onLayer("TOP", sets)}.String()), "copper_clearance")
		if verdict.Status != want {
			t.Errorf("got %s %q, want %s", verdict.Status, findings, want)
		}
	}
}

func TestARuleWithoutItsDataIsNotRun(t *testing.T) {
	db := openText(t, ipcFile{}.String())
	for _, rule := range allRules() {
		if _, verdict := runRule(t, db, rule.Name()); verdict.Status != NotRun || verdict.Reasons == nil {
			t.Errorf("on an empty board: %+v", verdict)
		}
	}
}

func TestAMisspeltLimitIsAnError(t *testing.T) {
	_, err := open(t, example(t, ".xml")).Check(t.Context(), Rules(), []Param{{"min_dril", Real(1)}}, nil)
	expectError(t, err, "did you mean min_drill")
}
