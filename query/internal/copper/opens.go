package copper

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// Fault is an open or a short.
type Fault struct {
	Layer string
	At    geom.Point
	// Net is the net that is open, or one of two that are joined. OtherNet is the other of those.
	Net, OtherNet string
	// Gap is the distance across an open, as seen from above.
	Gap model.Number
	// Message says what is wrong.
	Message string
	// Netlist names the design that the copper disagrees with, if that is not its own.
	Netlist string
	// Objects names what it is about, in any order: the net and the pins that are cut off, or the copper that meets.
	Objects []string
	// Others counts an open's other pins that are cut off, or the two nets' contacts that are away from the leftmost.
	Others int
}

// terminal is a place that a netlist puts on a net, and the copper there.
type terminal struct {
	name   string
	pieces []*Piece
}

// cluster is the terminals of one net that are on one island.
type cluster struct {
	island    int
	terminals []*terminal
}

func (c cluster) describe() string {
	if len(c.terminals) == 1 {
		return c.terminals[0].name
	}
	return fmt.Sprintf("%s with %d more", c.terminals[0].name, len(c.terminals)-1)
}

// clustersOf groups terminals by island, the largest group first. It drops a group whose terminals are all in a
// larger one too, since that is only a spare pad of a pin.
func (b *Layout) clustersOf(terminals []*terminal) []cluster {
	byIsland := map[int]int{}
	var all []cluster
	for _, t := range terminals {
		for _, p := range t.pieces {
			island := b.Island(p)
			if _, known := byIsland[island]; !known {
				byIsland[island] = len(all)
				all = append(all, cluster{island: island})
			}
			if c := &all[byIsland[island]]; len(c.terminals) == 0 || c.terminals[len(c.terminals)-1] != t {
				c.terminals = append(c.terminals, t)
			}
		}
	}
	slices.SortStableFunc(all, func(c, d cluster) int { return len(d.terminals) - len(c.terminals) })
	counted := map[*terminal]bool{}
	return slices.DeleteFunc(all, func(c cluster) bool {
		spare := true
		for _, t := range c.terminals {
			spare = spare && counted[t]
			counted[t] = true
		}
		return spare
	})
}

// Opens returns a fault for each island of a net's pins but the largest.
func (b *Layout) Opens(ctx context.Context) (faults []Fault, err error) {
	if err := b.Connect(ctx); err != nil {
		return nil, err
	}
	members := b.members()
	for _, net := range slices.Sorted(maps.Keys(b.Pins())) {
		var terminals []*terminal
		for _, pin := range b.Pins()[net] {
			terminals = append(terminals, &terminal{pinName(pin.PinID), pin.pads})
		}
		isOwn := func(p *Piece) bool { return p.Net == net || p.Net == "" }
		faults = append(faults, b.opensBetween(net, b.clustersOf(terminals), members, isOwn)...)
	}
	return faults, context.Cause(ctx)
}

// opensBetween finds the nearest gap from each cluster to a larger one, between the pieces that count.
func (b *Layout) opensBetween(
	net string,
	clusters []cluster,
	members map[int][]*Piece,
	counts func(*Piece) bool,
) []Fault {
	if len(clusters) < 2 {
		return nil
	}
	var pieces []*Piece
	var ranks []int
	for rank, c := range clusters {
		for _, p := range members[c.island] {
			if counts(p) {
				pieces = append(pieces, p)
				ranks = append(ranks, rank)
			}
		}
	}
	index := indexOf(pieces)
	gaps := slices.Repeat([]gap{{score: math.Inf(1)}}, len(clusters))
	for i, p := range pieces {
		best := &gaps[ranks[i]]
		if ranks[i] == 0 {
			continue
		}
		index.Nearest(p.box, best.score, func(j int) float64 {
			if ranks[j] < ranks[i] {
				best.offer(p, pieces[j], ranks[j])
			}
			return best.score
		})
	}
	var faults []Fault
	for rank, g := range gaps[1:] {
		faults = append(faults, b.describeOpen(net, clusters[rank+1], clusters[g.rank], g))
	}
	return faults
}

// gap is the nearest approach so far of an island to a larger one.
type gap struct {
	from, to        *Piece
	rank            int
	at              geom.Point
	distance, score float64
}

func shareLayer(p, q *Piece) bool { return p.top <= q.bottom && q.top <= p.bottom }

func (g *gap) offer(from, to *Piece, rank int) {
	// Copper on another layer counts as this much further, so that a broken track is not blamed on a plane below it.
	const otherLayer = 1.0
	handicap := 0.0
	if !shareLayer(from, to) {
		handicap = otherLayer
	}
	distance, at := from.Prepared().Closest(to.Prepared(), g.score-handicap)
	if distance+handicap < g.score {
		*g = gap{from, to, rank, at, distance, distance + handicap}
	}
}

func (b *Layout) describeOpen(net string, cutOff, rest cluster, g gap) Fault {
	from := cmp.Or(g.from, cutOff.terminals[0].pieces[0])
	fault := Fault{Net: net, Layer: b.LayerOf(from), At: from.center}
	fault.Message = fmt.Sprintf("%s is not joined to %s (%s)", cutOff.describe(), rest.describe(), net)
	fault.Objects = []string{"net " + net}
	for _, t := range cutOff.terminals {
		fault.Objects = append(fault.Objects, t.name)
	}
	fault.Others = len(cutOff.terminals) - 1
	if g.from == nil {
		return fault
	}
	fault.At = g.at
	fault.Gap = model.Some(g.distance)
	if shareLayer(g.from, g.to) {
		fault.Layer = b.Layers[max(g.from.top, g.to.top)].Name
	} else {
		fault.Message += ", whose nearest copper is on " + b.LayerOf(g.to)
	}
	return fault
}
