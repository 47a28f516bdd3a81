package copper

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/boardql/boardql/internal/disjoint"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// tieGroups numbers the nets that are tied, so that those which are one conductor on purpose share a number.
type tieGroups map[string]int

func newTieGroups(ties []model.NetTieRow) tieGroups {
	groups := tieGroups{}
	sets := disjoint.New(2 * len(ties))
	number := func(net string) int {
		if _, known := groups[net]; !known {
			groups[net] = len(groups)
		}
		return groups[net]
	}
	for _, tie := range ties {
		sets.Join(number(tie.Net), number(tie.OtherNet))
	}
	for net, n := range groups {
		groups[net] = sets.First(n) + 1
	}
	return groups
}

func (g tieGroups) joins(net, other string) bool {
	return net == other || g[net] > 0 && g[net] == g[other]
}

// Shorts returns a fault for each two nets that touch, directly or through copper without a net, and are not tied.
func (b *Board) Shorts(ctx context.Context, ties []model.NetTieRow) (faults []Fault, err error) {
	if err := b.Connect(ctx); err != nil {
		return nil, err
	}
	tied := newTieGroups(ties)
	byNets := map[[2]string][]contact{}
	for _, pieces := range b.members() {
		if !hasTwoNets(pieces) {
			continue
		}
		for _, c := range b.contactsOfNets(pieces) {
			if !tied.joins(c.nets[0], c.nets[1]) {
				byNets[c.nets] = append(byNets[c.nets], c)
			}
		}
	}
	byName := func(a, b [2]string) int { return slices.Compare(a[:], b[:]) }
	for _, nets := range slices.SortedFunc(maps.Keys(byNets), byName) {
		faults = append(faults, b.describeShort(byNets[nets]))
	}
	return faults, context.Cause(ctx)
}

func hasTwoNets(pieces []*Piece) bool {
	net := ""
	for _, p := range pieces {
		net = cmp.Or(net, p.Net)
		if p.Net != "" && p.Net != net {
			return true
		}
	}
	return false
}

// contact is two pieces that touch, and the nets that reach them, in the order of those names.
type contact struct {
	pieces [2]*Piece
	nets   [2]string
	// sources are the nearest pieces that have those nets.
	sources [2]*Piece
}

// contactsOfNets spreads each net of an island over the copper that has none, and returns where two nets meet.
func (b *Board) contactsOfNets(island []*Piece) (contacts []contact) {
	queue := slices.DeleteFunc(slices.Clone(island), func(p *Piece) bool { return p.Net == "" })
	source := map[*Piece]*Piece{}
	for _, p := range queue {
		source[p] = p
	}
	for i := 0; i < len(queue); i++ {
		p := queue[i]
		for _, q := range b.touching(p) {
			if source[q] == nil {
				source[q] = source[p]
				queue = append(queue, q)
			}
			if from, to := source[p], source[q]; from.Net < to.Net {
				contacts = append(contacts, contact{[2]*Piece{p, q}, [2]string{from.Net, to.Net}, [2]*Piece{from, to}})
			}
		}
	}
	return contacts
}

// describeShort words the contacts of two nets. It shows the leftmost, which does not depend on a file's order.
func (b *Board) describeShort(contacts []contact) Fault {
	const samePlace = 2.0
	faults := make([]Fault, len(contacts))
	for i, c := range contacts {
		p, q := c.pieces[0], c.pieces[1]
		f := &faults[i]
		*f = Fault{Layer: b.Layers[max(p.top, q.top)].Name, Net: c.nets[0], OtherNet: c.nets[1]}
		f.At = meeting(p, q)
		f.Words = c.sources[0].Label() + " and " + c.sources[1].Label()
		if at := slices.IndexFunc(c.pieces[:], func(p *Piece) bool { return p.Net == "" }); at >= 0 {
			f.Words += ", through a " + c.pieces[at].Label() + " without a net"
		}
	}
	first := slices.MinFunc(faults, func(f, g Fault) int {
		return cmp.Or(cmp.Compare(f.At.X, g.At.X), cmp.Compare(f.At.Y, g.At.Y), cmp.Compare(f.Words, g.Words))
	})
	elsewhere := slices.DeleteFunc(faults, func(f Fault) bool { return f.At.Distance(first.At) <= samePlace })
	if len(elsewhere) > 0 {
		first.Words += fmt.Sprintf(", and %d contact(s) elsewhere", len(elsewhere))
	}
	return first
}

// meeting returns a place where two pieces touch.
func meeting(p, q *Piece) geom.Point {
	_, at := p.body().Closest(q.body(), 2*contactGap)
	return at.Rounded()
}
