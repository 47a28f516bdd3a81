package copper

import (
	"slices"

	"github.com/boardql/boardql/query/internal/artwork"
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
	image    *artwork.Image
	// isDrawn reports that the file has artwork on it, other than tracks of no width.
	isDrawn bool
	// spokeless counts the thermal reliefs that are taken as solid copper.
	spokeless int
	// work has the limits of the job that eachLayer is running on the layer, and is nil between jobs.
	work *geom.Work
}

// listLayers lists the copper layers.
func (b *Layout) listLayers(source *Source) {
	listed := map[string]bool{}
	for _, row := range source.Layers {
		if !row.IsCopper.Value || listed[row.Layer] {
			continue
		}
		listed[row.Layer] = true
		l := &Layer{Name: row.Layer, row: row, position: len(b.Layers), image: source.Images[row.Layer]}
		l.isDrawn = l.has(func(m *artwork.Mark) bool { return !isCenterLine(m) })
		b.Layers = append(b.Layers, l)
	}
}

// has reports whether the file draws such a thing on the layer, with or without a shape.
func (l *Layer) has(isSuch func(*artwork.Mark) bool) bool {
	for _, marks := range [][]artwork.Mark{l.image.Marks, l.image.TextBoxes, l.image.Shapeless} {
		for i := range marks {
			if isSuch(&marks[i]) {
				return true
			}
		}
	}
	return false
}

// isCenterLine reports whether a mark is a track of no width.
func isCenterLine(m *artwork.Mark) bool { return m.Track != nil && m.Track.Width.Value <= 0 }

// makePieces parts the layer's image into its pads, its tracks, its shapes and its plane, each in the order of its
// rows. A text without glyphs is taken to fill its box, if the file gives that.
func (l *Layer) makePieces(b *Layout) {
	remains := artwork.Remains(l.work, l.image.With(l.image.StatedTextBoxes()).Marks)
	l.Pieces = make([]*Piece, 0, len(remains))
	alike := make([]artwork.Remnant, 0, len(remains))
	for _, kinds := range [][]artwork.Kind{
		{artwork.Pad, artwork.Via}, {artwork.Track}, {artwork.Shape, artwork.Text, artwork.TextBox}, {artwork.Plane},
	} {
		alike = alike[:0]
		for _, r := range remains {
			if slices.Contains(kinds, r.Mark.Kind) && !isCenterLine(r.Mark) {
				alike = append(alike, r)
			}
		}
		slices.SortFunc(alike, func(p, q artwork.Remnant) int { return p.Mark.Row - q.Mark.Row })
		for _, r := range alike {
			l.addPieces(b, r)
		}
	}
	l.Index = indexOf(l.Pieces)
	l.countSpokeless(b)
	l.doubtStandIns(b)
}

func (l *Layer) addPieces(b *Layout, r artwork.Remnant) {
	l.work.Step()
	whole := l.pieceOf(r.Mark)
	if b.isDrilledAway(whole) {
		return
	}
	pieces := []*Piece{whole}
	if r.IsCut {
		whole.isOverlaid = true
		pieces = whole.split(partsOf(r.Left))
	} else if len(r.Left) > 1 {
		pieces = whole.split(r.Left.Pieces())
	}
	for _, p := range pieces {
		l.Pieces = b.appendDrilled(l.work, l.Pieces, p)
	}
}

func (l *Layer) pieceOf(m *artwork.Mark) *Piece {
	p := &Piece{Kind: shape, PinID: m.PinID, Net: m.Net, Order: m.Order, Shape: m.Shape, track: m.Track}
	if m.Pad != nil || m.Track != nil {
		p.Kind = Kind(m.Kind)
	}
	p.isPlane = m.Kind == artwork.Plane
	p.top = l.position
	p.bottom = l.position
	p.box = p.Shape.Bounds()
	p.center = p.box.Center()
	return p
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
			part.isFragment = true
			part.center = part.box.Center()
		}
		pieces[i] = &part
	}
	return pieces
}
