package sqlite

import (
	"database/sql"
	"errors"
	"os"
	"os/exec"
	"strings"
	"testing"

	_ "modernc.org/sqlite"
)

// oneRow is a Cursor and an Aggregate that gives a text.
type oneRow struct {
	text string
	done bool
}

func (r *oneRow) Next() (bool, error) {
	r.done = !r.done
	return r.done, nil
}

func (r *oneRow) RowID() int64              { return 1 }
func (r *oneRow) Column(int) (Value, error) { return String(r.text), nil }
func (r *oneRow) Final() (Value, error)     { return String(r.text), nil }

func (r *oneRow) Step(args []Value) error {
	r.text += args[0].Bytes
	return nil
}

func withCallbacks(t *testing.T) *Conn {
	t.Helper()
	conn := open(t, "")
	twice := func(args []Value) (Value, error) { return String(args[0].Bytes + args[0].Bytes), nil }
	row := func(given []*Value) (Cursor, error) { return &oneRow{text: strings.Clone(given[1].Bytes)}, nil }
	err := errors.Join(
		conn.AddFunction(Function{Name: "twice", Arguments: 1, Scalar: twice}),
		conn.AddFunction(Function{Name: "joined", Arguments: 1, Aggregate: func() Aggregate { return &oneRow{} }}),
		conn.AddTableFunction(TableFunction{Name: "one", Columns: []string{"a", "b HIDDEN"}, Arguments: 1, Open: row}),
	)
	if err != nil {
		t.Fatal(err)
	}
	return conn
}

// Each allocation of a statement is refused in turn, as the allowance grows.
func TestARefusedAllocationFailsOnlyItsStatement(t *testing.T) {
	const size = 3000
	text := String(strings.Repeat("x", size))
	for sql, want := range map[string]int{
		"SELECT twice(?)":                        2 * size,
		"SELECT twice(zeroblob(length(?)))":      2 * size,
		"SELECT zeroblob(length(?))":             size,
		"SELECT joined(a) FROM one(?)":           size,
		"SELECT a FROM one(zeroblob(length(?)))": size,
	} {
		// Small blocks are refused only past the overdraft, and large ones before it.
		for start, step := range map[int64]int64{-overdraft - 1: 8, 0: 256} {
			for allowance := start; allowance < start+200*step; allowance += step {
				conn := withCallbacks(t)
				conn.LimitMemory(1)
				left, _ := allowances.Load(conn.tls)
				*left.(*int64) = allowance
				got, err := conn.One(sql, text)
				failure, _ := errors.AsType[*Error](err)
				if isRefused := failure != nil && failure.Code == NoMemory; !isRefused && len(got.Bytes) != want {
					t.Fatalf("%s with %d bytes: got %d bytes (%v)", sql, allowance, len(got.Bytes), err)
				} else if allowance == start && !isRefused {
					t.Fatalf("%s: nothing was refused", sql)
				}
				conn.LimitMemory(0)
				if got, err := conn.One(sql, text); err != nil || len(got.Bytes) != want {
					t.Fatalf("%s after %d bytes: got %d bytes (%v)", sql, allowance, len(got.Bytes), err)
				}
				conn.Close()
			}
		}
	}
}

func TestMemoryIsLimitedAfterTheOtherDriverHasStarted(t *testing.T) {
	const alone = "BOARDQL_TEST_ALONE"
	if os.Getenv(alone) == "" {
		cmd := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
		cmd.Env = append(os.Environ(), alone+"=1")
		if output, err := cmd.CombinedOutput(); err != nil {
			t.Fatal(err, string(output))
		}
		return
	}
	const large = "SELECT length(randomblob(9000000))"
	other, err := sql.Open("sqlite", ":memory:")
	if err == nil {
		defer other.Close()
		err = other.PingContext(t.Context())
	}
	if err != nil {
		t.Fatal(err)
	}
	conn := open(t, "")
	conn.LimitMemory(1 << 20)
	if !CanLimitMemory() || conn.Exec(large) == nil {
		t.Error("the limit does not hold")
	}
	if _, err := other.ExecContext(t.Context(), large); err != nil {
		t.Error("the other driver is limited too:", err)
	}
}
