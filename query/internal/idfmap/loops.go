package idfmap

import (
	"math"

	"github.com/boardql/boardql/bindings/idf"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// fullTurn is the angle that marks a circle, whose centre is the point before.
const fullTurn = 360

// pathOf returns a loop in millimetres, given the size of its unit.
func pathOf(loop idf.Loop, mm float64) geom.Path {
	var path geom.Path
	for i, p := range loop.Points {
		to := geom.Point{X: p.X * mm, Y: p.Y * mm}
		switch {
		case i == 0:
			path = geom.PathOf(to)
		case math.Abs(p.Angle) == fullTurn:
			return geom.CirclePath(path[i-1].Point, path[i-1].Distance(to))
		default:
			path = append(path, geom.Bulge(path[i-1].Point, to, p.Angle))
		}
	}
	return path
}

// area fills loops. Where labels count, any but 0 is a cutout; elsewhere they give only the winding.
func area(loops []idf.Loop, mm float64, labelled bool) (geom.Shape, error) {
	if len(loops) == 0 {
		return nil, nil
	}
	var outlines, cutouts []geom.Path
	for _, loop := range loops {
		if labelled && loop.Label != 0 {
			cutouts = append(cutouts, pathOf(loop, mm))
		} else {
			outlines = append(outlines, pathOf(loop, mm))
		}
	}
	if outlines == nil {
		outlines = cutouts[:1]
		cutouts = cutouts[1:]
	}
	return model.Profile(outlines, cutouts, loops[0].Line)
}
