package migrate

import (
	"fmt"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/store/catalog"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// foundTable is a table as a store has it. Its sql is empty if the store lacks it.
type foundTable struct {
	sql     string
	columns []foundColumn
}

type foundColumn struct {
	name string
	// initial is the SQL of the value that a new row gets.
	initial   string
	generated bool
}

func describe(conn *sqlite.Conn, table string) (*foundTable, error) {
	name := sqlite.String(table)
	sql, err := conn.One("SELECT sql FROM main.sqlite_schema WHERE type = 'table' AND name = ?", name)
	if err != nil {
		return nil, err
	}
	found := &foundTable{sql: sql.Bytes}
	const columns = "SELECT name, coalesce(dflt_value, 'NULL'), hidden FROM pragma_table_xinfo(?, 'main')"
	err = conn.Each(columns, func(row []sqlite.Value) error {
		column := foundColumn{name: row[0].Bytes, initial: row[1].Bytes, generated: row[2].Int != 0}
		found.columns = append(found.columns, column)
		return nil
	}, name)
	return found, err
}

// addedMark follows the name of a column that an upgrade has added.
const addedMark = " /* boardql */ "

// madeByBoardql tells a column from a user's of the same name. The catalog's SQL starts a line with each column,
// and ALTER TABLE never does.
func (t *foundTable) madeByBoardql(column string) bool {
	return strings.Contains(t.sql, "\n  "+column+" ") || strings.Contains(t.sql, column+addedMark)
}

func isCatalogName(table *catalog.Table, column string) bool {
	return table.Index(strings.ToLower(column)) >= 0
}

func missingColumnsSQL(table *catalog.Table, found *foundTable) string {
	var sql strings.Builder
	for _, column := range table.Columns {
		if !slices.ContainsFunc(found.columns, func(c foundColumn) bool { return c.name == column.Name }) {
			fmt.Fprintf(&sql, "ALTER TABLE main.%s ADD COLUMN %s%s%s;", table.Name, column.Name, addedMark, column.Type)
		}
	}
	return sql.String()
}

// suspendTriggers drops the user's triggers, since a rebuild is no change of design that they should see.
// It returns the SQL that makes them again.
func suspendTriggers(conn *sqlite.Conn) (string, error) {
	var drop, create strings.Builder
	const sql = "SELECT name, sql FROM main.sqlite_schema WHERE type = 'trigger' ORDER BY rowid"
	err := conn.Each(sql, func(row []sqlite.Value) error {
		drop.WriteString("DROP TRIGGER main." + sqlite.Quote(row[0].Bytes) + ";")
		create.WriteString(row[1].Bytes + ";\n")
		return nil
	})
	if err != nil {
		return "", err
	}
	return create.String(), conn.Exec(drop.String())
}
