package store

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/catalog"
	"github.com/boardql/boardql/query/internal/script"
	"github.com/boardql/boardql/query/internal/sqlfunc"
	"github.com/boardql/boardql/query/internal/sqlite"
)

// Session is a run of read-only statements that all see the store in one state.
type Session struct {
	store *Store
	stmt  *sqlite.Stmt
	sql   string
	// changed reports that a statement wrote to a temporary table.
	changed bool
}

// Begin starts a session for a script, and builds what that names. A store has one session at a time.
func (s *Store) Begin(ctx context.Context, sql string) (*Session, error) {
	if s.conn.InTransaction() {
		return nil, errors.New("the rows of an earlier query are still open; close them first")
	}
	s.conn.Context = ctx
	err := s.conn.Exec("BEGIN; SELECT 1 FROM main.designs LIMIT 1")
	var version sqlite.Value
	if err == nil {
		version, err = s.conn.One("PRAGMA main.data_version")
	}
	if err == nil && version.Int != s.dataVersion {
		s.dataVersion = version.Int
		s.forgetDerived()
	}
	if err == nil {
		err = s.derive(sql)
	}
	if err == nil {
		err = s.conn.Exec("SAVEPOINT script")
	}
	if err != nil {
		s.abandon()
		s.functions.Forget()
		return nil, s.explain(err)
	}
	s.conn.Authorize = s.authorize
	return &Session{store: s}, nil
}

// End ends the session. The script's own temporary tables and views are kept or dropped.
func (n *Session) End(keep bool) {
	n.closeStatement()
	conn := n.store.conn
	conn.Authorize, conn.Context = nil, context.Background()
	finish := "COMMIT"
	if !keep {
		finish = "ROLLBACK TO script; COMMIT"
	}
	if interrupted := !conn.InTransaction(); interrupted || conn.Exec(finish) != nil || n.changed {
		n.store.abandon()
		n.store.functions.Forget()
	}
}

func (n *Session) closeStatement() {
	if n.stmt == nil {
		return
	}
	if !n.stmt.ReadOnly() {
		n.changed = true
		n.store.functions.Forget()
	}
	n.stmt.Close()
	n.stmt = nil
}

// Start prepares a statement and returns its columns. value gives each parameter's value by name.
func (n *Session) Start(sql string, value func(name string) (sqlite.Value, error)) (columns []string, err error) {
	n.closeStatement()
	n.sql = sql
	if n.stmt, err = n.store.conn.Prepare(sql); err != nil {
		return nil, n.advise(err)
	}
	for i, name := range n.stmt.Parameters() {
		if name == "" || name[0] == '?' {
			return nil, errors.New("a parameter has no name; write :name, and give --param name=value")
		}
		v, err := value(name[1:])
		if err == nil {
			err = n.stmt.Bind(i, v)
		}
		if err != nil {
			return nil, err
		}
	}
	return n.stmt.Columns(), nil
}

// Next returns the next row, or nil after the last. The slice is reused.
func (n *Session) Next() ([]sqlite.Value, error) {
	if more, err := n.stmt.Step(); !more {
		return nil, n.advise(err)
	}
	return n.stmt.Row(), nil
}

var errReadOnly = errors.New("queries are read-only: they cannot change a store or attach a file; CREATE TEMP VIEW and CREATE TEMP TABLE are allowed")

func errNotFilled(table string) error {
	return fmt.Errorf("table %s was not loaded, because the designs were opened for other SQL only", table)
}

// Pragmas that only tell something: the first kind about their argument, the second when they have none.
const (
	describingPragmas = " table_info table_xinfo table_list index_list index_info index_xinfo foreign_key_list integrity_check quick_check "
	plainPragmas      = " function_list module_list collation_list pragma_list database_list compile_options user_version application_id" +
		" page_count page_size freelist_count schema_version data_version encoding "
)

func (s *Store) authorize(action sqlite.Action, first, second, database string) error {
	switch action {
	case sqlite.Read:
		if s.filled != nil && database != "temp" {
			if table := catalog.Find(first); !s.filled[first] && table != nil && table.Stored != "" {
				return errNotFilled(first)
			}
		}
		return nil
	case sqlite.Select, sqlite.Call, sqlite.Recursive:
		return nil
	case sqlite.Pragma:
		name := " " + strings.ToLower(first) + " "
		if strings.Contains(describingPragmas, name) || second == "" && strings.Contains(plainPragmas, name) {
			return nil
		}
	case sqlite.Update:
		// SQLite asks this when it first connects a table-valued function. It refuses a real update itself.
		if first == "sqlite_master" {
			return nil
		}
	}
	if database == "temp" && action != sqlite.Pragma {
		return nil
	}
	return errReadOnly
}

// advise adds to SQLite's message what the user may have meant.
func (n *Session) advise(err error) error {
	failure, fromSQLite := errors.AsType[*sqlite.Error](err)
	if !fromSQLite {
		return err
	}
	if strings.Contains(failure.Message, "VACUUM") {
		return errReadOnly
	}
	kind, name, _ := strings.Cut(failure.Message, ": ")
	name, _, _ = strings.Cut(name, " - should")
	name = strings.Trim(name[strings.LastIndex(name, ".")+1:], `"`)
	var candidates []string
	fallback := ""
	switch kind {
	case "no such table":
		for _, t := range slices.Concat(catalog.Design(), catalog.Source()) {
			candidates = append(candidates, t.Name)
		}
		fallback = "`boardql tables` lists them"
	case "no such column":
		candidates, fallback = columnsNamedIn(n.sql), "`boardql tables TABLE` lists a table's columns"
	case "no such function":
		for _, f := range sqlfunc.Describe() {
			candidates = append(candidates, f.Name)
		}
	}
	if guess := script.Closest(name, candidates); guess != "" {
		return fmt.Errorf("%w; did you mean %s?", err, guess)
	} else if fallback != "" {
		return fmt.Errorf("%w; %s", err, fallback)
	}
	return n.store.explain(err)
}

func columnsNamedIn(sql string) (columns []string) {
	names, _ := script.Names(sql)
	for _, t := range slices.Concat(catalog.Design(), catalog.Source()) {
		for _, c := range t.Columns {
			if names[t.Name] {
				columns = append(columns, c.Name)
			}
		}
	}
	return columns
}
