package query

import (
	"fmt"
	"strings"
	"testing"
)

func TestReportsOfTheExampleBoard(t *testing.T) {
	db := open(t, example(t, ".xml"))
	reportTable(t, db, "bom", Param{"boards", Integer(5)})
	expect(t, db,
		"SELECT quantity, refdes, populate, order_quantity FROM r WHERE value IN ('10k', '10uF')",
		"2|C10, C11|1|10; 1|R9|1|5; 1|R10|0|0",
		"SELECT package, manufacturer, mpn FROM r WHERE refdes = 'U1'", "SOIC16|Example Semiconductor|EX-LD8-SO16",
		"SELECT sum(quantity) FROM r", "32")
	reportTable(t, db, "drills", Param{"units", Text("mil")})
	expect(
		t,
		db,
		"SELECT kind, round(diameter), round(length), plated, via, count, aspect_ratio FROM r",
		"round|12||1|1|38|5.33; round|39||1|0|6|1.6; round|126||0|0|4|0.5; slot|39|118|1|0|2|1.6; "+
			"slot|79|236|0|0|1|0.8",
	)
	notes := reportTable(t, db, "placement")
	if !strings.Contains(notes, "counter-clockwise") || !strings.Contains(notes, "1 do-not-populate") {
		t.Error(notes)
	}
	expect(t, db, "SELECT count(*) FROM r",
		"31", "SELECT x, y, rotation, side FROM r WHERE refdes = 'R9'", "42|8.5|180|bottom")
	reportTable(t, db, "netlist")
	expect(t, db, "SELECT refdes, pin FROM r WHERE net = 'OE'", "J1|5; R9|1; U1|6")
	reportTable(t, db, "stackup")
	expect(t, db, "SELECT count(*), round(sum(thickness), 6) FROM r", "9|1.6")
	reportTable(t, db, "summary")
	expect(t, db,
		"SELECT width, copper_layers, components, holes, vias, slots, smallest_hole, smallest_track, warnings FROM r",
		"70|4|32|48|38|3|0.3|0.2|0")
}

func bomItem(part string, quantity int, inside string) string {
	return fmt.Sprintf(`<BomItem OEMDesignNumberRef="%s" quantity="%d">%s</BomItem>`, part, quantity, inside)
}

func TestBOMOfAnUntidyFile(t *testing.T) {
	mpn := `<Characteristics><Textual textualCharacteristicName="Mfr. ` +
		`Part #" textualCharacteristicValue="FROM-TEXT"/></Characteristics>`
	var components string
	for _, refdes := range strings.Fields("R10 R2 R3 R4 R4 X1") {
		components += `<Component refDes="` + refdes + `" packageRef="0603"><Location x="0" y="0"/></Component>`
	}
	db := openText(t, ipcFile{
		step: components,
		beforeEcad: `<Bom name="b">` + bomItem("parts.SchLib:", 3, `<RefDes name="R10"/><RefDes name="R2"/>`+mpn) +
			bomItem("parts.SchLib:", 1, `<RefDes name="R3"/>`) +
			bomItem("P", 2, `<RefDes name="R4"/><RefDes name="R5"/>`+mpn) + bomItem("GLUE", 1, "") + `</Bom>`,
		after: `<Avl><AvlItem OEMDesignNumber="P"><AvlVmpn><AvlMpn name="SECOND"/></AvlVmpn><AvlVmpn chosen="true">` +
			`<AvlMpn name="CHOSEN"/></AvlVmpn></AvlItem></Avl>`,
	}.String())
	if notes := reportTable(t, db, "bom"); !strings.Contains(notes, "has quantity 3 in the file, but 2") {
		t.Error(notes)
	}
	expect(t, db, "SELECT quantity, refdes, part, mpn FROM r",
		"2|R2, R10||FROM-TEXT; 1|R3||; 3|R4, R4, R5|P|CHOSEN; 1|X1||; 1||GLUE|")
}

func TestAReportSaysWhenTheDataIsMissing(t *testing.T) {
	db := openText(t,
		`<IPC-2581 revision="C"><Bom name="b">`+bomItem("P", 1, `<RefDes name="R1"/>`)+`</Bom></IPC-2581>`)
	missing := map[string]string{
		"drills":    "no holes",
		"placement": "nothing to place",
		"netlist":   "no netlist",
		"stackup":   "no stack-up",
		"summary":   "no board",
	}
	for report, want := range missing {
		if notes := reportTable(t, db, report); !strings.Contains(notes, want) {
			t.Errorf("%s: %q", report, notes)
		}
	}
	reportTable(t, db, "bom")
	expect(t, db, "SELECT quantity, refdes, part FROM r", "1|R1|P")
}

func TestDuplicateHolesAreCountedOnceAndSaid(t *testing.T) {
	db := openText(t, ipcFile{step: onLayer("DRILL", strings.Repeat(hole("VIA", 1, 1, 0.3), 3))}.String())
	if notes := reportTable(t, db, "drills"); !strings.Contains(notes, "2 duplicate") {
		t.Error(notes)
	}
	expect(t, db, "SELECT count, duplicates FROM r", "1|2")
}

// Building only the tables that some SQL names, or reading them from a store, must not change its result.
func TestShortcutsDoNotChangeResults(t *testing.T) {
	t.Parallel()
	inputs := []string{
		example(t, ".xml"),
		example(t, ".emn"),
		example(t, ".350"),
		example(t, ".356"),
		write(t, "panel.xml", panelFile("")),
	}
	whole, stored := open(t, inputs...), open(t, loadStore(t, inputs...))
	scripts := Reports()
	for _, table := range Tables() {
		if table.Kind != "source" || table.Name == "ipc_hole" {
			script, _ := ParseScript(table.Name, "SELECT * FROM "+table.Name)
			scripts = append(scripts, script)
		}
	}
	for _, script := range scripts {
		var results [3]string
		var params []Param
		if strings.HasPrefix(script.Name(), "assembly") {
			params = []Param{{"design", Text("led-driver-ipc2581")}}
		}
		for i, db := range []*DB{whole, stored, openWith(t, Options{OnlyFor: []string{script.SQL()}}, inputs...)} {
			rows, err := collect(db.Run(t.Context(), script, params...))
			results[i] = strings.Join(rows, "\n")
			if err != nil || results[i] != results[0] {
				t.Errorf("%s: way %d differs (%v)", script.Name(), i, err)
			}
		}
	}
	_, err := openWith(t, Options{OnlyFor: []string{"SELECT 1 FROM holes"}}, inputs[0]).Query(t.Context(),
		"SELECT count(*) FROM pads")
	expectError(t, err, "was not loaded")
}

func TestWhenChoosesAmongStatements(t *testing.T) {
	script, err := ParseScript("s",
		"-- @param n = 'a'\n-- @when n = a\nSELECT 1;\n-- @when n = b\nSELECT 2;\nSELECT 3;")
	if err != nil || script.Results() != 2 {
		t.Fatal(script, err)
	}
	db := open(t, example(t, ".356"))
	for value, want := range map[string]string{"a": "1", "b": "2", "c": "3"} {
		first, err := collect(db.Run(t.Context(), script, Param{Name: "n", Value: Text(value)}))
		if err != nil || strings.Join(first, " ") != want {
			t.Errorf("%s: got %q, %v", value, first, err)
		}
	}
}
