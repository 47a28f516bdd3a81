package copper

import (
	"math"
	"slices"

	"github.com/boardql/boardql/internal/plural"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// cutter is a hole without plating, which takes copper away from the layers that it goes through.
type cutter struct {
	hole        *model.HoleRow
	prepared    *geom.Prepared
	top, bottom int
}

// readHoles makes the barrels and the cutters.
func (b *Layout) readHoles(source *Source) {
	var backdrills []*model.HoleRow
	var unplaced, unsure int
	for i := range source.Holes {
		hole := &source.Holes[i]
		goesThrough := hole.Operation == model.Drill || hole.Operation == model.Rout
		top, bottom := Span(hole, source.Layers)
		switch {
		case hole.Duplicate.Value || top > bottom:
		case hole.Operation == model.Backdrill:
			backdrills = append(backdrills, hole)
		case !goesThrough:
		case hole.Plated.Is(false):
			b.cutters = append(b.cutters, &cutter{hole, geom.Prepare(hole.Geom), top, bottom})
		case len(hole.Geom) == 0:
			unplaced++
		default:
			b.barrels = append(b.barrels, newBarrel(hole, top, bottom))
			if !hole.Plated.Present {
				unsure++
			}
		}
	}
	b.barrelIndex = indexOf(b.barrels)
	b.doubt(unplaced, "plated hole has no position or no shape", "plated holes have no position or no shape")
	b.doubt(unsure, "hole of unknown plating is assumed to be plated",
		"holes of unknown plating are assumed to be plated")
	b.doubt(b.backdrill(backdrills, source.Layers), "backdrill has no depth, and is assumed to remove nothing",
		"backdrills have no depth, and are assumed to remove nothing")
	boxes := make([]geom.Box, len(b.cutters))
	for i, c := range b.cutters {
		boxes[i] = c.prepared.Box
	}
	b.cutterIndex = geom.NewIndex(boxes)
}

func (b *Layout) doubt(count int, one, many string) {
	if count > 0 {
		b.doubts = append(b.doubts, plural.Phrase(count, one, many))
	}
}

func newBarrel(hole *model.HoleRow, top, bottom int) *Piece {
	p := &Piece{Kind: barrel, Net: hole.Net, Shape: hole.Geom, hole: hole, top: top, bottom: bottom}
	p.box = p.Prepared().Box
	p.center = p.box.Center()
	return p
}

// Span returns the positions among the copper layers of the first and the last that a hole goes through.
// An end that is not given is a face.
func Span(hole *model.HoleRow, layers []model.LayerRow) (top, bottom int) {
	upper, lower := int64(math.MinInt64), int64(math.MaxInt64)
	for i := range layers {
		l := &layers[i]
		if l.Layer == hole.FromLayer && l.Position.Present && (l.IsCopper.Value || l.Side != model.Top) {
			upper = l.Position.Value
		}
		if l.Layer == hole.ToLayer && l.Position.Present && (l.IsCopper.Value || l.Side != model.Bottom) {
			lower = l.Position.Value
		}
	}
	bottom = -1
	for i := range layers {
		if l := &layers[i]; l.IsCopper.Value && l.Position.Value < upper {
			top++
		}
		if l := &layers[i]; l.IsCopper.Value && l.Position.Value <= lower {
			bottom++
		}
	}
	return top, bottom
}

// backdrill shortens the barrels that are drilled out, and returns how many backdrills have no known depth.
func (b *Layout) backdrill(holes []*model.HoleRow, layers []model.LayerRow) (unknown int) {
	for _, hole := range holes {
		top, bottom := Span(hole, layers)
		known := hole.FromLayer != "" && hole.ToLayer != "" && bottom-top < len(b.Layers)-1
		if !known {
			top, bottom, known = b.stack.reached(hole.Face, hole.Depth)
		}
		if !known {
			unknown++
			continue
		}
		b.cutters = append(b.cutters, &cutter{hole, geom.Prepare(hole.Geom), top, bottom})
		b.barrelIndex.Search(geom.Box{Min: hole.At(), Max: hole.At()}, func(i int) {
			// A barrel that is gone has its top below its bottom.
			switch p := b.barrels[i]; {
			case bottom < p.top || top > p.bottom:
			case top <= p.top:
				p.top = min(bottom, p.bottom) + 1
			default:
				p.bottom = top - 1
			}
		})
	}
	return unknown
}

// cuttersAt returns the cutters that touch a piece.
func (b *Layout) cuttersAt(p *Piece) (found []*cutter) {
	b.cutterIndex.Search(p.box, func(i int) {
		if c := b.cutters[i]; c.top <= p.top && p.top <= c.bottom && c.prepared.Within(p.Prepared(), 0) {
			found = append(found, c)
		}
	})
	return found
}

// isDrilledAway reports whether a piece is the pad of its own size that exporters give an unplated hole.
func (b *Layout) isDrilledAway(p *Piece) bool {
	if p.Kind != pad || p.Pin != "" && p.Net != "" {
		return false
	}
	return slices.ContainsFunc(b.cuttersAt(p), func(c *cutter) bool {
		return c.hole.Operation != model.Backdrill && holds(c.prepared, p.Prepared())
	})
}

// appendDrilled appends the pieces that the cutters part one into. If it stays in one piece, it keeps its shape as
// drawn.
func (b *Layout) appendDrilled(work *geom.Work, pieces []*Piece, p *Piece) []*Piece {
	if p.isHairline() {
		p.drilled = geom.Prepare(nil)
		return append(pieces, p)
	}
	var cuts geom.Shape
	for _, c := range b.cuttersAt(p) {
		if !p.surrounds(c) {
			cuts = append(cuts, c.prepared.Shape...)
		}
	}
	if cuts == nil {
		return append(pieces, p)
	}
	var left geom.Shape
	if p.isOverlaid {
		left = work.WithoutFew(p.Shape[0], cuts)
	} else {
		left = work.Without(p.Shape, cuts)
	}
	if len(left) > 1 {
		p.isOverlaid = true
		return append(pieces, p.split(partsOf(left))...)
	}
	p.drilled = geom.Prepare(left)
	return append(pieces, p)
}

// surrounds reports whether a pour that touches a cutter has copper all around it, and so cannot be split by it.
func (p *Piece) surrounds(c *cutter) bool {
	wall, err := c.prepared.Shape.Boundary()
	if err != nil || len(p.Shape) > 1 || !p.Shape[0].Filled {
		return false
	}
	rim := geom.Prepare(wall)
	return p.Prepared().Within(rim, 0) && !p.Prepared().Edges().Within(rim, 0)
}
