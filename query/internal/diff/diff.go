package diff

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/sqlite"
)

// Change is one difference.
type Change struct {
	// Board is the board's name in the new design, or in the old if it was removed.
	Board string
	// Kind is component, pin, net, hole, outline, stackup, board or panel.
	Kind string
	// Change is added, removed, moved, rotated, flipped, renamed or changed.
	Change string
	// Item says which one, and Old and New what it was and is.
	Item, Old, New string
}

// Result is the differences, and remarks on what was left out or shifted.
type Result struct {
	Changes []Change
	Notes   []string
	// Compared counts the aspects that both designs carry.
	Compared int
}

type comparison struct {
	Result
	tolerance     float64
	before, after *Design
	board         string
	// shift is what is added to an old position to get the new one.
	shift geom.Point
	// renamed gives the new designator of a part that only changed its name.
	renamed map[string]string
	// paired has the new designators of the parts that both boards have.
	paired map[string]bool
}

// Compare lists what differs by more than a tolerance in millimetres.
func Compare(before, after *Design, tolerance float64) Result {
	c := &comparison{tolerance: tolerance + 1e-9, before: before, after: after, renamed: map[string]string{}}
	olds, news := slices.Clone(before.boards), slices.Clone(after.boards)
	pairs := pairOff(&olds, &news, func(a, b *board) bool { return a.name == b.name })
	// Exporters name boards as they like, so one that is alone of its kind on each side is the same board.
	for _, panel := range []bool{false, true} {
		ofKind := func(b *board) bool { return b.panel == panel }
		if count(olds, ofKind) == 1 && count(news, ofKind) == 1 {
			pairs = append(pairs, pairOff(&olds, &news, func(a, b *board) bool { return ofKind(a) && ofKind(b) })...)
		}
	}
	for _, pair := range pairs {
		c.boards(pair[0], pair[1])
	}
	if c.board = ""; c.both("boards", len(before.boards) > 0, len(after.boards) > 0) {
		for _, b := range olds {
			c.add("board", "removed", b.name, "", "")
		}
		for _, b := range news {
			c.add("board", "added", b.name, "", "")
		}
	}
	hasParts := func(b *board) bool { return b.parts != nil }
	if !slices.ContainsFunc(before.boards, hasParts) || !slices.ContainsFunc(after.boards, hasParts) {
		if c.both("BOM designators", before.listed != nil, after.listed != nil) {
			c.parts(before.listed, after.listed)
		}
	}
	if c.both("the stack-up", before.layers != nil, after.layers != nil) {
		c.stackups()
	}
	return c.Result
}

// pairOff takes the pairs that match out of two lists.
func pairOff[T any](olds, news *[]T, match func(a, b T) bool) (pairs [][2]T) {
	*olds = slices.DeleteFunc(*olds, func(a T) bool {
		i := slices.IndexFunc(*news, func(b T) bool { return match(a, b) })
		if i >= 0 {
			pairs, *news = append(pairs, [2]T{a, (*news)[i]}), slices.Delete(*news, i, i+1)
		}
		return i >= 0
	})
	return pairs
}

func count[T any](list []T, match func(T) bool) (n int) {
	for _, item := range list {
		if match(item) {
			n++
		}
	}
	return n
}

func (c *comparison) add(kind, change, item, before, after string) {
	c.Changes = append(c.Changes, Change{c.board, kind, change, item, before, after})
}

func (c *comparison) note(text string) {
	if !slices.Contains(c.Notes, text) {
		c.Notes = append(c.Notes, text)
	}
}

// both reports whether both sides carry an aspect, and says so if just one does.
func (c *comparison) both(aspect string, inOld, inNew bool) bool {
	switch {
	case inOld && inNew:
		c.Compared++
	case inOld:
		c.note("left out, because the new design has none: " + aspect)
	case inNew:
		c.note("left out, because the old design has none: " + aspect)
	}
	return inOld && inNew
}

func number(value float64) string { return sqlite.Float(geom.Round(value)).String() }

func place(p geom.Point) string { return "(" + number(p.X) + ", " + number(p.Y) + ")" }

func known(v sqlite.Value) bool { return v.Kind != sqlite.Null }

func (c *comparison) differs(a, b float64) bool { return math.Abs(a-b) > c.tolerance }

func (c *comparison) apart(before, after geom.Point) bool {
	return before.Add(c.shift).Distance(after) > c.tolerance
}

func (c *comparison) boards(before, after *board) {
	c.board, c.renamed, c.paired = after.name, map[string]string{}, map[string]bool{}
	if c.shift = c.findShift(before, after); c.shift != (geom.Point{}) {
		c.note(fmt.Sprintf("the origin of %s is shifted by %s mm; positions are compared after that shift", after.name, place(c.shift)))
	}
	if c.both("components", before.parts != nil, after.parts != nil) {
		c.parts(before.parts, after.parts)
	}
	wired := func(b *board) bool {
		return slices.ContainsFunc(b.pins, func(id model.PinID) bool { return b.nets[id] != "" })
	}
	if c.both("nets", wired(before), wired(after)) {
		c.nets(before, after)
	}
	if c.both("holes", before.holes != nil, after.holes != nil) {
		c.holes(before.holes, after.holes)
	}
	if c.both("the outline", len(before.outline) > 0, len(after.outline) > 0) {
		c.outline(geom.Move(c.shift).Shape(before.outline), after.outline)
	}
	if c.both("the thickness", known(before.thickness), known(after.thickness)) && c.differs(before.thickness.Float, after.thickness.Float) {
		if was, now := before.measuredOver, after.measuredOver; was != "" && now != "" && was != now {
			c.note(fmt.Sprintf("left out, because it is measured differently: the thickness, %s mm (%s) and %s mm (%s)", before.thickness, was, after.thickness, now))
		} else {
			c.add("stackup", "changed", "thickness", before.thickness.String(), after.thickness.String())
		}
	}
	if c.both("the layer count", known(before.copperLayers), known(after.copperLayers)) && before.copperLayers != after.copperLayers {
		c.add("stackup", "changed", "copper layers", before.copperLayers.String(), after.copperLayers.String())
	}
	olds, news := slices.Clone(before.copies), slices.Clone(after.copies)
	if pairOff(&olds, &news, func(a, b string) bool { return a == b }); len(olds)+len(news) > 0 {
		c.add("panel", "changed", "copies", strings.Join(olds, "; "), strings.Join(news, "; "))
	}
}

func (c *comparison) outline(before, after geom.Shape) {
	if gap := max(strays(before, after), strays(after, before)); gap > c.tolerance+geom.Tolerance {
		describe := func(s geom.Shape) string {
			area, _ := s.Area()
			size := s.Bounds().Size()
			return fmt.Sprintf("%s x %s mm, %.2f mm²", number(size.X), number(size.Y), area)
		}
		c.add("outline", "changed", fmt.Sprintf("edge, by up to %.3f mm", gap), describe(before), describe(after))
	}
}

// strays returns how far the edge of one shape gets from that of another, at its vertices and between them.
func strays(from, to geom.Shape) (furthest float64) {
	var edges geom.Shape
	for _, part := range to {
		for _, path := range part.Paths {
			edges = append(edges, geom.Stroke(path, 0)...)
		}
	}
	target := geom.Prepare(edges)
	for _, part := range from {
		for _, path := range part.Paths {
			points := path.Flatten(geom.Tolerance)
			for i, p := range points {
				for _, probe := range []geom.Point{p, p.Add(points[max(0, i-1)]).Times(0.5)} {
					distance, _ := target.Closest(geom.Prepare(geom.Disc(probe, 0)), math.Inf(1))
					furthest = max(furthest, distance)
				}
			}
		}
	}
	return furthest
}

// stackups pairs layers by name; those left over by order, if as many of a kind are left on each side.
func (c *comparison) stackups() {
	// Layers are far thinner than the tolerance for positions.
	const tolerance = 0.0005
	olds, news := slices.Clone(c.before.layers), slices.Clone(c.after.layers)
	several := func(layers []layer) bool { return layers[0].stackup != layers[len(layers)-1].stackup }
	byStackup := several(olds) || several(news)
	label := func(l layer) string {
		if byStackup {
			return l.stackup + " " + l.name
		}
		return l.name
	}
	describe := func(l layer) string { return strings.TrimSpace(number(l.thickness) + " mm " + l.material) }
	pairs := pairOff(&olds, &news, func(a, b layer) bool { return label(a) == label(b) })
	var oldOrder, newOrder []string
	for _, pair := range pairs {
		oldOrder = append(oldOrder, label(pair[0]))
	}
	for _, l := range c.after.layers {
		if slices.Contains(oldOrder, label(l)) {
			newOrder = append(newOrder, label(l))
		}
	}
	if len(oldOrder) == len(newOrder) && !slices.Equal(oldOrder, newOrder) {
		c.add("stackup", "changed", "order", strings.Join(oldOrder, ", "), strings.Join(newOrder, ", "))
	}
	for _, kind := range []string{"copper", "dielectric", "coating"} {
		ofKind := func(l layer) bool { return l.kind == kind }
		if count(olds, ofKind) == count(news, ofKind) {
			pairs = append(pairs, pairOff(&olds, &news, func(a, b layer) bool { return ofKind(a) && ofKind(b) })...)
		} else if c.before.format != c.after.format &&
			!c.both(kind+" layers", slices.ContainsFunc(c.before.layers, ofKind), slices.ContainsFunc(c.after.layers, ofKind)) {
			olds, news = slices.DeleteFunc(olds, ofKind), slices.DeleteFunc(news, ofKind)
		}
	}
	for _, pair := range pairs {
		a, b := pair[0], pair[1]
		if math.Abs(a.thickness-b.thickness) > min(tolerance, c.tolerance) || a.material != "" && b.material != "" && !strings.EqualFold(a.material, b.material) {
			c.add("stackup", "changed", label(b), describe(a), describe(b))
		}
	}
	for _, l := range olds {
		c.add("stackup", "removed", label(l), describe(l), "")
	}
	for _, l := range news {
		c.add("stackup", "added", label(l), "", describe(l))
	}
}
