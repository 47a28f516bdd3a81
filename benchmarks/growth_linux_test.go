package benchmarks

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/boardql/boardql/gen/synthetic"
	"github.com/boardql/boardql/query"
)

// axis is one way in which a job grows, from a size to ten times that.
type axis struct {
	name string
	from int
	// grow sets the size of each design. Without it, the size is the number of designs.
	grow func(s *synthetic.Size, n int)
}

var axes = []axis{
	{"designs", 50, nil},
	{"boards", 100, func(s *synthetic.Size, n int) { s.Boards = n }},
	{"parts", 1000, func(s *synthetic.Size, n int) { s.Parts = n }},
	{"namesakes", 1000, func(s *synthetic.Size, n int) { s.Parts, s.OneName = n, true }},
	{"nets", 1000, func(s *synthetic.Size, n int) { s.Nets = n }},
	{"layers", 20, func(s *synthetic.Size, n int) { s.Layers, s.Holes = n, 100 }},
	{"holes", 1000, func(s *synthetic.Size, n int) { s.Holes = n }},
	{"vertices", 20_000, func(s *synthetic.Size, n int) { s.Vertices = n }},
	{"voids", 1000, func(s *synthetic.Size, n int) { s.Voids = n }},
	{"cutouts", 200, func(s *synthetic.Size, n int) { s.Cutouts = n }},
	{"copies", 300, func(s *synthetic.Size, n int) { s.Copies = n }},
	{kiCadAxis, 1000, nil},
	{odbAxis, 1000, nil},
}

// These grow the parts of a KiCad board and of an ODB++ job, which have writers of their own.
const (
	kiCadAxis = "kicad"
	odbAxis   = "odb"
)

// jobs lists every command, report and rule that ends by itself. Each is run in the folder of one size.
func jobs(a axis) (all []string) {
	one := "--design d0 --board b0"
	assembly := "-p design=d0 -p board=b0"
	if a.name == "copies" {
		one, assembly = "--board panel", "-p panel=panel"
	}
	if a.name == kiCadAxis {
		one, assembly = "--design d0", "-p design=d0"
	}
	all = []string{
		"load out/new.db designs", "rebuild out/new.db", "remove out/new.db d0", "validate designs",
		"query -f ../routes.sql s.db", "render s.db -o out/p.png " + one, "render s.db -o out/p.svg " + one,
		"diff s.db revised --old d0", "diff s.db revised --old d0 --copper",
		"export s.db -o out/parquet", "export s.db --sources -o out/sources",
		"export s.db --format gerber --allow-omissions -o out/gerber",
		"report assembly s.db -o out/bom.html " + assembly,
		"check s.db --all -o out/findings.csv", "check s.db --all --group --waive out/findings.csv",
	}
	for _, report := range query.Reports() {
		job := "report " + report.Name() + " s.db"
		if strings.HasPrefix(report.Name(), "assembly") {
			job += " " + assembly
		} else if report.Name() == "bom_compare" {
			job += " --table parts=../parts.csv"
		}
		all = append(all, job)
	}
	for _, rule := range append(query.Rules(), query.FurtherRules()...) {
		const limits = " -p max_height_top=1 -p nets=GND -p min_net_clearance=0.5"
		all = append(all, "check s.db --rule "+rule.Name()+limits)
	}
	return all
}

// prepare writes the designs of one size, and loads them into a store.
func (w bench) prepare(a axis, n int) (folder string) {
	folder = w.path(fmt.Sprint(a.name, n))
	check(w.B, os.MkdirAll(folder+"/designs", 0o755))
	switch a.name {
	case kiCadAxis:
		check(w.B, synthetic.WriteKiCad(folder+"/designs/d0.kicad_pcb", n, false))
		check(w.B, synthetic.WriteKiCad(folder+"/revised", n, true))
	case odbAxis:
		check(w.B, synthetic.WriteODB(folder+"/designs/d0.zip", n, false))
		check(w.B, synthetic.WriteODB(folder+"/revised", n, true))
	default:
		w.writeSized(a, n, folder)
	}
	w.cpuTime(folder, "load s.db designs")
	return folder
}

func (w bench) writeSized(a axis, n int, folder string) {
	size, designs := synthetic.Small, n
	if a.grow != nil {
		a.grow(&size, n)
		designs = 1
	}
	for i := range designs {
		check(w.B, size.Write(fmt.Sprintf("%s/designs/d%d.xml", folder, i)))
	}
	size.Revised = true
	check(w.B, size.Write(folder+"/revised"))
}

// cpuTime is steadier than the clock for a job that is run once.
func (w bench) cpuTime(folder, job string) float64 {
	cmd := exec.CommandContext(w.Context(), w.path("boardql"), append(strings.Fields(job), "-q")...)
	cmd.Dir = folder
	var stderr strings.Builder
	cmd.Stderr = &stderr
	if err := cmd.Run(); err != nil && cmd.ProcessState.ExitCode() != 1 {
		w.Fatal(job, err, stderr.String())
	}
	return (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds()
}

// BenchmarkGrowth gives, for each axis, the worst ratio of any job's time at ten times the size. It logs the worst few.
func BenchmarkGrowth(b *testing.B) {
	w := newBench(b)
	const routes = "SELECT sum(length) FROM routes WHERE from_refdes IN ('R0', 'J1') AND to_refdes IN ('R1', 'J2')"
	check(b, os.WriteFile(w.path("routes.sql"), []byte(routes), 0o644))
	check(b, os.WriteFile(w.path("parts.csv"), []byte("design,designator,mpn\nd0,R0-R999,EX-1\n"), 0o644))
	for _, a := range axes {
		b.Run(a.name, func(b *testing.B) {
			w := bench{b, w.folder}
			folders := [2]string{w.prepare(a, a.from), w.prepare(a, 10*a.from)}
			w.reportGrowth(folders, jobs(a))
		})
	}
}

// BenchmarkOrder gives the time of report order for a build of 1,000 designs, and its ratio to that for 100.
func BenchmarkOrder(b *testing.B) {
	const job = "report order s.db --table build=build.csv --table parts=parts.csv --table stock=stock.csv"
	w := newBench(b)
	var folders []string
	for _, n := range []int{100, 1000} {
		folder := w.prepare(axis{name: "order"}, n)
		tables := map[string]string{"build": "design,quantity\n", "parts": "design,refdes,mpn\n", "stock": "mpn,qty\n"}
		for i := range n {
			tables["build"] += fmt.Sprintf("d%d,10\n", i)
			tables["parts"] += fmt.Sprintf("d%d,R0-R2,COMMON\nd%[1]d,R3-R5,OWN-%[1]d\n", i)
			tables["stock"] += fmt.Sprintf("OWN-%d,5\n", i)
		}
		for name, text := range tables {
			check(b, os.WriteFile(folder+"/"+name+".csv", []byte(text), 0o644))
		}
		folders = append(folders, folder)
	}
	var small, large []float64
	for b.Loop() {
		small = append(small, w.cpuTime(folders[0], job))
		large = append(large, w.cpuTime(folders[1], job))
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(median(large), "s/1000-designs")
	b.ReportMetric(median(large)/median(small), "10x/1x")
}
