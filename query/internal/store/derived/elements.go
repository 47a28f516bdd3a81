package derived

import (
	"bytes"
	"context"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/charset"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/number"
	"github.com/boardql/boardql/internal/xmlscan"
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/store"
	"github.com/boardql/boardql/query/internal/store/catalog"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// elementWriter fills one source table.
type elementWriter struct {
	table    *catalog.Table
	batch    sqlite.Batch
	inserter *sqlite.Inserter // nil if the table is not being built
}

// elementScan walks one document. Ids are given at start tags, and rows written there unless they wait for text.
type elementScan struct {
	xml     *xmlscan.Scanner
	design  sqlite.Value
	writers map[string]*elementWriter
	unknown *elementWriter
	open    []openElement
	count   int64
	prefix  string
}

type openElement struct {
	id     int64
	writer *elementWriter // set if its row waits for its text
	line   int
	values []sqlite.Value
	text   []byte
}

// firstAttribute is the position of the first column after design, id, parent_id and line.
const firstAttribute = 4

// scanElements fills some source tables of a schema with the elements of one design.
func scanElements(conn *sqlite.Conn, design *input.Design, schema string, tables []*catalog.Table) error {
	scan := &elementScan{design: sqlite.String(design.Name), writers: map[string]*elementWriter{}}
	for _, table := range catalog.Source() {
		w := &elementWriter{table: table}
		if slices.Contains(tables, table) {
			w.inserter = conn.NewInserter(schema+"."+sqlite.Quote(table.Name), table.ColumnNames(), 1)
			defer w.inserter.Close()
		}
		scan.writers[table.Element] = w
	}
	scan.unknown = scan.writers[""]
	return design.File().Use(func(content io.Reader) error {
		text, err := charset.NewReader(content, design.Options.Encoding)
		if err != nil {
			return fault.InFile(design.File().Name, err)
		}
		scan.xml = xmlscan.New(text)
		return scan.run(conn.Context())
	})
}

func (s *elementScan) run(ctx context.Context) error {
	const elementsBetweenChecks = 4096
	for kind := s.xml.Next(); kind != xmlscan.Done; kind = s.xml.Next() {
		switch kind {
		case xmlscan.Start:
			s.start()
		case xmlscan.Text:
			if e := &s.open[len(s.open)-1]; e.writer != nil {
				e.text = append(e.text, s.xml.Text...)
			}
		case xmlscan.End:
			s.end()
		}
		if s.count%elementsBetweenChecks == 0 {
			s.xml.Fail(context.Cause(ctx))
		}
	}
	for _, w := range s.writers {
		s.flush(w)
	}
	return s.xml.Err()
}

// writerOfTag returns the writer of the element just opened, or nil for one that the schema lacks, and its name.
func (s *elementScan) writerOfTag() (*elementWriter, string) {
	name := string(s.xml.Name)
	if len(s.xml.Prefix) > 0 && string(s.xml.Prefix) != s.prefix {
		return nil, string(s.xml.Prefix) + ":" + name
	}
	if w := s.writers[name]; w != nil {
		return w, name
	}
	for _, table := range catalog.Source() {
		if strings.EqualFold(table.Element, name) {
			return s.writers[table.Element], name
		}
	}
	return nil, name
}

func (s *elementScan) start() {
	s.count++
	if s.count == 1 {
		s.prefix = string(s.xml.Prefix)
	}
	e := openElement{id: s.count, line: s.xml.Line()}
	w, name := s.writerOfTag()
	var columns []catalog.Column
	if w == nil {
		s.write(s.unknown, &e, []sqlite.Value{sqlite.String(name), {}, {}})
	} else if w.inserter != nil || s.unknown.inserter != nil {
		columns = w.table.Columns[firstAttribute:]
		e.values = make([]sqlite.Value, len(columns))
	}
	s.attributes(&e, name, columns)
	hasText := len(columns) > 0 && columns[len(columns)-1].Attribute == ""
	if hasText {
		e.writer = w
	} else if w != nil {
		s.write(w, &e, e.values)
	}
	s.open = append(s.open, e)
}

func (s *elementScan) attributes(e *openElement, element string, columns []catalog.Column) {
	for _, a := range s.xml.Attrs {
		if i := columnOf(columns, a.Name); i >= 0 {
			e.values[i] = typed(columns[i].Type, a.Value)
			continue
		}
		belongsToXML := bytes.HasPrefix(a.Name, []byte("xmlns")) || bytes.HasPrefix(a.Name, []byte("xsi:"))
		if s.unknown.inserter != nil && !belongsToXML {
			name, value := sqlite.String(string(a.Name)), sqlite.String(string(a.Value))
			s.write(s.unknown, e, []sqlite.Value{sqlite.String(element), name, value})
		}
	}
}

// columnOf returns the position of an attribute's column, or -1. The exact spelling comes first.
func columnOf(columns []catalog.Column, attribute []byte) int {
	if i := slices.IndexFunc(columns, func(c catalog.Column) bool { return c.Attribute == string(attribute) }); i >= 0 {
		return i
	}
	return slices.IndexFunc(columns, func(c catalog.Column) bool {
		return strings.EqualFold(c.Attribute, string(attribute))
	})
}

func (s *elementScan) end() {
	e := s.open[len(s.open)-1]
	s.open = s.open[:len(s.open)-1]
	if e.writer != nil {
		e.values[len(e.values)-1] = sqlite.StringOrNull(string(e.text))
		s.write(e.writer, &e, e.values)
	}
}

// typed converts an attribute to its column's type. What does not fit stays text.
func typed(column catalog.Type, value []byte) sqlite.Value {
	const largestExact = 1 << 53
	switch column {
	case catalog.Real, catalog.Integer:
		parsed, ok := number.Parse(value)
		if !ok {
			// The load has made sure that a comma is a decimal one.
			parsed, ok = new(number.Commas).Parse(string(value), 0)
		}
		isWhole := parsed == math.Trunc(parsed) && math.Abs(parsed) < largestExact
		if ok && column == catalog.Integer && isWhole {
			return sqlite.Int(int64(parsed))
		}
		if ok {
			return sqlite.Float(parsed)
		}
	case catalog.Boolean:
		switch strings.ToLower(strings.TrimSpace(string(value))) {
		case "true", "1":
			return sqlite.Int(1)
		case "false", "0":
			return sqlite.Int(0)
		}
	}
	return sqlite.String(string(value))
}

func (s *elementScan) write(w *elementWriter, e *openElement, values []sqlite.Value) {
	if w.inserter == nil {
		return
	}
	w.batch.Int(e.id)
	if len(s.open) == 0 {
		w.batch.Null()
	} else {
		w.batch.Int(s.open[len(s.open)-1].id)
	}
	w.batch.Int(int64(e.line))
	for _, value := range values {
		w.batch.Add(value)
	}
	if w.batch.Len() >= store.BatchRows*(len(w.table.Columns)-1) || len(w.batch.Data) >= store.BatchBytes {
		s.flush(w)
	}
}

func (s *elementScan) flush(w *elementWriter) {
	if w.batch.Len() > 0 && s.xml.Err() == nil {
		s.xml.Fail(w.inserter.Insert(&w.batch, s.design))
	}
	w.batch.Reset()
}
