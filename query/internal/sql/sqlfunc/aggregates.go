package sqlfunc

import (
	"cmp"
	"math"
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// aggregate is an aggregate function of one argument. It skips NULL, and is NULL without rows.
type aggregate struct {
	Info
	start func() accumulator
}

// accumulator is what an aggregate has gathered from a group's rows.
type accumulator interface {
	// add takes an argument that is not NULL.
	add(a *arguments)
	bytes() int
	result(work *geom.Work) (sqlite.Value, error)
}

// group holds an accumulator to the limits of its statement. It implements sqlite.Aggregate.
type group struct {
	library *Library
	accumulator
}

func (g group) Step(values []sqlite.Value) error {
	if values[0].Kind == sqlite.Null {
		return nil
	}
	_, err := limited(g.library, values, func(a *arguments) (sqlite.Value, error) {
		a.work.Hold(g.bytes())
		g.add(a)
		return sqlite.Value{}, nil
	})
	return err
}

func (g group) Final() (sqlite.Value, error) {
	return limited(g.library, nil, func(a *arguments) (sqlite.Value, error) {
		a.work.Hold(g.bytes())
		return g.result(a.work)
	})
}

func aggregates() []aggregate {
	const collectDoc = "Aggregate: the rows as one geometry, without merging them. " +
		"Faster than st_union, and keeps arcs."
	return []aggregate{
		{
			Info{"st_union", "geom", "Aggregate: the area that any of the rows covers."},
			func() accumulator { return &collector{merge: true} },
		},
		{Info{"st_collect", "geom", collectDoc}, func() accumulator { return &collector{} }},
		{
			Info{"median", "x", "Aggregate: the middle value, or the mean of the middle two."},
			func() accumulator { return &sample{summarise: median} },
		},
		{
			Info{"stddev", "x", "Aggregate: the standard deviation of a sample, which is NULL for one row."},
			func() accumulator { return &sample{summarise: deviation} },
		},
	}
}

// sample gathers numbers.
type sample struct {
	values    []float64
	summarise func(*geom.Work, []float64) sqlite.Value
}

func (s *sample) add(a *arguments) { s.values = append(s.values, a.number(0)) }

func (s *sample) bytes() int {
	const numberBytes = 8
	return cap(s.values) * numberBytes
}

func (s *sample) result(work *geom.Work) (sqlite.Value, error) {
	if len(s.values) == 0 {
		return sqlite.Value{}, nil
	}
	return s.summarise(work, s.values), nil
}

func median(work *geom.Work, values []float64) sqlite.Value {
	slices.SortFunc(values, func(x, y float64) int {
		work.Step()
		return cmp.Compare(x, y)
	})
	return sqlite.Float(values[(len(values)-1)/2]/2 + values[len(values)/2]/2)
}

func deviation(work *geom.Work, values []float64) sqlite.Value {
	if len(values) == 1 {
		return sqlite.Value{}
	}
	// Welford's method keeps its precision where the values are large and close together.
	var mean, squares float64
	for i, x := range values {
		work.Step()
		step := x - mean
		mean += step / float64(i+1)
		squares += step * (x - mean)
	}
	return sqlite.Float(math.Sqrt(squares / float64(len(values)-1)))
}

// collector is the aggregate of st_union and st_collect.
type collector struct {
	merge bool
	shape geom.Shape
	seen  bool
	// size is the bytes of shape.
	size int
}

func (c *collector) add(a *arguments) {
	shape := a.decode(0)
	c.shape = append(c.shape, shape...)
	c.size += shape.Bytes()
	c.seen = true
}

func (c *collector) bytes() int { return c.size }

func (c *collector) result(work *geom.Work) (sqlite.Value, error) {
	switch {
	case !c.seen:
		return sqlite.Value{}, nil
	case c.merge && len(c.shape) > 1:
		return geometry(work.Union(c.shape))
	}
	return geometry(c.shape, nil)
}
