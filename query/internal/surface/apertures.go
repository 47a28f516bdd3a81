package surface

import (
	"math"

	"github.com/boardql/boardql/query/internal/geom"
)

// Aperture is one opening of a stencil.
type Aperture struct {
	Shape geom.Shape
	// Width and Length are the sides of the narrowest rectangle around it.
	Width, Length   float64
	Area, Perimeter float64
}

// Apertures merges the pieces of a paste image that touch, as the strokes of a painted pad do.
func Apertures(work *geom.Work, image []geom.Shape) (apertures []Aperture, err error) {
	var pieces []*geom.Prepared
	var boxes []geom.Box
	for _, shape := range image {
		// One flash may have several windows.
		for i := range shape {
			pieces = append(pieces, work.Prepare(shape[i:i+1]))
			boxes = append(boxes, pieces[len(pieces)-1].Box)
		}
	}
	index := geom.NewIndex(boxes)
	taken := make([]bool, len(pieces))
	for first := range pieces {
		if taken[first] {
			continue
		}
		taken[first] = true
		var shape geom.Shape
		for waiting := []int{first}; len(waiting) > 0; waiting = waiting[1:] {
			piece := pieces[waiting[0]]
			shape = append(shape, piece.Shape...)
			index.Search(piece.Box, func(i int) {
				if !taken[i] && work.Within(piece, pieces[i], 0) {
					taken[i] = true
					waiting = append(waiting, i)
				}
			})
		}
		aperture, err := measure(work, shape)
		if err != nil {
			return nil, err
		}
		if aperture.Area > 0 {
			apertures = append(apertures, aperture)
		}
	}
	return apertures, nil
}

func measure(work *geom.Work, shape geom.Shape) (Aperture, error) {
	if len(shape) > 1 {
		shape = work.Merged(shape)
	}
	a := Aperture{Shape: shape, Area: work.Area(shape), Perimeter: work.Perimeter(shape), Width: math.Inf(1)}
	hull, err := work.ConvexHull(shape)
	if err != nil || a.Area == 0 {
		return Aperture{}, err
	}
	// The narrowest rectangle lies along an edge of the hull. Of equal ones, the upright one counts.
	a.narrow(shape, 0)
	for _, part := range hull {
		path := part.Paths[0]
		for i := 1; i < len(path); i++ {
			work.Step()
			edge := path[i].Sub(path[i-1].Point)
			a.narrow(shape, math.Atan2(edge.Y, edge.X)*halfTurn/math.Pi)
		}
	}
	return a, nil
}

const halfTurn = 180

// narrow takes the size of a shape along an angle, if it is narrower that way.
func (a *Aperture) narrow(shape geom.Shape, degrees float64) {
	const rounding = 1e-5
	size := geom.Place(geom.Point{}, -degrees, false).Shape(shape).Bounds().Size()
	if width := min(size.X, size.Y); width < a.Width-rounding {
		a.Width = width
		a.Length = max(size.X, size.Y)
	}
}
