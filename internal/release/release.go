// Package release says which version of boardql is running.
package release

import "runtime/debug"

const module = "github.com/boardql/boardql"

// stamp is the tag or the commit, which the program in pack sets through the linker.
var stamp string

// Version returns the tag or the commit that was built, in the command or in a program that imports the module.
// It is "devel" if the build recorded neither.
func Version() string {
	if stamp != "" {
		return stamp
	}
	info, _ := debug.ReadBuildInfo()
	return versionIn(info)
}

func versionIn(info *debug.BuildInfo) string {
	const unreleased = "devel"
	if info == nil {
		return unreleased
	}
	for _, m := range append([]*debug.Module{&info.Main}, info.Deps...) {
		if m.Path == module && m.Version != "" && m.Version != "(devel)" {
			return m.Version
		}
	}
	return unreleased
}
