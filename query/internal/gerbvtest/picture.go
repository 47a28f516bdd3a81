package gerbvtest

import (
	"image"
	"math"
	"slices"

	"golang.org/x/image/vector"

	"github.com/boardql/boardql/query/internal/geom"
)

// Picture has 255 for each pixel that is drawn.
type Picture struct{ *image.Alpha }

// Blank returns an empty picture of the same size.
func (p Picture) Blank() Picture { return Picture{image.NewAlpha(p.Rect)} }

// Paint draws shapes as gerbv would frame them, or erases them.
func (p Picture) Paint(shapes []geom.Shape, w Window, erases bool) {
	scale := w.DPI / Inch
	pixelOf := func(at geom.Point) geom.Point {
		return geom.Point{X: (at.X - w.Min.X) * scale, Y: float64(p.Rect.Dy()) - (at.Y-w.Min.Y)*scale}
	}
	all := slices.Concat(shapes...)
	if len(all) == 0 {
		return
	}
	box := all.Bounds()
	low, high := pixelOf(box.Min), pixelOf(box.Max)
	area := image.Rect(int(low.X)-1, int(math.Floor(high.Y))-1, int(high.X)+2, int(low.Y)+2).Intersect(p.Rect)
	if area.Empty() {
		return
	}
	pen := vector.NewRasterizer(area.Dx(), area.Dy())
	for _, part := range all {
		for _, region := range part.Regions() {
			for i, path := range region.Paths {
				if path.Clockwise() == (i == 0) {
					path = path.Reversed()
				}
				for n, at := range path.Flatten(0.05 / scale) {
					at = pixelOf(at)
					x, y := float32(at.X-float64(area.Min.X)), float32(at.Y-float64(area.Min.Y))
					if n == 0 {
						pen.MoveTo(x, y)
					} else {
						pen.LineTo(x, y)
					}
				}
			}
		}
	}
	p.blend(pen, area, erases)
}

func (p Picture) blend(pen *vector.Rasterizer, area image.Rectangle, erases bool) {
	const full = 255
	cover := image.NewAlpha(pen.Bounds())
	pen.Draw(cover, cover.Rect, image.Opaque, image.Point{})
	for y := range area.Dy() {
		row := p.Pix[p.PixOffset(area.Min.X, area.Min.Y+y):]
		for x, share := range cover.Pix[y*cover.Stride:][:area.Dx()] {
			if share == 0 {
				continue
			}
			row[x] = uint8(int(row[x]) * (full - int(share)) / full)
			if !erases {
				row[x] += share
			}
		}
	}
}

// Differing returns the share of the drawn pixels that differ, once slivers of one pixel are removed.
// It is NaN if neither picture has any.
func Differing(a, b Picture) float64 {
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

// Astray returns the share of the drawn pixels that have nothing like them within a pixel in the other picture.
// That is fair to tracks of a pixel's width, which two programs shade differently, and misses none that is absent.
func Astray(a, b Picture) float64 {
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

// Thick is Differing for pictures that are too coarse for their thinnest lines. Two programs put such a line a pixel
// apart, which leaves a sliver in each picture, side by side. Each of those is removed by itself.
func Thick(a, b Picture) float64 {
	const half = 128
	width := a.Rect.Dx()
	thick := map[int]bool{}
	drawn := 0
	for i := range len(a.Pix) - width - 1 {
		if a.Pix[i]|b.Pix[i] < half {
			continue
		}
		drawn++
		own, other := a.Pix, b.Pix
		if own[i] < other[i] {
			own, other = other, own
		}
		differs := func(i int) bool { return int(own[i])-int(other[i]) > half }
		if differs(i) && differs(i+1) && differs(i+width) && differs(i+width+1) {
			thick[i], thick[i+1], thick[i+width], thick[i+width+1] = true, true, true, true
		}
	}
	return float64(len(thick)) / float64(max(1, drawn))
}
