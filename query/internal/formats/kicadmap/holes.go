package kicadmap

import (
	"math"
	"slices"

	"github.com/boardql/boardql/bindings/kicad"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// barrel is the hole of a pad or a via.
type barrel struct {
	*kicad.Barrel
	item kicad.Item
	// footprint is nil for a via.
	footprint *kicad.Footprint
	line      int
	// row lacks the span and the depth.
	row model.HoleRow
	// span has the copper layers that it passes, or is nil if they are not known.
	span []*layer
	// keepsAllLands overrides the removal of unused ones.
	keepsAllLands bool
}

// barrelOfPad returns nil for a pad without a hole.
func (m *mapper) barrelOfPad(o *owner, pad *kicad.Pad, place geom.Transform, like *model.PadRow) *barrel {
	if !isDrilled(pad) {
		if pad.Type == kicad.ThroughHolePad || pad.Type == kicad.UnplatedPad {
			m.design.Note(missingDrill, pad.Line)
		}
		return nil
	}
	row := model.RoundHole(place.Offset, pad.Drill.X)
	if pad.Drill.X != pad.Drill.Y {
		row.Kind = model.Slot
		row.Diameter = model.Some(min(pad.Drill.X, pad.Drill.Y))
		row.Length = model.Some(max(pad.Drill.X, pad.Drill.Y))
		row.Geom = place.Shape(model.OvalPad(pad.Drill.X, pad.Drill.Y))
	}
	row.Plated = model.SomeIf(pad.Type == kicad.ThroughHolePad, pad.Type != "")
	row.Via = model.Some(false)
	row.Net = like.Net
	row.Refdes = like.Refdes
	return &barrel{
		Barrel: &pad.Barrel, item: pad, footprint: o.footprint, line: pad.Line, row: row, span: m.layers.copper,
		keepsAllLands: pad.Property == heatSinkProperty,
	}
}

// opening returns the area that the hole takes.
func (b *barrel) opening() geom.Shape {
	if b.row.Kind == model.Slot {
		return b.row.Geom
	}
	return geom.Disc(b.row.At(), b.row.Diameter.Value)
}

// addHoles adds a hole, and what is cut into it afterwards.
func (m *mapper) addHoles(b *barrel) {
	m.addSpanningHole(b.row, b.span)
	like := model.HoleRow{Kind: model.Round, Via: model.Some(false), Net: b.row.Net, Refdes: b.row.Refdes}
	like.SetAt(b.row.At())
	for _, drill := range b.Backdrills {
		row := like
		row.Operation = model.Backdrill
		row.Plated = model.Some(false)
		setDiameter(&row, drill.Diameter)
		span := m.layers.span(drill.From, drill.To)
		if span == nil {
			m.design.Note(unclearCut, b.line)
		} else {
			row.Face = faceOf(m.layers.find(drill.From), m.layers.find(drill.To))
		}
		m.addSpanningHole(row, span)
	}
	for _, bore := range b.Bores {
		row := like
		row.Operation = model.Counterbore
		if bore.IsCountersink {
			row.Operation = model.Countersink
		}
		row.Plated = model.SomeIf(false, b.row.Plated.Is(false))
		row.Face = sideOfBore(bore)
		setDiameter(&row, bore.Diameter)
		row.Depth = depthOfBore(bore, b.row.Diameter.Value)
		row.DrilledDepth = row.Depth
		m.board.AddHole(row)
	}
}

func setDiameter(row *model.HoleRow, diameter float64) {
	row.Diameter = model.SomeIf(diameter, diameter > 0)
	if diameter == 0 {
		row.Doubt = "the file gives no diameter"
	}
}

// faceOf returns the side from which a back drill starts, whichever of its ends is there.
func faceOf(ends ...*layer) model.Side {
	if i := slices.IndexFunc(ends, func(l *layer) bool { return l.Side != model.Internal }); i >= 0 {
		return ends[i].Side
	}
	return model.Inner
}

func sideOfBore(bore kicad.Bore) model.Side {
	if bore.IsOnBack {
		return model.Bottom
	}
	return model.Top
}

// depthOfBore is the one that the file gives, or else that at which a countersink's cone meets the hole.
func depthOfBore(bore kicad.Bore, drill float64) model.Number {
	const straightAngle = 180
	if bore.Depth == 0 && bore.IsCountersink && bore.Angle > 0 && bore.Angle < straightAngle && bore.Diameter > drill {
		return model.Some((bore.Diameter - drill) / 2 / math.Tan(bore.Angle/2*math.Pi/straightAngle))
	}
	return model.SomeIf(bore.Depth, bore.Depth > 0)
}

func (m *mapper) addSpanningHole(row model.HoleRow, span []*layer) {
	if span == nil {
		row.Doubt = "the file does not say which layers it cuts"
		m.board.AddHole(row)
		return
	}
	row.FromLayer = span[0].Layer
	row.ToLayer = span[len(span)-1].Layer
	if len(span) == len(m.layers.copper) {
		row.DrilledDepth = m.stack.Thickness
	}
	if !row.DrilledDepth.Present {
		row.DrilledDepth = m.stack.Between(row.FromLayer, row.ToLayer)
	}
	m.board.AddHole(row)
}
