package ipcmap

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/internal/number"
	"github.com/boardql/boardql/query/internal/model"
)

// partsList links components to BOM items by designator: part numbers are not unique in real files.
type partsList struct {
	listings map[string][]listing
}

// listing is one mention of a designator in a BOM.
type listing struct {
	item    *model.BomRow
	boards  []string // those the BOM is for; none means any
	omitted bool
}

// find returns the listing of the nth component with a designator, from the first BOM that has it.
func (p *partsList) find(board, refdes string, n int) (found *listing) {
	for i := range p.listings[refdes] {
		l := &p.listings[refdes][i]
		forOtherBoards := l.boards != nil && !slices.Contains(l.boards, board)
		inLaterBom := found != nil && l.item.Bom != found.item.Bom
		if forOtherBoards || inLaterBom {
			continue
		}
		found = l
		if n == 0 {
			break
		}
		n--
	}
	return found
}

// bomTarget is a step that a BOM may be for, with the name of its board.
type bomTarget struct {
	name string
	step *ipc.Step
}

// bomMapper maps a document's bills of materials.
type bomMapper struct {
	ledger *ledger
	// sources has the source to buy for each design number.
	sources map[string]model.AvlRow
	parts   *partsList
}

func mapBoms(document *ipc.IPC2581, targets []bomTarget, ledger *ledger) *partsList {
	m := bomMapper{
		ledger:  ledger,
		sources: mapAvl(document, ledger.design),
		parts:   &partsList{listings: map[string][]listing{}},
	}
	taken := map[string]bool{}
	for _, bom := range document.Bom {
		name := cmp.Or(bom.Name.Value, "bom")
		for n := 2; taken[name]; n++ {
			name = fmt.Sprintf("%s (%d)", bom.Name.Value, n)
		}
		taken[name] = true
		boards, onlyBoard := boardsOf(bom, targets)
		for i, item := range bom.BomItem {
			row := m.itemRow(item)
			row.Board = onlyBoard
			row.Bom = name
			row.Item = model.Some(int64(i + 1))
			ledger.design.Add(row)
			m.designators(item, row, boards)
		}
	}
	return m.parts
}

func (m *bomMapper) designators(item *ipc.BomItem, row *model.BomRow, boards []string) {
	list := func(name string, omitted bool) {
		m.parts.listings[name] = append(m.parts.listings[name], listing{row, boards, omitted})
	}
	for _, designator := range item.BomDes {
		switch d := designator.(type) {
		case *ipc.MatDes:
			list(d.Name.Value, false)
		case *ipc.RefDes:
			if d.Name.Value == "" {
				continue
			}
			populate := model.Flag(d.Populate).Else(true)
			list(d.Name.Value, !populate)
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
}

// boardsOf returns the steps with components that a BOM's header names, and the board that it is for, if it is one.
func boardsOf(bom *ipc.Bom, targets []bomTarget) (named []string, only string) {
	header := cmp.Or(bom.BomHeader, &ipc.BomHeader{})
	inHeader := []string{header.StepRefAttr.Value}
	for _, ref := range header.StepRef {
		inHeader = append(inHeader, ref.Name.Value)
	}
	var populated []string
	for _, target := range targets {
		if len(target.step.Component) == 0 && len(targets) > 1 {
			continue
		}
		populated = append(populated, target.name)
		if slices.Contains(inHeader, target.name) {
			named = append(named, target.name)
		}
	}
	switch {
	case len(named) == 1:
		return named, named[0]
	case len(populated) == 1:
		return nil, populated[0]
	}
	return named, ""
}

func (m *bomMapper) itemRow(item *ipc.BomItem) *model.BomRow {
	designNumber := item.OEMDesignNumberRef.Value
	internalNumber := item.InternalPartNumber.Value
	row := &model.BomRow{Part: partNumber(designNumber), Category: lower(item.Category)}
	if designNumber == "" {
		row.Part = internalNumber
	}
	found := characteristics{}
	add := func(name, value string) {
		owner := cmp.Or(row.Part, internalNumber)
		m.ledger.design.Add(&model.PropertyRow{OwnerKind: "part", Owner: owner, Name: name, Value: value})
		found.add(name, value)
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
	row.Value = found.first(valueNames)
	row.Description = cmp.Or(item.Description.Value, found["description"])
	row.Manufacturer, row.MPN = chooseSource(m.sources[designNumber], found)
	return row
}

// chooseSource prefers the vendor list to the characteristics. Maker and number come from one place,
// so that they belong together.
func chooseSource(listed model.AvlRow, found characteristics) (maker, mpn string) {
	maker, mpn = found.source()
	if listed.MPN == "" {
		return maker, mpn
	}
	samePart := mpn == "" || mpn == listed.MPN
	if listed.Manufacturer == "" && samePart {
		return maker, listed.MPN
	}
	return listed.Manufacturer, listed.MPN
}
