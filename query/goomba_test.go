package query

import (
	"encoding/csv"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"

	"github.com/boardql/boardql/internal/corpus"
)

// Altium's own drill, BOM, netlist and placement files of one board are the oracle for the reports.

// bare are the fiducials, test pads and solder holes. Altium's lists leave them out, and its IPC-2581 file does not
// mark them.
var bare = strings.Fields("FID1 FID2 J3 T1 T2 T3 T4 T5 T6 TP1 TP2")

func goomba(t *testing.T, report, companion string) (*DB, string) {
	db := open(t, corpus.Path(t, "corpus/ipc2581/altium-goomba/SB0041B.cvg"))
	reportTable(t, db, report)
	text, err := charmap.Windows1252.NewDecoder().String(
		read(t, corpus.Path(t, "corpus/ipc2581/altium-goomba/"+companion)),
	)
	if err != nil {
		t.Fatal(err)
	}
	return db, text
}

func records(t *testing.T, text string) [][]string {
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows[1:]
}

func expectSameSet(t *testing.T, got, want []string) {
	t.Helper()
	slices.Sort(got)
	slices.Sort(want)
	if len(want) == 0 || !slices.Equal(got, want) {
		t.Errorf("\n got %q\nwant %q", got, want)
	}
}

func TestGoombaDrills(t *testing.T) {
	db, text := goomba(t, "drills", "SB0041B.DRR")
	var want []string
	tools := regexp.MustCompile(`(?m)^T\d+ +([\d.]+)mm.*Round +(\d+) +(N?PTH)`).FindAllStringSubmatch(text, -1)
	for _, tool := range tools {
		want = append(want, strings.Join(tool[1:], "|"))
	}
	expectSameSet(t,
		lines(t, db, "SELECT round(diameter, 3), sum(count), iif(plated, 'PTH', 'NPTH') FROM r GROUP BY 1, 3"), want)
}

func TestGoombaBOM(t *testing.T) {
	db, text := goomba(t, "bom", "CSV-BOM-SB0040B.csv")
	var got, want []string
	for _, row := range records(t, text) {
		// The bare board is a symbol of the schematic only.
		if row[4] != "PCB1" {
			want = append(want, row[4]+" "+row[2])
		}
	}
	for _, row := range lines(t, db, "SELECT refdes, part FROM r") {
		designators, part, _ := strings.Cut(row, "|")
		for refdes := range strings.SplitSeq(designators, ", ") {
			if !slices.Contains(bare, refdes) {
				got = append(got, refdes+" "+part)
			}
		}
	}
	expectSameSet(t, got, want)
}

func TestGoombaNetlist(t *testing.T) {
	db, text := goomba(t, "netlist", "SB0040B.NET")
	var want []string
	net := ""
	for row := range strings.Lines(text[strings.Index(text, "\n["):]) {
		words := strings.Fields(row)
		if strings.HasPrefix(row, "[") {
			net = words[1]
		} else if len(words) > 1 {
			want = append(want, net+"|"+words[0]+"|"+words[1])
		}
	}
	expectSameSet(t, lines(t, db, "SELECT net, refdes, pin FROM r"), want)
}

func TestGoombaPlacement(t *testing.T) {
	db, text := goomba(t, "placement", "Pick_Place_for_SB0041B.csv")
	// Altium gives the centre of a part's pads. That is the footprint's origin for all but J1.
	lines(
		t,
		db,
		`UPDATE r SET y = (SELECT (min(st_miny(geom)) + max(st_maxy(geom))) / 2 FROM pads WHERE refdes = 'J1') `+
			`WHERE refdes = 'J1'`,
	)
	byShift := map[string][]string{}
	listed := slices.Clone(bare)
	for _, row := range records(t, text[strings.Index(text, `"Designator"`):]) {
		listed = append(listed, row[0])
		shift := answer(
			t,
			db,
			fmt.Sprintf(
				"SELECT printf('%%.2f %%.2f', x - %s, y - %s) FROM r "+
					"WHERE refdes = '%s' AND side = '%s' AND rotation = %g",
				row[4],
				row[5],
				row[0],
				strings.ToLower(strings.TrimSuffix(row[2], "Layer")),
				math.Mod(parseFloat(t, row[6]), 360),
			),
		)
		byShift[shift] = append(byShift[shift], row[0])
	}
	expectSameSet(t, lines(t, db, "SELECT refdes FROM r"), listed)
	if len(byShift) != 1 || byShift[""] != nil {
		t.Error("the parts differ by more than one shift:", byShift)
	}
}

func TestGoombaAssembly(t *testing.T) {
	const folder = "corpus/ipc2581/altium-goomba/"
	options := Options{Tables: []UserTable{{Name: "altium", File: corpus.Path(t, folder+"Pick_Place_for_SB0041B.csv")}}}
	db := openWith(t, options, corpus.Path(t, folder+"SB0041B.cvg"))
	reportTable(t, db, "assembly_placement", Param{Name: "layout", Value: Text("generic")})
	lines(t, db, `CREATE TEMP VIEW pairs AS
		SELECT refdes, x - "Center-X(mm)" AS dx, y - "Center-Y(mm)" AS dy FROM r JOIN altium a ON refdes = Designator
		WHERE side || 'layer' = lower(Layer) AND r.rotation = a.Rotation % 360`)
	expect(t, db,
		"SELECT count(*), (SELECT count(*) FROM altium) FROM pairs", "40|40",
		"SELECT max(dx) - min(dx) < 0.02, max(dy) - min(dy) < 0.02 FROM pairs WHERE refdes <> 'J1'", "1|1",
		"SELECT DISTINCT role FROM components JOIN altium ON refdes = Designator", "part",
		"SELECT role FROM components WHERE refdes = 'FID1'", "fiducial")
}
