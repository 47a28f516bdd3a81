package query

import (
	"context"

	"github.com/boardql/boardql/query/internal/input"
)

// Watcher tells when Open would read something else from the disk. It is for one goroutine at a time.
type Watcher struct {
	inputs input.Watcher
	tables []UserTable
}

// NewWatcher watches the files that Open reads with the same arguments: the inputs, their companions, such as an IDF
// library, the files of Options.Tables, and the designs and archives in a folder. It does not look into Options.FS.
func NewWatcher(options Options, inputs ...string) *Watcher {
	return &Watcher{input.Watcher{Paths: inputs, Options: options.reading()}, options.Tables}
}

// State returns a text that changes when one of those files is added, changed or removed. It goes by their sizes and
// times, which works on network drives too. Take it before Open, so that no change is missed.
func (w *Watcher) State(ctx context.Context) string {
	state := w.inputs.State(ctx)
	for _, table := range w.tables {
		if table.Reader == nil {
			state += input.Stamp(table.File)
		}
	}
	return state
}
