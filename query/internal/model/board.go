package model

import "github.com/boardql/boardql/query/internal/geom"

// BoardBuilder builds one board or panel. Artwork streams to the sink; pins, nets and
// holes wait for the end, because they are gathered from several places.
type BoardBuilder struct {
	Name string
	// Row is the board's own row. Its name, size and area are filled in at the end.
	Row BoardRow
	// Datum is the point by which the board is placed on a panel.
	Datum geom.Point
	// Routed reports that the file gives the board's conductors, so that a net without any has length 0.
	Routed bool
	// Netlist gathers the board's pins and nets.
	Netlist *Netlist

	design  *Design
	drawn   int64
	holes   []*HoleRow
	repeats []Repeat
	// wantsParts reports that components are kept, and so are worth the evidence.
	wantsParts bool
	parts      []*Component
	traces     map[string]*traces
	// pasted has the sides on which a component has paste.
	pasted map[Side]bool
	// These spare an allocation for each feature.
	placedPad geom.Shape
	track     TrackRow
}

func newBoard(design *Design, name string) *BoardBuilder {
	return &BoardBuilder{
		Name:       name,
		Row:        BoardRow{Kind: PlainBoard, InnerLayersOmitted: Some(false)},
		Netlist:    newNetlist(design),
		design:     design,
		wantsParts: design.Wants(&ComponentRow{}),
		traces:     map[string]*traces{},
		pasted:     map[Side]bool{},
	}
}

// Add adds a row that needs nothing derived.
func (b *BoardBuilder) Add(row boardRow) {
	row.setBoard(b.Name)
	b.design.Add(row)
}

// NextInOrder ranks a piece of artwork, and declares its net.
func (b *BoardBuilder) NextInOrder(net string) Count {
	b.Netlist.Net(net)
	b.drawn++
	return Some(b.drawn)
}

// AddPad adds a pad. Its shape is in its own coordinates, and may be shared with other pads.
func (b *BoardBuilder) AddPad(pad *PadRow, shape geom.Shape, place geom.Transform) {
	pad.DrawOrder = b.NextInOrder(pad.Net)
	b.AddRankedPad(pad, shape, place)
}

// AddRankedPad is AddPad for a pad that has its draw order already.
func (b *BoardBuilder) AddRankedPad(pad *PadRow, shape geom.Shape, place geom.Transform) {
	pad.Negative = Some(pad.Negative.Value)
	if !b.design.Wants(pad) {
		return
	}
	pad.Geom = nil
	if shape != nil {
		b.placedPad = place.ShapeInto(b.placedPad, shape)
		pad.Geom = b.placedPad
	}
	b.Add(pad)
}

// AddShape adds artwork that is neither a pad nor a track. A filled shape gets its area.
func (b *BoardBuilder) AddShape(shape *ShapeRow, filled bool) {
	shape.DrawOrder = b.NextInOrder(shape.Net)
	if !b.design.Wants(shape) {
		return
	}
	if filled {
		shape.Area = areaOf(shape.Geom)
	}
	b.Add(shape)
}

// AddStandIn adds a text without glyphs: the box that it is estimated to take, and its letters in a stand-in font.
// The two rows share their draw order, which tells such letters from those that are on the board.
func (b *BoardBuilder) AddStandIn(box ShapeRow, letters geom.Shape) {
	box.Kind = "text_box"
	box.Polarity = Positive
	b.AddShape(&box, false)
	box.Kind = "text"
	if len(letters) > 0 {
		box.Geom = letters
	}
	b.Add(&box)
}

func areaOf(shape geom.Shape) Number {
	area, err := shape.Area()
	return SomeIf(area, shape != nil && err == nil)
}

// AddTracks adds a track for each edge of a path on copper. They take their layer, net and width from like.
// The cap is for the two ends of the path, and its bends are round.
func (b *BoardBuilder) AddTracks(like TrackRow, path geom.Path, end geom.Cap) {
	b.Routed = true
	if len(path) == 1 {
		path = geom.Path{path[0], path[0]}
	}
	for n := range len(path) - 1 {
		b.track = like
		b.addTrack(&b.track, path, n, end)
	}
}

func (b *BoardBuilder) addTrack(track *TrackRow, path geom.Path, n int, end geom.Cap) {
	edge := path[n : n+2]
	track.DrawOrder = b.NextInOrder(track.Net)
	track.Length = Some(edge.Length())
	if net := b.Netlist.Net(track.Net); net != nil {
		net.TrackLength.Value += track.Length.Value
	}
	if !b.design.Wants(track) {
		return
	}
	from, to := edge[0], edge[1]
	track.X1, track.Y1 = Some(from.X), Some(from.Y)
	track.X2, track.Y2 = Some(to.X), Some(to.Y)
	track.IsArc = Some(to.Turn != geom.Straight)
	track.Geom = geom.CappedEdge(path, n, track.Width.Value, end)
	b.Add(track)
}

func (b *BoardBuilder) finish() {
	b.finishHoles()
	b.finishParts()
	b.Netlist.finish(b)
	if len(b.Row.Geom) > 0 {
		size := b.Row.Geom.Bounds().Size()
		b.Row.Width, b.Row.Height = Some(size.X), Some(size.Y)
	}
	b.Row.Area = areaOf(b.Row.Geom)
	b.Add(&b.Row)
}
