package main

import (
	"slices"
	"strings"
	"testing"
)

func TestCompletion(t *testing.T) {
	// The bar is the cursor.
	for line, want := range map[string]string{
		"SELECT * FROM ho|":           "holes",
		"SELECT h.di| FROM holes h":   "diameter",
		"SELECT st_dis|":              "st_distance(",
		"SELECT * FROM ipc_step_rep|": "ipc_step_repeat",
		".rep|":                       ".report",
		".report dr|":                 "drills",
		".mode mark|":                 "markdown",
	} {
		before, after, _ := strings.Cut(line, "|")
		if _, values := complete(before+after, before); !slices.Equal(values, []string{want}) {
			t.Errorf("%s: got %q, want %s", line, values, want)
		}
	}
}
