package main

import "math"

// The board: an eight-channel LED driver on four layers.
const (
	boardName                = "led-driver"
	width, height, thickness = 70, 45, 1.6
	cableDiameter            = 6
	top, bottom              = 1, 4
)

var (
	cableHole  = point{61, 22}
	layerNames = [...]string{1: "TOP", "GND", "POWER", "BOTTOM"}
	planes     = [...]string{2: "GND", "+5V", ""}

	viaLand      = land{"VIA", point{0.6, 0.6}, point{0.3, 0.3}}
	mountingLand = land{"MOUNT", point{}, point{3.2, 3.2}}
	tieLand      = land{"TIE", point{}, point{6, 2}}
)

func row(count int, pitch, y float64) (pins []point) {
	for i := range count {
		pins = append(pins, point{(float64(i) - float64(count-1)/2) * pitch, y})
	}
	return pins
}

var (
	chip0603 = &footprint{"0603", point{1.6, 0.8}, 0.55, land{"SMD0603", point{0.8, 0.9}, point{}}, row(2, 1.6, 0)}
	chip0805 = &footprint{"0805", point{2, 1.25}, 1.25, land{"SMD0805", point{1, 1.4}, point{}}, row(2, 1.9, 0)}
	soic16   = &footprint{
		"SOIC16",
		point{9.9, 3.9},
		1.75,
		land{"SMDSOIC", point{0.6, 1.6}, point{}},
		append(row(8, 1.27, -2.7), row(8, -1.27, 2.7)...),
	}
	header6 = &footprint{"HDR1X6", point{15.24, 2.54}, 8.5, land{"PIN", point{1.7, 1.7}, point{1, 1}}, row(6, 2.54, 0)}
	jack    = &footprint{
		"JACK",
		point{9, 12},
		11,
		land{"BLADE", point{3.8, 1.8}, point{3, 1}},
		[]point{{0, 3}, {0, -3}},
	}

	// The makers and their part numbers are made up.
	driver   = &item{"IC-0001", "LD8", "Example Semiconductor", "EX-LD8-SO16", "Eight-channel LED sink driver", soic16}
	led      = &item{"LED-0001", "green", "Example Opto", "EX-0805-GRN", "LED, green", chip0805}
	r330     = &item{"RES-0330", "330", "Example Passives", "EX-R0603-331F", "Resistor, 330 ohm, 1%", chip0603}
	r10k     = &item{"RES-1002", "10k", "Example Passives", "EX-R0603-103F", "Resistor, 10 kilohm, 1%", chip0603}
	c100n    = &item{"CAP-0104", "100nF", "Example Passives", "EX-C0603-104K", "Capacitor, X7R, 50 V", chip0603}
	c10u     = &item{"CAP-0106", "10uF", "Example Passives", "EX-C0805-106M", "Capacitor, X5R, 16 V", chip0805}
	pinStrip = &item{"CON-0006", "1x6", "Example Connectors", "EX-HDR-1X6", "Pin header, 2.54 mm", header6}
	socket   = &item{"CON-0002", "DC", "Example Connectors", "EX-DC-2", "Power jack", jack}
)

func design() *board {
	b := &board{}
	u1 := b.place(component{
		item:   driver,
		refdes: "U1",
		at:     point{35, 18},
		nets: []string{
			"+5V",
			"",
			"DIN",
			"CLK",
			"LATCH",
			"OE",
			"",
			"GND",
			"OUT8",
			"OUT7",
			"OUT6",
			"OUT5",
			"OUT4",
			"OUT3",
			"OUT2",
			"OUT1",
		},
	})
	b.drop(u1, 1, 0, -1.8)
	b.drop(u1, 8, 0, -1.8)
	for n := 1; n <= 8; n++ {
		b.channel(u1, n)
	}
	b.control(u1)
	b.place(component{item: socket, refdes: "J2", at: point{6, 22}, nets: []string{"+5V", "GND"}})
	b.decouple(component{item: c100n, refdes: "C9", at: point{35, 18}, bottom: true}, -1.2, 0)
	b.decouple(component{item: c10u, refdes: "C10", at: point{15, 12}}, 1.4, 0)
	b.decouple(component{item: c10u, refdes: "C11", at: point{15, 17}}, 1.4, 0)
	for _, at := range []point{{4, 4}, {width - 4, 4}, {width - 4, height - 4}, {4, height - 4}} {
		b.features = append(b.features, feature{land: mountingLand, at: at})
	}
	b.features = append(b.features, feature{land: tieLand, at: point{61, 13}})
	return b
}

// decouple places a capacitor whose ground via is at an offset, and whose supply via is opposite.
func (b *board) decouple(c component, x, y float64) {
	c.nets = []string{"+5V", "GND"}
	placed := b.place(c)
	b.drop(placed, 1, -x, -y)
	b.drop(placed, 2, x, y)
}

// channel adds an LED, its resistor and its capacitor. The track from the driver turns twice, in a lane of its own.
func (b *board) channel(u1 *component, n int) {
	const r = 1
	x := 35 + (float64(n)-4.5)*6
	out := numbered("OUT", n)
	cathode := numbered("LED", n)
	resistor := b.place(
		component{item: r330, refdes: numbered("R", n), at: point{x, 31}, rotation: 90, nets: []string{out, cathode}},
	)
	diode := b.place(
		component{item: led, refdes: numbered("D", n), at: point{x, 36}, rotation: 90, nets: []string{cathode, "+5V"}},
	)
	b.drop(diode, 2, 0, 1.5)
	b.decouple(component{item: c100n, refdes: numbered("C", n), at: point{x + 2.5, 36}, rotation: 90, bottom: true}, 0,
		1.2)
	from := u1.pin(17 - n)
	lane := 27.5 - math.Abs(float64(n)-4.5)*1.2
	side := math.Copysign(1, x-from.x)
	first := point{from.x + side*r, lane - r}
	second := point{x - side*r, lane + r}
	b.tracks = append(
		b.tracks,
		track{cathode, top, 0.4, polyline(resistor.pin(2), diode.pin(1))},
		track{out, top, 0.25, path{
			{point: from}, {point: point{from.x, lane - r}}, {point{first.x, lane}, first, -side * 90},
			{point: point{second.x, lane}}, {point{x, lane + r}, second, side * 90}, {point: resistor.pin(1)},
		}},
	)
}

// control adds the header, its tracks on the bottom, a pull-up, and a pull-down that is not fitted.
func (b *board) control(u1 *component) {
	const trackWidth, pullY = 0.2, 8.5
	j1 := b.place(
		component{
			item:   pinStrip,
			refdes: "J1",
			at:     point{35, 5},
			nets:   []string{"+5V", "DIN", "CLK", "LATCH", "OE", "GND"},
		},
	)
	for pin := 2; pin <= 5; pin++ {
		via := b.drop(u1, pin+1, 0, -2.8)
		to := j1.pin(pin)
		b.tracks = append(
			b.tracks,
			track{
				j1.nets[pin-1],
				bottom,
				trackWidth,
				polyline(via, via.plus(0, -1), point{to.x, via.y - 1 - math.Abs(to.x-via.x)}, to),
			},
		)
	}
	up := b.place(
		component{
			item:     r10k,
			refdes:   "R9",
			at:       point{42, pullY},
			rotation: 180,
			bottom:   true,
			nets:     []string{"OE", "+5V"},
		},
	)
	down := b.place(
		component{
			item:    r10k,
			refdes:  "R10",
			at:      point{28, pullY},
			bottom:  true,
			omitted: true,
			nets:    []string{"DIN", "GND"},
		},
	)
	b.drop(up, 2, 1.2, 0)
	b.drop(down, 2, -1.2, 0)
	b.tracks = append(b.tracks, track{"OE", bottom, trackWidth, polyline(point{j1.pin(5).x, pullY}, up.pin(1))},
		track{"DIN", bottom, trackWidth, polyline(point{j1.pin(2).x, pullY}, down.pin(1))})
}
