package gerber_test

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/query"
)

// identify returns the type and the side that the npm package whats-that-gerber gives each name, as "copper top".
func identify(t *testing.T, names []string) (kinds map[string]string) {
	t.Helper()
	library := filepath.Join(corpus.Root(t), "internal", "web", "node_modules", "whats-that-gerber")
	if _, err := os.Stat(library); err != nil && os.Getenv("CI") == "" {
		t.Skip("whats-that-gerber is not installed; run npm ci in internal/web")
	}
	const script = `const [library, ...names] = process.argv.slice(1)
		const found = require(library)(names)
		const kindOf = name => [found[name].type, found[name].side].join(" ").trim()
		console.log(JSON.stringify(Object.fromEntries(names.map(name => [name, kindOf(name)]))))`
	args := append([]string{"-e", script, library}, names...)
	output, err := exec.CommandContext(t.Context(), corpus.Tool(t, "node"), args...).Output()
	if err == nil {
		err = json.Unmarshal(output, &kinds)
	}
	if err != nil {
		t.Fatal(err)
	}
	return kinds
}

var fileFunction = regexp.MustCompile(`TF\.FileFunction,([^*\n]*)`)

// kindOf returns what a file is by its own attribute, in the words of whats-that-gerber.
func kindOf(t *testing.T, file string) string {
	t.Helper()
	match := fileFunction.FindSubmatch(corpus.Read(t, file))
	if match == nil {
		return ""
	}
	fields := strings.Split(string(match[1]), ",")
	sides := map[string]string{"Top": "top", "Inr": "inner", "Bot": "bottom"}
	coatings := map[string]string{"Soldermask": "soldermask", "Paste": "solderpaste", "Legend": "silkscreen"}
	switch kind := fields[0]; {
	case kind == "Copper":
		return "copper " + sides[fields[2]]
	case coatings[kind] != "":
		return coatings[kind] + " " + sides[fields[1]]
	case kind == "Profile":
		return "outline all"
	case kind == "Glue":
		return ""
	case kind == "NonPlated", strings.Contains(kind, "Plat") && fields[len(fields)-1] != "Rout":
		return "drill all"
	}
	// It has no type for scores, plated openings or other layers.
	return "drawing"
}

// misnamed lists the files that whats-that-gerber takes for what they are not.
func misnamed(t *testing.T, files []string) (wrong []string) {
	t.Helper()
	names := make([]string, len(files))
	for i, file := range files {
		names[i] = filepath.Base(file)
	}
	kinds := identify(t, names)
	for i, name := range names {
		if want := kindOf(t, files[i]); kinds[name] != want {
			wrong = append(wrong, name+" is "+want+", not "+kinds[name])
		}
	}
	return wrong
}

func expectIdentified(t *testing.T, db *query.DB, mergeDrills bool) {
	t.Helper()
	done := exportWith(t, db, query.GerberOptions{Style: query.GerberCommon, MergeDrills: mergeDrills})
	if wrong := misnamed(t, done.Files); wrong != nil {
		t.Errorf("%q", wrong)
	}
}

func TestWhatsThatGerberNamesTheExample(t *testing.T) {
	for _, extension := range []string{".xml", ".350", ".emn", ".356"} {
		expectIdentified(t, open(t, corpus.Example(t, extension)), false)
	}
	if misnamed(t, export(t, open(t, corpus.Example(t, ".xml"))).Files) == nil {
		t.Error("the descriptive names are identified too, so the note on them is wrong")
	}
}

func TestWhatsThatGerberIsNotMisledByTheDesignersNames(t *testing.T) {
	layers := layersWithALine("SOLDERMASK TOP MASK2", "SOLDERMASK BOTTOM M", "SOLDERPASTE TOP P",
		"SOLDERPASTE BOTTOM Q", "LEGEND TOP L", "LEGEND BOTTOM K", "GLUE TOP G", "V_CUT TOP V",
		"EDGE_PLATING NONE E", "DIELCOVERLAY TOP top", "DIELCOVERLAY TOP F.Cu", "STIFFENER TOP inner outline")
	text := strings.NewReplacer(layers...).Replace(string(corpus.Read(t, "testdata/artwork.xml")))
	for _, name := range []string{
		"top", "laptop", "bottom", "usb_current", "rf_mask", "pcb.silkscreen", "in2_cu", "edge_cuts", "npth", "spinner",
		"low profile", "outline_fab", "top_copper_top", "soldermask_bottom", "top copper", "mechanical 1", "topsilk",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			path := filepath.Join(t.TempDir(), name+".xml")
			corpus.Write(t, path, text)
			expectIdentified(t, open(t, path), true)
		})
	}
}

func TestWhatsThatGerberNamesEveryDesign(t *testing.T) {
	for _, input := range corpus.IPC2581(t) {
		t.Run(corpus.Label(input), func(t *testing.T) {
			t.Parallel()
			db := open(t, input)
			if values(t, db, "SELECT geom FROM holes UNION SELECT geom FROM boards WHERE geom IS NOT NULL") == nil {
				t.Skip("it has nothing to write")
			}
			expectIdentified(t, db, false)
		})
	}
}
