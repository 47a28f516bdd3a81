package query

import (
	"context"
	"slices"

	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/store"
	"github.com/boardql/boardql/query/internal/store/derived"
	"github.com/boardql/boardql/query/internal/store/plan"
)

// selection returns the tables that OnlyFor needs, or nil for all.
func (o Options) selection(ctx context.Context) store.Selection {
	if o.OnlyFor == nil {
		return nil
	}
	return plan.Tables(ctx, o.OnlyFor)
}

// wanted returns those of some designs' names that are to be opened, in their order.
func (o Options) wanted(names []string) ([]string, error) {
	if o.Designs == nil {
		return names, nil
	}
	for _, name := range o.Designs {
		if !slices.Contains(names, name) {
			return nil, errNoSuch("design", name, names)
		}
	}
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		return !slices.Contains(o.Designs, name)
	}), nil
}

// wantedDesigns leaves out those that are not to be opened.
func (o Options) wantedDesigns(designs []*input.Design) ([]*input.Design, error) {
	if o.Designs == nil {
		return designs, nil
	}
	var names []string
	for _, design := range designs {
		names = append(names, design.Name)
	}
	names, err := o.wanted(names)
	return slices.DeleteFunc(designs, func(d *input.Design) bool { return !slices.Contains(names, d.Name) }), err
}

// narrow returns a store that has only the wanted designs. Unless that is the given one, the given one is closed.
func (o Options) narrow(s *store.Store) (*store.Store, error) {
	if o.Designs == nil {
		return s, nil
	}
	all, err := s.Names()
	var names []string
	if err == nil {
		names, err = o.wanted(all)
	}
	if err == nil && len(names) == len(all) {
		return s, nil
	}
	defer s.Close()
	if err != nil {
		return nil, err
	}
	namesakes, err := derived.Namesakes(s)
	if err != nil {
		return nil, err
	}
	// The selection is planned without the user's tables, and would take such a one for boardql's.
	if namesakes != nil {
		return s.Subset(names, nil)
	}
	selection := o.selection(s.Conn.Context())
	if selection != nil {
		// The designs' warnings are given again from there.
		selection["diagnostics"] = true
	}
	return s.Subset(names, selection)
}
