package usertable

import (
	"bytes"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// describe gives each column as its name, its type and its values, and then the warnings or the error.
func describe(content, sheet string) string {
	table, err := Read(strings.NewReader(content), Options{Sheet: sheet})
	if err != nil {
		return "error: " + err.Error()
	}
	var parts []string
	for _, column := range table.Columns {
		var values []string
		for _, v := range column.Values {
			values = append(values, v.String())
		}
		parts = append(parts, column.Name+" "+column.Type+" "+strings.Join(values, "|"))
	}
	return strings.Join(append(parts, table.Warnings...), "; ")
}

// expect takes an answer that ends in dots as the start of the whole.
func expect(t *testing.T, content, sheet, want string) {
	t.Helper()
	got := describe(content, sheet)
	start, partial := strings.CutSuffix(want, "...")
	if got != want && (!partial || !strings.HasPrefix(got, start)) {
		t.Errorf("%.80q\n got %s\nwant %s", content, got, want)
	}
}

func TestEveryFormOfOneTableReadsAlike(t *testing.T) {
	for _, content := range []string{
		"size,price\n0402,0.5\n1206,1250\n",
		"\ufeffsize,price\r\n0402,0.5\r\n\r\n,\r\n1206,1250\r\n\x1a",
		"size;price\r0402;0,5\r1206;1.250",
		"size\tprice\n0402\t.5\n1206\t1 250\n",
		"size|price|\n0402|5e-1|\n1206|1,250.00|\n",
		"sep=:\nsize:price\n0402:0.5\n1206:1250\n",
		"Price list\n\nMade in 2026,\n size , \"price\"\n0402, 0.5\nsize,price\n1206, 1250\n",
		`[{"size": "0402", "price": 0.5}, {"price": 1250, "size": "1206"}]`,
		`{"count": 2, "parts": [{"size": "0402", "price": 0.5}, {"size": 1206, "price": 1250}]}`,
		"{\"size\": \"0402\", \"price\": 0.5}\n{\"size\": \"1206\", \"price\": 1250}\n",
	} {
		expect(t, content, "", "size TEXT 0402|1206; price REAL 0.5|1250")
	}
}

func TestColumnsAndTheirTypes(t *testing.T) {
	for content, want := range map[string]string{
		"a,A,,b\nw,x,y,z\n":              "a TEXT w; A_2 TEXT x; column_3 TEXT y; b TEXT z",
		"mpn,\nx,1\ny,2\n":               "mpn TEXT x|y; column_2 INTEGER 1|2",
		"price\n1,5\n2,25\n":             "price REAL 1.5|2.25",
		"n,code\n1,1E3\n,2E3\n":          "n INTEGER 1|; code TEXT 1E3|2E3",
		"id\n12345678901234567\n":        "id TEXT 12345678901234567",
		"a,b\n0.1\" header,\"x\ny\"\n":   "a TEXT 0.1\" header; b TEXT x\ny",
		"a,b\n":                          "a TEXT ; b TEXT ",
		"a;b\n1,250;0,5\n":               "a REAL 1.25; b REAL 0.5",
		"a;b\n1,250;0.5\n":               `a INTEGER 1250; b REAL 0.5; line 2: in column a, "1,250" is read as...`,
		"a;b\n1.250;x\n":                 `a REAL 1.25; b TEXT x; line 2: in column a, "1.250" is read as...`,
		`[{"a": true, "b": [1]}, {}]`:    "a INTEGER 1|; b TEXT [1]|",
		`{"a": 9007199254740993}`:        "a INTEGER 9007199254740993",
		"\xff\xfea\x00\n\x00\xdc\x00":    "a TEXT Ü",
		"a\n\xdc\n":                      "a TEXT Ü; line 2: bytes that are not UTF-8...",
		"a\n1\n2\nn/a\n":                 `a TEXT 1|2|n/a; line 4: column a is text, because of "n/a"`,
		"a\n$1\n$2\n":                    "a TEXT $1|$2; line 2: column a is text...",
		"x,1\ny,2\n":                     "x TEXT y; 1 INTEGER 2; line 1: this row is treated as the header...",
		"a,b\nx\ny,z\n":                  "a TEXT x|y; b TEXT |z; line 2: a row has fewer fields...",
		"By,me\na,b,c\nx,y,z\n":          "a TEXT x; b TEXT y; c TEXT z; line 1: this row is treated as a title...",
		"a;b\nx;1,250\n":                 `error: line 2: in column b, "1,250" may have a decimal mark or...`,
		"a,b;c\nx,y;z\n":                 "error: line 1: the fields may be separated by ',' or by ';'...",
		"a,b\nx,y\nR1,R2,z\n":            "error: line 3: this row has 3 fields...",
		"a,b\nx,\"y\nz,w\n":              "error: line 2: a quoted field is not closed...",
		"a,b\n1\",x\nx,\"y\nz,w\n":       "error: line 3: a quoted field is not closed...",
		"a\n1.0e999\n":                   "error: line 2: \"1.0e999\" is too large...",
		"\n\n":                           "error: the table is empty...",
		"[{\"a\": 1},\n{\"a\": }]":       "error: line 2: the JSON is malformed...",
		`[{"a": 1, "a": 2}]`:             `error: a row has "a" twice...`,
		"[1]":                            "error: a row is not an object...",
		"\x89PNG\x00\x00\x00x":           "error: this is not a CSV...",
		"\xd0\xcf\x11\xe0":               "error: this is an xls workbook...",
		"PK\x03\x04":                     "error: this cannot be read as an xlsx workbook...",
		strings.Repeat("a,", 1000) + "a": "error: the table is larger than the limit of 1000 columns...",
	} {
		expect(t, content, "", want)
	}
}

func TestAWorkbookGivesFullValuesAndNeedsItsSheetNamed(t *testing.T) {
	book := excelize.NewFile()
	defer book.Close()
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	saved := func() string {
		var data bytes.Buffer
		must(book.Write(&data))
		return data.String()
	}
	must(book.SetCellValue("Sheet1", "A1", "Price list"))
	must(book.SetSheetRow("Sheet1", "A3", &[]string{"size", "price", "date"}))
	must(book.SetSheetRow("Sheet1", "A4", &[]float64{402, 1.255, 46023}))
	for cell, format := range map[string]string{"A4": "0000", "B4": "$0.0", "C4": "yyyy-mm-dd"} {
		style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &format})
		must(err)
		must(book.SetCellStyle("Sheet1", cell, cell, style))
	}
	_, err := book.NewSheet("Stock")
	must(err)
	const want = "size TEXT 0402; price REAL 1.255; date TEXT 2026-01-01"
	expect(t, saved(), "", want)
	must(book.SetCellValue("Stock", "A1", "mpn"))
	expect(t, saved(), "", "error: the workbook has several sheets; write FILE#SHEET with one of: Sheet1, Stock")
	expect(t, saved(), "sheet1", want)
	expect(t, saved(), "Gone", `error: there is no sheet "Gone"...`)
	expect(t, "a\n", "Stock", "error: this is not a workbook...")
}

func TestARowOfTotalsIsWarnedOf(t *testing.T) {
	expect(t, "a,b\nx,1\nTotal:,1\n", "", "a TEXT x|Total:; b INTEGER 1|1; line 3: this row looks like a total...")
	expect(t, "a,b\nx,y\nTotal,z\n", "", "a TEXT x|Total; b TEXT y|z")
	expect(t, "a,b\nTotal Phase,1\n", "", "a TEXT Total Phase; b INTEGER 1")
}

func TestALineBeforeJSONIsNamed(t *testing.T) {
	expect(t, "// parts\n[{\"a\": 1}]", "", "error: line 1: a comment or a code fence comes before the JSON...")
	expect(t, "#,a\n1,x\n", "", "# INTEGER 1; a TEXT x")
}
