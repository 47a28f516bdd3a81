package output

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/boardql/boardql/query"
)

// presentation adapts the results of boardql's own reports and checks to a page for people.
type presentation struct {
	// units is the unit of lengths.
	units string
	// footprints maps an exporter's name for a package to the footprint's own name.
	footprints map[string]string
}

// headings has the columns whose heading is more than their name in words. UNIT stands for the unit of lengths.
var headings = map[string]string{
	"refdes": "Designator", "package": "Footprint", "mpn": "MPN", "part": "Part number", "populate": "Fitted",
	"bom_items": "BOM items", "fill_percent": "Fill (%)", "rotation": "Rotation (°)", "skew_ps": "Skew (ps)",
	"area": "Area (UNIT²)", "stackup": "Stack-up",
}

var (
	lengthColumns = strings.Fields(
		"width height thickness smallest_hole smallest_track diameter length other_length skew depth x y")
	flagColumns = []string{"populate", "plated", "via"}
)

func (p *presentation) heading(column string) string {
	units := cmp.Or(p.units, "mm")
	if heading, isSpecial := headings[column]; isSpecial {
		return strings.Replace(heading, "UNIT", units, 1)
	}
	heading := strings.ToUpper(column[:1]) + strings.ReplaceAll(column[1:], "_", " ")
	if slices.Contains(lengthColumns, column) {
		heading += " (" + units + ")"
	}
	return heading
}

// value returns a cell as people say it.
func (p *presentation) value(column string, v query.Value) query.Value {
	switch {
	case slices.Contains(flagColumns, column) && isNumber(v):
		if v.Int() == 0 {
			return query.Text("no")
		}
		return query.Text("yes")
	case column == "package" && v.Kind() == query.KindText:
		return query.Text(p.footprintsOf(v.String()))
	}
	return v
}

// footprintsOf takes one package's name, or several with commas between them.
func (p *presentation) footprintsOf(packages string) string {
	if footprint, isKnown := p.footprints[packages]; isKnown {
		return footprint
	}
	var names []string
	for name := range strings.SplitSeq(packages, ",") {
		if name = cmp.Or(p.footprints[name], name); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return strings.Join(names, ",")
}

// footprintsSQL leaves out a package whose name stands for several footprints.
const footprintsSQL = `SELECT package, min(footprint) FROM components WHERE instr(package, footprint) = 1
GROUP BY package HAVING count(DISTINCT footprint) = 1`

func (p *presentation) readFootprints(ctx context.Context, db *query.DB) error {
	rows, err := db.Query(ctx, footprintsSQL)
	if err != nil {
		return err
	}
	p.footprints = map[string]string{}
	for rows.Next() {
		p.footprints[rows.Values()[0].String()] = rows.Values()[1].String()
	}
	return rows.Close()
}

// heldTable is a result that is kept until its end, when its empty columns are known.
type heldTable struct {
	columns []string
	rows    [][]query.Value
}

// shownColumns returns the positions of the columns that hold anything. A line of a BOM leads with its designators.
func (t *heldTable) shownColumns() (positions []int) {
	for at, name := range t.columns {
		hasValue := func(row []query.Value) bool { return row[at].String() != "" }
		switch {
		case t.rows != nil && !slices.ContainsFunc(t.rows, hasValue):
		// The column package is shown as the footprint.
		case name == "footprint" && slices.Contains(t.columns, "package"):
		case name == "refdes" && at > 0 && t.columns[at-1] == "quantity":
			positions = slices.Insert(positions, max(len(positions)-1, 0), at)
		default:
			positions = append(positions, at)
		}
	}
	return positions
}

// presentedTable writes a held result.
func (p *page) presentedTable(t *heldTable) error {
	shown := t.shownColumns()
	labels := make([]string, len(t.columns))
	p.startTable(`<table class="cards">`)
	for _, at := range shown {
		labels[at] = htmlText(p.presentation.heading(t.columns[at]))
		class := ""
		if slices.ContainsFunc(t.rows, func(row []query.Value) bool {
			return isNumber(p.presentation.value(t.columns[at], row[at]))
		}) {
			class = ` class="n"`
		}
		_ = p.put("<th", class, ">", labels[at], "</th>")
	}
	_ = p.put("</tr></thead>\n<tbody>\n")
	populate := slices.Index(t.columns, "populate")
	for _, row := range t.rows {
		start, badge := "<tr>", ""
		if populate >= 0 && row[populate].String() == "0" {
			start, badge = `<tr class="unfitted">`, ` <span class="badge">not fitted</span>`
		}
		_ = p.put(start)
		for _, at := range shown {
			v := p.presentation.value(t.columns[at], row[at])
			_ = p.put("<td", cellClass(v), ` data-label="`, labels[at], `">`, htmlText(v.String()), badge, "</td>")
			badge = ""
		}
		_ = p.put("</tr>\n")
	}
	return p.endTable()
}

// cellClass aligns a number, and lets a long text break anywhere so that it does not push other columns out of view.
func cellClass(v query.Value) string {
	const maxUnbroken = 20
	switch {
	case isNumber(v):
		return ` class="n"`
	case utf8.RuneCountInString(v.String()) > maxUnbroken:
		return ` class="long"`
	}
	return ""
}
