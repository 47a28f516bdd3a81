package main

import "testing"

func TestOnlyALargeHeapIsKeptClose(t *testing.T) {
	small, middling, large := growthFor(1<<20), growthFor(50<<20), growthFor(1<<30)
	if small != usualGrowth || middling >= small || large >= middling || large <= 0 {
		t.Error(small, middling, large)
	}
}
