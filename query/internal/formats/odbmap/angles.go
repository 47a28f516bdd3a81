package odbmap

import (
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file finds how a writer means the angles of its components: a package's pins, put in place, must land on the
// component's toeprints.

// convention is a way to place a package.
type convention struct {
	// mirrors negates X after the turn. isFlipped reports a package that is upside down already, as KiCad's are.
	mirrors, isFlipped bool
	// isCounterClockwise and addsHalfTurn say how the angle differs from the standard's.
	isCounterClockwise, addsHalfTurn bool
}

const halfTurn = 180

var (
	topConventions = []convention{{}, {isCounterClockwise: true}}
	// The first is the usual one without the flag M, and the second with it.
	bottomConventions = []convention{
		{mirrors: true},
		{isFlipped: true},
		{mirrors: true, isCounterClockwise: true},
		{mirrors: true, addsHalfTurn: true},
		{mirrors: true, isCounterClockwise: true, addsHalfTurn: true},
	}
)

func (c convention) String() string {
	text := "turned clockwise"
	if c.isCounterClockwise {
		text = "turned counter-clockwise"
	}
	if c.addsHalfTurn {
		text += " and by half a turn"
	}
	if c.mirrors {
		text += ", then mirrored"
	}
	if c.isFlipped {
		text += ", with packages that are flipped already"
	}
	return text
}

func (c convention) isMirrored() bool { return c.mirrors || c.isFlipped }

// turn returns how far the package, as the file has it, is turned counter-clockwise.
func (c convention) turn(angle float64) float64 {
	if !c.isCounterClockwise {
		angle = -angle
	}
	if c.addsHalfTurn {
		angle += halfTurn
	}
	return geom.Degrees(angle)
}

// rotation returns the angle by which the footprint, as it is in its library, is turned before it is mirrored.
func (c convention) rotation(angle float64) float64 {
	if c.isFlipped {
		return geom.Degrees(halfTurn - c.turn(angle))
	}
	return c.turn(angle)
}

func (p *part) place(c convention) geom.Transform {
	return geom.Place(geom.Point(p.At), c.turn(p.Angle), c.mirrors)
}

// fit counts the toeprints that are at their pins, and those that are not.
func (p *part) fit(c convention) (on, off int) {
	const slack = 0.15
	place := p.place(c)
	for _, toeprint := range p.pins {
		switch {
		case toeprint.defined == nil:
		case place.Point(geom.Point(toeprint.defined.At)).Distance(geom.Point(toeprint.At)) <= slack:
			on++
		default:
			off++
		}
	}
	return on, off
}

// settleAngles gives one convention to all the parts that have the same side and the same flag.
func (b *boardMapper) settleAngles(parts []*part) {
	for _, side := range []model.Side{model.Top, model.Bottom} {
		for _, isFlagged := range []bool{false, true} {
			group := slices.DeleteFunc(slices.Clone(b.parts[side]), func(p *part) bool { return p.Mirror != isFlagged })
			if len(group) > 0 {
				b.settleGroup(group)
			}
		}
	}
	for _, p := range parts {
		if on, off := p.fit(p.convention); off > on {
			b.about(p.file.Source).NoteAbout(pinsOffPackage, p.Refdes, p.Line)
		}
	}
}

func (b *boardMapper) settleGroup(group []*part) {
	first := group[0]
	candidates, usual := topConventions, topConventions[0]
	if first.side == model.Bottom || first.Mirror {
		candidates, usual = bottomConventions, bottomConventions[0]
	}
	// Only KiCad is known to use the flag for a flipped package, and it is the only writer known to set it.
	isKnownWriter := !first.Mirror || isKiCad(b.job.Info)
	if first.Mirror && isKiCad(b.job.Info) {
		usual = bottomConventions[1]
	}
	best := bestFitting(group, candidates)
	chosen := best[0]
	if slices.Contains(best, usual) {
		chosen = usual
	}
	for _, p := range group {
		p.convention = chosen
	}
	differs := func(rival convention) bool {
		return slices.ContainsFunc(group, func(p *part) bool {
			return rival.rotation(p.Angle) != chosen.rotation(p.Angle)
		})
	}
	which := "the parts on the " + string(first.side)
	switch {
	case chosen == usual && isKnownWriter:
	case chosen.isFlipped, slices.ContainsFunc(best, differs):
		// Nothing shows about which axis a package was flipped.
		b.about(first.file.Source).Note(doubtfulAngles, first.Line, which, chosen.String())
	default:
		b.about(first.file.Source).Note(anglesByPins, first.Line, which, chosen.String())
	}
}

// bestFitting returns the conventions that put the most parts on their toeprints.
func bestFitting(group []*part, candidates []convention) (best []convention) {
	bestScore := 0
	for _, c := range candidates {
		score := 0
		for _, p := range group {
			if on, off := p.fit(c); on > 0 && off == 0 {
				score++
			}
		}
		if score > bestScore {
			best, bestScore = nil, score
		}
		if score == bestScore {
			best = append(best, c)
		}
	}
	return best
}
