package d350map

import (
	"cmp"
	"maps"
	"strings"

	"github.com/boardql/boardql/bindings/d350"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// The operation codes of test records. Those of continuation records are lower.
const (
	blindVia    = 307
	surfacePad  = 327
	toolingHole = 367
)

// netlistMapper maps the images of a D-356 file onto one board.
type netlistMapper struct {
	design *model.Design
	board  *model.BoardBuilder
	// bottom is the highest layer that the file names, or 0 if it names only the top.
	bottom int
	writer writer
	// sense is 1 if pads turn counter-clockwise, and -1 if clockwise.
	sense  float64
	layers layerSet
	sides  map[string]model.Side
	parts  []string
}

// unnumbered stands for the bottom layer when the file does not tell its number.
const unnumbered = 100

// mixed is the side of a part that has surface pads on several layers.
const mixed model.Side = "mixed"

func mapNetlist(design *model.Design, document *d350.Document) error {
	netlist := document.Netlist
	named := namedLayers(netlist)
	bottom := highestOf(named)
	by := writerOf(document.Parameters)
	counted := bottom > 0 && !by.callsBottom16(named)
	sense := by.sense(netlist.Images[0].Points, design)
	layers := layerSet{}
	layers.addCopper(max(bottom, 1))
	if !counted {
		maps.DeleteFunc(layers, func(number int, _ *model.LayerRow) bool { return number > 1 && !named[number] })
	}
	newMapper := func(name string) *netlistMapper {
		board := design.AddBoard(name, 0)
		board.Row.CopperLayers = model.SomeIf(int64(bottom), counted)
		board.Netlist.OpenPinPrefix = allegroOpenPin
		return &netlistMapper{
			design: design,
			board:  board,
			bottom: bottom,
			writer: by,
			sense:  sense,
			layers: layers,
			sides:  map[string]model.Side{},
		}
	}
	primary := newMapper(cmp.Or(netlist.Job, netlist.Title, "board"))
	primary.points(netlist.Images[0].Points)
	if err := primary.finish(netlist.Images[0].Paths, "BOARD_EDGE"); err != nil {
		return err
	}
	if len(netlist.Images) > 1 {
		if err := newMapper("panel").panel(netlist.Images[1:], primary.board); err != nil {
			return err
		}
	}
	layers.write(design)
	checkDrillScale(design, netlist.Images[0].Points)
	for _, p := range document.Parameters {
		if p.Name == "REMOVED_CONDUCTORS" {
			design.Note(removedConductors, p.Line)
		}
	}
	checkLands(design, netlist.Images[0].Points)
	return design.Finish(model.DesignRow{
		Format:      netlistFormatName,
		Revision:    strings.TrimPrefix(strings.TrimPrefix(strings.ToUpper(netlist.Version), "IPC-D-356"), " "),
		SourceUnits: unitName(netlist.Units),
		IsNetlist:   model.Some(true),
	})
}

// panel maps the images after the primary one, which lies on the panel where it is.
func (m *netlistMapper) panel(images []*d350.Image, primary *model.BoardBuilder) error {
	m.board.AddRepeat(model.Repeat{Board: primary, First: geom.Move(geom.Point{}), Columns: 1, Rows: 1})
	var paths []d350.Path
	for _, image := range images {
		if step := image.Step; step != nil {
			m.board.AddRepeat(model.Repeat{Board: primary, First: placeOf(step), Columns: 1, Rows: 1, Line: step.Line})
		}
		m.points(image.Points)
		paths = append(paths, image.Paths...)
	}
	return m.finish(paths, "PANEL_EDGE")
}

func placeOf(step *d350.ImageStep) geom.Transform {
	// A clockwise turn after a mirror is a counter-clockwise one before it.
	if step.Mirror {
		return geom.Place(geom.Point(step.Offset), step.Clockwise, true)
	}
	return geom.Place(geom.Point(step.Offset), -step.Clockwise, false)
}

func namedLayers(netlist *d350.Netlist) map[int]bool {
	named := map[int]bool{}
	for _, image := range netlist.Images {
		for _, p := range image.Points {
			named[p.Access] = true
			named[p.First] = true
			named[p.Last] = true
		}
		for _, p := range image.Paths {
			named[p.Layer] = true
		}
	}
	return named
}

// highestOf returns 0 if no layer below the top is named.
func highestOf(named map[int]bool) (highest int) {
	for number := range named {
		if number > 1 {
			highest = max(highest, number)
		}
	}
	return highest
}

func (m *netlistMapper) bottomName() string {
	const name = "BOTTOM"
	if m.bottom > 0 {
		return layerName(m.bottom)
	}
	// It comes after the one layer that the file names.
	const position = 2
	m.layers[unnumbered] = &model.LayerRow{
		Layer:    name,
		Function: "conductor",
		Side:     model.Bottom,
		IsCopper: model.Some(true),
		Position: model.Some[int64](position),
	}
	return name
}

func (m *netlistMapper) points(points []d350.TestPoint) {
	// drilled is the record that gave the current feature its hole.
	var drilled *d350.TestPoint
	for i := range points {
		p := &points[i]
		m.component(p)
		m.pin(p)
		continues := p.Operation < blindVia
		if !continues {
			drilled = nil
		}
		repeatsHole := drilled != nil && drilled.At == p.At && drilled.Drill == p.Drill
		if p.Drill > 0 && !repeatsHole {
			drilled = p
			m.hole(p)
		}
		if hasCopper(p) {
			m.pads(p)
		}
		if !continues && p.Operation != toolingHole {
			m.testPoint(p)
		}
	}
}

func (m *netlistMapper) pin(p *d350.TestPoint) {
	netlist := m.board.Netlist
	netlist.Net(p.Net)
	if id := (model.PinID{Refdes: p.Refdes, Pin: p.Pin}); id.IsPin() {
		netlist.Connect(id, p.Net, p.Line)
		netlist.Locate(id, geom.Point(p.At), model.FromCopperPad)
	}
}

func (m *netlistMapper) testPoint(p *d350.TestPoint) {
	point := model.TestPointRow{
		Net:    p.Net,
		Refdes: p.Refdes,
		Pin:    p.Pin,
		Via:    viaOf(p),
		Mask:   model.SomeIf(int64(p.Mask), p.Mask >= 0),
	}
	point.SetAt(geom.Point(p.At))
	if p.Access > 0 {
		point.Layer = layerName(p.Access)
	}
	m.board.Add(&point)
}

// component takes a part's side from its surface pads, if they agree.
func (m *netlistMapper) component(p *d350.TestPoint) {
	if p.Refdes == "" {
		return
	}
	known, seen := m.sides[p.Refdes]
	if !seen {
		m.parts = append(m.parts, p.Refdes)
		m.sides[p.Refdes] = ""
	}
	if p.Operation != surfacePad || p.Access <= 0 {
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

// platingOf takes a via to be plated and a tooling hole not, unless the record says.
func platingOf(p *d350.TestPoint) model.Flag {
	return maybe(p.Plated).Or(model.SomeIf(p.Via, p.Via || p.Operation == toolingHole))
}

func (m *netlistMapper) hole(p *d350.TestPoint) {
	hole := model.RoundHole(geom.Point(p.At), p.Drill)
	hole.Via = viaOf(p)
	hole.Net = p.Net
	hole.Refdes = p.Refdes
	hole.Plated = platingOf(p)
	if p.First > 0 {
		hole.FromLayer = layerName(min(p.First, p.Last))
		hole.ToLayer = layerName(max(p.First, p.Last))
	} else if m.writer.marksBlind(p) || p.Operation == blindVia {
		m.blindSpan(&hole, p)
	} else {
		hole.FromLayer = layerName(1)
		hole.ToLayer = m.bottomName()
	}
	m.makeSlot(&hole, p)
	m.board.AddHole(hole)
}

// blindSpan gives a via that does not go through the one end that its access shows, if that is a face.
func (m *netlistMapper) blindSpan(hole *model.HoleRow, p *d350.TestPoint) {
	if p.Access == 1 {
		hole.FromLayer = layerName(1)
	} else if p.Access == m.bottom && p.Access > 0 {
		hole.ToLayer = m.bottomName()
	}
	m.design.Note(blindSpanUnknown, p.Line)
}

func (m *netlistMapper) pads(p *d350.TestPoint) {
	place := geom.Place(geom.Point(p.At), m.sense*maybe(p.Rotation).Value, false)
	pad := model.PadRow{
		Net:      p.Net,
		Refdes:   p.Refdes,
		Pin:      p.Pin,
		Usage:    "termination",
		Shape:    "rectangle",
		Width:    model.Some(p.Width),
		Height:   model.Some(cmp.Or(p.Height, p.Width)),
		Rotation: model.Some(place.Rotation),
	}
	pad.SetAt(place.Offset)
	if p.Via {
		pad.Usage = "via"
	} else if !viaOf(p).Present {
		pad.Usage = ""
	}
	var shape geom.Shape
	switch {
	case p.Height == 0, p.Via && p.Height == p.Width:
		pad.Shape = "circle"
		shape = geom.Disc(geom.Point{}, p.Width)
	case p.Rotation == nil:
		pad.Rotation = model.Number{}
		m.design.Note(unknownRotation, p.Line)
	default:
		shape = geom.Rect(p.Width, p.Height)
	}
	m.board.AddLand(p.Refdes, model.Land{Shape: shape, Place: place})
	pad.Layer = layerName(max(p.Access, 1))
	m.board.AddPad(&pad, shape, place)
	if p.Access <= 0 && p.Operation != blindVia {
		pad.Layer = m.bottomName()
		m.board.AddPad(&pad, shape, place)
	}
}

// finish adds the components and the paths. edge is the name of the outline that bounds this board.
func (m *netlistMapper) finish(paths []d350.Path, edge string) (err error) {
	for _, refdes := range m.parts {
		row := model.ComponentRow{Refdes: refdes, Populate: model.Some(true), Placed: model.Some(true)}
		if side := m.sides[refdes]; side != mixed {
			row.Side = side
		}
		m.board.AddPart(model.Component{Row: row})
	}
	var edges []geom.Path
	line := 0
	for _, p := range paths {
		for _, run := range p.Runs {
			path := pathOf(run)
			switch {
			case !p.Outline:
				m.conductor(p, path)
			case strings.EqualFold(p.Name, edge):
				edges = append(edges, path)
				line = p.Line
			default:
				kind := strings.ToLower(p.Name)
				row := model.ShapeRow{Kind: kind, Polarity: model.Positive, Geom: geom.Stroke(path, 0)}
				m.board.AddShape(&row, false)
			}
		}
	}
	// An outline need not come back to its first point.
	closed, open := geom.Chain(edges, joinGap)
	for _, path := range open {
		if len(path) > 2 {
			closed = append(closed, path.Closed())
		}
	}
	m.board.Row.Geom, err = profileOf(closed, line)
	return err
}

func pathOf(run []d350.XY) geom.Path {
	path := make(geom.Path, len(run))
	for i, at := range run {
		path[i].Point = geom.Point(at)
	}
	return path
}

func (m *netlistMapper) conductor(p d350.Path, path geom.Path) {
	end := geom.RoundCap
	if p.Height > 0 {
		end = geom.SquareCap
	}
	if p.Height > 0 && p.Height != p.Width {
		m.design.Note(oblongAperture, p.Line)
	}
	like := model.TrackRow{Layer: layerName(p.Layer), Net: p.Name, Width: model.Some(p.Width)}
	// The aperture has its shape at every bend.
	for i := range max(1, len(path)-1) {
		m.board.AddTracks(like, path[i:min(i+2, len(path))], end)
	}
}
