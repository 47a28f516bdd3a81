package diff

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/boardql/boardql/query/internal/copper"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

func (c *comparison) reconcileNets(before, after *boardSnapshot) {
	if !c.before.hasDerivedNets && !c.after.hasDerivedNets {
		c.groupsOfPins(before, after)
	}
	if c.before.isNetlist && !c.after.isNetlist {
		c.testCopper(c.before, after, c.shift, false)
	} else if c.after.isNetlist && !c.before.isNetlist {
		c.testCopper(c.after, before, c.shift.Times(-1), true)
	}
}

// shortName cuts a name to the narrower of two widths, of which 0 is no limit.
func shortName(name string, widths ...int) string {
	for _, width := range widths {
		if width > 0 && len(name) > width {
			name = name[:width]
		}
	}
	return strings.ToUpper(name)
}

// pinsByKey returns the pins by the names that both formats can hold, but for those which then share one.
func (c *comparison) pinsByKey(b *boardSnapshot) map[model.PinID]model.PinID {
	a, z := c.before.format, c.after.format
	pins := map[model.PinID]model.PinID{}
	var shared []model.PinID
	for _, id := range b.pins {
		key := model.PinID{
			Refdes: shortName(id.Refdes, a.RefdesWidth, z.RefdesWidth), Pin: shortName(id.Pin, a.PinWidth, z.PinWidth),
		}
		if _, isTaken := pins[key]; isTaken {
			shared = append(shared, key)
		}
		pins[key] = id
	}
	for _, key := range shared {
		delete(pins, key)
	}
	return pins
}

// groupsOfPins reports the pins that are not with the same others in both designs, whatever their nets are called.
func (c *comparison) groupsOfPins(before, after *boardSnapshot) {
	type link struct{ was, now string }
	olds, news := c.pinsByKey(before), c.pinsByKey(after)
	links := map[model.PinID]link{}
	shared := map[link]int{}
	isWired := [2]bool{}
	for key, id := range news {
		if old, inBoth := olds[key]; inBoth {
			was, now := before.nets[old], after.nets[id]
			isWired = [2]bool{isWired[0] || was != "", isWired[1] || now != ""}
			// A pin without a net is a net of its own.
			own := "\x00" + id.Refdes + "." + id.Pin
			links[id] = link{cmp.Or(was, own), cmp.Or(now, own)}
			shared[links[id]]++
		}
	}
	if isWired != [2]bool{true, true} {
		return
	}
	c.compared(NetAspect)
	// Each net is taken for the one of the other design with which it shares the most pins.
	successor, predecessor := map[string]string{}, map[string]string{}
	isNamesake := func(l link) int {
		if strings.EqualFold(l.was, l.now) {
			return 1
		}
		return 0
	}
	for _, l := range slices.SortedFunc(maps.Keys(shared), func(a, b link) int {
		return cmp.Or(shared[b]-shared[a], isNamesake(b)-isNamesake(a), cmp.Compare(a.was, b.was),
			cmp.Compare(a.now, b.now))
	}) {
		if successor[l.was] == "" && predecessor[l.now] == "" {
			successor[l.was], predecessor[l.now] = l.now, l.was
			if l.was != l.now && l.was[0] != 0 && l.now[0] != 0 {
				c.note("nets are matched by their pins, since their names are cut short or spelled differently")
			}
		}
	}
	for _, id := range after.pins {
		if l, inBoth := links[id]; inBoth && successor[l.was] != l.now {
			c.addAt(after.pinAt(id), "pin", "changed", id.Refdes+"."+id.Pin, netName(l.was), netName(l.now))
		}
	}
}

func netName(net string) string {
	if net[0] == 0 {
		return "no net"
	}
	return net
}

func (b *boardSnapshot) pinAt(id model.PinID) (where Where) {
	for _, p := range b.copper.Pieces {
		if p.PinID == id {
			where.At = model.Some(p.Shape.Bounds().Center())
			where.NewLayer = b.copper.LayerOf(p)
			where.NewFile = b.fileOfLayer(where.NewLayer)
			break
		}
	}
	return where
}

func (b *boardSnapshot) fileOfLayer(name string) string {
	if at := slices.IndexFunc(b.layers, func(l *artLayer) bool { return l.name() == name }); at >= 0 {
		return b.layers[at].row.File
	}
	return b.fileOf(model.CopperLayer)
}

// jumperName matches the designators of the parts whose pads are meant to be joined by copper.
var jumperName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?i)^(?:NT|NETTIE|SJ|JP|SB)\d`) })

// testCopper tests a board against a netlist, as a fab does. shift leads from the netlist to the board.
func (c *comparison) testCopper(netlist *Design, b *boardSnapshot, shift geom.Point, boardIsOld bool) {
	if !b.hasCopper() || len(netlist.points) == 0 {
		return
	}
	for _, doubt := range b.copper.Doubts() {
		if doubt.Grave {
			c.skip(NetAspect, "the copper: "+doubt.Reason)
			return
		}
	}
	faults, err := faultsOf(c, netlist.laidAt(shift), b)
	c.err = cmp.Or(c.err, err)
	c.compared(NetAspect)
	jumpers := netlist.jumpers()
	for _, f := range faults {
		if f.OtherNet == "" && b.unplacedHoles > 0 {
			c.skip(NetAspect, "opens, since some plated slots have no place")
			continue
		}
		if jumpers[[2]string{f.Net, f.OtherNet}] {
			c.note("nets that a solder jumper, a net tie or one pin joins are no short")
			continue
		}
		change, inCopper, inNetlist := "open", "open: "+f.Message, "joined"
		if f.OtherNet != "" {
			change, inCopper, inNetlist = "short", "short: "+f.Message, "apart"
		}
		item := strings.Trim(f.Net+" and "+f.OtherNet, " ")
		where := Where{At: model.Some(f.At), NewLayer: f.Layer, NewFile: b.fileOfLayer(f.Layer)}
		if boardIsOld {
			where = Where{At: model.Some(f.At.Add(c.shift)), OldLayer: f.Layer, OldFile: where.NewFile}
			inCopper, inNetlist = inNetlist, inCopper
		}
		c.addAt(where, NetAspect, change, strings.TrimSuffix(item, " and"), inNetlist, inCopper)
	}
}

func faultsOf(c *comparison, netlist *copper.Netlist, b *boardSnapshot) (faults []copper.Fault, err error) {
	laid := b.copper.Match(netlist)
	ownShorts := func() ([]copper.Fault, error) { return b.copper.Shorts(c.ctx, b.ties) }
	for _, find := range []func() ([]copper.Fault, error){
		func() ([]copper.Fault, error) { return laid.Opens(c.ctx) },
		func() ([]copper.Fault, error) { return laid.Shorts(c.ctx) },
		func() ([]copper.Fault, error) { return b.copper.Opens(c.ctx) },
		ownShorts,
	} {
		found, err := find()
		if err != nil {
			return nil, err
		}
		faults = append(faults, found...)
	}
	return faults, nil
}

// laidAt returns a netlist's points, moved by a distance.
func (d *Design) laidAt(shift geom.Point) *copper.Netlist {
	netlist := &copper.Netlist{Points: slices.Clone(d.points), RefdesWidth: d.format.RefdesWidth,
		PinWidth: d.format.PinWidth}
	for i := range netlist.Points {
		if point := &netlist.Points[i]; point.X.Present {
			point.SetAt(point.At().Add(shift))
		}
	}
	for _, l := range d.main().layers {
		if l.kind == copperKind && l.row.Side == model.Bottom {
			netlist.Bottom = l.name()
		}
	}
	return netlist
}

// jumpers returns each two nets that are on the pins of one jumper or on the pads of one pin, in both orders.
func (d *Design) jumpers() map[[2]string]bool {
	nets := map[string][]string{}
	pairs := map[[2]string]bool{}
	for _, point := range d.points {
		joint := point.Refdes
		if !jumperName().MatchString(point.Refdes) {
			joint += "." + point.Pin
		}
		if point.Pin == "" {
			continue
		}
		for _, other := range nets[joint] {
			pairs[[2]string{point.Net, other}] = true
			pairs[[2]string{other, point.Net}] = true
		}
		if !slices.Contains(nets[joint], point.Net) {
			nets[joint] = append(nets[joint], point.Net)
		}
	}
	return pairs
}
