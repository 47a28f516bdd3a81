// Package query is boardql for Go programs: SQL over printed-board designs in
// KiCad, Gerber, ODB++, IPC-2581, IDF, IPC-D-350 and IPC-D-356.
//
// An input is the path of a design file, a folder, an archive or a store, or "-"
// for Options.Stdin. Its content decides the format. Lengths are millimetres.
//
// Importing the package also registers the database/sql driver "boardql".
package query

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/store"
	"github.com/boardql/boardql/query/internal/store/load"
	"github.com/boardql/boardql/query/internal/store/migrate"
	"github.com/boardql/boardql/query/internal/store/session"
)

// DB is a set of designs to query. It and its Rows are for one goroutine at a time.
// Different DBs may be used at once, also on one store.
type DB struct {
	reader *session.Reader
	tables userTables
	// rows are those of the last query.
	rows *Rows
	// inputs are the files that an export must not replace.
	inputs []fs.FileInfo
}

// Open reads inputs into memory. A store that is the only input is read in place.
// With Options.OnlyFor, the rows of several designs may spill to a temporary file.
// If any input is bad there is no DB, since answers would silently lack it.
func Open(ctx context.Context, options Options, inputs ...string) (*DB, error) {
	tables, identities, err := options.readTables()
	if err != nil {
		return nil, err
	}
	found, err := options.find(ctx, inputs)
	if err != nil {
		return nil, err
	}
	var s *store.Store
	if len(found.Stores) == 1 && len(found.Designs)+len(found.Failures)+len(found.Libraries) == 0 {
		s, err = openStore(ctx, options, found.Stores[0])
	} else {
		s, err = loadIntoMemory(ctx, options, found)
	}
	if err != nil {
		return nil, err
	}
	reader, err := options.newReader(s, tables)
	if err != nil {
		return nil, err
	}
	return &DB{reader: reader, tables: tables, inputs: append(identities, found.Identities...)}, nil
}

// OpenReader is Open for one input that a reader gives. The name stands for that of its file.
func OpenReader(ctx context.Context, options Options, name string, r io.Reader) (*DB, error) {
	options.Stdin = r
	options.stdinName = name
	return Open(ctx, options, "-")
}

// OpenFS is Open for inputs in a file system, such as an embed.FS. The input "." is all of it.
func OpenFS(ctx context.Context, options Options, fsys fs.FS, inputs ...string) (*DB, error) {
	options.FS = fsys
	return Open(ctx, options, inputs...)
}

// openStore reads a store in place, or one from an earlier release through an upgraded copy.
func openStore(ctx context.Context, options Options, path string) (*store.Store, error) {
	s, err := store.Open(ctx, path)
	if err != nil {
		return nil, err
	}
	if !s.Outdated() {
		s, err = options.narrow(s)
		if err != nil {
			return nil, err
		}
		if err := options.repeatWarnings(s); err != nil {
			s.Close()
			return nil, err
		}
		return s, nil
	}
	defer s.Close()
	options.warn(path + " is from an earlier release and is being read from its sources; `boardql rebuild` upgrades it")
	if err := options.warnOfShadowed(s); err != nil {
		return nil, err
	}
	upgraded, err := migrate.InMemory(s, options.migration(), options.warn)
	if err != nil {
		return nil, err
	}
	return options.narrow(upgraded)
}

func loadIntoMemory(ctx context.Context, options Options, found *input.Found) (*store.Store, error) {
	designs, failures := designsOf(ctx, found)
	if failures != nil {
		return nil, errors.Join(failures...)
	}
	designs, err := options.wantedDesigns(designs)
	if err != nil {
		return nil, err
	}
	open := store.Memory
	if len(designs) > 1 && options.OnlyFor != nil {
		open = store.Temporary
	}
	s, err := open(ctx, options.selection(ctx))
	if err != nil {
		return nil, err
	}
	done := func(outcome load.Outcome) bool {
		options.report(outcome)
		err = outcome.Err
		return err == nil
	}
	load.Designs(s, designs, load.Options{Progress: options.Progress, Done: done})
	if err := cmp.Or(err, context.Cause(ctx)); err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

// Close frees the designs, and ends any Rows that are open. It returns nil: a DB has nothing to write.
func (db *DB) Close() error {
	if db.rows != nil && db.rows.session != nil {
		db.rows.failed(ErrClosed)
	}
	db.reader.Close()
	return nil
}

// Board names a board or panel of a design.
type Board struct {
	Design, Name string
	Panel        bool
}

// Boards lists the boards and panels, in the order they were loaded.
func (db *DB) Boards(ctx context.Context) (boards []Board, err error) {
	const sql = "SELECT design, board, kind FROM main.boards ORDER BY rowid"
	n, err := db.reader.Begin(ctx, sql)
	if err != nil {
		return nil, err
	}
	defer n.End(true)
	rows, err := session.Select[model.BoardRow](n, sql)
	for _, row := range rows {
		boards = append(boards, Board{Design: row.Design, Name: row.Board, Panel: row.Kind == model.Panel})
	}
	return boards, err
}

// Designs lists the designs' names, in the order they were loaded.
func (db *DB) Designs(ctx context.Context) ([]string, error) {
	return db.reader.Names(ctx)
}

// choose returns the one of names that is wanted, which may go unsaid if there is only one.
func choose(what, wanted string, names []string, flag string) (string, error) {
	switch {
	case len(names) == 0:
		return "", fmt.Errorf("there is no %s", what)
	case wanted == "" && len(names) == 1:
		return names[0], nil
	case wanted == "":
		return "", fmt.Errorf("there are %d %ss; choose one with %s: %s", len(names), what, flag, firstOf(names))
	case !slices.Contains(names, wanted):
		return "", errNoSuch(what, wanted, names)
	}
	return wanted, nil
}

func errNoSuch(what, wanted string, names []string) error {
	return fmt.Errorf("there is no %s named %q; choose one of: %s", what, wanted, firstOf(names))
}

func firstOf(names []string) string {
	const maxShown = 20
	return strings.Join(names[:min(len(names), maxShown)], ", ")
}
