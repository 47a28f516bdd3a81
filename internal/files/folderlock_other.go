//go:build !unix || aix || solaris

package files

import "os"

// TryLockFolder lets every writer in, since this system cannot lock a folder.
func TryLockFolder(*os.File) bool { return true }
