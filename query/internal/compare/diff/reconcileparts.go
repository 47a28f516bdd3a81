package diff

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/sivalue"
)

// samePart is how far apart two files may place one part, since some round to a tenth of a millimetre.
const samePart = 0.075

// namesakes pairs the parts that have one designator.
func namesakes(olds, news []*component) (pairs []pair[*component]) {
	olds, news = slices.Clone(olds), slices.Clone(news)
	name := func(p *component) string { return strings.ToUpper(p.refdes) }
	return pairByKey(&olds, &news, name, name)
}

// isInPlace reports whether two files put a part in one place, where each may give its anchor or a centre.
// Tools differ on the centre of a part that is not symmetrical, so anywhere near those will do for such a part.
func isInPlace(a, b *component, shift geom.Point) bool {
	const centerSlack = 0.5
	reach := func(p *component) geom.Box {
		box := geom.Box{Min: p.at.Value, Max: p.at.Value}
		for _, center := range p.centers {
			box = box.Join(geom.Box{Min: center, Max: center})
		}
		if box.Min.Distance(box.Max) > samePart {
			return box.Grown(centerSlack)
		}
		return box.Grown(samePart / 2)
	}
	// Two designs that both know their centres give their anchors.
	if a.centers != nil && b.centers != nil {
		return a.at.Value.Add(shift).Distance(b.at.Value) <= samePart ||
			a.centers[0].Add(shift).Distance(b.centers[0]) <= samePart
	}
	box := reach(a)
	return geom.Box{Min: box.Min.Add(shift), Max: box.Max.Add(shift)}.Meets(reach(b))
}

func arePlaced(p pair[*component]) bool { return p.before.at.Present && p.after.at.Present }

// axes is a way in which a list of parts gives their places.
type axes struct {
	scale                    float64
	negatesY, negatesBottomX bool
	note                     string
}

func (x axes) apply(p *component) geom.Point {
	at := p.at.Value.Times(x.scale)
	if x.negatesY {
		at.Y = -at.Y
	}
	if x.negatesBottomX && p.side == model.Bottom {
		at.X = -at.X
	}
	return at
}

var everyAxes = []axes{
	{scale: 1},
	{scale: 1, negatesBottomX: true, note: " negates X on the bottom"},
	{scale: 1, negatesY: true, note: " negates Y"},
	{scale: 25.4, note: " gives places in inches"},
	{scale: 0.0254, note: " gives places in mils"},
}

// alignParts brings a list to the axes with which most of its parts meet their namesakes, and returns the shift.
func (c *comparison) alignParts(design *Design, list, others []*component) (shift geom.Point) {
	pairs := slices.DeleteFunc(namesakes(list, others), func(p pair[*component]) bool { return !arePlaced(p) })
	best, most := everyAxes[0], 0
	for _, x := range everyAxes {
		var toAnchors, toCenters []geom.Point
		for _, p := range pairs {
			toAnchors = append(toAnchors, p.after.at.Value.Sub(x.apply(p.before)))
			toCenters = append(toCenters,
				slices.Concat(p.after.centers, []geom.Point{p.after.at.Value})[0].Sub(x.apply(p.before)))
		}
		for _, move := range []geom.Point{{}, geom.Median(toAnchors).Rounded(), geom.Median(toCenters).Rounded()} {
			met := count(pairs, func(p pair[*component]) bool {
				return isInPlace(&component{at: model.Some(x.apply(p.before))}, p.after, move)
			})
			// One part meets its namesake after some shift, wherever it is.
			if met > most && (met > 1 || move == geom.Point{}) {
				best, most, shift = x, met, move
			}
		}
	}
	if best.note != "" {
		c.note(c.nameOf(design) + best.note)
	}
	for _, p := range list {
		p.at.Value = best.apply(p)
	}
	return shift
}

// shareOfParts returns how many parts of the shorter list the other has too. Where it can go by places, that tells
// boards apart. Designators alone do so only if few agree, since any two boards have an R1.
func (c *comparison) shareOfParts(olds, news []*component) (share float64, isTelling bool) {
	pairs := namesakes(olds, news)
	agrees := func(pair[*component]) bool { return true }
	if isTelling = slices.ContainsFunc(pairs, arePlaced); isTelling {
		agrees = func(p pair[*component]) bool { return arePlaced(p) && isInPlace(p.before, p.after, c.shift) }
	}
	share = float64(count(pairs, agrees)) / float64(min(len(olds), len(news)))
	return share, isTelling || share < fewShare
}

func (c *comparison) reconcileParts(before, after *boardSnapshot) {
	// A netlist, or the names on pads, tell nothing of parts but that they have pins.
	saysMore := func(p *component) bool { return p.at.Present || p.isListed }
	if !slices.ContainsFunc(before.parts, saysMore) || !slices.ContainsFunc(after.parts, saysMore) {
		return
	}
	c.compared(PartAspect)
	olds, news := slices.Clone(before.parts), slices.Clone(after.parts)
	for _, p := range slices.Concat(olds, news) {
		// These are spelled as each tool likes, or are in few formats.
		p.height, p.placed, p.manufacturer = model.Number{}, model.Flag{}, ""
		p.refdes = strings.ToUpper(p.refdes)
		p.populate = model.SomeIf(!p.isLeftOff, p.isListed)
	}
	pairs := c.pairParts(&olds, &news)
	c.excuseAngles(pairs)
	c.excuseTexts(pairs, ValueAspect, func(p *component) *string { return &p.value })
	c.excuseTexts(pairs, "part number", func(p *component) *string { return &p.mpn })
	for _, p := range pairs {
		if arePlaced(p) && isInPlace(p.before, p.after, c.shift) {
			if p.before.at.Value.Add(c.shift).Distance(p.after.at.Value) > samePart {
				c.note("some files give the centre of a part, and others its anchor")
			}
			p.before.at.Value = p.after.at.Value.Sub(c.shift)
		}
		p.before.number, p.before.footprint = "", ""
		c.part(p.before, p.after)
	}
	for _, p := range c.missed(olds, SecondName, after, before) {
		c.addAt(c.missedAt(c.partAt(p, nil, ""), before, after, p), "component", "removed", p.label(), p.summary(), "")
	}
	for _, p := range c.missed(news, FirstName, before, after) {
		c.addAt(c.missedAt(c.partAt(nil, p, ""), before, after, p), "component", "added", p.label(), "", p.summary())
	}
}

func (p *component) summary() string {
	return cmp.Or(strings.Join(strings.Fields(p.value+" "+p.footprint+" "+string(p.side)), " "), "listed")
}

// missedAt names the file that should have a part: the one that places the others on its side.
func (c *comparison) missedAt(where Where, before, after *boardSnapshot, p *component) Where {
	fileOf := func(b *boardSnapshot) (file string) {
		for _, other := range b.parts {
			if other.file != "" && (file == "" || other.side == p.side) {
				file = other.file
			}
		}
		return file
	}
	where.OldFile, where.NewFile = cmp.Or(where.OldFile, fileOf(before)), cmp.Or(where.NewFile, fileOf(after))
	return where
}

// featureName matches the designators that fiducials, test points and mounting holes usually have.
var featureName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:TP|FID|FD|FM|FIX|MH|H|MTG)\d+$|\*\*$`)
})

// isFeature reports a fiducial, a test point or the like. Against a list, its designator is enough.
func (p *component) isFeature(isAgainstList bool) bool {
	return !p.isPart || p.refdes == "" || isAgainstList && featureName().MatchString(p.refdes)
}

func (c *comparison) hasPairedThroughHole(b *boardSnapshot) bool {
	return slices.ContainsFunc(b.parts, func(p *component) bool {
		return p.isThroughHole && p.isPart && c.paired[p.refdes]
	})
}

func (b *boardSnapshot) hasBOM() bool {
	return slices.ContainsFunc(b.parts, func(p *component) bool { return p.isListed })
}

func (b *boardSnapshot) isPlacementFile() bool {
	return slices.ContainsFunc(b.parts, func(p *component) bool { return p.file != "" })
}

// isPartsList reports that a board's parts come from a placement file or a BOM.
func (b *boardSnapshot) isPartsList() bool {
	return b.isPlacementFile() || !slices.ContainsFunc(b.parts, func(p *component) bool { return p.at.Present })
}

func (b *boardSnapshot) isUnsoldered(p *component) bool { return p.at.Present && !b.hasPaste(p) }

// missed returns those of some parts that a board without them should have. own is the board that has them.
func (c *comparison) missed(parts []*component, name string, lacking, own *boardSnapshot) []*component {
	isPlacement, isList := lacking.isPlacementFile(), lacking.isPartsList()
	omitsUnlisted := isList && own.hasBOM()
	omitsUnfitted := isList || lacking.holes == nil
	omitsUnsoldered := isList && !own.isPlacementFile()
	omitsThroughHoles := isPlacement && !c.hasPairedThroughHole(own)
	return slices.DeleteFunc(slices.Clone(parts), func(p *component) bool {
		excuse := ""
		switch {
		case p.isFeature(isList):
			excuse = "fiducials, test points, holes and logos"
		case strings.TrimRight(p.refdes, "0123456789") == "PCB":
			excuse = "the bare board"
		case p.isLeftOff && omitsUnfitted:
			excuse = "parts that are not fitted"
		case p.isHandPlaced && isPlacement:
			excuse = "parts that the design excludes from position files"
		case omitsUnlisted && !p.isListed:
			excuse = "parts that are in no BOM"
		case omitsThroughHoles && p.isThroughHole:
			excuse = "through-hole parts"
		case omitsUnsoldered && own.isUnsoldered(p):
			excuse = "parts that have neither paste nor holes"
		}
		if excuse != "" {
			c.note(name + " leaves out " + excuse)
		}
		return excuse != ""
	})
}

// hasPaste reports whether a part is soldered, as far as a board shows that.
func (b *boardSnapshot) hasPaste(p *component) bool {
	isKnown := false
	for _, l := range b.layers {
		if l.row.Kind != model.PasteLayer || l.image == nil {
			continue
		}
		for i := range l.image.Marks {
			isKnown = isKnown || l.image.Marks[i].Refdes != ""
			if strings.EqualFold(l.image.Marks[i].Refdes, p.refdes) {
				return true
			}
		}
	}
	return !isKnown || p.isThroughHole
}

// excuseAngles takes the rule for the angles of bottom parts with which most of them agree.
func (c *comparison) excuseAngles(pairs []pair[*component]) {
	bottom := slices.DeleteFunc(slices.Clone(pairs), func(p pair[*component]) bool {
		return p.before.side != model.Bottom || p.after.side != model.Bottom ||
			!p.before.rotation.Present || !p.after.rotation.Present
	})
	type rule struct{ sign, offset float64 }
	apply := func(r rule, p pair[*component]) float64 {
		return geom.Degrees(r.sign*p.before.rotation.Value + r.offset)
	}
	rules := []rule{{1, 0}, {-1, 180}, {-1, 0}, {1, 180}}
	best := slices.MaxFunc(rules, func(a, b rule) int {
		agreeing := func(r rule) int {
			return count(bottom, func(p pair[*component]) bool {
				return !isTurned(apply(r, p), p.after.rotation.Value)
			})
		}
		return agreeing(a) - agreeing(b)
	})
	if best != rules[0] {
		c.note(FirstName + " and " + SecondName + " have different rules for the angle of a bottom part")
	}
	for _, p := range bottom {
		p.before.rotation.Value = apply(best, p)
	}
	// Some files round angles to a degree.
	const sameAngle = 0.51
	for _, p := range pairs {
		if turn := geom.Degrees(p.before.rotation.Value - p.after.rotation.Value); min(turn, 360-turn) <= sameAngle {
			p.before.rotation.Value = p.after.rotation.Value
		}
	}
}

// excuseTexts makes the texts the same that are only spelled differently, or that one file has under another heading.
func (c *comparison) excuseTexts(pairs []pair[*component], what string, text func(*component) *string) {
	plain := func(s string) string { return strings.Join(strings.Fields(strings.ReplaceAll(s, "_", " ")), " ") }
	isAmong := func(s string, p *component) bool {
		return slices.ContainsFunc([]string{p.value, p.mpn, p.number, p.footprint}, func(other string) bool {
			return strings.EqualFold(plain(s), plain(other)) || sivalue.Same(plain(s), plain(other))
		})
	}
	both, differing := 0, 0
	for _, p := range pairs {
		was, now := text(p.before), text(p.after)
		if *was == "" || *now == "" {
			continue
		}
		both++
		if isAmong(*was, p.after) || isAmong(*now, p.before) {
			*was = *now
		} else {
			differing++
		}
	}
	if both >= 2*minEvidence && 2*differing > both {
		c.skip(ValueAspect, fmt.Sprintf("%d of %d %ss differ, so the two mean other things by that", differing, both,
			what))
		for _, p := range pairs {
			*text(p.before) = ""
		}
	} else if both > 0 {
		c.compared(ValueAspect)
	}
}
