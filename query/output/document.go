package output

import (
	"cmp"
	"io"
	"slices"

	"github.com/boardql/boardql/query"
)

// Document takes the results and remarks of one file.
type Document struct {
	writer  Writer
	options Options
	// hidden columns are left out of the results that they lead.
	hidden []string
}

// Write has fill make a document, and finishes it only if that succeeds.
func Write(out io.Writer, options Options, fill func(*Document) error) error {
	writer, err := New(out, options)
	if err != nil {
		return err
	}
	defer writer.Discard()
	if err := fill(&Document{writer: writer, options: options}); err != nil {
		return err
	}
	return writer.Close()
}

func tell(listener func(string), texts []string) {
	if listener == nil {
		return
	}
	for _, text := range texts {
		listener(text)
	}
}

// annotate writes remarks into a format that has room for them.
func (d *Document) annotate(prefix string, texts []string) {
	if annotated, hasRoom := d.writer.(Annotated); hasRoom {
		tell(func(text string) { annotated.Note(prefix + text) }, texts)
	}
}

// Note adds remarks, and passes them to Options.Note.
func (d *Document) Note(notes ...string) {
	d.annotate("", notes)
	tell(d.options.Note, notes)
}

func (d *Document) warn(warnings ...string) {
	d.annotate("warning: ", warnings)
	tell(d.options.Warn, warnings)
}

// remarks writes the warnings and notes that a script has given so far, and reports whether there were any.
func (d *Document) remarks(rows *query.Rows) bool {
	warnings := rows.Warnings()
	d.warn(warnings...)
	notes := rows.Notes()
	d.Note(notes...)
	return len(warnings)+len(notes) > 0
}

func (d *Document) forPeople() bool { return d.options.Format.IsForPeople() }

// Results writes every result of a script, and closes its rows.
func (d *Document) Results(rows *query.Rows) error {
	defer rows.Close()
	for more := rows.Columns() != nil; more; more = rows.NextResult() {
		remarked := d.remarks(rows)
		// Where a note says why there is nothing, an empty table would add only doubt.
		hasRow := rows.Next()
		if rows.Err() != nil || !hasRow && remarked && d.forPeople() {
			continue
		}
		skip := d.leadingHidden(rows.Columns())
		err := d.writer.Begin(rows.Title(), rows.Columns()[skip:])
		for ; hasRow && err == nil; hasRow = rows.Next() {
			err = d.writer.Row(rows.Values()[skip:])
		}
		if err != nil || rows.Err() != nil {
			return cmp.Or(err, rows.Err())
		}
		if err := d.writer.End(); err != nil {
			return err
		}
	}
	d.remarks(rows)
	return rows.Err()
}

// present has a page adapt its results for people, and starts it with the warnings of the inputs.
func (d *Document) present(how *presentation) {
	if html, isPage := d.writer.(*page); isPage {
		html.presentation = how
		d.annotate("warning: ", d.options.InputWarnings)
	}
}

// hideSingles spares a reader the columns that could hold one value only. Formats that programs parse keep them.
func (d *Document) hideSingles(designs, boards int) {
	if d.forPeople() && designs <= 1 {
		d.hidden = []string{"design"}
		if boards <= 1 {
			d.hidden = append(d.hidden, "board")
		}
	}
}

func (d *Document) leadingHidden(columns []string) (count int) {
	for count < len(columns)-1 && slices.Contains(d.hidden, columns[count]) {
		count++
	}
	return count
}

// Table writes rows that the caller has in hand.
func (d *Document) Table(title string, columns []string, rows [][]query.Value) error {
	skip := d.leadingHidden(columns)
	if err := d.writer.Begin(title, columns[skip:]); err != nil {
		return err
	}
	for _, row := range rows {
		if err := d.writer.Row(row[skip:]); err != nil {
			return err
		}
	}
	return d.writer.End()
}
