package synthetic

import (
	"bufio"
	"cmp"
	"fmt"
	"math"
	"os"
)

// Size says how much of each thing a design has, so that one of them can grow while the rest stay.
// All but Boards and Copies are for each board.
type Size struct {
	Boards, Copies, Layers int
	// Parts have two pins each. One is on ground, and the other goes to the next part.
	Parts int
	// Nets run between two connectors, in differential pairs.
	Nets int
	// Holes are vias of ground.
	Holes int
	// Vertices are those of a pour's edge, Voids are negative shapes in that pour, and Cutouts are in the outline.
	Vertices, Voids, Cutouts int
	// OneName gives all the parts one designator.
	OneName bool
	// Revised renumbers the parts, renames the nets, and moves the holes, the voids and the cutouts a little.
	Revised bool
}

// Small has a little of everything.
var Small = Size{Boards: 1, Layers: 4, Parts: 6, Nets: 4, Holes: 6, Vertices: 16, Voids: 2, Cutouts: 1}

// cell is the side of the square that each thing has to itself, in millimetres.
const cell = 4

// sized writes a design. Each kind of thing has a band of the board, in which it lies on a square grid.
type sized struct {
	out *bufio.Writer
	Size
	// side is the number of cells across a band.
	side int
}

// The bands, from the bottom of a board up.
const (
	partBand = iota
	netBand
	holeBand
	voidBand
	cutoutBand
	bands
)

// Write makes a file of that size.
func (s Size) Write(path string) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	maxCount := max(s.Parts, s.Nets, s.Holes, s.Voids, s.Cutouts)
	w := &sized{bufio.NewWriter(file), s, int(math.Sqrt(float64(maxCount))) + 1}
	w.put(`<IPC-2581 revision="C" xmlns="http://webstds.ipc.org/2581"><Content/>`)
	for board := range s.Boards {
		w.bom(board)
	}
	w.put(`<Ecad name="e"><CadHeader units="MILLIMETER"/><CadData>`)
	w.layers()
	for board := range s.Boards {
		w.step(board)
	}
	if s.Copies > 0 {
		w.put(`<Step name="panel"><StepRepeat stepRef="b0" x="0" y="0" nx="10" ny="%d" dx="%g" dy="%g"/></Step>`,
			s.Copies/10, w.width()+cell, bands*w.width()+cell)
	}
	w.put(`</CadData></Ecad></IPC-2581>`)
	return cmp.Or(w.out.Flush(), file.Close())
}

func (w *sized) put(format string, args ...any) { fmt.Fprintf(w.out, format+"\n", args...) }

func (w *sized) width() float64 { return float64((w.side + 2) * cell) }

// place returns the middle of a cell.
func (w *sized) place(band, n int) (x, y float64) {
	x = float64((n%w.side + 1) * cell)
	if w.Revised && band >= holeBand {
		x += 0.1
	}
	return x, float64(band)*w.width() + float64((n/w.side+1)*cell)
}

func (w *sized) refdes(part int) string {
	switch {
	case w.OneName:
		return "REF**"
	case w.Revised:
		return fmt.Sprint("R", w.Parts+part)
	}
	return fmt.Sprint("R", part)
}

func (w *sized) net(prefix string, n int) string {
	if w.Revised {
		prefix = "NEW_" + prefix
	}
	return fmt.Sprint(prefix, n)
}

func (w *sized) bom(board int) {
	const partsPerItem = 3
	w.put(`<Bom name="bom%d"><BomHeader assembly="a%[1]d" revision="1"><StepRef name="b%[1]d"/></BomHeader>`, board)
	for first := 0; first < w.Parts; first += partsPerItem {
		w.put(`<BomItem OEMDesignNumberRef="PART-%d" category="ELECTRICAL">`, first)
		for part := first; part < min(first+partsPerItem, w.Parts); part++ {
			w.put(`<RefDes name="%s" packageRef="P" populate="true" layerRef="L1"/>`, w.refdes(part))
		}
		w.put(`</BomItem>`)
	}
	w.put(`</Bom>`)
}

func (w *sized) layers() {
	for n := 1; n <= w.Layers; n++ {
		w.put(`<Layer name="L%d" layerFunction="SIGNAL" side="%s"/>`, n, sideOf(n, w.Layers))
		w.put(`<Layer name="D%d" layerFunction="DIELCORE" side="INTERNAL"/>`, n)
	}
	for _, function := range []string{"SOLDERMASK", "SOLDERPASTE", "SILKSCREEN"} {
		w.put(`<Layer name="%s" layerFunction="%[1]s" side="TOP"/>`, function)
	}
	w.put(`<Layer name="DRILL" layerFunction="DRILL" side="ALL"/><Stackup name="s"><StackupGroup name="g">`)
	for n := 1; n <= w.Layers; n++ {
		w.put(`<StackupLayer layerOrGroupRef="L%d" thickness="0.01"/>`, n)
		w.put(`<StackupLayer layerOrGroupRef="D%d" thickness="0.01"/>`, n)
	}
	w.put(`</StackupGroup></Stackup>`)
}

func rectangle(x1, y1, x2, y2 float64) string {
	const step = `<PolyStepSegment x="%g" y="%g"/>`
	const polygon = `<Polygon><PolyBegin x="%g" y="%g"/>` + step + step + step + step + `</Polygon>`
	return fmt.Sprintf(polygon, x1, y1, x2, y1, x2, y2, x1, y2, x1, y1)
}

func (w *sized) step(board int) {
	w.put(`<Step name="b%d"><Profile>%s`, board, rectangle(0, 0, w.width(), bands*w.width()))
	for n := range w.Cutouts {
		x, y := w.place(cutoutBand, n)
		w.put(`<Cutout><PolyBegin x="%g" y="%g"/>`+
			`<PolyStepCurve x="%[1]g" y="%[2]g" centerX="%g" centerY="%[2]g"/></Cutout>`, x+1, y, x)
	}
	w.put(`</Profile><Package name="P"><Outline>%s</Outline></Package>`, rectangle(-1, -0.5, 1, 0.5))
	for part := range w.Parts {
		x, y := w.place(partBand, part)
		w.put(`<Component refDes="%s" packageRef="P" layerRef="L1" height="1"><Location x="%g" y="%g"/></Component>`,
			w.refdes(part), x, y)
	}
	for _, name := range []string{"SOLDERMASK", "SOLDERPASTE", "L1"} {
		w.layer(name, w.pins)
	}
	w.layer("L1", w.tracks)
	w.layer("L2", w.pour)
	for n := 1; n <= w.Layers; n++ {
		w.layer(fmt.Sprint("L", n), func() { w.vias(`<Pad><Location x="%g" y="%g"/><Circle diameter="0.6"/></Pad>`) })
	}
	w.layer("SILKSCREEN", func() {
		for part := range w.Parts {
			x, y := w.place(partBand, part)
			w.track("", x-1, y-1, x+1, y-1)
		}
	})
	w.layer("DRILL", func() { w.vias(`<Hole platingStatus="VIA" x="%g" y="%g" diameter="0.3"/>`) })
	w.put(`</Step>`)
}

func (w *sized) layer(name string, fill func()) {
	w.put(`<LayerFeature layerRef="%s">`, name)
	fill()
	w.put(`</LayerFeature>`)
}

func (w *sized) pad(net, refdes string, pin int, x, y float64) {
	w.put(`<Set net="%s"><Pad><Location x="%g" y="%g"/><RectCenter width="0.6" height="0.6"/>`+
		`<PinRef componentRef="%s" pin="%d"/></Pad></Set>`, net, x, y, refdes, pin)
}

func (w *sized) track(net string, x1, y1, x2, y2 float64) {
	w.put(`<Set net="%s"><Features><Line startX="%g" startY="%g" endX="%g" endY="%g">`+
		`<LineDesc lineEnd="ROUND" lineWidth="0.2"/></Line></Features></Set>`, net, x1, y1, x2, y2)
}

func (w *sized) pairNet(n int) string { return w.net("D", n/2) + []string{"_P", "_N"}[n%2] }

func (w *sized) pins() {
	for part := range w.Parts {
		x, y := w.place(partBand, part)
		w.pad("GND", w.refdes(part), 1, x-0.5, y)
		w.pad(w.net("N", part/2), w.refdes(part), 2, x+0.5, y)
	}
	for n := range w.Nets {
		x, y := w.place(netBand, n)
		w.pad(w.pairNet(n), "J1", n+1, x-1, y)
		w.pad(w.pairNet(n), "J2", n+1, x+1, y)
	}
}

// tracks leaves the second pins of the parts open, so that the rules have findings.
func (w *sized) tracks() {
	for part := range w.Parts {
		x, y := w.place(partBand, part)
		w.track("GND", x-0.5, y, x-0.5, y+1)
	}
	for n := range w.Nets {
		x, y := w.place(netBand, n)
		w.track(w.pairNet(n), x-1, y, x+1, y)
	}
}

func (w *sized) vias(element string) {
	via := func(x, y float64) { w.put(`<Set net="GND" padUsage="VIA">`+element+`</Set>`, x, y) }
	for part := range w.Parts {
		x, y := w.place(partBand, part)
		via(x-0.5, y+1)
	}
	for n := range w.Holes {
		via(w.place(holeBand, n))
	}
}

// pour has a toothed edge along the bottom of the board.
func (w *sized) pour() {
	right, top := w.width()-1, cutoutBand*w.width()
	w.put(`<Set net="GND"><Features><Contour><Polygon><PolyBegin x="1" y="%g"/>`, top)
	for n := range w.Vertices {
		w.put(`<PolyStepSegment x="%.6f" y="%g"/>`, 1+(right-1)*float64(n)/float64(w.Vertices-1), 1+float64(n%2)/100)
	}
	w.put(`<PolyStepSegment x="%g" y="%g"/><PolyStepSegment x="1" y="%[2]g"/></Polygon></Contour></Features></Set>`,
		right, top)
	for n := range w.Voids {
		x, y := w.place(voidBand, n)
		w.put(`<Set polarity="NEGATIVE"><Features><Location x="%g" y="%g"/><Circle diameter="1"/></Features></Set>`, x,
			y)
	}
}
