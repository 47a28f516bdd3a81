package kicadmap

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/boardql/boardql/bindings/kicad"
	"github.com/boardql/boardql/internal/natural"
	"github.com/boardql/boardql/query/internal/model"
)

// This file makes a BOM of the footprints' fields, and another for each variant.

const (
	defaultBom = "default"
	// documentCategory is that of an item which is not bought.
	documentCategory = "document"
)

// part is a footprint as one variant has it.
type part struct {
	kicad.Attributes
	refdes, footprint string
	// fields have their variables replaced, and found has them under their simplified names.
	fields   []model.Field
	found    model.Characteristics
	isFitted bool
	item     *model.BomRow
}

// mapBoms returns the parts of the default variant, in the order of the footprints.
func (m *mapper) mapBoms() []*part {
	base := defaultBom
	for slices.ContainsFunc(m.doc.variants, func(v kicad.Variant) bool { return v.Name == base }) {
		base += "_"
	}
	parts := m.mapBom(model.BomRow{Bom: base}, "")
	isMapped := map[string]bool{"": true}
	for _, variant := range m.doc.variants {
		if !isMapped[variant.Name] && m.afford(len(parts), 0) {
			isMapped[variant.Name] = true
			m.mapBom(model.BomRow{Bom: variant.Name, VariantOf: base}, variant.Name)
		}
	}
	return parts
}

func (m *mapper) mapBom(like model.BomRow, variant string) (parts []*part) {
	for _, f := range m.doc.footprints {
		m.work.Step()
		parts = append(parts, m.partOf(f, variant))
	}
	sorted := slices.SortedStableFunc(slices.Values(parts), func(a, b *part) int {
		return natural.Compare(a.refdes, b.refdes)
	})
	byKey := map[string]*model.BomRow{}
	var items []*model.BomRow
	for _, p := range sorted {
		key := p.key()
		if byKey[key] == nil {
			like.Item = model.Some(int64(len(items) + 1))
			byKey[key] = p.itemRow(like)
			items = append(items, byKey[key])
		}
		m.addVariantProperties(p, variant)
		p.item = byKey[key]
		p.item.Quantity = model.Some(p.item.Quantity.Value + 1)
		if p.refdes != "" {
			m.board.Add(&model.BomRefRow{
				Bom: like.Bom, Item: p.item.Item, Refdes: p.refdes,
				Populate: model.Some(p.isFitted), Package: p.footprint,
			})
		}
	}
	for _, item := range items {
		m.board.Add(item)
	}
	return parts
}

func (m *mapper) addVariantProperties(p *part, variant string) {
	if variant != "" {
		variant = " in " + variant
	}
	if p.ExcludeFromPositionFiles {
		m.addProperty("component", p.refdes, model.NotMachinePlaced+variant, "yes")
	}
	m.addProperty("component", p.refdes, model.OtherFields+variant, p.otherFields())
}

func variantOf(f *kicad.Footprint, name string) kicad.Variant {
	for _, variant := range f.Variants {
		if name != "" && strings.EqualFold(variant.Name, name) {
			return variant
		}
	}
	return kicad.Variant{}
}

func attributesIn(f *kicad.Footprint, name string) kicad.Attributes {
	a, variant := f.Attributes, variantOf(f, name)
	a.DNP = model.Flag(variant.DNP).Else(a.DNP)
	a.ExcludeFromBOM = model.Flag(variant.ExcludeFromBOM).Else(a.ExcludeFromBOM)
	a.ExcludeFromPositionFiles = model.Flag(variant.ExcludeFromPositionFiles).Else(a.ExcludeFromPositionFiles)
	return a
}

func (m *mapper) partOf(f *kicad.Footprint, variant string) *part {
	o := ownerOf(f)
	p := &part{
		Attributes: attributesIn(f, variant), refdes: o.refdes, footprint: unescaped(f.Name),
		found: model.Characteristics{},
	}
	isTaken := map[string]bool{}
	var evidence []model.Field
	for _, field := range slices.Concat(variantOf(f, variant).Fields, f.Fields) {
		if isTaken[field.Name] {
			continue
		}
		isTaken[field.Name] = true
		own := model.Field{Name: field.Name, Value: m.expand(o, field.Value)}
		p.fields = append(p.fields, own)
		p.found.Add(own.Name, own.Value)
		// KiCad 7 copies the schematic's flag as a field without a value.
		p.DNP = p.DNP || own == model.Field{Name: "dnp"} && m.doc.version < kicad.KiCad8
		if own.Name == kicad.ValueField {
			own.Name = ""
		}
		if own.Name != kicad.ReferenceField {
			evidence = append(evidence, own)
		}
	}
	// What is not bought is not fitted.
	p.isFitted = !p.DNP && !p.ExcludeFromBOM &&
		m.design.IsFitted(cmp.Or(p.refdes, p.footprint), model.FindDNPText(evidence, p.footprint))
	return p
}

// The simplified names of fields.
var (
	partNumberNames = []string{"partnumber", "partno", "pn", "ipn", "internalpartnumber", "internalpn"}
	// bookkeeping does not say what a part is.
	bookkeeping = []string{
		"value", "reference", "footprint", "datasheet", "description", "sheetname", "sheetfile",
		"kidescription", "kikeywords", "kifpfilters", "kilocked", "dnp", "excludefrombom",
		"simdevice", "simpin", "simpins", "simparams", "simtype",
	}
	// numberWords are in the name of a field that may have some kind of part number.
	numberWords = []string{"part", "pn", "number", "sku", "code", "id"}
)

// key is the same for the parts that share a line.
func (p *part) key() string {
	maker, mpn := p.found.Source()
	return fmt.Sprintf("%q %q %q %q %q %q %t",
		p.footprint, p.found.Value(), maker, mpn, p.found.Offers(), p.otherFields(), p.ExcludeFromBOM)
}

// otherFields lists the further fields that may tell two parts apart. With a maker's or a distributor's number, those
// are only other numbers.
func (p *part) otherFields() string {
	_, mpn := p.found.Source()
	offers := p.found.Offers()
	var fields []string
	for _, name := range slices.Sorted(maps.Keys(p.found)) {
		value := p.found[name]
		isTaken := value == mpn || slices.ContainsFunc(offers, func(o model.Offer) bool { return o.Number == value })
		mayBeNumber := slices.ContainsFunc(numberWords, func(word string) bool { return strings.Contains(name, word) })
		mayTell := mayBeNumber || mpn == "" && offers == nil
		if value != "" && mayTell && !isTaken && !slices.Contains(bookkeeping, name) {
			fields = append(fields, name+"="+strconv.Quote(value))
		}
	}
	return strings.Join(fields, " ")
}

func (p *part) itemRow(row model.BomRow) *model.BomRow {
	for _, name := range partNumberNames {
		row.Part = cmp.Or(row.Part, model.UnlessFiller(p.found[name]))
	}
	row.Value = p.found.Value()
	row.Description = cmp.Or(p.found["description"], p.found["kidescription"])
	row.Manufacturer, row.MPN = p.found.Source()
	offer := model.BestOffer(p.found.Offers())
	row.Distributor = offer.Distributor
	row.DistributorPart = offer.Number
	row.PerBoard = model.Some(true)
	row.Category = "electrical"
	if p.ExcludeFromBOM {
		row.Category = documentCategory
	}
	return &row
}

func (p *part) listing() model.Listing {
	switch {
	case p.ExcludeFromBOM:
		return model.Unlisted
	case p.item.MPN != "" || p.item.DistributorPart != "":
		return model.Sourced
	}
	return model.Listed
}
