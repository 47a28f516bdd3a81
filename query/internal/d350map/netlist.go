package d350map

import (
	"cmp"
	"slices"
	"strings"

	"github.com/boardql/boardql/bindings/d350"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// netlistMapper maps the images of a D-356 file onto one board.
type netlistMapper struct {
	design *model.Design
	board  *model.Board
	// bottom is the highest layer that the file names, or 0 if it names only the top.
	bottom int
	layers layerSet
	sides  map[string]model.Side
	parts  []string
}

// unnumbered stands for the bottom layer when the file does not tell its number.
const unnumbered = 100

// mixed is the side of a part that has surface pads on several layers.
const mixed model.Side = "mixed"

func mapNetlist(design *model.Design, netlist *d350.Netlist) error {
	layers, bottom := layerSet{}, highestLayer(netlist)
	layers.addCopper(max(bottom, 1))
	newMapper := func(name string) *netlistMapper {
		m := &netlistMapper{design: design, board: design.AddBoard(name, 0), bottom: bottom, layers: layers, sides: map[string]model.Side{}}
		m.board.CopperLayers = model.Maybe[int64]{Value: int64(bottom), Present: bottom > 0}
		return m
	}
	primary := newMapper(cmp.Or(netlist.Job, netlist.Title, "board"))
	var panel *netlistMapper
	if len(netlist.Images) > 1 {
		panel = newMapper("panel")
		panel.board.AddRepeat(model.Repeat{Board: primary.board, First: geom.Move(geom.Point{}), Columns: 1, Rows: 1})
	}
	var panelPaths []d350.Path
	for i, image := range netlist.Images {
		target := primary
		if i > 0 {
			target, panelPaths = panel, append(panelPaths, image.Paths...)
		}
		if step := image.Step; step != nil && i > 0 {
			// A clockwise turn after a mirror is a counter-clockwise one before it.
			turn := map[bool]float64{true: step.Clockwise, false: -step.Clockwise}[step.Mirror]
			panel.board.AddRepeat(model.Repeat{Board: primary.board, First: geom.Place(geom.Point(step.Offset), turn, step.Mirror), Columns: 1, Rows: 1, Line: step.Line})
		}
		target.points(image.Points)
	}
	if err := primary.finish(netlist.Images[0].Paths, "BOARD_EDGE"); err != nil {
		return err
	}
	if panel != nil {
		if err := panel.finish(panelPaths, "PANEL_EDGE"); err != nil {
			return err
		}
	}
	layers.write(design)
	checkDrillScale(design, netlist.Images[0].Points)
	revision := strings.TrimPrefix(strings.TrimPrefix(strings.ToUpper(netlist.Version), "IPC-D-356"), " ")
	return design.Finish(model.Header{Format: model.D356, Revision: revision, Units: unitName(netlist.Units)})
}

func highestLayer(netlist *d350.Netlist) (highest int) {
	for _, image := range netlist.Images {
		for _, p := range image.Points {
			highest = max(highest, p.Access, p.First, p.Last)
		}
		for _, p := range image.Paths {
			highest = max(highest, p.Layer)
		}
	}
	if highest == 1 {
		return 0
	}
	return highest
}

func (m *netlistMapper) bottomName() string {
	if m.bottom > 0 {
		return layerName(m.bottom)
	}
	m.layers[unnumbered] = &model.Layer{Name: "BOTTOM", Function: "conductor", Side: model.Bottom, Copper: true}
	return "BOTTOM"
}

func (m *netlistMapper) points(points []d350.TestPoint) {
	// drilled is the record that gave the current feature its hole.
	var drilled *d350.TestPoint
	for i := range points {
		p := &points[i]
		id, at, continues := model.PinID{Refdes: p.Refdes, Pin: p.Pin}, geom.Point(p.At), p.Operation < 300
		m.board.Net(p.Net)
		m.component(p)
		if p.Refdes != "" && p.Pin != "" {
			m.board.Connect(id, p.Net, p.Line)
			m.board.Locate(id, at, model.FromCopperPad)
		}
		if !continues {
			drilled = nil
		}
		if p.Drill > 0 && (drilled == nil || drilled.At != p.At || drilled.Drill != p.Drill) {
			drilled = p
			m.hole(p)
		}
		m.pads(p)
		if !continues && p.Operation != 367 {
			point := model.TestPoint{PinID: id, Net: p.Net, At: at, Via: model.Some(p.Via), Mask: model.Maybe[int64]{Value: int64(p.Mask), Present: p.Mask >= 0}}
			if p.Access > 0 {
				point.Layer = layerName(p.Access)
			}
			m.design.TestPoint(m.board.Name, &point)
		}
	}
}

// component takes a part's side from its surface pads, if they agree.
func (m *netlistMapper) component(p *d350.TestPoint) {
	known, seen := m.sides[p.Refdes]
	if !seen && p.Refdes != "" {
		m.parts, m.sides[p.Refdes] = append(m.parts, p.Refdes), ""
	}
	if p.Refdes == "" || p.Operation != 327 || p.Access <= 0 {
		return
	}
	side := model.Inner
	switch p.Access {
	case 1:
		side = model.Top
	case m.bottom:
		side = model.Bottom
	}
	if known != "" && known != side {
		side = mixed
	}
	m.sides[p.Refdes] = side
}

func (m *netlistMapper) hole(p *d350.TestPoint) {
	hole := model.Hole{At: geom.Point(p.At), Diameter: model.Some(p.Drill), Via: model.Some(p.Via), Net: p.Net, Refdes: p.Refdes}
	if p.Plated != nil {
		hole.Plated = model.Some(*p.Plated)
	} else if p.Operation == 367 || p.Via {
		hole.Plated = model.Some(p.Via)
	}
	if p.First > 0 {
		hole.From, hole.To = layerName(min(p.First, p.Last)), layerName(max(p.First, p.Last))
	} else if p.Operation != 307 {
		hole.From, hole.To = layerName(1), m.bottomName()
	}
	m.board.AddHole(hole)
}

func (m *netlistMapper) pads(p *d350.TestPoint) {
	// Around a tooling hole, writers give a size even where there is no copper.
	if p.Width == 0 || p.Operation == 367 || p.Plated != nil && !*p.Plated && p.Drill >= max(p.Width, p.Height) {
		return
	}
	pad := model.Pad{PinID: model.PinID{Refdes: p.Refdes, Pin: p.Pin}, At: geom.Point(p.At), Usage: "termination",
		ShapeName: "rectangle", Shape: geom.Rect(p.Width, p.Height), Size: model.Some(geom.Point{X: p.Width, Y: cmp.Or(p.Height, p.Width)})}
	if p.Via {
		pad.Usage = "via"
	}
	if pad.Place = geom.Move(pad.At); p.Rotation != nil {
		pad.Place = geom.Place(pad.At, *p.Rotation, false)
	}
	if p.Height == 0 || p.Via && p.Height == p.Width {
		pad.ShapeName, pad.Shape = "circle", geom.Disc(geom.Point{}, p.Width)
	} else if p.Rotation == nil {
		pad.Shape, pad.Unturned = nil, true
		m.design.Note(model.Warning, "unknown-rotation", "the scale of rotations in CUST 2 is not known, so turned pads have no rotation or shape", p.Line)
	}
	layers := []string{layerName(max(p.Access, 1))}
	if p.Access <= 0 && p.Operation != 307 {
		layers = append(layers, m.bottomName())
	}
	for _, layer := range layers {
		pad.Artwork = model.Artwork{Layer: layer, Net: p.Net}
		m.board.AddPad(&pad)
	}
}

func (m *netlistMapper) finish(paths []d350.Path, edge string) (err error) {
	for _, refdes := range m.parts {
		row := model.Component{Refdes: refdes}
		if side := m.sides[refdes]; side != mixed {
			row.Side = side
		}
		m.design.Component(m.board.Name, &row)
	}
	var edges []geom.Path
	line := 0
	for _, p := range paths {
		for _, run := range p.Runs {
			path := make(geom.Path, len(run))
			for i, at := range run {
				path[i].Point = geom.Point(at)
			}
			switch {
			case !p.Outline:
				m.conductor(p, path)
			case strings.EqualFold(p.Name, edge):
				edges, line = append(edges, path), p.Line
			default:
				m.board.AddFigure(&model.Figure{Kind: strings.ToLower(p.Name), Shape: geom.Stroke(path, 0)})
			}
		}
	}
	// An outline need not come back to its first point.
	closed, open := chain(edges)
	for _, path := range open {
		if len(path) > 2 {
			closed = append(closed, path.Closed())
		}
	}
	m.board.Shape, err = profileOf(closed, line)
	return err
}

func (m *netlistMapper) conductor(p d350.Path, path geom.Path) {
	end := geom.RoundCap
	if p.Height > 0 {
		if end = geom.SquareCap; p.Height != p.Width {
			m.design.Note(model.Warning, "oblong-aperture", "a conductor's aperture is oblong; its X size is taken as the width", p.Line)
		}
	}
	m.board.AddTracks(model.Artwork{Layer: layerName(p.Layer), Net: p.Name}, path, model.Some(p.Width), end)
}

// checkDrillScale warns of drills that no machine could make in pads of ordinary size, as Eagle's script writes them.
func checkDrillScale(design *model.Design, points []d350.TestPoint) {
	const smallestDrill, leastRatio = 0.14, 6
	holes := slices.DeleteFunc(slices.Clone(points), func(p d350.TestPoint) bool { return p.Drill == 0 || p.Width == 0 })
	tiny := slices.DeleteFunc(slices.Clone(holes), func(p d350.TestPoint) bool { return p.Drill > smallestDrill || p.Width < leastRatio*p.Drill })
	if 2*len(tiny) > len(holes) {
		design.Note(model.Warning, "drill-scale", "most holes are implausibly small for their pads; Eagle's script writes them ten times too small, so compare the drill file", tiny[0].Line)
	}
}
