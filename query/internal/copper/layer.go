package copper

import (
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// Layer is the copper of one layer.
type Layer struct {
	Name   string
	Pieces []*Piece
	// Index finds the pieces.
	Index *geom.Index

	row      model.LayerRow
	position int
	// extent is the area that the layer covers: the board's, or less where it has its own profile.
	extent geom.Shape
	// drawn counts the artwork, and lands the pads among it.
	drawn, lands int
	// reliefs are the thermal reliefs of a negative layer.
	reliefs []relief
	// work has the limits of the job that eachLayer is running on the layer, and is nil between jobs.
	work *geom.Work
}

func (l *Layer) isNegative() bool { return l.row.Polarity == model.Negative }

// drawing is the artwork of a layer: what puts copper down, and what takes away the copper drawn before it.
type drawing struct {
	paint, erase []*Piece
	// pads has the rows of a negative layer's clearances that are pads.
	pads map[*Piece]*model.PadRow
}

// sortArtwork lists the copper layers, and returns the drawing of each.
func (b *Board) sortArtwork(source *Source) []drawing {
	byName := map[string]*Layer{}
	var drawings []drawing
	for _, row := range source.Layers {
		if row.IsCopper.Value && byName[row.Layer] == nil {
			byName[row.Layer] = &Layer{Name: row.Layer, row: row, position: len(b.Layers)}
			b.Layers = append(b.Layers, byName[row.Layer])
			drawings = append(drawings, drawing{pads: map[*Piece]*model.PadRow{}})
		}
	}
	add := func(layer string, p *Piece, negative bool, row *model.PadRow) {
		if l := byName[layer]; l != nil {
			drawings[l.position].add(l, p, negative, row)
		}
	}
	for i := range source.Pads {
		row := &source.Pads[i]
		add(row.Layer, pieceOfPad(row), row.Negative.Value, row)
	}
	for i := range source.Tracks {
		if row := &source.Tracks[i]; row.Width.Value > 0 {
			add(row.Layer, &Piece{Kind: track, Net: row.Net, Order: row.DrawOrder, Shape: row.Geom, track: row}, false,
				nil)
		}
	}
	for _, row := range source.Shapes {
		p := &Piece{Kind: shape, Net: row.Net, Order: row.DrawOrder, Shape: row.Geom}
		p.Refdes = row.Refdes
		add(row.Layer, p, row.Polarity == model.Negative, nil)
	}
	return drawings
}

func pieceOfPad(row *model.PadRow) *Piece {
	p := &Piece{Kind: pad, Net: row.Net, Order: row.DrawOrder, Shape: row.Geom}
	p.PinID = model.PinID{Refdes: row.Refdes, Pin: row.Pin}
	if row.Usage == string(via) {
		p.Kind = via
	}
	return p
}

// add takes a piece of artwork. The row is nil unless it is a pad.
func (d *drawing) add(l *Layer, p *Piece, negative bool, row *model.PadRow) {
	l.drawn++
	if row != nil {
		l.lands++
	}
	p.top = l.position
	p.bottom = l.position
	switch {
	case len(p.Shape) == 0:
	case negative == l.isNegative():
		d.paint = append(d.paint, p)
	default:
		d.erase = append(d.erase, p)
		if row != nil && l.isNegative() {
			d.pads[p] = row
		}
	}
}

// draw makes the layer's pieces. A negative layer starts as its whole extent.
func (l *Layer) draw(d drawing, b *Board) {
	for _, p := range slices.Concat(d.paint, d.erase) {
		p.box = p.Shape.Bounds()
		p.center = p.box.Center()
	}
	l.extent = l.row.ExtentOn(&b.row)
	if l.isNegative() && l.drawn > 0 && len(l.extent) > 0 {
		l.reliefs, d.erase = findReliefs(d, b, l.position)
		plane := &Piece{Kind: shape, Shape: l.extent, box: l.extent.Bounds(), top: l.position, bottom: l.position}
		d.paint = append(d.paint, plane)
	}
	erasers := indexOf(d.erase)
	for _, p := range d.paint {
		l.work.Step()
		if b.isDrilledAway(p) {
			continue
		}
		for _, left := range p.erasedBy(l.work, d.erase, erasers) {
			l.Pieces = append(l.Pieces, b.drill(l.work, left)...)
		}
	}
	l.Index = indexOf(l.Pieces)
}

// erasedBy returns what later artwork leaves of a piece.
func (p *Piece) erasedBy(work *geom.Work, erasers []*Piece, index *geom.Index) []*Piece {
	var cuts geom.Shape
	index.Search(p.box, func(i int) {
		if cut := erasers[i]; cut.Order.Value > p.Order.Value && p.Prepared().Within(cut.Prepared(), 0) {
			cuts = append(cuts, cut.Shape...)
		}
	})
	if cuts != nil {
		return p.split(partsOf(work.Without(p.Shape, cuts)))
	}
	if len(p.Shape) > 1 {
		return p.split(p.Shape.Pieces())
	}
	return []*Piece{p}
}

// partsOf separates the parts of an overlay's result.
func partsOf(s geom.Shape) []geom.Shape { return slices.Collect(slices.Chunk(s, 1)) }

// split returns a piece like p for each of some shapes.
func (p *Piece) split(shapes []geom.Shape) []*Piece {
	pieces := make([]*Piece, len(shapes))
	for i, s := range shapes {
		part := *p
		part.Shape = s
		part.box = s.Bounds()
		part.prepared = nil
		if len(shapes) > 1 {
			part.track = nil
			part.center = part.box.Center()
		}
		pieces[i] = &part
	}
	return pieces
}
