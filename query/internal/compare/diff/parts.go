package diff

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/natural"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/sivalue"
)

func (p *component) label() string { return cmp.Or(p.refdes, p.footprint) }

func (p *component) describe() string {
	text := strings.TrimSpace(cmp.Or(p.number, p.footprint) + " " + string(p.side))
	if p.at.Present {
		text += " at " + place(p.at.Value)
	}
	return strings.TrimSpace(text)
}

// fact is something of a part that is compared as text. Its value is empty if it is not known.
type fact struct {
	name  string
	value func(*component) string
}

// valueFact is the one fact that has several spellings, such as 0.1 UF and 100nF.
const valueFact = "value"

const populateFact = "populate"

// descriptions are the facts that a note mentions if only one design has them.
var descriptions = []fact{
	{"part", func(p *component) string { return p.number }},
	{"footprint", func(p *component) string { return p.footprint }},
	{valueFact, func(p *component) string { return p.value }},
	{"manufacturer", func(p *component) string { return p.manufacturer }},
	{"mpn", func(p *component) string { return p.mpn }},
}

var states = []fact{
	{populateFact, func(p *component) string { return flagText(p.populate) }},
	{"placed", func(p *component) string { return flagText(p.placed) }},
}

func flagText(flag model.Flag) string {
	switch {
	case flag.Is(true):
		return "1"
	case flag.Is(false):
		return "0"
	}
	return ""
}

func (c *comparison) parts(before, after []*component) {
	olds, news := slices.Clone(before), slices.Clone(after)
	pairs := c.pairParts(&olds, &news)
	placed := func(p *component) bool { return p.at.Present }
	c.both("component positions", slices.ContainsFunc(before, placed), slices.ContainsFunc(after, placed))
	for _, f := range descriptions {
		has := func(p *component) bool { return f.value(p) != "" }
		c.both("component "+f.name, slices.ContainsFunc(before, has), slices.ContainsFunc(after, has))
	}
	for _, p := range pairs {
		c.part(p.before, p.after)
	}
	for _, p := range olds {
		if c.wouldName(c.after, c.before) {
			c.addAt(c.partAt(p, nil, ""), "component", "removed", p.label(), p.describe(), "")
		}
	}
	for _, p := range news {
		if c.wouldName(c.before, c.after) {
			c.addAt(c.partAt(nil, p, ""), "component", "added", p.label(), "", p.describe())
		}
	}
}

// wouldName reports whether a design would name a part of the other if it had that part, and else says why not.
func (c *comparison) wouldName(design, other *Design) bool {
	if design.isNetlist && !other.isNetlist {
		c.note("left out: components that the netlist does not name, since it has only those with pins")
		return false
	}
	return true
}

// pairParts pairs parts by designator, those that stayed first, and then by place and footprint.
func (c *comparison) pairParts(olds, news *[]*component) (pairs []pair[*component]) {
	// The mark keeps the name of a part that has none from being empty.
	name := func(p *component) string { return p.refdes + "\x00" + p.label() }
	pairs = c.pairInPlace(olds, news, func(a, b *component) bool { return name(a) == name(b) })
	pairs = append(pairs, pairByKey(olds, news, name, name)...)
	pairs = append(pairs, pairByKey(olds, news, c.before.cutName(false), c.before.cutName(true))...)
	pairs = append(pairs, pairByKey(olds, news, c.after.cutName(true), c.after.cutName(false))...)
	sameFootprint := func(a, b *component) bool { return a.footprint == b.footprint }
	pairs = append(pairs, c.pairInPlace(olds, news, sameFootprint)...)
	slices.SortStableFunc(pairs, func(a, b pair[*component]) int {
		return natural.Compare(a.after.refdes, b.after.refdes)
	})
	return pairs
}

// cutName returns the key of a designator that fills the columns of a design's format, or of one that is cut to them.
func (d *Design) cutName(cut bool) func(*component) string {
	width := d.format.RefdesWidth
	return func(p *component) string {
		if len(p.refdes) == width || cut && len(p.refdes) > width {
			return p.refdes[:width]
		}
		return ""
	}
}

// shortened reports whether one designator is the other, cut to fit the columns of its format.
func (c *comparison) shortened(a, b *component) bool {
	cut := func(design *Design, short, long string) bool {
		width := design.format.RefdesWidth
		return width > 0 && len(short) == width && strings.HasPrefix(long, short)
	}
	return cut(c.before, a.refdes, b.refdes) || cut(c.after, b.refdes, a.refdes)
}

func (c *comparison) part(a, b *component) {
	c.paired[b.refdes] = true
	if a.refdes != b.refdes {
		c.renamed[a.refdes] = b.refdes
		if !c.shortened(a, b) {
			c.addAt(c.partAt(a, b, ""), "component", "renamed", b.label(), a.refdes, b.refdes)
		}
	}
	c.placement(a, b)
	for _, f := range slices.Concat(descriptions, states) {
		was, now := f.value(a), f.value(b)
		isSame := was == now || f.name == valueFact && sivalue.Same(was, now)
		if was != "" && now != "" && !isSame {
			c.addAt(c.partAt(a, b, f.name), "component", "changed", b.label(), f.name+" "+was, f.name+" "+now)
		}
	}
}

// partAt locates a component that one of the designs may lack.
func (c *comparison) partAt(a, b *component, fact string) Where {
	where := Where{Fact: fact}
	if a != nil {
		where.At, where.OldFile, where.OldLayer =
			model.SomeIf(a.at.Value.Add(c.shift), a.at.Present), a.file, string(a.side)
	}
	if b != nil {
		where.At, where.NewFile, where.NewLayer = b.at.Or(where.At), b.file, string(b.side)
	}
	return where
}

func isTurned(before, after float64) bool {
	const angleTolerance = 0.01
	turn := math.Abs(before - after)
	return min(turn, 360-turn) > angleTolerance
}

func (c *comparison) placement(a, b *component) {
	add := func(change, before, after string) {
		c.addAt(c.partAt(a, b, ""), "component", change, b.label(), before, after)
	}
	if a.side != "" && b.side != "" && a.side != b.side {
		add("flipped", string(a.side), string(b.side))
	}
	if a.at.Present && b.at.Present && c.apart(a.at.Value, b.at.Value) {
		add("moved", place(a.at.Value.Add(c.shift)), place(b.at.Value))
	}
	if a.rotation.Present && b.rotation.Present && isTurned(a.rotation.Value, b.rotation.Value) {
		add("rotated", number(a.rotation.Value), number(b.rotation.Value))
	}
	if a.height.Present && b.height.Present && c.differs(a.height.Value, b.height.Value) {
		add("changed", "height "+number(a.height.Value), "height "+number(b.height.Value))
	}
}
