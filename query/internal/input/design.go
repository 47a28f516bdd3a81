package input

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"io"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/boardql/boardql/bindings/idf"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/d350map"
	"github.com/boardql/boardql/query/internal/idfmap"
	"github.com/boardql/boardql/query/internal/ipcmap"
	"github.com/boardql/boardql/query/internal/model"
)

// Design is the files of one design.
type Design struct {
	Name string
	// Parts has the design's own file first, and after an IDF panel its boards.
	Parts   []Part
	Options model.Options
	// Origin is the store that the design comes from, if any.
	Origin string
}

// Part is a design file and its IDF library, which may be nil.
type Part struct{ File, Library *File }

// Files lists each file of the design once.
func (d *Design) Files() (files []*File) {
	for _, part := range d.Parts {
		for _, file := range []*File{part.File, part.Library} {
			if file != nil && !slices.Contains(files, file) {
				files = append(files, file)
			}
		}
	}
	return files
}

// Kind returns the kind of the design's own file.
func (d *Design) Kind() (Kind, error) {
	file := d.Parts[0].File
	if file.Kind == Other {
		if err := file.identify(d.Options.Encoding); err != nil {
			return Other, fault.InFile(file.Name, err)
		}
	}
	return file.Kind, nil
}

// Read maps the design, reading each file's content through open.
func (d *Design) Read(open func(*File) (io.Reader, error), sink model.Sink) error {
	file := d.Parts[0].File
	switch kind, err := d.Kind(); {
	case err != nil:
		return err
	case kind == IPC2581:
		return ipcmap.Read(file.Name, func() (io.Reader, error) { return open(file) }, d.Options, sink)
	case kind == D35x:
		content, err := open(file)
		if err != nil {
			return fault.InFile(file.Name, err)
		}
		return d350map.Read(file.Name, content, d.Options, sink)
	case kind != IDFBoard && kind != IDFPanel:
		return file.refusal(file.Name)
	}
	parsed := map[*File]*idfmap.Input{}
	for _, file := range d.Files() {
		content, err := open(file)
		if parsed[file] = (&idfmap.Input{Name: file.Name}); err == nil {
			parsed[file].File, err = idf.Parse(content, d.Options.Encoding)
		}
		if err != nil {
			return fault.InFile(file.Name, err)
		}
	}
	var sheets []idfmap.Sheet
	for _, part := range d.Parts {
		sheets = append(sheets, idfmap.Sheet{Input: *parsed[part.File], Library: parsed[part.Library]})
	}
	return idfmap.Map(sheets, d.Options, sink)
}

// Digest identifies what the design's tables depend on: its content, however packed, and its options.
func (d *Design) Digest() (string, error) {
	hash := sha256.New()
	fmt.Fprintln(hash, d.Options)
	for _, file := range d.Files() {
		content, err := file.Content()
		if err == nil {
			_, err = io.Copy(hash, content)
			err = cmp.Or(err, content.Close())
		}
		if err != nil {
			return "", fault.InFile(file.Name, err)
		}
	}
	return string(hash.Sum(nil)), nil
}

// NameOf returns a file's name less its extensions. A version, as in board-v2.0.xml, stays.
func NameOf(file string) string {
	name := path.Base(filepath.ToSlash(file))
	for longest := 8; ; longest = 4 {
		extension := strings.TrimPrefix(path.Ext(name), ".")
		word := extension != "" && unicode.IsLetter(rune(extension[0])) && !strings.ContainsAny(extension, " -_") &&
			(longest > 4 || !strings.ContainsAny(extension, "0123456789") || extension == "d350" || extension == "d356")
		known := slices.Contains([]string{"350", "356", "2581"}, extension)
		if !word && !known || len(extension) > longest || len(extension)+1 == len(name) {
			return strings.ToValidUTF8(name, "_")
		}
		name = name[:len(name)-len(extension)-1]
	}
}

func (d *Design) format() model.Format {
	switch kind, _ := d.Kind(); {
	case kind == IPC2581:
		return model.IPC2581
	case kind != D35x:
		return model.IDF
	case d.Parts[0].File.netlist:
		return model.D356
	}
	return model.D350
}

// Disambiguate tells designs of one name apart: by folder, then by format, then by number.
func Disambiguate(designs []*Design) {
	eachClash(designs, func(clash []*Design) {
		folders := make([][]string, len(clash))
		for i, d := range clash {
			folders[i] = strings.Split(filepath.ToSlash(cmp.Or(d.Origin, d.Parts[0].File.folder)), "/")
		}
		tails := func(depth int) (list []string, distinct int) {
			for _, folder := range folders {
				list = append(list, path.Join(folder[max(0, len(folder)-depth):]...))
			}
			return list, len(slices.Compact(slices.Sorted(slices.Values(list))))
		}
		_, all := tails(1 << 16)
		for depth := 1; all > 1; depth++ {
			if list, distinct := tails(depth); distinct == all {
				for i, d := range clash {
					d.Name = path.Join(list[i], d.Name)
				}
				break
			}
		}
	})
	eachClash(designs, func(clash []*Design) {
		if slices.ContainsFunc(clash, func(d *Design) bool { return d.format() != clash[0].format() }) {
			for _, d := range clash {
				d.Name += "-" + string(d.format())
			}
		}
	})
	for again := true; again; {
		again = false
		eachClash(designs, func(clash []*Design) {
			for i, d := range clash[1:] {
				d.Name, again = fmt.Sprintf("%s-%d", d.Name, i+2), true
			}
		})
	}
}

func eachClash(designs []*Design, visit func([]*Design)) {
	byName := map[string][]*Design{}
	for _, d := range designs {
		byName[d.Name] = append(byName[d.Name], d)
	}
	for _, clash := range byName {
		if len(clash) > 1 {
			visit(clash)
		}
	}
}
