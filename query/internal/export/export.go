// Package export writes a store's designs to a folder, as Parquet, as Gerber or as the files they came from.
package export

import (
	"bufio"
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"sync/atomic"
	"unicode/utf8"

	"github.com/boardql/boardql/internal/files"
	"github.com/boardql/boardql/query/internal/store/session"
)

// Target is where an export goes.
type Target struct {
	Dir string
	// Inputs are the files that it must not replace.
	Inputs []fs.FileInfo
}

// folder writes files that cannot land outside it, by any name or link.
type folder struct {
	root    *os.Root
	inputs  []fs.FileInfo
	written []string
	// count numbers the staged files.
	count atomic.Int64
}

func openFolder(target Target) (*folder, error) {
	if err := os.MkdirAll(target.Dir, 0o777); err != nil {
		return nil, err
	}
	root, err := os.OpenRoot(target.Dir)
	return &folder{root: root, inputs: target.Inputs}, err
}

// staged is a file that has been written under another name.
type staged struct{ name, partial string }

func (f *folder) checkReplaceable(name string) error {
	whole := filepath.Join(f.root.Name(), name)
	if info, err := f.root.Stat(name); err == nil && info.IsDir() {
		return fmt.Errorf("%s is a folder, where a file is to go; move it, or choose another place", whole)
	}
	return files.CheckReplaceable(whole, f.inputs)
}

// stage writes a file beside its place. It leaves nothing there if it fails.
func (f *folder) stage(name string, fill func(io.Writer) error) (staged, error) {
	name = filepath.FromSlash(name)
	if err := cmp.Or(f.root.MkdirAll(filepath.Dir(name), 0o777), f.checkReplaceable(name)); err != nil {
		return staged{}, err
	}
	// Spark and Trino pass over names that start with a dot.
	partial := filepath.Join(filepath.Dir(name), fmt.Sprintf(".partial-%d-%d", os.Getpid(), f.count.Add(1)))
	file, err := f.root.Create(partial)
	if err != nil {
		return staged{}, err
	}
	buffered := bufio.NewWriter(file)
	if err := cmp.Or(fill(buffered), buffered.Flush(), file.Close()); err != nil {
		_ = f.root.Remove(partial)
		return staged{}, err
	}
	return staged{name, partial}, nil
}

// commit puts staged files in their places, unless it is given an error. Then it removes them.
func (f *folder) commit(err error, all ...staged) error {
	for _, file := range all {
		if err == nil {
			err = f.root.Rename(file.partial, file.name)
		}
		if err == nil {
			f.written = append(f.written, filepath.Join(f.root.Name(), file.name))
		} else if file.partial != "" {
			_ = f.root.Remove(file.partial)
		}
	}
	return err
}

// write makes a file whole or not at all.
func (f *folder) write(name string, fill func(io.Writer) error) error {
	file, err := f.stage(name, fill)
	return f.commit(err, file)
}

// writeAll makes all of some files and removes some others, or changes nothing.
func (f *folder) writeAll(all []namedFile, outdated []string) (err error) {
	for _, name := range outdated {
		err = cmp.Or(err, f.checkReplaceable(filepath.FromSlash(name)))
	}
	done := make([]staged, len(all))
	for i := 0; i < len(all) && err == nil; i++ {
		done[i], err = f.stage(all[i].name, func(w io.Writer) error {
			_, err := w.Write(all[i].data)
			return err
		})
	}
	if err := f.commit(err, done...); err != nil {
		return err
	}
	for _, name := range outdated {
		if err := f.root.Remove(filepath.FromSlash(name)); !errors.Is(err, fs.ErrNotExist) && err != nil {
			return err
		}
	}
	return nil
}

// segment makes a name safe as one part of a path, by percent-encoding all but the bytes that keep admits.
func segment(name string, keep func(byte) bool) string {
	const longest = 200
	var out strings.Builder
	// cut is the last length within the limit at which a character ends, and so also its escapes.
	cut := 0
	for i := range len(name) {
		if utf8.RuneStart(name[i]) && out.Len() <= longest {
			cut = out.Len()
		}
		if c := name[i]; keep(c) && (c != '.' || i > 0 && i < len(name)-1) {
			out.WriteByte(c)
		} else {
			fmt.Fprintf(&out, "%%%02X", c)
		}
	}
	if out.Len() > longest {
		return fmt.Sprintf("%s-%.8x", out.String()[:cut], sha256.Sum256([]byte(name)))
	}
	return cmp.Or(out.String(), "%")
}

func inFileName(c byte) bool {
	return c >= ' ' && c != 0x7f && !strings.ContainsRune(`/\:*?"<>|%`, rune(c))
}

// Sources writes each design's input files, byte for byte, in a folder of its name.
func Sources(ctx context.Context, reader *session.Reader, target Target) ([]string, error) {
	n, err := reader.Begin(ctx, "")
	if err != nil {
		return nil, err
	}
	designs, err := reader.Store.Designs()
	n.End(false)
	if err != nil {
		return nil, err
	}
	out, err := openFolder(target)
	if err != nil {
		return nil, err
	}
	defer out.root.Close()
	// Names that differ only in case are one name on some systems.
	taken := map[string]bool{}
	for _, design := range designs {
		for _, file := range design.Files() {
			parent := segment(design.Name, inFileName)
			base := segment(path.Base(strings.ReplaceAll(file.Name, `\`, "/")), func(c byte) bool {
				return inFileName(c) || c == '%'
			})
			name := parent + "/" + base
			for n := 2; taken[strings.ToLower(name)]; n++ {
				name = fmt.Sprintf("%s/%d/%s", parent, n, base)
			}
			taken[strings.ToLower(name)] = true
			err := cmp.Or(ctx.Err(), out.write(name, func(w io.Writer) error {
				raw, err := file.Raw()
				if err != nil {
					return err
				}
				_, err = io.Copy(w, raw)
				return cmp.Or(err, raw.Close())
			}))
			if err != nil {
				return out.written, err
			}
		}
	}
	return out.written, nil
}
