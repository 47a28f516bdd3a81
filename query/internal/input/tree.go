package input

import (
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"

	"github.com/boardql/boardql/internal/files"
)

// tree is where paths lead: the disk, or a file system that a program gives.
type tree interface {
	stat(name string) (fs.FileInfo, error)
	open(name string) (io.ReadCloser, error)
	readDir(name string) ([]fs.DirEntry, error)
	walk(root string, visit fs.WalkDirFunc) error
	// canonical returns a path that means the same file wherever the process goes.
	canonical(name string) string
}

type disk struct{}

func (disk) stat(name string) (fs.FileInfo, error)      { return os.Stat(name) }
func (disk) open(name string) (io.ReadCloser, error)    { return files.Open(name) }
func (disk) readDir(name string) ([]fs.DirEntry, error) { return os.ReadDir(name) }

func (disk) walk(root string, visit fs.WalkDirFunc) error {
	// The trailing separator makes the walk follow a root that is a link.
	return filepath.WalkDir(root+string(filepath.Separator), visit)
}

func (disk) canonical(name string) string {
	absolute, _ := filepath.Abs(name)
	return absolute
}

type given struct{ fs.FS }

func (g given) stat(name string) (fs.FileInfo, error)   { return fs.Stat(g.FS, g.canonical(name)) }
func (g given) open(name string) (io.ReadCloser, error) { return g.Open(g.canonical(name)) }
func (g given) readDir(name string) ([]fs.DirEntry, error) {
	return fs.ReadDir(g.FS, g.canonical(name))
}
func (given) canonical(name string) string { return path.Clean(filepath.ToSlash(name)) }

func (g given) walk(root string, visit fs.WalkDirFunc) error {
	return fs.WalkDir(g.FS, g.canonical(root), visit)
}
