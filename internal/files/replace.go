package files

import (
	"io/fs"
	"os"
	"slices"

	"github.com/boardql/boardql/internal/fault"
)

// SQLiteMagic starts every SQLite database.
const SQLiteMagic = "SQLite format 3\x00"

// CheckReplaceable refuses to have output take the place of an input, a database or a write-protected file.
// Inputs are known by their identity, and so under any name or link.
func CheckReplaceable(path string, inputs []fs.FileInfo) error {
	existing, err := os.Stat(path)
	if err != nil || !existing.Mode().IsRegular() {
		return nil //nolint:nilerr // there is no file to lose, and the writing reports any other trouble
	}
	head, _ := Head(path, int64(len(SQLiteMagic)))
	isInput := slices.ContainsFunc(inputs, func(input fs.FileInfo) bool { return os.SameFile(input, existing) })
	if isInput || string(head) == SQLiteMagic {
		const cause = "writing here would overwrite an input or a store"
		return &fault.Error{File: path, Cause: cause, Remedy: "choose another name"}
	}
	if err := CheckUnprotected(path, existing); err != nil {
		return err
	}
	// A rename needs only the folder's permission, so the file's own is asked for here.
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return fault.InFile(path, err)
	}
	return file.Close()
}

// CheckUnprotected refuses a file that nobody may write to. The superuser could, but would not mean to.
func CheckUnprotected(path string, info fs.FileInfo) error {
	const anyWriter = 0o222
	if info.Mode().Perm()&anyWriter == 0 {
		const remedy = "choose another name, or allow writing with chmod u+w"
		return &fault.Error{File: path, Cause: "this file is write-protected", Remedy: remedy}
	}
	return nil
}
