package geom

import (
	"errors"
	"testing"
)

func TestAnOperationGivesBackOnlyTheMemoryThatItTook(t *testing.T) {
	const limit = 1 << 20
	disc := Prepare(Disc(Point{}, 1))
	for later, isRefused := range map[int]bool{limit / 2: false, limit/2 + 1: true} {
		err := Run(WithMemoryLimit(t.Context(), limit), func(w *Work) error {
			w.Hold(limit / 2)
			_, err := w.Approaches(disc, Prepare(Disc(Point{1.1, 0}, 1)), 0.2)
			w.Hold(later)
			return err
		})
		if errors.As(err, &MemoryError{}) != isRefused {
			t.Errorf("with %d more bytes, got %v", later, err)
		}
	}
}
