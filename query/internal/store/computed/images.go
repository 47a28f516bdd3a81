package computed

import (
	"context"
	"encoding/json"
	"maps"
	"slices"

	"github.com/boardql/boardql/query/internal/artwork"
	"github.com/boardql/boardql/query/internal/model"
)

// Images returns the images of a design, by board and then by layer. They include those of the layers named.
func (t *Tables) Images(
	ctx context.Context,
	design string,
	layers []string,
) (map[string]map[string]*artwork.Image, error) {
	d, err := t.design(design)
	if err != nil {
		return nil, err
	}
	images := map[string]map[string]*artwork.Image{}
	for _, b := range d.boards {
		images[b.name] = b.images
		if err := b.draw(ctx, func(l *model.LayerRow) bool { return slices.Contains(layers, l.Layer) }); err != nil {
			return nil, err
		}
	}
	return images, nil
}

// draw reads the layers that are wanted and that the board has no image of. Since that goes through the artwork of
// the whole design, it draws them for the other boards too.
func (b *boardCache) draw(ctx context.Context, isWanted func(*model.LayerRow) bool) error {
	d := b.tables.designs[b.design]
	var layers []model.LayerRow
	var names []string
	for i := range d.layers {
		if l := &d.layers[i]; b.images[l.Layer] == nil && isWanted(l) {
			layers = append(layers, *l)
			names = append(names, l.Layer)
		}
	}
	if layers == nil {
		return nil
	}
	list, err := json.Marshal(names)
	r := &reader{store: b.tables.store, queries: boardQueries(), design: b.design, layers: string(list), err: err}
	padRows, trackRows, shapeRows := fetch[model.PadRow](r), fetch[model.TrackRow](r), fetch[model.ShapeRow](r)
	pads, tracks, shapes := byBoards(padRows()), byBoards(trackRows()), byBoards(shapeRows())
	if r.err != nil {
		return r.err
	}
	for _, one := range d.boards {
		images, err := artwork.Draw(ctx, &artwork.Source{
			Board: one.row, Layers: layers, Pads: pads[one.name], Tracks: tracks[one.name], Shapes: shapes[one.name],
		})
		if err != nil {
			return err
		}
		maps.Copy(one.images, images)
	}
	return nil
}
