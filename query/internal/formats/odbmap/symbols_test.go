package odbmap_test

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"
)

const (
	pi = math.Pi
	// cornerLoss is what rounding takes from four corners, for a radius of 1.
	cornerLoss = 4 - pi
	// diagonalGap is what a gap of 0.2 takes from the corner of a ring that is 0.5 wide.
	diagonalGap = 0.2 * 0.5 * math.Sqrt2
)

// strip is what a circle has of a band 0.2 wide that runs out from its centre.
func strip(radius float64) float64 {
	const half = 0.1
	return half*math.Sqrt(radius*radius-half*half) + radius*radius*math.Asin(half/radius)
}

// standardSymbols has each one's area, and where it matters a point that it covers and one that it does not.
var standardSymbols = []struct {
	name    string
	area    float64
	in, out string
}{
	{name: "r1000", area: pi / 4},
	{name: "s1000", area: 1},
	{"rect2000x1000", 2, "0.9, 0", "0, 0.6"},
	{name: "rect2000x1000xr200", area: 2 - cornerLoss*0.04},
	{"rect2000x1000xr200x13", 2 - cornerLoss*0.02, "-0.99, 0.49", "0.99, 0.49"},
	{name: "rect2000x1000xc200", area: 2 - 4*0.02},
	{"rect2000x1000xc200x2", 2 - 0.02, "0.99, 0.49", "-0.99, 0.49"},
	{"rect2000x200_45", 0.4, "0.5, -0.5", "0.5, 0.5"},
	{name: "oval2000x1000", area: 1 + pi/4},
	{"oval1000x2000", 1 + pi/4, "0, 0.9", "0.9, 0"},
	{name: "di2000x1000", area: 1},
	{name: "el2000x1000", area: pi / 2},
	{"tri2000x1000", 1, "0.8, -0.45", "0.8, 0.45"},
	{"oval_h2000x1000", 1.5 + pi/8, "-0.99, 0.49", "0.99, 0.49"},
	{name: "oct2000x1000x200", area: 2 - 4*0.02},
	{"hex_l2000x1000x300", 2 - 4*0.3*0.5/2, "0.6, 0.49", "0.99, 0.2"},
	{"hex_s2000x1000x300", 2 - 4*0.3*1/2, "0.99, 0.15", "0.6, 0.49"},
	{name: "donut_r2000x1000", area: pi * 0.75},
	{name: "donut_r370.0x-5.0", area: pi * 0.185 * 0.185},
	{name: "donut_s2000x1000", area: 3},
	{name: "donut_sr2000x1000", area: 4 - pi/4},
	{name: "donut_s2000x1000xr600", area: 3 - cornerLoss*(0.36-0.01)},
	{name: "donut_rc3000x2000x500", area: 4},
	{name: "donut_rc3000x2000x500xr600x12", area: 4 - cornerLoss*(0.36-0.01)/2},
	{name: "donut_o3000x2000x500", area: 1 + pi*0.75},
	{"ths2000x1000x0x4x200", pi*0.75 - 4*(strip(1)-strip(0.5)), "0.5, 0.5", "0.75, 0"},
	{"ths2000x1000x30x1x200", pi*0.75 - (strip(1) - strip(0.5)), "0.65, -0.375", "0.65, 0.375"},
	{"thr2000x1600x0x4x200", 4 * ((pi/2-2*math.Asin(0.2/0.9))*0.9*0.2 + pi*0.01), "0.88, 0.11", "0.9, 0.09"},
	{"s_ths2000x1000x0x4x200", 3 - 4*0.1, "0.75, 0.75", "0.75, 0"},
	{"s_ths2000x1000x45x4x200", 3 - 4*diagonalGap, "0.75, 0", "0.75, 0.75"},
	{name: "s_ths2000x1000x0x4x200xr600", area: 3 - cornerLoss*(0.36-0.01) - 4*0.1},
	{name: "s_tho2000x1000x45x4x200", area: 4 * 0.5 * (1 - 0.2*math.Sqrt2)},
	{name: "s_thr2000x1600x45x4x200", area: 4 * (2*(0.9-0.4/math.Sqrt2)*0.2 + pi*0.01)},
	{name: "sr_ths2000x1000x0x4x200", area: 4 - pi/4 - 4*(0.2-strip(0.5))},
	{name: "rc_ths3000x2000x0x4x200x500", area: 4 - 4*0.1},
	{"rc_ths3000x2000x45x4x200x500", 4 - 4*diagonalGap, "0.75, 0.75", "1.25, 0.75"},
	{name: "rc_tho3000x2000x45x4x200x500", area: 2 * 0.5 * (3 - 2*0.2*math.Sqrt2)},
	{"o_ths3000x2000x90x2x200x500", 1 + pi*0.75 - 2*0.1, "1.25, 0", "0, 0.75"},
	{name: "oblong_ths3000x2000x90x2x200x500xs", area: 1 + pi*0.75 - 2*0.1},
	{name: "oblong_ths3000x2000x90x2x200x500xr", area: 1 + pi*0.75 - 2*0.1 - 2*cornerLoss*0.0625},
	{"bfr2000", pi / 2, "-0.5, 0.5", "0.5, 0.5"},
	{"bfs2000", 2, "0.9, -0.9", "0.5, 0.5"},
	{"moire100x250x2x0x0x0", 2 * pi * (0.3 + 0.6) * 0.1, "0.6, 0", "0.45, 0"},
	{name: "hole1000xpx50x50", area: pi / 4},
	{"hplate2000x1000x500", 2 - 0.25, "-0.99, 0.49", "0.9, 0.4"},
	{name: "hplate2000x1000x500xra100", area: 2 - 0.25 - 3*cornerLoss*0.01/4},
	{name: "hplate2000x1000x500xra0xro100", area: 2 - 0.25 - 2*0.01*(math.Sqrt2-1-pi/8)},
	{"rhplate2000x1000x500", 2 - 0.25, "0.9, 0.49", "0.9, 0"},
	{"fhplate2000x1000x200x500", 2 - 0.1, "0.99, 0.25", "0.9, 0.45"},
	{"radhplate2000x1000x400", 1.85 + pi*0.0225 - pi*0.02, "0.95, 0.35", "0.8, 0"},
	{"dshape2000x1000x500", 1.5 + pi/8, "-0.99, 0.49", "0.99, 0.49"},
	{name: "cross2000x2000x400x400x50x50xs", area: 1.6 - 0.16},
	{name: "cross2000x2000x400x400x50x50xr", area: 1.6 - 0.16 - 2*cornerLoss*0.04},
	{name: "cross2000x2000x400x400x50x50xsxra100", area: 1.6 - 0.16 + cornerLoss*0.01},
	{"cross2000x2000x400x400x50x100xs", 1.6 - 0.16, "0.9, 0.9", "0.9, 0"},
	{"dogbone2000x1000x200x400x50xs", 0.8 + 0.24, "0.9, 0.4", "0.9, 0"},
	{"dpack2000x2000x200x200x2x2", 4 * 0.81, "0.5, 0.5", "0, 0.5"},
	{name: "dpack2000x2000x200x200x2x2xra100", area: 4 * (0.81 - cornerLoss*0.01)},
}

func TestStandardSymbols(t *testing.T) {
	const tolerance = 0.002
	var features strings.Builder
	for i, symbol := range standardSymbols {
		fmt.Fprintf(&features, "$%d %s\nP 0 0 %[1]d P 0 0\n", i, symbol.name)
	}
	db := open(t, jobWith(features.String()).options(), "job")
	expect(t, db, "SELECT code, count FROM diagnostics WHERE severity = 'warning'", "guessed-symbol|1")
	for i, symbol := range standardSymbols {
		pad := fmt.Sprint(" FROM pads WHERE draw_order = ", i+1)
		area, _ := strconv.ParseFloat(answer(t, db, "SELECT st_area(geom)"+pad), 64)
		if math.Abs(area-symbol.area) > tolerance {
			t.Errorf("%s has an area of %g, and not %g", symbol.name, area, symbol.area)
		}
		if symbol.in == "" {
			continue
		}
		sql := fmt.Sprintf("SELECT st_distance(geom, st_point(%s)) = 0, st_distance(geom, st_point(%s)) = 0",
			symbol.in, symbol.out)
		if got := answer(t, db, sql+pad); got != "1|0" {
			t.Errorf("%s must cover (%s) and not (%s), and gives %s", symbol.name, symbol.in, symbol.out, got)
		}
	}
}

func TestNamesThatOnlyResembleStandardOnesAreUnknown(t *testing.T) {
	names := []string{"r", "rect100", "rect100x100x5", "r100x100", "oval1x2_a", "rect-1x5", "rect5x-1", "r1e99",
		"ring5"}
	var features strings.Builder
	for i, name := range names {
		fmt.Fprintf(&features, "$%d %s\nP 0 0 %[1]d P 0 0\n", i, name)
	}
	db := open(t, jobWith(features.String()).options(), "job")
	expect(t, db, "SELECT count(*) FROM diagnostics WHERE code = 'unknown-symbol'", strconv.Itoa(len(names)))
}
