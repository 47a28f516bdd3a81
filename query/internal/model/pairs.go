package model

import (
	"cmp"
	"slices"
	"strings"
)

// This file computes differential pairs. A mapper puts in a net's Pair what the file says: the other net, as the
// standard has it, or a name that the nets of the pair share, as Allegro writes it.

// maxSharingNets limits the nets under one name that are sorted into pairs, since each is compared with the others.
const maxSharingNets = 64

// settlePairs leaves in each net's Pair the other net, or nothing.
func (n *Netlist) settlePairs() {
	sharing := map[string][]*NetRow{}
	var names []string
	for _, net := range n.nets {
		if net.Pair == "" {
			continue
		}
		if sharing[net.Pair] == nil {
			names = append(names, net.Pair)
		}
		sharing[net.Pair] = append(sharing[net.Pair], net)
		net.Pair = ""
	}
	// Where pairs have names, a net may have the same name and be no part of the pair.
	hasPairNames := slices.ContainsFunc(names, func(name string) bool {
		return len(sharing[name]) > 1 && n.netIndex[name] == nil
	})
	finder := pairFinder{netlist: n}
	for _, name := range names {
		nets := sharing[name]
		named := n.netIndex[name]
		if len(nets) == 1 && named != nil && named != nets[0] && !hasPairNames {
			nets[0].Pair = name
			// One net of a pair may be the only one to name the other.
			named.Pair = cmp.Or(named.Pair, nets[0].Net)
			continue
		}
		for _, net := range nets {
			net.PairName = name
		}
		finder.pairUp(name, nets)
	}
}

// pairFinder sorts the nets that share a name into pairs. They are more than two where series parts divide the lines.
type pairFinder struct {
	netlist *Netlist
	// parts has the designators that each net reaches, once that has been needed.
	parts map[string]map[string]bool
}

func (f *pairFinder) pairUp(name string, nets []*NetRow) {
	if len(nets) <= maxSharingNets {
		nets = joinUnique(nets, func(a, b *NetRow) bool { return areComplementary(a.Net, b.Net) })
	}
	if len(nets) > 2 && len(nets) <= maxSharingNets {
		everyNet := nets
		nets = joinUnique(nets, func(a, b *NetRow) bool { return f.shareAnEnd(a, b, everyNet) })
	}
	if len(nets) == 2 {
		join(nets[0], nets[1])
	} else if len(nets) > 2 {
		f.netlist.design.NoteAmong(unclearPair, name)
	}
}

func join(a, b *NetRow) {
	a.Pair = b.Net
	b.Pair = a.Net
}

// joinUnique joins each two nets that match each other and no third. It returns the other nets.
func joinUnique(nets []*NetRow, match func(a, b *NetRow) bool) (rest []*NetRow) {
	matches := map[*NetRow][]*NetRow{}
	for i, a := range nets {
		for _, b := range nets[:i] {
			if match(a, b) {
				matches[a] = append(matches[a], b)
				matches[b] = append(matches[b], a)
			}
		}
	}
	for _, net := range nets {
		if own := matches[net]; len(own) == 1 && len(matches[own[0]]) == 1 {
			join(net, own[0])
		} else {
			rest = append(rest, net)
		}
	}
	return rest
}

// complements are the marks of the two lines of a pair.
var complements = [][2]string{{"P", "N"}, {"P", "M"}, {"+", "-"}, {"H", "L"}, {"T", "C"}, {"POS", "NEG"}}

// areComplementary reports whether two names differ only in such a mark.
func areComplementary(a, b string) bool {
	a, b = strings.ToUpper(a), strings.ToUpper(b)
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return slices.Contains(complements, [2]string{a, b}) || slices.Contains(complements, [2]string{b, a})
}

// shareAnEnd reports whether two nets, and no other of a group, reach a part such as a driver or a connector.
// A part with only those two nets may be in series, and so shows nothing.
func (f *pairFinder) shareAnEnd(a, b *NetRow, group []*NetRow) bool {
	const seriesPins = 2
	f.indexParts(seriesPins + 1)
	for refdes := range f.parts[a.Net] {
		reaches := func(other *NetRow) bool { return other != a && other != b && f.parts[other.Net][refdes] }
		if f.parts[b.Net][refdes] && !slices.ContainsFunc(group, reaches) {
			return true
		}
	}
	return false
}

func (f *pairFinder) indexParts(minPins int) {
	if f.parts != nil {
		return
	}
	pinCounts := map[string]int{}
	for _, pin := range f.netlist.pins {
		pinCounts[pin.id.Refdes]++
	}
	f.parts = map[string]map[string]bool{}
	for _, pin := range f.netlist.pins {
		if pinCounts[pin.id.Refdes] < minPins {
			continue
		}
		if f.parts[pin.row.Net] == nil {
			f.parts[pin.row.Net] = map[string]bool{}
		}
		f.parts[pin.row.Net][pin.id.Refdes] = true
	}
}
