package model

import "github.com/boardql/boardql/query/internal/geom"

// RoundHole returns a hole with its place and size.
func RoundHole(at geom.Point, diameter float64) HoleRow {
	hole := HoleRow{Kind: Round, Diameter: Some(diameter)}
	hole.SetAt(at)
	return hole
}

// SlotOf returns a slot, measured from its shape.
func SlotOf(shape geom.Shape) HoleRow {
	center, width, length := shape.Extent()
	slot := HoleRow{Kind: Slot, Diameter: Some(width), Length: Some(length), Geom: shape}
	slot.SetAt(center)
	return slot
}

// AddHole adds a hole. A round one gets its shape here.
func (b *Board) AddHole(hole HoleRow) {
	if hole.Geom == nil && hole.Diameter.Present {
		hole.Geom = geom.Disc(hole.At(), hole.Diameter.Value)
	}
	b.holes = append(b.holes, &hole)
}

// holeKey is a hole's place, size and span.
type holeKey struct {
	at, extent       geom.Point
	diameter, length float64
	from, to         string
}

func keyOf(hole *HoleRow) holeKey {
	key := holeKey{
		at:       hole.At().Rounded(),
		diameter: geom.Round(hole.Diameter.Value),
		length:   geom.Round(hole.Length.Value),
		from:     hole.FromLayer,
		to:       hole.ToLayer,
	}
	if hole.Kind == Slot && hole.Geom != nil {
		key.extent = hole.Geom.Bounds().Size().Rounded()
	}
	return key
}

func (b *Board) finishHoles() {
	seen := make(map[holeKey]bool, len(b.holes))
	for _, hole := range b.holes {
		key := keyOf(hole)
		hole.Duplicate = Some(seen[key])
		seen[key] = true
		net := b.Netlist.Net(hole.Net)
		if net != nil && hole.Via.Value && !hole.Duplicate.Value {
			net.ViaCount.Value++
		}
		b.Add(hole)
	}
}
