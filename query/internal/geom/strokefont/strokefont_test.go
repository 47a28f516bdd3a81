package strokefont_test

import (
	"fmt"
	"testing"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/geom/strokefont"
)

func TestEachCharacterHasItsOwnGlyphInsideTheBox(t *testing.T) {
	characters := []rune("°±µ×Ω")
	for c := '!'; c <= '~'; c++ {
		characters = append(characters, c)
	}
	box := geom.Box{Max: geom.Point{X: 2, Y: 1}}
	seen := map[string]rune{}
	for _, c := range characters {
		shape := strokefont.Fit(string(c), box.Max)
		if allowed := box.Grown(1e-9); len(shape) == 0 || allowed.Join(shape.Bounds()) != allowed {
			t.Errorf("%q covers %v", c, shape.Bounds())
		}
		if other, repeated := seen[fmt.Sprint(shape)]; repeated {
			t.Errorf("%q looks like %q", c, other)
		}
		seen[fmt.Sprint(shape)] = c
	}
}

func TestMissingNamesEachUnknownCharacterOnce(t *testing.T) {
	if got := string(strokefont.Missing("4.7 \u03BCF 板\n板 1 k\u2126")); got != "板\n" {
		t.Errorf("got %q", got)
	}
}

func TestSizes(t *testing.T) {
	// H is 4 units wide and 6 tall, the gap is 2, and the pen adds 0.8.
	for name, c := range map[string]struct {
		shape     geom.Shape
		low, high geom.Point
	}{
		"drawn":     {strokefont.Draw("HH", 6.8), geom.Point{}, geom.Point{X: 10.8, Y: 6.8}},
		"wide box":  {strokefont.Fit("Hp", geom.Point{X: 50, Y: 8.8}), geom.Point{}, geom.Point{X: 10.8, Y: 8.8}},
		"condensed": {strokefont.Fit("Hp", geom.Point{X: 5.4, Y: 8.8}), geom.Point{}, geom.Point{X: 5.4, Y: 8.4}},
	} {
		if got := c.shape.Bounds(); got.Min.Distance(c.low)+got.Max.Distance(c.high) > 1e-9 {
			t.Errorf("%s: got %v", name, got)
		}
	}
}
