package model

import (
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/geom"
)

// Profile builds a board's or zone's area from its outlines and cutouts.
func Profile(outlines, cutouts []geom.Path, line int) (geom.Shape, error) {
	var shape geom.Shape
	for _, outline := range outlines {
		pierced, err := geom.Pierced(outline, cutouts)
		if err != nil {
			cause := "the outline and its cutouts do not make a valid area: " + err.Error()
			return nil, fault.At(line, cause, "check them for crossing edges")
		}
		shape = append(shape, pierced...)
	}
	return shape, nil
}
