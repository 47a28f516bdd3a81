package d350map

import (
	"fmt"
	"maps"
	"slices"

	"github.com/boardql/boardql/bindings/d350"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// maxNesting limits how deep subroutines call each other.
const maxNesting = 200

// callCounter computes what a job expands to, without expanding it.
type callCounter struct {
	job    *d350.Job
	sizes  map[int]float64
	active []int
}

// checkCalls refuses subroutines that are undefined, that call themselves, or that repeat past the limit.
func checkCalls(jobs []*d350.Job) error {
	total := 0.0
	for _, job := range jobs {
		c := callCounter{job: job, sizes: map[int]float64{}}
		for _, id := range slices.Sorted(maps.Keys(job.Subroutines)) {
			if _, err := c.subroutine(id, false, job.Subroutines[id].Line); err != nil {
				return err
			}
		}
		for _, module := range job.Modules {
			for _, feature := range module.Features {
				size, err := c.feature(feature)
				if err != nil {
					return err
				}
				layer := feature.Common().Layer
				total += size * float64(max(1, len(module.Composites[layer]), len(job.Modules[0].Composites[layer])))
				if total > model.MaxFeatures {
					return fault.At(
						feature.Common().Line,
						fmt.Sprintf(
							"repeats would expand to %.0f features, past the limit of %d (10 million)",
							total,
							model.MaxFeatures,
						),
						"check the repeat counts",
					)
				}
			}
		}
	}
	return nil
}

func (c *callCounter) feature(feature d350.Feature) (float64, error) {
	switch f := feature.(type) {
	case *d350.Line:
		return float64(len(f.Steps)), nil
	case *d350.Annotation:
		return float64(len(f.Rows)), nil
	case *d350.Call:
		size, err := c.subroutine(f.Subroutine, f.Library, f.Line)
		return max(size, 1) * float64(f.Columns) * float64(f.Rows), err
	case *d350.Point:
		if f.Land != nil && f.Land.Shape >= d350.Described {
			size, err := c.subroutine(f.Land.Subroutine, f.Land.Shape > d350.Described, f.Line)
			return 1 + size, err
		}
	}
	return 1, nil
}

func (c *callCounter) subroutine(id int, library bool, line int) (float64, error) {
	sub := c.job.Subroutines[id]
	size, known := c.sizes[id]
	switch {
	case known, sub == nil && library:
		return size, nil
	case sub == nil:
		return 0, fault.At(line, fmt.Sprintf("subroutine %d is not defined", id), "define it in the same job set")
	case slices.Contains(c.active, id):
		return 0, fault.At(line, fmt.Sprintf("subroutine %d calls itself", id), "remove the call")
	case len(c.active) >= maxNesting:
		return 0, fault.At(line, fmt.Sprintf("subroutines nest deeper than the limit of %d", maxNesting),
			"check the calls")
	}
	c.active = append(c.active, id)
	total := 0.0
	for _, feature := range sub.Features {
		size, err := c.feature(feature)
		if err != nil {
			return 0, err
		}
		total += size
	}
	c.active = c.active[:len(c.active)-1]
	c.sizes[id] = total
	return total, nil
}

// copies returns where a call puts the origin of its subroutine, each time (clause 12).
func copies(call *d350.Call, datum geom.Point, visit func(geom.Transform)) {
	for n := range call.Columns * call.Rows {
		at := geom.Point(call.At)
		swing := 0.0
		if call.Rotary == nil {
			at = at.Add(
				geom.Point{X: float64(n%call.Columns) * call.Pitch.X, Y: float64(n/call.Columns) * call.Pitch.Y},
			)
		} else {
			// The pattern datum swings round; the pattern itself does not turn (figure 12-1).
			swing = call.Rotary.Start + float64(n)*call.Rotary.Increment
			at = at.Add(onEllipse(call.Rotary.Radius, swing))
		}
		visit(geom.Place(geom.Place(at, call.Rotation+swing, false).Point(datum), call.Rotation, false))
	}
}

func onEllipse(radius d350.XY, degrees float64) geom.Point {
	unit := geom.Polar(1, degrees)
	return geom.Point{X: unit.X * radius.X, Y: unit.Y * radius.Y}
}
