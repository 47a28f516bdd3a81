package ipcmap

import (
	"strconv"
	"strings"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
)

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
