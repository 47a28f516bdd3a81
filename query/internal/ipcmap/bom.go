package ipcmap

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/internal/number"
	"github.com/boardql/boardql/query/internal/model"
)

// partsList links components to BOM items by designator: part numbers are not unique in real files.
type partsList struct {
	steps    []*ipc.Step
	listings map[string][]listing
}

// listing is one mention of a designator in a BOM.
type listing struct {
	item    *model.BomItem
	boards  []string // those the BOM is for; none means any
	omitted bool
}

// find returns the listing of the nth component with a designator, from the first BOM that has it.
func (p *partsList) find(board, refdes string, n int) (found *listing) {
	for i := range p.listings[refdes] {
		l := &p.listings[refdes][i]
		if l.boards != nil && !slices.Contains(l.boards, board) || found != nil && l.item.Bom != found.item.Bom {
			continue
		}
		if found, n = l, n-1; n < 0 {
			break
		}
	}
	return found
}

func (m *mapper) mapBoms(document *ipc.IPC2581) *partsList {
	parts := &partsList{steps: cadDataOf(document).Step, listings: map[string][]listing{}}
	sources := m.mapAvl(document)
	taken := map[string]bool{}
	for _, bom := range document.Bom {
		name := cmp.Or(bom.Name.Value, "bom")
		for n := 2; taken[name]; n++ {
			name = fmt.Sprintf("%s (%d)", bom.Name.Value, n)
		}
		taken[name] = true
		boards, board := m.boardsOf(bom, parts.steps)
		for i, item := range bom.BomItem {
			row := m.bomItem(item, sources)
			row.Bom, row.Item = name, int64(i+1)
			m.design.BomItem(board, row)
			for _, designator := range item.BomDes {
				ref, isComponent := designator.(*ipc.RefDes)
				if material, isMaterial := designator.(*ipc.MatDes); isMaterial {
					parts.listings[material.Name.Value] = append(parts.listings[material.Name.Value], listing{item: row, boards: boards})
				}
				if isComponent && ref.Name.Value != "" {
					omitted := ref.Populate.Present && !ref.Populate.Value
					m.design.BomRef(board, &model.BomRef{Bom: name, Item: row.Item, Refdes: ref.Name.Value, Omitted: omitted, Package: cmp.Or(ref.PackageRef.Value, row.Package)})
					parts.listings[ref.Name.Value] = append(parts.listings[ref.Name.Value], listing{row, boards, omitted})
				}
			}
		}
	}
	return parts
}

// boardsOf returns the steps with components that a BOM's header names, and the one board that it is for, if it is one.
func (m *mapper) boardsOf(bom *ipc.Bom, steps []*ipc.Step) (named []string, only string) {
	header := cmp.Or(bom.BomHeader, &ipc.BomHeader{})
	var populated []string
	for _, step := range steps {
		name := m.boards[step].board.Name
		if len(step.Component) == 0 && len(steps) > 1 {
			continue
		}
		populated = append(populated, name)
		if header.StepRefAttr.Value == name || slices.ContainsFunc(header.StepRef, func(ref *ipc.StepRef) bool { return ref.Name.Value == name }) {
			named = append(named, name)
		}
	}
	if len(named) == 1 {
		return named, named[0]
	} else if len(populated) == 1 {
		return nil, populated[0]
	}
	return named, ""
}

// partNumber drops the library that Altium writes before a colon.
func partNumber(reference string) string {
	library, part, qualified := strings.Cut(reference, ":")
	library = strings.ToLower(library)
	if qualified && (strings.Contains(library, ".") && strings.HasSuffix(library, "lib") || strings.HasPrefix(library, "altium ")) {
		return part
	}
	return reference
}

// The names under which exporters keep a characteristic, best first, as letters and digits in lower case.
var (
	valueNames = []string{"value", "compvalue", "partvalue"}
	mpnNames   = []string{"mpn", "manufacturerpartnumber", "manufacturerpartnumber1", "manufacturerpartno", "manufacturerpn", "manufacturerpart",
		"mfrpartnumber", "mfgpartnumber", "mfrpartno", "mfgpartno", "mfrpart", "mfgpart", "mfrpn", "mfgpn", "manfpn", "mfrno", "mfgno", "mpn1", "vendorpn"}
	makerNames = []string{"manufacturer", "manufacturer1", "manufacturername", "mfr", "mfg", "mfrname", "mfgname", "mf", "maker"}
)

// characteristics holds an item's characteristics under their simplified names.
type characteristics map[string]string

func (c characteristics) first(names []string) (name, value string) {
	for _, name := range names {
		if value := c[name]; value != "" {
			return name, value
		}
	}
	return "", ""
}

func (m *mapper) bomItem(item *ipc.BomItem, sources map[string]model.Source) *model.BomItem {
	row := &model.BomItem{Part: partNumber(item.OEMDesignNumberRef.Value), Description: item.Description.Value, Category: lower(item.Category), Package: item.PackageRef.Value}
	if item.OEMDesignNumberRef.Value == "" {
		row.Part = item.InternalPartNumber.Value
	}
	found := characteristics{}
	add := func(name, value string) {
		m.design.Property("", &model.Property{OwnerKind: "part", Owner: cmp.Or(row.Part, item.InternalPartNumber.Value), Name: name, Value: value})
		key := strings.Map(func(c rune) rune {
			if unicode.IsLetter(c) || unicode.IsDigit(c) {
				return unicode.ToLower(c)
			}
			return -1
		}, name)
		// KiCad writes a tilde for an empty field.
		if value = strings.TrimSpace(value); value != "~" {
			found[key] = cmp.Or(found[key], value)
		}
	}
	eachCharacteristic(cmp.Or(item.Characteristics, &ipc.Characteristics{}), add)
	if item.InternalPartNumber.Value != "" {
		add("internalPartNumber", item.InternalPartNumber.Value)
	}
	if row.Quantity.Value, row.Quantity.Present = number.Parse(item.Quantity.Value); !row.Quantity.Present && item.Quantity.Value != "" {
		add("quantity", item.Quantity.Value)
		m.design.NoteAbout(model.Warning, "quantity", "a BOM item's quantity is not a number; properties has its text", strconv.Quote(item.Quantity.Value), item.SourceLine())
	}
	_, row.Value = found.first(valueNames)
	_, description := found.first([]string{"description"})
	row.Description = cmp.Or(row.Description, description)
	// Maker and part number come from one place, so that they belong together.
	mpnName, mpn := found.first(mpnNames)
	_, maker := found.first(makerNames)
	if mpnName == "vendorpn" {
		maker = cmp.Or(found["vendor"], maker)
	}
	row.Manufacturer, row.MPN = maker, mpn
	if source := sources[item.OEMDesignNumberRef.Value]; source.MPN != "" {
		if row.Manufacturer, row.MPN = source.Manufacturer, source.MPN; row.Manufacturer == "" && (mpn == "" || mpn == source.MPN) {
			row.Manufacturer = maker
		}
	}
	return row
}

func eachCharacteristic(c *ipc.Characteristics, visit func(name, value string)) {
	amount := func(value ipc.Optional[float64]) string {
		if !value.Present {
			return ""
		}
		return strconv.FormatFloat(value.Value, 'g', -1, 64)
	}
	for _, t := range c.Textual {
		visit(t.TextualCharacteristicName.Value, t.TextualCharacteristicValue.Value)
	}
	for _, e := range c.Enumerated {
		visit(e.EnumeratedCharacteristicName.Value, e.EnumeratedCharacteristicValue.Value)
	}
	for _, m := range c.Measured {
		visit(m.MeasuredCharacteristicName.Value, strings.TrimSpace(amount(m.MeasuredCharacteristicValue)+" "+m.EngineeringUnitOfMeasure.Value))
	}
	for _, r := range c.Ranged {
		visit(r.RangedCharacteristicName.Value,
			strings.TrimSpace(amount(r.RangedCharacteristicLowerValue)+".."+amount(r.RangedCharacteristicUpperValue)+" "+r.EngineeringUnitOfMeasure.Value))
	}
}

// mapAvl returns the source to buy for each design number: the chosen one, else a qualified one, else the best ranked.
func (m *mapper) mapAvl(document *ipc.IPC2581) map[string]model.Source {
	makers := map[string]string{}
	for _, e := range cmp.Or(document.LogisticHeader, &ipc.LogisticHeader{}).Enterprise {
		makers[e.ID.Value] = e.Name.Value
	}
	best, ranks := map[string]model.Source{}, map[string][3]int64{}
	rankOf := func(flag ipc.Optional[bool]) int64 {
		return map[ipc.Optional[bool]]int64{ipc.Some(true): -1, ipc.Some(false): 1}[flag]
	}
	for _, item := range cmp.Or(document.Avl, &ipc.Avl{}).AvlItem {
		key := item.OEMDesignNumber.Value
		for _, v := range item.AvlVmpn {
			mpn, vendor := cmp.Or(v.AvlMpn, &ipc.AvlMpn{}), cmp.Or(v.AvlVendor, &ipc.AvlVendor{}).EnterpriseRef.Value
			source := model.Source{Part: partNumber(key), MPN: cmp.Or(mpn.Name.Value, v.EvplMpn.Value),
				Manufacturer: cmp.Or(makers[vendor], v.EvplVendor.Value, vendor), Chosen: model.Maybe[bool](v.Chosen), Qualified: model.Maybe[bool](v.Qualified)}
			m.design.Source(&source)
			rank := [3]int64{rankOf(v.Chosen), rankOf(v.Qualified), model.Maybe[int64](mpn.Rank).Or(model.Some[int64](math.MaxInt64)).Value}
			if old, seen := ranks[key]; source.Part != "" && (!seen || slices.Compare(rank[:], old[:]) < 0) {
				best[key], ranks[key] = source, rank
			}
		}
	}
	return best
}
