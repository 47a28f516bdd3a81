package odbmap

import (
	"context"
	"io"
	"path/filepath"

	"github.com/boardql/boardql/bindings/odb"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/input"
)

// validate lists the departures of one file.
func validate(file *input.File, how input.Validation) (findings []fault.Finding, err error) {
	place, _ := odb.Locate(filepath.ToSlash(file.Name))
	options := odb.Options{Encoding: how.Options.Encoding}
	err = file.Use(func(r io.Reader) error {
		if place.Kind != odb.FeaturesFile {
			source, err := odb.Check(how.Context, place.Kind, r, options)
			findings = source.Departures
			return err
		}
		features, err := odb.ParseFeatures(how.Context, r, options)
		if err != nil {
			return err
		}
		findings, err = checkFeatures(how.Context, features)
		return err
	})
	return findings, err
}

// checkFeatures adds the rules that reading does not need.
func checkFeatures(ctx context.Context, file *odb.Features) ([]fault.Finding, error) {
	var tally fault.Tally
	for i := range file.Features {
		if err := context.Cause(ctx); err != nil {
			return nil, err
		}
		f := &file.Features[i]
		if isStroke(f) && f.Symbol != nil {
			standard, _ := f.Symbol.Standard()
			if standard.Form != "r" && (f.Kind == odb.Arc || standard.Form != "s") {
				tally.Add("stroke-symbol", "an arc's symbol is not round, or a line's is not round or square",
					f.Symbol.Name, f.Line)
			}
		}
		for _, polygon := range f.Polygons {
			checkPolygon(polygon, f.Line, &tally)
		}
	}
	return append(file.Departures, tally.Findings...), nil
}

func checkPolygon(polygon odb.Polygon, line int, tally *fault.Tally) {
	ring := make(geom.Path, len(polygon.Vertices))
	for i, v := range polygon.Vertices {
		ring[i] = geom.Vertex{Point: geom.Point(v.Point), Center: geom.Point(v.Center), Turn: geom.Turn(v.Turn)}
	}
	switch {
	case len(ring) < 2 || geom.Region(ring).FilledArea() == 0 && !ring.CrossesItself():
		tally.Add("empty-polygon", "a polygon has no area", "", line)
	case ring.CrossesItself():
		tally.Add("self-intersection", "a polygon crosses itself", "", line)
	case ring.Clockwise() == polygon.IsHole:
		tally.Add("polygon-direction", "an island does not run clockwise, or a hole does", "", line)
	}
}
