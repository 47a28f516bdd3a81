package gerbermap

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/boardql/boardql/bindings/excellon"
	"github.com/boardql/boardql/bindings/gerber"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file turns drill files into holes.

// The values of .AperFunction for holes.
const (
	viaDrill  = "ViaDrill"
	backDrill = "BackDrill"
)

// cut is a hole or a slot, as either kind of file gives it.
type cut struct {
	hole model.HoleRow
	// function is the attribute .AperFunction.
	function   []string
	attributes gerber.Attributes
}

// drilling is one drill file.
type drilling struct {
	*file
	cuts []cut
	// parsed is nil for a Gerber file.
	parsed *excellon.File
}

func (m *mapper) readDrills(work *geom.Work) error {
	var all []*drilling
	for _, f := range m.withKind(model.DrillLayer) {
		all = append(all, &drilling{file: f})
		m.settleSpan(f)
	}
	if err := m.fitDrills(work, all); err != nil {
		return err
	}
	earlier := newSpots[int](samePlace / 2)
	unspanned := 0
	for _, d := range all {
		first := len(m.holes)
		for _, c := range d.cuts {
			m.addCut(d, c, earlier)
		}
		for i := first; i < len(m.holes); i++ {
			earlier.add(m.holes[i].At(), i)
		}
		isDrilled := func(h model.HoleRow) bool { return h.Kind == model.Round && !h.Plated.Is(false) }
		if d.role.span == (span{}) && slices.ContainsFunc(m.holes[first:], isDrilled) {
			unspanned++
		}
	}
	if unspanned > 1 && len(m.copper) > 2 {
		m.note(nil, unknownSpans)
	}
	if all == nil && len(m.copper) > 1 && m.netlist == nil {
		m.note(nil, noDrills)
	}
	return nil
}

// settleSpan takes a span from Altium's list. On a board of two layers, every hole goes through.
func (m *mapper) settleSpan(f *file) {
	numberOf := func(extension string) int {
		hasExtension := func(l *file) bool { return strings.HasSuffix(strings.ToLower(l.Path), extension) }
		at := slices.IndexFunc(m.copper, hasExtension)
		if at < 0 {
			return 0
		}
		return m.copper[at].role.number
	}
	s := &f.role.span
	for _, pair := range m.reports.pairs {
		a, b := numberOf(pair.first), numberOf(pair.last)
		if strings.HasSuffix(strings.ToLower(f.Path), pair.drillFile) && f.evidence != byUser && min(a, b) > 0 {
			*s = span{min(a, b), max(a, b)}
		}
	}
	switch {
	case len(m.copper) > 0 && m.copperCount <= 2:
		*s = through
	case s.to != lastLayer && s.to > m.copperCount:
		// The digits were a date or a revision.
		*s = span{}
	}
}

func (d *drilling) readExcellon(plating map[int]bool) {
	d.cuts = nil
	for _, c := range d.parsed.Cuts {
		if c.IsOffset {
			continue
		}
		hole := holeAlong(pathOf(c.Path), c.Tool.Diameter)
		if len(c.Path) > 1 && hole.Kind == model.Round {
			// A slot of no length is still made as one.
			hole.Kind, hole.Length, hole.Geom = model.Slot, hole.Diameter, geom.Disc(hole.At(), c.Tool.Diameter)
		}
		reported, isReported := plating[c.Tool.Number]
		hole.Plated = model.SomeIf(c.Tool.Plating == excellon.Plated, c.Tool.Plating != excellon.UnknownPlating).
			Or(model.SomeIf(reported, isReported))
		if c.Tool.PlusTolerance+c.Tool.MinusTolerance > 0 {
			hole.PlusTol, hole.MinusTol = model.Some(c.Tool.PlusTolerance), model.Some(c.Tool.MinusTolerance)
		}
		function, _ := c.Tool.Attributes.Get(".AperFunction")
		d.cuts = append(d.cuts, cut{hole, function, c.Attributes})
	}
}

func (d *drilling) readGerber(work *geom.Work) {
	eachFeature([]*file{d.file}, func(f *feature) {
		var hole model.HoleRow
		switch {
		case f.isClear || f.is("Profile"):
			return
		case f.brush != nil && f.brush.isRound:
			hole = holeAlong(pathOf(f.path), f.brush.size.X)
		default:
			shape := f.shape(work)
			if len(shape) == 0 {
				return
			}
			hole = model.SlotOf(shape)
			if shape[0].IsDisc() {
				hole = model.RoundHole(hole.At(), shape[0].Width)
			}
		}
		d.cuts = append(d.cuts, cut{hole, f.function, f.attributes})
	})
}

// holeAlong returns the opening that a tool makes along a path. A diameter of 0 is not known.
func holeAlong(path geom.Path, diameter float64) model.HoleRow {
	path = straightened(path)
	hole := model.RoundHole(path[0].Point, diameter)
	if path.Length() > 0 {
		hole = model.SlotOf(geom.Stroke(path, diameter))
		hole.Diameter = model.Some(diameter)
	}
	if diameter == 0 {
		hole.Diameter, hole.Geom, hole.Doubt = model.Number{}, nil, "the drill file does not give its size"
	}
	return hole
}

// straightened makes one line of a path that only goes to and fro along it, as from a plunge in the middle.
func straightened(path geom.Path) geom.Path {
	const straightness = 0.002
	furthestFrom := func(p geom.Point) geom.Point {
		byDistance := func(a, b geom.Vertex) int { return cmp.Compare(a.Distance(p), b.Distance(p)) }
		return slices.MaxFunc(path, byDistance).Point
	}
	from := furthestFrom(furthestFrom(path[0].Point))
	to := furthestFrom(from)
	for _, v := range path {
		along, off := to.Sub(from), v.Sub(from)
		if v.Turn != geom.Straight || math.Abs(along.X*off.Y-along.Y*off.X) > straightness*to.Distance(from) {
			return path
		}
	}
	return slices.Compact(geom.PathOf(from, to))
}

func (d *drilling) shift(by geom.Point) {
	for i := range d.cuts {
		hole := &d.cuts[i].hole
		hole.SetAt(hole.At().Add(by))
		if hole.Geom != nil {
			hole.Geom = geom.Move(by).Shape(hole.Geom)
		}
	}
}

// addCut adds a hole, unless an earlier file has it too.
func (m *mapper) addCut(d *drilling, c cut, earlier *spots[int]) {
	hole := m.describe(d, c)
	if m.goesAroundBoard(&hole) {
		m.note(d.file, outlineCut)
		return
	}
	for _, i := range earlier.at(hole.At()) {
		if first := &m.holes[i]; isSameHole(first, &hole) {
			first.Plated = first.Plated.Or(hole.Plated)
			first.Via = first.Via.Or(hole.Via)
			m.note(d.file, repeatedHoles)
			return
		}
	}
	if hole.Kind == model.Slot && hole.Length.Value < (1+tinyMove)*hole.Diameter.Value {
		m.note(d.file, roundSlots)
	}
	m.holes = append(m.holes, hole)
}

// tinyMove is the share of its diameter that a tool may move, and still leave a round hole.
const tinyMove = 0.01

func isSameHole(a, b *model.HoleRow) bool {
	const sameSize = 0.005
	isNear := func(x, y model.Number) bool { return math.Abs(x.Value-y.Value) <= sameSize }
	isSameSpan := a.FromLayer == b.FromLayer && a.ToLayer == b.ToLayer || a.FromLayer+a.ToLayer == "" ||
		b.FromLayer+b.ToLayer == ""
	// Holes that differ in plating are kept, so that the conflict is reported.
	isSamePlating := !a.Plated.Present || !b.Plated.Present || a.Plated == b.Plated
	return a.Kind == b.Kind && a.Operation == b.Operation && isSameSpan && isSamePlating &&
		isNear(a.Diameter, b.Diameter) && isNear(a.Length, b.Length)
}

// describe gives a hole what its attributes and its file say.
func (m *mapper) describe(d *drilling, c cut) model.HoleRow {
	hole := c.hole
	hole.File = d.Path
	has := func(function string) bool { return slices.Contains(c.function, function) || d.role.drills == function }
	hole.Plated = model.SomeIf(has("Plated"), has("Plated") || has("NonPlated")).Or(hole.Plated).Or(d.role.plated)
	if d.evidence == byUser {
		hole.Plated = d.role.plated.Or(hole.Plated)
	}
	hole.Via = model.SomeIf(has(viaDrill), len(c.function) > 0 || has(viaDrill) || hole.Plated.Is(false))
	hole.Plated = hole.Plated.Or(model.SomeIf(true, hole.Via.Value))
	hole.FromLayer, hole.ToLayer = m.layerAt(d.role.span.from), m.layerAt(d.role.span.to)
	hole.Refdes = cmp.Or(c.attributes.First(".P"), c.attributes.First(".C"))
	if has(backDrill) {
		hole.Operation, hole.Plated, hole.Via = model.Backdrill, model.Some(false), model.Some(false)
		if isFromTop := d.role.span.from == 1; isFromTop != (hole.ToLayer == m.layerAt(lastLayer)) {
			hole.Face = model.Bottom
			if isFromTop {
				hole.Face = model.Top
			}
		}
	}
	return hole
}

// goesAroundBoard tells the path of the cutter that frees the board from a slot.
func (m *mapper) goesAroundBoard(hole *model.HoleRow) bool {
	if hole.Kind != model.Slot || hole.Geom == nil {
		return false
	}
	box := hole.Geom.Bounds()
	if m.outline == nil {
		return len(m.copper) > 0 && box.Join(boxOf(m.copper, (*feature).isDarkPad)) == box
	}
	return box.Grown(samePlace).Join(m.outline.Bounds()) == box.Grown(samePlace)
}

// joinHoles gives a hole what its pads say, and those pads what is known of the hole.
func (m *mapper) joinHoles() {
	for i := range m.holes {
		hole := &m.holes[i]
		if hole.Operation == model.Backdrill {
			continue
		}
		pads := m.padsOf(hole)
		for _, pad := range pads {
			hole.Via = hole.Via.Or(model.SomeIf(pad.isVia, pad.isVia || pad.is("ComponentPad")))
		}
		hole.Plated = hole.Plated.Or(model.SomeIf(true, hole.Via.Value))
		for _, pad := range pads {
			// A via may lie in the middle of a surface pad.
			isOwn := !hole.Via.Value || pad.pin.Refdes == "" && pad.brush != nil && pad.brush.isRound
			pad.isVia = pad.isVia || hole.Via.Value && isOwn
			if !hole.Plated.Is(false) {
				hole.Net = cmp.Or(hole.Net, pad.net)
			}
			if !hole.Via.Value {
				hole.Refdes = cmp.Or(hole.Refdes, pad.pin.Refdes)
			}
		}
	}
}

// padsOf returns the pads that are centred on a hole, on the positive copper that it goes through.
func (m *mapper) padsOf(hole *model.HoleRow) (pads []*feature) {
	for _, f := range m.copper {
		isBefore := hole.FromLayer != "" && f.row.Layer < hole.FromLayer
		isBeyond := hole.ToLayer != "" && f.row.Layer > hole.ToLayer
		if !isBefore && !isBeyond && !f.isNegative() {
			pads = append(pads, f.image.pads.at(hole.At())...)
		}
	}
	return pads
}

func (m *mapper) addHoles() {
	for _, hole := range m.holes {
		hole.DrilledDepth = m.stack.Between(hole.FromLayer, hole.ToLayer)
		isThrough := hole.FromLayer == m.layerAt(1) && hole.ToLayer == m.layerAt(lastLayer)
		if isThrough || hole.FromLayer+hole.ToLayer == "" {
			hole.DrilledDepth = m.stack.Thickness.Or(hole.DrilledDepth)
		}
		m.board.AddHole(hole)
	}
}
