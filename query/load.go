package query

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/boardql/boardql/query/internal/store"
	"github.com/boardql/boardql/query/internal/store/derived"
	"github.com/boardql/boardql/query/internal/store/load"
	"github.com/boardql/boardql/query/internal/store/migrate"
)

// LoadOptions says how to add designs to a store.
type LoadOptions struct {
	Options
	// Name names the design, of which there must then be one.
	Name string
	// Replace lets a design take the place of another of its name.
	Replace bool
	// SourceTables writes the ipc_* tables into the store, which from then on keeps them for every design.
	SourceTables bool
}

// Loaded is what became of one design.
type Loaded struct {
	Design, File string
	// Status is loaded, replaced, unchanged or failed.
	Status string
}

// Load adds designs to the store at path, making it if need be. Each design goes
// in whole or not at all, and a bad one does not stop the rest: the error joins those of all that failed.
func Load(ctx context.Context, path string, options LoadOptions, inputs ...string) (loaded []Loaded, err error) {
	// Swapped arguments are the likeliest mistake, so they are looked for first.
	if err := store.CheckWritable(path); err != nil {
		return nil, err
	}
	found, err := options.find(ctx, inputs)
	if err != nil {
		return nil, err
	}
	designs, failures := designsOf(ctx, found)
	if len(designs) == 0 {
		return nil, errors.Join(failures...)
	}
	if options.Name != "" {
		if len(designs) > 1 {
			return nil, fmt.Errorf("--name names one design, and the inputs hold %d", len(designs))
		}
		designs[0].Name = options.Name
	}
	s, err := openForWriting(ctx, path, true, options.Options)
	if err != nil {
		return nil, err
	}
	defer s.Close()
	done := func(outcome load.Outcome) bool {
		options.report(outcome)
		loaded = append(loaded, Loaded{outcome.Design.Name, outcome.Design.File().Name, string(outcome.Status)})
		failures = append(failures, outcome.Err)
		return true
	}
	load.Designs(s, designs, load.Options{Replace: options.Replace, Progress: options.Progress, Done: done})
	if options.SourceTables && ctx.Err() == nil {
		failures = append(failures, derived.WriteSourceTables(s))
	}
	if len(loaded) < len(designs) {
		return loaded, cmp.Or(errors.Join(failures...), context.Cause(ctx))
	}
	return loaded, errors.Join(failures...)
}

// openForWriting brings a store of an earlier release up to date first.
func openForWriting(ctx context.Context, path string, create bool, options Options) (*store.Store, error) {
	s, err := store.OpenForWriting(ctx, path, create)
	if err != nil || !s.Outdated() {
		return s, err
	}
	options.warn(path + " is from an earlier release, and is being rebuilt from its sources")
	if err := migrate.Rebuild(s, options.migration()); err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

// Remove drops a design from the store at path.
func Remove(ctx context.Context, path, design string) error {
	s, err := openForWriting(ctx, path, false, Options{})
	if err != nil {
		return err
	}
	defer s.Close()
	return s.Remove(design)
}

// Rebuild recreates every table of the store at path from its stored sources, in one transaction.
func Rebuild(ctx context.Context, path string, options Options) error {
	s, err := store.OpenForWriting(ctx, path, false)
	if err != nil {
		return err
	}
	defer s.Close()
	return migrate.Rebuild(s, options.migration())
}
