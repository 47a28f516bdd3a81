package geom

// These are the methods of Work without limits. They are for single features as a file gives them, whose sizes the
// readers limit. What a query or a whole layer can make large goes through Run.

var unlimited *Work

// Merged is Work.Merged without limits.
func Merged(s Shape) Shape { return unlimited.Merged(s) }

// Without is Work.Without without limits.
func Without(a, b Shape) Shape { return unlimited.Without(a, b) }

// Common is Work.Common without limits.
func Common(a, b Shape) Shape { return unlimited.Common(a, b) }

// Difference is Work.Difference without limits.
func Difference(a, b Shape) (Shape, error) { return unlimited.Difference(a, b) }

// Pierced is Work.Pierced without limits.
func Pierced(outline Path, cutouts []Path) (Shape, error) { return unlimited.Pierced(outline, cutouts) }

// Clear is Work.Clear without limits.
func Clear(s Shape, voids []*Prepared) (Shape, error) { return unlimited.Clear(s, voids) }

// Prepare is Work.Prepare without limits.
func Prepare(s Shape) *Prepared { return unlimited.Prepare(s) }

// FromWKT is Work.FromWKT without limits.
func FromWKT(text string) (Shape, error) { return unlimited.FromWKT(text) }

// Area is Work.Area without limits.
func (s Shape) Area() (float64, error) { return unlimited.Area(s), nil }

// Boundary is Work.Boundary without limits.
func (s Shape) Boundary() (Shape, error) { return unlimited.Boundary(s), nil }

// Buffer is Work.Buffer without limits.
func (s Shape) Buffer(distance float64) (Shape, error) { return unlimited.Buffer(s, distance), nil }

// WKT is Work.WKT without limits.
func (s Shape) WKT() (string, error) { return unlimited.WKT(s) }

// WKB is Work.WKB without limits.
func (s Shape) WKB() ([]byte, error) { return unlimited.WKB(s) }

// Closest is Work.Closest without limits.
func (p *Prepared) Closest(q *Prepared, limit float64) (distance float64, at Point) {
	return unlimited.Closest(p, q, limit)
}

// Within is Work.Within without limits.
func (p *Prepared) Within(q *Prepared, limit float64) bool { return unlimited.Within(p, q, limit) }

// Contains is Work.Contains without limits.
func (p *Prepared) Contains(q *Prepared) (bool, error) { return unlimited.Contains(p, q) }
