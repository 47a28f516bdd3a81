package copper

import (
	"math"
	"slices"

	"github.com/boardql/boardql/query/internal/model"
)

// lightDelay is the time that light takes in a vacuum, in picoseconds a millimetre.
const lightDelay = 3.335641

// stack is what lies between the copper layers.
type stack struct {
	// foils has the thickness of each copper layer, and spacers what is between each and the next.
	foils     []float64
	spacers   []spacer
	thickness model.Number
}

// spacer is dielectric. Its constant is the mean of its layers', weighted by their thickness.
type spacer struct{ thickness, constant model.Number }

func newStack(layers []*Layer, rows []model.StackupRow, thickness model.Number) stack {
	s := stack{foils: make([]float64, len(layers)), thickness: thickness}
	above := -1
	for i, l := range layers {
		at := slices.IndexFunc(rows, func(row model.StackupRow) bool { return row.Layer == l.Name })
		if at >= 0 {
			s.foils[i] = rows[at].Thickness.Value
		}
		if i > 0 && above >= 0 && at > above {
			s.spacers = append(s.spacers, spacerOf(rows[above+1:at]))
		} else if i > 0 {
			s.spacers = append(s.spacers, spacer{})
		}
		above = at
	}
	return s
}

func spacerOf(rows []model.StackupRow) spacer {
	var layers []spacer
	for _, row := range rows {
		if !row.Thickness.Is(0) {
			constant := model.SomeIf(row.DielectricConstant.Value, row.DielectricConstant.Value >= 1)
			layers = append(layers, spacer{row.Thickness, constant})
		}
	}
	return together(layers)
}

func together(layers []spacer) spacer {
	var thickness, weighted float64
	measured, known := len(layers) > 0, true
	for _, l := range layers {
		thickness += l.thickness.Value
		weighted += l.thickness.Value * l.constant.Value
		measured = measured && l.thickness.Present
		known = known && l.constant.Present
	}
	return spacer{model.SomeIf(thickness, measured), model.SomeIf(weighted/thickness, measured && known)}
}

// rise returns the distance between the middles of two copper layers.
// Without a stack-up, that of the two outer ones is the board's thickness.
func (s stack) rise(upper, lower int) model.Number {
	between := together(s.spacers[upper:lower]).thickness
	if !between.Present {
		return model.SomeIf(s.thickness.Value, s.thickness.Present && lower-upper == len(s.spacers))
	}
	for _, foil := range s.foils[upper : lower+1] {
		between.Value += foil
	}
	return model.Some(between.Value - (s.foils[upper]+s.foils[lower])/2)
}

// reached returns the copper layers that a cut from a face goes through.
func (s stack) reached(face model.Side, depth model.Number) (top, bottom int, known bool) {
	last := len(s.foils) - 1
	if !depth.Present || !together(s.spacers).thickness.Present || face != model.Top && face != model.Bottom {
		return 0, 0, false
	}
	if face == model.Top {
		for bottom < last && s.foils[0]/2+s.rise(0, bottom+1).Value <= depth.Value {
			bottom++
		}
		return 0, bottom, true
	}
	for top = last; top > 0 && s.foils[last]/2+s.rise(top-1, last).Value <= depth.Value; {
		top--
	}
	return top, last, true
}

func delayIn(constant model.Number) model.Number {
	return model.SomeIf(lightDelay*math.Sqrt(constant.Value), constant.Present)
}

// viaDelay returns the picoseconds a millimetre of a barrel between two layers.
func (s stack) viaDelay(upper, lower int) model.Number {
	return delayIn(together(s.spacers[upper:lower]).constant)
}

// trackDelay returns the picoseconds a millimetre of a track: a stripline inside, and a microstrip on a face.
func (s stack) trackDelay(layer int, width float64) model.Number {
	const fringe = 12
	beside := s.spacers[max(layer-1, 0):min(layer+1, len(s.spacers))]
	medium := together(beside)
	if len(beside) == 1 {
		constant := medium.constant.Value
		medium.constant.Value = (constant+1)/2 + (constant-1)/2/math.Sqrt(1+fringe*medium.thickness.Value/width)
	}
	return delayIn(medium.constant)
}
