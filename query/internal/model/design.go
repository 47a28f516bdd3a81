package model

import (
	"context"
	"fmt"
)

// MaxFeatures limits what repeats and references may expand to in one design.
const MaxFeatures = 10_000_000

// ReaderRevision goes up whenever a file is read differently than before. A store's designs of a lower revision
// are warned of. Stores of format version 1 have revision 1, and do not record it.
const ReaderRevision = 5

// Sink takes the rows of one design.
type Sink interface {
	// Add takes a row. It keeps neither the row nor its geometry.
	Add(Row)
	// Expect is told of a layer that will be added later, which spares keeping its artwork until then.
	Expect(*LayerRow)
	// Wants reports whether rows of this one's table are kept, so that work on others can be spared.
	Wants(Row) bool
	// WantsArtwork reports whether anything is kept that pads, tracks, shapes or holes could change.
	WantsArtwork() bool
	// Restart discards the rows so far.
	Restart()
	// Err reports that the load has failed or was cancelled, so that a mapper can stop early.
	Err() error
	// Context ends when Err is set.
	Context() context.Context
}

// Design builds one design. Rows that belong to no board go straight to its Sink.
type Design struct {
	Sink
	// File is the input being read, for diagnostics.
	File string

	boards      []*BoardBuilder
	byName      map[string]*BoardBuilder
	diagnostics []*DiagnosticRow
	byKind      map[diagnosticKey]*DiagnosticRow
	// subjects has the things that a diagnostic is to list.
	subjects map[*DiagnosticRow]map[string]bool
}

// NewDesign starts a design.
func NewDesign(sink Sink, file string) *Design {
	return &Design{
		Sink:     sink,
		File:     file,
		byName:   map[string]*BoardBuilder{},
		byKind:   map[diagnosticKey]*DiagnosticRow{},
		subjects: map[*DiagnosticRow]map[string]bool{},
	}
}

// AddBoard starts a board. Should the name be taken, the board gets a number after it.
func (d *Design) AddBoard(name string, line int) *BoardBuilder {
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
func (d *Design) Board(name string) *BoardBuilder { return d.byName[name] }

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
		d.listSubjects(row)
		d.Add(row)
	}
	return d.Err()
}
