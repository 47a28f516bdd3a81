package gerbermap

import (
	"fmt"
	"testing"
)

func TestNamesShowRoles(t *testing.T) {
	for want, names := range map[string][]string{
		"copper:top": {
			"x-F_Cu.gbr", "x-F.Cu.gbr", "x.GTL", "x.cmp", "x.TOP", "tl", "copper_top.gbr",
			"EtchLayerTop.gdo", "Top.art",
			"x_Copper_Signal_Top.gbr", "Top Copper.GBR",
		},
		"copper:bottom":     {"x-B_Cu.gbr", "x.gbl", "x.sol", "bl", "BOTTOM.art", "solder side.gbr"},
		"copper":            {"x-In1_Cu.gbr", "x.G3", "x.ly2", "x.group1.gbr", "Inner2.gbr", "gnd.art"},
		"copper:negative":   {"x.GP1", "x.pwr"},
		"copper:3":          {"art003.pho", "Conductive-3.fph", "L03.gdo"},
		"copper:2:negative": {"pgp002.pho"},
		"mask:top":          {"x.GTS", "x-F_Mask.gbr", "x.stc", "sm001021.pho", "x.StopTop", "Top Solder Resist.gbr"},
		"mask:bottom":       {"x.GBS", "sm008028.pho", "bottommask.gbr", "Resist-B.fph", "x_smb.art"},
		"paste:top":         {"x.GTP", "PasteMask_Top.art", "smd001023.pho", "MetalMask-A.fph"},
		"legend:bottom":     {"x.GBO", "x-B_SilkS.gbr", "x.pls", "ssb008.pho", "BottomOverlay.gbr"},
		"outline":           {"x.GKO", "x-Edge_Cuts.gm1", "profile.gbr", "x_contour.gm1", "ko", "BoardOutline.gbr"},
		"score":             {"vcut.gbr"},
		"drawing":           {"x-drl_map.gbr", "x.GD1", "x.GPT", "x.GM13", "x-F_Fab.gbr", "Assembly.art", "x.drd"},
		"":                  {"film7.art", "laptop.gbr"},
	} {
		for _, name := range names {
			if got, _ := roleOfName(name, name); got.String() != want {
				t.Errorf("%s is %q, and not %q", name, got, want)
			}
		}
	}
}

func TestNamesOfDrillFiles(t *testing.T) {
	for name, want := range map[string]string{
		"x.drl":                 "false false {0 0}",
		"x-PTH.drl":             fmt.Sprint("true true ", through),
		"x-NPTH.drl":            fmt.Sprint("true false ", through),
		"ThruHoleNonPlated.ncd": fmt.Sprint("true false ", through),
		"x.unplated-drill.cnc":  "true false {0 0}",
		"x-1-4-np.drl":          "true false {1 4}",
		"x-front-in1.drl":       "false false {1 2}",
	} {
		if r := roleOfDrillName(name); fmt.Sprint(r.plated.Present, r.plated.Value, r.span) != want {
			t.Errorf("%s: got %+v", name, r)
		}
	}
}

func TestRolesOfTheFlag(t *testing.T) {
	for text, isValid := range map[string]bool{
		"a=copper:2": true, "a=b=Copper:Top:negative": true, "a=drill:2-3:unplated": true, "a=ignore": true,
		"a=copper": false, "a=copper:0": false, "a=mask": false, "a=mask:1": false, "a=outline:plated": false,
		"a=drill:0-1": false, "a=silk:top": false, "=outline": false, "a": false,
	} {
		if _, err := parseAssignment(text); (err == nil) != isValid {
			t.Errorf("%s: got %v", text, err)
		}
	}
}
