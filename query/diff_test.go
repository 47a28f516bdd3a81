package query

import (
	"slices"
	"strings"
	"testing"
)

func diffOf(t testing.TB, before, after string) (changes, notes string) {
	t.Helper()
	options := Options{OnlyFor: []string{DiffSQL()}}
	found, remarks, err := Diff(t.Context(), openWith(t, options, before), openWith(t, options, after),
		DiffOptions{Tolerance: 0.01})
	if err != nil {
		t.Fatal(err)
	}
	var list []string
	for _, c := range found {
		list = append(list,
			strings.Join(strings.Fields(strings.Join([]string{c.Kind, c.Change, c.Item, c.Old, c.New}, " ")), " "))
	}
	return strings.Join(list, "; "), strings.Join(remarks, "\n")
}

func TestDiffNamesEachKindOfChange(t *testing.T) {
	original := read(t, example(t, ".xml"))
	const r1 = `part="RES-0330" layerRef="TOP" mountType="SMT"><Xform rotation="90" mirror="false"/>` +
		`<Location x="14" y="31"/>`
	const x1 = `<Component refDes="X1"><Location x="9" y="9"/></Component>`
	const vx = `<LogicalNet name="VX"><PinRef componentRef="C10" pin="1"/></LogicalNet>`
	const corner = `<PolyStepSegment x="66" y="0"/>`
	change := func(old, with string) string { return edited(t, original, old, with) }
	changeR1 := func(old, with string) string { return change(r1, edited(t, r1, old, with)) }
	clock := strings.NewReplacer(`net="CLK"`, `net="CLOCK"`, `name="CLK"`, `name="CLOCK"`)
	for _, c := range []struct{ text, want string }{
		{changeR1(`x="14"`, `x="14.005"`), ""},
		{changeR1(`x="14"`, `x="15"`), "component moved R1 (14, 31) (15, 31)"},
		{changeR1("90", "270"), "component rotated R1 90 270"},
		{changeR1("TOP", "BOTTOM"), "component flipped R1 top bottom"},
		{strings.ReplaceAll(original, `"R1"`, `"R77"`), "component renamed R77 R1 R77"},
		{change(`Value="1x6"`, `Value="6"`), "component changed J1 value 1x6 value 6"},
		{change(`Value="100nF"`, `Value="0.1 UF"`), ""},
		{change("<Component ", x1+"<Component "), "component added X1 top at (9, 9)"},
		{clock.Replace(original), "net renamed CLOCK CLK CLOCK"},
		{change("<LogicalNet ", vx+"<LogicalNet "), "pin changed C10.1 +5V VX"},
		{change(`diameter="3.2"`, `diameter="3.5"`), "hole changed (4, 4) 3.2 mm unplated 3.5 mm unplated"},
		{change(`diameter="3.2" x="4"`, `diameter="3.2" x="4.5"`), "hole moved 3.2 mm unplated (4, 4) (4.5, 4)"},
		{change(`thickness="1.02"`, `thickness="1.1"`), "stackup changed CORE 1.02 mm FR-4 1.1 mm FR-4"},
		{change(`overallThickness="1.6"`, `overallThickness="2"`), "stackup changed thickness 1.6 2"},
		{
			change(corner, `<PolyStepSegment x="35" y="-0.5"/>`+corner),
			"outline changed edge, by up to 0.500 mm 70 x 45 mm, 3107.99 mm² 70 x 45.5 mm, 3123.49 mm²",
		},
	} {
		if got, _ := diffOf(t, example(t, ".xml"), write(t, "new.xml", c.text)); got != c.want {
			t.Errorf("\n got %s\nwant %s", got, c.want)
		}
	}
}

func TestExampleBoardIsTheSameInEveryFormat(t *testing.T) {
	const holes = "SELECT x, y, diameter, plated FROM holes WHERE kind = 'round' ORDER BY 1, 2"
	want := answer(t, open(t, example(t, ".xml")), holes)
	for _, extension := range []string{".emn", ".350", ".356"} {
		db := open(t, example(t, extension))
		expect(t, db, holes, want, "SELECT width, height, round(area) FROM boards", "70|45|3108")
		changes, notes := diffOf(t, example(t, ".xml"), example(t, extension))
		if changes != "" || !strings.Contains(notes, "left out") || strings.Contains(notes, "outline") {
			t.Errorf("%s: %s\n%s", extension, changes, notes)
		}
	}
}

func TestDiffSaysAShiftOfOriginOnce(t *testing.T) {
	board := func(x, stray float64) string {
		return write(t, "b.xml", ipcFile{step: "<Profile><Polygon>" + box(x, 0, x+20, 10) + "</Polygon></Profile>" +
			onLayer(
				"DRILL",
				hole("PLATED", x+2, 2, 1)+hole("PLATED", x+9, 5, 1)+hole("PLATED", x+17, 8+stray, 1),
			)}.String())
	}
	changes, notes := diffOf(t, board(0, 0), board(100, 0.5))
	if changes != "hole moved 1 mm plated (117, 8) (117, 8.5)" || strings.Count(notes, "shifted by (100, 0)") != 1 {
		t.Errorf("got %s\n%s", changes, notes)
	}
}

func TestDiffOfCopperGoesByArea(t *testing.T) {
	board := func(x float64, top, bottom string) *DB {
		profile := "<Profile><Polygon>" + box(x, 0, x+20, 10) + "</Polygon></Profile>"
		return openText(t, ipcFile{step: profile + onLayer("TOP", top) + onLayer("BOT", bottom)}.String())
	}
	before := board(0, line("A", 2, 2, 9, 2, 1), line("A", 2, 5, 9, 5, 1))
	after := board(50, line("B", 52, 2, 55, 2, 1)+line("B", 55, 2, 59, 2, 1), line("A", 54, 5, 62, 5, 1))
	var picture strings.Builder
	changes, _, err := Diff(t.Context(), before, after, DiffOptions{Tolerance: 0.01, Copper: true, Picture: &picture})
	want := []Change{
		{"b", "copper", "removed", "BOT", "2.000 mm² at (52.75, 5)", ""},
		{"b", "copper", "added", "BOT", "", "3.000 mm² at (60.75, 5)"},
	}
	if err != nil || !slices.Equal(changes, want) {
		t.Errorf("got %v, %v", changes, err)
	}
	if svg := picture.String(); !strings.Contains(svg, ">BOT<") || strings.Contains(svg, ">TOP<") {
		t.Errorf("the picture is %s", svg)
	}
	if changes, _, _ := Diff(t.Context(), before, after, DiffOptions{Tolerance: 0.01}); changes != nil {
		t.Errorf("without being asked, got %v", changes)
	}
}

func TestDiffOfCopperLeavesOutWhatANetlistLacks(t *testing.T) {
	options := DiffOptions{Tolerance: 0.01, Copper: true}
	changes, notes, err := Diff(t.Context(), open(t, example(t, ".xml")), open(t, example(t, ".356")), options)
	if err != nil || changes != nil || !strings.Contains(strings.Join(notes, "\n"), "only some of the copper") {
		t.Errorf("got %v, %q, %v", changes, notes, err)
	}
}
