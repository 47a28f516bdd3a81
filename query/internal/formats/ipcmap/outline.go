package ipcmap

import (
	"cmp"
	"strings"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// mapOutline fills in a board's own row.
func mapOutline(step *ipc.Step, board *model.BoardBuilder, edges *drawnEdges, r ruler) {
	if step.Type.Value == ipc.StepPallet {
		board.Row.Kind = model.Panel
	} else if strings.Contains(strings.ToLower(board.Name), "coupon") {
		board.Row.Kind = model.Coupon
	}
	board.Row.Geom = r.profile(step.Profile)
	board.Datum = datumOf(step, r)
	board.Row.DatumX = model.SomeIf(board.Datum.X, step.Datum != nil)
	board.Row.DatumY = model.SomeIf(board.Datum.Y, step.Datum != nil)
	// A panel's outline layer shows its boards.
	if board.Row.Kind != model.Panel && edges.paths != nil {
		board.Row.Geom = edges.complete(board.Row.Geom, r.exporter, r.ledger.design)
	}
}

// drawnEdges gathers what a step draws on its outline layers. KiCad has cutouts and further pieces only there.
type drawnEdges struct {
	paths []geom.Path
	// line is that of the first.
	line int
}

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
			d.paths = append(d.paths, model.RingsOf(f.filled[:1])...)
		}
	}
}

// complete returns a board's area with the cutouts and pieces that its profile, which may be nil, lacks.
func (d *drawnEdges) complete(profile geom.Shape, e exporter, design *model.Design) geom.Shape {
	outline := model.ChainOutline(profile, d.paths)
	if outline.Stray {
		design.Note(strayEdge, d.line)
	}
	switch {
	case !outline.Added:
	case profile == nil || e.drawsCutoutsOnly():
		design.Note(edgesAdded, d.line)
	default:
		design.Note(edgesAgainstProfile, d.line)
	}
	return outline.Shape
}

func mapZones(step *ipc.Step, board *model.BoardBuilder, d *definitions) {
	r := d.shaper.ruler
	for _, bend := range step.BendArea {
		zone := model.ZoneRow{
			Kind:     "bend_area",
			Name:     bend.Name.Value,
			Flexible: model.Some(true),
			Geom:     r.inside(bend.Outline),
		}
		if bend.CircularBend != nil {
			zone.Side = model.Side(lower(bend.CircularBend.InnerSide))
		}
		board.Add(&zone)
	}
	for _, zone := range step.StackupZone {
		name := zone.Name.Value
		row := model.ZoneRow{Kind: "stackup_zone", Name: name, Geom: r.profile(zone.Profile)}
		if s := d.stacks.named(zone.StackupRef.Value); s != nil {
			row.Flexible = isFlexible(s, d.layers)
		}
		board.Add(&row)
		board.Add(&model.PropertyRow{OwnerKind: "zone", Owner: name, Name: "stackup", Value: zone.StackupRef.Value})
	}
}

// isFlexible goes by a stack-up's layers: a coverlay and no solder mask or rigid laminate. Failing that, by its name.
func isFlexible(s *stack, layers *layerTable) model.Flag {
	var covered, masked, rigid bool
	for _, row := range s.Layers {
		layer := cmp.Or(layers.byName[row.Layer], &model.LayerRow{})
		material := model.Simplified(row.Material)
		covered = covered || isKind(layer, model.CoverlayLayer)
		masked = masked || isMask(layer)
		rigid = rigid || strings.Contains(material, "fr4") || strings.Contains(material, "rigid")
	}
	if covered && !masked && !rigid {
		return model.Some(true)
	}
	name := strings.ToLower(s.name())
	if strings.Contains(name, "flex") && !strings.Contains(name, "rigid") {
		return model.Some(true)
	}
	return model.SomeIf(false, masked || rigid || strings.Contains(name, "rigid"))
}
