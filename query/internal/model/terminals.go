package ipcmap

import (
	"math"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// terminal is the pin, the net and the size of a pad.
type terminal struct {
	pin  model.PinID
	net  string
	size geom.Point
}

// terminals gives holes and test points the pin and the net of the pad that they are in.
type terminals map[cell]terminal

// cell is a small square of a layer. Places in neighbouring cells count as one, since writers round them apart.
type cell struct {
	layer string
	x, y  int64
}

func cellOf(layer string, at geom.Point) cell {
	const side = 0.005
	return cell{layer, int64(math.Round(at.X / side)), int64(math.Round(at.Y / side))}
}

// around yields a cell, and then its neighbours.
func (c cell) around(yield func(cell) bool) {
	for _, dx := range [...]int64{0, -1, 1} {
		for _, dy := range [...]int64{0, -1, 1} {
			if !yield(cell{c.layer, c.x + dx, c.y + dy}) {
				return
			}
		}
	}
}

// add keeps a pad. At one place, the first that has a pin wins.
func (t terminals) add(layer string, at geom.Point, pad terminal) {
	if where := cellOf(layer, at); t[where].pin.Pin == "" {
		t[where] = pad
	}
}

func (t terminals) at(layer string, at geom.Point) terminal {
	for near := range cellOf(layer, at).around {
		if pad, found := t[near]; found {
			return pad
		}
	}
	return terminal{}
}
