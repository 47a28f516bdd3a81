package diff

import (
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/plural"
	"github.com/boardql/boardql/query/internal/copper"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file compares the placement files of a package with its pads.

// partsAgainstPads goes by a part's own pads where those are named, and else by the other parts of its footprint.
func (p *packageCheck) partsAgainstPads() {
	b := p.b
	named := map[string][]*copper.Piece{}
	for _, piece := range b.copper.Pieces {
		if piece.IsLand() && piece.Refdes != "" {
			named[piece.Refdes] = append(named[piece.Refdes], piece)
		}
	}
	uses := map[string]int{}
	alike := map[string][]*component{}
	var footprints []string
	for _, part := range b.parts {
		uses[part.refdes]++
	}
	placed := slices.DeleteFunc(slices.Clone(b.parts), func(part *component) bool {
		return part.file == "" || !part.at.Present || p.misfits[b.face(part.side)]
	})
	placed = p.withoutForeign(placed)
	for _, part := range placed {
		p.work.Step()
		switch {
		case len(named) > 0 && uses[part.refdes] == 1:
			p.compared(PartAspect)
			p.partAgainstOwnPads(b, part, named[part.refdes])
		// Some tools give the middle of the box around a part, which moves if that is at an odd angle.
		case len(named) == 0 && part.footprint != "" && b.face(part.side) != nil && part.isUpright():
			footprints = appendNew(footprints, part.footprint)
			alike[part.footprint] = append(alike[part.footprint], part)
		}
	}
	for _, footprint := range footprints {
		p.partsAgainstEachOther(b, alike[footprint])
	}
	p.anglesAgainstPads(placed, named)
}

func (p *component) isUpright() bool { return math.Mod(p.rotation.Value, quarterTurn) == 0 }

// withoutForeign reports each file whose parts the reader could not put on pads, and returns the parts of the others.
func (p *packageCheck) withoutForeign(parts []*component) []*component {
	// With a wrong layer, the reader had nothing to go by.
	if len(p.misfits) > 0 {
		return parts
	}
	for _, warning := range p.before.foreignLists {
		isOwn := func(part *component) bool { return strings.HasSuffix(filepath.ToSlash(warning.File), part.file) }
		if first := slices.IndexFunc(parts, isOwn); first >= 0 {
			p.compared(PartAspect)
			where := Where{OldFile: parts[first].file, NewFile: p.b.fileOf(model.CopperLayer)}
			listed := plural.Count(count(parts, isOwn), "part")
			p.addAt(where, "component", Foreign, "another board", listed, "no pads at most of their places")
			parts = slices.DeleteFunc(parts, isOwn)
		}
	}
	return parts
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

func (b *boardSnapshot) whereIs(p *component) Where {
	where := Where{At: p.at, OldFile: p.file, OldLayer: string(p.side), NewFile: b.fileOf(model.CopperLayer)}
	if face := b.face(p.side); face != nil {
		where.NewLayer, where.NewFile = face.Name, b.fileOfLayer(face.Name)
	}
	return where
}

func (c *comparison) addOffPads(b *boardSnapshot, p *component, found string) {
	c.addAt(b.whereIs(p), "component", OffPad, p.refdes, string(p.side)+" at "+place(p.at.Value), found)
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
	case isChip && box.Min.Distance(box.Max) < 2*maxOverhang, !around.Meets(boxAround(p.at.Value, 0)):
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
