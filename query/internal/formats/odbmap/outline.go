package odbmap

import (
	"math"
	"slices"

	"github.com/boardql/boardql/bindings/odb"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file works out what a step's rout layers add to its profile. Most of them only trace it.

// outline is the area of a step, and what is routed in it.
type outline struct {
	area     geom.Shape
	material *geom.Prepared
	// rim has the edges of the area, and of the profile that it was cut from.
	rim *geom.Prepared
	// routs has the artwork of each rout layer, and slots the cuts there that are holes.
	routs map[*layer]*odb.Features
	slots map[*layer][]cut
}

const (
	// narrowestCutter tells the path of a tool from a line that is only drawn.
	narrowestCutter = 0.3
	// edgeSlack is how far a line may be from an edge that it traces.
	edgeSlack = 0.1
)

func chained(edges []geom.Path) geom.Shape { return model.ChainOutline(nil, edges).Shape }

func (m *mapper) readOutlines() error {
	for _, s := range m.steps {
		m.take(s.header.Source)
		m.take(s.profile.Source)
		s.outline = &outline{area: s.area, routs: map[*layer]*odb.Features{}, slots: map[*layer][]cut{}}
		if s.area == nil {
			if err := m.findOutline(s); err != nil {
				return err
			}
		}
		uncut := s.outline.area
		for _, l := range m.layers.where((*layer).isRout) {
			features, err := s.Features(m.ctx, l.Name)
			if err != nil {
				return err
			}
			s.outline.routs[l] = features
			if err := m.rout(s, l, features); err != nil {
				return err
			}
		}
		s.outline.material = m.work.Prepare(s.outline.area)
		s.outline.rim = m.work.Prepare(slices.Concat(uncut, s.outline.area)).Edges()
	}
	return nil
}

var outlineName = pattern(`(?i)outline|edge.?cuts|profile|contour|(?:^|[^a-z])gko`)

// findOutline takes the loops of a layer instead of a profile.
func (m *mapper) findOutline(s *step) error {
	isDrawing := func(l *layer) bool { return l.kind == model.DrawingLayer && outlineName().MatchString(l.Name) }
	for _, l := range slices.Concat(m.layers.where((*layer).isRout), m.layers.where(isDrawing)) {
		features, err := s.Features(m.ctx, l.Name)
		if err != nil {
			return err
		}
		if s.outline.area = m.areaOf(features); s.outline.area != nil {
			m.about(features.Source).Note(outlineOfLayer, 0, s.Name)
			return nil
		}
	}
	if m.kindOf(s) != model.Coupon {
		m.noteOfMatrix(noOutline, 0, s.Name)
	}
	return nil
}

// isOnlyOutline reports a rout layer that has artwork, and no slots.
func (m *mapper) isOnlyOutline(l *layer) (isDrawn bool) {
	for _, s := range m.steps {
		if s.outline.slots[l] != nil {
			return false
		}
		isDrawn = isDrawn || len(s.outline.routs[l].Features) > 0
	}
	return isDrawn
}

// router sorts the artwork of one rout layer.
type router struct {
	*mapper
	step  *step
	layer *layer
	// material is the area before this layer, and rim its edges.
	material, rim *geom.Prepared
	// removed has the cutouts, and kept the loops that are the board's own edge.
	removed, kept geom.Shape
}

func (m *mapper) rout(s *step, l *layer, features *odb.Features) error {
	cuts, others, err := m.cutsOf(features)
	if err != nil {
		return err
	}
	m.about(features.Source)
	r := router{mapper: m, step: s, layer: l, material: m.work.Prepare(s.outline.area)}
	r.rim = r.material.Edges()
	var drawn []geom.Path
	for _, c := range cuts {
		if c.path != nil && c.width < narrowestCutter && !c.isPlated() {
			drawn = append(drawn, c.path)
		} else {
			r.take(c)
		}
	}
	for _, index := range others {
		if f := &features.Features[index]; isStroke(f) && !f.IsNegative && !isStop(features.Features, index) {
			drawn = append(drawn, m.edgeOf(f))
		} else if f.IsNegative {
			m.design.Note(strayRout, f.Line)
		}
	}
	r.takeDrawn(drawn)
	if m.layers.isThrough(l.row.FromLayer, l.row.ToLayer) {
		r.cutOut()
	} else {
		r.makePockets(features)
	}
	return nil
}

// take sorts what a tool removes.
func (r *router) take(c cut) {
	isLoop := c.path != nil && c.path[0].Distance(c.path[len(c.path)-1].Point) < model.JoinGap && c.path.Length() > 0
	isSurface := c.feature.Kind == odb.Surface
	isEdge := (isSurface || isLoop) && r.isAround(c.shape)
	switch {
	case c.side() != "" && isLoop && !c.isPlated():
		// A tool that runs beside a loop runs in the waste, so the loop is the finished edge.
		r.takeDrawn([]geom.Path{c.path})
	case c.side() != "":
		r.takeCompensated(c)
	case c.isPlated() && !isEdge:
		r.addSlot(c)
	case !r.removesMaterial(c):
	case isEdge && isLoop:
		r.kept = append(r.kept, r.work.Without(geom.Region(c.path), c.shape)...)
	case isEdge:
		r.kept = append(r.kept, c.shape...)
	case isLoop && !r.step.isPanel():
		r.removed = slices.Concat(r.removed, c.shape, geom.Region(c.path))
	case isSurface:
		r.removed = append(r.removed, c.shape...)
	default:
		r.addSlot(c)
	}
}

func (r *router) addSlot(c cut) {
	r.step.outline.slots[r.layer] = append(r.step.outline.slots[r.layer], c)
}

// takeCompensated moves a straight cut to the side on which its tool runs.
func (r *router) takeCompensated(c cut) {
	if r.step.outline.area != nil && !c.isPlated() && !r.entersBoard(c.path, 0) {
		return
	}
	if len(c.path) != 2 || c.path[1].Turn != geom.Straight {
		r.design.Note(compensatedRout, c.feature.Line)
		return
	}
	along := c.path[1].Sub(c.path[0].Point).Times(c.width / 2 / c.path.Length())
	aside := geom.Point{X: -along.Y, Y: along.X}
	if c.side() == "right" {
		aside = aside.Times(-1)
	}
	c.path = geom.Move(aside).Path(c.path)
	c.shape = geom.Stroke(c.path, c.width)
	r.addSlot(c)
}

func (r *router) removesMaterial(c cut) bool {
	const sliver = 0.1
	switch {
	case r.step.outline.area == nil:
		return true
	case c.path != nil:
		return r.entersBoard(c.path, c.width/2)
	}
	return r.work.Area(r.work.Common(c.shape, r.material.Shape)) > sliver*r.work.Area(c.shape)
}

// entersBoard reports whether some of a path is on the board, and further than a distance from its edge.
func (r *router) entersBoard(path geom.Path, distance float64) bool {
	const samples = 4
	for i := 1; i < len(path); i++ {
		line := geom.LineOf(path[i-1 : i+1])
		for n := range samples + 1 {
			at := line.At(line.Length() * float64(n) / samples)
			if r.material.Encloses(at) && !r.work.Within(r.rim, geom.Prepare(geom.Disc(at, 0)), distance+edgeSlack) {
				return true
			}
		}
	}
	return false
}

// isAround reports whether a shape reaches all four sides of the board.
func (r *router) isAround(shape geom.Shape) bool {
	box := shape.Bounds().Grown(edgeSlack)
	return box.Join(r.material.Box) == box
}

// takeDrawn sorts thin lines, which are edges where they make loops.
func (r *router) takeDrawn(lines []geom.Path) {
	var loops []geom.Path
	open := lines
	if len(lines) <= model.MaxEdges {
		loops, open = geom.Chain(lines, model.JoinGap)
	}
	isOnBoard := func(path geom.Path) bool { return r.entersBoard(path, narrowestCutter/2) }
	var cutouts []geom.Path
	for _, loop := range loops {
		switch region := geom.Region(loop); {
		case !isOnBoard(loop):
		case r.isAround(region):
			r.kept = append(r.kept, region...)
		case r.step.isPanel():
			open = append(open, loop)
		default:
			cutouts = append(cutouts, loop)
		}
	}
	for _, loop := range cutouts {
		r.removed = append(r.removed, geom.Region(loop)...)
	}
	if slices.ContainsFunc(open, isOnBoard) {
		r.design.Note(strayRout, 0)
	}
}

// makePockets is for a layer that spans only some of the board, and so leaves its outline as it is.
func (r *router) makePockets(file *odb.Features) {
	if r.kept != nil {
		r.removed = append(r.removed, r.work.Without(r.material.Shape, r.kept)...)
	}
	if len(r.removed) > 0 {
		r.addSlot(cut{feature: &odb.Feature{Line: file.Features[0].Line}, shape: r.work.Merged(r.removed)})
	}
}

func (r *router) cutOut() {
	area := r.step.outline.area
	if area == nil || r.kept == nil && r.removed == nil {
		return
	}
	if r.kept != nil {
		area = r.work.Common(area, r.kept)
	}
	area = r.work.Without(area, r.removed)
	// Artwork that would take most of the board away is something else than its cutouts.
	if left := r.work.Area(area); left < r.work.Area(r.material.Shape)/2 || math.IsNaN(left) {
		r.design.Note(strayRout, 0)
		return
	}
	r.step.outline.area = area
	r.design.Note(routedOutline, 0)
}
