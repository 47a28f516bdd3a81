package query

import (
	"github.com/boardql/boardql/query/internal/formats/d350map"
	"github.com/boardql/boardql/query/internal/formats/gerbermap"
	"github.com/boardql/boardql/query/internal/formats/idfmap"
	"github.com/boardql/boardql/query/internal/formats/ipcmap"
	"github.com/boardql/boardql/query/internal/formats/kicadmap"
	"github.com/boardql/boardql/query/internal/formats/odbmap"
	"github.com/boardql/boardql/query/internal/input"
)

// This is the one list of formats. A file is of the first that claims it, or else that recognises it.
func init() {
	input.Register(ipcmap.Format, idfmap.Format, d350map.NetlistFormat, d350map.JobFormat)
	// These leave an input's boards to a format that comes before them.
	input.Register(kicadmap.Format, odbmap.Format, gerbermap.Format)
}
