package ipcmap

import (
	"cmp"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// setting is what the features of one Set share.
type setting struct {
	model.Artwork
	layer         *model.Layer
	refdes, usage string
	lettering     bool
}

func (b *boardMapper) layerNamed(user ipc.Element, name string) *model.Layer {
	layer := b.byName[name]
	if layer == nil {
		b.undefined(model.Warning, user, "layer", name, "its features do not count as copper")
		return &model.Layer{Name: name}
	}
	return layer
}

// layerFeature maps a layer's artwork. net is that of the enclosing Route, if any.
func (b *boardMapper) layerFeature(feature *ipc.LayerFeature, net string) {
	layer := b.layerNamed(feature, feature.LayerRef.Value)
	for _, set := range feature.Set {
		if b.err != nil {
			return
		}
		s := setting{
			Artwork: model.Artwork{Layer: layer.Name, Net: cmp.Or(netName(set.Net), net), Negative: set.Polarity.Value == ipc.PolarityNegative},
			layer:   layer, refdes: set.ComponentRef.Value, usage: padUsage(set.PadUsage.Value),
			lettering: set.GeometryUsage.Value == ipc.GeometryUsageText,
		}
		if set.NetPair.Present && s.Net != "" {
			b.board.Net(s.Net).Pair = set.NetPair.Value
		}
		for _, pad := range set.Pad {
			b.pad(s, placement{pad, pad.Xform, pad.Location, pad.Feature}, pad.PinRef, pad.PadstackDefRef.Value)
		}
		for _, mark := range set.Fiducial {
			b.fiducial(s, mark)
		}
		b.drawing(s, set)
		b.drilling(s, set)
	}
}

// padUsage spares the commonest value a conversion.
func padUsage(usage ipc.PadUsageType) string {
	if usage == ipc.PadUsageVia {
		return "via"
	}
	return lower(ipc.Some(usage))
}

// placement is an element that puts shapes somewhere.
type placement struct {
	element  ipc.Element
	xform    *ipc.Xform
	location *ipc.Location
	features []ipc.Feature
}

// flash identifies a pad, to tell when a PadStack repeats one.
type flash struct {
	spot
	model.PinID
	size geom.Point
}

func (b *boardMapper) pad(s setting, p placement, pin *ipc.PinRef, padstack string) {
	land := b.land(p.element, p.features)
	if !b.spend(p.element, land.figures, 1) {
		return
	}
	pad := &b.lastPad
	*pad = model.Pad{Artwork: s.Artwork, Usage: s.usage, Padstack: padstack, ShapeName: land.name, At: b.location(p.location), Size: land.size, Shape: land.shape}
	pad.Place = b.transform(p.xform, pad.At)
	pad.Size.Value = pad.Size.Value.Times(pad.Place.Scale)
	if pad.Refdes = s.refdes; pin != nil {
		pad.PinID = model.PinID{Refdes: cmp.Or(pin.ComponentRef.Value, s.refdes), Pin: pin.Pin.Value}
		if pad.Usage == "via" || pad.Usage == "" {
			pad.Usage = "termination"
		}
	}
	isPin := pad.Refdes != "" && pad.Pin != ""
	if isPin {
		b.board.Connect(pad.PinID, pad.Net, pin.SourceLine())
		if pad.Net == "" {
			pad.Net = b.board.NetOf(pad.PinID)
		}
		evidence := model.FromOtherPad
		if s.layer.Copper {
			evidence = model.FromCopperPad
		}
		b.board.Locate(pad.PinID, pad.At, evidence)
	}
	if s.layer.Copper && (isPin || pad.Net != "" && b.drilledFrom[pad.Layer]) {
		if where := (spot{pad.Layer, pad.At.Rounded()}); b.padsAt[where].Pin == "" {
			b.padsAt[where] = terminal{pad.PinID, pad.Net}
		}
	}
	if b.flashed != nil {
		key := flash{spot{pad.Layer, pad.At.Rounded()}, pad.PinID, pad.Size.Value.Rounded()}
		if _, stacked := p.element.(*ipc.LayerPad); !stacked {
			b.flashed[key] = true
		} else if b.flashed[key] {
			return
		}
	}
	b.board.AddPad(pad)
}

func (b *boardMapper) fiducial(s setting, mark ipc.Fiducial) {
	var xform *ipc.Xform
	var location *ipc.Location
	var shape ipc.StandardShape
	switch f := mark.(type) {
	case *ipc.GlobalFiducial:
		xform, location, shape = f.Xform, f.Location, f.StandardShape
	case *ipc.LocalFiducial:
		xform, location, shape = f.Xform, f.Location, f.StandardShape
	case *ipc.BadBoardMark:
		xform, location, shape = f.Xform, f.Location, f.StandardShape
	case *ipc.GoodPanelMark:
		xform, location, shape = f.Xform, f.Location, f.StandardShape
	default:
		b.unmapped(mark)
		return
	}
	s.usage = "fiducial"
	b.pad(s, placement{mark, xform, location, []ipc.Feature{shape}}, nil, "")
}

// drawing maps every shape of every Features, at each of its locations.
func (b *boardMapper) drawing(s setting, set *ipc.Set) {
	if len(set.Features) == 0 {
		return
	}
	placed := b.scratch[:0]
	for _, features := range set.Features {
		from := len(placed)
		for _, feature := range features.Feature {
			placed = b.figures(placed, feature, 0)
		}
		locations := features.Location
		if len(locations) == 0 {
			locations = []*ipc.Location{nil}
		}
		local := placed[from:]
		if len(locations) > 1 && from+len(local)*len(locations) > maxCached {
			b.fail(features, "one Set repeats its shapes more than a million times", "check its locations")
		}
		if !b.spend(features, local, len(locations)) {
			return
		}
		if len(locations) > 1 {
			local = append([]figure(nil), local...)
		}
		placed = placed[:from]
		for _, location := range locations {
			t := b.transform(features.Xform, b.location(location))
			for _, f := range local {
				placed = append(placed, f.moved(t))
			}
		}
	}
	b.scratch = placed
	placed = b.clearVoids(set, placed)
	for i := range placed {
		// A Set's pen serves the strokes that have none (clause 8.2.3.10.1).
		if n := len(set.LineDescGroup); n > 0 && !placed[i].pen.width.Present {
			placed[i].pen = b.pen(set.LineDescGroup[n-1])
		}
		b.draw(s, &placed[i])
	}
	if s.lettering {
		b.strokedText(s, set, placed)
	}
}

func (b *boardMapper) draw(s setting, f *figure) {
	s.Negative = s.Negative != (f.pen.erase || f.void)
	switch {
	case f.text != nil:
		text := *f.text
		text.Layer = s.Layer
		b.design.Text(b.board.Name, &text)
	case f.trace && s.layer.Copper && !s.Negative && !s.layer.Negative.Value && (s.Net != "" || !s.lettering):
		b.board.AddTracks(s.Artwork, f.path, f.pen.width, f.pen.cap)
	default:
		row := model.Figure{Artwork: s.Artwork, Refdes: s.refdes, Kind: f.kind, Filled: f.path == nil, Shape: f.shape()}
		if s.lettering {
			row.Kind = "text"
		}
		b.board.AddFigure(&row)
	}
}

// strokedText recovers the string that Allegro and KiCad attach to the strokes of a text.
func (b *boardMapper) strokedText(s setting, set *ipc.Set, strokes []figure) {
	for _, a := range set.NonstandardAttribute {
		if a.Name.Value != "TEXT" {
			continue
		}
		text, box := model.Text{Layer: s.Layer, Text: a.Value.Value}, geom.NoBox()
		for i := range strokes {
			if strokes[i].text != nil {
				return
			}
			box = box.Join(strokes[i].shape().Bounds())
		}
		if box != geom.NoBox() {
			text.At = model.Some(box.Min)
		}
		b.design.Text(b.board.Name, &text)
	}
}
