package query

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/boardql/boardql/internal/property"
)

func TestSpatialFunctions(t *testing.T) {
	db := openText(t, ipcFile{step: onLayer("TOP", line("A", 0, 0, 10, 0, 1)+
		`<Set><Pad><Location x="5" y="4"/><Circle diameter="2"/></Pad></Set>
		<Set net="B"><Features><Arc startX="30" startY="0" endX="20" endY="10" centerX="20" centerY="0" clockwise="false"><LineDesc lineWidth="2"/></Arc></Features></Set>`)}.String())
	lines(t, db, `CREATE TEMP VIEW g AS SELECT st_makebox(0, 0, 4, 2) AS a, st_makebox(3, 1, 6, 5) AS b, (SELECT geom FROM pads) AS pad,
		(SELECT geom FROM tracks WHERE net = 'A') AS track, (SELECT geom FROM tracks WHERE net = 'B') AS arc`)
	for expression, want := range map[string]string{
		"st_area(a), st_area(pad), st_area(track), st_length(track), st_length(arc)":                                "8|3.141593|10.785398|10|15.707963",
		"st_distance(pad, track), st_distance(arc, st_point(20, 0)), st_distance(arc, st_point(32, 16))":            "2.5|9|9",
		"st_dwithin(pad, track, 2.5), st_dwithin(pad, track, 2.499)":                                                "1|0",
		"st_intersects(a, b), st_intersects(a, pad), st_contains(b, pad), st_contains(a, b)":                        "1|0|1|0",
		"st_area(st_intersection(a, b)), st_area(st_union(a, b)), st_area(st_difference(a, b))":                     "1|19|7",
		"st_length(st_boundary(a)), st_x(st_centroid(b)), st_y(st_centroid(pad))":                                   "12|4.5|4",
		"st_area(st_envelope(pad)), st_minx(track), st_miny(track), st_maxx(arc), st_maxy(arc)":                     "4|-0.5|-0.5|31|11",
		"st_astext(st_geomfromtext('LINESTRING(0 0,1 2)')), length(st_asbinary(st_point(1, 2)))":                    "LINESTRING(0 0,1 2)|21",
		"mil(10), inch(2), in_units(25.4, 'mil')":                                                                   "0.254|50.8|1000",
		"st_area(NULL) IS NULL, st_distance(a, NULL) IS NULL, st_point(1, NULL) IS NULL":                            "1|1|1",
		"(SELECT st_area(st_union(s)) FROM (SELECT a AS s FROM g UNION ALL SELECT b FROM g UNION ALL SELECT NULL))": "19",
		"'R2' < 'R10' COLLATE natsort, 'R2' < 'R10', 'R12' REGEXP '^R\\d+$'":                                        "1|0|1",
	} {
		expect(t, db, "SELECT "+expression+" FROM g", want)
	}
	for _, expression := range []string{"st_area(1)", "st_area(x'00')", "st_x(a)", "st_dwithin(a, b, -1)", "st_point('x', 1)", "st_geomfromtext('CIRCLE')", "mil('wide')", "'a' REGEXP '('"} {
		if _, err := collect(db.Query(t.Context(), "SELECT "+expression+" FROM g")); err == nil {
			t.Errorf("%s is no error", expression)
		}
	}
}

func TestNearbyAgreesWithBruteForce(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		coordinate := func() float64 { return float64(rapid.IntRange(-100, 100).Draw(t, "coordinate")) / 10 }
		artwork := func() (sets string) {
			for range rapid.IntRange(1, 12).Draw(t, "count") {
				sets += line("N", coordinate(), coordinate(), coordinate(), coordinate(), 0.3) +
					fmt.Sprintf(`<Set><Pad><Xform rotation="%g"/><Location x="%g" y="%g"/><RectRound width="2" height="1" radius="0.3"/></Pad></Set>`, 9*coordinate(), coordinate(), coordinate())
			}
			return onLayer("TOP", sets)
		}
		reach := rapid.SampledFrom([]string{"0", "0.5", "4"}).Draw(t, "reach")
		readBack(t, ipcFile{cad: `<Step name="other">` + artwork() + `</Step>`, step: artwork()}.String(), `
			WITH indexed AS (SELECT p.rowid, n.id, n.distance FROM pads p JOIN nearby('tracks', p.geom, `+reach+`) n USING (design, board)),
			brute AS (SELECT p.rowid, t.rowid, st_distance(p.geom, t.geom) AS d FROM pads p JOIN tracks t USING (design, board) WHERE d <= `+reach+`)
			SELECT * FROM (SELECT * FROM indexed EXCEPT SELECT * FROM brute) UNION ALL SELECT * FROM (SELECT * FROM brute EXCEPT SELECT * FROM indexed)`, "")
	})
}

func TestNearbyNeedsToKnowTheBoard(t *testing.T) {
	db := open(t, example(t, ".xml"), example(t, ".emn"))
	_, err := collect(db.Query(t.Context(), "SELECT * FROM nearby('holes', st_point(4, 4), 1)"))
	expectError(t, err, "USING (design, board)")
	expect(t, db, "SELECT count(*) FROM boards JOIN nearby('holes', st_point(4, 4), 1) USING (design, board) GROUP BY design", "1; 1")
}

func TestMistakesGetASuggestion(t *testing.T) {
	db := open(t, example(t, ".emn"))
	for sql, want := range map[string]string{"SELECT * FROM hole": "holes", "SELECT diamter FROM holes": "diameter", "SELECT st_aera(geom) FROM holes": "st_area"} {
		_, err := db.Query(t.Context(), sql)
		if err == nil || !strings.HasSuffix(err.Error(), "did you mean "+want+"?") {
			t.Errorf("%s: %v", sql, err)
		}
	}
}
