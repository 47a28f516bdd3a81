package diff

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/plural"
	"github.com/boardql/boardql/query/internal/copper"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file finds the parts whose pads lie across those of their like. Half a turn does not show in most pads.

const quarterTurn, halfTurn = 90, 180

// pattern is the pads of a part, from its place.
type pattern struct {
	part *component
	// own has those that are surely its own, and near those that may be.
	own, near []geom.Point
	// likeness is the same for parts whose pads are alike at any angle. It stands in for a footprint's name.
	likeness string
}

func (p *packageCheck) patternOf(part *component, named []*copper.Piece) pattern {
	const reach = 8
	found := pattern{part: part}
	offset := func(pad *copper.Piece) geom.Point { return pad.Shape.Bounds().Center().Sub(part.at.Value) }
	for _, pad := range named {
		found.own = append(found.own, offset(pad))
	}
	if named != nil {
		found.near = found.own
		found.likeness = likenessOf(part, named)
		return found
	}
	face := p.b.face(part.side)
	nearest := float64(reach)
	var pads []*copper.Piece
	face.Index.Search(boxAround(part.at.Value, reach), func(i int) {
		if pad := face.Pieces[i]; pad.IsLand() && !p.isSmallHole(pad) {
			pads = append(pads, pad)
			found.near = append(found.near, offset(pad))
			nearest = min(nearest, offset(pad).Distance(geom.Point{}))
		}
	})
	pads = slices.DeleteFunc(pads, func(pad *copper.Piece) bool {
		return offset(pad).Distance(geom.Point{}) > nearest+samePart
	})
	for _, pad := range pads {
		found.own = append(found.own, offset(pad))
	}
	found.likeness = likenessOf(part, pads)
	return found
}

func likenessOf(part *component, pads []*copper.Piece) string {
	var facts []string
	for _, pad := range pads {
		box := pad.Shape.Bounds()
		facts = append(facts, fmt.Sprintf("%v %.2f", sizeOf(box), box.Center().Distance(part.at.Value)))
	}
	slices.Sort(facts)
	return strings.Join(facts, " ")
}

// isSmallHole reports the pad of what is likely a via.
func (p *packageCheck) isSmallHole(pad *copper.Piece) bool {
	const maxVia = 0.55
	bore, isDrilled := p.drilled.centeredOn(pad.Shape.Bounds().Center())
	return isDrilled && bore.Size().X <= maxVia
}

// fits reports whether a part has the pads of another, if its angle is taken to be more by a turn.
func (p pattern) fits(sample pattern, turn float64) bool {
	between := p.part.rotation.Value - sample.part.rotation.Value
	angles := []float64{between, between + halfTurn}
	if p.part.side == model.Bottom {
		angles = append(angles, -between, halfTurn-between)
	}
	return sample.own != nil && slices.ContainsFunc(angles, func(angle float64) bool {
		turned := geom.Place(geom.Point{}, angle+turn, false)
		return !slices.ContainsFunc(sample.own, func(pad geom.Point) bool {
			want := turned.Point(pad)
			return !slices.ContainsFunc(p.near, func(at geom.Point) bool { return at.Distance(want) <= 2*samePart })
		})
	})
}

func (p *packageCheck) anglesAgainstPads(parts []*component, named map[string][]*copper.Piece) {
	// Libraries may draw a resistor and a diode of one size at different angles.
	type kind struct {
		footprint, prefix string
		side              model.Side
	}
	var kinds []kind
	alike := map[kind][]pattern{}
	for _, part := range parts {
		p.work.Step()
		pads := named[part.refdes]
		if !part.rotation.Present || p.b.face(part.side) == nil || pads == nil && !part.isUpright() {
			continue
		}
		found := p.patternOf(part, pads)
		key := kind{cmp.Or(part.footprint, found.likeness), strings.TrimRight(part.refdes, "0123456789"), part.side}
		if alike[key] == nil {
			kinds = append(kinds, key)
		}
		alike[key] = append(alike[key], found)
	}
	unchecked := len(parts)
	for _, key := range kinds {
		unchecked -= p.anglesAgainstEachOther(alike[key])
	}
	if unchecked > 0 {
		p.limit(PartAspect, "the angle of "+plural.Count(unchecked, "part"),
			"too few like parts show how the pads should lie")
	}
	if unchecked < len(parts) {
		p.limit(PartAspect, "half turns of parts", "pads seldom show them")
	}
}

// anglesAgainstEachOther reports the parts that are a quarter turn from most, and returns how many it could judge.
func (p *packageCheck) anglesAgainstEachOther(patterns []pattern) (judged int) {
	const maxSamples, minAgreeing = 5, 2
	var sample pattern
	agreeing := 0
	for _, candidate := range patterns[:min(len(patterns), maxSamples)] {
		n := count(patterns, func(other pattern) bool {
			p.work.Step()
			return other.fits(candidate, 0) && !other.fits(candidate, quarterTurn)
		})
		if n > agreeing {
			sample, agreeing = candidate, n
		}
	}
	if agreeing < minAgreeing || 3*agreeing < 2*len(patterns) {
		return 0
	}
	p.compared(PartAspect)
	for _, other := range patterns {
		part := other.part
		if other.fits(sample, quarterTurn) && !other.fits(sample, 0) {
			agreeing++
			where := p.b.whereIs(part)
			found := "its pads are a quarter turn from those of the other " + cmp.Or(part.footprint, "parts like it")
			p.addAt(where, "component", OffPad, part.refdes, number(part.rotation.Value)+"°", found)
		}
	}
	return agreeing
}
