package query

import (
	"fmt"
	"testing"
)

func TestWaivingEveryFindingLeavesARulePartlyRunIfItWas(t *testing.T) {
	found := []Finding{{Design: "d", Board: "b", Rule: "r", Items: "a"}}
	for want, reasons := range map[string][]string{Passed: nil, PartlyRun: {"one layer is missing"}} {
		verdicts := []Verdict{{Design: "d", Board: "b", Rule: "r", Status: Failed, Findings: 1, Reasons: reasons}}
		left, _ := Waive([]Waiver{{Finding: found[0]}}, found, verdicts)
		if left != nil || verdicts[0].Status != want {
			t.Errorf("got %v and %+v, want %s", left, verdicts, want)
		}
	}
}

func TestAWaiverIsStaleIfItsRuleHasRunAtAll(t *testing.T) {
	waivers := []Waiver{{Finding: Finding{Design: "d", Board: "b", Rule: "r", Items: "a"}}}
	for status, want := range map[string]int{Passed: 1, PartlyRun: 1, NotRun: 0} {
		_, stale := Waive(waivers, nil, []Verdict{{Design: "d", Board: "b", Rule: "r", Status: status}})
		if len(stale) != want {
			t.Errorf("%s: got %v", status, stale)
		}
	}
}

func TestAPanelIsExemptFromARuleAndAnotherBoardIsNot(t *testing.T) {
	db := openText(t, ipcFile{step: onLayer("TOP", line("A", 0, 0, 5, 0, 1)) +
		`</Step><Step name="drilled">` + onLayer("DRILL", hole("PLATED", 1, 1, 1)) +
		`</Step><Step name="panel"><StepRepeat stepRef="b" x="0" y="0" nx="2" ny="1" dx="9" dy="0"/>`}.String())
	set, err := ChooseRules(RuleChoice{Names: []string{"track_width"}}, nil)
	if err != nil {
		t.Fatal(err)
	}
	_, verdicts, err := db.RunRules(t.Context(), set)
	incomplete := map[string]bool{}
	for _, v := range verdicts {
		incomplete[v.Board] = v.IsIncomplete()
	}
	if got := fmt.Sprint(incomplete); got != "map[b:false drilled:true panel:false]" || err != nil {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestAFurtherRuleRunsIfItIsNamed(t *testing.T) {
	set, err := ChooseRules(RuleChoice{Names: []string{"shorts"}}, nil)
	if err != nil || len(set.Rules) != 1 || set.Rules[0].Name() != "shorts" || set.Unasked != nil {
		t.Errorf("got %+v, %v", set, err)
	}
}
