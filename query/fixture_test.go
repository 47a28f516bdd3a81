package query

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/boardql/boardql/internal/corpus"
)

func example(t testing.TB, extension string) string { return corpus.Example(t, extension) }

func read(t testing.TB, path string) string { return string(corpus.Read(t, path)) }

func writeTo(t testing.TB, path, content string) string {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func write(t testing.TB, name, content string) string {
	t.Helper()
	return writeTo(t, filepath.Join(t.TempDir(), name), content)
}

// edited returns a text in which the first of each old is replaced by the new after it.
func edited(t testing.TB, text string, oldNew ...string) string {
	t.Helper()
	for i := 0; i < len(oldNew); i += 2 {
		if !strings.Contains(text, oldNew[i]) {
			t.Fatalf("the fixture has no %q", oldNew[i])
		}
		text = strings.Replace(text, oldNew[i], oldNew[i+1], 1)
	}
	return text
}

func openWith(t testing.TB, options Options, inputs ...string) *DB {
	t.Helper()
	db, err := Open(t.Context(), options, inputs...)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = db.Close() })
	return db
}

func open(t testing.TB, inputs ...string) *DB {
	t.Helper()
	return openWith(t, Options{}, inputs...)
}

func openText(t testing.TB, content string) *DB {
	t.Helper()
	return openWith(t, Options{Stdin: strings.NewReader(content)}, "-")
}

// collect gives a row as its values separated by |.
func collect(rows *Rows, err error) (lines []string, _ error) {
	if err != nil {
		return nil, err
	}
	for rows.Next() {
		var cells []string
		for _, v := range rows.Values() {
			cells = append(cells, v.String())
		}
		lines = append(lines, strings.Join(cells, "|"))
	}
	return lines, rows.Close()
}

func lines(t testing.TB, db *DB, sql string) []string {
	t.Helper()
	got, err := collect(db.Query(t.Context(), sql))
	if err != nil {
		t.Fatalf("%s: %v", sql, err)
	}
	return got
}

// answer gives the rows separated by semicolons.
func answer(t testing.TB, db *DB, sql string) string {
	t.Helper()
	return strings.Join(lines(t, db, sql), "; ")
}

// expect takes queries, each followed by its answer.
func expect(t testing.TB, db *DB, sqlAnswer ...string) {
	t.Helper()
	for i := 0; i < len(sqlAnswer); i += 2 {
		if got := answer(t, db, sqlAnswer[i]); got != sqlAnswer[i+1] {
			t.Errorf("%s\n got %s\nwant %s", sqlAnswer[i], got, sqlAnswer[i+1])
		}
	}
}

func expectNear(t testing.TB, db *DB, sql string, want, tolerance float64) {
	t.Helper()
	text := answer(t, db, sql)
	if got, err := strconv.ParseFloat(text, 64); err != nil || math.Abs(got-want) > tolerance+1e-9 {
		t.Errorf("%s\n got %s\nwant %g ± %g", sql, text, want, tolerance)
	}
}

func expectError(t testing.TB, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got error %v, want one with %q", err, part)
		}
	}
}

func expectRefusal(t testing.TB, content string, parts ...string) {
	t.Helper()
	_, err := Open(t.Context(), Options{Stdin: strings.NewReader(content)}, "-")
	expectError(t, err, parts...)
}

// dump gives every design table, less the design's name and what tells of its files.
func dump(t testing.TB, db *DB) map[string]string {
	t.Helper()
	tables := map[string]string{}
	for _, table := range Tables() {
		if table.Kind != "design" || strings.Contains("sources diagnostics d350_parameters", table.Name) {
			continue
		}
		var columns []string
		for _, c := range table.Columns[1:] {
			columns = append(columns, "quote("+c.Name+")")
		}
		tables[table.Name] = answer(t, db, fmt.Sprintf("SELECT %s FROM %s", strings.Join(columns, ", "), table.Name))
	}
	return tables
}

func expectSameTables(t testing.TB, got, want map[string]string) {
	t.Helper()
	for name := range want {
		if got[name] != want[name] {
			t.Errorf("%s differs:\n got %.300s\nwant %.300s", name, got[name], want[name])
		}
	}
}

// reportTable runs a built-in report into a temporary table r, and returns its notes.
func reportTable(t testing.TB, db *DB, name string, params ...Param) (notes string) {
	t.Helper()
	script, err := Report(name)
	if err != nil {
		t.Fatal(err)
	}
	rows, err := db.Run(t.Context(), script, params...)
	if err != nil {
		t.Fatal(err)
	}
	sql := "DROP TABLE IF EXISTS temp.r; CREATE TEMP TABLE r ([" + strings.Join(rows.Columns(), "], [") + "]);"
	for rows.Next() {
		var cells []string
		for _, v := range rows.Values() {
			cell := v.String()
			if v.Kind() == KindText {
				cell = "'" + strings.ReplaceAll(cell, "'", "''") + "'"
			} else if v.Kind() == KindNull {
				cell = "NULL"
			}
			cells = append(cells, cell)
		}
		sql += "INSERT INTO r VALUES (" + strings.Join(cells, ", ") + ");"
	}
	if err := rows.Close(); err != nil {
		t.Fatal(err)
	}
	lines(t, db, sql)
	return strings.Join(rows.Notes(), "\n")
}

// ipcFile wraps the parts of a small two-layer IPC-2581 file in millimetres.
type ipcFile struct{ content, beforeEcad, header, cad, step, after string }

func (f ipcFile) String() string {
	return `<IPC-2581 revision="C" xmlns="http://webstds.ipc.org/2581">
<Content>` + f.content + `</Content>` + f.beforeEcad + `
<Ecad name="e"><CadHeader units="MILLIMETER">` + f.header + `</CadHeader><CadData>
<Layer name="TOP" layerFunction="SIGNAL" side="TOP" polarity="POSITIVE"/>` +
		`<Layer name="BOT" layerFunction="SIGNAL" side="BOTTOM" polarity="POSITIVE"/>
<Layer name="DRILL" layerFunction="DRILL" side="ALL"><Span fromLayer="TOP" toLayer="BOT"/></Layer>` + f.cad + `
<Step name="b">` + f.step + `</Step></CadData></Ecad>` + f.after + `</IPC-2581>`
}

func onLayer(layer, sets string) string {
	return `<LayerFeature layerRef="` + layer + `">` + sets + `</LayerFeature>`
}

// box is the steps of a rectangle.
func box(x1, y1, x2, y2 float64) string {
	return fmt.Sprintf(
		`<PolyBegin x="%g" y="%g"/><PolyStepSegment x="%[3]g" y="%[2]g"/><PolyStepSegment x="%[3]g" y="%[4]g"/>`+
			`<PolyStepSegment x="%[1]g" y="%[4]g"/><PolyStepSegment x="%[1]g" y="%[2]g"/>`,
		x1,
		y1,
		x2,
		y2,
	)
}

func line(net string, x1, y1, x2, y2, width float64) string {
	return fmt.Sprintf(
		`<Set net="%s"><Features><Line startX="%g" startY="%g" endX="%g" endY="%g">`+
			`<LineDesc lineEnd="ROUND" lineWidth="%g"/></Line></Features></Set>`,
		net,
		x1,
		y1,
		x2,
		y2,
		width,
	)
}

func hole(plating string, x, y, diameter float64) string {
	return fmt.Sprintf(`<Set><Hole platingStatus="%s" x="%g" y="%g" diameter="%g"/></Set>`, plating, x, y, diameter)
}
