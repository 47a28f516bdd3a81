package diff

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/sqlfunc"
)

func (p *part) label() string { return cmp.Or(p.refdes, p.facts[packageFact].Bytes) }

func (p *part) describe() string {
	text := strings.TrimSpace(cmp.Or(p.facts[0].Bytes, p.facts[packageFact].Bytes) + " " + p.side)
	if p.at.Present {
		text += " at " + place(p.at.Value)
	}
	return strings.TrimSpace(text)
}

func (c *comparison) parts(before, after []*part) {
	olds, news := slices.Clone(before), slices.Clone(after)
	inPlace := func(a, b *part) bool {
		return a.at.Present && b.at.Present && a.side == b.side && !c.apart(a.at.Value, b.at.Value)
	}
	// Of parts with one designator, those that stayed are paired first.
	pairs := pairOff(&olds, &news, func(a, b *part) bool { return a.refdes == b.refdes && a.label() == b.label() && inPlace(a, b) })
	pairs = append(pairs, pairOff(&olds, &news, func(a, b *part) bool { return a.refdes == b.refdes && a.label() == b.label() })...)
	pairs = append(pairs, pairOff(&olds, &news, c.shortened)...)
	pairs = append(pairs, pairOff(&olds, &news, func(a, b *part) bool { return inPlace(a, b) && a.facts[packageFact] == b.facts[packageFact] })...)
	slices.SortStableFunc(pairs, func(a, b [2]*part) int { return sqlfunc.Natural(a[1].refdes, b[1].refdes) })
	placed := func(p *part) bool { return p.at.Present }
	c.both("component positions", slices.ContainsFunc(before, placed), slices.ContainsFunc(after, placed))
	for i, name := range factNames[:5] {
		has := func(p *part) bool { return known(p.facts[i]) }
		c.both("component "+name, slices.ContainsFunc(before, has), slices.ContainsFunc(after, has))
	}
	for _, pair := range pairs {
		c.part(pair[0], pair[1])
	}
	// A netlist has only the parts that have pins, so what it lacks may just be mechanical.
	for _, side := range []struct {
		parts  []*part
		other  model.Format
		own    model.Format
		change string
	}{{olds, c.after.format, c.before.format, "removed"}, {news, c.before.format, c.after.format, "added"}} {
		for _, p := range side.parts {
			switch {
			case side.other == model.D356 && side.own != model.D356:
				c.note("left out: components that the netlist does not name, since it has only those with pins")
			case side.change == "added":
				c.add("component", side.change, p.label(), "", p.describe())
			default:
				c.add("component", side.change, p.label(), p.describe(), "")
			}
		}
	}
}

// shortened reports whether a netlist's designator is another's, cut to fit its columns.
func (c *comparison) shortened(a, b *part) bool {
	const columns = 6
	cut := func(format model.Format, short, long string) bool {
		return format == model.D356 && len(short) == columns && strings.HasPrefix(long, short)
	}
	return cut(c.before.format, a.refdes, b.refdes) || cut(c.after.format, b.refdes, a.refdes)
}

func (c *comparison) part(a, b *part) {
	add := func(change, before, after string) { c.add("component", change, b.label(), before, after) }
	if c.paired != nil {
		c.paired[b.refdes] = true
	}
	if a.refdes != b.refdes {
		if c.renamed[a.refdes] = b.refdes; !c.shortened(a, b) {
			add("renamed", a.refdes, b.refdes)
		}
	}
	if a.side != "" && b.side != "" && a.side != b.side {
		add("flipped", a.side, b.side)
	}
	if a.at.Present && b.at.Present && c.apart(a.at.Value, b.at.Value) {
		add("moved", place(a.at.Value.Add(c.shift)), place(b.at.Value))
	}
	const angleTolerance = 0.01
	if turn := math.Abs(a.rotation.Float - b.rotation.Float); known(a.rotation) && known(b.rotation) && min(turn, 360-turn) > angleTolerance {
		add("rotated", a.rotation.String(), b.rotation.String())
	}
	if known(a.height) && known(b.height) && c.differs(a.height.Float, b.height.Float) {
		add("changed", "height "+a.height.String(), "height "+b.height.String())
	}
	for i, name := range factNames {
		if known(a.facts[i]) && known(b.facts[i]) && a.facts[i] != b.facts[i] {
			add("changed", name+" "+a.facts[i].String(), name+" "+b.facts[i].String())
		}
	}
}

// nets reports renamed nets once, and then the pins that are no longer with the same others.
func (c *comparison) nets(before, after *board) {
	old := map[model.PinID]string{}
	for id, net := range before.nets {
		id.Refdes = cmp.Or(c.renamed[id.Refdes], id.Refdes)
		old[id] = net
	}
	successors := c.successors(old, after)
	for _, name := range slices.SortedFunc(maps.Keys(successors), sqlfunc.Natural) {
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
		if (inOld && inNew || !partsCompared || c.paired[id.Refdes]) && cmp.Or(successors[was], was) != now {
			c.add("pin", "changed", id.Refdes+"."+id.Pin, was, now)
		}
	}
}

// successors gives each old net the new one that it became under another name:
// one with exactly its pins or, if the old name is gone and the new is fresh, with most of them.
func (c *comparison) successors(old map[model.PinID]string, after *board) map[string]string {
	shared, oldSize, newSize := map[[2]string]int{}, map[string]int{}, map[string]int{}
	for id, was := range old {
		if now, kept := after.nets[id]; kept {
			shared[[2]string{was, now}]++
			oldSize[was]++
			newSize[now]++
		}
	}
	successors := map[string]string{}
	for pair, n := range shared {
		was, now := pair[0], pair[1]
		fresh := newSize[was] == 0 && oldSize[now] == 0
		same := n == oldSize[was] && n == newSize[now] && (n > 1 || fresh)
		if was != "" && now != "" && (same || fresh && 2*n > oldSize[was] && 2*n > newSize[now]) {
			successors[was] = now
		}
	}
	return successors
}
