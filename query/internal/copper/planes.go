package copper

import (
	"maps"
	"slices"

	"github.com/boardql/boardql/query/internal/artwork"
	"github.com/boardql/boardql/query/internal/geom"
)

// SpokelessReliefs counts the thermal reliefs that are taken as solid copper.
func (l *Layer) SpokelessReliefs() int { return l.spokeless }

// countSpokeless leaves out the reliefs that lie within their holes, since spokes would change nothing there.
func (l *Layer) countSpokeless(b *Layout) {
	for _, r := range l.image.Reliefs {
		if r.Outline != nil && !b.isWithinBarrel(geom.Prepare(r.Outline), l.position) {
			l.spokeless++
		}
	}
}

func (p *Piece) covers(at geom.Point) bool { return p.body().Within(geom.Prepare(geom.Disc(at, 0)), 0) }

func (p *Piece) isHairline() bool { return artwork.IsHairline(p.Shape) }

func (b *Layout) isWithinBarrel(shape *geom.Prepared, layer int) (within bool) {
	b.barrelsNear(shape.Box, layer, func(hole *Piece) { within = within || holds(hole.Prepared(), shape) })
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

// namePlanes gives each piece of a negative layer or of a split pour that has no net the net that the file draws into
// it, as a thermal relief or as copper.
// Failing that, it has the net of most of the holes that it touches.
func (l *Layer) namePlanes(b *Layout) {
	seen := map[*Piece]bool{}
	places := make([]geom.Box, len(l.image.Reliefs))
	for i, r := range l.image.Reliefs {
		places[i] = geom.Box{Min: r.At, Max: r.At}
	}
	reliefs := geom.NewIndex(places)
	for _, first := range l.Pieces {
		if first.Net != "" || seen[first] || !l.image.IsInverted && (!first.isFragment || first.Kind != shape) {
			continue
		}
		seen[first] = true
		group, said, touched := b.unnamedGroup(first, seen)
		for _, p := range group {
			reliefs.Search(p.box, func(i int) {
				if p.covers(l.image.Reliefs[i].At) {
					said.vote(l.image.Reliefs[i].Net)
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
func (b *Layout) unnamedGroup(first *Piece, seen map[*Piece]bool) (group []*Piece, copper, barrels ballot) {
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
func (b *Layout) nameBarrels() {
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
