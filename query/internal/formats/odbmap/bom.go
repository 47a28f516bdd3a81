package odbmap

import (
	"cmp"
	"slices"
	"strings"

	"github.com/boardql/boardql/bindings/odb"
	"github.com/boardql/boardql/query/internal/model"
)

// bomBuilder groups a board's components into items. A job has its BOM spread over them: as BOM lines, if one has been
// merged into it, and else as their properties.
type bomBuilder struct {
	*boardMapper
	// isMerged reports that some components have BOM lines, so that the others are not listed.
	isMerged bool
	items    []*model.BomRow
	// byContent finds an item by its row, before that has a number.
	byContent map[itemKey]*model.BomRow
}

type itemKey struct {
	model.BomRow
	footprint string
}

func (b *boardMapper) wantsBom() bool {
	return slices.ContainsFunc([]model.Row{&model.BomRow{}, &model.BomRefRow{}, &model.AvlRow{}}, b.design.Wants)
}

func (b *boardMapper) newBom(parts []*part) *bomBuilder {
	isMerged := slices.ContainsFunc(parts, (*part).hasBomLine)
	return &bomBuilder{boardMapper: b, isMerged: isMerged, byContent: map[itemKey]*model.BomRow{}}
}

func (p *part) hasBomLine() bool { return p.Bom != nil && (p.Bom.Part != "" || p.Bom.Vendors != nil) }

// link gives a component its value, and its item if there is anything to say of it.
func (b *bomBuilder) link(p *part, component *model.Component) {
	found := model.Characteristics{}
	for _, property := range p.Properties {
		found.Add(property.Name, property.Value)
	}
	row := &component.Row
	row.Value = cmp.Or(found.Value(), b.valueInComment(p))
	item := itemOf(p, row, found)
	isSourced := item.MPN != "" || item.DistributorPart != ""
	switch {
	case isSourced:
		component.Listing = model.Sourced
	case p.hasBomLine():
		component.Listing = model.Listed
	case b.isMerged:
		component.Listing = model.Unlisted
	}
	if b.isMerged && !p.hasBomLine() || !p.hasBomLine() && !isSourced && item.Description+item.Manufacturer == "" {
		return
	}
	listed := b.item(itemKey{item, row.Package}, p)
	listed.Quantity.Value++
	row.Bom, row.Item = listed.Bom, listed.Item
	// The model takes an item to speak for the part number.
	component.Fields = append(component.Fields, model.Field{Value: row.Part})
	if b.isMerged {
		fields := append([]model.Field{{Value: row.Value}}, component.Fields...)
		b.board.Add(&model.BomRefRow{
			Bom:      listed.Bom,
			Item:     listed.Item,
			Refdes:   row.Refdes,
			Populate: model.Some(row.Populate.Value && !model.FindDNPText(fields, row.Package).LeavesOff()),
			Package:  cmp.Or(p.Bom.Package, row.Package),
		})
	}
}

func itemOf(p *part, row *model.ComponentRow, found model.Characteristics) model.BomRow {
	item := model.BomRow{Part: row.Part, Value: row.Value, Description: found["description"]}
	item.Manufacturer, item.MPN = found.Source()
	offers := found.Offers()
	if p.Bom != nil {
		item.Part = cmp.Or(p.Bom.Part, item.Part)
		item.Description = cmp.Or(strings.Join(p.Bom.Descriptions, " "), item.Description)
		if maker := bestMaker(p.Bom.Vendors); maker.MPN != "" {
			item.Manufacturer, item.MPN = model.UnlessFiller(maker.Name), maker.MPN
		}
		for _, vendor := range p.Bom.Vendors {
			if seller := model.DistributorNamed(vendor.Name); seller != "" && vendor.MPN != "" {
				offers = append(offers, model.Offer{Distributor: seller, Number: vendor.MPN})
			}
		}
	}
	stocked := model.BestOffer(offers)
	item.Distributor, item.DistributorPart = stocked.Distributor, stocked.Number
	return item
}

// bestMaker returns the chosen source, else a qualified one, else any that is not disqualified or a distributor.
func bestMaker(vendors []odb.Vendor) (best odb.Vendor) {
	for _, v := range vendors {
		if v.Qualified < 0 && !v.IsChosen || model.UnlessFiller(v.MPN) == "" || model.DistributorNamed(v.Name) != "" {
			continue
		}
		if best.MPN == "" || !best.IsChosen && (v.IsChosen || v.Qualified > best.Qualified) {
			best = v
		}
	}
	return best
}

func (b *bomBuilder) item(key itemKey, p *part) *model.BomRow {
	if known := b.byContent[key]; known != nil {
		return known
	}
	item := key.BomRow
	item.Bom = b.board.Name
	item.Item = model.Some(int64(len(b.items) + 1))
	item.Quantity = model.Some(0.0)
	item.PerBoard = model.Some(true)
	b.byContent[key] = &item
	b.items = append(b.items, &item)
	if p.Bom != nil && !b.approved[item.Part] {
		b.approved[item.Part] = true
		b.addSources(item.Part, p.Bom)
	}
	return &item
}

func (b *bomBuilder) addSources(part string, line *odb.BomLine) {
	for _, v := range line.Vendors {
		b.design.Add(&model.AvlRow{
			Part:         part,
			Manufacturer: v.Name,
			MPN:          v.MPN,
			Chosen:       model.Some(v.IsChosen),
			Qualified:    model.SomeIf(v.Qualified > 0, v.Qualified != 0),
		})
	}
	if line.InternalPart != "" {
		b.design.Add(&model.PropertyRow{OwnerKind: "part", Owner: part, Name: "IPN", Value: line.InternalPart})
	}
}

func (b *bomBuilder) finish() {
	for _, item := range b.items {
		b.board.Add(item)
	}
}
