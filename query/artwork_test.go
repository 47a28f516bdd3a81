package query

import (
	"fmt"
	"testing"
)

func discPad(attributes string, diameter float64, pin string) string {
	return fmt.Sprintf(`<Set %s><Pad><Location x="10" y="10"/><Circle diameter="%g"/>%s</Pad></Set>`,
		attributes, diameter, pin)
}

func openSquare(t *testing.T, layers, artwork string) *DB {
	t.Helper()
	profile := "<Profile><Polygon>" + box(0, 0, 20, 20) + "</Polygon></Profile>"
	return openText(t, ipcFile{cad: layers, step: profile + artwork}.String())
}

func TestAPictureShowsAReliefWithoutSpokesAsSolid(t *testing.T) {
	const plane = `<Layer name="GND" layerFunction="PLANE" side="INTERNAL" polarity="NEGATIVE"/>`
	for usage, isSolid := range map[string]bool{"THERMAL_RELIEF": true, "TERMINATION": false} {
		db := openSquare(t, plane, onLayer("GND", discPad(`padUsage="`+usage+`"`, 4, "")))
		at := picture(t, db, RenderOptions{Layers: []string{"GND"}})
		if got := at(11, 10) == at(3, 3); got != isSolid {
			t.Errorf("%s: solid is %v", usage, got)
		}
	}
}

func TestAViaUnderMaskThatIsPutBackIsNotInItsPad(t *testing.T) {
	const mask = `<Layer name="MASK" layerFunction="SOLDERMASK" side="TOP"/>`
	land := discPad(`net="A"`, 4, `<PinRef componentRef="U1" pin="1"/>`)
	cover := func(diameter float64) string { return discPad(`polarity="NEGATIVE"`, diameter, "") }
	for _, c := range []struct {
		name, mask string
		want       int
	}{
		{"open", land, 1},
		{"the via covered", land + cover(1), 0},
		{"the whole pad covered", land + cover(5), 0},
		{"opened after it is covered", cover(1) + land, 1},
	} {
		artwork := onLayer("TOP", land) + onLayer("MASK", c.mask) + onLayer("DRILL", hole("VIA", 10, 10, 0.3))
		got := 0
		_, err := openSquare(t, mask, artwork).Check(t.Context(), FurtherRules(), nil, func(f Finding) error {
			if f.Rule == "via_in_pad" {
				got++
			}
			return nil
		})
		if err != nil || got != c.want {
			t.Errorf("%s: %d finding(s), %v", c.name, got, err)
		}
	}
}
