package findings

import (
	"fmt"
	"slices"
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

func TestAWaiverCoversTheSameFindingAndNoOther(t *testing.T) {
	const items = "pad X_0000AB12CD.1 (A) and track (B)"
	waiver := gap(items, 5, 0.05)
	scopes := NewScopes([]Scope{{"d", "b"}, {"other", "b"}})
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
		"of another design": {waiver, with(waiver, func(f *Finding) { f.Design = "other" }), false},
		"renamed":           {with(waiver, func(f *Finding) { f.Design, f.Board = "old", "old" }), waiver, true},
		"without a place":   {with(waiver, func(f *Finding) { f.At.Present = false }), gap(items, 9, 0.05), true},
	} {
		got := Waive([]Finding{c.waiver}, []Finding{c.finding}, scopes)
		if (got[0] != NotWaived) != c.covers {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestAWaiverCoversOneFinding(t *testing.T) {
	got := Waive([]Finding{gap("a", 5, 0)}, []Finding{gap("a", 5, 0), gap("a", 5.1, 0)}, nil)
	if !slices.Equal(got, []int{0, NotWaived}) {
		t.Error("got", got)
	}
}

func TestWaiversFollowAMovedOrigin(t *testing.T) {
	waivers := []Finding{gap("a", 1, 0), gap("a", 2, 0), gap("b", 7, 0)}
	got := Waive(waivers, []Finding{gap("b", 107, 0), gap("a", 101, 0), gap("a", 102, 0), gap("a", 1, 0)}, nil)
	if !slices.Equal(got, []int{2, 0, 1, NotWaived}) {
		t.Error("got", got)
	}
}
