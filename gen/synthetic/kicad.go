package synthetic

import (
	"bufio"
	"cmp"
	"fmt"
	"math"
	"os"
)

const kiCadHead = `(kicad_pcb (version 20260206) (generator "synthetic") (general (thickness 1.6))
(layers (0 "F.Cu" signal) (4 "In1.Cu" signal) (6 "In2.Cu" signal) (2 "B.Cu" signal))
(setup (pad_to_mask_clearance 0.05) (solder_mask_min_width 0.1) (tenting (front yes) (back yes)))
(gr_rect (start 0 0) (end %[1]d %[1]d) (stroke (width 0.05)) (fill no) (layer "Edge.Cuts"))
(zone (net "GND") (layer "In1.Cu") (fill yes) (polygon (pts (xy 1 1) (xy %[2]d 1) (xy %[2]d %[2]d) (xy 1 %[2]d)))
  (filled_polygon (layer "In1.Cu") (pts (xy 1 1) (xy %[2]d 1) (xy %[2]d %[2]d) (xy 1 %[2]d))))
`

// kiCadPart takes a number, the part's X and Y, the X of its pads, the Y of its via, and a value.
const kiCadPart = `(footprint "lib:R" (layer "F.Cu") (at %[2]g %[3]g) (attr smd)
  (property "Reference" "R%[1]d" (at 0 -1.2) (layer "F.SilkS") (effects (font (size 0.6 0.6) (thickness 0.1))))
  (property "Value" "%[7]dk") (property "MPN" "RES-%[7]d")
  (fp_rect (start -1.4 -0.7) (end 1.4 0.7) (stroke (width 0.05)) (fill no) (layer "F.CrtYd"))
  (pad "1" smd roundrect (at -0.8 0) (size 0.8 0.9) (layers "F.Cu" "F.Mask" "F.Paste") (net "GND"))
  (pad "2" smd roundrect (at 0.8 0) (size 0.8 0.9) (layers "F.Cu" "F.Mask" "F.Paste") (net "N%[1]d")))
(segment (start %[4]g %[3]g) (end %[4]g %[6]g) (width 0.2) (layer "F.Cu") (net "GND"))
(segment (start %[5]g %[3]g) (end %[5]g %[6]g) (width 0.2) (layer "F.Cu") (net "N%[1]d"))
(via (at %[4]g %[6]g) (size 0.6) (drill 0.3) (layers "F.Cu" "B.Cu") (remove_unused_layers yes) (net "GND"))
`

// WriteKiCad makes a KiCad board with that many resistors, each with a via to a ground plane and a stub.
// A revised one has its vias a little further out.
func WriteKiCad(path string, parts int, isRevised bool) error {
	const padOffset, revision, partsPerValue = 0.8, 0.1, 10
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(file)
	side := int(math.Sqrt(float64(parts))) + 1
	fmt.Fprintf(out, kiCadHead, (side+1)*cell, (side+1)*cell-1)
	viaOffset := 1.25
	if isRevised {
		viaOffset += revision
	}
	for i := range parts {
		x, y := float64((i%side+1)*cell), float64((i/side+1)*cell)
		fmt.Fprintf(out, kiCadPart, i, x, y, x-padOffset, x+padOffset, y+viaOffset, i/partsPerValue+1)
	}
	fmt.Fprintln(out, ")")
	return cmp.Or(out.Flush(), file.Close())
}
