package query

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/boardql/boardql/internal/property"
)

func TestNearbyAgreesWithBruteForce(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		coordinate := func() float64 { return float64(rapid.IntRange(-100, 100).Draw(t, "coordinate")) / 10 }
		artwork := func() (sets string) {
			for range rapid.IntRange(1, 12).Draw(t, "count") {
				sets += line("N", coordinate(), coordinate(), coordinate(), coordinate(), 0.3) +
					fmt.Sprintf(
						`<Set><Pad><Xform rotation="%g"/><Location x="%g" y="%g"/>`+
							`<RectRound width="2" height="1" radius="0.3"/></Pad></Set>`,
						9*coordinate(),
						coordinate(),
						coordinate(),
					)
			}
			return onLayer("TOP", sets)
		}
		reach := rapid.SampledFrom([]string{"0", "0.5", "4"}).Draw(t, "reach")
		readBack(t, ipcFile{cad: `<Step name="other">` + artwork() + `</Step>`, step: artwork()}.String(), `
			WITH indexed AS (SELECT p.rowid, n.id, n.distance
				FROM pads p JOIN nearby('tracks', p.geom, `+reach+`) n USING (design, board)),
			brute AS (SELECT p.rowid, t.rowid, st_distance(p.geom, t.geom) AS d
				FROM pads p JOIN tracks t USING (design, board) WHERE d <= `+reach+`)
			SELECT * FROM (SELECT * FROM indexed EXCEPT SELECT * FROM brute)
			UNION ALL SELECT * FROM (SELECT * FROM brute EXCEPT SELECT * FROM indexed)`, "")
	})
}

func TestNearbyNeedsToKnowTheBoard(t *testing.T) {
	db := open(t, example(t, ".xml"), example(t, ".emn"))
	_, err := collect(db.Query(t.Context(), "SELECT * FROM nearby('holes', st_point(4, 4), 1)"))
	expectError(t, err, "USING (design, board)")
	expect(t, db,
		"SELECT count(*) FROM boards JOIN nearby('holes', st_point(4, 4), 1) USING (design, board) GROUP BY design",
		"1; 1")
}

func TestMistakesGetASuggestion(t *testing.T) {
	db := open(t, example(t, ".emn"))
	mistakes := map[string]string{
		"SELECT * FROM hole":              "holes",
		"SELECT diamter FROM holes":       "diameter",
		"SELECT st_aera(geom) FROM holes": "st_area",
	}
	for sql, want := range mistakes {
		_, err := db.Query(t.Context(), sql)
		if err == nil || !strings.HasSuffix(err.Error(), "did you mean "+want+"?") {
			t.Errorf("%s: %v", sql, err)
		}
	}
}
