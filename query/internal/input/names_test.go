package input

import (
	"strings"
	"testing"
)

func TestNameOfDropsExtensionsAndKeepsVersions(t *testing.T) {
	for file, want := range map[string]string{
		"a/board.xml.gz": "board",
		"board-v2.0.xml": "board-v2.0",
		"board.r2.xml":   "board.r2",
		"main.board.xml": "main.board",
		".xml":           ".xml",
	} {
		if got := nameOf(file); got != want {
			t.Errorf("%s: got %s, want %s", file, got, want)
		}
	}
}

func TestDisambiguateGoesByFolderThenFormatThenNumber(t *testing.T) {
	one, two := &Format{Name: "one"}, &Format{Name: "two"}
	var designs []*Design
	add := func(folder, name string, format *Format) {
		file := &File{folder: folder, sniffed: sniffed{Format: format}}
		designs = append(designs, &Design{Name: name, Parts: []DesignFile{{File: file}}})
	}
	add("/p/a/out", "x", one)
	add("/p/b/out", "x", one)
	add("/p", "y", one)
	add("/p", "y", two)
	add("/p", "z", one)
	add("/p", "z", one)
	Disambiguate(designs)
	var names []string
	for _, design := range designs {
		names = append(names, design.Name)
	}
	if got := strings.Join(names, " "); got != "a/out/x b/out/x y-one y-two z z-2" {
		t.Error(got)
	}
}
