package sqlite

import (
	"errors"
	"strings"

	lib "modernc.org/sqlite/lib"
)

// Code is a result code of SQLite.
type Code int32

// The codes that callers distinguish.
const (
	Busy         Code = lib.SQLITE_BUSY
	NotWritable  Code = lib.SQLITE_READONLY
	DiskFailure  Code = lib.SQLITE_IOERR
	Corrupt      Code = lib.SQLITE_CORRUPT
	Full         Code = lib.SQLITE_FULL
	CannotOpen   Code = lib.SQLITE_CANTOPEN
	NoMemory     Code = lib.SQLITE_NOMEM
	NotADatabase Code = lib.SQLITE_NOTADB
)

// Error is an error from SQLite.
type Error struct {
	Code    Code
	Message string
	// Offset is where in the statement the fault lies, in bytes, or negative.
	Offset int
}

// errNoMemory is the error of an allocation that was refused outside a call that returns a code.
var errNoMemory = &Error{NoMemory, "out of memory", -1}

func (e *Error) Error() string { return e.Message }

// MissingTable returns, in lower case, the table whose absence an error reports, and its schema if one was named.
// Of any other error, both are empty.
func MissingTable(err error) (schema, table string) {
	failure, fromSQLite := errors.AsType[*Error](err)
	if !fromSQLite {
		return "", ""
	}
	name, missing := strings.CutPrefix(strings.ToLower(failure.Message), "no such table: ")
	if !missing {
		return "", ""
	}
	if schema, table, qualified := strings.Cut(name, "."); qualified {
		return schema, table
	}
	return "", name
}
