package model

import (
	"cmp"
	"maps"
	"slices"
	"strings"
)

// distributors are the sellers whose stock numbers are often in a BOM, under their simplified names.
// JLCPCB's numbers are LCSC's.
var distributors = map[string]string{
	"lcsc": lcsc, "jlcpcb": lcsc, "jlc": lcsc, "digikey": "Digi-Key", "mouser": "Mouser", "farnell": "Farnell",
	"newark": "Newark", "element14": "element14", "arrow": "Arrow", "avnet": "Avnet", "rs": "RS",
	"rscomponents": "RS", "rsonline": "RS", "tme": "TME", "future": "Future", "tti": "TTI", "allied": "Allied",
	"conrad": "Conrad", "reichelt": "Reichelt", "rutronik": "Rutronik", "heilind": "Heilind", "distrelec": "Distrelec",
}

const lcsc = "LCSC"

// DistributorNamed returns the usual spelling of a distributor's name, or "" for any other vendor.
func DistributorNamed(vendor string) string {
	name := Simplified(vendor)
	for _, suffix := range []string{"com", "inc", "ltd", "corporation", "electronics"} {
		name = strings.TrimSuffix(name, suffix)
	}
	return distributors[name]
}

func isDistributor(vendor string) bool { return DistributorNamed(vendor) != "" }

// Offer is a distributor's stock number for a part.
type Offer struct{ Distributor, Number string }

// numberSuffixes follow a seller's name in that of the characteristic that has its number.
var numberSuffixes = []string{"partnumber", "partno", "part", "pn", "number", "no", "sku", "code", ""}

// Offers finds numbers under a distributor's name, and in pairs such as Supplier 1 and Supplier Part Number 1.
func (c Characteristics) Offers() (found []Offer) {
	for _, name := range slices.Sorted(maps.Keys(c)) {
		number := UnlessFiller(c[name])
		stem := strings.TrimRight(name, "0123456789")
		for _, suffix := range numberSuffixes {
			seller, ends := strings.CutSuffix(stem, suffix)
			if !ends || number == "" {
				continue
			}
			distributor := distributors[seller]
			if suffix != "" && slices.Contains([]string{"supplier", "distributor", "vendor"}, seller) {
				named := c[seller+name[len(stem):]]
				distributor = DistributorNamed(named)
				if seller != "vendor" {
					distributor = cmp.Or(distributor, UnlessFiller(named))
				}
			}
			// RS is also a resistance, so that name alone is not enough.
			if distributor != "" && name != "rs" {
				found = append(found, Offer{distributor, number})
			}
		}
	}
	return found
}

// BestOffer prefers LCSC's, since an assembler's form asks for that.
func BestOffer(offers []Offer) Offer {
	if len(offers) == 0 {
		return Offer{}
	}
	return offers[max(0, slices.IndexFunc(offers, func(o Offer) bool { return o.Distributor == lcsc }))]
}
