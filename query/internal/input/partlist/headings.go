package partlist

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/boardql/boardql/query/internal/model"
)

// Meaning is what a column holds.
type Meaning string

// The meanings.
const (
	Designator   Meaning = "designator"
	Value        Meaning = "value"
	Footprint    Meaning = "footprint"
	Part         Meaning = "part number"
	Description  Meaning = "description"
	Quantity     Meaning = "quantity"
	Manufacturer Meaning = "manufacturer"
	MPN          Meaning = "MPN"
	X            Meaning = "x"
	Y            Meaning = "y"
	Rotation     Meaning = "rotation"
	Side         Meaning = "side"
	// Design and Board say which one a row is for, in a sheet for several.
	Design Meaning = "design"
	Board  Meaning = "board"
	// DistributorPart is a distributor's number, and Alternate the MPN of a part that may be used instead.
	DistributorPart Meaning = "distributor's number"
	Alternate       Meaning = "alternate"
	// Rating is a voltage, a tolerance or the like.
	Rating Meaning = "rating"
	// Fitting says whether a part is fitted.
	Fitting Meaning = "fitted or not"
	// Mirror marks the parts on the bottom.
	Mirror Meaning = "mirror"
)

// usualHeadings has the headings of each meaning, simplified, best first. A column has the first meaning that names it.
var usualHeadings = []struct {
	meaning Meaning
	names   []string
}{
	{Designator, slices.Concat([]string{
		"designator", "designators", "refdes", "refdess", "reference", "references", "referencedesignator",
		"referencedesignators", "refdesignator", "refdesignators", "partreference", "partreferences",
		"ref", "refs", "位号",
	}, vagueDesignators)},
	{X, []string{
		"midx", "centerx", "centrex", "posx", "symbolx", "symx", "locationx", "xlocation", "xpos", "x", "refx",
	}},
	{Y, []string{
		"midy", "centery", "centrey", "posy", "symboly", "symy", "locationy", "ylocation", "ypos", "y", "refy",
	}},
	{Rotation, []string{"rotation", "rot", "angle", "symrotate", "rotate", "orientation", "orient"}},
	{Side, []string{"side", "layer", "tb", "boardside", "topbottom"}},
	{Mirror, []string{"mirror", "symmirror", "mirrored"}},
	{Value, []string{"value", "val", "compvalue", "partvalue", "designation", "comment", "name"}},
	{Footprint, []string{"footprint", "pcbfootprint", "package", "symbolname", "symname", "pattern", "decal", "case"}},
	{Quantity, []string{"quantity", "qty", "qnty", "quantityperpcb", "quantityperboard", "count", "usage"}},
	{Description, []string{"description", "partdescription", "desc"}},
	{Manufacturer, model.ManufacturerNames},
	{MPN, model.MPNNames},
	{Part, []string{"partnumber", "partno", "pn", "internalpartnumber", "ipn", "libref", "device"}},
	{Design, []string{"design"}},
	{Board, []string{"board"}},
}

// vagueDesignators head designators in some tools' lists and something else in others, so the cells decide.
var vagueDesignators = []string{
	"parts", "position", "positions", "location", "part", "component", "element", "name", "customerreference",
}

// header is a row of headings, and the column of each meaning.
type header struct {
	headings []string
	columns  map[Meaning]int
}

var unitInHeading = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)(?:\(|\[|[ _])(mm|mils?|in|inch|inches|deg|degrees|°)[)\]]?\W*$`)
})

// remarkInHeading matches the end of "LCSC Part #(optional)" and of "Manufacturer Part Number (MPN)".
var remarkInHeading = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)(\S)\s*[(（](?:optional|required|mandatory|mpn|[选必]填)[)）]\W*$`)
})

func withoutRemark(heading string) string {
	if !strings.ContainsAny(heading, "(（") {
		return heading
	}
	return remarkInHeading().ReplaceAllString(heading, "$1")
}

// nameOf simplifies a heading. A # at the end is a number, as in "Mfr. #".
func nameOf(heading string) string {
	heading = withoutRemark(heading)
	// Every line at the start of every unknown file is tried as headings, so the search is spared where it must fail.
	if strings.ContainsAny(heading, "([ _") && strings.ContainsAny(heading, "mMiIdD°") {
		heading = unitInHeading().ReplaceAllString(heading, "")
	}
	heading = strings.TrimSpace(heading)
	if stem, isNumber := strings.CutSuffix(heading, "#"); isNumber {
		heading = stem + "no"
	}
	return model.Simplified(heading)
}

func headerOf(headings []string) header { return headerWithout(headings, nil) }

// headerWithout takes none of some columns for the designators.
func headerWithout(headings []string, notDesignators []int) header {
	h := header{headings: headings, columns: map[Meaning]int{}}
	names := make([]string, len(headings))
	for i, heading := range headings {
		names[i] = nameOf(heading)
	}
	for _, usual := range usualHeadings {
		for _, name := range usual.names {
			at := slices.Index(names, name)
			if at >= 0 && (usual.meaning != Designator || !slices.Contains(notDesignators, at)) {
				h.columns[usual.meaning] = at
				names[at] = ""
				break
			}
		}
	}
	// OrCAD heads the value so.
	if at := slices.Index(names, "part"); at >= 0 && !h.has(Value) {
		h.columns[Value] = at
	}
	// Beside a maker, a part number is that maker's.
	if h.has(Manufacturer) && !h.has(MPN) && strings.HasPrefix(h.name(Part), "partn") {
		h.columns[MPN] = h.columns[Part]
		delete(h.columns, Part)
	}
	return h
}

func (h header) has(meaning Meaning) bool { return h.column(meaning) >= 0 }

func (h header) hasPlaces() bool { return h.has(X) && h.has(Y) }

// column returns -1 for a meaning that no column has.
func (h header) column(meaning Meaning) int {
	if at, found := h.columns[meaning]; found {
		return at
	}
	return -1
}

func (h header) name(meaning Meaning) string { return nameOf(h.cell(h.headings, meaning)) }

func (h header) cell(cells []string, meaning Meaning) string {
	if at := h.column(meaning); at >= 0 && at < len(cells) {
		return cells[at]
	}
	return ""
}

// maxTitleRows is how many rows may come before the headings.
const maxTitleRows = 60

// findHeader returns the first row that heads a column of designators and one more that is known, and the rows below.
func findHeader(records []record) (h header, body []record, found bool) {
	for i, r := range records[:min(len(records), maxTitleRows)] {
		body = records[i+1:]
		var rejected []int
		for h = headerOf(r.Cells); h.has(Designator); h = headerWithout(r.Cells, rejected) {
			isVague := slices.Contains(vagueDesignators, h.name(Designator))
			saysMore := len(h.columns) > 1 || !isVague && len(r.Cells) > 1 && h.headsDesignators(body)
			if saysMore && (!isVague || h.headsDesignators(body)) {
				return h, body, true
			}
			rejected = append(rejected, h.column(Designator))
		}
	}
	return h, nil, false
}

var designatorStart = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^[A-Za-z$_]{1,6}\d{1,5}[A-Za-z]?(?:$|[\s,;~.–-])`)
})

// headsDesignators reports whether most of the cells of that column look like designators.
func (h header) headsDesignators(body []record) bool {
	filled, alike := 0, 0
	for _, r := range body {
		if cell := h.cell(r.Cells, Designator); cell != "" {
			filled++
		}
		if designatorStart().MatchString(h.cell(r.Cells, Designator)) {
			alike++
		}
	}
	return 2*alike > filled
}
