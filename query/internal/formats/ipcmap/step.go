package ipcmap

import (
	"cmp"
	"slices"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// stepHead is what a step's features depend on, of what comes before them in it.
type stepHead struct {
	logicalNets  int
	padStackDefs int
	hasPadStacks bool
}

func headOf(step *ipc.Step) stepHead {
	return stepHead{
		logicalNets:  len(step.LogicalNet),
		padStackDefs: len(step.PadStackDef),
		hasPadStacks: len(step.PadStack) > 0,
	}
}

// stepMapper maps one Step, by handing its elements to the mappers of each kind.
type stepMapper struct {
	board       *model.BoardBuilder
	head        stepHead
	ledger      *ledger
	definitions *definitions
	pads        *padMapper
	drawings    *drawingMapper
	holes       *holeMapper
	edges       drawnEdges
	physical    physicalNets
	rectangles  drawnRectangles
	// hasInnerCopper reports that something is drawn on an inner copper layer.
	hasInnerCopper bool
	// hasCopper reports that any copper layer has a Set.
	hasCopper bool
}

// setting is what the features of one Set share.
type setting struct {
	layer              *model.LayerRow
	net, refdes, usage string
	negative           bool
	lettering          bool
	// repeat places the features of another step on this one, or is nil.
	repeat *geom.Transform
}

// erasesCopper reports whether the features show where material is absent.
func (s setting) erasesCopper() bool { return s.negative != (s.layer.Polarity == model.Negative) }

// onBoard turns a placement in the features' own step into one on the board.
func (s setting) onBoard(t geom.Transform) geom.Transform {
	if s.repeat == nil {
		return t
	}
	return s.repeat.After(t)
}

func newStepMapper(head *ipc.Step, d *definitions, stacks padstacks, ledger *ledger) *stepMapper {
	board := ledger.design.AddBoard(cmp.Or(head.Name.Value, "board"), head.SourceLine())
	board.Netlist.OpenPinPrefix = allegroOpenPin
	for _, net := range head.LogicalNet {
		mapLogicalNet(net, board, ledger)
	}
	return &stepMapper{
		board:       board,
		head:        headOf(head),
		ledger:      ledger,
		definitions: d,
		rectangles:  drawnRectangles{},
		pads:        newPadMapper(board, d.shaper, d.layers, stacks, len(head.PadStack) > 0),
		drawings:    &drawingMapper{board: board, shaper: d.shaper, ledger: ledger},
		holes: &holeMapper{
			shaper:    d.shaper,
			ruler:     d.shaper.ruler,
			layers:    d.layers,
			ledger:    ledger,
			specs:     d.specs,
			padstacks: stacks,
		},
	}
}

// layerFeature maps a layer's artwork. outer has the net of the enclosing Route, and the repeat.
func (m *stepMapper) layerFeature(feature *ipc.LayerFeature, outer setting) {
	layer := m.definitions.layers.named(feature.LayerRef.Value, feature, m.ledger)
	isOutline := isKind(layer, model.OutlineLayer)
	m.ledger.figures += len(feature.Set)
	m.hasCopper = m.hasCopper || layer.IsCopper.Value && len(feature.Set) > 0
	if isDrawingOfScores(layer) && slices.ContainsFunc(feature.Set, hasLines) {
		m.ledger.noteAbout(scoreAsDrawing, layer.Layer, feature)
	}
	for _, set := range feature.Set {
		if m.ledger.err != nil {
			return
		}
		s := setting{
			layer:     layer,
			net:       cmp.Or(m.definitions.nets.of(set, m.ledger), outer.net),
			repeat:    outer.repeat,
			refdes:    set.ComponentRef.Value,
			usage:     padUsage(set.PadUsage),
			negative:  set.Polarity.Value == ipc.PolarityNegative,
			lettering: set.GeometryUsage.Value == ipc.GeometryUsageText,
		}
		if set.NetPair.Present && s.net != "" {
			m.board.Netlist.Net(s.net).Pair = set.NetPair.Value
		}
		m.watch(set, s)
		m.definitions.specs.useSet(m.board.Name, set, s)
		figures, voids := m.drawings.figuresOf(set, s)
		m.pads.mapSet(set, s, voids)
		voids.warnIfUnused()
		m.pads.addBridges(s, figures)
		m.drawings.drawAll(set, s, figures)
		m.holes.mapSet(set, s)
		if isOutline && !s.lettering {
			m.edges.add(figures, set.SourceLine())
		}
		for _, short := range set.NetShort {
			mapNetShort(short, s, m.board, m.ruler())
		}
	}
}

func hasLines(set *ipc.Set) bool {
	return len(set.Features) > 0 && set.GeometryUsage.Value != ipc.GeometryUsageText
}

// watch notes what a Set shows of its layer.
func (m *stepMapper) watch(set *ipc.Set, s setting) {
	if len(set.Features) == 0 {
		return
	}
	m.rectangles.note(set, s)
	if s.layer.IsCopper.Value && s.layer.Side == model.Internal {
		m.hasInnerCopper = true
	}
	if isCutLayer(s.layer) && !s.lettering && len(set.Hole)+len(set.SlotCavity)+len(set.Slot) == 0 {
		m.ledger.noteAbout(drawnCut, s.layer.Layer, set)
	}
	if s.net != "" && m.definitions.layers.unmade[s.layer.Layer] {
		m.ledger.noteAbout(netOnUnmadeLayer, s.layer.Layer, set)
	}
}

// padStacks adds what revisions A and B keep outside the layers.
func (m *stepMapper) padStacks(stacks []*ipc.PadStack, repeat *geom.Transform) {
	for _, stack := range stacks {
		s := setting{net: netName(stack.Net), repeat: repeat}
		if stack.LayerHole != nil && m.holes.mapLayerHole(stack.LayerHole, s).Via.Value {
			s.usage = viaUsage
		}
		for _, pad := range stack.LayerPad {
			s.layer = m.definitions.layers.named(pad.LayerRef.Value, pad, m.ledger)
			m.pads.pad(s, padSource{placement: placement{pad, pad.Xform, pad.Location, pad.Feature}, pin: pad.PinRef})
		}
	}
}

// features maps those of a step's features that were not handed over while it was read.
// repeat places them if they are another step's, and is nil otherwise.
func (m *stepMapper) features(step *ipc.Step, repeat *geom.Transform) {
	for _, feature := range step.LayerFeature {
		m.layerFeature(feature, setting{repeat: repeat})
	}
	for _, route := range step.Route {
		for _, feature := range route.LayerFeature {
			m.layerFeature(feature, setting{net: netName(route.Net), repeat: repeat})
		}
	}
	m.padStacks(step.PadStack, repeat)
}

func (m *stepMapper) ruler() ruler { return m.definitions.shaper.ruler }

// finish maps the rest of the step.
func (m *stepMapper) finish(step *ipc.Step, repeats repeater, shared sharedPackages, parts *partsList) {
	r := m.ruler()
	m.features(step, nil)
	repeats.mapAll(step, geom.Move(geom.Point{}), nil)
	build := buildOf(step, m.definitions, m.ledger)
	partial := m.definitions.omitsInnerLayers() && !m.hasInnerCopper && !build.isKnownToLackInnerCopper()
	build.describe(m.board, partial)
	if partial {
		m.ledger.note(partialExport, step)
	}
	components := componentMapper{
		board:      m.board,
		ruler:      r,
		ledger:     m.ledger,
		layers:     m.definitions.layers,
		build:      build,
		footprints: footprintsFor(step, shared, r),
		parts:      parts,
	}
	components.mount(step.Component)
	if !m.ledger.design.WantsArtwork() {
		components.write()
		mapOutline(step, m.board, &m.edges, r)
		return
	}
	components.settleAngles()
	m.rectangles.warn(step.Component, r.exporter, m.ledger)
	hasHole := m.holes.locator()
	m.pads.settleOffsets(landmarks{hasHole: hasHole, pin: components.placesOf})
	// Without any copper the file is for assembly alone, and pads would pass for the whole of its layers.
	if m.hasCopper {
		hasVias := slices.ContainsFunc(m.holes.holes, func(hole *drilled) bool { return hole.row.Via.Value })
		patterns := landPatterns{m.pads, m.definitions.layers, m.ledger, hasHole, hasVias}
		patterns.placeAll(&components)
	}
	m.pads.openings.report(m.ledger.design, components.packageOf)
	m.pads.ties.Write(m.board)
	components.write()
	m.holes.finish(m.board, m.pads.terminals, build)
	m.physical.write(step.PhyNetGroup, m.board, r, m.pads.terminals)
	m.physical = nil
	mapOutline(step, m.board, &m.edges, r)
	mapZones(step, m.board, m.definitions)
	owner := model.PropertyRow{Board: m.board.Name, OwnerKind: "board", Owner: m.board.Name}
	addProperties(m.ledger.design, owner, step.NonstandardAttribute)
}
