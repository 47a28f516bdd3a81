package query

import (
	"errors"
	"strings"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/sql/script"
	"github.com/boardql/boardql/query/internal/store/session"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// Error is a fault in an input, a script or a store, for errors.As. It has these fields:
//
//	File         string // the file, through any archive that holds it
//	Line, Column int    // counted from 1; 0 if unknown
//	Cause        string // what is wrong
//	Remedy       string // what to do about it; may be empty
//
// It wraps the system's error where there is one, so errors.Is(err, fs.ErrNotExist) works.
type Error = fault.Error

// ErrClosed is the error of using a DB after Close, and of the Rows that were open then.
var ErrClosed = session.ErrClosed

// SQLError is a fault at a known place in some SQL.
type SQLError struct {
	// Offset is where it starts in the whole script, in bytes.
	Offset int
	Err    error
}

func (e *SQLError) Error() string { return e.Err.Error() }

// Unwrap returns Err.
func (e *SQLError) Unwrap() error { return e.Err }

// offsetOf returns where in a statement an error of SQLite lies, or -1.
func offsetOf(err error, sql string) int {
	failure, fromSQLite := errors.AsType[*sqlite.Error](err)
	_, table := sqlite.MissingTable(err)
	switch {
	case !fromSQLite:
		return -1
	case table != "":
		return script.Locate(sql, table)
	case failure.Message == "incomplete input":
		return len(strings.TrimSpace(sql))
	case failure.Offset > len(sql):
		return -1
	}
	return failure.Offset
}
