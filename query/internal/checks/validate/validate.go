// Package validate lists the departures of designs from their standards.
package validate

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"

	"github.com/boardql/boardql/internal/diagnostic"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/schema"
)

// Departure is a finding, and the file that it is in.
type Departure struct {
	File string
	fault.Finding
}

// Validator checks each file once, however many designs share it.
type Validator struct {
	// XSD reads the schema, for a format that needs one.
	XSD        func() (*schema.Schema, error)
	Departures []Departure

	checked map[*input.File]bool
}

// Library checks a library that no board uses.
func (v *Validator) Library(ctx context.Context, library *input.File, options model.Options) error {
	return v.file(ctx, library, library.Format, options)
}

// Design checks each of a design's files, and then how they fit together.
func (v *Validator) Design(ctx context.Context, design *input.Design) error {
	format, err := design.Format()
	if err != nil {
		return err
	}
	for _, file := range design.Files() {
		var own *input.Format
		var unreadable error
		// A claimed file may be of another format, whose standard it then has to meet.
		if design.ClaimedBy != "" {
			own, unreadable = design.FormatOf(file)
		}
		if unreadable != nil {
			return errors.Join(err, unreadable)
		}
		err = errors.Join(err, v.file(ctx, file, cmp.Or(own, format), design.Options))
	}
	if err != nil || format.CrossChecks == nil {
		return err
	}
	return v.crossCheck(ctx, design, format.CrossChecks)
}

func (v *Validator) file(ctx context.Context, file *input.File, format *input.Format, options model.Options) error {
	if v.checked[file] {
		return nil
	}
	if v.checked == nil {
		v.checked = map[*input.File]bool{}
	}
	v.checked[file] = true
	findings, err := format.Validate(file, input.Validation{Context: ctx, Options: options, XSD: v.XSD})
	for _, finding := range findings {
		v.Departures = append(v.Departures, Departure{file.Name, finding})
	}
	return fault.InFile(file.Name, err)
}

// crossCheck maps a design, for the faults that only show when its files and subroutines are put together.
func (v *Validator) crossCheck(ctx context.Context, design *input.Design, kinds []*diagnostic.Kind) error {
	var opened []io.Closer
	defer func() {
		for _, content := range opened {
			_ = content.Close() // it was only read
		}
	}()
	open := func(file *input.File) (io.Reader, error) {
		content, err := file.Content()
		if err == nil {
			opened = append(opened, content)
		}
		return content, err
	}
	sink := &diagnosticSink{ctx: ctx}
	if err := design.Read(open, sink); err != nil {
		return err
	}
	for _, row := range sink.rows {
		if !slices.ContainsFunc(kinds, func(kind *diagnostic.Kind) bool { return kind.Code == row.Code }) {
			continue
		}
		v.Departures = append(v.Departures, Departure{row.File, fault.Finding{
			Code:    row.Code,
			Message: row.Message,
			Count:   int(row.Count.Value),
			Lines:   []int{int(row.Line.Value)},
		}})
	}
	return nil
}

// diagnosticSink keeps a design's diagnostics, and nothing else.
type diagnosticSink struct {
	ctx  context.Context
	rows []model.DiagnosticRow
}

func (s *diagnosticSink) Add(row model.Row) {
	if found, is := row.(*model.DiagnosticRow); is {
		s.rows = append(s.rows, *found)
	}
}

func (s *diagnosticSink) Wants(model.Row) bool { return false }

func (s *diagnosticSink) WantsArtwork() bool { return true }

func (s *diagnosticSink) Expect(*model.LayerRow) {}

func (s *diagnosticSink) Restart() { s.rows = nil }

func (s *diagnosticSink) Err() error { return context.Cause(s.ctx) }

func (s *diagnosticSink) Context() context.Context { return s.ctx }
