package ipcmap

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

// distributorNamed returns the usual spelling of a distributor's name, or "" for any other vendor.
func distributorNamed(vendor string) string {
	name := simplified(vendor)
	for _, suffix := range []string{"com", "inc", "ltd", "corporation", "electronics"} {
		name = strings.TrimSuffix(name, suffix)
	}
	return distributors[name]
}

func isDistributor(vendor string) bool { return distributorNamed(vendor) != "" }

// offer is a distributor's stock number for a part.
type offer struct{ distributor, number string }

// numberSuffixes follow a seller's name in that of the characteristic that has its number.
var numberSuffixes = []string{"partnumber", "partno", "part", "pn", "number", "no", "sku", "code", ""}

// offers finds numbers under a distributor's name, and in pairs such as Supplier 1 and Supplier Part Number 1.
func (c characteristics) offers() (found []offer) {
	for _, name := range slices.Sorted(maps.Keys(c)) {
		number := unlessFiller(c[name])
		stem := strings.TrimRight(name, "0123456789")
		for _, suffix := range numberSuffixes {
			seller, ends := strings.CutSuffix(stem, suffix)
			if !ends || number == "" {
				continue
			}
			distributor := distributors[seller]
			if suffix != "" && slices.Contains([]string{"supplier", "distributor", "vendor"}, seller) {
				named := c[seller+name[len(stem):]]
				distributor = distributorNamed(named)
				if seller != "vendor" {
					distributor = cmp.Or(distributor, unlessFiller(named))
				}
			}
			// RS is also a resistance, so that name alone is not enough.
			if distributor != "" && name != "rs" {
				found = append(found, offer{distributor, number})
			}
		}
	}
	return found
}

// bestOffer prefers LCSC's, since an assembler's form asks for that.
func bestOffer(offers []offer) offer {
	if len(offers) == 0 {
		return offer{}
	}
	return offers[max(0, slices.IndexFunc(offers, func(o offer) bool { return o.distributor == lcsc }))]
}
