package ipcmap

import (
	"strings"

	"github.com/boardql/boardql/query/internal/model"
)

// This file maps Altium's back drills, which are holes called vias on a drill layer of their own.

// backdrillMark is in the name of such a layer, as in "Drill Guide ([BD] Top - Mid 2)".
const backdrillMark = "[BD]"

var backdrillLayer = family.Info("backdrill-layer",
	"holes on a layer marked [BD] are read as back drills that stop before the layer's second copper layer")

func isBackdrillLayer(layer *model.LayerRow) bool {
	return strings.Contains(layer.Layer, backdrillMark)
}

// backdrillOf returns what a back-drill layer says of its holes. Its span ends at the layer that must not be cut.
func (m *holeMapper) backdrillOf(layer *model.LayerRow) secondary {
	start, spared := layer.FromLayer, layer.ToLayer
	if start == "" {
		plainName := strings.Replace(layer.Layer, backdrillMark+" ", "", 1)
		start, spared, _ = spanInName(plainName, m.layers.isCopper)
	}
	if m.faceOf(start) == model.Inner {
		start, spared = spared, start
	}
	return secondary{operation: model.Backdrill, start: start, spared: spared, face: m.faceOf(start)}
}

// addBackdrill adds a hole of a back-drill layer. A specification that names its layers outranks the layer's span.
func (m *holeMapper) addBackdrill(hole model.HoleRow, c cut, s setting, specified []secondary) {
	back := m.backdrillOf(s.layer)
	for _, other := range specified {
		sameFace := back.face == "" || other.face == back.face
		if other.operation == model.Backdrill && sameFace && other.start != "" && other.spared != "" {
			back = other
		}
	}
	row := m.describe(hole, c, s)
	row.Operation = model.Backdrill
	row.Plated = model.Some(false)
	row.Via = model.Some(false)
	row.Face = back.face
	row.FromLayer, row.ToLayer = "", ""
	if last := m.layers.copper.Before(back.spared, back.start); last != "" {
		row.FromLayer, row.ToLayer = m.layers.copper.Span(back.start, last)
	} else {
		row.Doubt = doubtNoLayers
		m.ledger.noteAbout(backdrillWithoutSpan, s.layer.Layer, c.element)
	}
	m.ledger.note(backdrillLayer, c.element)
	m.holes = append(m.holes, &drilled{row: row, line: c.element.SourceLine(), onBackdrillLayer: true})
}

const doubtNoLayers = "the file does not say which layers it cuts"

var backdrillWithoutSpan = family.Alteration("backdrill-layer",
	"a back-drill layer does not name two copper layers, so the depth of its holes is unknown; "+
		"take it from the drill files")
