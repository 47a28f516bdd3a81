package schema

import (
	"fmt"
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/fault"
)

// scope gathers the keys and references below one element that declares some.
type scope struct {
	depth int
	// byElement lists the identities that may select an element of that name, or "*".
	byElement map[string][]*identity
	keys      map[keyValue]bool
	uses      []use
}

type keyValue struct{ key, value string }

type use struct {
	keyValue
	element string
	by      *identity
	line    int
}

func newScope(e *Element, depth int) *scope {
	s := &scope{depth: depth, byElement: map[string][]*identity{}, keys: map[keyValue]bool{}}
	for _, id := range e.identities {
		for _, p := range id.paths {
			last := e.Name
			if len(p.steps) > 0 {
				last = p.steps[len(p.steps)-1]
			}
			if !slices.Contains(s.byElement[last], id) {
				s.byElement[last] = append(s.byElement[last], id)
			}
		}
	}
	return s
}

func (p path) selects(below []frame) bool {
	if len(below) < len(p.steps) || !p.anywhere && len(below) > len(p.steps) {
		return false
	}
	return slices.EqualFunc(p.steps, below[len(below)-len(p.steps):], func(step string, f frame) bool {
		return step == "*" || step == f.name
	})
}

// visit records the element that the validator has just opened.
func (s *scope) visit(v *validator) {
	current := v.open[len(v.open)-1]
next:
	for _, id := range slices.Concat(s.byElement[current.name], s.byElement["*"]) {
		if !slices.ContainsFunc(id.paths, func(p path) bool { return p.selects(v.open[s.depth:]) }) {
			continue
		}
		values := make([]string, len(id.fields))
		for i, field := range id.fields {
			var given bool
			values[i], given = v.attribute(field)
			if !given {
				continue next
			}
		}
		value := strings.Join(values, ", ")
		key := (keyValue{id.name, value})
		switch {
		case id.refer == "" && s.keys[key]:
			v.tally.Add("duplicate-key", id.label(current.name)+" is not unique", value, current.line)
		case id.refer == "":
			s.keys[key] = true
		case !s.keys[keyValue{id.refer, value}]:
			s.uses = append(s.uses, use{keyValue{id.refer, value}, current.name, id, current.line})
		}
	}
}

func (id *identity) label(element string) string {
	return element + "@" + strings.Join(id.fields, ",")
}

// resolve reports the references that no later key came to satisfy.
func (s *scope) resolve(tally *fault.Tally) {
	for _, u := range s.uses {
		if !s.keys[u.keyValue] {
			tally.Add("undefined-reference", fmt.Sprintf("%s names an undefined %s", u.by.label(u.element), u.key),
				u.value, u.line)
		}
	}
}
