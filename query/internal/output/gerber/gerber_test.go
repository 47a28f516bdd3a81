package gerber_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/query"
)

// card opens the fixture, with each old text replaced by the new one after it.
func card(t *testing.T, oldNew ...string) *query.DB {
	t.Helper()
	path := filepath.Join(t.TempDir(), "card.xml")
	corpus.Write(t, path, strings.NewReplacer(oldNew...).Replace(string(corpus.Read(t, "testdata/artwork.xml"))))
	return open(t, path)
}

func expectParts(t *testing.T, file string, parts ...string) {
	t.Helper()
	text := string(corpus.Read(t, file))
	for _, part := range parts {
		if unwanted, isRefused := strings.CutPrefix(part, "!"); strings.Contains(text, unwanted) == isRefused {
			t.Errorf("%s: wrong about %q in\n%.1500s", filepath.Base(file), part, text)
		}
	}
}

func baseNames(files []string) string {
	var names []string
	for _, file := range files {
		names = append(names, strings.TrimPrefix(filepath.Base(file), "card-"))
	}
	return strings.Join(names, " ")
}

func TestItWritesWhatACAMEngineerExpects(t *testing.T) {
	db := card(t)
	done := export(t, db)
	const want = "Copper_L1_Top.gbr Copper_L2_Inr.gbr Copper_L3_Bot.gbr Soldermask_Top.gbr Profile.gbr NPTH.drl " +
		"NPTH_Rout.gbr PTH.drl PTH_L1-L2.drl NOTES.txt job.gbrjob"
	if got := baseNames(done.Files); got != want || done.Omissions != nil {
		t.Fatalf("got %s, without %q", got, done.Omissions)
	}
	expectParts(t, named(t, done, "L1_Top"), "TF.FileFunction,Copper,L1,Top*", "R,1X2*%", "O,2X1*%", "%AMPAD",
		`TO.N,A\u002CB\u002A\u0025\u03A9*`, "TO.P,U1,1*", "TO.C,U1*", "SMDPad,CuDef*", "X18000000Y9000000D03*",
		"G02*", "G36*", "%LPC*%")
	expectParts(t, named(t, done, "L2_Inr"), "TF.FilePolarity,Positive", "G36*", "!%LPC")
	expectParts(t, named(t, done, "Soldermask"), "TF.FilePolarity,Negative", "!TO.N")
	expectParts(t, named(t, done, "-PTH.drl"), "Plated,1,3,PTH", "T1C0.500\n%\nG90\nG05\nT1\nX2.000Y2.000\nM30")
	expectParts(t, named(t, done, "L1-L2"), "Plated,1,2,Blind", "ViaDrill")
	expectParts(t, named(t, done, "NPTH.drl"), "X4.000Y11.000G85X6.000Y11.000", "Y7.000G85X")
	expectToLoad(t, done.Files)
	expectCopper(t, db, done, copperSQL)
}

func TestTheExampleBoardInEveryFormat(t *testing.T) {
	for extension, note := range map[string]string{".emn": "the design has no artwork",
		".356": "a netlist has no artwork"} {
		done := export(t, open(t, corpus.Example(t, extension)))
		expectParts(t, named(t, done, "NOTES"), note)
		expectParts(t, named(t, done, "job"), "Profile,NP", "Plated,1,", "!Copper,")
		expectToLoad(t, done.Files)
	}
	db := open(t, corpus.Example(t, ".xml"))
	done := export(t, db)
	expectCopper(t, db, done, copperSQL)
	var job struct {
		GeneralSpecs    struct{ LayerNumber, BoardThickness float64 }
		MaterialStackup []struct{ Thickness float64 }
	}
	err := json.Unmarshal(corpus.Read(t, named(t, done, "job")), &job)
	total := 0.0
	for _, layer := range job.MaterialStackup {
		total += layer.Thickness
	}
	if specs := job.GeneralSpecs; err != nil || specs.LayerNumber != 4 || math.Abs(total-specs.BoardThickness) > 1e-9 {
		t.Errorf("the job is %+v (%v)", job, err)
	}
}

func TestAPanelIsWrittenWhole(t *testing.T) {
	// Each card's clearance reaches over the next, and must not erase it.
	db := card(t, "<!-- more steps -->", `<Step name="panel">
		<StepRepeat stepRef="card" x="0" y="0" nx="3" ny="2" dx="19" dy="13" angle="0" mirror="false"/>
		<StepRepeat stepRef="card" x="75" y="0" nx="1" ny="1" dx="0" dy="0" angle="90" mirror="false"/>
		<StepRepeat stepRef="card" x="100" y="0" nx="1" ny="1" dx="0" dy="0" angle="0" mirror="true"/></Step>`)
	done := export(t, db)
	expectParts(t, named(t, done, "L1_Top"), "%SRX3Y2I19J13*%", "%SR*%", "TF.Part,Array", "!%LPC")
	expectParts(t, named(t, done, "Soldermask_Bot"), "X98000000Y2000000D03")
	expectParts(t, named(t, done, "L2-L3"), "X89.000Y6.000")
	if counts := drillSizes(t, named(t, done, "-PTH.drl")); counts[0.5] != 8 {
		t.Error("the holes are", counts)
	}
	expectCopper(t, db, done, `SELECT st_place(geom, origin_x, origin_y, rotation, mirror)
		FROM copper JOIN panel_copies USING (design, board)
		WHERE layer = iif(mirror AND :layer <> 'PLANE', iif(:layer = 'TOP', 'BOT', 'TOP'), :layer)`)

	alone, err := db.ExportGerber(t.Context(), t.TempDir(), query.GerberOptions{Board: "card"})
	if err != nil {
		t.Fatal(err)
	}
	expectParts(t, named(t, alone, "L1_Top"), "TF.Part,Single", "!%SR")
}

func TestWhatCannotBeWrittenIsRefusedOrListed(t *testing.T) {
	on := func(layer, set string) []string {
		return []string{"<!-- more artwork -->", `<LayerFeature layerRef="` + layer + `"><Set>` + set +
			"</Set></LayerFeature>"}
	}
	for want, change := range map[string][]string{
		`on SILK, the text "R1" at (0, 0) has no glyphs`: on("SILK", `<Features><Text textString="R1"/></Features>`),
		"names a shape that is not defined": on("SILK",
			`<Features><StandardPrimitiveRef id="gone"/></Features>`),
		"on TOP, a pad at (1, 1) has no shape":        on("TOP", `<Pad><Location x="1" y="1"/></Pad>`),
		"a slot is in doubt":                          on("DRILL", `<SlotCavity platingStatus="PLATED"/>`),
		"does not say whether it is plated":           on("DRILL", `<Hole x="9" y="9" diameter="1"/>`),
		"layer PLANE is negative, and has no artwork": {`layerRef="PLANE"`, `layerRef="NOTES"`},
		"layer MASK is on neither side":               {`"SOLDERMASK" side="TOP"`, `"SOLDERMASK" side="NONE"`},
	} {
		db := card(t, change...)
		folder := filepath.Join(t.TempDir(), "fab")
		done, err := db.ExportGerber(t.Context(), folder, query.GerberOptions{})
		_, missing := os.Stat(folder)
		if !errors.Is(err, query.ErrOmissions) || missing == nil ||
			!strings.Contains(strings.Join(done.Omissions, ""), want) {
			t.Errorf("%s: got %v, %q", want, err, done.Omissions)
			continue
		}
		expectParts(t, named(t, export(t, db), "OMISSIONS"), want)
	}
}

func TestALayerOnTheSideThatItsNameDeniesIsNoted(t *testing.T) {
	for name, noted := range map[string]bool{"mask_bot": true, "mask_top": false, "bottom_and_top": false} {
		notes := export(t, card(t, `"MASK"`, `"`+name+`"`)).Notes
		if strings.Contains(strings.Join(notes, ""), "against its name") != noted {
			t.Errorf("%s: got %q", name, notes)
		}
	}
}

func TestAnExportIsWholeAndTheSameEachTime(t *testing.T) {
	folder := t.TempDir()
	write := func(db *query.DB, place string) ([]string, error) {
		done, err := db.ExportGerber(t.Context(), filepath.Join(folder, place), query.GerberOptions{})
		return done.Files, err
	}
	first, _ := write(card(t), "a.zip")
	second, _ := write(card(t), "b.zip")
	if !bytes.Equal(corpus.Read(t, first[0]), corpus.Read(t, second[0])) {
		t.Error("two exports differ")
	}

	// The job file is the last, so all the others have been staged when it fails.
	if err := os.MkdirAll(filepath.Join(folder, "blocked", "card-job.gbrjob"), 0o755); err != nil {
		t.Fatal(err)
	}
	_, err := write(card(t), "blocked")
	if left, _ := os.ReadDir(filepath.Join(folder, "blocked")); err == nil || len(left) != 1 {
		t.Errorf("got %v, and there is %v", err, left)
	}

	// A file that a later revision lacks must not stay beside the new ones, and one of the user's must.
	_, _ = write(card(t), "fab")
	corpus.Write(t, filepath.Join(folder, "fab", "card-readme.txt"), "")
	files, err := write(card(t, `layerRef="BLIND"`, `layerRef="DRILL"`), "fab")
	if left, _ := os.ReadDir(filepath.Join(folder, "fab")); err != nil || len(left) != len(files)+1 {
		t.Errorf("got %v, and there is %v", err, left)
	}
}
