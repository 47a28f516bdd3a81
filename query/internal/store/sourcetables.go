package store

import (
	"math"
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/charset"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/number"
	"github.com/boardql/boardql/internal/xmlscan"
	"github.com/boardql/boardql/query/internal/catalog"
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/sqlite"
)

// Source tables are built from the stored XML: temporarily when a query names
// them, or in the store once it has asked for them. A store that has them has
// them all, for every design.

// sourceMark is in the SQL of every stored source table, to tell it from a user's table of a like name.
const sourceMark = " /* IPC-2581 source table */ "

func createSourceTable(t *catalog.Table) string {
	columns := make([]string, len(t.Columns))
	for i, c := range t.Columns {
		columns[i] = sqlite.Quote(c.Name) + " " + string(c.Type)
	}
	return sqlite.Quote(t.Name) + sourceMark + "(" + strings.Join(columns, ", ") + ")"
}

// storedSourceTables returns the SQL of each source table in the store, from its name on.
func (s *Store) storedSourceTables() (map[string]string, error) {
	tables := map[string]string{}
	err := s.conn.Each("SELECT name, sql FROM main.sqlite_schema WHERE type = 'table' AND instr(sql, ?)", func(row []sqlite.Value) error {
		tables[row[0].Bytes] = strings.TrimPrefix(row[1].Bytes, "CREATE TABLE ")
		return nil
	}, sqlite.String(sourceMark))
	return tables, err
}

// current reports whether stored source tables are those of this build's schema.
func current(stored map[string]string) bool {
	return len(stored) > 0 && len(stored) == len(catalog.Source()) &&
		!slices.ContainsFunc(catalog.Source(), func(t *catalog.Table) bool { return stored[t.Name] != createSourceTable(t) })
}

// WriteSourceTables puts the source tables in the store, for other tools to read.
func (s *Store) WriteSourceTables() error {
	return s.transaction(func() error {
		if stored, err := s.storedSourceTables(); err != nil || current(stored) {
			return err
		}
		return s.rewriteSourceTables()
	})
}

func (s *Store) rewriteSourceTables() error {
	stored, err := s.storedSourceTables()
	for name := range stored {
		if err == nil {
			err = s.conn.Exec("DROP TABLE main." + sqlite.Quote(name))
		}
	}
	if err != nil {
		return err
	}
	return s.buildSourceTables("main", catalog.Source())
}

// extendSourceTables adds a new design to the store's source tables, if it has them.
func (s *Store) extendSourceTables(design string) error {
	stored, err := s.storedSourceTables()
	if err != nil || len(stored) == 0 {
		return err
	} else if !current(stored) {
		return s.rewriteSourceTables()
	}
	return s.fillSourceTables("main", catalog.Source(), design)
}

func (s *Store) buildSourceTables(schema string, tables []*catalog.Table) error {
	var create strings.Builder
	for _, t := range tables {
		create.WriteString("CREATE TABLE " + schema + "." + createSourceTable(t) + ";")
	}
	if err := s.conn.Exec(create.String()); err != nil {
		return err
	}
	var designs []string
	if err := s.conn.Each("SELECT design FROM main.designs WHERE format = 'ipc2581' ORDER BY rowid", func(row []sqlite.Value) error {
		designs = append(designs, row[0].Bytes)
		return nil
	}); err != nil {
		return err
	}
	for _, design := range designs {
		if err := s.fillSourceTables(schema, tables, design); err != nil {
			return err
		}
	}
	return nil
}

// elementWriter fills one source table. Ids are given at start tags, and rows written there unless they wait for text.
type elementWriter struct {
	table    *catalog.Table
	batch    sqlite.Batch
	inserter *sqlite.Inserter // nil if the table is not being built
}

// sourceScan walks one document.
type sourceScan struct {
	*xmlscan.Scanner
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

func (s *Store) fillSourceTables(schema string, tables []*catalog.Table, name string) error {
	designs, err := s.Designs(name)
	if err != nil || len(designs) == 0 {
		return err
	}
	if kind, err := designs[0].Kind(); err != nil || kind != input.IPC2581 {
		return err
	}
	file := designs[0].Parts[0].File
	content, err := file.Content()
	if err != nil {
		return err
	}
	defer content.Close()
	text, err := charset.NewReader(content, designs[0].Options.Encoding)
	if err != nil {
		return fault.InFile(file.Name, err)
	}
	scan := &sourceScan{Scanner: xmlscan.New(text), design: sqlite.String(name), writers: map[string]*elementWriter{}}
	for _, t := range catalog.Source() {
		w := &elementWriter{table: t}
		if slices.Contains(tables, t) {
			w.inserter = s.conn.NewInserter(schema+"."+sqlite.Quote(t.Name), 1, len(t.Columns))
			defer w.inserter.Close()
		}
		scan.writers[t.Element] = w
	}
	scan.unknown = scan.writers[""]
	for kind := scan.Next(); kind != xmlscan.Done; kind = scan.Next() {
		if scan.token(kind); scan.count%4096 == 0 {
			scan.Fail(s.cancelled())
		}
	}
	for _, w := range scan.writers {
		scan.flush(w)
	}
	return scan.Err()
}

func (s *sourceScan) token(kind xmlscan.Kind) {
	switch last := len(s.open) - 1; kind {
	case xmlscan.Start:
		s.start()
	case xmlscan.Text:
		if s.open[last].writer != nil {
			s.open[last].text = append(s.open[last].text, s.Text...)
		}
	case xmlscan.End:
		e := s.open[last]
		if s.open = s.open[:last]; e.writer != nil {
			e.values[len(e.values)-1] = nullable(string(e.text))
			s.write(e.writer, e.id, e.line, e.values)
		}
	}
}

func (s *sourceScan) writerFor(name []byte) *elementWriter {
	if w := s.writers[string(name)]; w != nil {
		return w
	}
	for _, t := range catalog.Source() {
		if strings.EqualFold(t.Element, string(name)) {
			return s.writers[t.Element]
		}
	}
	return nil
}

func (s *sourceScan) start() {
	if s.count++; s.count == 1 {
		s.prefix = string(s.Prefix)
	}
	e := openElement{id: s.count, line: s.Line()}
	w, name := s.writerFor(s.Name), sqlite.String(string(s.Name))
	if len(s.Prefix) > 0 && string(s.Prefix) != s.prefix {
		w, name = nil, sqlite.String(string(s.Prefix)+":"+string(s.Name))
	}
	var columns []catalog.Column
	if w == nil {
		s.write(s.unknown, e.id, e.line, []sqlite.Value{name, {}, {}})
	} else if w.inserter != nil || s.unknown.inserter != nil {
		columns = w.table.Columns[firstAttribute:]
		e.values = make([]sqlite.Value, len(columns))
	}
	for _, a := range s.Attrs {
		i := slices.IndexFunc(columns, func(c catalog.Column) bool { return c.Attribute == string(a.Name) })
		if i < 0 {
			i = slices.IndexFunc(columns, func(c catalog.Column) bool { return strings.EqualFold(c.Attribute, string(a.Name)) })
		}
		if i >= 0 {
			e.values[i] = typed(columns[i].Type, a.Value)
		} else if s.unknown.inserter != nil && !strings.HasPrefix(string(a.Name), "xmlns") && !strings.HasPrefix(string(a.Name), "xsi:") {
			s.write(s.unknown, e.id, e.line, []sqlite.Value{name, sqlite.String(string(a.Name)), sqlite.String(string(a.Value))})
		}
	}
	if n := len(columns); n > 0 && columns[n-1].Attribute == "" {
		e.writer = w
	} else if w != nil {
		s.write(w, e.id, e.line, e.values)
	}
	s.open = append(s.open, e)
}

// typed converts an attribute to its column's type. What does not fit stays text.
func typed(column catalog.Type, value []byte) sqlite.Value {
	switch column {
	case catalog.Real, catalog.Integer:
		parsed, ok := number.Parse(value)
		if !ok {
			// The load has made sure that a comma is a decimal one.
			parsed, ok = new(number.Commas).Parse(string(value), 0)
		}
		if ok && column == catalog.Integer && parsed == math.Trunc(parsed) && math.Abs(parsed) < 1<<53 {
			return sqlite.Int(int64(parsed))
		} else if ok {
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

func (s *sourceScan) write(w *elementWriter, id int64, line int, values []sqlite.Value) {
	if w.inserter == nil {
		return
	}
	w.batch.Int(id)
	if len(s.open) == 0 {
		w.batch.Null()
	} else {
		w.batch.Int(s.open[len(s.open)-1].id)
	}
	w.batch.Int(int64(line))
	for _, value := range values {
		w.batch.Add(value)
	}
	if w.batch.Len() >= batchRows*(len(w.table.Columns)-1) || len(w.batch.Data) >= batchBytes {
		s.flush(w)
	}
}

func (s *sourceScan) flush(w *elementWriter) {
	if w.batch.Len() > 0 && s.Err() == nil {
		s.Fail(w.inserter.Insert(&w.batch, s.design))
	}
	w.batch.Reset()
}
