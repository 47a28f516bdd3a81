//go:build unix && !aix && !solaris

package files

import (
	"errors"
	"os"
	"syscall"
)

// TryLockFolder takes an open folder for one writer, until it is closed or the process ends. It reports false if
// another has the folder. A file system without locks lets every writer in.
func TryLockFolder(folder *os.File) bool {
	return !errors.Is(syscall.Flock(int(folder.Fd()), syscall.LOCK_EX|syscall.LOCK_NB), syscall.EWOULDBLOCK)
}
