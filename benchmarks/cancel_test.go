package benchmarks

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/query"
)

// heavyArguments has the largest values that test case 1 gives: all its pads as one geometry, the same grown until they
// overlap, the edges of some as lines, and a long text.
const heavyArguments = `CREATE TEMP TABLE heavy AS SELECT
	st_collect(geom) AS pads,
	st_collect(st_buffer(geom, 1)) AS grown,
	st_collect(st_boundary(geom)) FILTER (WHERE rowid % 500 = 0) AS lines,
	(SELECT st_astext(st_collect(geom)) FROM pads WHERE rowid % 20 = 0) AS wkt
	FROM pads`

// heavyCalls returns calls of a function, given its arguments as the manual names them.
func heavyCalls(name, arguments string) []string {
	calls := map[string][]string{
		"geom":                         {"grown", "lines"},
		"a, b":                         {"grown, pads", "lines, grown"},
		"a, b, distance":               {"grown, pads, 1"},
		"geom, distance":               {"grown, 1", "grown, -0.5"},
		"geom, x, y, rotation, mirror": {"grown, i, 1, 30, 1"},
		"point":                        {"st_point(i, i)"},
		"x, y":                         {"i, i"},
		"x1, y1, x2, y2":               {"0, 0, i, i"},
		"wkt":                          {"wkt"},
		"n":                            {"i"},
		"x":                            {"i"},
		"mm, unit":                     {"i, 'mil'"},
		"n, one, many":                 {"i, wkt, wkt"},
		"pattern, text":                {"'(.*,){200}x', wkt"},
		"distance":                     {"2 + i % 2"},
		"netlist":                      {"nullif(i, i)"},
		"":                             {""},
		"table, geom, distance":        {"'pads', grown, 5"},

		"text":                                {"wkt"},
		"text, pattern":                       {"wkt, '(.*,){200}x'"},
		"text, pattern, group":                {"wkt, '(.*,){200}x', 1"},
		"text, pattern, group, options":       {"wkt, '(.*,){200}x', 1, 'i'"},
		"text, pattern, replacement":          {"wkt, '(.*,){200}x', ''"},
		"text, pattern, replacement, options": {"substr(wkt, 1, 2000), '.*x|.', '', 'g'"},
	}[arguments]
	for i, call := range calls {
		calls[i] = name + "(" + call + ")"
	}
	return calls
}

// BenchmarkCancel calls every SQL function without end, cancels it after several delays, and measures how long the
// query then takes to return.
func BenchmarkCancel(b *testing.B) {
	const endless = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) "
	db, err := query.Open(b.Context(), query.Options{}, corpus.Path(b, testCase1))
	check(b, err)
	defer db.Close()
	check(b, drain(b.Context(), db, heavyArguments))
	queries := map[string]string{"union of buffers": "SELECT st_area(st_union(st_buffer(geom, 1))) FROM pads"}
	for _, function := range query.Functions() {
		calls := heavyCalls(function.Name, function.Arguments)
		if calls == nil {
			b.Fatalf("there are no heavy arguments for %s(%s)", function.Name, function.Arguments)
		}
		for _, call := range calls {
			switch {
			case function.Arguments == "":
				queries[call] = endless + "SELECT count(*) FROM n CROSS JOIN " + function.Name
			case strings.HasPrefix(function.Doc, "Table"):
				queries[call] = endless + "SELECT count(*) FROM heavy CROSS JOIN n CROSS JOIN " + call
			case strings.HasPrefix(function.Doc, "Aggregate") && function.Arguments == "geom":
				queries[call] = endless + "SELECT (SELECT " + call + " FROM heavy WHERE i) FROM n"
			default:
				queries[call] = endless + "SELECT " + call + " FROM heavy CROSS JOIN n"
			}
		}
	}
	var worst time.Duration
	for b.Loop() {
		for name, sql := range queries {
			for _, delay := range []time.Duration{100 * time.Millisecond, 900 * time.Millisecond} {
				if late := lateness(b, db, sql, delay); late > worst {
					worst = late
					b.Logf("%s, cancelled after %s: %s", name, delay, late)
				}
			}
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(len(queries)), "queries")
	b.ReportMetric(worst.Seconds(), "worst-s")
	if worst > time.Second {
		b.Error("a function took more than a second to stop")
	}
}

func lateness(b *testing.B, db *query.DB, sql string, delay time.Duration) time.Duration {
	ctx, cancel := context.WithTimeout(b.Context(), delay)
	defer cancel()
	deadline, _ := ctx.Deadline()
	if err := drain(ctx, db, sql); !errors.Is(err, context.DeadlineExceeded) {
		b.Fatalf("%s was not cancelled: %v", sql, err)
	}
	return time.Since(deadline)
}

func drain(ctx context.Context, db *query.DB, sql string) error {
	rows, err := db.Query(ctx, sql)
	if err != nil {
		return err
	}
	for rows.Next() {
		continue
	}
	return errors.Join(rows.Err(), rows.Close())
}

// BenchmarkBuffer grows and shrinks a toothed disc of 200, 2,000 and 20,000 vertices, and takes the area.
func BenchmarkBuffer(b *testing.B) {
	db, err := query.Open(b.Context(), query.Options{})
	check(b, err)
	defer db.Close()
	buffer := func(vertices, distance int) func() {
		points := make([]string, vertices+1)
		for n := range points {
			sin, cos := math.Sincos(2 * math.Pi * float64(n%vertices) / float64(vertices))
			radius := 10 - float64(n%2)/50
			points[n] = fmt.Sprintf("%f %f", radius*cos, radius*sin)
		}
		const sql = "SELECT st_area(st_buffer(st_geomfromtext('POLYGON((%s))'), %d))"
		return func() { check(b, drain(b.Context(), db, fmt.Sprintf(sql, strings.Join(points, ","), distance))) }
	}
	for name, distance := range map[string]int{"grow": 1, "shrink": -1} {
		b.Run(name, func(b *testing.B) {
			t := medians(b, buffer(200, distance), buffer(2000, distance), buffer(20_000, distance))
			b.ReportMetric(t[0], "s-200")
			b.ReportMetric(t[1], "s-2000")
			b.ReportMetric(t[2], "s-20000")
		})
	}
}
