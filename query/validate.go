package query

import (
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/boardql/boardql/query/internal/checks/validate"
	"github.com/boardql/boardql/schema"
)

// ValidateOptions says how to validate.
type ValidateOptions struct {
	Options
	// XSD is the path of a schema to check IPC-2581 against, instead of the project's revision C.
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
	validator := validate.Validator{XSD: xsd}
	var failures []error
	for _, library := range found.Libraries {
		failures = append(failures, validator.Library(ctx, library, options.reading()))
	}
	found.Libraries = nil
	designs, unreadable := designsOf(ctx, found)
	for _, design := range designs {
		if ctx.Err() == nil {
			failures = append(failures, validator.Design(ctx, design))
		}
	}
	for _, d := range validator.Departures {
		departures = append(departures, Departure{d.File, d.Code, d.Message, d.Example, d.Count, d.Lines})
	}
	return departures, errors.Join(slices.Concat(unreadable, failures, []error{context.Cause(ctx)})...)
}
