package model

import (
	"cmp"

	"github.com/boardql/boardql/query/internal/geom"
)

// Listing is what a design's BOM says of a component.
type Listing uint8

// The listings.
const (
	// NoBom is for a board that has no BOM.
	NoBom Listing = iota
	// Unlisted is for a component that the BOM lacks, or has as a mere document.
	Unlisted
	Listed
	// Sourced is for one that has a maker's or a distributor's number.
	Sourced
)

// Component is a component, with what only its mapper knows of it.
type Component struct {
	Row     ComponentRow
	Listing Listing
	// Pins counts those of its package, if the file defines that.
	Pins Count
	// Fields are its own, and not those of its BOM item.
	Fields []Field
	// OnInnerLayer reports that it is mounted on inner copper, where files give its paste no known layer.
	OnInnerLayer bool
}

// FormedMount is the mount of a component that is etched or printed as the board is made.
const FormedMount = "formed"

// Land is a pad of a component on a copper or a paste layer.
type Land struct {
	Shape geom.Shape
	Place geom.Transform
	// Paste tells paste from copper.
	Paste bool
	Side  Side
	// Fiducial reports that the file calls it one.
	Fiducial bool
}

type placedShape struct {
	Shape geom.Shape
	Place geom.Transform
}

// traces is what a board has under one designator.
type traces struct {
	parts            int
	copper           []placedShape
	paste, fiducial  bool
	pins             []*PinRow
	plated, unplated int
}

func (b *BoardBuilder) tracesOf(refdes string) *traces {
	if b.traces[refdes] == nil {
		b.traces[refdes] = &traces{}
	}
	return b.traces[refdes]
}

// AddLand notes a component's pad, as evidence of its role and its centre. The shape is kept.
func (b *BoardBuilder) AddLand(refdes string, land Land) {
	if refdes == "" || !b.wantsParts {
		return
	}
	t := b.tracesOf(refdes)
	t.fiducial = t.fiducial || land.Fiducial
	if land.Paste {
		t.paste = true
		b.pasted[land.Side] = true
	} else if len(land.Shape) > 0 {
		t.copper = append(t.copper, placedShape{land.Shape, land.Place})
	}
}

// AddPart adds a component. At the end it gets its centre and its role, unless it has them.
func (b *BoardBuilder) AddPart(part Component) {
	row := &part.Row
	row.Footprint = cmp.Or(row.Footprint, row.Package)
	fields := append([]Field{{Value: row.Value}}, part.Fields...)
	// A BOM item speaks for the part number of its components.
	if !row.Item.Present {
		fields = append(fields, Field{Value: row.Part})
	}
	if row.Populate.Value {
		name := cmp.Or(row.Refdes, row.Part, row.Footprint)
		row.Populate = Some(b.design.IsFitted(name, FindDNPText(fields, row.Footprint)))
	}
	part.Fields = nil
	if b.wantsParts {
		b.parts = append(b.parts, &part)
		b.tracesOf(part.Row.Refdes).parts++
	}
}

func (b *BoardBuilder) finishParts() {
	if !b.wantsParts {
		return
	}
	for _, pin := range b.Netlist.pins {
		t := b.tracesOf(pin.row.Refdes)
		t.pins = append(t.pins, &pin.row)
	}
	for _, hole := range b.holes {
		if t := b.tracesOf(hole.Refdes); hole.Plated.Is(false) {
			t.unplated++
		} else {
			t.plated++
		}
	}
	for _, part := range b.parts {
		row := &part.Row
		own := b.tracesOf(row.Refdes)
		// What is under a designator that is shared, or under none, may be another component's.
		certain := row.Refdes != "" && own.parts == 1
		if !certain {
			own = &traces{}
		}
		pasteKnown := b.pasted[row.Side] && !part.OnInnerLayer
		if row.Role == "" {
			row.Role = clues{part: part, traces: own, certain: certain, pasteKnown: pasteKnown}.role()
		}
		if center, known := own.center(row); known && row.Placed.Value && !row.CenterX.Present {
			row.CenterX, row.CenterY = Some(center.X), Some(center.Y)
		}
		b.Add(row)
	}
}

// center returns the middle of the copper pads, else of the pins, else of the body. It measures along the
// component's own axes, so that the centre turns with the component.
func (t *traces) center(row *ComponentRow) (geom.Point, bool) {
	frame := geom.Place(geom.Point{}, row.Rotation.Value, row.Mirror.Value)
	toOwn := frame.Inverse()
	box := geom.NoBox()
	var turned geom.Shape
	for _, land := range t.copper {
		turned = toOwn.After(land.Place).ShapeInto(turned, land.Shape)
		box = box.Join(turned.Bounds())
	}
	for _, pin := range t.pins {
		if at := toOwn.Point(pin.At()); t.copper == nil && pin.X.Present {
			box = box.Join(geom.Box{Min: at, Max: at})
		}
	}
	if box == geom.NoBox() {
		box = toOwn.Shape(row.Geom).Bounds()
	}
	return frame.Point(box.Center()), box != geom.NoBox()
}
