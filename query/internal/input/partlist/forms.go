package partlist

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/boardql/boardql/query/internal/input/usertable"
	"github.com/boardql/boardql/query/internal/model"
)

// This file splits text into cells, in each of the forms that tools write.

type record = usertable.Record

// sheet is the cells of a file. The headings are in one of its records.
type sheet struct {
	records []record
	// unit is that of the places, where the file names it outside the table.
	unit   string
	writer Writer
}

// form returns no records for a text that is not in that form.
type form func(name, text string) (sheet, error)

var forms = []form{allegro, eagle, delimited(','), delimited(';'), delimited('\t'), delimited('|'), aligned}

var statedUnit = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?im)^\W*(?:uunits *=|units? used *:|units? *[=:]|coordinates in) *([a-z]+)`)
})

// start returns as much of a text as its title and headings may take.
func start(text string) string {
	const size = 4 << 10
	return text[:min(len(text), size)]
}

func unitIn(text string) string {
	if match := statedUnit().FindStringSubmatch(start(text)); match != nil {
		return match[1]
	}
	return ""
}

func delimited(separator rune) form {
	return func(_, text string) (sheet, error) {
		hasHeadings := false
		for line := range strings.Lines(start(text)) {
			cells := strings.Split(line, string(separator))
			hasHeadings = hasHeadings || len(cells) > 1 && headerOf(cells).has(Designator)
		}
		if !hasHeadings {
			return sheet{}, nil
		}
		records, err := usertable.Split(text, separator)
		return sheet{records: records, unit: unitIn(text)}, err
	}
}

// allegro reads place_txt.txt, whose fields are separated by exclamation marks or blanks, with or without headings.
func allegro(_, text string) (s sheet, _ error) {
	if !strings.Contains(start(text), "UUNITS") {
		return s, nil
	}
	s = sheet{unit: unitIn(text), writer: Allegro}
	s.records = []record{{Cells: []string{"refdes", "symbol_x", "symbol_y", "rotation", "mirror", "symbol_name"}}}
	const mirrorColumn, columns = 4, 6
	for i, line := range strings.Split(text, "\n") {
		cells := strings.Split(line, "!")
		if len(cells) == 1 {
			cells = strings.Fields(line)
			if len(cells) == columns-1 {
				cells = slices.Insert(cells, mirrorColumn, "")
			}
		}
		if len(cells) < columns || strings.HasPrefix(line, "#") {
			continue
		}
		for n := range cells {
			cells[n] = strings.TrimSpace(cells[n])
		}
		s.records = append(s.records, record{Line: i + 1, Cells: cells[:columns]})
	}
	return s, nil
}

var eagleName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)\.mn[tb]$|(?:^|/)pnp_[^/]*_(?:front|back)\.txt$`)
})

// eagle reads the lists of Eagle and Fusion, which have no headings.
func eagle(name, text string) (s sheet, _ error) {
	if !eagleName().MatchString(name) {
		return s, nil
	}
	headings := []string{"Designator", "X", "Y", "Rotation", "Value", "Package"}
	s.records = append([]record{{Cells: headings}}, alignedRecords(strings.Split(text, "\n"), 0, headings)...)
	return s, nil
}

// twoWordHeadings joins the words of headings such as "Mid X".
var twoWordHeadings = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)\b(mid|ref|pad) ([xy])\b`)
})

// aligned reads a placement file whose columns are lined up with blanks.
func aligned(_, text string) (s sheet, _ error) {
	lines := strings.Split(text, "\n")
	for i, line := range lines[:min(len(lines), maxTitleRows)] {
		if !strings.ContainsAny(line, "xX") || !strings.ContainsAny(line, "yY") {
			continue
		}
		headings := strings.Fields(twoWordHeadings().ReplaceAllString(strings.TrimLeft(line, "#"), "$1$2"))
		if h := headerOf(headings); h.has(Designator) && h.hasPlaces() {
			s.unit = unitIn(text)
			s.records = append([]record{{Line: i + 1, Cells: headings}}, alignedRecords(lines, i+1, headings)...)
			break
		}
	}
	return s, nil
}

var word = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`"[^"]*"|\S+`) })

func alignedRecords(lines []string, first int, headings []string) (records []record) {
	x := headerOf(headings).column(X)
	for i := first; i < len(lines); i++ {
		words := word().FindAllString(lines[i], -1)
		if len(words) == 0 || words[0][0] == '#' {
			continue
		}
		for n := range words {
			words[n] = strings.Trim(words[n], `"`)
		}
		records = append(records, record{Line: i + 1, Cells: fitted(words, x, len(headings))})
	}
	return records
}

// fitted brings the words of a line to a number of columns, where text has blanks in it or is left out. It goes by the
// place, whose X is the first of two lengths and belongs in column x.
func fitted(words []string, x, columns int) []string {
	isPlace := func(i int) bool { return i+1 < len(words) && isLength(words[i]) && isLength(words[i+1]) }
	isDecimal := func(i int) bool { return isPlace(i) && strings.Trim(words[i], "+-0123456789") != "" }
	at := x
	for i := 1; i < len(words) && !isDecimal(at); i++ {
		if isDecimal(i) {
			at = i
		}
	}
	switch {
	case !isPlace(at):
	case at > x && x > 0:
		words = slices.Concat(words[:x-1], []string{strings.Join(words[x-1:at], " ")}, words[at:])
	case at < x:
		words = slices.Concat(words[:1], make([]string, x-at), words[1:])
	}
	if len(words) > columns {
		words = append(words[:columns-1:columns-1], strings.Join(words[columns-1:], " "))
	}
	return words
}

var sideInName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)(?:^|[^a-z])(top|front|bot|bottom|back)(?:[^a-z][^/]*)?$|\.(mn[tb])$`)
})

// sideOfFile is for a list without a column of sides.
func sideOfFile(name string) model.Side {
	if match := sideInName().FindStringSubmatch(name); match != nil {
		return sideOf(match[1] + match[2])
	}
	return ""
}
