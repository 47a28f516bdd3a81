// Package load reads designs and writes their rows into a store.
package load

import (
	"errors"
	"fmt"
	"runtime"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/store"
	"github.com/boardql/boardql/query/internal/store/derived"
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
	Warnings []model.DiagnosticRow
	Err      error
}

// Options says how to load.
type Options struct {
	Replace  bool
	Progress Progress
	// Done gets each design's outcome, in order, and returns whether to go on.
	Done func(Outcome) bool
}

// Designs adds designs to a store, each in a transaction of its own.
func Designs(s *store.Store, designs []*input.Design, how Options) {
	eachReading(s, designs, how.Progress, func(r *reading) bool {
		outcome := Outcome{Design: r.design}
		outcome.Err = s.Transaction(func() (err error) {
			outcome.Status, err = add(s, r, how.Replace)
			return err
		})
		if outcome.Err != nil {
			outcome.Status = Failed
		} else if outcome.Status != Unchanged {
			outcome.Warnings = r.warnings
		}
		return how.Done(outcome) && s.Conn.Context().Err() == nil
	})
}

// Refill writes designs into emptied tables, within the caller's transaction. It stops at the first error.
// Of the options, Replace does not apply.
func Refill(s *store.Store, designs []*input.Design, how Options) (err error) {
	eachReading(s, designs, how.Progress, func(r *reading) bool {
		err = write(s, r)
		return err == nil && how.Done(Outcome{Design: r.design, Status: Replaced, Warnings: r.warnings})
	})
	return err
}

// eachReading reads the next few designs while one is visited.
func eachReading(s *store.Store, designs []*input.Design, progress Progress, visit func(*reading) bool) {
	const maxAhead = 4
	ahead := min(runtime.GOMAXPROCS(0), maxAhead)
	var queue []*reading
	for goOn := true; goOn && len(designs)+len(queue) > 0; {
		for len(designs) > 0 && len(queue) < ahead {
			queue = append(queue, startReading(s, designs[0], progress))
			designs = designs[1:]
		}
		goOn = visit(queue[0])
		queue[0].stop()
		queue = queue[1:]
	}
	for _, r := range queue {
		r.stop()
	}
}

func add(s *store.Store, r *reading, replace bool) (Status, error) {
	name := r.design.Name
	const sql = "SELECT design FROM main.designs WHERE design = ?1"
	namesakes, err := store.Select[model.DesignRow](s, sql, name)
	if err != nil {
		return Failed, err
	}
	status := Added
	if len(namesakes) > 0 {
		if !replace {
			r.stop()
			return Unchanged, requireSame(s, r.design)
		}
		status = Replaced
		if err := s.Delete(name); err != nil {
			return Failed, err
		}
	}
	if err := write(s, r); err != nil {
		return Failed, err
	}
	if err := derived.ExtendSourceTables(s, name); err != nil {
		return Failed, err
	}
	return status, s.Index()
}

func requireSame(s *store.Store, design *input.Design) error {
	stored, err := s.Design(design.Name)
	if err != nil {
		return err
	}
	if stored != nil {
		before, storedErr := stored.Digest()
		after, givenErr := design.Digest()
		if err := errors.Join(storedErr, givenErr); err != nil || before == after {
			return err
		}
	}
	return &fault.Error{
		File:   design.File().Name,
		Cause:  fmt.Sprintf("the store has another design named %q", design.Name),
		Remedy: "give --replace to replace it, or --name to keep both",
	}
}

const (
	// indexedAfter is the number of rows from which the indexes are kept as the rows come. The writer has time to spare
	// while the file is read, whereas sorting afterwards would leave the other cores idle.
	indexedAfter = 1 << 14
	// largeDesign is somewhat fewer rows than fill a writer's cache, whose memory the process would then keep.
	largeDesign = 3 << 16
)

// prepareFor readies the store as the count of a design's rows grows from one number to another.
func prepareFor(s *store.Store, from, to int) error {
	switch {
	case from < indexedAfter && to >= indexedAfter:
		return s.IndexOnce()
	case from < largeDesign && to >= largeDesign:
		return s.SaveMemory()
	}
	return nil
}

// write inserts a design's rows as they come, and then its sources.
func write(s *store.Store, r *reading) error {
	rows := 0
	for batch := range r.batches {
		if batch == restart {
			if err := s.Delete(r.design.Name); err != nil {
				return err
			}
			continue
		}
		if err := s.Insert(r.design.Name, batch); err != nil {
			return err
		}
		if err := prepareFor(s, rows, rows+batch.Rows()); err != nil {
			return err
		}
		rows += batch.Rows()
		r.giveBack(batch)
	}
	if r.err != nil {
		return r.err
	}
	if r.exposure != nil {
		if err := r.exposure.correct(s); err != nil {
			return err
		}
	}
	return writeSources(s, r)
}

func writeSources(s *store.Store, r *reading) error {
	kept := store.SourceFilesOf(r.design)
	for i, file := range r.design.Files() {
		c := r.captures[file]
		source := model.SourceRow{File: file.Name, SHA256: c.digest(), Size: model.Some(c.size)}
		if err := s.InsertRow(r.design.Name, &source); err != nil {
			return err
		}
		kept[i].Size = source.Size
		kept[i].Data = c.frames
		if err := s.InsertRow(r.design.Name, &kept[i]); err != nil {
			return err
		}
	}
	return nil
}
