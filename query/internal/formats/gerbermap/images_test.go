package gerbermap_test

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"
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

// misdrawnByGerbv have a pad that is one outline of 52 corners, all within 2 mm of its origin. gerbv draws it with a
// spike out of the board.
var misdrawnByGerbv = []string{"tart-F_Mask.gbr", "tart-B_Mask.gbr"}

// checkImages compares each layer with gerbv's picture of its file.
func checkImages(t *testing.T, db *query.DB, folder string) {
	files := filesIn(t, folder)
	board := boardOf(t, db)
	layers := cells(t, db, "SELECT layer, file FROM layers WHERE file IS NOT NULL AND kind <> 'drill'")
	if layers == nil {
		t.Fatal("there are no layers")
	}
	for _, layer := range layers {
		isIt := func(file string) bool { return strings.HasSuffix(filepath.ToSlash(file), "/"+layer[1]) }
		file := files[slices.IndexFunc(files, isIt)]
		isMisdrawn := slices.Contains(misdrawnByGerbv, layer[1])
		share := differing(t, coatsOf(t, db, layer[0]), board, file, coarse)
		if share >= maxDiffering && !isMisdrawn {
			share = differing(t, coatsOf(t, db, layer[0]), board, file, fine)
		}
		if share >= maxDiffering != isMisdrawn {
			t.Errorf("%s: %.3f%% of the pixels differ", layer[1], 100*share)
		}
	}
}

// The sizes of pictures, in pixels. gerbv rounds widths to whole pixels, so a layer with finer detail than the coarse
// picture shows is compared again. That would take too long for all.
const coarse, fine = 1200, 5000

// differing compares over the whole board too, so that a layer that is read as empty does not pass.
func differing(t *testing.T, coats []coat, board []geom.Shape, file string, pixels float64) float64 {
	w := gerbvtest.Framing(slices.Concat(shapesOf(coats), board), pixels)
	theirs := gerbvtest.DrawForeign(t, file, w)
	return gerbvtest.Thick(paint(widened(coats, gerbvtest.Inch/w.DPI), w, theirs), theirs)
}

func TestTheExampleLooksAsGerbvDrawsIt(t *testing.T) {
	folder := filepath.Join(corpus.Root(t), "examples", "gerber")
	db := open(t, query.Options{}, folder)
	checkImages(t, db, folder)
	top := filepath.Join(folder, answer(t, db, "SELECT file FROM layers WHERE layer = 'L01'"))
	for _, pixels := range []float64{coarse, fine} {
		coats := coatsOf(t, db, "L01")
		coats[0].shapes = coats[0].shapes[1:]
		if share := differing(t, coats, boardOf(t, db), top, pixels); share < maxDiffering {
			t.Errorf("a missing object differs by only %v", share)
		}
	}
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

// maxDifferingOnGrid is for a picture of which half is a grid of five pixels, whose lines it rounds to whole ones.
const maxDifferingOnGrid = 0.01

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
			ours := laidOver(coats, theirs, ink)
			limit := maxDiffering
			if strings.Contains(file, "sample_macro") {
				limit = maxDifferingOnGrid
			}
			if share := gerbvtest.Thick(ours, theirs); share >= limit {
				t.Errorf("%.3f%% of the pixels differ", 100*share)
			}
		})
	}
}

// laidOver paints a layer on the ink of a picture that has no scale. The edges of the ink are known only to a pixel,
// so each is moved while that makes the two more alike.
func laidOver(coats []coat, theirs gerbvtest.Picture, ink image.Rectangle) (best gerbvtest.Picture) {
	const step = 0.5
	box := slices.Concat(shapesOf(coats)...).Bounds()
	least := math.MaxInt
	// try takes the middle of the ink, with Y up, and its diagonal.
	try := func(fit [3]float64) (isBetter bool) {
		scale := fit[2] / box.Min.Distance(box.Max)
		w := gerbvtest.Window{DPI: scale * gerbvtest.Inch}
		w.Min = box.Center().Sub(geom.Point{X: fit[0], Y: fit[1]}.Times(1 / scale))
		ours, total := paint(coats, w, theirs), 0
		for i, own := range ours.Pix {
			total += int(max(own, theirs.Pix[i]) - min(own, theirs.Pix[i]))
		}
		if isBetter = total < least; isBetter {
			best, least = ours, total
		}
		return isBetter
	}
	fit := [3]float64{
		float64(ink.Min.X+ink.Max.X) / 2, float64(theirs.Rect.Dy()) - float64(ink.Min.Y+ink.Max.Y)/2,
		math.Hypot(float64(ink.Dx()), float64(ink.Dy())),
	}
	try(fit)
	for i := range fit {
		for _, move := range []float64{step, -step} {
			next := fit
			for next[i] += move; try(next); next[i] += move {
				fit = next
			}
		}
	}
	return best
}
