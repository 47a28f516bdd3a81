package store

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/catalog"
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/script"
	"github.com/boardql/boardql/query/internal/sqlite"
)

// Status is what became of a design in a load.
type Status string

// The outcomes of a load.
const (
	Added     Status = "loaded"
	Replaced  Status = "replaced"
	Unchanged Status = "unchanged"
	Failed    Status = "failed"
)

// Outcome is the result of loading one design.
type Outcome struct {
	Design   *input.Design
	Status   Status
	Warnings []model.Diagnostic
	Err      error
}

// Loading says how to load.
type Loading struct {
	Replace  bool
	Progress Progress
	// Done gets each design's outcome, in order, and returns whether to go on.
	Done func(Outcome) bool
}

// Load adds designs, each in a transaction of its own. The next few are read while one is written.
func (s *Store) Load(designs []*input.Design, how Loading) {
	s.eachReading(designs, how.Progress, func(r *reading) bool {
		outcome := Outcome{Design: r.design}
		if outcome.Err = s.transaction(func() (err error) {
			outcome.Status, err = s.add(r, how.Replace)
			return err
		}); outcome.Err != nil {
			outcome.Status = Failed
		} else if outcome.Status != Unchanged {
			outcome.Warnings = r.warnings
		}
		return how.Done(outcome) && s.conn.Context.Err() == nil
	})
	s.forgetDerived()
}

func (s *Store) eachReading(designs []*input.Design, progress Progress, visit func(*reading) bool) {
	const mostAhead = 4
	ahead := min(runtime.GOMAXPROCS(0), mostAhead)
	var queue []*reading
	for len(designs)+len(queue) > 0 {
		for len(designs) > 0 && len(queue) < ahead {
			queue, designs = append(queue, s.startReading(designs[0], progress)), designs[1:]
		}
		goOn := visit(queue[0])
		queue[0].stop()
		if queue = queue[1:]; !goOn {
			break
		}
	}
	for _, r := range queue {
		r.stop()
	}
}

func (s *Store) add(r *reading, replace bool) (Status, error) {
	name, status := r.design.Name, Added
	taken, err := s.conn.One("SELECT 1 FROM designs WHERE design = ?", sqlite.String(name))
	switch {
	case err != nil:
		return Failed, err
	case taken.Int == 1 && !replace:
		r.stop()
		return Unchanged, s.requireSame(r.design)
	case taken.Int == 1:
		if status, err = Replaced, s.delete(name); err != nil {
			return Failed, err
		}
	}
	if err := s.write(r); err != nil {
		return Failed, err
	}
	if err := s.extendSourceTables(name); err != nil {
		return Failed, err
	}
	return status, s.index()
}

func (s *Store) requireSame(design *input.Design) error {
	stored, err := s.Designs(design.Name)
	if err != nil {
		return err
	}
	if len(stored) == 1 {
		before, err1 := stored[0].Digest()
		after, err2 := design.Digest()
		if err := errors.Join(err1, err2); err != nil || before == after {
			return err
		}
	}
	return &fault.Error{File: design.Parts[0].File.Name, Cause: fmt.Sprintf("the store has another design named %q", design.Name),
		Remedy: "give --replace to replace it, or --name to keep both"}
}

// write inserts a design's rows as they come, and then its sources.
func (s *Store) write(r *reading) error {
	name := sqlite.String(r.design.Name)
	for b := range r.batches {
		if b.table == nil {
			if err := s.delete(r.design.Name); err != nil {
				return err
			}
			continue
		}
		shared := []sqlite.Value{name, nullable(b.board)}[:sharedColumns(b.table)]
		if s.inserters[b.table.Name] == nil {
			s.inserters[b.table.Name] = s.conn.NewInserter("main."+b.table.Name, len(shared), len(b.table.Columns))
		}
		if err := s.inserters[b.table.Name].Insert(&b.Batch, shared...); err != nil {
			return err
		}
		select {
		case r.spare <- b:
		default:
		}
	}
	if r.err != nil {
		return r.err
	}
	return s.writeSources(r)
}

func nullable(text string) sqlite.Value {
	if text == "" {
		return sqlite.Value{}
	}
	return sqlite.String(text)
}

// ownTables lists the tables of the store that have a design column.
func (s *Store) ownTables() (names []string, err error) {
	err = s.conn.Each("SELECT name, instr(sql, ?) FROM main.sqlite_schema WHERE type = 'table'", func(row []sqlite.Value) error {
		if name := row[0].Bytes; name == "source_files" || catalog.Find(name) != nil || row[1].Int > 0 {
			names = append(names, name)
		}
		return nil
	}, sqlite.String(sourceMark))
	return names, err
}

func (s *Store) delete(design string) error {
	tables, err := s.ownTables()
	for _, table := range tables {
		if err == nil {
			err = s.conn.Exec("DELETE FROM main."+sqlite.Quote(table)+" WHERE design = ?", sqlite.String(design))
		}
	}
	return err
}

// Remove drops a design.
func (s *Store) Remove(design string) error {
	return s.transaction(func() error {
		names, err := s.Names()
		if err != nil {
			return err
		} else if slices.Contains(names, design) {
			if err := s.delete(design); err != nil {
				return err
			}
			return s.index()
		}
		remedy := `"SELECT design FROM designs" lists them`
		if guess := script.Closest(design, names); guess != "" {
			remedy = fmt.Sprintf("did you mean %q?", guess)
		}
		return &fault.Error{File: s.path, Cause: fmt.Sprintf("there is no design named %q", design), Remedy: remedy}
	})
}

// Names lists the designs, in the order they were loaded.
func (s *Store) Names() (names []string, err error) {
	err = s.conn.Each("SELECT design FROM main.designs ORDER BY rowid", func(row []sqlite.Value) error {
		names = append(names, row[0].Bytes)
		return nil
	})
	return names, s.explain(err)
}

// Rebuild makes every table anew from the stored sources, in one transaction. Tables of the user's own stay.
func (s *Store) Rebuild(progress Progress) error {
	s.closeInserters()
	err := s.transaction(func() error {
		designs, err := s.Designs("")
		if err != nil {
			return err
		}
		sourceTables, err := s.storedSourceTables()
		if err != nil {
			return err
		}
		drop := "DROP TABLE source_files;"
		for _, table := range slices.Backward(catalog.Design()) {
			if table.Stored != "" {
				drop += fmt.Sprintf("DROP %s IF EXISTS main.%s;", table.Noun(), table.Name)
			}
		}
		if err = s.conn.Exec(drop); err == nil {
			err = s.createTables()
		}
		s.eachReading(designs, progress, func(r *reading) bool {
			if err == nil {
				err = s.write(r)
			}
			return err == nil
		})
		if err == nil && len(sourceTables) > 0 {
			err = s.rewriteSourceTables()
		}
		if err != nil {
			return err
		}
		return s.index()
	})
	if err == nil {
		s.version = Version
	}
	return err
}

// cancelled returns why the context ended, or nil.
func (s *Store) cancelled() error {
	if s.conn.Context.Err() != nil {
		return context.Cause(s.conn.Context)
	}
	return nil
}
