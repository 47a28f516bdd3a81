package artwork

import (
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// Kind is what a mark was drawn as.
type Kind string

// The kinds of mark.
const (
	Pad   Kind = "pad"
	Via   Kind = "via"
	Track Kind = "track"
	Shape Kind = "shape"
	// Text is the strokes or the outlines of letters.
	Text    Kind = "text"
	TextBox Kind = "text_box"
	// Frame is an outline or a title block that is drawn on a layer as a guide, and is not on the finished board.
	Frame Kind = model.FrameShape
	// Unfilled is a pour that has no shape yet.
	Unfilled Kind = model.UnfilledZone
	// Unread is an item that its reader could not draw.
	Unread Kind = model.UnreadShape
	// Plane is the whole extent, with which an inverted layer starts.
	Plane Kind = "plane"
)

// Mark paints a shape, or erases it from what the marks before it have left.
type Mark struct {
	Kind   Kind
	Shape  geom.Shape
	Erases bool
	// Order is its draw order. A plane has none.
	Order model.Count
	// Row is the position of its row among the source's pads, tracks or shapes.
	Row int
	Net string
	model.PinID
	// Pad is the row of a pad or a via, and Track that of a track.
	Pad   *model.PadRow
	Track *model.TrackRow
}

func markOfPad(row *model.PadRow) Mark {
	m := Mark{Kind: Pad, Shape: row.Geom, Erases: row.Negative.Value, Order: row.DrawOrder, Net: row.Net, Pad: row}
	m.PinID = model.PinID{Refdes: row.Refdes, Pin: row.Pin}
	if row.Usage == string(Via) {
		m.Kind = Via
	}
	return m
}

func markOfTrack(row *model.TrackRow) Mark {
	return Mark{Kind: Track, Shape: row.Geom, Order: row.DrawOrder, Net: row.Net, Track: row}
}

func markOfShape(row *model.ShapeRow) Mark {
	m := Mark{Kind: Shape, Shape: row.Geom, Erases: row.Polarity == model.Negative, Order: row.DrawOrder, Net: row.Net}
	m.Refdes = row.Refdes
	switch kind := Kind(row.Kind); kind {
	case Text, TextBox, Frame, Unfilled, Unread:
		m.Kind = kind
	default:
	}
	return m
}

// IsHairline reports whether a shape is only lines of no width, which are drawing and cover nothing.
func IsHairline(shape geom.Shape) bool {
	for _, part := range shape {
		if part.Filled || part.Width > 0 {
			return false
		}
	}
	return true
}
