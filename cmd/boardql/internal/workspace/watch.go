package workspace

import (
	"context"
	"slices"
	"time"
)

// Watch reads the inputs again each time that they change, until the context ends.
func (w *Workspace) Watch(ctx context.Context) {
	const interval = 400 * time.Millisecond
	var last string
	for ticks := time.Tick(interval); ; {
		select {
		case <-ctx.Done():
			return
		case <-ticks:
		}
		// A file that is still being written is left until it rests.
		last = w.reloadIf(ctx, func(state string) bool { return state == last })
	}
}

// Refresh reads the inputs again at once if they have changed, for a client that may just have written one.
func (w *Workspace) Refresh(ctx context.Context) {
	w.reloadIf(ctx, func(string) bool { return true })
}

// reloadIf returns the state of the files, and reads them again if that is new and at rest.
func (w *Workspace) reloadIf(ctx context.Context, isAtRest func(state string) bool) string {
	if slices.Contains(w.config.Inputs, "-") {
		return ""
	}
	w.reloading.Lock()
	defer w.reloading.Unlock()
	state := w.files.State(ctx)
	if state != w.seen && isAtRest(state) && ctx.Err() == nil {
		w.reload(ctx)
		// A reading that was cancelled is tried again.
		if ctx.Err() == nil {
			w.seen = state
		}
	}
	return state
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
