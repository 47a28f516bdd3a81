package web

import (
	"fmt"
	"testing"

	"github.com/evanw/esbuild/pkg/api"

	"github.com/boardql/boardql/internal/browser"
)

// loadModule makes the exports of a source file the global variable unit.
func loadModule(t *testing.T, page *browser.Page, path string) {
	t.Helper()
	result := api.Build(api.BuildOptions{EntryPoints: []string{path}, Bundle: true, GlobalName: "unit"})
	if len(result.Errors) > 0 {
		t.Fatal(result.Errors)
	}
	browser.Eval[bool](page, string(result.OutputFiles[0].Contents)+"; true")
}

func TestValuesMatchByMeaning(t *testing.T) {
	page := browser.Start(t, false)
	loadModule(t, page, "src/assembly/search.ts")
	const line = `{items: [{refdes: %q}], value: %q, footprint: "0603", part: "", supply: "", description: ""}`
	const call = "unit.matches(" + line + ", %q)"
	for _, c := range []struct {
		search, refdes string
		same, other    []string
	}{
		{"1uF", "C1", []string{"1.0UF", "1 µF", "1000nF", "1u", "1u0", "1UF/16V", "CAP_1UF_X7R"},
			[]string{"0.01UF", "0.1UF", ".1UF", "11uF", "1uH", "1nF", "1"}},
		{"1uF", "L1", nil, []string{"1u"}},
		{"10uF", "C1", []string{"10 UF", "10μF", "0603,10UF"}, []string{"100 UF", "110UF"}},
		{"100 nF", "C1", []string{".1UF", "0.1uF", "100n", "0,1 µF"}, []string{"100pF", "100 nH", "10nF"}},
		{".1UF", "C1", []string{"100nF"}, []string{"1UF"}},
		{"15uH", "L1", []string{"15µH", "15 UH"}, []string{"1.5uH", "15mH"}},
		{"4k7", "R1", []string{"4,7 kΩ", "4.7K", "4700", "4700R", "4,700 ohm", "4K70", "4.7k 1%"},
			[]string{"47k", "4R7", "4k75", "4M7"}},
		{"4,7 kΩ", "R1", []string{"4k7"}, []string{"7k", "4.7"}},
		{"0R47", "R1", []string{"0.47", "R47", "470mΩ", "0.47 Ohms"}, []string{"47R", "470MΩ", "0"}},
		{"0R", "R1", []string{"0", "0 ohm"}, []string{"10R", "100"}},
		{"10m", "R1", []string{"10mΩ", "0.01", "0R01"}, []string{"10M", "10MEG"}},
		{"10M", "R1", []string{"10meg", "10000k", "10 MOHM"}, []string{"10m", "10mΩ"}},
		{"1mH", "L1", []string{"1MH", "1000uH"}, []string{"1MHz"}},
		{"16mhz", "Y1", []string{"16.000MHz"}, []string{"16mH"}},
		{"3V3", "D1", []string{"3.3V"}, []string{"33V", "3R3"}},
		{"1n41", "D1", []string{"1N4148"}, []string{"1N4007"}},
		{"0603 10k", "R1", []string{"10K"}, []string{"10k5", "110k"}},
		{"0805 10k", "R1", nil, []string{"10K"}},
		{"r47", "R1", nil, []string{"0.47"}},
		{"r47", "R47", []string{"10k"}, nil},
	} {
		for want, values := range map[bool][]string{true: c.same, false: c.other} {
			for _, value := range values {
				if got := browser.Eval[bool](page, fmt.Sprintf(call, c.refdes, value, c.search)); got != want {
					t.Errorf("%q finds %s of %q: %v", c.search, c.refdes, value, got)
				}
			}
		}
	}
}
