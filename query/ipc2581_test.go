package query

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

func TestPrimitivesHaveTheirClosedFormAreas(t *testing.T) {
	const pi = math.Pi
	// A strip of width g through a disc of radius r, on one side of the centre.
	strip := func(r, g float64) float64 { return g/2*math.Sqrt(r*r-g*g/4) + r*r*math.Asin(g/2/r) }
	for shape, area := range map[string]float64{
		`<Butterfly shape="ROUND" diameter="2"/>`: pi / 2,
		`<Butterfly shape="SQUARE" side="2"/>`:    2,
		`<Circle diameter="2"/>`:                  pi,
		`<Contour><Polygon>` + box(0, 0, 3, 2) + `</Polygon><Cutout>` + box(1, 0.5, 2, 1.5) + `</Cutout></Contour>`: 5,
		`<Diamond width="3" height="2"/>`:                             3,
		`<Donut shape="ROUND" outerDiameter="4" innerDiameter="2"/>`:  3 * pi,
		`<Donut shape="SQUARE" outerDiameter="4" innerDiameter="2"/>`: 12,
		`<Ellipse width="4" height="2"/>`:                             2 * pi,
		`<Hexagon length="2"/>`:                                       3 * math.Sqrt(3) / 2,
		`<Moire diameter="6" ringWidth="0.5" ringGap="0.5" ` +
			`ringNumber="2"/>`: pi * (9 - 6.25 + 4 - 2.25),
		`<Octagon length="2"/>`:                                                       2 * math.Sqrt2,
		`<Oval width="5" height="2"/>`:                                                6 + pi,
		`<RectCenter width="3" height="2"/>`:                                          6,
		`<RectCham width="3" height="2" chamfer="0.5" upperLeft="true"/>`:             6 - 0.125,
		`<RectCorner lowerLeftX="1" lowerLeftY="1" upperRightX="4" upperRightY="3"/>`: 6,
		`<RectRound width="3" height="2" radius="0.5" upperLeft="true" ` +
			`lowerRight="true"/>`: 6 - 2*0.25*(1-pi/4),
		`<Thermal shape="ROUND" outerDiameter="4" innerDiameter="2" spokeCount="4" ` +
			`spokeWidth="0.5"/>`: 3*pi - 4*(strip(2, 0.5)-strip(1, 0.5)),
		`<Triangle base="3" height="2"/>`: 3,
	} {
		t.Run(strings.Fields(shape)[0], func(t *testing.T) {
			db := openText(t, ipcFile{
				content: `<DictionaryStandard units="MILLIMETER">` +
					`<EntryStandard id="s">` + shape + `</EntryStandard></DictionaryStandard>`,
				step: onLayer(
					"TOP",
					`<Set><Pad><Xform rotation="33" mirror="true"/><Location x="7" y="9"/>`+
						`<StandardPrimitiveRef id="s"/></Pad></Set>`,
				),
			}.String())
			expectNear(t, db, "SELECT st_area(geom) FROM pads", area, 0.001)
		})
	}
}

func panelFile(repeats string) string {
	return ipcFile{
		cad: `<Step name="panel"><Datum x="100" y="100"/>` + repeats + onLayer(
			"DRILL",
			hole("NONPLATED", 0, 0, 3),
		) + `</Step>
		<Step name="pair"><StepRepeat stepRef="b" x="0" y="0" nx="2" ny="1" dx="20" dy="0"/></Step>`,
		step: `<Datum x="1" y="1"/><Component refDes="U1" layerRef="TOP"><Xform rotation="30"/>` +
			`<Location x="4" y="2"/></Component>` + onLayer(
			"DRILL",
			hole("PLATED", 4, 2, 1),
		),
	}.String()
}

func TestPanelsNestRotateAndMirror(t *testing.T) {
	db := openText(t,
		panelFile(`<StepRepeat stepRef="pair" x="10" y="0" nx="1" ny="1" dx="0" dy="0" angle="90" mirror="true"/>`))
	expect(t, db,
		"SELECT instance, x, y, rotation, mirror FROM board_instances WHERE panel = 'panel'",
		"1|110|100|90|1; 2|110|120|90|1",
		"SELECT instance, x, y, rotation, side FROM panel_components WHERE panel = 'panel'",
		"1|111|103|120|bottom; 2|111|123|120|bottom",
		"SELECT instance, x, y, st_x(st_centroid(geom)) FROM panel_holes WHERE panel = 'panel'",
		"|0|0|0; 1|111|103|111; 2|111|123|111",
		"SELECT count(*) FROM holes", "2")
	reportTable(t, db, "drills", Param{"panel", Text("panel")})
	expect(t, db, "SELECT diameter, count FROM r", "1|2; 3|1")
}

func TestBadIPC2581IsRefusedWithItsLine(t *testing.T) {
	doubling := `<EntryUser id="u0"><UserSpecial><Circle diameter="1"/></UserSpecial></EntryUser>`
	for i := range 40 {
		doubling += fmt.Sprintf(
			`<EntryUser id="u%d"><UserSpecial><UserPrimitiveRef id="u%d"/><UserPrimitiveRef id="u%[2]d"/>`+
				`</UserSpecial></EntryUser>`,
			i+1,
			i,
		)
	}
	using := func(entries string) string {
		return ipcFile{
			content: `<DictionaryUser units="INCH">` + entries + `</DictionaryUser>`,
			step:    onLayer("TOP", `<Set><Features><UserPrimitiveRef id="u40"/></Features></Set>`),
		}.String()
	}
	drilled := ipcFile{step: onLayer("DRILL", hole("VIA", 1, 1, 0.3))}.String()
	for content, want := range map[string]string{
		edited(t, drilled, "0.3", "wide"):             `stdin:6: Hole@diameter is "wide"`,
		edited(t, drilled, "0.3", "NaN"):              "not a finite number",
		edited(t, drilled, "0.3", "1e999"):            "not a finite number",
		edited(t, drilled, "0.3", "1,000"):            "comma",
		edited(t, drilled, "0.3", "-1"):               "not a possible size",
		edited(t, drilled, ` units="MILLIMETER"`, ""): "--units",
		using(doubling):                               "expand past the limit",
		using(`<EntryUser id="u40"><UserSpecial><UserPrimitiveRef id="u40"/>` +
			`</UserSpecial></EntryUser>`): "refers to itself",
		panelFile(`<StepRepeat stepRef="panel" x="0" y="0" ` +
			`nx="1" ny="1"/>`): "contains itself",
		panelFile(`<StepRepeat stepRef="pair" x="0" y="0" nx="1000000" ` +
			`ny="1000000"/>`): "the limit for a design",
	} {
		expectRefusal(t, content, "stdin:", want)
	}
	unitless := strings.NewReader(edited(t, drilled, ` units="MILLIMETER"`, ""))
	expect(t, openWith(t, Options{Units: "inch", Stdin: unitless}, "-"), "SELECT diameter FROM holes", "7.62")
}

func TestCopperIsOrderedByTheStackupAndNotByTheListOfLayers(t *testing.T) {
	for _, order := range []string{"TOP L2 L3 L10 BOT", "BOT L10 L3 L2 TOP"} {
		stackup := ""
		for layer := range strings.FieldsSeq(order) {
			stackup += `<StackupLayer layerOrGroupRef="` + layer + `" thickness="0.1"/>`
		}
		stackup = `<Stackup name="s"><StackupGroup name="g">` + stackup + `</StackupGroup></Stackup>`
		file := ipcFile{
			cad: `<Layer name="L10" layerFunction="SIGNAL" side="INTERNAL"/>
				<Layer name="L2" layerFunction="SIGNAL" side="INTERNAL"/>
				<Layer name="L3" layerFunction="SIGNAL" side="INTERNAL"/>
				<Layer name="BURIED" layerFunction="DRILL" side="INTERNAL">
				<Span fromLayer="L10" toLayer="L2"/></Layer>` + stackup,
			step: onLayer("BURIED", hole("VIA", 1, 1, 0.2)),
		}.String()
		late := edited(t, file, stackup, "", "</CadData>", stackup+"</CadData>")
		for _, text := range []string{file, late} {
			expect(t, openText(t, text),
				"SELECT group_concat(layer, ' ' ORDER BY position) FROM layers WHERE is_copper", "TOP L2 L3 L10 BOT",
				"SELECT from_layer, to_layer, depth FROM drill_spans", "L2|L10|0.3",
				"SELECT count(*) FROM stackup", "5")
		}
	}
}
