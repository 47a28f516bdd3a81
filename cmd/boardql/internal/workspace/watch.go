package workspace

import (
	"context"
	"slices"
	"time"
)

// Watch reads the inputs again each time that they change, until the context ends.
func (w *Workspace) Watch(ctx context.Context) {
	const interval = 400 * time.Millisecond
	if slices.Contains(w.config.Inputs, "-") {
		return
	}
	last := w.seen
	for ticks := time.Tick(interval); ; {
		select {
		case <-ctx.Done():
			return
		case <-ticks:
		}
		// A file that is still being written is left until it rests.
		now := w.files.State(ctx)
		if now == last && now != w.seen {
			w.seen = now
			w.reload(ctx)
		}
		last = now
	}
}

func (w *Workspace) reload(ctx context.Context) {
	err := w.read(ctx)
	if err == nil {
		w.config.Say("the inputs have changed, and were read again")
		return
	}
	w.config.Say("the inputs have changed and cannot be read, so the earlier designs are kept: " + err.Error())
	w.lock.Lock()
	defer w.lock.Unlock()
	w.status.Error = err.Error()
}
