package input

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/boardql/boardql/query/internal/model"
)

// Watcher describes the files on disk that Find takes from some paths, so that a server can tell when they change.
// It takes the same files as Find, and in a folder all that a format may claim.
// It reads the start of a file only when its size or time is new.
type Watcher struct {
	Paths   []string
	Options model.Options

	// known has the files that the last call of State saw, and seen those of the call that is running.
	known, seen map[string]watched
	// companions are the files that the named ones took in, when those and their neighbours were as in around.
	companions []string
	around     string
}

type watched struct {
	stamp string
	sniffed
	unreadable bool
}

// Stamp describes a plain file by its name, size, time and permissions. Anything else has none.
func Stamp(name string) string {
	info, err := os.Stat(name)
	if err != nil || !info.Mode().IsRegular() {
		return ""
	}
	return fmt.Sprintf("%q %d %d %s\n", name, info.Size(), info.ModTime().UnixNano(), info.Mode())
}

// State returns a text that changes when a file that would be read is added, changed or removed.
func (w *Watcher) State(ctx context.Context) string {
	w.known = w.seen
	w.seen = map[string]watched{}
	var state, around strings.Builder
	var withCompanions []string
	for _, name := range w.Paths {
		if info, err := os.Stat(name); err == nil && info.IsDir() {
			w.folder(ctx, name, &state)
			continue
		}
		file := w.look(name)
		state.WriteString(file.stamp)
		if file.container == storeFile {
			state.WriteString(logStamp(name))
		} else if file.isClaimable() || file.Format != nil && file.Format.Companions != nil {
			withCompanions = append(withCompanions, name)
			w.neighbours(name, &around)
		}
	}
	if around.String() != w.around {
		w.around = around.String()
		w.companions = w.filesOf(ctx, withCompanions)
	}
	for _, name := range w.companions {
		state.WriteString(Stamp(name))
	}
	return state.String()
}

// logStamp describes a store's write-ahead log. An empty one is only the trace of a reader.
func logStamp(store string) string {
	log := store + "-wal"
	if info, err := os.Stat(log); err != nil || info.Size() == 0 {
		return ""
	}
	return Stamp(log)
}

func (w *Watcher) look(name string) watched {
	file, isSeen := w.seen[name]
	if isSeen {
		return file
	}
	file = w.known[name]
	if stamp := Stamp(name); stamp == "" {
		file = watched{}
	} else if stamp != file.stamp || file.unreadable {
		sniffing := File{Name: filepath.Clean(name), raw: func() (io.ReadCloser, error) { return disk{}.open(name) }}
		err := sniffing.identify(w.Options.Encoding)
		file = watched{stamp, sniffing.sniffed, err != nil}
	}
	w.seen[name] = file
	return file
}

// folder describes the designs and the archives in a folder, and what is in the way of reading it.
func (w *Watcher) folder(ctx context.Context, root string, state *strings.Builder) {
	_ = disk{}.walk(root, func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			fmt.Fprintln(state, err)
		case isHiddenFolder(root, name, entry):
			return filepath.SkipDir
		case !entry.IsDir() && !isBackup(root, name):
			if file := w.look(name); file.unreadable || file.isListed() || file.isArchive() {
				state.WriteString(file.stamp)
			}
		}
		return ctx.Err()
	})
}

// neighbours describes a file and those beside it among which a format chooses its companions.
func (w *Watcher) neighbours(name string, around *strings.Builder) {
	file := w.look(name)
	around.WriteString(file.stamp)
	folder := filepath.Dir(name)
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		other := w.look(filepath.Join(folder, entry.Name()))
		if file.Format != nil && other.Format == file.Format || file.isClaimable() && other.isClaimable() {
			around.WriteString(other.stamp)
		}
	}
}

func (w *Watcher) filesOf(ctx context.Context, paths []string) (names []string) {
	for _, design := range Find(ctx, paths, Places{}, w.Options).Designs {
		for _, file := range design.Files() {
			names = append(names, file.Name)
		}
	}
	return names
}
