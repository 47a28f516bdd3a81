package gerbermap

import (
	"cmp"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/input/partlist"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/sivalue"
)

// bomFile is a bill of materials beside the layers.
type bomFile struct {
	*file
	list *partlist.List
	// designators has those of each row.
	designators [][]string
	// matched counts the designators that the board has, and numbered the rows with a maker's number.
	matched, numbered int
}

func (b *bomFile) names() []string {
	return slices.Sorted(slices.Values(slices.Concat(b.designators...)))
}

// contradicts reports whether two lists give some part different MPNs or different numeric values.
func (b *bomFile) contradicts(other *bomFile) bool {
	rows := map[string]partlist.Row{}
	for i, names := range other.designators {
		for _, name := range names {
			rows[name] = other.list.Rows[i]
		}
	}
	for i, own := range b.list.Rows {
		value, hasValue := sivalue.Number(own.Value)
		for _, name := range b.designators[i] {
			otherValue, otherHasValue := sivalue.Number(rows[name].Value)
			mpnsDiffer := own.MPN != "" && rows[name].MPN != "" && !strings.EqualFold(own.MPN, rows[name].MPN)
			if mpnsDiffer || hasValue && otherHasValue && value != otherValue {
				return true
			}
		}
	}
	return false
}

// addBOM adds the list that fits the board best. Without one, the makers' numbers of the placement make a BOM.
func (m *mapper) addBOM() {
	for _, b := range m.parts.boms {
		for _, row := range b.list.Rows {
			names := partlist.Designators(row.Designators, func(name string) bool { return m.parts.find(name) != nil })
			b.designators = append(b.designators, names)
			b.numbered += rankOf(row.MPN != "")
			for _, name := range names {
				b.matched += rankOf(m.parts.find(name) != nil)
			}
		}
	}
	if m.parts.boms == nil {
		m.addBOMOfPlacement()
		return
	}
	best := slices.MaxFunc(m.parts.boms, func(a, b *bomFile) int {
		return cmp.Or(a.matched-b.matched, a.numbered-b.numbered, len(a.list.Columns)-len(b.list.Columns))
	})
	for _, b := range m.parts.boms {
		switch {
		case b == best:
		case slices.Equal(b.names(), best.names()) && b.contradicts(best):
			m.note(b.file, contraryBOM, best.Path, quoted(best.Path+"=ignore"))
		case slices.Equal(b.names(), best.names()):
			m.note(b.file, repeatedBOM, best.Path)
		default:
			m.note(b.file, otherBOM, best.Path, quoted(best.Path+"=ignore"))
		}
	}
	if names := best.names(); len(m.parts.all) > 0 && 2*best.matched < len(names) {
		m.note(best.file, foreignBOM)
	}
	for _, c := range m.parts.all {
		c.Listing = model.Unlisted
	}
	m.about(best.file)
	for i, row := range best.list.Rows {
		m.addItem(stemOf(best.Path), i+1, row, best.designators[i])
	}
}

func (m *mapper) addItem(bom string, item int, row partlist.Row, designators []string) {
	m.board.Add(&model.BomRow{
		Bom: bom, Item: model.Some(int64(item)), Part: row.Part, Description: row.Description, Value: row.Value,
		Quantity: row.Quantity, Manufacturer: row.Manufacturer, MPN: row.MPN, PerBoard: model.Some(true),
		Distributor: row.Offer.Distributor, DistributorPart: row.Offer.Number,
	})
	fields := append([]model.Field{{Value: row.Value}}, row.Fields...)
	text := model.FindDNPText(fields, row.Footprint)
	for _, refdes := range designators {
		isFitted := m.design.IsFitted(refdes, text)
		m.board.Add(&model.BomRefRow{
			Bom: bom, Item: model.Some(int64(item)), Refdes: m.parts.spelling(refdes), Populate: model.Some(isFitted),
			Package: row.Footprint,
		})
		c := m.parts.find(refdes)
		if c == nil || c.Row.Item.Present {
			continue
		}
		c.Row.Bom, c.Row.Item, c.Row.Populate = bom, model.Some(int64(item)), model.Some(isFitted)
		c.Row.Value = cmp.Or(row.Value, c.Row.Value)
		c.Row.Package = cmp.Or(c.Row.Package, row.Footprint)
		c.Listing = model.Listed
		if row.MPN != "" || row.Offer.Number != "" {
			c.Listing = model.Sourced
		}
	}
}

// addBOMOfPlacement makes an item of the components that share a maker's number.
func (m *mapper) addBOMOfPlacement() {
	type key struct{ maker, mpn, value, footprint string }
	var order []key
	groups := map[key][]string{}
	if !slices.ContainsFunc(m.parts.all, func(c *component) bool { return c.mpn != "" }) {
		return
	}
	for _, c := range m.parts.all {
		k := key{c.maker, c.mpn, c.Row.Value, c.Row.Package}
		if groups[k] == nil && c.from != nil {
			order = append(order, k)
		}
		groups[k] = append(groups[k], c.Row.Refdes)
	}
	for i, k := range order {
		row := partlist.Row{Manufacturer: k.maker, MPN: k.mpn, Value: k.value, Footprint: k.footprint}
		row.Quantity = model.Some(float64(len(groups[k])))
		m.addItem("placement", i+1, row, groups[k])
	}
}
