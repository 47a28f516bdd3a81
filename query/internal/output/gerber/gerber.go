// Package gerber writes a design as Gerber X2, Excellon and a Gerber job file. What it cannot write faithfully, it
// leaves out and names.
package gerber

import (
	"cmp"
	"context"
	_ "embed"
	"fmt"
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/diagnostic"
	"github.com/boardql/boardql/internal/plural"
	"github.com/boardql/boardql/query/internal/artwork"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/store/session"
)

// SQL is every query that Export runs.
//
//go:embed read.sql
var SQL string

// File is one file of a Set.
type File struct {
	// Name is to follow a prefix for the set. It may be an extension alone.
	Name string
	// HasLayerName reports that a part of Name is the designer's, and may be any word.
	HasLayerName bool
	Data         []byte
	// function and polarity are its attributes. A drill file has no polarity.
	function, polarity string
}

// Options says what is written, and how.
type Options struct {
	// Board names a board or a panel. Without it, each one that is on no panel is written.
	Board string
	Style Style
	// MergeDrills puts the plated and the unplated through holes in one file.
	MergeDrills bool
	// StandInFont draws the texts that have no glyphs in the file.
	StandInFont bool
}

// Set is the files from which a board or a panel is made.
type Set struct {
	Board string
	// Files lacks the job file, which must know their whole names.
	Files []File
	// Omissions says what could not be written, and Notes what else a fab should know.
	Omissions, Notes []string

	design  *design
	row     model.BoardRow
	copies  []placed
	options Options
	// isEdgePlated reports that a file shows plated edges.
	isEdgePlated bool
}

// design is what the boards of a design share.
type design struct {
	name      string
	isNetlist bool
	layers    []model.LayerRow
	// copper has the copper layers from the top.
	copper  []model.LayerRow
	stackup []model.StackupRow
	specs   []model.SpecRow
	// revisions has the designer's revision of each board.
	revisions map[string]string
	// alterations are the warnings after which the tables may not show the board that the file means.
	alterations []string
}

// placed is a board at its place in a set.
type placed struct {
	board *boardArtwork
	place geom.Transform
}

// Export returns the sets of a design.
func Export(ctx context.Context, from *session.Reader, name string, options Options) (sets []*Set, err error) {
	queries, err := from.BeginQueries(ctx, SQL)
	if err != nil {
		return nil, err
	}
	r := &reader{queries: queries, design: readDesign(queries, name), boards: map[string]*boardArtwork{}}
	r.options = options
	r.rows = map[string]model.BoardRow{}
	rows := session.Rows[model.BoardRow](queries, "boards", name)
	for _, row := range rows {
		r.rows[row.Board] = row
	}
	onPanel := map[string][]model.PanelCopyRow{}
	isCopied := map[string]bool{}
	for _, c := range session.Rows[model.PanelCopyRow](queries, "panel_copies", name) {
		onPanel[c.Panel] = append(onPanel[c.Panel], c)
		isCopied[c.Board] = true
	}
	for _, row := range rows {
		if row.Board == options.Board || options.Board == "" && !isCopied[row.Board] {
			sets = append(sets, r.setOf(ctx, row, onPanel[row.Board]))
		}
	}
	err = queries.End()
	for _, s := range sets {
		if err == nil {
			err = s.write(ctx)
		}
	}
	return sets, err
}

func readDesign(queries *session.Queries, name string) *design {
	d := &design{
		name:    name,
		layers:  session.Rows[model.LayerRow](queries, "layers", name),
		stackup: session.Rows[model.StackupRow](queries, "stackup", name),
		specs:   session.Rows[model.SpecRow](queries, "specs", name),
	}
	for _, row := range session.Rows[model.DesignRow](queries, "designs", name) {
		d.isNetlist = row.IsNetlist.Value
	}
	d.revisions = map[string]string{}
	for _, row := range session.Rows[model.PropertyRow](queries, "properties", name) {
		d.revisions[row.Owner] = cmp.Or(d.revisions[row.Owner], row.Value)
	}
	d.copper = slices.DeleteFunc(slices.Clone(d.layers), func(l model.LayerRow) bool { return !l.IsCopper.Value })
	isPackage := slices.ContainsFunc(d.layers, func(l model.LayerRow) bool { return l.File != "" })
	for _, row := range session.Rows[model.DiagnosticRow](queries, "diagnostics", name) {
		if kind := diagnostic.Find(row.Code, row.Message); kind != nil && kind.AltersBoard {
			text := fmt.Sprintf("%s (%s)", row.Message, plural.Count(row.Count.Value, "time"))
			if row.Line.Present {
				text = fmt.Sprintf("line %d: %s", row.Line.Value, text)
			}
			if isPackage {
				text = row.File + ": " + text
			}
			d.alterations = append(d.alterations, text)
		}
	}
	return d
}

// madeLayers names the layers whose artwork is on the board.
func (d *design) madeLayers() (names []string) {
	for i := range d.layers {
		if d.layers[i].IsMade() {
			names = append(names, d.layers[i].Layer)
		}
	}
	return names
}

// layerNamed returns an empty row for a layer that is not defined.
func (d *design) layerNamed(name string) model.LayerRow {
	if at := slices.IndexFunc(d.layers, func(l model.LayerRow) bool { return l.Layer == name }); at >= 0 {
		return d.layers[at]
	}
	return model.LayerRow{}
}

func (r *reader) setOf(ctx context.Context, row model.BoardRow, copies []model.PanelCopyRow) *Set {
	s := &Set{Board: row.Board, design: r.design, row: row, Omissions: slices.Clone(r.design.alterations)}
	s.options = r.options
	for _, c := range artwork.Copies(row.Board, copies) {
		s.copies = append(s.copies, placed{r.board(ctx, c.Board), c.Place})
	}
	return s
}

// boards lists the set's boards, each once.
func (s *Set) boards() (boards []*boardArtwork) {
	seen := map[*boardArtwork]bool{}
	for _, c := range s.copies {
		if !seen[c.board] {
			seen[c.board] = true
			boards = append(boards, c.board)
		}
	}
	return boards
}

func (s *Set) isPanel() bool { return len(s.copies) > 1 }

// prefixBoard names the board in a message, if the set is a panel.
func (s *Set) prefixBoard(b *boardArtwork, text string) string {
	if s.isPanel() {
		return b.row.Board + ": " + text
	}
	return text
}

func (s *Set) write(ctx context.Context) error {
	if err := s.writeLayers(ctx); err != nil {
		return err
	}
	s.writeProfile()
	s.writeHoles()
	return nil
}

func (s *Set) writeProfile() {
	function := "Profile,NP"
	if s.isEdgePlated {
		function = "Profile,P"
	}
	file := s.newFile(function, positive)
	for _, c := range s.copies {
		for _, part := range c.place.Shape(c.board.row.Geom) {
			for _, ring := range part.Paths {
				file.add(object{shape: geom.Stroke(ring, coursePen), function: "Profile"})
			}
		}
	}
	if len(s.row.Geom) == 0 {
		s.Notes = append(s.Notes, "the file gives no outline")
	}
	if !file.isEmpty() {
		s.Files = append(s.Files, file.finish(fileName{"Profile.gbr", "Edge_Cuts.gm1"}))
	}
}

// formatLocation describes where an omitted feature is.
func formatLocation(x, y model.Number) string {
	if !x.Present {
		return ""
	}
	return fmt.Sprintf(" at (%s, %s)", decimal(x.Value), decimal(y.Value))
}

// formatNames lists the first few of some names.
func formatNames(names []string) string {
	const maxShown = 8
	text := strings.Join(names[:min(len(names), maxShown)], ", ")
	if len(names) > maxShown {
		text += fmt.Sprintf(" and %d more", len(names)-maxShown)
	}
	return cmp.Or(text, "none")
}
