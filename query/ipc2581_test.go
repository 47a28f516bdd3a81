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
		`<Diamond width="3" height="2"/>`:                                                              3,
		`<Donut shape="ROUND" outerDiameter="4" innerDiameter="2"/>`:                                   3 * pi,
		`<Donut shape="SQUARE" outerDiameter="4" innerDiameter="2"/>`:                                  12,
		`<Ellipse width="4" height="2"/>`:                                                              2 * pi,
		`<Hexagon length="2"/>`:                                                                        3 * math.Sqrt(3) / 2,
		`<Moire diameter="6" ringWidth="0.5" ringGap="0.5" ringNumber="2"/>`:                           pi * (9 - 6.25 + 4 - 2.25),
		`<Octagon length="2"/>`:                                                                        2 * math.Sqrt2,
		`<Oval width="5" height="2"/>`:                                                                 6 + pi,
		`<RectCenter width="3" height="2"/>`:                                                           6,
		`<RectCham width="3" height="2" chamfer="0.5" upperLeft="true"/>`:                              6 - 0.125,
		`<RectCorner lowerLeftX="1" lowerLeftY="1" upperRightX="4" upperRightY="3"/>`:                  6,
		`<RectRound width="3" height="2" radius="0.5" upperLeft="true" lowerRight="true"/>`:            6 - 2*0.25*(1-pi/4),
		`<Thermal shape="ROUND" outerDiameter="4" innerDiameter="2" spokeCount="4" spokeWidth="0.5"/>`: 3*pi - 4*(strip(2, 0.5)-strip(1, 0.5)),
		`<Triangle base="3" height="2"/>`:                                                              3,
	} {
		t.Run(strings.Fields(shape)[0], func(t *testing.T) {
			db := openText(t, ipcFile{
				content: `<DictionaryStandard units="MILLIMETER"><EntryStandard id="s">` + shape + `</EntryStandard></DictionaryStandard>`,
				step:    onLayer("TOP", `<Set><Pad><Xform rotation="33" mirror="true"/><Location x="7" y="9"/><StandardPrimitiveRef id="s"/></Pad></Set>`),
			}.String())
			expectNear(t, db, "SELECT st_area(geom) FROM pads", area, 0.001)
		})
	}
}

func TestDictionariesHaveTheirOwnUnits(t *testing.T) {
	expect(t, openText(t, ipcFile{
		content: `<DictionaryLineDesc units="MICRON"><EntryLineDesc id="l"><LineDesc lineEnd="ROUND" lineWidth="200"/></EntryLineDesc></DictionaryLineDesc>
			<DictionaryStandard units="INCH"><EntryStandard id="c"><Circle diameter="0.1"/></EntryStandard></DictionaryStandard>
			<DictionaryUser units="MM"><EntryUser id="u"><UserSpecial><RectCenter width="4" height="1"/><StandardPrimitiveRef id="c"/></UserSpecial></EntryUser></DictionaryUser>`,
		step: onLayer("TOP", `<Set net="N"><Pad><Xform scale="2"/><Location x="1" y="1"/><UserPrimitiveRef id="u"/></Pad>
			<Features><Line startX="0" startY="0" endX="3" endY="4"><LineDescRef id="l"/></Line></Features></Set>`),
	}.String()), "SELECT shape, width, height FROM pads", "custom|8|5.08", "SELECT width, length FROM tracks", "0.2|5")
}

func TestPlacementRotatesThenMirrors(t *testing.T) {
	expect(t, openText(t, ipcFile{step: `<Package name="p" height="2"><Outline><Polygon>` + box(0, 0, 4, 1) + `</Polygon></Outline>
		<Pin number="1"><Location x="2" y="1"/></Pin></Package>
		<Component refDes="U1" packageRef="p" layerRef="gone" mountType="SMT"><Xform rotation="-270" mirror="TRUE"/><Location x="10" y="20"/></Component>`}.String()),
		"SELECT side, rotation, mirror, height, mount, st_minx(geom), st_maxx(geom), st_maxy(geom) FROM components", "bottom|90|1|2|smt|10|11|24",
		"SELECT x, y, net FROM pins", "11|22|",
		"SELECT count(*) FROM diagnostics WHERE message LIKE '%gone%'", "1")
}

func TestWhatExportersWrite(t *testing.T) {
	const pin = `<Location x="1" y="1"/><Circle diameter="2"/><PinRef componentRef="J1" pin="1"/>`
	for name, c := range map[string]struct{ step, sql, want string }{
		"shapes at several locations": {
			onLayer("TOP", `<Set><Features><Location x="1" y="0"/><Location x="5" y="0"/><Circle diameter="1"/><Circle diameter="2"/></Features></Set>`),
			"SELECT st_maxx(geom) FROM shapes", "1.5; 2; 5.5; 6"},
		"tracks in a via's set": {
			onLayer("TOP", `<Set net="N" padUsage="VIA"><Pad>`+pin+`</Pad><Features><UserSpecial>
				<Arc startX="1" startY="0" endX="0" endY="1" centerX="0" centerY="0" clockwise="true"><LineDesc lineWidth="0.1"/></Arc></UserSpecial></Features></Set>`),
			"SELECT usage, pin_count, track_length FROM pads JOIN nets USING (net)", "termination|1|4.712389"},
		"a curve without a direction": {
			onLayer("TOP", `<Set><Features><Polyline><PolyBegin x="1" y="0"/><PolyStepCurve x="0" y="1" centerX="0" centerY="0"/></Polyline></Features></Set>`),
			"SELECT length, width FROM tracks", "4.712389|"},
		"padstacks that repeat the drill layer": {
			`<PadStack net="No Net"><LayerHole platingStatus="PLATED" x="1" y="1" diameter="1"/><LayerPad layerRef="TOP">` + pin + `</LayerPad></PadStack>` +
				onLayer("DRILL", hole("PLATED", 1, 1, 1)+hole("NONPLATED", 5, 5, 2)),
			"SELECT diameter, duplicate, refdes, net, (SELECT count(*) FROM nets) FROM holes", "1|0|J1||0; 2|0|||0"},
		"a hole written three times": {
			onLayer("DRILL", strings.Repeat(hole("VIA", 1, 1, 0.3), 3)), "SELECT duplicate, via, plated, to_layer FROM holes", "0|1|1|BOT; 1|1|1|BOT; 1|1|1|BOT"},
		"a turned slot": {
			onLayer("DRILL", `<Set><SlotCavity platingStatus="NONPLATED"><Location x="3" y="4"/><Xform rotation="30"/><Oval width="5" height="1"/></SlotCavity></Set>`),
			"SELECT kind, x, y, round(diameter, 4), round(length, 4) FROM holes", "slot|3|4|1|5"},
		"a net after the features that it names": {
			onLayer("TOP", `<Set><Pad>`+pin+`</Pad></Set>`) + `<LogicalNet name="N" netClass="POWER"><PinRef componentRef="J1" pin="1"/></LogicalNet>`,
			"SELECT net, class FROM pads JOIN nets USING (net)", "N|power"},
		"a physical net": {
			`<PhyNetGroup><PhyNet name="N"><PhyNetPoint x="1" y="2" layerRef="TOP" exposure="EXPOSED" via="false"/></PhyNet></PhyNetGroup>`,
			"SELECT net, layer, x, y, via, exposure FROM test_points", "N|TOP|1|2|0|exposed"},
		"a fiducial": {
			onLayer("TOP", `<Set><GlobalFiducial><Location x="2" y="3"/><Circle diameter="1"/></GlobalFiducial></Set>`), "SELECT usage, x, width FROM pads", "fiducial|2|1"},
		"lettering as strokes on copper": {
			onLayer("TOP", `<Set geometryUsage="TEXT"><NonstandardAttribute name="TEXT" value="I"/>
				<Features><Line startX="1" startY="1" endX="1" endY="2"><LineDesc lineWidth="0.2"/></Line></Features></Set>`),
			"SELECT text, kind, (SELECT count(*) FROM tracks) FROM texts, shapes", "I|text|0"},
		"a pour that reaches its void through a slit": {
			onLayer("TOP", `<Set><Features><Contour><Polygon>`+box(0, 0, 4, 4)+strings.Replace(box(1, 3, 3, 1), "PolyBegin", "PolyStepSegment", 1)+`</Polygon></Contour></Features></Set>`),
			"SELECT area, st_area(st_intersection(geom, st_makebox(-1, -1, 2, 5))), st_distance(geom, st_point(2, 2)) FROM shapes", "12|6|1"},
		"a void in a user shape": {
			onLayer("TOP", `<Set><Features><UserSpecial><RectCenter width="4" height="4"/><RectCenter width="2" height="2"><FillDesc fillProperty="VOID"/></RectCenter></UserSpecial></Features></Set>`),
			"SELECT area FROM shapes", "12"},
		"a bend area": {
			`<BendArea name="hinge"><Outline><Polygon>` + box(0, 0, 2, 3) + `</Polygon></Outline></BendArea>`, "SELECT kind, name, st_area(geom) FROM zones", "bend_area|hinge|6"},
		"what the schema lacks": {
			`<VendorBlob level="3"/>`, "SELECT element, attribute, value FROM ipc_unknown UNION ALL SELECT severity, code, count FROM diagnostics", "VendorBlob||; VendorBlob|level|3; warning|unknown-element|1"},
	} {
		t.Run(name, func(t *testing.T) { expect(t, openText(t, ipcFile{step: c.step}.String()), c.sql, c.want) })
	}
}

func TestStackupGroupsAreFlattened(t *testing.T) {
	expect(t, openText(t, ipcFile{
		header: `<Spec name="fr4"><General type="MATERIAL"><Property text="FR-4"/></General><Dielectric type="DIELECTRIC_CONSTANT"><Property value="4.2"/></Dielectric></Spec>`,
		cad: `<Stackup name="s" overallThickness="1.07">
			<StackupGroup name="all"><StackupLayer layerOrGroupRef="BOT" thickness="0.035" sequence="2"/><StackupLayer layerOrGroupRef="core" sequence="1"/></StackupGroup>
			<StackupGroup name="core"><StackupLayer layerOrGroupRef="TOP" thickness="0.035"/><StackupLayer layerOrGroupRef="D" thickness="1"/><SpecRef id="fr4"/></StackupGroup></Stackup>`,
	}.String()), "SELECT position, layer, thickness, material, dielectric_constant FROM stackup", "1|TOP|0.035||; 2|D|1|FR-4|4.2; 3|BOT|0.035||",
		"SELECT thickness, copper_layers FROM boards", "1.07|2")
}

func panelFile(repeats string) string {
	return ipcFile{cad: `<Step name="panel"><Datum x="100" y="100"/>` + repeats + onLayer("DRILL", hole("NONPLATED", 0, 0, 3)) + `</Step>
		<Step name="pair"><StepRepeat stepRef="b" x="0" y="0" nx="2" ny="1" dx="20" dy="0"/></Step>`,
		step: `<Datum x="1" y="1"/><Component refDes="U1" layerRef="TOP"><Xform rotation="30"/><Location x="4" y="2"/></Component>` + onLayer("DRILL", hole("PLATED", 4, 2, 1)),
	}.String()
}

func TestPanelsNestRotateAndMirror(t *testing.T) {
	db := openText(t, panelFile(`<StepRepeat stepRef="pair" x="10" y="0" nx="1" ny="1" dx="0" dy="0" angle="90" mirror="true"/>`))
	expect(t, db,
		"SELECT instance, x, y, rotation, mirror FROM board_instances WHERE panel = 'panel'", "1|110|100|90|1; 2|110|120|90|1",
		"SELECT instance, x, y, rotation, side FROM panel_components WHERE panel = 'panel'", "1|111|103|120|bottom; 2|111|123|120|bottom",
		"SELECT instance, x, y, st_x(st_centroid(geom)) FROM panel_holes WHERE panel = 'panel'", "|0|0|0; 1|111|103|111; 2|111|123|111",
		"SELECT count(*) FROM holes", "2")
	reportTable(t, db, "drills", Param{"panel", Text("panel")})
	expect(t, db, "SELECT diameter, count FROM r", "1|2; 3|1")
}

func TestBadIPC2581IsRefusedWithItsLine(t *testing.T) {
	doubling := `<EntryUser id="u0"><UserSpecial><Circle diameter="1"/></UserSpecial></EntryUser>`
	for i := range 40 {
		doubling += fmt.Sprintf(`<EntryUser id="u%d"><UserSpecial><UserPrimitiveRef id="u%d"/><UserPrimitiveRef id="u%[2]d"/></UserSpecial></EntryUser>`, i+1, i)
	}
	using := func(entries string) string {
		return ipcFile{content: `<DictionaryUser units="INCH">` + entries + `</DictionaryUser>`, step: onLayer("TOP", `<Set><Features><UserPrimitiveRef id="u40"/></Features></Set>`)}.String()
	}
	drilled := ipcFile{step: onLayer("DRILL", hole("VIA", 1, 1, 0.3))}.String()
	for content, want := range map[string]string{
		edited(t, drilled, "0.3", "wide"):             `stdin:6: Hole@diameter is "wide"`,
		edited(t, drilled, "0.3", "NaN"):              "not a finite number",
		edited(t, drilled, "0.3", "1e999"):            "not a finite number",
		edited(t, drilled, "0.3", "1,000"):            "comma",
		edited(t, drilled, "0.3", "-1"):               "no possible size",
		edited(t, drilled, ` units="MILLIMETER"`, ""): "--units",
		using(doubling):                               "expand past the limit",
		using(`<EntryUser id="u40"><UserSpecial><UserPrimitiveRef id="u40"/></UserSpecial></EntryUser>`): "refers to itself",
		panelFile(`<StepRepeat stepRef="panel" x="0" y="0" nx="1" ny="1"/>`):                             "holds itself",
		panelFile(`<StepRepeat stepRef="pair" x="0" y="0" nx="1000000" ny="1000000"/>`):                  "the limit for a design",
	} {
		expectRefusal(t, content, "stdin:", want)
	}
	expect(t, openWith(t, Options{Units: "inch", Stdin: strings.NewReader(edited(t, drilled, ` units="MILLIMETER"`, ""))}, "-"), "SELECT diameter FROM holes", "7.62")
}

func TestCopperIsOrderedByTheStackupAndNotByTheListOfLayers(t *testing.T) {
	for _, order := range []string{"TOP L2 L3 L10 BOT", "BOT L10 L3 L2 TOP"} {
		stackup := ""
		for layer := range strings.FieldsSeq(order) {
			stackup += `<StackupLayer layerOrGroupRef="` + layer + `" thickness="0.1"/>`
		}
		stackup = `<Stackup name="s"><StackupGroup name="g">` + stackup + `</StackupGroup></Stackup>`
		file := ipcFile{
			cad: `<Layer name="L10" layerFunction="SIGNAL" side="INTERNAL"/><Layer name="L2" layerFunction="SIGNAL" side="INTERNAL"/>
				<Layer name="L3" layerFunction="SIGNAL" side="INTERNAL"/>
				<Layer name="BURIED" layerFunction="DRILL" side="INTERNAL"><Span fromLayer="L10" toLayer="L2"/></Layer>` + stackup,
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
