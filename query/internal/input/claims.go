package input

import (
	"cmp"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/fault"
)

func (f *finder) newListing(root string) *Listing {
	return &Listing{finder: f, root: root, beside: map[string]*Entry{}}
}

// list enters a file of the folder or archive that is being read. name is the path by which it was come upon.
func (f *finder) list(file *File, name string) *Entry {
	inner, err := filepath.Rel(f.current.root, name)
	if err != nil {
		inner = name
	}
	entry := &Entry{Path: filepath.ToSlash(inner), File: file}
	f.current.Entries = append(f.current.Entries, entry)
	return entry
}

// offer puts a file before the formats that claim.
func (f *finder) offer(file *File) {
	if !file.Named {
		f.list(file, file.Name)
		return
	}
	if !slices.ContainsFunc(f.named.Entries, func(e *Entry) bool { return e.File == file }) {
		f.named.Entries = append(f.named.Entries, &Entry{File: file})
	}
}

// settleNamed offers the files that were named together. One that nobody wants is refused.
func (f *finder) settleNamed() {
	if f.named.Entries == nil {
		return
	}
	var paths []string
	for _, entry := range f.named.Entries {
		paths = append(paths, filepath.ToSlash(filepath.Join(entry.File.folder, filepath.Base(entry.File.Name))))
	}
	f.named.root = commonFolder(paths)
	for i, entry := range f.named.Entries {
		entry.Path = strings.TrimPrefix(paths[i][len(f.named.root):], "/")
	}
	for _, entry := range f.settle(f.named) {
		f.fail(entry.File.Name, entry.File.refusal())
	}
}

// settle lets each format claim from a listing. It returns the entries that are of no format in the end.
func (f *finder) settle(listing *Listing) (unwanted []*Entry) {
	slices.SortStableFunc(listing.Entries, func(a, b *Entry) int { return cmp.Compare(a.Path, b.Path) })
	f.dropClaimed(listing)
	for _, format := range formats {
		mayClaim := func(e *Entry) bool { return slices.Contains(e.File.claimants, format) }
		if f.ctx.Err() != nil || !slices.ContainsFunc(listing.Entries, mayClaim) {
			continue
		}
		listing.Options = format.own(f.options)
		listing.IsNamed = listing == f.named
		listing.IsApart = f.isApart
		listing.IsChosen = f.isChosen(format)
		claims, err := format.Claim(listing)
		if err != nil {
			f.Failures = append(f.Failures, fault.InFile(filepath.Clean(listing.root), err))
			return nil
		}
		listing.noteTrees(claims)
		for _, claim := range claims {
			if claim.IsUnread || !listing.IsNamed && f.isExcluded(format) {
				f.mention(claim, format)
			} else {
				f.grant(claim, format, listing)
			}
		}
		f.dropClaimed(listing)
	}
	return slices.DeleteFunc(listing.Entries, func(e *Entry) bool {
		return e.File.Format != nil || f.mentioned[e.File] && !e.File.Named
	})
}

func (f *finder) dropClaimed(listing *Listing) {
	listing.Entries = slices.DeleteFunc(listing.Entries, func(e *Entry) bool {
		format := f.claimed[e.File]
		if format != nil && !slices.Contains(listing.Claimed, format.Name) {
			listing.Claimed = append(listing.Claimed, format.Name)
		}
		return format != nil
	})
}

// grant makes the design of a claim.
func (f *finder) grant(claim Claim, format *Format, listing *Listing) {
	var paths []string
	for _, file := range claim.Files {
		paths = append(paths, file.Path)
	}
	if paths == nil {
		return
	}
	top := commonFolder(paths)
	design := &Design{Name: claim.Name, ClaimedBy: format.Name, Options: listing.Options}
	for _, file := range claim.Files {
		inner := strings.ToValidUTF8(file.Path[len(top):], "_")
		delete(f.mentioned, file.File)
		design.Members = append(design.Members, Member{File: file.File, Path: inner, Role: file.Role})
		f.claimed[file.File] = format
		if file.holder != nil {
			f.Identities = append(f.Identities, file.holder)
		}
	}
	name, folder := f.placeOf(design, filepath.Join(listing.root, top))
	if archive := f.archiveOfTree(listing, filepath.Join(listing.root, top)); claim.IsTree && archive != "" {
		name, folder = f.placeOf(design, archive)
	}
	design.Name = cmp.Or(design.Name, name)
	design.folder = folder
	first := design.File()
	f.headedBy[first] = append(f.headedBy[first], design)
	if !slices.Contains(f.files, first) {
		f.files = append(f.files, first)
	}
}

// placeOf returns the name of what holds a design's files, which is at top, and the folder that this is in.
func (f *finder) placeOf(design *Design, top string) (name, folder string) {
	folder, name = path.Split(filepath.ToSlash(f.tree.canonical(top)))
	switch {
	case len(design.Members) == 1, name == "", name == ".":
		return nameOf(design.File().Name), design.File().folder
	case f.archives[top]:
		name = nameOf(name)
	}
	return strings.ToValidUTF8(name, "_"), path.Clean(folder)
}
