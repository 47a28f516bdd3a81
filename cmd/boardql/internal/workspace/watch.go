package workspace

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// Watch reads the inputs again each time that they change, until the context ends.
// It looks at their sizes and times, which works on network drives too.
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
		now := w.fingerprint()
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

// fingerprint describes the files of the inputs.
func (w *Workspace) fingerprint() string {
	paths := slices.Clone(w.config.Inputs)
	for _, table := range w.config.Options.Tables {
		paths = append(paths, table.File)
	}
	for _, input := range w.config.Inputs {
		paths = append(paths, companions(input)...)
	}
	var text strings.Builder
	for _, root := range paths {
		// A file that cannot be seen is left out, which is a change too.
		root, _ = filepath.EvalSymlinks(root)
		_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
			if err == nil && entry.IsDir() && path != root && strings.HasPrefix(entry.Name(), ".") {
				return filepath.SkipDir
			}
			if info, err := os.Stat(path); err == nil && !info.IsDir() {
				fmt.Fprintln(&text, path, info.Size(), info.ModTime().UnixNano())
			}
			return nil
		})
	}
	return text.String()
}

// companions returns the files beside one that differ from it only in their extension, as a library of IDF does.
func companions(file string) (paths []string) {
	stem := func(name string) string { return strings.TrimSuffix(name, filepath.Ext(name)) }
	entries, _ := os.ReadDir(filepath.Dir(file))
	for _, entry := range entries {
		if !entry.IsDir() && strings.EqualFold(stem(entry.Name()), stem(filepath.Base(file))) {
			paths = append(paths, filepath.Join(filepath.Dir(file), entry.Name()))
		}
	}
	return paths
}
