package gerber

import (
	"math"
	"slices"
)

// plotter is the graphics state, and the objects that have been made with it.
type plotter struct {
	// point is the current point, before any deprecated transform of the image.
	point    Point
	aperture *Aperture
	turn     Turn
	// arcMode is singleQuadrant, multiQuadrant or 0, and operation the last D code.
	arcMode            int64
	operation          int
	isClear, inRegion  bool
	mirrorsX, mirrorsY bool
	rotation, scale    float64
	hasDrawn           bool

	// path is the stroke or the contour that is being drawn, and pathLine where it began.
	path     []Vertex
	pathLine int
	// groups has the image, and then each block or repeat that is open.
	groups []*group
}

func (p *parser) transform() Transform {
	t := Transform{Mirror: p.mirrorsX != p.mirrorsY, Rotation: p.rotation + p.image.rotation, Scale: p.scale}
	if p.mirrorsY {
		t.Rotation += 180
	}
	return t
}

func (p *parser) selectAperture(code int) {
	if p.apertures[code] != p.aperture {
		p.endStroke()
	}
	p.aperture = p.apertures[code]
}

func (p *parser) setRegion(begins bool) {
	p.endPath()
	p.inRegion = begins
}

// operate takes a coordinate that comes before any operation for a move.
func (p *parser) operate(operation int, c coordinates) {
	switch {
	case operation == plot:
		p.plot(c)
	case operation == flash && p.inRegion:
		p.fail("a region has a flash in it", exportAgain)
	case operation == flash:
		p.endStroke()
		p.add(Flash, []Vertex{{Point: p.image.apply(c.to)}}, p.line)
	// Some writers move to where they are before each draw.
	case c.to != p.point || p.inRegion:
		p.endPath()
	}
	p.point = c.to
	p.operation = operation
}

func (p *parser) plot(c coordinates) {
	if len(p.path) == 0 {
		p.path = append(p.path, Vertex{Point: p.image.apply(p.point)})
		p.pathLine = p.line
	}
	edge := Vertex{Point: p.image.apply(c.to)}
	if center, isArc := p.centerOf(c); isArc {
		edge.Center = p.image.apply(center)
		edge.Turn = p.turn
		if p.image.factor.X*p.image.factor.Y < 0 {
			edge.Turn = -p.turn
		}
	}
	p.path = append(p.path, edge)
	if len(p.path) > MaxVertices {
		p.failLimit(MaxVertices, "vertices")
	}
}

// centerOf returns the centre of the arc that an operation draws, if it draws one.
func (p *parser) centerOf(c coordinates) (center Point, isArc bool) {
	if p.turn == Straight || c.offset == (Point{}) || p.arcMode == singleQuadrant && c.to == p.point {
		return center, false
	}
	center = p.point.add(c.offset)
	switch p.arcMode {
	case singleQuadrant:
		center = p.quadrantCenter(c)
	case 0:
		p.tally.Note(guessedArcMode, "", p.line)
	}
	// The specification lets the radii differ by the rounding, which real files exceed a little.
	const slack, relativeSlack, roundings = 0.02, 0.01, 4
	radius := center.distance(p.point)
	if math.Abs(center.distance(c.to)-radius) > max(slack, relativeSlack*radius, roundings*p.file.Resolution) {
		p.tally.Note(unevenArc, "", p.line)
	}
	return center, true
}

// quadrantCenter gives I and J the signs with which the arc turns the stated way by less than half a turn,
// and its radii differ least.
func (p *parser) quadrantCenter(c coordinates) (best Point) {
	best = p.point.add(c.offset)
	least := math.Inf(1)
	for _, sign := range [...]Point{{1, 1}, {-1, 1}, {1, -1}, {-1, -1}} {
		center := p.point.add(Point{c.offset.X * sign.X, c.offset.Y * sign.Y})
		from, to := p.point.add(center.times(-1)), c.to.add(center.times(-1))
		turnsRight := (from.X*to.Y-from.Y*to.X)*float64(p.turn) >= 0
		if difference := math.Abs(center.distance(p.point) - center.distance(c.to)); turnsRight && difference < least {
			best = center
			least = difference
		}
	}
	return best
}

// endStroke ends the stroke that is being drawn, since what it is drawn with changes.
func (p *parser) endStroke() {
	if !p.inRegion {
		p.endPath()
	}
}

func (p *parser) endPath() {
	if len(p.path) == 0 {
		return
	}
	kind := Stroke
	if p.inRegion {
		kind = Region
		p.closeContour()
	}
	p.add(kind, slices.Clone(p.path), p.pathLine)
	p.path = p.path[:0]
}

func (p *parser) closeContour() {
	first, last := p.path[0].Point, p.path[len(p.path)-1].Point
	if first == last {
		return
	}
	const roundings = 2
	if first.distance(last) > roundings*p.file.Resolution {
		p.tally.Note(openContour, "", p.pathLine)
	}
	p.path = append(p.path, Vertex{Point: first})
}

func (p *parser) add(kind Kind, path []Vertex, line int) {
	p.hasDrawn = true
	object := Object{
		Kind:               kind,
		Clear:              p.isClear,
		Path:               path,
		Transform:          identity,
		Attributes:         p.objectAttributes,
		ApertureAttributes: p.apertureAttributes,
		Line:               line,
	}
	size := extent{vertices: len(path)}
	if kind != Region {
		if p.aperture == nil {
			p.tally.Note(noAperture, "", line)
			return
		}
		if p.aperture.Template == Block && kind == Stroke {
			p.fail("a stroke is drawn with a block aperture", exportAgain)
		}
		object.Aperture = p.aperture
		object.ApertureAttributes = p.aperture.Attributes
		object.Transform = p.transform()
		size = extent{vertices: len(path) * (1 + p.aperture.size.vertices), depth: p.aperture.size.depth}
	}
	p.append(object, size)
}
