package gerbermap

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// checkCutouts warns of the cutouts that lie within pads on both outer layers, and that no drill file has.
// That is how Eagle's users draw plated slots, but no file says that a fab is to plate them.
func (m *mapper) checkCutouts(work *geom.Work) {
	rings := model.RingsOf(m.outline)
	if len(rings) < 2 || len(m.copper) < 2 {
		return
	}
	drilled := newTargets(samePlace)
	for _, hole := range m.holes {
		if hole.Kind == model.Slot {
			drilled.mark(hole.At())
		}
	}
	top := newCanvas(work, m.copper[0].image.features)
	bottom := newCanvas(work, m.copper[len(m.copper)-1].image.features)
	var places []string
	for _, ring := range rings {
		at := geom.Region(ring).Bounds().Center()
		if _, isDrilled := drilled.nearest(at); !isDrilled && top.hasPadAround(ring) && bottom.hasPadAround(ring) {
			places = append(places, fmt.Sprintf("(%.2f, %.2f)", at.X, at.Y))
		}
	}
	if places == nil {
		return
	}
	const maxPlaces = 12
	slices.Sort(places)
	count := strconv.Itoa(len(places))
	if len(places) > maxPlaces {
		places = append(places[:maxPlaces], "…")
	}
	m.note(nil, cutoutsInPads, count, strings.Join(places, ", "))
}

// hasPadAround reports whether one pad covers all of a ring.
func (c *canvas) hasPadAround(ring geom.Path) bool {
	const tolerance = 0.01
	box := geom.Region(ring).Bounds()
	return slices.ContainsFunc(c.under(box.Center()), func(i int) bool {
		f := &c.features[i]
		if !f.isDarkPad() && !f.mayBePad() || f.box.Join(box) != f.box {
			return false
		}
		isOutside := func(p geom.Point) bool { return !c.covers(i, geom.Prepare(geom.Disc(p, 0))) }
		return !slices.ContainsFunc(ring.Flatten(tolerance), isOutside)
	})
}
