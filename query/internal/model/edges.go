package ipcmap

import (
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// drawnEdges gathers what a step draws on its outline layers. KiCad has cutouts and further pieces only there.
type drawnEdges struct {
	paths []geom.Path
	// line is that of the first.
	line int
}

// mostEdges limits the lines of an outline layer, each of which is compared with the others.
const mostEdges = 50_000

// edgeSlack is how far a drawn edge may be from the profile's, and still be that edge.
const edgeSlack = 0.1

func (d *drawnEdges) add(figures []figure, line int) {
	if d.line == 0 {
		d.line = line
	}
	for _, f := range figures {
		if f.path != nil {
			d.paths = append(d.paths, f.path)
		}
		// A filled shape that has an edge is drawn as more than one part.
		if len(f.filled) > 0 {
			d.paths = append(d.paths, ringsOf(f.filled[:1])...)
		}
	}
}

// complete returns a board's area with the cutouts and pieces that its profile, which may be nil, lacks.
func (d *drawnEdges) complete(profile geom.Shape, e exporter, design *model.Design) geom.Shape {
	if len(d.paths) > mostEdges {
		design.Note(strayEdge, d.line)
		return profile
	}
	known := ringsOf(profile)
	var rim geom.Shape
	for _, ring := range known {
		rim = append(rim, geom.Stroke(ring, 0)...)
	}
	preparedRim := geom.Prepare(rim)
	loops, open := geom.Chain(d.paths, joinGap)
	isNew := func(path geom.Path) bool { return !runsAlong(path, preparedRim) }
	stray := slices.ContainsFunc(open, isNew)
	var added []geom.Path
	var taken []*geom.Prepared
	for _, loop := range loops {
		edge := geom.Prepare(geom.Stroke(loop, 0))
		isRepeat := func(other *geom.Prepared) bool { return edge.Within(other, 0) && runsAlong(loop, other) }
		switch {
		case !isNew(loop), slices.ContainsFunc(taken, isRepeat):
		case edge.Within(preparedRim, 0), surrounds(loop, preparedRim), slices.ContainsFunc(taken, touches(edge)):
			stray = true
		default:
			added = append(added, loop)
			taken = append(taken, edge)
		}
	}
	if stray {
		design.Note(strayEdge, d.line)
	}
	if added == nil {
		return profile
	}
	if profile == nil || e.drawsCutoutsOnly() {
		design.Note(edgesAdded, d.line)
	} else {
		design.Note(edgesAgainstProfile, d.line)
	}
	return geom.Nest(append(known, added...))
}

func touches(edge *geom.Prepared) func(*geom.Prepared) bool {
	return func(other *geom.Prepared) bool { return edge.Within(other, 0) }
}

// runsAlong reports whether a path follows some edges all the way.
func runsAlong(path geom.Path, edges *geom.Prepared) bool {
	points := path.Flatten(edgeSlack / 2)
	for i, p := range points {
		middle := p.Add(points[max(0, i-1)]).Times(0.5)
		for _, at := range []geom.Point{p, middle} {
			if !edges.Within(geom.Prepare(geom.Disc(at, 0)), edgeSlack) {
				return false
			}
		}
	}
	return true
}

// surrounds reports whether a loop has the whole board in it, as a drawing's frame has.
func surrounds(loop geom.Path, rim *geom.Prepared) bool {
	box := geom.Region(loop).Bounds()
	return len(rim.Shape) > 0 && box.Join(rim.Box) == box
}
