package findings

import (
	"slices"
	"testing"

	"github.com/boardql/boardql/query/internal/model"
)

func TestWithoutALimitAChangeEitherWayIsNotWaived(t *testing.T) {
	unlimited := func(measured float64) []Finding {
		return []Finding{with(gap("a", 5, measured), func(f *Finding) { f.Limit = model.Number{} })}
	}
	for measured, want := range map[float64]int{0.9: NotWaived, 0.999: 0, 1.001: 0, 1.1: NotWaived} {
		if got := covers(unlimited(1), unlimited(measured)); got[0] != want {
			t.Errorf("%v: got %v", measured, got)
		}
	}
}

func TestAnOriginHasMovedOnlyIfMostFindingsHave(t *testing.T) {
	waivers := []Finding{gap("a", 1, 0), gap("b", 20, 0)}
	found := []Finding{gap("a", 101, 0), gap("b", 120, 0), gap("c", 50, 0), gap("d", 60, 0)}
	if got := covers(waivers, found[:3]); !slices.Equal(got, []int{0, 1, NotWaived}) {
		t.Error("of two in three, got", got)
	}
	if got := covers(waivers, found); slices.Max(got) != NotWaived {
		t.Error("of two in four, got", got)
	}
}
