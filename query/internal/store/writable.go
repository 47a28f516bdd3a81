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
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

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
		err = s.Transaction(s.createOrRecognise)
		// Another loader may have made the file, failed, and removed it again.
		gone := !isStill(path, opened)
		if err == nil && !gone {
			return s, nil
		}
		s.Close()
		if !gone {
			return nil, err
		}
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
	}
}

func (s *Store) createOrRecognise() error {
	count, err := s.Conn.One("SELECT count(*) FROM sqlite_schema")
	if err != nil {
		return err
	}
	if count.Int > 0 {
		return s.readVersion()
	}
	return s.createTables()
}

// CheckWritable refuses a path that a load must not write to.
func CheckWritable(path string) error {
	_, err := checkWritable(path, true)
	return err
}

func checkWritable(path string, create bool) (exists bool, err error) {
	const storeFirst = "the store comes first, as in: boardql load boards.db INPUT..."
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) && create {
		if _, err := os.Stat(filepath.Dir(path)); err != nil {
			return false, &fault.Error{File: path, Cause: "its folder does not exist", Remedy: "make the folder first"}
		}
		return false, nil
	}
	if err != nil {
		return false, err
	}
	if !info.Mode().IsRegular() {
		return true, &fault.Error{File: path, Cause: "this is not a file, so it cannot be a store", Remedy: storeFirst}
	}
	head, err := files.Head(path, input.StoreHeadSize)
	if err != nil {
		return true, err
	}
	if mayBecomeStore := create && len(head) == 0; mayBecomeStore || input.IsStore(head) {
		return true, files.CheckUnprotected(path, info)
	}
	const cause = "this file is not a boardql store, and is left untouched"
	return true, &fault.Error{File: path, Cause: cause, Remedy: storeFirst}
}

// SaveMemory prepares for more rows than the cache could keep until they are committed. A small cache then does as
// well.
func (s *Store) SaveMemory() error {
	const smallCache = 4 << 10
	if s.file == "" {
		return nil
	}
	// A cache gives up no page that has changed, and so would keep its size.
	if err := s.Conn.Flush(); err != nil {
		return err
	}
	return s.Conn.Exec(fmt.Sprintf("PRAGMA cache_size = -%d; PRAGMA shrink_memory", smallCache))
}
