package kicad_test

import (
	"context"
	"errors"
	"io"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/boardql/boardql/bindings/kicad"
)

const head = "(kicad_pcb (version 20260206)\n"

func readAll(ctx context.Context, source io.Reader) (items []kicad.Item, codes []string, err error) {
	reader, err := kicad.NewReader(ctx, source)
	for err == nil {
		var item kicad.Item
		if item, err = reader.Next(); err == nil {
			items = append(items, item)
		}
	}
	if !errors.Is(err, io.EOF) {
		return items, nil, err
	}
	for _, departure := range reader.Departures() {
		codes = append(codes, departure.Code)
	}
	return items, codes, nil
}

// only reads a board that has one item.
func only[T kicad.Item](t *testing.T, text string) T {
	t.Helper()
	items, codes, err := readAll(t.Context(), strings.NewReader(head+text+")"))
	if err != nil || len(items) != 1 || codes != nil {
		t.Fatalf("%s gives %v, %v (%v)", text, items, codes, err)
	}
	item, is := items[0].(T)
	if !is {
		t.Fatalf("%s is a %T", text, items[0])
	}
	return item
}

func TestStrings(t *testing.T) {
	for written, want := range map[string]string{
		`"a (b) c"`:      "a (b) c",
		`bare`:           "bare",
		`""`:             "",
		`"\"q\"\n\\"`:    "\"q\"\n\\",
		`"C:\dir"`:       `C:\dir`,
		`locked "after"`: "after",
		`locked`:         "locked",
		`"10µF"`:         "10µF",
	} {
		if got := only[*kicad.Text](t, "(gr_text "+written+" (at 1 2))"); got.Text != want || got.Line != 2 {
			t.Errorf("%s is %q on line %d", written, got.Text, got.Line)
		}
	}
}

func TestEachSpellingOfAFlag(t *testing.T) {
	for flag, want := range map[string]bool{
		"hide": true, "(hide)": true, "(hide yes)": true, "(effects hide)": true, "(hide no)": false, "": false,
	} {
		if got := only[*kicad.Text](t, `(gr_text "hide" `+flag+" (at 1 2))"); got.IsHidden != want || got.At.Y != 2 {
			t.Errorf("%q gives %+v", flag, got)
		}
	}
}

func TestNetsByNumberAndByName(t *testing.T) {
	for net, want := range map[string]kicad.Net{
		`3`: {Number: 3}, `"3"`: {Name: "3"}, `3 "GND"`: {Number: 3, Name: "GND"}, `1 3`: {Number: 1, Name: "3"},
	} {
		if got := only[*kicad.Track](t, "(segment (net "+net+"))").Net; got != want {
			t.Errorf("(net %s) is %+v", net, got)
		}
	}
}

func TestAnArcByCentreAndAngleRunsClockwiseOnTheScreen(t *testing.T) {
	arc := only[*kicad.Graphic](t, "(gr_arc (start 5 5) (end 6 5) (angle 180))")
	got := []kicad.Point{arc.Start, arc.Mid, arc.End}
	isNear := func(a, b kicad.Point) bool { return math.Hypot(a.X-b.X, a.Y-b.Y) < 1e-9 }
	if !slices.EqualFunc(got, []kicad.Point{{X: 6, Y: 5}, {X: 5, Y: 6}, {X: 4, Y: 5}}, isNear) {
		t.Errorf("its points are %v", got)
	}
}

func TestReadingGoesOnPastWhatIsNotKnown(t *testing.T) {
	const text = head + `(wormhole (ends (a ")") (b)) (layers "F.Cu" "B.Cu"))
		(via (spin (up)) (at 1 2)) (group "g" (members "x")))`
	items, codes, err := readAll(t.Context(), strings.NewReader(text))
	want := []kicad.Item{
		&kicad.Unknown{Source: kicad.Source{Line: 2}, Keyword: "wormhole", Layers: []string{"F.Cu", "B.Cu"}},
		&kicad.Via{Source: kicad.Source{Line: 3}, Type: kicad.ThroughVia, At: kicad.Point{X: 1, Y: 2}},
	}
	if err != nil || !reflect.DeepEqual(items, want) || !slices.Equal(codes, []string{"unknown-attribute"}) {
		t.Errorf("got %v, %v (%v)", items, codes, err)
	}
}

func TestDepartures(t *testing.T) {
	for text, want := range map[string]string{
		"(kicad_pcb (version 20260206))\n":         "",
		"(kicad_pcb (version 20260207))":           "newer-version",
		"(kicad_pcb (version 20260615))":           "newer-version",
		head + "(via)))":                           "after-end",
		head + "(gr_rect (fill plaid) (width 1)))": "unknown-value",
	} {
		_, codes, err := readAll(t.Context(), strings.NewReader(text))
		if err != nil || strings.Join(codes, " ") != want {
			t.Errorf("%s gives %v (%v)", text, codes, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range [][2]string{
		{"", "line 1: the file does not start with (kicad_pcb"},
		{"(kicad_sch (version 1))", "line 1: the file does not start with (kicad_pcb"},
		{"(kicad_pcb (via))", "line 1: the board does not start with its version"},
		{"(kicad_pcb (version x))", `line 1: "x" is no version`},
		{"(kicad_pcb (version 20260616))", "line 1: the file's version is 20260616"},
		{head + "(footprint x (transform)))", "line 2: a footprint has a transform"},
		{head + "(via", "line 2: the file is cut short"},
		{head + `(gr_text "a`, "line 2: the file is cut short"},
		{head + "(gr_text \"a\n\"))", "line 2: a string is not closed"},
		{head + "(via (at 1 -", "line 2: the file is cut short"},
		{head + "(via))\n(via))", "line 2: the board ends here, and more items follow"},
		{head + "(via (at 1)))", `line 2: expected a number, and found ""`},
		{head + "(via (at nan 1)))", `line 2: expected a number, and found "nan"`},
		{head + "(via (at 1e6 1)))", `line 2: the number "1e6" is beyond the limit`},
		{head + "(via\n<<<<<<< ours\n))", "line 3: the file has the markers of a merge conflict"},
		{head + strings.Repeat("(a", kicad.MaxDepth), "line 2: the file has more than the limit of 64 lists"},
		{head + strings.Repeat("a", kicad.MaxAtom+1), "line 2: the file has more than the limit of 16777216 bytes"},
	} {
		_, _, err := readAll(t.Context(), strings.NewReader(c[0]))
		if err == nil || !strings.HasPrefix(err.Error(), c[1]) {
			t.Errorf("%.40q gives %v", c[0], err)
		}
	}
}

// endless repeats a text, and calls a function before each read.
type endless struct {
	text   string
	onRead func()
}

func (e endless) Read(p []byte) (int, error) {
	e.onRead()
	return copy(p, strings.Repeat(e.text, len(p)/len(e.text))), nil
}

func TestAnEndlessBoardIsCancelledOrMeetsALimit(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	_, _, err := readAll(ctx, io.MultiReader(strings.NewReader(head+"(image "), endless{"data ", cancel}))
	if !errors.Is(err, context.Canceled) {
		t.Errorf("cancelling gives %v", err)
	}
	reader, err := kicad.NewReader(t.Context(), io.MultiReader(strings.NewReader(head), endless{"(net)", func() {}}))
	count := -1
	for ; err == nil; count++ {
		_, err = reader.Next()
	}
	if count != kicad.MaxItems || !strings.Contains(err.Error(), "limit") {
		t.Errorf("after %d items: %v", count, err)
	}
}

// FuzzKiCad also checks that it makes no difference where the reads of the source end.
func FuzzKiCad(f *testing.F) {
	f.Add(head + `(footprint "l:n" (at 1 2 3) (attr smd dnp) (property "A" "b\n\"" (at 0 0 unlocked) hide)
		(fp_text reference R1 (effects (font (size 1 2) bold) (justify left mirror)))
		(jumper_pad_groups ("1" "2")) (variant (name "v") (dnp yes) (field (name "a") (value "b")))
		(pad "1" thru_hole custom (size 1 1) (drill oval 1 2 (offset 1 0)) (layers *.Cu) (chamfer top_left)
		(primitives (gr_poly (pts (xy 0 0) (arc (start 1 0) (mid 2 1) (end 1 2))))) (padstack (layer "Inner")))))`)
	f.Add(`(kicad_pcb (version 4) (layers (0 F.Cu signal)) (net_class a b (add_net c)) (title_block (comment 1 x))
		(setup (tenting front) (stackup (layer "d" addsublayer (epsilon_r 4))))
		(via blind (backdrill (size 1) (layers a b)) (front_post_machining countersink (angle 90)))
		(zone (keepout (vias not_allowed)) (filled_polygon (pts (xy 1 1)))) (gr_arc (angle 360))
		(table (cells (table_cell "x" (span 1 1) (render_cache "x" 0 (polygon (pts)))))) (dimension (gr_text x)))`)
	f.Fuzz(func(t *testing.T, text string) {
		items, codes, err := readAll(t.Context(), strings.NewReader(text))
		again, codesAgain, errAgain := readAll(t.Context(), iotest.OneByteReader(strings.NewReader(text)))
		if !reflect.DeepEqual(items, again) || !slices.Equal(codes, codesAgain) || (err == nil) != (errAgain == nil) {
			t.Errorf("read whole: %v, %v (%v); by bytes: %v, %v (%v)", items, codes, err, again, codesAgain, errAgain)
		}
	})
}
