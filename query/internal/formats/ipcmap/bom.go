package ipcmap

import (
	"cmp"
	"strconv"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/internal/number"
	"github.com/boardql/boardql/query/internal/model"
)

// bomMapper maps a document's bills of materials.
type bomMapper struct {
	ledger   *ledger
	vendors  vendorList
	parts    *partsList
	exporter exporter
}

func mapBoms(document *ipc.IPC2581, targets []bomTarget, e exporter, ledger *ledger) *partsList {
	m := bomMapper{ledger: ledger, vendors: mapAvl(document, e, ledger.design), parts: newPartsList(), exporter: e}
	for rank, a := range assembliesOf(document.Bom, targets) {
		boards := a.boards
		if boards == nil {
			boards = []string{anyBoard}
		}
		for _, board := range boards {
			m.parts.covered[board] = m.parts.covered[board] || len(a.refdes) > 0
		}
		for i, item := range a.source.BomItem {
			row, fields := m.itemRow(item)
			row.Board = a.onlyBoard()
			row.Bom = a.name
			row.Item = model.Some(int64(i + 1))
			row.PerBoard = model.Some(isUsedUp(item))
			row.VariantOf = a.variantOf
			ledger.design.Add(row)
			m.designators(item, listing{item: row, rank: rank}, boards, m.findDNPText(item, row, fields))
		}
	}
	return m.parts
}

// isUsedUp tells parts and materials from tools and documents, of which one order needs the same however large it is.
func isUsedUp(item *ipc.BomItem) bool {
	lasts := item.Category.Value == ipc.BomCategoryDocument
	for _, designator := range item.BomDes {
		switch designator.(type) {
		case *ipc.RefDes, *ipc.MatDes:
			return true
		case *ipc.ToolDes, *ipc.DocDes:
			lasts = true
		}
	}
	return !lasts
}

// findDNPText returns what an item's value and fields say of leaving all of its parts off.
// It warns of an item whose parts may not be alike.
func (m *bomMapper) findDNPText(item *ipc.BomItem, row *model.BomRow, fields []model.Field) model.DNPText {
	references := refdesOf(item)
	if references == nil {
		return model.DNPText{}
	}
	footprint := cmp.Or(references[0].PackageRef.Value, item.PackageRef.Value)
	merged := mergedItem{item: item, row: row, references: references, footprint: footprint}
	if dnpText := model.FindDNPText([]model.Field{{Value: row.Value}}, footprint); dnpText.LeavesOff() {
		return dnpText
	}
	fields = append([]model.Field{{Value: row.Value}, {Name: "description", Value: row.Description}}, fields...)
	if !m.exporter.isKiCad() || !merged.hasGeneratedKey() {
		fields = append(fields, model.Field{Value: row.Part})
	}
	dnpText := model.FindDNPText(fields, footprint)
	if m.exporter.isKiCad() && merged.isMergedByValue() {
		merged.warnOfOneMembersFields(dnpText.LeavesOff(), m.ledger.design)
		return model.DNPText{}
	}
	if !dnpText.LeavesOff() && merged.isMergedByFootprint() {
		m.ledger.design.NoteAmong(mergedByFootprint, merged.label())
	}
	return dnpText
}

func (m *bomMapper) designators(item *ipc.BomItem, whole listing, boards []string, dnpText model.DNPText) {
	references := refdesOf(item)
	row := whole.item
	if row.Part != "" {
		m.parts.byNumber.add(item.OEMDesignNumberRef.Value, boards, whole)
	}
	if row.Part != "" && references == nil {
		m.parts.loose.add(item.OEMDesignNumberRef.Value, boards, whole)
	}
	for _, designator := range item.BomDes {
		if material, is := designator.(*ipc.MatDes); is {
			m.parts.byMatdes.add(material.Name.Value, boards, whole)
		}
	}
	for _, d := range references {
		populate := isPopulated(d) && m.ledger.design.IsFitted(d.Name.Value, dnpText)
		mention := listing{item: row, rank: whole.rank, omitted: !populate, reference: d}
		m.parts.byRefdes.add(d.Name.Value, boards, mention)
		m.ledger.design.Add(&model.BomRefRow{
			Board:    row.Board,
			Bom:      row.Bom,
			Item:     row.Item,
			Refdes:   d.Name.Value,
			Populate: model.Some(populate),
			Package:  cmp.Or(d.PackageRef.Value, item.PackageRef.Value),
		})
	}
}

func isPopulated(d *ipc.RefDes) bool { return model.Flag(d.Populate).Else(true) }

// itemRow returns an item's row, and its characteristics.
func (m *bomMapper) itemRow(item *ipc.BomItem) (row *model.BomRow, fields []model.Field) {
	designNumber := item.OEMDesignNumberRef.Value
	internalNumber := item.InternalPartNumber.Value
	row = &model.BomRow{Part: partNumber(designNumber), Category: lower(item.Category)}
	if designNumber == "" {
		row.Part = internalNumber
	}
	found := model.Characteristics{}
	add := func(name, value string) {
		owner := cmp.Or(row.Part, internalNumber)
		m.ledger.design.Add(&model.PropertyRow{OwnerKind: "part", Owner: owner, Name: name, Value: value})
		found.Add(name, value)
		fields = append(fields, model.Field{Name: name, Value: value})
	}
	eachCharacteristic(cmp.Or(item.Characteristics, &ipc.Characteristics{}), add)
	if internalNumber != "" {
		add("internalPartNumber", internalNumber)
	}
	row.Quantity = model.SomeIf(number.Parse(item.Quantity.Value))
	if !row.Quantity.Present && item.Quantity.Value != "" {
		add("quantity", item.Quantity.Value)
		m.ledger.noteAbout(textQuantity, strconv.Quote(item.Quantity.Value), item)
	}
	row.Value = found.Value()
	row.Description = cmp.Or(item.Description.Value, found["description"])
	row.Manufacturer, row.MPN = m.vendors.choose(designNumber, found)
	stocked := model.BestOffer(append(found.Offers(), m.vendors.offers[designNumber]...))
	row.Distributor = stocked.Distributor
	row.DistributorPart = stocked.Number
	return row, fields
}
