package gerber

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

// start has millimetres with no decimals, so that X3 is 3 mm, and selects a pen of 1 mm. It is one line.
const start = "%FSLAX40Y40*%%MOMM*%%ADD10C,1*%G75*D10*\n"

func parse(t *testing.T, text string) *File {
	t.Helper()
	file, err := Parse(t.Context(), strings.NewReader(text), Options{})
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func short(value float64) float64 { return math.Round(value*1e4)/1e4 + 0 }

func describePoint(p Point) string { return fmt.Sprintf("%g,%g", short(p.X), short(p.Y)) }

// describe writes what a file paints, as in "stroke D10 0,0 2,0 ccw(2,1) 2,2; clear flash D11 1,1".
func describe(file *File) string {
	var objects []string
	for object := range file.Flattened() {
		var words []string
		if object.Clear {
			words = append(words, "clear")
		}
		words = append(words, [...]string{Flash: "flash", Stroke: "stroke", Region: "region"}[object.Kind])
		if object.Aperture != nil {
			words = append(words, fmt.Sprint("D", object.Aperture.Number))
		}
		if object.Transform != identity {
			words = append(words, fmt.Sprint(object.Transform))
		}
		for _, v := range object.Path {
			if turn := map[Turn]string{Clockwise: "cw", CounterClockwise: "ccw"}[v.Turn]; turn != "" {
				words = append(words, turn+"("+describePoint(v.Center)+")")
			}
			words = append(words, describePoint(v.Point))
		}
		objects = append(objects, strings.Join(words, " "))
	}
	return strings.Join(objects, "; ")
}

func codesOf(file *File) string {
	var codes []string
	for _, d := range file.Departures {
		codes = append(codes, d.Code)
	}
	return strings.Join(codes, " ")
}

// drawing is a file, what it paints, and the codes of its departures.
type drawing struct{ name, text, want, codes string }

// expectDrawings puts each text between a start and M02.
func expectDrawings(t *testing.T, start string, cases []drawing) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			file := parse(t, start+c.text+"M02*")
			if got := describe(file); got != c.want {
				t.Errorf("got  %s\nwant %s", got, c.want)
			}
			if got := codesOf(file); got != c.codes {
				t.Errorf("the departures are %q, and not %q", got, c.codes)
			}
		})
	}
}
