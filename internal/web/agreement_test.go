package web

import (
	"bytes"
	"fmt"
	"image/png"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/boardql/boardql/query"
)

// This file holds every consumer of a layer's image to one answer. It is here since no other package reaches them all.

// side is that of a square board, in millimetres. Its artwork is rectangles with whole coordinates.
const side = 8

// cells says which square millimetres are covered.
type cells [side][side]bool

func cellsWhere(isCovered func(x, y int) bool) (c cells) {
	for i := range side * side {
		c[i/side][i%side] = isCovered(i/side, i%side)
	}
	return c
}

type rectangle struct {
	left, bottom, right, top int
	erases                   bool
}

func (c *cells) paint(r rectangle) {
	for x := r.left; x < r.right; x++ {
		for y := r.bottom; y < r.top; y++ {
			c[x][y] = !r.erases
		}
	}
}

func (r rectangle) polygon() string {
	const steps = `<Polygon><PolyBegin x="%d" y="%d"/><PolyStepSegment x="%d" y="%[2]d"/>` +
		`<PolyStepSegment x="%[3]d" y="%[4]d"/><PolyStepSegment x="%[1]d" y="%[4]d"/>` +
		`<PolyStepSegment x="%[1]d" y="%[2]d"/></Polygon>`
	return fmt.Sprintf(steps, r.left, r.bottom, r.right, r.top)
}

var wholeBoard = rectangle{right: side, top: side}

type testLayer struct {
	name, function, side, gerber string
	isNegative                   bool
	drawn                        []rectangle
}

// image is what the manual says that the layer looks like.
func (l *testLayer) image() (c cells) {
	isInverted := l.isNegative && l.name != "MASK"
	if isInverted && l.drawn != nil {
		c.paint(wholeBoard)
	}
	for _, r := range l.drawn {
		r.erases = r.erases != isInverted
		c.paint(r)
	}
	return c
}

func randomLayers(random *rand.Rand) []testLayer {
	layers := []testLayer{
		{name: "TOP", function: "SIGNAL", side: "TOP", gerber: "Copper_L1"},
		{name: "MASK", function: "SOLDERMASK", side: "BOTTOM", gerber: "Soldermask_Bot"},
		{name: "PASTE", function: "SOLDERPASTE", side: "TOP", gerber: "Paste_Top"},
		{name: "LEGEND", function: "LEGEND", side: "TOP", gerber: "Legend_Top"},
	}
	for i := range layers {
		layers[i].isNegative = random.IntN(2) == 0
		for range random.IntN(7) {
			r := rectangle{left: random.IntN(side), bottom: random.IntN(side), erases: random.IntN(5) < 2}
			r.right = r.left + 1 + random.IntN(side-r.left)
			r.top = r.bottom + 1 + random.IntN(side-r.bottom)
			layers[i].drawn = append(layers[i].drawn, r)
		}
	}
	return layers
}

// flattened returns layers with the same images, as positive squares.
func flattened(layers []testLayer) (flat []testLayer) {
	for _, l := range layers {
		image := l.image()
		l.isNegative = false
		if l.drawn != nil {
			// This leaves no mark, and keeps a layer whose image is empty from counting as removed.
			l.drawn = []rectangle{{right: 1, top: 1, erases: true}}
		}
		for i := range side * side {
			if x, y := i/side, i%side; image[x][y] {
				l.drawn = append(l.drawn, rectangle{x, y, x + 1, y + 1, false})
			}
		}
		flat = append(flat, l)
	}
	return flat
}

func polarity(isNegative bool) string {
	if isNegative {
		return "NEGATIVE"
	}
	return "POSITIVE"
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// openLayers opens a board that also has the pad of a pin in each cell of its bottom.
func openLayers(t *testing.T, layers []testLayer) *query.DB {
	t.Helper()
	var declared, features strings.Builder
	for _, l := range layers {
		const layer = `<Layer name="%s" layerFunction="%s" side="%s" polarity="%s"/>`
		fmt.Fprintf(&declared, layer, l.name, l.function, l.side, polarity(l.isNegative))
		for _, r := range l.drawn {
			const feature = `<LayerFeature layerRef="%s"><Set polarity="%s"><Features><Contour>%s</Contour>` +
				`</Features></Set></LayerFeature>`
			fmt.Fprintf(&features, feature, l.name, polarity(r.erases), r.polygon())
		}
	}
	for i := range side * side {
		const pad = `<LayerFeature layerRef="BOT"><Set><Pad><Location x="%d.5" y="%d.5"/><Circle diameter="0.4"/>` +
			`<PinRef componentRef="U1" pin="%d"/></Pad></Set></LayerFeature>`
		fmt.Fprintf(&features, pad, i/side, i%side, i)
	}
	file := `<IPC-2581 revision="C" xmlns="http://webstds.ipc.org/2581"><Content/><Ecad name="e">` +
		`<CadHeader units="MILLIMETER"/><CadData>` + declared.String() +
		`<Layer name="BOT" layerFunction="SIGNAL" side="BOTTOM"/><Step name="b"><Profile>` + wholeBoard.polygon() +
		`</Profile>` + features.String() + `</Step></CadData></Ecad></IPC-2581>`
	path := filepath.Join(t.TempDir(), "d.xml")
	if err := os.WriteFile(path, []byte(file), 0o600); err != nil {
		t.Fatal(err)
	}
	db := must(query.Open(t.Context(), query.Options{}, path))
	t.Cleanup(func() { _ = db.Close() })
	return db
}

// paintQuery paints or erases the cells whose middles a query's geom covers.
func (c *cells) paintQuery(t *testing.T, db *query.DB, sql string, erases bool, params ...query.Param) {
	t.Helper()
	const within = `WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i < %d)
SELECT x.i, y.i FROM (%s) s, n x, n y WHERE st_intersects(s.geom, st_point(x.i + 0.5, y.i + 0.5))`
	rows := must(db.Query(t.Context(), fmt.Sprintf(within, side-1, sql), params...))
	for rows.Next() {
		c[rows.Values()[0].Int()][rows.Values()[1].Int()] = !erases
	}
	if err := rows.Close(); err != nil {
		t.Fatal(err)
	}
}

func inTable(t *testing.T, db *query.DB, table, layer string) (c cells) {
	t.Helper()
	c.paintQuery(t, db, "SELECT geom FROM "+table+" WHERE layer = '"+layer+"'", false)
	return c
}

// inViewer paints a sheet as the browser does.
func inViewer(t *testing.T, db *query.DB, layer string) (c cells) {
	t.Helper()
	which := query.Param{Name: "layer", Value: query.Text(layer)}
	rows := must(run(t.Context(), db, sheetSQL, query.Board{Design: "d", Name: "b"}, which))
	marks := gather(rows, slices.Clone)
	if err := rows.Close(); err != nil {
		t.Fatal(err)
	}
	for _, m := range marks {
		erases := m[0].String() == strings.ToUpper(m[0].String())
		c.paintQuery(t, db, "SELECT :geom AS geom", erases, query.Param{Name: "geom", Value: m[4]})
	}
	return c
}

func inPicture(t *testing.T, db *query.DB, layer string) cells {
	t.Helper()
	// The picture has a margin of half a millimetre, and the first layer is red on a dark board.
	const perMM, halfRed = 10, 0x8000
	var out bytes.Buffer
	options := query.RenderOptions{Layers: []string{layer}, PNG: true, Size: (side + 1) * perMM}
	must(db.Render(t.Context(), &out, options))
	picture := must(png.Decode(&out))
	return cellsWhere(func(x, y int) bool {
		red, _, _, _ := picture.At((x+1)*perMM, (side-y)*perMM).RGBA()
		return red > halfRed
	})
}

// inGerber reads a file of regions whose edges are straight. A layer without a file is empty.
func inGerber(files []string, l *testLayer) (c cells) {
	at := slices.IndexFunc(files, func(file string) bool { return strings.Contains(file, l.gerber) })
	if at < 0 {
		return c
	}
	const perMM = 1_000_000
	text := string(must(os.ReadFile(files[at])))
	var region cells
	var erases bool
	var lastY int
	for line := range strings.Lines(text) {
		var x, y, operation int
		if _, err := fmt.Sscanf(line, "X%dY%dD%d", &x, &y, &operation); err == nil {
			for row := min(y, lastY) / perMM; operation == 1 && row < max(y, lastY)/perMM; row++ {
				for column := range x / perMM {
					region[column][row] = !region[column][row]
				}
			}
			lastY = y
		} else if strings.HasPrefix(line, "%LP") {
			erases = strings.HasPrefix(line, "%LPC")
		} else if strings.HasPrefix(line, "G37") {
			c = cellsWhere(func(x, y int) bool { return region[x][y] && !erases || !region[x][y] && c[x][y] })
			region = cells{}
		}
	}
	isInverted := strings.Contains(text, "FilePolarity,Negative") && l.name != "MASK"
	return cellsWhere(func(x, y int) bool { return c[x][y] != isInverted })
}

// inMaskRule returns the cells whose pads the rule missing_mask finds open.
func inMaskRule(t *testing.T, db *query.DB) (c cells) {
	t.Helper()
	c.paint(wholeBoard)
	must(db.Check(t.Context(), query.FurtherRules(), nil, func(f query.Finding) error {
		if f.Rule == "missing_mask" {
			c[int(f.X.Float())][int(f.Y.Float())] = false
		}
		return nil
	}))
	return c
}

func seenByEach(t *testing.T, db *query.DB, files []string, l *testLayer) map[string]cells {
	t.Helper()
	seen := map[string]cells{
		"the rules' table": inTable(t, db, "boardql_image", l.name),
		"the viewer":       inViewer(t, db, l.name),
		"the picture":      inPicture(t, db, l.name),
		"Gerber":           inGerber(files, l),
	}
	if l.name == "TOP" {
		seen["the table copper"] = inTable(t, db, "copper", l.name)
	} else if l.name == "MASK" && l.image() != (cells{}) {
		seen["missing_mask"] = inMaskRule(t, db)
	}
	return seen
}

func TestEveryConsumerSeesTheSameImage(t *testing.T) {
	const boards = 16
	for seed := range uint64(boards) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			layers := randomLayers(rand.New(rand.NewPCG(seed, 0))) //nolint:gosec // The boards must repeat.
			db := openLayers(t, layers)
			files := must(db.ExportGerber(t.Context(), t.TempDir(), query.GerberOptions{AllowOmissions: true})).Files
			for _, l := range layers {
				for consumer, got := range seenByEach(t, db, files, &l) {
					if got != l.image() {
						t.Errorf("%s differs on %+v:\n got %v\nwant %v", consumer, l, got, l.image())
					}
				}
			}
			options := query.DiffOptions{Artwork: true, Tolerance: 0.01}
			changes, _, err := query.Diff(t.Context(), db, openLayers(t, flattened(layers)), options)
			if err != nil || len(changes) > 0 {
				t.Errorf("diff finds %v, %v on %+v", changes, err, layers)
			}
		})
	}
}
