package ipcmap

import (
	"cmp"
	"slices"
	"strconv"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
)

// KiCad keeps all the names of a file apart with a counter. With a layer GND and its Spec GND_1, the net GND is
// written GND_2, and a net GND_1 is written GND_1_1. This file gives back the designer's names.

var netRenamed = family.Info("net-counter",
	"KiCad has added a counter to nets that have the name of a layer; the counter is dropped")

// netNames maps the names that KiCad would give such nets to the designer's.
type netNames map[string]string

func netNamesOf(p preamble, e exporter) netNames {
	if !e.isKiCad() || p.header == nil {
		return nil
	}
	taken := map[string]bool{}
	for _, spec := range p.header.Spec {
		taken[spec.Name.Value] = true
	}
	// Other versions keep names apart with a prefix, and their nets have no counter.
	if !slices.ContainsFunc(p.layers, func(layer *ipc.Layer) bool { return taken[withCounter(layer.Name.Value, 1)] }) {
		return nil
	}
	for _, layer := range p.layers {
		taken[layer.Name.Value] = true
	}
	for _, color := range cmp.Or(cmp.Or(p.content, &ipc.Content{}).DictionaryColor, &ipc.DictionaryColor{}).EntryColor {
		taken[color.ID.Value] = true
	}
	names := netNames{}
	for name := range taken {
		counter := 1
		for taken[withCounter(name, counter)] {
			counter++
		}
		names[withCounter(name, counter)] = name
	}
	return names
}

func withCounter(name string, counter int) string { return name + "_" + strconv.Itoa(counter) }

// of returns the net of a Set, or "".
func (names netNames) of(set *ipc.Set, ledger *ledger) string {
	name := netName(set.Net)
	own, renamed := names[name]
	if !renamed {
		return name
	}
	ledger.design.NoteAmong(netRenamed, name)
	return own
}
