package diagnostic

import "testing"

func TestTextFillsDetailsInOrder(t *testing.T) {
	kind := Kind{Message: "{parent} holds {child}, twice"}
	if got := kind.Text("a {b}", "c"); got != "a {b} holds c, twice" {
		t.Errorf("got %q", got)
	}
	if got := kind.Text(); got != kind.Message {
		t.Errorf("without details, got %q", got)
	}
}

func TestARecordedDiagnosticIsFoundByItsWords(t *testing.T) {
	lost := Family("test").Alteration("same", "{element} (a shape) is lost")
	kept := Family("test").Warning("same", "{element} is kept")
	for message, want := range map[string]*Kind{"Pad (a shape) is lost (first: x)": lost, "Pad is kept": kept,
		"Pad": nil} {
		if got := Find("same", message); got != want {
			t.Errorf("%s: got %v", message, got)
		}
	}
}
