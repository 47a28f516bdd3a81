package gerber

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/boardql/boardql/internal/fault"
)

func TestAttributes(t *testing.T) {
	file := parse(t, "G04 made by hand*%TF.FileFunction,Copper,L1,Top*%G04 #@! TF.Part,Single*%LNfirst*%"+start+
		"%TA.AperFunction,ViaPad*%%ADD11C,1*%%TD.AperFunction*%%ADD12C,1*%"+
		`%TO.N,A\u002CB,C*%G04 #@! TO.C,R1*D11*D03*%TD.C*%D12*D03*`+
		"%TA.AperFunction,Conductor*%%TO.N,\xb5*%G36*X1D01*Y1D01*X0Y0D01*G37*%TD*%D03*M02*")
	const header = "{[{.FileFunction [Copper L1 Top]} {.Part [Single]}] [made by hand] first}"
	if got := fmt.Sprint(file.Header); got != header {
		t.Error(got)
	}
	var got []string
	for _, object := range file.Objects {
		got = append(got, fmt.Sprint(object.ApertureAttributes, object.Attributes))
	}
	want := []string{
		"[{.AperFunction [ViaPad]}] [{.N [A,B C]} {.C [R1]}]", "[] [{.N [A,B C]}]",
		"[{.AperFunction [Conductor]}] [{.N [µ]}]", "[] []",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestAnotherNetEndsAStroke(t *testing.T) {
	file := parse(t, start+"%TO.N,A*%X1D01*%TO.N,B*%X2D01*M02*")
	if len(file.Objects) != 2 || file.Objects[0].Attributes.First(".N") != "A" {
		t.Errorf("got %+v", file.Objects)
	}
}

func TestEscapes(t *testing.T) {
	if got := ParseAttribute(`.CVal,\u00b5F \ud83d\ude00 \U0001F600 \x`).Values[0]; got != `µF 😀 😀 \x` {
		t.Error(got)
	}
}

func TestParseHeaderStopsAtTheFirstCoordinate(t *testing.T) {
	header := ParseHeader([]byte("G04 one*%TF.Part,Single*%%ADD10?*%X1D03*G04 two*%TF.MD5,0*%%FS"))
	if got := fmt.Sprint(header); got != "{[{.Part [Single]}] [one] }" {
		t.Error(got)
	}
}

func TestAFileWithoutItsEndMayBeCutShort(t *testing.T) {
	for text, want := range map[string]string{"X1D03*": "cut-short", "X1D03*M02": "", "X1D03*M02*\n%\x1a": ""} {
		if got := codesOf(parse(t, start+text)); got != want {
			t.Errorf("%q has the departures %q", text, got)
		}
	}
}

func TestOptionsGiveOnlyAUnitThatIsNotStated(t *testing.T) {
	for unit, want := range map[string]string{"": "flash D10 25.4,0", "%MOMM*%": "flash D10 1,0"} {
		text := "%FSLAX20Y20*%" + unit + "%ADD10C,1*%D10*X1D03*M02*"
		file, err := Parse(t.Context(), strings.NewReader(text), Options{Unit: Inch})
		if err != nil || describe(file) != want {
			t.Errorf("%q: %v", unit, err)
		}
	}
}

func numberedLines(format string, count int) string {
	var text strings.Builder
	for n := range count {
		fmt.Fprintf(&text, format, n+100)
	}
	return text.String()
}

// Each fault is on line 3.
var faults = map[string]string{
	"X1Q2D03*":                             "is malformed",
	"X1Y?D03*":                             "is malformed",
	"XD03*":                                "is malformed",
	"X1234567890123456789D03*":             "is malformed",
	"X1Y2":                                 "ends within the command",
	"%ADD11C,1":                            "ends within the command",
	"G36*X1D01*":                           "ends within a region",
	"G36*D03*":                             "has a flash in it",
	"%FSLAX2Y2*%":                          "is malformed",
	"%MOCM*%":                              "is malformed",
	"%LPX*%":                               "is malformed",
	"%LS0*%":                               "is malformed",
	"%ADD11C,-1*%":                         "is malformed",
	"%ADD11C*%":                            "is malformed",
	"%ADD11P,1X2*%":                        "is malformed",
	"%ADD11NONE*%":                         "is not defined",
	"%AMM*9,1*%%ADD11M*%":                  "is no known primitive",
	"%AMM*1,1,1*%%ADD11M*%":                "has too few values",
	"%AMM*4,1,9,0,0*%%ADD11M*%":            "has too few values",
	"%AMM*1,1,1/0,0,0*%%ADD11M*%":          "divides by zero",
	"%AMM*1,1,(1,0,0*%%ADD11M*%":           "is malformed",
	"%AB*%":                                "never opened",
	"%ABD20*%%AB*%D20*X1D01*X2D02*":        "drawn with a block",
	"%SRX2Y?*%":                            "is malformed",
	"%SFA1B2*%":                            "no one meaning",
	"%KOD*%":                               "no one meaning",
	"D03*%OFA1B0*%":                        "no one meaning",
	"%IR90*%%SRX2Y2I1J1*%":                 "no one meaning",
	"%SRX9999Y9999I1J1*%":                  "10000000 vertices",
	"%SRX3000Y3000I1J1*%D03*D03*%SR*%":     "10000000 vertices",
	numberedLines("%%ABD%d*%%", MaxDepth):  "64 blocks",
	numberedLines("%%TO.A%d*%%", 1001):     "1000 attributes",
	"%AMM*1,1," + nested + ",0*%%ADD11M*%": "is malformed",
}

var nested = strings.Repeat("(", MaxDepth) + "1" + strings.Repeat(")", MaxDepth) + ",0"

func expectFault(t *testing.T, err error, line int, cause string) {
	t.Helper()
	located, is := errors.AsType[*fault.Error](err)
	if !is || located.Line != line || !strings.Contains(located.Cause, cause) || located.Remedy == "" {
		t.Errorf("got %v, want line %d and %q", err, line, cause)
	}
}

func TestErrorsGiveTheLine(t *testing.T) {
	for text, cause := range faults {
		_, err := Parse(t.Context(), strings.NewReader(start+"G04 two*\r\n"+text), Options{})
		expectFault(t, err, 3, cause)
	}
	for text, cause := range map[string]string{"%MOMM*%\nX1D02*": "RS-274-D", "%FSLAX24Y24*%\nX1D02*": "its unit"} {
		_, err := Parse(t.Context(), strings.NewReader(text), Options{})
		expectFault(t, err, 2, cause)
	}
}

func TestObjectsHaveTheirLines(t *testing.T) {
	file := parse(t, start+"%AMM*\n1,1,1,0,0*\n%\nG04 a\nb*\nD03*\nX1D01*\nX2D01*\nM02*")
	if a, b := file.Objects[0].Line, file.Objects[1].Line; a != 7 || b != 8 {
		t.Errorf("the lines are %d and %d", a, b)
	}
}

// A few blocks that each flash the last ten times would paint more than any memory holds.
func TestBlocksCannotMultiplyBeyondTheLimit(t *testing.T) {
	text := start
	for code := 10; code < 20; code++ {
		text += fmt.Sprintf("%%ABD%d*%%D%d*%s%%AB*%%", code+1, code, strings.Repeat("D03*", 10))
	}
	_, err := Parse(t.Context(), strings.NewReader(text), Options{})
	expectFault(t, err, 2, "vertices")
}

// blanks is a file of so many bytes.
type blanks int

func (b *blanks) Len() int { return int(*b) }

func (b *blanks) Read(into []byte) (int, error) {
	if *b == 0 {
		return 0, io.EOF
	}
	n := min(len(into), int(*b))
	*b -= blanks(n)
	return n, nil
}

func TestAFileHasALimitedSize(t *testing.T) {
	_, err := Parse(t.Context(), new(blanks(MaxSize+1)), Options{})
	expectFault(t, err, 0, "256 MiB")
}

func TestParsingCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Parse(ctx, strings.NewReader(start), Options{}); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

func FuzzGerber(f *testing.F) {
	for text := range faults {
		f.Add([]byte(start + text))
	}
	f.Add([]byte(start + "%AMM*$2=$1x2*4,1,3,0,0,$2,0,0,1,0,0,5*7,0,0,3,2,1,0*%%ADD11M,1*%%ABD20*%D11*D03*%AB*%" +
		"%SRX2Y2I1J1*%D20*%LMX*%D03*%SR*%G74*G36*G02*X1Y1I1D01*G37*G04 #@! TO.N,\\u0041*M02*"))
	f.Fuzz(func(t *testing.T, data []byte) {
		const maxVisited = 10_000
		ParseHeader(data)
		file, err := Parse(t.Context(), bytes.NewReader(data), Options{})
		if _, isLocated := errors.AsType[*fault.Error](err); err != nil && !isLocated {
			t.Fatal(err)
		} else if err != nil {
			return
		}
		visited := 0
		for object := range file.Flattened() {
			if len(object.Path) == 0 || (object.Aperture == nil) != (object.Kind == Region) {
				t.Fatalf("malformed: %+v", object)
			}
			if visited++; visited > maxVisited {
				break
			}
		}
	})
}
