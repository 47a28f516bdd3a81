package idfmap

import (
	"io"
	"slices"
	"strings"

	"github.com/boardql/boardql/bindings/idf"
	"github.com/boardql/boardql/query/internal/input"
)

// companions gives a board its library, and a panel its boards and theirs.
func companions(file *input.File, near input.Neighbours) []input.DesignFile {
	files := []*input.File{file}
	if file.Role == input.PanelFile {
		files = append(files, boardsOf(file, near)...)
	}
	parts := make([]input.DesignFile, len(files))
	for i, member := range files {
		parts[i] = input.DesignFile{File: member, Library: libraryOf(member, near)}
	}
	return parts
}

// parsed returns a file, or nil if it has a fault, which loading it will report.
func parsed(file *input.File, near input.Neighbours) (document *idf.File) {
	_ = file.Use(func(content io.Reader) (err error) {
		document, err = idf.Parse(content, near.Encoding())
		return err
	})
	return document
}

func boardsOf(panel *input.File, near input.Neighbours) (boards []*input.File) {
	document := parsed(panel, near)
	if document == nil {
		return nil
	}
	// A board that was asked for comes before one that merely lies beside the panel.
	var named, others []*input.File
	for _, file := range slices.Concat(near.Beside(panel), near.Elsewhere(panel)) {
		switch {
		case file.Role != input.BoardFile:
		case file.Named:
			named = append(named, file)
		default:
			others = append(others, file)
		}
	}
	candidates := slices.Concat(named, others)
	for _, p := range document.Placements {
		if !placesBoard(document, p) {
			continue
		}
		i := slices.IndexFunc(candidates, func(c *input.File) bool { return namesBoard(p, c.Title, c.Name) })
		if i >= 0 && !slices.Contains(boards, candidates[i]) {
			boards = append(boards, candidates[i])
		}
	}
	return boards
}

// libraryOf prefers a library of the same name: beside the board, then among the inputs.
// Failing that it takes the one, not paired with another board, that has most of the board's parts.
func libraryOf(board *input.File, near input.Neighbours) *input.File {
	stem := pairStem(board.Name)
	isNamesake := func(c *input.File) bool { return c.Role == input.LibraryFile && pairStem(c.Name) == stem }
	beside := near.Beside(board)
	if i := slices.IndexFunc(beside, isNamesake); i >= 0 {
		return beside[i]
	}
	free := slices.DeleteFunc(slices.Concat(beside, near.Elsewhere(board)), func(c *input.File) bool {
		return c.Role != input.LibraryFile || belongsToAnother(c, board, near)
	})
	if i := slices.IndexFunc(free, isNamesake); i >= 0 {
		return free[i]
	}
	if best := bestLibrary(board, free, near); best != nil {
		return best
	}
	// One that was asked for is taken even if it has nothing to offer, or a fault to report.
	if len(free) == 1 && free[0].Named {
		return free[0]
	}
	return nil
}

func belongsToAnother(library, board *input.File, near input.Neighbours) bool {
	return slices.ContainsFunc(near.KnownBeside(library), func(other *input.File) bool {
		return other.Role == input.BoardFile && other != board && pairStem(other.Name) == pairStem(library.Name)
	})
}

// bestLibrary returns the library that has parts for the most placements of a board, or nil if none has any.
func bestLibrary(board *input.File, libraries []*input.File, near input.Neighbours) (best *input.File) {
	if len(libraries) == 0 {
		return nil
	}
	document := parsed(board, near)
	if document == nil {
		return nil
	}
	maxCovered := 0
	for _, candidate := range libraries {
		parts := newLibrary(parsed(candidate, near))
		covered := 0
		for _, p := range document.Placements {
			if part, _ := parts.find(p); part != nil {
				covered++
			}
		}
		if covered > maxCovered {
			best = candidate
			maxCovered = covered
		}
	}
	return best
}

// stemOf returns a file's name without its folder and extensions.
func stemOf(name string) string {
	name = name[strings.LastIndexAny(name, `/\`)+1:]
	for _, packed := range []string{".gz", ".zst"} {
		name = strings.TrimSuffix(name, packed)
	}
	if dot := strings.LastIndex(name, "."); dot > 0 {
		return name[:dot]
	}
	return name
}
