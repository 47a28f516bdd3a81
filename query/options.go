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

	"github.com/boardql/boardql/internal/charset"
	"github.com/boardql/boardql/internal/plural"
	"github.com/boardql/boardql/query/internal/formats/gerbermap"
	"github.com/boardql/boardql/query/internal/formats/odbmap"
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/store"
	"github.com/boardql/boardql/query/internal/store/load"
	"github.com/boardql/boardql/query/internal/store/migrate"
	"github.com/boardql/boardql/query/internal/store/session"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// Options says how to read inputs. The zero value suits most.
type Options struct {
	// Encoding names the character encoding of files without a byte-order mark.
	Encoding string
	// Units is mm, mil, inch or micron, for files that state none.
	Units string
	// Read, unless it is empty, names the formats to read from folders and archives, as the column designs.format
	// does, or is "all". Without it, a board that an input describes several times is read once.
	Read []string
	// Layers gives the roles of files of a Gerber package, each as FILE=ROLE, such as "l2.art=copper:2".
	Layers []string
	// DrillFormat is the number format of drill files that do not state theirs, such as "inch,2.4,tz".
	DrillFormat string
	// Steps names the steps to read of an ODB++ job, with those that they repeat. Without it, the job's boards and
	// panels are read, and not their earlier stages.
	Steps []string
	// Stdin is what the input "-" reads.
	Stdin io.Reader
	// FS has the inputs, instead of the disk. A store cannot be read from it.
	FS fs.FS
	// Tables are files of the user's own, which Open adds as temporary tables.
	Tables []UserTable
	// OnInput is told of each file that an input is in, so that a program can keep from overwriting it.
	OnInput func(fs.FileInfo)
	// OnlyFor promises that only this SQL will be run, so that Open builds only the
	// tables it reads. Reading any other is then an error, never an empty result.
	// Open warns of each of Tables that this SQL does not read.
	OnlyFor []string
	// Designs, unless it is nil, names the designs that Open is to take from the inputs. The others are not read.
	Designs []string
	// Progress is told how many of a file's bytes have been read, from several goroutines.
	Progress func(file string, read, size int64)
	// Warn gets a line for each thing about the inputs that may affect an answer.
	Warn func(message string)
	// Note gets a line for each remark on the inputs that leaves every answer right.
	Note func(message string)
	// MemoryLimit, unless it is 0, is the maximum number of bytes that SQLite may take for one query, report or rule.
	MemoryLimit int64

	// stdinName is the name of the input "-".
	stdinName string
	// apart reads each description of a board as a design of its own.
	apart bool
}

func (o Options) warn(message string) {
	if o.Warn != nil {
		o.Warn(message)
	}
}

func (o Options) reading() model.Options {
	reading := model.Options{Encoding: o.Encoding, Units: o.Units}
	for _, layer := range o.Layers {
		reading.Settings = append(reading.Settings, model.Setting{Name: gerbermap.LayerSetting, Value: layer})
	}
	for _, step := range o.Steps {
		reading.Settings = append(reading.Settings, model.Setting{Name: odbmap.StepSetting, Value: step})
	}
	if o.DrillFormat != "" {
		reading.Settings = append(reading.Settings, model.Setting{Name: gerbermap.DrillSetting, Value: o.DrillFormat})
	}
	return reading
}

func (o Options) migration() migrate.Options {
	return migrate.Options{Progress: o.Progress, Done: o.report}
}

// newReader closes the store if it fails.
func (o Options) newReader(s *store.Store, tables userTables) (*session.Reader, error) {
	if o.MemoryLimit > 0 && !sqlite.CanLimitMemory() {
		s.Close()
		return nil, errors.New("memory cannot be limited, since another package has started SQLite in this program")
	}
	if err := tables.createIn(s); err != nil {
		return nil, err
	}
	reader, err := session.NewReader(s, o.Warn)
	if err == nil {
		reader.MemoryLimit = o.MemoryLimit
	}
	return reader, err
}

// find looks through the inputs, and says how many files it skipped.
func (o Options) find(ctx context.Context, inputs []string) (*input.Found, error) {
	if _, mm := model.Unit(o.Units); mm == 0 && o.Units != "" {
		return nil, fmt.Errorf("unknown units %q; give mm, mil, inch or micron", o.Units)
	}
	if _, err := charset.Lookup(o.Encoding); err != nil && o.Encoding != "" {
		return nil, err
	}
	formats, err := input.Choose(o.Read)
	if err := cmp.Or(err, input.CheckSettings(o.reading())); err != nil {
		return nil, err
	}
	places := input.Places{Stream: o.Stdin, StreamName: o.stdinName, FS: o.FS, Formats: formats, Apart: o.apart}
	found := input.Find(ctx, inputs, places, o.reading())
	o.noteUnread(found)
	if o.OnInput != nil {
		for _, info := range found.Identities {
			o.OnInput(info)
		}
	}
	o.tellOfSkipped(found)
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	return found, nil
}

// tellOfSkipped warns, unless the inputs are packages. Those always have reports and drawings among their files.
func (o Options) tellOfSkipped(found *input.Found) {
	tell := o.Warn
	if slices.ContainsFunc(found.Designs, func(d *input.Design) bool { return d.ClaimedBy != "" }) {
		tell = o.Note
	}
	if found.Skipped > 0 && tell != nil {
		tell("skipped " + plural.Phrase(found.Skipped, "file that is not a design", "files that are not designs"))
	}
}

// noteUnread names, in one note, the descriptions of boards that the inputs hold beyond those that are read.
func (o Options) noteUnread(found *input.Found) {
	if o.Note == nil || len(found.Unread) == 0 || len(found.Designs) == 0 {
		return
	}
	const maxNamed = 3
	var names []string
	for _, unread := range found.Unread[:min(len(found.Unread), maxNamed)] {
		names = append(names, unread.Format.Title+" ("+unread.File+")")
	}
	if more := len(found.Unread) - maxNamed; more > 0 {
		names = append(names, fmt.Sprint("and ", more, " more"))
	}
	const text = "not read: %s; --read %s reads that instead, and `boardql crosscheck` compares them all"
	o.Note(fmt.Sprintf(text, strings.Join(names, ", "), strings.Join(input.NamesOfUnread(found.Unread), ",")))
}

// FormatNames lists the words that Options.Read takes.
func FormatNames() []string { return input.FormatNames() }

// designsOf lists the designs that were found and those of the stores, each with a name of its own.
func designsOf(ctx context.Context, found *input.Found) (designs []*input.Design, failures []error) {
	failures = slices.Concat(found.Failures, found.Unused())
	for _, path := range found.Stores {
		stored, err := storedDesigns(ctx, path)
		if err != nil {
			failures = append(failures, err)
		}
		designs = append(designs, stored...)
	}
	designs = append(designs, found.Designs...)
	input.Disambiguate(designs)
	return designs, failures
}

func storedDesigns(ctx context.Context, path string) ([]*input.Design, error) {
	s, err := store.Open(ctx, path)
	if err != nil {
		return nil, err
	}
	defer s.Close()
	return s.Designs()
}

// report passes on the warnings of a design that was read.
func (o Options) report(outcome load.Outcome) {
	for _, warning := range outcome.Warnings {
		o.warn(describeWarning(warning))
	}
}

func describeWarning(w model.DiagnosticRow) string {
	if !w.Line.Present {
		return w.File + ": " + w.Message
	}
	text := fmt.Sprintf("%s:%d: %s", w.File, w.Line.Value, w.Message)
	if w.Count.Value > 1 {
		text += fmt.Sprintf(" (%d times)", w.Count.Value)
	}
	return text
}

// readsStream reports whether an input can be read only once.
func (o Options) readsStream() bool {
	return o.Stdin != nil || slices.ContainsFunc(o.Tables, func(t UserTable) bool { return t.Reader != nil })
}
