package gerbermap_test

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/query"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/gerbvtest"
)

// coat is marks that follow each other, and all paint or all erase.
type coat struct {
	shapes []geom.Shape
	erases bool
}

// coatsOf returns a layer as its file draws it: a negative one without the plane that it starts from.
func coatsOf(t *testing.T, db *query.DB, layer string) (coats []coat) {
	const marksSQL = `SELECT m.geom, m.erases <> (l.polarity IS 'negative' AND l.kind <> 'mask')
		FROM layers l JOIN boardql_marks m USING (design, layer)
		WHERE l.layer = :layer AND m.kind <> 'plane' ORDER BY m.position`
	eachRow(t, db, marksSQL, func(row []query.Value) {
		shape, err := geom.FromBlob(row[0].Bytes())
		if err != nil {
			t.Fatal(err)
		}
		if erases := row[1].String() == "1"; coats == nil || coats[len(coats)-1].erases != erases {
			coats = append(coats, coat{erases: erases})
		}
		last := &coats[len(coats)-1]
		last.shapes = append(last.shapes, shape)
	}, query.Param{Name: "layer", Value: query.Text(layer)})
	return coats
}

func shapesOf(coats []coat) (shapes []geom.Shape) {
	for _, c := range coats {
		shapes = append(shapes, c.shapes...)
	}
	return shapes
}

// widened gives each stroke at least a width, since gerbv draws none thinner than a pixel.
func widened(coats []coat, width float64) []coat {
	for _, shape := range shapesOf(coats) {
		for i := range shape {
			if !shape[i].Filled && !shape[i].IsDisc() {
				shape[i].Width = max(shape[i].Width, width)
			}
		}
	}
	return coats
}

func paint(coats []coat, w gerbvtest.Window, like gerbvtest.Picture) gerbvtest.Picture {
	picture := like.Blank()
	for _, c := range coats {
		picture.Paint(c.shapes, w, c.erases)
	}
	return picture
}

// maxDiffering is the share of the drawn pixels by which two pictures of one layer may differ.
const maxDiffering = 0.0005

// checkImages compares each layer with gerbv's picture of its file.
func checkImages(t *testing.T, db *query.DB, name, folder string) {
	const pixels = 1200
	files := filesIn(t, folder)
	layers := cells(t, db, "SELECT layer, file FROM layers WHERE file IS NOT NULL AND kind <> 'drill'")
	if layers == nil {
		t.Fatal("there are no layers")
	}
	for _, layer := range layers {
		isIt := func(file string) bool { return strings.HasSuffix(filepath.ToSlash(file), "/"+layer[1]) }
		file := files[slices.IndexFunc(files, isIt)]
		coats := coatsOf(t, db, layer[0])
		// An empty layer is compared over the whole board.
		extent := slices.Concat(shapesOf(coats), boardOf(t, db))
		w := gerbvtest.Framing(extent, pixels)
		theirs := gerbvtest.DrawForeign(t, file, w)
		ours := paint(widened(coats, gerbvtest.Inch/w.DPI), w, theirs)
		if share, astray := gerbvtest.Thick(ours, theirs), gerbvtest.Astray(ours, theirs); share >= maxDiffering || astray >= maxDiffering {
			t.Errorf("%s %s: %.3f%% of the pixels differ, astray %.3f", name, layer[1], 100*share, 100*astray)
			dump(name+layer[0], ours, theirs)
		}
	}
}

func dump(name string, a, b gerbvtest.Picture) { //DEBUG
	out := image.NewRGBA(a.Rect)
	for i := range a.Pix {
		copy(out.Pix[4*i:], []byte{a.Pix[i], b.Pix[i], b.Pix[i], 255})
	}
	var buf bytes.Buffer
	png.Encode(&buf, out)
	os.WriteFile("/tmp/w/gb/d/"+strings.ReplaceAll(name, "/", "_")+".png", buf.Bytes(), 0o644)
}

// boardOf returns the outline, or else the holes.
func boardOf(t *testing.T, db *query.DB) (shapes []geom.Shape) {
	const boardSQL = `SELECT geom FROM boards WHERE geom IS NOT NULL UNION ALL
		SELECT geom FROM holes WHERE geom IS NOT NULL AND (SELECT geom IS NULL FROM boards)`
	eachRow(t, db, boardSQL, func(row []query.Value) {
		if shape, err := geom.FromBlob(row[0].Bytes()); err == nil {
			shapes = append(shapes, shape)
		}
	})
	return shapes
}

// inkOf returns the pixels of a picture that are not its background, and the box around them.
func inkOf(t *testing.T, file string) (ink gerbvtest.Picture, box image.Rectangle) {
	const half = 128
	decoded, err := png.Decode(bytes.NewReader(corpus.Read(t, file)))
	if err != nil {
		t.Fatal(err)
	}
	ink = gerbvtest.Picture{Alpha: image.NewAlpha(decoded.Bounds())}
	for y := range ink.Rect.Dy() {
		for x := range ink.Rect.Dx() {
			gray, _ := color.GrayModel.Convert(decoded.At(x, y)).(color.Gray)
			if ink.Pix[ink.PixOffset(x, y)] = ^gray.Y; gray.Y < half {
				box = box.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return ink, box
}

// unlikeTheirPictures have a namesake in the other folder that the picture shows. The first steps its blocks by
// nanometres where the picture has millimetres, the second has no moire, and the third has other dimensions.
var unlikeTheirPictures = []string{
	"ucamco/4-6-4_Nested_blocks.gbr", "2021/2-13-2_Polarities_and_Apertures.gbr", "2021/sample_macro_X1.gbr",
}

// The pictures have no scale, so each is laid over the box around what its file draws.
func TestUcamcosFilesLookLikeTheirPictures(t *testing.T) {
	t.Parallel()
	pictures := map[string]string{}
	for _, file := range corpus.Glob(t, "packages/ucamco/*.png") {
		pictures[strings.ToLower(strings.TrimSuffix(filepath.Base(file), ".png"))] = file
	}
	for _, file := range corpus.Glob(t, "packages/ucamco/*.gbr", "packages/ucamco/2021/*.gbr") {
		t.Run(corpus.Label(file), func(t *testing.T) {
			if slices.Contains(unlikeTheirPictures, corpus.Label(file)) {
				t.Skip("the picture is of another file")
			}
			stem := strings.NewReplacer("_x1", "", ".gbr", "", "6-1-6-2", "2-13-3")
			theirs, ink := inkOf(t, pictures[stem.Replace(strings.ToLower(filepath.Base(file)))])
			db := open(t, query.Options{}, file)
			coats := coatsOf(t, db, answer(t, db, "SELECT layer FROM layers"))
			if coats == nil {
				coats = []coat{{shapes: boardOf(t, db)}}
			}
			box := slices.Concat(shapesOf(coats)...).Bounds()
			scale := math.Hypot(float64(ink.Dx()), float64(ink.Dy())) / box.Min.Distance(box.Max)
			middle := geom.Point{X: float64(ink.Min.X + ink.Max.X), Y: float64(2*theirs.Rect.Dy() - ink.Min.Y - ink.Max.Y)}
			w := gerbvtest.Window{DPI: scale * gerbvtest.Inch}
			w.Min = box.Center().Sub(middle.Times(0.5 / scale))
			ours := paint(coats, w, theirs)
			if share := gerbvtest.Thick(ours, theirs); !(share < maxDiffering) {
				t.Errorf("%s: %.3f%% of the pixels differ", corpus.Label(file), 100*share)
				dump(corpus.Label(file), ours, theirs)
			}
		})
	}
}
