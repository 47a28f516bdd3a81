package signals

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/boardql/boardql/query/internal/copper"
	"github.com/boardql/boardql/query/internal/model"
)

// Signal is the shortest way between two pins that are not those of series parts.
type Signal struct {
	From, To *copper.Pin
	// Route adds up the routes on its nets. The parts between them have no length.
	copper.Route
	// Nets and Through have its nets and its series parts, in order.
	Nets, Through []string
}

// Board is the nets of one board, and the series parts between them.
type Board struct {
	layout *copper.Layout
	// netOf gives a net's copper, which the caller keeps.
	netOf    func(name string) *copper.Net
	supplies map[string]bool
	// opposite has the other pin of each passage.
	opposite map[*copper.Pin]*copper.Pin
}

// NewBoard finds a board's supplies and series parts.
func NewBoard(source *Source, layout *copper.Layout, netOf func(name string) *copper.Net) *Board {
	parts := partsOf(source)
	b := &Board{layout: layout, netOf: netOf, supplies: suppliesOf(source, parts)}
	pins := map[model.PinID]*copper.Pin{}
	for _, net := range layout.Pins() {
		for _, pin := range net {
			pins[pin.PinID] = pin
		}
	}
	b.opposite = map[*copper.Pin]*copper.Pin{}
	for _, p := range parts {
		for _, ends := range p.passages() {
			first := pins[model.PinID{Refdes: ends[0].Refdes, Pin: ends[0].Pin}]
			second := pins[model.PinID{Refdes: ends[1].Refdes, Pin: ends[1].Pin}]
			if first != nil && second != nil && !b.supplies[first.Net] && !b.supplies[second.Net] {
				b.opposite[first] = second
				b.opposite[second] = first
			}
		}
	}
	b.dropShunts()
	return b
}

// dropShunts takes out the passages between nets that meet at another part, such as a pair's termination.
func (b *Board) dropShunts() {
	var shunts []*copper.Pin
	for pin, other := range b.opposite {
		if pin.Net != other.Net && b.meet(pin.Net, other.Net) {
			shunts = append(shunts, pin)
		}
	}
	for _, pin := range shunts {
		delete(b.opposite, pin)
	}
}

// meet reports whether two nets end at one part.
func (b *Board) meet(net, other string) bool {
	others := b.Ends(other)
	return slices.ContainsFunc(b.Ends(net), func(p *copper.Pin) bool {
		return slices.ContainsFunc(others, func(q *copper.Pin) bool { return p.Refdes == q.Refdes })
	})
}

// Ends returns the pins of a net at which signals start and end. A supply has none.
func (b *Board) Ends(net string) []*copper.Pin {
	if b.supplies[net] {
		return nil
	}
	isPassage := func(p *copper.Pin) bool { return b.opposite[p] != nil }
	return slices.DeleteFunc(slices.Clone(b.layout.Pins()[net]), isPassage)
}

// Linked returns a net and all that series parts lead to from it, sorted.
func (b *Board) Linked(net string) []string {
	linked := map[string]bool{net: true}
	for waiting := []string{net}; len(waiting) > 0; waiting = waiting[1:] {
		for _, pin := range b.layout.Pins()[waiting[0]] {
			if other := b.opposite[pin]; other != nil && !linked[other.Net] {
				linked[other.Net] = true
				waiting = append(waiting, other.Net)
			}
		}
	}
	return slices.Sorted(maps.Keys(linked))
}

// From returns the signals that start at one of the Ends. It stops early if the context ends.
func (b *Board) From(ctx context.Context, start *copper.Pin) (found []Signal) {
	zero := copper.Route{ViaLength: model.Some(0.0), Delay: model.Some(0.0)}
	// Each of these has just entered a net at its last pin.
	entering := []Signal{{From: start, To: start, Route: zero, Nets: []string{start.Net}}}
	entered := map[*copper.Pin]bool{}
	// position has the index in found of the signal to each end.
	position := map[*copper.Pin]int{}
	for len(entering) > 0 && ctx.Err() == nil {
		nearest := slices.MinFunc(entering, byLength)
		entering = slices.DeleteFunc(entering, func(s Signal) bool { return s.To == nearest.To })
		entered[nearest.To] = true
		for _, s := range b.alongNet(nearest) {
			at, known := position[s.To]
			switch other := b.opposite[s.To]; {
			case other != nil && !entered[other] && b.mayEnter(s, other):
				entering = append(entering, s.through(other))
			case other != nil:
			case !known:
				position[s.To] = len(found)
				found = append(found, s)
			case byLength(s, found[at]) < 0:
				found[at] = s
			}
		}
	}
	return found
}

func byLength(a, b Signal) int { return cmp.Compare(a.Length+a.PourLength, b.Length+b.PourLength) }

// alongNet continues a signal to each pin that copper joins to its last.
func (b *Board) alongNet(s Signal) (longer []Signal) {
	net := b.netOf(s.To.Net)
	for _, pin := range b.layout.Pins()[s.To.Net] {
		if pin != s.To && pin != s.From && net.Joins(s.To, pin) {
			next := s
			next.To = pin
			next.Route = joined(s.Route, net.Route(s.To, pin))
			longer = append(longer, next)
		}
	}
	return longer
}

// mayEnter reports whether a signal goes on to the far pin of a passage. It never turns back towards a part that it has
// met, as it would through the two resistors of a split termination.
func (b *Board) mayEnter(s Signal, pin *copper.Pin) bool {
	if pin.Net == s.To.Net {
		return !b.netOf(pin.Net).Joins(s.To, pin)
	}
	return !slices.ContainsFunc(s.Nets, func(net string) bool { return net == pin.Net || b.meet(net, pin.Net) })
}

// through continues a signal to the far pin of a passage.
func (s Signal) through(pin *copper.Pin) Signal {
	s.To = pin
	s.Through = append(slices.Clip(s.Through), pin.Refdes)
	s.Nets = append(slices.Clip(s.Nets), pin.Net)
	return s
}

func joined(a, b copper.Route) copper.Route {
	sum := func(x, y model.Number) model.Number { return model.SomeIf(x.Value+y.Value, x.Present && y.Present) }
	return copper.Route{
		Length:     a.Length + b.Length,
		PourLength: a.PourLength + b.PourLength,
		ViaLength:  sum(a.ViaLength, b.ViaLength),
		Delay:      sum(a.Delay, b.Delay),
		Vias:       a.Vias + b.Vias,
		Shape:      slices.Concat(a.Shape, b.Shape),
	}
}
