package session

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/store"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

var errReadOnly = errors.New("queries are read-only: they cannot change a store or attach a file; " +
	"CREATE TEMP VIEW and CREATE TEMP TABLE are allowed")

// describingPragmas only tell something about their argument.
var describingPragmas = []string{
	"table_info", "table_xinfo", "table_list", "index_list", "index_info", "index_xinfo", "foreign_key_list",
	"integrity_check", "quick_check",
}

// plainPragmas only tell something when they have no argument.
var plainPragmas = []string{
	"function_list", "module_list", "collation_list", "pragma_list", "database_list", "compile_options",
	"user_version", "application_id", "page_count", "page_size", "freelist_count", "schema_version",
	"data_version", "encoding",
}

// Authorize lets a statement read anything, and change only temporary tables.
func Authorize(action sqlite.Action, first, second, database string) error {
	switch action {
	case sqlite.Read, sqlite.Select, sqlite.Call, sqlite.Recursive:
		return nil
	case sqlite.Pragma:
		name := strings.ToLower(first)
		if slices.Contains(describingPragmas, name) || second == "" && slices.Contains(plainPragmas, name) {
			return nil
		}
		return errReadOnly
	case sqlite.Update:
		// SQLite asks this when it first connects a table-valued function. It refuses a real update itself.
		if first == "sqlite_master" {
			return nil
		}
	}
	if database == "temp" {
		return nil
	}
	return errReadOnly
}

// authorize also refuses the columns that a store cannot have right, since it was loaded without the artwork.
func (r *Reader) authorize(action sqlite.Action, table, column, database string) error {
	for part, isNeeded := range store.Parts {
		if action == sqlite.Read && database != "temp" && !r.Store.Has(part) && isNeeded(table, column) {
			return fmt.Errorf("%s.%s was not loaded, since Options.OnlyFor does not read it", table, column)
		}
	}
	return Authorize(action, table, column, database)
}
