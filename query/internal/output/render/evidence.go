package render

import (
	"cmp"
	"context"
	_ "embed"
	"math"
	"slices"
	"sync"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/sql/script"
	"github.com/boardql/boardql/query/internal/sql/sqlfunc"
	"github.com/boardql/boardql/query/internal/store/session"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// EvidenceSQL is every query that Examine runs.
//
//go:embed evidence.sql
var EvidenceSQL string

var evidenceQueries = sync.OnceValue(func() map[string]string { return script.ByTitle(EvidenceSQL) })

// maxDistances is how many times a measured distance a window may span, so that the distance can be seen.
const maxDistances = 24

// gapReach is how far a gap is followed from its dimension, in multiples of the limit.
const gapReach = 20

// Role is the part that a shape plays in a finding. evidence.sql describes each.
type Role string

// The roles.
const (
	Object Role = "object"
	Zone   Role = "zone"
	Edge   Role = "edge"
	Fault  Role = "fault"
	rim    Role = "rim"
)

// Item is one shape of a finding.
type Item struct {
	Role  Role
	Name  string
	Shape geom.Shape
}

// Subject is a finding to examine.
type Subject struct {
	// Show is the title of a query in evidence.sql. With any other, only the place is shown.
	Show string
	// Values has the query's parameters.
	Values map[string]sqlite.Value
	At     geom.Point
	// Distance is the measured length, or 0 if the rule measures something else. Limit is the least that is allowed.
	Distance, Limit float64
}

// Evidence is what a picture of a finding shows.
type Evidence struct {
	Items []Item
	// Dimension has the two ends of the measured distance, if that was found.
	Dimension []geom.Point
	// Target is the point that the measurement belongs to: the middle of the dimension, or a point of the fault.
	Target geom.Point
	// Window is a square around the fault.
	Window geom.Box
	// Names has a place in the window for the name of each object.
	Names []Name
}

// Name is the name of an object, at a point on it.
type Name struct {
	Text string
	At   geom.Point
}

// Examine finds the objects of a finding, and the distance or the area that is at fault.
func Examine(ctx context.Context, from *session.Reader, subject Subject) (*Evidence, error) {
	items, err := readItems(ctx, from, subject)
	if err != nil {
		return nil, err
	}
	e := &Evidence{Items: items}
	err = geom.Run(ctx, func(work *geom.Work) error {
		if subject.Distance > 0 {
			e.measure(work, subject)
		}
		e.Items = slices.DeleteFunc(e.Items, func(item Item) bool { return item.Role == rim })
		e.aim(work, subject.At)
		e.frame(subject)
		e.placeNames(work)
		return nil
	})
	return e, err
}

func readItems(ctx context.Context, from *session.Reader, subject Subject) (items []Item, err error) {
	const maxItems = 40
	sql, isKnown := evidenceQueries()[subject.Show]
	if !isKnown {
		return nil, nil
	}
	n, err := from.Begin(ctx, sql)
	if err != nil {
		return nil, err
	}
	defer n.End(false)
	if _, err := n.Start(sql, subject.Values); err != nil {
		return nil, err
	}
	for len(items) < maxItems {
		row, err := n.Next()
		if row == nil {
			return items, err
		}
		if shape, _ := sqlfunc.Decode(row[2]); len(shape) > 0 {
			items = append(items, Item{Role: Role(row[0].String()), Name: row[1].String(), Shape: shape})
		}
	}
	return items, nil
}

func (e *Evidence) withRole(role Role) (shapes []geom.Shape) {
	for _, item := range e.Items {
		if item.Role == role {
			shapes = append(shapes, item.Shape)
		}
	}
	return shapes
}

// nearestOn returns the point of a shape that is nearest to another point.
func nearestOn(work *geom.Work, shape *geom.Prepared, to geom.Point) geom.Point {
	_, midway := work.Closest(shape, work.Prepare(geom.Disc(to, 0)), math.Inf(1))
	return midway.Times(2).Sub(to)
}

// measure looks for the distance that the rule measured: between two items, or else across one.
// A line of any other length would mislead, so there may be none.
func (e *Evidence) measure(work *geom.Work, subject Subject) {
	const tolerance = 0.002
	accept := func(from, to geom.Point) bool {
		if math.Abs(from.Distance(to)-subject.Distance) <= tolerance {
			e.Dimension = []geom.Point{from, to}
		}
		return e.Dimension != nil
	}
	objects := e.withRole(Object)
	shapes := slices.Concat(objects, e.withRole(Edge), e.withRole(rim))
	var prepared []*geom.Prepared
	for _, shape := range shapes {
		prepared = append(prepared, work.Prepare(shape))
	}
	for i, a := range prepared[:len(objects)] {
		for _, b := range prepared[i+1:] {
			from := nearestOn(work, a, subject.At)
			if !accept(from, nearestOn(work, b, from)) {
				_, midway := work.Closest(a, b, math.Inf(1))
				accept(nearestOn(work, a, midway), nearestOn(work, b, midway))
			}
			if e.Dimension != nil {
				e.markGap(work, a.Shape, b.Shape, subject.Limit)
				// Between parallel edges, the line is clearer in the middle of the gap than at its end.
				gap := slices.Concat(e.withRole(Fault)...).Bounds()
				if gap != geom.NoBox() && longerSide(gap) < gapReach*subject.Limit {
					from = nearestOn(work, a, gap.Center())
					accept(from, nearestOn(work, b, from))
				}
				return
			}
		}
	}
	for _, shape := range objects {
		from := nearestOn(work, work.Prepare(work.Boundary(shape)), subject.At)
		if accept(from, subject.At.Times(2).Sub(from)) {
			return
		}
	}
}

// markGap adds the area between two shapes where they are closer than a limit, unless the query has given a fault.
func (e *Evidence) markGap(work *geom.Work, a, b geom.Shape, limit float64) {
	// An edge needs some width to be an area.
	const hairline = 0.002
	if limit <= 0 || e.withRole(Fault) != nil {
		return
	}
	window := geom.Disc(e.Dimension[0], 2*gapReach*limit)
	a = work.Common(work.Buffer(within(a, window.Bounds()), hairline), window)
	b = work.Common(work.Buffer(within(b, window.Bounds()), hairline), window)
	both := slices.Concat(a, b)
	// A disc as wide as the limit cannot get into the gap.
	closed := work.Buffer(work.Merged(work.Buffer(both, limit/2)), -limit/2)
	near := work.Common(work.Buffer(a, limit), work.Buffer(b, limit))
	if gap := work.Without(work.Common(closed, near), both); len(gap) > 0 {
		e.Items = append(e.Items, Item{Role: Fault, Shape: gap})
	}
}

func (e *Evidence) aim(work *geom.Work, place geom.Point) {
	e.Target = place
	if e.Dimension != nil {
		e.Target = e.Dimension[0].Add(e.Dimension[1]).Times(0.5)
	} else if faults := slices.Concat(e.withRole(Fault)...); faults != nil {
		e.Target = nearestOn(work, work.Prepare(faults), faults.Bounds().Center())
	}
}

func longerSide(box geom.Box) float64 { return max(box.Size().X, box.Size().Y) }

// frame chooses a window that suits the size of the fault.
func (e *Evidence) frame(subject Subject) {
	// The spans are in millimetres.
	const minSpan, placeSpan, maxObjectSpan, margin = 1.5, 6, 40, 2
	focus := geom.NoBox()
	for _, shape := range e.withRole(Fault) {
		focus = focus.Join(shape.Bounds())
	}
	center, span := subject.At, float64(placeSpan)
	objects := e.withRole(Object)
	switch {
	case e.Dimension != nil:
		line := geom.Stroke(geom.PathOf(e.Dimension...), 0).Bounds()
		focus = focus.Join(line)
		center = focus.Center()
		span = margin * max(longerSide(focus), 2*subject.Distance)
		// A long gap is shown in part.
		if widest := maxDistances * subject.Distance; span > widest {
			center, span = line.Center(), min(widest, max(placeSpan/2, 2*margin*subject.Distance))
		}
	case objects != nil:
		smallest := slices.MinFunc(objects, func(a, b geom.Shape) int {
			return cmp.Compare(longerSide(a.Bounds()), longerSide(b.Bounds()))
		}).Bounds()
		// A pour or a long track is not shown whole.
		if size := longerSide(smallest); size > 0 && size < maxObjectSpan {
			focus = focus.Join(smallest)
		}
		if focus != geom.NoBox() {
			center, span = focus.Center(), margin*longerSide(focus)
		}
	}
	e.Window = geom.Box{Min: center, Max: center}.Grown(max(span, minSpan) / 2)
}

// placeNames puts each name on the part of its object that shows, clear of the fault and the dimension.
func (e *Evidence) placeNames(work *geom.Work) {
	const inset, minApart, dimensionRoom = 0.08, 0.4, 0.25
	span := longerSide(e.Window)
	inner := e.Window.Grown(-inset * span)
	window := geom.Region(geom.RectPath(inner.Min, inner.Max))
	faults := slices.Concat(e.withRole(Fault)...)
	if e.Dimension != nil {
		faults = append(faults, geom.Stroke(geom.PathOf(e.Dimension...), dimensionRoom*span)...)
	}
	for _, item := range e.Items {
		if item.Name == "" {
			continue
		}
		seen := work.Common(within(item.Shape, inner), window)
		if rest := work.Without(seen, faults); len(rest) > 0 {
			seen = rest
		}
		if len(seen) == 0 {
			continue
		}
		at := nearestOn(work, work.Prepare(seen), seen.Bounds().Center())
		isRepeat := func(n Name) bool { return n.Text == item.Name && n.At.Distance(at) < minApart*span }
		if !slices.ContainsFunc(e.Names, isRepeat) {
			e.Names = append(e.Names, Name{item.Name, at})
		}
	}
}
