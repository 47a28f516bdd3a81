package input

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/boardql/boardql/bindings/idf"
	"github.com/boardql/boardql/query/internal/idfmap"
)

// assemble groups the files into designs: an IDF board with its library, and a panel with its boards.
func (f *finder) assemble() {
	used := map[*File]bool{}
	designs := map[*File]*Design{}
	for _, kind := range []Kind{IDFPanel, IDFBoard, IPC2581, D35x} {
		for _, file := range f.files {
			if file.Kind != kind || used[file] {
				continue
			}
			design := &Design{Name: NameOf(file.Name), Parts: []Part{{File: file}}, Options: f.options}
			if kind == IDFPanel {
				design.Parts = append(design.Parts, f.boardsOf(file)...)
			}
			for i := range design.Parts {
				part := &design.Parts[i]
				if kind == IDFPanel || kind == IDFBoard {
					part.Library = f.libraryOf(part.File)
				}
				used[part.File], used[part.Library] = true, true
			}
			designs[file] = design
		}
	}
	for _, file := range f.files {
		switch {
		case designs[file] != nil:
			f.Designs = append(f.Designs, designs[file])
		case used[file]:
		case file.named:
			f.Libraries = append(f.Libraries, file)
		default:
			f.Skipped++
		}
	}
}

// Unused returns an error for each library that was named without a board.
func (f *Found) Unused() (errs []error) {
	for _, library := range f.Libraries {
		errs = append(errs, library.refusal(library.Name))
	}
	return errs
}

// around lists the IDF files beside a file, and then those among the other inputs.
func (f *finder) around(file *File) (beside, elsewhere []*File) {
	if f.idfFiles == nil {
		f.idfFiles = map[string][]*File{}
		for _, other := range f.files {
			if other.Kind == IDFBoard || other.Kind == IDFPanel || other.Kind == IDFLibrary {
				f.idfFiles[other.folder] = append(f.idfFiles[other.folder], other)
			}
		}
	}
	if file.onDisk && !f.listed[file.folder] {
		f.listed[file.folder] = true
		f.idfFiles[file.folder] = append(f.idfFiles[file.folder], f.unseenIn(filepath.Dir(file.Name))...)
	}
	for _, other := range f.files {
		if other.folder != file.folder && (other.Kind == IDFBoard || other.Kind == IDFLibrary) {
			elsewhere = append(elsewhere, other)
		}
	}
	return f.idfFiles[file.folder], elsewhere
}

// unseenIn finds the IDF files of a folder that are not among the inputs. What cannot be read is no companion.
func (f *finder) unseenIn(folder string) (files []*File) {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		name := filepath.Join(folder, entry.Name())
		if info, err := os.Stat(name); err == nil && info.Mode().IsRegular() && info.Size() <= idf.MaxSize {
			file, fresh := f.diskFile(name, info)
			if fresh && file.identify(f.options.Encoding) == nil && (file.Kind == IDFBoard || file.Kind == IDFPanel || file.Kind == IDFLibrary) {
				files = append(files, file)
			}
		}
	}
	return files
}

// parsed returns an IDF file, or nil if it has a fault, which loading it will report.
func (f *finder) parsed(file *File) *idf.File {
	content, err := file.Content()
	if err != nil {
		return nil
	}
	defer content.Close()
	document, _ := idf.Parse(content, f.options.Encoding)
	return document
}

func (f *finder) boardsOf(panel *File) (parts []Part) {
	document := f.parsed(panel)
	if document == nil {
		return nil
	}
	beside, elsewhere := f.around(panel)
	// A board that was asked for comes before one that merely lies beside the panel.
	candidates := slices.Concat(beside, elsewhere)
	slices.SortStableFunc(candidates, func(a, b *File) int { return rank(b.named) - rank(a.named) })
	for _, p := range document.Placements {
		i := slices.IndexFunc(candidates, func(c *File) bool {
			return c.Kind == IDFBoard && idfmap.IsBoard(document, p) && idfmap.Places(p, c.title, idfmap.Stem(c.Name))
		})
		if i >= 0 && !slices.Contains(parts, Part{File: candidates[i]}) {
			parts = append(parts, Part{File: candidates[i]})
		}
	}
	return parts
}

func rank(first bool) int {
	if first {
		return 1
	}
	return 0
}

// pairStem is what the names of a board and its library share: x.emn and x.emp, x_brd and x_lib, board and library.
func pairStem(file *File) string {
	stem := strings.ToLower(idfmap.Stem(file.Name))
	for _, role := range []string{"brd", "board", "library", "lib"} {
		if rest, found := strings.CutSuffix(stem, role); found {
			return rest + "*"
		}
	}
	return stem
}

// libraryOf prefers a library of the same name: beside the board, then among the
// inputs. Failing that it takes the one, not paired with another board, that has most of the board's parts.
func (f *finder) libraryOf(board *File) *File {
	beside, elsewhere := f.around(board)
	stem := pairStem(board)
	if i := slices.IndexFunc(beside, func(c *File) bool { return c.Kind == IDFLibrary && pairStem(c) == stem }); i >= 0 {
		return beside[i]
	}
	var free []*File
	for _, candidate := range slices.Concat(beside, elsewhere) {
		if candidate.Kind == IDFLibrary && !slices.ContainsFunc(f.idfFiles[candidate.folder], func(other *File) bool {
			return other.Kind == IDFBoard && other != board && pairStem(other) == pairStem(candidate)
		}) {
			free = append(free, candidate)
		}
	}
	if i := slices.IndexFunc(free, func(c *File) bool { return pairStem(c) == stem }); i >= 0 {
		return free[i]
	}
	if free == nil {
		return nil
	}
	var best *File
	most, placements := 0, f.parsed(board)
	for _, candidate := range free {
		if library := f.parsed(candidate); placements != nil && library != nil {
			if covered := idfmap.Covered(placements, library); covered > most {
				best, most = candidate, covered
			}
		}
		// One that was asked for is taken even if it has nothing to offer, or a fault to report.
		if best == nil && candidate.named && len(free) == 1 {
			best = candidate
		}
	}
	return best
}
