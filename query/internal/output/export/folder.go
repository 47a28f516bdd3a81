package export

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/boardql/boardql/internal/files"
)

// Target is where an export goes.
type Target struct {
	Dir string
	// Inputs are the files that it must not replace.
	Inputs []fs.FileInfo
}

// folder takes one export. Its files are staged under hidden names, and moved to their places once all are whole.
// None can land outside it, by any name or link. Names in it have forward slashes.
type folder struct {
	root   *os.Root
	lock   *os.File
	inputs []fs.FileInfo
	// marker names the file that is there while the export is incomplete. A single file needs none.
	marker string
	// takesAll reports that the export stands for all earlier ones of its kind, and does not add to them.
	takesAll bool
	staged   []staged
	// partials counts the hidden names that have been given.
	partials int
}

// staged is a file that has been written under another name.
type staged struct{ name, partial string }

// Spark and Trino skip names that start with a dot or an underscore.
const (
	partialFormat = ".partial-%d-%d"
	markerFormat  = "_INCOMPLETE-%s-export.txt"
	markerHeading = "An export by boardql to this folder has not finished. Do not use these files; export them again:\n"
)

var partialName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\.partial-\d+-\d+$`) })

// openFolder waits until no other export is writing to a folder. kind goes into the marker's name, or is empty.
func openFolder(ctx context.Context, target Target, kind string) (*folder, error) {
	const pause = 20 * time.Millisecond
	if err := os.MkdirAll(target.Dir, 0o777); err != nil {
		return nil, err
	}
	root, err := os.OpenRoot(target.Dir)
	if err != nil {
		return nil, err
	}
	f := &folder{root: root, inputs: target.Inputs}
	if kind != "" {
		f.marker = fmt.Sprintf(markerFormat, kind)
	}
	f.lock, err = root.Open(".")
	for err == nil && !files.TryLockFolder(f.lock) {
		time.Sleep(pause)
		err = context.Cause(ctx)
	}
	if err != nil {
		f.close()
		return nil, err
	}
	f.removePartials(".")
	return f, nil
}

// close drops what was staged and not committed.
func (f *folder) close() {
	for _, file := range f.staged {
		_ = f.root.Remove(file.partial)
	}
	_ = f.lock.Close()
	_ = f.root.Close()
}

// list returns nothing for a folder that is not there.
func (f *folder) list(dir string) []fs.DirEntry {
	entries, _ := fs.ReadDir(f.root.FS(), dir)
	return entries
}

// removePartials removes what an export that was killed has left. One that cannot be removed does no harm.
func (f *folder) removePartials(dir string) {
	for _, entry := range f.list(dir) {
		if entry.Type().IsRegular() && partialName().MatchString(entry.Name()) {
			_ = f.root.Remove(path.Join(dir, entry.Name()))
		}
	}
}

func (f *folder) pathOf(name string) string {
	return filepath.Join(f.root.Name(), filepath.FromSlash(name))
}

func (f *folder) checkReplaceable(name string) error {
	info, err := f.root.Stat(name)
	if err == nil && info.IsDir() {
		return fmt.Errorf("%s is a folder, where a file is to go; move it, or choose another place", f.pathOf(name))
	} else if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return files.CheckReplaceable(f.pathOf(name), f.inputs)
}

// stage writes a file that commit will put in its place.
func (f *folder) stage(name string, fill func(io.Writer) error) error {
	if err := f.checkReplaceable(name); err != nil {
		return err
	}
	partial, err := f.writePartial(fill)
	if err == nil {
		f.staged = append(f.staged, staged{name, partial})
	}
	return err
}

// writePartial leaves nothing if it fails.
func (f *folder) writePartial(fill func(io.Writer) error) (name string, err error) {
	f.partials++
	name = fmt.Sprintf(partialFormat, os.Getpid(), f.partials)
	file, err := f.root.Create(name)
	if err != nil {
		return "", err
	}
	buffered := bufio.NewWriter(file)
	if err := cmp.Or(fill(buffered), buffered.Flush(), file.Close()); err != nil {
		_ = f.root.Remove(name)
		return "", err
	}
	return name, nil
}

func filledWith(data []byte) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}
}

// unfinished lists the files that the marker of an earlier export names.
func (f *folder) unfinished() []string {
	text, _ := f.root.ReadFile(f.marker)
	list, isMarker := strings.CutPrefix(string(text), markerHeading)
	if !isMarker {
		return nil
	}
	return strings.FieldsFunc(list, func(c rune) bool { return c == '\n' })
}

// mark has the marker list some files, or removes it if there are none.
func (f *folder) mark(names []string) error {
	if f.marker == "" {
		return nil
	}
	if len(names) == 0 {
		return f.remove(f.marker)
	}
	list := strings.Join(slices.Compact(slices.Sorted(slices.Values(names))), "\n")
	partial, err := f.writePartial(filledWith([]byte(markerHeading + list + "\n")))
	if err != nil {
		return err
	}
	return f.root.Rename(partial, f.marker)
}

// remove removes a file, and then its folder if that is left empty.
func (f *folder) remove(name string) error {
	if err := f.root.Remove(name); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if dir := path.Dir(name); dir != "." {
		f.removePartials(dir)
		if info, err := f.root.Lstat(dir); err == nil && info.IsDir() && len(f.list(dir)) == 0 {
			_ = f.root.Remove(dir)
		}
	}
	return nil
}

func (f *folder) place(file staged) error {
	if err := f.root.MkdirAll(path.Dir(file.name), 0o777); err != nil {
		return err
	}
	if dir := path.Dir(file.name); dir != "." {
		f.removePartials(dir)
	}
	return f.root.Rename(file.partial, file.name)
}

// steps lists the changes that remove the outdated files and then place the staged ones, each in their order.
// After any number of them the folder is as it was, or marked, or done.
func (f *folder) steps(outdated []string) (steps []func() error) {
	changed := slices.Clone(outdated)
	for _, file := range f.staged {
		changed = append(changed, file.name)
	}
	isChanged := map[string]bool{}
	for _, name := range changed {
		isChanged[name] = true
	}
	// What an earlier export left incomplete stays marked, unless this one settles it.
	isSettled := func(name string) bool { return f.takesAll || isChanged[name] }
	stillUnfinished := slices.DeleteFunc(f.unfinished(), isSettled)
	steps = append(steps, func() error { return f.mark(slices.Concat(changed, stillUnfinished)) })
	for _, name := range outdated {
		steps = append(steps, func() error { return f.remove(name) })
	}
	for _, file := range f.staged {
		steps = append(steps, func() error { return f.place(file) })
	}
	return append(steps, func() error { return f.mark(stillUnfinished) })
}

// commit replaces the outdated files with the staged ones, and returns the paths of those.
func (f *folder) commit(outdated []string) (written []string, err error) {
	for _, name := range outdated {
		if err := f.checkReplaceable(name); err != nil {
			return nil, err
		}
	}
	for _, step := range f.steps(outdated) {
		if err := step(); err != nil {
			return nil, err
		}
	}
	for _, file := range f.staged {
		written = append(written, f.pathOf(file.name))
	}
	f.staged = nil
	return written, nil
}
