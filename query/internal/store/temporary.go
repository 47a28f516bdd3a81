package store

import (
	"strings"

	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// Column is a name, an SQL type and a value for each row.
type Column struct {
	Name, Type string
	Values     []sqlite.Value
}

// CreateTemporary makes a temporary table of some columns, which all have the same number of rows.
func (s *Store) CreateTemporary(name string, columns []Column) error {
	var definitions []string
	for _, column := range columns {
		definitions = append(definitions, sqlite.Quote(column.Name)+" "+column.Type)
	}
	table := "temp." + sqlite.Quote(name)
	if err := s.Conn.Exec("BEGIN; CREATE TABLE " + table + " (" + strings.Join(definitions, ", ") + ")"); err != nil {
		return err
	}
	insert, err := s.Conn.Prepare("INSERT INTO " + table + " VALUES (?" + strings.Repeat(", ?", len(columns)-1) + ")")
	if err != nil {
		return err
	}
	defer insert.Close()
	row := make([]sqlite.Value, len(columns))
	for n := range columns[0].Values {
		for i, column := range columns {
			row[i] = column.Values[n]
		}
		if err := insert.Each(nil, row...); err != nil {
			return err
		}
	}
	return s.Conn.Exec("COMMIT")
}
