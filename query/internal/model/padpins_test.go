package model

import "testing"

func TestPadsOfOnePinShareItsNet(t *testing.T) {
	netlist := newNetlist(nil)
	netlist.ConnectPad(padAt(0, "R1", "1", "A"), 0)
	for pin, want := range map[string]string{"1": "A", "2": "", "": ""} {
		pad := padAt(0, "R1", pin, "")
		netlist.ConnectPad(pad, 0)
		if pad.Net != want {
			t.Errorf("pin %q is on %q", pin, pad.Net)
		}
	}
}

func TestAPinIsAtItsFirstCopperPad(t *testing.T) {
	netlist := newNetlist(nil)
	for x, isCopper := range []bool{false, true, true, false} {
		netlist.LocatePad(padAt(float64(x), "R1", "1", ""), &LayerRow{IsCopper: Some(isCopper)})
	}
	if at, _ := netlist.PadOf(PinID{Refdes: "R1", Pin: "1"}); at.X != 1 {
		t.Error(at)
	}
}

func TestANetThatOnlyNamesAnOpenPinDoesNotConnectIt(t *testing.T) {
	for net, want := range map[string]bool{"": false, "Unconnected-(U1-Pad2)": false, "GND": true} {
		if connects(net) != want {
			t.Errorf("connects(%q) is not %t", net, want)
		}
	}
}
