package migrate

import (
	"fmt"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/store/catalog"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// keptColumns holds the values of the columns that a user has added to a design table, while it is refilled.
// A row gets its values back if it is read as it was before. Of equal rows, the nth gets those of the nth.
type keptColumns struct {
	table string
	// own are the user's columns, and key the SQL of a text that tells the table's rows apart.
	own []string
	key string
	// values has those of each row in order, by key. They are nil for a row that has none but the initial ones.
	values map[string][][]sqlite.Value
}

// unstableColumns can differ between releases in a row that means the same.
var unstableColumns = []string{"geom", "profile", "draw_order", "data", "reader_revision"}

// keepColumns returns nil for a table without columns of the user's.
func keepColumns(conn *sqlite.Conn, table *catalog.Table, found *foundTable) (*keptColumns, error) {
	kept := &keptColumns{table: table.Name, values: map[string][][]sqlite.Value{}}
	var keys, isSet []string
	for _, column := range found.columns {
		quoted := sqlite.Quote(column.name)
		switch {
		case column.generated, slices.Contains(unstableColumns, column.name) && isCatalogName(table, column.name):
		case isCatalogName(table, column.name):
			keys = append(keys, "quote("+quoted+")")
		default:
			kept.own = append(kept.own, quoted)
			isSet = append(isSet, fmt.Sprintf("%s IS NOT (%s)", quoted, column.initial))
		}
	}
	if kept.own == nil {
		return nil, nil
	}
	kept.key = strings.Join(keys, " || ',' || ")
	const sql = "SELECT %s, %s, %s FROM main.%s ORDER BY rowid"
	query := fmt.Sprintf(sql, kept.key, strings.Join(isSet, " OR "), kept.list(), table.Name)
	return kept, conn.Each(query, func(row []sqlite.Value) error {
		key := row[0].Bytes
		set := row[1].Int == 1
		values := slices.Clone(row[2:])
		if !set {
			values = nil
		}
		kept.values[key] = append(kept.values[key], values)
		return nil
	})
}

func (k *keptColumns) list() string { return strings.Join(k.own, ", ") }

// restore puts the values back, and returns how many rows' values have found no place.
func (k *keptColumns) restore(conn *sqlite.Conn) (lost int, err error) {
	var updates [][]sqlite.Value
	sql := fmt.Sprintf("SELECT %s, rowid FROM main.%s ORDER BY rowid", k.key, k.table)
	err = conn.Each(sql, func(row []sqlite.Value) error {
		key := row[0].Bytes
		id := row[1]
		waiting := k.values[key]
		if len(waiting) == 0 {
			return nil
		}
		if waiting[0] != nil {
			updates = append(updates, append(waiting[0], id))
		}
		k.values[key] = waiting[1:]
		return nil
	})
	update := fmt.Sprintf("UPDATE main.%s SET %s = ? WHERE rowid = ?", k.table, strings.Join(k.own, " = ?, "))
	for _, values := range updates {
		if err == nil {
			err = conn.Exec(update, values...)
		}
	}
	for _, waiting := range k.values {
		for _, values := range waiting {
			if values != nil {
				lost++
			}
		}
	}
	return lost, err
}
