package ipcmap

import (
	"cmp"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// fill is a FillDesc in millimetres. Its zero value is a solid fill.
type fill struct {
	property ipc.FillPropertyType
	// rulings are the lines of a hatch or a mesh. A width or a pitch that is not given is 0.
	rulings []geom.Ruling
}

// The defaults of clause 3.5.6.1.
const (
	firstAngle    = 45
	secondAngle   = 135
	pitchInWidths = 4
)

func fillOf(desc *ipc.FillDesc, r ruler) fill {
	f := fill{property: desc.FillProperty.Value}
	rule := func(pitch, angle ipc.Optional[float64], usualAngle float64) {
		f.rulings = append(f.rulings, geom.Ruling{
			Width:   r.length(desc, desc.LineWidth).Value,
			Pitch:   r.length(desc, pitch).Value,
			Degrees: model.Number(angle).Else(usualAngle),
		})
	}
	if f.property == ipc.FillPropertyHatch || f.property == ipc.FillPropertyMesh {
		rule(desc.Pitch1, desc.Angle1, firstAngle)
	}
	if f.property == ipc.FillPropertyMesh {
		rule(desc.Pitch2, desc.Angle2, secondAngle)
	}
	return f
}

// Limits on one hatch or mesh, and on all those of a design.
const (
	maxLines       = 2_000
	maxCrossings   = 40_000
	maxHatchPieces = 400_000
)

// hatch returns what the lines of a fill cover of a shape, or false if they cannot be drawn.
// Lines without a width take that of the shape's edge.
func (s shaper) hatch(shape geom.Shape, f fill, edge pen) (geom.Shape, bool) {
	var rulings []geom.Ruling
	pieces := 1.0
	for _, ruling := range f.rulings {
		ruling.Width = cmp.Or(ruling.Width, edge.width.Value)
		ruling.Pitch = cmp.Or(ruling.Pitch, pitchInWidths*ruling.Width)
		if ruling.Width <= 0 || ruling.Pitch <= 0 {
			return nil, false
		}
		if ruling.Pitch <= ruling.Width {
			return shape, true
		}
		lines := ruling.Lines(shape)
		pieces *= lines
		if lines > maxLines || pieces > maxCrossings {
			return nil, false
		}
		rulings = append(rulings, ruling)
	}
	s.ledger.hatchPieces += pieces
	if s.ledger.hatchPieces > maxHatchPieces {
		return nil, false
	}
	hatched, err := geom.Hatch(shape, rulings)
	return hatched, err == nil && len(hatched) > 0
}

func (f fill) isSolid() bool { return f.property == "" || f.property == ipc.FillPropertyFill }
