package gerbermap_test

import (
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/query"
)

// netAttribute is a net's name in a Gerber file, or in a drill file.
var netAttribute = regexp.MustCompile(`(?m)%TO\.N,[^*]*\*%|G04 #@! TO\.N,[^*]*\*|^; #@! TO\.N,.*`)

// withholdNets takes every name of a net out of a package, and returns its netlist, or "".
func withholdNets(t *testing.T, folder string) (netlist string) {
	files := filesIn(t, folder)
	isNetlist := func(file string) bool {
		return slices.Contains([]string{".ipc", ".d356"}, strings.ToLower(filepath.Ext(file)))
	}
	at := slices.IndexFunc(files, isNetlist)
	if at < 0 {
		return ""
	}
	netlist = filepath.Join(t.TempDir(), "netlist.ipc")
	if err := os.Rename(files[at], netlist); err != nil {
		t.Fatal(err)
	}
	for _, file := range slices.Delete(files, at, at+1) {
		if text := string(corpus.Read(t, file)); strings.Contains(text, "TO.N,") {
			lines := strings.SplitAfter(text, "\n")
			for i, line := range lines {
				if strings.Contains(line, "TO.N,") {
					lines[i] = netAttribute.ReplaceAllString(line, "")
				}
			}
			corpus.Write(t, file, strings.Join(lines, ""))
		}
	}
	return netlist
}

// checkDerivedNets compares the groups of pins of the netlist with those of the bare copper.
func checkDerivedNets(t *testing.T, whole *query.DB, name, folder string) {
	netlist := withholdNets(t, folder)
	if netlist == "" {
		t.Skip("the package has no netlist")
	}
	bare := open(t, query.Options{OnlyFor: []string{padsSQL, derivedSQL}}, folder)
	derived := map[[3]string]string{}
	for _, row := range cells(t, bare, padsSQL) {
		derived[[3]string(row)] = row[3]
	}
	expect(t, bare, derivedSQL, "0")
	listed := map[string]string{}
	pinCounts := map[string]int{}
	const listedSQL = "SELECT " + cutPin + ", net FROM pins WHERE net IS NOT NULL"
	for _, row := range cells(t, open(t, query.Options{}, netlist), listedSQL) {
		listed[row[0]] = row[1]
		pinCounts[row[1]]++
	}
	// The whole package only says where the pads of each pin are.
	islands, nets := map[string]map[string]bool{}, map[string]map[string]bool{}
	met := map[string]bool{}
	for _, row := range cells(t, whole, "SELECT layer, x, y, "+cutPin+" FROM pads WHERE layer GLOB 'L[0-9]*'") {
		if net, island := listed[row[3]], derived[[3]string(row)]; net != "" && island != "" {
			met[row[3]] = true
			addTo(islands, net, island)
			addTo(nets, island, net)
		}
	}
	var faults []string
	for net, own := range islands {
		if len(own) > 1 && pinCounts[net] > 1 && name != incomplete {
			faults = append(faults, "split "+net)
		}
	}
	for _, own := range nets {
		if len(own) > 1 {
			faults = append(faults, "joined "+strings.Join(slices.Sorted(maps.Keys(own)), " and "))
		}
	}
	slices.Sort(faults)
	if got := strings.Join(faults, ", "); got != knownGroupings[name] || len(met) < len(listed) {
		t.Errorf("%s: %d of %d pins are compared: %s", name, len(met), len(listed), got)
	}
}

const (
	padsSQL    = "SELECT layer, x, y, net FROM pads WHERE net IS NOT NULL"
	derivedSQL = "SELECT count(*) FROM nets WHERE derived IS NOT 1"
	// cutPin is as much of a pin's name as a netlist holds.
	cutPin = "upper(substr(refdes, 1, 6) || '.' || substr(pin, 1, 4))"
	// incomplete lacks two of its layers and the size of its vias, which is warned of. Its nets fall apart.
	incomplete = "kicad/v10.0.7-feather"
)

const picoIceJumpers = "joined +1V2 and /+1.2V_CORE, joined +3V3 and /VIO_BANK_2 and NET-(C32-PAD1), " +
	"joined /PWR_EN and VBUS, joined /~{RESET} and NET-(J4-PAD2)"

// knownGroupings has where the copper of a package is other than its netlist. Each join is a solder jumper that the
// board file has as bridged. The made-up board tholes has no tracks.
var knownGroupings = map[string]string{
	"gerber/kicad6-pico-ice-rev2.zip": picoIceJumpers,
	"kicad/v6-pico-ice":               picoIceJumpers,
	"kicad/v9.0.2-esp9":               "joined +3V3 and NET-(JP2-A)",
	"kicad/v10.0.7-espb":              "joined +3V3 and NET-(JP2-A)",
	"kicad/v10.0.7-feather":           "joined NET-(JP1-A) and VDD",
	"kicad/made-v10.0.7-tfont":        "joined A and B",
	"kicad/made-v10.0.7-tholes":       "split GND",
	"kicad/made-v9.0.2-tholes":        "split GND",
}

func addTo(sets map[string]map[string]bool, key, member string) {
	if sets[key] == nil {
		sets[key] = map[string]bool{}
	}
	sets[key][member] = true
}

func verdictOf(t *testing.T, db *query.DB, name string, params ...query.Param) query.Verdict {
	t.Helper()
	isOther := func(rule *query.Script) bool { return rule.Name() != name }
	rules := slices.DeleteFunc(append(query.Rules(), query.FurtherRules()...), isOther)
	verdicts, err := db.Check(t.Context(), rules, params, func(query.Finding) error { return nil })
	if err != nil {
		t.Fatal(err)
	}
	return verdicts[0]
}

// The file has four pads, and a ladder of tracks that joins them all.
func TestCopperWithoutNetsGetsDerivedOnes(t *testing.T) {
	file := corpus.Path(t, "faults/copper-without-nets.xml")
	db := open(t, query.Options{}, file)
	expect(t, db, "SELECT net, derived, track_length FROM nets", "N@2.00,3.00|1|80")
	expect(t, db, "SELECT count(*), min(length), max(length) FROM routes", "12|10|40")
	if v := verdictOf(t, db, "copper_clearance"); v.Status != query.Passed {
		t.Errorf("%+v", v)
	}
	for _, rule := range []string{"opens", "shorts"} {
		if v := verdictOf(t, db, rule); v.Status != query.NotRun {
			t.Errorf("%s: %+v", rule, v)
		}
	}
	// With the rungs 0.1 mm short of the upper track, there are two nets, which are too close.
	apart := filepath.Join(t.TempDir(), "apart.xml")
	cut := strings.NewReplacer(`endX="5" endY="7"`, `endX="5" endY="6.6"`, `endX="30" endY="7"`, `endX="30" endY="6.6"`)
	corpus.Write(t, apart, cut.Replace(string(corpus.Read(t, file))))
	limit := query.Param{Name: "min_clearance", Value: query.Real(0.2)}
	if v := verdictOf(t, open(t, query.Options{}, apart), "copper_clearance", limit); v.Findings == 0 {
		t.Errorf("%+v", v)
	}
}
