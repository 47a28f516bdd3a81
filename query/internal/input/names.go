package input

import (
	"cmp"
	"fmt"
	"math"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/boardql/boardql/query/internal/model"
)

// nameOf returns a file's name less its extensions. A version, as in board-v2.0.xml, stays.
func nameOf(file string) string {
	name := path.Base(filepath.ToSlash(file))
	for last := true; ; last = false {
		extension := strings.TrimPrefix(path.Ext(name), ".")
		isWholeName := len(extension)+1 == len(name)
		if isWholeName || !isExtension(extension, last) {
			return strings.ToValidUTF8(name, "_")
		}
		name = name[:len(name)-len(extension)-1]
	}
}

// isExtension is stricter with a word that is not the last of the name.
func isExtension(word string, last bool) bool {
	const longestLast, longestInner = 8, 4
	for _, format := range formats {
		if slices.Contains(format.Extensions, word) {
			return true
		}
	}
	if word == "" || !unicode.IsLetter(rune(word[0])) || strings.ContainsAny(word, " -_") {
		return false
	}
	if last {
		return len(word) <= longestLast
	}
	return len(word) <= longestInner && !strings.ContainsAny(word, "0123456789")
}

// Disambiguate tells designs of one name apart: by folder, then by format, then by number.
func Disambiguate(designs []*Design) {
	for _, clash := range clashes(designs) {
		prefixFolders(clash)
	}
	for _, clash := range clashes(designs) {
		suffixFormats(clash)
	}
	for left := clashes(designs); left != nil; left = clashes(designs) {
		for _, clash := range left {
			for i, design := range clash[1:] {
				design.Name = fmt.Sprintf("%s-%d", design.Name, i+2)
			}
		}
	}
}

// clashes groups the designs that share a name.
func clashes(designs []*Design) (groups [][]*Design) {
	byName := map[string][]*Design{}
	for _, design := range designs {
		byName[design.Name] = append(byName[design.Name], design)
	}
	for _, group := range byName {
		if len(group) > 1 {
			groups = append(groups, group)
		}
	}
	return groups
}

// prefixFolders puts as few folders before the names as distinguish all that their whole paths do.
func prefixFolders(clash []*Design) {
	_, maxDistinct := folderTails(clash, math.MaxInt32)
	if maxDistinct == 1 {
		return
	}
	for depth := 1; ; depth++ {
		tails, distinct := folderTails(clash, depth)
		if distinct < maxDistinct {
			continue
		}
		for i, design := range clash {
			design.Name = path.Join(tails[i], design.Name)
		}
		return
	}
}

// folderTails returns the last folders of each design's path, and how many of those differ.
func folderTails(designs []*Design, depth int) (tails []string, distinct int) {
	for _, design := range designs {
		folders := strings.Split(filepath.ToSlash(cmp.Or(design.Origin, design.folder, design.File().folder)), "/")
		tails = append(tails, path.Join(folders[max(0, len(folders)-depth):]...))
	}
	return tails, len(slices.Compact(slices.Sorted(slices.Values(tails))))
}

func suffixFormats(clash []*Design) {
	names := make([]model.Format, len(clash))
	for i, design := range clash {
		// A design whose format is not known fails when it is loaded.
		if format, err := design.Format(); err == nil {
			names[i] = format.Name
		}
	}
	if slices.Min(names) == slices.Max(names) {
		return
	}
	for i, design := range clash {
		design.Name += "-" + string(names[i])
	}
}
