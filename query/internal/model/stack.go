package model

import "slices"

// Stack is the build of a board, or of a zone of it, from the top down.
type Stack struct {
	// Thickness is the overall one.
	Thickness Number
	Layers    []*StackupRow
}

func (s *Stack) index(layer string) int {
	return slices.IndexFunc(s.Layers, func(row *StackupRow) bool { return row.Layer == layer })
}

// Has reports whether a layer is in the stack.
func (s *Stack) Has(layer string) bool { return s.index(layer) >= 0 }

// Between returns the thickness from one layer to another, both included. It is not given if any layer's is not.
func (s *Stack) Between(from, to string) Number {
	first, last := s.index(from), s.index(to)
	if first < 0 || last < 0 {
		return Number{}
	}
	total := 0.0
	for _, row := range s.Layers[min(first, last) : max(first, last)+1] {
		if !row.Thickness.Present {
			return Number{}
		}
		total += row.Thickness.Value
	}
	return SomeIf(total, total > 0)
}
