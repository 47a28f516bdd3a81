package store

import (
	"cmp"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/store/catalog"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// object is a table, view or index of a store.
type object struct{ kind, name, table, sql string }

// Subset returns a store in memory that has only some of the designs, and only the selected tables.
// With every table come the user's own, whole.
func (s *Store) Subset(designs []string, selection Selection) (*Store, error) {
	subset, err := connect(s.Conn.Context(), s.Path, sqlite.InMemory)
	if err != nil {
		return nil, err
	}
	if selection != nil {
		// The rows were read with their artwork.
		for part := range Parts {
			selection[part] = true
		}
	}
	subset.selection = selection
	// One transaction keeps a load from coming between the tables.
	err = s.Conn.Exec("BEGIN")
	if err == nil {
		err = subset.Transaction(func() error { return cmp.Or(subset.copyFrom(s, designs), subset.MarkCurrent()) })
	}
	s.Abandon()
	if err != nil {
		subset.Close()
		return nil, s.Explain(err)
	}
	return subset, nil
}

// objects lists what can be copied, tables first. A virtual table needs its module, and so cannot.
func (s *Store) objects() (all []object, err error) {
	const sql = `SELECT type, name, tbl_name, sql FROM main.sqlite_schema
		WHERE type <> 'trigger' AND name NOT GLOB 'sqlite_*' AND sql NOT LIKE 'CREATE VIRTUAL %'
		ORDER BY type <> 'table', rowid`
	err = s.Conn.Each(sql, func(row []sqlite.Value) error {
		all = append(all, object{row[0].Bytes, row[1].Bytes, row[2].Bytes, row[3].Bytes})
		return nil
	})
	return all, err
}

func (s *Store) copyFrom(source *Store, designs []string) error {
	objects, err := source.objects()
	if err != nil {
		return err
	}
	for _, o := range objects {
		if !s.Has(o.table) {
			continue
		}
		if err := s.Conn.Exec(o.sql); err != nil {
			return err
		}
		if o.kind != "table" {
			continue
		}
		if err := s.copyRows(source, o, designs); err != nil {
			return err
		}
	}
	return s.Index()
}

func (s *Store) copyRows(source *Store, table object, designs []string) error {
	var columns, quoted []string
	err := source.Conn.Each("SELECT name FROM pragma_table_info(?, 'main')", func(row []sqlite.Value) error {
		columns = append(columns, row[0].Bytes)
		quoted = append(quoted, sqlite.Quote(row[0].Bytes))
		return nil
	}, sqlite.String(table.name))
	if err != nil {
		return err
	}
	name := "main." + sqlite.Quote(table.name)
	sql := "SELECT " + strings.Join(quoted, ", ") + " FROM " + name
	isStored := slices.ContainsFunc(catalog.Stored(), func(t *catalog.Table) bool { return t.Name == table.name })
	if isStored || strings.Contains(table.sql, sourceMark) {
		sql += " WHERE design = ? ORDER BY rowid"
	} else {
		designs = []string{""}
	}
	inserter := s.Conn.NewInserter(name, columns, 0)
	defer inserter.Close()
	var batch sqlite.Batch
	add := func(row []sqlite.Value) error {
		for _, value := range row {
			batch.Add(value)
		}
		if batch.Len() < BatchRows*len(columns) && len(batch.Data) < BatchBytes {
			return nil
		}
		defer batch.Reset()
		return inserter.Insert(&batch)
	}
	for _, design := range designs {
		if err := source.Conn.Each(sql, add, sqlite.String(design)); err != nil {
			return err
		}
	}
	return inserter.Insert(&batch)
}
