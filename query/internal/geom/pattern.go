package geom

import "math"

// Dash is one mark of a broken line, and the space after it.
type Dash struct{ Mark, Space float64 }

// Dashed returns the marks of a path that repeats a pattern, which must have some length.
// A mark of no length is a path of one point.
func (p Path) Dashed(pattern []Dash) (marks []Path) {
	walker := walker{}
	for e := range p.edges() {
		walker.edges = append(walker.edges, e)
	}
	length := p.Length()
	from := 0.0
	for i := 0; from < length+touching; i++ {
		dash := pattern[i%len(pattern)]
		if from < length-touching || dash.Mark == 0 || i == 0 {
			marks = append(marks, walker.between(from, min(from+dash.Mark, length)))
		}
		from += dash.Mark + dash.Space
	}
	return marks
}

// walker cuts stretches out of a path, each further along than the last.
type walker struct {
	edges []edge
	// passed is the length of the edges that have been dropped.
	passed float64
}

func (w *walker) between(from, to float64) Path {
	for len(w.edges) > 1 && w.passed+w.edges[0].length() <= from {
		w.drop()
	}
	path := PathOf(w.edges[0].at(from - w.passed))
	for to > from {
		e := w.edges[0]
		if len(w.edges) == 1 || to <= w.passed+e.length()+touching {
			return append(path, Vertex{e.at(to - w.passed), e.c, e.turn})
		}
		path = append(path, Vertex{e.b, e.c, e.turn})
		w.drop()
	}
	return path
}

func (w *walker) drop() {
	w.passed += w.edges[0].length()
	w.edges = w.edges[1:]
}

// at returns the point at a distance along the edge.
func (e edge) at(distance float64) Point {
	if e.turn == Straight {
		return e.a.Add(e.b.Sub(e.a).towards(distance))
	}
	start := math.Atan2(e.a.Y-e.c.Y, e.a.X-e.c.X)
	sin, cos := math.Sincos(start + float64(e.turn)*distance/e.r)
	return e.c.Add(Point{cos, sin}.Times(e.r))
}

// Ruling is a set of parallel lines, one of which goes through the origin.
type Ruling struct{ Width, Pitch, Degrees float64 }

// over returns the box of a shape, in coordinates in which the lines run along X.
func (r Ruling) over(s Shape) Box {
	return Place(Point{}, -r.Degrees, false).Shape(s).Bounds().Grown(r.Width)
}

// Lines returns about how many of the lines cross a shape.
func (r Ruling) Lines(s Shape) float64 { return r.over(s).Size().Y / r.Pitch }

// Hatch returns what some sets of lines cover of a shape.
func Hatch(s Shape, rulings []Ruling) (Shape, error) {
	var bars Shape
	for _, r := range rulings {
		box := r.over(s)
		turn := Place(Point{}, r.Degrees, false)
		for n := math.Ceil(box.Min.Y / r.Pitch); n*r.Pitch <= box.Max.Y; n++ {
			y := n * r.Pitch
			bar := RectPath(Point{box.Min.X, y - r.Width/2}, Point{box.Max.X, y + r.Width/2})
			bars = append(bars, Region(turn.Path(bar))...)
		}
	}
	return unlimited.Intersection(s, bars)
}
