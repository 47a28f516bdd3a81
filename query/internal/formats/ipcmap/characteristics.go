package ipcmap

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
)

// The names under which designers keep a characteristic, best first, as letters and digits in lower case.
var (
	valueNames = []string{"value", "compvalue", "partvalue"}
	mpnNames   = []string{
		"mpn", "manufacturerpartnumber", "manufacturerpartnumber1", "manufacturerpartno", "manufacturerpn",
		"manufacturerpart", "mfrpartnumber", "mfgpartnumber", "mfrpartno", "mfgpartno", "mfrpart", "mfgpart",
		"mfrpn", "mfgpn", "manfpn", "mfrno", "mfgno", "mpn1",
	}
	makerNames = []string{
		"manufacturer", "manufacturer1", "manufacturername", "mfr", "mfg", "mfrname", "mfgname", "mf", "maker",
	}
)

// characteristics holds the values of a BOM item's characteristics under their simplified names.
type characteristics map[string]string

// simplified keeps the letters and digits of a name, in lower case.
func simplified(name string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return unicode.ToLower(c)
		}
		return -1
	}, name)
}

func (c characteristics) add(name, value string) {
	value = strings.TrimSpace(value)
	if value != kicadEmptyField {
		key := simplified(name)
		c[key] = cmp.Or(c[key], value)
	}
}

func (c characteristics) first(names []string) string {
	for _, name := range names {
		if c[name] != "" {
			return c[name]
		}
	}
	return ""
}

// firstGiven is first, passing over fillers.
func (c characteristics) firstGiven(names ...string) string {
	for _, name := range names {
		if value := unlessFiller(c[name]); value != "" {
			return value
		}
	}
	return ""
}

// source returns the maker and its part number. Failing an MPN, the number of a vendor serves, if that is no
// distributor and no other maker is named.
func (c characteristics) source() (maker, mpn string) {
	maker = c.firstGiven(makerNames...)
	mpn = c.firstGiven(mpnNames...)
	vendor := c.firstGiven("vendor")
	isMaker := !isDistributor(vendor) && (maker == "" || strings.EqualFold(vendor, maker))
	if number := c.firstGiven("vendorpn"); mpn == "" && number != "" && isMaker {
		return vendor, number
	}
	return maker, mpn
}

func eachCharacteristic(c *ipc.Characteristics, visit func(name, value string)) {
	for _, t := range c.Textual {
		visit(t.TextualCharacteristicName.Value, t.TextualCharacteristicValue.Value)
	}
	for _, e := range c.Enumerated {
		visit(e.EnumeratedCharacteristicName.Value, e.EnumeratedCharacteristicValue.Value)
	}
	for _, m := range c.Measured {
		value := amount(m.MeasuredCharacteristicValue) + " " + m.EngineeringUnitOfMeasure.Value
		visit(m.MeasuredCharacteristicName.Value, strings.TrimSpace(value))
	}
	for _, r := range c.Ranged {
		span := amount(r.RangedCharacteristicLowerValue) + ".." + amount(r.RangedCharacteristicUpperValue)
		visit(r.RangedCharacteristicName.Value, strings.TrimSpace(span+" "+r.EngineeringUnitOfMeasure.Value))
	}
}

func amount(value ipc.Optional[float64]) string {
	if !value.Present {
		return ""
	}
	return strconv.FormatFloat(value.Value, 'g', -1, 64)
}
