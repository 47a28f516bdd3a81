package web

import (
	"cmp"
	"context"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"html/template"
	"io"
	"math"
	"slices"

	"github.com/boardql/boardql/internal/results"
	"github.com/boardql/boardql/query"
)

// Assembly is a clickable BOM. It is the type AssemblyData of src/assembly/lines.ts.
type Assembly struct {
	Title  string          `json:"title"`
	Parts  *results.Result `json:"parts"`
	Board  *Board          `json:"board"`
	Sheets []*Sheet        `json:"sheets"`
	// Omitted has the designators that are in no line.
	Omitted []omission `json:"omitted"`
	// Notes has the report's notes. The caller adds Warnings, and those of the inputs.
	Notes    []string `json:"notes"`
	Warnings []string `json:"-"`
}

type omission struct {
	Refdes string `json:"refdes"`
	Reason string `json:"reason"`
}

// omittedSQL continues the built-in report assembly, whose temporary tables it reads.
//
//go:embed omitted.sql
var omittedSQL string

// withOmissions gives the built-in report a second result. A user's own script stays as it is.
func withOmissions(report *query.Script) (*query.Script, error) {
	builtIn, err := query.Report("assembly")
	if err != nil || builtIn.SQL() != report.SQL() {
		return report, err
	}
	return query.ParseScript(report.Name(), report.SQL()+omittedSQL)
}

// ReadAssembly runs the report assembly, and reads the board that its parts are on.
func ReadAssembly(ctx context.Context, db *query.DB, report *query.Script, params []query.Param) (*Assembly, error) {
	report, err := withOmissions(report)
	if err != nil {
		return nil, err
	}
	rows, err := db.Run(ctx, report, params...)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	parts := &results.Collector{MaxRows: math.MaxInt, MaxBytes: math.MaxInt, Blob: Blob}
	var board query.Board
	err = parts.Begin("", rows.Columns())
	for err == nil && rows.Next() {
		board = query.Board{Design: rows.Values()[0].String(), Name: rows.Values()[1].String()}
		err = parts.Row(rows.Values())
	}
	rows.NextResult()
	omitted := gather(rows, func(v []query.Value) omission { return omission{v[0].String(), v[1].String()} })
	if err := cmp.Or(err, rows.Close()); err != nil {
		return nil, err
	}
	if board.Name == "" {
		return nil, errors.New("there are no parts to assemble")
	}
	a := &Assembly{Title: board.Design, Parts: parts.Results[0], Omitted: omitted, Warnings: rows.Warnings()}
	a.Notes = append([]string{}, rows.Notes()...)
	a.Board, err = ReadBoard(ctx, db, board)
	if err != nil {
		return nil, err
	}
	return a, a.readSheets(ctx, db, board.Design)
}

// readSheets keeps the layers that can be seen on a finished board, and reads them for each board.
func (a *Assembly) readSheets(ctx context.Context, db *query.DB, design string) error {
	a.Board.Layers = slices.DeleteFunc(a.Board.Layers, func(l layer) bool {
		isSeen := l.Copper || l.Kind == "mask" || l.Kind == "legend"
		return !isSeen || l.Side != "top" && l.Side != "bottom"
	})
	done := map[string]bool{}
	for _, c := range a.Board.Copies {
		if done[c.Board] {
			continue
		}
		done[c.Board] = true
		for _, l := range append([]layer{{}}, a.Board.Layers...) {
			sheet, err := ReadSheet(ctx, db, query.Board{Design: design, Name: c.Board}, l.Name)
			if err != nil {
				return err
			}
			a.Sheets = append(a.Sheets, sheet)
		}
	}
	return nil
}

// Write writes one page that needs no other file. Its policy lets only its own script and style run.
func (a *Assembly) Write(out io.Writer) error {
	script, style := Bundle("assembly.js"), Bundle("assembly.css")
	digest := func(text []byte) string {
		sum := sha256.Sum256(text)
		return base64.StdEncoding.EncodeToString(sum[:])
	}
	// This escapes <, so that no name can end the element.
	data, err := json.Marshal(a)
	if err != nil {
		return err
	}
	const policy = "default-src 'none'; script-src 'sha256-%s'; style-src 'sha256-%s'; img-src data:; base-uri 'none'"
	return pages().ExecuteTemplate(out, "assembly.html", struct {
		Title, Policy string
		Script, Data  template.JS
		Style         template.CSS
	}{a.Title, fmt.Sprintf(policy, digest(script), digest(style)), template.JS(script), template.JS(data),
		template.CSS(style)})
}
