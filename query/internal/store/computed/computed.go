// Package computed offers the work of packages artwork and copper as virtual tables. A board is read and computed
// when a query first reaches it, so that a question about one design costs nothing for the others.
package computed

import (
	"cmp"
	_ "embed"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/boardql/boardql/query/internal/artwork"
	"github.com/boardql/boardql/query/internal/copper"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/signals"
	"github.com/boardql/boardql/query/internal/sql/script"
	"github.com/boardql/boardql/query/internal/sql/sqlfunc"
	"github.com/boardql/boardql/query/internal/store"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// SQL is what is read to compute a board's images and its copper.
//
//go:embed read.sql
var SQL string

//go:embed netlists.sql
var netlistSQL string

var (
	boardQueries   = sync.OnceValue(func() map[string]string { return script.ByTitle(SQL) })
	netlistQueries = sync.OnceValue(func() map[string]string { return script.ByTitle(netlistSQL) })
)

// Tables is the computed tables of one connection, and the boards that they have computed.
type Tables struct {
	// Warn, if set, is told why an answer may be wrong.
	Warn func(message string)

	store   *store.Store
	designs map[string]*design
	// boards has those of all the designs above, by number.
	boards []*boardCache
	// names lists every design, once a query has needed them all.
	names    []string
	netlists map[string][]*copper.Netlist
}

// Install defines the tables on a store's connection.
func Install(s *store.Store) (*Tables, error) {
	t := &Tables{store: s}
	t.Forget()
	var err error
	for _, d := range definitions() {
		err = errors.Join(err, s.Conn.AddTableFunction(d.function(t)))
	}
	s.Functions.Provide("copper", t.planes)
	return t, err
}

// Forget drops what was computed, since the designs have changed.
func (t *Tables) Forget() {
	t.designs = map[string]*design{}
	t.netlists = map[string][]*copper.Netlist{}
	t.boards = nil
	t.names = nil
}

// Reads returns SQL that reads all that the function or module of a name does. For any other name it is empty.
func Reads(name string) string {
	for _, d := range definitions() {
		if d.name == name {
			return SQL + d.reads
		}
	}
	return ""
}

// Describe lists the functions that are for users.
func Describe() (list []sqlfunc.Info) {
	for _, d := range definitions() {
		if d.doc != "" {
			var columns []string
			for _, column := range d.columns {
				columns = append(columns, strings.Fields(column)[0])
			}
			doc := "Table: " + d.doc + " Its columns are design, board, " + strings.Join(columns, ", ") + "."
			list = append(list, sqlfunc.Info{Name: d.name, Arguments: d.argument, Doc: doc})
		}
	}
	return list
}

// design is the boards of one design.
type design struct {
	boards []*boardCache
	byName map[string]*boardCache
	layers []model.LayerRow
	// ties has the net ties of each board, once they have been asked for.
	ties map[string][]model.NetTieRow
}

// boardCache is one board, and all that has been computed for it.
type boardCache struct {
	tables       *Tables
	design, name string
	number       int64
	row          model.BoardRow
	// images has those of the layers that have been asked for, and areas their rows of boardql_image.
	images map[string]*artwork.Image
	areas  map[string][]artwork.Mark
	source *copper.Source
	copper *copper.Layout
	// results has the rows of each function, for the last argument that it was given.
	results map[string]result
	// lookups has the pieces by their value in a column of the table copper.
	lookups map[int]map[sqlite.Value][]*copper.Piece
	routing routing
	// signalSource is what signals is made from, until it is.
	signalSource *signals.Source
	signals      *signals.Board
	// matches has the netlist that is compared with it, for each argument that chooses one. It is nil if none is.
	matches map[string]*match
	warned  bool
}

// reader runs titled statements for one design. Its first error sticks.
type reader struct {
	store   *store.Store
	queries map[string]string
	design  string
	// layers is a JSON list of those whose artwork is read. It is empty for any other table.
	layers string
	err    error
}

// fetch starts to read rows. The result waits for them.
func fetch[T any, P store.RowOf[T]](r *reader) func() []T {
	if r.err != nil {
		return func() []T { return nil }
	}
	wait := store.Fetch[T, P](r.store, r.queries[P(new(T)).Table()], r.design, r.layers)
	return func() []T {
		rows, err := wait()
		r.err = cmp.Or(r.err, err)
		return rows
	}
}

func read[T any, P store.RowOf[T]](r *reader) []T { return fetch[T, P](r)() }

// readByBoard reads rows, and sorts them by their boards.
func readByBoard[T any, P store.RowOf[T]](r *reader) map[string][]T {
	return byBoards[T, P](read[T, P](r))
}

func byBoards[T any, P store.RowOf[T]](rows []T) map[string][]T {
	byBoard := map[string][]T{}
	for len(rows) > 0 {
		name := P(&rows[0]).OnBoard()
		count := 1
		for count < len(rows) && P(&rows[count]).OnBoard() == name {
			count++
		}
		if byBoard[name] == nil {
			byBoard[name] = slices.Clip(rows[:count])
		} else {
			byBoard[name] = append(byBoard[name], rows[:count]...)
		}
		rows = rows[count:]
	}
	return byBoard
}

func (t *Tables) design(name string) (*design, error) {
	if known := t.designs[name]; known != nil {
		return known, nil
	}
	name = strings.Clone(name)
	r := &reader{store: t.store, queries: boardQueries(), design: name}
	isNetlist := slices.ContainsFunc(read[model.DesignRow](r), func(d model.DesignRow) bool {
		return d.IsNetlist.Value
	})
	boards, layers, stackups := read[model.BoardRow](r), read[model.LayerRow](r), read[model.StackupRow](r)
	holes, pins := readByBoard[model.HoleRow](r), readByBoard[model.PinRow](r)
	if r.err != nil {
		return nil, r.err
	}
	d := &design{byName: map[string]*boardCache{}, layers: layers}
	for _, row := range boards {
		b := &boardCache{tables: t, design: name, name: row.Board, number: int64(len(t.boards)), row: row}
		b.images = map[string]*artwork.Image{}
		b.areas = map[string][]artwork.Mark{}
		b.source = &copper.Source{
			Board:     row,
			IsNetlist: isNetlist,
			HasPins:   pins[row.Board] != nil,
			Layers:    layers,
			Stackup: slices.DeleteFunc(slices.Clone(stackups), func(s model.StackupRow) bool {
				return s.Stackup != row.Stackup
			}),
			Images: b.images,
			Holes:  holes[row.Board],
		}
		t.boards = append(t.boards, b)
		d.boards = append(d.boards, b)
		d.byName[b.name] = b
	}
	t.designs[name] = d
	return d, nil
}

// build computes the board's copper, once.
func (b *boardCache) build() error {
	if b.copper != nil {
		return nil
	}
	ctx := b.tables.store.Conn.Context()
	if err := b.draw(ctx, func(l *model.LayerRow) bool { return l.Kind == model.CopperLayer }); err != nil {
		return err
	}
	built, err := copper.Build(ctx, b.source)
	if err == nil {
		b.copper = built
		b.source = nil
	}
	return err
}

// Copper returns the copper of each board of a design, by name.
func (t *Tables) Copper(design string) (map[string]*copper.Layout, error) {
	d, err := t.design(design)
	if err != nil {
		return nil, err
	}
	boards := map[string]*copper.Layout{}
	for _, b := range d.boards {
		err = cmp.Or(err, b.build())
		boards[b.name] = b.copper
	}
	return boards, err
}

// warnOfDoubts says, once, why what is joined on a board may not be what its tables show.
func (b *boardCache) warnOfDoubts() {
	if b.warned || b.tables.Warn == nil {
		return
	}
	b.warned = true
	var reasons []string
	for _, doubt := range b.copper.Doubts() {
		reasons = append(reasons, doubt.Reason)
	}
	if reasons != nil {
		const text = "%s: the islands and routes of %s may be wrong: %s"
		b.tables.Warn(fmt.Sprintf(text, b.design, b.name, strings.Join(reasons, "; ")))
	}
}
