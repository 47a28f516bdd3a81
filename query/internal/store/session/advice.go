package session

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/sql/script"
	"github.com/boardql/boardql/query/internal/sql/sqlfunc"
	"github.com/boardql/boardql/query/internal/store/catalog"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// advise adds to SQLite's message what the user may have meant.
func (n *Session) advise(err error) error {
	failure, fromSQLite := errors.AsType[*sqlite.Error](err)
	if !fromSQLite {
		return err
	}
	if strings.Contains(failure.Message, "VACUUM") {
		return errReadOnly
	}
	if limit := n.reader.MemoryLimit; failure.Code == sqlite.NoMemory && limit > 0 {
		return geom.MemoryError{Limit: limit}
	}
	_, missing := sqlite.MissingTable(err)
	if table := catalog.Find(missing); table != nil && table.Stored != "" && !n.reader.Store.Has(table.Name) {
		return fmt.Errorf("table %s was not loaded, because the designs were opened for other SQL only", table.Name)
	}
	kind, name, _ := strings.Cut(failure.Message, ": ")
	name, _, _ = strings.Cut(name, " - should")
	name = strings.Trim(name[strings.LastIndex(name, ".")+1:], `"`)
	candidates, fallback := candidatesFor(kind, n.sql)
	if guess := script.Closest(name, candidates); guess != "" {
		return fmt.Errorf("%w; did you mean %s?", err, guess)
	}
	if fallback != "" {
		return fmt.Errorf("%w; %s", err, fallback)
	}
	return n.reader.Store.Explain(err)
}

// candidatesFor lists the names that a kind of error may have meant, and says where to look if none is close.
func candidatesFor(kind, sql string) (names []string, fallback string) {
	tables := slices.Concat(catalog.Design(), catalog.Source())
	switch kind {
	case "no such table":
		for _, table := range tables {
			names = append(names, table.Name)
		}
		return names, "`boardql tables` lists them"
	case "no such column":
		mentioned := script.Mentioned(sql).Names
		for _, table := range tables {
			if slices.Contains(mentioned, table.Name) {
				names = append(names, table.ColumnNames()...)
			}
		}
		return names, "`boardql tables TABLE` lists a table's columns"
	case "no such function":
		for _, function := range sqlfunc.Describe() {
			names = append(names, function.Name)
		}
	}
	return names, ""
}
