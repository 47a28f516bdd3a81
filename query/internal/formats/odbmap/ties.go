package odbmap

import (
	"github.com/boardql/boardql/bindings/odb"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// tieFinder finds the net ties, which the format does not mark. A tie is a small component whose pads are drawn to
// meet, or have copper without a net between them.
type tieFinder struct {
	*model.DrawnTies
	parts []*part
	// boxes is around the pins of each part, and index finds those.
	boxes       []geom.Box
	index       *geom.Index
	isCandidate map[string]bool
}

func newTieFinder(parts []*part) *tieFinder {
	const maxPins, margin = 4, 1.5
	t := &tieFinder{DrawnTies: model.NewDrawnTies(), isCandidate: map[string]bool{}}
	for _, p := range parts {
		if len(p.pins) < 2 || len(p.pins) > maxPins {
			continue
		}
		box := geom.NoBox()
		for _, toeprint := range p.pins {
			box = box.Join(geom.Box{Min: geom.Point(toeprint.At), Max: geom.Point(toeprint.At)})
		}
		t.parts = append(t.parts, p)
		t.boxes = append(t.boxes, box.Grown(margin))
		t.isCandidate[p.Refdes] = true
	}
	t.index = geom.NewIndex(t.boxes)
	return t
}

func (t *tieFinder) addPad(pad *model.PadRow, b *brush, place geom.Transform) {
	if !t.isCandidate[pad.Refdes] {
		return
	}
	t.AddPad(pad, b.shape, place)
	// Standard pads that overlap are more likely a fault.
	if b.name == customShape || b.name == contourShape {
		t.AddCopper(pad.Refdes, pad.Layer, place.Shape(b.shape))
	}
}

// addLoose takes copper that is on no net.
func (t *tieFinder) addLoose(layer string, shape geom.Shape) {
	box := shape.Bounds()
	t.index.Search(box, func(i int) {
		if t.boxes[i].Join(box) == t.boxes[i] {
			t.AddCopper(t.parts[i].Refdes, layer, shape)
		}
	})
}

// offerAsTie passes on a conductor without a net, unless it is lettering.
func (w *layerWriter) offerAsTie(f *odb.Feature, b *brush) {
	if f.Lettering == nil && !isLettering(f) && w.ties.parts != nil {
		w.ties.addLoose(w.layer.Name, w.figureOf(f, b))
	}
}
