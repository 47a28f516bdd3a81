package number

import (
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/boardql/boardql/internal/property"
)

func TestParseAgreesWithStrconv(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		text := rapid.StringMatching(`[-+]?(\d{1,20}(\.\d{0,20})?|\.\d{1,20})([eE][-+]?\d{1,2})?`).Draw(t, "text")
		want, _ := strconv.ParseFloat(text, 64)
		if got, ok := Parse(text); !ok || got != want {
			t.Fatalf("Parse(%q) = %v, %v; want %v", text, got, ok, want)
		}
	})
}

func TestParseRefusesWhatIsNoFiniteDecimal(t *testing.T) {
	bad := []string{"", ".", "-", "NaN", "INF", "-Infinity", "1e999", "0x10", "1_000", "1.2.3", "1 2", "12mm", "1,5"}
	for _, text := range bad {
		if got, ok := Parse(text); ok {
			t.Errorf("Parse(%q) = %v", text, got)
		}
	}
}
