package ipcmap

import (
	"cmp"
	"math"
	"slices"
	"strings"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/model"
)

// source is one entry of the vendor list.
type source struct {
	model.AvlRow
	rank int64
}

// vendorList has the sources of each design number.
type vendorList struct {
	sources  map[string][]source
	offers   map[string][]model.Offer
	exporter exporter
}

// mapAvl writes the vendor list.
func mapAvl(document *ipc.IPC2581, e exporter, design *model.Design) vendorList {
	makers := map[string]string{}
	for _, enterprise := range cmp.Or(document.LogisticHeader, &ipc.LogisticHeader{}).Enterprise {
		makers[enterprise.ID.Value] = enterprise.Name.Value
	}
	list := vendorList{sources: map[string][]source{}, offers: map[string][]model.Offer{}, exporter: e}
	for _, item := range cmp.Or(document.Avl, &ipc.Avl{}).AvlItem {
		key := item.OEMDesignNumber.Value
		for _, v := range item.AvlVmpn {
			mpn := cmp.Or(v.AvlMpn, &ipc.AvlMpn{})
			vendor := cmp.Or(v.AvlVendor, &ipc.AvlVendor{}).EnterpriseRef.Value
			row := model.AvlRow{
				Part:         partNumber(key),
				Manufacturer: model.UnlessFiller(cmp.Or(makers[vendor], v.EvplVendor.Value, vendor)),
				MPN:          cmp.Or(model.UnlessFiller(mpn.Name.Value), model.UnlessFiller(v.EvplMpn.Value)),
				Chosen:       model.Flag(v.Chosen),
				Qualified:    model.Flag(v.Qualified),
			}
			design.Add(&row)
			if row.Part == "" || row.MPN == "" {
				continue
			}
			if distributor := model.DistributorNamed(row.Manufacturer); distributor != "" {
				list.offers[key] = append(list.offers[key], model.Offer{Distributor: distributor, Number: row.MPN})
			} else {
				list.sources[key] = append(list.sources[key], source{row, model.Count(mpn.Rank).Else(math.MaxInt64)})
			}
		}
	}
	return list
}

// standing is the claim of a source to be the one to buy. Lower is better.
type standing int

const (
	chosen standing = iota
	qualified
	unflagged
	// passedOver yields to the item's own characteristics.
	passedOver
	unfit
)

// standingOf ranks a source (clause 9.2.1). maker is the one that the item's characteristics name.
func (l vendorList) standingOf(s source, maker string) standing {
	switch {
	case s.Chosen.Value:
		return chosen
	case s.Qualified.Value:
		return qualified
	case s.Qualified.Is(false):
		if l.exporter.neverQualifies() && maker != "" && strings.EqualFold(s.Manufacturer, maker) {
			return passedOver
		}
		return unfit
	case s.Chosen.Is(false):
		return passedOver
	}
	return unflagged
}

// choose returns the maker and the number to buy. They come from one place, so that they belong together.
func (l vendorList) choose(designNumber string, found model.Characteristics) (maker, mpn string) {
	maker, mpn = found.Source()
	sources := l.sources[designNumber]
	if len(sources) == 0 {
		return maker, mpn
	}
	best := slices.MinFunc(sources, func(a, b source) int {
		return cmp.Or(cmp.Compare(l.standingOf(a, maker), l.standingOf(b, maker)), cmp.Compare(a.rank, b.rank))
	})
	if claim := l.standingOf(best, maker); claim == unfit || claim == passedOver && mpn != "" {
		return maker, mpn
	}
	if samePart := mpn == "" || mpn == best.MPN; best.Manufacturer == "" && samePart {
		return maker, best.MPN
	}
	return best.Manufacturer, best.MPN
}
