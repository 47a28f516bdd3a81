package copper

import (
	"cmp"
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
)

// detour is what a millimetre across a pad or a pour counts for, against one along a track, when a way is chosen.
// It is more than a right-angled bend saves, so that a route keeps to its tracks until they end.
const detour = 1.5

// station is a place on a piece that a route can pass.
type station struct {
	piece *Piece
	layer int
	at    geom.Point
	// along is the distance from a track's start.
	along float64
	links []link
}

// link is a way to another station.
type link struct {
	to   *station
	cost float64
}

// Net is the copper of one net, as the ways through it.
type Net struct {
	board *Layout
	// stations has those of each piece. A pad has one, and a barrel one on each of its layers.
	stations map[*Piece][]*station
	// groups numbers the pieces that are joined within the net.
	groups map[*Piece]int
	// tree has the shortest ways from the pin that was last asked for.
	tree *tree
}

// Net finds the ways through the copper of a net. They may cross copper without a net, and never that of another.
func (b *Layout) Net(name string) *Net {
	n := &Net{board: b, stations: map[*Piece][]*station{}, groups: map[*Piece]int{}}
	var queue []*Piece
	next := 0
	for _, pin := range b.Pins()[name] {
		for _, first := range pin.pads {
			if n.groups[first] == 0 {
				n.groups[first] = len(queue) + 1
				queue = append(queue, first)
			}
			for ; next < len(queue); next++ {
				queue = append(queue, n.spread(queue[next], name)...)
			}
		}
	}
	for _, p := range queue {
		n.linkWithin(p)
	}
	return n
}

// spread links a piece to those of the net that it touches, and returns the ones that had not been reached.
func (n *Net) spread(p *Piece, net string) (reached []*Piece) {
	for _, q := range n.board.touching(p) {
		if q.Net != net && q.Net != "" {
			continue
		}
		if n.groups[q] == 0 {
			n.groups[q] = n.groups[p]
			reached = append(reached, q)
		}
		if p.ID < q.ID {
			n.linkAcross(p, q)
		}
	}
	return reached
}

// Joins reports whether there is a way between two pins.
func (n *Net) Joins(from, to *Pin) bool {
	return slices.ContainsFunc(from.pads, func(p *Piece) bool {
		return slices.ContainsFunc(to.pads, func(q *Piece) bool { return n.groups[p] == n.groups[q] })
	})
}

// isPour reports whether a piece is an area with no middle or centre line for a route to follow.
func (p *Piece) isPour() bool { return p.Kind == shape || p.Kind == track && p.track == nil }

// stationAt returns the station by which a route passes a place on a piece.
func (n *Net) stationAt(p *Piece, layer int, at geom.Point) *station {
	s := &station{piece: p, layer: layer, at: at}
	switch {
	case p.track != nil:
		s.along = p.line().Locate(at)
		s.at = p.line().At(s.along)
	case !p.isPour():
		return n.middles(p)[layer-p.top]
	}
	n.stations[p] = append(n.stations[p], s)
	return s
}

// middles returns the stations of a pad or a barrel.
func (n *Net) middles(p *Piece) []*station {
	for layer := p.top + len(n.stations[p]); layer <= p.bottom; layer++ {
		n.stations[p] = append(n.stations[p], &station{piece: p, layer: layer, at: p.center})
	}
	return n.stations[p]
}

func connect(a, b *station, cost float64) {
	a.links = append(a.links, link{b, cost})
	b.links = append(b.links, link{a, cost})
}

// linkAcross links two pieces that touch.
func (n *Net) linkAcross(p, q *Piece) {
	layer := max(p.top, q.top)
	places := slices.Concat(p.endsOn(q), q.endsOn(p))
	if places == nil {
		places = append(places, joint(p, q))
	}
	for _, at := range slices.Compact(places) {
		from, to := n.stationAt(p, layer, at), n.stationAt(q, layer, at)
		connect(from, to, detour*from.at.Distance(to.at))
	}
}

// endsOn returns those ends of a track that touch another piece.
func (p *Piece) endsOn(other *Piece) (ends []geom.Point) {
	if p.track == nil {
		return nil
	}
	for _, end := range p.line().Ends() {
		if other.body().Within(geom.Prepare(geom.Disc(end, p.track.Width.Value)), contactGap) {
			ends = append(ends, end)
		}
	}
	return ends
}

// joint returns where a route goes from one piece to another, if that is at no end of a track.
func joint(p, q *Piece) geom.Point {
	for _, piece := range []*Piece{p, q} {
		if piece.track == nil && !piece.isPour() {
			return piece.center
		}
	}
	return meeting(p, q)
}

// linkWithin links the stations along a track or down a barrel. Those of a pour all reach each other, without links.
func (n *Net) linkWithin(p *Piece) {
	const usualThickness = 1.6
	stations := n.stations[p]
	if p.isPour() {
		return
	}
	slices.SortStableFunc(stations, func(a, b *station) int { return cmp.Compare(a.along, b.along) })
	for i := 1; i < len(stations); i++ {
		a, b := stations[i-1], stations[i]
		cost := b.along - a.along
		if p.Kind == barrel {
			cost = n.board.stack.rise(a.layer, b.layer).Else(usualThickness / float64(len(n.board.Layers)-1))
		}
		connect(a, b, cost)
	}
}
