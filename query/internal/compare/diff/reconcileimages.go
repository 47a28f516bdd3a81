package diff

import (
	"cmp"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/copper"
	"github.com/boardql/boardql/query/internal/geom"
)

// reconcileLayers compares the images of the layers that both designs draw.
func (c *comparison) reconcileLayers(before, after *boardSnapshot) {
	isDrawn := func(l *artLayer) bool { return l.drawn && l.kind != cutKind && l.kind != drawingKind }
	if c.before.isNetlist || c.after.isNetlist ||
		!slices.ContainsFunc(before.layers, isDrawn) || !slices.ContainsFunc(after.layers, isDrawn) {
		return
	}
	var both []layerPair
	for _, p := range pairLayers(before.layers, after.layers) {
		switch inOld, inNew := p.before.isDrawn(), p.after.isDrawn(); {
		case p.before != nil && p.after != nil && (inOld || inNew):
			both = append(both, p)
		case inOld:
			c.skip(ImageAspect, SecondName+" has no "+p.before.title())
		case inNew:
			c.skip(ImageAspect, FirstName+" has no "+p.after.title())
		}
	}
	c.artwork(before, after, both)
}

// reconcileImages reports the differences that would show on the finished board.
func (c *comparison) reconcileImages(before, after *boardSnapshot, layers []layerArtwork) {
	var differing []*layerArtwork
	c.err = cmp.Or(c.err, geom.Run(c.ctx, func(work *geom.Work) error {
		for i := range layers {
			l := &layers[i]
			c.compared(ImageAspect)
			l.Removed = c.onBoard(work, l.Removed, l, before, after)
			l.Added = c.onBoard(work, l.Added, l, before, after)
			if len(l.Removed)+len(l.Added) > 0 {
				differing = append(differing, l)
			}
		}
		differing = c.withoutSwaps(work, differing)
		return nil
	}))
	for _, l := range differing {
		changes := len(c.Changes)
		c.addLayerChange(*l)
		for i := changes; i < len(c.Changes); i++ {
			c.Changes[i].Near = cmp.Or(after.padNear(c.Changes[i].Area),
				before.padNear(geom.Move(c.shift.Times(-1)).Shape(c.Changes[i].Area[:1])))
		}
	}
}

// padNear names the pin or the component whose pad is nearest to the first of some areas, if one is close to it.
func (b *boardSnapshot) padNear(areas geom.Shape) (name string) {
	const maxSize = 10
	reach := 0.5
	area := geom.Prepare(areas[:1])
	if area.Box.Min.Distance(area.Box.Max) > maxSize {
		return ""
	}
	for _, l := range b.copper.Layers {
		l.Index.Search(area.Box.Grown(reach), func(i int) {
			p := l.Pieces[i]
			if !p.IsLand() || p.Refdes == "" {
				return
			}
			if distance, _ := area.Closest(p.Prepared(), reach); distance < reach {
				name, reach = strings.TrimSuffix(p.Refdes+"."+p.Pin, "."), distance
			}
		})
	}
	return name
}

// onBoard leaves out of some areas what lies off the board, in a hole, or in the box of a text without glyphs.
func (c *comparison) onBoard(
	work *geom.Work, areas geom.Shape, l *layerArtwork, before, after *boardSnapshot,
) geom.Shape {
	if len(areas) == 0 {
		return nil
	}
	outline := after.outline
	if len(outline) == 0 {
		outline = geom.Move(c.shift).Shape(before.outline)
	}
	unseen := after.openings()
	if len(unseen) == 0 {
		unseen = geom.Move(c.shift).Shape(before.openings())
	}
	boxes := slices.Concat(geom.Move(c.shift).Shape(l.layers.before.textBoxes()), l.layers.after.textBoxes())
	if boxes != nil || len(l.layers.before.texts)+len(l.layers.after.texts) > 0 {
		c.skip(ImageAspect, l.layers.either().title()+": text without glyphs")
	}
	if len(outline) > 0 {
		areas = work.Common(areas, outline)
	}
	var hidden []geom.Shape
	for _, part := range slices.Concat(unseen, boxes) {
		hidden = append(hidden, geom.Shape{part})
	}
	left := copper.Surplus(work, slices.Collect(slices.Chunk(areas, 1)), hidden, c.tolerance)
	if len(left) == 0 {
		c.note("what lies off the board or in a hole is not compared")
	}
	return left
}

// openings returns the round holes that go through.
func (b *boardSnapshot) openings() (discs geom.Shape) {
	for _, h := range b.holes {
		if h.cut == "" && (h.span == "" || h.span == through) {
			discs = append(discs, geom.Disc(h.at, h.diameter)...)
		}
	}
	return discs
}

func (l *artLayer) textBoxes() (boxes geom.Shape) {
	// Letters reach beyond the box that a file gives them, and further beyond one that is estimated.
	const margin, estimateError = 0.25, 0.05
	for i := 0; l.image != nil && i < len(l.image.TextBoxes); i++ {
		box := l.image.TextBoxes[i].Shape.Bounds()
		reach := margin * min(box.Size().X, box.Size().Y)
		if l.image.StandIn(&l.image.TextBoxes[i]) != nil {
			reach = 2*reach + estimateError*max(box.Size().X, box.Size().Y)
		}
		box = box.Grown(reach)
		boxes = append(boxes, geom.Region(geom.RectPath(box.Min, box.Max))...)
	}
	return boxes
}

// withoutSwaps reports each two layers that have changed places as one change, and returns the other layers.
func (c *comparison) withoutSwaps(work *geom.Work, differing []*layerArtwork) []*layerArtwork {
	// Where the one is the other, each lacks just what the other has in excess.
	mirrors := func(a, b geom.Shape) bool {
		const slack = 0.02
		if difference := a.FilledArea() - b.FilledArea(); max(difference, -difference) > slack*a.FilledArea() {
			return false
		}
		return len(copper.Surplus(work, []geom.Shape{a}, []geom.Shape{b}, c.tolerance)) == 0
	}
	for i, a := range differing {
		for j, b := range differing[:i] {
			if !mirrors(a.Added, b.Removed) || !mirrors(b.Added, a.Removed) {
				continue
			}
			isSame := func(olds, news []geom.Shape) bool {
				area := func(from, less []geom.Shape) float64 {
					return copper.Surplus(work, from, less, c.tolerance).FilledArea()
				}
				return area(olds, news)+area(news, olds) < (a.Added.FilledArea()+a.Removed.FilledArea())/2
			}
			if !isSame(a.olds, b.news) {
				continue
			}
			first, second := b.layers.either().title(), a.layers.either().title()
			where, other := b.at(slices.Concat(b.Added, b.Removed)), a.at(nil)
			where.OldFile, where.NewFile =
				joinFiles(where.OldFile, other.OldFile), joinFiles(where.NewFile, other.NewFile)
			c.addAt(where, string(b.layers.either().kind), Swapped, first+" and "+second, "", "")
			return c.withoutSwaps(work, slices.Concat(differing[:j], differing[j+1:i], differing[i+1:]))
		}
	}
	return differing
}

// Swapped is the change of two layers that have each other's image.
const Swapped = "swapped"

// FileSeparator stands between the files of a change that has two.
const FileSeparator = "\n"

func joinFiles(a, b string) string {
	if a == "" {
		return b
	}
	return a + FileSeparator + b
}
