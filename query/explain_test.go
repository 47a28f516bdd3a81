package query

import (
	"math"
	"testing"

	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/query/internal/output/render"
	"github.com/boardql/boardql/query/internal/sql/script"
)

func TestAFindingIsExplainedWithUnitsAndRounding(t *testing.T) {
	for _, c := range []struct {
		rule            string
		measured, limit float64
		want            string
	}{
		{"legend_on_pad", 0.343151, 0, "Ink on the pad: 0.343 mm²; none is allowed."},
		{"smallest_drill", 0.19996, 0.2, "Diameter: 0.19996 mm; the minimum is 0.2 mm."},
		{"off_board", 0.0002, 0, "Distance from the board: 0.0002 mm; none is allowed."},
		{"aspect_ratio", 12.5, 10, "Depth over diameter: 12.5; the maximum is 10."},
		{"shorts", 2, 1, ""},
		{"house_rule", 1.23456, 2, "Measured: 1.235; the limit is 2."},
	} {
		f := Finding{Rule: c.rule, Measured: Real(c.measured), Limit: Real(c.limit)}
		if got := f.Explain().Sentence; got != c.want {
			t.Errorf("%s: got %q", c.rule, got)
		}
	}
}

func openExampleFor(t *testing.T, extension string, rules RuleSet) (*DB, []Finding) {
	t.Helper()
	db, err := Open(t.Context(), Options{OnlyFor: append(rules.SQL(), RenderSQL())}, corpus.Example(t, extension))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = db.Close() })
	findings, _, err := db.RunRules(t.Context(), rules)
	if err != nil {
		t.Fatal(err)
	}
	return db, findings
}

func TestEachRuleIsDescribedAndItsEvidenceRuns(t *testing.T) {
	db, _ := openExampleFor(t, ".xml", RuleSet{})
	queries := script.ByTitle(render.EvidenceSQL)
	for name, about := range builtInAbouts() {
		if about.Heading == "" || about.Reason == "" || queries[about.Show] == "" {
			t.Errorf("%s is described as %+v", name, about)
		}
		f := Finding{Design: "led-driver", Board: "led-driver", Rule: name, Layer: "TOP", X: Real(35), Y: Real(18),
			Measured: Real(1), Limit: Real(2)}
		if _, err := db.Examine(t.Context(), f); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestAUsersRuleDescribesItself(t *testing.T) {
	rule, err := ParseScript("smallest_drill", "-- @heading Own\n-- @measure Depth (mil)\nSELECT 3 AS measured")
	if err != nil {
		t.Fatal(err)
	}
	_, findings := openExampleFor(t, ".xml", RuleSet{Rules: []*Script{rule}})
	if got := findings[0].Explain(); got.Heading != "Own" || got.Sentence != "Depth: 3 mil." || got.Reason != "" {
		t.Errorf("got %+v", got)
	}
}

func TestTheDimensionOfAFindingIsItsMeasurement(t *testing.T) {
	var params []Param
	for name, limit := range map[string]float64{
		"min_clearance": 0.35, "min_annular_ring": 0.2, "min_drill": 0.35, "min_track_width": 0.25,
		"min_hole_to_hole": 1, "min_hole_to_copper": 0.5, "min_edge_clearance": 0.6,
	} {
		params = append(params, Param{name, Real(limit)})
	}
	rules, err := ChooseRules(RuleChoice{All: true}, params)
	if err != nil {
		t.Fatal(err)
	}
	db, findings := openExampleFor(t, ".xml", rules)
	broken := map[string]bool{}
	for _, f := range findings {
		broken[f.Rule] = true
		e, err := db.Examine(t.Context(), f)
		if err != nil || len(e.Objects) == 0 || len(e.Dimension) != 2 {
			t.Errorf("%s, %s at %s %s: got %v, %v", f.Rule, f.Items, f.X, f.Y, e.Dimension, err)
			continue
		}
		from, to := e.Dimension[0], e.Dimension[1]
		isInView := max(math.Abs(from.X-e.Center.X), math.Abs(from.Y-e.Center.Y)) < e.Span/2
		if math.Abs(math.Hypot(to.X-from.X, to.Y-from.Y)-f.Measured.Float()) > 0.002 || !isInView {
			t.Errorf("%s, %s: the dimension is %v", f.Rule, f.Items, e.Dimension)
		}
	}
	if len(broken) != len(params) {
		t.Error("the rules that were broken are", broken)
	}

	// No two objects there are 0.123 mm apart, so no line may say that they are.
	wrong := findings[0]
	wrong.Measured = Real(0.123)
	if e, err := db.Examine(t.Context(), wrong); err != nil || e.Dimension != nil {
		t.Error("got", e.Dimension, err)
	}
}
