package ipcmap

import (
	"cmp"
	"slices"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// footprint is a Package in millimetres.
type footprint struct {
	body   geom.Shape
	height model.Number
	pins   []footprintPin
	// pinCount counts the distinct numbers. It is not given for a package that is not defined.
	pinCount model.Count
	// places has where the pins of each number are.
	places map[string][]geom.Point
	pickup model.Maybe[geom.Point]
	// lands are the pads of its land pattern.
	lands []*ipc.Pad
}

// isThroughHole reports whether it has electrical pins, and all of them go through the board.
func (f *footprint) isThroughHole() bool {
	pins := slices.DeleteFunc(slices.Clone(f.pins), func(pin footprintPin) bool { return pin.mechanical })
	return len(pins) > 0 && !slices.ContainsFunc(pins, func(pin footprintPin) bool { return !pin.through })
}

type footprintPin struct {
	number     string
	polarity   string
	mechanical bool
	through    bool
	line       int
}

// sharedPackages are the packages of all steps, which any step may use.
type sharedPackages struct {
	// byName prefers the last step that has a name.
	byName map[string]*ipc.Package
	// plainNames has the names without what the exporter added.
	plainNames map[string]string
	models     *models
}

func sharedPackagesOf(all []*ipc.Step, s shaper) sharedPackages {
	byName := packagesOf(all...)
	return sharedPackages{byName: byName, plainNames: s.ruler.exporter.footprintNames(byName), models: modelsOf(all, s)}
}

func packagesOf(owners ...*ipc.Step) map[string]*ipc.Package {
	byName := map[string]*ipc.Package{}
	for _, owner := range owners {
		for _, p := range slices.Backward(owner.Package) {
			byName[p.Name.Value] = p
		}
	}
	return byName
}

// footprints resolves the packages that a step can use.
type footprints struct {
	ruler    ruler
	own      map[string]*ipc.Package
	shared   sharedPackages
	resolved map[string]*footprint
}

// footprintsFor gives a step its packages. They are shared between steps, but a step's own come first.
func footprintsFor(step *ipc.Step, shared sharedPackages, r ruler) footprints {
	return footprints{ruler: r, own: packagesOf(step), shared: shared, resolved: map[string]*footprint{}}
}

// of returns a component's footprint, or an empty one.
func (f footprints) of(c *ipc.Component) *footprint {
	name := c.PackageRef.Value
	p := cmp.Or(f.own[name], f.shared.byName[name])
	if p == nil {
		if name != "" {
			f.ruler.ledger.undefined(undefinedPackage, c, name)
		}
		return &footprint{}
	}
	if f.resolved[name] == nil {
		f.resolved[name] = footprintOf(p, f.ruler)
	}
	return f.resolved[name]
}

func footprintOf(p *ipc.Package, r ruler) *footprint {
	f := &footprint{body: r.inside(p.Outline), height: r.length(p, p.Height), places: map[string][]geom.Point{}}
	// KiCad has a bottom part's outline only there.
	if f.body == nil && p.OtherSideView != nil {
		f.body = r.inside(p.OtherSideView.Outline)
	}
	if at := p.PickupPoint; at != nil && at.X.Present && at.Y.Present {
		f.pickup = model.Some(r.point(at, at.X, at.Y))
	}
	f.lands = cmp.Or(p.LandPattern, &ipc.LandPattern{}).Pad
	lands := map[string]*ipc.Location{}
	for _, pad := range f.lands {
		if pad.PinRef != nil {
			lands[pad.PinRef.Pin.Value] = cmp.Or(lands[pad.PinRef.Pin.Value], pad.Location)
		}
	}
	for _, pin := range slices.Concat(p.Pin, cmp.Or(p.Topside, &ipc.Topside{}).Pin) {
		number := cmp.Or(pin.Number.Value, pin.Name.Value)
		f.pins = append(f.pins, footprintPin{
			number:     number,
			polarity:   lower(pin.PinPolarity),
			mechanical: pin.ElectricalType.Value == ipc.PinElectricalMechanical,
			through:    pin.Type.Value == ipc.CadPinThru,
			line:       pin.SourceLine(),
		})
		for _, location := range pin.Location {
			f.places[number] = append(f.places[number], r.transform(pin.Xform, r.location(location)).Offset)
		}
		if land := lands[pin.Number.Value]; land != nil && len(pin.Location) == 0 {
			f.places[number] = append(f.places[number], r.location(land))
		}
	}
	numbers := map[string]bool{}
	for _, pin := range f.pins {
		numbers[pin.number] = true
	}
	f.pinCount = model.Some(int64(len(numbers)))
	return f
}
