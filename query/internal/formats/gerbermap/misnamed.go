package gerbermap

import (
	"cmp"
	"slices"

	"github.com/boardql/boardql/query/internal/model"
)

// This file finds the files whose names and contents disagree. A fab may go by either.

// checkNames needs the copper in order. What the user has said of a file settles the matter.
func (m *mapper) checkNames() {
	for _, f := range m.filesOf(gerberFile) {
		stated := f.clueFrom(byAttributes, byHeader, byImageName)
		if named := f.named(); f.evidence != byUser && areAtOdds(named, stated.role) {
			flag := flagsFor([]*file{f})
			m.note(f, misnamed, named.inWords(), stated.role.inWords(), stated.source, f.role.String(), flag)
		}
	}
	// Altium counts its planes apart from its signal layers, and an inner layer's rank is no number from the top.
	type series struct{ isRanked, isPlane bool }
	var order []series
	members := map[series][]*file{}
	for _, f := range m.copper {
		named := f.named()
		isNumbered := named.kind == model.CopperLayer && named.place() > 0
		if !isNumbered || f.role.side != model.Internal || f.evidence == byUser {
			continue
		}
		key := series{named.rank > 0, named.isNegative.Value}
		if members[key] == nil {
			order = append(order, key)
		}
		members[key] = append(members[key], f)
	}
	for _, key := range order {
		m.checkOrder(members[key])
	}
}

// clueFrom returns the best clue of some sources that gives a role.
func (f *file) clueFrom(sources ...string) clue {
	for _, c := range f.clues {
		if c.role.kind != "" && slices.Contains(sources, c.source) {
			return c
		}
	}
	return clue{}
}

// named returns the role that a file's name gives.
func (f *file) named() role {
	r, _ := roleOfName(f.base(), f.ownName)
	return r
}

func (r role) place() int { return cmp.Or(r.rank, r.number) }

// isClear reports a layer of the stack or an outline. A word such as GND may name any copper, and so gives no side.
func (r role) isClear() bool {
	switch {
	case r.kind == model.OutlineLayer:
		return !r.isWeak
	case r.side == model.Internal:
		return r.kind == model.CopperLayer && r.place() > 0
	}
	return r.side != "" && (r.kind == model.CopperLayer || slices.Contains(sidedKinds, r.kind))
}

func areAtOdds(a, b role) bool {
	return a.isClear() && b.isClear() && a.inWords() != b.inWords()
}

func (r role) inWords() string {
	if r.kind == model.OutlineLayer {
		return "the outline"
	}
	return string(r.side) + " " + string(r.kind)
}

// checkOrder warns if the numbers in the names of some inner layers, given from the top, do not rise.
func (m *mapper) checkOrder(inner []*file) {
	byName := func(a, b *file) int { return a.named().place() - b.named().place() }
	// A list tells the fab that the numbers in the names are not the order.
	isUnlisted := func(f *file) bool { return m.listedPlace(f) == 0 }
	byList := func(a, b *file) int { return m.listedPlace(a) - m.listedPlace(b) }
	isAsListed := !slices.ContainsFunc(inner, isUnlisted) && slices.IsSortedFunc(inner, byList)
	if isAsListed || slices.IsSortedFunc(inner, byName) {
		return
	}
	var moved, asNamed []*file
	for i, f := range slices.SortedStableFunc(slices.Values(inner), byName) {
		if f == inner[i] {
			continue
		}
		f.evidence = f.placeEvidence()
		renumbered := *f
		renumbered.role.number = inner[i].role.number
		moved = append(moved, f)
		asNamed = append(asNamed, &renumbered)
	}
	m.note(nil, misnamedOrder, flagsFor(moved), flagsFor(asNamed))
}

func (m *mapper) listedPlace(f *file) int {
	listed, _ := m.reports.roleOf(f.base())
	return listed.place()
}

// placeEvidence names the source of a copper layer's place, which may be another than that of its kind.
func (f *file) placeEvidence() string {
	for _, c := range f.clues {
		if c.role.number > 0 {
			return c.source
		}
	}
	if physicalOrderOf(f.header) > 0 {
		return byHeader
	}
	return f.evidence
}
