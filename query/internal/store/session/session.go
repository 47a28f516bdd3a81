// Package session runs read-only SQL on a store.
package session

import (
	"context"
	"errors"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/sql/script"
	"github.com/boardql/boardql/query/internal/store"
	"github.com/boardql/boardql/query/internal/store/catalog"
	"github.com/boardql/boardql/query/internal/store/derived"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// Reader runs one session at a time on a store, and keeps what they have built.
type Reader struct {
	Store *store.Store
	// MemoryLimit, unless it is 0, is the maximum number of bytes that a session may add to SQLite's memory.
	// Each piece of geometry work has a limit of the same size.
	MemoryLimit int64

	derived *derived.Tables
	// dataVersion tells when another process has changed the store.
	dataVersion int64
	closed      bool
}

// NewReader starts on a store, and closes it if that fails. warn may be nil.
func NewReader(s *store.Store, warn func(message string)) (*Reader, error) {
	tables, err := derived.New(s)
	if err != nil {
		s.Close()
		return nil, err
	}
	tables.Computed.Warn = warn
	s.Conn.Detach()
	return &Reader{Store: s, derived: tables}, nil
}

// ErrClosed is the error of using a Reader after Close.
var ErrClosed = errors.New("the DB is closed")

// Close closes the store, once.
func (r *Reader) Close() {
	if !r.closed {
		r.closed = true
		r.derived.Close()
		r.Store.Close()
	}
}

func (r *Reader) check(ctx context.Context) error {
	if r.closed {
		return ErrClosed
	}
	return context.Cause(ctx)
}

// Names lists the designs. A session may be open, and keeps its own context.
func (r *Reader) Names(ctx context.Context) ([]string, error) {
	if err := r.check(ctx); err != nil {
		return nil, err
	}
	defer r.Store.Conn.Within(ctx)()
	return r.Store.Names()
}

// Session is a run of read-only statements that all see the store in one state.
type Session struct {
	reader       *Reader
	conn         *sqlite.Conn
	leaveContext func()
	// script is all the session's SQL, and sql the current statement.
	script, sql string
	stmt        *sqlite.Stmt
	// changed reports that a statement wrote to a temporary table.
	changed bool
	// spoiled reports that a table was left half built.
	spoiled bool
}

// Begin starts a session for a script.
func (r *Reader) Begin(ctx context.Context, sql string) (*Session, error) {
	if err := r.check(ctx); err != nil {
		return nil, err
	}
	conn := r.Store.Conn
	if conn.InTransaction() {
		return nil, errors.New("the rows of an earlier query are still open; close them first")
	}
	n := &Session{reader: r, conn: conn, script: sql, sql: sql}
	n.leaveContext = conn.Within(geom.WithMemoryLimit(ctx, r.MemoryLimit))
	if err := r.begin(sql); err != nil {
		defer n.leaveContext()
		r.Store.Abandon()
		r.Store.Functions.Forget()
		return nil, n.advise(err)
	}
	conn.Authorize = r.authorize
	conn.LimitMemory(r.MemoryLimit)
	return n, nil
}

func (r *Reader) begin(sql string) error {
	conn := r.Store.Conn
	if err := conn.Exec("BEGIN; SELECT 1 FROM main.designs LIMIT 1"); err != nil {
		return err
	}
	version, err := conn.One("PRAGMA main.data_version")
	if err != nil {
		return err
	}
	if version.Int != r.dataVersion {
		r.dataVersion = version.Int
		r.derived.Forget()
	}
	if err := r.derived.Expect(sql); err != nil {
		return err
	}
	return conn.Exec("SAVEPOINT script")
}

// End ends the session. The script's own temporary tables and views are kept or dropped.
func (n *Session) End(keep bool) {
	n.conn.LimitMemory(0)
	n.closeStatement()
	n.conn.Authorize = nil
	n.leaveContext()
	finish := "COMMIT"
	if !keep {
		finish = "ROLLBACK TO script; COMMIT"
	}
	// An interruption may have ended the transaction already.
	committed := n.conn.InTransaction() && !n.spoiled && n.conn.Exec(finish) == nil
	if !committed || n.changed {
		n.reader.Store.Abandon()
		n.reader.Store.Functions.Forget()
	}
}

func (n *Session) closeStatement() {
	if n.stmt == nil {
		return
	}
	if !n.stmt.ReadOnly() {
		n.changed = true
		n.reader.Store.Functions.Forget()
	}
	n.stmt.Close()
	n.stmt = nil
}

// Start prepares a statement and returns its columns. values has its parameters by name.
func (n *Session) Start(sql string, values map[string]sqlite.Value) (columns []string, err error) {
	n.closeStatement()
	n.sql = sql
	if err := n.prepare(); err != nil {
		return nil, n.advise(err)
	}
	for i, name := range n.stmt.Parameters() {
		if name == "" || name[0] == '?' {
			return nil, errors.New("a parameter has no name; write :name, and give --param name=value")
		}
		if err := n.stmt.Bind(i, values[name[1:]]); err != nil {
			return nil, n.advise(err)
		}
	}
	return n.stmt.Columns(), nil
}

// prepare builds each derived table that SQLite reports missing, until the statement compiles.
func (n *Session) prepare() (err error) {
	tried := map[*catalog.Table]bool{}
	for {
		n.stmt, err = n.conn.Prepare(n.sql)
		schema, name := sqlite.MissingTable(err)
		table := derived.Find(name)
		if table == nil || tried[table] || schema != "" && schema != "temp" {
			return err
		}
		tried[table] = true
		if err := n.build(table); err != nil {
			n.spoiled = true
			return err
		}
	}
}

func (n *Session) build(table *catalog.Table) error {
	n.conn.Authorize = nil
	defer func() { n.conn.Authorize = n.reader.authorize }()
	tables := []*catalog.Table{table}
	if table.IsSource() {
		tables = withOtherSources(table, n.script)
	}
	if n.changed {
		return n.reader.derived.Build(tables...)
	}
	// While the script has nothing of its own to undo, the table can be built so that it outlasts the script.
	if err := n.conn.Exec("RELEASE script"); err != nil {
		return err
	}
	if err := n.reader.derived.Build(tables...); err != nil {
		return err
	}
	return n.conn.Exec("SAVEPOINT script")
}

// withOtherSources adds the source tables that a script names, since one scan of the file fills them all.
func withOtherSources(table *catalog.Table, sql string) []*catalog.Table {
	tables := []*catalog.Table{table}
	for _, name := range script.Mentioned(sql).Names {
		if other := catalog.Find(name); other != nil && other.IsSource() && other != table {
			tables = append(tables, other)
		}
	}
	return tables
}

// Next returns the next row, or nil after the last. The slice is reused.
func (n *Session) Next() ([]sqlite.Value, error) {
	// SQLite looks at the context only now and then, which a short statement never reaches.
	if n.conn.Context().Err() != nil {
		return nil, context.Cause(n.conn.Context())
	}
	if more, err := n.stmt.Step(); !more {
		return nil, n.advise(err)
	}
	return n.stmt.Row(), nil
}

// Context returns the context of the session, which carries its memory limit.
func (n *Session) Context() context.Context { return n.conn.Context() }

// Select is store.Select within a session.
func Select[T any, P store.RowOf[T]](n *Session, sql string, args ...string) ([]T, error) {
	n.sql = sql
	rows, err := store.Select[T, P](n.reader.Store, sql, args...)
	return rows, n.advise(err)
}
