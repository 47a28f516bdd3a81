// Package gerbvtest has gerbv, an outside reader, draw Gerber files, and compares pictures. It is for tests only.
package gerbvtest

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

	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/query/internal/geom"
)

// Inch is in millimetres.
const Inch = 25.4

// Window is what a picture shows.
type Window struct {
	geom.Box
	DPI float64
}

// Framing returns a window of whole pixels around some shapes, of at most so many a side.
func Framing(all []geom.Shape, pixels float64) Window {
	const finest = 1000
	box := slices.Concat(all...).Bounds().Grown(1)
	dpi := min(finest, math.Floor(pixels*Inch/max(box.Size().X, box.Size().Y)))
	// gerbv drops a part of a pixel, so a little more keeps the last whole one.
	whole := func(length float64) float64 { return (math.Ceil(length*dpi/Inch) + 0.001) * Inch / dpi }
	box.Max = box.Min.Add(geom.Point{X: whole(box.Size().X), Y: whole(box.Size().Y)})
	return Window{box, dpi}
}

// Moved returns the window at another place.
func (w Window) Moved(by geom.Point) Window {
	return Window{geom.Box{Min: w.Min.Add(by), Max: w.Max.Add(by)}, w.DPI}
}

// unknownAttribute is what a gerbv that is older than X2 says of each attribute, in KiCad's files too.
var unknownAttribute = regexp.MustCompile(`.*Unknown RS-274X extension found %T[FAOD]%.*`)

// Load fails the test if gerbv complains of some files.
func Load(t *testing.T, files ...string) {
	t.Helper()
	pictureOf(t, true, []string{"-w", "16x16"}, files...)
}

// Draw returns gerbv's picture of a file, and fails the test if it complains.
func Draw(t *testing.T, file string, w Window) Picture {
	t.Helper()
	return pictureOf(t, true, w.options(), file)
}

// DrawForeign is Draw for another program's file, of which gerbv may complain.
func DrawForeign(t *testing.T, file string, w Window) Picture {
	t.Helper()
	return pictureOf(t, false, w.options(), file)
}

func (w Window) options() []string {
	return []string{
		"-B", "0", "-b", "#000000", "-f", "#FFFFFFFF", "-a", "-D", fmt.Sprint(w.DPI),
		fmt.Sprintf("--origin=%.5fx%.5f", w.Min.X/Inch, w.Min.Y/Inch),
		fmt.Sprintf("--window_inch=%.7fx%.7f", w.Size().X/Inch, w.Size().Y/Inch),
	}
}

// pictureOf returns gerbv's picture of some files. Drawing takes most of these tests' time, so it is done once for the
// same gerbv, options and bytes.
func pictureOf(t *testing.T, isStrict bool, options []string, files ...string) Picture {
	t.Helper()
	program := corpus.Tool(t, "gerbv")
	key := [][]byte{corpus.Read(t, program), []byte(strings.Join(options, " "))}
	for _, file := range files {
		key = append(key, corpus.Read(t, file))
	}
	if !isStrict {
		key = append(key, []byte("foreign"))
	}
	// An entry has the width, and then the red of each pixel.
	entry := corpus.Cached(t, key, func() []byte {
		path := filepath.Join(t.TempDir(), "layer.png")
		args := slices.Concat([]string{"-x", "png", "-o", path}, options, files)
		output, err := exec.CommandContext(t.Context(), program, args...).CombinedOutput()
		output = unknownAttribute.ReplaceAll(output, nil)
		if err != nil || isStrict && len(bytes.TrimSpace(output)) > 0 {
			t.Errorf("gerbv on %s: %v\n%.500s", files[len(files)-1], err, output)
		}
		return redOf(t, path)
	})
	stored, size := binary.Uvarint(entry)
	width := int(stored)
	pixels := entry[size:]
	return Picture{&image.Alpha{Pix: pixels, Stride: width, Rect: image.Rect(0, 0, width, len(pixels)/width)}}
}

func redOf(t *testing.T, path string) []byte {
	decoded, err := png.Decode(bytes.NewReader(corpus.Read(t, path)))
	rgba, isRGBA := decoded.(*image.RGBA)
	if !isRGBA {
		t.Fatal("gerbv has written no picture: ", err)
	}
	entry := binary.AppendUvarint(make([]byte, 0, len(rgba.Pix)/2), uint64(rgba.Rect.Dx()))
	for i := 0; i < len(rgba.Pix); i += 4 {
		entry = append(entry, rgba.Pix[i])
	}
	return entry
}
