package usertable

import (
	"archive/zip"
	"fmt"
	"html"
	"io"
	"strings"
	"testing"

	"github.com/boardql/boardql/internal/corpus"
)

// testBook is a workbook of one sheet. Style 1 has its format, which is a code or the number of a built-in one.
type testBook struct{ rows, format, properties, merges string }

func (b testBook) saved(t *testing.T) string {
	t.Helper()
	id := "164"
	if builtIn, found := strings.CutPrefix(b.format, "id "); found {
		id = builtIn
	}
	link := func(kind, target string) string {
		return fmt.Sprintf(`<Relationship Id="%s" Type="relationships/%[1]s" Target="%s"/>`, kind, target)
	}
	parts := map[string]string{
		"_rels/.rels": "<Relationships>" + link("officeDocument", "xl/book.xml") + "</Relationships>",
		"xl/_rels/book.xml.rels": "<Relationships>" + link("worksheet", "/xl/one.xml") + link("styles", "styles.xml") +
			link("sharedStrings", "strings.xml") + "</Relationships>",
		"xl/book.xml": "<workbook>" + b.properties +
			`<sheets><sheet name="S" r:id="worksheet"/></sheets></workbook>`,
		"xl/one.xml":     "<worksheet><sheetData>" + b.rows + "</sheetData>" + b.merges + "</worksheet>",
		"xl/strings.xml": "<sst><si><r><t>1.</t></r><r><t>1_x0030_</t></r><rPh><t>x</t></rPh></si></sst>",
		"xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="` + html.EscapeString(b.format) +
			`"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="` + id + `"/></cellXfs></styleSheet>`,
	}
	var data strings.Builder
	archive := zip.NewWriter(&data)
	for name, content := range parts {
		part, err := archive.Create(name)
		if err == nil {
			_, err = io.WriteString(part, content)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return data.String()
}

func textXML(text string) string { return `<c t="inlineStr"><is><t>` + text + `</t></is></c>` }

func numberXML(value string) string { return `<c s="1"><v>` + value + `</v></c>` }

// columnXML puts the heading a over some cells.
func columnXML(cells ...string) string {
	return "<row>" + textXML("a") + "</row><row>" + strings.Join(cells, "</row><row>") + "</row>"
}

func TestAFormatOnlyTellsNumbersFromDatesAndCodes(t *testing.T) {
	for _, c := range []struct{ format, value, want string }{
		{"General", "1.125", "REAL 1.125"},
		{`[$EUR]\ 0`, "12.4", "REAL 12.4"},
		{`"CHF "0`, "45", "INTEGER 45"},
		{`General" days"`, "45", "INTEGER 45"},
		{`0.00"/pc";[Red]\-0.00`, "0.125", "REAL 0.125"},
		{"0.0 mm", "2", "INTEGER 2"},
		{"id 12", "1.25", "REAL 1.25"},
		{"id 11", "4.7E-5", "REAL 0.000047"},
		{"[h]:mm", "1.5", "REAL 1.5"},
		{"id 14", "46022", "TEXT 2025-12-31"},
		{"id 14", "1", "TEXT 1900-01-01"},
		{"[$-407]d mmmm yyyy;@", "46022", "TEXT 2025-12-31"},
		{"mmmm", "46022", "TEXT 2025-12-31"},
		{"m/d/yy h:mm", "46022.75", "TEXT 2025-12-31 18:00:00"},
		{"h:mm AM/PM", "0.75", "TEXT 18:00:00"},
		{"mm:ss.0", "0.5", "TEXT 12:00:00"},
		{"0000", "402", "TEXT 0402"},
		{"0000", "1206", "INTEGER 1206"},
		{`000\-0000`, "123456", "TEXT 012-3456"},
	} {
		book := testBook{rows: columnXML(numberXML(c.value)), format: c.format}
		if got := describe(book.saved(t), ""); got != "a "+c.want {
			t.Errorf("%s as %s: got %s, want %s", c.value, c.format, got, c.want)
		}
	}
	mac := testBook{rows: columnXML(numberXML("1")), format: "id 14", properties: `<workbookPr date1904="1"/>`}
	expect(t, mac.saved(t), "", "a TEXT 1904-01-02")
}

func TestTheCellsOfASheetKeepTheirTypes(t *testing.T) {
	const damaged = "error: this cannot be read as an xlsx workbook..."
	one := numberXML("1")
	for _, c := range []struct{ rows, format, want string }{
		{columnXML(`<c t="s"><v>0</v></c>`), "", "a TEXT 1.10"},
		{columnXML(`<c t="b"><v>1</v></c>`, `<c t="b"><v>0</v></c>`), "", "a INTEGER 1|0"},
		{columnXML(`<c t="d"><v>2026-02-03T00:00:00Z</v></c>`), "", "a TEXT 2026-02-03"},
		{columnXML(numberXML("402"), numberXML("1206")), "0000", "a TEXT 0402|1206"},
		{columnXML(one, textXML("n/a")), "", `a TEXT 1|n/a; line 3: column a is text, because of "n/a"`},
		{columnXML(one, textXML("1.2.26")), "id 14", "a TEXT 1900-01-01|1.2.26; line 3: column a has dates, and..."},
		{columnXML(one, `<c t="e"><v>#N/A</v></c>`), "", "a INTEGER 1|; line 3: 1 cell is NULL..."},
		{columnXML(one, `<c><f>A2</f></c>`), "", "a INTEGER 1|; line 3: 1 cell is NULL..."},
		{columnXML(one, `<c><f>A2</f><v>1</v></c>`, `<c t="str"><f>""</f><v/></c>`), "", "a INTEGER 1|1"},
		{
			columnXML(textXML("A"), textXML("B"), textXML("C")+textXML("old"), textXML("D")), "",
			"a TEXT A|B|C|D; column_2 TEXT ||old|; line 4: this row has more cells...",
		},
		{columnXML(one, textXML("R&D"), one), "", damaged},
		{`<row><c t="e"><v>#N/A</v></c></row>`, "", "error: the table is empty..."},
		{columnXML(one) + "<row>", "", damaged},
		{columnXML(numberXML("x")), "", damaged},
		{columnXML(`<c t="s"><v>1</v></c>`), "", damaged},
		{columnXML(one + `<c r="A2"><v>2</v></c>`), "", damaged},
		{columnXML(`<c r="XFD2"><v>2</v></c>`), "", "error: the table is larger than the limit of 1000 columns..."},
	} {
		expect(t, testBook{rows: c.rows, format: c.format}.saved(t), "", c.want)
	}
}

func TestTheSharedWorkbookOfFormats(t *testing.T) {
	const dates = " TEXT 2025-12-31|2026-02-03; "
	expect(t, string(corpus.Read(t, corpus.Path(t, "faults/formats.xlsx"))), "",
		"part TEXT A|B; short_date"+dates+"iso"+dates+"long"+dates+"cjk"+dates+"monthyear"+dates+
			"price_each REAL 0.125|12.5; price_code REAL 12|3.456; price_whole REAL 12.4|35; fraction REAL 0.5|1.25; "+
			"sci REAL 0.000047|4700; dnp INTEGER 1|0; pct REAL 0.05|0.1; code TEXT 0402|1206; textnum TEXT 1.10|2.20")
}

func TestWhatASheetShowsOtherwiseIsWarnedOf(t *testing.T) {
	const awaiting = `<calcPr fullCalcOnLoad="1"/>`
	ending := func(formula, value string) string {
		return columnXML(numberXML("2"), `<c r="A3"><f>`+formula+`</f><v>`+value+`</v></c>`)
	}
	merged := func(cells string) string { return `<mergeCells><mergeCell ref="` + cells + `"/></mergeCells>` }
	for book, want := range map[testBook]string{
		{rows: ending("A2*0", "0")}:                       "a INTEGER 2|0",
		{rows: ending("A2*3", "0"), properties: awaiting}: "a INTEGER 2|; line 3: 1 cell is NULL...",
		{rows: ending("A2*3", "6"), properties: awaiting}: "a INTEGER 2|6",
		{rows: ending("SUM(A2:A2)", "2")}:                 "a INTEGER 2|2; line 3: this row looks like a total...",
		{rows: ending("SUBTOTAL(109,[a])", "2")}:          "a INTEGER 2|2; line 3: this row looks like a total...",
		{rows: ending("SUM(B3:C3)", "2")}:                 "a INTEGER 2|2",
		{rows: ending("1", "1"), merges: merged("A2:A3")}: "a INTEGER 2|1; line 2: merged cells, such as A2:A3...",
		{rows: ending("1", "1"), merges: merged("A2:B2")}: "a INTEGER 2|1",
	} {
		expect(t, book.saved(t), "", want)
	}
}
