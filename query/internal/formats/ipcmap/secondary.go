package ipcmap

import (
	"cmp"
	"slices"
	"strings"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/model"
)

// This file maps what is drilled into a hole that is there already: backdrills, counterbores and countersinks.

const doubtNoDiameter = "the file gives no diameter"

// secondary is what the specifications of a hole ask for (clauses 8.1.1.2 and 8.1.1.14).
type secondary struct {
	operation model.Operation
	// start is the layer at which a backdrill starts, and spared the first that it must not cut.
	start, spared   string
	face            model.Side
	diameter, depth model.Number
}

// secondariesOf reads the specifications of a hole, its Set and its layer.
func (m *holeMapper) secondariesOf(refs ...[]*ipc.SpecRef) (all []secondary) {
	for _, spec := range m.specs.all(slices.Concat(refs...)) {
		back := secondary{}
		bore := secondary{}
		for _, requirement := range spec.SpecificationType {
			switch r := requirement.(type) {
			case *ipc.Backdrill:
				// One specification may describe a backdrill from each face.
				if r.Type.Value == ipc.BackdrillStartLayer && back.start != "" {
					all = append(all, back)
					back = secondary{}
				}
				m.readBackdrill(&back, r)
			case *ipc.SecondaryDrill:
				m.readBore(&bore, r)
			}
		}
		for _, found := range []secondary{back, bore} {
			if found.operation != "" && !slices.Contains(all, found) {
				all = append(all, found)
			}
		}
	}
	return all
}

func firstProperty(properties []*ipc.Property) *ipc.Property {
	if len(properties) == 0 {
		return &ipc.Property{}
	}
	return properties[0]
}

func (m *holeMapper) readBackdrill(back *secondary, r *ipc.Backdrill) {
	p := firstProperty(r.Property)
	back.operation = model.Backdrill
	switch r.Type.Value {
	case ipc.BackdrillStartLayer:
		back.start = cmp.Or(p.LayerOrGroupRef.Value, p.Text.Value)
		back.face = m.faceOf(back.start)
	case ipc.BackdrillMustNotCutLayer:
		back.spared = cmp.Or(p.LayerOrGroupRef.Value, p.Text.Value)
	}
}

func (m *holeMapper) readBore(bore *secondary, r *ipc.SecondaryDrill) {
	p := firstProperty(r.Property)
	bore.operation = cmp.Or(bore.operation, model.Counterbore)
	switch r.Type.Value {
	case ipc.SecondaryDrillMajorDiameter:
		bore.diameter = m.ruler.property(p)
	case ipc.SecondaryDrillDepth:
		bore.depth = m.ruler.property(p)
	case ipc.SecondaryDrillAngle:
		bore.operation = model.Countersink
	case ipc.SecondaryDrillSide:
		bore.face = m.faceOf(cmp.Or(p.LayerOrGroupRef.Value, p.Text.Value))
		if side := model.Side(strings.ToLower(p.Text.Value)); side == model.Top || side == model.Bottom {
			bore.face = side
		}
	}
}

// addSecondaries adds a row for each further operation on a hole, unless the hole's own row is that operation.
func (m *holeMapper) addSecondaries(hole *drilled, all []secondary) {
	for _, s := range all {
		if s.operation == model.Backdrill && m.isItselfBackdrill(&hole.row, s) {
			hole.row.Operation = model.Backdrill
			hole.row.Face = s.face
			hole.row.Via = model.Some(false)
			return
		}
	}
	for _, s := range all {
		row := model.HoleRow{
			Kind:      model.Round,
			Diameter:  s.diameter,
			Plated:    model.SomeIf(false, s.operation == model.Backdrill || hole.row.Plated.Is(false)),
			Via:       model.Some(false),
			Net:       hole.row.Net,
			Refdes:    hole.row.Refdes,
			Depth:     s.depth,
			Operation: s.operation,
			Face:      s.face,
		}
		row.SetAt(hole.row.At())
		if !s.diameter.Present {
			row.Doubt = doubtNoDiameter
		}
		if s.start != "" {
			row.FromLayer, row.ToLayer = m.layers.copper.Span(s.start, m.layers.copper.Before(s.spared, s.start))
		}
		m.holes = append(m.holes, &drilled{row: row, line: hole.line, asked: true})
	}
}

// isItselfBackdrill tells the wider hole that takes a barrel out from the via that it is drilled into.
func (m *holeMapper) isItselfBackdrill(row *model.HoleRow, s secondary) bool {
	first, last := m.layers.copper.Rank(row.FromLayer), m.layers.copper.Rank(row.ToLayer)
	spared := m.layers.copper.Rank(s.spared)
	goesPast := first < spared && spared < last
	stopsShort := spared >= 0 && first >= 0 && last >= 0 && !goesPast && !m.layers.isThrough(row.FromLayer, row.ToLayer)
	return row.Plated.Is(false) || stopsShort && !row.Via.Value
}

// findBackdrills marks the unplated holes that go part of the way, from a face, into a narrower plated hole.
// It drops a backdrill that a specification asks for where the file has that very hole too.
func (m *holeMapper) findBackdrills() {
	mayBe := func(h *drilled) bool {
		partial := !m.layers.isThrough(h.row.FromLayer, h.row.ToLayer)
		return h.row.Operation == model.Backdrill || h.row.Kind == model.Round && h.row.Plated.Is(false) && partial
	}
	if !slices.ContainsFunc(m.holes, mayBe) {
		return
	}
	byPlace := m.byPlace()
	for _, hole := range m.holes {
		row := &hole.row
		narrower := func(other *drilled) bool {
			return other.row.Plated.Value && other.row.Diameter.Value < row.Diameter.Value
		}
		if row.Operation == "" && mayBe(hole) && slices.ContainsFunc(byPlace[nearMicron(row.At())], narrower) {
			m.markBackdrill(row)
		}
	}
	m.holes = slices.DeleteFunc(m.holes, func(hole *drilled) bool {
		given := func(other *drilled) bool {
			return !other.asked && other.row.Operation == hole.row.Operation && other.row.Face == hole.row.Face
		}
		others := byPlace[nearMicron(hole.row.At())]
		i := slices.IndexFunc(others, given)
		if hole.asked && i >= 0 {
			others[i].followSpec(&hole.row)
		}
		return hole.asked && i >= 0
	})
}

// followSpec gives a hole of a back-drill layer the span that its via's specification asks for.
func (d *drilled) followSpec(asked *model.HoleRow) {
	if d.onBackdrillLayer && asked.FromLayer != "" && asked.ToLayer != "" {
		d.row.FromLayer = asked.FromLayer
		d.row.ToLayer = asked.ToLayer
	}
}

func (m *holeMapper) markBackdrill(row *model.HoleRow) {
	for _, end := range []string{row.FromLayer, row.ToLayer} {
		if face := m.faceOf(end); face == model.Top || face == model.Bottom {
			row.Operation = model.Backdrill
			row.Face = face
		}
	}
}
