// Package copper computes what the images of a board's copper layers connect, and how far a signal travels through
// them. It knows the model's rows, and neither a file format nor SQL.
package copper

import (
	"context"
	"slices"

	"github.com/boardql/boardql/internal/parallel"
	"github.com/boardql/boardql/query/internal/artwork"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// Source is the rows of one board. The layers are its design's, in order.
type Source struct {
	Board     model.BoardRow
	IsNetlist bool
	HasPins   bool
	Layers    []model.LayerRow
	// Stackup is the board's own, and may be empty.
	Stackup []model.StackupRow
	// Images has at least those of the copper layers.
	Images map[string]*artwork.Image
	Holes  []model.HoleRow
}

// Kind is what a piece was drawn as.
type Kind string

// The kinds of piece. A barrel is the wall of a plated hole, and is on no one layer.
const (
	pad    Kind = "pad"
	via    Kind = "via"
	track  Kind = "track"
	shape  Kind = "shape"
	barrel Kind = "hole"
)

// contactGap is the widest gap that is only the rounding of a file.
const contactGap = 0.0005

// Piece is copper that is in one piece, and was drawn as one thing.
type Piece struct {
	// ID is its position among the board's pieces, which the barrels follow.
	ID int
	model.PinID
	Net  string
	Kind Kind
	// Order is its draw order. A plane has none.
	Order model.Count
	Shape geom.Shape

	// top and bottom are the positions of the first and the last layer that it is on.
	top, bottom int
	box         geom.Box
	prepared    *geom.Prepared
	// drilled is what is left to conduct, if that is less than its shape.
	drilled *geom.Prepared
	// center is where a pad or a barrel is.
	center geom.Point
	// track is the row of a track that is still in one piece, and hole that of a barrel.
	track *model.TrackRow
	hole  *model.HoleRow
	// isEnvelope marks a pad whose true shape is less than the one given.
	isEnvelope bool
	// isFragment marks one of several pieces that were drawn as one thing.
	isFragment bool
	// isOverlaid marks one whose shape is one part of an overlay's result.
	isOverlaid bool
	// isPlane marks a piece of what a negative layer starts as.
	isPlane bool
}

// Prepared returns its shape for measuring. One goroutine at a time may call it on the pieces of a layer.
func (p *Piece) Prepared() *geom.Prepared {
	if p.prepared == nil {
		p.prepared = geom.Prepare(p.Shape)
	}
	return p.prepared
}

// body returns what conducts.
func (p *Piece) body() *geom.Prepared {
	if p.drilled != nil {
		return p.drilled
	}
	return p.Prepared()
}

func (p *Piece) touches(other *Piece) bool { return p.body().Within(other.body(), contactGap) }

func (p *Piece) isLand() bool { return p.Kind == pad || p.Kind == via }

// Label names it in a finding.
func (p *Piece) Label() string {
	label := string(p.Kind)
	switch {
	case p.hole != nil && p.hole.Via.Value:
		label = string(via)
	case p.hole == nil && !p.Order.Present:
		label = "plane"
	case p.IsPin():
		label += " " + pinName(p.PinID)
	}
	if p.Net != "" {
		label += " (" + p.Net + ")"
	}
	return label
}

func pinName(id model.PinID) string {
	if id.Refdes == "" {
		return "the pad at " + id.Pin
	}
	return id.Refdes + "." + id.Pin
}

// Layout is the copper of one board. It is for one goroutine at a time.
type Layout struct {
	// Pieces has the pads, then the tracks, then the shapes and the planes.
	Pieces []*Piece
	// Layers has the copper layers from the top.
	Layers []*Layer
	// Gaps says what the copper lacks.
	Gaps []Gap

	row      model.BoardRow
	hasHoles bool
	barrels  []*Piece
	// barrelIndex finds the barrels, and cutterIndex the cutters.
	barrelIndex, cutterIndex *geom.Index
	cutters                  []*cutter
	// doubts says why holes or texts may join other things than they seem to.
	doubts []string
	stack  stack
	// islands has the island of each piece and barrel, once that has been asked for.
	islands []int
	// pins has the pads of the pins of each net, once that has been asked for.
	pins map[string][]*Pin
	// named has the pads of each pin by the names that a netlist may give it, once those have been asked for.
	named map[model.PinID][]*Piece
}

// Build computes the copper.
func Build(ctx context.Context, source *Source) (*Layout, error) {
	b := &Layout{row: source.Board, hasHoles: len(source.Holes) > 0}
	b.listLayers(source)
	b.Gaps = gapsOf(source, b.Layers)
	b.stack = newStack(b.Layers, source.Stackup, source.Board.Thickness)
	b.readHoles(source)
	err := b.eachLayer(ctx, func(l *Layer) { l.makePieces(b) })
	if err != nil {
		return nil, err
	}
	b.numberPieces()
	b.nameBarrels()
	if source.IsNetlist {
		b.findEnvelopes()
	}
	return b, b.eachLayer(ctx, func(l *Layer) { l.namePlanes(b) })
}

func (b *Layout) eachLayer(ctx context.Context, job func(*Layer)) error {
	// The fullest layers go first, so that no core is left with one at the end.
	layers := slices.Clone(b.Layers)
	slices.SortFunc(layers, func(l, m *Layer) int { return len(m.image.Marks) - len(l.image.Marks) })
	return parallel.Each(ctx, len(layers), func(i int) error {
		return geom.Run(ctx, func(work *geom.Work) error {
			l := layers[i]
			l.work = work
			defer func() { l.work = nil }()
			job(l)
			return nil
		})
	})
}

// fromLayers gathers what a job finds on each layer.
func fromLayers[T any](ctx context.Context, b *Layout, job func(*Layer) []T) ([]T, error) {
	found := make([][]T, len(b.Layers))
	err := b.eachLayer(ctx, func(l *Layer) { found[l.position] = job(l) })
	return slices.Concat(found...), err
}

func (b *Layout) numberPieces() {
	for _, kinds := range [][]Kind{{pad, via}, {track}, {shape}} {
		for _, l := range b.Layers {
			for _, p := range l.Pieces {
				if slices.Contains(kinds, p.Kind) {
					p.ID = len(b.Pieces)
					b.Pieces = append(b.Pieces, p)
				}
			}
		}
	}
	for i, p := range b.barrels {
		p.ID = len(b.Pieces) + i
	}
}

// LayerOf returns the name of a piece's layer.
func (b *Layout) LayerOf(p *Piece) string { return b.Layers[p.top].Name }

// touching returns the pieces and barrels that touch one, in the order of their IDs.
func (b *Layout) touching(p *Piece) (found []*Piece) {
	window := p.box.Grown(contactGap)
	for _, l := range b.Layers[p.top : p.bottom+1] {
		l.Index.Search(window, func(i int) {
			if other := l.Pieces[i]; other != p && p.touches(other) {
				found = append(found, other)
			}
		})
	}
	if p.Kind != barrel {
		b.barrelsNear(window, p.top, func(other *Piece) {
			if p.touches(other) {
				found = append(found, other)
			}
		})
	}
	slices.SortFunc(found, byID)
	return found
}

func byID(a, b *Piece) int { return a.ID - b.ID }

// barrelsNear visits the barrels on a layer whose boxes meet a window.
func (b *Layout) barrelsNear(window geom.Box, layer int, visit func(*Piece)) {
	b.barrelIndex.Search(window, func(i int) {
		if p := b.barrels[i]; p.top <= layer && layer <= p.bottom {
			visit(p)
		}
	})
}

func indexOf(pieces []*Piece) *geom.Index {
	boxes := make([]geom.Box, len(pieces))
	for i, p := range pieces {
		boxes[i] = p.box
	}
	return geom.NewIndex(boxes)
}
