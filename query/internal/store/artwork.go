package store

import (
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/store/catalog"
)

// Artwork stands in a Selection for all that depends on pads, tracks, shapes and holes. Without it, a reader may
// skip them, and only the columns for which NeedsArtwork is false can be read.
const Artwork = "(artwork)"

// Exposure stands in a Selection for the column pads.exposed, which takes the tables pads and shapes to work out.
const Exposure = "(exposure)"

// isExposure reports whether a column is that one.
func isExposure(table, column string) bool { return table == "pads" && column == "exposed" }

// tablesWithoutArtwork are the same whatever is drawn on the layers.
var tablesWithoutArtwork = []string{
	"designs", "sources", "source_files", "bom", "bom_refs", "avl", "layers", "stackup",
}

// columnsWithoutArtwork are so too. Pads can correct a part's place and angle, and they show its role.
var columnsWithoutArtwork = map[string][]string{
	"boards": {"design", "board", "kind"},
	"components": {
		"design", "board", "refdes", "matdes", "part", "package", "footprint", "value", "side", "mount", "height",
		"standoff", "populate", "placed", "bom", "item",
	},
}

// NeedsArtwork reports whether a column of a stored table may depend on the artwork. To count rows, give no column.
func NeedsArtwork(table, column string) bool {
	stored := catalog.Find(table)
	if stored == nil || stored.Stored == "" || stored.View || slices.Contains(tablesWithoutArtwork, stored.Name) {
		return false
	}
	columns, some := columnsWithoutArtwork[stored.Name]
	return !some || stored.Index(column) >= 0 && !slices.Contains(columns, column)
}

// Nets stands in a Selection for the nets of copper whose files do not name them, which take long to find.
const Nets = "(nets)"

// NeedsNets reports whether a column of a stored table may depend on those nets. To count rows, give no column.
func NeedsNets(table, column string) bool {
	isOfNets := column == "net" || strings.EqualFold(table, "nets") || strings.EqualFold(table, "diagnostics")
	return isOfNets && NeedsArtwork(table, column)
}

// Parts lists Artwork, Nets and Exposure, each with the test of the columns that need it.
var Parts = map[string]func(table, column string) bool{Artwork: NeedsArtwork, Nets: NeedsNets, Exposure: isExposure}
