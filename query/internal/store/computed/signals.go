package computed

import (
	_ "embed"
	"slices"
	"strings"
	"sync"

	"github.com/boardql/boardql/query/internal/copper"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/signals"
	"github.com/boardql/boardql/query/internal/sql/script"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

//go:embed signals.sql
var signalSQL string

var signalQueries = sync.OnceValue(func() map[string]string { return script.ByTitle(signalSQL) })

// The columns that signals has after those of routes.
const (
	signalThrough = routePourLength + 1 + iota
	signalToNet
)

// signalsTable is what the view signals reads. With a net as its argument, it has the signals that run along that net.
func signalsTable() *definition {
	return &definition{
		name:     "boardql_signals",
		argument: "net",
		columns:  ownColumns("signals"),
		filters:  map[int]float64{routeNet: 1e5, routeFromRefdes: 1e3, routeFromPin: 10},
		reads:    signalSQL,
		rows:     findSignals,
	}
}

// prepareSignals reads the parts and nets of a whole design at once, and keeps each board's share until it is needed.
func (b *boardCache) prepareSignals() error {
	if b.signals != nil {
		return nil
	}
	if b.signalSource == nil {
		r := &reader{store: b.tables.store, queries: signalQueries(), design: b.design}
		parts, pins := readByBoard[model.ComponentRow](r), readByBoard[model.PinRow](r)
		nets := readByBoard[model.NetRow](r)
		if r.err != nil {
			return r.err
		}
		for name, one := range b.tables.designs[b.design].byName {
			one.signalSource = &signals.Source{Components: parts[name], Pins: pins[name], Nets: nets[name]}
		}
	}
	b.routing.prepare(b.copper)
	b.signals = signals.NewBoard(b.signalSource, b.copper, b.net)
	b.signalSource = nil
	return nil
}

// signalRows implements boardRows.
type signalRows struct {
	board   *signals.Board
	request request
	// starts are the pins still to come, and rest starts with the current row.
	starts []*copper.Pin
	rest   []signals.Signal
}

func findSignals(b *boardCache, q request) (boardRows, error) {
	b.warnOfDoubts()
	if err := b.prepareSignals(); err != nil {
		return nil, err
	}
	nets := b.routing.names
	switch net, refdes := q.equal[routeNet], q.equal[routeFromRefdes]; {
	case net != nil && net.Kind == sqlite.Text:
		nets = []string{net.Bytes}
	case q.argument.Kind == sqlite.Text:
		nets = b.signals.Linked(q.argument.Bytes)
	case refdes != nil && refdes.Kind == sqlite.Text:
		nets = b.routing.byRefdes[refdes.Bytes]
	}
	rows := &signalRows{board: b.signals, request: q}
	for _, net := range nets {
		for _, pin := range b.signals.Ends(net) {
			if q.admits(routeFromRefdes, pin.Refdes) && q.admits(routeFromPin, pin.Pin) {
				rows.starts = append(rows.starts, pin)
			}
		}
	}
	return rows, nil
}

func (r *signalRows) next() bool {
	r.rest = r.rest[min(1, len(r.rest)):]
	for len(r.rest) == 0 && len(r.starts) > 0 && r.request.Err() == nil {
		r.rest = r.board.From(r.request, r.starts[0])
		r.starts = r.starts[1:]
		if net := r.request.argument; net.Kind == sqlite.Text {
			misses := func(s signals.Signal) bool { return !slices.Contains(s.Nets, net.Bytes) }
			r.rest = slices.DeleteFunc(r.rest, misses)
		}
	}
	return len(r.rest) > 0 && r.request.Err() == nil
}

func (r *signalRows) number() int64 { return routeNumber(r.rest[0].From, r.rest[0].To) }

func (r *signalRows) value(column int) (sqlite.Value, error) {
	s := &r.rest[0]
	switch {
	case column < routeLength:
		return endValue(s.From, s.To, column), nil
	case column == signalThrough:
		return text(strings.Join(s.Through, ", ")), nil
	case column == signalToNet:
		return text(s.To.Net), nil
	case column > signalToNet:
		return r.request.argument, nil
	}
	return routeValue(&s.Route, column)
}
