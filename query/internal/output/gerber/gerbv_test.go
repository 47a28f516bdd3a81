package gerber_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"image/png"
	"math"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/vector"

	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/query"
	"github.com/boardql/boardql/query/internal/geom"
)

// gerbv is the outside reader. These helpers have it draw files, and compare pictures.

const inch = 25.4

// window is what a picture shows.
type window struct {
	geom.Box
	dpi float64
}

func (w window) moved(by geom.Point) window {
	return window{geom.Box{Min: w.Min.Add(by), Max: w.Max.Add(by)}, w.dpi}
}

// picture has 255 for each pixel that is drawn.
type picture struct{ *image.Alpha }

// unknownAttribute is what a gerbv that is older than X2 says of each attribute, in KiCad's files too.
var unknownAttribute = regexp.MustCompile(`.*Unknown RS-274X extension found %T[FAOD]%.*`)

// gerbv runs it, and fails the test if it complains.
func gerbv(t *testing.T, args ...string) {
	t.Helper()
	output, err := exec.CommandContext(t.Context(), corpus.Tool(t, "gerbv"), args...).CombinedOutput()
	output = unknownAttribute.ReplaceAll(output, nil)
	if err != nil || len(bytes.TrimSpace(output)) > 0 {
		t.Errorf("gerbv on %s: %v\n%.500s", args[len(args)-1], err, output)
	}
}

func expectToLoad(t *testing.T, files []string) {
	t.Helper()
	isList := func(file string) bool { return slices.Contains([]string{".gbrjob", ".txt", ".md"}, filepath.Ext(file)) }
	files = slices.DeleteFunc(slices.Clone(files), isList)
	pictureOf(t, []string{"-w", "16x16"}, files...)
}

func draw(t *testing.T, file string, w window) picture {
	t.Helper()
	return pictureOf(t, []string{
		"-B", "0", "-b", "#000000", "-f", "#FFFFFFFF", "-a", "-D", fmt.Sprint(w.dpi),
		fmt.Sprintf("--origin=%.5fx%.5f", w.Min.X/inch, w.Min.Y/inch),
		fmt.Sprintf("--window_inch=%.7fx%.7f", w.Size().X/inch, w.Size().Y/inch),
	}, file)
}

// pictureOf returns gerbv's picture of some files. Drawing takes most of these tests' time, so it is done once for the
// same gerbv, options and bytes.
func pictureOf(t *testing.T, options []string, files ...string) picture {
	t.Helper()
	key := [][]byte{corpus.Read(t, corpus.Tool(t, "gerbv")), []byte(strings.Join(options, " "))}
	for _, file := range files {
		key = append(key, corpus.Read(t, file))
	}
	// An entry has the width, and then the red of each pixel.
	entry := corpus.Cached(t, key, func() []byte {
		path := filepath.Join(t.TempDir(), "layer.png")
		gerbv(t, slices.Concat([]string{"-x", "png", "-o", path}, options, files)...)
		decoded, err := png.Decode(bytes.NewReader(corpus.Read(t, path)))
		if err != nil {
			t.Fatal(err)
		}
		rgba := decoded.(*image.RGBA)
		entry := binary.AppendUvarint(make([]byte, 0, len(rgba.Pix)/2), uint64(rgba.Rect.Dx()))
		for i := 0; i < len(rgba.Pix); i += 4 {
			entry = append(entry, rgba.Pix[i])
		}
		return entry
	})
	stored, size := binary.Uvarint(entry)
	width := int(stored)
	pixels := entry[size:]
	return picture{&image.Alpha{Pix: pixels, Stride: width, Rect: image.Rect(0, 0, width, len(pixels)/width)}}
}

// paint draws shapes as gerbv would frame them.
func paint(shapes []geom.Shape, w window, like picture) picture {
	p := picture{image.NewAlpha(like.Rect)}
	scale := w.dpi / inch
	pen := vector.NewRasterizer(like.Rect.Dx(), like.Rect.Dy())
	for _, part := range slices.Concat(shapes...) {
		for _, region := range part.Regions() {
			for i, path := range region.Paths {
				if path.Clockwise() == (i == 0) {
					path = path.Reversed()
				}
				for n, at := range path.Flatten(0.05 / scale) {
					x, y := float32((at.X-w.Min.X)*scale), float32(float64(like.Rect.Dy())-(at.Y-w.Min.Y)*scale)
					if n == 0 {
						pen.MoveTo(x, y)
					} else {
						pen.LineTo(x, y)
					}
				}
			}
		}
	}
	pen.Draw(p.Alpha, p.Rect, image.Opaque, image.Point{})
	return p
}

// differing returns the share of the drawn pixels that differ, once slivers of one pixel are removed.
// It is NaN if neither picture has any.
func differing(a, b picture) float64 {
	const half = 128
	width := a.Rect.Dx()
	differs := func(i int) bool { return (a.Pix[i] >= half) != (b.Pix[i] >= half) }
	thick := map[int]bool{}
	drawn := 0
	for i := range len(a.Pix) - width - 1 {
		if a.Pix[i] >= half || b.Pix[i] >= half {
			drawn++
		}
		if differs(i) && differs(i+1) && differs(i+width) && differs(i+width+1) {
			thick[i], thick[i+1], thick[i+width], thick[i+width+1] = true, true, true, true
		}
	}
	return float64(len(thick)) / float64(drawn)
}

// astray returns the share of the drawn pixels that have nothing like them within a pixel in the other picture.
// That is fair to tracks of a pixel's width, which two programs shade differently, and misses none that is absent.
func astray(a, b picture) float64 {
	const faint, half, solid = 16, 128, 240
	width := a.Rect.Dx()
	var drawn, wrong int
	for _, p := range [][2][]uint8{{a.Pix, b.Pix}, {b.Pix, a.Pix}} {
		pixels, other := p[0], p[1]
		for i := width + 1; i < len(pixels)-width-1; i++ {
			own := pixels[i]
			drawn += int(own / half)
			if own/half == other[i]/half {
				continue
			}
			near := slices.Concat(other[i-width-1:][:3], other[i-1:][:3], other[i+width-1:][:3])
			if own >= half && slices.Max(near) < faint || own < half && slices.Min(near) > solid {
				wrong++
			}
		}
	}
	return 2 * float64(wrong) / float64(drawn)
}

func open(t *testing.T, input string) *query.DB {
	t.Helper()
	db, err := query.Open(t.Context(), query.Options{}, input)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = db.Close() })
	return db
}

func export(t *testing.T, db *query.DB) query.GerberExport {
	t.Helper()
	return exportWith(t, db, query.GerberOptions{})
}

func exportWith(t *testing.T, db *query.DB, options query.GerberOptions) query.GerberExport {
	t.Helper()
	options.AllowOmissions = true
	done, err := db.ExportGerber(t.Context(), t.TempDir(), options)
	if err != nil {
		t.Fatal(err)
	}
	return done
}

// named returns the one file whose name has a part.
func named(t *testing.T, done query.GerberExport, part string) string {
	t.Helper()
	at := slices.IndexFunc(done.Files, func(file string) bool { return strings.Contains(filepath.Base(file), part) })
	if at < 0 {
		t.Fatalf("there is no file %s among %q", part, done.Files)
	}
	return done.Files[at]
}

func values(t *testing.T, db *query.DB, sql string, params ...query.Param) (column []query.Value) {
	t.Helper()
	rows, err := db.Query(t.Context(), sql, params...)
	if err != nil {
		t.Fatal(err)
	}
	for rows.Next() {
		column = append(column, rows.Values()[0])
	}
	if err := rows.Close(); err != nil {
		t.Fatal(err)
	}
	return column
}

func shapes(t *testing.T, db *query.DB, sql string, params ...query.Param) (all []geom.Shape) {
	t.Helper()
	for _, v := range values(t, db, sql, params...) {
		if shape, err := geom.FromBlob(v.Bytes()); err == nil {
			all = append(all, shape)
		}
	}
	return all
}

// framing returns a window of whole pixels around some shapes, of at most so many a side.
func framing(all []geom.Shape, pixels float64) window {
	const finest = 1000
	box := slices.Concat(all...).Bounds().Grown(1)
	dpi := min(finest, math.Floor(pixels*inch/max(box.Size().X, box.Size().Y)))
	// gerbv drops a part of a pixel, so a little more keeps the last whole one.
	whole := func(length float64) float64 { return (math.Ceil(length*dpi/inch) + 0.001) * inch / dpi }
	box.Max = box.Min.Add(geom.Point{X: whole(box.Size().X), Y: whole(box.Size().Y)})
	return window{box, dpi}
}

// maxDiffering is the share of the drawn pixels by which two pictures of one layer may differ.
const maxDiffering = 0.002

// expectCopper compares each copper file with what some SQL gives for its :layer.
func expectCopper(t *testing.T, db *query.DB, done query.GerberExport, sql string) {
	t.Helper()
	const pixels = 2500
	layers := values(t, db, "SELECT layer FROM layers WHERE is_copper ORDER BY position")
	var files []string
	for n := range 100 {
		files = append(files, slices.DeleteFunc(slices.Clone(done.Files), func(file string) bool {
			return !strings.Contains(file, fmt.Sprintf("-Copper_L%d_", n))
		})...)
	}
	if len(files) != len(layers) {
		t.Fatalf("there are %d files for %d layers", len(files), len(layers))
	}
	for i, layer := range layers {
		want := shapes(t, db, sql, query.Param{Name: "layer", Value: layer})
		if want == nil {
			continue
		}
		w := framing(want, pixels)
		got := draw(t, files[i], w)
		if share := astray(got, paint(want, w, got)); !(share < maxDiffering/10) {
			t.Errorf("%s: %.3f%% of the pixels differ", layer, 100*share)
		} else if share > 0 {
			t.Logf("%s: %.4f%% of the pixels differ", layer, 100*share)
		}
	}
}
