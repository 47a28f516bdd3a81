package gerber_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/query"
	"github.com/boardql/boardql/query/internal/gerbvtest"
)

func TestTheCommonStyleIsKiCads(t *testing.T) {
	done := exportWith(t, card(t), query.GerberOptions{Style: query.GerberCommon})
	const want = "F_Cu.gtl In1_Cu.g1 B_Cu.gbl F_Mask.gts Edge_Cuts.gm1 NPTH.drl NPTH-rout.gbr PTH.drl front-in1.drl " +
		"NOTES.md job.gbrjob"
	if got := baseNames(done.Files); got != want {
		t.Fatal("got", got)
	}
	expectParts(t, named(t, done, "F_Cu"), "\n%TF.FileFunction,Copper,L1,Top*%\n", "%TF.ProjectId,card,", ",unknown*%",
		"%TF.GenerationSoftware,boardql,boardql,devel*%", "%TA.AperFunction,SMDPad,CuDef*%", "%TO.P,U1,1*%", "!#@!")
	expectParts(t, named(t, done, "NOTES"), "NPTH-rout.gbr")
	expectToLoad(t, done.Files)
	plain := export(t, card(t))
	expectParts(t, named(t, plain, "L1_Top"), "G04 #@! TF.FileFunction", "!%TF", "!%TA", "!%TO")
	w := gerbvtest.Framing(shapes(t, card(t), "SELECT geom FROM boards"), 1000)
	common := gerbvtest.Draw(t, named(t, done, "F_Cu"), w)
	if share := gerbvtest.Differing(common, gerbvtest.Draw(t, named(t, plain, "L1_Top"), w)); share != 0 {
		t.Error("the styles' pictures differ by", share)
	}
	if _, err := card(t).ExportGerber(t.Context(), t.TempDir(), query.GerberOptions{Style: "kicad"}); err == nil {
		t.Error("an unknown style is taken")
	}
}

func TestMergedDrillsKeepTheirPlatingAndLeaveOtherSpansApart(t *testing.T) {
	db := card(t, `diameter="0.5"`, `diameter="1"`)
	for style, name := range map[query.GerberStyle]string{"": "card-Drill.drl", query.GerberCommon: "card.drl"} {
		done := exportWith(t, db, query.GerberOptions{Style: style, MergeDrills: true})
		expectParts(t, named(t, done, name), "TF.FileFunction,MixedPlating,1,3\n",
			"NonPlated,NPTH,MechanicalDrill\nT1C1.000", "Plated,PTH,MechanicalDrill\nT2C1.000", "T2\nX2.000Y2.000\n",
			"X4.000Y11.000G85", "!C0.200")
		if got := baseNames(done.Files); strings.Count(got, ".drl") != 2 || !strings.Contains(got, "NPTH") {
			t.Error("got", got)
		}
		expectToLoad(t, done.Files)
	}
}

func TestAnExportInAnotherStyleReplacesTheEarlierOne(t *testing.T) {
	for _, name := range []string{"card", "usb_current"} {
		path := filepath.Join(t.TempDir(), name+".xml")
		corpus.Write(t, path, string(corpus.Read(t, "testdata/artwork.xml")))
		db := open(t, path)
		folder := t.TempDir()
		for _, options := range []query.GerberOptions{{}, {Style: query.GerberCommon, MergeDrills: true}, {}} {
			done, err := db.ExportGerber(t.Context(), folder, options)
			if left, _ := os.ReadDir(folder); err != nil || len(left) != len(done.Files) {
				t.Errorf("got %v, and there is %v", err, left)
			}
		}
	}
}

func TestTheJobNamesTheProjectAndTheUsualFinish(t *testing.T) {
	for code, name := range map[string]string{"S": "HAL", "IAg": "Immersion silver", "ENIG-N": "ENIG", "OSP": "OSP"} {
		db := card(t, `<CadHeader units="MILLIMETER"/>`,
			`<CadHeader units="MILLIMETER"><Spec name="f"><SurfaceFinish type="`+code+`"/></Spec></CadHeader>`,
			`<Step name="card">`, `<Step name="card"><NonstandardAttribute name="Revision" value="B2"/>`)
		expectParts(t, named(t, export(t, db), "job"), `"Finish": "`+name+`"`, `"Version": "devel"`, `"Name": "card"`,
			`"Revision": "B2"`, `"GUID": "`, "!EdgePlating")
	}
}

func TestMarksAndTestPadsHaveTheirOwnFunctions(t *testing.T) {
	const disc = `<Location x="1" y="1"/><Circle diameter="0.7"/>`
	for set, function := range map[string]string{
		"<Set><GlobalFiducial>" + disc + "</GlobalFiducial>":            "FiducialPad,Global",
		"<Set><LocalFiducial>" + disc + "</LocalFiducial>":              "FiducialPad,Local",
		"<Set><BadBoardMark>" + disc + "</BadBoardMark>":                "OtherPad,BadBoardMark",
		`<Set testPoint="true" padUsage="VIA"><Pad>` + disc + "</Pad>":  "TestPad",
		`<Set testPoint="false" padUsage="VIA"><Pad>` + disc + "</Pad>": "ViaPad",
	} {
		db := card(t, "<!-- more artwork -->", `<LayerFeature layerRef="BOT">`+set+"</Set></LayerFeature>")
		expectParts(t, named(t, export(t, db), "L3_Bot"), "TA.AperFunction,"+function+"*\n%ADD11C,0.7*%")
	}
}

func TestALayersOwnProfileBoundsItsPlane(t *testing.T) {
	db := card(t, `polarity="NEGATIVE"/>`, `polarity="NEGATIVE"><Profile><Polygon><PolyBegin x="0" y="0"/>
		<PolyStepSegment x="9" y="0"/><PolyStepSegment x="9" y="12"/><PolyStepSegment x="0" y="12"/>
		<PolyStepSegment x="0" y="0"/></Polygon></Profile></Layer>`)
	expectParts(t, named(t, export(t, db), "L2_Inr"), "X9000000Y12000000", "!X20000000")
}
