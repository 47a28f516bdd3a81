package model

import (
	"cmp"
	"math"

	"github.com/boardql/boardql/query/internal/geom"
)

// Terminal is the pin, the net and the size of a pad.
type Terminal struct {
	Pin  PinID
	Net  string
	Size geom.Point
}

// Terminals gives holes and test points the pin and the net of the pad that they are in the middle of.
type Terminals map[Spot]Terminal

// Spot is a small square of a layer. Places in neighbouring spots count as one, since writers round them apart.
type Spot struct {
	layer string
	x, y  int64
}

// SpotOf returns the spot that a place is in.
func SpotOf(layer string, at geom.Point) Spot {
	const side = 0.005
	return Spot{layer, int64(math.Round(at.X / side)), int64(math.Round(at.Y / side))}
}

// Around yields a spot, and then its neighbours.
func (s Spot) Around(yield func(Spot) bool) {
	for _, dx := range [...]int64{0, -1, 1} {
		for _, dy := range [...]int64{0, -1, 1} {
			if !yield(Spot{s.layer, s.x + dx, s.y + dy}) {
				return
			}
		}
	}
}

// AddPad keeps a copper pad. offset leads from its hole to the pad. At one place, the first that has a pin wins.
func (t Terminals) AddPad(pad *PadRow, offset geom.Point) {
	own := Terminal{PinOf(pad), pad.Net, geom.Point{X: pad.Width.Value, Y: pad.Height.Value}}
	t.add(SpotOf(pad.Layer, pad.At()), own)
	if offset != (geom.Point{}) {
		t.add(SpotOf(pad.Layer, pad.At().Sub(offset)), own)
	}
}

func (t Terminals) add(where Spot, pad Terminal) {
	if t[where].Pin.Pin == "" {
		t[where] = pad
	}
}

// At returns the pad that is centred on a place, or an empty one.
func (t Terminals) At(layer string, at geom.Point) Terminal {
	for near := range SpotOf(layer, at).Around {
		if pad, found := t[near]; found {
			return pad
		}
	}
	return Terminal{}
}

// LinkHole gives a hole that names no net or component those of the pad on its first layer, and returns that pad.
// An unplated hole is on no net, and a via is of no component.
func (t Terminals) LinkHole(hole *HoleRow) (pad Terminal) {
	if hole.X.Present {
		pad = t.At(hole.FromLayer, hole.At())
	}
	if hole.Plated.Value {
		hole.Net = cmp.Or(hole.Net, pad.Net)
	}
	if !hole.Via.Value {
		hole.Refdes = cmp.Or(hole.Refdes, pad.Pin.Refdes)
	}
	return pad
}

// LinkTestPoint gives a test point that is no via the pin of its pad, if that is on its net.
func (t Terminals) LinkTestPoint(point *TestPointRow) {
	if pad := t.At(point.Layer, point.At()); pad.Net == point.Net && !point.Via.Value {
		point.Refdes = pad.Pin.Refdes
		point.Pin = pad.Pin.Pin
	}
}
