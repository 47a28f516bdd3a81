package copper

import (
	"maps"
	"math"
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
)

// relief is a thermal relief in a negative layer.
type relief struct {
	at  geom.Point
	net string
	// spokeless reports that the file gives only its outline, so that it is taken as solid copper.
	spokeless bool
}

// SpokelessReliefs counts the thermal reliefs that are taken as solid copper.
func (l *Layer) SpokelessReliefs() (count int) {
	for _, r := range l.reliefs {
		if r.spokeless {
			count++
		}
	}
	return count
}

// findReliefs returns the thermal reliefs of a negative layer, and the artwork that clears copper there.
func findReliefs(d drawing, b *Board, layer int) (reliefs []relief, clearances []*Piece) {
	hairlines := slices.DeleteFunc(slices.Clone(d.erase), func(p *Piece) bool { return !p.isHairline() })
	index := indexOf(hairlines)
	for _, p := range d.erase {
		row := d.pads[p]
		if row == nil || row.Shape != "thermal" && row.Usage != "thermal_relief" && !p.isCrossed(hairlines, index) {
			clearances = append(clearances, p)
			continue
		}
		r := relief{at: p.center, net: p.Net}
		if p.covers(p.center) && row.Shape != "thermal" {
			r.spokeless = !b.isWithinBarrel(p, layer)
		} else {
			clearances = append(clearances, p)
		}
		reliefs = append(reliefs, r)
	}
	return reliefs, clearances
}

func (p *Piece) covers(at geom.Point) bool { return p.body().Within(geom.Prepare(geom.Disc(at, 0)), 0) }

// isHairline reports whether a piece is only lines of no width, which are drawing and not copper.
func (p *Piece) isHairline() bool {
	return !slices.ContainsFunc(p.Shape, func(part geom.Part) bool { return part.Filled || part.Width > 0 })
}

// isCrossed reports whether two hairlines of about a pad's size cross at its middle.
// That is the draughtsman's sign for a thermal relief whose shape is left to the fab.
func (p *Piece) isCrossed(hairlines []*Piece, index *geom.Index) bool {
	const offCenter = 0.01
	size := max(p.box.Size().X, p.box.Size().Y)
	count := 0
	index.Search(geom.Box{Min: p.center, Max: p.center}.Grown(offCenter), func(i int) {
		line := hairlines[i]
		if line.center.Distance(p.center) < offCenter && math.Abs(line.Shape.Length()-size) <= size/2 {
			count++
		}
	})
	return count >= 2
}

func (b *Board) isWithinBarrel(p *Piece, layer int) (within bool) {
	b.barrelsNear(p.box, layer, func(hole *Piece) { within = within || holds(hole.Prepared(), p.Prepared()) })
	return within
}

func holds(outer, inner *geom.Prepared) bool {
	contains, err := outer.Contains(inner)
	return contains && err == nil
}

// ballot counts the votes for each net.
type ballot map[string]int

func (b ballot) vote(net string) {
	if net != "" {
		b[net]++
	}
}

// winner returns the net with most votes, and of several the first by name. Without votes it is empty.
func (b ballot) winner() (net string) {
	for _, name := range slices.Sorted(maps.Keys(b)) {
		if b[name] > b[net] {
			net = name
		}
	}
	return net
}

// namePlanes gives each piece of a negative layer that has no net the net that the file draws into it, as a thermal
// relief or as copper. Failing that, it has the net of most of the holes that it touches.
func (l *Layer) namePlanes(b *Board) {
	if !l.isNegative() {
		return
	}
	seen := map[*Piece]bool{}
	places := make([]geom.Box, len(l.reliefs))
	for i, r := range l.reliefs {
		places[i] = geom.Box{Min: r.at, Max: r.at}
	}
	reliefs := geom.NewIndex(places)
	for _, first := range l.Pieces {
		if first.Net != "" || seen[first] {
			continue
		}
		seen[first] = true
		group, said, touched := b.unnamedGroup(first, seen)
		for _, p := range group {
			reliefs.Search(p.box, func(i int) {
				if p.covers(l.reliefs[i].at) {
					said.vote(l.reliefs[i].net)
				}
			})
		}
		if len(said) == 0 {
			said = touched
		}
		net := said.winner()
		for _, p := range group {
			p.Net = net
		}
	}
}

// unnamedGroup returns the pieces without a net that are joined to one on its layer, and the nets of the copper and
// of the barrels that they touch.
func (b *Board) unnamedGroup(first *Piece, seen map[*Piece]bool) (group []*Piece, copper, barrels ballot) {
	copper = ballot{}
	barrels = ballot{}
	group = []*Piece{first}
	for i := 0; i < len(group); i++ {
		for _, other := range b.touching(group[i]) {
			switch {
			case other.Kind == barrel:
				barrels.vote(other.Net)
			case other.Net != "":
				copper.vote(other.Net)
			case !seen[other]:
				seen[other] = true
				group = append(group, other)
			}
		}
	}
	return group, copper, barrels
}

// nameBarrels gives a barrel that has no net that of the pads around it.
func (b *Board) nameBarrels() {
	for _, p := range b.barrels {
		if p.Net != "" {
			continue
		}
		nets := ballot{}
		for _, other := range b.touching(p) {
			if other.isLand() {
				nets.vote(other.Net)
			}
		}
		p.Net = nets.winner()
	}
}
