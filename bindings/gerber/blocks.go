package gerber

import "iter"

// This file reads and expands block apertures and step and repeat statements.

// extent is how large some objects are once they are expanded.
type extent struct{ vertices, depth int }

// group is the image, a block or a repeat, while it is being read.
type group struct {
	objects []Object
	size    extent
	line    int
	// One of these is set, except for the image.
	block  *Aperture
	repeat *Repeat
}

func (p *parser) append(object Object, size extent) {
	g := p.groups[len(p.groups)-1]
	g.objects = append(g.objects, object)
	g.size = extent{g.size.vertices + size.vertices, max(g.size.depth, size.depth)}
	if g.size.vertices > MaxVertices {
		p.failLimit(MaxVertices, "vertices")
	}
	if g.size.depth+len(p.groups) > MaxDepth {
		p.failLimit(MaxDepth, "blocks within each other")
	}
}

func (p *parser) open(g *group) {
	g.line = p.line
	p.groups = append(p.groups, g)
	if len(p.groups) > MaxDepth {
		p.failLimit(MaxDepth, "blocks within each other")
	}
}

func (p *parser) block(word, argument string) {
	if argument != "" {
		code, rest, isValid := apertureNumber(argument)
		if !isValid || rest != "" || code < firstAperture {
			p.malformed(word)
		}
		p.open(&group{block: &Aperture{Number: code, Template: Block, Attributes: p.apertureAttributes}})
		return
	}
	p.endRepeat()
	g := p.groups[len(p.groups)-1]
	if g.block == nil {
		p.fail("AB closes a block that was never opened", exportAgain)
		return
	}
	p.groups = p.groups[:len(p.groups)-1]
	g.block.Objects = g.objects
	g.block.size = extent{g.size.vertices, g.size.depth + 1}
	p.declare(g.block)
}

func (p *parser) stepAndRepeat(word, argument string) {
	p.endRepeat()
	values, isValid := lettered(argument)
	columns, rows := max(values['X'], 1), max(values['Y'], 1)
	switch {
	case !isValid:
		p.malformed(word)
	case columns*rows > MaxVertices:
		p.failLimit(MaxVertices, "vertices")
	case columns*rows > 1:
		step := Point{values['I'], values['J']}.times(p.unit())
		if p.image.factor != (Point{1, 1}) || p.image.rotation != 0 {
			p.fail("a step and repeat in a mirrored, scaled or rotated image has no one meaning", exportAgain)
		}
		p.open(&group{repeat: &Repeat{Columns: int(columns), Rows: int(rows), Step: step}})
	}
}

func (p *parser) endRepeat() {
	g := p.groups[len(p.groups)-1]
	if g.repeat == nil {
		return
	}
	p.groups = p.groups[:len(p.groups)-1]
	g.repeat.Objects = g.objects
	size := extent{max(1, g.size.vertices) * g.repeat.Columns * g.repeat.Rows, g.size.depth + 1}
	p.append(Object{Kind: Repeated, Repeat: g.repeat, Transform: identity, Line: g.line}, size)
}

// Flattened yields the flashes, strokes and regions that the file paints, in order. A block or a repeat gives its
// objects in their places. An object is valid only until the next one; its path and attributes stay so.
func (f *File) Flattened() iter.Seq[*Object] {
	return func(yield func(*Object) bool) { placement{Transform: identity}.each(f.Objects, yield) }
}

// placement puts the objects of a block or a repeat into the image.
type placement struct {
	Transform
	origin Point
	// inverts reports that dark objects become clear, and clear ones dark.
	inverts bool
	// attributes are those of the block's flash, for the objects that have none.
	attributes Attributes
}

func (pl placement) point(p Point) Point { return pl.Apply(p).add(pl.origin) }

func (pl placement) each(objects []Object, yield func(*Object) bool) bool {
	var placed Object
	for i := range objects {
		placed = objects[i]
		pl.place(&placed)
		var goOn bool
		switch {
		case placed.Kind == Repeated:
			goOn = pl.eachCopy(placed.Repeat, yield)
		case placed.Kind == Flash && placed.Aperture.Template == Block:
			inner := placement{placed.Transform, placed.Path[0].Point, placed.Clear, placed.Attributes}
			goOn = inner.each(placed.Aperture.Objects, yield)
		default:
			goOn = yield(&placed)
		}
		if !goOn {
			return false
		}
	}
	return true
}

func (pl placement) eachCopy(repeat *Repeat, yield func(*Object) bool) bool {
	for column := range repeat.Columns {
		for row := range repeat.Rows {
			moved := pl
			moved.origin = pl.point(Point{float64(column) * repeat.Step.X, float64(row) * repeat.Step.Y})
			if !moved.each(repeat.Objects, yield) {
				return false
			}
		}
	}
	return true
}

func (pl placement) place(object *Object) {
	object.Clear = object.Clear != pl.inverts
	if len(object.Attributes) == 0 {
		object.Attributes = pl.attributes
	}
	if pl.Transform == identity && pl.origin == (Point{}) {
		return
	}
	if object.Aperture != nil {
		object.Transform = pl.after(object.Transform)
	}
	path := make([]Vertex, len(object.Path))
	for i, v := range object.Path {
		path[i] = Vertex{Point: pl.point(v.Point), Turn: v.Turn}
		if v.Turn != Straight {
			path[i].Center = pl.point(v.Center)
		}
		if pl.Mirror {
			path[i].Turn = -v.Turn
		}
	}
	object.Path = path
}
