package ipc2581

import (
	"strings"
	"testing"
)

func TestFurtherLayerHolesAreTypedAndWrittenOnce(t *testing.T) {
	document, decoder := decodeText(t, inStep(`<PadStack><LayerHole diameter="5"/>`+
		`<LayerHole diameter="3"><Span fromLayer="a" toLayer="b"/></LayerHole></PadStack>`))
	holes := document.Ecad.CadData.Step[0].PadStack[0].LayerHoles()
	if len(holes) != 2 || holes[1].Diameter != Some(3.0) || holes[1].Span.ToLayer != Some("b") {
		t.Errorf("got %+v", holes)
	}
	if departures := decoder.Departures(); len(departures) > 0 {
		t.Errorf("got departures %v", departures)
	}
	var text strings.Builder
	if err := Encode(&text, document); err != nil {
		t.Fatal(err)
	}
	if count := strings.Count(text.String(), "<LayerHole"); count != 2 {
		t.Errorf("%d holes were written:\n%s", count, text.String())
	}
}
