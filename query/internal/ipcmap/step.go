package ipcmap

import (
	"cmp"
	"slices"
	"strings"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// boardMapper maps one Step.
type boardMapper struct {
	ruler
	board       *model.Board
	logicalNets int
	holes       []*drilled
	// padsAt gives holes and test points the net and pin of the pad they are in.
	padsAt map[spot]terminal
	// flashed has every pad so far, if the step has PadStacks that may repeat them.
	flashed map[flash]bool
	// These spare an allocation for each feature.
	scratch   []figure
	lastPad   model.Pad
	lastPoint model.TestPoint
}

type spot struct {
	layer string
	at    geom.Point
}

type terminal struct {
	model.PinID
	net string
}

// board starts on a step the first time it is seen. head is the step as read so far.
func (m *mapper) board(step, head *ipc.Step) *boardMapper {
	if b := m.boards[step]; b != nil {
		return b
	}
	b := &boardMapper{ruler: m.cad, board: m.design.AddBoard(cmp.Or(head.Name.Value, "board"), head.SourceLine()),
		logicalNets: len(head.LogicalNet), padsAt: map[spot]terminal{}}
	if len(head.PadStack) > 0 {
		b.flashed = map[flash]bool{}
	}
	m.boards[step] = b
	for _, net := range head.LogicalNet {
		b.logicalNet(net)
	}
	return b
}

// netName returns "" for Altium's name for no net.
func netName(name ipc.Optional[string]) string {
	if name.Value == "No Net" {
		return ""
	}
	return name.Value
}

func (b *boardMapper) logicalNet(net *ipc.LogicalNet) {
	name := netName(net.Name)
	if row := b.board.Net(name); row != nil {
		row.Class, row.Pair = cmp.Or(row.Class, lower(net.NetClass)), cmp.Or(row.Pair, net.NetPair.Value)
	}
	for _, pin := range net.PinRef {
		if pin.ComponentRef.Value == "" || pin.Pin.Value == "" {
			b.design.Note(model.Warning, "missing-attribute", "a PinRef of a LogicalNet lacks its component or its pin, and is passed over", pin.SourceLine())
			continue
		}
		b.board.Connect(model.PinID{Refdes: pin.ComponentRef.Value, Pin: pin.Pin.Value}, name, pin.SourceLine())
	}
	b.addProperties(b.board.Name, "net", name, net.NonstandardAttribute)
}

func (b *boardMapper) finish(step *ipc.Step, parts *partsList) {
	for _, feature := range step.LayerFeature {
		b.layerFeature(feature, "")
	}
	for _, route := range step.Route {
		for _, feature := range route.LayerFeature {
			b.layerFeature(feature, netName(route.Net))
		}
	}
	b.padStacks(step.PadStack)
	b.finishHoles()
	b.components(step, parts)
	for _, group := range step.PhyNetGroup {
		for _, net := range group.PhyNet {
			b.physicalNet(net)
		}
	}
	b.outline(step)
	b.zones(step)
	for _, repeat := range step.StepRepeat {
		b.repeat(step, repeat)
	}
	b.addProperties(b.board.Name, "board", b.board.Name, step.NonstandardAttribute)
}

func (b *boardMapper) physicalNet(net *ipc.PhyNet) {
	name := netName(net.Name)
	b.board.Net(name)
	for _, p := range net.PhyNetPoint {
		point := &b.lastPoint
		*point = model.TestPoint{Net: name, Layer: p.LayerRef.Value, At: b.point(p, p.X, p.Y), Via: model.Maybe[bool](p.Via), Exposure: lower(p.Exposure)}
		if pad := b.padsAt[spot{point.Layer, point.At.Rounded()}]; pad.net == name && !point.Via.Value {
			point.PinID = pad.PinID
		}
		b.design.TestPoint(b.board.Name, point)
	}
}

func (b *boardMapper) outline(step *ipc.Step) {
	if step.Type.Value == ipc.StepPallet {
		b.board.Kind = model.Panel
	} else if strings.Contains(strings.ToLower(b.board.Name), "coupon") {
		b.board.Kind = model.Coupon
	}
	b.board.Shape, b.board.Datum = b.profile(step.Profile), b.datum(step)
	if len(b.stackups) > 0 {
		i := max(0, slices.IndexFunc(b.stackups, func(s *ipc.Stackup) bool { return s.Name.Value == step.StackupRef.Value }))
		if thickness := b.length(b.stackups[i], b.stackups[i].OverallThickness); thickness.Value > 0 {
			b.board.Thickness = thickness
		}
		if over := b.stackups[i].WhereMeasured; over.Present {
			b.design.Property(b.board.Name, &model.Property{OwnerKind: "board", Owner: b.board.Name, Name: "whereMeasured", Value: string(over.Value)})
		}
	}
	if len(b.stackups) == 0 && b.outerCopperOnly() {
		b.design.Note(model.Info, "partial-export", "an export of this mode leaves out inner layers, so tracks and the layer count are incomplete", step.SourceLine())
	} else if len(b.copper) > 0 {
		b.board.CopperLayers = model.Some(int64(len(b.copper)))
	}
}

// outerCopperOnly reports that the file has copper artwork, in a mode that holds only the outer layers (clause 4.1.2).
func (b *boardMapper) outerCopperOnly() bool {
	if !b.board.Routed || len(b.copper) > 2 || b.content == nil || len(b.content.FunctionMode) == 0 {
		return false
	}
	return slices.Contains([]ipc.ModeType{ipc.ModeAssembly, ipc.ModeTest, ipc.ModeStencil}, b.content.FunctionMode[0].Mode.Value)
}

func (r ruler) datum(step *ipc.Step) geom.Point {
	if step.Datum == nil {
		return geom.Point{}
	}
	return r.point(step.Datum, step.Datum.X, step.Datum.Y)
}

func (r ruler) profile(p *ipc.Profile) geom.Shape {
	if p == nil || p.Polygon == nil {
		return nil
	}
	shape, err := model.Profile([]geom.Path{r.polygon(p.Polygon)}, r.cutouts(p.Polygon, p.Cutout), p.SourceLine())
	r.err = cmp.Or(r.err, err)
	return shape
}

func (r ruler) inside(outline *ipc.Outline) geom.Shape {
	if outline == nil || outline.Polygon == nil {
		return nil
	}
	return geom.Region(r.polygon(outline.Polygon))
}

func (b *boardMapper) zones(step *ipc.Step) {
	for _, bend := range step.BendArea {
		zone := model.Zone{Kind: "bend_area", Name: bend.Name.Value, Shape: b.inside(bend.Outline)}
		if bend.CircularBend != nil {
			zone.Side = model.Side(lower(bend.CircularBend.InnerSide))
		}
		b.design.Zone(b.board.Name, &zone)
	}
	for _, zone := range step.StackupZone {
		b.design.Zone(b.board.Name, &model.Zone{Kind: "stackup_zone", Name: zone.Name.Value, Shape: b.profile(zone.Profile)})
		b.design.Property(b.board.Name, &model.Property{OwnerKind: "zone", Owner: zone.Name.Value, Name: "stackup", Value: zone.StackupRef.Value})
	}
}

// repeat puts the child's datum at the parent's datum plus (x, y) (clause 8.2.3.5).
func (b *boardMapper) repeat(step *ipc.Step, r *ipc.StepRepeat) {
	child := b.design.Board(r.StepRef.Value)
	if child == nil {
		b.board.Kind = model.Panel
		b.undefined(model.Warning, r, "step", r.StepRef.Value, "the panel lacks those copies")
		return
	}
	count := func(n ipc.Optional[int64]) int64 {
		if n.Value < 0 || !n.Present && r.Unknown != nil {
			b.fail(r, "StepRepeat has a count that is not a whole number of zero or more", "correct nx and ny")
			return 0
		}
		return model.Maybe[int64](n).Or(model.Some[int64](1)).Value
	}
	b.board.AddRepeat(model.Repeat{
		Board: child, Line: r.SourceLine(), Columns: count(r.Nx), Rows: count(r.Ny),
		First: geom.Place(b.datum(step).Add(b.point(r, r.X, r.Y)), r.Angle.Value, r.Mirror.Value),
		Pitch: geom.Point{X: b.length(r, r.Dx).Value, Y: b.length(r, r.Dy).Value},
	})
}
