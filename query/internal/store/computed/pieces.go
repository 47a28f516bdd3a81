package computed

import (
	"github.com/boardql/boardql/query/internal/copper"
	"github.com/boardql/boardql/query/internal/sql/sqlfunc"
	"github.com/boardql/boardql/query/internal/store/catalog"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// The own columns of the table copper.
const (
	layerColumn = iota
	netColumn
	refdesColumn
	pinColumn
	kindColumn
	labelColumn
	orderColumn
	geomColumn
	islandColumn
)

// ownColumns declares the columns that the catalog gives a table after the design and the board.
func ownColumns(table string) (columns []string) {
	for _, column := range catalog.Find(table).Columns[firstOwnColumn:] {
		columns = append(columns, column.Name+" "+string(column.Type))
	}
	return columns
}

// lookupShares has how many times fewer pieces each filter leaves.
var lookupShares = map[int]float64{
	orderColumn: 1e6, labelColumn: 2e4, refdesColumn: 1e4, netColumn: 5e3, islandColumn: 4e3, layerColumn: 4,
}

func piecesTable() *definition {
	return &definition{
		name:    "boardql_copper",
		module:  true,
		columns: ownColumns("copper"),
		filters: lookupShares,
		byRowID: true,
		rows:    findPieces,
	}
}

// pieceRows implements boardRows.
type pieceRows struct {
	board *boardCache
	piece *copper.Piece
	rest  []*copper.Piece
}

func findPieces(b *boardCache, q request) (_ boardRows, err error) {
	rows := &pieceRows{board: b, rest: b.copper.Pieces}
	if q.row > 0 {
		count := int64(len(rows.rest))
		rows.rest = rows.rest[min(q.row-1, count):min(q.row, count)]
		return rows, nil
	}
	best, found := 0, false
	for column, share := range lookupShares {
		kind := sqlite.Text
		if column == orderColumn || column == islandColumn {
			kind = sqlite.Integer
		}
		if wanted := q.equal[column]; wanted != nil && wanted.Kind == kind && (!found || share > lookupShares[best]) {
			best = column
			found = true
		}
	}
	if found {
		rows.rest, err = b.piecesWith(best, *q.equal[best])
	}
	return rows, err
}

// piecesWith returns the pieces that have a value in a column.
func (b *boardCache) piecesWith(column int, wanted sqlite.Value) ([]*copper.Piece, error) {
	if b.lookups[column] != nil {
		return b.lookups[column][wanted], nil
	}
	lookup := map[sqlite.Value][]*copper.Piece{}
	for rows := (&pieceRows{board: b, rest: b.copper.Pieces}); rows.next(); {
		value, err := rows.value(column)
		if err != nil {
			return nil, err
		}
		lookup[value] = append(lookup[value], rows.piece)
	}
	if b.lookups == nil {
		b.lookups = map[int]map[sqlite.Value][]*copper.Piece{}
	}
	b.lookups[column] = lookup
	return lookup[wanted], nil
}

func (r *pieceRows) next() bool {
	if len(r.rest) == 0 {
		return false
	}
	r.piece = r.rest[0]
	r.rest = r.rest[1:]
	return true
}

func (r *pieceRows) number() int64 { return int64(r.piece.ID + 1) }

func (b *boardCache) idOf(p *copper.Piece) sqlite.Value { return sqlite.Int(b.rowID(int64(p.ID + 1))) }

func (r *pieceRows) value(column int) (sqlite.Value, error) {
	b, p := r.board, r.piece
	switch column {
	case layerColumn:
		return text(b.copper.LayerOf(p)), nil
	case netColumn:
		return text(p.Net), nil
	case refdesColumn:
		return text(p.Refdes), nil
	case pinColumn:
		return text(p.Pin), nil
	case kindColumn:
		return text(string(p.Kind)), nil
	case labelColumn:
		return text(p.Label()), nil
	case orderColumn:
		if !p.Order.Present {
			return sqlite.Value{}, nil
		}
		return sqlite.Int(p.Order.Value), nil
	case geomColumn:
		return sqlfunc.Encode(p.Shape)
	}
	b.warnOfDoubts()
	if err := b.copper.Connect(b.tables.store.Conn.Context()); err != nil {
		return sqlite.Value{}, err
	}
	return b.islandOf(p), nil
}

// islandOf numbers a board's islands from 1.
func (b *boardCache) islandOf(p *copper.Piece) sqlite.Value {
	return sqlite.Int(int64(b.copper.Island(p)))
}

// planes lets nearby search the layers' own indexes.
func (t *Tables) planes(name string) (planes []*sqlfunc.Plane, err error) {
	d, err := t.design(name)
	if err != nil {
		return nil, err
	}
	for _, b := range d.boards {
		if err := b.build(); err != nil {
			return nil, err
		}
		for _, l := range b.copper.Layers {
			plane := &sqlfunc.Plane{Design: text(name), Board: text(b.name), Layer: text(l.Name), Index: l.Index}
			plane.Item = func(i int) sqlfunc.Item {
				p := l.Pieces[i]
				return sqlfunc.Item{ID: b.idOf(p).Int, Net: text(p.Net), Refdes: text(p.Refdes), Shape: p.Prepared()}
			}
			planes = append(planes, plane)
		}
	}
	return planes, nil
}
