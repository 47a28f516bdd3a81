package query

import (
	"fmt"
	"testing"
)

func expectChanges(t *testing.T, before, after ipcFile, want string) {
	t.Helper()
	if got, _ := diffOf(t, write(t, "b.xml", before.String()), write(t, "b.xml", after.String())); got != want {
		t.Errorf("\n got %s\nwant %s", got, want)
	}
}

func TestDiffMeasuresATurnTheShortWayRound(t *testing.T) {
	turned := func(angle float64) ipcFile {
		const part = `<Component refDes="R1" layerRef="TOP"><Xform rotation="%g"/><Location x="1" y="1"/></Component>`
		return ipcFile{step: fmt.Sprintf(part, angle)}
	}
	expectChanges(t, turned(0), turned(359.995), "")
	expectChanges(t, turned(0), turned(359.5), "component rotated R1 0 359.5")
}

func TestDiffSeesThatAPocketIsDeeper(t *testing.T) {
	pocket := func(depth float64) ipcFile {
		const set = `<Set><SlotCavity name="p" platingStatus="NONPLATED"><Location x="5" y="5"/>` +
			`<Oval width="4" height="2"/><MaterialCut depth="%g" startCutLayer="TOP"/></SlotCavity></Set>`
		return ipcFile{step: onLayer("DRILL", fmt.Sprintf(set, depth))}
	}
	expectChanges(t, pocket(0.5), pocket(0.5), "")
	expectChanges(t, pocket(0.5), pocket(0.8), "hole changed (5, 5) "+
		"2 x 4 mm unplated, pocket from top, 0.5 mm deep 2 x 4 mm unplated, pocket from top, 0.8 mm deep")
}

func TestDiffRenamesANetOnlyIfMoreThanHalfOfItsPinsAgree(t *testing.T) {
	// wired puts the pins of U1, from 1 on, on some nets.
	wired := func(nets ...string) (f ipcFile) {
		for i, net := range nets {
			f.step += fmt.Sprintf(`<LogicalNet name=%q><PinRef componentRef="U1" pin="%d"/></LogicalNet>`, net, i+1)
		}
		return f
	}
	expectChanges(t, wired("A", "A", "A"), wired("B", "B", "C"), "net renamed B A B; pin changed U1.3 A C")
	expectChanges(t, wired("A", "A"), wired("B", "C"), "pin changed U1.1 A B; pin changed U1.2 A C")
}

func TestDiffHoldsLayersToAFinerToleranceThanPositions(t *testing.T) {
	foil := func(thickness float64) ipcFile {
		const stackup = `<Stackup name="s" overallThickness="1.6"><StackupGroup name="g">` +
			`<StackupLayer layerOrGroupRef="TOP" thickness="%g" sequence="1"/>` +
			`<StackupLayer layerOrGroupRef="BOT" thickness="0.018" sequence="2"/></StackupGroup></Stackup>`
		return ipcFile{cad: fmt.Sprintf(stackup, thickness)}
	}
	expectChanges(t, foil(0.018), foil(0.0178), "")
	expectChanges(t, foil(0.018), foil(0.012), "stackup changed TOP 0.018 mm 0.012 mm")
}
