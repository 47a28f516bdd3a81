package input_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query"
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/store"
	"github.com/boardql/boardql/query/internal/store/load"
)

// A deck is a made-up format: a file named index.deck, and in its folder or below, a file *.card for each layer,
// which holds the layer's function. A netlist and notes (*.note, which are never read) go with it.
var deck = &input.Format{
	Name:     "deck",
	Title:    "a deck",
	Settings: []string{"suffix"},
	MayClaim: func(name, head string) bool {
		return roleInDeck(name) != "" && (path.Ext(name) != ".deck" || strings.HasPrefix(head, "DECK"))
	},
	Claim: claimDecks,
	Map:   mapDeck,
	Validate: func(*input.File, input.Validation) ([]fault.Finding, error) {
		return []fault.Finding{{Code: "deck"}}, nil
	},
}

func init() { input.Register(deck) }

func roleInDeck(name string) string {
	return map[string]string{".deck": "index", ".card": "layer", ".note": "note", ".356": "netlist"}[path.Ext(name)]
}

func claimDecks(listing *input.Listing) (claims []input.Claim, _ error) {
	for _, index := range listing.Entries {
		folder, name := path.Split(index.Path)
		if name != "index.deck" {
			continue
		}
		entries := listing.Entries
		if strings.Contains(index.Head(), "BESIDE") {
			entries = listing.Beside(index)
		}
		claim := input.Claim{Files: []input.ClaimedFile{{Entry: index, Role: "index"}}}
		for _, entry := range entries {
			if role := roleInDeck(entry.Path); role != "" && role != "index" && strings.HasPrefix(entry.Path, folder) {
				claim.Files = append(claim.Files, input.ClaimedFile{Entry: entry, Role: role})
			}
		}
		claims = append(claims, claim)
	}
	return claims, nil
}

// goroutinesWhileOpen is their number when mapDeck last had all its cards open.
var goroutinesWhileOpen = make(chan int, 1)

func mapDeck(source *input.Design, open input.Opener, sink model.Sink) error {
	design := model.NewDesign(sink, source.File().Name)
	if err := open.Use(source.File(), func(io.Reader) error { return nil }); err != nil {
		return err
	}
	cards := map[string]io.Reader{}
	for _, member := range source.Members {
		if member.Role == "layer" {
			content, err := open(member.File)
			if err != nil {
				return err
			}
			cards[member.Path] = content
		}
	}
	select {
	case goroutinesWhileOpen <- runtime.NumGoroutine():
	default:
	}
	suffix := strings.Join(source.Options.Settings.Values("suffix"), "")
	for _, name := range slices.Sorted(maps.Keys(cards)) {
		function, err := io.ReadAll(cards[name])
		if err != nil {
			return err
		}
		design.AddLayer(&model.LayerRow{Layer: name + suffix, Function: string(function)})
	}
	return design.Finish(model.DesignRow{Format: "deck"})
}

type tree = map[string]string

const (
	layersSQL  = "SELECT design || ':' || layer || '=' || function FROM layers ORDER BY 1"
	deckLayers = "job:inner/a.card=glue job:top.card=legend"
	netlist    = "P  JOB   x\nP  UNITS CUST 0\n" +
		"327GND              R1    -1          A01X+001000Y+001000X0100Y0100R000\n999\n"
)

func deckFiles() tree {
	return tree{
		"index.deck": "DECK", "top.card": "legend", "inner/a.card": "glue", "empty.note": "", "nets.356": netlist,
		// This one takes several frames in a store.
		"long.note": strings.Repeat("0123456789", 250_000),
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func writeTree(t *testing.T, root string, files tree) string {
	t.Helper()
	for name, content := range files {
		name = filepath.Join(root, name)
		must(t, os.MkdirAll(filepath.Dir(name), 0o755))
		must(t, os.WriteFile(name, []byte(content), 0o644))
	}
	return root
}

func folderOf(t *testing.T, files tree) string {
	t.Helper()
	return writeTree(t, filepath.Join(t.TempDir(), "job"), files)
}

func zipOf(t *testing.T, name, prefix string, files tree) string {
	t.Helper()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for member, content := range files {
		w, err := archive.Create(prefix + member)
		must(t, err)
		_, err = io.WriteString(w, content)
		must(t, err)
	}
	must(t, archive.Close())
	return filepath.Join(writeTree(t, t.TempDir(), tree{name: data.String()}), name)
}

func expectAnswer(t *testing.T, sql, want string, inputs ...string) {
	t.Helper()
	db, err := query.Open(t.Context(), query.Options{}, inputs...)
	must(t, err)
	defer db.Close()
	rows, err := db.Query(t.Context(), sql)
	must(t, err)
	var got []string
	for rows.Next() {
		got = append(got, rows.Values()[0].String())
	}
	must(t, rows.Close())
	if strings.Join(got, " ") != want {
		t.Errorf("%s on %v\n got %v\nwant %s", sql, inputs, got, want)
	}
}

func TestADesignIsClaimedHoweverItIsGiven(t *testing.T) {
	folder := folderOf(t, deckFiles())
	in := func(name string) string { return filepath.Join(folder, name) }
	archive := zipOf(t, "job.zip", "", deckFiles())
	for _, inputs := range [][]string{
		{folder},
		{filepath.Dir(folder)},
		{folder, folder},
		{in("top.card"), folder},
		{folder, in("top.card")},
		{in("top.card"), in("inner/a.card"), in("index.deck"), in("nets.356")},
		{archive},
		{filepath.Dir(archive)},
		{zipOf(t, "other.zip", "deep/job/", deckFiles())},
	} {
		expectAnswer(t, layersSQL, deckLayers, inputs...)
		// The netlist is no design of its own.
		expectAnswer(t, "SELECT format FROM designs", "deck", inputs...)
	}
}

func TestWhatIsNotClaimedIsAsBefore(t *testing.T) {
	folder := folderOf(t, tree{"index.deck": "not one", "top.card": "legend", "nets.356": netlist})
	expectAnswer(t, "SELECT design || format FROM designs", "netsd356", folder)
	for name, want := range map[string]string{
		filepath.Join(folder, "top.card"):                  "this is not a design",
		zipOf(t, "cards.zip", "", tree{"top.card": "top"}): "no design among its 1 file",
	} {
		_, err := query.Open(t.Context(), query.Options{}, name)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestTheDigestCoversNamesWithinADesign(t *testing.T) {
	db := filepath.Join(t.TempDir(), "store.db")
	renamed := deckFiles()
	renamed["top2.card"] = renamed["top.card"]
	delete(renamed, "top.card")
	shifted := deckFiles()
	shifted["inner/a.card"] = "glue0"
	shifted["long.note"] = shifted["long.note"][1:]
	for _, step := range []struct{ input, want string }{
		{folderOf(t, deckFiles()), "loaded"},
		{folderOf(t, deckFiles()), "unchanged"},
		{zipOf(t, "x.zip", "job/", deckFiles()), "unchanged"},
		{folderOf(t, renamed), "failed"},
		{folderOf(t, shifted), "failed"},
	} {
		loaded, err := query.Load(t.Context(), db, query.LoadOptions{}, step.input)
		if len(loaded) != 1 || loaded[0].Status != step.want {
			t.Errorf("%s: %v, %v; want %s", step.input, loaded, err, step.want)
		}
	}
}

func TestAStoreKeepsTheTreeAndTheSettings(t *testing.T) {
	db := filepath.Join(t.TempDir(), "store.db")
	archive := zipOf(t, "job.zip", "", deckFiles())
	loadWith := func(settings ...model.Setting) (outcome load.Outcome) {
		s, err := store.OpenForWriting(t.Context(), db, true)
		must(t, err)
		defer s.Close()
		found := input.Find(t.Context(), []string{archive}, input.Places{}, model.Options{Settings: settings})
		must(t, errors.Join(found.Failures...))
		load.Designs(s, found.Designs, load.Options{Done: func(o load.Outcome) bool {
			outcome = o
			return true
		}})
		return outcome
	}
	suffix := model.Setting{Name: "suffix", Value: "&=%"}
	must(t, loadWith(suffix).Err)
	must(t, loadWith(suffix, model.Setting{Name: "of-another-format"}).Err)
	if loadWith().Err == nil {
		t.Error("other settings gave the same design")
	}
	must(t, os.Remove(archive))
	must(t, query.Rebuild(t.Context(), db, query.Options{}))
	expectAnswer(t, layersSQL, "job:inner/a.card&=%=glue job:top.card&=%=legend", db)

	opened, err := query.Open(t.Context(), query.Options{}, db)
	must(t, err)
	defer opened.Close()
	out := t.TempDir()
	_, err = opened.ExportSources(t.Context(), out)
	must(t, err)
	for name, want := range deckFiles() {
		if got, err := os.ReadFile(filepath.Join(out, "job", name)); err != nil || string(got) != want {
			t.Errorf("%s was exported with %d bytes of %d: %v", name, len(got), len(want), err)
		}
	}
}

func TestAClaimedFileIsValidatedByItsOwnFormat(t *testing.T) {
	folder := folderOf(t, tree{"index.deck": "DECK", "nets.356": netlist})
	departures, err := query.Validate(t.Context(), query.ValidateOptions{}, folder)
	must(t, err)
	departures = slices.DeleteFunc(departures, func(d query.Departure) bool { return d.Code != "deck" })
	if len(departures) != 1 || filepath.Base(departures[0].File) != "index.deck" {
		t.Error(departures)
	}
}

func TestTheWatcherFollowsClaimedFiles(t *testing.T) {
	for _, named := range []string{"", "index.deck"} {
		folder := folderOf(t, tree{"index.deck": "DECK BESIDE", "top.card": "legend"})
		expectAnswer(t, layersSQL, "job:top.card=legend", filepath.Join(folder, named))
		watcher := query.NewWatcher(query.Options{}, filepath.Join(folder, named))
		for _, name := range []string{"top.card", "new.card", "readme.txt"} {
			before := watcher.State(t.Context())
			writeTree(t, folder, tree{name: "soldermask"})
			if changed := watcher.State(t.Context()) != before; changed != (name != "readme.txt") {
				t.Errorf("watching %q, writing %s: changed is %v", named, name, changed)
			}
		}
	}
}

func TestOpenFilesShareOneGoroutine(t *testing.T) {
	const cards = 100
	files := tree{"index.deck": "DECK"}
	for i := range cards {
		files[fmt.Sprintf("%d.card", i)] = "glue"
	}
	select {
	case <-goroutinesWhileOpen:
	default:
	}
	before := runtime.NumGoroutine()
	_, err := query.Load(t.Context(), filepath.Join(t.TempDir(), "store.db"), query.LoadOptions{}, folderOf(t, files))
	must(t, err)
	if more := <-goroutinesWhileOpen - before; more > cards/10 {
		t.Errorf("%d more goroutines", more)
	}
}
