package gerbermap_test

import (
	"path/filepath"
	"testing"

	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/query"
)

func TestTheExamplePackageHasThePartsOfItsSource(t *testing.T) {
	options := query.Options{Warn: func(warning string) { t.Error(warning) }}
	db := open(t, options, filepath.Join(corpus.Root(t), "examples", "gerber"))
	const partsSQL = `SELECT refdes, x, y, rotation, side, c.value, mpn
		FROM components c JOIN bom USING (design, bom, item) WHERE populate ORDER BY 1`
	expect(t, db, partsSQL, answer(t, open(t, query.Options{}, corpus.Example(t, ".xml")), partsSQL))
	expect(t, db, "SELECT count(*) FROM components", "31")
}
