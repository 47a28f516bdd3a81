// Package d350map maps IPC-D-350 board descriptions and IPC-D-356 netlists onto the design model.
package d350map

import (
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/boardql/boardql/bindings/d350"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// Parse reads a file of either standard.
func Parse(r io.Reader, options model.Options) (*d350.Document, error) {
	unit, _ := model.Unit(options.Units)
	assumed := map[string]d350.Units{"mm": d350.MetricDegree, "micron": d350.MetricDegree, "inch": d350.InchDegree, "mil": d350.InchDegree}
	return d350.Parse(r, d350.Options{Encoding: options.Encoding, Units: assumed[unit]})
}

// Read maps a file.
func Read(file string, r io.Reader, options model.Options, sink model.Sink) error {
	document, err := Parse(r, options)
	if err != nil {
		return fault.InFile(file, err)
	}
	design := model.NewDesign(sink, file)
	for _, p := range document.Parameters {
		row := model.Parameter{Line: p.Line, Kind: "parameter", Name: p.Name, Value: p.Value}
		if p.Name == "" {
			row.Kind = "comment"
		}
		design.Parameter(&row)
	}
	if document.Netlist != nil {
		design.NoteAll(document.Departures, "encoding")
		return fault.InFile(file, mapNetlist(design, document.Netlist))
	}
	design.NoteAll(document.Departures, "encoding unmapped-record scale-replaced run-on-signal units-change decimal-point")
	return fault.InFile(file, mapJobs(design, document.Jobs))
}

func unitName(units d350.Units) string {
	switch {
	case units == "":
		return ""
	case units.Metric():
		return "mm"
	}
	return "inch"
}

// layerName is the name of a physical layer in both standards.
func layerName(number int) string { return fmt.Sprintf("L%02d", number) }

// layerSet is the physical layers of a design, by number.
type layerSet map[int]*model.Layer

func (s layerSet) get(number int) *model.Layer {
	if s[number] == nil {
		s[number] = &model.Layer{Name: layerName(number), Position: model.Some(int64(number))}
	}
	return s[number]
}

// addCopper declares layers 1 to count as copper: conductive layers are numbered from the primary side.
func (s layerSet) addCopper(count int) {
	for number := 1; number <= count; number++ {
		layer := s.get(number)
		layer.Copper, layer.Function, layer.Side = true, "conductor", "internal"
		switch number {
		case 1:
			layer.Side = model.Top
		case count:
			layer.Side = model.Bottom
		}
	}
}

func (s layerSet) write(design *model.Design) {
	for _, number := range slices.Sorted(maps.Keys(s)) {
		design.Layer(s[number])
	}
}

// joinGap is how far apart two ends may be and still be joined: the rounding of the coarsest location format.
const joinGap = 0.04

// chain joins open paths end to end. It returns those that close, and the rest.
func chain(paths []geom.Path) (closed, open []geom.Path) {
	paths = slices.Clone(paths)
	meets := func(a, b geom.Point) bool { return a.Distance(b) <= joinGap }
	for len(paths) > 0 {
		path := slices.Clone(paths[0])
		paths = paths[1:]
		isClosed := func() bool { return meets(path[0].Point, path[len(path)-1].Point) && path.Length() > 4*joinGap }
		// When one end has no more neighbours, the other is tried.
		for turned := false; !isClosed(); {
			end := path[len(path)-1].Point
			i := slices.IndexFunc(paths, func(p geom.Path) bool { return meets(end, p[0].Point) })
			if i < 0 {
				if i = slices.IndexFunc(paths, func(p geom.Path) bool { return meets(end, p[len(p)-1].Point) }); i >= 0 {
					paths[i] = paths[i].Reversed()
				}
			}
			if i >= 0 {
				path, paths = append(path, paths[i]...), slices.Delete(paths, i, i+1)
			} else if turned {
				break
			} else {
				path, turned = path.Reversed(), true
			}
		}
		if isClosed() {
			closed = append(closed, path.Closed())
		} else {
			open = append(open, path)
		}
	}
	return closed, open
}

// nest tells outlines from cutouts by which lies inside which, since writers wind them either way.
func nest(loops []geom.Path) (inside []bool) {
	areas := make([]*geom.Prepared, len(loops))
	for i, loop := range loops {
		areas[i] = geom.Prepare(geom.Region(loop))
	}
	inside = make([]bool, len(loops))
	for i, area := range areas {
		inside[i] = slices.ContainsFunc(areas, func(other *geom.Prepared) bool {
			return other.Box.Size().X*other.Box.Size().Y > area.Box.Size().X*area.Box.Size().Y && other.Within(area, 0)
		})
	}
	return inside
}

// profileOf builds a board's area from closed loops.
func profileOf(loops []geom.Path, line int) (geom.Shape, error) {
	var outlines, cutouts []geom.Path
	for i, isCutout := range nest(loops) {
		if isCutout {
			cutouts = append(cutouts, loops[i])
		} else {
			outlines = append(outlines, loops[i])
		}
	}
	return model.Profile(outlines, cutouts, line)
}
