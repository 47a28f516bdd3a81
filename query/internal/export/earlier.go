package export

import (
	"bytes"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/gerber"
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
	for _, name := range slices.Concat(others, f.unfinished()) {
		if !slices.Contains(jobs, name) && f.isExported(name) {
			jobs = append(jobs, name)
		}
	}
	return jobs
}

// setPrefixes lists the starts of the names of the sets that the folder may hold: NAME, or NAME/NAME among several.
func (f *folder) setPrefixes() (prefixes []string) {
	for _, entry := range f.list(".") {
		if entry.IsDir() {
			prefixes = append(prefixes, entry.Name()+"/"+entry.Name())
		} else if prefix, isJob := strings.CutSuffix(entry.Name(), "-"+gerber.JobName); isJob {
			prefixes = append(prefixes, prefix)
		}
	}
	return prefixes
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
	isList := bytes.HasPrefix(head, []byte(omissionsHeading)) || bytes.HasPrefix(head, []byte(notesHeading))
	return isList || gerber.IsOwn(head)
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
