// Package store keeps designs in SQLite, in memory or in a file. It owns the connection, the tables and their
// indexes. The packages within it load, migrate and query a store.
package store

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/files"
	"github.com/boardql/boardql/query/internal/sql/sqlfunc"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// Version is the store format's. It goes up whenever a table changes, and an
// older store is then rebuilt from its sources.
const Version = 4

// Store is a connection to a store.
type Store struct {
	Conn      *sqlite.Conn
	Functions *sqlfunc.Library
	// Path is the store's file, or the file that a store in memory is a copy of, or empty.
	Path string

	// created is the file as this connection made it, or nil if it was there before.
	created fs.FileInfo
	version int64
	// file is the absolute path of a store that is not in memory.
	file string
	// release ends the hold on the file.
	release   func()
	selection Selection
	inserters map[string]*sqlite.Inserter
}

// Cache sizes in KiB. A load keeps its changes in memory, so that readers are not locked out before it commits.
// For a reader, the system's cache is quicker than fresh memory.
const (
	readerCache = 1 << 10
	writerCache = 48 << 10
)

func connect(ctx context.Context, path string, mode sqlite.Mode) (*Store, error) {
	s := &Store{Path: path, inserters: map[string]*sqlite.Inserter{}, version: Version, release: func() {}}
	var err error
	if mode != sqlite.InMemory && mode != sqlite.Temporary {
		if s.file, err = filepath.Abs(path); err != nil {
			return nil, err
		}
	}
	s.Conn, err = sqlite.Open(ctx, s.file, mode)
	if err != nil {
		return nil, s.Explain(err)
	}
	if s.file != "" {
		s.release = files.Hold(s.file)
	}
	cache := writerCache
	if mode == sqlite.ReadOnly {
		cache = readerCache
	}
	const settings = "PRAGMA trusted_schema = OFF; PRAGMA temp_store = MEMORY; PRAGMA page_size = 8192"
	s.Functions, err = sqlfunc.Install(s.Conn)
	if err == nil {
		err = s.Conn.Exec(fmt.Sprintf("%s; PRAGMA cache_size = -%d", settings, cache))
	}
	if err != nil {
		s.Conn.Close()
		s.release()
		return nil, s.Explain(err)
	}
	return s, nil
}

// Memory returns an empty store in memory, which has only the selected tables.
func Memory(ctx context.Context, selection Selection) (*Store, error) {
	return empty(ctx, selection, sqlite.InMemory)
}

// Temporary is Memory for a store that may be large. It spills to the folder for temporary files, if that is writable.
func Temporary(ctx context.Context, selection Selection) (*Store, error) {
	probe, err := os.CreateTemp("", "boardql")
	if err != nil || errors.Join(probe.Close(), os.Remove(probe.Name())) != nil {
		return Memory(ctx, selection)
	}
	return empty(ctx, selection, sqlite.Temporary)
}

func empty(ctx context.Context, selection Selection, mode sqlite.Mode) (*Store, error) {
	s, err := connect(ctx, "", mode)
	if err != nil {
		return nil, err
	}
	s.selection = selection
	if err := s.Transaction(s.createTables); err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

// CopyToMemory returns a store in memory with all that this one holds.
func (s *Store) CopyToMemory() (*Store, error) {
	copied, err := connect(s.Conn.Context(), s.Path, sqlite.InMemory)
	if err != nil {
		return nil, err
	}
	err = copied.Conn.CopyFrom(s.Conn)
	if err == nil {
		err = copied.readVersion()
	}
	if err != nil {
		copied.Close()
		return nil, s.Explain(err)
	}
	return copied, nil
}

// Twin returns another connection to the same designs: to the same file, or to a copy of what is in memory.
func (s *Store) Twin(ctx context.Context) (*Store, error) {
	if s.file != "" {
		return Open(ctx, s.file)
	}
	defer s.Conn.Within(ctx)()
	twin, err := s.CopyToMemory()
	if err == nil {
		twin.selection = s.selection
	}
	return twin, err
}

// Open opens a store for reading.
func Open(ctx context.Context, path string) (*Store, error) {
	rollBackKilledLoad(ctx, path)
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

// rollBackKilledLoad undoes a load that left its journal, which only a writer can do.
// If that fails, so will the reading, with a message of its own.
func rollBackKilledLoad(ctx context.Context, path string) {
	if _, err := os.Stat(path + "-journal"); err != nil {
		return
	}
	if writer, err := connect(ctx, path, sqlite.ReadWrite); err == nil {
		_ = writer.readVersion()
		writer.Close()
	}
}

func (s *Store) readVersion() error {
	version, err := s.Conn.One("PRAGMA user_version")
	s.version = version.Int
	if s.version > Version {
		const cause = "this store has format version %d, from a newer release; this one reads up to %d"
		return &fault.Error{File: s.Path, Cause: fmt.Sprintf(cause, s.version, Version), Remedy: "upgrade boardql"}
	}
	return s.Explain(err)
}

// Outdated reports whether the store's tables are those of an earlier release.
func (s *Store) Outdated() bool { return s.version < Version }

// addedIn gives the format version that brought each table that version 1 lacks.
var addedIn = map[string]int64{"net_ties": 2, "specs": 2}

// Predates reports whether the store is older than a table. Whatever has that name in it is then the user's.
func (s *Store) Predates(table string) bool { return s.version < addedIn[table] }

// MarkCurrent records that the store's tables are those of this release.
func (s *Store) MarkCurrent() error {
	s.version = Version
	return s.Conn.Exec(fmt.Sprintf("PRAGMA user_version = %d", Version))
}

// Close closes the store. One that this connection made, and that got no design, is removed.
func (s *Store) Close() {
	for _, inserter := range s.inserters {
		inserter.Close()
	}
	clear(s.inserters)
	s.Conn.Detach()
	// It goes while the lock is held, where the system allows that.
	removeLater := s.lockIfNeverUsed() && os.Remove(s.Path) != nil
	s.Conn.Close()
	s.release()
	if removeLater {
		_ = os.Remove(s.Path)
	}
}

// lockIfNeverUsed reports whether this connection made the file, and no design has come into it.
func (s *Store) lockIfNeverUsed() bool {
	if s.created == nil || s.Conn.Exec("BEGIN EXCLUSIVE") != nil {
		return false
	}
	count, _ := s.Conn.One("SELECT count(*) FROM designs")
	return count.Int == 0 && isStill(s.Path, s.created)
}

// isStill reports whether a path leads to the file that it led to before.
func isStill(path string, before fs.FileInfo) bool {
	now, err := os.Stat(path)
	return err == nil && before != nil && os.SameFile(now, before)
}

// Transaction runs work under the write lock, and keeps all of it or none.
func (s *Store) Transaction(work func() error) error {
	err := s.Conn.Exec("BEGIN IMMEDIATE")
	if err == nil {
		err = work()
	}
	if err == nil {
		err = s.Conn.Exec("COMMIT")
	}
	if err != nil {
		s.Abandon()
	}
	return s.Explain(err)
}

// Abandon rolls back, even if the context is done.
func (s *Store) Abandon() {
	defer s.Conn.Within(context.Background())()
	if s.Conn.InTransaction() {
		_ = s.Conn.Exec("ROLLBACK") // if this fails too, the journal does it at the next opening
	}
}

// Explain says what to do about an error of the file itself.
func (s *Store) Explain(err error) error {
	failure, fromSQLite := errors.AsType[*sqlite.Error](err)
	if fromSQLite && s.Path == "" && (failure.Code == sqlite.Full || failure.Code == sqlite.DiskFailure) {
		return fmt.Errorf("%w; free some space in %s, or name another folder in TMPDIR", err, os.TempDir())
	}
	if !fromSQLite || s.Path == "" {
		return err
	}
	explained := &fault.Error{File: s.Path, Cause: failure.Message}
	switch failure.Code {
	case sqlite.Busy:
		explained.Remedy = "another process has locked the store; try again when it is done"
	case sqlite.NotWritable:
		explained.Remedy = "check that you may write to the file and its folder"
	case sqlite.DiskFailure:
		explained.Remedy = "check the disk and its free space; the store is as it was"
	case sqlite.Full:
		explained.Remedy = "free some space; the store is as it was"
	case sqlite.CannotOpen:
		explained.Remedy = "check the path and its permissions"
	case sqlite.Corrupt, sqlite.NotADatabase:
		explained.Remedy = "restore the store from a copy, or load its designs into a new one"
	default:
		return err
	}
	return explained
}
