package output

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/web"
	"github.com/boardql/boardql/query"
)

// Report is one run of a script.
type Report struct {
	Script *query.Script
	// Units is mm, mil or inch, for each script that has the parameter units and is given none.
	Units  string
	Params []query.Param
}

// pageReports follow the summary on its page.
var pageReports = []string{"stackup", "drills", "bom"}

// isPage reports whether the summary is to be a whole page, with pictures and the other reports.
func (r Report) isPage(format Format) bool { return r.Script.Name() == "summary" && format == HTML }

func (r Report) isClickableBOM(format Format) bool {
	return r.Script.Name() == "assembly" && format == HTML
}

// SQL returns what WriteReport runs for a format, for query.Options.OnlyFor.
func (r Report) SQL(format Format) []string {
	sql := []string{r.Script.SQL()}
	if r.isClickableBOM(format) {
		return append(sql, web.SQL()...)
	}
	if r.isPresented(format) && r.showsPackages() {
		sql = append(sql, footprintsSQL)
	}
	if !r.isPage(format) {
		return sql
	}
	for _, script := range query.Reports() {
		if slices.Contains(pageReports, script.Name()) {
			sql = append(sql, script.SQL())
		}
	}
	return append(sql, query.RenderSQL())
}

// WriteReport runs a report. As HTML, the summary is a page with pictures and the main reports,
// and the report assembly is the clickable BOM.
func WriteReport(ctx context.Context, out io.Writer, db *query.DB, r Report, options Options) error {
	if r.isClickableBOM(options.Format) {
		return writeClickableBOM(ctx, out, db, r, options)
	}
	designs, err := db.Designs(ctx)
	if err != nil {
		return err
	}
	boards, err := db.Boards(ctx)
	if err != nil {
		return err
	}
	options.Title = cmp.Or(options.Title, titleOf(designs))
	how := &presentation{units: r.units()}
	if r.isPresented(options.Format) && r.showsPackages() {
		if err := how.readFootprints(ctx, db); err != nil {
			return err
		}
	}
	options.Several = r.Script.Results() > 1
	return Write(out, options, func(d *Document) error {
		if r.Script.Name() != "summary" {
			d.hideSingles(len(designs), len(boards))
		}
		if r.isPresented(options.Format) {
			d.present(how)
			d.writer.(*page).asFacts = r.isPage(options.Format)
		}
		if err := d.report(ctx, db, r); err != nil || !r.isPage(options.Format) {
			return err
		}
		d.hideSingles(len(designs), len(boards))
		return d.restOfPage(ctx, db, r.units(), boards)
	})
}

func writeClickableBOM(ctx context.Context, out io.Writer, db *query.DB, r Report, options Options) error {
	assembly, err := web.ReadAssembly(ctx, db, r.Script, r.Params)
	if err != nil {
		return err
	}
	tell(options.Warn, assembly.Warnings)
	tell(options.Note, assembly.Notes)
	assembly.Notes = append(append(assembly.Notes, assembly.Warnings...), options.InputWarnings...)
	return assembly.Write(out)
}

// titleOf names the first few of some designs.
func titleOf(designs []string) string {
	const maxInTitle = 5
	return strings.Join(designs[:min(len(designs), maxInTitle)], ", ")
}

// isPresented reports whether the report is a built-in one on a page. Only their columns are known.
func (r Report) isPresented(format Format) bool {
	if format != HTML {
		return false
	}
	builtIn, err := query.Report(r.Script.Name())
	return err == nil && builtIn.SQL() == r.Script.SQL()
}

// showsPackages reports whether a presented report has a column of packages.
func (r Report) showsPackages() bool {
	return slices.Contains([]string{"summary", "bom", "placement"}, r.Script.Name())
}

// units returns the unit of the report's lengths, or "" for millimetres.
func (r Report) units() string {
	if !r.hasUnits() {
		return ""
	}
	units := r.Units
	for _, param := range r.Params {
		if param.Name == "units" {
			units = param.Value.String()
		}
	}
	return units
}

func (r Report) hasUnits() bool {
	return slices.ContainsFunc(r.Script.Params(), func(p query.ParamInfo) bool { return p.Name == "units" })
}

func (d *Document) report(ctx context.Context, db *query.DB, r Report) error {
	if r.Units != "" && r.hasUnits() {
		r.Params = append([]query.Param{{Name: "units", Value: query.Text(r.Units)}}, r.Params...)
	}
	rows, err := db.Run(ctx, r.Script, r.Params...)
	if err != nil {
		return err
	}
	return d.Results(rows)
}

// restOfPage adds the pictures and the other reports to a summary.
func (d *Document) restOfPage(ctx context.Context, db *query.DB, units string, boards []query.Board) error {
	if err := d.pictures(ctx, db, boards); err != nil {
		return err
	}
	for _, name := range pageReports {
		script, err := query.Report(name)
		if err != nil {
			return err
		}
		if err := d.report(ctx, db, Report{Script: script, Units: units}); err != nil {
			return err
		}
	}
	return nil
}

func (d *Document) pictures(ctx context.Context, db *query.DB, boards []query.Board) error {
	for _, board := range boards {
		for _, side := range []string{"top", "bottom"} {
			var svg strings.Builder
			view := query.RenderOptions{Design: board.Design, Board: board.Name, Bottom: side == "bottom"}
			_, err := db.Render(ctx, &svg, view)
			if ctx.Err() != nil {
				return err
			} else if err != nil {
				d.Note(board.Design + ": " + err.Error())
				break
			}
			d.writer.(*page).picture(board.Name+", "+side, svg.String())
		}
	}
	return nil
}
