package ipcmap

import "github.com/boardql/boardql/query/internal/geom"

// convention is a way to write the angle of a mirrored part. KiCad has used them all.
type convention int

const (
	standardAngle convention = iota
	// ownAngle is the part's angle in KiCad, which flips Y where the standard mirrors X.
	ownAngle
	// noHalfTurn is the standard's angle less half a turn.
	noHalfTurn
	// flippedPackage is ownAngle, with a package that has been flipped already.
	flippedPackage
	// standardAngleFlippedPackage is the standard's angle, with a package that has been flipped already.
	standardAngleFlippedPackage
	conventions
)

const halfTurn = 180

func (c convention) String() string {
	return [...]string{"as in the standard", "as KiCad's own angle", "without the half turn",
		"as KiCad's own angle, with flipped packages", "as in the standard, with flipped packages"}[c]
}

// keepsAngle reports that the angle is the standard's.
func (c convention) keepsAngle() bool { return c == standardAngle || c == standardAngleFlippedPackage }

// rotation returns the angle that a part is turned by before it is mirrored.
func (c convention) rotation(stated geom.Transform) float64 {
	switch {
	case !stated.Mirror, c.keepsAngle():
		return stated.Rotation
	case c == noHalfTurn:
		return geom.Degrees(stated.Rotation + halfTurn)
	}
	return geom.Degrees(halfTurn - stated.Rotation)
}

// footprint returns the transform that puts a part's package, as the file has it, on the board.
func (c convention) footprint(stated geom.Transform) geom.Transform {
	if !stated.Mirror || c == standardAngle {
		return stated
	}
	place := geom.Place(stated.Offset, c.rotation(stated), true)
	if c == flippedPackage || c == standardAngleFlippedPackage {
		place = geom.Place(stated.Offset, geom.Degrees(halfTurn-c.rotation(stated)), false)
	}
	place.Scale = stated.Scale
	return place
}

// bottomConvention returns the convention that an exporter's version is known for.
func (e exporter) bottomConvention() convention {
	switch {
	case e.isKiCadBetween(version{7, 99, 0}, version{8, 0, 99}):
		return flippedPackage
	case e.isKiCadBetween(version{9, 0, 0}, version{9, 0, 2}):
		return standardAngleFlippedPackage
	case e.isKiCadBetween(version{9, 0, 8}, version{9, 0, 9}):
		return noHalfTurn
	case e.isKiCadBetween(version{10, 0, 0}, version{10, 0, 4}):
		return ownAngle
	}
	return standardAngle
}
