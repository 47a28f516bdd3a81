package odbmap

import (
	"github.com/boardql/boardql/bindings/odb"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// The values of the attribute .drill.
const (
	plated   = "plated"
	unplated = "non_plated"
	via      = "via"
)

// cut is one opening that a drill or rout layer draws.
type cut struct {
	// feature is its first one, and indexes has them all. A pocket that is made of loops has none.
	feature *odb.Feature
	indexes []int
	// path is the course of a round tool of some width, or nil. A round hole has only a width.
	path  geom.Path
	width float64
	shape geom.Shape
	// plating is "" unless the feature or its symbol says.
	plating string
}

func (c *cut) isPlated() bool { return c.plating == plated || c.plating == via }

func (c *cut) isRound() bool { return c.path == nil && c.width > 0 }

// cutsOf joins the strokes that follow on from each other. others lists the features that cut nothing.
func (m *mapper) cutsOf(file *odb.Features) (cuts []cut, others []int, err error) {
	brushes, err := m.paletteOf(file, nil)
	if err != nil {
		return nil, nil, err
	}
	m.about(file.Source)
	for i := range file.Features {
		f := &file.Features[i]
		b := brushes[f.Symbol]
		isEmpty := f.Lettering != nil || f.Kind != odb.Surface && b.shape == nil
		if f.IsNegative || isEmpty || isStop(file.Features, i) {
			others = append(others, i)
			continue
		}
		c := m.cutOf(f, b)
		c.indexes = []int{i}
		if len(cuts) == 0 || !cuts[len(cuts)-1].extend(c) {
			cuts = append(cuts, c)
		}
	}
	for i := range cuts {
		if c := &cuts[i]; c.path != nil {
			c.shape = geom.Stroke(c.path, c.width)
		}
	}
	return cuts, others, nil
}

// cutOf leaves the shape of a path for when that is complete.
func (m *mapper) cutOf(f *odb.Feature, b *brush) cut {
	c := cut{feature: f, plating: f.Attributes.Get(".drill")}
	if f.Attributes.Is(".rout_plated") {
		c.plating = plated
	} else if b != nil && c.plating == "" {
		c.plating = b.plating
	}
	switch {
	case f.Kind == odb.Surface || !b.isRound():
		c.shape = m.figureOf(f, b)
	case f.Kind == odb.Pad || f.Kind == odb.Line && f.Start == f.End:
		c.width = b.size.X
		c.shape = geom.Disc(geom.Point(f.Start), c.width)
	default:
		c.width = b.size.X
		c.path = m.edgeOf(f)
	}
	return c
}

// isStop reports a line of no length that only repeats an end of the stroke before or after it.
func isStop(features []odb.Feature, i int) bool {
	f := &features[i]
	meets := func(n int) bool {
		if n < 0 || n >= len(features) {
			return false
		}
		other := &features[n]
		isLong := other.Kind == odb.Arc || other.Kind == odb.Line && other.Start != other.End
		return isLong && other.Symbol == f.Symbol && (other.End == f.Start || other.Start == f.Start)
	}
	return f.Kind == odb.Line && f.Start == f.End && (meets(i-1) || meets(i+1))
}

// side returns left or right if the tool runs beside the path, and else "".
func (c *cut) side() string {
	if side := c.feature.Attributes.Get(".comp"); c.path != nil && (side == "left" || side == "right") {
		return side
	}
	return ""
}

// extend adds a stroke that starts where a path ends, and reports whether it did.
func (c *cut) extend(next cut) bool {
	const gap = 0.001
	if c.path == nil || next.path == nil || c.width != next.width || c.plating != next.plating ||
		c.side() != next.side() ||
		c.path[len(c.path)-1].Distance(next.path[0].Point) > gap {
		return false
	}
	c.path = append(c.path, next.path[1])
	c.indexes = append(c.indexes, next.indexes...)
	return true
}

// rows returns a hole for each piece of a cut, with its place and size.
func (c *cut) rows() (holes []model.HoleRow) {
	if c.isRound() {
		return []model.HoleRow{model.RoundHole(geom.Point(c.feature.Start), c.width)}
	}
	for _, piece := range c.shape.Pieces() {
		if size := piece.Bounds().Size(); len(piece) == 1 && piece[0].IsDisc() {
			holes = append(holes, model.RoundHole(piece.Bounds().Center(), size.X))
		} else {
			holes = append(holes, model.SlotOf(piece))
		}
	}
	return holes
}
