package excellon

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/boardql/boardql/bindings/gerber"
	"github.com/boardql/boardql/internal/fault"
)

// start defines and selects a tool of 1 mm. In these tests, a bar ends a line.
const start = "M48|METRIC|T1C1.0|%|T1|"

func tryParse(ctx context.Context, text string, options Options) (*File, error) {
	return Parse(ctx, strings.NewReader(strings.ReplaceAll(text, "|", "\r\n")), options)
}

func parse(t *testing.T, text string, options Options) *File {
	t.Helper()
	file, err := tryParse(t.Context(), text, options)
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func short(value float64) float64 { return math.Round(value*1e4)/1e4 + 0 }

// describe writes each cut as its diameter, its plating and its path, and then the codes of the departures.
func describe(file *File) string {
	var cuts []string
	for _, cut := range file.Cuts {
		text := fmt.Sprint(short(cut.Tool.Diameter), [...]string{"", " plated", " unplated"}[cut.Tool.Plating], ":")
		for _, v := range cut.Path {
			turns := map[gerber.Turn]string{gerber.Clockwise: "cw", gerber.CounterClockwise: "ccw"}
			if turn := turns[v.Turn]; turn != "" {
				text += fmt.Sprintf(" %s(%g,%g)", turn, short(v.Center.X), short(v.Center.Y))
			}
			text += fmt.Sprintf(" %g,%g", short(v.X), short(v.Y))
		}
		if cut.IsOffset {
			text += " offset"
		}
		cuts = append(cuts, text)
	}
	for _, d := range file.Departures {
		cuts = append(cuts, d.Code)
	}
	return strings.Join(cuts, "; ")
}

type drilled struct{ name, text, want string }

var commands = []drilled{
	{"an axis keeps its value", "X1.Y+2.|X-3.|Y4. ;why", "1: 1,2; 1: -3,2; 1: -3,4"},
	{"also across tools", "X1.Y2.|T2C0.5|X3.|T01|Y5.", "1: 1,2; 0.5: 3,2; 1: 3,5"},
	{"a repeat drills more", "X1.Y1.|R2X0.5|R1Y1.", "1: 1,1; 1: 1.5,1; 1: 2,1; 1: 2,2"},
	{"a slot", "X1.Y1.G85X3.|X5.", "1: 1,1 3,1; 1: 5,1"},
	{"a rout", "G00X1.Y1.|M15|G01X2.|Y3.|M16|G00X9.|G05|X4.", "1: 1,1 2,1 2,3; 1: 4,3"},
	{"a move with the tool up", "G00X1.Y1.|M15|G01X2.|M17|G01X3.|M15|X4.|M16", "1: 1,1 2,1; 1: 3,1 4,1"},
	{"a rout without M15", "G00X1.Y1.|G01X2.|G00X5.|G01X6.", "1: 1,1 2,1; 1: 5,1 6,1"},
	{"arcs by radius", "G00X1.Y0.|M15|G03X0.Y1.A1.|G02X-1.Y2.|M16", "1: 1,0 ccw(0,0) 0,1 cw(0,2) -1,2"},
	{"an arc by its centre", "G00X1.Y0.|M15|G02X0.Y1.I-1.J0.|M16", "1: 1,0 cw(0,0) 0,1"},
	{"an offset", "G41|G00X0.Y0.|M15|G01X1.|M16|G40|M15|X2.|M16", "1: 0,0 1,0 offset; 1: 1,0 2,0"},
	{"incremental", "G91|X1.Y1.|X1.|G90|X1.|ICI,ON|Y2.", "1: 1,1; 1: 2,1; 1: 1,1; 1: 1,3"},
	{"an origin", "G93X10.Y20.|X1.Y1.", "1: 11,21"},
	{"another unit", "M72|X1.Y0.|M71|X1.", "1: 25.4,0; 1: 1,0"},
	{"a compensation index", "T0102|X1.Y1.", "1: 1,1"},
	{"settings of the machine", "M06|F100|ATC,ON|X1. Y1.", "1: 1,1"},
	{"a tool again", "X1.Y1.|T1C2.|X2.", "1: 1,1; 2: 2,1; redefined-tool"},
	{"a tool without a size", "T5|X1.Y1.", "0: 1,1; unsized-tool"},
	{"an unknown command", "M66", "unknown-command"},
	{"holes after the end", "M30|X1.Y1.", "after-end"},
}

func TestCommands(t *testing.T) {
	for _, c := range commands {
		if got := describe(parse(t, start+c.text+"|M30", Options{})); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.name, got, c.want)
		}
	}
}

const holeSize = "Holesize 1. = 10.000000 Tolerance = +2.0/-1.0 PLATED MILS Quantity = 1|"

var dialects = []drilled{
	{"leading zeros", "M48|METRIC,LZ,000.000|T1C1.0|%|T1|X015Y-0025|M30", "1: 15,-2.5"},
	{"trailing zeros", "M48|METRIC,TZ,000.000|T1C1.0|%|T1|X15000Y-25|M30", "1: 15,-0.025"},
	{"a point holds against the header", "M48|METRIC,LZ,0000.00000|T1C1.0|%|T1|X1.5Y00|M30", "1: 1.5,0"},
	{"zeros that the numbers show", "M48|INCH|T1C.1|%|T1|X01Y005|M30", "2.54: 25.4,12.7"},
	{
		"Altium", "M48|;FILE_FORMAT=4:4|METRIC,LZ|;TYPE=PLATED|T1F00S00C0.2|;TYPE=NON_PLATED|T2F00S00C3|%|" +
			"T01|X00015Y0002|T02|X0003|M30",
		"0.2 plated: 1.5,2; 3 unplated: 3,2",
	},
	{"KiCad", "M48|;FORMAT={3:2/ absolute / metric / keep}|FMAT,2|METRIC,TZ|T1C1.|%|G05|T1|X150Y0|T0|M30", "1: 1.5,0"},
	{
		"Xpedition", "; Format  : 3.2 / Absolute / MM / Leading|; Contents: Thru / Drill / Non-Plated|" +
			"M48|T01C1.|%|G93X0Y0|T01|X150Y0|M30",
		"1 unplated: 1.5,0",
	},
	{
		"Fritzing", "; THROUGH (PLATED) HOLES START AT T100|M48|INCH|T1C0.1|T100C0.1|%|T1|X010000Y0|T100|Y010000|M30",
		"2.54 unplated: 25.4,0; 2.54 plated: 25.4,25.4",
	},
	{"Eagle", "%|M48|M72|T01C0.1000|%|T01|X10000Y5000|M30", "2.54: 25.4,12.7"},
	{"PADS", "%|T1C.01F095S3|X01Y02|X005|M30", "0.254: 25.4,50.8; 0.254: 12.7,50.8"},
	{"Allegro with numbers", ";T01 " + holeSize + "%|G90|T01|X00010000Y0|M30", "0.254 plated: 25.4,0"},
	{
		"Allegro with pauses",
		"; " + holeSize + "; Holesize 2. = 3.0 NON_PLATED MM Quantity = 1|G90|X010000Y0|M00|Y010000|M30",
		"0.254 plated: 25.4,0; 3 unplated: 25.4,25.4",
	},
	{"a wrong count", ";T01 " + holeSize + "%|T01|M30", "drill-count"},
	{"Zuken ends with a pause", start + "X1.Y1.|M00", "1: 1,1"},
	{"no end", start + "X1.Y1.", "1: 1,1; cut-short"},
	{"no holes", "\ufeffM48|METRIC|%|M30", ""},
}

func TestDialects(t *testing.T) {
	for _, c := range dialects {
		if got := describe(parse(t, c.text, Options{})); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.name, got, c.want)
		}
	}
}

func TestAmbiguity(t *testing.T) {
	for text, want := range map[string]bool{
		"METRIC|X1.5Y0":                   false,
		"METRIC,TZ,000.000|X15Y0":         false,
		"METRIC,000.000|X001500Y100000":   false,
		"METRIC,000.000|X0015Y01":         false,
		"METRIC,000.000|X15Y100":          true,
		"METRIC,TZ|X15Y0":                 true,
		";FILE_FORMAT=2:4|X010000Y010000": true,
		"X1.5Y0":                          true,
		"M30":                             false,
	} {
		if parse(t, "T1C1.|"+text, Options{}).IsAmbiguous != want {
			t.Errorf("%s: IsAmbiguous is not %t", text, want)
		}
	}
}

func TestOptionsFillInOrOverride(t *testing.T) {
	given := Format{gerber.Inch, Digits{2, 2}, TrailingZeros}
	for overrides, want := range map[bool]string{false: "1: 1.5,0", true: "25.4: 38.1,0"} {
		if got := describe(parse(t, start+"X150Y0|M30", Options{given, overrides})); got != want {
			t.Errorf("with Overrides %t: got %s", overrides, got)
		}
	}
}

func TestFormatsAsText(t *testing.T) {
	for text, want := range map[string]string{"TZ, 2:4 in": "inch,2.4,tz", "metric": "mm", "": ""} {
		if format, err := ParseFormat(text); err != nil || format.String() != want {
			t.Errorf("%s: got %v, %v", text, format, err)
		}
	}
	for _, text := range []string{"cm", "0.0", "10.2"} {
		if _, err := ParseFormat(text); err == nil {
			t.Error(text, "is taken")
		}
	}
}

func TestAttributesAndTolerances(t *testing.T) {
	file := parse(t, "M48|; #@! TF.FileFunction,Plated,1,2,PTH|METRIC|; #@! TA.AperFunction,ViaDrill|T1C1.|; #@! TD|"+
		";T02 "+holeSize+"%|; #@! TO.N,GND|T1|X1.Y1.|; #@! TD.N|T2|X2.|M30", Options{})
	via, other := file.Cuts[0], file.Cuts[1]
	got := fmt.Sprint(file.Attributes, via.Tool.Attributes, via.Attributes, via.Line, other.Tool.Attributes,
		other.Attributes, other.Tool.PlusTolerance, other.Tool.MinusTolerance)
	if got != "[{.FileFunction [Plated 1 2 PTH]}] [{.AperFunction [ViaDrill]}] [{.N [GND]}] 11 [] [] 0.0508 0.0254" {
		t.Error(got)
	}
}

func TestErrorsGiveTheLine(t *testing.T) {
	const lineAfterStart = 6
	for text, cause := range map[string]string{
		"X1Y": "malformed", "X1.2.3": "malformed", "R1.5X1.": "malformed", "G02X1.Y1.": "no centre",
		"M25": "not supported", "G32X1.Y1.A1.": "not supported", "G84X1.": "not supported", "M97,A": "drills text",
		"R2000001X1.": "limit of 2000000",
	} {
		_, err := tryParse(t.Context(), start+text+"|M30", Options{})
		located, is := errors.AsType[*fault.Error](err)
		if !is || located.Line != lineAfterStart || !strings.Contains(located.Cause, cause) || located.Remedy == "" {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

func TestLimits(t *testing.T) {
	var tools strings.Builder
	for n := range maxTools + 1 {
		fmt.Fprintf(&tools, "T%dC1.\n", n+1)
	}
	tooLarge := map[string]string{"10,000 tools": tools.String(), "64 MiB": strings.Repeat(" ", MaxSize+1)}
	for cause, text := range tooLarge {
		_, err := Parse(t.Context(), strings.NewReader(text), Options{})
		if err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: got %v", cause, err)
		}
	}
}

func TestParsingCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := tryParse(ctx, start, Options{}); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

func FuzzExcellon(f *testing.F) {
	for _, c := range commands {
		f.Add([]byte(strings.ReplaceAll(start+c.text, "|", "\n")))
	}
	for _, c := range dialects {
		f.Add([]byte(strings.ReplaceAll(c.text, "|", "\n")))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := Parse(t.Context(), bytes.NewReader(data), Options{})
		if _, isLocated := errors.AsType[*fault.Error](err); err != nil && !isLocated {
			t.Fatal(err)
		} else if err != nil {
			return
		}
		for _, cut := range file.Cuts {
			if cut.Tool == nil || len(cut.Path) == 0 || cut.Tool.Diameter < 0 {
				t.Fatalf("malformed: %+v", cut)
			}
		}
	})
}
