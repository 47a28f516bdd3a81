package d350map

import (
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// joinGap is how far apart two ends may be and still be joined: the rounding of the coarsest location format.
const joinGap = 0.04

// profileOf builds a board's area from closed loops. It tells outlines from cutouts
// by which lies inside which, since writers wind them either way.
func profileOf(loops []geom.Path, line int) (geom.Shape, error) {
	areas := make([]*geom.Prepared, len(loops))
	for i, loop := range loops {
		areas[i] = geom.Prepare(geom.Region(loop))
	}
	boxArea := func(p *geom.Prepared) float64 { return p.Box.Size().X * p.Box.Size().Y }
	var outlines, cutouts []geom.Path
	for i, area := range areas {
		encloses := func(other *geom.Prepared) bool { return boxArea(other) > boxArea(area) && other.Within(area, 0) }
		if slices.ContainsFunc(areas, encloses) {
			cutouts = append(cutouts, loops[i])
		} else {
			outlines = append(outlines, loops[i])
		}
	}
	return model.Profile(outlines, cutouts, line)
}
