package copper

import (
	"cmp"
	"context"
	"slices"

	"github.com/boardql/boardql/internal/disjoint"
	"github.com/boardql/boardql/query/internal/model"
)

// Connect finds the islands, unless it has done so before.
func (b *Layout) Connect(ctx context.Context) error {
	if b.islands != nil {
		return nil
	}
	sets := disjoint.New(len(b.Pieces) + len(b.barrels))
	// The barrels are shared by the layers, so their contacts are joined afterwards.
	contacts, err := fromLayers(ctx, b, func(l *Layer) (contacts [][2]int) {
		l.Index.Pairs(contactGap, func(i, j int) {
			l.work.Step()
			if p, q := l.Pieces[i], l.Pieces[j]; !sets.Together(p.ID, q.ID) && p.touches(q) {
				sets.Join(p.ID, q.ID)
			}
		})
		for _, p := range l.Pieces {
			b.barrelsNear(p.box.Grown(contactGap), l.position, func(hole *Piece) {
				if p.touches(hole) {
					contacts = append(contacts, [2]int{p.ID, hole.ID})
				}
			})
		}
		return contacts
	})
	if err != nil {
		return err
	}
	for _, contact := range contacts {
		sets.Join(contact[0], contact[1])
	}
	b.islands = sets.Numbers()
	return nil
}

// Island returns the number, from 1, that a piece shares with all that it is joined to. Connect must come first.
func (b *Layout) Island(p *Piece) int { return b.islands[p.ID] + 1 }

// members returns the pieces and the barrels of each island.
func (b *Layout) members() map[int][]*Piece {
	members := map[int][]*Piece{}
	for _, p := range slices.Concat(b.Pieces, b.barrels) {
		if p.top <= p.bottom {
			members[b.Island(p)] = append(members[b.Island(p)], p)
		}
	}
	return members
}

// Pin is a pin that has copper and a net.
type Pin struct {
	model.PinID
	Net string
	// Number tells it from the board's other pins.
	Number int
	pads   []*Piece
}

// Pins returns the pins of each net. On a board without pins, its pads stand in for them.
func (b *Layout) Pins() map[string][]*Pin {
	if b.pins != nil {
		return b.pins
	}
	type key struct {
		pin model.PinID
		net string
	}
	b.pins = map[string][]*Pin{}
	known := map[key]*Pin{}
	hasPins := slices.ContainsFunc(b.Pieces, (*Piece).IsPin)
	for _, p := range b.Pieces {
		id, isPin := p.PinID, p.IsPin()
		if !hasPins {
			id, isPin = b.standInPin(p)
		}
		if !isPin || p.Net == "" {
			continue
		}
		k := key{id, p.Net}
		if known[k] == nil {
			known[k] = &Pin{PinID: id, Net: p.Net, Number: len(known)}
			b.pins[p.Net] = append(b.pins[p.Net], known[k])
		}
		known[k].pads = append(known[k].pads, p)
	}
	for _, pins := range b.pins {
		slices.SortFunc(pins, func(p, q *Pin) int {
			return cmp.Or(cmp.Compare(p.Refdes, q.Refdes), cmp.Compare(p.Pin, q.Pin))
		})
	}
	return b.pins
}
