package query

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/boardql/boardql/internal/property"
)

func TestD350Records(t *testing.T) {
	db := open(t, "testdata/features.350")
	expectNear(t, db, "SELECT area FROM boards", 1200-4*math.Pi, 1e-6)
	expectNear(t, db, "SELECT st_area(geom) FROM copper WHERE kind = 'shape'", 25-math.Pi/4, 1e-3)
	expect(
		t,
		db,
		"SELECT thickness, copper_layers FROM boards",
		"1.6|2",
		"SELECT layer, thickness, material FROM stackup",
		"L01|0.035|COPPER; L02|0.035|COPPER",
		"SELECT net, width, length, is_arc FROM tracks",
		"CLK|0.25|5|0; CLK|0.25|3.141593|1; CLK|0.25|3|0",
		"SELECT x, diameter, length FROM holes WHERE kind = 'slot'",
		"32|1|5",
		"SELECT diameter, plated, plus_tol, minus_tol FROM holes WHERE diameter > 0.4 AND kind = 'round'",
		"0.8|1|0.1|0.05; 0.5|1|0.1|0.05; 2|0|0.1|0.05; 3|0|0.1|0.05",
		"SELECT layer, shape, width, usage FROM pads WHERE x < 13",
		"L01|rectangle|1.6|; L02|rectangle|1.6|; L01|donut|1.2|; L01|circle|3|tooling_hole; L01|custom|1|tooling_hole",
		"SELECT count(*), min(x), max(x), max(y) FROM holes WHERE diameter = 0.4 AND y < 10",
		"12|15|20.5|7",
		"SELECT x, y FROM holes WHERE diameter = 0.4 AND y > 10",
		"34|15; 34|16.5; 30|19; 30|20.5; 26|15; 26|16.5; 30|11; 30|12.5",
		"SELECT text, x, y, height, rotation FROM texts",
		"FIRST ROW|2|10|1.5|90; SECOND ROW|4.25|10|1.5|90",
		"SELECT value FROM d350_parameters WHERE kind = 'comment'",
		"An edge with a round cutout, and a slot.",
	)
}

func variableJob(records string) string {
	return "P  JOB   J\nP  FORM  V132\nP  UNITS CUST 1\nP  DIM B\n" + records + "\n999\n"
}

func TestBadD350IsRefused(t *testing.T) {
	const land = "315D1L1H.5P1G0 X0Y0\n"
	for records, want := range map[string]string{
		"415D7001L1 X0Y0":                   "stdin:5: subroutine 7001 is not defined",
		"215D7001 X0Y0\n415D7001 X0Y0\n299": "stdin:6: subroutine 7001 calls itself",
		"215D7001 X0Y0\n" + land + "299\n415D7001L1 X0Y0 X1Y1 X5000Y5000": "past the limit of 10000000",
		"315D1L1H.5P1G0 X0Q0": "stdin:5:18: syntax error",
		"00":                  "stdin:5:1: syntax error",
	} {
		expectRefusal(t, variableJob(records), want)
	}
}

// d350Form is one way to write the numbers and the records of a job.
type d350Form struct {
	name string
	// format is the last digit of an operation code.
	format string
	at     func(randomHole) string
	size   func(mils int) string
}

func d350FormOf(name string) d350Form {
	form := d350Form{
		name:   name,
		format: "1",
		at:     func(h randomHole) string { return fmt.Sprintf("X%+06dY%+06d", h.X, h.Y) },
		size:   func(mils int) string { return fmt.Sprintf("%04d", 10*mils) },
	}
	switch name {
	case "2":
		form.format = "2"
		form.at = func(h randomHole) string { return fmt.Sprintf("X%+09dY%+09d", 10*h.X, 10*h.Y) }
	case ".", ",":
		form.format = "5"
		form.size = func(mils int) string { return strings.ReplaceAll(fmt.Sprint(float64(mils)/1000), ".", name) }
		form.at = func(h randomHole) string { return "X" + form.size(h.X) + "Y" + form.size(h.Y) }
	}
	return form
}

func (f d350Form) holeRecords(holes []randomHole) (records []string) {
	for i, h := range holes {
		start := "33" + f.format + "     L00       H" + f.size(h.Diameter) + h.plating("P1", "P0")
		// A field that has not changed is left out.
		if i > 0 && h.Diameter == holes[i-1].Diameter && h.Plated == holes[i-1].Plated {
			start = "000"
		}
		records = append(records, fmt.Sprintf("%-30s%s", start, f.at(h)))
	}
	return records
}

func (f d350Form) job(data []string) (text string) {
	records := []string{"P  JOB   RANDOM", "P  UNITS CUST 0", "P  DIM   B"}
	if f.format == "5" {
		records = append(records, "P  FORM  V132")
	}
	for i, record := range slices.Concat(records, data, []string{"999"}) {
		if f.name == "cards" {
			text += fmt.Sprintf("%-72s%08d", record, i+1)
		} else {
			text += record + "\n"
		}
	}
	return text
}

func TestRandomD350ReadsBack(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		holes := drawHoles(t)
		form := d350FormOf(rapid.SampledFrom([]string{"1", "2", "cards", ".", ","}).Draw(t, "form"))
		net := rapid.StringMatching(`[A-M][A-W0-9+]{2,5}`).Draw(t, "net")
		width := rapid.IntRange(1, 99).Draw(t, "width")
		records := form.holeRecords(holes)
		var tracks []string
		for i, h := range holes {
			start := fmt.Sprintf("11%sD%sL01S%6s", form.format, form.size(width), net)
			if i > 0 {
				start = "000"
				tracks = append(tracks, fmt.Sprintf("%s|%d|%d|%d", net, width, holes[i-1].X, h.Y))
			}
			if len(holes) > 1 {
				records = append(records, fmt.Sprintf("%-30s%s", start, form.at(h)))
			}
		}
		const tracksInMils = "SELECT net, round(width / 0.0254), round(x1 / 0.0254), round(y2 / 0.0254) FROM tracks"
		readBack(t, form.job(records), holesInMils, describeHoles(holes), tracksInMils, strings.Join(tracks, "; "))
	})
}
