package odbmap

import (
	"cmp"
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
			shape := d.figureOf(f, d.brushes[f.Symbol])
			erasers = append(erasers, f)
			shapes = append(shapes, shape)
			boxes = append(boxes, shape.Bounds())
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
		return rank(inner.row.FromLayer) >= rank(outer.row.FromLayer) &&
			rank(inner.row.ToLayer) <= rank(outer.row.ToLayer)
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
