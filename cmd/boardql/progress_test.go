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

func TestTheClockShowsLongWorkUntilItsFirstResult(t *testing.T) {
	var terminal strings.Builder
	p := newProgress(&terminal)
	p.work = "check"
	p.began = time.Now()
	later := p.began.Add(3 * time.Second)
	p.lastRead = later
	if !p.tick(p.began) || !p.tick(later) || terminal.Len() > 0 {
		t.Errorf("short work, or a moving bar, shows %q", terminal.String())
	}
	p.tick(later.Add(time.Second))
	if _, err := (resultWriter{&terminal, p}).Write([]byte("row")); err != nil {
		t.Fatal(err)
	}
	const clock = "check: working, 4 s"
	want := "\r" + clock + "\r" + strings.Repeat(" ", len(clock)) + "\rrow"
	if p.tick(later.Add(time.Minute)) || terminal.String() != want {
		t.Errorf("got %q", terminal.String())
	}
}
