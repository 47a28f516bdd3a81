package artwork

import (
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// Copy is a board at its place on a panel, or by itself.
type Copy struct {
	Board string
	Place geom.Transform
}

// Copies returns a board itself, and then each of the copies that it has if it is a panel.
func Copies(board string, rows []model.PanelCopyRow) []Copy {
	copies := []Copy{{board, geom.Move(geom.Point{})}}
	for _, row := range rows {
		origin := geom.Point{X: row.OriginX.Value, Y: row.OriginY.Value}
		copies = append(copies, Copy{row.Board, geom.Place(origin, row.Rotation.Value, row.Mirror.Value)})
	}
	return copies
}

// Opposite returns the layer that takes the place of one when its board is turned over. That is the layer itself if it
// is neither copper nor on a side, and one without a name if the other side has no such layer.
func Opposite(layers []model.LayerRow, layer model.LayerRow) model.LayerRow {
	var own, others []model.LayerRow
	for _, l := range layers {
		switch {
		case l.Kind != layer.Kind:
		case l.Kind == model.CopperLayer:
			own = append(own, l)
			others = slices.Insert(others, 0, l)
		case layer.Side != model.Top && layer.Side != model.Bottom:
			return layer
		case l.Side == layer.Side:
			own = append(own, l)
		case l.Side == model.Top || l.Side == model.Bottom:
			others = append(others, l)
		}
	}
	at := slices.IndexFunc(own, func(l model.LayerRow) bool { return l.Layer == layer.Layer })
	if at < 0 || at >= len(others) {
		return model.LayerRow{}
	}
	return others[at]
}
