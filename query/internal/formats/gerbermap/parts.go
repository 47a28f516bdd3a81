package gerbermap

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/boardql/boardql/bindings/gerber"
	"github.com/boardql/boardql/internal/diagnostic"
	"github.com/boardql/boardql/internal/number"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/input/partlist"
	"github.com/boardql/boardql/query/internal/model"
)

// This file gathers the components from X3 layers, placement files and the names on pads.

// component is all that is known of one.
type component struct {
	model.Component
	// from is the file that places it, or nil. angle is the rotation as that file gives it.
	from  *placement
	angle model.Number
	// maker and mpn are those that its own file gives.
	maker, mpn string
	// isRepeat reports that an earlier file places it too.
	isRepeat bool
}

// placement is a file that places components.
type placement struct {
	*file
	// list is nil for an X3 layer.
	list  *partlist.List
	parts []*component
}

type parts struct {
	all        []*component
	placements []*placement
	// byName has the first component of each designator, in upper case.
	byName map[string]*component
	// byCutName has them by as many letters as a netlist holds. It is nil for a name that several start with.
	byCutName map[string]*component
	boms      []*bomFile
}

// netlistWidth is the length to which a test netlist cuts a designator.
const netlistWidth = 6

func (p *parts) add(c *component) {
	if p.byName == nil {
		p.byName, p.byCutName = map[string]*component{}, map[string]*component{}
	}
	p.all = append(p.all, c)
	name := strings.ToUpper(c.Row.Refdes)
	p.byName[name] = cmp.Or(p.byName[name], c)
	if len(name) > netlistWidth {
		cut := name[:netlistWidth]
		if _, isShared := p.byCutName[cut]; isShared {
			c = nil
		}
		p.byCutName[cut] = c
	}
}

func (p *parts) find(refdes string) *component { return p.byName[strings.ToUpper(refdes)] }

// spelling returns a designator as the placement has it, where a netlist has changed its case or cut it short.
func (p *parts) spelling(refdes string) string {
	if c := cmp.Or(p.find(refdes), p.byCutName[strings.ToUpper(refdes)]); c != nil {
		return c.Row.Refdes
	}
	return refdes
}

// named makes a component of a designator that only pads or a netlist have.
func (p *parts) named(refdes string, side model.Side) {
	if refdes != "" && p.find(refdes) == nil {
		row := model.ComponentRow{Refdes: refdes, Side: side, Populate: model.Some(true), Placed: model.Some(true)}
		p.add(&component{Component: model.Component{Row: row}})
	}
}

func (m *mapper) readParts() {
	for _, f := range m.withKind(componentKind) {
		m.readComponentLayer(f)
	}
	for _, f := range m.filesOf(partsFile) {
		list, err := partlist.Read(f.Path, f.data, partlist.Options{Encoding: m.source.Options.Encoding})
		if err != nil {
			m.note(f, unreadableList, err.Error())
			continue
		}
		if list.GuessedEncoding > 0 {
			m.about(f).Note(diagnostic.GuessedEncoding, list.GuessedEncoding)
		}
		var columns []string
		for _, column := range list.Columns {
			columns = append(columns, fmt.Sprintf("%s from %q", column.Meaning, column.Heading))
		}
		m.note(f, columnsFound, strings.Join(columns, ", "))
		if list.HasPlaces {
			m.readPlacement(f, list)
		} else {
			m.parts.boms = append(m.parts.boms, &bomFile{file: f, list: list})
		}
	}
}

func (m *mapper) readPlacement(f *file, list *partlist.List) {
	from := &placement{file: f, list: list}
	for _, r := range list.Rows {
		row := model.ComponentRow{
			Refdes: r.Designators, Part: cmp.Or(r.Part, r.MPN), Package: r.Footprint, Value: r.Value, Side: r.Side,
			X: r.X, Y: r.Y, Populate: model.Some(true), Placed: model.Some(true),
		}
		c := &component{Component: model.Component{Row: row, Fields: r.Fields}, from: from, angle: r.Rotation}
		c.maker, c.mpn = r.Manufacturer, r.MPN
		if !r.X.Present {
			m.about(f).NoteAbout(unreadablePlace, r.Designators, r.Line)
		} else if r.Side == "" {
			m.about(f).NoteAbout(unknownSide, r.Designators, r.Line)
		}
		from.parts = append(from.parts, c)
	}
	m.parts.place(from)
}

// place takes the components that no earlier file places. Tools write one list in several forms.
func (p *parts) place(from *placement) {
	for _, c := range from.parts {
		if first := p.find(c.Row.Refdes); first == nil || first.from == from || areOtherSides(first.from, from) {
			p.add(c)
		} else {
			c.isRepeat = true
		}
	}
	p.placements = append(p.placements, from)
}

// areOtherSides reports two files of which one is for the top, and the other for the bottom.
func areOtherSides(a, b *placement) bool {
	side := a.parts[0].Row.Side
	isOn := func(c *component) bool { return c.Row.Side == side }
	isOff := func(c *component) bool { return !isOn(c) }
	return !slices.ContainsFunc(a.parts, isOff) && !slices.ContainsFunc(b.parts, isOn)
}

var mounts = map[string]string{"SMD": "smt", "TH": "thmt", "Pressfit": "pressfit"}

func (m *mapper) readComponentLayer(f *file) {
	from := &placement{file: f}
	byName := map[string]*component{}
	bodies := map[string][]geom.Path{}
	eachFeature([]*file{f}, func(object *feature) {
		switch refdes := object.pin.Refdes; {
		case object.is("ComponentMain"):
			byName[refdes] = componentOf(object, f)
			byName[refdes].from = from
			from.parts = append(from.parts, byName[refdes])
		case object.is("ComponentPin") && object.pin.IsPin():
			m.nameCopperAt(object, f.role.side)
		case object.is("ComponentOutline") && object.kind != gerber.Flash:
			key := strings.Join(append([]string{refdes}, object.function[1:]...), ",")
			bodies[key] = append(bodies[key], pathOf(object.path))
		}
	})
	for refdes, c := range byName {
		for _, kind := range []string{"Body", "Lead2Lead", "Footprint", "Courtyard"} {
			if loops, _ := geom.Chain(bodies[refdes+","+kind], model.JoinGap); c.Row.Geom == nil && loops != nil {
				c.Row.Geom = geom.Nest(loops)
			}
		}
	}
	m.parts.place(from)
}

func componentOf(main *feature, f *file) *component {
	text := main.attributes.First
	numberOf := func(name string) model.Number { return model.SomeIf(number.Parse(text(name))) }
	row := model.ComponentRow{
		Refdes: main.pin.Refdes, Part: text(".CMPN"), Package: cmp.Or(text(".CFtp"), text(".CPgN")),
		Value: text(".CVal"),
		Side:  f.role.side, Height: numberOf(".CHgt"), Mount: mounts[text(".CMnt")],
		Populate: model.Some(true), Placed: model.Some(true),
	}
	_, unit := model.Unit(string(f.image.unit))
	row.Height.Value *= unit
	row.SetAt(main.center())
	return &component{
		Component: model.Component{Row: row}, angle: numberOf(".CRot"), maker: text(".CMfr"), mpn: row.Part,
	}
}

// nameCopperAt gives the pin of a component layer to the pad there, unless that has one.
func (m *mapper) nameCopperAt(pin *feature, side model.Side) {
	for _, layer := range m.copper {
		for _, pad := range layer.image.pads.at(pin.center()) {
			if layer.role.side == side && pad.pin.Refdes == "" && !pad.isVia {
				pad.pin = pin.pin
			}
		}
	}
	m.board.Netlist.Locate(pin.pin, pin.center(), model.FromPackage)
}

// addParts adds the components, and the BOM.
func (m *mapper) addParts() {
	m.about(nil)
	// A placement file leaves out what is not assembled, so the pads add components only where no file places any.
	for _, layer := range m.copper {
		eachFeature([]*file{layer}, func(f *feature) {
			if f.isDarkPad() && m.parts.placements == nil {
				m.parts.named(f.pin.Refdes, "")
			}
			// A pad on an inner layer does not show which way its part faces.
			isOnSurface := (f.is("SMDPad") || f.is("BGAPad")) && layer.role.side != model.Internal
			if c := m.parts.find(f.pin.Refdes); c != nil && c.Row.Side == "" && isOnSurface {
				c.Row.Side = layer.role.side
			}
		})
	}
	m.addBOM()
	for _, c := range m.parts.all {
		if c.from != nil {
			c.Row.File = c.from.Path
		}
		if c.from != nil && c.Row.X.Present {
			c.Row.PickupX, c.Row.PickupY = c.Row.X, c.Row.Y
			c.Row.Mirror = model.SomeIf(c.Row.Side == model.Bottom, c.Row.Side != "")
		}
		m.board.AddPart(c.Component)
	}
	hasPlaces := slices.ContainsFunc(m.parts.all, func(c *component) bool { return c.from != nil })
	if len(m.parts.all) > 0 && !hasPlaces && m.parts.boms == nil {
		m.note(nil, namesOnly)
	}
}
