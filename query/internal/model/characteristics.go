package model

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
)

// The names under which designers keep a characteristic, best first, as letters and digits in lower case.
var (
	valueNames = []string{"value", "compvalue", "partvalue"}
	MPNNames   = []string{
		"mpn", "manufacturerpartnumber", "manufacturerpartnumber1", "manufacturerpartno", "manufacturerpn",
		"manufacturerpart", "mfrpartnumber", "mfgpartnumber", "mfrpartno", "mfgpartno", "mfrpart", "mfgpart",
		"mfrpn", "mfgpn", "manfpn", "mfrno", "mfgno", "mpn1", "manufacturerno", "manufacturerspartnumber", "manfno",
	}
	ManufacturerNames = []string{
		"manufacturer", "manufacturer1", "manufacturername", "mfr", "mfg", "mfrname", "mfgname", "mf", "maker",
	}
)

// Characteristics holds the values of a BOM item's characteristics under their simplified names.
type Characteristics map[string]string

// Simplified keeps the letters and digits of a name, in lower case.
func Simplified(name string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return unicode.ToLower(c)
		}
		return -1
	}, name)
}

// emptyField is what KiCad writes for a field without text.
const emptyField = "~"

// Add keeps the first value that a name is given.
func (c Characteristics) Add(name, value string) {
	value = strings.TrimSpace(value)
	if value != emptyField {
		key := Simplified(name)
		c[key] = cmp.Or(c[key], value)
	}
}

// Value returns the part's value, such as 10k.
func (c Characteristics) Value() string {
	for _, name := range valueNames {
		if c[name] != "" {
			return c[name]
		}
	}
	return ""
}

// firstGiven returns the value under the first of some names that has one which is no filler.
func (c Characteristics) firstGiven(names ...string) string {
	for _, name := range names {
		if value := UnlessFiller(c[name]); value != "" {
			return value
		}
	}
	return ""
}

// Source returns the maker and its part number. Failing an MPN, the number of a vendor serves, if that is no
// distributor and no other maker is named.
func (c Characteristics) Source() (maker, mpn string) {
	maker = c.firstGiven(ManufacturerNames...)
	mpn = c.firstGiven(MPNNames...)
	vendor := c.firstGiven("vendor")
	isMaker := !isDistributor(vendor) && (maker == "" || strings.EqualFold(vendor, maker))
	if number := c.firstGiven("vendorpn"); mpn == "" && number != "" && isMaker {
		return vendor, number
	}
	return maker, mpn
}

// fillers are what designers and exporters write where they have no maker or number, simplified.
var fillers = []string{"", "unknown", "none", "na", "tbd", "tba", "null", "undefined", "any", "generic", "dnp"}

// UnlessFiller returns "" for a word that only stands for no maker or number.
func UnlessFiller(text string) string {
	if slices.Contains(fillers, Simplified(text)) {
		return ""
	}
	return text
}
