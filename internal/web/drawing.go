package web

import (
	"context"
	_ "embed"
	"encoding/base64"
	"encoding/json"
	"fmt"

	"github.com/boardql/boardql/query"
)

var (
	//go:embed board.sql
	boardSQL string
	//go:embed sheet.sql
	sheetSQL string
)

// SQL returns what ReadBoard and ReadSheet run, for query.Options.OnlyFor.
func SQL() []string { return []string{boardSQL, sheetSQL} }

// The types here are those of src/viewer/data.ts. A shape is a blob, as SQL gives it.

// Board is all that the viewer knows of a board or a panel, but for its artwork.
type Board struct {
	Layers []layer     `json:"layers"`
	Copies []boardCopy `json:"copies"`
	Parts  []component `json:"parts"`
	Texts  []text      `json:"texts"`
	Zones  []keepout   `json:"zones"`
}

type layer struct {
	Name     string `json:"name"`
	Function string `json:"function"`
	Side     string `json:"side"`
	Copper   bool   `json:"copper"`
	Kind     string `json:"kind"`
}

type placement struct {
	X        float64 `json:"x"`
	Y        float64 `json:"y"`
	Rotation float64 `json:"rotation"`
	Mirror   bool    `json:"mirror"`
}

type boardCopy struct {
	Board string `json:"board"`
	placement
	Outline []byte `json:"outline"`
}

type component struct {
	Board     string `json:"board"`
	Refdes    string `json:"refdes"`
	Side      string `json:"side"`
	Value     string `json:"value"`
	Footprint string `json:"footprint"`
	Populate  bool   `json:"populate"`
	Body      []byte `json:"body"`
}

type text struct {
	Board  string  `json:"board"`
	Layer  string  `json:"layer"`
	Text   string  `json:"text"`
	Height float64 `json:"height"`
	placement
}

type keepout struct {
	Board string `json:"board"`
	Side  string `json:"side"`
	Area  []byte `json:"area"`
}

func run(ctx context.Context, db *query.DB, sql string, board query.Board, more ...query.Param) (*query.Rows, error) {
	script, err := query.ParseScript("", sql)
	if err != nil {
		return nil, err
	}
	design := query.Param{Name: "design", Value: query.Text(board.Design)}
	return db.Run(ctx, script, append(more, design, query.Param{Name: "board", Value: query.Text(board.Name)})...)
}

// gather converts the rows of the current result, and moves to the next.
func gather[T any](rows *query.Rows, convert func(v []query.Value) T) []T {
	items := []T{}
	for rows.Next() {
		items = append(items, convert(rows.Values()))
	}
	rows.NextResult()
	return items
}

func isSet(v query.Value) bool { return v.Int() != 0 }

// ReadBoard reads a board.
func ReadBoard(ctx context.Context, db *query.DB, which query.Board) (*Board, error) {
	rows, err := run(ctx, db, boardSQL, which)
	if err != nil {
		return nil, err
	}
	b := &Board{}
	b.Layers = gather(rows, func(v []query.Value) layer {
		return layer{v[0].String(), v[1].String(), v[2].String(), isSet(v[3]), v[4].String()}
	})
	b.Copies = gather(rows, func(v []query.Value) boardCopy {
		return boardCopy{v[0].String(), placement{v[1].Float(), v[2].Float(), v[3].Float(), isSet(v[4])}, v[5].Bytes()}
	})
	b.Parts = gather(rows, func(v []query.Value) component {
		return component{v[0].String(), v[1].String(), v[2].String(), v[3].String(), v[4].String(), isSet(v[5]),
			v[6].Bytes()}
	})
	b.Texts = gather(rows, func(v []query.Value) text {
		place := placement{v[3].Float(), v[4].Float(), v[6].Float(), isSet(v[7])}
		return text{v[0].String(), v[1].String(), v[2].String(), v[5].Float(), place}
	})
	b.Zones = gather(rows, func(v []query.Value) keepout { return keepout{v[0].String(), v[1].String(), v[2].Bytes()} })
	if err := rows.Close(); err != nil || len(b.Copies) > 0 {
		return b, err
	}
	return nil, fmt.Errorf("design %q has no board %q", which.Design, which.Name)
}

// Sheet is the pieces of one layer of one board, or its holes.
type Sheet struct {
	Board string `json:"board"`
	// Layer is empty for the holes.
	Layer string `json:"layer"`
	// Kinds has a letter for each piece, and Shapes their blobs end to end.
	Kinds  string `json:"kinds"`
	Shapes []byte `json:"shapes"`
	// Labels has the net, the designator and the pin of each piece, as positions in Names.
	Labels []int    `json:"labels"`
	Names  []string `json:"names"`
}

// ReadSheet reads a layer, or without one the holes.
func ReadSheet(ctx context.Context, db *query.DB, which query.Board, layer string) (*Sheet, error) {
	wanted := query.Param{Name: "layer"}
	if layer != "" {
		wanted.Value = query.Text(layer)
	}
	rows, err := run(ctx, db, sheetSQL, which, wanted)
	if err != nil {
		return nil, err
	}
	sheet := &Sheet{Board: which.Name, Layer: layer, Shapes: []byte{}, Labels: []int{}, Names: []string{}}
	var kinds []byte
	positions := map[string]int{}
	for rows.Next() {
		v := rows.Values()
		kinds = append(kinds, v[0].String()...)
		sheet.Shapes = append(sheet.Shapes, v[4].Bytes()...)
		for _, label := range v[1:4] {
			name := label.String()
			if _, known := positions[name]; !known {
				positions[name] = len(sheet.Names)
				sheet.Names = append(sheet.Names, name)
			}
			sheet.Labels = append(sheet.Labels, positions[name])
		}
	}
	sheet.Kinds = string(kinds)
	return sheet, rows.Close()
}

// Blob returns a blob as a cell of a result, in the form that the browser code reads.
func Blob(v query.Value) json.RawMessage {
	return json.RawMessage(`{"blob":"` + base64.StdEncoding.EncodeToString(v.Bytes()) + `"}`)
}
