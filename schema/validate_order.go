package schema

import (
	"fmt"
	"slices"
)

// checkChildren matches the children against the content model exactly. When they
// do not fit, it names every missing, surplus and misplaced one.
func (v *validator) checkChildren(f *frame) {
	particle := f.element.Content.Particle
	if particle == nil || slices.Contains(particle.match(f.children, []int{0}), len(f.children)) {
		return
	}
	model := v.model(f.element.Content)
	counts := make([]int, len(model))
	explained := false
	furthest := 0
	report := func(code, message string, line int) {
		v.tally.Add(code, message, "", line)
		explained = true
	}
	for _, child := range f.children {
		i := slices.IndexFunc(model, func(c Child) bool { return child.element.standsFor(c.Element) })
		counts[i]++
		if limit := model[i].Max; limit != Unbounded && counts[i] > limit {
			report("too-many", fmt.Sprintf("%s has more than %d %s", f.name, limit, model[i].Element.Name), child.line)
		} else if i < furthest && particle.ordered() {
			report(
				"order",
				fmt.Sprintf(
					"in %s, %s must come before %s",
					f.name,
					model[i].Element.Name,
					model[furthest].Element.Name,
				),
				child.line,
			)
		}
		furthest = max(furthest, i)
	}
	for i, c := range model {
		if counts[i] < c.Min {
			report("missing-element", fmt.Sprintf("%s needs at least %d %s", f.name, c.Min, c.Element.Name), f.line)
		}
	}
	if !explained {
		report("content", "the children of "+f.name+" do not fit its content model", f.line)
	}
}

// ordered reports whether children must come in the order in which the model names them.
func (p *Particle) ordered() bool {
	if p.kind == single {
		return true
	}
	return p.kind != all && p.Max == 1 && !slices.ContainsFunc(p.Items, func(item *Particle) bool {
		return !item.ordered()
	})
}

// match returns the positions among the children at which p can end, having started at any of from.
func (p *Particle) match(children []occurrence, from []int) (ends []int) {
	// Past the minimum, a position that was reached once need not be explored again.
	// Positions only grow, so all but the last few are below the new ones.
	reach := func(position int) bool {
		i, found := slices.BinarySearch(ends, position)
		if !found {
			ends = slices.Insert(ends, i, position)
		}
		return !found
	}
	for count := 0; len(from) > 0; count++ {
		if count >= p.Min {
			from = slices.DeleteFunc(slices.Clone(from), func(position int) bool { return !reach(position) })
		}
		if count == p.Max {
			break
		}
		from = p.matchOnce(children, from)
	}
	return ends
}

func (p *Particle) matchOnce(children []occurrence, from []int) (ends []int) {
	switch p.kind {
	case single:
		for _, i := range from {
			if i < len(children) && children[i].element.standsFor(p.Element) {
				ends = append(ends, i+1)
			}
		}
	case sequence:
		ends = from
		for _, item := range p.Items {
			ends = item.match(children, ends)
		}
	case choice:
		for _, item := range p.Items {
			ends = append(ends, item.match(children, from)...)
		}
	case all:
		for _, i := range from {
			ends = append(ends, matchAll(p.Items, children, i)...)
		}
	}
	slices.Sort(ends)
	return slices.Compact(ends)
}

func matchAll(items []*Particle, children []occurrence, position int) []int {
	for i, item := range items {
		if ends := item.match(children, []int{position}); len(ends) > 0 && ends[len(ends)-1] > position {
			return matchAll(slices.Delete(slices.Clone(items), i, i+1), children, ends[len(ends)-1])
		}
	}
	if slices.ContainsFunc(items, func(item *Particle) bool { return item.Min > 0 }) {
		return nil
	}
	return []int{position}
}
