package workspace

import (
	"context"
	"slices"

	"github.com/boardql/boardql/query"
)

// Catalog describes what there is to ask for.
type Catalog struct {
	Boards    []Board  `json:"boards"`
	Tables    []Table  `json:"tables"`
	Functions []Script `json:"functions"`
	Reports   []Script `json:"reports"`
	Rules     []Script `json:"rules"`
}

// Board is a board or a panel.
type Board struct {
	Design string `json:"design"`
	Name   string `json:"board"`
	Panel  bool   `json:"panel"`
}

// Table is a table or a view. Its kind is that of query.Table, or user.
type Table struct {
	Name    string   `json:"name"`
	Doc     string   `json:"doc"`
	Kind    string   `json:"kind"`
	Columns []Column `json:"columns"`
}

// Column is a column of a table.
type Column struct {
	Name string `json:"name"`
	Type string `json:"type"`
	Unit string `json:"unit,omitempty"`
	Doc  string `json:"doc,omitempty"`
}

// Script is a report, a rule or a function.
type Script struct {
	Name string `json:"name"`
	Doc  string `json:"doc"`
	// Arguments is for a function, and Params for the others.
	Arguments string  `json:"arguments,omitempty"`
	Params    []Param `json:"params,omitempty"`
}

// Param is a parameter of a script.
type Param struct {
	Name    string `json:"name"`
	Doc     string `json:"doc"`
	Default string `json:"default"`
}

// ParamsOf lists the parameters of some scripts, each once.
func ParamsOf(scripts ...*query.Script) []Param {
	params := []Param{}
	for _, script := range scripts {
		for _, p := range script.Params() {
			if !slices.ContainsFunc(params, func(known Param) bool { return known.Name == p.Name }) {
				params = append(params, Param{p.Name, p.Doc, p.Default.String()})
			}
		}
	}
	return params
}

func describe(scripts []*query.Script) (described []Script) {
	for _, s := range scripts {
		described = append(described, Script{Name: s.Name(), Doc: s.Doc(), Params: ParamsOf(s)})
	}
	return described
}

// Catalog describes the designs that are open, and the user's tables with the others.
func (w *Workspace) Catalog(ctx context.Context) (Catalog, error) {
	c := Catalog{Boards: []Board{}, Reports: describe(query.Reports())}
	c.Rules = describe(append(query.Rules(), query.FurtherRules()...))
	for _, f := range query.Functions() {
		c.Functions = append(c.Functions, Script{Name: f.Name, Doc: f.Doc, Arguments: f.Arguments})
	}
	for _, t := range query.Tables() {
		table := Table{Name: t.Name, Doc: t.Doc, Kind: t.Kind}
		for _, column := range t.Columns {
			table.Columns = append(table.Columns, Column(column))
		}
		c.Tables = append(c.Tables, table)
	}
	err := w.View(ctx, func(ctx context.Context, db *query.DB) error {
		for _, own := range w.config.Options.Tables {
			table, err := describeUserTable(ctx, db, own)
			if err != nil {
				return err
			}
			c.Tables = append(c.Tables, table)
		}
		boards, err := db.Boards(ctx)
		for _, b := range boards {
			c.Boards = append(c.Boards, Board(b))
		}
		return err
	})
	return c, err
}

func describeUserTable(ctx context.Context, db *query.DB, own query.UserTable) (Table, error) {
	table := Table{Name: own.Name, Doc: "Your table, from " + own.File + ".", Kind: "user"}
	name := query.Param{Name: "name", Value: query.Text(own.Name)}
	rows, err := db.Query(ctx, "SELECT name, type FROM pragma_table_info(:name)", name)
	if err != nil {
		return table, err
	}
	for rows.Next() {
		table.Columns = append(table.Columns, Column{Name: rows.Values()[0].String(), Type: rows.Values()[1].String()})
	}
	return table, rows.Close()
}
