package main

import "testing"

func TestOnlyALargeHeapIsKeptClose(t *testing.T) {
	small, middling, large := growthFor(1<<20, true), growthFor(50<<20, true), growthFor(1<<30, true)
	if small != usualGrowth || middling >= small || large >= middling || large <= 0 {
		t.Error(small, middling, large)
	}
	if got := growthFor(1<<30, false); got != middling {
		t.Error("small files are given", got)
	}
}
