package odbmap

import (
	"cmp"
	"slices"
	"strings"

	"github.com/boardql/boardql/bindings/odb"
	"github.com/boardql/boardql/internal/number"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// part is a component, with its package.
type part struct {
	*odb.Component
	file *odb.Components
	side model.Side
	// pkg is empty if the job lacks it.
	pkg  *odb.Package
	pins []*pin
	// byNumber has the pins by their number in the package.
	byNumber   map[int]*pin
	convention convention
}

// pin is a toeprint of a part.
type pin struct {
	*odb.Toeprint
	// id has no pin for a bare hole that is only listed as one.
	id model.PinID
	// defined is the package's pin, or nil.
	defined *odb.Pin
}

func (p *pin) isThrough() bool { return p.defined != nil && p.defined.Type == "T" }

func (p *pin) isBareHole() bool { return p.isThrough() && p.defined.Mount == "H" }

// pinNumbered returns the pin that a net names, or nil. That counts the toeprints in their order, unless only the
// pin of that number in the package is on the net.
func (p *part) pinNumbered(number, net int) *pin {
	var byOrder *pin
	if number >= 0 && number < len(p.pins) {
		byOrder = p.pins[number]
	}
	if byNumber := p.byNumber[number]; byOrder == nil || byOrder.Net != net && byNumber != nil && byNumber.Net == net {
		return byNumber
	}
	return byOrder
}

// readParts reads the components and the nets, unless nothing that is wanted has to do with them.
func (b *boardMapper) readParts() (err error) {
	b.parts = map[model.Side][]*part{}
	if !b.design.WantsArtwork() && !b.design.Wants(&model.ComponentRow{}) && !b.wantsBom() {
		return nil
	}
	if b.eda, err = b.step.EDA(b.ctx); err != nil {
		return err
	}
	b.take(b.eda.Source)
	b.addNets()
	isUsed := map[string]bool{}
	for _, l := range b.layers.where((*layer).hasComponents) {
		file, err := b.step.Components(b.ctx, l.Name)
		if err != nil {
			return err
		}
		b.take(file.Source)
		for i := range file.Components {
			b.work.Step()
			p := b.partOf(&file.Components[i], file, l.row.Side)
			b.parts[p.side] = append(b.parts[p.side], p)
			if isUsed[p.Refdes] && p.Refdes != "" && p.pins != nil {
				b.design.NoteAbout(repeatedRefdes, p.Refdes, p.Line)
			}
			isUsed[p.Refdes] = isUsed[p.Refdes] || p.pins != nil
		}
	}
	return nil
}

func (b *boardMapper) partOf(c *odb.Component, file *odb.Components, side model.Side) *part {
	p := &part{Component: c, file: file, side: side, pkg: &odb.Package{}, byNumber: map[int]*pin{}}
	if side != model.Bottom {
		p.side = model.Top
	}
	if c.Package >= 0 && c.Package < len(b.eda.Packages) {
		p.pkg = &b.eda.Packages[c.Package]
	} else if c.Package >= 0 {
		b.design.Note(danglingReference, c.Line, "package")
	}
	for i := range c.Toeprints {
		toeprint := &pin{Toeprint: &c.Toeprints[i]}
		if n := toeprint.Pin; n >= 0 && n < len(p.pkg.Pins) {
			toeprint.defined = &p.pkg.Pins[n]
		}
		toeprint.id = model.PinID{Refdes: c.Refdes, Pin: pinName(c.Refdes, toeprint)}
		p.pins = append(p.pins, toeprint)
		p.byNumber[toeprint.Pin] = cmp.Or(p.byNumber[toeprint.Pin], toeprint)
		if toeprint.Net >= len(b.eda.Nets) && toeprint.Net > 0 {
			b.design.Note(danglingReference, toeprint.Line, "net")
		}
		if toeprint.id.IsPin() {
			b.connectPin(toeprint.id, b.netName(toeprint.Net), toeprint.Line)
			b.board.Netlist.Locate(toeprint.id, geom.Point(toeprint.At), model.FromPackage)
		}
	}
	return p
}

func (b *boardMapper) allParts() []*part {
	return slices.Concat(b.parts[model.Top], b.parts[model.Bottom])
}

// partWithPinAt returns the designator of the one component that has a pin at a place, or "".
func (b *boardMapper) partWithPinAt(at geom.Point) (refdes string) {
	if b.toeprints == nil {
		b.toeprints = map[model.Spot][]string{}
		for _, p := range b.allParts() {
			for _, toeprint := range p.pins {
				spot := model.SpotOf("", geom.Point(toeprint.At))
				b.toeprints[spot] = append(b.toeprints[spot], p.Refdes)
			}
		}
	}
	for near := range model.SpotOf("", at).Around {
		for _, found := range b.toeprints[near] {
			if refdes != "" && found != refdes {
				return ""
			}
			refdes = found
		}
	}
	return refdes
}

func (b *boardMapper) addParts() {
	parts := b.allParts()
	b.settleAngles(parts)
	items := b.newBom(parts)
	bodies := map[*odb.Package]geom.Shape{}
	for _, p := range parts {
		b.work.Step()
		if _, isKnown := bodies[p.pkg]; !isKnown && b.design.WantsArtwork() {
			bodies[p.pkg] = b.bodyOf(p.pkg)
		}
		b.about(p.file.Source)
		component := b.componentOf(p, bodies[p.pkg])
		items.link(p, &component)
		b.board.AddPart(component)
		owner := model.PropertyRow{Board: b.board.Name, OwnerKind: "component", Owner: p.Refdes}
		b.addProperties(owner, p.Attributes, p.Properties)
	}
	items.finish()
}

func (b *boardMapper) bodyOf(pkg *odb.Package) geom.Shape {
	b.about(b.eda.Source)
	body := b.surface(pkg.Outline, 0)
	if body == nil && pkg.Max.X > pkg.Min.X && pkg.Max.Y > pkg.Min.Y {
		return geom.Region(geom.RectPath(geom.Point(pkg.Min), geom.Point(pkg.Max)))
	}
	return body
}

func (b *boardMapper) componentOf(p *part, body geom.Shape) model.Component {
	row := model.ComponentRow{
		Refdes:   p.Refdes,
		Part:     partNumber(p),
		Package:  p.pkg.Name,
		Side:     p.side,
		Rotation: model.Some(p.convention.rotation(p.Angle)),
		Mirror:   model.Some(p.convention.isMirrored()),
		Height:   b.heightOf(p),
		Mount:    mountOf(p),
		Populate: model.Some(!p.Attributes.Is(".no_pop")),
		Placed:   model.Some(true),
		Geom:     p.place(p.convention).Shape(body),
	}
	row.SetAt(geom.Point(p.At))
	component := model.Component{}
	for _, property := range p.Properties {
		component.Fields = append(component.Fields, model.Field(property))
	}
	names := map[string]bool{}
	for _, toeprint := range p.pins {
		if toeprint.id.Pin != "" {
			names[toeprint.id.Pin] = true
		}
	}
	component.Pins = model.Some(int64(len(names)))
	component.Row = row
	return component
}

// heightOf takes the component's attribute, else its package's, else the property that PADS writes.
func (b *boardMapper) heightOf(p *part) model.Number {
	const attribute = ".comp_height"
	height := positive(p.Attributes.Number(attribute) * p.file.Unit.Millimeters())
	height = height.Or(positive(p.pkg.Attributes.Number(attribute) * b.eda.Unit.Millimeters()))
	for _, properties := range [][]odb.Property{p.Properties, p.pkg.Properties} {
		for _, property := range properties {
			if strings.EqualFold(property.Name, padsHeight) {
				height = height.Or(lengthIn(property.Value))
			}
		}
	}
	return height
}

// lengthIn reads a length that has its unit after it, such as 47MIL.
func lengthIn(text string) model.Number {
	unit := strings.TrimLeft(text, "0123456789. ")
	value, _ := number.Parse(text[:len(text)-len(unit)])
	_, scale := model.Unit(unit)
	return positive(value * scale)
}

// mountOf completes a mount that the attributes leave open, from the package's pins.
func mountOf(p *part) string {
	const attribute, other = ".comp_mount_type", "other"
	stated := cmp.Or(p.Attributes.Get(attribute), p.pkg.Attributes.Get(attribute))
	if stated != "" && stated != other {
		return stated
	}
	var through, surface int
	for _, toeprint := range p.pins {
		switch {
		case toeprint.defined == nil || toeprint.isBareHole():
		case toeprint.isThrough():
			through++
		default:
			surface++
		}
	}
	switch {
	case through > 0 && surface == 0:
		return "thmt"
	case surface > 0 && through == 0 && stated == "":
		return "smt"
	}
	return stated
}
