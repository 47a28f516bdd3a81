package copper

import "github.com/boardql/boardql/internal/plural"

// findEnvelopes marks the pads of a netlist that are only boxes around their true shapes. A netlist gives each pad
// a length and a width and no more, so an odd one shows by lying over smaller copper of another net.
func (b *Layout) findEnvelopes() {
	size := func(p *Piece) float64 { return p.box.Min.Distance(p.box.Max) }
	for _, l := range b.Layers {
		count := 0
		mark := func(p, under *Piece) {
			isRound := len(p.Shape) == 1 && p.Shape[0].IsDisc()
			if p.Kind == pad && !isRound && !p.isEnvelope && size(p) >= size(under)-contactGap {
				p.isEnvelope = true
				count++
			}
		}
		l.Index.Pairs(0, func(i, j int) {
			if p, q := l.Pieces[i], l.Pieces[j]; p.isForeignTo(q) && p.touches(q) {
				mark(p, q)
				mark(q, p)
			}
		})
		if count > 0 {
			text := plural.Phrase(count,
				"pad on "+l.Name+" overlaps another net, and is treated as the bounding box of an irregular pad",
				"pads on "+l.Name+" overlap another net, and are treated as the bounding boxes of irregular pads")
			b.Gaps = append(b.Gaps, Gap{l.Name, lacksShapes, text})
		}
	}
}
