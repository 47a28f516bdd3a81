package parallel

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
)

func TestEachJobRunsOnce(t *testing.T) {
	runs := make([]int, 100)
	err := Each(t.Context(), len(runs), func(i int) error {
		runs[i]++
		return nil
	})
	if err != nil || slices.Min(runs) != 1 || slices.Max(runs) != 1 {
		t.Error(runs, err)
	}
}

func TestAFailureOrAPanicIsReturned(t *testing.T) {
	if err := Each(t.Context(), 9, func(int) error { return io.EOF }); !errors.Is(err, io.EOF) {
		t.Error(err)
	}
	if err := Each(t.Context(), 9, func(int) error {
		panic("odd")
	}); err == nil || !strings.Contains(err.Error(), "odd") {
		t.Error(err)
	}
}
