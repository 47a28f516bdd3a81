package findings

import "slices"

// Scope is a board of a design.
type Scope struct{ Design, Board string }

// Scopes says on which of the checked boards each waiver holds.
type Scopes struct {
	boards []Scope
	// exact reports that designs were chosen by name, so that none is another under a new name.
	exact bool
	// checked has the designs of the boards, and named the designs and boards of the waivers.
	checked, named map[Scope]bool
	// absent counts the designs that waivers name and that are not checked.
	absent int
	known  map[Scope][]Scope
}

// NewScopes takes the boards that are checked.
func NewScopes(boards []Scope, waivers []Finding, exact bool) *Scopes {
	s := &Scopes{exact: exact, checked: map[Scope]bool{}, named: map[Scope]bool{}, known: map[Scope][]Scope{}}
	for _, b := range boards {
		if !s.checked[b] {
			s.boards = append(s.boards, b)
		}
		s.checked[b] = true
	}
	for _, b := range s.boards {
		s.checked[Scope{Design: b.Design}] = true
	}
	for _, w := range waivers {
		design := Scope{Design: w.Design}
		if w.Design != "" && !s.named[design] && !s.checked[design] {
			s.absent++
		}
		s.named[design] = true
		s.named[Scope{w.Design, w.Board}] = true
	}
	return s
}

// Of returns the boards on which a waiver holds.
func (s *Scopes) Of(waiver *Finding) []Scope {
	stated := Scope{waiver.Design, waiver.Board}
	if _, done := s.known[stated]; !done {
		s.known[stated] = s.resolve(stated)
	}
	return s.known[stated]
}

func (s *Scopes) resolve(stated Scope) []Scope {
	ofDesign := func(b Scope) bool { return b.Design == stated.Design }
	switch {
	case stated.Board != "" && s.checked[stated]:
		return []Scope{stated}
	case stated.Design == "":
		return s.withBoard(s.boards, stated.Board)
	case s.checked[Scope{Design: stated.Design}]:
		return s.withBoard(filter(s.boards, ofDesign), stated.Board)
	case s.exact:
		return nil
	}
	return s.renamed(stated)
}

// withBoard keeps the boards of a name. If there are none, the board is renamed, and so is one that no waiver names.
func (s *Scopes) withBoard(boards []Scope, name string) []Scope {
	if name == "" {
		return boards
	}
	if same := filter(boards, func(b Scope) bool { return b.Board == name }); same != nil {
		return same
	}
	return filter(boards, func(b Scope) bool { return !s.named[b] })
}

// renamed is for a design that is not checked. A new export may have a new name, so it stands for the one design
// that has no waivers of its own: by its board's name, or else if it is the only such design in the waivers.
func (s *Scopes) renamed(stated Scope) []Scope {
	free := filter(s.boards, func(b Scope) bool { return !s.named[Scope{Design: b.Design}] })
	if same := filter(free, func(b Scope) bool { return b.Board == stated.Board }); same != nil {
		free = same
	} else if s.absent > 1 {
		return nil
	}
	if slices.ContainsFunc(free, func(b Scope) bool { return b.Design != free[0].Design }) {
		return nil
	}
	return free
}

func filter(boards []Scope, keep func(Scope) bool) (kept []Scope) {
	for _, b := range boards {
		if keep(b) {
			kept = append(kept, b)
		}
	}
	return kept
}
