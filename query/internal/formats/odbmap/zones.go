package odbmap

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/boardql/boardql/bindings/odb"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// The values of ADD_TYPE for the layers that mark the parts of a rigid-flex board.
const (
	bendArea  = "BEND_AREA"
	flexArea  = "FLEX_AREA"
	rigidArea = "RIGID_AREA"
)

// zone is an area of the first board.
type zone struct {
	row  model.ZoneRow
	area *geom.Prepared
	// stack is nil if the job does not list the zone's layers.
	stack *stack
}

const stackupZone = "stackup_zone"

func (b *build) zoneStacks() (stacks []*stack) {
	for _, z := range b.zones {
		if z.stack != nil && !slices.Contains(stacks, z.stack) {
			stacks = append(stacks, z.stack)
		}
	}
	return stacks
}

// readZones reads the file zones, and the layers that mark areas.
func (m *mapper) readZones() error {
	file, err := m.steps[0].Zones(m.ctx)
	if err != nil {
		return err
	}
	m.take(file.Source)
	marked, err := m.markedAreas()
	if err != nil {
		return err
	}
	for _, source := range file.Zones {
		m.build.zones = append(m.build.zones, m.zoneOf(source, marked))
	}
	for _, z := range marked {
		if z.row.Kind != stackupZone || file.Zones == nil {
			m.build.zones = append(m.build.zones, z)
		}
	}
	return nil
}

func (m *mapper) markedAreas() (zones []*zone, err error) {
	for _, l := range m.layers.all {
		if l.AddType != bendArea && l.AddType != flexArea && l.AddType != rigidArea {
			continue
		}
		features, err := m.steps[0].Features(m.ctx, l.Name)
		if err != nil {
			return nil, err
		}
		m.about(features.Source)
		for i := range features.Features {
			f := &features.Features[i]
			if f.Kind != odb.Surface || f.IsNegative {
				continue
			}
			row := model.ZoneRow{Kind: stackupZone, Flexible: model.Some(l.AddType != rigidArea)}
			row.Name = cmp.Or(f.Attributes.Get(".area_name"), l.Name)
			row.Geom = m.surface(f.Polygons, f.Line)
			if l.AddType == bendArea {
				row.Kind = "bend_area"
			}
			zones = append(zones, &zone{row: row, area: m.work.Prepare(row.Geom)})
		}
	}
	return zones, nil
}

func (m *mapper) zoneOf(source odb.Zone, marked []*zone) *zone {
	z := &zone{row: model.ZoneRow{Kind: stackupZone, Name: source.Name, Geom: m.surface(source.Area, 0)}}
	z.area = m.work.Prepare(z.row.Geom)
	layers := m.layers.where(func(l *layer) bool { return l.isLaminated() && slices.Contains(source.Layers, l.ID) })
	if layers != nil {
		name := cmp.Or(source.Name, "zone")
		if slices.ContainsFunc(m.build.zoneStacks(), func(s *stack) bool { return s.name == name }) {
			name = fmt.Sprintf("%s (%d)", name, len(m.build.zones)+1)
		}
		z.stack = stackOf(name, layers)
	}
	z.row.Flexible = m.markedFlexible(z, marked).Or(isFlexible(layers))
	return z
}

// markedFlexible goes by the marked area that covers most of a zone, if there is one.
func (m *mapper) markedFlexible(z *zone, marked []*zone) model.Flag {
	for _, other := range marked {
		if other.row.Kind != stackupZone {
			continue
		}
		if m.work.Area(m.work.Common(z.row.Geom, other.row.Geom)) > m.work.Area(z.row.Geom)/2 {
			return other.row.Flexible
		}
	}
	return model.Flag{}
}

// isFlexible goes by a zone's layers: no solder mask, and a coverlay or only flexible copper.
func isFlexible(layers []*layer) model.Flag {
	var isMasked, isCovered, hasRigidCopper, hasFlexCopper bool
	for _, l := range layers {
		isFlex := strings.HasSuffix(l.AddType, "_FLEX")
		isMasked = isMasked || l.kind == model.MaskLayer
		isCovered = isCovered || l.kind == model.CoverlayLayer
		hasFlexCopper = hasFlexCopper || l.IsCopper() && isFlex
		hasRigidCopper = hasRigidCopper || l.IsCopper() && !isFlex
	}
	if hasFlexCopper {
		return model.Some(!hasRigidCopper)
	}
	return model.SomeIf(!isMasked, isMasked || isCovered)
}

func (m *mapper) addZones(board *model.BoardBuilder) {
	for _, z := range m.build.zones {
		board.Add(&z.row)
		if z.stack != nil {
			board.Add(&model.PropertyRow{OwnerKind: "zone", Owner: z.row.Name, Name: "stackup", Value: z.stack.name})
		}
	}
}
