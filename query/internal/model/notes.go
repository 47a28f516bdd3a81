package model

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/diagnostic"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/natural"
)

// This file gathers a design's diagnostics.

type diagnosticKey struct{ file, code, message string }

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

// NoteAmong is NoteAbout for a departure of which the user must check every subject: the message lists them,
// instead of a line.
func (d *Design) NoteAmong(kind *diagnostic.Kind, subject string) {
	row := d.count(kind.Severity, kind.Code, kind.Text(), 0, 0)
	if d.subjects[row] == nil {
		d.subjects[row] = map[string]bool{}
	}
	d.subjects[row][subject] = true
}

// maxSubjects limits the list in one message.
const maxSubjects = 100

func (d *Design) listSubjects(row *DiagnosticRow) {
	subjects := slices.SortedFunc(maps.Keys(d.subjects[row]), natural.Compare)
	if len(subjects) == 0 {
		return
	}
	row.Count = Some(int64(len(subjects)))
	row.Message += ": " + strings.Join(subjects[:min(len(subjects), maxSubjects)], ", ")
	if len(subjects) > maxSubjects {
		row.Message += fmt.Sprintf(" and %d more", len(subjects)-maxSubjects)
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
