package query

import (
	"context"
	"errors"
	"fmt"

	"github.com/boardql/boardql/query/internal/output/export"
	"github.com/boardql/boardql/query/internal/output/gerber"
)

// ExportParquet writes each design table as dir/TABLE/design=NAME/part-0.parquet,
// with geometry as WKB, and returns the paths.
func (db *DB) ExportParquet(ctx context.Context, dir string) ([]string, error) {
	return export.Parquet(ctx, db.reader, export.Target{Dir: dir, Inputs: db.inputs})
}

// ExportSources writes each design's input files, byte for byte, as dir/DESIGN/FILE, and returns the paths.
func (db *DB) ExportSources(ctx context.Context, dir string) ([]string, error) {
	return export.Sources(ctx, db.reader, export.Target{Dir: dir, Inputs: db.inputs})
}

// GerberStyle is how ExportGerber names its files and writes their attributes.
type GerberStyle string

// The styles.
const (
	// GerberDescriptive is the default. It names a file after its function, as in Copper_L1_Top.gbr,
	// and writes attributes as comments.
	GerberDescriptive GerberStyle = GerberStyle(gerber.Descriptive)
	// GerberCommon has the names and attributes of KiCad, as in F_Cu.gtl, which most viewers and fabs identify.
	GerberCommon GerberStyle = GerberStyle(gerber.Common)
)

// GerberOptions says what ExportGerber writes.
type GerberOptions struct {
	// Board names a board or a panel. Without it, each one that is on no panel is written.
	Board string
	// AllowOmissions lets the export go on without what cannot be written faithfully. A file then lists that.
	AllowOmissions bool
	Style          GerberStyle
	// MergeDrills puts the plated and the unplated through holes in one file.
	MergeDrills bool
	// StandInFont draws a text that has no glyphs in the file in a plain stroke font. A note then says so.
	StandInFont bool
}

// GerberExport is what ExportGerber has done.
type GerberExport struct {
	Files []string
	// Omissions says what the files lack, and Notes what else a fab should know. Show both to the user.
	Omissions, Notes []string
	// Removed has the files of earlier exports that were removed from the folder, and not replaced.
	// Strays has those that are still beside the new ones, since no job file listed them. Show both to the user.
	Removed, Strays []string
}

// ErrOmissions is the error of an export that would lack something. The GerberExport says what.
var ErrOmissions = errors.New("some of the design cannot be written faithfully")

// GerberSQL is the SQL that ExportGerber runs, for Options.OnlyFor.
func GerberSQL() string { return gerber.SQL }

// ExportGerber writes Gerber X2, Excellon and a job file into a folder, or into a zip file if the path ends in .zip.
// It writes all of them or none. They take the place of any earlier Gerber export in the folder.
func (db *DB) ExportGerber(ctx context.Context, path string, options GerberOptions) (done GerberExport, err error) {
	if options.Style != "" && options.Style != GerberDescriptive && options.Style != GerberCommon {
		return done, fmt.Errorf("there is no style %q; use %s or %s", options.Style, GerberCommon, GerberDescriptive)
	}
	designs, err := db.Designs(ctx)
	if err != nil {
		return done, err
	}
	if options.Board != "" {
		boards, err := db.Boards(ctx)
		var names []string
		for _, board := range boards {
			names = append(names, board.Name)
		}
		if err == nil {
			_, err = choose("board", options.Board, names, "--board")
		}
		if err != nil {
			return done, err
		}
	}
	files, err := export.Gerber(ctx, db.reader, designs, gerber.Options{
		Board:       options.Board,
		Style:       gerber.Style(options.Style),
		MergeDrills: options.MergeDrills,
		StandInFont: options.StandInFont,
	})
	if err != nil {
		return done, err
	}
	done = GerberExport{Omissions: files.Omissions, Notes: files.Notes}
	if done.Omissions != nil && !options.AllowOmissions {
		return done, ErrOmissions
	}
	done.Files, err = files.Write(ctx, export.Target{Dir: path, Inputs: db.inputs})
	done.Removed = files.Removed
	done.Strays = files.Strays
	return done, err
}
