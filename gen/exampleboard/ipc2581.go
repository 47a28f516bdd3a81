package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

const date = "2026-01-01T00:00:00"

// stack is the layers from the top down. Copper is 0.035 mm, so that all come to 1.6 mm.
var stack = [...]struct {
	name, function, side, spec string
	thickness                  float64
}{
	{
		"SILK_TOP",
		"SILKSCREEN",
		"TOP",
		"",
		0,
	},
	{"MASK_TOP", "SOLDERMASK", "TOP", "MASK", 0.02},
	{"TOP", "CONDUCTOR", "TOP", "COPPER", 0.035},
	{
		"PREPREG_1",
		"DIELPREG",
		"INTERNAL",
		"FR4",
		0.2,
	},
	{"GND", "PLANE", "INTERNAL", "COPPER", 0.035},
	{"CORE", "DIELCORE", "INTERNAL", "FR4", 1.02},
	{"POWER", "PLANE", "INTERNAL", "COPPER", 0.035},
	{"PREPREG_2", "DIELPREG", "INTERNAL", "FR4", 0.2},
	{"BOTTOM", "CONDUCTOR", "BOTTOM", "COPPER", 0.035},
	{"MASK_BOTTOM", "SOLDERMASK", "BOTTOM", "MASK", 0.02},
}

func xy(p point) string { return fmt.Sprintf(`x="%s" y="%s"`, mm(p.x), mm(p.y)) }

func steps(p path) string {
	out := "<PolyBegin " + xy(p[0].point) + "/>"
	for _, v := range p[1:] {
		if v.sweep == 0 {
			out += "<PolyStepSegment " + xy(v.point) + "/>"
		} else {
			out += fmt.Sprintf(`<PolyStepCurve %s centerX="%s" centerY="%s" clockwise="%t"/>`,
				xy(v.point), mm(v.centre.x), mm(v.centre.y), v.sweep < 0)
		}
	}
	return out
}

func pen(width float64) string { return `<LineDesc lineEnd="ROUND" lineWidth="` + mm(width) + `"/>` }

func xform(rotation float64, mirror bool) string {
	if rotation == 0 && !mirror {
		return ""
	}
	return fmt.Sprintf(`<Xform rotation="%g" mirror="%t"/>`, rotation, mirror)
}

func enterprise(maker string) string { return strings.ToUpper(strings.TrimPrefix(maker, "Example ")) }

func (b *board) writeIPC2581(t *text) {
	t.line(`<?xml version="1.0" encoding="UTF-8"?>`)
	t.line(`<IPC-2581 revision="C" xmlns="http://webstds.ipc.org/2581">`)
	b.content(t)
	b.provenance(t)
	b.bom(t)
	t.line(`  <Ecad name="%s">`, boardName)
	specs(t)
	t.line(`    <CadData>`)
	layers(t)
	b.step(t)
	t.line("    </CadData>\n  </Ecad>")
	t.line(`  <Avl name="vendors">`)
	t.line(`    <AvlHeader title="Approved vendors" source="boardql" author="boardql" datetime="%s" version="1"/>`,
		date)
	for _, i := range b.items() {
		t.line(
			`    <AvlItem OEMDesignNumber="%s"><AvlVmpn qualified="true" chosen="true"><AvlMpn name="%s"/>`+
				`<AvlVendor enterpriseRef="%s"/></AvlVmpn></AvlItem>`,
			i.part,
			i.mpn,
			enterprise(i.maker),
		)
	}
	t.line("  </Avl>\n</IPC-2581>")
}

func (b *board) content(t *text) {
	t.line(`  <Content roleRef="owner">`)
	t.line(`    <FunctionMode mode="USERDEF"/><StepRef name="%s"/><BomRef name="parts"/><AvlRef name="vendors"/>`,
		boardName)
	writeFont(t)
	t.line(`    <DictionaryStandard units="MILLIMETER">`)
	var done []land
	for _, f := range b.features {
		if !f.plated() || slices.Contains(done, f.land) {
			continue
		}
		shape := fmt.Sprintf(`<RectCenter width="%s" height="%s"/>`, mm(f.size.x), mm(f.size.y))
		done = append(done, f.land)
		if f.slot() {
			shape = strings.Replace(shape, "RectCenter", "Oval", 1)
		} else if f.drill.x > 0 {
			shape = `<Circle diameter="` + mm(f.size.x) + `"/>`
		}
		t.line(`      <EntryStandard id="%s">%s</EntryStandard>`, f.name, shape)
	}
	t.line("    </DictionaryStandard>\n  </Content>")
}

func (b *board) provenance(t *text) {
	t.line("  <LogisticHeader>\n" + `    <Role id="owner" roleFunction="OWNER"/>`)
	makers := []string{"boardql"}
	for _, i := range b.items() {
		makers = append(makers, i.maker)
	}
	for _, maker := range slices.Compact(slices.Sorted(slices.Values(makers))) {
		t.line(`    <Enterprise id="%s" name="%s" code="NONE"/>`, enterprise(maker), maker)
	}
	t.line(`    <Person name="boardql" enterpriseRef="BOARDQL" roleRef="owner"/>` + "\n  </LogisticHeader>")
	t.line(`  <HistoryRecord number="1" origination="%s" software="boardql" lastChange="%[1]s">`, date)
	t.line(`    <FileRevision fileRevisionId="A" comment="First release">`)
	t.line(
		`      <SoftwarePackage name="boardql example" vendor="boardql" revision="1">` +
			`<Certification certificationStatus="SELFTEST"/></SoftwarePackage>`,
	)
	t.line("    </FileRevision>\n  </HistoryRecord>")
}

func (b *board) bom(t *text) {
	t.line(`  <Bom name="parts">`)
	t.line(`    <BomHeader assembly="%s" revision="A"><StepRef name="%[1]s"/></BomHeader>`, boardName)
	for _, i := range b.items() {
		users := slices.DeleteFunc(slices.Clone(b.components), func(c *component) bool { return c.item != i })
		t.line(
			`    <BomItem OEMDesignNumberRef="%s" quantity="%d" pinCount="%d" category="ELECTRICAL" description="%s">`,
			i.part,
			len(users),
			len(i.pins),
			i.description,
		)
		for _, c := range users {
			t.line(`      <RefDes name="%s" packageRef="%s" populate="%t" layerRef="%s"/>`,
				c.refdes, c.name, !c.omitted, layerNames[c.layer()])
		}
		t.line(
			`      <Characteristics category="ELECTRICAL">`+
				`<Textual textualCharacteristicName="Value" textualCharacteristicValue="%s"/></Characteristics>`,
			i.value,
		)
		t.line(`    </BomItem>`)
	}
	t.line(`  </Bom>`)
}

func specs(t *text) {
	t.line(`    <CadHeader units="MILLIMETER">
      <Spec name="COPPER"><General type="MATERIAL"><Property text="Copper"/></General></Spec>
      <Spec name="MASK"><General type="MATERIAL"><Property text="Solder mask"/></General></Spec>
      <Spec name="FR4">
        <General type="MATERIAL"><Property text="FR-4"/></General>
        <Dielectric type="DIELECTRIC_CONSTANT"><Property value="4.3"/></Dielectric>
        <Dielectric type="LOSS_TANGENT"><Property value="0.02"/></Dielectric>
      </Spec>
      <Spec name="FINISH"><SurfaceFinish type="ENIG-N"/></Spec>
    </CadHeader>`)
}

func layers(t *text) {
	for _, l := range stack {
		t.line(`      <Layer name="%s" layerFunction="%s" side="%s" polarity="POSITIVE"/>`, l.name, l.function, l.side)
	}
	t.line(
		`      <Layer name="DRILL" layerFunction="DRILL" side="ALL" polarity="POSITIVE">` +
			`<Span fromLayer="TOP" toLayer="BOTTOM"/></Layer>`,
	)
	t.line(
		`      <Stackup name="four-layer" overallThickness="%g" tolPlus="0.16" tolMinus="0.16" whereMeasured="MASK" `+
			`stackupStatus="APPROVED">`,
		thickness,
	)
	t.line(`        <StackupGroup name="all" thickness="%g" tolPlus="0.16" tolMinus="0.16">`, thickness)
	for i, l := range stack[1:] {
		t.line(
			`          <StackupLayer layerOrGroupRef="%s" thickness="%g" tolPlus="0" tolMinus="0" sequence="%d">`+
				`<SpecRef id="%s"/></StackupLayer>`,
			l.name,
			l.thickness,
			i+1,
			l.spec,
		)
	}
	t.line("        </StackupGroup>\n      </Stackup>")
}

func (b *board) step(t *text) {
	t.line(`      <Step name="%s" type="BOARD" stackupRef="four-layer">`, boardName)
	t.line(`        <Datum x="0" y="0"/>`)
	t.line("        <Profile>\n          <Polygon>%s</Polygon>\n          <Cutout>%s</Cutout>\n        </Profile>",
		steps(rounded(0)), steps(circle(cableHole, cableDiameter)))
	for _, f := range []*footprint{chip0603, chip0805, soic16, header6, jack} {
		t.line(`        <Package name="%s" type="OTHER" pinOneOrientation="OTHER" height="%g">`, f.name, f.height)
		t.line(`          <Outline><Polygon>%s</Polygon>%s</Outline>`, steps(rectangle(point{}, f.body)), pen(0))
		for i, at := range f.pins {
			t.line(`          <Pin number="%d" type="%s"><Location %s/><StandardPrimitiveRef id="%s"/></Pin>`,
				i+1, pinType(f), xy(at), f.land.name)
		}
		t.line(`        </Package>`)
	}
	for _, c := range b.components {
		t.line(
			`        <Component refDes="%s" packageRef="%s" part="%s" layerRef="%s" mountType="%s">%s<Location `+
				`%s/></Component>`,
			c.refdes,
			c.name,
			c.part,
			layerNames[c.layer()],
			mountType(c.footprint),
			xform(c.rotation, c.bottom),
			xy(c.at),
		)
	}
	for _, net := range b.nets() {
		t.line(`        <LogicalNet name="%s" netClass="%s">`, net, cmp.Or(netClasses[net], "SIGNAL"))
		for _, f := range b.features {
			if f.net == net && f.owner != nil {
				t.line(`          <PinRef componentRef="%s" pin="%d"/>`, f.owner.refdes, f.pin)
			}
		}
		t.line(`        </LogicalNet>`)
	}
	layer := func(name string, fill func()) {
		t.line(`        <LayerFeature layerRef="%s">`, name)
		fill()
		t.line(`        </LayerFeature>`)
	}
	layer("SILK_TOP", func() { b.legend(t) })
	layer("MASK_TOP", func() { b.pads(t, top, false) })
	for n := top; n <= bottom; n++ {
		layer(layerNames[n], func() { b.copper(t, n) })
	}
	layer("MASK_BOTTOM", func() { b.pads(t, bottom, false) })
	layer("DRILL", func() { b.drills(t) })
	t.line(`      </Step>`)
}

func onNet(net string) string {
	if net == "" {
		return ""
	}
	return ` net="` + net + `"`
}

func (b *board) legend(t *text) {
	const origin = `<Location x="0" y="0"/>`
	for _, c := range b.components {
		size := feature{rotation: c.rotation}.turned(c.body).plus(1, 1)
		if len(c.pins) == 2 {
			size = size.plus(0, 0.6)
		}
		if !c.bottom && c.footprint != soic16 {
			t.line(`          <Set componentRef="%s"><Features>%s<Polyline>%s%s</Polyline></Features></Set>`,
				c.refdes, origin, steps(rectangle(c.at, size.plus(0.6, 0.2))), pen(0.15))
		}
	}
	t.line(`          <Set><Features><Location x="46" y="9"/><Text textString="LED DRIVER A" fontSize="1">` +
		`<BoundingBox lowerLeftX="0" lowerLeftY="0" upperRightX="11" upperRightY="1.5"/><FontRef id="title"/>` +
		`</Text></Features></Set>`)
}

// pads writes a layer's pads. Vias are tented, so the mask has none.
func (b *board) pads(t *text, layer int, vias bool) {
	for _, f := range b.features {
		usage, pin := "VIA", ""
		if f.owner != nil {
			usage = "TERMINATION"
			pin = fmt.Sprintf(`<PinRef componentRef="%s" pin="%d"/>`, f.owner.refdes, f.pin)
		}
		if f.on(layer) && (vias || !f.via()) {
			t.line(`          <Set%s padUsage="%s"><Pad>%s<Location %s/><StandardPrimitiveRef id="%s"/>%s</Pad></Set>`,
				onNet(f.net), usage, xform(f.rotation, false), xy(f.at), f.name, pin)
		}
	}
}

func (b *board) copper(t *text, layer int) {
	const origin = `<Location x="0" y="0"/>`
	if net := planes[layer]; net != "" {
		t.line("          <Set net=\"%s\"><Features>%s<Contour>\n            <Polygon>%s</Polygon>",
			net, origin, steps(rounded(0.5)))
		for _, opening := range b.clearances(net) {
			t.line(`            <Cutout>%s</Cutout>`, steps(opening))
		}
		t.line(`          </Contour></Features></Set>`)
	}
	b.pads(t, layer, true)
	for _, track := range b.tracks {
		if track.layer == layer {
			t.line(`          <Set net="%s"><Features>%s<Polyline>%s%s</Polyline></Features></Set>`,
				track.net, origin, steps(track.path), pen(track.width))
		}
	}
}

func (b *board) drills(t *text) {
	for i, f := range b.features {
		plating := "NONPLATED"
		if f.via() {
			plating = "VIA"
		} else if f.plated() {
			plating = "PLATED"
		}
		common := fmt.Sprintf(`name="H%d" platingStatus="%s" plusTol="0.05" minusTol="0.05"`, i+1, plating)
		if f.slot() {
			t.line(`          <Set%s><SlotCavity %s><Location %s/><Oval width="%s" height="%s"/></SlotCavity></Set>`,
				onNet(f.net), common, xy(f.at), mm(f.drill.x), mm(f.drill.y))
		} else if f.drill.x > 0 {
			t.line(`          <Set%s><Hole %s diameter="%s" %s/></Set>`, onNet(f.net), common, mm(f.drill.x), xy(f.at))
		}
	}
}

var netClasses = map[string]string{"GND": "GROUND", "+5V": "POWER", "CLK": "CLK"}

func pinType(f *footprint) string {
	if f.land.drill.x > 0 {
		return "THRU"
	}
	return "SURFACE"
}

func mountType(f *footprint) string {
	if f.land.drill.x > 0 {
		return "THMT"
	}
	return "SMT"
}
