package geom

import (
	"cmp"
	"slices"

	"github.com/boardql/boardql/internal/disjoint"
)

// minWidening is how much a gap must widen between two narrow places for them to be two. An arc that is drawn as
// lines varies by less.
const minWidening = 0.01

// link joins the hits of two adjacent edges, at a vertex that is within reach of the other shape too.
type link struct {
	a, b int
	gap  float64
}

// narrowPlaces returns the narrowest hit of each stretch, and each other that a wider part separates from it.
func (w *Work) narrowPlaces(hits []edgeHit, limit float64) (found []Approach) {
	// Each set is then named by its narrowest hit.
	slices.SortFunc(hits, func(a, b edgeHit) int { return compareApproaches(a.Approach, b.Approach) })
	links, boxes := w.linkHits(hits, limit)
	slices.SortStableFunc(links, func(a, b link) int { return cmp.Compare(a.gap, b.gap) })
	stretches := disjoint.New(len(hits))
	isSeparate := make([]bool, len(hits))
	for _, l := range links {
		a, b := stretches.First(l.a), stretches.First(l.b)
		if a == b {
			continue
		}
		narrower, wider := min(a, b), max(a, b)
		isSeparate[wider] = l.gap-hits[wider].Distance > minWidening
		boxes[narrower] = boxes[narrower].Join(boxes[wider])
		stretches.Join(a, b)
	}
	for i, hit := range hits {
		if stretch := stretches.First(i); stretch == i || isSeparate[i] {
			hit.Extent = boxes[stretch].Min.Distance(boxes[stretch].Max)
			found = append(found, hit.Approach)
		}
	}
	return found
}

// linkHits also returns a box for each hit, around its place and the ends of its edges that are within reach.
func (w *Work) linkHits(hits []edgeHit, limit float64) (links []link, boxes []Box) {
	type joint struct {
		vertex Point
		other  *edge
	}
	first := map[joint]int{}
	for i, hit := range hits {
		w.Step()
		box := Box{Min: hit.At, Max: hit.At}
		for _, j := range [...]joint{{hit.e.a, hit.f}, {hit.e.b, hit.f}, {hit.f.a, hit.e}, {hit.f.b, hit.e}} {
			nearest := j.other.nearest(j.vertex)
			spare := hit.reach - nearest.Distance(j.vertex)
			if spare <= 0 {
				continue
			}
			box = box.Join(Box{Min: nearest, Max: nearest})
			j.vertex = j.vertex.Rounded()
			if earlier, seen := first[j]; seen {
				links = append(links, link{earlier, i, limit - spare})
			} else {
				first[j] = i
			}
		}
		boxes = append(boxes, box)
	}
	return links, boxes
}
