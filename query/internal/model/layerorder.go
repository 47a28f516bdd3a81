package model

import (
	"cmp"
	"slices"
)

// CopperOrder is a design's copper layers, from the top down once they are sorted.
type CopperOrder []*LayerRow

// Sort goes by the layers' sides, and then by the first stack-up that has them all.
// A list that runs from the bottom to the top is turned over.
func (c CopperOrder) Sort(stacks []*Stack) {
	for _, s := range stacks {
		if !slices.ContainsFunc(c, func(l *LayerRow) bool { return !s.Has(l.Layer) }) {
			slices.SortFunc(c, func(a, b *LayerRow) int { return s.index(a.Layer) - s.index(b.Layer) })
			break
		}
	}
	if c.runs(Bottom, Top) {
		slices.Reverse(c)
	}
	depth := map[Side]int{Top: -1, Bottom: 1}
	slices.SortStableFunc(c, func(a, b *LayerRow) int { return depth[a.Side] - depth[b.Side] })
}

// runs reports whether the first and the last layer are on these sides.
func (c CopperOrder) runs(first, last Side) bool {
	return len(c) > 0 && c[0].Side == first && c[len(c)-1].Side == last
}

// Number gives each of a design's layers its position, after the copper ones have traded places to be in this order.
func (c CopperOrder) Number(layers []*LayerRow) {
	for i, layer := range layers {
		if layer.IsCopper.Value {
			layer = c[0]
			c = c[1:]
		}
		layer.Position = Some(int64(i + 1))
		layers[i] = layer
	}
}

// Rank returns a copper layer's place from the top, from 0, or -1 for any other layer.
func (c CopperOrder) Rank(name string) int {
	return slices.IndexFunc(c, func(l *LayerRow) bool { return l.Layer == name })
}

// Span puts a drill's layers in order from the top. No span is all the way through, if both outer layers are known.
func (c CopperOrder) Span(from, to string) (upper, lower string) {
	if from == "" && to == "" && c.runs(Top, Bottom) {
		return c[0].Layer, c[len(c)-1].Layer
	}
	if end := c.Rank(to); end >= 0 && end < c.Rank(from) {
		return to, from
	}
	return from, to
}

// Before returns the copper layer that comes just before one, on the way from another; "" if there is none.
func (c CopperOrder) Before(layer, start string) string {
	at, from := c.Rank(layer), c.Rank(start)
	if at < 0 || from < 0 || at == from {
		return ""
	}
	return c[at+cmp.Compare(from, at)].Layer
}

// Opposite returns the one of a design's layers that a layer becomes when the board is turned over, or nil.
func (c CopperOrder) Opposite(layer *LayerRow, layers []*LayerRow) *LayerRow {
	if rank := c.Rank(layer.Layer); rank >= 0 {
		return c[len(c)-1-rank]
	}
	if layer.Side != Top && layer.Side != Bottom {
		return layer
	}
	for _, other := range layers {
		isOuter := other.Side == Top || other.Side == Bottom
		if isOuter && other.Side != layer.Side && other.Function == layer.Function {
			return other
		}
	}
	return nil
}
