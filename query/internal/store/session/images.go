package session

import (
	"context"

	"github.com/boardql/boardql/query/internal/artwork"
)

// Images returns the images of some of a design's layers, by board and then by layer; none after an error.
func (q *Queries) Images(
	ctx context.Context,
	design string,
	layers ...string,
) (images map[string]map[string]*artwork.Image) {
	if q.err == nil {
		images, q.err = q.session.reader.derived.Computed.Images(ctx, design, layers)
	}
	return images
}
