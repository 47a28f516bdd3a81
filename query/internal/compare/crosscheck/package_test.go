package crosscheck_test

import (
	"bytes"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/query"
	"github.com/boardql/boardql/query/output"
)

// release is the text of each file of a board, by name.
type release map[string]string

// The files of the example board's release.
const (
	source    = "board.xml"
	netlist   = "fab/board.356"
	placement = "fab/pos.csv"
	bom       = "fab/bom.csv"
	job       = "fab/job.gbrjob"
	plated    = "fab/PTH.drl"
	unplated  = "fab/NPTH.drl"
	profile   = "fab/Profile.gbr"
	top       = "fab/Copper_L1_Top.gbr"
	second    = "fab/Copper_L2_Inr.gbr"
	third     = "fab/Copper_L3_Inr.gbr"
	bottom    = "fab/Copper_L4_Bot.gbr"
	topMask   = "fab/Soldermask_Top.gbr"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// soundRelease writes every file from the example board.
func soundRelease(t *testing.T) release {
	t.Helper()
	r := release{source: string(corpus.Read(t, corpus.Example(t, ".xml")))}
	r[netlist] = string(corpus.Read(t, corpus.Example(t, ".356")))
	db, err := query.Open(t.Context(), query.Options{}, corpus.Example(t, ".xml"))
	must(t, err)
	defer db.Close()
	folder := t.TempDir()
	_, err = db.ExportGerber(t.Context(), folder, query.GerberOptions{})
	must(t, err)
	entries, err := os.ReadDir(folder)
	must(t, err)
	for _, entry := range entries {
		text := string(corpus.Read(t, filepath.Join(folder, entry.Name())))
		r["fab/"+strings.TrimPrefix(entry.Name(), "led-driver-")] = strings.ReplaceAll(text, `"led-driver-`, `"`)
	}
	for name, report := range map[string][2]string{placement: {"assembly_placement", "kicad"},
		bom: {"assembly_bom", "generic"}} {
		script, err := query.Report(report[0])
		must(t, err)
		layout, err := query.ParseParam("layout=" + report[1])
		must(t, err)
		var text bytes.Buffer
		asked := output.Report{Script: script, Params: []query.Param{layout}}
		must(t, output.WriteReport(t.Context(), &text, db, asked, output.Options{Format: output.CSV, Raw: true}))
		r[name] = text.String()
	}
	return r
}

// with returns the release with a text of one file replaced, once.
func (r release) with(file, old, replacement string) release {
	if !strings.Contains(r[file], old) {
		panic(fmt.Sprintf("%s has no %q", file, old))
	}
	changed := maps.Clone(r)
	changed[file] = strings.Replace(r[file], old, replacement, 1)
	return changed
}

// edited returns the release with each match in one file replaced.
func (r release) edited(file, pattern string, replace func(groups []string) string) release {
	changed := maps.Clone(r)
	expression := regexp.MustCompile(pattern)
	changed[file] = expression.ReplaceAllStringFunc(r[file], func(match string) string {
		return replace(expression.FindStringSubmatch(match))
	})
	return changed
}

func (r release) without(files ...string) release {
	changed := maps.Clone(r)
	for _, file := range files {
		delete(changed, file)
	}
	return changed
}

func (r release) only(files ...string) release {
	kept := release{}
	for _, file := range files {
		kept[file] = r[file]
	}
	return kept
}

func (r release) fs() fstest.MapFS {
	files := fstest.MapFS{}
	for name, text := range r {
		files["release/"+name] = &fstest.MapFile{Data: []byte(text)}
	}
	return files
}

func (r release) crosscheck(t *testing.T, waivers ...query.CrosscheckWaiver) (*query.CrosscheckResult, error) {
	return query.Crosscheck(t.Context(), query.Options{FS: r.fs()}, query.CrosscheckOptions{Waivers: waivers},
		"release")
}

// linesOf gives each disagreement without its place and its digest.
func linesOf(found []query.Disagreement) string {
	var lines []string
	for _, d := range found {
		lines = append(lines, strings.Join([]string{d.Kind, d.Item, d.Source, d.Value, d.OtherSource, d.OtherValue},
			" | "))
	}
	return strings.Join(lines, "\n")
}
