package model

import (
	"fmt"

	"github.com/boardql/boardql/internal/diagnostic"
	"github.com/boardql/boardql/internal/fault"
)

// MaxFeatures limits what repeats and references may expand to in one design.
const MaxFeatures = 10_000_000

// ReaderRevision goes up whenever a file is read differently than before. A store's designs of a lower revision
// are warned of. Stores of format version 1 have revision 1, and do not record it.
const ReaderRevision = 4

// Sink takes the rows of one design.
type Sink interface {
	// Add takes a row. It keeps neither the row nor its geometry.
	Add(Row)
	// Wants reports whether rows of this one's table are kept, so that work on others can be spared.
	Wants(Row) bool
	// WantsArtwork reports whether anything is kept that pads, tracks, shapes or holes could change.
	WantsArtwork() bool
	// Restart discards the rows so far.
	Restart()
	// Err reports that the load has failed or was cancelled, so that a mapper can stop early.
	Err() error
}

// Design builds one design. Rows that belong to no board go straight to its Sink.
type Design struct {
	Sink
	// File is the input being read, for diagnostics.
	File string

	boards      []*Board
	byName      map[string]*Board
	diagnostics []*DiagnosticRow
	byKind      map[diagnosticKey]*DiagnosticRow
}

type diagnosticKey struct{ file, code, message string }

// NewDesign starts a design.
func NewDesign(sink Sink, file string) *Design {
	return &Design{Sink: sink, File: file, byName: map[string]*Board{}, byKind: map[diagnosticKey]*DiagnosticRow{}}
}

// AddBoard starts a board. Should the name be taken, the board gets a number after it.
func (d *Design) AddBoard(name string, line int) *Board {
	unique := name
	for n := 2; d.byName[unique] != nil; n++ {
		unique = fmt.Sprintf("%s (%d)", name, n)
	}
	if unique != name {
		d.Note(repeatedBoard, line, unique)
	}
	board := newBoard(d, unique)
	d.boards = append(d.boards, board)
	d.byName[unique] = board
	return board
}

// Board returns the board of that name, or nil.
func (d *Design) Board(name string) *Board { return d.byName[name] }

// Note counts a departure. Those with the same code and message make one row.
func (d *Design) Note(kind *diagnostic.Kind, line int, details ...string) {
	d.count(kind.Severity, kind.Code, kind.Text(details...), line, 1)
}

// NoteAbout is Note for a departure that many things may share: the message names the first.
func (d *Design) NoteAbout(kind *diagnostic.Kind, subject string, line int, details ...string) {
	row := d.count(kind.Severity, kind.Code, kind.Text(details...), line, 1)
	if row.Count.Value == 1 {
		row.Message += " (first: " + subject + ")"
	}
}

// NoteAll records what a parser tolerated.
func (d *Design) NoteAll(findings []fault.Finding) {
	for _, f := range findings {
		severity := diagnostic.Info
		if f.Warning {
			severity = diagnostic.Warning
		}
		d.count(severity, f.Code, f.Message, f.Lines[0], f.Count)
	}
}

func (d *Design) count(severity Severity, code, message string, line, count int) *DiagnosticRow {
	key := diagnosticKey{d.File, code, message}
	row := d.byKind[key]
	if row == nil {
		row = &DiagnosticRow{
			File:     d.File,
			Line:     SomeIf(int64(line), line > 0),
			Severity: severity,
			Code:     code,
			Message:  message,
		}
		d.byKind[key] = row
		d.diagnostics = append(d.diagnostics, row)
	}
	row.Count = Some(row.Count.Value + int64(count))
	return row
}

// Finish writes all that was waiting for the design to be complete.
func (d *Design) Finish(header DesignRow) error {
	if err := d.placeCopies(); err != nil {
		return err
	}
	for _, board := range d.boards {
		board.finish()
	}
	header.ReaderRevision = Some[int64](ReaderRevision)
	d.Add(&header)
	for _, row := range d.diagnostics {
		d.Add(row)
	}
	return d.Err()
}
