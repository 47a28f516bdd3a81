// Package query is boardql for Go programs: SQL over printed-board designs in
// IPC-2581, IDF, IPC-D-350 and IPC-D-356.
//
// An input is the path of a design file, a folder, an archive or a store, or "-"
// for Options.Stdin. Its content decides the format. Lengths are millimetres.
package query

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/charset"
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/store"
)

// Options says how to read inputs. The zero value suits most.
type Options struct {
	// Encoding names the character encoding of files without a byte-order mark.
	Encoding string
	// Units is mm, mil, inch or micron, for files that state none.
	Units string
	// Stdin is what the input "-" reads.
	Stdin io.Reader
	// OnlyFor promises that only this SQL will be run, so that Open builds only the
	// tables it names. Reading any other is then an error, never an empty result.
	OnlyFor []string
	// Progress is told how many of a file's bytes have been read, from several goroutines.
	Progress func(file string, read, size int64)
	// Warn gets a line for each thing about the inputs that may affect an answer.
	Warn func(message string)
}

func (o Options) warn(message string) {
	if o.Warn != nil {
		o.Warn(message)
	}
}

func (o Options) reading() model.Options { return model.Options{Encoding: o.Encoding, Units: o.Units} }

// find looks through the inputs, and says how many files it passed over.
func (o Options) find(ctx context.Context, inputs []string) (*input.Found, error) {
	if _, mm := model.Unit(o.Units); mm == 0 && o.Units != "" {
		return nil, fmt.Errorf("unknown units %q; give mm, mil, inch or micron", o.Units)
	}
	if _, err := charset.Lookup(o.Encoding); err != nil && o.Encoding != "" {
		return nil, err
	}
	found := input.Find(ctx, inputs, o.Stdin, o.reading())
	if found.Skipped > 0 {
		o.warn(fmt.Sprintf("passed over %d file(s) that are not designs", found.Skipped))
	}
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	return found, nil
}

// designsOf lists the designs that were found and those of the stores, each with a name of its own.
func designsOf(ctx context.Context, found *input.Found) (designs []*input.Design, failures []error) {
	failures = slices.Concat(found.Failures, found.Unused())
	for _, path := range found.Stores {
		s, err := store.Open(ctx, path)
		if err == nil {
			var stored []*input.Design
			stored, err = s.Designs("")
			designs = append(designs, stored...)
			s.Close()
		}
		if err != nil {
			failures = append(failures, err)
		}
	}
	designs = append(designs, found.Designs...)
	input.Disambiguate(designs)
	return designs, failures
}

func (o Options) report(outcome store.Outcome) {
	for _, d := range outcome.Warnings {
		where, times := d.File, ""
		if d.Line > 0 {
			where += fmt.Sprint(":", d.Line)
		}
		if d.Count > 1 && d.Line > 0 {
			times = fmt.Sprintf(" (%d times)", d.Count)
		}
		o.warn(where + ": " + d.Message + times)
	}
}

// DB is a set of designs to query. It is for one goroutine at a time.
type DB struct{ store *store.Store }

// Open reads inputs into memory. A store that is the only input is read in place.
// If any input is bad there is no DB, since answers would silently lack it.
func Open(ctx context.Context, options Options, inputs ...string) (*DB, error) {
	found, err := options.find(ctx, inputs)
	if err != nil {
		return nil, err
	}
	if len(found.Stores) == 1 && len(found.Designs)+len(found.Failures)+len(found.Libraries) == 0 {
		s, err := store.Open(ctx, found.Stores[0])
		if err != nil {
			return nil, err
		} else if !s.Outdated() {
			return &DB{s}, nil
		}
		s.Close()
		options.warn(found.Stores[0] + " is from an earlier release and is being read from its sources; `boardql rebuild` upgrades it")
	}
	designs, failures := designsOf(ctx, found)
	if failures != nil {
		return nil, errors.Join(failures...)
	}
	return inMemory(ctx, options, designs)
}

func inMemory(ctx context.Context, options Options, designs []*input.Design) (*DB, error) {
	s, err := store.Memory(ctx, options.OnlyFor)
	if err != nil {
		return nil, err
	}
	s.Load(designs, store.Loading{Progress: options.Progress, Done: func(outcome store.Outcome) bool {
		options.report(outcome)
		err = outcome.Err
		return err == nil
	}})
	if err == nil && ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	if err != nil {
		s.Close()
		return nil, err
	}
	return &DB{s}, nil
}

// Close frees the designs. It returns nil: a DB has nothing to write.
func (db *DB) Close() error {
	db.store.Close()
	return nil
}

// Board names a board or panel of a design.
type Board struct {
	Design, Name string
	Panel        bool
}

// Boards lists the boards and panels, in the order they were loaded.
func (db *DB) Boards(ctx context.Context) (boards []Board, err error) {
	err = db.store.Each(ctx, "SELECT design, board, kind = 'panel' FROM main.boards ORDER BY rowid", func(row store.Row) error {
		boards = append(boards, Board{row[0].Bytes, row[1].Bytes, row[2].Int == 1})
		return nil
	})
	return boards, err
}

// Designs lists the designs' names, in the order they were loaded.
func (db *DB) Designs(ctx context.Context) ([]string, error) {
	db.store.SetContext(ctx)
	return db.store.Names()
}

// choose returns the one of names that is wanted, which may go unsaid if there is only one.
func choose(what, wanted string, names []string, flag string) (string, error) {
	const mostShown = 20
	list := strings.Join(names[:min(len(names), mostShown)], ", ")
	switch {
	case len(names) == 0:
		return "", fmt.Errorf("there is no %s", what)
	case wanted == "" && len(names) == 1:
		return names[0], nil
	case wanted == "":
		return "", fmt.Errorf("there are %d %ss; choose one with %s: %s", len(names), what, flag, list)
	case !slices.Contains(names, wanted):
		return "", fmt.Errorf("there is no %s named %q; choose one of: %s", what, wanted, list)
	}
	return wanted, nil
}
