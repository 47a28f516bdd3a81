package findings

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// gap is a finding of a clearance, whose limit is 0.1.
func gap(items string, x, measured float64) Finding {
	return Finding{
		Design: "d", Board: "b", Rule: "clearance", Layer: "TOP", Items: items,
		At: model.Some(geom.Point{X: x}), Measured: model.Some(measured), Limit: model.Some(0.1),
	}
}

func with(f Finding, change func(*Finding)) Finding {
	change(&f)
	return f
}

func TestLikeFindingsAreGroupedWithTheWorstFirst(t *testing.T) {
	groups := Group([]Finding{
		gap("pad U1.1 (A) and track (B)", 0, 0.08),
		gap("track (Net-(R1-Pad2)) and pad R1.2 (gnd)", 0, 0.02),
		gap("track (A) and track (B)", 0, 0.05),
		with(gap("pad U1.1 (A) and track (B)", 0, 0.08), func(f *Finding) { f.Layer = "BOT" }),
	})
	if got := fmt.Sprint(groups); got != "[[1 0] [2] [3]]" {
		t.Error("got", got)
	}
}

func TestARulesOwnKindDecidesItsGroups(t *testing.T) {
	ofKind := func(items, kind string) Finding {
		return with(gap(items, 0, 0), func(f *Finding) { f.Kind = model.Some(kind) })
	}
	groups := Group([]Finding{ofKind("pad", "a"), ofKind("via", "a"), ofKind("pad", "b")})
	if got := fmt.Sprint(groups); got != "[[0 1] [2]]" {
		t.Error("got", got)
	}
}

func TestObjectsAreTheSameInAnyOrderAndExport(t *testing.T) {
	if got := Objects([]string{"track (B)", "pad X_0000AB12CD.1"}); got != "pad X_*.1; track (B)" {
		t.Error("got", got)
	}
	if Objects([]string{"a; b"}) == Objects([]string{"a", "b"}) {
		t.Error("a separator in a name is taken for one")
	}
	pins := strings.Fields("a b c d e f g h i j")
	if many := Objects(pins); many == Objects(append(pins[:9:9], "k")) || strings.Contains(many, "; i") {
		t.Error("a long list is not cut short with a digest:", many)
	}
}

var boards = []Scope{{"d", "b"}}

func covers(waivers, findings []Finding) []int {
	return Waive(waivers, findings, NewScopes(boards, waivers, false)).Covers
}

func about(objects string, f Finding) Finding {
	return with(f, func(f *Finding) { f.Objects = objects })
}

func TestAWaiverCoversTheSameFindingAndNoOther(t *testing.T) {
	const items = "pad X_0000AB12CD.1 (A) and track (B)"
	waiver := gap(items, 5, 0.05)
	open := func(items string, count int64) Finding {
		return with(gap(items, 5, 0), func(f *Finding) { f.Count = model.Some(count) })
	}
	for name, c := range map[string]struct {
		waiver, finding Finding
		covers          bool
	}{
		"the same":          {waiver, waiver, true},
		"rounded otherwise": {waiver, gap(items, 5.01, 0.049), true},
		"exported anew":     {waiver, gap("track (B) and pad X_0000FF99EE.1 (A)", 5, 0.05), true},
		"better":            {waiver, gap(items, 5, 0.09), true},
		"worse":             {waiver, gap(items, 5, 0.04), false},
		"elsewhere":         {waiver, gap(items, 6, 0.05), false},
		"of other nets":     {waiver, gap("pad X_0000AB12CD.1 (A) and track (C)", 5, 0.05), false},
		"on another layer":  {waiver, with(waiver, func(f *Finding) { f.Layer = "BOT" }), false},
		"of another rule":   {waiver, with(waiver, func(f *Finding) { f.Rule = "width" }), false},
		"without a place":   {with(waiver, func(f *Finding) { f.At.Present = false }), gap(items, 9, 0.05), true},
		"in other words":    {about("p; q", waiver), about("p; q", gap("reworded", 5, 0.05)), true},
		"of other objects":  {about("p; q", waiver), about("p; r", waiver), false},
		"by words alone":    {waiver, about("p; q", waiver), true},
		"measured in words": {with(waiver, func(f *Finding) { f.MeasuredText = "low" }), waiver, false},
		"a larger net":      {gap("A is not joined to B", 5, 0), open("A is not joined to B with 3 more", 0), true},
		"more pins cut off": {gap("A is not joined to B", 5, 0), open("A with 1 more is not joined to B", 1), false},
	} {
		if got := covers([]Finding{c.waiver}, []Finding{c.finding}); (got[0] != NotWaived) != c.covers {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestAWaiverCoversOneFinding(t *testing.T) {
	got := covers([]Finding{gap("a", 5, 0)}, []Finding{gap("a", 5, 0), gap("a", 5.1, 0)})
	if !slices.Equal(got, []int{0, NotWaived}) {
		t.Error("got", got)
	}
}

func TestFindingsAtOnePlaceEachGetTheirOwnWaiver(t *testing.T) {
	got := covers([]Finding{gap("a", 5, 0), gap("a", 5, 0.05)}, []Finding{gap("a", 5, 0.05), gap("a", 5, 0)})
	if !slices.Equal(got, []int{1, 0}) {
		t.Error("got", got)
	}
}

func TestWaiversFollowAMovedOrigin(t *testing.T) {
	waivers := []Finding{gap("a", 1, 0), gap("a", 2, 0), gap("b", 7, 0)}
	found := []Finding{gap("b", 107, 0), gap("a", 101, 0), gap("a", 102, 0), gap("a", 1, 0)}
	got := Waive(waivers, found, NewScopes(boards, waivers, false))
	if fmt.Sprint(got.Covers, got.Moves) != "[2 0 1 -1] [{{d b} {100 0}}]" {
		t.Error("got", got)
	}
	got = WaiveInPlace(waivers, found, NewScopes(boards, waivers, false))
	if fmt.Sprint(got.Covers, got.Moves) != "[-1 -1 -1 0] []" {
		t.Error("in place, got", got)
	}
}

func TestAWaiverWithoutObjectsCoversOnlyTheContactsThatItCounts(t *testing.T) {
	contact := func(x float64) Finding {
		return with(gap("A and B", x, 0), func(f *Finding) {
			f.Objects = "A; B"
			f.Traits = Traits{Sets: "A B", Count: model.Some[int64](1)}
		})
	}
	found := []Finding{contact(5), contact(6), contact(30)}
	for waiver, want := range map[Finding]string{
		gap("A and B", 5, 0):                             "[0 0 -1]",
		gap("A and B, and 1 contact(s) elsewhere", 5, 0): "[0 0 0]",
		contact(5): "[0 -1 -1]",
	} {
		if got := fmt.Sprint(covers([]Finding{waiver}, found)); got != want {
			t.Errorf("%+v: got %s, want %s", waiver, got, want)
		}
	}
}

func TestAFindingKeepsItsWaiverFromANewOneCloseBy(t *testing.T) {
	found := []Finding{gap("a", 5.1, 0), gap("a", 5, 0)}
	if got := covers([]Finding{gap("a", 5, 0)}, found); !slices.Equal(got, []int{NotWaived, 0}) {
		t.Error("got", got)
	}
}

func TestAWaiverWithoutObjectsStandsForEachSetOfItsFinding(t *testing.T) {
	in := func(sets string, x float64) Finding {
		return with(gap("a", x, 0), func(f *Finding) { f.Sets = sets })
	}
	found := []Finding{in("1\n2", 5), in("1", 10), in("2\n3", 15), in("3", 20)}
	if got := covers([]Finding{gap("a", 5, 0)}, found); !slices.Equal(got, []int{0, 0, 0, NotWaived}) {
		t.Error("got", got)
	}
}

func TestEveryWaiverWithoutAPlaceThatFitsIsSaidToMatch(t *testing.T) {
	anywhere := func(items string) Finding { return with(gap(items, 0, 0), func(f *Finding) { f.At.Present = false }) }
	waivers := []Finding{anywhere("a"), anywhere("a"), anywhere("b")}
	got := Waive(waivers, []Finding{gap("a", 1, 0)}, NewScopes(boards, waivers, false)).Matches
	if !slices.Equal(got, []bool{true, true, false}) {
		t.Error("got", got)
	}
}

func TestAWaiverHoldsForItsOwnDesignOrItsNewName(t *testing.T) {
	one, two := []Scope{{"B", "main"}}, []Scope{{"B", "main"}, {"C", "aux"}}
	for name, c := range map[string]struct {
		boards, waivers []Scope
		exact           bool
		want            string
	}{
		"its own":              {two, []Scope{{"C", "aux"}}, true, "[{C aux}]"},
		"a renamed board":      {two, []Scope{{"C", "old"}}, true, "[{C aux}]"},
		"none named":           {two, []Scope{{}}, true, "[{B main} {C aux}]"},
		"a new name":           {one, []Scope{{"A", "old"}}, false, "[{B main}]"},
		"by its board":         {two, []Scope{{"A", "aux"}}, false, "[{C aux}]"},
		"chosen by name":       {one, []Scope{{"A", "main"}}, true, "[]"},
		"has waivers its own":  {one, []Scope{{"A", "main"}, {"B", "main"}}, false, "[]"},
		"either of two":        {two, []Scope{{"A", "old"}}, false, "[]"},
		"one of several":       {one, []Scope{{"A", "old"}, {"Z", "other"}}, false, "[]"},
		"a board that is gone": {one, []Scope{{"B", "gone"}, {"B", "main"}}, false, "[]"},
	} {
		var waivers []Finding
		for _, scope := range c.waivers {
			waivers = append(waivers, Finding{Design: scope.Design, Board: scope.Board})
		}
		if got := fmt.Sprint(NewScopes(c.boards, waivers, c.exact).Of(&waivers[0])); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}
