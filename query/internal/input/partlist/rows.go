package partlist

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/boardql/boardql/internal/number"
	"github.com/boardql/boardql/query/internal/model"
)

func listOf(name string, s sheet) (*List, error) {
	h, body, found := findHeader(s.records)
	if !found {
		return nil, ErrNoList
	}
	list := &List{HasPlaces: h.hasPlaces(), HasUnit: h.hasPlaces(), Writer: s.writer, Headings: h.headings}
	if h.name(Designator) == "ref" && h.name(X) == "posx" && h.name(Rotation) == "rot" {
		list.Writer = KiCad
	}
	for _, usual := range usualHeadings {
		if h.has(usual.meaning) {
			list.Columns = append(list.Columns, Column{h.cell(h.headings, usual.meaning), usual.meaning})
		}
	}
	unit := s.unit
	if match := unitInHeading().FindStringSubmatch(h.cell(h.headings, X)); match != nil {
		unit = match[1]
	}
	if !list.HasPlaces {
		list.addItems(h, body)
		return list, nil
	}
	for _, r := range body {
		if row := h.rowOf(r); row.Designators != "" && !h.repeats(row) {
			list.place(&row, h, r.Cells, unit)
			row.Side = cmp.Or(row.Side, sideOfFile(name))
			list.Rows = append(list.Rows, row)
		}
	}
	return list, nil
}

// repeats reports whether a row is the headings of a further page.
func (h header) repeats(row Row) bool { return nameOf(row.Designators) == h.name(Designator) }

// addItems takes the rows of a BOM.
func (l *List) addItems(h header, body []record) {
	section := ""
	for _, r := range body {
		switch title := titleOf(r); {
		case model.IsDNPMark(title):
			section = title
			continue
		case title != "":
			section = ""
		}
		row := h.rowOf(r)
		// A row without designators or a part of its own is a total or a remark.
		isPart := row.Designators != "" || row.Quantity.Present && row.Part+row.MPN+row.Value != ""
		if !isPart || h.repeats(row) || l.continues(row) {
			continue
		}
		if section != "" {
			row.Fields = append(row.Fields, model.Field{Name: sectionField, Value: section})
		}
		l.Rows = append(l.Rows, row)
	}
}

// sectionField is the name of the field that a row gets from a title above it, such as DO NOT POPULATE.
const sectionField = "section"

// titleOf returns the only cell of a row, unless it has designators.
func titleOf(r record) string {
	cells := slices.DeleteFunc(slices.Clone(r.Cells), func(cell string) bool { return cell == "" })
	if len(cells) != 1 || designatorStart().MatchString(cells[0]) {
		return ""
	}
	return cells[0]
}

// continues adds a row of nothing but designators to the row above, if that one is short of its quantity or ends in a
// comma.
func (l *List) continues(row Row) bool {
	if l.Rows == nil || row.Fields != nil || !designatorStart().MatchString(row.Designators) {
		return false
	}
	above := &l.Rows[len(l.Rows)-1]
	isOpen := strings.HasSuffix(above.Designators, ",")
	if !isOpen && float64(len(Designators(above.Designators, nil))) >= above.Quantity.Value {
		return false
	}
	above.Designators += " " + row.Designators
	return true
}

func (h header) rowOf(r record) Row {
	text := func(meaning Meaning) string { return strings.Trim(h.cell(r.Cells, meaning), "~") }
	row := Row{
		Line:         r.Line,
		Designators:  text(Designator),
		Design:       text(Design),
		Board:        text(Board),
		Value:        text(Value),
		Footprint:    text(Footprint),
		Part:         model.UnlessFiller(text(Part)),
		Description:  text(Description),
		Manufacturer: model.UnlessFiller(text(Manufacturer)),
		MPN:          model.UnlessFiller(text(MPN)),
		Quantity:     numberOf(text(Quantity)),
	}
	found := model.Characteristics{}
	for i, cell := range r.Cells[:min(len(r.Cells), len(h.headings))] {
		if cell != "" && i != h.column(Designator) {
			found.Add(withoutRemark(h.headings[i]), cell)
			row.Fields = append(row.Fields, model.Field{Name: h.headings[i], Value: cell})
		}
	}
	row.Offer = model.BestOffer(found.Offers())
	return row
}

func (l *List) place(row *Row, h header, cells []string, unit string) {
	x, knowsX := lengthOf(h.cell(cells, X), unit)
	y, knowsY := lengthOf(h.cell(cells, Y), unit)
	if x.Present && y.Present {
		row.X, row.Y = x, y
		l.HasUnit = l.HasUnit && knowsX && knowsY
	}
	// Eagle writes an angle as R90, and on the bottom as MR90.
	angle := h.cell(cells, Rotation)
	row.Rotation = numberOf(strings.TrimRight(strings.TrimLeft(angle, "SMR"), "° "))
	row.Side = sideOf(h.cell(cells, Side))
	switch mirror := strings.ToLower(h.cell(cells, Mirror)); {
	case row.Side != "":
	case slices.Contains([]string{"m", "y", "yes", "1", "true"}, mirror), strings.HasPrefix(angle, "M"):
		row.Side = model.Bottom
	case h.has(Mirror):
		row.Side = model.Top
	}
}

// numberOf also reads a decimal comma.
func numberOf(text string) model.Number {
	value, isNumber := number.Parse(strings.Replace(text, ",", ".", 1))
	return model.SomeIf(value, isNumber)
}

// lengthOf reads a number that may have its own unit after it. Without a known unit it stays as written.
func lengthOf(text, unit string) (length model.Number, hasUnit bool) {
	digits := strings.TrimRightFunc(text, unicode.IsLetter)
	suffix := text[len(digits):]
	length = numberOf(strings.TrimSpace(digits))
	_, size := model.Unit(cmp.Or(suffix, unit))
	if size == 0 {
		return model.SomeIf(length.Value, length.Present && suffix == ""), false
	}
	length.Value *= size
	return length, true
}

func isLength(text string) bool {
	length, _ := lengthOf(text, "")
	return length.Present
}

func sideOf(text string) model.Side {
	switch strings.TrimSuffix(strings.TrimSuffix(model.Simplified(text), "layer"), "side") {
	case "top", "t", "front", "f", "fcu", "mnt", "1":
		return model.Top
	case "bottom", "bot", "b", "back", "bcu", "mnb", "2":
		return model.Bottom
	}
	return ""
}
