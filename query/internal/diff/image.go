package diff

import (
	"context"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// mark is a pad, a track or a shape on a layer.
type mark struct {
	shape  geom.Shape
	order  int64
	erases bool
}

// isInverted reports that a layer's artwork shows where it is absent. That of a mask shows its openings, whichever
// polarity it claims, and the openings are its image.
func isInverted(row *model.LayerRow) bool {
	return row.Polarity == model.Negative && artworkKindOf(row) != maskKind
}

// finalImage returns what is left of each mark of a layer other than copper, once the later ones have erased theirs.
// An inverted layer starts as its whole extent, and its marks do the opposite.
func finalImage(ctx context.Context, marks []mark, inverted bool, extent geom.Shape) ([]geom.Shape, error) {
	const beforeAll = -1
	var painted, erasers []mark
	var boxes []geom.Box
	if inverted && len(marks) > 0 {
		painted = append(painted, mark{shape: extent, order: beforeAll})
	}
	for _, m := range marks {
		if m.erases == inverted {
			painted = append(painted, m)
		} else {
			erasers = append(erasers, m)
			boxes = append(boxes, m.shape.Bounds())
		}
	}
	index := geom.NewIndex(boxes)
	var image []geom.Shape
	for _, m := range painted {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		var cuts geom.Shape
		index.Search(m.shape.Bounds(), func(i int) {
			if erasers[i].order > m.order {
				cuts = append(cuts, erasers[i].shape...)
			}
		})
		if cuts != nil {
			err := geom.Run(ctx, func(work *geom.Work) error {
				m.shape = work.Without(m.shape, cuts)
				return nil
			})
			if err != nil {
				return nil, err
			}
		}
		if len(m.shape) > 0 {
			image = append(image, m.shape)
		}
	}
	return image, nil
}
