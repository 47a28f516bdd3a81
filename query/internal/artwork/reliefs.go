package artwork

import (
	"math"
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
)

// Relief is a thermal relief in a plane.
type Relief struct {
	At  geom.Point
	Net string
	// Outline is set if the file gives no more than that. Such a relief has no spokes, and is taken as solid copper.
	Outline geom.Shape
}

// findReliefs lists a plane's thermal reliefs. Those without spokes clear nothing, and so are no marks.
func (im *Image) findReliefs(work *geom.Work) {
	lines := hairlinesOf(im.Marks)
	im.Marks = slices.DeleteFunc(im.Marks, func(m Mark) bool {
		work.Step()
		if m.Pad == nil || !m.Erases {
			return false
		}
		box := m.Shape.Bounds()
		hasSpokes := m.Pad.Shape == "thermal"
		if !hasSpokes && m.Pad.Usage != "thermal_relief" && !lines.cross(box) {
			return false
		}
		relief := Relief{At: box.Center(), Net: m.Net}
		if !hasSpokes && work.Within(geom.Prepare(m.Shape), geom.Prepare(geom.Disc(relief.At, 0)), 0) {
			relief.Outline = m.Shape
		}
		im.Reliefs = append(im.Reliefs, relief)
		return relief.Outline != nil
	})
}

// hairlines is the lines of no width among a plane's clearances.
type hairlines struct {
	boxes   []geom.Box
	lengths []float64
	index   *geom.Index
}

func hairlinesOf(marks []Mark) (h hairlines) {
	for i := range marks {
		if m := &marks[i]; m.Erases && IsHairline(m.Shape) {
			h.boxes = append(h.boxes, m.Shape.Bounds())
			h.lengths = append(h.lengths, m.Shape.Length())
		}
	}
	h.index = geom.NewIndex(h.boxes)
	return h
}

// cross reports whether two hairlines of about a pad's size cross at its middle.
// That is the draughtsman's sign for a thermal relief whose shape is left to the fab.
func (h hairlines) cross(pad geom.Box) bool {
	const offCenter = 0.01
	center, size := pad.Center(), max(pad.Size().X, pad.Size().Y)
	count := 0
	h.index.Search(geom.Box{Min: center, Max: center}.Grown(offCenter), func(i int) {
		if h.boxes[i].Center().Distance(center) < offCenter && math.Abs(h.lengths[i]-size) <= size/2 {
			count++
		}
	})
	return count >= 2
}
