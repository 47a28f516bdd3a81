package sqlfunc

import (
	"math"
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

func geometry(shape geom.Shape, err error) (sqlite.Value, error) {
	if err != nil {
		return sqlite.Value{}, err
	}
	var room [128]byte
	blob, err := shape.AppendBlob(room[:0])
	return sqlite.Bytes(blob), err
}

// bound makes a function of a shape's box, which is NULL for an empty shape.
func bound(name, doc string, pick func(geom.Box) float64) definition {
	return definition{Info{name, "geom", doc}, func(a *arguments) (sqlite.Value, error) {
		if shape := a.shape(0); len(shape) > 0 {
			return length(pick(shape.Bounds()))
		}
		return sqlite.Value{}, nil
	}}
}

func coordinate(name, doc string, pick func(geom.Point) float64) definition {
	return definition{Info{name, "point", doc}, func(a *arguments) (sqlite.Value, error) {
		shape := a.shape(0)
		at, isPoint := shape.AsPoint()
		if len(shape) == 0 {
			return sqlite.Value{}, nil
		} else if !isPoint {
			a.wrong(0, "a point; st_centroid makes one of any geometry")
		}
		return length(pick(at))
	}}
}

func geometryFunctions() []definition {
	return []definition{
		{Info{"st_area", "geom", "The area covered, in mm²."}, func(a *arguments) (sqlite.Value, error) {
			return sqlite.Float(geom.Round(a.work.Area(a.shape(0)))), nil
		}},
		{
			Info{
				"st_length",
				"geom",
				"The length of lines, and of the centre lines of strokes. " +
					"As in PostGIS, a filled shape has none: take that of its st_boundary.",
			},
			func(a *arguments) (sqlite.Value, error) { return length(a.shape(0).Length()) },
		},
		{
			Info{"st_distance", "a, b", "The distance from edge to edge; 0 if they touch or overlap."},
			func(a *arguments) (sqlite.Value, error) {
				distance, _ := a.work.Closest(a.prepared(0), a.prepared(1), math.Inf(1))
				if !math.IsInf(distance, 0) {
					return length(distance)
				}
				return sqlite.Value{}, nil
			},
		},
		{
			Info{"st_dwithin", "a, b, distance", "Whether st_distance is at most the distance."},
			func(a *arguments) (sqlite.Value, error) {
				return sqlite.Bool(a.work.Within(a.prepared(0), a.prepared(1), a.distance(2))), nil
			},
		},
		{Info{"st_intersects", "a, b", "Whether they touch or overlap."}, func(a *arguments) (sqlite.Value, error) {
			return sqlite.Bool(a.work.Within(a.prepared(0), a.prepared(1), 0)), nil
		}},
		{Info{"st_contains", "a, b", "Whether no point of b is outside a."}, func(a *arguments) (sqlite.Value, error) {
			contains, err := a.work.Contains(a.prepared(0), a.prepared(1))
			return sqlite.Bool(contains), err
		}},
		{Info{"st_within", "a, b", "Whether no point of a is outside b."}, func(a *arguments) (sqlite.Value, error) {
			within, err := a.work.Contains(a.prepared(1), a.prepared(0))
			return sqlite.Bool(within), err
		}},
		{
			Info{"st_perimeter", "geom", "The perimeter, including that of holes."},
			func(a *arguments) (sqlite.Value, error) {
				return length(a.work.Perimeter(a.shape(0)))
			},
		},
		{
			Info{"st_buffer", "geom, distance", "The geometry grown by the distance, or shrunk if that is negative."},
			func(a *arguments) (sqlite.Value, error) { return geometry(a.work.Buffer(a.shape(0), a.number(1)), nil) },
		},
		{
			Info{"st_convexhull", "geom", "The convex hull."},
			func(a *arguments) (sqlite.Value, error) { return geometry(a.work.ConvexHull(a.shape(0))) },
		},
		{Info{"st_intersection", "a, b", "The intersection."}, intersection},
		{Info{"st_union", "a, b", "What either covers."}, func(a *arguments) (sqlite.Value, error) {
			return geometry(a.work.Union(slices.Concat(a.shape(0), a.shape(1))))
		}},
		{Info{"st_difference", "a, b", "a less b."}, difference},
		{
			Info{"st_boundary", "geom", "The boundary, as lines."},
			func(a *arguments) (sqlite.Value, error) {
				return geometry(a.work.Boundary(a.shape(0)), nil)
			},
		},
		{Info{"st_centroid", "geom", "The centre of mass."}, func(a *arguments) (sqlite.Value, error) {
			at, found, err := a.work.Centroid(a.shape(0))
			if !found {
				return geometry(geom.Shape{}, err)
			}
			return geometry(geom.Disc(at, 0), err)
		}},
		coordinate("st_x", "A point's X.", func(p geom.Point) float64 { return p.X }),
		coordinate("st_y", "A point's Y.", func(p geom.Point) float64 { return p.Y }),
		{Info{"st_envelope", "geom", "The bounding box."}, func(a *arguments) (sqlite.Value, error) {
			if shape := a.shape(0); len(shape) > 0 {
				return box(shape.Bounds())
			}
			return geometry(geom.Shape{}, nil)
		}},
		bound("st_minx", "Minimum X.", func(b geom.Box) float64 { return b.Min.X }),
		bound("st_miny", "Minimum Y.", func(b geom.Box) float64 { return b.Min.Y }),
		bound("st_maxx", "Maximum X.", func(b geom.Box) float64 { return b.Max.X }),
		bound("st_maxy", "Maximum Y.", func(b geom.Box) float64 { return b.Max.Y }),
		{Info{"st_point", "x, y", "A point."}, func(a *arguments) (sqlite.Value, error) {
			return geometry(geom.Disc(a.point(0), 0), nil)
		}},
		{
			Info{"st_makebox", "x1, y1, x2, y2", "The rectangle between two corners."},
			func(a *arguments) (sqlite.Value, error) {
				return box(geom.Box{Min: a.point(0), Max: a.point(0)}.Join(geom.Box{Min: a.point(2), Max: a.point(2)}))
			},
		},
		{Info{"st_makebox", "a, b", "The rectangle around two points."}, func(a *arguments) (sqlite.Value, error) {
			return box(a.shape(0).Bounds().Join(a.shape(1).Bounds()))
		}},
		{
			Info{"st_place", "geom, x, y, rotation, mirror", "Rotated, then mirrored in X, then translated."},
			func(a *arguments) (sqlite.Value, error) {
				return geometry(geom.Place(a.point(1), a.number(3), a.number(4) != 0).Shape(a.shape(0)), nil)
			},
		},
		{Info{"st_astext", "geom", "The geometry as WKT."}, func(a *arguments) (sqlite.Value, error) {
			text, err := a.work.WKT(a.shape(0))
			return sqlite.String(text), err
		}},
		{Info{"st_asbinary", "geom", "The geometry as WKB."}, func(a *arguments) (sqlite.Value, error) {
			data, err := a.work.WKB(a.shape(0))
			return sqlite.Bytes(data), err
		}},
		{Info{"st_geomfromtext", "wkt", "The geometry that WKT describes."}, func(a *arguments) (sqlite.Value, error) {
			return geometry(a.work.FromWKT(a.text(0)))
		}},
	}
}

// box returns a rectangle, or the line or point that it shrinks to.
func box(b geom.Box) (sqlite.Value, error) {
	if size := b.Size(); size.X == 0 || size.Y == 0 {
		return geometry(geom.Stroke(slices.Compact(geom.PathOf(b.Min, b.Max)), 0), nil)
	}
	return geometry(geom.Region(geom.RectPath(b.Min, b.Max)), nil)
}

// intersection spares the overlay, and keeps arcs, when the shapes are apart or one holds the other.
func intersection(a *arguments) (sqlite.Value, error) {
	first, second := a.prepared(0), a.prepared(1)
	if !a.work.Within(first, second, 0) {
		return geometry(geom.Shape{}, nil)
	}
	for _, pair := range [][2]*geom.Prepared{{first, second}, {second, first}} {
		if inside, err := a.work.Contains(pair[0], pair[1]); inside || err != nil {
			return geometry(pair[1].Shape, err)
		}
	}
	return geometry(a.work.Intersection(first.Shape, second.Shape))
}

func difference(a *arguments) (sqlite.Value, error) {
	var voids []*geom.Prepared
	for _, part := range a.shape(1) {
		if !part.Filled && part.Width == 0 {
			return geometry(a.work.Difference(a.shape(0), a.shape(1)))
		}
		voids = append(voids, a.work.Prepare(geom.Shape{part}))
	}
	return geometry(a.work.Clear(a.shape(0), voids))
}
