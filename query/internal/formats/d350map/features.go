package d350map

import (
	"cmp"
	"fmt"
	"math"
	"strconv"

	"github.com/boardql/boardql/bindings/d350"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// context is what a call passes down to the features of its subroutine.
type context struct {
	layer     int
	place     geom.Transform
	clearance bool
	line      int
	// land, if not nil, collects shapes into one pad instead of rows.
	land *geom.Shape
}

// erases reports whether a feature takes copper away.
// On a layer that is all clearances, the layer is negative and its features are not.
func (m *jobMapper) erases(c context) bool {
	layer := m.layers.get(c.layer)
	return c.clearance && layer.IsCopper.Value && layer.Polarity != model.Negative
}

func (m *jobMapper) feature(feature d350.Feature, c context) {
	c.clearance = c.clearance || feature.Common().Clearance
	c.line = feature.Common().Line
	m.err = cmp.Or(m.err, m.design.Err())
	if m.err != nil {
		return
	}
	switch f := feature.(type) {
	case *d350.Line:
		m.line(f, c)
	case *d350.Point:
		m.point(f, c)
	case *d350.Annotation:
		m.annotation(f, c)
	case *d350.Call:
		sub := m.job.Subroutines[f.Subroutine]
		if sub == nil || sub.Special {
			copies(f, geom.Point{}, func(t geom.Transform) {
				land := &d350.Land{Shape: d350.StandardFeature, Subroutine: f.Subroutine, Rotation: t.Rotation}
				m.point(&d350.Point{At: d350.XY(t.Offset), Land: land}, c)
			})
			return
		}
		copies(f, geom.Point(sub.Datum), func(t geom.Transform) {
			inner := c
			inner.place = c.place.After(t)
			for _, feature := range sub.Features {
				m.feature(feature, inner)
			}
		})
	}
}

// arcPath returns an arc from its start. Scaled apart in X and Y it is elliptical, and becomes chords.
func arcPath(arc *d350.Arc) geom.Path {
	center := geom.Point(arc.Center)
	turn := geom.CounterClockwise
	sweep := geom.Degrees(arc.To - arc.From)
	if arc.Clockwise {
		turn = geom.Clockwise
		sweep = geom.Degrees(arc.From - arc.To)
	}
	start := center.Add(onEllipse(arc.Radius, arc.From))
	end := center.Add(onEllipse(arc.Radius, arc.To))
	if sweep == 0 {
		end = start
		sweep = 360
	}
	if arc.Radius.X == arc.Radius.Y {
		return geom.Path{{Point: start}, {Point: end, Center: center, Turn: turn}}
	}
	path := geom.PathOf(start)
	chords := math.Ceil(2 * sweep)
	for i := 1.0; i < chords; i++ {
		path = append(path,
			geom.Vertex{Point: center.Add(onEllipse(arc.Radius, arc.From+float64(turn)*sweep*i/chords))})
	}
	return append(path, geom.Vertex{Point: end})
}

// samePoint is the distance below which two points are one.
const samePoint = 1e-6

// runs returns the paths of a line. A conductor breaks where a new run starts elsewhere; an area's edge does not.
func runs(line *d350.Line) (paths []geom.Path) {
	for _, step := range line.Steps {
		piece := geom.PathOf(geom.Point(step.To))
		if step.Arc != nil {
			piece = arcPath(step.Arc)
		}
		if len(paths) == 0 {
			paths = append(paths, piece)
			continue
		}
		last := &paths[len(paths)-1]
		end := (*last)[len(*last)-1].Point
		gap := end.Distance(piece[0].Point)
		closed := len(*last) > 1 && end.Distance((*last)[0].Point) < samePoint
		switch {
		case gap < samePoint && (step.Lifted || step.Arc != nil):
			*last = append(*last, piece[1:]...)
		case (step.Lifted || step.Arc != nil) && (line.Kind == d350.Conductor || closed):
			paths = append(paths, piece)
		default:
			*last = append(*last, piece...)
		}
	}
	return paths
}

func (m *jobMapper) line(line *d350.Line, c context) {
	width := maybe(line.Width)
	if line.End != 0 {
		m.design.Note(lineEnd, line.Line, strconv.Itoa(line.End))
	}
	for _, path := range runs(line) {
		path = c.place.Path(path)
		kind := "polyline"
		shape := geom.Stroke(path, width.Value)
		if line.Kind == d350.PaintIn {
			kind = "contour"
			shape = geom.Region(path)
		}
		switch {
		case line.Kind == d350.PartOutline:
			m.addOutline(path, width.Value, c)
		case c.land != nil:
			*c.land = append(*c.land, shape...)
		case m.repeated(c, shape, ""):
		case line.Kind == d350.Conductor && m.layers.get(c.layer).IsCopper.Value && !c.clearance:
			track := model.TrackRow{Layer: layerName(c.layer), Net: line.Signal, Width: width}
			m.board.AddTracks(track, path, geom.RoundCap)
		default:
			row := model.ShapeRow{
				Layer:    layerName(c.layer),
				Net:      line.Signal,
				Kind:     kind,
				Polarity: model.PolarityOf(m.erases(c)),
				Geom:     shape,
			}
			m.board.AddShape(&row, line.Kind == d350.PaintIn)
		}
	}
}

// eyeDiameter is the clearance in the middle of land shapes 2 and 3: 0.020 inch (table 9-3).
const eyeDiameter = 0.508

func (m *jobMapper) landShape(land *d350.Land, line int) (name string, shape geom.Shape) {
	eye := geom.CirclePath(geom.Point{}, eyeDiameter/2)
	switch land.Shape {
	case d350.Circle:
		return "circle", geom.Disc(geom.Point{}, land.Size)
	case d350.Square:
		return "rectangle", geom.Rect(land.Size, land.Size)
	case d350.CircleWithEye:
		return "donut", geom.Region(geom.CirclePath(geom.Point{}, land.Size/2), eye)
	case d350.SquareWithEye:
		return "custom", geom.Region(geom.Rect(land.Size, land.Size)[0].Paths[0], eye)
	}
	shape, known := m.lands[land.Subroutine]
	if sub := m.job.Subroutines[land.Subroutine]; sub != nil && !known {
		for _, feature := range sub.Features {
			m.feature(feature, context{place: geom.Move(geom.Point{}), land: &shape})
		}
		m.lands[land.Subroutine] = shape
	}
	if shape == nil {
		m.design.NoteAbout(libraryFeature, fmt.Sprintf("D%04d", land.Subroutine), line)
		return "", nil
	}
	return "custom", shape
}

func (m *jobMapper) point(p *d350.Point, c context) {
	if maybe(p.Z).Value != 0 {
		m.design.Note(zCoordinate, p.Line)
	}
	if p.Hole != nil && c.land == nil {
		m.addHole(p, c.place.Point(geom.Point(p.At)), c)
	}
	if p.Land != nil {
		m.land(p, c)
	}
}

func (m *jobMapper) land(p *d350.Point, c context) {
	place := c.place.After(geom.Place(geom.Point(p.At), p.Land.Rotation, false))
	name, shape := m.landShape(p.Land, c.line)
	if c.land != nil {
		*c.land = append(*c.land, place.Shape(shape)...)
		return
	}
	pad := model.PadRow{Net: p.Signal, Shape: name, Rotation: model.Some(place.Rotation)}
	pad.SetAt(place.Offset)
	if shape != nil {
		size := shape.Bounds().Size()
		pad.Width, pad.Height = model.Some(size.X), model.Some(size.Y)
	}
	if p.Tooling {
		pad.Usage = "tooling_hole"
	}
	if p.Land.Shape >= d350.Described {
		pad.Padstack = fmt.Sprintf("D%04d", p.Land.Subroutine)
		m.holesOfLand(p.Land.Subroutine, place, p.Signal, c)
	}
	// Layer 00 goes through the board, so a land there is on every conductive layer.
	first, last := c.layer, c.layer
	if c.layer == 0 && m.copper > 0 {
		first = 1
		last = m.copper
	}
	for c.layer = first; c.layer <= last; c.layer++ {
		if m.drawnIn != nil && m.repeated(c, append(place.Shape(shape), geom.Disc(pad.At(), 0)...), "") {
			continue
		}
		pad.Layer = layerName(c.layer)
		pad.Negative = model.Some(m.erases(c))
		m.board.AddPad(&pad, shape, place)
	}
}

// holesOfLand drills the holes that a land's subroutine has of its own.
func (m *jobMapper) holesOfLand(id int, place geom.Transform, signal string, c context) {
	for _, feature := range cmp.Or(m.job.Subroutines[id], &d350.Subroutine{}).Features {
		if p, isPoint := feature.(*d350.Point); isPoint && p.Hole != nil {
			inner := *p
			inner.Signal = cmp.Or(signal, p.Signal)
			m.addHole(&inner, place.Point(geom.Point(p.At)), c)
		}
	}
}

func (m *jobMapper) annotation(note *d350.Annotation, c context) {
	place := c.place.After(geom.Place(geom.Point(note.At), note.Rotation, note.Mirror))
	for i, text := range note.Rows {
		at := place.Point(geom.Point{Y: -float64(i) * note.Spacing * note.Height})
		if c.land != nil || m.repeated(c, geom.Disc(at, 0), text) {
			continue
		}
		if m.layers.get(c.layer).IsCopper.Value {
			m.design.Note(textOnCopper, c.line)
		}
		text := model.TextRow{
			Layer:    m.layers.get(c.layer).Layer,
			Text:     text,
			Height:   model.SomeIf(note.Height, note.Height > 0),
			Rotation: model.Some(place.Rotation),
			Mirror:   model.Some(place.Mirror),
		}
		text.SetAt(at)
		m.board.Add(&text)
	}
}
