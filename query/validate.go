package query

import (
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/store"
	"github.com/boardql/boardql/query/internal/validate"
	"github.com/boardql/boardql/schema"
)

// ValidateOptions says how to validate.
type ValidateOptions struct {
	Options
	// XSD is the path of a schema to check IPC-2581 against, in place of the project's revision C.
	XSD string
}

// Departure is one way in which a file departs from its standard, however often.
type Departure struct {
	File, Code, Message string
	// Example is the first offending value, if there is one.
	Example string
	Count   int
	// Lines are the first few on which it occurs.
	Lines []int
}

// Validate checks files against their standards. The error joins those of the
// files that could not be read to the end; the departures are returned all the same.
func Validate(ctx context.Context, options ValidateOptions, inputs ...string) (departures []Departure, err error) {
	xsd := sync.OnceValues(func() (*schema.Schema, error) {
		if options.XSD == "" {
			return schema.RevisionC()
		}
		return schema.ReadFile(options.XSD, nil)
	})
	if options.XSD != "" {
		if _, err := xsd(); err != nil {
			return nil, err
		}
	}
	found, err := options.find(ctx, inputs)
	if err != nil {
		return nil, err
	}
	libraries := found.Libraries
	found.Libraries = nil
	designs, failures := designsOf(ctx, found)
	var checked []*input.File
	check := func(file *input.File, design *input.Design) bool {
		if slices.Contains(checked, file) || ctx.Err() != nil {
			return true
		}
		checked = append(checked, file)
		findings, err := validate.File(file, design.Options, xsd)
		for _, f := range findings {
			departures = append(departures, Departure{file.Name, f.Code, f.Message, f.Example, f.Count, f.Lines})
		}
		failures = append(failures, err)
		return err == nil
	}
	for _, library := range libraries {
		check(library, &input.Design{Options: options.reading()})
	}
	for _, design := range designs {
		kind, err := design.Kind()
		sound := err == nil
		for _, file := range design.Files() {
			sound = check(file, design) && sound
		}
		if sound && kind != input.IPC2581 {
			var more []Departure
			more, err = crossReferences(ctx, design)
			departures = append(departures, more...)
		}
		failures = append(failures, err)
	}
	return departures, errors.Join(append(failures, context.Cause(ctx))...)
}

// crossReferences loads a design, for the faults that only show when its files and subroutines are put together.
func crossReferences(ctx context.Context, design *input.Design) (departures []Departure, err error) {
	const sql = "SELECT file, code, message, count, line FROM diagnostics" +
		" WHERE code IN ('missing-part', 'missing-board', 'swapped-names', 'open-outline', 'pin-on-two-nets', 'drill-scale')"
	db, err := inMemory(ctx, Options{OnlyFor: []string{sql}}, []*input.Design{design})
	if err != nil {
		return nil, err
	}
	defer db.Close()
	err = db.store.Each(ctx, sql, func(row store.Row) error {
		departures = append(departures, Departure{File: row[0].Bytes, Code: row[1].Bytes, Message: row[2].Bytes, Count: int(row[3].Int), Lines: []int{int(row[4].Int)}})
		return nil
	})
	return departures, err
}
