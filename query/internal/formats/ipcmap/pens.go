package ipcmap

import (
	"math"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// pen is a LineDesc in millimetres.
type pen struct {
	width model.Number
	cap   geom.Cap
	erase bool
	// pattern is that of a broken line, in line widths as they are seen. It is nil for a solid line.
	pattern []geom.Dash
}

// patterns has the broken lines of clause 3.5.5.1.
var patterns = map[ipc.LinePropertyType][]geom.Dash{
	ipc.LinePropertyDotted:  {{Mark: 1, Space: 2}},
	ipc.LinePropertyDashed:  {{Mark: 3, Space: 3}},
	ipc.LinePropertyCenter:  {{Mark: 6, Space: 2}, {Mark: 1, Space: 2}},
	ipc.LinePropertyPhantom: {{Mark: 6, Space: 2}, {Mark: 1, Space: 2}, {Mark: 1, Space: 2}},
}

func penOf(desc *ipc.LineDesc, r ruler) pen {
	p := pen{erase: desc.LineProperty.Value == ipc.LinePropertyErase}
	if desc.LineProperty.Present {
		p.pattern = patterns[desc.LineProperty.Value]
	}
	if desc.LineWidth.Present {
		p.width = model.Some(r.size(desc, "lineWidth", desc.LineWidth))
	}
	switch {
	case desc.LineEnd.Value == ipc.LineEndSquare:
		p.cap = geom.SquareCap
	case desc.LineEnd.Value == ipc.LineEndNone, p.erase && !desc.LineEnd.Present:
		p.cap = geom.FlatCap
	}
	return p
}

// maxMarks limits the marks of one broken line. One that would have more is drawn solid.
const maxMarks = 10_000

// markCount returns at least the number of marks on a broken line, or 0 for a solid one.
func (p pen) markCount(path geom.Path) int {
	const shortestPeriod = 3
	if p.pattern == nil || p.width.Value == 0 {
		return 0
	}
	return int(min(math.Ceil(path.Length()/(shortestPeriod*p.width.Value))+1, maxMarks+1))
}

func (p pen) breaks(path geom.Path) bool {
	count := p.markCount(path)
	return count > 0 && count <= maxMarks
}

// marks returns the centre lines of the marks on a broken line.
func (p pen) marks(path geom.Path) []geom.Path {
	// A cap adds half a width to each end of a mark.
	caps := 1.0
	if p.cap == geom.FlatCap {
		caps = 0
	}
	dashes := make([]geom.Dash, len(p.pattern))
	for i, dash := range p.pattern {
		dashes[i] = geom.Dash{Mark: (dash.Mark - caps) * p.width.Value, Space: (dash.Space + caps) * p.width.Value}
	}
	return path.Dashed(dashes)
}

// draw returns what the pen leaves along a path.
func (p pen) draw(path geom.Path) (shape geom.Shape) {
	if !p.breaks(path) {
		return geom.Capped(path, p.width.Value, p.cap)
	}
	for _, mark := range p.marks(path) {
		shape = append(shape, geom.Capped(mark, p.width.Value, p.cap)...)
	}
	return shape
}
