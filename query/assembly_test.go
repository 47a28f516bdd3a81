package query

import (
	"fmt"
	"strings"
	"testing"
)

func TestALongBOMLineIsSplitOnlyForJLCPCB(t *testing.T) {
	// LED1 to LED600 take 4,091 characters, which is more than two rows can hold beside the footprint.
	const count = 600
	var parts strings.Builder
	parts.WriteString(`<Package name="LED_0402"/>`)
	for n := 1; n <= count; n++ {
		fmt.Fprintf(&parts, `<Component refDes="LED%d" packageRef="LED_0402" layerRef="TOP">`, n)
		fmt.Fprintf(&parts, `<Location x="%d" y="0"/></Component>`, n)
	}
	path := write(t, "leds.xml", ipcFile{step: parts.String()}.String())
	db := open(t, path)
	reportTable(t, db, "assembly_bom")
	expect(t, db, `SELECT count(*), max(length(Comment || ',"' || Designator || '",' || Footprint || ',')) <= 2048,
		sum(length(Designator) + 1) - 1 FROM r`, "3|1|4091")
	db = open(t, path)
	reportTable(t, db, "assembly_bom", Param{"layout", Text("generic")})
	expect(t, db, "SELECT count(*), max(quantity) FROM r", "1|600")
}

func TestAScriptsWarningsAreNeverLost(t *testing.T) {
	db := open(t, example(t, ".xml"))
	const sql = "-- @note\nSELECT 'aside';\n-- @warning\nSELECT 'doubt';\nSELECT 1"
	for want, takesWarnings := range map[string]bool{"[doubt] [aside]": true, "[] [warning: doubt aside]": false} {
		rows, err := db.Query(t.Context(), sql)
		if err != nil {
			t.Fatal(err)
		}
		var warnings []string
		if takesWarnings {
			warnings = rows.Warnings()
		}
		if got := fmt.Sprint(warnings, rows.Notes()); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
		if err := rows.Close(); err != nil {
			t.Fatal(err)
		}
	}
}

func TestAPinsHoleIsNoBuriedVia(t *testing.T) {
	const text = `<IPC-2581 revision="C"><Ecad><CadHeader units="MILLIMETER"/><CadData>
		<Layer name="A" layerFunction="SIGNAL" side="TOP"/><Layer name="B" layerFunction="SIGNAL" side="INTERNAL"/>
		<Layer name="C" layerFunction="SIGNAL" side="INTERNAL"/><Layer name="D" layerFunction="SIGNAL" side="BOTTOM"/>
		<Layer name="H" layerFunction="DRILL"><Span fromLayer="B" toLayer="C"/></Layer>
		<Step name="b"><LayerFeature layerRef="H">
		<Set componentRef="J1"><Hole platingStatus="PLATED" x="1" y="1" diameter="1"/></Set>
		<Set><Hole platingStatus="PLATED" x="5" y="1" diameter="1"/></Set>
		</LayerFeature></Step></CadData></Ecad></IPC-2581>`
	db := open(t, write(t, "flex.xml", text))
	reportTable(t, db, "fab")
	expect(t, db, "SELECT value FROM r WHERE item IN ('plated holes', 'buried vias')", "2; 1")
}
