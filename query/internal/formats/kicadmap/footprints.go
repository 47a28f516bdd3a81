package kicadmap

import (
	"cmp"
	"slices"
	"strings"

	"github.com/boardql/boardql/bindings/kicad"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// unannotated ends the designator of a footprint that has none yet, as in REF**.
const unannotated = "**"

func ownerOf(f *kicad.Footprint) *owner {
	return &owner{
		footprint: f,
		refdes:    strings.TrimSpace(f.Field(kicad.ReferenceField)),
		frame:     geom.Place(pointOf(f.At.Point), f.At.Angle, false),
	}
}

func (m *mapper) mapFootprints() {
	parts := m.mapBoms()
	// isWired has the designators of the footprints so far that have nets.
	isWired := map[string]bool{}
	uses := map[string]int{}
	for _, p := range parts {
		uses[p.refdes]++
	}
	for i, f := range m.doc.footprints {
		o := ownerOf(f)
		if o.refdes == "" || uses[o.refdes] > 1 {
			o.extent = new(geom.NoBox())
		}
		if o.refdes != "" && slices.ContainsFunc(f.Pads, m.hasNet) {
			if isWired[o.refdes] {
				m.design.NoteAbout(repeatedRefdes, o.refdes, f.Line)
			}
			isWired[o.refdes] = true
		}
		m.mapArtworkOf(o)
		m.mapComponent(o, parts[i])
	}
}

func (m *mapper) hasNet(pad *kicad.Pad) bool { return m.nets.of(pad.Net) != "" }

func (m *mapper) mapArtworkOf(o *owner) {
	f := o.footprint
	if !m.mapNetTies(o) && m.drawsCopper(f) {
		o.ties = model.NewDrawnTies()
	}
	m.tieOpenPins(o)
	for _, field := range f.Fields {
		if field.Text != nil && field.Text.Layer != "" {
			m.mapText(o, field.Text)
		}
	}
	m.mapItems(o, f.Items)
	for _, pad := range f.Pads {
		m.mapPad(o, pad)
	}
	if o.ties.Write(m.board) && m.doc.version >= kicad.KiCad7 {
		m.design.NoteAmong(undeclaredTie, o.refdes)
	}
	if f.Jumpers != nil {
		m.design.NoteAbout(jumperedPads, o.refdes, f.Line)
	}
}

func (m *mapper) mapComponent(o *owner, p *part) {
	f := o.footprint
	row := model.ComponentRow{
		Refdes:   o.refdes,
		Part:     p.item.Part,
		Package:  unescaped(f.Name),
		Value:    p.item.Value,
		Side:     model.Top,
		Rotation: model.Some(o.frame.Rotation),
		Mirror:   model.Some(false),
		Mount:    mountOf(f),
		Populate: model.Some(p.isFitted),
		Placed:   model.Some(true),
		Bom:      p.item.Bom,
		Item:     p.item.Item,
		Role:     roleOf(f, p),
	}
	row.SetAt(o.frame.Offset)
	l := cmp.Or(m.layers.require(f.Layer, f.Line), m.layers.outer(model.Top))
	row.MountLayer = l.Layer
	if l.Side == model.Bottom {
		// KiCad flips a footprint about the X axis, and the tables mirror X.
		const halfTurn = 180
		row.Side = model.Bottom
		row.Rotation = model.Some(geom.Degrees(halfTurn - f.At.Angle))
		row.Mirror = model.Some(true)
	}
	if o.extent != nil && *o.extent != geom.NoBox() {
		center := o.frame.Point(o.extent.Center())
		row.CenterX = model.Some(center.X)
		row.CenterY = model.Some(center.Y)
	}
	if m.design.WantsArtwork() {
		row.Geom = o.frame.Shape(m.bodyOf(o, row.Side))
	}
	m.board.AddPart(model.Component{Row: row, Listing: p.listing(), Pins: model.Some(countPins(f))})
	m.addPropertiesOf(o, p)
}

func mountOf(f *kicad.Footprint) string {
	switch {
	case f.Attributes.SMD:
		return "smt"
	case f.Attributes.ThroughHole:
		return "thmt"
	}
	return ""
}

func countPins(f *kicad.Footprint) int64 {
	numbers := map[string]bool{}
	for _, pad := range f.Pads {
		if pad.Number != "" && pad.Type != kicad.UnplatedPad {
			numbers[pad.Number] = true
		}
	}
	return int64(len(numbers))
}

// roleOf returns the role that a footprint states, whatever its name; or "" to leave it to the evidence.
func roleOf(f *kicad.Footprint, p *part) model.Role {
	all := func(holds func(*kicad.Pad) bool) bool {
		return !slices.ContainsFunc(f.Pads, func(pad *kicad.Pad) bool { return !holds(pad) })
	}
	switch {
	case len(f.Pads) > 0 && all(isFiducial):
		return model.Fiducial
	case len(f.Pads) == 0 && strings.HasSuffix(p.refdes, unannotated):
		return model.Graphic
	case !p.ExcludeFromBOM:
		return ""
	case len(f.Pads) == 0:
		return model.Graphic
	case all(func(pad *kicad.Pad) bool { return pad.Type == kicad.UnplatedPad }):
		return model.MountingHole
	case all(func(pad *kicad.Pad) bool { return marks[pad.Property] == model.TestPad }):
		return model.TestPoint
	}
	return ""
}

// bodyOf returns the courtyard on a footprint's own side, or else what its fabrication drawing encloses.
func (m *mapper) bodyOf(o *owner, side model.Side) geom.Shape {
	courtyard := areaWithin(m.linesOn(o.footprint, "courtyard", side))
	if len(courtyard.Shape) > 0 {
		return courtyard.Shape
	}
	if courtyard.Stray {
		m.design.NoteAbout(openCourtyard, o.refdes, o.footprint.Line)
	}
	var body geom.Shape
	for _, piece := range areaWithin(m.linesOn(o.footprint, "assembly", side)).Shape {
		body = append(body, geom.Region(piece.Paths[0])...)
	}
	return body
}

func (m *mapper) linesOn(f *kicad.Footprint, function string, side model.Side) (paths []geom.Path) {
	for _, item := range f.Items {
		g, isGraphic := item.(*kicad.Graphic)
		if !isGraphic || len(g.Layers) == 0 {
			continue
		}
		if l := m.layers.byName[g.Layers[0]]; l != nil && l.Function == function && l.Side == side {
			if path := pathOf(g); len(path) > 1 {
				paths = append(paths, path)
			}
		}
	}
	return paths
}

func (m *mapper) addPropertiesOf(o *owner, p *part) {
	f := o.footprint
	add := func(name, value string) { m.addProperty("component", o.refdes, name, value) }
	addFlag := func(name string, isSet bool) {
		if isSet {
			add(name, "yes")
		}
	}
	for _, field := range p.fields {
		if field.Name != kicad.ReferenceField {
			add(field.Name, field.Value)
		}
	}
	add("library", f.Library)
	addFlag("dnp", p.DNP)
	addFlag("board_only", p.BoardOnly)
	addFlag("exclude_from_bom", p.ExcludeFromBOM)
}
