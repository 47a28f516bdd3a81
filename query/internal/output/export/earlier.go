package export

import (
	"bytes"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/output/gerber"
)

// earlierGerber lists the files that earlier Gerber exports wrote to a folder, the job files first. They are those
// that a job file or the marker names, and that still say that this program wrote them.
func (f *folder) earlierGerber() []string {
	var jobs, others []string
	for _, prefix := range f.setPrefixes() {
		if names := f.filesOfSet(prefix); names != nil {
			jobs = append(jobs, gerber.Join(prefix, gerber.JobName))
			others = append(others, names...)
		}
	}
	for _, name := range slices.Concat(others, f.unfinished(), []string{indexName}) {
		if !slices.Contains(jobs, name) && f.isExported(name) {
			jobs = append(jobs, name)
		}
	}
	return jobs
}

// An export of several sets lists their folders in an index. That tells them from separate exports to subfolders.
const (
	indexName    = ".boardql-export"
	indexHeading = "One Gerber export by boardql wrote these folders:\n"
)

// setPrefixes lists the starts of the names of the sets that the folder may hold: NAME, or NAME/NAME among several.
func (f *folder) setPrefixes() (prefixes []string) {
	const maxIndexSize = 16 << 20
	staged := f.stagedFolders()
	indexed := strings.Split(string(f.head(indexName, maxIndexSize)), "\n")
	for _, entry := range f.list(".") {
		if entry.IsDir() && (slices.Contains(indexed, entry.Name()) || slices.Contains(staged, entry.Name())) {
			prefixes = append(prefixes, entry.Name()+"/"+entry.Name())
		} else if prefix, isJob := strings.CutSuffix(entry.Name(), "-"+gerber.JobName); isJob {
			prefixes = append(prefixes, prefix)
		}
	}
	return prefixes
}

// stagedFolders lists the folders that this export writes to, with "." for its own.
func (f *folder) stagedFolders() (folders []string) {
	for _, file := range f.staged {
		folders = append(folders, path.Dir(file.name))
	}
	return slices.Compact(slices.Sorted(slices.Values(folders)))
}

// strays lists the Gerber files of this program that are beside the staged ones, and neither replaced nor outdated.
func (f *folder) strays(outdated []string) (paths []string) {
	isAccounted := map[string]bool{}
	for _, name := range outdated {
		isAccounted[name] = true
	}
	for _, file := range f.staged {
		isAccounted[file.name] = true
		isAccounted[file.partial] = true
	}
	for _, dir := range f.stagedFolders() {
		for _, entry := range f.list(dir) {
			if name := path.Join(dir, entry.Name()); !isAccounted[name] && f.isExported(name) {
				paths = append(paths, f.pathOf(name))
			}
		}
	}
	return paths
}

// filesOfSet returns nil if there is no job file of this program, or only a copy of one under another name.
func (f *folder) filesOfSet(prefix string) (names []string) {
	const maxJobSize = 16 << 20
	for _, base := range gerber.FilesOfJob(f.head(gerber.Join(prefix, gerber.JobName), maxJobSize)) {
		name := path.Join(path.Dir(prefix), path.Base(base))
		if strings.HasPrefix(name, prefix+"-") || name == prefix+".drl" {
			names = append(names, name)
		}
	}
	if names == nil {
		return nil
	}
	for _, style := range []gerber.Style{gerber.Descriptive, gerber.Common} {
		names = append(names, gerber.Join(prefix, omissionsName)+style.ListExtension())
		names = append(names, gerber.Join(prefix, notesName)+style.ListExtension())
	}
	return names
}

func (f *folder) isExported(name string) bool {
	const headSize = 4 << 10
	head := f.head(name, headSize)
	starts := func(heading string) bool { return bytes.HasPrefix(head, []byte(heading)) }
	return starts(omissionsHeading) || starts(notesHeading) || starts(indexHeading) || gerber.IsOwn(head)
}

// head returns the start of a plain file, and nothing of anything else.
func (f *folder) head(name string, size int64) []byte {
	if info, err := f.root.Lstat(name); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	file, err := f.root.Open(name)
	if err != nil {
		return nil
	}
	defer file.Close()
	head, _ := io.ReadAll(io.LimitReader(file, size))
	return head
}
