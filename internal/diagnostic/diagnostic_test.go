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
