package sqlfunc

import (
	"math"
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/sqlite"
)

// aggregate is an aggregate function of one argument. It passes over NULL, and is NULL without rows.
type aggregate struct {
	Info
	start func() sqlite.Aggregate
}

func aggregates() []aggregate {
	const collectDoc = "Aggregate: the rows as one geometry, without merging them. " +
		"Faster than st_union, and keeps arcs."
	return []aggregate{
		{
			Info{"st_union", "geom", "Aggregate: the area that any of the rows covers."},
			func() sqlite.Aggregate { return &collector{merge: true} },
		},
		{Info{"st_collect", "geom", collectDoc}, func() sqlite.Aggregate { return &collector{} }},
		{
			Info{"median", "x", "Aggregate: the middle value, or the mean of the middle two."},
			func() sqlite.Aggregate { return &sample{summarise: median} },
		},
		{
			Info{"stddev", "x", "Aggregate: the standard deviation of a sample, which is NULL for one row."},
			func() sqlite.Aggregate { return &sample{summarise: deviation} },
		},
	}
}

// sample gathers numbers.
type sample struct {
	values    []float64
	summarise func([]float64) sqlite.Value
}

func (s *sample) Step(values []sqlite.Value) error {
	a := arguments{values: values}
	if values[0].Kind != sqlite.Null {
		s.values = append(s.values, a.number(0))
	}
	return a.err
}

func (s *sample) Final() (sqlite.Value, error) {
	if len(s.values) == 0 {
		return sqlite.Value{}, nil
	}
	return s.summarise(s.values), nil
}

func median(values []float64) sqlite.Value {
	slices.Sort(values)
	return sqlite.Float(values[(len(values)-1)/2]/2 + values[len(values)/2]/2)
}

func deviation(values []float64) sqlite.Value {
	if len(values) == 1 {
		return sqlite.Value{}
	}
	// Welford's method keeps its precision where the values are large and close together.
	var mean, squares float64
	for i, x := range values {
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
}

func (c *collector) Step(values []sqlite.Value) error {
	a := arguments{values: values}
	if values[0].Kind != sqlite.Null {
		c.shape = append(c.shape, a.decode(0)...)
		c.seen = true
	}
	return a.err
}

func (c *collector) Final() (sqlite.Value, error) {
	switch {
	case !c.seen:
		return sqlite.Value{}, nil
	case c.merge && len(c.shape) > 1:
		return geometry(geom.Union(c.shape))
	}
	return geometry(c.shape, nil)
}
