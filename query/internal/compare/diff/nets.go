package diff

import (
	"cmp"
	"maps"
	"slices"

	"github.com/boardql/boardql/internal/natural"
	"github.com/boardql/boardql/query/internal/model"
)

// nets reports renamed nets once, and then the pins that are no longer with the same others.
func (c *comparison) nets(before, after *boardSnapshot) {
	old := map[model.PinID]string{}
	for id, net := range before.nets {
		id.Refdes = cmp.Or(c.renamed[id.Refdes], id.Refdes)
		old[id] = net
	}
	successors := c.successors(old, after)
	for _, name := range slices.SortedFunc(maps.Keys(successors), natural.Compare) {
		if successors[name] != name {
			c.add("net", "renamed", successors[name], name, successors[name])
		}
	}
	pins := slices.Clone(after.pins)
	for _, id := range before.pins {
		id.Refdes = cmp.Or(c.renamed[id.Refdes], id.Refdes)
		if _, kept := after.nets[id]; !kept {
			pins = append(pins, id)
		}
	}
	// The pins of a part that was added or removed go without saying.
	partsCompared := before.parts != nil && after.parts != nil
	for _, id := range pins {
		was, inOld := old[id]
		now, inNew := after.nets[id]
		worthSaying := inOld && inNew || !partsCompared || c.paired[id.Refdes]
		if worthSaying && cmp.Or(successors[was], was) != now {
			c.add("pin", "changed", id.Refdes+"."+id.Pin, was, now)
		}
	}
}

// successors gives each old net the new one that it became under another name:
// one with exactly its pins or, if the old name is gone and the new is fresh, with most of them.
func (c *comparison) successors(old map[model.PinID]string, after *boardSnapshot) map[string]string {
	type move struct{ was, now string }
	shared := map[move]int{}
	oldSize := map[string]int{}
	newSize := map[string]int{}
	for id, was := range old {
		if now, kept := after.nets[id]; kept {
			shared[move{was, now}]++
			oldSize[was]++
			newSize[now]++
		}
	}
	successors := map[string]string{}
	for m, n := range shared {
		fresh := newSize[m.was] == 0 && oldSize[m.now] == 0
		samePins := n == oldSize[m.was] && n == newSize[m.now] && (n > 1 || fresh)
		maxPins := fresh && 2*n > oldSize[m.was] && 2*n > newSize[m.now]
		if m.was != "" && m.now != "" && (samePins || maxPins) {
			successors[m.was] = m.now
		}
	}
	return successors
}
