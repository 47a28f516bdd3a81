package gerbermap

import (
	"slices"
	"strings"

	"github.com/boardql/boardql/bindings/gerber"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// image is the objects of one Gerber file, in order.
type image struct {
	features   []feature
	unit       gerber.Unit
	isInverted bool
	departures []gerber.Departure
	// pads finds the dark pads by their centres, once those are known.
	pads *spots[*feature]
}

func (im *image) isEmpty() bool { return im == nil || len(im.features) == 0 }

// use is what an object is taken for.
type use uint8

const (
	// asDrawn is a track on copper, and a shape elsewhere.
	asDrawn use = iota
	asPad
	// asShape is a stroke on copper that is no track, such as lettering or the paint of a pour.
	asShape
	// asFrame is a guide that is not on the finished board.
	asFrame
)

// feature is an object, and what is found out about it.
type feature struct {
	kind    gerber.Kind
	use     use
	isClear bool
	// isVia reports a pad of a via.
	isVia bool
	path  []gerber.Vertex
	// brush is nil for a region.
	brush *brush
	box   geom.Box
	// function is the attribute .AperFunction.
	function   []string
	attributes gerber.Attributes
	net        string
	pin        model.PinID
	line       int
}

func (f *feature) center() geom.Point {
	if f.kind == gerber.Flash {
		return geom.Point(f.path[0].Point)
	}
	return f.box.Center()
}

func (f *feature) is(function string) bool { return len(f.function) > 0 && f.function[0] == function }

// noConnection is the net of each pad that is alone on its own.
const noConnection = "N/C"

func imageOf(work *geom.Work, parsed *gerber.File) *image {
	im := &image{unit: parsed.Unit, isInverted: parsed.Inverted, departures: parsed.Departures}
	im.features = make([]feature, 0, len(parsed.Objects))
	brushes := brushes{}
	for object := range parsed.Flattened() {
		work.Step()
		f := feature{kind: object.Kind, isClear: object.Clear, path: object.Path, attributes: object.Attributes}
		f.line = object.Line
		f.function, _ = object.ApertureAttributes.Get(".AperFunction")
		if object.Aperture != nil {
			f.brush = brushes.of(work, object.Aperture, object.Transform)
		}
		f.box = f.bounds()
		f.readAttributes()
		im.features = append(im.features, f)
	}
	return im
}

func (f *feature) readAttributes() {
	if net := f.attributes.First(".N"); net != noConnection {
		f.net = net
	}
	f.pin.Refdes = f.attributes.First(".C")
	isPad := len(f.function) > 0 && strings.HasSuffix(f.function[0], "Pad")
	// KiCad 5.0 leaves the pin of the last flash in force while it draws the corners of the next pad.
	mayBeStale := f.kind != gerber.Flash && !isPad && (f.pin.Refdes != "" || len(f.function) > 0)
	if fields, _ := f.attributes.Get(".P"); len(fields) > 1 && !mayBeStale {
		f.pin = model.PinID{Refdes: fields[0], Pin: fields[1]}
	}
	f.isVia = f.is("ViaPad")
	switch {
	case f.is("Profile") && !f.isClear:
		f.use = asFrame
	case f.is("NonConductor"), f.is("EtchedComponent"), f.is("CopperBalancing"):
		f.use = asShape
	case f.kind == gerber.Flash, (isPad || f.pin.IsPin()) && !f.isClear:
		f.use = asPad
	}
}

// bounds is exact for a flash and for a small object. It leaves out the bulge of arcs in a long path.
func (f *feature) bounds() geom.Box {
	const longPath = 64
	box := geom.NoBox()
	isCurved := func(v gerber.Vertex) bool { return v.Turn != gerber.Straight }
	if len(f.path) < longPath && slices.ContainsFunc(f.path, isCurved) {
		box = geom.Stroke(pathOf(f.path), 0).Bounds()
	}
	for _, v := range f.path {
		box.Min = geom.Point{X: min(box.Min.X, v.X), Y: min(box.Min.Y, v.Y)}
		box.Max = geom.Point{X: max(box.Max.X, v.X), Y: max(box.Max.Y, v.Y)}
	}
	if f.brush != nil && len(f.brush.shape) > 0 {
		box = geom.Box{Min: box.Min.Add(f.brush.box.Min), Max: box.Max.Add(f.brush.box.Max)}
	}
	return box
}

func pathOf(vertices []gerber.Vertex) geom.Path {
	path := make(geom.Path, len(vertices))
	for i, v := range vertices {
		path[i] = geom.Vertex{Point: geom.Point(v.Point), Center: geom.Point(v.Center), Turn: geom.Turn(v.Turn)}
		if v.Turn != gerber.Straight && i > 0 {
			path[i].Center = geom.EvenCenter(path[i-1].Point, path[i].Point, path[i].Center)
		}
	}
	return path
}

// shape returns the area that a feature covers, in place.
func (f *feature) shape(work *geom.Work) geom.Shape {
	switch f.kind {
	case gerber.Flash:
		return geom.Move(f.center()).Shape(f.brush.shape)
	case gerber.Region:
		return geom.Region(pathOf(f.path))
	default:
		return f.brush.drag(work, pathOf(f.path))
	}
}

// isRoundStroke reports a stroke of a round pen, which may have no width.
func (f *feature) isRoundStroke() bool { return f.kind == gerber.Stroke && f.brush.isRound }

func (f *feature) isRoundFlash() bool { return f.kind == gerber.Flash && f.brush.isRound }

func anyFeature(*feature) bool { return true }

// boxOf returns the box around the features that are wanted.
func boxOf(files []*file, isWanted func(*feature) bool) geom.Box {
	box := geom.NoBox()
	eachFeature(files, func(f *feature) {
		if isWanted(f) {
			box = box.Join(f.box)
		}
	})
	return box
}

func eachFeature(files []*file, visit func(*feature)) {
	for _, f := range files {
		if f.image == nil {
			continue
		}
		for i := range f.image.features {
			visit(&f.image.features[i])
		}
	}
}

func (f *feature) isDarkPad() bool { return f.use == asPad && !f.isClear }
