// Package sqlite is a thin layer over the C interface of modernc.org/sqlite.
//
// That module's database/sql driver cannot interrupt a query once it has given
// its first row, which --timeout and Ctrl-C need.
// A Conn is for one goroutine at a time.
package sqlite

import (
	"context"
	"fmt"
	"sync"
	"time"
	"unsafe"

	"modernc.org/libc"
	"modernc.org/libc/sys/types"
	lib "modernc.org/sqlite/lib"
)

// Conn is a connection.
type Conn struct {
	// Authorize, if set, may refuse an action of a statement with a reason.
	Authorize func(action Action, first, second, database string) error

	// ctx ends any statement, or wait for a lock, once it is done.
	ctx     context.Context
	tls     *libc.TLS
	db      uintptr
	handle  uintptr
	refusal error
	release []func()
	// fault is the error of the function that failed the current statement.
	fault error
	// checksLeft counts down to the end of the steps that LimitSteps allows, if hasStepLimit.
	checksLeft   int
	hasStepLimit bool
}

// Mode says how to open a database.
type Mode int32

// The modes.
const (
	ReadOnly  Mode = lib.SQLITE_OPEN_READONLY
	ReadWrite Mode = lib.SQLITE_OPEN_READWRITE
	Create    Mode = lib.SQLITE_OPEN_READWRITE | lib.SQLITE_OPEN_CREATE
	InMemory  Mode = Create | lib.SQLITE_OPEN_MEMORY
	// Temporary, with an empty path, keeps what exceeds the cache in a file that has no name.
	Temporary Mode = Create | lib.SQLITE_OPEN_PRIVATECACHE
)

var conns registry[*Conn]

// at views C memory, which the Go collector neither moves nor frees.
func at[T any](address uintptr) *T { return *(**T)(unsafe.Pointer(&address)) }

// view returns C bytes as a string without copying them.
func view(address uintptr, size int32) string {
	if size == 0 {
		return ""
	}
	return unsafe.String(at[byte](address), size)
}

// callback gives a top-level function the form in which the translated C calls it.
func callback[T any](function T) uintptr { return *(*uintptr)(unsafe.Pointer(&function)) }

// cString copies text to C memory, which the caller frees. That is not SQLite's memory, so no limit refuses it.
func (c *Conn) cString(text string) uintptr {
	address := libc.Xmalloc(c.tls, types.Size_t(len(text)+1))
	if address == 0 {
		panic("the system is out of memory")
	}
	return terminated(address, text)
}

// terminated fills a block with a text and a NUL.
func terminated(address uintptr, text string) uintptr {
	bytes := unsafe.Slice(at[byte](address), len(text)+1)
	bytes[copy(bytes, text)] = 0
	return address
}

func (c *Conn) free(address uintptr) { libc.Xfree(c.tls, address) }

// initialize starts SQLite.
var initialize = sync.OnceFunc(func() {
	tls := libc.NewTLS()
	defer tls.Close()
	lib.PatchIssue199()
	lib.Xsqlite3_initialize(tls)
})

// Open opens a database, whose work the context bounds until Detach.
// A file's path must be absolute, so that SQLite cannot take it for a URI.
func Open(ctx context.Context, path string, mode Mode) (*Conn, error) {
	initialize()
	c := &Conn{ctx: ctx, tls: libc.NewTLS()}
	name := c.cString(path)
	out := c.tls.Alloc(32)
	code := lib.Xsqlite3_open_v2(c.tls, name, out, int32(mode)|lib.SQLITE_OPEN_NOMUTEX, 0)
	c.db = *at[uintptr](out)
	c.free(name)
	if code == lib.SQLITE_OK {
		// A misspelt "column" must be an error, not a string.
		lib.Xsqlite3_db_config(c.tls, c.db, lib.SQLITE_DBCONFIG_DQS_DML, libc.VaList(out, int32(0), uintptr(0)))
	}
	c.tls.Free(32)
	if err := c.check(code); err != nil {
		c.Close()
		return nil, err
	}
	c.handle = own(c, &conns, c)
	lib.Xsqlite3_progress_handler(c.tls, c.db, stepsBetweenChecks, callback(onProgress), c.handle)
	lib.Xsqlite3_busy_handler(c.tls, c.db, callback(onBusy), c.handle)
	lib.Xsqlite3_set_authorizer(c.tls, c.db, callback(onAuthorize), c.handle)
	return c, nil
}

// Context returns the context that bounds the connection's present work, for the callbacks of a statement.
func (c *Conn) Context() context.Context { return c.ctx }

// Within has another context bound the connection's work, until leave restores the one before.
func (c *Conn) Within(ctx context.Context) (leave func()) {
	outer := c.ctx
	c.ctx = ctx
	return func() { c.ctx = outer }
}

// Detach lets the connection outlive the context that opened it.
func (c *Conn) Detach() { c.ctx = context.Background() }

// Close closes the connection, and rolls back what it has not committed.
func (c *Conn) Close() {
	if c.tls == nil {
		return
	}
	c.LimitMemory(0)
	for stmt := lib.Xsqlite3_next_stmt(c.tls, c.db, 0); stmt != 0; stmt = lib.Xsqlite3_next_stmt(c.tls, c.db, stmt) {
		lib.Xsqlite3_reset(c.tls, stmt)
	}
	lib.Xsqlite3_close_v2(c.tls, c.db)
	for _, release := range c.release {
		release()
	}
	c.tls.Close()
	c.tls = nil
}

// CopyFrom replaces the connection's database with that of another.
func (c *Conn) CopyFrom(source *Conn) error {
	const allPages = -1
	name := c.cString("main")
	defer c.free(name)
	backup := lib.Xsqlite3_backup_init(c.tls, c.db, name, source.db, name)
	if backup == 0 {
		return c.check(lib.Xsqlite3_errcode(c.tls, c.db))
	}
	stepped := lib.Xsqlite3_backup_step(c.tls, backup, allPages)
	finished := lib.Xsqlite3_backup_finish(c.tls, backup)
	if stepped != lib.SQLITE_DONE {
		return c.check(stepped)
	}
	return c.check(finished)
}

// Flush writes the changed pages of an open transaction to the file, so that the cache may let them go.
func (c *Conn) Flush() error {
	code := lib.Xsqlite3_db_cacheflush(c.tls, c.db)
	switch {
	case code == lib.SQLITE_OK:
		return nil
	case c.ctx.Err() != nil:
		return context.Cause(c.ctx)
	}
	// This call leaves no message on the connection, and gives an extended code, whose low byte is the usual one.
	const lowByte = 0xff
	return &Error{Code(code & lowByte), libc.GoString(lib.Xsqlite3_errstr(c.tls, code)), -1}
}

// InTransaction reports whether a transaction is open.
func (c *Conn) InTransaction() bool { return lib.Xsqlite3_get_autocommit(c.tls, c.db) == 0 }

// check turns a result code into the error that lies behind it.
func (c *Conn) check(code int32) error {
	if code == lib.SQLITE_OK {
		return nil
	}
	refusal, fault := c.refusal, c.fault
	c.refusal = nil
	c.fault = nil
	switch {
	case (code == lib.SQLITE_INTERRUPT || code == lib.SQLITE_BUSY) && c.ctx.Err() != nil:
		return context.Cause(c.ctx)
	case refusal != nil:
		return refusal
	case fault != nil:
		return fault
	}
	message := libc.GoString(lib.Xsqlite3_errmsg(c.tls, c.db))
	return &Error{Code(code), message, int(lib.Xsqlite3_error_offset(c.tls, c.db))}
}

const stepsBetweenChecks = 2000

// LimitSteps interrupts every statement once they have together taken about so many steps of SQLite's machine.
func (c *Conn) LimitSteps(steps int) {
	c.checksLeft = steps / stepsBetweenChecks
	c.hasStepLimit = true
}

func onProgress(_ *libc.TLS, handle uintptr) int32 {
	c := conns.get(handle)
	c.checksLeft--
	return libc.Bool32(c.ctx.Err() != nil || c.hasStepLimit && c.checksLeft < 0)
}

// onBusy waits for another process's load, which can be long.
func onBusy(_ *libc.TLS, handle uintptr, tries int32) int32 {
	const pause, patience = 5 * time.Millisecond, 30 * time.Minute
	time.Sleep(pause)
	return libc.Bool32(conns.get(handle).ctx.Err() == nil && time.Duration(tries)*pause < patience)
}

// Action is something that a statement wants to do.
type Action int32

// The actions that callers distinguish.
const (
	Read      Action = lib.SQLITE_READ
	Select    Action = lib.SQLITE_SELECT
	Call      Action = lib.SQLITE_FUNCTION
	Recursive Action = lib.SQLITE_RECURSIVE
	Pragma    Action = lib.SQLITE_PRAGMA
	Update    Action = lib.SQLITE_UPDATE
)

func onAuthorize(_ *libc.TLS, handle uintptr, action int32, first, second, database, _ uintptr) int32 {
	c := conns.get(handle)
	if c.Authorize == nil {
		return lib.SQLITE_OK
	}
	err := c.Authorize(Action(action), libc.GoString(first), libc.GoString(second), libc.GoString(database))
	if err != nil {
		c.refusal = err
		return lib.SQLITE_DENY
	}
	return lib.SQLITE_OK
}

// Exec runs statements. Each takes as many of the arguments as it has parameters.
func (c *Conn) Exec(sql string, args ...Value) error { return c.Each(sql, nil, args...) }

// Each is Exec with a function for the rows. It may keep the values, but not the slice.
func (c *Conn) Each(sql string, visit func(row []Value) error, args ...Value) error {
	for sql != "" {
		stmt, rest, err := c.prepare(sql)
		if err != nil || stmt == nil {
			return err
		}
		err = stmt.Each(visit, args...)
		stmt.Close()
		if err != nil {
			return err
		}
		sql = rest
	}
	return nil
}

// One returns the first value of a query, or NULL if it has no rows.
func (c *Conn) One(sql string, args ...Value) (value Value, err error) {
	first := true
	err = c.Each(sql, func(row []Value) error {
		if first {
			value = row[0]
			first = false
		}
		return nil
	}, args...)
	return value, err
}

// guard turns a panic in a callback into an error, since it cannot pass through C frames.
func guard(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("internal error, please report it with the query: %v", cause)
	}
}
