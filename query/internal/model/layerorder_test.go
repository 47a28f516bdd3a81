package model

import "testing"

// copperOf makes a layer of each letter. T is on top, and B at the bottom.
func copperOf(letters string) (order CopperOrder) {
	for _, letter := range letters {
		side := map[rune]Side{'T': Top, 'B': Bottom}[letter]
		order = append(order, &LayerRow{Layer: string(letter), Side: side, IsCopper: Some(true)})
	}
	return order
}

func lettersOf(layers []*LayerRow) (letters string) {
	for _, layer := range layers {
		letters += layer.Layer
	}
	return letters
}

func TestCopperIsSortedFromTheTop(t *testing.T) {
	for _, c := range []struct{ given, stack, want string }{
		{"TB12", "", "T12B"},
		{"B21T", "", "T12B"},
		{"T21B", "T12B", "T12B"},
		{"T21B", "T1B", "T21B"},
	} {
		stack := &Stack{}
		for _, letter := range c.stack {
			stack.Layers = append(stack.Layers, &StackupRow{Layer: string(letter)})
		}
		order := copperOf(c.given)
		order.Sort([]*Stack{stack})
		if got := lettersOf(order); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestOnlyCopperLayersTradePlaces(t *testing.T) {
	order := copperOf("TB")
	layers := []*LayerRow{order[1], {Layer: "m"}, order[0]}
	order.Number(layers)
	if lettersOf(layers) != "TmB" || order[1].Position.Value != 3 {
		t.Error(lettersOf(layers), order[1].Position)
	}
}

func TestSpansAndNeighbours(t *testing.T) {
	order := copperOf("T12B")
	for given, want := range map[[2]string]string{{}: "TB", {"2", "T"}: "T2", {"1", "2"}: "12", {"B", "x"}: "Bx"} {
		if upper, lower := order.Span(given[0], given[1]); upper+lower != want {
			t.Errorf("%v spans %s to %s", given, upper, lower)
		}
	}
	got := order.Before("1", "T") + order.Before("1", "B") + order.Before("1", "1")
	got += order.Opposite(order[1], nil).Layer
	if got != "T22" {
		t.Error(got)
	}
}
