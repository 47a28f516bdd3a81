package main

const idfStamp = `3.0 "boardql example" 2026/01/01.00:00:00 1`

func (t *text) loop(label int, p path) {
	for _, v := range p {
		t.line("%d %s %s %g", label, mm(v.x), mm(v.y), v.sweep)
	}
}

func (t *text) idfCircle(label int, centre point, diameter float64) {
	t.loop(label, path{{point: centre}, {point: centre.plus(diameter/2, 0), sweep: 360}})
}

func (b *board) writeIDFBoard(t *text) {
	t.line(".HEADER\nBOARD_FILE %s\n%s MM\n.END_HEADER", idfStamp, boardName)
	t.line(".BOARD_OUTLINE MCAD\n%g", thickness)
	t.loop(0, rounded(0))
	t.idfCircle(1, cableHole, cableDiameter)
	t.line(".END_BOARD_OUTLINE")
	// Screw heads need room, and a lens sits 2 mm above the LEDs.
	for _, f := range b.features {
		if f.land == mountingLand {
			t.line(".PLACE_KEEPOUT MCAD\nBOTH 0")
			t.idfCircle(0, f.at, 6.5)
			t.line(".END_PLACE_KEEPOUT")
		}
	}
	t.line(".PLACE_KEEPOUT MCAD\nTOP 2")
	t.loop(0, rectangle(point{35, 36}, point{50, 6}))
	t.line(".END_PLACE_KEEPOUT\n.DRILLED_HOLES")
	for _, f := range b.features {
		kind := "NPTH BOARD MTG MCAD"
		if f.via() {
			kind = "PTH BOARD VIA ECAD"
		} else if f.owner != nil {
			kind = "PTH " + f.owner.refdes + " PIN ECAD"
		}
		if f.drill.x > 0 && !f.slot() {
			t.line("%s %s %s %s", mm(f.drill.x), mm(f.at.x), mm(f.at.y), kind)
		}
	}
	t.line(".END_DRILLED_HOLES\n.NOTES\n46 9 1.5 11 \"LED DRIVER A\"\n.END_NOTES\n.PLACEMENT")
	for _, c := range b.components {
		t.line("%s %s %s\n%s %s 0 %g %s PLACED",
			c.name, c.part, c.refdes, mm(c.at.x), mm(c.at.y), c.rotation, layerNames[c.layer()])
	}
	t.line(".END_PLACEMENT")
}

func (b *board) writeIDFLibrary(t *text) {
	t.line(".HEADER\nLIBRARY_FILE %s\n.END_HEADER", idfStamp)
	for _, i := range b.items() {
		t.line(".ELECTRICAL\n%s %s MM %g", i.name, i.part, i.height)
		t.loop(0, rectangle(point{}, i.body))
		t.line("PROP VALUE %s\n.END_ELECTRICAL", i.value)
	}
}
