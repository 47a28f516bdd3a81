package copper

import (
	"slices"

	"github.com/boardql/boardql/internal/plural"
	"github.com/boardql/boardql/query/internal/artwork"
	"github.com/boardql/boardql/query/internal/model"
)

// Lack is a kind of thing that copper can lack.
type Lack string

const (
	lacksLayers  Lack = "layers"
	lacksArtwork Lack = "artwork"
	lacksPads    Lack = "pads"
	lacksShapes  Lack = "shapes"
)

// everyLayer is the layer of a gap in the whole board.
const everyLayer = "all"

// Gap is a reason why the copper lacks something that is on the board.
type Gap struct {
	// Layer is a layer's name, or all.
	Layer   string
	Missing Lack
	Reason  string
}

func gapsOf(source *Source, layers []*Layer) (gaps []Gap) {
	if source.Board.InnerLayersOmitted.Value {
		gaps = append(gaps, Gap{everyLayer, lacksLayers, "the file leaves out the inner layers"})
	}
	if source.IsNetlist {
		gaps = append(gaps, Gap{everyLayer, lacksArtwork, "a netlist has only some of the copper"})
	}
	plated := func(hole model.HoleRow) bool { return hole.Plated.Value }
	needsPads := !source.IsNetlist && (source.HasPins || slices.ContainsFunc(source.Holes, plated))
	for _, l := range layers {
		add := func(lacks bool, missing Lack, reason string) {
			if lacks {
				gaps = append(gaps, Gap{l.Name, missing, reason})
			}
		}
		isPlane := l.image.IsInverted && source.Board.Kind != model.Panel
		add(isPlane && !l.isDrawn, lacksArtwork, "layer "+l.Name+" is negative, and has no artwork")
		add(isPlane && l.isDrawn && len(l.image.Extent) == 0, lacksArtwork,
			"layer "+l.Name+" is negative, and the board has no outline to fill")
		gaps = append(gaps, l.shapelessGaps()...)
		isWired := l.has(func(m *artwork.Mark) bool { return m.Track != nil && m.Net != "" })
		hasPads := l.has(func(m *artwork.Mark) bool { return m.Pad != nil })
		add(needsPads && isWired && !hasPads, lacksPads, "layer "+l.Name+" has tracks and no pads")
	}
	return gaps
}

// shapelessGaps counts what the file has on a layer without giving its shape.
func (l *Layer) shapelessGaps() (gaps []Gap) {
	var shapeless, widthless, unfilled, unread int
	for _, m := range l.image.Shapeless {
		switch {
		case m.Pad != nil:
			shapeless++
		case m.Track != nil && !m.Track.Width.Present:
			widthless++
		case m.Kind == artwork.Unfilled:
			unfilled++
		case m.Kind == artwork.Unread:
			unread++
		}
	}
	add := func(count int, missing Lack, one, many string) {
		if count > 0 {
			gaps = append(gaps, Gap{l.Name, missing, plural.Phrase(count, one, many) + " on " + l.Name})
		}
	}
	add(unfilled, lacksArtwork, "zone is not filled", "zones are not filled")
	add(unread, lacksShapes, "item is not read", "items are not read")
	add(shapeless, lacksShapes, "pad has no shape", "pads have no shape")
	add(widthless, lacksShapes, "track has no width", "tracks have no width")
	return gaps
}

// Absences says which layers, or which kinds of thing on a layer, the file leaves out altogether.
func (b *Layout) Absences() (reasons []string) {
	for _, gap := range b.Gaps {
		if gap.Missing != lacksShapes {
			reasons = append(reasons, gap.Reason)
		}
	}
	if reasons == nil && int(b.row.CopperLayers.Value) > len(b.Layers) {
		reasons = append(reasons, "the file leaves out copper layers")
	}
	if b.hasViasWithoutHoles() {
		reasons = append(reasons, viasWithoutHoles)
	}
	return reasons
}

const viasWithoutHoles = "it has vias, and the file leaves out the holes"

func (b *Layout) hasViasWithoutHoles() bool {
	return !b.hasHoles && len(b.Layers) > 1 && slices.ContainsFunc(b.Pieces, func(p *Piece) bool {
		return p.Kind == via
	})
}

// Doubt is a reason why the islands may not be those of the real board.
type Doubt struct {
	Reason string
	// Grave reports that they mean nothing.
	Grave bool
}

// Doubts lists the reasons why the islands may be wrong.
func (b *Layout) Doubts() (doubts []Doubt) {
	for _, gap := range b.Gaps {
		doubts = append(doubts, Doubt{gap.Reason, gap.Missing == lacksLayers || gap.Missing == lacksArtwork})
	}
	for _, reason := range b.doubts {
		doubts = append(doubts, Doubt{Reason: reason})
	}
	grave := func(holds bool, reason string) {
		if holds && !slices.ContainsFunc(doubts, func(d Doubt) bool { return d.Grave }) {
			doubts = []Doubt{{reason, true}}
		}
	}
	grave(!slices.ContainsFunc(b.Pieces, (*Piece).isLand), "it has no pads on copper")
	grave(int(b.row.CopperLayers.Value) > len(b.Layers), "the file leaves out copper layers")
	for _, l := range b.Layers {
		grave(!l.isDrawn && l.row.Function == "plane", "the file leaves out the plane "+l.Name)
	}
	grave(b.hasViasWithoutHoles(), viasWithoutHoles)
	return doubts
}
