package copper

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"
	"strings"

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

// Shorts returns a fault for each place where two nets that are not tied touch, directly or through copper without
// a net.
func (b *Layout) Shorts(ctx context.Context, ties []model.NetTieRow) (faults []Fault, err error) {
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
		places, err := b.describeShorts(ctx, byNets[nets])
		if err != nil {
			return nil, err
		}
		faults = append(faults, places...)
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
func (b *Layout) contactsOfNets(island []*Piece) (contacts []contact) {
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

// describeShorts gives the places where two nets meet, from the left, which does not depend on a file's order.
func (b *Layout) describeShorts(ctx context.Context, contacts []contact) (places []Fault, err error) {
	var first, further []Fault
	for _, c := range contacts {
		fault := b.describeContact(c)
		first = append(first, fault)
		all, err := placesOf(ctx, c.pieces[0].body(), c.pieces[1].body(), geom.Approach{At: fault.At}, contactGap)
		if err != nil {
			return nil, err
		}
		for _, place := range all[1:] {
			fault.At = place.At.Rounded()
			further = append(further, fault)
		}
	}
	slices.SortFunc(first, fromTheLeft)
	slices.SortFunc(further, fromTheLeft)
	elsewhere := 0
	for _, fault := range first {
		if fault.At.Distance(first[0].At) > model.ShortReach {
			elsewhere++
		}
	}
	taken := map[string]pointGrid{}
	for _, fault := range slices.Concat(first, further) {
		if taken[fault.Layer] == nil {
			taken[fault.Layer] = pointGrid{}
		}
		if taken[fault.Layer].addIfClear(fault.At) {
			fault.Others = elsewhere
			places = append(places, fault)
		}
	}
	return places, nil
}

func fromTheLeft(f, g Fault) int {
	return cmp.Or(cmp.Compare(f.At.X, g.At.X), cmp.Compare(f.At.Y, g.At.Y), cmp.Compare(f.Message, g.Message),
		cmp.Compare(f.Layer, g.Layer))
}

func (b *Layout) describeContact(c contact) Fault {
	p, q := c.pieces[0], c.pieces[1]
	f := Fault{Layer: b.Layers[max(p.top, q.top)].Name, Net: c.nets[0], OtherNet: c.nets[1], At: meeting(p, q)}
	f.Objects = []string{c.sources[0].Label(), c.sources[1].Label()}
	f.Message = strings.Join(f.Objects, " and ")
	if at := slices.IndexFunc(c.pieces[:], func(p *Piece) bool { return p.Net == "" }); at >= 0 {
		f.Message += ", through a " + c.pieces[at].Label() + " without a net"
	}
	return f
}

// sameContact is how near two contacts on one layer are when they are one short, as where two segments of a track
// meet on another.
const sameContact = 0.5

// pointGrid keeps points that are more than sameContact apart.
type pointGrid map[[2]int][]geom.Point

// addIfClear adds a point unless it is near to one that is there, and reports whether it did.
func (g pointGrid) addIfClear(at geom.Point) bool {
	x, y := int(math.Floor(at.X/sameContact)), int(math.Floor(at.Y/sameContact))
	isNear := func(other geom.Point) bool { return other.Distance(at) <= sameContact }
	for dx := -1; dx <= 1; dx++ {
		for dy := -1; dy <= 1; dy++ {
			if slices.ContainsFunc(g[[2]int{x + dx, y + dy}], isNear) {
				return false
			}
		}
	}
	g[[2]int{x, y}] = append(g[[2]int{x, y}], at)
	return true
}

// meeting returns a place where two pieces touch.
func meeting(p, q *Piece) geom.Point {
	_, at := p.body().Closest(q.body(), 2*contactGap)
	return at.Rounded()
}
