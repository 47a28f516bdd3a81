package export

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/klauspost/compress/zip"

	"github.com/boardql/boardql/query/internal/output/gerber"
	"github.com/boardql/boardql/query/internal/store/session"
)

// Fabrication is the files from which boards are made, before they are written.
type Fabrication struct {
	// Omissions says what the files lack, and Notes what else a fab should know.
	Omissions, Notes []string
	// Removed has the paths of the files of earlier exports that Write removed and did not replace.
	// Strays has those that it left beside the new ones, since no job file lists them.
	Removed, Strays []string

	files []namedFile
	style gerber.Style
	// taken has each name in lower case.
	taken map[string]bool
}

type namedFile struct {
	name string
	data []byte
}

// These name and start the files that list the omissions and the notes.
const (
	omissionsName    = "OMISSIONS"
	notesName        = "NOTES"
	omissionsHeading = "These files are not the whole design. They lack or may misshape this:"
	notesHeading     = "Notes on these files:"
)

// plainName makes a name that any fab's system takes.
func plainName(name string) string {
	const longest = 80
	plain := []rune(strings.TrimLeft(name, ".-"))
	for i, c := range plain {
		if !unicode.IsLetter(c) && !unicode.IsDigit(c) && c != '-' && c != '.' {
			plain[i] = '_'
		}
	}
	for len(string(plain)) > longest {
		plain = plain[:len(plain)-1]
	}
	return cmp.Or(string(plain), "board")
}

// unique numbers a name if it has been given before. Names that differ only in case are one name on some systems.
func (f *Fabrication) unique(stem, extension string) string {
	name := stem + extension
	for n := 2; f.taken[strings.ToLower(name)]; n++ {
		name = fmt.Sprint(stem, "_", n, extension)
	}
	f.taken[strings.ToLower(name)] = true
	return name
}

// Gerber makes the files of each design. If there are several sets of them, each gets a folder.
func Gerber(
	ctx context.Context, reader *session.Reader, designs []string, options gerber.Options,
) (*Fabrication, error) {
	var sets []*gerber.Set
	var names []string
	for _, design := range designs {
		own, err := gerber.Export(ctx, reader, design, options)
		if err != nil {
			return nil, err
		}
		for _, set := range own {
			sets = append(sets, set)
			names = append(names, design)
			if len(own) > 1 || options.Board != "" && options.Board != design {
				names[len(names)-1] += "-" + set.Board
			}
		}
	}
	f := &Fabrication{style: options.Style, taken: map[string]bool{}}
	for i, set := range sets {
		f.add(set, names[i], len(sets) > 1)
	}
	if f.files == nil && f.Omissions == nil {
		return nil, errors.New("there is nothing to write: no board has artwork, holes or an outline")
	}
	return f, nil
}

func (f *Fabrication) add(set *gerber.Set, name string, isOneOfSeveral bool) {
	prefix := f.unique(f.style.Neutral(plainName(name)), "")
	about := ""
	if isOneOfSeveral {
		prefix += "/" + prefix
		about = name + ": "
	}
	var bases []string
	for _, file := range set.Files {
		extension := path.Ext(file.Name)
		own := strings.TrimSuffix(file.Name, extension)
		if own != "" {
			own = plainName(own)
		}
		if file.HasLayerName {
			own = f.style.Neutral(own)
		}
		whole := f.unique(gerber.Join(prefix, own), extension)
		f.files = append(f.files, namedFile{whole, file.Data})
		bases = append(bases, path.Base(whole))
	}
	list := func(name, heading string, lines []string, all *[]string) {
		for _, line := range lines {
			*all = append(*all, about+line)
		}
		if lines != nil && bases != nil {
			text := heading + "\n\n- " + strings.Join(lines, "\n- ") + "\n"
			f.files = append(f.files, namedFile{gerber.Join(prefix, name) + f.style.ListExtension(), []byte(text)})
		}
	}
	list(omissionsName, omissionsHeading, set.Omissions, &f.Omissions)
	list(notesName, notesHeading, set.Notes, &f.Notes)
	if bases != nil {
		f.files = append(f.files, namedFile{gerber.Join(prefix, gerber.JobName), set.Job(bases)})
	}
}

// Write puts the files in a folder, instead of any earlier export, or in a zip file if the target's name ends so.
// It writes all of them or none, or else leaves the folder marked as incomplete.
func (f *Fabrication) Write(ctx context.Context, target Target) ([]string, error) {
	if f.files == nil {
		return nil, errors.New("there is nothing to write but what must be left out")
	}
	if strings.EqualFold(filepath.Ext(target.Dir), ".zip") {
		return f.writeZip(ctx, target)
	}
	out, err := openFolder(ctx, target, "gerber")
	if err != nil {
		return nil, err
	}
	defer out.close()
	if err := f.stageIn(out); err != nil {
		return nil, err
	}
	earlier := out.earlierGerber()
	f.Strays = out.strays(earlier)
	written, err := out.commit(earlier)
	if err != nil {
		return nil, err
	}
	for _, name := range earlier {
		if removed := out.pathOf(name); name != indexName && !slices.Contains(written, removed) {
			f.Removed = append(f.Removed, removed)
		}
	}
	return slices.DeleteFunc(written, func(file string) bool { return file == out.pathOf(indexName) }), nil
}

// stageIn keeps the order of the files, in which a job file comes after all that it lists.
func (f *Fabrication) stageIn(out *folder) error {
	out.takesAll = true
	for _, file := range f.files {
		if err := out.stage(file.name, filledWith(file.data)); err != nil {
			return err
		}
	}
	folders := out.stagedFolders()
	if slices.Contains(folders, ".") {
		return nil
	}
	return out.stage(indexName, filledWith([]byte(indexHeading+strings.Join(folders, "\n")+"\n")))
}

func (f *Fabrication) writeZip(ctx context.Context, target Target) ([]string, error) {
	archive, err := f.zip()
	if err != nil {
		return nil, err
	}
	out, err := openFolder(ctx, Target{filepath.Dir(target.Dir), target.Inputs}, "")
	if err != nil {
		return nil, err
	}
	defer out.close()
	if err := out.stage(filepath.Base(target.Dir), filledWith(archive)); err != nil {
		return nil, err
	}
	return out.commit(nil)
}

// zip dates each entry at the first day that the format has, so that an export is the same each time.
func (f *Fabrication) zip() ([]byte, error) {
	const firstYear = 1980
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, file := range f.files {
		header := &zip.FileHeader{Name: file.name, Method: zip.Deflate}
		header.Modified = time.Date(firstYear, time.January, 1, 0, 0, 0, 0, time.UTC)
		entry, err := archive.CreateHeader(header)
		if err == nil {
			_, err = entry.Write(file.data)
		}
		if err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return data.Bytes(), err
}
