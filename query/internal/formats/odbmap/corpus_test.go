package odbmap_test

import (
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/query"
)

// expectedWarnings has the codes of the only real job whose answers are not all right.
var expectedWarnings = map[string]string{"odb/kicad10-cm5-minima.tgz": "missing-holes"}

// These checks share one load of each job, since the load takes most of their time.
func TestRealJobs(t *testing.T) {
	t.Parallel()
	facts := map[string][]string{}
	for _, row := range corpus.Rows(t, "packages/facts.tsv") {
		facts[row[0]] = row
	}
	expected := map[string][][]string{}
	for _, row := range corpus.Rows(t, "packages/expected.tsv") {
		if row[1] == "odb" {
			expected[row[0]] = append(expected[row[0]], row)
		}
	}
	if jobs := corpus.Glob(t, "packages/odb/*.tgz"); len(jobs) != len(expected) {
		t.Errorf("there are %d jobs, and answers for %d", len(jobs), len(expected))
	}
	for name, rows := range expected {
		t.Run(filepath.Base(name), func(t *testing.T) {
			t.Parallel()
			db := open(t, query.Options{}, corpus.Path(t, "packages/"+name))
			for _, row := range rows {
				fact := facts[row[2]]
				if got := answer(t, db, fact[2]); !(math.Abs(number(got)-number(row[3])) <= number(fact[1])+1e-9) {
					t.Errorf("%s is %q, and not %s", row[2], got, row[3])
				}
			}
			expect(t, db, "SELECT code FROM diagnostics WHERE severity = 'warning'", expectedWarnings[name])
			// Each connected pin has its own copper pad, of its own net.
			expect(t, db, `SELECT count(*) FROM (SELECT refdes, pin, net FROM pins WHERE net IS NOT NULL
				EXCEPT SELECT refdes, pin, net FROM pads)`, "0")
		})
	}
}

func number(text string) float64 {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return math.NaN()
	}
	return value
}

func TestRealJobsAgreeWithTheirGerbers(t *testing.T) {
	t.Parallel()
	for name, want := range map[string]string{
		"altium25-goomba": "",
		// The job has six dots of the legend as circles of no width, and the package of J2 turned instead of the part.
		"allegro-usb3006": "image legend at L2.1; part J2",
		// The drill file has the bit, of 1.35 mm, and the job's tool the finished size, of 1.2 mm.
		"genesis-2340080a": "hole 2 holes",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			job, gerbers := corpus.Path(t, "packages/odb/"+name+".tgz"), corpus.Path(t, "packages/gerber/"+name+".zip")
			result, err := query.Crosscheck(t.Context(), query.Options{}, query.CrosscheckOptions{}, job, gerbers)
			check(t, err)
			var got []string
			for _, d := range result.Disagreements {
				got = append(got, d.Kind+" "+d.Item)
			}
			if strings.Join(got, "; ") != want {
				t.Errorf("got %q, want %q", got, want)
			}
			if own, other := netsOfHoles(t, job), netsOfHoles(t, gerbers); !slices.Equal(own, other) {
				t.Errorf("the nets have %v plated holes, and %v in the Gerbers", own, other)
			}
		})
	}
}

// netsOfHoles counts the plated holes of each net. These Gerbers name no nets, so crosscheck compares none.
func netsOfHoles(t *testing.T, input string) []string {
	const sql = "SELECT count(*) FROM holes WHERE net IS NOT NULL GROUP BY net ORDER BY 1"
	return strings.Split(answer(t, open(t, query.Options{OnlyFor: []string{sql}}, input), sql), "; ")
}

func TestAJobHasThePartsPinsAndNetsOfItsIPC2581(t *testing.T) {
	t.Parallel()
	job := open(t, query.Options{}, corpus.Path(t, "packages/odb/altium25-goomba.tgz"))
	other := open(t, query.Options{}, corpus.Path(t, "corpus/ipc2581/altium-goomba/SB0041B.cvg"))
	for _, sql := range []string{
		"SELECT refdes, side, rotation, mirror FROM components ORDER BY 1",
		"SELECT refdes, pin, net FROM pins ORDER BY 1, 2",
		"SELECT net, pin_count, via_count FROM nets ORDER BY 1",
	} {
		expect(t, job, sql, answer(t, other, sql))
	}
}
