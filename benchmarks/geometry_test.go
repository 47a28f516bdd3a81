package benchmarks

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/boardql/boardql/query"
)

// BenchmarkDistanceToAPour measures from 20,000 points to a pour of 400 vertices, and to one of 40,000.
func BenchmarkDistanceToAPour(b *testing.B) {
	const sql = `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 20000)
		SELECT count(*) FROM shapes s CROSS JOIN n CROSS JOIN nearby('shapes', st_point(101 * cos(i), 101 * sin(i)), 2)`
	against := func(vertices int) func() {
		var steps strings.Builder
		for n := range vertices {
			sin, cos := math.Sincos(2 * math.Pi * float64(n) / float64(vertices))
			radius := 100 - float64(n%2)/10
			fmt.Fprintf(&steps, `<PolyStepSegment x="%f" y="%f"/>`, radius*cos, radius*sin)
		}
		db, err := query.Open(
			b.Context(),
			query.Options{Stdin: strings.NewReader(`<IPC-2581><Ecad><CadHeader units="MILLIMETER"/><CadData><Step>` +
				`<LayerFeature layerRef="L"><Set><Features><Contour><Polygon>` +
				`<PolyBegin x="100" y="0"/>` + steps.String() +
				`</Polygon></Contour></Features></Set></LayerFeature></Step></CadData></Ecad></IPC-2581>`)},
			"-",
		)
		check(b, err)
		b.Cleanup(func() { _ = db.Close() })
		return func() {
			rows, err := db.Query(b.Context(), sql)
			check(b, err)
			if !rows.Next() || rows.Values()[0].Int() != 20000 {
				b.Fatal("not every point is near the pour", rows.Err())
			}
			check(b, rows.Close())
		}
	}
	t := medians(b, against(400), against(40_000))
	b.ReportMetric(t[1]/t[0], "time-40000/400")
}
