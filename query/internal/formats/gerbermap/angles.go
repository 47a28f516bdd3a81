package gerbermap

import (
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/input/partlist"
	"github.com/boardql/boardql/query/internal/model"
)

// This file finds what the angle of a part on the bottom means. Tools have no common rule for it.

// convention turns a file's angle into the rotation that comes before X is mirrored.
type convention struct{ sign, offset float64 }

func (c convention) rotation(angle float64) float64 { return geom.Degrees(c.sign*angle + c.offset) }

var (
	// flippedOverX is the rule of X3 and of KiCad: the part is turned over the X axis, and then rotated as
	// seen from the top.
	flippedOverX = convention{-1, 180}
	// rotatedFirst is that of the tables, and of Allegro.
	rotatedFirst = convention{1, 0}
	conventions  = []convention{flippedOverX, rotatedFirst, {-1, 0}, {1, 180}}
)

type pinPlaces = map[string]geom.Point

func (m *mapper) turnParts(pins map[string]pinPlaces) {
	// patterns has the pins of each footprint about its place, as a part on the top shows them.
	patterns := map[string]pinPlaces{}
	for _, c := range m.parts.all {
		if c.Row.Side == model.Top && c.angle.Present && c.Row.X.Present && len(pins[c.Row.Refdes]) > 1 {
			patterns[c.Row.Package] = placed(pins[c.Row.Refdes], geom.Place(c.Row.At(), c.angle.Value, false).Inverse())
		}
	}
	delete(patterns, "")
	for _, p := range m.parts.placements {
		bottom := slices.DeleteFunc(slices.Clone(p.parts), func(c *component) bool {
			return c.Row.Side != model.Bottom || !c.angle.Present || c.isRepeat
		})
		possible := possibleConventions(p, bottom, patterns, pins)
		for _, c := range p.parts {
			c.Row.Rotation = model.SomeIf(geom.Degrees(c.angle.Value), c.angle.Present)
		}
		for _, c := range bottom {
			c.Row.Rotation.Value = possible[0].rotation(c.angle.Value)
			differs := func(other convention) bool { return other.rotation(c.angle.Value) != c.Row.Rotation.Value }
			if slices.ContainsFunc(possible, differs) {
				m.about(p.file).NoteAbout(unknownAngles, c.Row.Refdes, 0)
			}
		}
	}
}

func placed(pins pinPlaces, place geom.Transform) pinPlaces {
	moved := pinPlaces{}
	for pin, at := range pins {
		moved[pin] = place.Point(at)
	}
	return moved
}

// possibleConventions returns those that put the most pins on their pads, the likeliest first. Where the writer's
// rule is known and the pads do not speak against it, that is the only one.
func possibleConventions(p *placement, bottom []*component, patterns, pins map[string]pinPlaces) (best []convention) {
	usual := flippedOverX
	if p.list != nil && p.list.Writer == partlist.Allegro {
		usual = rotatedFirst
	}
	most := 0
	for _, rule := range slices.Concat([]convention{usual}, conventions) {
		met := 0
		for _, c := range bottom {
			expected := placed(patterns[c.Row.Package], geom.Place(c.Row.At(), rule.rotation(c.angle.Value), true))
			met += rankOf(areAlike(expected, pins[c.Row.Refdes]))
		}
		if met > most {
			best, most = nil, met
		}
		if met == most {
			best = append(best, rule)
		}
	}
	if isKnown := p.list == nil || p.list.Writer == partlist.KiCad; isKnown && best[0] == usual {
		return best[:1]
	}
	return best
}

func areAlike(expected, found pinPlaces) bool {
	const reach = 0.15
	for pin, at := range expected {
		if other, isThere := found[pin]; !isThere || other.Distance(at) > reach {
			return false
		}
	}
	return len(expected) > 0
}
