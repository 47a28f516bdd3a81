package copper

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// Netlist is what another design says of a board's connections.
type Netlist struct {
	Design string
	// Points has its pins, and its other test points. Each has a net.
	Points []model.TestPointRow
	// Bottom names the layer that its points on the underside are on.
	Bottom string
	// RefdesWidth and PinWidth are the lengths to which its format cuts those names, or 0.
	RefdesWidth, PinWidth int
}

// Match is a netlist laid over a board's copper.
type Match struct {
	board   *Layout
	netlist *Netlist
	// Found counts the points that are on copper, and Unplaced those that could not be looked for.
	Found, Unplaced int
	byNet           map[string][]*terminal
	strays          []model.TestPointRow
	shift           geom.Point
	placesAgree     bool
}

// placeSlack is how far a netlist's point may be from the middle of the pad of its name, for the two to agree.
const placeSlack = 0.1

// Match finds the copper at each point of a netlist: by its place, as a fab's tester does, where the pins' names
// show that the places agree after one shift, and else by the names alone.
func (b *Layout) Match(netlist *Netlist) *Match {
	m := &Match{board: b, netlist: netlist, byNet: map[string][]*terminal{}}
	named := b.padsByName(netlist)
	m.shift, m.placesAgree = findShift(netlist.Points, named)
	for _, point := range netlist.Points {
		t := &terminal{name: nameOf(point), pieces: named[keyOf(point.Refdes, point.Pin)]}
		placed := m.placesAgree && point.X.Present
		if placed {
			t.pieces = m.copperAt(point, t.pieces)
		}
		switch {
		case t.pieces != nil:
			m.Found++
			m.byNet[point.Net] = append(m.byNet[point.Net], t)
		case placed || point.Pin != "":
			m.strays = append(m.strays, point)
		default:
			m.Unplaced++
		}
	}
	return m
}

// Fits reports whether the netlist is of the same board: most of it is on the copper, and either the places agree
// or most of the connections do. Any two boards have many of their pins' names in common.
func (m *Match) Fits() bool {
	const minAgreement = 0.8
	if m.Found <= len(m.strays) || m.placesAgree {
		return m.Found > len(m.strays)
	}
	var links, agreeing float64
	for _, terminals := range m.byNet {
		nets := ballot{}
		for _, t := range terminals {
			nets.vote(t.pieces[0].Net)
		}
		links += float64(len(terminals) - 1)
		agreeing += float64(max(0, nets[nets.winner()]-1))
	}
	return links > 0 && agreeing >= minAgreement*links
}

func nameOf(point model.TestPointRow) string {
	if point.Refdes != "" && point.Pin != "" {
		return point.Refdes + "." + point.Pin
	}
	return fmt.Sprintf("the point at %g %g", geom.Round(point.X.Value), geom.Round(point.Y.Value))
}

func keyOf(refdes, pin string) model.PinID {
	return model.PinID{Refdes: strings.ToUpper(refdes), Pin: strings.ToUpper(pin)}
}

// padsByName has the pads of each pin, also under its name as a netlist shortens it if no pin has that name.
func (b *Layout) padsByName(netlist *Netlist) map[model.PinID][]*Piece {
	if b.named == nil {
		b.named = b.padsByCutName(0, 0)
	}
	named := b.padsByCutName(netlist.RefdesWidth, netlist.PinWidth)
	maps.Copy(named, b.named)
	return named
}

func (b *Layout) padsByCutName(refdesWidth, pinWidth int) map[model.PinID][]*Piece {
	named := map[model.PinID][]*Piece{}
	for _, p := range b.Pieces {
		if p.IsPin() {
			key := keyOf(cutTo(p.Refdes, refdesWidth), cutTo(p.Pin, pinWidth))
			named[key] = append(named[key], p)
		}
	}
	return named
}

func cutTo(name string, width int) string {
	if width == 0 {
		return name
	}
	return name[:min(len(name), width)]
}

// findShift returns the move from a netlist's origin to the board's, and whether most pins then lie on their pads.
// If no name is on both, the origins are taken to be the same.
func findShift(points []model.TestPointRow, named map[model.PinID][]*Piece) (shift geom.Point, agree bool) {
	var xs, ys []float64
	for _, point := range points {
		if pads := named[keyOf(point.Refdes, point.Pin)]; pads != nil && point.X.Present {
			xs = append(xs, pads[0].center.X-point.X.Value)
			ys = append(ys, pads[0].center.Y-point.Y.Value)
		}
	}
	if xs == nil {
		return shift, true
	}
	middle := func(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }
	shift = geom.Point{X: middle(xs), Y: middle(ys)}
	agreeing := 0
	for i := range xs {
		if shift.Distance(geom.Point{X: xs[i], Y: ys[i]}) <= placeSlack {
			agreeing++
		}
	}
	return shift, 2*agreeing > len(xs)
}

// copperAt returns the copper under a point: the pads of its name that are there, else a barrel or a pad, else those
// of its name wherever they are.
func (m *Match) copperAt(point model.TestPointRow, named []*Piece) []*Piece {
	b := m.board
	probe := geom.Prepare(geom.Disc(point.At().Add(m.shift), 0))
	isThere := func(p *Piece) bool { return p.Prepared().Within(probe, placeSlack) }
	if at := slices.IndexFunc(named, isThere); at >= 0 {
		return slices.DeleteFunc(slices.Clone(named), func(p *Piece) bool { return p.PinID != named[at].PinID })
	}
	var found []*Piece
	// Vias that are stacked or buried share a place, so only a hole that is alone there is sure.
	b.barrelIndex.Search(probe.Box, func(i int) {
		if p := b.barrels[i]; p.top <= p.bottom && isThere(p) {
			found = append(found, p)
		}
	})
	if face := m.faceOf(point); face != nil && (len(found) != 1 || point.Layer != "" && !point.Via.Value) {
		found = append(face.landsAt(probe), found...)
	}
	if found == nil {
		return named
	}
	return found[:1]
}

// faceOf returns the outer layer that a point is probed on.
func (m *Match) faceOf(point model.TestPointRow) *Layer {
	layers := m.board.Layers
	switch {
	case len(layers) == 0:
		return nil
	case point.Layer != "" && point.Layer == m.netlist.Bottom:
		return layers[len(layers)-1]
	}
	return layers[0]
}

func (l *Layer) landsAt(probe *geom.Prepared) (lands []*Piece) {
	l.Index.Search(probe.Box, func(i int) {
		if p := l.Pieces[i]; p.isLand() && p.Prepared().Within(probe, 0) {
			lands = append(lands, p)
		}
	})
	slices.SortFunc(lands, byID)
	return lands
}

// Opens returns where the copper does not join what the netlist joins, but for what Board.Opens finds.
func (m *Match) Opens(ctx context.Context) (faults []Fault, err error) {
	b := m.board
	if err := b.Connect(ctx); err != nil {
		return nil, err
	}
	members := b.members()
	for _, net := range slices.Sorted(maps.Keys(m.byNet)) {
		clusters := b.withoutOwnOpens(b.clustersOf(m.byNet[net]))
		faults = append(faults, b.opensBetween(net, clusters, members, func(*Piece) bool { return true })...)
	}
	for _, point := range m.strays {
		message := fmt.Sprintf("%s (%s) has no copper", nameOf(point), point.Net)
		objects := []string{"net " + point.Net, nameOf(point)}
		faults = append(faults, Fault{Net: point.Net, At: point.At().Add(m.shift), Message: message, Objects: objects})
	}
	return m.signed(faults), context.Cause(ctx)
}

// withoutOwnOpens keeps one of the clusters whose pins are on one net of the board itself.
func (b *Layout) withoutOwnOpens(clusters []cluster) []cluster {
	seen := map[string]bool{}
	return slices.DeleteFunc(clusters, func(c cluster) bool {
		pad := c.terminals[0].pieces[0]
		again := pad.IsPin() && pad.Net != "" && seen[pad.Net]
		seen[pad.Net] = seen[pad.Net] || pad.IsPin()
		return again
	})
}

// Shorts returns where the copper joins two nets of the netlist, but for what Board.Shorts finds or excuses.
func (m *Match) Shorts(ctx context.Context) (faults []Fault, err error) {
	b := m.board
	if err := b.Connect(ctx); err != nil {
		return nil, err
	}
	type claim struct {
		net string
		cluster
	}
	claims := map[int][]claim{}
	for _, net := range slices.Sorted(maps.Keys(m.byNet)) {
		for _, c := range b.clustersOf(m.byNet[net]) {
			claims[c.island] = append(claims[c.island], claim{net, c})
		}
	}
	for _, island := range slices.Sorted(maps.Keys(claims)) {
		onIsland := claims[island]
		slices.SortStableFunc(onIsland, func(c, d claim) int { return len(d.terminals) - len(c.terminals) })
		// The first claim on each net of the board stands for that net. Copper without a net has that of any.
		owners := map[string]claim{}
		for _, c := range onIsland {
			pad := c.terminals[0].pieces[0]
			owner, owned := owners[pad.Net]
			if !owned && (pad.Net != "" || len(owners) == 0) {
				owners[pad.Net] = c
				continue
			}
			if !owned {
				owner = onIsland[0]
			}
			fault := Fault{Layer: b.LayerOf(pad), At: pad.center, Net: c.net, OtherNet: owner.net}
			for _, side := range []claim{c, owner} {
				fault.Objects = append(fault.Objects, side.terminals[0].name+" ("+side.net+")")
			}
			fault.Message = strings.Join(fault.Objects, " and ")
			faults = append(faults, fault)
		}
	}
	return m.signed(faults), nil
}

func (m *Match) signed(faults []Fault) []Fault {
	for i := range faults {
		faults[i].Netlist = m.netlist.Design
	}
	return faults
}
