// Package sqlfunc defines boardql's SQL functions and its collation.
package sqlfunc

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"unsafe"

	"github.com/boardql/boardql/internal/natural"
	"github.com/boardql/boardql/internal/plural"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// Library is the functions of one connection, and what they cache.
type Library struct {
	conn     *sqlite.Conn
	patterns map[string]*regexp.Regexp
	large    map[largeKey]*largeShape
	cached   int
	indexes  map[string]*tableIndex
	provided map[string]PlaneSource
	// boardCounts has the number of boards of each design, once nearby has needed it.
	boardCounts map[string]int64
}

// Info describes a function for the manual and for completion.
type Info struct{ Name, Arguments, Doc string }

// definition is a function whose result is NULL if any argument is.
type definition struct {
	Info
	run func(a *arguments) (sqlite.Value, error)
}

// Describe lists the functions.
func Describe() (list []Info) {
	for _, d := range slices.Concat(geometryFunctions(), plainFunctions(), textFunctions()) {
		list = append(list, d.Info)
	}
	for _, a := range aggregates() {
		list = append(list, a.Info)
	}
	const nearbyDoc = "Table: the rows of a table that are within a distance of a geometry."
	return append(list, Info{"nearby", "table, geom, distance", nearbyDoc}, Info{"designators", "text", designatorsDoc})
}

// Install defines everything on a connection.
func Install(conn *sqlite.Conn) (*Library, error) {
	l := &Library{conn: conn, patterns: map[string]*regexp.Regexp{}, provided: map[string]PlaneSource{}}
	l.Forget()
	err := errors.Join(
		conn.AddCollation("natsort", natural.Compare),
		conn.AddTableFunction(l.nearbyFunction()),
		conn.AddTableFunction(l.designatorsFunction()),
	)
	for _, a := range aggregates() {
		start := func() sqlite.Aggregate { return group{l, a.start()} }
		err = errors.Join(err, conn.AddFunction(sqlite.Function{Name: a.Name, Arguments: 1, Aggregate: start}))
	}
	for _, d := range slices.Concat(geometryFunctions(), plainFunctions(), textFunctions(), privateFunctions()) {
		function := sqlite.Function{Name: d.Name, Arguments: strings.Count(d.Arguments, ",") + 1, Scalar: l.scalar(d)}
		err = errors.Join(err, conn.AddFunction(function))
	}
	return l, err
}

func (l *Library) scalar(d definition) func([]sqlite.Value) (sqlite.Value, error) {
	return func(values []sqlite.Value) (sqlite.Value, error) {
		if slices.Contains(values, sqlite.Value{}) {
			return sqlite.Value{}, nil
		}
		return limited(l, values, d.run)
	}
}

// limited runs a function's body within the limits of the current statement.
func limited[T any](l *Library, values []sqlite.Value, body func(*arguments) (T, error)) (result T, err error) {
	a := arguments{library: l, values: values}
	err = geom.Run(l.conn.Context(), func(work *geom.Work) (err error) {
		a.work = work
		result, err = body(&a)
		return err
	})
	return result, cmp.Or(a.err, err)
}

// Forget drops what was cached from tables, which may have changed.
func (l *Library) Forget() {
	l.indexes = map[string]*tableIndex{}
	l.boardCounts = nil
}

// arguments converts a call's arguments. The first that is wrong sticks, and later work gets harmless values.
type arguments struct {
	library *Library
	values  []sqlite.Value
	work    *geom.Work
	err     error
}

func (a *arguments) wrong(i int, wanted string) {
	a.err = cmp.Or(a.err, fmt.Errorf("argument %d must be %s", i+1, wanted))
}

func (a *arguments) number(i int) float64 {
	value, isNumber := a.values[i].Number()
	if !isNumber || math.IsInf(value, 0) {
		a.wrong(i, "a finite number")
		return 0
	}
	return value
}

func (a *arguments) distance(i int) float64 {
	if a.number(i) < 0 {
		a.wrong(i, "zero or more")
	}
	return a.number(i)
}

func (a *arguments) point(i int) geom.Point { return geom.Point{X: a.number(i), Y: a.number(i + 1)} }

func (a *arguments) text(i int) string {
	if a.values[i].Kind == sqlite.Blob {
		a.wrong(i, "text")
	}
	return a.values[i].String()
}

// Encode makes a geometry value.
func Encode(shape geom.Shape) (sqlite.Value, error) { return geometry(shape, nil) }

// Decode reads a geometry value.
func Decode(v sqlite.Value) (geom.Shape, bool) {
	if v.Kind != sqlite.Blob {
		return nil, false
	}
	shape, err := geom.FromBlob(unsafe.Slice(unsafe.StringData(v.Bytes), len(v.Bytes)))
	return shape, err == nil
}

func (a *arguments) shape(i int) geom.Shape {
	if len(a.values[i].Bytes) >= largeBlob {
		return a.prepared(i).Shape
	}
	return a.decode(i)
}

func (a *arguments) decode(i int) geom.Shape {
	shape, ok := Decode(a.values[i])
	if !ok {
		a.wrong(i, "a geometry: a geom column, or the result of an st_ function")
	}
	a.work.Hold(shape.Bytes())
	return shape
}

// A blob of largeBlob bytes or more is worth keeping with its index: a pour is asked about many times.
const (
	largeBlob = 256
	maxCached = 16 << 20 // bytes of blob; their indexes take some twenty times that
)

type largeKey struct {
	size       int
	head, tail [32]byte
}

type largeShape struct {
	blob     string
	prepared *geom.Prepared
}

func (a *arguments) prepared(i int) *geom.Prepared {
	l, blob := a.library, a.values[i].Bytes
	if len(blob) < largeBlob || a.values[i].Kind != sqlite.Blob {
		return a.work.Prepare(a.decode(i))
	}
	key := largeKey{size: len(blob)}
	copy(key.head[:], blob)
	copy(key.tail[:], blob[len(blob)-len(key.tail):])
	if known := l.large[key]; known != nil && known.blob == blob {
		return known.prepared
	}
	prepared := a.work.Prepare(a.decode(i))
	l.cached += len(blob)
	if l.large == nil || l.cached > maxCached {
		l.large = map[largeKey]*largeShape{}
		l.cached = len(blob)
	}
	if a.err == nil {
		l.large[key] = &largeShape{strings.Clone(blob), prepared}
	}
	return prepared
}

func length(mm float64) (sqlite.Value, error) { return sqlite.Float(geom.Round(mm)), nil }

func plainFunctions() []definition {
	return []definition{
		{Info{"mil", "n", "n mils (thousandths of an inch), in mm."}, func(a *arguments) (sqlite.Value, error) {
			return length(a.number(0) * 0.0254)
		}},
		{Info{"inch", "n", "n inches, in mm."}, func(a *arguments) (sqlite.Value, error) {
			return length(a.number(0) * 25.4)
		}},
		{Info{"in_units", "mm, unit", "A length in 'mm', 'mil', 'inch' or 'micron'."}, inUnits},
		{Info{"plural", "n, one, many", "The count and its noun, as in '1 hole' and '2 holes'."}, countPhrase},
	}
}

func countPhrase(a *arguments) (sqlite.Value, error) {
	n := a.number(0)
	if n != math.Trunc(n) || math.Abs(n) >= math.MaxInt64 {
		a.wrong(0, "an integer")
	}
	return sqlite.String(plural.Phrase(int64(n), a.text(1), a.text(2))), nil
}

func inUnits(a *arguments) (sqlite.Value, error) {
	_, mm := model.Unit(a.text(1))
	if mm == 0 {
		a.wrong(1, "'mm', 'mil', 'inch' or 'micron'")
	}
	if mm < 0.1 {
		// A nanometre is 0.00004 mil, so further digits are only its rounding.
		return sqlite.Float(math.Round(a.number(0)/mm*1e3) / 1e3), nil
	}
	return length(a.number(0) / mm)
}
