package render

import (
	"image"
	"image/draw"
	"image/png"
	"io"
	"math"
	"slices"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"

	"github.com/boardql/boardql/query/internal/geom"
)

// raster paints shapes into a coverage mask.
type raster struct {
	scene *Scene
	perMM float64
	pen   vector.Rasterizer
	font  *sfnt.Font
	// stamp is the scratch mask of one shape.
	stamp []uint8
}

// WritePNG writes the scene with its longer side that many pixels.
func (s *Scene) WritePNG(out io.Writer, longest int) error {
	width, height, perMM := s.pixels(longest)
	face, err := sfnt.Parse(goregular.TTF)
	if err != nil {
		return err
	}
	r := &raster{scene: s, perMM: perMM, font: face}
	picture := image.NewRGBA(image.Rect(0, 0, width, height))
	draw.Draw(picture, picture.Rect, image.NewUniform(background), image.Point{}, draw.Src)
	for _, sheet := range s.sheets {
		if len(sheet.marks)+len(sheet.labels) == 0 {
			continue
		}
		mask := r.mask(sheet, picture.Rect)
		if sheet.within != nil {
			for i, limit := range r.mask(sheet.within, picture.Rect).Pix {
				mask.Pix[i] = min(mask.Pix[i], limit)
			}
		}
		draw.DrawMask(picture, picture.Rect, image.NewUniform(sheet.color), image.Point{}, mask, image.Point{},
			draw.Over)
	}
	return png.Encode(out, picture)
}

func (r *raster) mask(s *sheet, bounds image.Rectangle) *image.Alpha {
	mask := image.NewAlpha(bounds)
	tolerance := 0.1 / r.perMM
	for _, m := range s.marks {
		for _, part := range m.shape {
			if !part.Filled {
				part.Width = max(part.Width, 1/r.perMM)
			}
			// The rasterizer adds up signed areas, so a hole must run against its outline.
			var rings [][]geom.Point
			for _, region := range part.Regions() {
				for i, path := range region.Paths {
					ring := path.Flatten(tolerance)
					if path.Clockwise() == (i == 0) {
						slices.Reverse(ring)
					}
					rings = append(rings, ring)
				}
			}
			r.fill(mask, rings, m.erase)
		}
	}
	for _, l := range s.labels {
		r.fill(mask, r.letters(l), false)
	}
	return mask
}

func (r *raster) pixel(p geom.Point) geom.Point {
	box := r.scene.box
	if r.scene.mirrored {
		return geom.Point{X: box.Max.X - p.X, Y: box.Max.Y - p.Y}.Times(r.perMM)
	}
	return geom.Point{X: p.X - box.Min.X, Y: box.Max.Y - p.Y}.Times(r.perMM)
}

// fill rasterizes rings within their own box, so that a small shape costs little.
func (r *raster) fill(mask *image.Alpha, rings [][]geom.Point, erase bool) {
	const farthest = 1e5 // pixels off the picture; the rasterizer walks every row that a line crosses
	box := geom.NoBox()
	for _, ring := range rings {
		for i, p := range ring {
			p = r.pixel(p)
			ring[i] = geom.Point{X: min(max(p.X, -farthest), farthest), Y: min(max(p.Y, -farthest), farthest)}
			box = box.Join(geom.Box{Min: ring[i], Max: ring[i]})
		}
	}
	if box == geom.NoBox() {
		return
	}
	area := image.Rect(int(math.Floor(box.Min.X)), int(math.Floor(box.Min.Y)), int(box.Max.X)+2,
		int(box.Max.Y)+1).Intersect(mask.Rect)
	if area.Empty() {
		return
	}
	r.pen.Reset(area.Dx(), area.Dy())
	r.pen.DrawOp = draw.Src
	for _, ring := range rings {
		for i, p := range ring {
			x, y := float32(p.X-float64(area.Min.X)), float32(p.Y-float64(area.Min.Y))
			if i == 0 {
				r.pen.MoveTo(x, y)
			} else {
				r.pen.LineTo(x, y)
			}
		}
		r.pen.ClosePath()
	}
	r.stamp = slices.Grow(r.stamp[:0], area.Dx()*area.Dy())[:area.Dx()*area.Dy()]
	stamp := &image.Alpha{Pix: r.stamp, Stride: area.Dx(), Rect: image.Rect(0, 0, area.Dx(), area.Dy())}
	r.pen.Draw(stamp, stamp.Rect, image.Opaque, image.Point{})
	for y := range area.Dy() {
		row := mask.Pix[mask.PixOffset(area.Min.X, area.Min.Y+y):]
		for x, cover := range r.stamp[y*area.Dx() : (y+1)*area.Dx()] {
			if erase {
				row[x] -= min(row[x], cover)
			} else {
				row[x] += min(255-row[x], cover)
			}
		}
	}
}

// letters returns the outlines of a label's glyphs. A character that the font lacks is its box.
func (r *raster) letters(l label) (rings [][]geom.Point) {
	const em = 1000
	var buffer sfnt.Buffer
	scale := l.height / capHeight / em
	pen := 0.0
	for _, char := range l.text {
		glyph, _ := r.font.GlyphIndex(&buffer, char)
		segments, _ := r.font.LoadGlyph(&buffer, glyph, fixed.I(em), nil)
		at := func(p fixed.Point26_6) geom.Point {
			return geom.Point{X: pen + float64(p.X)/64, Y: -float64(p.Y) / 64}.Times(scale)
		}
		for _, s := range segments {
			if s.Op == sfnt.SegmentOpMoveTo {
				rings = append(rings, nil)
			}
			ring := &rings[len(rings)-1]
			to := at(s.Args[0])
			if s.Op == sfnt.SegmentOpQuadTo {
				from := (*ring)[len(*ring)-1]
				control := to
				to = at(s.Args[1])
				for _, t := range []float64{0.25, 0.5, 0.75} {
					*ring = append(*ring, from.Times((1-t)*(1-t)).Add(control.Times(2*t*(1-t))).Add(to.Times(t*t)))
				}
			}
			*ring = append(*ring, to)
		}
		advance, _ := r.font.GlyphAdvance(&buffer, glyph, fixed.I(em), font.HintingNone)
		pen += float64(advance) / 64
	}
	var origin geom.Point
	if l.centered {
		origin = geom.Point{X: pen * scale / 2, Y: l.height / 2}
	}
	for _, ring := range rings {
		for i, p := range ring {
			ring[i] = l.place.Point(p.Sub(origin))
		}
	}
	return rings
}
