package diff

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/output/render"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// Change is one difference.
type Change struct {
	// Board is the board's name in the new design, or in the old if it was removed.
	Board string
	// Kind is component, pin, net, hole, outline, stackup, layer, board or panel. For artwork it is the kind of the
	// layer: copper, mask, paste, legend, glue, coverlay, dielectric, score or other.
	Kind string
	// Change is added, removed, moved, rotated, flipped, renamed or changed.
	Change string
	// Item says which one, and Old and New what it was and is.
	Item, Old, New string
	Where
}

// Where says more of a change than its words do.
type Where struct {
	// Fact is what has changed of a component, such as its value.
	Fact string
	// Near names the pad at which an image differs.
	Near string
	// At is in the coordinates of the new design.
	At model.Maybe[geom.Point]
	// OldLayer and NewLayer name its layer in each design, and OldFile and NewFile its file within each package.
	OldLayer, NewLayer, OldFile, NewFile string
	// Area is what one layer has and the other lacks.
	Area geom.Shape
}

// Result is the differences, and remarks on what was left out or shifted.
type Result struct {
	Changes []Change
	Notes   []string
	// Compared counts the aspects that both designs carry.
	Compared int
	// Lost names those that only the old design carries, in the form of changes.
	Lost []Change
	// Layers has the layers whose images differ.
	Layers []render.LayerChange
	// Aspects and Shift are given only by Reconcile. The shift is what is added to an old position to get the new one.
	Aspects []Aspect
	Shift   geom.Point
	// Limits has what Within had no evidence on, as may be so of a sound package.
	Limits []Aspect
}

type comparison struct {
	Result
	ctx context.Context
	// err is why the comparison of artwork was given up.
	err           error
	tolerance     float64
	before, after *Design
	board         string
	// shift is what is added to an old position to get the new one.
	shift geom.Point
	// renamed gives the new designator of a part that only changed its name.
	renamed map[string]string
	// paired has the new designators of the parts that both boards have.
	paired map[string]bool
	noted  map[string]bool
	// isOneBoard reports that the designs describe the same board, so that their conventions are no change.
	isOneBoard bool
}

// Compare lists what differs by more than a tolerance in millimetres.
func Compare(ctx context.Context, before, after *Design, tolerance float64) (Result, error) {
	c := newComparison(ctx, before, after, tolerance)
	c.allBoards()
	hasParts := func(b *boardSnapshot) bool { return b.parts != nil }
	bothHaveParts := slices.ContainsFunc(before.boards, hasParts) && slices.ContainsFunc(after.boards, hasParts)
	if !bothHaveParts && c.both("BOM designators", before.listed != nil, after.listed != nil) {
		c.parts(before.listed, after.listed)
	}
	if c.both("the stack-up", before.layers != nil, after.layers != nil) {
		c.stackups()
	}
	c.noteUnseenArtwork()
	return c.Result, c.err
}

func newComparison(ctx context.Context, before, after *Design, tolerance float64) *comparison {
	// noise keeps a difference of exactly the tolerance from counting.
	const noise = 1e-9
	return &comparison{
		ctx:       ctx,
		tolerance: tolerance + noise,
		before:    before,
		after:     after,
		renamed:   map[string]string{},
		paired:    map[string]bool{},
		noted:     map[string]bool{},
	}
}

func (c *comparison) allBoards() {
	olds, news := slices.Clone(c.before.boards), slices.Clone(c.after.boards)
	name := func(b *boardSnapshot) string { return b.name }
	pairs := pairByKey(&olds, &news, name, name)
	// Exporters name boards as they like, so one that is alone of its kind on each side is the same board.
	for _, panel := range []bool{false, true} {
		ofKind := func(b *boardSnapshot) bool { return b.panel == panel }
		if count(olds, ofKind) == 1 && count(news, ofKind) == 1 {
			pairs = append(pairs, pairOff(&olds, &news, func(a *boardSnapshot, _ []bool) int {
				if !ofKind(a) {
					return unpaired
				}
				return slices.IndexFunc(news, ofKind)
			})...)
		}
	}
	for _, p := range pairs {
		c.boards(p.before, p.after)
	}
	c.board = ""
	if !c.both("boards", len(c.before.boards) > 0, len(c.after.boards) > 0) {
		return
	}
	for _, b := range olds {
		c.add("board", "removed", b.name, "", "")
	}
	for _, b := range news {
		c.add("board", "added", b.name, "", "")
	}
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
	c.addAt(Where{}, kind, change, item, before, after)
}

func (c *comparison) addAt(where Where, kind, change, item, before, after string) {
	c.Changes = append(c.Changes, Change{c.board, kind, change, item, before, after, where})
}

func (c *comparison) note(text string) {
	if !c.noted[text] {
		c.noted[text] = true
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
		c.Lost = append(c.Lost, Change{Board: c.board, Kind: "content", Change: "removed", Item: aspect})
	case inNew:
		c.note("left out, because the old design has none: " + aspect)
	}
	return inOld && inNew
}

func number(value float64) string { return sqlite.Float(geom.Round(value)).String() }

func place(p geom.Point) string { return "(" + number(p.X) + ", " + number(p.Y) + ")" }

func (c *comparison) differs(a, b float64) bool { return math.Abs(a-b) > c.tolerance }

func (c *comparison) apart(before, after geom.Point) bool {
	return before.Add(c.shift).Distance(after) > c.tolerance
}

func (c *comparison) boards(before, after *boardSnapshot) {
	c.board = after.name
	c.renamed = map[string]string{}
	c.paired = map[string]bool{}
	c.shift = c.findShift(before, after)
	if c.shift != (geom.Point{}) {
		const note = "the origin of %s is shifted by %s mm; positions are compared after that shift"
		c.note(fmt.Sprintf(note, after.name, place(c.shift)))
	}
	if c.both("components", before.parts != nil, after.parts != nil) {
		c.parts(before.parts, after.parts)
	}
	wired := func(b *boardSnapshot) bool {
		return slices.ContainsFunc(b.pins, func(id model.PinID) bool { return b.nets[id] != "" })
	}
	if c.both("nets", wired(before), wired(after)) {
		c.nets(before, after)
	}
	// An export that has the copper would have the holes too.
	hasLostHoles := c.before.format == c.after.format && before.holes != nil && after.hasCopper()
	if c.both("holes", before.holes != nil, after.holes != nil || hasLostHoles) {
		c.holes(before.holes, after.holes)
	}
	if c.both("the outline", len(before.outline) > 0, len(after.outline) > 0) {
		c.outline(geom.Move(c.shift).Shape(before.outline), after.outline)
	}
	c.build(before, after)
	c.layers(before, after)
	olds, news := slices.Clone(before.copies), slices.Clone(after.copies)
	pairByKey(&olds, &news, strings.Clone, strings.Clone)
	if len(olds)+len(news) > 0 {
		c.add("panel", "changed", "copies", strings.Join(olds, "; "), strings.Join(news, "; "))
	}
}

// build compares the thickness and the layer count.
func (c *comparison) build(before, after *boardSnapshot) {
	bothThick := c.both("the thickness", before.thickness.Present, after.thickness.Present)
	if bothThick && c.differs(before.thickness.Value, after.thickness.Value) {
		was, now := number(before.thickness.Value), number(after.thickness.Value)
		if before.measuredOver != "" && after.measuredOver != "" && before.measuredOver != after.measuredOver {
			const note = "left out, because it is measured differently: the thickness, %s mm (%s) and %s mm (%s)"
			c.note(fmt.Sprintf(note, was, before.measuredOver, now, after.measuredOver))
		} else {
			c.add("stackup", "changed", "thickness", was, now)
		}
	}
	was, now := before.copperLayers, after.copperLayers
	if c.both("the layer count", was.Present, now.Present) && was != now {
		c.add("stackup", "changed", "copper layers", fmt.Sprint(was.Value), fmt.Sprint(now.Value))
	}
}
