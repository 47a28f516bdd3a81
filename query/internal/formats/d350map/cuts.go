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
	row    model.HoleRow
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
	first := m.holeAt[key]
	if first != nil && (first.module != m.module || !slices.Contains(first.layers, c.layer)) {
		first.layers = append(first.layers, c.layer)
		first.row.Net = cmp.Or(first.row.Net, p.Signal)
		return
	}
	row := model.RoundHole(at, p.Hole.Diameter)
	row.Net = p.Signal
	row.Plated = maybe(p.Hole.Plated)
	row.PlusTol = maybe(p.Hole.Plus)
	row.MinusTol = maybe(p.Hole.Minus)
	row.Via = model.SomeIf(false, row.Plated.Is(false))
	hole := &drill{row: row, layers: []int{c.layer}, module: m.module}
	m.holes = append(m.holes, hole)
	m.holeAt[key] = cmp.Or(first, hole)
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
		row := hole.row
		layers := m.holeAt[drillKey{row.At().Rounded(), geom.Round(row.Diameter.Value)}].layers
		first := slices.Min(layers)
		last := slices.Max(layers)
		if first > 0 && first < last {
			row.FromLayer, row.ToLayer = layerName(first), layerName(last)
		} else {
			row.FromLayer, row.ToLayer = m.through()
		}
		m.drill(row)
	}
}

// drill adds a hole with its depth, once the FAB records have been read.
func (m *jobMapper) drill(hole model.HoleRow) {
	hole.DrilledDepth = m.stack.Between(hole.FromLayer, hole.ToLayer)
	if from, to := m.through(); hole.FromLayer == from && hole.ToLayer == to {
		hole.DrilledDepth = m.board.Row.Thickness
	}
	m.board.AddHole(hole)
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
		i = len(m.outlines)
		m.outlines = append(m.outlines, outline{tool: tool, line: c.line, seen: map[string]bool{}})
	}
	// The same outline is often drawn on every layer.
	o := &m.outlines[i]
	if key, _ := geom.Stroke(path, 0).AppendBlob(nil); !o.seen[string(key)] {
		o.paths = append(o.paths, path)
		o.seen[string(key)] = true
	}
}

// finishOutline builds the board. A tool's closed path takes its width out of
// the board, and an open one is a slot (clause 8.1.2.3).
func (m *jobMapper) finishOutline() {
	var loops []geom.Path
	var kerfs geom.Shape
	line := 0
	for _, o := range m.outlines {
		closed, open := geom.Chain(o.paths, joinGap)
		loops = append(loops, closed...)
		line = o.line
		if o.tool == 0 {
			for _, path := range open {
				loops = append(loops, path.Closed())
				m.design.Note(openOutline, o.line)
			}
			continue
		}
		for _, loop := range closed {
			kerfs = append(kerfs, geom.Stroke(loop, o.tool)...)
		}
		for _, path := range open {
			m.addSlot(path, o.tool)
		}
	}
	if loops == nil {
		loops = m.periphery()
	}
	shape, err := profileOf(loops, line)
	if err == nil && kerfs != nil {
		shape, err = geom.Difference(shape, kerfs)
	}
	m.board.Row.Geom = shape
	m.err = cmp.Or(m.err, err)
}

func (m *jobMapper) addSlot(path geom.Path, tool float64) {
	slot := model.SlotOf(geom.Stroke(path, tool))
	slot.Via = model.Some(false)
	slot.FromLayer, slot.ToLayer = m.through()
	m.drill(slot)
}

// periphery returns the rectangle of the first AREA record that bounds the board, if there is one.
func (m *jobMapper) periphery() []geom.Path {
	for _, module := range m.modules {
		if corners := module.Periphery; corners != nil {
			m.design.Note(outlineFromArea, module.Line)
			return []geom.Path{geom.RectPath(geom.Point(corners[0]), geom.Point(corners[1]))}
		}
	}
	return nil
}
