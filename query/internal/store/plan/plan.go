// Package plan finds the stored tables that some SQL reads, so that a one-shot query loads no others.
//
// It rehearses the SQL on a store without tables. Each table that SQLite reports missing is needed; it is
// created, empty, and the statement is tried again.
package plan

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/sql/script"
	"github.com/boardql/boardql/query/internal/store"
	"github.com/boardql/boardql/query/internal/store/catalog"
	"github.com/boardql/boardql/query/internal/store/computed"
	"github.com/boardql/boardql/query/internal/store/session"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// These end a rehearsal that computes something even from empty tables. They count work and not time,
// so that a busy machine makes the same plan.
const (
	maxSteps         = 2_000_000
	maxGeometryBytes = 8 << 20
)

var errAnyTable = errors.New("the SQL could read any table")

// Tables returns the tables that some scripts need. Where that cannot be told, it returns nil, which is all of them.
func Tables(ctx context.Context, scripts []string) store.Selection {
	needed := store.Selection{"designs": true, "boards": true}
	s, err := store.Memory(geom.WithMemoryLimit(ctx, maxGeometryBytes), needed)
	if err != nil {
		return nil
	}
	defer s.Close()
	if _, err := computed.Install(s); err != nil {
		return nil
	}
	s.Conn.LimitSteps(maxSteps)
	r := rehearsal{conn: s.Conn, needed: needed, created: map[*catalog.Table]bool{}}
	for _, sql := range scripts {
		if r.script(sql) != nil {
			return nil
		}
	}
	if needed[store.Exposure] {
		needed["shapes"] = true
	}
	return needed
}

type rehearsal struct {
	conn    *sqlite.Conn
	needed  store.Selection
	created map[*catalog.Table]bool
}

func (r *rehearsal) script(sql string) error {
	parsed, err := script.Parse(sql)
	if err != nil {
		return err
	}
	// SQLite does not know that an argument of nearby or of a pragma is a table.
	mentions := script.Mentioned(sql)
	if mentions.SearchesAny || mentions.Introspects {
		return errAnyTable
	}
	for _, name := range mentions.Searched {
		r.read(name, "net")
		r.needed[store.Artwork] = true
		if err := r.create(catalog.Find(name)); err != nil {
			return err
		}
	}
	r.readJoined(mentions.Names)
	// The view of a panel that has geometry must be there before SQLite looks for its columns.
	for _, name := range mentions.Names {
		if table := catalog.Find(name); table != nil && table.Stored != "" && table.Temporary != "" {
			err = errors.Join(err, r.create(table))
		}
		// What a computed table reads is hidden from SQLite too.
		if reads := computed.Reads(name); reads != "" {
			err = errors.Join(err, r.script(reads))
		}
	}
	for _, statement := range parsed.Statements {
		if err == nil {
			err = r.statement(statement.SQL)
		}
	}
	return err
}

// readJoined goes by the names in some SQL, since SQLite does not report the columns of USING or NATURAL.
func (r *rehearsal) readJoined(names []string) {
	for _, table := range names {
		found := catalog.Find(table)
		if found == nil {
			continue
		}
		for _, column := range found.ColumnNames() {
			joined := slices.Contains(names, "natural") || slices.Contains(names, "using") &&
				slices.Contains(names, column)
			if joined {
				r.read(table, column)
			}
		}
	}
}

// read notes whether a column depends on the artwork or on derived nets.
func (r *rehearsal) read(table, column string) {
	for part, isNeeded := range store.Parts {
		if isNeeded(table, column) {
			r.needed[part] = true
		}
	}
}

func (r *rehearsal) statement(sql string) error {
	for {
		err := r.try(sql)
		_, name := sqlite.MissingTable(err)
		table := catalog.Find(name)
		if table == nil || r.created[table] {
			return err
		}
		if err := r.create(table); err != nil {
			return err
		}
	}
}

// try compiles a statement. One that makes or fills a temporary table is run too, for those that follow it.
func (r *rehearsal) try(sql string) error {
	r.conn.Authorize = r.authorize
	defer func() { r.conn.Authorize = nil }()
	stmt, err := r.conn.Prepare(sql)
	if err != nil {
		return err
	}
	defer stmt.Close()
	if stmt.ReadOnly() {
		return nil
	}
	return stmt.Each(nil)
}

// authorize also notes the columns that the statement reads.
func (r *rehearsal) authorize(action sqlite.Action, table, column, database string) error {
	if action == sqlite.Read && database != "temp" {
		r.read(table, column)
	}
	return session.Authorize(action, table, column, database)
}

// create makes an empty table, unless it is nil or there already, and records what it takes to fill it.
func (r *rehearsal) create(table *catalog.Table) error {
	if table == nil || r.created[table] || r.needed[table.Name] {
		return nil
	}
	r.created[table] = true
	if table.IsSource() {
		err := r.conn.Exec("CREATE TEMP TABLE " + store.SourceTableSQL(table))
		return errors.Join(err, r.create(catalog.Find("source_files")))
	}
	if table.Stored != "" {
		r.needed[table.Name] = true
	}
	r.read(table.Name, "")
	if err := r.conn.Exec(table.Stored); err != nil {
		return err
	}
	// The authorizer lets no query make a virtual table.
	if strings.HasPrefix(table.Temporary, "CREATE VIRTUAL") {
		return errors.Join(r.conn.Exec(table.Temporary), r.script(computed.SQL))
	}
	return r.script(table.Temporary)
}
