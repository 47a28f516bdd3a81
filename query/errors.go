package query

import (
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/store/session"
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
