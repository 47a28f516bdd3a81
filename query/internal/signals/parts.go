// Package signals follows routes through series parts, from one end of a signal to the other. It knows no SQL.
package signals

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/boardql/boardql/query/internal/model"
)

// Source is the rows of one board.
type Source struct {
	Components []model.ComponentRow
	Pins       []model.PinRow
	Nets       []model.NetRow
}

// part is a component with its pins, by number.
type part struct {
	row  *model.ComponentRow
	pins map[string]*model.PinRow
}

// partsOf leaves out a designator that several components have, since their pins cannot be told apart.
func partsOf(source *Source) map[string]*part {
	parts := map[string]*part{}
	var repeated []string
	for i := range source.Components {
		row := &source.Components[i]
		if parts[row.Refdes] != nil {
			repeated = append(repeated, row.Refdes)
		}
		parts[row.Refdes] = &part{row: row, pins: map[string]*model.PinRow{}}
	}
	for _, refdes := range repeated {
		delete(parts, refdes)
	}
	for i := range source.Pins {
		if pin := &source.Pins[i]; parts[pin.Refdes] != nil {
			parts[pin.Refdes].pins[pin.Pin] = pin
		}
	}
	return parts
}

// The letters of designators.
var (
	passiveLetters    = []string{"R", "C", "L", "FB", "FL", "FER", "BEAD"}
	arrayLetters      = []string{"R", "RN", "RP", "RA"}
	protectionLetters = []string{"D", "ESD", "TVS"}
)

var protectionName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)ESD|TVS|USBLC|TPD\d|RCLAMP|PUSB\d|IP42\d\d|ECMF|HSP0\d`)
})

// letters returns those before the designator's number.
func (p *part) letters() string {
	name := strings.ToUpper(p.row.Refdes)
	if end := strings.IndexFunc(name, func(r rune) bool { return !unicode.IsLetter(r) }); end >= 0 {
		return name[:end]
	}
	return name
}

func (p *part) isCapacitor() bool { return len(p.pins) == 2 && p.letters() == "C" }

func (p *part) isProtection() bool {
	names := p.row.Value + " " + p.row.Part + " " + p.row.Footprint
	return slices.Contains(protectionLetters, p.letters()) || protectionName().MatchString(names)
}

// passage is two pins between which a signal may pass through a part.
type passage [2]*model.PinRow

// passages lists those of a fitted part.
func (p *part) passages() []passage {
	switch {
	case p.row.Populate.Is(false):
		return nil
	case len(p.pins) == 2 && slices.Contains(passiveLetters, p.letters()):
		return []passage{p.bothPins()}
	case slices.Contains(arrayLetters, p.letters()):
		// A resistor of four pins is as likely a shunt with sense pins as an array.
		const minArrayPins = 8
		return p.oppositePins(minArrayPins)
	case p.isProtection():
		// With fewer pins, those that face each other protect different lines.
		const minFlowThroughPins = 6
		return p.oppositePins(minFlowThroughPins)
	}
	return nil
}

func (p *part) bothPins() (both passage) {
	for _, pin := range p.pins {
		both = passage{pin, both[0]}
	}
	return both
}

// oppositePins pairs the pins that face each other in a package of two rows, which are numbered round it.
func (p *part) oppositePins(minPins int) (pairs []passage) {
	pin := func(number int) *model.PinRow { return p.pins[strconv.Itoa(number)] }
	count := 0
	for pin(count+1) != nil {
		count++
	}
	// An odd last pin is a thermal pad.
	count -= count % 2
	if count < minPins {
		return nil
	}
	distance := func(to int) float64 { return pin(to).At().Distance(pin(1).At()) }
	if isOneRow := distance(count) > distance(count/2+1); isOneRow {
		return nil
	}
	for number := 1; number <= count/2; number++ {
		pairs = append(pairs, passage{pin(number), pin(count + 1 - number)})
	}
	return pairs
}
