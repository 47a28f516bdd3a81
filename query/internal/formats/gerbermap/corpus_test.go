package gerbermap_test

import (
	"archive/zip"
	"cmp"
	"io/fs"
	"math"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/query"
)

// These checks share one load of each package, since the load takes most of their time.
func TestRealPackages(t *testing.T) {
	t.Parallel()
	for _, file := range corpus.Glob(t, "packages/gerber/*.zip", "packages/kicad/*/fab.zip") {
		name := filepath.ToSlash(strings.TrimPrefix(file, corpus.Path(t, "packages")))[1:]
		name = strings.TrimSuffix(name, "/fab.zip")
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			db := open(t, asGerber, file)
			folder := unpack(t, file)
			expect(t, db, "SELECT format FROM designs", "gerber")
			t.Run("facts", func(t *testing.T) { checkFacts(t, db, name) })
			t.Run("roles", func(t *testing.T) { checkRoles(t, db, name) })
			t.Run("images", func(t *testing.T) { checkImages(t, db, folder) })
			t.Run("nets", func(t *testing.T) { checkDerivedNets(t, db, name, folder) })
		})
	}
}

func unpack(t *testing.T, file string) (folder string) {
	archive, err := zip.OpenReader(file)
	if err != nil {
		t.Fatal(err)
	}
	defer archive.Close()
	folder = t.TempDir()
	if err := os.CopyFS(folder, archive); err != nil {
		t.Fatal(err)
	}
	return folder
}

func filesIn(t *testing.T, folder string) (files []string) {
	err := filepath.WalkDir(folder, func(file string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files = append(files, file)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func rowsAbout(t *testing.T, table, name string) [][]string {
	return slices.DeleteFunc(corpus.Rows(t, table), func(row []string) bool { return row[0] != name })
}

// wrongFacts has the right answers where the table is wrong. That drill file says T1C0.0157, in inches.
var wrongFacts = map[[2]string]string{{"kicad/v6-ch32v307", "smallest_drill_mm"}: "0.39878"}

func checkFacts(t *testing.T, db *query.DB, name string) {
	number := func(text string) float64 {
		value, err := strconv.ParseFloat(text, 64)
		if err != nil {
			return math.NaN()
		}
		return value
	}
	for _, row := range rowsAbout(t, "packages/expected.tsv", name) {
		if row[1] != "gerber" {
			continue
		}
		fact := rowsAbout(t, "packages/facts.tsv", row[2])[0]
		got, want := answer(t, db, fact[2]), cmp.Or(wrongFacts[[2]string{name, row[2]}], row[3])
		if !(math.Abs(number(got)-number(want)) <= number(fact[1])+1e-9) {
			t.Errorf("%s is %q, and not %s", row[2], got, want)
		}
	}
}

func checkRoles(t *testing.T, db *query.DB, name string) {
	const rolesSQL = `SELECT file, kind, kind || ':' || side, kind || ':' || ltrim(layer, 'L0') FROM layers`
	roles := map[string][]string{}
	for _, row := range cells(t, db, rolesSQL) {
		roles[path.Base(row[0])] = row[1:]
	}
	for _, row := range rowsAbout(t, "packages/layers.tsv", name) {
		if got := roles[path.Base(row[1])]; !slices.Contains(got, row[2]) {
			t.Errorf("%s is %q, and not %s", row[1], got, row[2])
		}
	}
}

func TestEveryRowIsAboutAPackageThatIsTested(t *testing.T) {
	files := corpus.Glob(t, "packages/gerber/*.zip", "packages/kicad/*/fab.zip")
	isOtherFormat := func(row []string) bool { return row[1] != "gerber" }
	rows := slices.DeleteFunc(corpus.Rows(t, "packages/expected.tsv"), isOtherFormat)
	for _, row := range append(rows, corpus.Rows(t, "packages/layers.tsv")...) {
		file := corpus.Path(t, "packages/"+row[0])
		if !slices.Contains(files, file) && !slices.Contains(files, filepath.Join(file, "fab.zip")) {
			t.Error(row[0], "is not tested")
		}
	}
}
