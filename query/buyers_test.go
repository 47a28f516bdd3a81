package query

import (
	"archive/zip"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/boardql/boardql/internal/corpus"
)

const goombaFolder = "corpus/ipc2581/altium-goomba/"

func TestGoombasStencilHasTheAperturesOfItsGerber(t *testing.T) {
	flashes := strings.Count(read(t, corpus.Path(t, "field/ipc2581/altium-goomba/SB0041B.GTP")), "D03*")
	// The IPC-2581 file draws three pads with a pen, which adds 0.014 mm.
	const sizes = "SELECT printf('%.1f', width + 0.01), printf('%.1f', length + 0.01), count, coverage FROM r"
	var answers []string
	for _, input := range []string{goombaFolder + "SB0041B.cvg", "packages/gerber/altium25-goomba.zip"} {
		db := open(t, corpus.Path(t, input))
		reportTable(t, db, "stencil")
		expect(t, db, "SELECT sum(count) FROM r", fmt.Sprint(flashes))
		answers = append(answers, answer(t, db, sizes))
	}
	if answers[0] != answers[1] {
		t.Errorf("IPC-2581 gives\n%s\nand Gerber\n%s", answers[0], answers[1])
	}
}

func TestGoombaFromItsDatumIsAltiumsPlacement(t *testing.T) {
	db := open(t, corpus.Path(t, goombaFolder+"SB0041B.cvg"))
	reportTable(t, db, "placement", Param{"origin", Text("datum")})
	text := read(t, corpus.Path(t, goombaFolder+"Pick_Place_for_SB0041B.csv"))
	const xColumn, yColumn, parts = 4, 5, 40
	rows := records(t, text[strings.Index(text, `"Designator"`):])
	for _, row := range rows {
		// Altium's centre of J1 takes in three pegs without copper.
		if row[0] == "J1" {
			continue
		}
		const distance = "SELECT abs(x - %s) + abs(y - %s) FROM r WHERE refdes = '%s'"
		expectNear(t, db, fmt.Sprintf(distance, row[xColumn], row[yColumn], row[0]), 0, 0.0002)
	}
	if len(rows) != parts {
		t.Errorf("compared %d parts", len(rows))
	}
}

func TestUSBIsMeasuredThroughItsResistors(t *testing.T) {
	db := open(t, corpus.Path(t, "corpus/ipc2581/kicad9-dm0002/dm0002.xml.zst"))
	reportTable(t, db, "pairs")
	// The lines are 10.98 and 13.54 mm up to the resistors, and 2.20 and 2.24 mm after them.
	expect(t, db, "SELECT round(length, 1), round(other_length, 1), ends FROM r WHERE net = 'USB_D_P'",
		"13.2|15.8|J2 to U3")
}

func TestRealSheetsNeedNoFlags(t *testing.T) {
	for _, c := range []struct{ archive, file, refdes, want string }{
		{"gerber/allegro-usb3006.zip", "bom.csv", "C27", "100n|Kemet|C0805C104K4RAC||"},
		{"gerber/allegro16-m1k.zip", "BOM.csv", "B2", "|ADI|ADG719BRTZ-500RL7||"},
		{"gerber/altium25-goomba.zip", "CSV-BOM/CSV-BOM-SB0040B.csv", "C5", "4.7µF||||"},
		{
			"gerber/easyeda-simplefoc.zip", "BOM_SimpleFOCShield-v3_2024-06-23.csv", "C8",
			"100nF|SAMSUNG|CL10B104KB8NNNC|C1591|",
		},
		{"gerber/kicad5-fomu-hacker.zip", "TomuUltraPlus.csv", "R3", "25 ohm, 1/16w, 0402||||"},
		{"kicad/v5-fomu/fab.zip", "tomu-fpga-bom.csv", "U9", "USB-B||||0"},
		{"kicad/v6-ch32v307/fab.zip", "bom.csv", "R16", "27||||"},
		{"kicad/v8-f1tenth/fab.zip", "bom.csv", "C14", "22u||||"},
		{"kicad/v9-cm5-minima/fab.zip", "PCBWay_bom.csv", "C703", "10u|||C15850|1"},
	} {
		t.Run(c.archive, func(t *testing.T) {
			archive, err := zip.OpenReader(corpus.Path(t, "packages/"+c.archive))
			if err != nil {
				t.Fatal(err)
			}
			defer archive.Close()
			file, err := archive.Open(c.file)
			if err != nil {
				t.Fatal(err)
			}
			sheet := UserTable{Name: "parts", File: c.file, Reader: file}
			db := openWith(t, Options{Tables: []UserTable{sheet}}, example(t, ".xml"))
			const facts = "SELECT value, manufacturer, mpn, distributor_part, populate FROM boardql_parts"
			expect(t, db, facts+" WHERE refdes = '"+c.refdes+"'", c.want)
		})
	}
}

func TestGoombasSheetGivesItsValues(t *testing.T) {
	sheet := UserTable{Name: "parts", File: corpus.Path(t, goombaFolder+"CSV-BOM-SB0040B.csv")}
	db := openWith(t, Options{Tables: []UserTable{sheet}}, corpus.Path(t, goombaFolder+"SB0041B.cvg"))
	reportTable(t, db, "bom")
	// The design has these three as one item.
	expect(t, db, "SELECT refdes, value FROM r WHERE package = 'SOT-23' AND quantity = 2", "U2, U3|SM712-02HTG")
}

func TestExposureIsTheSameWhenOnlyItIsLoaded(t *testing.T) {
	const sql = "SELECT layer, exposed, count(*) FROM pads GROUP BY 1, 2"
	inputs := []string{example(t, ".xml"), example(t, ".350"), write(t, "again.xml", read(t, example(t, ".xml")))}
	want := answer(t, open(t, inputs...), sql)
	if !strings.Contains(want, "TOP|0|") || !strings.Contains(want, "TOP|1|") {
		t.Fatalf("the example should have bare and covered pads:\n%s", want)
	}
	expect(t, openWith(t, Options{OnlyFor: []string{sql}}, inputs...), sql, want)
}

func TestARuleWithoutADefaultLimitRunsOnlyWithItsParameters(t *testing.T) {
	limit := []Param{{"max_height_top", Real(3)}}
	for _, c := range []struct {
		choice RuleChoice
		params []Param
		want   bool
	}{
		{RuleChoice{All: true}, nil, false},
		{RuleChoice{}, limit, true},
		{RuleChoice{Names: []string{"opens"}}, limit, false},
		{RuleChoice{Skip: []string{"height_limit"}}, limit, false},
		{RuleChoice{Names: []string{"height_limit"}}, nil, true},
	} {
		set, err := ChooseRules(c.choice, c.params)
		runs := slices.ContainsFunc(set.Rules, func(rule *Script) bool { return rule.Name() == "height_limit" })
		if err != nil || runs != c.want || slices.Contains(set.Unasked, "height_limit") {
			t.Errorf("%+v with %v: runs is %t, error %v", c.choice, c.params, runs, err)
		}
	}
}
