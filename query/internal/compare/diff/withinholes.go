package diff

import (
	"cmp"
	"slices"

	"github.com/boardql/boardql/query/internal/copper"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file compares the drill files of a package with its pads.

func (h *hole) needsPads() bool { return !h.plated.Is(false) && h.cut == "" && !h.slot }

// holds reports whether a piece is a pad that a hole may be meant to be in, just where it is.
func holds(piece *copper.Piece, h *hole) bool {
	// A via may lie anywhere in a pad that is much larger.
	isLarge := piece.Shape[0].Width > 2*h.diameter+1
	return piece.IsLand() && (!isRoundLand(piece) || isLarge || isCenteredOn(piece, h.at))
}

func isCenteredOn(piece *copper.Piece, at geom.Point) bool {
	return piece.Shape.Bounds().Center().Distance(at) <= offCenter
}

// holesAgainstPads reports a plated hole without copper, and any hole that is off the middle of its pads.
func (p *packageCheck) holesAgainstPads() {
	b := p.b
	for _, h := range b.holes {
		p.work.Step()
		if !h.needsPads() {
			continue
		}
		var pieces []*copper.Piece
		for _, l := range b.copper.Layers {
			pieces = append(pieces, piecesAt(l, h.at)...)
		}
		isPinPad := func(piece *copper.Piece) bool { return p.isPinPad(piece, h) }
		land := slices.IndexFunc(pieces, isPinPad)
		if !slices.ContainsFunc(pieces, func(piece *copper.Piece) bool { return holds(piece, h) }) {
			land = slices.IndexFunc(pieces, isRoundLand)
		}
		isOwn := func(piece *copper.Piece) bool { return piece.IsLand() && isCenteredOn(piece, h.at) }
		where := Where{At: model.Some(h.at), OldFile: h.file, NewFile: b.fileOf(model.CopperLayer)}
		switch {
		case slices.ContainsFunc(pieces, isOwn):
		case land >= 0:
			where.NewLayer = b.copper.LayerOf(pieces[land])
			where.NewFile = b.fileOfLayer(where.NewLayer)
			middle := pieces[land].Shape.Bounds().Center()
			p.addAt(where, HoleAspect, OffPad, place(h.at), h.describe(), "its pad is at "+place(middle))
		case pieces == nil && h.plated.Value && !p.hasOpeningAt(h.at):
			p.addAt(where, HoleAspect, OffPad, place(h.at), h.describe(), "no copper")
		}
	}
}

// isPinPad reports whether a piece is a round or square pad on both faces that is made for just one hole.
func (p *packageCheck) isPinPad(piece *copper.Piece, h *hole) bool {
	const maxRatio = 3
	box, top := piece.Shape.Bounds(), p.b.copper.Layers[0]
	return piece.IsLand() && p.b.copper.LayerOf(piece) == top.Name && sizeOf(box).isSquare() &&
		box.Size().X <= maxRatio*h.diameter && len(p.drilled.meeting(box)) == 1 && p.twinOf(piece) != nil
}

// hasOpeningAt reports whether a mask has an opening around a point. That shows a hole without pads to be meant.
func (p *packageCheck) hasOpeningAt(at geom.Point) bool {
	return p.openingsOn(model.Top, model.MaskLayer).hasCenter(at) ||
		p.openingsOn(model.Bottom, model.MaskLayer).hasCenter(at)
}

// twinOf returns the pad on the bottom that has the same middle as one on the top, or nil.
func (p *packageCheck) twinOf(pad *copper.Piece) *copper.Piece {
	layers := p.b.copper.Layers
	if len(layers) == 1 {
		return nil
	}
	return landOn(layers[len(layers)-1], pad.Shape.Bounds().Center())
}

func landOn(l *copper.Layer, at geom.Point) *copper.Piece {
	for _, piece := range piecesAt(l, at) {
		if piece.IsLand() && isCenteredOn(piece, at) {
			return piece
		}
	}
	return nil
}

// padsAgainstHoles reports the pads that need a hole and have none. Some show that by themselves, and the others by
// being on both faces in the size of a pad that has or needs a hole.
func (p *packageCheck) padsAgainstHoles() {
	layers := p.b.copper.Layers
	top := layers[0]
	if len(layers) == 1 || p.misfits[top] {
		return
	}
	const reach = nudge / 2
	grid := newHoleGrid(p.b.holes, reach)
	isDrilledSize := map[sizeKey]bool{}
	isCertain := map[*copper.Piece]bool{}
	var undrilled []*copper.Piece
	for _, pad := range top.Pieces {
		p.work.Step()
		if !pad.IsLand() {
			continue
		}
		box := pad.Shape.Bounds()
		switch twin := p.twinOf(pad); {
		case grid.nearest(box.Center(), reach, func(*hole) bool { return true }) != nil:
			isDrilledSize[sizeOf(box)] = isDrilledSize[sizeOf(box)] || twin != nil && p.drilled.hasCenter(box.Center())
		case p.needsHole(pad, twin):
			isCertain[pad], isDrilledSize[sizeOf(box)] = true, true
			undrilled = append(undrilled, pad)
		case twin != nil && p.mayNeedHole(pad, twin):
			undrilled = append(undrilled, pad)
		}
	}
	reported := map[geom.Point]bool{}
	for _, pad := range undrilled {
		box := pad.Shape.Bounds()
		if at := box.Center().Rounded(); !reported[at] && (isCertain[pad] || isDrilledSize[sizeOf(box)]) {
			reported[at] = true
			where := Where{At: model.Some(at), NewLayer: top.Name, NewFile: p.b.fileOfLayer(top.Name)}
			where.OldFile = cmp.Or(drillFileOf(p.b.holes, false), p.b.fileOf(model.DrillLayer))
			p.addAt(where, HoleAspect, OffPad, place(at), "no hole", pad.Label())
		}
	}
}

// needsHole reports a via's pad, or a round one on both faces that is connected in a way that only a hole explains.
func (p *packageCheck) needsHole(pad, twin *copper.Piece) bool {
	if !isRoundLand(pad) || twin == nil || !isRoundLand(twin) {
		return isRoundLand(pad) && pad.IsVia()
	}
	layers := p.b.copper.Layers
	at := pad.Shape.Bounds().Center()
	isWired := func(l *copper.Layer) bool {
		return slices.ContainsFunc(piecesAt(l, at), func(piece *copper.Piece) bool { return !piece.IsLand() })
	}
	top, bottom := layers[0], layers[len(layers)-1]
	if pad.IsVia() || pad.IsPin() && pad.Net != "" || isWired(top) && isWired(bottom) {
		return true
	}
	hasInnerLand := slices.ContainsFunc(layers[1:len(layers)-1], func(l *copper.Layer) bool {
		return landOn(l, at) != nil
	})
	isConnected := p.touches(top, pad.Prepared(), pad) || p.touches(bottom, twin.Prepared(), twin)
	return p.mayNeedHole(pad, twin) && (hasInnerLand || isConnected)
}

// mayNeedHole is false for two pads that are back to back for another reason: they are fiducials, have paste,
// are of different parts or sizes, or have a slot or a cutout.
func (p *packageCheck) mayNeedHole(pad, twin *copper.Piece) bool {
	const fiducialOpening = 1.45
	box := pad.Shape.Bounds()
	at := box.Center()
	for _, side := range []model.Side{model.Top, model.Bottom} {
		opening, isOpen := p.openingsOn(side, model.MaskLayer).centeredOn(at)
		if isOpen && opening.Size().X >= fiducialOpening*box.Size().X ||
			p.openingsOn(side, model.PasteLayer).covers(at) {
			return false
		}
	}
	return pad.PinID == twin.PinID && sizeOf(box) == sizeOf(twin.Shape.Bounds()) && p.drilled.meeting(box) == nil &&
		(len(p.b.outline) == 0 || p.outline.Encloses(at))
}
