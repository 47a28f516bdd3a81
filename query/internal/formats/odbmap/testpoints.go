package odbmap

import (
	"cmp"
	"strings"

	"github.com/boardql/boardql/bindings/odb"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// testNetlist is a step's test points. Its methods do nothing if it is nil.
type testNetlist struct {
	*odb.Netlist
	// bySpot is for a step without EDA data, whose pads get their nets from here.
	bySpot map[model.Spot]*odb.NetPoint
	// padBoxes has the box around the centres of each net's outer pads, by its name in upper case.
	padBoxes map[string]geom.Box
	names    map[string]string
}

func (b *boardMapper) readNetlist() error {
	namesPads := len(b.eda.Nets) == 0
	if !namesPads && !b.design.Wants(&model.TestPointRow{}) && !b.design.Wants(&model.DiagnosticRow{}) {
		return nil
	}
	file, err := b.step.Netlist(b.ctx)
	if err != nil {
		return err
	}
	b.take(file.Source)
	b.netlist = &testNetlist{Netlist: file, padBoxes: map[string]geom.Box{}, names: map[string]string{}}
	if !namesPads {
		return nil
	}
	b.netlist.bySpot = map[model.Spot]*odb.NetPoint{}
	for i := range file.Points {
		point := &file.Points[i]
		b.board.Netlist.Net(point.Net)
		for _, side := range sidesOf(point) {
			b.netlist.bySpot[model.SpotOf(string(side), geom.Point(point.At))] = point
		}
	}
	return nil
}

func sidesOf(point *odb.NetPoint) []model.Side {
	switch point.Side {
	case "T":
		return []model.Side{model.Top}
	case "D":
		return []model.Side{model.Bottom}
	case "B":
		return []model.Side{model.Top, model.Bottom}
	}
	return nil
}

// netAt returns the net of the test point at a place, if the pads get their nets so.
func (n *testNetlist) netAt(at geom.Point, side model.Side) string {
	if n == nil || n.bySpot == nil {
		return ""
	}
	for near := range model.SpotOf(string(side), at).Around {
		if point := n.bySpot[near]; point != nil {
			return point.Net
		}
	}
	return ""
}

// see notes a copper pad, as evidence of where the netlist lies.
func (n *testNetlist) see(pad *model.PadRow, side model.Side) {
	if n != nil && pad.Net != "" && side != model.Internal {
		key := strings.ToUpper(pad.Net)
		n.names[key] = pad.Net
		grow(n.padBoxes, key, pad.At())
	}
}

func grow(boxes map[string]geom.Box, key string, at geom.Point) {
	box := geom.Box{Min: at, Max: at}
	if earlier, isKnown := boxes[key]; isKnown {
		box = box.Join(earlier)
	}
	boxes[key] = box
}

// fit returns the move and the scale that put most nets on their pads, and whether there are any.
// KiCad measures its netlist from another origin, and does not state its unit.
func (n *testNetlist) fit() (place geom.Transform, fits bool) {
	const slack = 0.05
	boxes := map[string]geom.Box{}
	for _, point := range n.Points {
		if point.Net != "" {
			grow(boxes, strings.ToUpper(point.Net), geom.Point(point.At))
		}
	}
	inch := odb.Inch.Millimeters()
	for _, scale := range []float64{1, inch, 1 / inch} {
		var moves []geom.Point
		for key, box := range boxes {
			if pads, isKnown := n.padBoxes[key]; isKnown {
				moves = append(moves, pads.Center().Sub(box.Center().Times(scale)))
			}
		}
		for _, move := range []geom.Point{{}, geom.Median(moves)} {
			agreeing := 0
			for _, other := range moves {
				if other.Distance(move) <= slack {
					agreeing++
				}
			}
			if 2*agreeing > len(moves) {
				place = geom.Move(move)
				place.Scale = scale
				return place, true
			}
		}
	}
	return geom.Move(geom.Point{}), len(boxes) == 0
}

var exposures = map[string]string{"e": "exposed", "c": "covered", "p": "covered_primary", "s": "covered_secondary"}

func (b *boardMapper) addTestPoints() {
	n := b.netlist
	if n == nil {
		return
	}
	place, fits := n.fit()
	if !fits {
		b.about(n.Source).Note(strayNetlist, 0)
	} else if place != geom.Move(geom.Point{}) {
		b.about(n.Source).Note(movedNetlist, 0)
	}
	for i := range n.Points {
		b.work.Step()
		point := &n.Points[i]
		for _, side := range sidesOf(point) {
			row := model.TestPointRow{
				Net:      cmp.Or(n.names[strings.ToUpper(point.Net)], point.Net),
				Layer:    b.layers.copperOn(side),
				Via:      model.Some(point.IsVia),
				Exposure: exposures[point.Exposure],
			}
			row.SetAt(place.Point(geom.Point(point.At)))
			b.pads.LinkTestPoint(&row)
			b.board.Add(&row)
		}
	}
}
