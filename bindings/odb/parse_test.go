package odb_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/boardql/boardql/bindings/odb"
)

var metric = odb.Options{Unit: odb.Millimeter}

func expect[T any](t *testing.T, got T, want string) {
	t.Helper()
	if text := fmt.Sprint(got); text != want {
		t.Errorf("got  %s\nwant %s", text, want)
	}
}

func features(t *testing.T, text string, options odb.Options) *odb.Features {
	return must(odb.ParseFeatures(t.Context(), strings.NewReader(text), options))
}

func TestAttributesAreResolvedByTheirTypes(t *testing.T) {
	const text = "@0 .drill\n@1 .geometry\n@2 .SMD\n@3 size\n@4 color\n&0 via 1\n" +
		"P 0 0 0 P 0 0;0=2,1=0,2,3=1.5,4=1;ID=9\r\n" +
		"P 0 0 0 P 0 0 ;0=via 2\nP 0 0 0 P 0 0;;ID=3\nP 0 0 0 P 0 0;0=7,1=4,9\n"
	file := features(t, text, odb.Options{Types: odb.AttributeTypes{"color": {Options: []string{"red", "blue"}}}})
	expect(t, file.Features[0].Attributes, "[{.drill via} {.geometry via 1} {.smd yes} {size 1.5} {color blue}]")
	expect(t, file.Features[1].Attributes, "[{.drill via} {.smd yes}]")
	expect(t, file.Features[2].Attributes, "[]")
	expect(t, file.Features[3].Attributes, "[]")
	expect(t, []int{len(file.Departures), file.Departures[0].Count}, "[1 3]")
}

func TestAJobsOwnTypesOutrankTheUsualOnes(t *testing.T) {
	job := must(odb.Open(t.Context(), folderOf(
		"matrix/matrix", matrix,
		"misc/sysattr.fab", "OPTION {\nNAME=.drill\nOPTIONS=via;Plated\n}\n",
		"steps/pcb/layers/top/features", "@0 .drill\nP 0 0 0 P 0 0;0=1\n",
	), ".", odb.Options{}))
	expect(t, must(job.Step("pcb").Features(t.Context(), "top")).Features[0].Attributes, "[{.drill plated}]")
}

func TestOrientations(t *testing.T) {
	for code, want := range map[string]string{
		"0": "{0 false}", "3": "{270 false}", "4": "{0 true}", "6": "{180 true}",
		"8 12.5": "{12.5 false}", "9 1e1": "{10 true}",
	} {
		expect(t, features(t, "P 0 0 0 P 0 "+code+";ID=1", metric).Features[0].Orientation, want)
	}
}

func TestOnlyAnEncodingThatIsInDoubtIsNoted(t *testing.T) {
	for _, c := range []struct{ bytes, encoding, want string }{
		{"10\xb5F \xb15%", "", "10µF ±5% 0"},
		{"10µF", "", "10µF 0"},
		{"\xc4\xe0", "", "Äà 1"},
		{"\xc4\xe0", "windows-1251", "Да 0"},
	} {
		text := "CMP 0 0 0 0 N C1 X\nPRP Value '" + c.bytes + "'\n"
		file := must(odb.ParseComponents(t.Context(), strings.NewReader(text), odb.Options{Encoding: c.encoding}))
		expect(t, fmt.Sprint(file.Components[0].Properties[0].Value, " ", len(file.Departures)), c.want)
	}
}

func TestNamesMayHaveBlanksAndSemicolons(t *testing.T) {
	const text = "#@0 .critical\nNET A;B ;0;ID=1\nNET two words\nPRP Max Length '' 5 mm\n" +
		"FGR TEXT\nPRP string 'x'\nFID C 0 1\n" +
		"PKG SOT 23 0.95 -1 -2 1 2;;ID=2\nSQ 1 1 0.5\nPIN A;1 S 1 2 0 E S ID=3\n"
	eda := must(odb.ParseEDA(t.Context(), strings.NewReader(text), metric))
	expect(t, eda.Nets, "[{A;B [{.critical yes}] [] []} {two words [] [{Max Length 5 mm}] []}]")
	p := eda.Packages[0]
	expect(t, fmt.Sprint(p.Name, p.Min, p.Max, p.Outline[0].Vertices[2].Point), "SOT 23{-1 -2} {1 2} {1.5 1.5}")
	expect(t, p.Pins, "[{A;1 S {1 2} E S []}]")
	expect(t, eda.Departures, "[]")
}

func TestFaultsAreRefusedWithTheirLine(t *testing.T) {
	for text, want := range map[string]string{
		"\nP 1 x 0 P 0 0":                  `line 2: "P" has "x" where a number belongs`,
		"L 1 1 2":                          `line 1: the record "L" ends where a number belongs`,
		"P 1 1 0 Q 0 0":                    `"P" has "Q" where N or P belongs`,
		"P 1 1 0 P 0 12":                   "an orientation from 0 to 9",
		"P 1e9 1 0 P 0 0":                  "beyond the limit of 1 km",
		"UNITS=FEET":                       "MM or INCH",
		"S P 0\nOS 1 1":                    "line 2: a polygon or a surface is not begun",
		"S P 0\nOB 0 0 I\nOE\nP 1 1 0 P 0": "line 4: a polygon or a surface is not begun or not ended",
		"\x1f\x9d\x90\xff\x01":             "damaged or truncated",
	} {
		_, err := odb.ParseFeatures(t.Context(), strings.NewReader(text), metric)
		if _, isFault := errors.AsType[*odb.Error](err); !isFault || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", text, err, want)
		}
	}
}

func TestLocate(t *testing.T) {
	for name, want := range map[string]string{
		"matrix/matrix":                       "{ matrix/matrix matrix}",
		"x/Steps/A/Layers/B/Components.Z":     "{x/ steps/a/layers/b/components components}",
		"steps/a/layers/b/.features.sum":      "{  }",
		"steps/a/netlists/curnet/netlist":     "{  }",
		"x/fonts/.standard.sum":               "{  }",
		"x/y/symbols/steps/features.gz":       "{x/y/ symbols/steps/features features}",
		"steps/a/chk/c/actions/1/res/hdr":     "{  }",
		"matrix":                              "{  }",
		"job/steps/a/netlists/cadnet/netlist": "{job/ steps/a/netlists/cadnet/netlist netlist}",
	} {
		place, isKnown := odb.Locate(name)
		expect(t, place, want)
		expect(t, isKnown, fmt.Sprint(place.Kind != ""))
	}
}

func FuzzODB(f *testing.F) {
	kinds := []odb.FileKind{
		odb.FeaturesFile, odb.ComponentsFile, odb.EDAFile, odb.NetlistFile, odb.MatrixFile, odb.ToolsFile, odb.FontFile,
		odb.ZonesFile, odb.StepHeaderFile, odb.MetadataFile, odb.AttributeTypesFile, odb.InfoFile,
		odb.AttributeListFile,
	}
	for i, seed := range []string{
		"$0 r10 M\n@0 .smd\n&0 a\nP 1 1 -1 0 5 P 0 8 45;0\nA 0 0 1 1 0 1 0 N 0 Y\nT 0 0 f P 0 1 1 1 'a' 1\n" +
			"S P 0\nOB 0 0 I\nOC 0 0 1 0 Y\nOE\nSE\n",
		"CMP 0 1 1 0 N R1 X;0=1\nPRP a 'b'\nTOP 0 1 1 0 N 0 0 1\nCPN a\nVND b\nMPN 0 Y c\n",
		"LYR a\nNET a\nSNT TOP T 0 0\nFID C 0 0\nPKG a 1 0 0 1 1\nCR 0 0 1\nPIN 1 S 0 0 0 U U\nCT\nOB 0 0 I\nOE\nCE\n",
		"H optimize n\n$0 a\n0 0 1 1 T 1 1 e e v\n", matrix, "TOOLS {\nNUM=1\nFINISH_SIZE=1\n}\n",
		"XSIZE 1\nCHAR a\nLINE 0 0 1 1 P R 1\nECHAR\n", "ZONE a\nLYR 1\nS P 0\nSE\n", "STEP-REPEAT {\nNX=2\n}\n",
		`<a name="b" value="c"/>`,
	} {
		f.Add(uint8(i), seed)
	}
	f.Fuzz(func(t *testing.T, kind uint8, text string) {
		_, err := odb.Check(t.Context(), kinds[int(kind)%len(kinds)], strings.NewReader(text), odb.Options{})
		if _, isFault := errors.AsType[*odb.Error](err); err != nil && !isFault {
			t.Errorf("%v is no fault of the file", err)
		}
	})
}
