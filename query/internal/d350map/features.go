package d350map

import (
	"cmp"
	"fmt"
	"math"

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
	// land, if not nil, collects shapes into one pad in place of rows.
	land *geom.Shape
}

func (m *jobMapper) artwork(c context, signal string) model.Artwork {
	layer := m.layers.get(c.layer)
	// On a layer that is all clearances, the layer is negative and its features are not.
	return model.Artwork{Layer: layer.Name, Net: signal, Negative: c.clearance && layer.Copper && !layer.Negative.Value}
}

func (m *jobMapper) feature(feature d350.Feature, c context) {
	c.clearance, c.line = c.clearance || feature.Common().Clearance, feature.Common().Line
	if m.err = cmp.Or(m.err, m.design.Err()); m.err != nil {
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
	turn, sweep := geom.CounterClockwise, geom.Degrees(arc.To-arc.From)
	if arc.Clockwise {
		turn, sweep = geom.Clockwise, geom.Degrees(arc.From-arc.To)
	}
	start := center.Add(onEllipse(arc.Radius, arc.From))
	end := center.Add(onEllipse(arc.Radius, arc.To))
	if sweep == 0 {
		end, sweep = start, 360
	}
	if arc.Radius.X == arc.Radius.Y {
		return geom.Path{{Point: start}, {Point: end, Center: center, Turn: turn}}
	}
	path, chords := geom.PathOf(start), math.Ceil(2*sweep)
	for i := 1.0; i < chords; i++ {
		path = append(path, geom.Vertex{Point: center.Add(onEllipse(arc.Radius, arc.From+float64(turn)*sweep*i/chords))})
	}
	return append(path, geom.Vertex{Point: end})
}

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
		closed := len(*last) > 1 && end.Distance((*last)[0].Point) < 1e-6
		switch {
		case gap < 1e-6 && (step.Lifted || step.Arc != nil):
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
	width := model.Number{}
	if line.Width != nil {
		width = model.Some(*line.Width)
	}
	if line.End != 0 {
		m.design.Note(model.Warning, "line-end", fmt.Sprintf("line-end code G%d is not in the available text of the standard; the ends are drawn round", line.End), line.Line)
	}
	for _, path := range runs(line) {
		path = c.place.Path(path)
		shape := geom.Stroke(path, width.Value)
		if line.Kind == d350.PaintIn {
			shape = geom.Region(path)
		}
		switch {
		case line.Kind == d350.PartOutline:
			m.addOutline(path, width.Value, c)
		case c.land != nil:
			*c.land = append(*c.land, shape...)
		case m.repeated(c, shape, ""):
		case line.Kind == d350.Conductor && m.layers.get(c.layer).Copper && !c.clearance:
			m.board.AddTracks(m.artwork(c, line.Signal), path, width, geom.RoundCap)
		case line.Kind == d350.PaintIn:
			m.board.AddFigure(&model.Figure{Artwork: m.artwork(c, line.Signal), Kind: "contour", Filled: true, Shape: shape})
		default:
			m.board.AddFigure(&model.Figure{Artwork: m.artwork(c, line.Signal), Kind: "polyline", Shape: shape})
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
		m.design.NoteAbout(model.Warning, "library-feature", "a feature of the standard's library is not in the available text, and is placed without a shape",
			fmt.Sprintf("D%04d", land.Subroutine), line)
		return "", nil
	}
	return "custom", shape
}

func (m *jobMapper) point(p *d350.Point, c context) {
	at := c.place.Point(geom.Point(p.At))
	if p.Z != nil && *p.Z != 0 {
		m.design.Note(model.Info, "unmapped-field", "Z coordinates are not mapped", p.Line)
	}
	if p.Hole != nil && c.land == nil {
		m.addHole(p, at, c)
	}
	if p.Land == nil {
		return
	}
	pad := model.Pad{At: at, Place: c.place.After(geom.Place(geom.Point(p.At), p.Land.Rotation, false))}
	pad.ShapeName, pad.Shape = m.landShape(p.Land, c.line)
	if c.land != nil {
		*c.land = append(*c.land, pad.Place.Shape(pad.Shape)...)
		return
	}
	if pad.Shape != nil {
		pad.Size = model.Some(pad.Shape.Bounds().Size())
	}
	if p.Tooling {
		pad.Usage = "tooling_hole"
	}
	if p.Land.Shape >= d350.Described {
		pad.Padstack = fmt.Sprintf("D%04d", p.Land.Subroutine)
		m.holesOfLand(p.Land.Subroutine, pad.Place, p.Signal, c)
	}
	// Layer 00 goes through the board, so a land there is on every conductive layer.
	first, last := c.layer, c.layer
	if c.layer == 0 && m.copper > 0 {
		first, last = 1, m.copper
	}
	for c.layer = first; c.layer <= last; c.layer++ {
		if m.drawnIn == nil || !m.repeated(c, append(pad.Place.Shape(pad.Shape), geom.Disc(at, 0)...), "") {
			pad.Artwork = m.artwork(c, p.Signal)
			m.board.AddPad(&pad)
		}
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
	for i, row := range note.Rows {
		at := place.Point(geom.Point{Y: -float64(i) * note.Spacing * note.Height})
		if c.land == nil && !m.repeated(c, geom.Disc(at, 0), row) {
			m.design.Text(m.board.Name, &model.Text{Layer: m.layers.get(c.layer).Name, Text: row, At: model.Some(at),
				Height: model.Number{Value: note.Height, Present: note.Height > 0}, Rotation: model.Some(place.Rotation), Mirror: model.Some(place.Mirror)})
		}
	}
}
