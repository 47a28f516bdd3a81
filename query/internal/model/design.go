package model

import (
	"fmt"
	"strings"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/geom"
)

// MaxFeatures limits what repeats and references may expand to in one design.
const MaxFeatures = 10_000_000

// Design builds one design. Rows that belong to no board go straight to its Sink.
type Design struct {
	Sink
	// File is the input being read, for diagnostics.
	File string

	boards      []*Board
	byName      map[string]*Board
	diagnostics []*Diagnostic
	kinds       map[[3]string]*Diagnostic
}

// NewDesign starts a design.
func NewDesign(sink Sink, file string) *Design {
	return &Design{Sink: sink, File: file, byName: map[string]*Board{}, kinds: map[[3]string]*Diagnostic{}}
}

// AddBoard starts a board. Should the name be taken, the board gets a number after it.
func (d *Design) AddBoard(name string, line int) *Board {
	unique := name
	for n := 2; d.byName[unique] != nil; n++ {
		unique = fmt.Sprintf("%s (%d)", name, n)
	}
	if unique != name {
		d.Note(Warning, "repeated-board", "a board's name is repeated; the later one is called "+unique, line)
	}
	b := &Board{Name: unique, design: d, pinIndex: map[PinID]*pinState{}, netIndex: map[string]*Net{}}
	b.Kind = PlainBoard
	d.boards, d.byName[unique] = append(d.boards, b), b
	return b
}

// Board returns the board of that name, or nil.
func (d *Design) Board(name string) *Board { return d.byName[name] }

// Note counts a departure. Those with the same code and message make one row.
func (d *Design) Note(severity Severity, code, message string, line int) {
	d.count(severity, code, message, line, 1)
}

// NoteAbout is Note for a departure that many things may share: the message names the first.
func (d *Design) NoteAbout(severity Severity, code, message, subject string, line int) {
	if row := d.count(severity, code, message, line, 1); row.Count == 1 {
		row.Message += " (first: " + subject + ")"
	}
}

// NoteAll records what a reader tolerated. The codes in warnings may make an answer wrong.
func (d *Design) NoteAll(findings []fault.Finding, warnings string) {
	for _, f := range findings {
		severity := Info
		if strings.Contains(" "+warnings+" ", " "+f.Code+" ") {
			severity = Warning
		}
		d.count(severity, f.Code, f.Message, f.Lines[0], f.Count)
	}
}

func (d *Design) count(severity Severity, code, message string, line, count int) *Diagnostic {
	key := [3]string{d.File, code, message}
	row := d.kinds[key]
	if row == nil {
		row = &Diagnostic{File: d.File, Line: line, Severity: severity, Code: code, Message: message}
		d.kinds[key], d.diagnostics = row, append(d.diagnostics, row)
	}
	row.Count += count
	return row
}

// Finish writes all that was waiting for the design to be complete.
func (d *Design) Finish(header Header) error {
	if err := d.placeInstances(); err != nil {
		return err
	}
	for _, b := range d.boards {
		b.finish()
	}
	d.Header(&header)
	for _, row := range d.diagnostics {
		d.Diagnostic(row)
	}
	return d.Err()
}

// Profile builds a board's or zone's area from its outlines and cutouts.
func Profile(outlines, cutouts []geom.Path, line int) (geom.Shape, error) {
	var shape geom.Shape
	for _, outline := range outlines {
		pierced, err := geom.Pierced(outline, cutouts)
		if err != nil {
			return nil, fault.At(line, "the outline and its cutouts do not make a valid area: "+err.Error(), "check them for crossing edges")
		}
		shape = append(shape, pierced...)
	}
	return shape, nil
}
