package ipc2581

import "github.com/boardql/boardql/internal/xmlscan"

// isArtwork reports whether the element just opened is one that SkipArtwork passes over.
func (d *Decoder) isArtwork(parent Element) bool {
	if _, inStep := parent.(*Step); !inStep {
		return false
	}
	switch string(d.scan.Name) {
	case "LayerFeature", "PadStack", "Route", "PhyNetGroup":
		return true
	}
	return false
}

// skip passes over the element just opened. A LayerFeature is still handed over, empty.
func (d *Decoder) skip() {
	isFeature := string(d.scan.Name) == "LayerFeature"
	d.owner = nil
	d.scan.Skip(d.checkValue)
	if isFeature && d.OnLayerPart != nil && d.scan.Err() == nil {
		d.scan.Fail(d.OnLayerPart(d.document, d.handover.step, &LayerFeature{}, func() {}))
	}
}

// checkValue refuses what should be a number or a boolean, and is none.
func (d *Decoder) checkValue(element []byte, a xmlscan.Attr) {
	d.attribute = a.Name
	switch {
	case isNumeric(element, a.Name):
		d.number(&Optional[float64]{}, a.Value)
	case isBoolean(element, a.Name):
		d.boolean(&Optional[bool]{}, a.Value)
	}
}
