package output

import (
	"archive/zip"
	"bufio"
	"cmp"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/boardql/boardql/query"
)

// workbook streams a sheet for each result. A cell is a number or a string, never a formula.
//
// It does without excelize, whose initializers would add a third to the start of
// every command. The tests read its output back with that library.
type workbook struct {
	zip     *zip.Writer
	sheet   *bufio.Writer
	names   []string
	columns []string
	rows    int
	notes   []string
	// looksEscaped matches text that Excel would take for one of its escapes.
	looksEscaped *regexp.Regexp
}

const (
	mostRows      = 1 << 20
	mostCellChars = 32767
	xmlHeader     = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"
	openXML       = "http://schemas.openxmlformats.org/"
	sheetML       = openXML + "spreadsheetml/2006/main"
	relations     = openXML + "officeDocument/2006/relationships"
)

func newWorkbook(out io.Writer) *workbook {
	return &workbook{zip: zip.NewWriter(out), looksEscaped: regexp.MustCompile(`_(x[0-9A-Fa-f]{4})`)}
}

func (w *workbook) Note(text string) { w.notes = append(w.notes, text) }

// sheetName fits a title to Excel's rules, and keeps it apart from the sheets before it.
func (w *workbook) sheetName(title string) string {
	const longest = 27 // of 31, leaving room for a number
	base := strings.Map(func(c rune) rune {
		if strings.ContainsRune(`:\/?*[]'`, c) || disturbs(c) || c >= 0xfffe {
			return ' '
		}
		return c
	}, title)
	base = cmp.Or(strings.TrimSpace(string([]rune(base)[:min(len([]rune(base)), longest)])), "Result")
	name := base
	for n := 2; slices.ContainsFunc(w.names, func(taken string) bool { return strings.EqualFold(taken, name) }); n++ {
		name = fmt.Sprint(base, " ", n)
	}
	return name
}

// escape writes what XML cannot hold as _xHHHH_.
func (w *workbook) escape(text string) string {
	var out strings.Builder
	for _, c := range w.looksEscaped.ReplaceAllString(text, "_x005F_$1") {
		switch {
		case strings.ContainsRune("<>&\"\r", c):
			fmt.Fprintf(&out, "&#%d;", c)
		case c < ' ' && c != '\t' && c != '\n', c == 0xfffe, c == 0xffff:
			fmt.Fprintf(&out, "_x%04X_", c)
		default:
			out.WriteRune(c)
		}
	}
	return out.String()
}

func (w *workbook) Begin(title string, columns []string) error {
	w.names = append(w.names, w.sheetName(title))
	entry, err := w.zip.Create(fmt.Sprintf("xl/worksheets/sheet%d.xml", len(w.names)))
	if err != nil {
		return err
	}
	w.sheet = bufio.NewWriter(entry)
	w.columns = columns
	w.rows = 0
	fmt.Fprintf(w.sheet, xmlHeader+`<worksheet xmlns="%s"><sheetViews><sheetView workbookViewId="0">`+
		`<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>`+
		`<cols><col min="1" max="%d" width="16" customWidth="1"/></cols><sheetData>`, sheetML, len(columns))
	header := make([]query.Value, len(columns))
	for i, name := range columns {
		header[i] = query.Text(name)
	}
	return w.Row(header)
}

func columnLetters(i int) string {
	if i < 26 {
		return string(rune('A' + i))
	}
	return columnLetters(i/26-1) + columnLetters(i%26)
}

func (w *workbook) Row(values []query.Value) error {
	w.rows++
	if w.rows > mostRows {
		return fmt.Errorf("a sheet holds %d rows at most; write CSV instead", mostRows)
	}
	style := ""
	if w.rows == 1 {
		style = ` s="1"`
	}
	fmt.Fprintf(w.sheet, `<row r="%d">`, w.rows)
	for i, v := range values {
		text := v.String()
		switch {
		case v.Kind() == query.KindNull:
		// Excel keeps 15 digits, so a longer integer stays whole only as text.
		case isNumber(v) && !math.IsInf(v.Float(), 0) && (v.Kind() == query.KindReal || math.Abs(v.Float()) < 1e15):
			fmt.Fprintf(w.sheet, `<c r="%s%d"><v>%s</v></c>`, columnLetters(i), w.rows, text)
		case len(text) > mostCellChars && len(utf16.Encode([]rune(text))) > mostCellChars:
			return fmt.Errorf(
				"a value of column %s is longer than the %d characters that a cell holds; "+
					"leave the column out, or write CSV",
				w.columns[i],
				mostCellChars,
			)
		default:
			fmt.Fprintf(w.sheet, `<c r="%s%d"%s t="inlineStr"><is><t xml:space="preserve">%s</t></is></c>`,
				columnLetters(i), w.rows, style, w.escape(text))
		}
	}
	_, err := w.sheet.WriteString("</row>")
	return err
}

func (w *workbook) End() error {
	_, err := w.sheet.WriteString("</sheetData></worksheet>")
	return cmp.Or(err, w.sheet.Flush())
}

func (w *workbook) Close() error {
	// A workbook needs a sheet.
	if w.notes != nil || w.names == nil {
		err := w.Begin("Notes", []string{"note"})
		for i := 0; i < len(w.notes) && err == nil; i++ {
			err = w.Row([]query.Value{query.Text(w.notes[i])})
		}
		if err != nil {
			return err
		}
		if err := w.End(); err != nil {
			return err
		}
	}
	for _, part := range w.packaging() {
		entry, err := w.zip.Create(part.name)
		if err == nil {
			_, err = io.WriteString(entry, xmlHeader+part.content)
		}
		if err != nil {
			return err
		}
	}
	return w.zip.Close()
}

type part struct{ name, content string }

// packaging returns the parts that tie the sheets into a workbook.
func (w *workbook) packaging() []part {
	override := func(name, kind string) string {
		return `<Override PartName="/xl/` + name +
			`" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.` + kind + `+xml"/>`
	}
	link := func(id int, kind, target string) string {
		return fmt.Sprintf(`<Relationship Id="rId%d" Type="%s/%s" Target="%s"/>`, id, relations, kind, target)
	}
	linked := func(links string) string {
		return `<Relationships xmlns="` + openXML + `package/2006/relationships">` + links + `</Relationships>`
	}
	types := override("workbook.xml", "sheet.main") + override("styles.xml", "styles")
	links := link(len(w.names)+1, "styles", "styles.xml")
	sheets := ""
	for i, name := range w.names {
		file := fmt.Sprintf("worksheets/sheet%d.xml", i+1)
		types, links = types+override(file, "worksheet"), links+link(i+1, "worksheet", file)
		sheets += fmt.Sprintf(`<sheet name="%s" sheetId="%d" r:id="rId%[2]d"/>`, w.escape(name), i+1)
	}
	const font, format = `<sz val="11"/><name val="Calibri"/></font>`, `<xf numFmtId="0" fillId="0" borderId="0" `
	return []part{
		{
			"[Content_Types].xml",
			`<Types xmlns="` + openXML + `package/2006/content-types">` +
				`<Default Extension="xml" ContentType="application/xml"/>` +
				`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
				types + `</Types>`,
		},
		{"_rels/.rels", linked(link(1, "officeDocument", "xl/workbook.xml"))},
		{"xl/_rels/workbook.xml.rels", linked(links)},
		{
			"xl/workbook.xml",
			`<workbook xmlns="` + sheetML + `" xmlns:r="` + relations + `"><bookViews><workbookView/>` +
				`</bookViews><sheets>` + sheets + `</sheets></workbook>`,
		},
		{
			"xl/styles.xml",
			`<styleSheet xmlns="` + sheetML + `"><fonts count="2"><font>` + font + `<font><b/>` + font + `</fonts>` +
				`<fills count="2"><fill><patternFill patternType="none"/></fill><fill>` +
				`<patternFill patternType="gray125"/></fill></fills>` +
				`<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>` +
				`<cellStyleXfs count="1">` + format + `fontId="0"/></cellStyleXfs>` +
				`<cellXfs count="2">` + format + `fontId="0" xfId="0"/>` +
				format + `fontId="1" xfId="0" applyFont="1"/></cellXfs>` +
				`<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`,
		},
	}
}
