package ipcmap

import (
	"math"
	"slices"
	"strings"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
)

// This file finds the rectangles of footprints that KiCad has not rotated with their parts.

// kiCadRectangle starts the names of the primitives that KiCad makes of drawn rectangles.
const kiCadRectangle = "URECT_"

// drawnRectangles has the designators of the components that have a rectangle on a layer that is made.
type drawnRectangles map[string]bool

func (d drawnRectangles) note(set *ipc.Set, s setting) {
	isRectangle := func(feature ipc.Feature) bool {
		ref, isRef := feature.(*ipc.UserPrimitiveRef)
		return isRef && strings.HasPrefix(ref.ID.Value, kiCadRectangle)
	}
	for _, features := range set.Features {
		if s.refdes != "" && s.layer.IsMade() && slices.ContainsFunc(features.Feature, isRectangle) {
			d[s.refdes] = true
		}
	}
}

// warn names the components that are at a right angle. Whether a rectangle of theirs is square is not looked at.
func (d drawnRectangles) warn(components []*ipc.Component, by exporter, ledger *ledger) {
	const halfTurn, rightAngle = 180, 90
	for _, c := range components {
		isUpright := c.Xform != nil && math.Abs(math.Mod(c.Xform.Rotation.Value, halfTurn)) == rightAngle
		if isUpright && d[c.RefDes.Value] && by.mayLeaveRectanglesUnrotated() {
			ledger.design.NoteAmong(unrotatedRectangles, c.RefDes.Value)
		}
	}
}
