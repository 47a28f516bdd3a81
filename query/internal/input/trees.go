package input

import (
	"path/filepath"
	"slices"
)

// This file handles the designs that are whole folders, as ODB++ jobs are.

func (l *Listing) noteTrees(claims []Claim) {
	for _, claim := range claims {
		if !claim.IsTree {
			continue
		}
		paths := make([]string, len(claim.Files))
		for i, file := range claim.Files {
			paths[i] = file.Path
		}
		l.trees = append(l.trees, filepath.Join(l.root, commonFolder(paths)))
	}
}

func isWithin(folder, name string) bool {
	inner, err := filepath.Rel(folder, name)
	return err == nil && filepath.IsLocal(inner)
}

// skippedInTrees counts the files that were skipped, and are part of a design all the same.
func (l *Listing) skippedInTrees() (count int) {
	for _, name := range l.skipped {
		if slices.ContainsFunc(l.trees, func(tree string) bool { return isWithin(tree, name) }) {
			count++
		}
	}
	return count
}

// archiveOfTree returns the innermost archive that holds a tree, unless it holds another too; or else "".
// The folder in such an archive often has a name that says nothing, such as odb.
func (f *finder) archiveOfTree(listing *Listing, tree string) string {
	archive := tree
	for !f.archives[archive] {
		if filepath.Dir(archive) == archive {
			return ""
		}
		archive = filepath.Dir(archive)
	}
	isAnother := func(other string) bool { return other != tree && isWithin(archive, other) }
	if slices.ContainsFunc(listing.trees, isAnother) {
		return ""
	}
	return archive
}
