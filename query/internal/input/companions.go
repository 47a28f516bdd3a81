package input

import (
	"path/filepath"
)

// assemble groups the files into designs, each with the companions that its format looks for.
func (f *finder) assemble() {
	near := newNeighbourhood(f)
	used := map[*File]bool{}
	for file := range f.claimed {
		used[file] = true
	}
	designs := f.headedBy
	for _, role := range []Role{PanelFile, BoardFile} {
		for _, file := range f.files {
			if file.Role == role && !used[file] {
				designs[file] = []*Design{f.designOf(file, near, used)}
			}
		}
	}
	for _, file := range f.files {
		switch {
		case designs[file] != nil:
			f.Designs = append(f.Designs, designs[file]...)
		case used[file]:
		case file.Named:
			f.Libraries = append(f.Libraries, file)
		default:
			f.Skipped++
		}
	}
}

// designOf makes the design that a file heads, and marks its files as used.
func (f *finder) designOf(file *File, near Neighbours, used map[*File]bool) *Design {
	design := &Design{Name: nameOf(file.Name), Parts: []DesignFile{{File: file}}, Options: file.Format.own(f.options)}
	if file.Format.Companions != nil {
		design.Parts = file.Format.Companions(file, near)
	}
	for _, member := range design.Files() {
		used[member] = true
		if member.info != nil {
			f.Identities = append(f.Identities, member.info)
		}
	}
	return design
}

// Unused returns an error for each library that was named without a board.
func (f *Found) Unused() (errs []error) {
	for _, library := range f.Libraries {
		errs = append(errs, library.refusal())
	}
	return errs
}

// neighbourhood implements Neighbours. It looks into a folder on disk when first asked about it.
type neighbourhood struct {
	finder   *finder
	byFolder map[string][]*File
	listed   map[string]bool
}

func newNeighbourhood(f *finder) *neighbourhood {
	n := &neighbourhood{finder: f, byFolder: map[string][]*File{}, listed: map[string]bool{}}
	for _, file := range f.files {
		n.byFolder[file.folder] = append(n.byFolder[file.folder], file)
	}
	return n
}

func (n *neighbourhood) Encoding() string { return n.finder.options.Encoding }

func (n *neighbourhood) Beside(file *File) []*File {
	if file.info != nil && !n.listed[file.folder] {
		n.listed[file.folder] = true
		n.byFolder[file.folder] = append(n.byFolder[file.folder], n.unseenBeside(file)...)
	}
	return n.KnownBeside(file)
}

func (n *neighbourhood) KnownBeside(file *File) (files []*File) {
	for _, other := range n.byFolder[file.folder] {
		if other.Format == file.Format {
			files = append(files, other)
		}
	}
	return files
}

func (n *neighbourhood) Elsewhere(file *File) (files []*File) {
	for _, other := range n.finder.files {
		if other.Format == file.Format && other.folder != file.folder {
			files = append(files, other)
		}
	}
	return files
}

// unseenBeside finds the files of a folder that are not among the inputs. What cannot be read is no companion.
func (n *neighbourhood) unseenBeside(file *File) (files []*File) {
	folder := filepath.Dir(file.Name)
	entries, _ := n.finder.tree.readDir(folder)
	for _, entry := range entries {
		name := filepath.Join(folder, entry.Name())
		info, err := n.finder.tree.stat(name)
		if err != nil || !info.Mode().IsRegular() || info.Size() > file.Format.LargestCompanion {
			continue
		}
		other, fresh := n.finder.diskFile(name, info)
		if fresh && other.identify(n.finder.options.Encoding) == nil {
			files = append(files, other)
		}
	}
	return files
}
