package diff

import (
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
)

// pair is one thing as the two designs have it.
type pair[T any] struct{ before, after T }

// unpaired is what a search gives if it finds no partner.
const unpaired = -1

// pairOff takes pairs out of two lists. partner returns the position of a new item that is not taken, or unpaired.
func pairOff[T any](olds, news *[]T, partner func(a T, taken []bool) int) (pairs []pair[T]) {
	taken := make([]bool, len(*news))
	*olds = slices.DeleteFunc(*olds, func(a T) bool {
		i := partner(a, taken)
		if i != unpaired {
			pairs = append(pairs, pair[T]{a, (*news)[i]})
			taken[i] = true
		}
		return i != unpaired
	})
	kept := (*news)[:0]
	for i, b := range *news {
		if !taken[i] {
			kept = append(kept, b)
		}
	}
	*news = kept
	return pairs
}

// pairByKey pairs the items whose keys are the same, in their order. The key may differ for old and new items,
// and an empty one pairs with nothing.
func pairByKey[T any](olds, news *[]T, oldKey, newKey func(T) string) []pair[T] {
	waiting := map[string][]int{}
	for i, b := range *news {
		waiting[newKey(b)] = append(waiting[newKey(b)], i)
	}
	return pairOff(olds, news, func(a T, _ []bool) int {
		key := oldKey(a)
		if key == "" || len(waiting[key]) == 0 {
			return unpaired
		}
		first := waiting[key][0]
		waiting[key] = waiting[key][1:]
		return first
	})
}

// pairInPlace pairs each part with the first that lies where it did, and is alike.
func (c *comparison) pairInPlace(olds, news *[]*component, alike func(a, b *component) bool) []pair[*component] {
	boxes := slices.Repeat([]geom.Box{geom.NoBox()}, len(*news))
	for i, b := range *news {
		if b.at.Present {
			boxes[i] = geom.Box{Min: b.at.Value, Max: b.at.Value}
		}
	}
	index := geom.NewIndex(boxes)
	return pairOff(olds, news, func(a *component, taken []bool) int {
		first := unpaired
		at := a.at.Value.Add(c.shift)
		index.Search(geom.Box{Min: at, Max: at}.Grown(c.tolerance), func(i int) {
			b := (*news)[i]
			stayed := a.at.Present && a.side == b.side && !c.apart(a.at.Value, b.at.Value)
			if !taken[i] && (first == unpaired || i < first) && stayed && alike(a, b) {
				first = i
			}
		})
		return first
	})
}
