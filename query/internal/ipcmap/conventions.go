package ipcmap

import (
	"regexp"
	"slices"
	"strconv"
	"sync"

	"github.com/boardql/boardql/query/internal/geom"
)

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
	conventions
)

const halfTurn = 180

func (c convention) String() string {
	return [...]string{"as in the standard", "as KiCad's own angle", "without the half turn",
		"as KiCad's own angle, with flipped packages"}[c]
}

// rotation returns the angle that a part is turned by before it is mirrored.
func (c convention) rotation(stated geom.Transform) float64 {
	switch {
	case !stated.Mirror, c == standardAngle:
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
	if c == flippedPackage {
		place = geom.Place(stated.Offset, stated.Rotation, false)
	}
	place.Scale = stated.Scale
	return place
}

var versionPattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(\d+)\.(\d+)\.(\d+)`) })

// bottomConvention returns the convention that an exporter's version is known for.
func (e exporter) bottomConvention() convention {
	match := versionPattern().FindStringSubmatch(string(e))
	if !e.isKiCad() || match == nil {
		return standardAngle
	}
	version := make([]int, len(match)-1)
	for i := range version {
		version[i], _ = strconv.Atoi(match[i+1])
	}
	within := func(first, last []int) bool {
		return slices.Compare(first, version) <= 0 && slices.Compare(version, last) <= 0
	}
	switch {
	case within([]int{7, 99, 0}, []int{8, 0, 99}):
		return flippedPackage
	case within([]int{9, 0, 8}, []int{9, 0, 9}):
		return noHalfTurn
	case within([]int{10, 0, 0}, []int{10, 0, 4}):
		return ownAngle
	}
	return standardAngle
}
