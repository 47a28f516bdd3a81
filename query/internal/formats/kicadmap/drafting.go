package kicadmap

import (
	"math"

	"github.com/boardql/boardql/bindings/kicad"
	"github.com/boardql/boardql/query/internal/geom"
)

// This file draws the lines that KiCad lays out itself: those of tables, dimensions and targets.

func (m *mapper) drawLine(c canvas, from, to geom.Point, stroke kicad.Stroke) {
	if stroke.Width > 0 {
		m.drawStroke(c, lineKind, geom.PathOf(from, to), stroke)
	}
}

func (m *mapper) mapTable(o *owner, table *kicad.Table) {
	c, exists := m.canvasOn(o, table.Layer, table.Line)
	if !exists {
		return
	}
	whole := geom.NoBox()
	var cells []geom.Box
	for _, cell := range table.Cells {
		m.mapTextBox(o, cell)
		if area := regionOf(cell.Corners); area != nil && !cell.IsCovered {
			cells = append(cells, area.Bounds())
			whole = whole.Join(area.Bounds())
		}
	}
	if cells == nil {
		return
	}
	if table.Cells[0].Text.At.Angle != 0 {
		m.noteInexact(c, "turned table")
	}
	line := func(from, to geom.Point, stroke kicad.Stroke) {
		m.drawLine(c, o.frame.Point(from), o.frame.Point(to), stroke)
	}
	// Each cell draws its right and its lower edge, unless that is the table's.
	for _, cell := range cells {
		corner := geom.Point{X: cell.Max.X, Y: cell.Min.Y}
		if table.HasColumnLines && cell.Max.X < whole.Max.X-nanometre {
			line(cell.Max, corner, table.Separators)
		}
		switch {
		case cell.Min.Y < whole.Min.Y+nanometre:
		case table.HasHeaderLine && cell.Max.Y > whole.Max.Y-nanometre:
			line(cell.Min, corner, table.Border)
		case table.HasRowLines:
			line(cell.Min, corner, table.Separators)
		}
	}
	if table.HasBorder && table.Border.Width > 0 {
		m.drawStroke(c, outlineKind, o.frame.Path(geom.RectPath(whole.Min, whole.Max).Closed()), table.Border)
	}
}

func (m *mapper) mapDimension(o *owner, d *kicad.Dimension) {
	c, exists := m.canvasOn(o, d.Layer, d.Line)
	if !exists {
		return
	}
	if text := d.Text; text != nil && d.Type != kicad.CenterDimension {
		m.mapTextAt(o, text, textPlace(pointOf(text.At.Point), text.At.Angle, text.IsMirrored))
	}
	stroke := kicad.Stroke{Width: d.Width}
	for _, line := range d.Lines {
		if len(line) == 2 {
			m.drawLine(c, pointOf(line[0].Point), pointOf(line[1].Point), stroke)
		}
	}
	if len(d.Points) != 2 {
		return
	}
	m.noteInexact(c, "dimension")
	for _, line := range linesOf(d) {
		m.drawLine(c, line[0], line[1], stroke)
	}
}

// linesOf lays out a dimension of KiCad 6 or later.
func linesOf(d *kicad.Dimension) [][2]geom.Point {
	start, end := pointOf(d.Points[0].Point), pointOf(d.Points[1].Point)
	along := end.Sub(start)
	across := geom.Point{X: along.Y, Y: -along.X}
	var first, last geom.Point
	switch {
	case start == end:
		return nil
	case d.Type == kicad.CenterDimension:
		return [][2]geom.Point{{start.Sub(along), end}, {start.Sub(across), start.Add(across)}}
	case d.Type == kicad.AlignedDimension:
		shift := across.Times(d.Height / start.Distance(end))
		first, last = start.Add(shift), end.Add(shift)
	case d.Type == kicad.OrthogonalDimension && d.IsVertical:
		first, last = geom.Point{X: start.X + d.Height, Y: start.Y}, geom.Point{X: start.X + d.Height, Y: end.Y}
	case d.Type == kicad.OrthogonalDimension:
		first, last = geom.Point{X: start.X, Y: start.Y - d.Height}, geom.Point{X: end.X, Y: start.Y - d.Height}
	default:
		return append(arrowhead(start, end, d.ArrowLength), [2]geom.Point{start, end})
	}
	lines := [][2]geom.Point{{start, first}, {first, last}, {end, last}}
	return append(append(lines, arrowhead(first, last, d.ArrowLength)...), arrowhead(last, first, d.ArrowLength)...)
}

func arrowhead(tip, tail geom.Point, length float64) [][2]geom.Point {
	const halfAngle = 27.5
	direction := math.Atan2(tail.Y-tip.Y, tail.X-tip.X) * 180 / math.Pi
	return [][2]geom.Point{
		{tip, tip.Add(geom.Polar(length, direction+halfAngle))},
		{tip, tip.Add(geom.Polar(length, direction-halfAngle))},
	}
}

// mapTarget draws a target. One on Edge.Cuts is no part of the outline.
func (m *mapper) mapTarget(o *owner, target *kicad.Target) {
	c, exists := m.canvasOn(o, target.Layer, target.Line)
	if !exists || target.Size == 0 {
		return
	}
	at, stroke := pointOf(target.At), kicad.Stroke{Width: target.Width}
	radius, arm := target.Size/3, geom.Point{X: target.Size / 2}
	if target.IsDiagonal {
		radius = arm.X
		arm.Y = arm.X
	}
	other := geom.Point{X: -arm.Y, Y: arm.X}
	m.drawStroke(c, outlineKind, geom.CirclePath(at, radius), stroke)
	m.drawLine(c, at.Sub(arm), at.Add(arm), stroke)
	m.drawLine(c, at.Sub(other), at.Add(other), stroke)
}
