package query

import (
	"strings"
	"testing"
)

func diffOf(t testing.TB, before, after string) (changes, notes string) {
	t.Helper()
	options := Options{OnlyFor: []string{DiffSQL()}}
	found, remarks, err := Diff(t.Context(), openWith(t, options, before), openWith(t, options, after), DiffOptions{Tolerance: 0.01})
	if err != nil {
		t.Fatal(err)
	}
	var list []string
	for _, c := range found {
		list = append(list, strings.Join(strings.Fields(strings.Join([]string{c.Kind, c.Change, c.Item, c.Old, c.New}, " ")), " "))
	}
	return strings.Join(list, "; "), strings.Join(remarks, "\n")
}

func TestDiffNamesEachKindOfChange(t *testing.T) {
	original := read(t, example(t, ".xml"))
	const r1 = `part="RES-0330" layerRef="TOP" mountType="SMT"><Xform rotation="90" mirror="false"/><Location x="14" y="31"/>`
	change := func(old, with string) string { return edited(t, original, r1, edited(t, r1, old, with)) }
	const c10 = `<PinRef componentRef="C10" pin="1"/>`
	for want, text := range map[string]string{
		"":                                                    change(`x="14"`, `x="14.005"`),
		"component moved R1 (14, 31) (15, 31)":                change(`x="14"`, `x="15"`),
		"component rotated R1 90 270":                         change("90", "270"),
		"component flipped R1 top bottom":                     change("TOP", "BOTTOM"),
		"component renamed R77 R1 R77":                        strings.ReplaceAll(original, `"R1"`, `"R77"`),
		"component changed J1 value 1x6 value 6":              edited(t, original, `Value="1x6"`, `Value="6"`),
		"component added X1 top at (9, 9)":                    edited(t, original, "<Component ", `<Component refDes="X1"><Location x="9" y="9"/></Component><Component `),
		"net renamed CLOCK CLK CLOCK":                         strings.NewReplacer(`net="CLK"`, `net="CLOCK"`, `name="CLK"`, `name="CLOCK"`).Replace(original),
		"pin changed C10.1 +5V VX":                            edited(t, original, "<LogicalNet ", `<LogicalNet name="VX">`+c10+"</LogicalNet><LogicalNet "),
		"hole changed (4, 4) 3.2 mm unplated 3.5 mm unplated": edited(t, original, `diameter="3.2"`, `diameter="3.5"`),
		"hole moved 3.2 mm unplated (4, 4) (4.5, 4)":          edited(t, original, `diameter="3.2" x="4"`, `diameter="3.2" x="4.5"`),
		"stackup changed CORE 1.02 mm FR-4 1.1 mm FR-4":       edited(t, original, `thickness="1.02"`, `thickness="1.1"`),
		"stackup changed thickness 1.6 2":                     edited(t, original, `overallThickness="1.6"`, `overallThickness="2"`),
		"outline changed edge, by up to 0.500 mm 70 x 45 mm, 3107.99 mm² 70 x 45.5 mm, 3123.49 mm²": edited(t, original,
			`<PolyStepSegment x="66" y="0"/>`, `<PolyStepSegment x="35" y="-0.5"/><PolyStepSegment x="66" y="0"/>`),
	} {
		if got, _ := diffOf(t, example(t, ".xml"), write(t, "new.xml", text)); got != want {
			t.Errorf("\n got %s\nwant %s", got, want)
		}
	}
}

func TestExampleBoardIsTheSameInEveryFormat(t *testing.T) {
	const holes = "SELECT x, y, diameter, plated FROM holes WHERE kind = 'round' ORDER BY 1, 2"
	want := answer(t, open(t, example(t, ".xml")), holes)
	for _, extension := range []string{".emn", ".350", ".356"} {
		db := open(t, example(t, extension))
		expect(t, db, holes, want, "SELECT width, height, round(area) FROM boards", "70|45|3108")
		if changes, notes := diffOf(t, example(t, ".xml"), example(t, extension)); changes != "" || !strings.Contains(notes, "left out") || strings.Contains(notes, "outline") {
			t.Errorf("%s: %s\n%s", extension, changes, notes)
		}
	}
}

func TestDiffSaysAShiftOfOriginOnce(t *testing.T) {
	board := func(x, stray float64) string {
		return write(t, "b.xml", ipcFile{step: "<Profile><Polygon>" + box(x, 0, x+20, 10) + "</Polygon></Profile>" +
			onLayer("DRILL", hole("PLATED", x+2, 2, 1)+hole("PLATED", x+9, 5, 1)+hole("PLATED", x+17, 8+stray, 1))}.String())
	}
	changes, notes := diffOf(t, board(0, 0), board(100, 0.5))
	if changes != "hole moved 1 mm plated (117, 8) (117, 8.5)" || strings.Count(notes, "shifted by (100, 0)") != 1 {
		t.Errorf("got %s\n%s", changes, notes)
	}
}
