package signals

import (
	"regexp"
	"strings"
	"sync"

	"github.com/boardql/boardql/query/internal/sivalue"
)

const (
	// maxSignalPins and maxSignalCapacitors are the counts above which a net is a supply, whatever its name.
	maxSignalPins       = 32
	maxSignalCapacitors = 3
	// minBulkCapacitance, in farads, is too much to hang between a signal and ground.
	minBulkCapacitance = 1e-6
)

var (
	railName = sync.OnceValue(func() *regexp.Regexp {
		const (
			rail    = `[ADPS]?(?:GND|VCC|VDD|VSS|VEE)[A-Z0-9]*|GROUND|EARTH|VBUS\d*|VBATT?|VSYS|VIN\d*`
			voltage = `[-+PV]?\d+(?:[.,]\d+)?V\d*[AD]?|V[-+]`
		)
		return regexp.MustCompile(`(?:^|[-+_. ])(?:` + rail + `)(?:$|[_. ])|(?:^|\.)(?:` + voltage + `)(?:$|[_. ])`)
	})
	// signalEnding marks a signal that is named after a rail, such as VBUS_DETECT.
	signalEnding = sync.OnceValue(func() *regexp.Regexp {
		const words = `EN|ENABLE|ON|DET|DETECT|SENSE|SNS|MON|ADC|DIV|FB|PG|PGOOD|GOOD|OK|FAULT|SEL|` +
			`TXD?|RXD?|SDA|SCL|SCK|CLK|MISO|MOSI|CS|P|N`
		return regexp.MustCompile(`[-_. ](?:` + words + `)\d*$`)
	})
)

func isSupplyName(net string) bool {
	// A name that a CAD tool makes from a pin, such as Net-(U1-VDD), says nothing.
	name := strings.ToUpper(net[strings.LastIndex(net, "/")+1:])
	return railName().MatchString(name) && !signalEnding().MatchString(name)
}

// suppliesOf finds the power and ground nets by their class, name, pin count and capacitors.
func suppliesOf(source *Source, parts map[string]*part) map[string]bool {
	capacitors := map[string]int{}
	var bulk []passage
	for _, p := range parts {
		if !p.isCapacitor() {
			continue
		}
		pins := p.bothPins()
		capacitors[pins[0].Net]++
		capacitors[pins[1].Net]++
		if farads, known := sivalue.Number(p.row.Value); known && farads >= minBulkCapacitance && farads < 1 {
			bulk = append(bulk, pins, passage{pins[1], pins[0]})
		}
	}
	supplies := map[string]bool{}
	for _, net := range source.Nets {
		supplies[net.Net] = net.Class == "power" || net.Class == "ground" || isSupplyName(net.Net) ||
			net.PinCount.Value > maxSignalPins || capacitors[net.Net] > maxSignalCapacitors
	}
	// A coupling capacitor may be as large, so only one to a net that is already known counts.
	var decoupled []string
	for _, pins := range bulk {
		if supplies[pins[0].Net] {
			decoupled = append(decoupled, pins[1].Net)
		}
	}
	for _, net := range decoupled {
		supplies[net] = true
	}
	return supplies
}
