package disjoint

import (
	"slices"
	"testing"
)

func TestGroupsAreNumberedByTheirFirstThings(t *testing.T) {
	s := New(6)
	s.Join(4, 5)
	s.Join(5, 1)
	s.Join(3, 0)
	if got := s.Numbers(); !slices.Equal(got, []int{0, 1, 2, 0, 1, 1}) || !s.Together(1, 4) || s.Together(2, 3) {
		t.Error(got)
	}
}
