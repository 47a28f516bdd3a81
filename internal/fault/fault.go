// Package fault is the one error type for bad input: where it is, what is
// wrong, and what to do about it.
package fault

import (
	"errors"
	"fmt"
	"strconv"
)

// Error is a fault in an input. Line and Column count from 1; 0 is unknown.
type Error struct {
	File         string
	Line, Column int
	Cause        string
	Remedy       string
	// wrapped is the error that Cause describes, if there is one.
	wrapped error
}

// At returns a fault on a line of a file that InFile names later.
func At(line int, cause, remedy string) *Error {
	return &Error{Line: line, Cause: cause, Remedy: remedy}
}

func (e *Error) Error() string {
	where := e.File
	if e.Line > 0 {
		if where == "" {
			where = "line " + strconv.Itoa(e.Line)
		} else {
			where += ":" + strconv.Itoa(e.Line)
		}
		if e.Column > 0 {
			where += ":" + strconv.Itoa(e.Column)
		}
	}
	text := e.Cause
	if e.Remedy != "" {
		text += "; " + e.Remedy
	}
	if where == "" {
		return text
	}
	return where + ": " + text
}

// Unwrap returns the error of the system or of a library that lies behind the fault, or nil.
func (e *Error) Unwrap() error { return e.wrapped }

// InFile names the file of an error, unless it has one already.
func InFile(file string, err error) error {
	if err == nil {
		return nil
	}
	var located *Error
	if !errors.As(err, &located) {
		return &Error{File: file, Cause: err.Error(), wrapped: err}
	}
	if located.File != "" {
		return err
	}
	named := *located
	named.File = file
	return &named
}

// Quote shows a piece of the input in a message, cut to a readable length.
func Quote[T string | []byte](text T) string {
	const maxLength = 60
	if len(text) > maxLength {
		return strconv.Quote(string(text[:maxLength])) + "…"
	}
	return strconv.Quote(string(text))
}

// Internal turns a recovered panic into an error, so that a bug ends one load and not the program.
func Internal[T any](cause T, stack []byte) error {
	return fmt.Errorf("internal error, please report it with the input: %v\n%s", cause, stack)
}
