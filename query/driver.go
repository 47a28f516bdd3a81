package query

import (
	"bytes"
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"io"
	"log"
	"path/filepath"
	"sync"
	"time"

	"github.com/boardql/boardql/query/internal/sql/script"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

func init() { sql.Register("boardql", sqlDriver{}) }

// sqlDriver takes inputs, separated as the directories of PATH are. Its warnings go to the standard logger.
type sqlDriver struct{}

func (d sqlDriver) OpenConnector(inputs string) (driver.Connector, error) {
	options := Options{Warn: func(text string) { log.Print("boardql: warning: ", text) }}
	return NewConnector(options, filepath.SplitList(inputs)...), nil
}

func (d sqlDriver) Open(inputs string) (driver.Conn, error) {
	c, _ := d.OpenConnector(inputs)
	defer c.(*connector).Close()
	return c.Connect(context.Background())
}

// NewConnector returns a connector for sql.OpenDB. The inputs are read once, when the first connection is made.
// Each connection then gets its own copy of them, or reads a store in place.
func NewConnector(options Options, inputs ...string) driver.Connector {
	return &connector{options: options, inputs: inputs}
}

type connector struct {
	options Options
	inputs  []string

	lock  sync.Mutex
	first *DB
	// spent is the failure of a reading that cannot be tried again, since it has used up a stream.
	spent error
}

func (c *connector) Driver() driver.Driver { return sqlDriver{} }

func (c *connector) Connect(ctx context.Context) (driver.Conn, error) {
	c.lock.Lock()
	defer c.lock.Unlock()
	if c.spent != nil {
		return nil, c.spent
	}
	if c.first == nil {
		db, err := Open(ctx, c.options, c.inputs...)
		if err != nil && c.options.readsStream() {
			c.spent = err
		}
		if err != nil {
			return nil, err
		}
		c.first = db
	}
	s, err := c.first.reader.Store.Twin(ctx)
	if err != nil {
		return nil, err
	}
	reader, err := c.options.newReader(s, c.first.tables)
	if err != nil {
		return nil, err
	}
	return &connection{db: &DB{reader: reader}}, nil
}

// Close is called by database/sql.
func (c *connector) Close() error {
	c.lock.Lock()
	defer c.lock.Unlock()
	c.spent = ErrClosed
	if c.first == nil {
		return nil
	}
	return c.first.Close()
}

type connection struct{ db *DB }

var errTransaction = errors.New("boardql is read-only, and has no transactions; each query sees one state of a store")

func (c *connection) Close() error                             { return c.db.Close() }
func (c *connection) Begin() (driver.Tx, error)                { return nil, errTransaction }
func (c *connection) Prepare(text string) (driver.Stmt, error) { return statement{c, text}, nil }

// CheckNamedValue admits a Value, and leaves the rest to database/sql.
func (c *connection) CheckNamedValue(arg *driver.NamedValue) error {
	v, is := arg.Value.(Value)
	if !is {
		return driver.ErrSkip
	}
	arg.Value = v.native()
	return nil
}

type statement struct {
	connection *connection
	text       string
}

var errNoContext = errors.New("database/sql calls the methods that take a context")

func (statement) Close() error                               { return nil }
func (statement) NumInput() int                              { return -1 }
func (statement) Exec([]driver.Value) (driver.Result, error) { return nil, errNoContext }
func (statement) Query([]driver.Value) (driver.Rows, error)  { return nil, errNoContext }

func (s statement) start(ctx context.Context, args []driver.NamedValue) (*Rows, error) {
	text, slots := script.Numbered(s.text)
	parsed, err := ParseScript("", text)
	if err != nil {
		return nil, err
	}
	params, err := paramsOf(args, parsed.parsed, slots)
	if err != nil {
		return nil, err
	}
	return s.connection.db.Query(ctx, text, params...)
}

func valueOf(arg driver.Value) Value {
	switch v := arg.(type) {
	case nil:
		return Value{}
	case int64:
		return Integer(v)
	case float64:
		return Real(v)
	case bool:
		return Value{sqlite.Bool(v)}
	case []byte:
		if v == nil {
			return Value{}
		}
		return Value{sqlite.Bytes(bytes.Clone(v))}
	case time.Time:
		return Text(v.Format(time.RFC3339Nano))
	}
	return Text(fmt.Sprint(arg))
}

// ExecContext runs SQL for its effect, which can only be on temporary tables and views.
func (s statement) ExecContext(ctx context.Context, args []driver.NamedValue) (driver.Result, error) {
	rows, err := s.start(ctx, args)
	if err != nil {
		return nil, err
	}
	for more := true; more; more = rows.NextResult() {
		for rows.Next() {
		}
	}
	return driver.ResultNoRows, rows.Close()
}

func (s statement) QueryContext(ctx context.Context, args []driver.NamedValue) (driver.Rows, error) {
	rows, err := s.start(ctx, args)
	if err != nil {
		return nil, err
	}
	return driverRows{rows}, nil
}

type driverRows struct{ rows *Rows }

func (r driverRows) Columns() []string      { return r.rows.Columns() }
func (r driverRows) Close() error           { return r.rows.Close() }
func (r driverRows) HasNextResultSet() bool { return len(r.rows.rest) > 0 }
func (r driverRows) NextResultSet() error   { return r.outcome(r.rows.NextResult()) }

func (r driverRows) Next(row []driver.Value) error {
	if !r.rows.Next() {
		return r.outcome(false)
	}
	for i, v := range r.rows.Values() {
		row[i] = v.native()
	}
	return nil
}

func (r driverRows) outcome(more bool) error {
	if more || r.rows.Err() != nil {
		return r.rows.Err()
	}
	return io.EOF
}
