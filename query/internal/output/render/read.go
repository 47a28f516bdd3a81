package render

import (
	"cmp"
	"context"
	_ "embed"

	"github.com/boardql/boardql/query/internal/artwork"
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
	queries *session.Queries
	design  string
	marks   cache[artwork.Mark]
	// isPanel reports that several boards share each sheet.
	isPanel    bool
	err        error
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
}

// copies returns a board itself, and each copy on it if it is a panel.
func (s *source) copies(board string) []copyOf {
	boards := map[string]model.BoardRow{}
	for _, row := range session.Rows[model.BoardRow](s.queries, "boards", s.design) {
		boards[row.Board] = row
	}
	var copies []copyOf
	rows := session.Rows[model.PanelCopyRow](s.queries, "panel_copies", s.design, board)
	for _, c := range artwork.Copies(board, rows) {
		copies = append(copies, copyOf{c.Board, c.Place, c.Place.Shape(boards[c.Board].Geom)})
	}
	s.isPanel = len(copies) > 1
	return copies
}

// artwork returns the marks that a board has on a layer.
func (s *source) artwork(ctx context.Context, board, layer string) []artwork.Mark {
	return s.marks.get(where{board, layer}, func() []artwork.Mark {
		image := s.queries.Images(ctx, s.design, layer)[board][layer]
		if image == nil {
			return nil
		}
		marks := image.Marks
		if s.isPanel {
			s.err = cmp.Or(s.err, geom.Run(ctx, func(work *geom.Work) error {
				marks = artwork.WithoutErasers(work, marks)
				return nil
			}))
		}
		return marks
	})
}
