package diff

import (
	"fmt"
	"slices"

	"github.com/boardql/boardql/query/internal/copper"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file judges each copper layer of a package by the holes on which the other layers agree.

// copperFigures is the pads and the clearances of a layer, which a hole should be in the middle of.
type copperFigures struct {
	spots
	layer *artLayer
	built *copper.Layer
	// round has those that look as if they were made for a hole.
	round []geom.Box
	// solid has those that are no clearances. Only they show that a hole is plated.
	solid spots
}

func (p *packageCheck) figuresOf(l *artLayer) *copperFigures {
	const minSize, maxSize = 0.2, 8
	f := &copperFigures{layer: l, built: p.b.copperOf(l)}
	var boxes, solid []geom.Box
	add := func(box geom.Box, isRound bool) {
		boxes = append(boxes, box)
		if size := box.Size().X; isRound && sizeOf(box).isSquare() && size >= minSize && size <= maxSize {
			f.round = append(f.round, box)
		}
	}
	for _, piece := range f.built.Pieces {
		p.work.Step()
		add(piece.Shape.Bounds(), isRoundLand(piece))
		solid = append(solid, piece.Shape.Bounds())
		for _, part := range piece.Shape {
			for i := 1; part.Filled && i < len(part.Paths); i++ {
				add(geom.Region(part.Paths[i]).Bounds(), l.outerSide() == "")
			}
		}
	}
	f.spots, f.solid = newSpots(boxes), newSpots(solid)
	return f
}

// copperAgainstHoles reports each layer that does not fit the plated holes which go through.
func (p *packageCheck) copperAgainstHoles() {
	var all []*copperFigures
	for _, l := range p.b.layers {
		if l.kind == copperKind && l.row.File != "" && p.b.copperOf(l) != nil {
			all = append(all, p.figuresOf(l))
		}
	}
	for _, f := range all {
		others := slices.DeleteFunc(slices.Clone(all), func(other *copperFigures) bool { return other == f })
		isOnOthers := func(at geom.Point) bool {
			return slices.ContainsFunc(others, func(other *copperFigures) bool { return other.hasCenter(at) })
		}
		holes := slices.DeleteFunc(slices.Clone(p.b.holes), func(h *hole) bool {
			p.work.Step()
			hasPad := slices.ContainsFunc(others, func(other *copperFigures) bool {
				return other.solid.hasCenter(h.at)
			})
			return !h.needsPads() || h.span != "" && h.span != through || !hasPad
		})
		if len(others) > 0 {
			p.judgeCopper(f, holes, isOnOthers)
		}
	}
}

// judgeCopper takes two signs for a wrong layer: holes that lack their figure, and figures that lack their hole.
// A sound board may have either, as a pad on one side only or as a test point.
func (p *packageCheck) judgeCopper(f *copperFigures, holes []*hole, isOnOthers func(geom.Point) bool) {
	met := 0
	sizes := map[sizeKey]bool{}
	fitsFile := map[string]bool{}
	var missed []*hole
	for _, h := range holes {
		p.work.Step()
		if f.hasCenter(h.at) {
			met++
			fitsFile[h.file] = true
			for _, box := range f.meeting(boxAround(h.at, 0)) {
				sizes[sizeOf(box)] = true
			}
		} else if p.isAtOdds(f, h) {
			missed = append(missed, h)
		}
	}
	isUnrelated := float64(met) < fewShare*float64(min(len(holes), len(f.round)))
	if !isUnrelated {
		// A file of blind holes may not say which layers it joins.
		missed = slices.DeleteFunc(missed, func(h *hole) bool { return !fitsFile[h.file] })
	}
	spare := count(f.round, func(box geom.Box) bool {
		return (isUnrelated || sizes[sizeOf(box)]) && !p.drilled.hasCenter(box.Center()) && !isOnOthers(box.Center())
	})
	switch {
	case len(missed) >= minSigns && spare >= minSigns:
		p.compared(ImageAspect)
		fault := fmt.Sprintf("fits %d of %d holes, and is at odds with %d", met, len(holes), len(missed))
		p.addMisfit(f.layer, missed[0].at, fault, missed[0].file, "holes that fit the other copper")
	case met >= minEvidence && !isUnrelated:
		p.compared(ImageAspect)
	default:
		p.limit(ImageAspect, f.layer.title(), "too few of its pads or clearances can be matched with holes")
	}
}

// minSigns is the fewest places of each kind that show a layer to be wrong.
const minSigns = 3

// isAtOdds reports whether a hole that has no figure around it cannot be meant so. An outer layer must have copper
// there. An inner one may be solid or clear, but the hole must not cut an edge.
func (p *packageCheck) isAtOdds(f *copperFigures, h *hole) bool {
	const core = 0.9
	pieces := piecesAt(f.built, h.at)
	switch {
	case pieces != nil && f.layer.outerSide() != "":
		return p.cutsStrayLand(f.built, h)
	case f.layer.outerSide() != "":
		return true
	case slices.ContainsFunc(pieces, isRoundLand):
		return true
	}
	bore := geom.Prepare(geom.Disc(h.at, core*h.diameter))
	if pieces != nil {
		return len(pieces) == 1 && !pieces[0].IsLand() && pieces[0].Shape[0].Filled &&
			!p.covers(pieces[0], bore)
	}
	return p.touches(f.built, bore, nil)
}

// cutsStrayLand reports whether a hole cuts into a round pad that is made neither for it nor for another.
func (p *packageCheck) cutsStrayLand(l *copper.Layer, h *hole) (isCut bool) {
	l.Index.Search(boxAround(h.at, h.diameter/2), func(i int) {
		if land := l.Pieces[i]; isRoundLand(land) && !holds(land, h) {
			middle := land.Shape.Bounds().Center()
			isCut = isCut || middle.Distance(h.at) < (land.Shape[0].Width+h.diameter)/2 && !p.drilled.hasCenter(middle)
		}
	})
	return isCut
}

func (p *packageCheck) covers(piece *copper.Piece, figure *geom.Prepared) bool {
	isCovered, err := piece.Prepared().Contains(figure)
	return isCovered || err != nil
}

// touches reports whether a figure meets any copper of a layer but one piece.
func (p *packageCheck) touches(l *copper.Layer, figure *geom.Prepared, except *copper.Piece) (isTouched bool) {
	l.Index.Search(figure.Box, func(i int) {
		isTouched = isTouched || l.Pieces[i] != except && p.work.Within(l.Pieces[i].Prepared(), figure, 0)
	})
	return isTouched
}

// layerOn returns the first layer of a kind on a side that has a file of its own, or nil.
func (b *boardSnapshot) layerOn(side model.Side, kind model.LayerKind) *artLayer {
	for _, l := range b.layers {
		if l.row.Kind == kind && l.row.Side == side && l.row.File != "" {
			return l
		}
	}
	return nil
}
