package kicadmap

import (
	"cmp"
	"fmt"
	"io"
	"strconv"

	"github.com/boardql/boardql/bindings/kicad"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/model"
)

// mapper maps one board file.
type mapper struct {
	doc    *document
	design *model.Design
	board  *model.BoardBuilder
	work   *geom.Work
	layers *layerTable
	nets   netNames
	stack  model.Stack
	// variables are the board's text variables.
	variables map[string]string
	// edges has the centre lines on Edge.Cuts.
	edges []geom.Path
	// edgeLine is the line of the first of them.
	edgeLine int
	// openings has those of each mask layer, if narrow webs between them are to be removed.
	openings map[*layer][]geom.Shape
	// shapes has those of the lands so far.
	shapes map[shapeKey]geom.Shape
	// conductors is nil until a land depends on what is connected to it.
	conductors *conductors
	// features counts the rows of artwork, to which err may put an end.
	features int
	err      error
}

// owner is the board, or the footprint that an item belongs to.
type owner struct {
	// footprint is nil for the board.
	footprint *kicad.Footprint
	refdes    string
	// frame leads from the owner's coordinates, with Y up, to the board's.
	frame geom.Transform
	// ties is nil unless the footprint's drawn copper is to be searched for net ties.
	ties *model.DrawnTies
	// extent is that of the copper pads, in the footprint's frame. It is nil if the designator serves to find them.
	extent *geom.Box
}

var boardOwner = &owner{frame: geom.Move(geom.Point{})}

func mapDesign(source *input.Design, open input.Opener, sink model.Sink) error {
	m := &mapper{
		design:   model.NewDesign(sink, source.File().Name),
		openings: map[*layer][]geom.Shape{},
		shapes:   map[shapeKey]geom.Shape{},
	}
	err := open.Use(source.File(), func(content io.Reader) (err error) {
		m.doc, err = readDocument(sink.Context(), content, source.Options.Encoding)
		return err
	})
	if err != nil {
		return err
	}
	m.design.NoteAll(m.doc.departures)
	m.board = m.design.AddBoard(source.Members[0].Name(), 0)
	err = geom.Run(sink.Context(), func(work *geom.Work) error {
		m.work = work
		return m.mapBoard()
	})
	if err != nil {
		return cmp.Or(sink.Err(), err)
	}
	return m.design.Finish(model.DesignRow{
		Format:      formatName,
		Revision:    strconv.Itoa(int(m.doc.version)),
		Exporter:    m.doc.exporter(),
		SourceUnits: "mm",
		IsNetlist:   model.Some(false),
	})
}

func (m *mapper) mapBoard() (err error) {
	if m.layers, err = newLayerTable(m.doc, m.design); err != nil {
		return err
	}
	m.nets = netNamesOf(m.doc)
	m.board.Routed = true
	m.mapStackup()
	m.layers.write()
	m.mapSettings()
	m.mapItems(boardOwner, m.doc.items)
	m.mapFootprints()
	for _, track := range m.doc.tracks {
		m.mapTrack(track)
	}
	m.mapVias()
	m.checkEmptyZones()
	m.removeMaskWebs()
	m.mapOutline()
	return m.err
}

// afford counts rows of artwork, and reports whether they are within the limit.
func (m *mapper) afford(rows, line int) bool {
	m.work.Step()
	m.features += rows
	if m.features > model.MaxFeatures && m.err == nil {
		cause := fmt.Sprintf("the board has more than the limit of %d pads, tracks and shapes", model.MaxFeatures)
		m.err = fault.At(line, cause, "split it")
	}
	return m.err == nil
}

func (m *mapper) mapItems(o *owner, items []kicad.Item) {
	for _, item := range items {
		switch item := item.(type) {
		case *kicad.Graphic:
			m.mapGraphic(o, item)
		case *kicad.Text:
			m.mapText(o, item)
		case *kicad.TextBox:
			m.mapTextBox(o, item)
		case *kicad.Table:
			m.mapTable(o, item)
		case *kicad.Dimension:
			m.mapDimension(o, item)
		case *kicad.Target:
			m.mapTarget(o, item)
		case *kicad.Barcode:
			m.mapBarcode(o, item)
		case *kicad.Zone:
			m.mapZone(o, item)
		case *kicad.Unknown:
			m.noteUnknown(o, item)
		}
	}
}

// noteUnknown warns of an item unless it is only on layers that nothing is made from.
func (m *mapper) noteUnknown(o *owner, item *kicad.Unknown) {
	kind := unknownDrawing
	if len(item.Layers) == 0 {
		kind = unknownItem
	}
	for _, name := range item.Layers {
		l := m.layers.find(name)
		if l == nil || l.Kind != model.DrawingLayer {
			kind = unknownItem
		}
		if l != nil && l.IsMade() {
			m.addUnread(canvas{owner: o, layer: l, line: item.Line})
		}
	}
	const maxLength = 40
	m.design.Note(kind, item.Line, fault.Quote(item.Keyword[:min(len(item.Keyword), maxLength)]))
}

// addUnread marks a layer as lacking something, so that the rules which measure it are only partly run.
func (m *mapper) addUnread(c canvas) {
	if m.afford(1, c.line) {
		row := model.ShapeRow{Layer: c.layer.Layer, Refdes: c.refdes, Kind: model.UnreadShape, Polarity: model.Positive}
		m.board.AddShape(&row, false)
	}
}

// mapSettings maps what the file says of the whole board.
func (m *mapper) mapSettings() {
	row := &m.board.Row
	row.CopperLayers = model.Some(int64(len(m.layers.copper)))
	if origin := m.doc.setup.AuxOrigin; origin.Present {
		row.DatumX = model.Some(pointOf(origin.Value).X)
		row.DatumY = model.Some(pointOf(origin.Value).Y)
	}
	m.variables = variablesOf(m.doc)
	add := func(name, value string) {
		m.addProperty("board", m.board.Name, name, m.expand(boardOwner, value))
	}
	title := &m.doc.title
	add("title", title.Title)
	add("revision", title.Revision)
	add("date", title.Date)
	add("company", title.Company)
	for i, comment := range title.Comments {
		add("comment "+strconv.Itoa(i+1), comment)
	}
	for _, property := range m.doc.properties {
		add(property.Name, property.Value)
	}
	for _, class := range m.doc.classes {
		for _, net := range class.Nets {
			m.addProperty("net", m.nets.shown(net), "net class", class.Name)
		}
	}
}

// addProperty skips an empty value.
func (m *mapper) addProperty(ownerKind, owner, name, value string) {
	if value != "" {
		m.board.Add(&model.PropertyRow{OwnerKind: ownerKind, Owner: owner, Name: name, Value: value})
	}
}
