package ipcmap

import (
	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
)

// land is a feature as a pad uses it: one shape.
type land struct {
	name  string
	shape geom.Shape
	// size is the extent of the shape, if there is one.
	size    geom.Point
	figures []figure
}

// land resolves the features of a pad or a slot. That of a dictionary entry is shared.
func (s shaper) land(owner ipc.Element, features []ipc.Feature) *land {
	var shared *entry
	if len(features) == 1 {
		shared = s.dictionary.entryOf(features[0], 0)
	}
	if shared != nil && shared.land != nil {
		return shared.land
	}
	var figures []figure
	for _, feature := range features {
		figures = s.figures(figures, feature, 0)
	}
	l := s.landOf(owner, figures)
	if shared != nil {
		shared.land = l
	}
	return l
}

func (s shaper) landOf(owner ipc.Element, figures []figure) *land {
	figures, taken := takeVoids(figures, owner, s.ledger)
	taken.warnIfUnused()
	l := &land{figures: figures}
	for i := range figures {
		f := &figures[i]
		l.name = f.kind
		if f.text != nil {
			s.ledger.note(unmappedShape, owner, "Text in a "+owner.ElementName())
		}
		// An outline without width would be no pad at all, so it stands for its inside.
		if f.path != nil && !f.trace && f.pen.width.Value == 0 {
			l.shape = append(l.shape, geom.Region(f.path)...)
		} else {
			l.shape = append(l.shape, f.shape()...)
		}
	}
	if len(figures) > 1 {
		l.name = "custom"
	}
	if l.shape != nil {
		l.size = l.shape.Bounds().Size()
	}
	return l
}
