package kicadmap

import (
	"strings"
	"sync"

	"github.com/boardql/boardql/bindings/kicad"
)

// unescaper restores the characters that KiCad writes as words in the names of nets and footprints.
var unescaper = sync.OnceValue(func() *strings.Replacer {
	return strings.NewReplacer(
		"{slash}", "/", "{backslash}", `\`, "{colon}", ":", "{dblquote}", `"`, "{quote}", "'", "{lt}", "<",
		"{gt}", ">", "{bar}", "|", "{comma}", ",", "{space}", " ", "{dollar}", "$", "{brace}", "{",
	)
})

func unescaped(name string) string {
	if !strings.Contains(name, "{") {
		return name
	}
	return unescaper().Replace(name)
}

// netNames finds the name of an item's net.
type netNames struct {
	byNumber map[int]string
	// plain has the names whose escapes can be undone without making two nets one.
	plain map[string]string
}

func netNamesOf(doc *document) netNames {
	names := netNames{byNumber: map[int]string{}, plain: map[string]string{}}
	written := map[string]bool{}
	see := func(net kicad.Net) {
		written[net.Name] = true
		if net.Number > 0 && names.byNumber[net.Number] == "" {
			names.byNumber[net.Number] = net.Name
		}
	}
	for _, declaration := range doc.nets {
		see(declaration.Net)
	}
	for _, f := range doc.footprints {
		for _, pad := range f.Pads {
			see(pad.Net)
		}
	}
	uses := map[string]int{}
	for name := range written {
		uses[unescaped(name)]++
	}
	for name := range written {
		if plain := unescaped(name); plain != name && uses[plain] == 1 {
			names.plain[name] = plain
		}
	}
	return names
}

// shown returns the designer's name for a net, given the file's.
func (n netNames) shown(name string) string {
	if plain, isEscaped := n.plain[name]; isEscaped {
		return plain
	}
	return name
}

// of returns "" for no net. A name outranks a number.
func (n netNames) of(net kicad.Net) string {
	if net.Name == "" {
		return n.shown(n.byNumber[net.Number])
	}
	return n.shown(net.Name)
}

// netOf is netNames.of with a warning for a number that has no name.
func (m *mapper) netOf(net kicad.Net, line int) string {
	name := m.nets.of(net)
	if name == "" && net.Number > 0 {
		m.design.Note(undefinedNet, line)
	}
	return name
}
