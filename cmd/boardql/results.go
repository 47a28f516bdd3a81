package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/boardql/boardql/internal/files"
	"github.com/boardql/boardql/query"
	"github.com/boardql/boardql/query/output"
)

// toDestination has write fill standard output or, whole or not at all, the file of -o.
func (a *app) toDestination(write func(io.Writer) error) error {
	if a.outFile == "" || a.outFile == "-" {
		return write(resultWriter{a.stdout, a.progress})
	}
	target := a.outFile
	mode := os.FileMode(0o666)
	existing, err := os.Stat(target)
	if err == nil && !existing.Mode().IsRegular() {
		device, err := os.OpenFile(target, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return cmp.Or(write(resultWriter{device, a.progress}), device.Close())
	} else if err == nil {
		if err := files.CheckReplaceable(target, a.inputs); err != nil {
			return err
		}
		target, err = filepath.EvalSymlinks(target)
		if err != nil {
			return err
		}
		mode = existing.Mode().Perm()
	}
	partial := filepath.Join(filepath.Dir(target), fmt.Sprintf(".boardql-%d.partial", os.Getpid()))
	a.partials.Store(partial, true)
	file, err := os.OpenFile(partial, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", a.outFile, errors.Unwrap(err))
	}
	err = cmp.Or(write(file), file.Close())
	if err == nil {
		err = os.Rename(partial, target)
	}
	if err != nil {
		_ = os.Remove(partial)
	}
	return err
}

// chosenFormat is that of --format, else of the -o file's extension, else what suits the destination.
func (a *app) chosenFormat() output.Format {
	fallback := output.CSV
	if a.outFile == "" && terminalWidth(a.stdout) > 0 {
		fallback = output.Table
	}
	return cmp.Or(output.Format(a.format), output.ByExtension(a.outFile), fallback)
}

// printer writes the results and notes of one command.
type printer struct {
	output.Writer
	app *app
	// hidden columns are left out of the results that they lead.
	hidden []string
}

// print opens the destination for fill, and finishes the document if that succeeds.
func (a *app) print(title string, several bool, fill func(*printer) error) error {
	return a.toDestination(func(out io.Writer) error {
		width := terminalWidth(out)
		w, err := output.New(out, output.Options{
			Format:  a.chosenFormat(),
			Title:   title,
			Several: several,
			Raw:     a.raw,
			Width:   width,
			Color:   width > 0 && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb",
		})
		if err != nil {
			return err
		}
		defer w.Discard()
		if err := fill(&printer{Writer: w, app: a}); err != nil {
			return err
		}
		return w.Close()
	})
}

func (p *printer) note(notes ...string) {
	for _, text := range notes {
		if document, hasRoom := p.Writer.(output.Annotated); hasRoom {
			document.Note(text)
		}
		p.app.say("note: ", text)
	}
}

func (p *printer) warn(warnings ...string) {
	for _, text := range warnings {
		if document, hasRoom := p.Writer.(output.Annotated); hasRoom {
			document.Note("warning: " + text)
		}
		p.app.say("warning: ", text)
	}
}

// remarks writes the warnings and notes that a script has given so far, and reports whether there were any.
func (p *printer) remarks(rows *query.Rows) bool {
	warnings := rows.Warnings()
	p.warn(warnings...)
	notes := rows.Notes()
	p.note(notes...)
	return len(warnings)+len(notes) > 0
}

// forPeople reports whether the format is one that is read, not parsed.
func (p *printer) forPeople() bool {
	return slices.Contains([]output.Format{output.Table, output.Markdown, output.HTML}, p.app.chosenFormat())
}

// results writes every result of a script, and closes its rows.
func (p *printer) results(rows *query.Rows) error {
	defer rows.Close()
	for more := rows.Columns() != nil; more; more = rows.NextResult() {
		remarked := p.remarks(rows)
		// Where a note says why there is nothing, an empty table would add only doubt.
		hasRow := rows.Next()
		if rows.Err() != nil || !hasRow && remarked && p.forPeople() {
			continue
		}
		skip := p.leadingHidden(rows.Columns())
		err := p.Begin(rows.Title(), rows.Columns()[skip:])
		for ; hasRow && err == nil; hasRow = rows.Next() {
			err = p.Row(rows.Values()[skip:])
		}
		if err != nil || rows.Err() != nil {
			return cmp.Or(err, rows.Err())
		}
		if err := p.End(); err != nil {
			return err
		}
	}
	p.remarks(rows)
	return rows.Err()
}

func (p *printer) leadingHidden(columns []string) (count int) {
	for count < len(columns)-1 && slices.Contains(p.hidden, columns[count]) {
		count++
	}
	return count
}

// table writes rows that the command has in hand.
func (p *printer) table(title string, columns []string, rows [][]query.Value) error {
	skip := p.leadingHidden(columns)
	if err := p.Begin(title, columns[skip:]); err != nil {
		return err
	}
	for _, row := range rows {
		if err := p.Row(row[skip:]); err != nil {
			return err
		}
	}
	return p.End()
}
