package computed

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/boardql/boardql/query/internal/copper"
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// match is the comparison of a board's copper with a netlist.
type match struct {
	netlist         string
	found, unplaced int
	opens, shorts   []copper.Fault
}

func faultTable(name, doc string, find func(*boardCache, request, *match) ([]copper.Fault, error)) *definition {
	d := definition{
		name:     name,
		argument: "netlist",
		doc:      doc + " The netlist is a design to compare with, or NULL for the test netlist that fits.",
		reads:    netlistSQL,
		columns: []string{
			"layer TEXT", "x REAL", "y REAL", "net TEXT", "other_net TEXT", "gap REAL", "fault TEXT", "netlist TEXT",
			"objects TEXT", "others INTEGER",
		},
	}
	return listed(d, func(b *boardCache, q request) ([]row, error) {
		if b.isBeyondJudging() {
			return nil, nil
		}
		m, err := b.match(q)
		if err != nil {
			return nil, err
		}
		faults, err := find(b, q, cmp.Or(m, &match{}))
		return rowsOf(faults, func(f copper.Fault) row {
			// Any strings can be written.
			objects, _ := json.Marshal(f.Objects)
			return row{
				text(f.Layer), measure(f.At.X), measure(f.At.Y), text(f.Net), text(f.OtherNet), maybe(f.Gap),
				text(f.Message), text(f.Netlist), text(string(objects)), sqlite.Int(int64(f.Others)),
			}
		}), err
	})
}

func (b *boardCache) isBeyondJudging() bool {
	return slices.ContainsFunc(b.copper.Doubts(), func(d copper.Doubt) bool { return d.Grave })
}

func opensTable() *definition {
	const doc = "each open, on the boards that have no serious doubt."
	return faultTable("copper_opens", doc, func(b *boardCache, q request, m *match) ([]copper.Fault, error) {
		faults, err := b.copper.Opens(q)
		return append(faults, m.opens...), err
	})
}

func shortsTable() *definition {
	const doc = "each place of a short, on the boards that have no serious doubt."
	return faultTable("copper_shorts", doc, func(b *boardCache, q request, m *match) ([]copper.Fault, error) {
		d := b.tables.designs[b.design]
		if d.ties == nil {
			r := &reader{store: b.tables.store, queries: netlistQueries(), design: b.design}
			ties := readByBoard[model.NetTieRow](r)
			if r.err != nil {
				return nil, r.err
			}
			d.ties = ties
		}
		faults, err := b.copper.Shorts(q, d.ties[b.name])
		return append(faults, m.shorts...), err
	})
}

func netlistsTable() *definition {
	d := definition{
		name:     "copper_netlists",
		argument: "netlist",
		doc:      "the netlist of each board, and how many of its points were found or skipped.",
		reads:    netlistSQL,
		columns:  []string{"netlist TEXT", "found INTEGER", "unplaced INTEGER"},
	}
	return listed(d, func(b *boardCache, q request) ([]row, error) {
		if b.isBeyondJudging() {
			return nil, nil
		}
		m, err := b.match(q)
		if m == nil {
			return nil, err
		}
		return []row{{text(m.netlist), sqlite.Int(int64(m.found)), sqlite.Int(int64(m.unplaced))}}, err
	})
}

// match compares the board with the netlist that fits it with the fewest faults. It returns nil if none fits.
func (b *boardCache) match(q request) (best *match, err error) {
	wanted := q.argument.String()
	if known, done := b.matches[wanted]; done {
		return known, nil
	}
	netlists, err := b.tables.netlistsFor(wanted)
	if err != nil {
		return nil, err
	}
	for _, netlist := range netlists {
		m, err := b.compare(q, netlist)
		if err != nil {
			return nil, err
		}
		if m != nil && (best == nil || m.score() > best.score()) {
			best = m
		}
	}
	if b.matches == nil {
		b.matches = map[string]*match{}
	}
	b.matches[wanted] = best
	return best, nil
}

func (m *match) score() int { return m.found - len(m.opens) - len(m.shorts) }

func (b *boardCache) compare(q request, netlist *copper.Netlist) (m *match, err error) {
	if netlist.Design == b.design {
		return nil, nil
	}
	laid := b.copper.Match(netlist)
	if !laid.Fits() {
		return nil, nil
	}
	m = &match{netlist: netlist.Design, found: laid.Found, unplaced: laid.Unplaced}
	m.opens, err = laid.Opens(q)
	if err == nil {
		m.shorts, err = laid.Shorts(q)
	}
	return m, err
}

// netlistsFor reads the design of a name as a netlist, or without a name every test netlist.
func (t *Tables) netlistsFor(name string) (netlists []*copper.Netlist, err error) {
	if known, done := t.netlists[name]; done {
		return known, nil
	}
	r := &reader{store: t.store, queries: netlistQueries(), design: name}
	for _, design := range read[model.DesignRow](r) {
		r.design = design.Design
		netlist := &copper.Netlist{Design: design.Design, Points: read[model.TestPointRow](r)}
		format := input.FormatNamed(design.Format)
		netlist.RefdesWidth = format.RefdesWidth
		netlist.PinWidth = format.PinWidth
		for _, layer := range read[model.LayerRow](r) {
			netlist.Bottom = layer.Layer
		}
		netlists = append(netlists, netlist)
	}
	if r.err == nil && name != "" && netlists == nil {
		r.err = fmt.Errorf("there is no design named %q; give it as an input too", name)
	}
	if r.err == nil {
		t.netlists[name] = netlists
	}
	return netlists, r.err
}
