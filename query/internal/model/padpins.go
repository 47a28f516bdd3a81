package model

// PinOf returns the pin that a pad names, which may be none.
func PinOf(pad *PadRow) PinID { return PinID{Refdes: pad.Refdes, Pin: pad.Pin} }

// ConnectPad gives a pad's pin its net, and the pad the pin's net if it has none.
func (n *Netlist) ConnectPad(pad *PadRow, line int) {
	id := PinOf(pad)
	if !id.IsPin() {
		return
	}
	n.Connect(id, pad.Net, line)
	if pad.Net == "" {
		pad.Net = n.NetOf(id)
	}
}

// LocatePad gives a pad's place to its pin. A pad on copper counts for more than one on another layer.
func (n *Netlist) LocatePad(pad *PadRow, layer *LayerRow) {
	evidence := FromOtherPad
	if layer.IsCopper.Value {
		evidence = FromCopperPad
	}
	if id := PinOf(pad); id.IsPin() {
		n.Locate(id, pad.At(), evidence)
	}
}
