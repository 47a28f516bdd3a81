package ipcmap

import (
	"slices"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// models resolves the 3D models of all steps, which give a component a body and a height (clause 8.2.3.14).
type models struct {
	shaper   shaper
	byName   map[string]*ipc.Model
	resolved map[*ipc.Model]solidBody
}

// solidBody is a model as seen from above, and its greatest height.
type solidBody struct {
	outline geom.Shape
	height  model.Number
}

func modelsOf(all []*ipc.Step, s shaper) *models {
	m := &models{shaper: s, byName: map[string]*ipc.Model{}, resolved: map[*ipc.Model]solidBody{}}
	for _, step := range all {
		for _, source := range slices.Backward(step.Model) {
			m.byName[source.Name.Value] = source
		}
	}
	return m
}

// named returns an empty body for a name that is not defined, as when it is that of a file of the CAD tool.
func (m *models) named(name string) solidBody {
	source := m.byName[name]
	if source == nil || name == "" {
		return solidBody{}
	}
	body, known := m.resolved[source]
	if known {
		return body
	}
	r := m.shaper.ruler
	for _, extrusion := range source.Extrusion {
		land := m.shaper.land(extrusion, []ipc.Feature{extrusion.Feature})
		if !r.ledger.spend(extrusion, land.figures, 1) {
			break
		}
		place := r.transform(extrusion.Xform, r.location(extrusion.Location))
		body.outline = append(body.outline, place.Shape(land.shape)...)
		if height := r.length(extrusion, extrusion.Height); height.Present {
			top := r.length(extrusion, extrusion.StartHeight).Value + height.Value
			body.height = model.Some(max(body.height.Value, top))
		}
	}
	m.resolved[source] = body
	return body
}
