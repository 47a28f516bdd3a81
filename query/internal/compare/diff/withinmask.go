package diff

import (
	"fmt"

	"github.com/boardql/boardql/query/internal/copper"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file judges the mask and the paste of a package by the pads of their side.

func openingsOf(l *artLayer) (boxes []geom.Box) {
	for i := range l.image.Marks {
		if m := &l.image.Marks[i]; m.Erases == l.image.IsInverted && len(m.Shape) > 0 {
			boxes = append(boxes, m.Shape.Bounds())
		}
	}
	return boxes
}

// openingsOn returns those of the mask or the paste of a side.
func (p *packageCheck) openingsOn(side model.Side, kind model.LayerKind) spots {
	return p.openings[p.b.layerOn(side, kind)]
}

// openingFit is how the flashed openings of a layer lie on the copper.
type openingFit struct {
	layer *artLayer
	// met counts those that are in the middle of a pad or a hole, and strays has those that are on neither.
	total, met int
	strays     []geom.Point
	isWrong    bool
}

func (f openingFit) describe() string {
	return fmt.Sprintf("%d of %d openings are off the pads", len(f.strays), f.total)
}

func (p *packageCheck) openingsAgainstPads(side model.Side) {
	face, faceLayer := p.b.face(side), p.b.layerOn(side, model.CopperLayer)
	if face == nil || faceLayer == nil {
		return
	}
	var wrong []openingFit
	for _, kind := range []model.LayerKind{model.MaskLayer, model.PasteLayer} {
		l := p.b.layerOn(side, kind)
		if l == nil && kind == model.MaskLayer {
			p.limit(ImageAspect, string(side)+" mask", "there is no file for it")
		}
		if len(p.openings[l].boxes) == 0 {
			continue
		}
		if p.misfits[face] {
			p.limit(ImageAspect, l.title(), "the copper of that side is wrong")
			continue
		}
		switch fit := p.fitOf(l, face); {
		case fit.isWrong:
			p.compared(ImageAspect)
			wrong = append(wrong, fit)
		case fit.met > 0 && float64(fit.met) >= fewShare*float64(fit.total):
			p.compared(ImageAspect)
		default:
			p.limit(ImageAspect, l.title(), "too few of its openings can be matched with pads")
		}
	}
	switch {
	case len(wrong) > 1 && p.agree(wrong[0].layer, wrong[1]):
		const fault = "lacks pads that both the mask and the paste have"
		p.addMisfit(faceLayer, wrong[1].strays[0], fault, wrong[0].layer.row.File, wrong[0].describe())
	default:
		for _, fit := range wrong {
			p.addMisfit(fit.layer, fit.strays[0], fit.describe(), faceLayer.row.File, "no pads there")
		}
	}
}

// agree reports whether a mask is open at most of the places where the paste is off the pads.
func (p *packageCheck) agree(mask *artLayer, paste openingFit) bool {
	return 2*count(paste.strays, p.openings[mask].covers) > len(paste.strays)
}

// isOffCopper reports an opening whose middle has no copper, and no reason for that.
func (p *packageCheck) isOffCopper(l *artLayer, face *copper.Layer, opening geom.Shape) bool {
	at := opening.Bounds().Center()
	switch {
	case piecesAt(face, at) != nil || p.drilled.covers(at):
		return false
	case l.kind == maskKind:
		// An opening in both masks is for a hole, which may be in no file that was read.
		isOpen := func(side model.Side) bool { return p.openingsOn(side, model.MaskLayer).hasCenter(at) }
		return !isOpen(model.Top) || !isOpen(model.Bottom)
	}
	// The paste for a pin in a hole reaches far beyond its pad.
	return !p.touches(face, geom.Prepare(opening), nil)
}

func (p *packageCheck) fitOf(l *artLayer, face *copper.Layer) openingFit {
	fit := openingFit{layer: l}
	var boxes []geom.Box
	lands, closed := 0, 0
	for _, piece := range face.Pieces {
		box := piece.Shape.Bounds()
		boxes = append(boxes, box)
		if piece.IsLand() && !p.drilled.covers(box.Center()) {
			lands++
			if !p.openings[l].covers(box.Center()) {
				closed++
			}
		}
	}
	pads := newSpots(boxes)
	var offPads, offCopper []geom.Point
	for i := range l.image.Marks {
		p.work.Step()
		m := &l.image.Marks[i]
		if m.Pad == nil || m.Erases != l.image.IsInverted || len(m.Shape) == 0 {
			continue
		}
		fit.total++
		switch at := m.Shape.Bounds().Center(); {
		case pads.hasCenter(at) || p.drilled.hasCenter(at):
			fit.met++
		case p.isOffCopper(l, face, m.Shape):
			offCopper = append(offCopper, at)
			fallthrough
		default:
			offPads = append(offPads, at)
		}
	}
	// An opening without a pad may be a logo, and a pad without an opening a net tie. It takes both to be wrong.
	fit.strays = offCopper
	fit.isWrong = len(offCopper) >= minSigns && closed >= minSigns
	if float64(fit.met) < fewShare*float64(fit.total) && len(offPads) >= minEvidence && len(offCopper) > 0 &&
		lands > 0 {
		fit.strays, fit.isWrong = offPads, true
	}
	return fit
}
