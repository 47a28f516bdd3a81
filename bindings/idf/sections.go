package idf

import (
	"math"
	"slices"
	"strings"

	"github.com/antlr4-go/antlr/v4"

	g "github.com/boardql/boardql/grammar/idfparser"
)

func (b *builder) build(tree g.IFileContext) {
	b.header(tree.GetHead())
	for _, outline := range tree.GetOutlines() {
		if b.file.Outline != nil {
			b.fail(outline.GetStart(), "a second board outline", "keep one, and give cutouts as its further loops")
		}
		b.file.Outline = &Outline{
			Owner:     b.owner(outline, outline.GetBy()),
			Thickness: b.size(outline.GetThickness(), "the thickness"),
			Loops:     b.loops(outline.GetPoints()),
			Line:      lineOf(outline.GetStart()),
		}
	}
	for _, zone := range tree.GetZones() {
		b.zones(zone)
	}
	for _, section := range tree.GetDrills() {
		for _, hole := range section.GetHoles() {
			b.hole(hole)
		}
	}
	for _, section := range tree.GetNoteLists() {
		for _, n := range section.GetItems() {
			b.file.Notes = append(
				b.file.Notes,
				Note{X: b.number(n.GetX()), Y: b.number(n.GetY()), Height: b.number(n.GetHeight()),
					Length: b.number(n.GetLength()), Text: join(texts(n.GetWords())), Line: lineOf(n.GetStart())},
			)
		}
	}
	for _, section := range tree.GetPlacementLists() {
		b.file.HasPlacement = true
		for _, placement := range section.GetItems() {
			b.placement(placement)
		}
	}
	for _, part := range tree.GetParts() {
		b.part(part)
	}
	if b.file.Kind != Library && b.file.Outline == nil {
		b.fail(tree.GetHead().GetStop(), "there is no board or panel outline",
			"the file may be cut short: export or copy it again")
	}
}

func (b *builder) header(h g.IHeaderContext) {
	f := b.file
	f.Kind = Kind(strings.ToUpper(h.GetKind().GetText()))
	f.Version = b.number(h.GetVersion())
	if f.Version >= 4 {
		b.fail(h.GetVersion(), "IDF version "+h.GetVersion().GetText()+" is not supported", "export version 3.0")
	}
	// The date is the last field that looks like one; an unquoted source runs up to it.
	about := texts(h.GetAbout())
	date := len(about)
	for i, field := range about {
		if strings.Count(field, "/") == 2 && field[0] >= '0' && field[0] <= '9' {
			date = i
			f.Date = field
		}
	}
	f.Source = join(about[:date])
	if len(about) != 3 {
		b.depart(h.GetKind(), oddHeader)
	}
	f.Name = join(texts(h.GetName()))
	f.Unit = Unit(keyword(h.GetUnits()))
	if f.Unit == TNM && f.Version >= 3 {
		b.depart(h.GetKind(), oldUnits)
	}
}

func (b *builder) owner(section antlr.ParserRuleContext, owner g.IOwnerContext) Owner {
	if owner == nil && b.file.Version >= 3 {
		b.depart(section.GetStart(), noOwner)
	}
	return Owner(keyword(owner))
}

// loops starts a new loop at a new label, after a circle, and after a return to the first point.
func (b *builder) loops(points []g.IPointContext) (loops []Loop) {
	closed := true
	for _, p := range points {
		label := int(b.number(p.GetLoop()))
		point := Point{b.number(p.GetX()), b.number(p.GetY()), b.number(p.GetAngle())}
		if math.Abs(point.Angle) > 360 {
			b.fail(p.GetAngle(), "an arc turns through more than 360 degrees", "correct the angle")
		}
		if closed || label != loops[len(loops)-1].Label {
			loops = append(loops, Loop{Label: label, Line: lineOf(p.GetStart())})
		}
		loop := &loops[len(loops)-1]
		loop.Points = append(loop.Points, point)
		first := loop.Points[0]
		closed = len(loop.Points) > 1 && math.Abs(point.Angle) == 360 ||
			len(loop.Points) > 2 && point.X == first.X && point.Y == first.Y
	}
	// A lone point is a closing point given twice.
	loops = slices.DeleteFunc(loops, func(loop Loop) bool { return len(loop.Points) == 1 })
	for _, loop := range loops {
		first, last := loop.Points[0], loop.Points[len(loop.Points)-1]
		if math.Abs(last.Angle) != 360 && (first.X != last.X || first.Y != last.Y) {
			b.tally.Note(openLoop, "", loop.Line)
		}
	}
	return loops
}

func (b *builder) zones(section g.IZoneContext) {
	kind := ZoneKind(keyword(section)[1:])
	owner := b.owner(section, section.GetBy())
	add := func(at antlr.ParserRuleContext, zone Zone, points []g.IPointContext) {
		zone.Kind = kind
		zone.Owner = owner
		zone.Loops = b.loops(points)
		zone.Line = lineOf(at.GetStart())
		b.file.Zones = append(b.file.Zones, zone)
	}
	if len(section.GetPoints()) > 0 {
		add(section, Zone{}, section.GetPoints())
	}
	for _, e := range section.GetExtrusions() {
		add(
			e,
			Zone{Name: join(texts(e.GetName())), Side: Side(keyword(e.GetOn())), Height: b.optional(e.GetThickness())},
			e.GetPoints(),
		)
	}
	for _, a := range section.GetAreas() {
		add(
			a,
			Zone{Side: Side(keyword(a.GetOn())), Height: b.optional(a.GetHeight()), Lowest: b.optional(a.GetLowest())},
			a.GetPoints(),
		)
	}
	for _, r := range section.GetRegions() {
		add(r, Zone{Side: Side(keyword(r.GetOn())), Name: join(texts(r.GetName()))}, r.GetPoints())
	}
}

func (b *builder) hole(h g.IHoleContext) {
	hole := Hole{
		Diameter: b.size(h.GetDiameter(), "a hole's diameter"),
		X:        b.number(h.GetX()),
		Y:        b.number(h.GetY()),
		Plated:   h.GetPlating().GetTokenType() == g.IDFParserPTH,
		Part:     textOf(h.GetOwningPart().GetStart()),
		Line:     lineOf(h.GetStart()),
	}
	rest := texts(h.GetRest())
	if wrapped := h.GetWrapped(); wrapped != nil {
		rest = slices.Concat(rest, []string{textOf(wrapped.GetStart())}, texts(h.GetMore()))
	}
	if n := len(rest); n > 0 && slices.Contains([]string{"MCAD", "ECAD", "UNOWNED"}, strings.ToUpper(rest[n-1])) {
		hole.Owner = Owner(strings.ToUpper(rest[n-1]))
		rest = rest[:n-1]
	}
	hole.Type = join(rest)
	if b.file.Version >= 3 && (hole.Type == "" || hole.Owner == "") {
		b.depart(h.GetStart(), noHoleType)
	}
	b.file.Holes = append(b.file.Holes, hole)
}

// names takes the first field as the package, and all the others as the part number.
func (b *builder) names(at antlr.ParserRuleContext, fields []string) (pkg, partNumber string) {
	if len(fields) > 2 {
		b.depart(at.GetStart(), unquotedName)
	} else if len(fields) < 2 {
		b.depart(at.GetStart(), noPartNumber)
	}
	return fields[0], join(fields[1:])
}

func (b *builder) placement(p g.IPlacementContext) {
	names := texts(p.GetNames())
	if wrapped := p.GetWrapped(); wrapped != nil {
		names = slices.Concat(names, []string{textOf(wrapped.GetStart())}, texts(p.GetMore()))
	}
	if len(names) < 2 {
		b.fail(p.GetStart(), "a component has one name only", "write its package, part number and designator")
		return
	}
	placement := Placement{
		Refdes:   names[len(names)-1],
		X:        b.number(p.GetX()),
		Y:        b.number(p.GetY()),
		Rotation: b.number(p.GetThird()),
		Side: Side(
			strings.ToUpper(p.GetOn().GetText()),
		),
		Status: strings.ToUpper(p.GetStatus().GetText()),
		Line:   lineOf(p.GetStart()),
	}
	placement.Package, placement.PartNumber = b.names(p, names[:len(names)-1])
	if fourth := p.GetFourth(); fourth != nil {
		placement.Offset = new(placement.Rotation)
		placement.Rotation = b.number(fourth)
	} else if b.file.Version >= 3 {
		b.depart(p.GetX(), shortPlacement)
	}
	b.file.Placements = append(b.file.Placements, placement)
}

func (b *builder) part(p g.IPartContext) {
	body := p.GetBody()
	part := Part{Mechanical: p.GetStart().GetTokenType() == g.IDFParserMECHANICAL, Unit: Unit(keyword(body.GetUnits())),
		Height: b.number(body.GetHeight()), Loops: b.loops(body.GetPoints()), Line: lineOf(body.GetStart())}
	part.Package, part.PartNumber = b.names(body, texts(body.GetNames()))
	for _, property := range body.GetProperties() {
		part.Properties = append(part.Properties,
			Property{textOf(property.GetName().GetStart()), join(texts(property.GetValue()))})
	}
	if part.Loops == nil {
		b.depart(body.GetStart(), noOutline)
	}
	b.file.Parts = append(b.file.Parts, part)
}
