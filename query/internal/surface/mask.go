// Package surface measures what an assembler meets on the faces of a board: the pads that the mask leaves bare, the
// apertures of the stencil, and the room for probes. It knows no SQL.
package surface

import (
	"slices"

	"github.com/boardql/boardql/query/internal/artwork"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// minBareArea, in mm², tells an overlap from two edges that meet.
const minBareArea = 1e-4

// Mask is the openings of the solder mask on one side of a board.
type Mask struct {
	openings []geom.Shape
	prepared []*geom.Prepared
	index    *geom.Index
	// profiles has the extent of each layer with artwork, which is nil for one that covers the board.
	profiles []*geom.Prepared
}

// NewMask joins the images of the mask layers of one side.
func NewMask(work *geom.Work, layers []model.LayerRow, images map[string]*artwork.Image) *Mask {
	m := &Mask{}
	var boxes []geom.Box
	for _, layer := range layers {
		marks := images[layer.Layer].Marks
		if len(marks) == 0 {
			continue
		}
		var profile *geom.Prepared
		if len(layer.Profile) > 0 {
			profile = work.Prepare(layer.Profile)
		}
		m.profiles = append(m.profiles, profile)
		for _, r := range artwork.Remains(work, marks) {
			m.openings = append(m.openings, r.Left)
			boxes = append(boxes, r.Left.Bounds())
		}
	}
	m.prepared = make([]*geom.Prepared, len(boxes))
	m.index = geom.NewIndex(boxes)
	return m
}

// Exposes reports whether the mask leaves any of a pad bare. That is not known where it has no artwork.
func (m *Mask) Exposes(work *geom.Work, pad geom.Shape) model.Flag {
	box := pad.Bounds()
	middle := box.Center()
	if !slices.ContainsFunc(m.profiles, func(p *geom.Prepared) bool { return p == nil || p.Encloses(middle) }) {
		return model.Flag{}
	}
	var near []*geom.Prepared
	m.index.Search(box, func(i int) {
		work.Step()
		if m.prepared[i] == nil {
			m.prepared[i] = geom.Prepare(m.openings[i])
		}
		near = append(near, m.prepared[i])
	})
	if near == nil {
		return model.Some(false)
	}
	copper := geom.Prepare(pad)
	// This spares nearly every pad the overlay.
	point := geom.Prepare(geom.Disc(middle, 0))
	covers := func(p *geom.Prepared) bool { return work.Within(p, point, 0) }
	if covers(copper) && slices.ContainsFunc(near, covers) {
		return model.Some(true)
	}
	return model.Some(slices.ContainsFunc(near, func(opening *geom.Prepared) bool {
		return work.Within(opening, copper, 0) && work.Area(work.Common(pad, opening.Shape)) > minBareArea
	}))
}
