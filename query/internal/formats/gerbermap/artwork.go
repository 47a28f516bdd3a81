package gerbermap

import (
	"cmp"
	"maps"
	"slices"

	"github.com/boardql/boardql/bindings/gerber"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file adds the pads, tracks and shapes.

func (m *mapper) addArtwork(work *geom.Work) {
	m.nameCoatings()
	for _, f := range m.files {
		if f.row == nil || f.image == nil || f.role.kind == model.DrillLayer || m.design.Err() != nil {
			continue
		}
		m.about(f)
		w := layerWriter{board: m.board, design: m.design, work: work, file: f}
		eachFeature([]*file{f}, w.add)
		m.addNetTies(work, f)
	}
}

// nameCoatings gives an opening in a mask or a paste the pin of the copper pad that is centred on it.
func (m *mapper) nameCoatings() {
	for _, coating := range m.withKind(model.MaskLayer, model.PasteLayer) {
		at := slices.IndexFunc(m.copper, func(f *file) bool { return f.role.side == coating.role.side })
		if at < 0 {
			continue
		}
		eachFeature([]*file{coating}, func(f *feature) {
			if !f.isDarkPad() {
				return
			}
			for _, pad := range m.copper[at].image.pads.at(f.center()) {
				if f.pin.Pin == "" && pad.pin.Refdes != "" {
					f.pin = pad.pin
				}
			}
			f.pin.Refdes = m.parts.spelling(f.pin.Refdes)
		})
	}
}

type layerWriter struct {
	board  *model.BoardBuilder
	design *model.Design
	work   *geom.Work
	*file
}

func (w layerWriter) add(f *feature) {
	w.work.Step()
	isConductor := w.row.IsCopper.Value && w.row.Polarity == model.Positive && !f.isClear
	switch {
	case f.use == asPad:
		w.addPad(f)
	case f.kind == gerber.Stroke && isConductor && f.use != asFrame:
		w.addConductor(f)
	default:
		w.addShape(f, f.path)
	}
}

// usages has the word of the table pads for each value of .AperFunction.
var usages = map[string]string{
	"ComponentPad": "termination", "SMDPad": "termination", "BGAPad": "termination", "ConnectorPad": "termination",
	"HeatsinkPad": "termination", "CastellatedPad": "termination", "TestPad": "test_point", "FiducialPad": "fiducial",
	"WasherPad": "tooling_hole", "ThermalReliefPad": "thermal_relief",
}

func (f *feature) usage() string {
	switch {
	case f.isVia:
		return "via"
	case len(f.function) > 0 && usages[f.function[0]] != "":
		return usages[f.function[0]]
	case f.pin.IsPin():
		return "termination"
	}
	return ""
}

func (f *feature) mark() model.Mark {
	switch {
	case f.is("TestPad"):
		return model.TestPad
	case f.is("FiducialPad") && slices.Contains(f.function, "Local"):
		return model.LocalFiducial
	case f.is("FiducialPad"):
		return model.GlobalFiducial
	}
	return ""
}

func (w layerWriter) addPad(f *feature) {
	pad := model.PadRow{Layer: w.row.Layer, Refdes: f.pin.Refdes, Pin: f.pin.Pin, Net: f.net, Usage: f.usage()}
	pad.Mark = f.mark()
	pad.Negative = model.Some(f.isClear)
	pad.SetAt(f.center())
	place := geom.Move(f.center())
	size, rotation := f.box.Size(), 0.0
	var shape geom.Shape
	if f.kind == gerber.Flash {
		shape, pad.Shape, size, rotation = f.brush.shape, f.brush.name, f.brush.size, f.brush.rotation
	} else {
		shape = place.Inverse().Shape(f.shape(w.work))
		pad.Shape = "contour"
		if f.isRoundStroke() && len(f.path) == 2 {
			pad.Shape = "oval"
		}
	}
	if len(shape) == 0 || min(size.X, size.Y) == 0 {
		// An aperture without area draws nothing.
		return
	}
	pad.Width, pad.Height, pad.Rotation = model.Some(size.X), model.Some(size.Y), model.Some(rotation)
	isPaste := w.role.kind == model.PasteLayer
	if w.row.IsCopper.Value && !f.isClear {
		w.board.Netlist.ConnectPad(&pad, f.line)
		w.board.Netlist.LocatePad(&pad, w.row)
	}
	if (w.row.IsCopper.Value || isPaste) && !f.isClear {
		land := model.Land{Shape: shape, Place: place, Paste: isPaste, Side: w.row.Side, Fiducial: f.is("FiducialPad")}
		w.board.AddLand(pad.Refdes, land)
	}
	w.board.AddPad(&pad, shape, place)
}

// addConductor adds a row for each edge, so that the order of drawing is the same whichever table gets them.
func (w layerWriter) addConductor(f *feature) {
	end, isTrack := geom.RoundCap, f.brush.isRound
	for i := 1; i < len(f.path); i++ {
		edge := f.path[i-1 : i+1]
		if !f.brush.isRound {
			isAlongAxis := edge[1].Turn == gerber.Straight && (edge[0].X == edge[1].X || edge[0].Y == edge[1].Y)
			end, isTrack = geom.SquareCap, f.brush.isSquare() && isAlongAxis && edge[0].Point != edge[1].Point
		}
		if isTrack && f.use == asDrawn && f.brush.size.X > 0 {
			like := model.TrackRow{Layer: w.row.Layer, Net: f.net, Width: model.Some(f.brush.size.X)}
			w.board.AddTracks(like, edgeOf(edge), end)
		} else {
			w.addShape(f, edge)
		}
	}
}

// edgeOf returns a path whose first vertex has no edge of its own.
func edgeOf(vertices []gerber.Vertex) geom.Path {
	path := pathOf(vertices)
	path[0] = geom.Vertex{Point: path[0].Point}
	return path
}

func (w layerWriter) addShape(f *feature, path []gerber.Vertex) {
	row := model.ShapeRow{Layer: w.row.Layer, Net: f.net, Refdes: f.pin.Refdes, Polarity: model.PolarityOf(f.isClear)}
	switch {
	case f.use == asFrame && w.role.kind != model.OutlineLayer:
		row.Kind = model.FrameShape
	case f.kind != gerber.Stroke:
		row.Kind = "contour"
	case len(path) > 2:
		row.Kind = "polyline"
	case path[1].Turn != gerber.Straight:
		row.Kind = "arc"
	default:
		row.Kind = "line"
	}
	if w.design.Wants(&row) && f.kind == gerber.Stroke {
		row.Geom = f.brush.drag(w.work, edgeOf(path))
	} else if w.design.Wants(&row) {
		row.Geom = f.shape(w.work)
	}
	w.board.AddShape(&row, f.kind != gerber.Stroke)
}

// addNetTies ties the nets that one object names together, and those of the pads that an etched component joins.
func (m *mapper) addNetTies(work *geom.Work, layer *file) {
	etched := map[string]geom.Shape{}
	eachFeature([]*file{layer}, func(f *feature) {
		if nets, _ := f.attributes.Get(".N"); len(nets) > 1 {
			m.tie(layer, nets, f.center())
		}
		if f.is("EtchedComponent") && f.pin.Refdes != "" {
			etched[f.pin.Refdes] = append(etched[f.pin.Refdes], f.shape(work)...)
		}
	})
	if len(etched) == 0 {
		return
	}
	pads := map[string][]*feature{}
	eachFeature([]*file{layer}, func(f *feature) {
		if f.isDarkPad() && f.net != "" && etched[f.pin.Refdes] != nil {
			pads[f.pin.Refdes] = append(pads[f.pin.Refdes], f)
		}
	})
	for _, refdes := range slices.Sorted(maps.Keys(pads)) {
		copper := work.Prepare(etched[refdes])
		var nets []string
		var at *geom.Point
		for _, pad := range pads[refdes] {
			if work.Within(copper, work.Prepare(pad.shape(work)), 0) {
				nets = append(nets, pad.net)
				at = cmp.Or(at, new(pad.center()))
			}
		}
		if at != nil {
			m.tie(layer, nets, *at)
		}
	}
}

func (m *mapper) tie(layer *file, nets []string, at geom.Point) {
	nets = slices.Compact(slices.Sorted(slices.Values(nets)))
	for _, other := range nets[1:] {
		row := model.NetTieRow{Net: nets[0], OtherNet: other, Layer: layer.row.Layer}
		row.SetAt(at)
		m.board.Add(&row)
	}
}
