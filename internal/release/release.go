// Package release says which version of boardql is running.
package release

import "runtime/debug"

const module = "github.com/boardql/boardql"

// Version returns the module's version, in the command or in a program that imports it, or else "devel".
func Version() string {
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
