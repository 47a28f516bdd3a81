package odbmap_test

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/boardql/boardql/query"
)

// job has the text of each file, by its path.
type job map[string]string

const topFeatures = "steps/pcb/layers/top/features"

// jobWith is a metric board of one layer, which has some features.
func jobWith(features string) job {
	return job{
		"matrix/matrix":     "STEP {\nNAME=PCB\n}\nLAYER {\nNAME=TOP\nTYPE=SIGNAL\n}\n",
		"misc/info":         "UNITS=MM\n",
		"steps/pcb/profile": "S P 0\nOB -9 -9 I\nOS -9 9\nOS 9 9\nOS 9 -9\nOS -9 -9\nOE\nSE\n",
		topFeatures:         features,
	}
}

// options reads the job from the folder "job".
func (j job) options() query.Options {
	files := fstest.MapFS{}
	for name, text := range j {
		files["job/"+name] = &fstest.MapFile{Data: []byte(text)}
	}
	return query.Options{FS: files}
}

func open(t testing.TB, options query.Options, inputs ...string) *query.DB {
	t.Helper()
	db, err := query.Open(t.Context(), options, inputs...)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = db.Close() })
	return db
}

// answer joins the cells of a row with "|", and the rows with "; ".
func answer(t testing.TB, db *query.DB, sql string) string {
	t.Helper()
	rows, err := db.Query(t.Context(), sql)
	if err != nil {
		t.Fatal(err)
	}
	var lines []string
	for rows.Next() {
		var cells []string
		for _, v := range rows.Values() {
			cells = append(cells, v.String())
		}
		lines = append(lines, strings.Join(cells, "|"))
	}
	if err := rows.Close(); err != nil {
		t.Fatal(err)
	}
	return strings.Join(lines, "; ")
}

func expect(t testing.TB, db *query.DB, sql, want string) {
	t.Helper()
	if got := answer(t, db, sql); got != want {
		t.Errorf("%s\n got %s\nwant %s", sql, got, want)
	}
}
