package model

import (
	"fmt"

	"github.com/boardql/boardql/query/internal/geom"
)

// RoundHole returns a hole with its place and size.
func RoundHole(at geom.Point, diameter float64) HoleRow {
	hole := HoleRow{Kind: Round, Diameter: Some(diameter)}
	hole.SetAt(at)
	return hole
}

// SlotOf returns a slot, measured from its shape, which is in one piece.
func SlotOf(shape geom.Shape) HoleRow {
	channel := shape.AsChannel()
	slot := HoleRow{Kind: Slot, Diameter: Some(channel.Width), Length: Some(channel.Length), Geom: shape}
	slot.SetAt(channel.Center)
	if channel.Estimated {
		slot.Doubt = "its outline is irregular, so the sizes are estimates"
	}
	return slot
}

// AddHole adds a hole. A round one gets its shape here, and one without an operation goes through its span.
func (b *BoardBuilder) AddHole(hole HoleRow) {
	if hole.Kind == Round && hole.Diameter.Present {
		hole.Geom = geom.Disc(hole.At(), hole.Diameter.Value)
	}
	if hole.Operation == "" {
		hole.Operation = Drill
		if hole.Kind == Slot {
			hole.Operation = Rout
		}
	}
	b.holes = append(b.holes, &hole)
}

// holeKey is the material that a hole removes.
type holeKey struct {
	at                      geom.Point
	diameter, length, depth float64
	// upright and oblique are a slot's bounds as it lies and when it is turned, which tell its direction.
	upright, oblique geom.Box
	from, to         string
	operation        Operation
	face             Side
}

func keyOf(hole *HoleRow) holeKey {
	const obliqueAngle = 30
	key := holeKey{
		at:        hole.At().Rounded(),
		diameter:  geom.Round(hole.Diameter.Value),
		length:    geom.Round(hole.Length.Value),
		depth:     geom.Round(hole.Depth.Value),
		from:      hole.FromLayer,
		to:        hole.ToLayer,
		operation: hole.Operation,
		face:      hole.Face,
	}
	if hole.Kind == Slot && hole.Geom != nil {
		key.upright = roundedBounds(hole.Geom)
		key.oblique = roundedBounds(geom.Place(geom.Point{}, obliqueAngle, false).Shape(hole.Geom))
	}
	return key
}

func roundedBounds(shape geom.Shape) geom.Box {
	box := shape.Bounds()
	return geom.Box{Min: box.Min.Rounded(), Max: box.Max.Rounded()}
}

func (b *BoardBuilder) finishHoles() {
	seen := make(map[holeKey]*HoleRow, len(b.holes))
	for _, hole := range b.holes {
		key := keyOf(hole)
		first := seen[key]
		// Of a hole without a place or a slot without a shape, it is not known what it removes.
		known := hole.X.Present && (hole.Kind == Round || hole.Geom != nil)
		hole.Duplicate = Some(first != nil && known)
		if !hole.Duplicate.Value {
			seen[key] = hole
		} else if first.Plated.Is(!hole.Plated.Value) && hole.Plated.Present {
			b.design.NoteAbout(platedAndNot, fmt.Sprintf("at %g, %g", key.at.X, key.at.Y), 0)
		}
		b.Netlist.Net(hole.Net).countVia(hole)
		b.Add(hole)
	}
}

// countVia counts a hole of a net, which may be nil.
func (net *NetRow) countVia(hole *HoleRow) {
	if net != nil && hole.Via.Value && !hole.Duplicate.Value {
		net.ViaCount.Value++
	} else if net != nil && !hole.Via.Present {
		net.ViaCount.Present = false
	}
}
