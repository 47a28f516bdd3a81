package main

import (
	"strings"
	"testing"
	"time"
)

func TestTheBarComesOnlyAfterAWhileAndGoesAgain(t *testing.T) {
	var out strings.Builder
	p := newProgress(&out)
	p.update("folder/a\x1b.xml", 10, 100)
	if out.Len() > 0 {
		t.Errorf("a short reading shows %q", out.String())
	}
	p.started = p.started.Add(-time.Second)
	p.update("folder/a\x1b.xml", 50, 100)
	p.clear()
	got := out.String()
	if !strings.Contains(got, "50%") || !strings.Contains(got, `a\x1b.xml`) || !strings.HasSuffix(got, " \r") {
		t.Errorf("got %q", got)
	}
}
