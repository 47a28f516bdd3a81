// Package output writes the results of package query as the command does: as tables in several formats, and as the
// pages of reports, checks and differences. Users' text stays text in all of them.
package output

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/boardql/boardql/query"
)

// Format is an output format.
type Format string

// The formats.
const (
	Table    Format = "table"
	CSV      Format = "csv"
	TSV      Format = "tsv"
	JSON     Format = "json"
	NDJSON   Format = "ndjson"
	Markdown Format = "markdown"
	HTML     Format = "html"
	XLSX     Format = "xlsx"
	// JUnit is only for a check, which WriteCheck writes.
	JUnit Format = "junit"
)

// Formats lists the formats' names.
func Formats() []string { return strings.Fields("table csv tsv json ndjson markdown html xlsx") }

// IsForPeople reports whether the format is one that is read, not parsed.
func (f Format) IsForPeople() bool { return f == Table || f == Markdown || f == HTML }

// ByExtension returns the format that a file's name asks for, or "".
func ByExtension(name string) Format { return extensions[strings.ToLower(filepath.Ext(name))] }

var extensions = map[string]Format{
	".txt": Table, ".csv": CSV, ".tsv": TSV, ".tab": TSV, ".json": JSON, ".ndjson": NDJSON, ".jsonl": NDJSON,
	".md": Markdown, ".markdown": Markdown, ".html": HTML, ".htm": HTML, ".xlsx": XLSX,
}

// Options says how and where results are written.
type Options struct {
	Format Format
	// Title names the whole document.
	Title string
	// Several is set if there will be more than one result.
	Several bool
	// Raw turns off the guard against spreadsheet formulas in CSV and TSV.
	Raw bool
	// Width is that of the terminal being written to, or 0 if it is none.
	Width int
	Color bool
	// Note and Warn, if set, are told of each remark, since most formats have no room for one.
	Note, Warn func(text string)
	// InputWarnings are those of query.Options.Warn, for HTML pages and JUnit, which are read elsewhere.
	InputWarnings []string
}

// Writer takes results one after another.
type Writer interface {
	Begin(title string, columns []string) error
	Row(values []query.Value) error
	End() error
	// Close finishes the document. After an error it is not called, so that what was written does not look whole.
	Close() error
	// Discard frees what the writer holds, whether or not it was closed.
	Discard()
}

// Annotated is a Writer of documents that have room for remarks.
type Annotated interface{ Note(text string) }

// New returns a writer of rows that come one by one. Write is simpler where it will do.
func New(out io.Writer, options Options) (Writer, error) {
	s := stream{bufio.NewWriterSize(out, 64<<10), options}
	switch options.Format {
	case Table:
		return &tableWriter{stream: s}, nil
	case CSV:
		return &delimitedWriter{stream: s, separator: ","}, nil
	case TSV:
		return &delimitedWriter{stream: s, separator: "\t"}, nil
	case JSON, NDJSON:
		return &jsonWriter{stream: s}, nil
	case Markdown:
		return &markdownWriter{stream: s}, nil
	case HTML:
		return newPage(s), nil
	case XLSX:
		if options.Width > 0 {
			return nil, errors.New("xlsx is not for a terminal; give -o FILE.xlsx")
		}
		return newWorkbook(out), nil
	}
	return nil, fmt.Errorf("unknown format %q; choose one of: %s", options.Format, strings.Join(Formats(), ", "))
}

// stream is what the text formats share.
type stream struct {
	out *bufio.Writer
	Options
}

// put writes text. A write error sticks, so the last put of a row reports it.
func (s stream) put(parts ...string) (err error) {
	for _, part := range parts {
		_, err = s.out.WriteString(part)
	}
	return err
}

func (s stream) Close() error { return s.out.Flush() }

func (stream) Discard() {}

func isNumber(v query.Value) bool { return v.Kind() == query.KindInteger || v.Kind() == query.KindReal }
