package query

import (
	"context"
	"slices"

	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/store"
	"github.com/boardql/boardql/query/internal/store/plan"
	"github.com/boardql/boardql/query/internal/store/session"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// This file checks many designs in bounded memory. A connection keeps the copper of every design that a rule has read,
// so the built-in rules run on a copy of a few designs at a time. A user's rule may compare designs, and so sees all.

// batchRows is how many pads, tracks and shapes the designs of a batch may have together, unless it is one design.
var batchRows int64 = 50_000

// netlistParam names the design that the copper is compared with, in the rules that compare it with a netlist.
const netlistParam = "netlist"

func (r checkRun) inBatches(ctx context.Context, db *DB, designs []string) error {
	builtIn, own := r.split()
	shared, err := builtIn.netlists(db)
	if err != nil {
		return err
	}
	isShared := func(design string) bool { return shared[design] }
	batches, err := batchesOf(db.reader.Store, slices.DeleteFunc(slices.Clone(designs), isShared))
	if err != nil {
		return err
	}
	if len(batches) < 2 || builtIn.rules == nil {
		return r.on(ctx, db)
	}
	netlists := slices.DeleteFunc(slices.Clone(designs), func(design string) bool { return !shared[design] })
	selection := plan.Tables(ctx, RuleSet{Rules: builtIn.rules}.SQL())
	for _, batch := range batches {
		if err := builtIn.onCopy(ctx, db, slices.Concat(batch, netlists), selection); err != nil {
			return err
		}
		builtIn.repeated = shared
	}
	return own.on(ctx, db)
}

func (r checkRun) split() (builtIn, own checkRun) {
	builtIn = checkRun{params: r.params, found: r.found}
	own = builtIn
	for i, rule := range r.rules {
		part := &own
		if isBuiltIn(rule) {
			part = &builtIn
		}
		part.rules = append(part.rules, rule)
		part.cards = append(part.cards, r.cards[i])
	}
	return builtIn, own
}

// netlists returns the designs that the rules may compare any other with.
func (r checkRun) netlists(db *DB) (map[string]bool, error) {
	shared := map[string]bool{}
	if !slices.ContainsFunc(r.rules, func(rule *Script) bool { return rule.hasParam(netlistParam) }) {
		return shared, nil
	}
	for _, param := range r.params {
		if param.Name == netlistParam {
			shared[param.Value.String()] = true
		}
	}
	rows, err := store.Select[model.DesignRow](db.reader.Store, "SELECT design FROM main.designs WHERE is_netlist")
	for _, row := range rows {
		shared[row.Design] = true
	}
	return shared, err
}

func batchesOf(s *store.Store, designs []string) (batches [][]string, err error) {
	if len(designs) < 2 {
		return [][]string{designs}, nil
	}
	sizes := map[string]int64{}
	for _, table := range []string{"pads", "tracks", "shapes"} {
		if !s.Has(table) {
			continue
		}
		err := s.Conn.Each("SELECT design, count(*) FROM main."+table+" GROUP BY 1", func(row []sqlite.Value) error {
			sizes[row[0].Bytes] += row[1].Int
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	var size int64
	for _, design := range designs {
		if batches == nil || size > 0 && size+sizes[design] > batchRows {
			batches = append(batches, nil)
			size = 0
		}
		size += sizes[design]
		batches[len(batches)-1] = append(batches[len(batches)-1], design)
	}
	return batches, nil
}

func (r checkRun) onCopy(ctx context.Context, db *DB, designs []string, selection store.Selection) error {
	source := db.reader.Store
	leave := source.Conn.Within(ctx)
	subset, err := source.Subset(designs, selection)
	leave()
	if err != nil {
		return err
	}
	reader, err := session.NewReader(subset, nil)
	if err != nil {
		return err
	}
	defer reader.Close()
	reader.MemoryLimit = db.reader.MemoryLimit
	return r.on(ctx, &DB{reader: reader})
}
