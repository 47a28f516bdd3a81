package model

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

// Role tells the parts that are bought and placed from what is only a feature of the bare board.
type Role string

// The roles.
const (
	PlainPart    Role = "part"
	Fiducial     Role = "fiducial"
	TestPoint    Role = "test_point"
	MountingHole Role = "mounting_hole"
	Graphic      Role = "graphic"
	Formed       Role = "formed"
)

// hint is the words by which designers name the footprints of one role, and the letters of its designators.
type hint struct {
	words   *regexp.Regexp
	letters []string
}

var hints = sync.OnceValue(func() map[Role]hint {
	const start, end = `(?i)(?:^|[^a-z])`, `(?:$|[^a-z])`
	return map[Role]hint{
		Fiducial:  {regexp.MustCompile(`(?i)fiducial|` + start + `fid` + end), []string{"FID", "FD", "FM"}},
		TestPoint: {regexp.MustCompile(`(?i)test.?(?:point|pad)|` + start + `tp` + end), []string{"TP"}},
		MountingHole: {
			regexp.MustCompile(`(?i)(?:mount(?:ing)?|mtg|tooling).?hole|` + start + `(?:npth|mtg)` + end),
			[]string{"H", "MH", "MTG"},
		},
		Graphic: {regexp.MustCompile(start + `(?:logo|weee|oshw|p?marking)` + end), nil},
	}
})

// clues are all that is known of one component.
type clues struct {
	part   *Component
	traces *traces
	// certain reports that the traces are all of the component's, and none of another's.
	certain bool
	// pasteKnown reports that other components on its side have paste, so that a lack of it means something.
	pasteKnown bool
}

func (e clues) named(role Role) bool { return hints()[role].words.MatchString(e.part.Row.Footprint) }

func (e clues) lettered(role Role) bool {
	return slices.Contains(hints()[role].letters, strings.ToUpper(strings.TrimRight(e.part.Row.Refdes, "0123456789")))
}

// role errs towards a part, since leaving one off an order is far worse than leaving a fiducial on.
func (e clues) role() Role {
	t := e.traces
	pins := max(len(t.pins), int(e.part.Pins.Value))
	switch {
	case e.part.Row.Mount == FormedMount:
		return Formed
	case e.part.Listing == Sourced, pins > 1, e.part.Row.Matdes != "":
		return PlainPart
	case t.fiducial && pins == 0 && t.plated+t.unplated == 0:
		return Fiducial
	case t.plated+t.unplated > 0:
		return e.roleOfHoles()
	case len(t.copper) > 0:
		return e.roleOfLand()
	}
	return e.roleWithoutTraces(pins)
}

// isFlat reports that the file gives the component no height to speak of.
func (e clues) isFlat() bool {
	const thinnestPart = 0.15
	return e.part.Row.Height.Value < thinnestPart
}

var (
	hardwareWords = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?i)(?:^|[^a-z])(?:nut|stand.?off|spacer|insert|stud|terminal|lug)s?(?:$|[^a-z])`)
	})
	// holeValue matches the values that only describe a hole, such as MountingHole_Pad, M3 or 3.2 mm.
	holeValue = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?i)hole|mount|npth|mtg|gnd|ground|chassis|earth|^[m~]?\d?\d?(?:[.,]\d+)? ?(?:mm)?$`)
	})
)

// isHardware reports that the BOM fits something to a component whose footprint is a mere hole, such as a solder nut.
// Its value names such a thing, or is any of its own while the hole can be soldered.
func (e clues) isHardware() bool {
	row := &e.part.Row
	if !row.Item.Present || !row.Populate.Value {
		return false
	}
	hasOwnValue := !holeValue().MatchString(row.Value) && !strings.EqualFold(row.Value, row.Footprint)
	return hardwareWords().MatchString(row.Value) || hasOwnValue && e.traces.unplated == 0
}

func (e clues) roleOfHoles() Role {
	t := e.traces
	unlisted := e.part.Listing == Unlisted
	// A netlist has no footprints, so there the letters are all that names a component.
	nameless := e.part.Row.Package == "" && e.part.Listing == NoBom
	switch {
	case t.paste, e.isHardware() && !e.named(TestPoint) && !e.lettered(TestPoint):
		return PlainPart
	case e.named(MountingHole), hints()[MountingHole].words.MatchString(e.part.Row.Value):
		return MountingHole
	case t.plated == 0 && unlisted, e.lettered(MountingHole) && (unlisted || nameless):
		return MountingHole
	case unlisted && (e.named(TestPoint) || e.lettered(TestPoint)):
		return TestPoint
	}
	return PlainPart
}

// isOnNet reports whether the first pin is connected.
func (e clues) isOnNet() bool {
	return len(e.traces.pins) > 0 && connects(e.traces.pins[0].Net)
}

func (t *traces) isOneDisc() bool { return len(t.copper) == 1 && t.copper[0].Shape[0].IsDisc() }

// isFlatWithoutBom reports that nothing speaks for a part: no BOM, no height and no paste.
func (e clues) isFlatWithoutBom() bool {
	return e.part.Listing == NoBom && e.isFlat() && !e.traces.paste
}

// roleOfLand is for a component with one surface pad. Nothing can be soldered to it without paste.
func (e clues) roleOfLand() Role {
	t := e.traces
	onNet := e.isOnNet()
	unlisted := e.part.Listing == Unlisted
	bare := !t.paste && e.pasteKnown
	switch {
	case e.named(Fiducial), !onNet && !t.paste && e.lettered(Fiducial):
		return Fiducial
	case e.named(Graphic) && !t.paste:
		return Graphic
	case e.named(TestPoint) || e.lettered(TestPoint):
		if bare || unlisted || e.isFlatWithoutBom() {
			return TestPoint
		}
	case bare && !onNet && t.isOneDisc():
		return Fiducial
	case bare && onNet && unlisted:
		return TestPoint
	}
	return PlainPart
}

// roleWithoutTraces is for a component that has no pads or holes in the file.
func (e clues) roleWithoutTraces(pins int) Role {
	unlisted := e.part.Listing == Unlisted
	switch {
	case e.named(Fiducial):
		return Fiducial
	case e.named(MountingHole) && !e.isHardware():
		return MountingHole
	case e.named(TestPoint) && (unlisted || e.part.Row.Height.Present && e.isFlat()):
		return TestPoint
	case pins == 0 && (e.named(Graphic) || unlisted && e.certain && e.part.Pins.Present && e.isFlat()):
		return Graphic
	}
	return PlainPart
}
