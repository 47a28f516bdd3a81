package artwork

import (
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
