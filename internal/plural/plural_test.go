package plural

import "testing"

func TestOnlyOneIsSingular(t *testing.T) {
	for n, want := range map[int]string{0: "0 findings", 1: "1 finding", 2: "2 findings", 21: "21 findings"} {
		if got := Count(n, "finding"); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	for n, want := range map[int64]string{1: "1 hole has", 2: "2 holes have"} {
		if got := Phrase(n, "hole has", "holes have"); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
