package odbmap

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/boardql/boardql/bindings/odb"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// drilledLayer is a drill or rout layer, which waits until all are known.
type drilledLayer struct {
	*layerWriter
	cuts  []cut
	tools []odb.Tool
	// index finds the cuts by their boxes.
	index *geom.Index
}

// keepCuts keeps the holes of a layer, and adds the rest of its artwork.
func (w *layerWriter) keepCuts() error {
	tools, err := w.step.Tools(w.ctx, w.layer.Name)
	if err != nil {
		return err
	}
	d := &drilledLayer{layerWriter: w, cuts: w.step.outline.slots[w.layer], tools: tools.Tools}
	if w.layer.isDrill() {
		if d.cuts, _, err = w.cutsOf(w.file); err != nil {
			return err
		}
		d.dropErased()
	}
	isCut := make([]bool, len(w.file.Features))
	boxes := make([]geom.Box, len(d.cuts))
	for i, c := range d.cuts {
		boxes[i] = c.shape.Bounds()
		for _, index := range c.indexes {
			isCut[index] = true
		}
	}
	d.index = geom.NewIndex(boxes)
	w.drilled = append(w.drilled, d)
	for i := range w.file.Features {
		f := &w.file.Features[i]
		if isCut[i] {
			continue
		}
		if w.layer.isDrill() && f.Lettering != nil {
			w.design.Note(drawnCut, f.Line)
		}
		if err := w.addShape(i, shapeKinds[f.Kind]); err != nil {
			return err
		}
	}
	return nil
}

// dropErased leaves out the cuts that a later negative feature covers, and warns of those that one only overlaps.
func (d *drilledLayer) dropErased() {
	const sliver = 0.01
	var erasers []*odb.Feature
	var shapes []geom.Shape
	var boxes []geom.Box
	for i := range d.file.Features {
		if f := &d.file.Features[i]; f.IsNegative && f.Lettering == nil {
			shape, _ := d.shapeOf(f, d.brushes[f.Symbol], textPlace{}) // only lettering can fail
			erasers, shapes, boxes = append(erasers, f), append(shapes, shape), append(boxes, shape.Bounds())
		}
	}
	index := geom.NewIndex(boxes)
	d.cuts = slices.DeleteFunc(d.cuts, func(c cut) bool {
		var later geom.Shape
		index.Search(c.shape.Bounds(), func(i int) {
			if erasers[i].Line > c.feature.Line {
				later = append(later, shapes[i]...)
			}
		})
		if later == nil {
			return false
		}
		left := d.work.Area(d.work.Without(c.shape, later)) / d.work.Area(c.shape)
		if left > sliver && left < 1-sliver {
			d.design.Note(halfErasedHole, c.feature.Line)
		}
		return left <= sliver
	})
}

func (b *boardMapper) addHoles() error {
	knowsVias := b.eda.File != "" || slices.ContainsFunc(b.drilled, (*drilledLayer).hasVias)
	for _, d := range b.drilled {
		b.about(d.file.Source)
		if !b.isViaCovering(d) {
			d.addCuts(knowsVias)
			continue
		}
		b.design.Note(viaCovering, 0)
		for _, c := range d.cuts {
			if err := d.addShape(c.indexes[0], circle); err != nil {
				return err
			}
		}
	}
	b.findMissingHoles()
	return nil
}

func (d *drilledLayer) hasVias() bool {
	return slices.ContainsFunc(d.cuts, func(c cut) bool { return c.plating == via }) ||
		slices.ContainsFunc(d.tools, func(t odb.Tool) bool { return strings.EqualFold(t.Type, via) })
}

var (
	backdrillName = pattern(`(?i)back.?drill|(?:^|[^a-z])bd(?:$|[^a-z])`)
	// coveringName finds the types of IPC-4761, and what they do to a via.
	coveringName = pattern(`(?i)type.?[1-7][ab]?(?:$|[^a-z0-9])|tent|plug|fill|cover|capp|resin`)
	unplatedName = pattern(`(?i)non.?plated|unplated|npth|(?:^|[^a-z])npt?(?:$|[^a-z])`)
	platedName   = pattern(`(?i)plated|(?:^|[^a-z])pth`)
)

func (l *layer) isBackdrill() bool {
	return l.isDrill() && (l.AddType == "BACKDRILL" || backdrillName().MatchString(l.Name))
}

// isViaCovering reports a layer that says how vias are covered: it has such a name, and only repeats other holes.
func (b *boardMapper) isViaCovering(d *drilledLayer) bool {
	isNamed := func(d *drilledLayer) bool { return coveringName().MatchString(d.layer.Name + " " + d.layer.AddType) }
	if len(d.cuts) == 0 || d.layer.isBackdrill() || !isNamed(d) {
		return false
	}
	for _, c := range d.cuts {
		isRepeated := func(other *drilledLayer) bool {
			return !isNamed(other) && !other.layer.isBackdrill() && b.shareSpan(d.layer, other.layer) &&
				other.hasHoleAt(geom.Point(c.feature.Start))
		}
		if !c.isRound() || !slices.ContainsFunc(b.drilled, isRepeated) {
			return false
		}
	}
	return true
}

// shareSpan reports whether the span of one layer lies within that of another. Stacked vias only meet at one end.
func (b *boardMapper) shareSpan(one, other *layer) bool {
	rank := b.layers.order.Rank
	isWithin := func(inner, outer *layer) bool {
		return rank(inner.row.FromLayer) >= rank(outer.row.FromLayer) && rank(inner.row.ToLayer) <= rank(outer.row.ToLayer)
	}
	return isWithin(one, other) || isWithin(other, one)
}

func (d *drilledLayer) hasHoleAt(at geom.Point) (has bool) {
	const slack = 0.005
	d.index.Search(geom.Box{Min: at, Max: at}, func(i int) {
		has = has || d.cuts[i].isRound() && at.Distance(geom.Point(d.cuts[i].feature.Start)) <= slack
	})
	return has
}

func (d *drilledLayer) addCuts(knowsVias bool) {
	byName := ""
	if unplatedName().MatchString(d.layer.Name) || d.layer.isRout() {
		byName = unplated
	} else if platedName().MatchString(d.layer.Name) {
		byName = plated
	}
	like := model.HoleRow{FromLayer: d.layer.row.FromLayer, ToLayer: d.layer.row.ToLayer}
	like.File = d.layerFile(d.step, d.layer.Name)
	if d.layer.isBackdrill() && len(d.cuts) > 0 {
		d.describeBackdrill(&like)
	}
	tools := map[toolKey]odb.Tool{}
	for i := range d.cuts {
		d.work.Step()
		c := &d.cuts[i]
		for _, hole := range c.rows() {
			key := toolKey{hole.Diameter.Value, c.feature.DCode, c.plating}
			tool, isKnown := tools[key]
			if !isKnown {
				tool = d.toolOf(key)
				tools[key] = tool
			}
			hole.FromLayer, hole.ToLayer, hole.File = like.FromLayer, like.ToLayer, like.File
			hole.Operation, hole.Face = like.Operation, like.Face
			d.applyTool(&hole, c, tool)
			d.connect(&hole, c, cmp.Or(c.plating, strings.ToLower(tool.Type), byName), knowsVias)
			hole.DrilledDepth = d.depthOf(&hole)
			if d.layer.isRout() && !d.layers.isThrough(hole.FromLayer, hole.ToLayer) && !hole.Plated.Value {
				d.makePocket(&hole)
			}
			if hole.Doubt != "" {
				d.design.Note(irregularSlot, c.feature.Line)
			}
			d.board.AddHole(hole)
		}
	}
}

// makePocket is for a cut that does not go through. Its span gives its depth.
func (d *drilledLayer) makePocket(hole *model.HoleRow) {
	hole.Operation = model.Pocket
	hole.Depth = hole.DrilledDepth
	switch {
	case hole.FromLayer == d.layers.copperOn(model.Top):
		hole.Face = model.Top
	case hole.ToLayer == d.layers.copperOn(model.Bottom):
		hole.Face = model.Bottom
	default:
		hole.Face = model.Inner
	}
	d.design.Note(pocketDepth, 0)
}

// describeBackdrill finds the face that a back drill starts from, and the last layer that it cuts.
func (d *drilledLayer) describeBackdrill(like *model.HoleRow) {
	like.Operation = model.Backdrill
	like.Face = model.Top
	start, stop := like.FromLayer, like.ToLayer
	if start != d.layers.copperOn(model.Top) {
		like.Face = model.Bottom
		start, stop = stop, start
	}
	switch cutsStop := d.layer.attributes.Get(".backdrill_penetrate_stop_layer"); {
	case cutsStop == "":
		d.design.Note(backdrillDepth, 0)
	case strings.EqualFold(cutsStop, "no") && start != stop:
		like.FromLayer, like.ToLayer = d.layers.order.Span(start, d.layers.order.Before(stop, start))
	}
}

// toolKey is what a cut says of its tool.
type toolKey struct {
	size    float64
	number  int
	plating string
}

// toolOf finds a cut's tool by its size, since many writers give no number. It is empty if none fits.
func (d *drilledLayer) toolOf(cut toolKey) odb.Tool {
	const slack = 0.0005
	best, bestRank := odb.Tool{}, 0
	for _, tool := range d.tools {
		d.work.Step()
		isFinished := math.Abs(tool.Finished-cut.size) <= slack
		if !isFinished && math.Abs(tool.Drilled-cut.size) > slack {
			continue
		}
		rank := 1
		for _, fits := range [...]bool{tool.Number == cut.number, strings.EqualFold(tool.Type, cut.plating), isFinished} {
			rank *= 2
			if fits {
				rank++
			}
		}
		if rank > bestRank {
			best, bestRank = tool, rank
		} else if rank == bestRank && tool.Type != best.Type {
			best.Type = ""
		}
	}
	return best
}

func (d *drilledLayer) applyTool(hole *model.HoleRow, c *cut, tool odb.Tool) {
	const slack = 0.001
	if tool.PlusTolerance != 0 || tool.MinusTolerance != 0 {
		hole.PlusTol, hole.MinusTol = model.Some(tool.PlusTolerance), model.Some(tool.MinusTolerance)
	}
	oversize := hole.Diameter.Value - tool.Finished
	if tool.Finished == 0 || math.Abs(oversize) <= slack || c.width == 0 {
		return
	}
	d.design.Note(finishedSize, c.feature.Line)
	hole.Diameter = model.Some(tool.Finished)
	if c.path != nil {
		hole.Length.Value -= oversize
		hole.Geom = geom.Stroke(c.path, tool.Finished)
	}
}

// connect gives a hole its plating, its net and its component.
func (d *drilledLayer) connect(hole *model.HoleRow, c *cut, plating string, knowsVias bool) {
	o := nobody
	if c.indexes != nil {
		o = d.owners[c.indexes[0]]
	}
	if hole.Operation == model.Backdrill {
		hole.Plated, hole.Via = model.Some(false), model.Some(false)
		return
	}
	isVia := o.pin == nil && plating != unplated &&
		(o.isVia || plating == via || c.feature.Attributes.Get(".pad_usage") == via)
	hole.Plated = model.SomeIf(plating != unplated, isVia || plating == plated || plating == unplated || plating == via)
	hole.Via = model.SomeIf(isVia, isVia || knowsVias || plating == unplated)
	if !hole.Plated.Present {
		d.design.Note(unknownPlating, c.feature.Line)
	}
	if plating != unplated {
		hole.Net = o.net
	}
	hole.Refdes = o.id().Refdes
	if o == nobody {
		d.pads.LinkHole(hole)
	}
	if o == nobody && hole.Refdes == "" && !isVia {
		hole.Refdes = d.partWithPinAt(hole.At())
	}
}

// findMissingHoles warns of the through pins and the vias that are not drilled.
func (b *boardMapper) findMissingHoles() {
	kind := missingHoles
	if isKiCad(b.job.Info) {
		kind = missingSlots
	}
	for _, o := range b.terminals {
		box := o.box
		if o.pin != nil && o.layers == 0 {
			box = geom.Box{Min: geom.Point(o.pin.At), Max: geom.Point(o.pin.At)}
		}
		isDrilled := func(d *drilledLayer) bool { return touchesAny(d.index, box) }
		if !b.needsHole(o) || slices.ContainsFunc(b.drilled, isDrilled) || b.isCutOut(box.Center()) {
			continue
		}
		b.about(b.eda.Source)
		if o.pin != nil {
			b.design.NoteAmong(kind, strings.TrimSuffix(o.pin.id.Refdes+"."+o.pin.id.Pin, "."))
		} else {
			at := box.Center().Rounded()
			b.design.NoteAmong(kind, fmt.Sprintf("via at (%g %g)", at.X, at.Y))
		}
	}
}

func (b *boardMapper) needsHole(o *owner) bool {
	if o.pin == nil {
		return o.isVia && o.layers > 1
	}
	return o.pin.isBareHole() || o.pin.isThrough() && o.layers > 1 && !o.isUndrilled
}

// isCutOut reports a place that is routed out of the board, or off it.
func (b *boardMapper) isCutOut(at geom.Point) bool {
	area := b.step.outline.area
	return area != nil && !b.step.outline.material.Encloses(at)
}
