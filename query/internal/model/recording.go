package model

import (
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
)

// Recording is a Sink that keeps the rows which describe a design's copper and its connections, so that they can be
// completed, or taken into another design. It passes all other rows on.
type Recording struct {
	Sink
	Designs     []DesignRow
	Boards      []BoardRow
	Layers      []LayerRow
	Components  []ComponentRow
	Pins        []PinRow
	Nets        []NetRow
	Pads        []PadRow
	Tracks      []TrackRow
	Shapes      []ShapeRow
	Holes       []HoleRow
	TestPoints  []TestPointRow
	Diagnostics []DiagnosticRow

	// otherLayers has the layers that are known not to be copper, whose artwork is passed on.
	otherLayers map[string]bool
}

// Wants is true of all that a recording keeps.
func (r *Recording) Wants(row Row) bool {
	switch row := row.(type) {
	case *PadRow:
		return !r.otherLayers[row.Layer] || r.Sink.Wants(row)
	case *TrackRow:
		return !r.otherLayers[row.Layer] || r.Sink.Wants(row)
	case *ShapeRow:
		return !r.otherLayers[row.Layer] || r.Sink.Wants(row)
	}
	return r.Sink.Wants(row)
}

// WantsArtwork is always true.
func (r *Recording) WantsArtwork() bool { return true }

// Restart discards the rows so far.
func (r *Recording) Restart() {
	r.Sink.Restart()
	*r = Recording{Sink: r.Sink}
}

// Add keeps a copy of a row, or passes it on.
func (r *Recording) Add(row Row) {
	switch row := row.(type) {
	case *DesignRow:
		r.Designs = append(r.Designs, *row)
	case *BoardRow:
		r.Boards = append(r.Boards, *row)
	case *LayerRow:
		r.addLayer(row)
	case *ComponentRow:
		r.Components = append(r.Components, *row)
	case *PinRow:
		r.Pins = append(r.Pins, *row)
	case *NetRow:
		r.Nets = append(r.Nets, *row)
	case *HoleRow:
		r.Holes = append(r.Holes, *row)
	case *TestPointRow:
		r.TestPoints = append(r.TestPoints, *row)
	case *DiagnosticRow:
		r.Diagnostics = append(r.Diagnostics, *row)
	default:
		if !r.addArtwork(row) {
			r.Sink.Add(row)
		}
	}
}

func (r *Recording) addLayer(row *LayerRow) {
	if r.otherLayers == nil {
		r.otherLayers = map[string]bool{}
	}
	r.otherLayers[row.Layer] = !row.IsCopper.Value
	r.Layers = append(r.Layers, *row)
}

// addArtwork reports whether it has kept a row. Mappers reuse the memory of these shapes.
func (r *Recording) addArtwork(row Row) bool {
	switch row := row.(type) {
	case *PadRow:
		if !r.otherLayers[row.Layer] {
			r.Pads = append(r.Pads, *row)
			r.Pads[len(r.Pads)-1].Geom = copyOf(row.Geom)
			return true
		}
	case *TrackRow:
		if !r.otherLayers[row.Layer] {
			r.Tracks = append(r.Tracks, *row)
			r.Tracks[len(r.Tracks)-1].Geom = copyOf(row.Geom)
			return true
		}
	case *ShapeRow:
		if !r.otherLayers[row.Layer] {
			r.Shapes = append(r.Shapes, *row)
			r.Shapes[len(r.Shapes)-1].Geom = copyOf(row.Geom)
			return true
		}
	}
	return false
}

func copyOf(shape geom.Shape) geom.Shape {
	shape = slices.Clone(shape)
	for i := range shape {
		shape[i].Paths = slices.Clone(shape[i].Paths)
		for n, path := range shape[i].Paths {
			shape[i].Paths[n] = slices.Clone(path)
		}
	}
	return shape
}

// Replay passes on the rows that were kept.
func (r *Recording) Replay() {
	replay(r.Sink, r.Layers)
	replay(r.Sink, r.Pads)
	replay(r.Sink, r.Tracks)
	replay(r.Sink, r.Shapes)
	replay(r.Sink, r.Holes)
	replay(r.Sink, r.Components)
	replay(r.Sink, r.Pins)
	replay(r.Sink, r.Nets)
	replay(r.Sink, r.TestPoints)
	replay(r.Sink, r.Boards)
	replay(r.Sink, r.Designs)
	replay(r.Sink, r.Diagnostics)
}

func replay[T any, P interface {
	*T
	Row
}](sink Sink, rows []T) {
	for i := range rows {
		sink.Add(P(&rows[i]))
	}
}

// Recount works out the totals of a board's nets again, after rows have been given nets.
func (r *Recording) Recount(board string) {
	nets := map[string]*NetRow{}
	isRouted := slices.ContainsFunc(r.Tracks, func(row TrackRow) bool { return row.Board == board })
	for i := range r.Nets {
		if net := &r.Nets[i]; net.Board == board {
			net.PinCount = Some[int64](0)
			net.ViaCount = Some[int64](0)
			net.TrackLength = SomeIf(0.0, net.TrackLength.Present || net.Derived.Value && isRouted)
			nets[net.Net] = net
		}
	}
	for _, pin := range r.Pins {
		if net := nets[pin.Net]; net != nil && pin.Board == board {
			net.PinCount.Value++
		}
	}
	for i := range r.Tracks {
		if track := &r.Tracks[i]; nets[track.Net] != nil && track.Board == board {
			nets[track.Net].TrackLength.Value += track.Length.Value
		}
	}
	for i := range r.Holes {
		if r.Holes[i].Board == board {
			nets[r.Holes[i].Net].countVia(&r.Holes[i])
		}
	}
}
