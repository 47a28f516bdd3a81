package copper

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file gives nets to copper that its files leave without.

// Spread gives each piece without a net that of the nearest copper with one on its island. A pin stays as it is.
// Where an island has two nets they then meet, and so are found as a short.
func (b *Layout) Spread(ctx context.Context) error {
	if err := b.Connect(ctx); err != nil {
		return err
	}
	isOpen := func(p *Piece) bool { return p.Net == "" && !p.IsPin() }
	for _, island := range b.members() {
		queue := slices.DeleteFunc(slices.Clone(island), func(p *Piece) bool { return p.Net == "" })
		if len(queue) > 0 && !hasTwoNets(queue) {
			for _, p := range island {
				if isOpen(p) {
					p.Net = queue[0].Net
				}
			}
			continue
		}
		b.flood(ctx, queue, isOpen)
	}
	return context.Cause(ctx)
}

// flood passes the nets of some pieces on to the open ones that they touch, breadth first.
func (b *Layout) flood(ctx context.Context, queue []*Piece, isOpen func(*Piece) bool) {
	for i := 0; i < len(queue) && ctx.Err() == nil; i++ {
		for _, p := range b.touching(queue[i]) {
			if isOpen(p) {
				p.Net = queue[i].Net
				queue = append(queue, p)
			}
		}
	}
}

// DerivedNet is an island that has been made a net.
type DerivedNet struct {
	Name string
	// IsLone reports that it is one pad or padstack, and joins nothing.
	IsLone bool
}

// Derive makes a net of each island on the board that has a pad or a plated hole. It is named after the leftmost of
// those, so that its name depends neither on the order of a file nor on changes elsewhere.
func (b *Layout) Derive(ctx context.Context) (nets []DerivedNet, err error) {
	if err := b.Connect(ctx); err != nil {
		return nil, err
	}
	outline := geom.Prepare(b.row.Geom)
	byFirst := map[*Piece][]*Piece{}
	for _, island := range b.members() {
		lands := slices.DeleteFunc(slices.Clone(island), func(p *Piece) bool { return !p.isLand() && p.Kind != barrel })
		isOnBoard := func(p *Piece) bool { return len(b.row.Geom) == 0 || outline.Within(p.Prepared(), 0) }
		if slices.ContainsFunc(lands, isOnBoard) && slices.ContainsFunc(island, isOnLayer) {
			byFirst[slices.MinFunc(lands, fromLeftAndTop)] = island
		}
	}
	uses := map[string]int{}
	for _, first := range slices.SortedFunc(maps.Keys(byFirst), fromLeftAndTop) {
		name := "N@" + placeName(first.center)
		uses[name]++
		if uses[name] > 1 {
			name = fmt.Sprintf("%s/%d", name, uses[name])
		}
		isLone := true
		for _, p := range byFirst[first] {
			p.Net = name
			isLone = isLone && p.Kind != track && placeName(p.center) == placeName(first.center)
		}
		nets = append(nets, DerivedNet{name, isLone})
	}
	return nets, context.Cause(ctx)
}

func isOnLayer(p *Piece) bool { return p.Kind != barrel }

// placeName gives a place to a hundredth of a millimetre, which is coarser than the rounding of files.
func placeName(at geom.Point) string {
	at = roughly(at)
	return fmt.Sprintf("%.2f,%.2f", at.X, at.Y)
}

func roughly(at geom.Point) geom.Point {
	// Rounding keeps six decimals. Adding 0 takes the sign off a negative zero.
	const fourDecimals = 1e4
	return at.Times(1 / fourDecimals).Rounded().Times(fourDecimals).Add(geom.Point{})
}

func fromLeftAndTop(p, q *Piece) int {
	a, b := roughly(p.center), roughly(q.center)
	return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y), p.top-q.top, byID(p, q))
}

// NetsByOrder returns the net of each pad, track and shape that has one, by its draw order. One that later artwork
// has cut into pieces of several nets has none.
func (b *Layout) NetsByOrder() map[int64]string {
	nets := map[int64]string{}
	for _, p := range b.Pieces {
		known, isKnown := nets[p.Order.Value]
		switch {
		case !p.Order.Present || p.Net == "":
		case !isKnown:
			nets[p.Order.Value] = p.Net
		case known != p.Net:
			nets[p.Order.Value] = ""
		}
	}
	return nets
}

// NetsOfHoles returns the net of each plated hole of the source.
func (b *Layout) NetsOfHoles() map[*model.HoleRow]string {
	nets := map[*model.HoleRow]string{}
	for _, p := range b.barrels {
		nets[p.hole] = p.Net
	}
	return nets
}

// maxViaDrill is the largest hole that is taken for a via where a file does not say.
const maxViaDrill = 0.6

// standInPin names a pad of a board without pins after its place, unless it is on an inner layer or may be a via.
func (b *Layout) standInPin(p *Piece) (id model.PinID, isPin bool) {
	isPin = p.Kind == pad && (p.top == 0 || p.top == len(b.Layers)-1)
	isDrilled := false
	b.barrelsNear(geom.Box{Min: p.center, Max: p.center}, p.top, func(barrel *Piece) {
		isDrilled = true
		isSmall := barrel.hole.Diameter.Value <= maxViaDrill && p.Shape[0].IsDisc()
		isPin = isPin && !barrel.hole.Via.Else(isSmall)
	})
	id.Pin = placeName(p.center)
	if !isDrilled {
		id.Pin += " " + b.LayerOf(p)
	}
	return id, isPin
}
