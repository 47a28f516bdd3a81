package gerbermap

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/diagnostic"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/model"
)

// This file lays a test netlist over the copper.

// parameterSink passes on only the header records of a netlist, of the rows that a recording does not keep.
type parameterSink struct{ model.Sink }

func (s parameterSink) Add(row model.Row) {
	if _, is := row.(*model.D350ParameterRow); is {
		s.Sink.Add(row)
	}
}

func (s parameterSink) Wants(row model.Row) bool {
	_, is := row.(*model.ComponentRow)
	return is
}

func (m *mapper) netlistFile() *file {
	if files := m.filesOf(netlistFile, secondNetlist); files != nil {
		return files[0]
	}
	return nil
}

// readNetlist has the netlist's own format read it.
func (m *mapper) readNetlist() error {
	f := m.netlistFile()
	if f == nil {
		return nil
	}
	alone := &input.Design{Parts: []input.DesignFile{{File: f.File}}, Options: m.source.Options}
	netlist := &model.Recording{Sink: parameterSink{m.design.Sink}}
	err := alone.Read(func(*input.File) (io.Reader, error) { return bytes.NewReader(f.data), nil }, netlist)
	if err != nil || len(netlist.Boards) == 0 {
		return err
	}
	for i := range netlist.Diagnostics {
		row := &netlist.Diagnostics[i]
		isIt := func(k *diagnostic.Kind) bool { return k.Code == row.Code }
		if !slices.ContainsFunc(f.File.Format.ArtworkNotes, isIt) {
			m.design.Add(row)
		}
	}
	// The images of a panel are left to the layers.
	board := netlist.Boards[0].Board
	netlist.TestPoints = slices.DeleteFunc(netlist.TestPoints, func(p model.TestPointRow) bool {
		return p.Board != board
	})
	netlist.Holes = slices.DeleteFunc(netlist.Holes, func(h model.HoleRow) bool { return h.Board != board })
	m.netlist = netlist
	return nil
}

// joiner gives the pads the pins and the nets of the netlist's points.
type joiner struct {
	*mapper
	work  *geom.Work
	shift geom.Point
	holes *spots[*model.HoleRow]
	// canvases has those of the layers on which a point has missed the middle of every pad.
	canvases map[*file]*canvas
	// leads reports that the netlist's names hold, and not those of the layers' attributes.
	leads bool
	// votes counts the pads on which a net of the attributes meets one of the netlist.
	votes map[[2]string]int
	// pins has the pin of the attributes at which each pin of the netlist is.
	pins map[model.PinID]model.PinID
	met  map[*feature]bool
}

func (m *mapper) joinNetlist(work *geom.Work) {
	if m.netlist == nil {
		return
	}
	j := &joiner{mapper: m, work: work, holes: newSpots[*model.HoleRow](samePlace), canvases: map[*file]*canvas{}}
	j.votes, j.pins, j.met = map[[2]string]int{}, map[model.PinID]model.PinID{}, map[*feature]bool{}
	j.leads = true
	if m.netlistFile().content == secondNetlist {
		eachFeature(m.copper, func(f *feature) { j.leads = j.leads && f.net == "" })
	}
	fits := j.align()
	for i := range m.netlist.Holes {
		j.holes.add(m.netlist.Holes[i].At().Add(j.shift), &m.netlist.Holes[i])
	}
	found := make([][]*feature, len(m.netlist.TestPoints))
	for i := 0; fits && i < len(found); i++ {
		found[i] = j.meet(&m.netlist.TestPoints[i])
	}
	j.match(found)
	j.rename(found)
	j.addRows()
	j.completeHoles(fits)
}

// align finds the netlist's origin, and reports whether it is of this board.
func (j *joiner) align() bool {
	var points []geom.Point
	for _, p := range j.netlist.TestPoints {
		points = append(points, p.At())
	}
	shift, share := j.drillTargets().fit(j.work, sample(points, maxTrialPoints), j.shifts)
	if share < minFit {
		j.note(j.netlistFile(), foreignNetlist, fmt.Sprintf("%.0f%%", 100*share))
		return false
	}
	if shift != (geom.Point{}) {
		j.shift = shift
		j.shifts = append(j.shifts, shift)
		j.note(j.netlistFile(), shiftedNetlist, describeShift(shift))
	}
	return true
}

// layerOf returns the copper layer that the netlist names, or nil.
func (j *joiner) layerOf(name string) *file {
	for _, l := range j.netlist.Layers {
		for _, f := range j.copper {
			isOuter := l.Side == model.Top || l.Side == model.Bottom
			if l.Layer == name && (isOuter && f.role.side == l.Side || !isOuter && f.row.Layer == name) {
				return f
			}
		}
	}
	return nil
}

// meet returns the copper of a point: its pads, or else the one object that is there.
func (j *joiner) meet(point *model.TestPointRow) (found []*feature) {
	at := point.At().Add(j.shift)
	isForLead := func(h *model.HoleRow) bool { return !h.Via.Value }
	isDrilled := !point.Via.Value && slices.ContainsFunc(j.holes.at(at), isForLead)
	named := j.layerOf(point.Layer)
	var layers []*file
	for _, f := range j.copper {
		isProbed := f == named || point.Layer == "" && f.role.side != model.Internal
		if (isProbed || isDrilled) && !f.isNegative() {
			layers = append(layers, f)
		}
	}
	for _, f := range layers {
		if pad := j.choose(f.image.pads.at(at), point); pad != nil {
			found = append(found, pad)
		}
	}
	for i := 0; found == nil && i < len(layers); i++ {
		found = j.objectAt(layers[i], at)
	}
	// A via in a plane has no pads, and a pin without a net may be a bare hole.
	if found == nil && len(layers) > 0 && j.holes.at(at) == nil && point.Net != "" {
		name := cmp.Or(strings.Trim(point.Refdes+"."+point.Pin, "."), point.Net)
		j.about(j.netlistFile()).NoteAbout(pointOffCopper, name, 0)
	}
	return found
}

// choose picks one of the pads at a place. A via may lie in a surface pad, and two pins may share one.
func (j *joiner) choose(pads []*feature, point *model.TestPointRow) *feature {
	if len(pads) == 0 {
		return nil
	}
	isOfPin := func(f *feature) bool {
		return f.pin.Pin != "" && point.Pin != "" && strings.HasPrefix(f.pin.Pin, point.Pin)
	}
	size := func(f *feature) float64 { return f.box.Size().X * f.box.Size().Y }
	best := slices.MaxFunc(pads, func(a, b *feature) int {
		bySize := cmp.Compare(size(a), size(b))
		if point.Pin == "" {
			bySize = -bySize
		}
		byUse := rankOf(a.isVia == (point.Pin == "")) - rankOf(b.isVia == (point.Pin == ""))
		return cmp.Or(rankOf(isOfPin(a))-rankOf(isOfPin(b)), byUse, rankOf(j.met[b])-rankOf(j.met[a]), bySize)
	})
	j.met[best] = j.met[best] || point.Pin != ""
	return best
}

// objectAt returns the pad that covers a point off its middle. Failing that, it makes a pad of what is drawn there.
func (j *joiner) objectAt(layer *file, at geom.Point) []*feature {
	if j.canvases[layer] == nil {
		j.canvases[layer] = newCanvas(j.work, layer.image.features)
	}
	c := j.canvases[layer]
	probe := geom.Prepare(geom.Disc(at, 0))
	var best *feature
	merit := func(f *feature) int { return 2*rankOf(f.use == asPad) + rankOf(f.mayBePad()) }
	for _, i := range c.under(at) {
		f := &c.features[i]
		if f.use == asFrame || !c.covers(i, probe) {
			continue
		}
		if f.isClear {
			break
		}
		if best == nil || merit(f) > merit(best) {
			best = f
		}
	}
	if best == nil {
		return nil
	}
	if best.mayBePad() && (best.brush == nil || best.center().Distance(at) <= samePlace) {
		layer.image.promote(best)
	}
	return []*feature{best}
}

// match notes which names of the attributes meet which of the netlist.
func (j *joiner) match(found [][]*feature) {
	points := j.netlist.TestPoints
	for i, objects := range found {
		id := model.PinID{Refdes: points[i].Refdes, Pin: points[i].Pin}
		for _, f := range objects {
			if f.net != "" && points[i].Net != "" && (id.Pin != "" || !f.pin.IsPin()) {
				j.votes[[2]string{f.net, points[i].Net}]++
			}
			if id.Refdes != "" && strings.HasPrefix(strings.ToUpper(f.pin.Refdes), strings.ToUpper(id.Refdes)) {
				j.pins[id] = f.pin
			}
		}
	}
}

// rename brings the copper and the netlist to one set of names.
func (j *joiner) rename(found [][]*feature) {
	points := j.netlist.TestPoints
	if !j.leads {
		j.nameBarePads(found)
		return
	}
	names := j.winners(0)
	eachFeature(j.copper, func(f *feature) { f.net = cmp.Or(names[f.net], f.net) })
	for _, own := range slices.Sorted(maps.Keys(names)) {
		if own != names[own] {
			j.board.Add(&model.PropertyRow{OwnerKind: "net", Owner: names[own], Name: "name in Gerber", Value: own})
		}
	}
	for i, objects := range found {
		for _, f := range objects {
			id := j.pinOf(points[i].Refdes, points[i].Pin)
			// A via under a surface pad does not rename that.
			if id.Pin == "" && f.pin.IsPin() {
				continue
			}
			if f.use == asPad && id.Refdes != "" {
				f.pin = id
			}
			f.net = cmp.Or(points[i].Net, f.net)
		}
	}
}

// nameBarePads gives the netlist's pins to the pads that the attributes leave without, as old KiCad does custom pads.
func (j *joiner) nameBarePads(found [][]*feature) {
	names := j.winners(1)
	for i, objects := range found {
		point := &j.netlist.TestPoints[i]
		for _, f := range objects {
			if id := j.pinOf(point.Refdes, point.Pin); f.use == asPad && !f.isVia && f.pin.Pin == "" && id.IsPin() {
				f.pin = id
				f.net = cmp.Or(f.net, names[point.Net], point.Net)
			}
		}
	}
}

// winners returns, for each name on one side of the votes, the name on the other that it meets most often.
func (j *joiner) winners(side int) map[string]string {
	names := map[string]string{}
	most := map[string]int{}
	byNames := func(a, b [2]string) int { return slices.Compare(a[:], b[:]) }
	for _, pair := range slices.SortedFunc(maps.Keys(j.votes), byNames) {
		if j.votes[pair] > most[pair[side]] {
			most[pair[side]] = j.votes[pair]
			names[pair[side]] = pair[1-side]
		}
	}
	return names
}

// pinOf gives a pin of the netlist its whole name, where its columns have cut that short.
func (j *joiner) pinOf(refdes, pin string) model.PinID {
	id := model.PinID{Refdes: refdes, Pin: pin}
	whole, isKnown := j.pins[id]
	if !isKnown {
		return model.PinID{Refdes: j.parts.spelling(refdes), Pin: pin}
	}
	if !strings.HasPrefix(whole.Pin, pin) || pin == "" {
		whole.Pin = pin
	}
	return whole
}

// addRows adds the netlist's nets, pins and test points.
func (j *joiner) addRows() {
	names := map[string]string{}
	if !j.leads {
		names = j.winners(1)
	}
	netlist := j.board.Netlist
	for _, row := range j.netlist.Nets {
		if j.leads {
			netlist.Net(row.Net)
		}
	}
	sides := map[string]model.Side{}
	for _, row := range j.netlist.Components {
		sides[row.Refdes] = row.Side
	}
	for _, point := range j.netlist.TestPoints {
		id := j.pinOf(point.Refdes, point.Pin)
		j.parts.named(id.Refdes, sides[point.Refdes])
		point.Refdes, point.Pin, point.Net = id.Refdes, id.Pin, cmp.Or(names[point.Net], point.Net)
		point.SetAt(point.At().Add(j.shift))
		if layer := j.layerOf(point.Layer); layer != nil {
			point.Layer = layer.row.Layer
		}
		j.board.Add(&point)
	}
	for _, pin := range j.netlist.Pins {
		if id := j.pinOf(pin.Refdes, pin.Pin); j.leads && pin.Board == j.board.Name {
			netlist.Connect(id, pin.Net, 0)
			netlist.Locate(id, pin.At().Add(j.shift), model.FromCopperPad)
		}
	}
	for _, hole := range j.netlist.Holes {
		j.parts.named(j.pinOf(hole.Refdes, "").Refdes, sides[hole.Refdes])
	}
}

// completeHoles gives the holes what only the netlist says of them. Without a drill file, they are the netlist's.
func (j *joiner) completeHoles(fits bool) {
	if j.withKind(model.DrillLayer) == nil {
		j.takeHoles()
		return
	}
	for i := 0; fits && i < len(j.mapper.holes); i++ {
		hole := &j.mapper.holes[i]
		listed := j.holes.at(hole.At())
		if len(listed) == 0 || hole.Operation == model.Backdrill {
			continue
		}
		hole.Plated = hole.Plated.Or(listed[0].Plated)
		hole.Via = hole.Via.Or(listed[0].Via)
		if j.leads && !hole.Plated.Is(false) {
			hole.Net = listed[0].Net
		}
		if len(listed[0].Refdes) < j.netlistFile().File.Format.RefdesWidth {
			hole.Refdes = cmp.Or(hole.Refdes, listed[0].Refdes)
		}
		from, to := j.layerOf(listed[0].FromLayer), j.layerOf(listed[0].ToLayer)
		if hole.FromLayer+hole.ToLayer == "" && from != nil && to != nil {
			hole.FromLayer, hole.ToLayer = from.row.Layer, to.row.Layer
		}
	}
}

func (j *joiner) takeHoles() {
	for _, hole := range j.netlist.Holes {
		hole.SetAt(hole.At().Add(j.shift))
		if hole.Geom != nil {
			hole.Geom = geom.Move(j.shift).Shape(hole.Geom)
		}
		for _, name := range []*string{&hole.FromLayer, &hole.ToLayer} {
			if layer := j.layerOf(*name); layer != nil {
				*name = layer.row.Layer
			}
		}
		if !j.leads {
			hole.Net = ""
		}
		j.mapper.holes = append(j.mapper.holes, hole)
	}
	if len(j.netlist.Holes) > 0 {
		j.note(j.netlistFile(), holesOfNetlist)
	}
}
