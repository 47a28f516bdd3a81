package ipc2581

import "slices"

// setsPerPart keeps a part small enough to stay in the processor's cache.
const setsPerPart = 128

// handover is the state of the LayerFeature that is being read for a callback.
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
	if h.arena == nil {
		const mostSpare = 16
		h.arena = &arena{}
		h.spare = make(chan *arena, mostSpare)
	}
	h.step = step
	h.feature = feature
	h.held = d.held
	h.unknown = d.unknown
	documents := d.arena
	d.arena = h.arena
	d.element(feature)
	d.handOver(feature)
	h.arena = d.arena
	h.feature = nil
	d.arena = documents
	return handedOver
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
	used, spare := d.arena, h.spare
	d.scan.Fail(d.OnLayerPart(d.document, h.step, feature, func() {
		used.reset()
		select {
		case spare <- used:
		default:
		}
	}))
	select {
	case d.arena = <-spare:
	default:
		d.arena = &arena{}
	}
}
