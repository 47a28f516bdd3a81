// Package store keeps designs in SQLite, in memory or in a file, and runs queries on them.
package store

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/catalog"
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/sqlfunc"
	"github.com/boardql/boardql/query/internal/sqlite"
)

// Version is the store format's. It goes up whenever a table changes, and an
// older store is then rebuilt from its sources.
const Version = 1

// Store is a connection to a store.
type Store struct {
	conn      *sqlite.Conn
	functions *sqlfunc.Library
	// path is empty for a store in memory.
	path string
	// created is the file as this connection made it, or nil if it was there before.
	created fs.FileInfo
	version int64
	// filled has the tables that a store in memory gets rows for; nil means all.
	filled    map[string]bool
	inserters map[string]*sqlite.Inserter
	// derived has the temporary tables and views that were built for queries.
	derived map[*catalog.Table]bool
	// dataVersion tells when another process has changed the store.
	dataVersion int64
}

func connect(ctx context.Context, path string, mode sqlite.Mode) (_ *Store, err error) {
	s := &Store{path: path, inserters: map[string]*sqlite.Inserter{}, derived: map[*catalog.Table]bool{}, version: Version}
	target := "memory"
	if path != "" {
		if target, err = filepath.Abs(path); err != nil {
			return nil, err
		}
	}
	if s.conn, err = sqlite.Open(ctx, target, mode); err != nil {
		return nil, s.explain(err)
	}
	if s.functions, err = sqlfunc.Install(s.conn); err == nil {
		err = s.conn.Exec("PRAGMA trusted_schema = OFF; PRAGMA temp_store = MEMORY; PRAGMA page_size = 8192; PRAGMA cache_size = " + cacheSize(mode))
	}
	if err != nil {
		s.conn.Close()
		return nil, s.explain(err)
	}
	return s, nil
}

// cacheSize lets a load keep its changes in memory, so that readers are not locked out before it commits.
// For a reader, the system's cache is quicker than fresh memory.
func cacheSize(mode sqlite.Mode) string {
	if mode == sqlite.ReadOnly {
		return "-1024"
	}
	return "-49152"
}

// Memory returns an empty store in memory. Only the tables that the SQL could
// read will get rows; all will if there is none.
func Memory(ctx context.Context, onlyFor []string) (*Store, error) {
	s, err := connect(ctx, "", sqlite.InMemory)
	if err != nil {
		return nil, err
	}
	if onlyFor != nil {
		s.filled = tablesBehind(strings.Join(onlyFor, "\n;\n"))
	}
	if err := s.transaction(s.createTables); err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

// Open opens a store for reading.
func Open(ctx context.Context, path string) (*Store, error) {
	// A load that was killed leaves a journal, which only a writer can roll back.
	if _, err := os.Stat(path + "-journal"); err == nil {
		if writer, err := connect(ctx, path, sqlite.ReadWrite); err == nil {
			_ = writer.readVersion()
			writer.Close()
		}
	}
	s, err := connect(ctx, path, sqlite.ReadOnly)
	if err != nil {
		return nil, err
	}
	if err := s.readVersion(); err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

// OpenForWriting opens a store, and if create is set makes one where there is no file or an empty one.
func OpenForWriting(ctx context.Context, path string, create bool) (*Store, error) {
	for {
		existed, err := checkWritable(path, create)
		if err != nil {
			return nil, err
		}
		s, err := connect(ctx, path, sqlite.Create)
		if err != nil {
			return nil, err
		}
		opened, _ := os.Stat(path)
		if !existed {
			s.created = opened
		}
		// The tables are committed by themselves, so that the file is a store whatever becomes of the first design.
		err = s.transaction(func() error {
			if count, err := s.conn.One("SELECT count(*) FROM sqlite_schema"); err != nil || count.Int > 0 {
				return errors.Join(err, s.readVersion())
			}
			return s.createTables()
		})
		// Another loader may have made the file, failed, and removed it again.
		now, _ := os.Stat(path)
		if gone := now == nil || opened == nil || !os.SameFile(now, opened); err == nil && !gone {
			return s, nil
		} else if s.Close(); !gone || ctx.Err() != nil {
			return nil, err
		}
	}
}

func checkWritable(path string, create bool) (exists bool, err error) {
	refuse := func(cause string) error {
		return &fault.Error{File: path, Cause: cause, Remedy: "the store comes first, as in: boardql load boards.db INPUT..."}
	}
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) && create {
		if _, err := os.Stat(filepath.Dir(path)); err != nil {
			return false, &fault.Error{File: path, Cause: "its folder does not exist", Remedy: "make the folder first"}
		}
		return false, nil
	} else if err != nil {
		return false, err
	} else if !info.Mode().IsRegular() {
		return true, refuse("this is not a file, so it cannot be a store")
	}
	file, err := os.Open(path)
	if err != nil {
		return true, err
	}
	defer file.Close()
	head, err := io.ReadAll(io.LimitReader(file, 100))
	if err == nil && !input.IsStore(head) && (len(head) > 0 || !create) {
		err = refuse("this file is not a boardql store, and is left untouched")
	}
	return true, err
}

func (s *Store) readVersion() error {
	version, err := s.conn.One("PRAGMA user_version")
	if s.version = version.Int; s.version > Version {
		return &fault.Error{File: s.path, Cause: fmt.Sprintf("this store has format version %d, from a newer release; this one reads up to %d", s.version, Version),
			Remedy: "upgrade boardql"}
	}
	return s.explain(err)
}

// Outdated reports whether the store's tables are those of an earlier release.
func (s *Store) Outdated() bool { return s.version < Version }

// SetContext sets the context of the work that follows.
func (s *Store) SetContext(ctx context.Context) { s.conn.Context = ctx }

// Close closes the store. One that this connection made, and that got no design, is removed.
func (s *Store) Close() {
	s.closeInserters()
	s.conn.Context = context.Background()
	empty := false
	if s.created != nil && s.conn.Exec("BEGIN EXCLUSIVE") == nil {
		count, err := s.conn.One("SELECT count(*) FROM designs")
		// It goes while the lock is held, where the system allows that.
		if now, _ := os.Stat(s.path); (err != nil || count.Int == 0) && now != nil && os.SameFile(now, s.created) {
			empty = os.Remove(s.path) != nil
		}
	}
	if s.conn.Close(); empty {
		_ = os.Remove(s.path)
	}
}

func (s *Store) closeInserters() {
	for _, inserter := range s.inserters {
		inserter.Close()
	}
	clear(s.inserters)
}

func (s *Store) createTables() error {
	sql := fmt.Sprintf("PRAGMA application_id = %d; PRAGMA user_version = %d;", input.ApplicationID, Version)
	for _, table := range catalog.Stored() {
		sql += "\n" + table.Stored
	}
	return s.conn.Exec(sql)
}

// transaction runs work under the write lock, and keeps all of it or none.
func (s *Store) transaction(work func() error) error {
	err := s.conn.Exec("BEGIN IMMEDIATE")
	if err == nil {
		err = work()
	}
	if err == nil {
		err = s.conn.Exec("COMMIT")
	}
	if err != nil {
		s.abandon()
	}
	return s.explain(err)
}

// abandon rolls back, even if the context is done.
func (s *Store) abandon() {
	ctx := s.conn.Context
	s.conn.Context = context.Background()
	if s.conn.InTransaction() {
		_ = s.conn.Exec("ROLLBACK") // if this fails too, the journal does it at the next opening
	}
	s.conn.Context = ctx
}

// explain says what to do about an error of the file itself.
func (s *Store) explain(err error) error {
	failure, fromSQLite := errors.AsType[*sqlite.Error](err)
	if !fromSQLite || s.path == "" {
		return err
	}
	const busy, readOnly, io, corrupt, full, cannotOpen, notDatabase = 5, 8, 10, 11, 13, 14, 26
	remedy := map[int]string{
		busy: "another process holds the store; try again when it is done", readOnly: "check that you may write to the file and its folder",
		io: "check the disk and its free space; the store is as it was", full: "free some space; the store is as it was",
		corrupt: "restore the store from a copy, or load its designs into a new one", cannotOpen: "check the path and its permissions",
		notDatabase: "restore the store from a copy, or load its designs into a new one",
	}[failure.Code]
	if remedy == "" {
		return err
	}
	return &fault.Error{File: s.path, Cause: failure.Message, Remedy: remedy}
}

// CheckWritable refuses a path that a load must not write to.
func CheckWritable(path string) error {
	_, err := checkWritable(path, true)
	return err
}
