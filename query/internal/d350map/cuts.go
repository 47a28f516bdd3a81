package d350map

import (
	"cmp"
	"slices"

	"github.com/boardql/boardql/bindings/d350"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// drill is a hole and the layers that it was noted on.
type drill struct {
	model.Hole
	layers []int
	module *d350.Module
}

type drillKey struct {
	at       geom.Point
	diameter float64
}

func maybe[T comparable](value *T) model.Maybe[T] {
	if value == nil {
		return model.Maybe[T]{}
	}
	return model.Some(*value)
}

// addHole makes one hole of the same one on several layers or in several modules (table 4-1).
func (m *jobMapper) addHole(p *d350.Point, at geom.Point, c context) {
	key := drillKey{at.Rounded(), geom.Round(p.Hole.Diameter)}
	if first := m.holeAt[key]; first != nil && (first.module != m.module || !slices.Contains(first.layers, c.layer)) {
		first.layers, first.Net = append(first.layers, c.layer), cmp.Or(first.Net, p.Signal)
		return
	}
	hole := &drill{layers: []int{c.layer}, module: m.module, Hole: model.Hole{At: at, Diameter: model.Some(p.Hole.Diameter), Net: p.Signal,
		Plated: maybe(p.Hole.Plated), PlusTol: maybe(p.Hole.Plus), MinusTol: maybe(p.Hole.Minus)}}
	if hole.Plated.Present && !hole.Plated.Value {
		hole.Via = model.Some(false)
	}
	m.holes, m.holeAt[key] = append(m.holes, hole), cmp.Or(m.holeAt[key], hole)
}

func (m *jobMapper) through() (from, to string) {
	if m.copper < 2 {
		return "", ""
	}
	return layerName(1), layerName(m.copper)
}

// finishHoles gives each hole its span. One that is noted on a single layer cannot end there, so it goes through.
func (m *jobMapper) finishHoles() {
	for _, hole := range m.holes {
		layers := m.holeAt[drillKey{hole.At.Rounded(), geom.Round(hole.Diameter.Value)}].layers
		if first, last := slices.Min(layers), slices.Max(layers); first > 0 && first < last {
			hole.From, hole.To = layerName(first), layerName(last)
		} else {
			hole.From, hole.To = m.through()
		}
		m.board.AddHole(hole.Hole)
	}
}

// outline is the paths cut with one tool; of diameter 0, the edge itself.
type outline struct {
	tool  float64
	paths []geom.Path
	seen  map[string]bool
	line  int
}

func (m *jobMapper) addOutline(path geom.Path, tool float64, c context) {
	i := slices.IndexFunc(m.outlines, func(o outline) bool { return o.tool == tool })
	if i < 0 {
		i, m.outlines = len(m.outlines), append(m.outlines, outline{tool: tool, line: c.line, seen: map[string]bool{}})
	}
	// The same outline is often drawn on every layer.
	o := &m.outlines[i]
	if key, _ := geom.Stroke(path, 0).AppendBlob(nil); !o.seen[string(key)] {
		o.paths, o.seen[string(key)] = append(o.paths, path), true
	}
}

// finishOutline builds the board. A tool's closed path takes its width out of
// the board, and an open one is a slot (clause 8.1.2.3).
func (m *jobMapper) finishOutline() {
	var loops []geom.Path
	var kerfs geom.Shape
	line := 0
	for _, o := range m.outlines {
		closed, open := chain(o.paths)
		loops, line = append(loops, closed...), o.line
		for _, loop := range closed {
			if o.tool > 0 {
				kerfs = append(kerfs, geom.Stroke(loop, o.tool)...)
			}
		}
		for _, path := range open {
			if o.tool > 0 {
				slot := model.SlotOf(geom.Stroke(path, o.tool))
				slot.Diameter, slot.Length, slot.Via = model.Some(o.tool), model.Some(path.Length()+o.tool), model.Some(false)
				slot.From, slot.To = m.through()
				m.board.AddHole(slot)
			} else {
				loops = append(loops, path.Closed())
				m.design.Note(model.Warning, "open-outline", "a part outline does not end where it starts, and is closed with a straight line", o.line)
			}
		}
	}
	for _, module := range m.modules {
		if corners := module.Periphery; corners != nil && loops == nil {
			loops = append(loops, geom.RectPath(geom.Point(corners[0]), geom.Point(corners[1])))
			m.design.Note(model.Info, "outline-from-area", "there is no part outline, so the board is the rectangle of its AREA record", module.Line)
		}
	}
	shape, err := profileOf(loops, line)
	if err == nil && kerfs != nil {
		shape, err = geom.Difference(shape, kerfs)
	}
	m.board.Shape, m.err = shape, cmp.Or(m.err, err)
}
