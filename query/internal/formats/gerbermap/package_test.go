package gerbermap_test

import (
	"archive/zip"
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/query"
)

const (
	header  = "%FSLAX42Y42*%%MOMM*%%ADD10C,1*%G75*D10*\n"
	padded  = header + "X200Y200D03*X800D03*X200D01*M02*"
	edged   = header + "X0Y0D02*X1000D01*Y500D01*X0D01*Y0D01*M02*"
	drilled = "M48\nMETRIC\nT1C0.5\n%\nT1\nX500Y400\nM30\n"
)

// writeFiles writes each name's text, and returns the paths.
func writeFiles(t *testing.T, namesAndTexts ...string) (paths []string) {
	folder := t.TempDir()
	for i := 0; i < len(namesAndTexts); i += 2 {
		paths = append(paths, filepath.Join(folder, namesAndTexts[i]))
		corpus.Write(t, paths[i/2], namesAndTexts[i+1])
	}
	return paths
}

func TestFilesNamedTogetherAreOneDesign(t *testing.T) {
	paths := writeFiles(t, "x.gtl", padded, "x.gko", edged, "x.gbl", padded)
	db := open(t, query.Options{}, paths[:2]...)
	expect(t, db, "SELECT width, (SELECT group_concat(file, ' ') FROM layers) FROM boards", "10|x.gtl x.gko")
}

func TestAFormatMustBeKnown(t *testing.T) {
	_, err := query.Open(t.Context(), query.Options{Read: []string{"dxf"}}, writeFiles(t, "x.gtl", padded)...)
	if err == nil || !strings.Contains(err.Error(), `there is no format "dxf"`) {
		t.Error(err)
	}
}

func TestAZipMayHoldSeveralBoards(t *testing.T) {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	err := archive.AddFS(fstest.MapFS{
		"a/x.gtl": {Data: []byte(padded)}, "a/x.gko": {Data: []byte(edged)},
		"b/x.gtl": {Data: []byte(padded)}, "b/x.gts": {Data: []byte(padded)},
	})
	if err != nil || archive.Close() != nil {
		t.Fatal(err)
	}
	db := open(t, query.Options{}, writeFiles(t, "fab.zip", data.String())...)
	expect(t, db, "SELECT design, width FROM boards ORDER BY 1", "a|10; b|")
}

func TestAStoreKeepsTheFlagsForRebuild(t *testing.T) {
	paths := writeFiles(t, "one.art", padded, "two.art", edged, "x-npth.drl", drilled)
	store := filepath.Join(t.TempDir(), "s.db")
	options := query.Options{Layers: []string{"one.art=copper:top", "two.art=outline"}, DrillFormat: "3.2,tz"}
	if _, err := query.Load(t.Context(), store, query.LoadOptions{Options: options}, paths...); err != nil {
		t.Fatal(err)
	}
	if err := os.RemoveAll(filepath.Dir(paths[0])); err != nil {
		t.Fatal(err)
	}
	if err := query.Rebuild(t.Context(), store, query.Options{}); err != nil {
		t.Fatal(err)
	}
	const sql = "SELECT width, x, y, (SELECT track_length FROM nets) FROM boards JOIN holes USING (design, board)"
	expect(t, open(t, query.Options{}, store), sql, "10|5|4|6")
}

func TestAQueryOnPadsAloneGivesTheSameRows(t *testing.T) {
	const sql = "SELECT layer, x, y, width FROM pads ORDER BY x"
	paths := writeFiles(t, "x.gtl", padded)
	expect(t, open(t, query.Options{OnlyFor: []string{sql}}, paths...), sql, "L01|2|2|1; L01|8|2|1")
	const withNets = "SELECT DISTINCT net FROM pads"
	expect(t, open(t, query.Options{OnlyFor: []string{withNets}}, paths...), withNets, "N@2.00,2.00")
}

func TestValidateReportsDepartures(t *testing.T) {
	const crossed = "G36*X0Y0D02*X100Y100D01*Y0D01*X0Y100D01*Y0D01*G37*"
	for text, want := range map[string]string{
		padded:                                   "",
		"M48\nMETRIC\nT1C1.\n%\nM30\n":           "",
		drilled:                                  "number-format",
		header + "G54D10*D03*":                   "cut-short deprecated",
		header + crossed + "M02*":                "self-intersection",
		"%TF.FileFunction,Tin*%" + edged:         "file-function",
		header + "%ADD11R,1X1*%D11*X100D01*M02*": "stroke-aperture",
		header + "%ADD11P,1X13*%D11*D03*M02*":    "polygon",
		header + "%ADD11R,0X1*%D11*D03*M02*":     "empty-aperture",
	} {
		departures, err := query.Validate(t.Context(), query.ValidateOptions{}, writeFiles(t, "x.gtl", text)...)
		var codes []string
		for _, d := range departures {
			codes = append(codes, d.Code)
		}
		if slices.Sort(codes); err != nil || strings.Join(codes, " ") != want {
			t.Errorf("%s: got %q, %v", text, codes, err)
		}
	}
}

func FuzzPackage(f *testing.F) {
	const list = "Designator,Mid X,Mid Y,Rotation,Layer\nR1,5mm,2mm,0,B\n"
	const job = `{"GeneralSpecs": {"LayerNumber": 2}, "MaterialStackup": [{"Type": "Copper"}, {"Type": "Dielectric"}]}`
	const netlist = "P  UNITS CUST 1\n317A                R1    -1    D0500PA00X+002000Y+002000X1000Y1000R000S0\n999\n"
	const rich = header + "%AMM*7,0,0,2,1,0.2,0*4,0,3,0,0,1,0,0,1,0,0,5*6,0,0,2,0.1,0.1,2,0.1,2,0*%" +
		"%ADD11M*%%ADD12R,1X2*%" +
		"%TO.P,R1,1*%%TO.N,A*%D11*%LS2*%D03*D12*G02*X100Y100I100D01*%LPC*%G36*X0D01*Y0D01*G37*M02*"
	f.Add(padded, edged, drilled, list, "")
	f.Add(rich, rich, "T1C1.\nG00X1.Y1.\nM15\nG02X2.Y2.A1.\nM16\nM30\n", netlist, "x.gko=drill")
	f.Add("%TF.FileFunction,Component,L1,Top*%"+rich, "%IPNEG*%"+padded, drilled, job, "x.gko=copper:3")
	f.Fuzz(func(t *testing.T, copper, outline, drills, other, flag string) {
		files := fstest.MapFS{}
		otherName := "x.txt"
		if strings.HasPrefix(other, "{") {
			otherName = "x.gbrjob"
		}
		texts := map[string]string{"x.gtl": copper, "x.gko": outline, "x.drl": drills, otherName: other}
		for name, text := range texts {
			files["fab/"+name] = &fstest.MapFile{Data: []byte(text)}
		}
		db, err := query.Open(t.Context(), query.Options{FS: files, Layers: strings.Fields(flag)}, "fab")
		if err != nil {
			// A panic within a load comes back as such an error.
			if strings.Contains(err.Error(), "internal error") {
				t.Fatal(err)
			}
			return
		}
		defer db.Close()
		expect(t, db, "SELECT count(*) FROM pads WHERE x IS NULL OR layer NOT IN (SELECT layer FROM layers)", "0")
	})
}
