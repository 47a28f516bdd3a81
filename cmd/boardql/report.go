package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/boardql/boardql/cmd/boardql/internal/web"
	"github.com/boardql/boardql/query"
	"github.com/boardql/boardql/query/output"
)

func (a *app) reportCommand() *cobra.Command {
	var showSQL bool
	var sourceUnits string
	cmd := &cobra.Command{
		Use:   "report NAME|FILE.sql INPUT...",
		Short: "Run a built-in report, or a script of your own",
		Example: `  boardql report bom board.xml --param boards=50 -o bom.xlsx
  boardql report drills board.xml --units mil
  boardql report summary board.xml -o summary.html
  boardql report assembly board.xml -o bench.html
  boardql report bom --show-sql > my-bom.sql`,
		Args:              arguments(1, 0),
		ValidArgsFunction: completeReport,
		RunE: a.action(func(ctx context.Context, cmd *cobra.Command, args []string) error {
			script, err := a.findReport(args[0])
			switch {
			case err != nil:
				return err
			case showSQL:
				return a.toDestination(func(out io.Writer) error {
					_, err := io.WriteString(out, script.SQL())
					return err
				})
			case len(args) < 2:
				return usage(cmd)
			}
			params, err := a.parameters()
			if err != nil {
				return err
			}
			units := a.units
			needed := []string{script.SQL()}
			if a.isPage(script) {
				needed = append(needed, pageSQL()...)
			} else if a.isClickable(script) {
				needed = append(needed, web.SQL()...)
			}
			a.units = cmp.Or(sourceUnits, units)
			db, err := a.open(ctx, args[1:], needed...)
			if err != nil {
				return err
			}
			defer db.Close()
			if a.isClickable(script) {
				return a.clickableBOM(ctx, db, script, params)
			}
			return a.report(ctx, reporting{db, script, units, params})
		}),
	}
	const introduction = "Run a built-in report, or a script of your own. The reports, and their parameters:"
	describeWith(cmd, scriptList{introduction, query.Reports})
	cmd.Flags().BoolVar(&showSQL, "show-sql", false, "print the report's SQL, as a start for your own")
	cmd.Flags().StringVar(&sourceUnits, "source-units", "",
		"units of an input that states none, if not those of --units")
	a.paramFlags(cmd)
	a.outputFlags(cmd)
	a.inputFlags(cmd)
	a.designFlag(cmd)
	cmd.Flags().Lookup("units").Usage = "units of the report's lengths: mm, mil or inch"
	return cmd
}

// scriptList is a part of a command's help.
type scriptList struct {
	introduction string
	scripts      func() []*query.Script
}

// describeWith lists scripts in a command's help. They are parsed only when the help is asked for.
func describeWith(cmd *cobra.Command, lists ...scriptList) {
	cmd.SetHelpFunc(func(cmd *cobra.Command, args []string) {
		cmd.Long = ""
		for _, list := range lists {
			cmd.Long += list.introduction + "\n"
			for _, script := range list.scripts() {
				cmd.Long += fmt.Sprintf("\n  %s\n    %s", script.Name(), script.Doc())
				for _, p := range script.Params() {
					cmd.Long += fmt.Sprintf("\n    %s=%s  %s", p.Name, p.Default, p.Doc)
				}
			}
		}
		cmd.Root().HelpFunc()(cmd, args)
	})
}

func (a *app) findReport(name string) (*query.Script, error) {
	script, err := query.Report(name)
	if _, missing := os.Stat(name); err != nil && (missing == nil || strings.HasSuffix(name, ".sql")) {
		return a.readScript(name)
	}
	return script, err
}

// isPage reports whether the summary is to be a whole page, with pictures and the other reports.
func (a *app) isPage(script *query.Script) bool {
	return script.Name() == "summary" && a.chosenFormat() == output.HTML
}

// isClickable reports whether the report is to be a clickable BOM.
func (a *app) isClickable(script *query.Script) bool {
	return script.Name() == "assembly" && a.chosenFormat() == output.HTML
}

func (a *app) clickableBOM(ctx context.Context, db *query.DB, script *query.Script, params []query.Param) error {
	page, err := web.ReadAssembly(ctx, db, script, params)
	if err != nil {
		return err
	}
	for _, warning := range page.Warnings {
		a.say("warning: ", warning)
	}
	for _, note := range page.Notes {
		a.say("note: ", note)
	}
	page.Notes = append(append(page.Notes, page.Warnings...), a.warnings...)
	return a.toDestination(page.Write)
}

// reporting is one run of a report.
type reporting struct {
	db     *query.DB
	script *query.Script
	units  string
	params []query.Param
}

// label words a column of the summary, with its unit.
func (r reporting) label(column string) string {
	units := cmp.Or(r.units, "mm")
	for _, param := range r.params {
		if param.Name == "units" {
			units = param.Value.String()
		}
	}
	words := strings.NewReplacer("_", " ", "bom", "BOM").Replace(column)
	words = strings.ToUpper(words[:1]) + words[1:]
	switch column {
	case "width", "height", "thickness", "smallest_hole", "smallest_track":
		return words + " (" + units + ")"
	case "area":
		return words + " (" + units + "²)"
	}
	return words
}

func (a *app) report(ctx context.Context, r reporting) error {
	const mostInTitle = 5
	designs, err := r.db.Designs(ctx)
	if err != nil {
		return err
	}
	boards, err := r.db.Boards(ctx)
	if err != nil {
		return err
	}
	title := strings.Join(designs[:min(len(designs), mostInTitle)], ", ")
	return a.print(title, r.script.Results() > 1, func(p *printer) error {
		if r.script.Name() != "summary" {
			p.hideSingles(len(designs), len(boards))
		}
		if a.isPage(r.script) {
			p.Writer.(*output.Page).Labels = r.label
		}
		if err := p.report(ctx, r); err != nil || !a.isPage(r.script) {
			return err
		}
		p.hideSingles(len(designs), len(boards))
		return p.restOfPage(ctx, r, boards)
	})
}

func (p *printer) report(ctx context.Context, r reporting) error {
	if r.units != "" && hasParam(r.script, "units") {
		r.params = append([]query.Param{{Name: "units", Value: query.Text(r.units)}}, r.params...)
	}
	rows, err := r.db.Run(ctx, r.script, r.params...)
	if err != nil {
		return err
	}
	return p.results(rows)
}

// pageReports follow the summary on its page.
var pageReports = []string{"stackup", "drills", "bom"}

// pageSQL is the SQL that restOfPage runs.
func pageSQL() []string {
	sql := []string{query.RenderSQL()}
	for _, script := range query.Reports() {
		if slices.Contains(pageReports, script.Name()) {
			sql = append(sql, script.SQL())
		}
	}
	return sql
}

// restOfPage adds the pictures and the other reports to a summary.
func (p *printer) restOfPage(ctx context.Context, summary reporting, boards []query.Board) error {
	if err := p.pictures(ctx, summary.db, boards); err != nil {
		return err
	}
	for _, name := range pageReports {
		script, err := query.Report(name)
		if err != nil {
			return err
		}
		if err := p.report(ctx, reporting{db: summary.db, script: script, units: summary.units}); err != nil {
			return err
		}
	}
	return nil
}

// hideSingles spares a reader the columns that could hold one value only. Formats that programs parse keep them.
func (p *printer) hideSingles(designs, boards int) {
	if p.forPeople() && designs <= 1 {
		p.hidden = []string{"design"}
		if boards <= 1 {
			p.hidden = append(p.hidden, "board")
		}
	}
}

func (p *printer) pictures(ctx context.Context, db *query.DB, boards []query.Board) error {
	page := p.Writer.(*output.Page)
	for _, board := range boards {
		for _, side := range []string{"top", "bottom"} {
			var svg strings.Builder
			view := query.RenderOptions{Design: board.Design, Board: board.Name, Bottom: side == "bottom"}
			_, err := db.Render(ctx, &svg, view)
			if ctx.Err() != nil {
				return err
			} else if err != nil {
				p.note(board.Design + ": " + err.Error())
				break
			}
			page.Picture(board.Name+", "+side, svg.String())
		}
	}
	return nil
}

func completeReport(_ *cobra.Command, args []string, _ string) (names []string, _ cobra.ShellCompDirective) {
	if len(args) == 0 {
		for _, report := range query.Reports() {
			names = append(names, report.Name()+"\t"+report.Doc())
		}
	}
	return names, cobra.ShellCompDirectiveDefault
}
