package idfmap

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/boardql/boardql/bindings/idf"
	"github.com/boardql/boardql/internal/number"
)

// scale is how the number of a property is written.
type scale struct {
	// units are each a thousand times the last.
	units []string
	// first is how many of the first unit make one of the property's.
	first float64
}

// RESISTANCE is in ohms, and CAPACITANCE in microfarads (clause 4.2.1). On a BOM, mF would be read as either.
var (
	ohms        = scale{units: []string{"mΩ", "Ω", "kΩ", "MΩ", "GΩ"}, first: 1e3}
	microfarads = scale{units: []string{"pF", "nF", "uF"}, first: 1e6}
)

// incidental has the designators' letters of parts whose resistance or capacitance is not their value.
var incidental = []string{"L", "D", "Q", "Y"}

// valueOf returns a part's VALUE, or else its resistance or its capacitance with the unit.
func valueOf(part *idf.Part, refdes string) string {
	// A zero stands for no value, except in a jumper.
	const noResistance = "0Ω"
	var value, resistance, capacitance string
	for _, property := range part.Properties {
		switch strings.ToUpper(property.Name) {
		case "VALUE":
			value = property.Value
		case "RESISTANCE":
			resistance = ohms.format(property.Value, noResistance)
		case "CAPACITANCE":
			capacitance = microfarads.format(property.Value, "")
		}
	}
	letters := strings.ToUpper(refdes)
	if end := strings.IndexFunc(letters, unicode.IsDigit); end >= 0 {
		letters = letters[:end]
	}
	switch {
	case value != "" || slices.Contains(incidental, letters):
		return value
	case letters == "R":
		return cmp.Or(resistance, capacitance)
	case resistance == noResistance || letters == "C" && capacitance != "":
		return capacitance
	}
	return strings.TrimSpace(resistance + " " + capacitance)
}

// format writes a number as on a schematic, such as 4.7kΩ. Other text has its own unit, and stays as it is.
func (s scale) format(text, zero string) string {
	const step, precision = 1000, 1e6
	amount, isNumber := number.Parse(text)
	if !isNumber {
		return text
	}
	if amount <= 0 {
		return zero
	}
	amount *= s.first
	unit := 0
	for math.Round(amount*precision) >= step*precision && unit < len(s.units)-1 {
		amount /= step
		unit++
	}
	return strconv.FormatFloat(math.Round(amount*precision)/precision, 'f', -1, 64) + s.units[unit]
}
