package diff

import (
	"context"
	"fmt"
	"math"

	"github.com/boardql/boardql/internal/plural"
	"github.com/boardql/boardql/query/internal/copper"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file compares the files of one package with each other.

// OffPad is the change of a hole or a part that is not where the copper has its pads.
const OffPad = "off pad"

// Misfit is the change of a layer that does not fit the other files.
const Misfit = "misfit"

// Foreign is the change of a placement file that is of another board.
const Foreign = "foreign"

// Within lists where the files of a package disagree. The file in doubt is the old side of each change.
func Within(ctx context.Context, design *Design, tolerance float64) (Result, error) {
	c := newComparison(ctx, design, design, tolerance)
	b := design.view()
	c.summaryAgainstLayers(b)
	if b.fileOf(model.CopperLayer) == "" || len(b.copper.Pieces) == 0 {
		return c.Result, nil
	}
	err := geom.Run(ctx, func(work *geom.Work) error {
		p := &packageCheck{comparison: c, work: work, b: b, misfits: map[*copper.Layer]bool{}}
		p.index()
		hasDrills := b.fileOf(model.DrillLayer) != ""
		if hasDrills {
			p.copperAgainstHoles()
		}
		p.openingsAgainstPads(model.Top)
		p.openingsAgainstPads(model.Bottom)
		if hasDrills {
			c.compared(HoleAspect)
			p.holesAgainstPads()
			p.padsAgainstHoles()
		}
		p.partsAgainstPads()
		return nil
	})
	return c.Result, err
}

// packageCheck compares the files of one board with its layers.
type packageCheck struct {
	*comparison
	work *geom.Work
	b    *boardSnapshot
	// misfits has the layers that were found to be wrong, by which nothing else is judged.
	misfits map[*copper.Layer]bool
	// drilled has the box of each hole, and openings those of the marks of each mask and paste layer.
	drilled  spots
	openings map[*artLayer]spots
	outline  *geom.Prepared
}

func (p *packageCheck) index() {
	var boxes []geom.Box
	for _, h := range p.b.holes {
		boxes = append(boxes, boxAround(h.at, max(h.diameter, h.length)/2))
	}
	p.drilled = newSpots(boxes)
	p.outline = p.work.Prepare(p.b.outline)
	p.openings = map[*artLayer]spots{}
	for _, l := range p.b.layers {
		if l.image != nil && (l.kind == maskKind || l.row.Kind == model.PasteLayer) {
			p.openings[l] = newSpots(openingsOf(l))
		}
	}
}

// limit records that the files give no evidence on something, which is no fault of theirs.
func (c *comparison) limit(aspect, what, why string) {
	c.Limits = append(c.Limits, Aspect{aspect, what})
	c.note("not compared within " + FirstName + ": " + what + ", since " + why)
}

// addMisfit reports a layer that another file has evidence against.
func (p *packageCheck) addMisfit(l *artLayer, at geom.Point, fault, otherFile, otherValue string) {
	where := Where{At: model.Some(at), OldLayer: l.name(), OldFile: l.row.File, NewFile: otherFile}
	first := fmt.Sprintf(", the first at (%.3f, %.3f)", at.X, at.Y)
	p.addAt(where, string(l.kind), Misfit, l.title(), fault+first, otherValue)
	if l.kind == copperKind {
		p.misfits[p.b.copperOf(l)] = true
	}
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
			drawn := number(size.X) + " x " + number(size.Y) + " mm"
			c.addAt(where, OutlineAspect, "changed", "size", b.statedSize+" mm", drawn)
		}
	}
	files := count(b.layers, func(l *artLayer) bool { return l.kind == copperKind && l.row.File != "" })
	if files > 0 && b.summaryFile == "" && files < int(b.copperLayers.Value) {
		c.skip(LayersAspect, fmt.Sprintf("the package has only %d of its %d copper layers", files,
			b.copperLayers.Value))
	}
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
