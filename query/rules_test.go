package query

import (
	"fmt"
	"testing"
)

func TestChoosingRulesDropsTheParametersOfOthers(t *testing.T) {
	limits := []Param{{"min_drill", Real(0.3)}, {"min_track_width", Real(0.2)}}
	chosen, err := ChooseRules(RuleChoice{Names: []string{"track_width", "opens"}, Skip: []string{"opens"}}, limits)
	if err != nil || len(chosen.Rules) != 1 || fmt.Sprint(chosen.Params) != "[{min_track_width 0.2}]" {
		t.Error("got", chosen, err)
	}
	_, err = ChooseRules(RuleChoice{Skip: []string{"open"}}, nil)
	expectError(t, err, `there is no rule "open"`)
	_, err = ChooseRules(RuleChoice{Names: []string{"opens"}, Skip: []string{"opens"}}, nil)
	expectError(t, err, "nothing to check")
	_, err = ChooseRules(RuleChoice{}, []Param{{"min_dril", Real(1)}})
	expectError(t, err, "did you mean min_drill")
}

func TestTooManyFindingsAreAnError(t *testing.T) {
	defer func(limit int) { maxFindings = limit }(maxFindings)
	set := RuleSet{Rules: Rules(), Params: []Param{{"min_drill", Real(0.35)}}}
	db := open(t, example(t, ".xml"))
	maxFindings = 38
	if found, _, err := db.RunRules(t.Context(), set); len(found) != 38 {
		t.Error("got", len(found), err)
	}
	maxFindings = 37
	_, _, err := db.RunRules(t.Context(), set)
	expectError(t, err, "more than the limit of 37 findings, the last of rule smallest_drill")
}

func TestCheckingInBatchesChangesNoResult(t *testing.T) {
	t.Parallel()
	defer func(rows int64) { batchRows = rows }(batchRows)
	own, err := ParseScript("all_designs", "SELECT count(DISTINCT design) AS measured FROM copper")
	if err != nil {
		t.Fatal(err)
	}
	set, err := ChooseRules(RuleChoice{All: true, Own: []*Script{own}}, []Param{{"min_drill", Real(0.35)}})
	if err != nil {
		t.Fatal(err)
	}
	inputs := []string{example(t, ".xml"), example(t, ".356"), example(t, ".350")}
	for _, db := range []*DB{open(t, inputs...), open(t, loadStore(t, inputs...))} {
		outcomes := map[int64]string{}
		for _, batchRows = range []int64{1, 1 << 30} {
			found, verdicts, err := db.RunRules(t.Context(), set)
			if err != nil {
				t.Fatal(err)
			}
			counts := map[[3]string]int{}
			for _, f := range found {
				counts[[3]string{f.Design, f.Rule, f.Items + f.X.String() + f.Measured.String()}]++
			}
			outcomes[batchRows] = fmt.Sprint(counts)
			for _, v := range verdicts {
				outcomes[batchRows] += fmt.Sprintln(v.Design, v.Rule, v.Status, v.Findings)
			}
		}
		if outcomes[1] != outcomes[1<<30] {
			t.Errorf("in batches:\n%s\nat once:\n%s", outcomes[1], outcomes[1<<30])
		}
	}
	batchRows = 1
	batches, err := batchesOf(open(t, inputs...).reader.Store, []string{"led-driver-ipc2581", "led-driver-d350"})
	if len(batches) != 2 {
		t.Error("got", batches, err)
	}
}
