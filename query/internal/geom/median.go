package geom

import "slices"

// Median returns the middle X and the middle Y of some points, or the origin for none.
func Median(points []Point) Point {
	if len(points) == 0 {
		return Point{}
	}
	var xs, ys []float64
	for _, p := range points {
		xs = append(xs, p.X)
		ys = append(ys, p.Y)
	}
	slices.Sort(xs)
	slices.Sort(ys)
	return Point{X: xs[len(xs)/2], Y: ys[len(ys)/2]}
}
