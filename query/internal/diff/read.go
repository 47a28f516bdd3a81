// Package diff compares two designs, of any formats.
package diff

import (
	"context"
	_ "embed"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/script"
	"github.com/boardql/boardql/query/internal/sqlfunc"
	"github.com/boardql/boardql/query/internal/sqlite"
	"github.com/boardql/boardql/query/internal/store"
)

// SQL is every query that Read runs.
//
//go:embed read.sql
var SQL string

// Design is what a comparison needs of a design.
type Design struct {
	format model.Format
	boards []*board
	layers []layer
	// listed has the designators of the BOM, for a design without components.
	listed []*part
}

type board struct {
	name                    string
	panel                   bool
	thickness, copperLayers sqlite.Value
	// measuredOver says what the thickness includes, if the file does.
	measuredOver string
	outline      geom.Shape
	parts        []*part
	holes        []*hole
	nets         map[model.PinID]string
	pins         []model.PinID
	copies       []string
}

type part struct {
	refdes, side     string
	at               model.Maybe[geom.Point]
	rotation, height sqlite.Value
	// facts are named by factNames.
	facts [len(factNames)]sqlite.Value
}

var factNames = [...]string{"part", "package", "value", "manufacturer", "mpn", "populate", "placed"}

const packageFact = 1

type hole struct {
	at               geom.Point
	slot             bool
	diameter, length float64
	plated           sqlite.Value
	span             string
	matched          bool
}

type layer struct {
	stackup, name, material string
	thickness               float64
	// kind is copper, dielectric or coating.
	kind string
}

// Read takes a design from a store.
func Read(ctx context.Context, s *store.Store, name string) (*Design, error) {
	d, boards := &Design{}, map[string]*board{}
	partOf := func(row store.Row) *part {
		p := &part{refdes: row[1].Bytes, side: row[2].Bytes, rotation: row[5], height: row[6], facts: [len(factNames)]sqlite.Value(row[7:])}
		p.at = model.Maybe[geom.Point]{Value: geom.Point{X: row[3].Float, Y: row[4].Float}, Present: row[3].Kind != sqlite.Null}
		return p
	}
	readers := map[string]func(store.Row){
		"format": func(row store.Row) { d.format = model.Format(row[0].Bytes) },
		"boards": func(row store.Row) {
			b := &board{name: row[0].Bytes, panel: row[1].Int == 1, thickness: row[2], copperLayers: row[3], measuredOver: row[5].Bytes, nets: map[model.PinID]string{}}
			b.outline, _ = sqlfunc.Decode(row[4])
			d.boards, boards[b.name] = append(d.boards, b), b
		},
		"components": func(row store.Row) { boards[row[0].Bytes].parts = append(boards[row[0].Bytes].parts, partOf(row)) },
		"listed":     func(row store.Row) { d.listed = append(d.listed, partOf(row)) },
		"holes": func(row store.Row) {
			b := boards[row[0].Bytes]
			b.holes = append(b.holes, &hole{at: geom.Point{X: row[1].Float, Y: row[2].Float}, slot: row[3].Int == 1,
				diameter: row[4].Float, length: row[5].Float, plated: row[6], span: row[7].Bytes})
		},
		"pins": func(row store.Row) {
			b, id := boards[row[0].Bytes], model.PinID{Refdes: row[1].Bytes, Pin: row[2].Bytes}
			b.pins, b.nets[id] = append(b.pins, id), row[3].Bytes
		},
		"copies": func(row store.Row) { boards[row[0].Bytes].copies = append(boards[row[0].Bytes].copies, row[1].Bytes) },
		"stackup": func(row store.Row) {
			d.layers = append(d.layers, layer{row[0].Bytes, row[1].Bytes, row[2].Bytes, row[3].Float, row[4].Bytes})
		},
	}
	queries, err := script.Parse(SQL)
	if err != nil {
		return nil, err
	}
	session, err := s.Begin(ctx, SQL)
	if err != nil {
		return nil, err
	}
	defer session.End(false)
	for _, q := range queries.Statements {
		read := readers[q.Title]
		if err := session.Each(q.SQL, func(row store.Row) error { read(row); return nil }, name); err != nil {
			return nil, err
		}
	}
	return d, nil
}
