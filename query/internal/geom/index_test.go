package geom

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/boardql/boardql/internal/property"
)

func TestIndexFindsWhatALoopFinds(t *testing.T) {
	anyBox := rapid.Custom(func(t *rapid.T) Box {
		number := func(most int) float64 { return float64(rapid.IntRange(0, most).Draw(t, "n")) }
		low := Point{number(60), number(60)}
		return Box{low, low.Add(Point{number(5), number(5)})}
	})
	property.Check(t, func(t *rapid.T) {
		count := rapid.IntRange(0, 150).Draw(t, "count")
		boxes := append(rapid.SliceOfN(anyBox, count, count).Draw(t, "boxes"), NoBox())
		window := anyBox.Draw(t, "window")
		found, paired := map[int]int{}, map[[2]int]int{}
		nearest, wantNearest := math.Inf(1), math.Inf(1)
		index := NewIndex(boxes)
		index.Search(window, func(id int) { found[id]++ })
		index.Pairs(1, func(a, b int) { paired[[2]int{min(a, b), max(a, b)}]++ })
		index.Nearest(window, nearest, func(id int) float64 {
			nearest = min(nearest, boxes[id].gap(window))
			return nearest
		})
		for i, box := range boxes[:count] {
			wantNearest = min(wantNearest, box.gap(window))
			if (found[i] == 1) != box.Meets(window) {
				t.Fatalf("box %d was found %d times", i, found[i])
			}
			for j := range i {
				if times := paired[[2]int{j, i}]; (times == 1) != box.Grown(1).Meets(boxes[j]) {
					t.Fatalf("boxes %d and %d were paired %d times", j, i, times)
				}
			}
		}
		if nearest != wantNearest || found[count] > 0 {
			t.Fatalf("the nearest is at %g, not %g; the empty box was found %d times", nearest, wantNearest,
				found[count])
		}
	})
}
