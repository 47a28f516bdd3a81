package diff

import (
	"context"

	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/store/session"
)

// where is a layer of a board.
type where struct{ board, layer string }

// readArtwork finds the layers on which each board has artwork, and reads that which is in scope.
func (r *reader) readArtwork(ctx context.Context, rows []model.LayerRow) {
	layers := map[where]*artLayer{}
	for _, b := range r.design.boards {
		for _, row := range rows {
			if key := (where{b.name, row.Layer}); layers[key] == nil {
				layers[key] = &artLayer{row: row, kind: artworkKindOf(&row)}
				b.layers = append(b.layers, layers[key])
			}
		}
	}
	// at gives a layer that is then forgotten for artwork whose layer the file does not declare.
	at := func(board, layer string) *artLayer {
		if l := layers[where{board, layer}]; l != nil {
			return l
		}
		return &artLayer{}
	}
	for _, row := range session.Rows[model.ShapeRow](r.queries, "drawn", r.name) {
		at(row.Board, row.Layer).drawn = true
	}
	if r.design.scope == NoArtwork {
		return
	}
	for board, built := range r.queries.Copper(r.name) {
		r.boards[board].copper = built
	}
	for _, row := range session.Rows[model.TextRow](r.queries, "texts", r.name) {
		l := at(row.Board, row.Layer)
		l.texts = append(l.texts, row)
	}
	if r.design.scope != AllArtwork {
		return
	}
	var names []string
	for i := range rows {
		if rows[i].IsMade() {
			names = append(names, rows[i].Layer)
		}
	}
	for board, images := range r.queries.Images(ctx, r.name, names...) {
		for _, name := range names {
			at(board, name).image = images[name]
		}
	}
}
