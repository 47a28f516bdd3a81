package gerbermap

import (
	"cmp"
	"io"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/boardql/boardql/bindings/gerber"
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/input/partlist"
	"github.com/boardql/boardql/query/internal/model"
)

// This file sorts the files of a listing into packages.

// candidate is a file that may belong to a package.
type candidate struct {
	*input.Entry
	content content
	// role is a first guess, from the file alone.
	role role
}

func (c *candidate) isCopper() bool {
	return c.content == gerberFile && c.role.kind == model.CopperLayer
}

func (c *candidate) isArtwork() bool { return c.content == gerberFile || c.content == excellonFile }

func (c *candidate) folder() string { return path.Dir(c.Path) }

// bundle is the files of one package. The first is the one that it was started from.
type bundle []*candidate

const netlistFormat model.Format = "d356"

func claim(listing *input.Listing) (claims []input.Claim, err error) {
	assignments, err := assignmentsOf(listing.Options)
	if err != nil {
		return nil, err
	}
	candidates := candidatesOf(listing, assignments)
	netlists, others := formatsIn(listing)
	bundles := bundlesOf(candidates, listing.IsNamed, listing.IsNamed || listing.IsApart)
	if listing.IsApart {
		bundles = takeApart(bundles)
	}
	boardsIn := map[string]int{}
	for _, b := range bundles {
		boardsIn[b[0].folder()] += rankOf(b[0].isCopper())
	}
	for _, b := range bundles {
		c := b.claim(listing)
		if c.Name == "" && b[0].isCopper() && boardsIn[b[0].folder()] > 1 {
			c.Name = b.sharedName()
		}
		// An input keeps the designs that it gives without Gerber. A netlist alone takes in the package beside it.
		hasNetlist := b.find(netlistFile) != nil
		isPreferred := !others && listing.Claimed == nil && (!netlists || hasNetlist)
		c.IsUnread = !listing.IsNamed && !listing.IsChosen && !isPreferred
		if c.IsUnread {
			c.Files = slices.DeleteFunc(c.Files, func(f input.ClaimedFile) bool { return f.File.Format != nil })
		}
		claims = append(claims, c)
	}
	return claims, nil
}

// formatsIn reports whether an input has netlists, and designs of other formats.
func formatsIn(listing *input.Listing) (netlists, others bool) {
	for _, entry := range listing.Entries {
		if format := entry.File.Format; format != nil {
			netlists = netlists || format.Name == netlistFormat
			others = others || format.Name != netlistFormat
		}
	}
	return netlists, others
}

func candidatesOf(listing *input.Listing, assignments []assignment) (candidates []*candidate) {
	names := map[string][]string{}
	for _, entry := range listing.Entries {
		c := &candidate{Entry: entry}
		if format := entry.File.Format; format == nil {
			c.content = contentOf(entry.Path, entry.Head())
		} else if format.Name == netlistFormat {
			c.content = netlistFile
		}
		if c.content == gerberFile {
			names[c.folder()] = append(names[c.folder()], path.Base(c.Path))
		}
		if c.content != "" && (c.content != partsFile || isPartsList(entry)) {
			candidates = append(candidates, c)
		}
	}
	shared := map[string]string{}
	for folder, inFolder := range names {
		shared[folder] = sharedStart(inFolder)
	}
	for _, c := range candidates {
		c.role = assigned(assignments, c.Path)
		if name := path.Base(c.Path); c.content == gerberFile {
			header := gerber.ParseHeader([]byte(c.Head()))
			byName, _ := roleOfName(name, strings.TrimPrefix(name, shared[c.folder()]))
			c.role = c.role.or(roleOfAttributes(header.Attributes)).or(roleOfComments(header)).or(byName)
		}
	}
	return candidates
}

// isPartsList opens a workbook, since its start shows nothing.
func isPartsList(entry *input.Entry) bool {
	return !strings.HasPrefix(entry.Head(), "PK") || listOf(entry) != nil
}

// listOf returns nil for a file that cannot be read as a list of parts.
func listOf(entry *input.Entry) (list *partlist.List) {
	_ = entry.File.Use(func(r io.Reader) error { // without a list there is nothing to say
		data, err := readAll(r, entry.File.Size)
		if err == nil {
			list, err = partlist.Read(entry.Path, data, partlist.Options{})
		}
		return err
	})
	return list
}

// bundlesOf starts a package from the copper of each board, and gives each other file to the nearest.
// Artwork that is near to none makes a package of its folder, and with takesLists so does a list of parts.
func bundlesOf(candidates []*candidate, areNamed, takesLists bool) (bundles []bundle) {
	isCopper := (*candidate).isCopper
	for _, copper := range byFolder(candidates, areNamed, isCopper) {
		bundles = append(bundles, boardsOf(copper)...)
	}
	left := attach(bundles, slices.DeleteFunc(slices.Clone(candidates), isCopper), areNamed)
	starts := func(c *candidate) bool { return c.isArtwork() || takesLists && c.content == partsFile }
	loose := byFolder(left, areNamed, starts)
	isLeftOut := func(c *candidate) bool { return starts(c) || c.content == netlistFile }
	attach(loose, slices.DeleteFunc(left, isLeftOut), areNamed)
	return append(bundles, loose...)
}

// byFolder groups the files that are wanted. Files that were named together are one group.
func byFolder(candidates []*candidate, areNamed bool, isWanted func(*candidate) bool) (groups []bundle) {
	folders := map[string]bundle{}
	for _, c := range candidates {
		if folder := c.folder(); isWanted(c) && areNamed {
			folders[""] = append(folders[""], c)
		} else if isWanted(c) {
			folders[folder] = append(folders[folder], c)
		}
	}
	for _, folder := range slices.Sorted(maps.Keys(folders)) {
		groups = append(groups, folders[folder])
	}
	return groups
}

// boardsOf splits the copper of a folder that has several top layers, if the names tell which layers go with each.
func boardsOf(copper bundle) (boards []bundle) {
	isTop := func(c *candidate) bool { return c.role.side == model.Top || c.role.number == 1 }
	// The top stands for its package.
	slices.SortStableFunc(copper, func(a, b *candidate) int { return rankOf(isTop(b)) - rankOf(isTop(a)) })
	for _, c := range copper {
		if isTop(c) {
			boards = append(boards, bundle{c})
		}
	}
	if len(boards) < 2 || len(boards) == len(copper) && stemOf(copper[0].Path) == stemOf(copper[1].Path) {
		return []bundle{copper}
	}
	left := attach(boards, copper[len(boards):], true)
	isAlone := func(b bundle) bool { return len(b) == 1 }
	if left != nil || len(boards) < len(copper) && slices.ContainsFunc(boards, isAlone) {
		return []bundle{copper}
	}
	return boards
}

func rankOf(isSo bool) int {
	if isSo {
		return 1
	}
	return 0
}

// closeness is how much of its path a file shares with a package.
type closeness struct{ folders, letters int }

// attach gives each file to the package that is closest to it, if there is one such. It returns the other files.
// A report that is as close to several goes to all of them.
func attach(bundles []bundle, files []*candidate, anywhere bool) (left []*candidate) {
	byTop := map[string][]int{}
	for i, b := range bundles {
		for _, top := range topsOf(b[0].folder(), anywhere) {
			byTop[top] = append(byTop[top], i)
		}
	}
	for _, c := range files {
		var near []int
		for _, top := range topsOf(c.folder(), anywhere) {
			if near == nil {
				near = byTop[top]
			}
		}
		closest := closestOf(bundles, near, c)
		if len(closest) != 1 && c.content != reportFile {
			left = append(left, c)
			continue
		}
		for _, i := range closest {
			bundles[i] = append(bundles[i], c)
		}
	}
	return left
}

// topsOf lists a folder and those just above it, within which files may belong to one package.
func topsOf(folder string, anywhere bool) []string {
	if anywhere {
		return []string{""}
	}
	return slices.Compact([]string{folder, path.Dir(folder), path.Dir(path.Dir(folder))})
}

func closestOf(bundles []bundle, near []int, c *candidate) (closest []int) {
	var best closeness
	for _, i := range near {
		first := bundles[i][0]
		own := closeness{
			folders: rankOf(first.folder() == c.folder()) + strings.Count(sharedPrefix(first.Path, c.Path), "/"),
			letters: len(sharedPrefix(strings.ToLower(path.Base(first.Path)), strings.ToLower(path.Base(c.Path)))),
		}
		order := cmp.Or(own.folders-best.folders, own.letters-best.letters)
		if order > 0 {
			best, closest = own, nil
		}
		if order >= 0 {
			closest = append(closest, i)
		}
	}
	return closest
}

func sharedPrefix(a, b string) string {
	n := 0
	for n < min(len(a), len(b)) && a[n] == b[n] {
		n++
	}
	return a[:n]
}

// sharedStart returns the name of the board with which most of some file names start, up to a separator.
func sharedStart(names []string) string {
	counts := map[string]int{}
	for _, name := range names {
		for i := range len(name) {
			if strings.IndexByte("-_. ", name[i]) >= 0 {
				counts[name[:i+1]]++
			}
		}
	}
	start := ""
	for prefix, count := range counts {
		const minShare = 0.75
		if count > 1 && float64(count) >= minShare*float64(len(names)) && len(prefix) > len(start) {
			start = prefix
		}
	}
	// The dot stays with the extension.
	return strings.TrimSuffix(start, ".")
}

func (b bundle) find(wanted content) *candidate {
	if at := slices.IndexFunc(b, func(c *candidate) bool { return c.content == wanted }); at >= 0 {
		return b[at]
	}
	return nil
}

func (b bundle) claim(listing *input.Listing) (c input.Claim) {
	netlist := b.find(netlistFile)
	for _, member := range b {
		what := member.content
		switch {
		case what == netlistFile && member != netlist:
			continue
		case what == netlistFile && listing.IsChosen:
			what = secondNetlist
		}
		c.Files = append(c.Files, input.ClaimedFile{Entry: member.Entry, Role: string(what)})
	}
	if drills := b.find(excellonFile); drills != nil && listing.IsNamed {
		c.Files = append(c.Files, b.reportsBeside(listing, drills)...)
	}
	c.Name = b.name(netlist)
	return c
}

// reportsBeside finds the reports that a named drill file may need to be read right.
func (b bundle) reportsBeside(listing *input.Listing, drills *candidate) (files []input.ClaimedFile) {
	for _, entry := range listing.Beside(drills.Entry) {
		isMember := slices.ContainsFunc(b, func(c *candidate) bool { return c.File == entry.File })
		if !isMember && contentOf(entry.Path, entry.Head()) == reportFile {
			files = append(files, input.ClaimedFile{Entry: entry, Role: string(reportFile)})
		}
	}
	return files
}

// sharedName returns what the names of the copper files start with, which tells a board from others in its folder.
func (b bundle) sharedName() string {
	name := path.Base(b[0].Path)
	name = strings.TrimSuffix(name, path.Ext(name))
	for _, c := range b {
		if c.isCopper() {
			name = sharedPrefix(name, path.Base(c.Path))
		}
	}
	return strings.ToValidUTF8(strings.TrimRight(name, "-_. "), "")
}

// name returns that of the netlist, or of a file that is alone. Any other design is named after its folder or archive.
func (b bundle) name(netlist *candidate) string {
	if netlist != nil {
		return netlist.DesignName()
	}
	var names []string
	for _, c := range b {
		if c.isArtwork() {
			names = append(names, path.Base(c.Path))
		}
	}
	if len(names) == 1 {
		return b[0].DesignName()
	}
	return ""
}
