package gerber

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"fmt"

	"github.com/boardql/boardql/internal/release"
)

// program is the vendor and the application that the files name.
const program = "boardql"

// ownSoftware starts the attribute that says so.
const ownSoftware = "GenerationSoftware," + program + "," + program

// projectID tells a fab which board, and which revision of it, a file belongs to.
type projectID struct{ Name, GUID, Revision string }

// projectID derives the GUID from the names, so that every export and every revision of a board has the same one.
func (s *Set) projectID() projectID {
	sum := sha256.Sum256([]byte(s.design.name + "\x00" + s.Board))
	// These bits give it the form of a UUID of version 4, which is among those that the job format takes.
	sum[6] = sum[6]&0x0f | 0x40
	sum[8] = sum[8]&0x3f | 0x80
	guid := fmt.Sprintf("%x-%x-%x-%x-%x", sum[:4], sum[4:6], sum[6:8], sum[8:10], sum[10:16])
	return projectID{Name: s.Board, GUID: guid, Revision: cmp.Or(s.design.revisions[s.Board], "unknown")}
}

// origin returns the file attributes that say what wrote a file, and for which project.
func (s *Set) origin() []string {
	software := ownSoftware
	if s.options.Style != Common {
		return []string{software}
	}
	id := s.projectID()
	return []string{
		software + "," + escape(release.Version()),
		"ProjectId," + escape(id.Name) + "," + id.GUID + "," + escape(id.Revision),
	}
}

// IsOwn reports whether the start of a Gerber, drill or job file names this program as its writer.
func IsOwn(head []byte) bool {
	return bytes.Contains(head, []byte(ownSoftware)) || bytes.Contains(head, []byte(`"Application": "`+program+`"`))
}
