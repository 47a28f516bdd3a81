package model

import (
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/geom"
)

// Netlist gathers the pins and nets of one board.
type Netlist struct {
	// OpenPinPrefix starts the names of the nets that an exporter makes up for open pins, if it does.
	OpenPinPrefix string

	design   *Design
	pins     []*pinState
	pinIndex map[PinID]*pinState
	lastPin  *pinState
	nets     []*NetRow
	netIndex map[string]*NetRow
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
	id       PinID
	row      PinRow
	evidence Evidence
}

// unusedClass is the class of a net that only stands for an open pin.
const unusedClass = "unused"

func newNetlist(design *Design) *Netlist {
	return &Netlist{design: design, pinIndex: map[PinID]*pinState{}, netIndex: map[string]*NetRow{}}
}

// Net returns the named net, declaring it if need be; nil for no name.
func (n *Netlist) Net(name string) *NetRow {
	if name == "" {
		return nil
	}
	net := n.netIndex[name]
	if net == nil {
		net = &NetRow{Net: name, PinCount: Some[int64](0), ViaCount: Some[int64](0), Derived: Some(false)}
		n.nets = append(n.nets, net)
		n.netIndex[name] = net
	}
	return net
}

func (n *Netlist) pin(id PinID) *pinState {
	// A pad asks for its pin several times running.
	if n.lastPin != nil && n.lastPin.id == id {
		return n.lastPin
	}
	pin := n.pinIndex[id]
	if pin == nil {
		pin = &pinState{id: id, row: PinRow{Refdes: id.Refdes, Pin: id.Pin}}
		n.pins = append(n.pins, pin)
		n.pinIndex[id] = pin
	}
	n.lastPin = pin
	return pin
}

// Connect puts a pin on a net, which may be empty. A pin stays on the first net it is given.
func (n *Netlist) Connect(id PinID, net string, line int) {
	pin := n.pin(id)
	n.Net(net)
	if pin.row.Net == "" {
		pin.row.Net = net
	} else if net != "" && net != pin.row.Net {
		n.design.NoteAbout(PinOnTwoNets, id.Refdes+"."+id.Pin, line)
	}
}

// NetOf returns the net that a pin is known to be on.
func (n *Netlist) NetOf(id PinID) string {
	if pin := n.pinIndex[id]; pin != nil {
		return pin.row.Net
	}
	return ""
}

// PadOf returns where a pin's first pad is, if it has one.
func (n *Netlist) PadOf(id PinID) (geom.Point, bool) {
	if pin := n.pinIndex[id]; pin != nil && pin.evidence > FromPackage {
		return pin.row.At(), true
	}
	return geom.Point{}, false
}

// HasPads reports whether any pad names a pin.
func (n *Netlist) HasPads() bool {
	return slices.ContainsFunc(n.pins, func(pin *pinState) bool { return pin.evidence > FromPackage })
}

// Locate gives a pin a position, unless it has one from as good a source.
func (n *Netlist) Locate(id PinID, at geom.Point, evidence Evidence) {
	pin := n.pin(id)
	if evidence > pin.evidence {
		pin.row.SetAt(at)
		pin.evidence = evidence
	}
}

// SetPolarity gives a pin the polarity that its package marks.
func (n *Netlist) SetPolarity(id PinID, polarity string) { n.pin(id).row.Polarity = polarity }

func (n *Netlist) finish(board *BoardBuilder) {
	for _, pin := range n.pins {
		if net := n.Net(pin.row.Net); net != nil {
			net.PinCount.Value++
		}
		board.Add(&pin.row)
	}
	n.settlePairs()
	for _, net := range n.nets {
		net.TrackLength.Present = board.Routed && !board.Row.InnerLayersOmitted.Value
		net.Unused = Some(net.Class == unusedClass || n.standsForOpenPin(net))
		board.Add(net)
	}
}

// IsUnconnected reports whether a net's name only says that its pin is not connected, as KiCad's do in every format.
// Such a net counts as used.
func IsUnconnected(net string) bool { return hasPrefix(net, "unconnected") }

// connects reports whether a pin that is on a net is connected by it.
func connects(net string) bool { return net != "" && !IsUnconnected(net) }

func (n *Netlist) standsForOpenPin(net *NetRow) bool {
	return net.PinCount.Value == 1 && hasPrefix(net.Net, n.OpenPinPrefix)
}

// hasPrefix ignores case, and is false for no prefix.
func hasPrefix(net, prefix string) bool {
	return prefix != "" && strings.HasPrefix(strings.ToLower(net), strings.ToLower(prefix))
}
