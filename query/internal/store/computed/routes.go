package computed

import (
	"maps"
	"slices"

	"github.com/boardql/boardql/query/internal/copper"
	"github.com/boardql/boardql/query/internal/sql/sqlfunc"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// The own columns of routes.
const (
	routeNet = iota
	routeFromRefdes
	routeFromPin
	routeToRefdes
	routeToPin
	routeLength
	routeViaLength
	routeVias
	routeDelay
	routeGeom
	routePourLength
)

// routesTable is what the view routes reads. That view joins it to nets, so that any condition on the net is tested
// before the net's routes are sought.
func routesTable() *definition {
	return &definition{
		name:    "boardql_routes",
		columns: ownColumns("routes"),
		filters: map[int]float64{
			routeNet: 1e5, routeFromRefdes: 1e3, routeToRefdes: 1e3, routeFromPin: 10, routeToPin: 10,
		},
		rows: findRoutes,
	}
}

// routing is what a board keeps for its routes.
type routing struct {
	// names has every net with pins, and byRefdes those of each component.
	names    []string
	byRefdes map[string][]string
	nets     map[string]*copper.Net
}

func (r *routing) prepare(b *copper.Layout) {
	if r.nets != nil {
		return
	}
	*r = routing{slices.Sorted(maps.Keys(b.Pins())), map[string][]string{}, map[string]*copper.Net{}}
	for _, net := range r.names {
		for _, pin := range b.Pins()[net] {
			if nets := r.byRefdes[pin.Refdes]; len(nets) == 0 || nets[len(nets)-1] != net {
				r.byRefdes[pin.Refdes] = append(nets, net)
			}
		}
	}
}

// routeRows implements boardRows. It goes through each net, each of its roots, and each of its leaves.
type routeRows struct {
	board   *boardCache
	request request
	// backwards is set when the roots are the pins that routes go to, of which the query has named fewer.
	backwards     bool
	nets          []string
	roots, leaves []*copper.Pin
	leaf          int
	// route is that of the current row, once a column has needed it.
	route *copper.Route
}

func findRoutes(b *boardCache, q request) (boardRows, error) {
	b.warnOfDoubts()
	b.routing.prepare(b.copper)
	rows := &routeRows{board: b, request: q, nets: b.routing.names}
	rows.backwards = q.equal[routeFromRefdes] == nil && q.equal[routeToRefdes] != nil
	for _, column := range []int{routeFromRefdes, routeToRefdes} {
		if refdes := q.equal[column]; refdes != nil && refdes.Kind == sqlite.Text {
			rows.nets = b.routing.byRefdes[refdes.Bytes]
		}
	}
	if net := q.equal[routeNet]; net != nil && net.Kind == sqlite.Text {
		rows.nets = []string{net.Bytes}
	}
	return rows, nil
}

// pinsOf returns the pins of a net that pass the filters on a designator's column and on the pin's after it.
func (r *routeRows) pinsOf(net string, refdesColumn int) (pins []*copper.Pin) {
	for _, pin := range r.board.copper.Pins()[net] {
		if r.request.admits(refdesColumn, pin.Refdes) && r.request.admits(refdesColumn+1, pin.Pin) {
			pins = append(pins, pin)
		}
	}
	return pins
}

func (r *routeRows) next() bool {
	r.route = nil
	for r.leaf++; r.request.Err() == nil; {
		switch {
		case len(r.roots) == 0 && len(r.nets) == 0:
			return false
		case len(r.roots) == 0:
			r.startNet()
		case r.leaf >= len(r.leaves):
			r.roots = r.roots[1:]
			r.leaf = 0
		case r.roots[0] != r.leaves[r.leaf] && r.net().Joins(r.roots[0], r.leaves[r.leaf]):
			return true
		default:
			r.leaf++
		}
	}
	return false
}

func (r *routeRows) startNet() {
	r.roots = r.pinsOf(r.nets[0], routeFromRefdes)
	r.leaves = r.pinsOf(r.nets[0], routeToRefdes)
	if r.backwards {
		r.roots, r.leaves = r.leaves, r.roots
	}
	r.nets = r.nets[1:]
	r.leaf = 0
}

func (r *routeRows) net() *copper.Net { return r.board.net(r.roots[0].Net) }

func (b *boardCache) net(name string) *copper.Net {
	nets := b.routing.nets
	if nets[name] == nil {
		nets[name] = b.copper.Net(name)
	}
	return nets[name]
}

func (r *routeRows) ends() (from, to *copper.Pin) {
	if r.backwards {
		return r.leaves[r.leaf], r.roots[0]
	}
	return r.roots[0], r.leaves[r.leaf]
}

func (r *routeRows) number() int64 { return routeNumber(r.ends()) }

func routeNumber(from, to *copper.Pin) int64 {
	return int64(from.Number)<<(rowBits/2) + int64(to.Number)
}

// endValue returns one of the columns before routeLength.
func endValue(from, to *copper.Pin, column int) sqlite.Value {
	return text([]string{from.Net, from.Refdes, from.Pin, to.Refdes, to.Pin}[column])
}

func (r *routeRows) value(column int) (sqlite.Value, error) {
	from, to := r.ends()
	if column < routeLength {
		return endValue(from, to, column), nil
	}
	if r.route == nil {
		r.route = new(r.net().Route(r.roots[0], r.leaves[r.leaf]))
		if r.backwards {
			r.route.Reverse()
		}
	}
	return routeValue(r.route, column)
}

func routeValue(route *copper.Route, column int) (sqlite.Value, error) {
	switch column {
	case routeLength:
		return measure(route.Length), nil
	case routeViaLength:
		return maybe(route.ViaLength), nil
	case routeVias:
		return sqlite.Int(int64(route.Vias)), nil
	case routeDelay:
		return maybe(route.Delay), nil
	case routePourLength:
		return measure(route.PourLength), nil
	}
	return sqlfunc.Encode(route.Shape)
}
