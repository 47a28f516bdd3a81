package copper

import (
	"container/heap"
	"math"
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// Route is the shortest way through the copper between two pins.
type Route struct {
	// Length is along tracks, and PourLength straight across pours.
	Length, PourLength float64
	ViaLength, Delay   model.Number
	Vias               int
	Shape              geom.Shape
}

// arrival is the cheapest way so far to a station.
type arrival struct {
	station, from *station
	cost          float64
}

// tree has the cheapest way from one pin to each station that it reaches.
type tree struct {
	root     *Pin
	arrivals map[*station]arrival
	// waiting is a heap by cost.
	waiting arrivals
}

type arrivals []arrival

func (a arrivals) Len() int           { return len(a) }
func (a arrivals) Less(i, j int) bool { return a[i].cost < a[j].cost }
func (a arrivals) Swap(i, j int)      { a[i], a[j] = a[j], a[i] }
func (a *arrivals) Push(item any)     { *a = append(*a, item.(arrival)) }

func (a *arrivals) Pop() any {
	last := (*a)[len(*a)-1]
	*a = (*a)[:len(*a)-1]
	return last
}

func (t *tree) offer(a arrival) {
	const noise = 1e-9
	if known, reached := t.arrivals[a.station]; !reached || a.cost < known.cost-noise {
		t.arrivals[a.station] = a
		heap.Push(&t.waiting, a)
	}
}

// grow is Dijkstra's search from all the pads of a pin.
func (n *Net) grow(root *Pin) *tree {
	t := &tree{root: root, arrivals: map[*station]arrival{}}
	for _, p := range root.pads {
		t.offer(arrival{station: n.middles(p)[0]})
	}
	for len(t.waiting) > 0 {
		a := heap.Pop(&t.waiting).(arrival)
		here := a.station
		if t.arrivals[here] != a {
			continue
		}
		for _, l := range here.links {
			t.offer(arrival{l.to, here, a.cost + l.cost})
		}
		// One straight line across a pour is never longer than two.
		if here.piece.isPour() && a.from.piece != here.piece {
			for _, other := range n.stations[here.piece] {
				t.offer(arrival{other, here, a.cost + detour*here.at.Distance(other.at)})
			}
		}
	}
	return t
}

// Route returns the route between two pins that are joined. Those from one pin, asked in a row, share one search.
func (n *Net) Route(from, to *Pin) Route {
	if n.tree == nil || n.tree.root != from {
		n.tree = n.grow(from)
	}
	last := arrival{cost: math.Inf(1)}
	for _, p := range to.pads {
		if a, reached := n.tree.arrivals[n.middles(p)[0]]; reached && a.cost < last.cost {
			last = a
		}
	}
	var way []*station
	for s := last.station; s != nil; s = n.tree.arrivals[s].from {
		way = append(way, s)
	}
	slices.Reverse(way)
	return n.measure(way)
}

// measure adds up a way, piece by piece. Only tracks, barrels and pours have a length.
func (n *Net) measure(way []*station) Route {
	stack := n.board.stack
	r := Route{ViaLength: model.Some(0.0), Delay: model.Some(0.0), Shape: geom.Shape{}}
	for len(way) > 0 {
		count := 1
		for count < len(way) && way[count].piece == way[0].piece {
			count++
		}
		in, out := way[0], way[count-1]
		way = way[count:]
		switch p := in.piece; {
		case p.track != nil && in.along != out.along:
			length := math.Abs(out.along - in.along)
			r.Length += length
			r.Delay = plus(r.Delay, length, stack.trackDelay(in.layer, p.track.Width.Value))
			r.Shape = append(r.Shape, geom.Stroke(p.line().Between(in.along, out.along), p.track.Width.Value)...)
		case in.layer != out.layer:
			upper, lower := min(in.layer, out.layer), max(in.layer, out.layer)
			r.Vias++
			r.ViaLength = plus(r.ViaLength, 1, stack.rise(upper, lower))
			r.Delay = plus(r.Delay, stack.rise(upper, lower).Value, stack.viaDelay(upper, lower))
			r.Shape = append(r.Shape, geom.Disc(p.center, min(p.box.Size().X, p.box.Size().Y))...)
		case p.isPour() && in.at.Distance(out.at) > contactGap:
			r.PourLength += in.at.Distance(out.at)
			r.Delay = model.Number{}
			r.Shape = append(r.Shape, geom.Stroke(geom.PathOf(in.at, out.at), 0)...)
		}
	}
	return r
}

// plus adds a multiple of a rate to a total. What is unknown makes the total unknown.
func plus(total model.Number, times float64, rate model.Number) model.Number {
	return model.SomeIf(total.Value+times*rate.Value, total.Present && rate.Present)
}

// Reverse turns the route's geometry round, so that it starts at the other pin.
func (r *Route) Reverse() {
	slices.Reverse(r.Shape)
	for i, part := range r.Shape {
		r.Shape[i].Paths = []geom.Path{part.Paths[0].Reversed()}
	}
}
