// Package migrate rebuilds a store's tables from its sources, which brings an older store up to date.
//
// The tables are emptied and refilled, not dropped, so that a user's indexes and columns on them stay.
package migrate

import (
	"errors"
	"fmt"
	"strings"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/plural"
	"github.com/boardql/boardql/query/internal/store"
	"github.com/boardql/boardql/query/internal/store/catalog"
	"github.com/boardql/boardql/query/internal/store/derived"
	"github.com/boardql/boardql/query/internal/store/load"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// Options says how to rebuild.
type Options struct {
	Progress load.Progress
	// Done gets each design's outcome.
	Done func(load.Outcome)
}

// Rebuild rebuilds a store in one transaction. It refuses if something of the user's would be lost.
func Rebuild(s *store.Store, how Options) error {
	m := migration{store: s, how: how}
	m.obstacle = func(cause, remedy string) error { return &fault.Error{File: s.Path, Cause: cause, Remedy: remedy} }
	return s.Transaction(m.run)
}

// InMemory returns a rebuilt copy of a store, which is left as it is. What Rebuild would refuse is told to warn.
func InMemory(s *store.Store, how Options, warn func(string)) (*store.Store, error) {
	copied, err := s.CopyToMemory()
	if err != nil {
		return nil, err
	}
	m := migration{store: copied, how: how}
	m.obstacle = func(cause, _ string) error {
		warn(s.Path + ": " + cause)
		return nil
	}
	if err := copied.Transaction(m.run); err != nil {
		copied.Close()
		return nil, err
	}
	return copied, nil
}

type migration struct {
	store *store.Store
	how   Options
	// obstacle is told of something of the user's that cannot be kept as it is. If it returns nil, the work goes on.
	obstacle func(cause, remedy string) error
}

func (m *migration) run() error {
	s := m.store
	designs, err := s.Designs()
	if err != nil {
		return err
	}
	triggers, err := suspendTriggers(s.Conn)
	if err != nil {
		return err
	}
	var kept []*keptColumns
	for _, table := range catalog.Stored() {
		columns, err := m.empty(table)
		if err != nil {
			return err
		}
		kept = append(kept, columns)
	}
	done := func(outcome load.Outcome) bool {
		m.how.Done(outcome)
		return true
	}
	if err := load.Refill(s, designs, load.Options{Progress: m.how.Progress, Done: done}); err != nil {
		return err
	}
	for _, columns := range kept {
		if err := m.restore(columns); err != nil {
			return err
		}
	}
	if err := derived.UpdateSourceTables(s); err != nil {
		return err
	}
	return errors.Join(s.Conn.Exec(triggers), s.Index(), s.MarkCurrent())
}

// empty gives a table today's columns and no rows. It returns the values of the user's own columns, or nil.
func (m *migration) empty(table *catalog.Table) (*keptColumns, error) {
	conn := m.store.Conn
	if m.store.Predates(table.Name) {
		if err := m.freeName(table); err != nil {
			return nil, err
		}
	}
	if table.View {
		return nil, conn.Exec("DROP VIEW IF EXISTS main." + table.Name + ";" + table.Stored)
	}
	found, err := describe(conn, table.Name)
	if err != nil {
		return nil, err
	}
	if found.sql == "" {
		return nil, conn.Exec(table.Stored)
	}
	if m.store.Outdated() {
		if err := m.makeWay(table, found); err != nil {
			return nil, err
		}
	}
	kept, err := keepColumns(conn, table, found)
	if err != nil {
		return nil, err
	}
	return kept, conn.Exec("DELETE FROM main." + table.Name + ";" + missingColumnsSQL(table, found))
}

// freeName moves something of the user's whose name this release has taken for a table.
func (m *migration) freeName(table *catalog.Table) error {
	const sql = "SELECT type FROM main.sqlite_schema WHERE lower(name) = ? AND type <> 'trigger' AND NOT instr(?, sql)"
	name := table.Name
	kind, err := m.store.Conn.One(sql, sqlite.String(name), sqlite.String(table.Stored))
	if err != nil || kind.Bytes == "" {
		return err
	}
	change := fmt.Sprintf("DROP %s %s", strings.ToUpper(kind.Bytes), name)
	cause := fmt.Sprintf("this release has a table %s, so your %s of that name must go", name, kind.Bytes)
	remedy := "make it again under another name, and run in sqlite3: " + change
	if kind.Bytes == "table" {
		change = fmt.Sprintf("ALTER TABLE %s RENAME TO %[1]s_yours", name)
		const text = "this release has a table %s, so yours of that name must be called something else, " +
			"such as %[1]s_yours"
		cause = fmt.Sprintf(text, name)
		remedy = "run in sqlite3: " + change
	}
	if err := m.obstacle(cause, remedy); err != nil {
		return err
	}
	return m.store.Conn.Exec(change)
}

// makeWay renames a column of the user's whose name this release has taken.
func (m *migration) makeWay(table *catalog.Table, found *foundTable) error {
	for i, column := range found.columns {
		if !isCatalogName(table, column.name) || found.madeByBoardql(column.name) {
			continue
		}
		renamed := column.name + "_yours"
		rename := fmt.Sprintf("ALTER TABLE %s RENAME COLUMN %s TO %s", table.Name, column.name, renamed)
		const cause = "this release has a column %s.%s, so yours of that name must be called something else, such as %s"
		err := m.obstacle(fmt.Sprintf(cause, table.Name, column.name, renamed), "run in sqlite3: "+rename)
		if err != nil {
			return err
		}
		if err := m.store.Conn.Exec(rename); err != nil {
			return err
		}
		found.columns[i].name = renamed
	}
	return nil
}

func (m *migration) restore(kept *keptColumns) error {
	if kept == nil {
		return nil
	}
	lost, err := kept.restore(m.store.Conn)
	if err != nil || lost == 0 {
		return err
	}
	const cause = "this release reads %s of %s differently, and cannot keep your values in %s"
	const remedy = "copy those values to a table of your own, and drop what you added to this one"
	return m.obstacle(fmt.Sprintf(cause, plural.Count(lost, "row"), kept.table, kept.list()), remedy)
}
