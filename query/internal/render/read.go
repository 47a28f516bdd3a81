package render

import (
	"cmp"
	_ "embed"
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/store"
	"github.com/boardql/boardql/query/internal/store/session"
)

// SQL is every query that Compose runs.
//
//go:embed scene.sql
var SQL string

// source reads one design. The copies of a board share its rows.
type source struct {
	queries    *session.Queries
	design     string
	pieces     cache[piece]
	texts      cache[model.TextRow]
	holes      cache[model.HoleRow]
	components cache[model.ComponentRow]
	zones      cache[model.ZoneRow]
}

// where is a board, and one of its layers or sides.
type where struct{ board, part string }

type cache[T any] map[where][]T

func (c *cache[T]) get(key where, read func() []T) []T {
	rows, done := (*c)[key]
	if done {
		return rows
	}
	if *c == nil {
		*c = cache[T]{}
	}
	(*c)[key] = read()
	return (*c)[key]
}

func rowsAt[T any, P store.RowOf[T]](s *source, kept *cache[T], key where) []T {
	return kept.get(key, func() []T {
		return session.Rows[T, P](s.queries, P(new(T)).Table(), s.design, key.board, key.part)
	})
}

// copyOf is a board at its place in the picture.
type copyOf struct {
	board   string
	place   geom.Transform
	outline geom.Shape
	// row is the board in its own coordinates.
	row model.BoardRow
}

// copies returns a board itself, and each copy on it if it is a panel.
func (s *source) copies(board string) []copyOf {
	boards := map[string]model.BoardRow{}
	for _, row := range session.Rows[model.BoardRow](s.queries, "boards", s.design) {
		boards[row.Board] = row
	}
	copies := []copyOf{{board, geom.Move(geom.Point{}), boards[board].Geom, boards[board]}}
	for _, row := range session.Rows[model.PanelCopyRow](s.queries, "panel_copies", s.design, board) {
		place := geom.Place(geom.Point{X: row.OriginX.Value, Y: row.OriginY.Value}, row.Rotation.Value,
			row.Mirror.Value)
		copies = append(copies, copyOf{row.Board, place, place.Shape(boards[row.Board].Geom), boards[row.Board]})
	}
	return copies
}

// piece is a pad, a track or a shape.
type piece struct {
	shape  geom.Shape
	order  int64
	erases bool
	// isLand marks a pad that is no via.
	isLand bool
}

// artwork returns what a board has on a layer, in the order of drawing.
func (s *source) artwork(board, layer string) []piece {
	return s.pieces.get(where{board, layer}, func() (pieces []piece) {
		for _, row := range session.Rows[model.PadRow](s.queries, "pads", s.design, board, layer) {
			pieces = append(pieces, piece{row.Geom, row.DrawOrder.Value, row.Negative.Value, row.Usage != "via"})
		}
		for _, row := range session.Rows[model.TrackRow](s.queries, "tracks", s.design, board, layer) {
			pieces = append(pieces, piece{shape: row.Geom, order: row.DrawOrder.Value})
		}
		for _, row := range session.Rows[model.ShapeRow](s.queries, "shapes", s.design, board, layer) {
			erases := row.Polarity == model.Negative
			pieces = append(pieces, piece{shape: row.Geom, order: row.DrawOrder.Value, erases: erases})
		}
		slices.SortFunc(pieces, func(a, b piece) int { return cmp.Compare(a.order, b.order) })
		return pieces
	})
}
