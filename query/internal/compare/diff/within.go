package diff

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/boardql/boardql/internal/plural"
	"github.com/boardql/boardql/query/internal/artwork"
	"github.com/boardql/boardql/query/internal/copper"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file compares the files of one package with each other.

// OffPad is the change of a hole or a part that is not where the copper has its pads.
const OffPad = "off pad"

// Within lists where a package's drill, placement and job files disagree with its layers.
// Those files are the old side of each change, and the layers the new one.
func Within(ctx context.Context, design *Design, tolerance float64) (Result, error) {
	c := newComparison(ctx, design, design, tolerance)
	b := design.view()
	c.summaryAgainstLayers(b)
	if b.fileOf(model.CopperLayer) == "" || len(b.copper.Pieces) == 0 {
		return c.Result, nil
	}
	err := geom.Run(ctx, func(work *geom.Work) error {
		if b.fileOf(model.DrillLayer) != "" {
			c.compared(HoleAspect)
			c.holesAgainstPads(work, b)
			c.padsAgainstHoles(work, b)
		}
		c.partsAgainstPads(work, b)
		return nil
	})
	return c.Result, err
}

func (c *comparison) summaryAgainstLayers(b *boardSnapshot) {
	// KiCad's size includes the pen of the outline.
	const maxPen = 0.3
	var stated geom.Point
	_, err := fmt.Sscanf(b.statedSize, "%g x %g", &stated.X, &stated.Y)
	if size := b.outline.Bounds().Size(); err == nil && len(b.outline) > 0 {
		c.compared(OutlineAspect)
		if max(math.Abs(stated.X-size.X), math.Abs(stated.Y-size.Y)) > maxPen {
			where := Where{OldFile: b.summaryFile, NewFile: b.fileOf(model.OutlineLayer)}
			c.addAt(where, OutlineAspect, "changed", "size", b.statedSize+" mm", number(size.X)+" x "+number(size.Y)+" mm")
		}
	}
	files := count(b.layers, func(l *artLayer) bool { return l.kind == copperKind && l.row.File != "" })
	if files > 0 && b.summaryFile != "" && b.copperLayers.Present {
		c.compared(LayersAspect)
		if files != int(b.copperLayers.Value) {
			c.addAt(Where{OldFile: b.summaryFile}, LayersAspect, "changed", "copper layers",
				fmt.Sprint(b.copperLayers.Value), plural.Count(files, "file"))
		}
	}
}

// piecesAt returns the copper of a layer that covers a point.
func piecesAt(l *copper.Layer, at geom.Point) (pieces []*copper.Piece) {
	probe := geom.Prepare(geom.Disc(at, 0))
	l.Index.Search(probe.Box, func(i int) {
		if l.Pieces[i].Prepared().Within(probe, 0) {
			pieces = append(pieces, l.Pieces[i])
		}
	})
	return pieces
}

func isRoundLand(p *copper.Piece) bool { return p.IsLand() && len(p.Shape) == 1 && p.Shape[0].IsDisc() }

// offCenter is how far a hole may be from the middle of a round pad.
const offCenter = 0.06

// holesAgainstPads reports a plated hole without copper, and any hole that is in round pads and off their middle.
func (c *comparison) holesAgainstPads(work *geom.Work, b *boardSnapshot) {
	for _, h := range b.holes {
		work.Step()
		if h.plated.Is(false) || h.cut != "" || h.slot {
			continue
		}
		var pieces []*copper.Piece
		for _, l := range b.copper.Layers {
			pieces = append(pieces, piecesAt(l, h.at)...)
		}
		isOwn := func(p *copper.Piece) bool {
			// A via may lie anywhere in a pad that is much larger.
			isLarge := p.Shape[0].Width > 2*h.diameter+1
			return p.IsLand() && (!isRoundLand(p) || isLarge || p.Shape.Bounds().Center().Distance(h.at) <= offCenter)
		}
		where := Where{At: model.Some(h.at), OldFile: h.file, NewFile: b.fileOf(model.CopperLayer)}
		switch land := slices.IndexFunc(pieces, isRoundLand); {
		case slices.ContainsFunc(pieces, isOwn):
		case land >= 0:
			where.NewLayer = b.copper.LayerOf(pieces[land])
			where.NewFile = b.fileOfLayer(where.NewLayer)
			middle := pieces[land].Shape.Bounds().Center()
			c.addAt(where, HoleAspect, OffPad, place(h.at), h.describe(), "its pad is at "+place(middle))
		case pieces == nil && h.plated.Value && !b.hasOpeningAt(h.at):
			c.addAt(where, HoleAspect, OffPad, place(h.at), h.describe(), "no copper")
		}
	}
}

// hasOpeningAt reports whether a mask has an opening around a point. That shows a hole without pads to be meant.
func (b *boardSnapshot) hasOpeningAt(at geom.Point) bool {
	isAround := func(m artwork.Mark) bool { return m.Pad != nil && m.Pad.At().Distance(at) <= offCenter }
	return slices.ContainsFunc(b.layers, func(l *artLayer) bool {
		return l.kind == maskKind && l.image != nil && slices.ContainsFunc(l.image.Marks, isAround)
	})
}

// padsAgainstHoles reports a pad that needs a hole and has none: a via's, or a round one on both faces that
// something is connected to on each.
func (c *comparison) padsAgainstHoles(work *geom.Work, b *boardSnapshot) {
	top, bottom := b.copper.Layers[0], b.copper.Layers[len(b.copper.Layers)-1]
	if top == bottom {
		return
	}
	const reach = nudge / 2
	grid := newHoleGrid(b.holes, reach)
	isWired := func(l *copper.Layer, at geom.Point) bool {
		return slices.ContainsFunc(piecesAt(l, at), func(p *copper.Piece) bool { return !p.IsLand() })
	}
	for _, p := range top.Pieces {
		work.Step()
		at := p.Shape.Bounds().Center()
		if !isRoundLand(p) || grid.nearest(at, reach, func(*hole) bool { return true }) != nil {
			continue
		}
		isTwin := func(q *copper.Piece) bool {
			return isRoundLand(q) && q.Shape.Bounds().Center().Distance(at) <= offCenter
		}
		isPadstack := slices.ContainsFunc(piecesAt(bottom, at), isTwin)
		if p.IsVia() || isPadstack && (p.IsPin() && p.Net != "" || isWired(top, at) && isWired(bottom, at)) {
			where := Where{At: model.Some(at), OldFile: drillFileOf(b.holes, false), NewLayer: top.Name}
			where.OldFile = cmp.Or(where.OldFile, b.fileOf(model.DrillLayer))
			where.NewFile = b.fileOfLayer(top.Name)
			c.addAt(where, HoleAspect, OffPad, place(at), "no hole", p.Label())
		}
	}
}

// partsAgainstPads goes by a part's own pads where those are named, and else by the other parts of its footprint.
func (c *comparison) partsAgainstPads(work *geom.Work, b *boardSnapshot) {
	named := map[string][]*copper.Piece{}
	for _, p := range b.copper.Pieces {
		if p.IsLand() && p.Refdes != "" {
			named[p.Refdes] = append(named[p.Refdes], p)
		}
	}
	uses := map[string]int{}
	alike := map[string][]*component{}
	var footprints []string
	for _, p := range b.parts {
		uses[p.refdes]++
	}
	for _, p := range b.parts {
		work.Step()
		switch {
		case p.file == "" || !p.at.Present:
		case len(named) > 0 && uses[p.refdes] == 1:
			c.compared(PartAspect)
			c.partAgainstOwnPads(b, p, named[p.refdes])
		// Some tools give the middle of the box around a part, which moves if that is at an odd angle.
		case len(named) == 0 && p.footprint != "" && b.face(p.side) != nil && math.Mod(p.rotation.Value, 90) == 0:
			footprints = appendNew(footprints, p.footprint)
			alike[p.footprint] = append(alike[p.footprint], p)
		}
	}
	for _, footprint := range footprints {
		c.partsAgainstEachOther(b, alike[footprint])
	}
}

// face returns the outer copper of a side, or nil.
func (b *boardSnapshot) face(side model.Side) *copper.Layer {
	for _, l := range b.layers {
		if l.kind == copperKind && l.row.Side == side && side != "" {
			return b.copperOf(l)
		}
	}
	return nil
}

func (c *comparison) addOffPads(b *boardSnapshot, p *component, found string) {
	where := Where{At: p.at, OldFile: p.file, OldLayer: string(p.side), NewFile: b.fileOf(model.CopperLayer)}
	if face := b.face(p.side); face != nil {
		where.NewLayer, where.NewFile = face.Name, b.fileOfLayer(face.Name)
	}
	c.addAt(where, "component", OffPad, p.refdes, string(p.side)+" at "+place(p.at.Value), found)
}

func (c *comparison) partAgainstOwnPads(b *boardSnapshot, p *component, pads []*copper.Piece) {
	const maxOverhang = 3
	box := geom.NoBox()
	isOnPad, isOnSide := false, b.face(p.side) == nil
	for _, pad := range pads {
		box = box.Join(pad.Shape.Bounds())
		isOnPad = isOnPad || pad.Shape.Bounds().Center().Distance(p.at.Value) <= samePart
		isOnSide = isOnSide || b.copper.LayerOf(pad) == b.face(p.side).Name
	}
	isChip := len(pads) == 2 && pads[0].Shape.Bounds().Size().Distance(pads[1].Shape.Bounds().Size()) < samePart
	around := box.Grown(max(maxOverhang, box.Min.Distance(box.Max)))
	switch {
	case pads == nil:
	case !isOnSide:
		c.addOffPads(b, p, "its pads are on the other side")
	case isOnPad || box.Center().Distance(p.at.Value) <= 2*samePart:
	case isChip && box.Min.Distance(box.Max) < 2*maxOverhang, !around.Meets(geom.Box{Min: p.at.Value, Max: p.at.Value}):
		c.addOffPads(b, p, "its pads are around "+place(box.Center()))
	}
}

// partsAgainstEachOther reports a part that has no pad at the distance at which most of its like have their nearest.
func (c *comparison) partsAgainstEachOther(b *boardSnapshot, parts []*component) {
	const minParts, reach = 3, 8.0
	if len(parts) < minParts {
		return
	}
	distances := make([][]float64, len(parts))
	var nearest []float64
	for i, p := range parts {
		face := b.face(p.side)
		face.Index.Search(geom.Box{Min: p.at.Value, Max: p.at.Value}.Grown(reach), func(n int) {
			if pad := face.Pieces[n]; pad.IsLand() {
				distances[i] = append(distances[i], pad.Shape.Bounds().Center().Distance(p.at.Value))
			}
		})
		nearest = append(nearest, slices.Min(append([]float64{2 * reach}, distances[i]...)))
	}
	usual := slices.Sorted(slices.Values(nearest))[len(parts)/2]
	isUsual := func(distance float64) bool { return math.Abs(distance-usual) <= samePart }
	if usual > reach || 3*count(nearest, isUsual) < 2*len(parts) {
		return
	}
	c.compared(PartAspect)
	for i, p := range parts {
		if !slices.ContainsFunc(distances[i], isUsual) {
			c.addOffPads(b, p, "no pad where the other "+p.footprint+" have one")
		}
	}
}
