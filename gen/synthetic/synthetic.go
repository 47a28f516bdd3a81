// Package synthetic writes IPC-2581 designs and KiCad boards of any size, for tests and benchmarks.
package synthetic

import (
	"bufio"
	"cmp"
	"fmt"
	"math/rand/v2"
	"os"
)

// Like1 is the number of parts at which a design has about the bytes, pads, holes and tracks of the consortium's test
// case 1.
const Like1 = 1900

// Each part has this many pins and vias, and each via a pad on every layer.
const (
	PinsPerPart = 5
	ViasPerPart = 4
	layers      = 12
	partsPerRow = 50
	pitch       = 0.25 // inch
)

type writer struct {
	*bufio.Writer
	parts  int
	random *rand.Rand
	// offsets keeps the parts off an even grid.
	offsets [][2]float64
}

// Write makes a file with that many parts.
func Write(path string, seed uint64, parts int) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	w := &writer{Writer: bufio.NewWriter(file), parts: parts, random: rand.New(rand.NewPCG(seed, 0))}
	for range parts {
		w.offsets = append(w.offsets, [2]float64{w.random.Float64() / 20, w.random.Float64() / 20})
	}
	w.head(seed)
	w.step()
	return cmp.Or(w.Flush(), file.Close())
}

func (w *writer) line(format string, args ...any) {
	fmt.Fprintf(w, "            "+format+"\n", args...)
}

// at returns the coordinates of a place near a part.
func (w *writer) at(part int, x, y float64) string {
	return fmt.Sprintf(`x="%.4f" y="%.4f"`,
		float64(part%partsPerRow+1)*pitch+w.offsets[part][0]+x, float64(part/partsPerRow+1)*pitch+w.offsets[part][1]+y)
}

func (w *writer) net(part, pin int) int { return (part*PinsPerPart + pin) / 3 }

func (w *writer) head(seed uint64) {
	const partsPerItem = 10
	w.line(`<IPC-2581 revision="C" xmlns="http://webstds.ipc.org/2581"><Content>`)
	w.line(
		`<DictionaryLineDesc units="INCH"><EntryLineDesc id="ROUND_5"><LineDesc lineEnd="ROUND" lineWidth="0.005"/>` +
			`</EntryLineDesc></DictionaryLineDesc>`,
	)
	w.line(`<DictionaryStandard units="INCH"><EntryStandard id="CIRCLE_1"><Circle diameter="0.022"/></EntryStandard>`)
	w.line(
		`<EntryStandard id="RECTCENTER_1"><RectCenter width="0.015" height="0.04"/></EntryStandard>` +
			`</DictionaryStandard></Content><Bom name="bom">`,
	)
	for first := 0; first < w.parts; first += partsPerItem {
		count := min(partsPerItem, w.parts-first)
		w.line(`<BomItem OEMDesignNumberRef="PART-%d" quantity="%d" category="ELECTRICAL">`, first/partsPerItem, count)
		for n := range count {
			w.line(`<RefDes name="U%d" packageRef="SOT" populate="true" layerRef="L1"/>`, first+n)
		}
		w.line(
			`<Characteristics><Textual textualCharacteristicName="MPN" textualCharacteristicValue="MPN-%d-%d"/>`+
				`</Characteristics></BomItem>`,
			seed,
			first,
		)
	}
	w.line(`</Bom><Ecad name="synthetic"><CadHeader units="INCH"/><CadData>`)
	for n := 1; n <= layers; n++ {
		w.line(`<Layer name="L%d" layerFunction="CONDUCTOR" side="%s" polarity="POSITIVE"/>`, n, sideOf(n, layers))
	}
	w.line(
		`<Layer name="MASK" layerFunction="SOLDERMASK" side="TOP"/>` +
			`<Layer name="PASTE" layerFunction="SOLDERPASTE" side="TOP"/>`,
	)
	w.line(
		`<Layer name="SILK" layerFunction="SILKSCREEN" side="TOP"/>` +
			`<Layer name="DRILL" layerFunction="DRILL" side="ALL"/>`,
	)
}

func (w *writer) step() {
	w.line(
		`<Step name="synthetic"><Profile><Polygon><PolyBegin x="0" y="0"/><PolyStepSegment x="%g" y="0"/>`+
			`<PolyStepSegment x="%[1]g" y="%g"/>`+
			`<PolyStepSegment x="0" y="%[2]g"/></Polygon></Profile><Package name="SOT"/>`,
		(partsPerRow+2)*pitch,
		float64(w.parts/partsPerRow+3)*pitch,
	)
	for part := range w.parts {
		w.line(
			`<Component refDes="U%d" packageRef="SOT" layerRef="L1" part="PART" mountType="SMT">`+
				`<Location %s/></Component>`,
			part,
			w.at(part, 0, 0),
		)
	}
	w.section("PhyNetGroup", `name="nets"`, w.points)
	for _, layer := range []string{"MASK", "PASTE", "L1"} {
		w.layer(layer, w.pins)
	}
	for n := 1; n <= layers; n++ {
		w.layer(fmt.Sprint("L", n), func(part int) {
			w.vias(part)
			if n > 1 && n <= 1+ViasPerPart {
				w.stroke(part, fmt.Sprintf(` net="NET%d"`, w.net(part, n-2)), float64(n-2)*0.04, 5)
			}
		})
	}
	w.layer("SILK", func(part int) {
		for n := range 6 {
			w.stroke(part, "", float64(n)*0.03, 2)
		}
	})
	w.layer("DRILL", w.holes)
	w.line(`</Step></CadData></Ecad></IPC-2581>`)
}

func (w *writer) layer(name string, each func(part int)) {
	w.section("LayerFeature", `layerRef="`+name+`"`, each)
}

func (w *writer) section(name, attribute string, each func(part int)) {
	w.line("<%s %s>", name, attribute)
	for part := range w.parts {
		each(part)
	}
	w.line("</%s>", name)
}

func (w *writer) points(part int) {
	for pin := range PinsPerPart {
		w.line(`<PhyNet name="NET%d">`, w.net(part, pin))
		for _, y := range []float64{0, 0.06} {
			w.line(`<PhyNetPoint %s layerRef="L1" netNode="END" exposure="EXPOSED" via="%t">`,
				w.at(part, float64(pin)*0.04, y), y > 0)
			w.line("  <StandardPrimitiveRef id=\"CIRCLE_1\"/>\n              </PhyNetPoint>")
		}
		w.line(`</PhyNet>`)
	}
}

func (w *writer) pad(net int, usage, kind, padstack, inside string) {
	w.line(`<Set net="NET%d" testPoint="false" plate="true"%s>`, net, usage)
	w.line(`  <NonstandardAttribute name="PADSTACK_USAGE" value="%s" type="STRING"/>`, kind)
	w.line("  <Pad padstackDefRef=\"%s\">\n                %s\n                </Pad>\n              </Set>",
		padstack, inside)
}

func (w *writer) pins(part int) {
	for pin := range PinsPerPart {
		w.pad(
			w.net(part, pin),
			"",
			"Smd",
			"LS15X40",
			fmt.Sprintf(
				`<Xform rotation="180.000"/><Location %s/><StandardPrimitiveRef id="RECTCENTER_1"/>`+
					`<PinRef pin="%d" componentRef="U%d"/>`,
				w.at(part, float64(pin)*0.04, 0),
				pin+1,
				part,
			),
		)
	}
}

func (w *writer) vias(part int) {
	for via := range ViasPerPart {
		w.pad(
			w.net(part, via),
			` padUsage="VIA"`,
			"Through",
			"VIA22",
			"<Location "+w.at(
				part,
				float64(via)*0.04,
				0.06,
			)+"/>\n                <StandardPrimitiveRef id=\"CIRCLE_1\"/>",
		)
	}
}

func (w *writer) stroke(part int, net string, x float64, steps int) {
	w.line(
		`<Set%s><NonstandardAttribute name="GEOMETRY_KIND" value="Route" type="STRING"/><Features>`+
			`<Location x="0.0" y="0.0"/><Polyline>`,
		net,
	)
	w.line(`    <PolyBegin %s/>`, w.at(part, x, 0.06))
	for n := range steps {
		w.line(`    <PolyStepSegment %s/>`, w.at(part, x+w.random.Float64()/100, 0.08+float64(n)*0.02))
	}
	w.line(`    <LineDescRef id="ROUND_5"/></Polyline></Features></Set>`)
}

func (w *writer) holes(part int) {
	for via := range ViasPerPart {
		w.line(
			`<Set net="NET%d"><Hole name="H%d" diameter="0.010" platingStatus="VIA" plusTol="0.0" `+
				`minusTol="0.0" %s/></Set>`,
			w.net(part, via),
			part*ViasPerPart+via,
			w.at(part, float64(via)*0.04, 0.06),
		)
	}
}

func sideOf(layer, count int) string {
	switch layer {
	case 1:
		return "TOP"
	case count:
		return "BOTTOM"
	}
	return "INTERNAL"
}
