package sqlfunc

import (
	"errors"
	"strings"

	"github.com/boardql/boardql/query/internal/input/partlist"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

const designatorsDoc = "Table: a row for each designator of a list such as 'C3-C5, C9', in the column refdes."

func (l *Library) designatorsFunction() sqlite.TableFunction {
	const usualCost = 10
	return sqlite.TableFunction{
		Name:      "designators",
		Columns:   []string{"refdes TEXT", "in_text HIDDEN"},
		Arguments: 1,
		Cost:      usualCost,
		Open: func(given []*sqlite.Value) (sqlite.Cursor, error) {
			if given[1] == nil {
				return nil, errors.New("it takes a list of designators")
			}
			return limited(l, []sqlite.Value{*given[1]}, splitDesignators)
		},
	}
}

func splitDesignators(a *arguments) (sqlite.Cursor, error) {
	names, err := partlist.LimitedDesignators(strings.Clone(a.text(0)), nil)
	return &designatorRows{names: names}, err
}

// designatorRows implements sqlite.Cursor.
type designatorRows struct {
	names []string
	done  int
}

func (r *designatorRows) Next() (bool, error) {
	r.done++
	return r.done <= len(r.names), nil
}

func (r *designatorRows) RowID() int64 { return int64(r.done) }

func (r *designatorRows) Column(int) (sqlite.Value, error) {
	return sqlite.String(r.names[r.done-1]), nil
}
