package gerbermap

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/boardql/boardql/bindings/gerber"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// confirmRoles checks the roles of Gerber files that their content has to bear out.
func (m *mapper) confirmRoles() {
	for _, f := range m.withKind(model.DrillLayer) {
		if f.image.isEmpty() || f.evidence == byUser {
			continue
		}
		profiles, holes := 0, 0
		eachFeature([]*file{f}, func(object *feature) {
			profiles += rankOf(object.is("Profile"))
			holes += rankOf(object.isRoundFlash())
		})
		const minHoles = 0.75
		switch count := len(f.image.features); {
		case profiles == count:
			// Proteus calls its outline a file of unplated slots.
			f.role, f.evidence = outline, "the function of its aperture"
		case f.role.isWeak && float64(holes) < minHoles*float64(count):
			f.passOver("its name, and its having more than holes")
		}
	}
}

// edgesOf returns the centre lines of the objects that are wanted, edge by edge and each once.
func edgesOf(files []*file, isWanted func(*feature) bool) (edges []geom.Path) {
	seen := map[edgeKey]bool{}
	eachFeature(files, func(f *feature) {
		if f.kind == gerber.Flash || f.isClear || !isWanted(f) {
			return
		}
		path := pathOf(f.path)
		for i := 1; i < len(path); i++ {
			key := keyOf(f.path[i-1], f.path[i])
			if isDot := path[i-1].Point == path[i].Point && path[i].Turn == geom.Straight; !isDot && !seen[key] {
				seen[key] = true
				edges = append(edges, geom.Path{{Point: path[i-1].Point}, path[i]})
			}
		}
	})
	return edges
}

// edgeKey is the same for an edge in either direction, to a micron.
type edgeKey struct {
	low, high, center geom.Point
	turn              gerber.Turn
}

func keyOf(from, to gerber.Vertex) edgeKey {
	const microns = 1e-3
	round := func(p gerber.Point) geom.Point { return geom.Point(p).Times(microns).Rounded() }
	key := edgeKey{round(from.Point), round(to.Point), round(to.Center), to.Turn}
	if cmp.Or(cmp.Compare(key.low.X, key.high.X), cmp.Compare(key.low.Y, key.high.Y)) > 0 {
		key.low, key.high, key.turn = key.high, key.low, -key.turn
	}
	return key
}

// findOutline takes the first file that makes an outline, the best evidence first. The others are no layers.
func (m *mapper) findOutline(work *geom.Work) {
	var lands []geom.Point
	eachFeature(m.copper, func(f *feature) {
		if f.isDarkPad() {
			lands = append(lands, f.center())
		}
	})
	const maxLands = 500
	lands = sample(lands, maxLands)
	candidates := m.withKind(model.OutlineLayer)
	doubt := func(f *file) int {
		// Altium's keep-out layer stands in for the outline only by custom.
		isKeepOut := f.evidence == "its name, as Altium gives them"
		return rankOf(f.evidence != byUser) + rankOf(f.role.isWeak)*2 + rankOf(isKeepOut)
	}
	slices.SortStableFunc(candidates, func(a, b *file) int { return doubt(a) - doubt(b) })
	for _, f := range candidates {
		if m.outline == nil && m.takeOutline(f, lands) {
			continue
		}
		if m.outline != nil || f.role.isWeak || f.image.isEmpty() {
			f.passOver("its giving no outline, or a second one")
		}
	}
	if m.outline == nil {
		drawn := edgesOf(m.files, func(f *feature) bool { return f.is("Profile") })
		m.outline = chain(drawn, lands).shape
	}
	if m.outline == nil && m.netlist != nil {
		m.outline = m.netlist.Boards[0].Geom
	}
	// A file that is said to be the outline has its own warning, and nothing stands in for it.
	if m.outline == nil && m.withKind(model.OutlineLayer) == nil {
		m.guessOutline(work, lands)
	}
	if m.outline == nil && len(m.filesOf(gerberFile)) > 1 {
		m.note(nil, noOutline)
	}
}

// A mechanical layer with more lines than this, or further from the copper, is a drawing.
const maxPlainEdges, maxOutlineMargin = 2000, 15

func isFlash(object feature) bool { return object.kind == gerber.Flash }

func (m *mapper) takeOutline(f *file, lands []geom.Point) bool {
	edges := edgesOf([]*file{f}, anyFeature)
	if f.role.isWeak && len(edges) > maxPlainEdges {
		return false
	}
	found := chain(edges, lands)
	if found.shape == nil || f.role.isWeak && (found.hasStrays || !m.hugsCopper(found.shape)) {
		if !f.role.isWeak && !f.image.isEmpty() {
			m.note(f, openOutline)
		}
		return false
	}
	m.outline = found.shape
	if found.hasStrays || slices.ContainsFunc(f.image.features, isFlash) {
		m.note(f, strayEdges)
	}
	if found.gap > smallGap {
		m.note(f, gappedOutline, fmt.Sprint(found.gap))
	}
	return true
}

// hugsCopper reports that an outline is not much larger than the copper, as the frame of a drawing would be.
func (m *mapper) hugsCopper(shape geom.Shape) bool {
	allowed := boxOf(m.copper, anyFeature).Grown(maxOutlineMargin)
	return len(m.copper) > 0 && allowed.Join(shape.Bounds()) == allowed
}

// Gaps up to smallGap are only careless drawing, and wider ones are warned of.
const smallGap, wideGap = 0.1, 0.3

type chained struct {
	shape geom.Shape
	// hasStrays reports that lines were left out, and gap how far apart the ends may have been that were joined.
	hasStrays bool
	gap       float64
}

// chain joins edges into an area that has most of some lands on it. It closes wider gaps only if it must.
func chain(edges []geom.Path, lands []geom.Point) (found chained) {
	// Each edge is compared with all the others.
	const maxEdges, maxEdgesToRetry = 20_000, 4000
	for _, gap := range []float64{model.JoinGap, smallGap, wideGap} {
		if len(edges) > maxEdges || len(edges) > maxEdgesToRetry && gap > model.JoinGap {
			break
		}
		loops, open := geom.Chain(edges, gap)
		nested := model.ChainOutline(nil, loops)
		hasOpenEnds := slices.ContainsFunc(open, func(p geom.Path) bool { return p.Length() > gap })
		next := chained{nested.Shape, nested.Stray || hasOpenEnds, gap}
		if shareOn(next.shape, lands) < goodFit {
			next.shape = smallestAround(loops, lands)
			next.hasStrays = true
		}
		if found.shape == nil || next.shape != nil && !next.hasStrays {
			found = next
		}
		if found.shape != nil && !found.hasStrays {
			break
		}
	}
	return found
}

// shareOn returns how many of some points lie on a shape, from 0 to 1. Without points it is 1.
func shareOn(shape geom.Shape, points []geom.Point) float64 {
	if len(points) == 0 {
		return 1
	}
	area := geom.Prepare(shape)
	on := 0
	for _, p := range points {
		on += rankOf(area.Encloses(p))
	}
	return float64(on) / float64(len(points))
}

// smallestAround finds the board among the loops of a drawing.
func smallestAround(loops []geom.Path, lands []geom.Point) (best geom.Shape) {
	for _, loop := range loops {
		shape := geom.Region(loop)
		if (best == nil || shape.FilledArea() < best.FilledArea()) && shareOn(shape, lands) >= goodFit {
			best = shape
		}
	}
	return best
}
