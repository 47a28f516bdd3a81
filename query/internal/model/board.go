package model

import "github.com/boardql/boardql/query/internal/geom"

// Board builds one board or panel. Artwork streams to the sink; pins, nets and
// holes wait for the end, because they are gathered from several places.
type Board struct {
	Name string
	Outline
	// Datum is the point by which the board is placed on a panel.
	Datum geom.Point
	// Routed reports that the file gives the board's conductors, so that a net without any has length 0.
	Routed bool

	design   *Design
	drawn    int64
	pins     []*pinState
	pinIndex map[PinID]*pinState
	lastPin  *pinState
	nets     []*Net
	netIndex map[string]*Net
	holes    []*Hole
	repeats  []Repeat
}

// Evidence ranks the sources of a pin's position.
type Evidence uint8

// The sources, weakest first.
const (
	FromPackage Evidence = iota + 1
	FromOtherPad
	FromCopperPad
)

type pinState struct {
	Pin
	evidence Evidence
}

// Net returns the named net, declaring it if need be; nil for no name.
func (b *Board) Net(name string) *Net {
	if name == "" {
		return nil
	}
	net := b.netIndex[name]
	if net == nil {
		net = &Net{Name: name}
		b.nets, b.netIndex[name] = append(b.nets, net), net
	}
	return net
}

func (b *Board) pin(id PinID) *pinState {
	// A pad asks for its pin several times running.
	if b.lastPin != nil && b.lastPin.PinID == id {
		return b.lastPin
	}
	if b.lastPin = b.pinIndex[id]; b.lastPin == nil {
		b.lastPin = &pinState{Pin: Pin{PinID: id}}
		b.pins, b.pinIndex[id] = append(b.pins, b.lastPin), b.lastPin
	}
	return b.lastPin
}

// Connect puts a pin on a net, which may be empty. A pin stays on the first net it is given.
func (b *Board) Connect(id PinID, net string, line int) {
	pin := b.pin(id)
	b.Net(net)
	if pin.Net == "" {
		pin.Net = net
	} else if net != "" && net != pin.Net {
		b.design.NoteAbout(Warning, "pin-on-two-nets", "a pin is on more than one net; pins has the first", id.Refdes+"."+id.Pin, line)
	}
}

// NetOf returns the net that a pin is known to be on.
func (b *Board) NetOf(id PinID) string {
	if pin := b.pinIndex[id]; pin != nil {
		return pin.Net
	}
	return ""
}

// Locate gives a pin a position, unless it has one from as good a source.
func (b *Board) Locate(id PinID, at geom.Point, evidence Evidence) {
	if pin := b.pin(id); evidence > pin.evidence {
		pin.At, pin.evidence = Some(at), evidence
	}
}

func (b *Board) draw(a *Artwork) *Net {
	b.drawn++
	a.Order = b.drawn
	return b.Net(a.Net)
}

// AddPad adds a pad.
func (b *Board) AddPad(pad *Pad) {
	b.draw(&pad.Artwork)
	b.design.Pad(b.Name, pad)
}

// AddFigure adds artwork that is neither a pad nor a track.
func (b *Board) AddFigure(figure *Figure) {
	b.draw(&figure.Artwork)
	b.design.Figure(b.Name, figure)
}

// AddTracks adds a track for each edge of a path on copper.
func (b *Board) AddTracks(art Artwork, path geom.Path, width Number, end geom.Cap) {
	b.Routed = true
	if len(path) == 1 {
		path = geom.Path{path[0], path[0]}
	}
	track := Track{Artwork: art, Width: width, Cap: end}
	for i := 1; i < len(path); i++ {
		track.Edge = path[i-1 : i+1]
		if net := b.draw(&track.Artwork); net != nil {
			net.TrackLength.Value += track.Edge.Length()
		}
		b.design.Track(b.Name, &track)
	}
}

// AddHole adds a hole. A round one gets its shape here.
func (b *Board) AddHole(hole Hole) {
	if hole.Shape == nil && hole.Diameter.Present {
		hole.Shape = geom.Disc(hole.At, hole.Diameter.Value)
	}
	b.holes = append(b.holes, &hole)
}

// SlotOf returns a slot, measured from its shape.
func SlotOf(shape geom.Shape) Hole {
	center, width, length := shape.Extent()
	return Hole{Slot: true, At: center, Diameter: Some(width), Length: Some(length), Shape: shape}
}

// holeKey is a hole's place, size and span.
type holeKey struct {
	at, extent       geom.Point
	diameter, length float64
	from, to         string
}

func (b *Board) finish() {
	seen := make(map[holeKey]bool, len(b.holes))
	for _, hole := range b.holes {
		key := holeKey{at: hole.At.Rounded(), diameter: geom.Round(hole.Diameter.Value), length: geom.Round(hole.Length.Value), from: hole.From, to: hole.To}
		if hole.Slot && hole.Shape != nil {
			key.extent = hole.Shape.Bounds().Size().Rounded()
		}
		hole.Duplicate, seen[key] = seen[key], true
		if net := b.Net(hole.Net); net != nil && hole.Via.Value && !hole.Duplicate {
			net.Vias++
		}
		b.design.Hole(b.Name, hole)
	}
	for _, pin := range b.pins {
		if net := b.Net(pin.Net); net != nil {
			net.Pins++
		}
		b.design.Pin(b.Name, &pin.Pin)
	}
	for _, net := range b.nets {
		net.TrackLength.Present = b.Routed
		b.design.Net(b.Name, net)
	}
	b.design.Outline(b.Name, &b.Outline)
}
