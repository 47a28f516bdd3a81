package ipc2581

import "slices"

// setsPerPart keeps a part small enough to stay in the processor's cache.
const setsPerPart = 128

// handover is the state of the element that is being read for a callback.
type handover struct {
	step    *Step
	feature *LayerFeature
	// held and unknown are the decoder's counts before it.
	held, unknown int
	// Features have arenas apart from the document's, which would keep them alive.
	arena *arena
	spare chan *arena
}

func (d *Decoder) layerFeature(step *Step, slot int) int {
	feature := new(LayerFeature)
	h := &d.handover
	if d.OnLayerFeature == nil && d.OnLayerPart == nil {
		step.LayerFeature = append(step.LayerFeature, feature)
		d.element(feature)
		return slot
	}
	h.feature = feature
	d.apart(feature, func() { d.handOver(feature) })
	h.feature = nil
	return handedOver
}

func (d *Decoder) isHandedNet(parent Element) bool {
	_, inGroup := parent.(*PhyNetGroup)
	return inGroup && d.OnPhyNet != nil && string(d.scan.Name) == "PhyNet"
}

func (d *Decoder) phyNet() int {
	net := new(PhyNet)
	d.apart(net, func() {
		if d.scan.Err() == nil {
			d.scan.Fail(d.OnPhyNet(d.document, d.handover.step, net, d.release()))
		}
	})
	return handedOver
}

// apart reads an element into memory that is not the document's, and then has it handed over.
func (d *Decoder) apart(e Element, handOver func()) {
	h := &d.handover
	if h.arena == nil {
		const maxSpare = 16
		h.arena = &arena{}
		h.spare = make(chan *arena, maxSpare)
	}
	h.held = d.held
	h.unknown = d.unknown
	documents := d.arena
	d.arena = h.arena
	d.element(e)
	handOver()
	h.arena = d.arena
	d.arena = documents
	d.held = h.held
	d.unknown = h.unknown
}

// afterSet hands over the Sets so far, if they make a part.
func (d *Decoder) afterSet(feature *LayerFeature, slot int) int {
	if d.OnLayerPart == nil || feature != d.handover.feature {
		return slot
	}
	if len(feature.Set) != setsPerPart {
		return handedOver
	}
	part := new(*feature)
	// Any other child that a revision adds must stay with its memory, so then the rest is one part.
	part.Set = nil
	part.Unknown = nil
	if len(slices.Concat(part.children()...)) == 0 {
		part.Set = feature.Set
		feature.Set = make([]*Set, 0, setsPerPart)
		d.handOver(part)
	}
	return handedOver
}

func (d *Decoder) handOver(feature *LayerFeature) {
	h := &d.handover
	d.held = h.held
	d.unknown = h.unknown
	if d.scan.Err() != nil {
		return
	}
	if d.OnLayerPart == nil {
		d.scan.Fail(d.OnLayerFeature(d.document, h.step, feature))
		return
	}
	d.scan.Fail(d.OnLayerPart(d.document, h.step, feature, d.release()))
}

// release goes on in another arena, and returns the function that frees the last one for later use.
func (d *Decoder) release() (done func()) {
	used, spare := d.arena, d.handover.spare
	select {
	case d.arena = <-spare:
	default:
		d.arena = &arena{}
	}
	return func() {
		used.reset()
		select {
		case spare <- used:
		default:
		}
	}
}
