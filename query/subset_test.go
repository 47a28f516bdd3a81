package query

import (
	"slices"
	"strings"
	"testing"
)

// fleet is a store of three designs. The last has a warning.
func fleet(t *testing.T) (store string, files []string) {
	t.Helper()
	board := read(t, example(t, ".xml"))
	doubtful := ipcFile{step: onLayer("DRILL", edited(t, hole("VIA", 1, 1, 0.3), `platingStatus="VIA"`, ""))}
	files = []string{write(t, "a.xml", board), write(t, "b.xml", board), write(t, "c.xml", doubtful.String())}
	return loadStore(t, files...), files
}

func TestDesignsAreAsIfTheOthersWereNotThere(t *testing.T) {
	store, files := fleet(t)
	tamper(t, store, `CREATE TABLE prices AS SELECT 'c' AS design, 2 AS price;
		CREATE VIEW dear AS SELECT * FROM prices`)
	want := dump(t, open(t, files[1]))
	for _, inputs := range [][]string{{store}, files} {
		db := openWith(t, Options{Designs: []string{"b"}, Warn: func(w string) { t.Error("of b:", w) }}, inputs...)
		expectSameTables(t, dump(t, db), want)
		expect(t, db, "SELECT DISTINCT design FROM copper UNION SELECT design FROM ipc_step", "b")

		warnings := ""
		const sql = "SELECT DISTINCT design FROM holes"
		options := Options{Designs: []string{"c", "a"}, OnlyFor: []string{sql}, Warn: func(w string) { warnings += w }}
		expect(t, openWith(t, options, inputs...), sql, "a; c")
		if !strings.Contains(warnings, "whether it is plated") {
			t.Error("the warnings are", warnings)
		}
		_, err := Open(t.Context(), Options{Designs: []string{"a", "d"}}, inputs...)
		expectError(t, err, `no design named "d"`, "a, b, c")
	}
	expect(t, openWith(t, Options{Designs: []string{"a"}}, store), "SELECT price FROM dear", "2")
}

func TestAQuestionAboutOneDesignReadsNoOther(t *testing.T) {
	store, files := fleet(t)
	tamper(t, store, `UPDATE source_files SET data = x'00' WHERE design = 'a';
		UPDATE holes SET geom = x'00' WHERE design = 'a'`)
	db, alone := open(t, store), open(t, files[1])
	for _, sql := range []string{
		"SELECT * FROM ipc_component WHERE design = 'b'",
		`SELECT c.ref_des, l.x FROM ipc_component c JOIN ipc_location l ON l.design = c.design AND l.parent_id = c.id
			WHERE c.design = 'b' ORDER BY 1`,
		"SELECT count(*) FROM nearby('holes', st_point(0, 0), 99) WHERE design = 'b'",
	} {
		if got := lines(t, db, sql); len(got) == 0 || !slices.Equal(got, lines(t, alone, sql)) {
			t.Errorf("%s gives %.80q", sql, got)
		}
	}
	for _, sql := range []string{"SELECT design FROM ipc_step", "SELECT 1 FROM ipc_hole WHERE design = 'a'"} {
		if _, err := collect(db.Query(t.Context(), sql)); err == nil {
			t.Error("the damage was not met by", sql)
		}
	}
	expect(t, db, "SELECT count(*) FROM ipc_hole WHERE design = 'c'", "1")
}

func TestSourceTablesByDesignGiveTheAnswersOfWholeOnes(t *testing.T) {
	store, _ := fleet(t)
	lazy, whole := open(t, store), open(t, store)
	expect(t, whole, "SELECT count(*) > 0 FROM ipc_hole, ipc_step", "1")
	for _, condition := range []string{
		"1", "design = 'c'", "design = 'gone'", "design = NULL", "design = 'A' COLLATE NOCASE", "diameter = 0.3",
		"diameter = '0.3'", "design = 'a' OR diameter = 0.3", "design IN ('a', 'c') AND plating_status = 'VIA'",
		"(design, id - 1) IN (SELECT design, id FROM ipc_hole)",
		"design IN (SELECT design FROM ipc_step WHERE name = 1)",
	} {
		sql := "SELECT * FROM ipc_hole WHERE " + condition + " ORDER BY design, id"
		if got := lines(t, lazy, sql); !slices.Equal(got, lines(t, whole, sql)) {
			t.Errorf("%s gives %.80q", condition, got)
		}
	}
	const kind = "SELECT sql LIKE '%VIRTUAL%', 'design' FROM temp.sqlite_schema WHERE name = 'ipc_hole'"
	expect(t, whole, kind, "0|design")
	expect(t, lazy, kind, "1|design",
		"CREATE INDEX temp.mine ON ipc_hole (design); SELECT count(DISTINCT design) FROM ipc_hole", "3")
}
